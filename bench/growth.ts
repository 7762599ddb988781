// Work whose cost has to grow no faster than its size. Each returns a window to keep while measured.
import * as curses from "../mod.ts";
import { COLS, LINES } from "./data.ts";
import { filmFrame } from "./pictures.ts";
import { dashboardOnPanes } from "./views.ts";

export type Work = (size: number) => curses.Window | null | Promise<curses.Window | null>;

const SINK = { writeSync: (bytes: Uint8Array): number => bytes.length };

/** Keeps a view for as long as the window that is measured. */
const views = new WeakMap<curses.Window, curses.Textview>();

function paths(size: number, areLinks: boolean): curses.Window | null {
  const pad = curses.newpad(size, 200);
  for (let y = 0; y < size; y++) {
    const path = `/home/user/projects/curses/some/folder/file-${y}.ts`;
    if (areLinks) curses.wlink_set(pad, `file://${path}`);
    curses.mvwaddstr(pad, y, 0, path);
  }
  return pad;
}

async function paste(megabytes: number): Promise<null> {
  const last = 16 * megabytes + 1;
  let count = 0;
  const readSync = (bytes: Uint8Array): number | null => {
    if (count > last) return null;
    if (count++ % last > 0) return bytes.fill(0x0d).length;
    return new TextEncoder().encodeInto(count > 1 ? "\x1b[201~" : "\x1b[200~", bytes).written;
  };
  curses.newterm(null, SINK, { readSync });
  await curses.events().next();
  return null;
}

function editIn(value: string, multiline: boolean): void {
  const box = new curses.Textbox({ value, multiline });
  for (const id of ["left", "alt+b", "end", "up", "backspace"]) {
    box.draw(curses.stdscr);
    box.handle({ type: "key", id } as curses.KeyEvent);
  }
}

/** Every call that takes text. */
const TEXT_CALLS: Record<string, (text: string) => unknown> = {
  wcswidth: (text) => [false, true].map((ansi) => curses.wcswidth(text, { ansi })),
  wcstruncate: (text) => [false, true].map((ansi) => curses.wcstruncate(text, 9, { ansi })),
  wcswrap: (text) => [false, true].map((ansi) => curses.wcswrap(text, 9, { ansi })),
  waddstr: (text) => curses.mvaddstr(0, 0, text),
  winsstr: (text) => curses.mvinsstr(0, 0, text),
  wprintw: (text) => curses.mvprintw(0, 0, "%9.9s", text),
  waddansi: (text) => curses.mvaddansi(0, 0, text),
  Textview: (text) =>
    [false, true].map((on) =>
      new curses.Textview({ lines: [text], ansi: on, wrap: on }).draw(curses.stdscr)
    ),
  "a title": (title) => curses.pane(curses.stdscr, { border: true, title }),
  Textbox: (text) => [false, true].map((multiline) => editIn(text, multiline)),
};

/** Has a call take runs of bidi controls, marks and zero-width spaces, alone and after a letter. */
function invisibleRuns(call: (text: string) => unknown): Work {
  return (size) => {
    for (const invisible of "\u200e\u0301\u200b") {
      for (const start of ["", "a"]) call(`${start}${invisible.repeat(size)}\b\n`);
    }
    return null;
  };
}

/** Work on a text view that follows, and that is kept. `frame` draws it. */
function viewing(
  options: curses.TextviewOptions,
  work: (view: curses.Textview, size: number, frame: () => void) => void,
): Work {
  return (size) => {
    const [view, pad] = [new curses.Textview({ follow: true, ...options }), curses.newpad(24, 80)];
    views.set(pad!, view);
    work(view, size, () => view.draw(pad));
    view.draw(pad);
    return pad;
  };
}

/** Each tenth update is drawn. So the time grows as the count does only if a frame costs the same. */
function updates(update: (count: number) => string, options: curses.TextviewOptions = {}): Work {
  return viewing({ ansi: true, ...options }, (view, size, frame) => {
    for (let i = 0; i < size; i++) {
      view.write(update(i));
      if (i % 10 === 0) frame();
    }
  });
}

