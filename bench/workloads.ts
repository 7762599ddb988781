// The six workloads on the library. Each sets its screen up and returns what draws one frame.
import * as curses from "../mod.ts";
import {
  COLS,
  dashboardLines,
  LINES,
  LOG_LINES,
  logLines,
  Random,
  WIDE_LINES,
  wideLines,
} from "./data.ts";
import { type Frame, measure, type Result } from "./timing.ts";

export function churn(): Frame {
  const { stdscr, LINES, COLS } = curses;
  const random = new Random();
  for (let pair = 1; pair <= 16; pair++) curses.init_pair(pair, pair - 1, (pair + 3) % 8);
  return () => {
    for (let y = 0; y < LINES; y++) {
      for (let x = 0; x < COLS; x++) {
        const bits = random.next();
        curses.mvwaddch(
          stdscr,
          y,
          x,
          (0x61 + (bits >> 4) % 26) | curses.COLOR_PAIR(1 + (bits & 15)),
        );
      }
    }
    curses.wrefresh(stdscr);
  };
}

function dashboard(): Frame {
  const lines = dashboardLines();
  const windows = Array.from(
    { length: 12 },
    (_, i) => curses.newwin(16, 50, 16 * (i >> 2), 50 * (i & 3)),
  );
  return (index) => {
    for (let i = 0; i < windows.length; i++) {
      const win = windows[i];
      curses.werase(win);
      curses.box(win, 0, 0);
      for (let y = 0; y < lines.length; y++) curses.mvwaddstr(win, y + 1, 2, lines[y]);
      curses.mvwaddstr(win, 14, 2, `count ${index * (i + 1)}`);
      curses.wnoutrefresh(win);
    }
    curses.doupdate();
  };
}

function scroll(): Frame {
  const pad = curses.newpad(LOG_LINES, COLS);
  curses.idlok(pad, true);
  logLines().forEach((line, y) => curses.mvwaddstr(pad, y, 0, line));
  return (index) => curses.prefresh(pad, index % (LOG_LINES - LINES), 0, 0, 0, LINES - 1, COLS - 1);
}

function wide(): Frame {
  const { stdscr } = curses;
  const lines = wideLines();
  const random = new Random();
  return () => {
    for (let y = 0; y < LINES; y++) {
      const bits = random.next();
      curses.mvwaddstr(stdscr, y, bits & 1, lines[(bits >> 1) % WIDE_LINES]);
    }
    curses.wrefresh(stdscr);
  };
}

/** Goes from 0 to `span` and back. */
export function bounce(step: number, span: number): number {
  return Math.abs(step % (2 * span) - span);
}

function windows(): Frame {
  const { stdscr } = curses;
  const text = logLines();
  for (let y = 0; y < LINES; y++) curses.mvwaddstr(stdscr, y, 0, text[y]);
  const boxes = Array.from({ length: 20 }, (_, i) => {
    const win = curses.newwin(10, 30, 0, 0);
    curses.box(win, 0, 0);
    curses.mvwaddstr(win, 1, 2, `window ${i}`);
    return win;
  });
  return (index) => {
    curses.touchwin(stdscr);
    curses.wnoutrefresh(stdscr);
    for (let i = 0; i < boxes.length; i++) {
      curses.mvwin(boxes[i], bounce(index + 7 * i, LINES - 10), bounce(index + 37 * i, COLS - 30));
      curses.wnoutrefresh(boxes[i]);
    }
    curses.doupdate();
  };
}

/** @param show How to add one letter and show it. */
export function echo(show: typeof curses.wecho_wchar = curses.wecho_wchar): Frame {
  const { stdscr } = curses;
  const letters = Array.from(
    { length: 23 },
    (_, i) => curses.setcchar(String.fromCharCode(0x3b1 + i)),
  );
  const cells = (LINES - 1) * COLS;
  return (index) => {
    if (index % cells === 0) curses.wmove(stdscr, 0, 0);
    show(stdscr, letters[index % letters.length]);
  };
}

export const WORKLOADS: Record<string, () => Frame> = {
  churn,
  dashboard,
  scroll,
  wide,
  windows,
  echo,
};

/** Runs a workload on a screen whose frames are each one real write to /dev/null. */
export async function runWorkload(
  setUp: () => Frame,
  lines: number = LINES,
  cols: number = COLS,
): Promise<Result> {
  using file = Deno.openSync("/dev/null", { write: true });
  let bytes = 0;
  const output = {
    writeSync(frame: Uint8Array): number {
      bytes += frame.length;
      return file.writeSync(frame);
    },
  };
  curses.newterm("xterm-256color", output, null, { lines, cols });
  curses.start_color();
  curses.use_default_colors();
  curses.idlok(curses.stdscr, true);
  return await measure(setUp(), () => bytes);
}
