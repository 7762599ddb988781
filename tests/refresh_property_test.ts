// After any drawing and refreshes, the emulator shows exactly `curscr`.
import { assert, assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import { DOUBTFUL, HEAD, otherHalf, TAIL } from "../internal/text/glyph.ts";
import { surfaceOf } from "../internal/window/surface.ts";
import * as curses from "../mod.ts";
import { describe, type Emulator, openTerminal, TABLES } from "./support/emulator.ts";
import { COLS, LINES, Player, programs } from "./support/programs.ts";
import { runs } from "./support/system.ts";

const ATTRIBUTES = {
  underline: curses.A_UNDERLINE,
  reverse: curses.A_REVERSE | curses.A_STANDOUT,
  bold: curses.A_BOLD,
  dim: curses.A_DIM,
  italic: curses.A_ITALIC,
  blink: curses.A_BLINK,
  invisible: curses.A_INVIS,
};

/** Only the cells of a character whose width is in doubt may look different. */
function assertShowsCurscr(terminal: Emulator): void {
  const screen = surfaceOf(curses.curscr)!;
  const { capabilities, display } = screen.terminal;
  for (let y = 0; y < screen.lines; y++) {
    assert(
      display.painter.shown[y].matches(display.virtual.rows[y], 0, screen.cols),
      `row ${y} is behind`,
    );
    const expected = [];
    const actual = [];
    for (let x = 0; x < screen.cols; x++) {
      if (screen.glyphAt(y, x) & DOUBTFUL) continue;
      const { chars, attrs, pair } = curses.mvwin_wch(curses.curscr, y, x)!;
      const [fg, bg] = ((curses.pair_content(pair) ?? [-1, -1]) as number[])
        .map((color, side) => color < 0 ? curses.pair_content(0)?.[side] as number ?? -1 : color);
      const shown = Object.entries(ATTRIBUTES).filter(([, bits]) =>
        attrs & bits && capabilities.attributes & bits
      );
      expected[x] = screen.glyphAt(y, x) & TAIL
        ? "(right half)"
        : describe(chars, fg, bg, shown.map(([name]) => name));
      actual[x] = terminal.look(y, x);
    }
    assertEquals(actual, expected, `row ${y}`);
  }
  const { leavesCursor, cursorY, cursorX } = display.virtual;
  if (!leavesCursor) assertEquals(terminal.cursor(), [cursorY, cursorX]);
}

function assertNoHalves(win: curses.Window): void {
  const { store } = surfaceOf(win)!;
  for (let y = 0; y < store.lines; y++) {
    const row = store.row(y);
    for (let x = -1; x < store.cols; x++) {
      const [left, right] = [row.glyphAt(x), row.glyphAt(x + 1)];
      if (!(left & HEAD || right & TAIL)) continue;
      const isWhole = x >= 0 && x + 1 < store.cols && left & HEAD && right === otherHalf(left) &&
        row.styleAt(x) === row.styleAt(x + 1);
      assert(isWhole, `half a character at ${y},${x}`);
    }
  }
}

const PLAIN = ["あ", "い", "é", "e\u0301", "\u0301", "\x9b", "─"];
const EMOJI = [
  "あ",
  "❤️",
  "👨‍👩‍👧",
  "👍🏽",
  "🇯🇵",
  "🇯",
  "1️⃣",
  "\u{1faea}",
  "क्षि",
  "\ufe0f",
  "\u200d",
  "한",
];

const CASES = [
  ...["xterm-256color", "screen-256color", "linux", "vt100"].map((type) => ({
    type,
    table: "11",
    wide: PLAIN,
  })),
  ...TABLES.map((table) => ({ type: "xterm-256color", table, wide: EMOJI })),
];

for (const { type, table, wide } of CASES) {
  Deno.test(`random programs show curscr on ${type} with Unicode ${table} and ${wide[1]}`, async () => {
    const property = fc.property(programs(wide), fc.boolean(), (program, joins) => {
      using terminal = openTerminal(LINES, COLS, { type, table });
      const player = new Player(curses);
      curses.joinok(curses.stdscr, joins);
      for (const call of program) {
        const result = player.play(call);
        player.windows.forEach(assertNoHalves);
        const hasRefreshed = /^(wrefresh|prefresh|doupdate)$/.test(call[0]) && result === curses.OK;
        if (hasRefreshed || /echo/.test(call[0]) && curses.doupdate() === curses.OK) {
          assertShowsCurscr(terminal);
        }
      }
      curses.doupdate();
      assertNoHalves(curses.curscr);
      terminal.take();
      curses.doupdate();
      assertEquals(terminal.take(), "");
    });
    await fc.assert(property, runs(60));
  });

  Deno.test(`text that moves about shows curscr on ${type} with Unicode ${table} and ${wide[1]}`, async () => {
    const word = fc.array(fc.constantFrom(..."abcdefghijklmnop    ", ...wide.slice(0, 2)), {
      maxLength: 36,
      size: "max",
    })
      .map((letters) => letters.join(""));
    const row = fc.nat(15);
    const count = fc.integer({ min: -5, max: 5 });
    const edit = fc.oneof(
      fc.tuple(fc.constant("scroll"), row, row, count),
      fc.tuple(fc.constant("shift"), row, fc.nat(30), count),
      fc.tuple(fc.constant("write"), row, fc.nat(3), word),
      fc.tuple(fc.constant("pan"), fc.nat(3), fc.nat(4), fc.nat(1)),
    );
    const frames = fc.array(fc.array(fc.noBias(edit), { minLength: 1, maxLength: 4 }), {
      maxLength: 12,
    });
    const property = fc.property(
      fc.array(fc.noBias(word), { minLength: 20, maxLength: 20 }),
      frames,
      (text, frames) => {
        using terminal = openTerminal(16, 40, { type, table });
        new Player(curses);
        const pad = curses.newpad(20, 48);
        curses.scrollok(pad, true);
        text.forEach((line, y) => curses.mvwaddstr(pad, y, 0, line));
        let view = [0, 0, 0];
        for (const edits of [[], ...frames]) {
          for (const [kind, a, b, c] of edits as [string, number, number, never][]) {
            if (kind === "pan") view = [a, b, c];
            if (
              kind === "scroll" && curses.wsetscrreg(pad, Math.min(a, b), Math.max(a, b)) === 0
            ) curses.wscrl(pad, c);
            if (kind === "shift" && c > 0) curses.mvwinsstr(pad, a, b, "XYZXY".slice(0, c));
            if (kind === "shift") { for (let i = 0; i > c; i--) curses.mvwdelch(pad, a, b); }
            if (kind === "write") {
              curses.wbkgdset(pad, curses.COLOR_PAIR(b));
              curses.mvwaddstr(pad, a, 0, c + "\n");
            }
          }
          const [y, x, margin] = view;
          curses.box(curses.stdscr, 0, 0);
          curses.wnoutrefresh(curses.stdscr);
          curses.prefresh(pad, y, x, margin, margin, 15 - margin, 39 - margin);
          assertShowsCurscr(terminal);
        }
      },
    );
    await fc.assert(property, runs(40));
  });
}
