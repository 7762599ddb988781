// The workloads on the library. Each sets its screen up and returns what draws one frame.
import * as curses from "../mod.ts";
import {
  COLS,
  dashboardLines,
  LINES,
  LOG_LINES,
  logLines,
  PAIRS,
  Random,
  WIDE_LINES,
  wideLines,
} from "./data.ts";
import type { Frame } from "./timing.ts";

/** The lines as a program has them that cuts them out of a file's text. They are slower to read. */
function sliced(lines: string[]): string[] {
  const text = lines.join("");
  let end = 0;
  return lines.map(({ length }) => text.slice(end, end += length));
}

const [DASHBOARD, WIDE, LOG] = [dashboardLines(), wideLines(), logLines()].map(sliced);

function definePairs(): void {
  PAIRS.forEach((colors, i) => curses.init_pair(i + 1, ...colors));
}

export function churn(): Frame {
  const { stdscr, LINES, COLS } = curses;
  const random = new Random();
  definePairs();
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
  const windows = Array.from(
    { length: 12 },
    (_, i) => curses.newwin(16, 50, 16 * (i >> 2), 50 * (i & 3)),
  );
  return (index) => {
    for (let i = 0; i < windows.length; i++) {
      const win = windows[i];
      curses.werase(win);
      curses.box(win, 0, 0);
      for (let y = 0; y < DASHBOARD.length; y++) curses.mvwaddstr(win, y + 1, 2, DASHBOARD[y]);
      curses.mvwaddstr(win, 14, 2, `count ${index * (i + 1)}`);
      curses.wnoutrefresh(win);
    }
    curses.doupdate();
  };
}

function scroll(): Frame {
  const pad = curses.newpad(LOG_LINES, COLS);
  curses.idlok(pad, true);
  LOG.forEach((line, y) => curses.mvwaddstr(pad, y, 0, line));
  return (index) => curses.prefresh(pad, index % (LOG_LINES - LINES), 0, 0, 0, LINES - 1, COLS - 1);
}

function wide(): Frame {
  const { stdscr } = curses;
  const random = new Random();
  return () => {
    for (let y = 0; y < LINES; y++) {
      const bits = random.next();
      curses.mvwaddwstr(stdscr, y, bits & 1, WIDE[(bits >> 1) % WIDE_LINES]);
    }
    curses.wrefresh(stdscr);
  };
}

/** Goes from 0 to `span` and back. */
export function bounce(step: number, span: number): number {
  return Math.abs(step % (2 * span) - span);
}

/** Twenty boxed windows, and text in `stdscr`. */
function boxesOverText(): (curses.Window | null)[] {
  for (let y = 0; y < LINES; y++) curses.mvwaddstr(curses.stdscr, y, 0, LOG[y]);
  return Array.from({ length: 20 }, (_, i) => {
    const win = curses.newwin(10, 30, bounce(7 * i, LINES - 10), bounce(37 * i, COLS - 30));
    curses.box(win, 0, 0);
    curses.mvwaddstr(win, 1, 2, `window ${i}`);
    return win;
  });
}

/** @param slowness The windows move down or up in one of so many frames. */
function windows(slowness: number): Frame {
  const { stdscr } = curses;
  const boxes = boxesOverText();
  return (index) => {
    curses.touchwin(stdscr);
    curses.wnoutrefresh(stdscr);
    const step = Math.floor(index / slowness);
    for (let i = 0; i < boxes.length; i++) {
      curses.mvwin(boxes[i], bounce(step + 7 * i, LINES - 10), bounce(index + 37 * i, COLS - 30));
      curses.wnoutrefresh(boxes[i]);
    }
    curses.doupdate();
  };
}

function panels(): Frame {
  const boxes = boxesOverText();
  const stack = boxes.map((win) => curses.new_panel(win));
  return (index) => {
    const i = index % 20;
    const step = Math.floor(index / 20) + 1;
    curses.move_panel(stack[i], bounce(step + 7 * i, LINES - 10), bounce(step + 37 * i, COLS - 30));
    curses.top_panel(stack[7 * index % 20]);
    curses.mvwprintw(boxes[3 * index % 20], 3, 2, "count %d", index);
    curses.update_panels();
    curses.doupdate();
  };
}

/** A table, drawn the way that programs like htop, ncdu and dialog draw. */
function calls(): Frame {
  const { stdscr } = curses;
  definePairs();
  const cells = DASHBOARD.map((line) =>
    [...line].map((letter, x) => curses.setcchar(letter, curses.A_NORMAL, 1 + (x >> 3)))
  );
  return (index) => {
    for (let y = 0; y < LINES; y++) {
      curses.wattrset(stdscr, y === index % LINES ? curses.A_REVERSE : curses.A_NORMAL);
      curses.mvwhline(stdscr, y, 0, 0x20, COLS);
      for (let field = 0; field < 8; field++) {
        const attributes = curses.COLOR_PAIR(1 + field) | (field & 1 ? curses.A_BOLD : 0);
        curses.wattr_on(stdscr, attributes);
        curses.waddnstr(stdscr, DASHBOARD[(y + field) % 13], 3 + field);
        curses.wattr_off(stdscr, attributes);
        curses.waddch(stdscr, 0x20);
      }
      const [row, left] = curses.getyx(stdscr);
      const level = bounce((index + y >> 3) + 5 * y, 60);
      for (let x = 0; x < 60; x++) {
        curses.wmove(stdscr, row, left + x);
        curses.waddch(stdscr, x < level ? 0x7c : 0x2e);
      }
      curses.mvwadd_wchnstr(stdscr, y, 130, cells[y % 13], 40);
    }
    curses.wrefresh(stdscr);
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
  windows: () => windows(1),
  sliding: () => windows(3),
  panels,
  calls,
  echo,
};

const sink = Deno.openSync("/dev/null", { write: true });

/** The bytes that all screens have sent. */
export let sent = 0;

/** Opens a screen whose frames are each one real write to /dev/null. */
export function openScreen(lines: number = LINES, cols: number = COLS): void {
  const output = {
    writeSync(frame: Uint8Array): number {
      sent += frame.length;
      return sink.writeSync(frame);
    },
  };
  curses.newterm("xterm-256color", output, null, { lines, cols });
  curses.start_color();
  curses.use_default_colors();
  curses.idlok(curses.stdscr, true);
}