/** Each with its smaller size. The larger is ten times that. */
export const GROWTH: Record<string, [number, Work]> = {
  "lines of a log in a subpad": [1000, (size) => {
    const pad = curses.newpad(size, 100);
    const log = curses.subpad(pad, size, 90, 0, 5);
    curses.scrollok(log, true);
    for (let i = 0; i < 2 * size; i++) curses.waddstr(log, `line ${i} of the log\n`);
    curses.delwin(log);
    return pad;
  }],
  "panels made, walked and deleted": [1000, (size) => {
    for (let i = 0; i < size; i++) curses.new_panel(curses.newwin(2, 2, 0, 0));
    for (let panel = curses.panel_above(null); panel; panel = curses.panel_above(panel));
    for (let i = 0; i < size; i++) curses.del_panel(curses.panel_above(null));
    return null;
  }],
  "characters of a winsstr": [10_000, (size) => {
    const pad = curses.newpad(1, 2 * size);
    curses.winsstr(pad, "x".repeat(size));
    return pad;
  }],
  "paths in a pad": [10_000, (size) => paths(size, false)],
  "the same, each a link": [10_000, (size) => paths(size, true)],
  "the same, then delwin": [10_000, (size) => (curses.delwin(paths(size, true)), null)],
  "screens made and deleted": [200, (size) => {
    for (let i = 0; i < size; i++) {
      const screen = curses.newterm(null, SINK, null);
      curses.addstr("e\u0301");
      curses.refresh();
      curses.delscreen(screen);
    }
    return null;
  }],
  "lines into maxLines of 1,000": [
    100_000,
    viewing({ ansi: true, maxLines: 1000 }, (view, size) => {
      for (let i = 0; i < size; i++) view.write(`\x1b[32mline\x1b[m ${i} of the log\n`);
    }),
  ],
  "updates by CR, with frames": [10_000, updates((i) => `\rfetched ${i} files`)],
  "the same by CSI 2K and CSI G": [10_000, updates((i) => `\x1b[2K\x1b[1Gfetched ${i} files`)],
  "the same by backspaces": [10_000, updates((i) => `${"\b".repeat(6)}${1e5 + i}`)],
  "the same on three lines": [
    10_000,
    updates((i) => `\x1b[3A${`layer ${i}\n`.repeat(3)}`, { rewrite: true }),
  ],
  "40 bytes on one line, with frames": [10_000, updates(() => "word ".repeat(8))],
  "the same, wrapped": [10_000, updates(() => "word ".repeat(8), { wrap: true })],
  "MB of NULs on one line": [
    5,
    viewing({ wrap: true }, (view, size) => view.write(new Uint8Array(1e6 * size))),
  ],
  "MB in one write, with maxLines of 10": [
    6,
    viewing({ maxLines: 10 }, (view, size) => view.write(`${"x".repeat(99)}\n`.repeat(1e4 * size))),
  ],
  "wrapped lines, scrolled to each end": [
    10_000,
    viewing({ wrap: true }, (view, size, frame) => {
      view.replace(new Array(size).fill("word ".repeat(50)));
      frame();
      view.scroll(-Infinity);
      view.scroll(Infinity);
    }),
  ],
  "colour runs that are written over": [
    20_000,
    viewing({ ansi: true }, (view, size) => {
      view.write("\x1b[31mab\x1b[32mcd".repeat(size / 2));
      view.write(`\r${"\x1b[33mef\x1b[34mgh".repeat(size / 2)}`);
    }),
  ],
  "MB on a line with a control, 1,000 frames": [
    1,
    viewing({ spans: () => [{ from: 0, to: 5, attrs: curses.A_BOLD }] }, (view, size, frame) => {
      view.replace([`\x01${"x".repeat(1e6 * size)}`]);
      for (let i = 0; i < 1000; i++) frame();
    }),
  ],
  "text boxes in a frame": [1000, (size) => {
    const pad = curses.newpad(size / 10, 100);
    for (let i = 0; i < size; i++) {
      const cell = curses.pane(pad, { y: i / 10, x: i % 10 * 10, lines: 1, cols: 10 });
      new curses.Textbox({ value: "text" }).draw(cell);
    }
    return pad;
  }],
  "frames of different pictures": [100, (size) => {
    curses.newterm("xterm-direct", SINK, null, { lines: LINES, cols: COLS });
    for (let i = 0; i < size; i++) {
      new curses.Picture(filmFrame(i)).draw(curses.stdscr);
      curses.refresh();
    }
    return curses.stdscr;
  }],
  "frames of fresh panes": [1000, (size) => {
    const frame = dashboardOnPanes();
    for (let i = 0; i < size; i++) frame(i);
    return null;
  }],
  "resizes before a frame": [200, (size) => {
    curses.box(curses.stdscr);
    for (let i = 0; i < size; i++) curses.resizeterm(200 - i % 2, 500 - i % 2);
    curses.refresh();
    return null;
  }],
  "MiB of pasted line ends": [6, paste],
  "pairs looked for and allocated": [3000, (size) => {
    curses.start_color();
    for (let i = 0; i < size; i++) {
      if (curses.find_pair(i >> 8, i & 255) === curses.ERR) curses.alloc_pair(i >> 8, i & 255);
    }
    return null;
  }],
  ...Object.fromEntries(
    Object.entries(TEXT_CALLS).map((
      [name, call],
    ) => [`invisible runs in ${name}`, [20_000, invisibleRuns(call)]]),
  ),
};
