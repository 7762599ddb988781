// A tour of the library: borders, symbols, wide text, joined lines, a pad to pan and a pop-up.
import * as curses from "../mod.ts";

const PAD_LINES = 1000;
const PAD_COLS = 400;
const BOX_LINES = 9;
const HELP = " q quits · p pops up · arrows, PgUp, PgDn, Home, End pan ";
/** The colour pairs. */
const FRAME = 1;
const TITLE = 2;
const ACCENT = 3;

const SYMBOLS = Object.entries(curses)
  .filter(([name]) => name.startsWith("WACS_")) as [string, curses.CChar][];

const SAMPLES = [
  "日本語 こんにちは世界",
  "カタカナ ﾊﾝｶｸ 한국어",
  "cafe\u0301 n\u0303 a\u030a o\u0308 Vie\u0323\u0302t",
  "か\u3099 は\u309a Ελληνικά",
  "🎉 👍🏽 ❤️ 🇯🇵 1️⃣ 👨‍👩‍👧",
];

function drawFrame(win: curses.Window | null, border: curses.Border, title: string): void {
  curses.wcolor_set(win, FRAME);
  curses.wborder_set(win, ...border);
  curses.wattr_set(win, curses.A_BOLD, TITLE);
  curses.mvwaddstr(win, 0, 2, curses.wcstruncate(` ${title} `, curses.getmaxx(win) - 4));
  curses.wattr_set(win, curses.A_NORMAL, 0);
}

function drawSymbols(win: curses.Window | null): void {
  drawFrame(win, curses.BORDER_SINGLE, "Symbols");
  const perRow = Math.max(Math.min(Math.floor((curses.getmaxx(win) - 3) / 2), 11), 1);
  SYMBOLS.slice(0, perRow * (BOX_LINES - 2)).forEach(([, symbol], i) => {
    curses.mvwadd_wch(win, 1 + i / perRow, 2 + 2 * (i % perRow), symbol);
  });
}

function drawText(win: curses.Window | null): void {
  drawFrame(win, curses.BORDER_THICK, "Text");
  SAMPLES.forEach((text, i) => {
    curses.mvwaddstr(win, 1 + i, 2, curses.wcstruncate(text, curses.getmaxx(win) - 3));
  });
}

function drawJoinedLines(win: curses.Window | null): void {
  const [lines, cols] = curses.getmaxyx(win);
  curses.joinok(win, true);
  drawFrame(win, curses.BORDER_DOUBLE, "Joined");
  curses.wcolor_set(win, FRAME);
  curses.mvwhline(win, 3, 0, 0, cols);
  curses.mvwvline(win, 0, cols * 2 / 3, 0, lines);
  curses.mvwvline_set(win, 3, cols / 3, curses.WACS_D_VLINE, lines);
  curses.mvwhline_set(win, 6, cols / 3, curses.WACS_D_HLINE, cols);
}

function makePad(): curses.Window | null {
  const pad = curses.newpad(PAD_LINES, PAD_COLS);
  for (let y = 0; y < PAD_LINES; y++) {
    const [name, symbol] = SYMBOLS[y % SYMBOLS.length];
    curses.wcolor_set(pad, ACCENT);
    curses.mvwaddstr(pad, y, 0, `${y}`.padStart(4));
    curses.wcolor_set(pad, 0);
    curses.mvwadd_wch(pad, y, 6, symbol);
    curses.mvwaddstr(pad, y, 8, name);
    for (let x = 25; x < PAD_COLS; x += 15) curses.mvwaddstr(pad, y, x, `行${y} 列${x}`);
  }
  return pad;
}

/** Draws in a subwindow of `stdscr`, which lasts only for that. */
function drawPart(
  draw: (win: curses.Window | null) => void,
  lines: number,
  cols: number,
  y: number,
  x: number,
): void {
  const win = curses.derwin(curses.stdscr, lines, cols, y, x);
  draw(win);
  curses.delwin(win);
}

function drawPadFrame(win: curses.Window | null): void {
  drawFrame(win, curses.BORDER_ROUNDED, `Pad of ${PAD_LINES} × ${PAD_COLS}`);
}

/** Draws all but the pad, and returns the row of the pad's frame. */
function drawLayout(): number {
  const [lines, cols] = curses.getmaxyx(curses.stdscr);
  curses.erase();
  drawFrame(curses.stdscr, curses.BORDER_DOUBLE, "@x/curses");
  const hasBoxes = lines >= BOX_LINES + 5 && cols >= 38;
  if (hasBoxes) {
    const width = Math.floor((cols - 2) / 3);
    drawPart(drawSymbols, BOX_LINES, width, 1, 1);
    drawPart(drawText, BOX_LINES, width, 1, 1 + width);
    drawPart(drawJoinedLines, BOX_LINES, cols - 2 - 2 * width, 1, 1 + 2 * width);
  }
  const top = hasBoxes ? 1 + BOX_LINES : 1;
  drawPart(drawPadFrame, lines - 1 - top, cols - 2, top, 1);
  curses.mvaddstr(lines - 1, 2, curses.wcstruncate(HELP, cols - 4));
  return top;
}

/** A panel that starts hidden. */
function makePopUp(): curses.Panel | null {
  const win = curses.newwin(5, 21, 0, 0);
  drawFrame(win, curses.BORDER_ROUNDED, "Panel");
  ["The wide letters", "under it come", "back whole."].forEach((text, y) => {
    curses.mvwprintw(win, 1 + y, 2, "%-17.17s", text);
  });
  const panel = curses.new_panel(win);
  curses.hide_panel(panel);
  return panel;
}

function toggle(panel: curses.Panel | null): void {
  if (curses.panel_hidden(panel)) curses.show_panel(panel);
  else curses.hide_panel(panel);
}

function main(): void {
  curses.curs_set(0);
  curses.init_pair(FRAME, curses.COLOR_CYAN, -1);
  curses.init_pair(TITLE, curses.COLOR_YELLOW, -1);
  curses.init_pair(ACCENT, curses.COLOR_GREEN, -1);
  const pad = makePad();
  const popUp = makePopUp();
  let y = 0;
  let x = 0;
  while (true) {
    const top = drawLayout() + 1;
    const lines = curses.LINES - 2 - top;
    const cols = curses.COLS - 4;
    y = Math.max(Math.min(y, PAD_LINES - lines), 0);
    x = Math.max(Math.min(x, PAD_COLS - cols), 0);
    // A pad cannot be a panel, so the part in view goes into the window under them all.
    curses.copywin(pad, curses.stdscr, y, x, top, 2, top + lines - 1, cols + 1, false);
    curses.move_panel(popUp, 2, Math.floor((curses.COLS - 2) / 3) + 6);
    curses.update_panels();
    curses.doupdate();

    const key = curses.get_wch();
    if (key === "q" || key === curses.ERR) return;
    if (key === "p") toggle(popUp);
    if (key === curses.KEY_UP) y--;
    if (key === curses.KEY_DOWN) y++;
    if (key === curses.KEY_LEFT) x--;
    if (key === curses.KEY_RIGHT) x++;
    if (key === curses.KEY_PPAGE) y -= lines;
    if (key === curses.KEY_NPAGE) y += lines;
    if (key === curses.KEY_END) y = PAD_LINES;
    if (key === curses.KEY_HOME) {
      y = 0;
      x = 0;
    }
  }
}

if (Deno.stdout.isTerminal()) {
  curses.wrapper(main);
} else {
  // With no input, the first read ends the program.
  curses.newterm(null, { writeSync: (bytes) => bytes.length }, null);
  main();
  console.log(curses.snapshot().join("\n"));
}
