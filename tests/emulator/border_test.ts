import { assertEquals } from "@std/assert";
import * as curses from "../../mod.ts";
import { openTerminal } from "../support/emulator.ts";

const { ERR, OK } = curses;

Deno.test("border() uses the default for each piece that is 0", () => {
  using terminal = openTerminal(3, 4);
  assertEquals(curses.border(0, 0, 0, 0, 0, 0, 0, 0), OK);
  assertEquals(terminal.refreshed(), ["┌──┐", "│  │", "└──┘"]);
});

Deno.test("border() and border_set() put each piece in its place, and keep the cursor", () => {
  for (const draw of [curses.border, curses.border_set]) {
    using terminal = openTerminal(3, 4);
    curses.mvaddch(1, 1, "x");
    draw("l", "r", "t", "b", "1", "2", "3", "4");
    assertEquals(terminal.refreshed(), ["1tt2", "lx r", "3bb4"]);
    assertEquals(terminal.cursor(), [1, 2]);
  }
});

Deno.test("box() and box_set() take the sides, with their rendition", () => {
  using terminal = openTerminal(3, 3);
  curses.box(curses.stdscr, 0x7c | curses.A_BOLD, "=");
  assertEquals(terminal.refreshed(), ["┌=┐", "| |", "└=┘"]);
  assertEquals(terminal.look(1, 0), "| fg=-1 bg=-1 bold");
  curses.box_set(curses.stdscr, curses.WACS_D_VLINE, null);
  assertEquals(terminal.refreshed(), ["┌─┐", "║ ║", "└─┘"]);
});

Deno.test("the BORDER_* sets draw their style, and ASCII without UTF-8", () => {
  const styles = [
    [curses.BORDER_SINGLE, "┌─┐│ │└─┘"],
    [curses.BORDER_ROUNDED, "╭─╮│ │╰─╯"],
    [curses.BORDER_THICK, "┏━┓┃ ┃┗━┛"],
    [curses.BORDER_DOUBLE, "╔═╗║ ║╚═╝"],
    [curses.BORDER_ASCII, "+-+| |+-+"],
  ] as const;
  for (const [pieces, picture] of styles) {
    for (const utf8 of [true, false]) {
      using terminal = openTerminal(3, 3, { utf8 });
      curses.wborder_set(curses.stdscr, ...pieces);
      assertEquals(terminal.refreshed().join(""), utf8 ? picture : "+-+| |+-+");
    }
  }
});

Deno.test("a border fits a window of one line or one column", () => {
  using terminal = openTerminal(3, 5);
  for (const win of [curses.newwin(1, 3, 0, 2), curses.newwin(3, 1, 0, 0)]) {
    curses.box(win, 0, 0);
    curses.wrefresh(win);
  }
  assertEquals(terminal.rows(), ["┐ └─┘", "│    ", "┘    "]);
});

Deno.test("a border refuses a wide piece, and draws nothing", () => {
  using terminal = openTerminal(2, 4);
  assertEquals(curses.border_set(null, null, null, null, null, null, null, "あ"), ERR);
  assertEquals(terminal.refreshed(), ["    ", "    "]);
});

Deno.test("lines start at the cursor, stop at the edge and leave the cursor", () => {
  using terminal = openTerminal(3, 5);
  curses.move(0, 1);
  curses.hline(0, 2);
  curses.mvhline_set(2, 1, curses.WACS_T_HLINE, 99);
  curses.mvvline(0, 4, "|", 2);
  curses.move(1, 0);
  curses.vline_set(null, 99);
  assertEquals([curses.hline(0, 0), curses.vline(0, -1)], [OK, OK]);
  assertEquals(terminal.refreshed(), [" ── |", "│   |", "│━━━━"]);
  assertEquals(terminal.cursor(), [1, 0]);
});

Deno.test("a line of wide characters has as many whole ones as fit", () => {
  using terminal = openTerminal(2, 6);
  curses.mvhline_set(0, 1, "あ", 99);
  curses.mvvline_set(1, 5, "あ", 1);
  assertEquals(terminal.refreshed(), [" ああ ", "      "]);
});

Deno.test("lines and borders give ERR for a null window and a position outside", () => {
  using terminal = openTerminal(1, 2);
  const results = [
    curses.box(null, 0, 0),
    curses.whline(null, 0, 1),
    curses.wvline_set(null, null, 1),
    curses.mvhline(1, 0, 0, 1),
    curses.mvwvline(curses.stdscr, 0, 2, 0, 1),
  ];
  assertEquals(results, [ERR, ERR, ERR, ERR, ERR]);
  assertEquals(terminal.refreshed(), ["  "]);
});

Deno.test("immedok() shows a border with no refresh", () => {
  using terminal = openTerminal(2, 2);
  curses.immedok(curses.stdscr, true);
  assertEquals(curses.box(curses.stdscr, 0, 0), OK);
  assertEquals(terminal.rows(), ["┌┐", "└┘"]);
});

function drawGrid(border: curses.Border, line: curses.WideChar | null = null) {
  curses.wborder_set(curses.stdscr, ...border);
  curses.mvhline_set(2, 0, line, 7);
  curses.mvvline(0, 3, 0, 5);
}

Deno.test("joinok() joins lines of mixed weights", () => {
  using terminal = openTerminal(5, 7);
  curses.joinok(curses.stdscr, true);
  drawGrid(curses.BORDER_DOUBLE);
  assertEquals(terminal.refreshed(), ["╔══╤══╗", "║  │  ║", "╟──┼──╢", "║  │  ║", "╚══╧══╝"]);
});

Deno.test("joinok() uses the new line's weight where Unicode has no mixed glyph", () => {
  using terminal = openTerminal(5, 7);
  curses.joinok(curses.stdscr, true);
  drawGrid(curses.BORDER_DOUBLE, curses.WACS_T_HLINE);
  assertEquals(terminal.refreshed()[2], "┣━━┿━━┫");
});

Deno.test("joined lines have ASCII defaults", () => {
  using terminal = openTerminal(5, 7, { utf8: false });
  curses.joinok(curses.stdscr, true);
  drawGrid(curses.BORDER_THICK);
  assertEquals(terminal.refreshed(), ["+--+--+", "|  |  |", "+--+--+", "|  |  |", "+--+--+"]);
});

Deno.test("lines do not join by default", () => {
  using terminal = openTerminal(5, 7);
  drawGrid(curses.BORDER_SINGLE);
  assertEquals(terminal.refreshed(), ["┌──│──┐", "│  │  │", "───│───", "│  │  │", "└──│──┘"]);
});

Deno.test("joinok() gives the same picture when all is drawn again", () => {
  using terminal = openTerminal(5, 7);
  curses.joinok(curses.stdscr, true);
  drawGrid(curses.BORDER_ROUNDED);
  drawGrid(curses.BORDER_ROUNDED);
  assertEquals(terminal.refreshed(), ["╭──┬──╮", "│  │  │", "├──┼──┤", "│  │  │", "╰──┴──╯"]);
});

Deno.test("joinok() joins subwindows that share an edge", () => {
  using terminal = openTerminal(5, 5);
  for (const [lines, cols, y, x] of [[3, 3, 0, 0], [3, 3, 0, 2], [3, 5, 2, 0]]) {
    const win = curses.derwin(curses.stdscr, lines, cols, y, x);
    curses.joinok(win, true);
    curses.box(win, 0, 0);
  }
  assertEquals(terminal.refreshed(), ["┌─┬─┐", "│ │ │", "├─┴─┤", "│   │", "└───┘"]);
});
