// Frames of panes and text views. Each sets its screen up and returns what draws one frame.
import * as curses from "../mod.ts";
import { Table } from "../widgets/mod.ts";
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
function scrolling(lines: string[], wrap: boolean, selectsAll: boolean = false): Frame {
  const view = new curses.Textview({ lines, wrap, ansi: true, selectable: true });
  view.draw(curses.stdscr);
  if (selectsAll) {
    const left = { type: "mouse", button: "left", x: 0, bstate: 0 };
    for (const [action, y] of [["press", 0], ["release", lines.length]]) {
      view.handle({ ...left, action, y } as curses.MouseEvent);
    }
  }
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

/** Moves the selection of a table of five columns, which has a scrollbar. */
function table(count: number): Frame {
  const log = logLines();
  const view = new curses.Textview({
    lines: Array.from({ length: count }, (_, i) => `${i}`),
    selected: count >> 1,
    scrollbar: true,
    key: (index) => index,
    row: (win, index) =>
      curses.split_cols(win, [7, 24, 6, "*", 20], { gap: 1 }).forEach((cell, i) =>
        curses.label(cell, i === 0 ? `${index}` : log[index % 100].slice(10 * i), {
          align: i ? "left" : "right",
        })
      ),
  });
  return (index) => {
    view.handle({ type: "key", id: index % 80 < 40 ? "down" : "up" } as curses.KeyEvent);
    view.draw(curses.stdscr);
    curses.refresh();
  };
}

/** Moves the selection of a `Table` with the columns and the texts of {@linkcode table}. */
function tableWidget(count: number): Frame {
  const log = logLines();
  const widget = new Table<number>([
    { title: "Number", text: (index) => `${index}`, width: 7, align: "right" },
    ...[24, 6, 1, 20].map((width, i) => ({
      title: `Text ${i + 1}`,
      text: (index: number) => log[index % 100].slice(10 * (i + 1)),
      width,
      grows: width === 1,
    })),
  ], { key: (index) => index });
  widget.replace(Array.from({ length: count }, (_, i) => i));
  widget.selected = count >> 1;
  return (index) => {
    widget.handle({ type: "key", id: index % 80 < 40 ? "down" : "up" } as curses.KeyEvent);
    widget.draw(curses.stdscr);
    curses.refresh();
  };
}

const SCROLLING: Record<string, () => Frame> = Object.fromEntries(
  [false, true].flatMap((wrap) =>
    Object.entries(TEXTS).map((
      [name, text],
    ) => [`Textview, ${name}${wrap ? ", wrapped" : ""}`, () => scrolling(text(), wrap)])
  ),
);

export const VIEWS: Record<string, () => Frame> = {
  ...SCROLLING,
  "Textview, 1,000,000 lines, selected": () => scrolling(colored(1_000_000), false, true),
  "a table of 100 rows": () => table(100),
  "a table of 100,000 rows": () => table(100_000),
  "a Table of 100 rows": () => tableWidget(100),
  "a Table of 100,000 rows": () => tableWidget(100_000),
};
