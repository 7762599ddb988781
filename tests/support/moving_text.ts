// Random frames in which text scrolls, shifts and pans, so that a refresh moves it on the terminal.
import * as fc from "npm:fast-check@5.0.1";
import * as curses from "../../mod.ts";
import { Player } from "./programs.ts";

export const MOVING_TEXT_SIZE = [16, 40] as const;

/** Each value draws on the current screen, and calls back after each refresh. */
export function movingText(wide: string[]): fc.Arbitrary<(refreshed: () => void) => void> {
  const letter = fc.constantFrom(..."abcdefghijklmnop    ", ...wide);
  const word = fc.array(letter, { maxLength: 36, size: "max" }).map((all) => all.join(""));
  const row = fc.nat(15);
  const count = fc.integer({ min: -5, max: 5 });
  const edit = fc.oneof(
    fc.tuple(fc.constant("scroll"), row, row, count),
    fc.tuple(fc.constant("shift"), row, fc.nat(30), count),
    fc.tuple(fc.constant("write"), row, fc.nat(3), word),
    fc.tuple(fc.constant("pan"), fc.nat(3), fc.nat(4), fc.nat(1)),
  );
  const text = fc.array(fc.noBias(word), { minLength: 20, maxLength: 20 });
  const frame = fc.array(fc.noBias(edit), { minLength: 1, maxLength: 4 });
  return fc.tuple(text, fc.array(frame, { maxLength: 12 })).map(([text, frames]) => {
    const play = (refreshed: () => void) => {
      new Player(curses);
      const pad = curses.newpad(20, 48);
      curses.scrollok(pad, true);
      text.forEach((line, y) => curses.mvwaddstr(pad, y, 0, line));
      let view = [0, 0, 0];
      for (const edits of [[], ...frames]) {
        for (const [kind, a, b, c] of edits as [string, number, number, never][]) {
          if (kind === "pan") view = [a, b, c];
          if (kind === "scroll" && curses.wsetscrreg(pad, Math.min(a, b), Math.max(a, b)) === 0) {
            curses.wscrl(pad, c);
          }
          if (kind === "shift" && c > 0) curses.mvwinsstr(pad, a, b, "XYZXY".slice(0, c));
          for (let i = 0; kind === "shift" && i > c; i--) curses.mvwdelch(pad, a, b);
          if (kind === "write") {
            curses.wbkgdset(pad, curses.COLOR_PAIR(b));
            curses.mvwaddstr(pad, a, 0, c + "\n");
          }
        }
        const [y, x, margin] = view;
        curses.box(curses.stdscr, 0, 0);
        curses.wnoutrefresh(curses.stdscr);
        curses.prefresh(pad, y, x, margin, margin, 15 - margin, 39 - margin);
        refreshed();
      }
    };
    return Object.assign(play, { [fc.toStringMethod]: () => JSON.stringify([text, frames]) });
  });
}
