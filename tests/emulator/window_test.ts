// Windows and editing, as pictures. The differential test holds their details against ncurses.
import { assertEquals, assertThrows } from "@std/assert";
import * as curses from "../../mod.ts";
import { Emulator, openTerminal } from "../support/emulator.ts";

const { ERR, OK } = curses;

const EDITS: [string, () => unknown, string[]][] = [
  ["insch", () => curses.insch("X"), ["abcd", "eXfg", "ijkl"]],
  ["ins_wch", () => curses.ins_wch("あ"), ["abcd", "eあf", "ijkl"]],
  ["insnstr", () => curses.insnstr("XYZ", 2), ["abcd", "eXYf", "ijkl"]],
  ["delch", curses.delch, ["abcd", "egh ", "ijkl"]],
  ["insertln", curses.insertln, ["abcd", "    ", "efgh"]],
  ["deleteln", curses.deleteln, ["abcd", "ijkl", "    "]],
  ["insdelln", () => curses.insdelln(-9), ["abcd", "    ", "    "]],
  ["clrtoeol", curses.clrtoeol, ["abcd", "e   ", "ijkl"]],
  ["clrtobot", curses.clrtobot, ["abcd", "e   ", "    "]],
  ["erase", curses.erase, ["    ", "    ", "    "]],
  ["clear", curses.clear, ["    ", "    ", "    "]],
  ["scrl", () => (curses.scrollok(curses.stdscr, true), curses.scrl(-1)), ["    ", "abcd", "efgh"]],
  ["bkgdset", () => (curses.bkgdset("."), curses.clrtoeol()), ["abcd", "e...", "ijkl"]],
  ["bkgd", () => (curses.delch(), curses.bkgd("·")), ["abcd", "egh·", "ijkl"]],
];

for (const [name, edit, rows] of EDITS) {
  Deno.test(`${name}() edits at the cursor`, () => {
    using terminal = openTerminal(3, 4);
    curses.addstr("abcdefghijkl");
    curses.move(1, 1);
    curses.refresh();
    assertEquals(edit(), OK);
    assertEquals(terminal.refreshed(), rows);
  });
}

Deno.test("subwin() counts from the screen, and derwin() from its parent", () => {
  using terminal = openTerminal(3, 5);
  const win = curses.newwin(0, 0, 1, 1);
  const [sub, derived] = [curses.subwin(win, 1, 2, 1, 1), curses.derwin(win, 1, 2, 1, 1)];
  curses.waddch(sub, "s");
  curses.waddch(derived, "d");
  assertEquals(terminal.refreshed(win), ["     ", " s   ", "  d  "]);
  assertEquals([curses.getbegyx(derived), curses.getparyx(derived), curses.getmaxyx(win)], [
    [2, 2],
    [1, 1],
    [2, 4],
  ]);
});

Deno.test("delwin() waits for the subwindows, and the window then acts as null", () => {
  using _ = openTerminal(2, 2);
  const win = curses.newwin(2, 2, 0, 0);
  const sub = curses.derwin(win, 1, 1, 0, 0);
  assertEquals([win, sub, win, win].map(curses.delwin), [ERR, OK, OK, ERR]);
  assertEquals([curses.waddch(win, "x"), curses.dupwin(win), curses.getmaxy(win)], [
    ERR,
    null,
    ERR,
  ]);
});

Deno.test("mvwin() moves a window that stays on the screen", () => {
  using terminal = openTerminal(2, 4);
  const win = curses.newwin(1, 2, 0, 0);
  curses.waddstr(win, "ab");
  assertEquals([curses.mvwin(win, 1, 2), curses.mvwin(win, 1, 3)], [OK, ERR]);
  assertEquals(terminal.refreshed(win), ["    ", "  ab"]);
});

Deno.test("overlay() skips blanks, and overwrite() does not", () => {
  for (const [copy, row] of [[curses.overlay, "aXcY"], [curses.overwrite, "aX Y"]] as const) {
    using terminal = openTerminal(1, 4);
    const win = curses.newwin(1, 3, 0, 1);
    curses.addstr("abcd");
    curses.waddstr(win, "X Y");
    copy(win, curses.stdscr);
    assertEquals(terminal.refreshed(), [row]);
  }
});

Deno.test("copywin() within one window copies the cells as they were", () => {
  using terminal = openTerminal(1, 5);
  curses.addstr("abcd");
  curses.copywin(curses.stdscr, curses.stdscr, 0, 0, 0, 1, 0, 3, false);
  assertEquals(terminal.refreshed(), ["aabc "]);
});

Deno.test("wresize() cuts a subwindow to stay inside its parent", () => {
  using _ = openTerminal(4, 6);
  const win = curses.newwin(4, 6, 0, 0);
  const sub = curses.derwin(win, 3, 4, 1, 1);
  curses.waddstr(sub, "aあ");
  curses.wresize(win, 2, 3);
  assertEquals([curses.snapshot(win), curses.snapshot(sub)], [["   ", " a "], ["a "]]);
});

Deno.test("resizeterm() resizes stdscr, clips other windows and gives KEY_RESIZE", () => {
  using terminal = openTerminal(3, 6);
  const win = curses.newwin(2, 5, 1, 1);
  curses.waddstr(win, "aあbc");
  const resize = (lines: number, cols: number) => {
    terminal.xterm.resize(cols, lines);
    curses.resizeterm(lines, cols);
    assertEquals([curses.LINES, curses.COLS, ...curses.getmaxyx(curses.stdscr)], [
      lines,
      cols,
      lines,
      cols,
    ]);
    assertEquals(curses.getch(), curses.KEY_RESIZE);
    return terminal.refreshed(win);
  };
  assertEquals(resize(2, 3), ["   ", " a "]);
  assertEquals(resize(1, 2), ["  "]);
  assertEquals(resize(2, 7), ["       ", " aあbc "]);
});

Deno.test("set_term() switches between screens, each with its own pairs", () => {
  using first = new Emulator(1, 3);
  const screen = curses.newterm("xterm", first, null, { lines: 1, cols: 3 });
  curses.start_color();
  curses.init_pair(1, 2, 3);
  using second = openTerminal(1, 2);
  curses.start_color();
  curses.addstr("2");
  assertEquals([second.refreshed(), curses.pair_content(1), curses.COLORS], [["2 "], [0, 0], 256]);
  curses.set_term(screen);
  curses.addstr("1");
  assertEquals([first.refreshed(), curses.pair_content(1), curses.COLORS], [["1  "], [2, 3], 8]);
});

Deno.test("coordinates are truncated, and a value of the wrong type throws", () => {
  using _ = openTerminal(3, 3);
  assertEquals([curses.move(1.9, 2.5), curses.move(NaN, 0), curses.move(0, Infinity)], [
    OK,
    ERR,
    ERR,
  ]);
  assertEquals(curses.getyx(curses.stdscr), [1, 2]);
  assertThrows(() => curses.move("1" as never, 0), TypeError, "expected a number, found string");
  assertThrows(() => curses.addstr(5 as never), TypeError, "expected a string");
  assertThrows(() => curses.werase({} as never), TypeError, "expected a window");
});
