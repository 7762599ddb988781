// Frames of panes and text views. Each sets its screen up and returns what draws one frame.
import * as curses from "../mod.ts";
import { dashboardLines, logLines } from "./data.ts";
import type { Frame } from "./timing.ts";
import { bounce } from "./workloads.ts";

/** The dashboard workload, on panes that are made anew in each frame. */
export function dashboardOnPanes(): Frame {
  const text = dashboardLines();
  return (index) => {
    curses.erase();
    for (let i = 0; i < 12; i++) {
      const place = { y: 16 * (i >> 2), x: 50 * (i & 3), lines: 16, cols: 50, border: true };
      const win = curses.pane(curses.stdscr, place);
      for (let y = 0; y < text.length; y++) curses.mvwaddstr(win, y, 1, text[y]);
      curses.mvwaddstr(win, 13, 1, `count ${index * (i + 1)}`);
    }
    curses.refresh();
  };
}

/** Scrolls up and down in the middle of a text, by a row a frame. One line that is cut pans instead. */
function scrolling(lines: string[], wrap: boolean): Frame {
  const view = new curses.Textview({ lines, wrap, ansi: true });
  view.draw(curses.stdscr);
  view.top = lines.length >> 1;
  return (index) => {
    if (lines.length === 1 && !wrap) view.left = (lines[0].length >> 2) + bounce(index, 200);
    else view.scroll(index % 400 < 200 ? 1 : -1);
    view.draw(curses.stdscr);
    curses.refresh();
  };
}

function colored(count: number): string[] {
  const log = logLines().map((line) =>
    `\x1b[2m${line.slice(0, 24)}\x1b[m${line.slice(24)} ${line}`
  );
  return Array.from({ length: count }, (_, i) => log[i % log.length]);
}

function oneLine(length: number): string[] {
  const [lines, size] = [colored(1000), colored(1)[0].length];
  return [Array.from({ length: length / size }, (_, i) => lines[i % 1000]).join(" ")];
}

const TEXTS: Record<string, () => string[]> = {
  "1,000 lines": () => colored(1000),
  "1,000,000 lines": () => colored(1_000_000),
  "a line of 100 KB": () => oneLine(1e5),
  "a line of 10 MB": () => oneLine(1e7),
};

export const VIEWS: Record<string, () => Frame> = Object.fromEntries(
  [false, true].flatMap((wrap) =>
    Object.entries(TEXTS).map((
      [name, text],
    ) => [`Textview, ${name}${wrap ? ", wrapped" : ""}`, () => scrolling(text(), wrap)])
  ),
);
