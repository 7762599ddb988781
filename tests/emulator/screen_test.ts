// Making, resizing and deleting screens, and their cursor.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { Buffer } from "@std/io";
import * as curses from "../../mod.ts";
import { Emulator, openTerminal } from "../support/emulator.ts";
import { keysRead } from "../support/keys.ts";

const { OK, ERR } = curses;

Deno.test("wrapper() runs on a given screen, whose cells snapshot_cells() gives", () => {
  const screen = curses.newterm(
    null,
    new Buffer(),
    new Buffer(new TextEncoder().encode("\x1b[A")),
    { lines: 1, cols: 4 },
  );
  using _other = openTerminal(3, 3);
  const key = curses.wrapper(() => {
    curses.color_set(curses.alloc_pair(curses.COLOR_RED, -1));
    curses.addstr("日");
    return curses.getch();
  }, { screen });
  const cells = curses.snapshot_cells(curses.stdscr)![0].map(({ chars, pair }) => chars + pair);
  assertEquals([key, cells, curses.getyx(curses.stdscr)], [curses.KEY_UP, [
    "日1",
    "日1",
    " 0",
    " 0",
  ], [0, 2]]);
  assertEquals([curses.isendwin(), curses.snapshot_cells()], [
    true,
    curses.snapshot_cells(curses.stdscr),
  ]);
  assertThrows(() => curses.wrapper(() => {}, { screen: null }), TypeError, "screen");
});

Deno.test("filter() makes a screen of one line, and delscreen() ends one for good", () => {
  using terminal = new Emulator(3, 4);
  curses.filter();
  const screen = curses.newterm(null, terminal, null, { lines: 3, cols: 4 });
  curses.nofilter();
  const win = curses.newwin(0, 0, 0, 0);
  curses.box(win);
  assertEquals(terminal.refreshed(win), ["└──┘", "    ", "    "]);
  assertEquals([curses.delscreen(screen), terminal.cursor()], [OK, [1, 0]]);
  assertEquals([curses.wrefresh(win), curses.set_term(screen), curses.delscreen(screen)], [
    ERR,
    null,
    ERR,
  ]);
  assertThrows(() => curses.refresh(), Error, "initscr");
  curses.newterm(null, terminal, null);
  assertEquals(curses.LINES, 24);
});

Deno.test("resize_term() resizes with no KEY_RESIZE", () => {
  using _ = openTerminal(2, 4);
  assertEquals([curses.is_term_resized(2, 4), curses.is_term_resized(3, 4)], [false, true]);
  curses.resize_term(3, 4);
  assertEquals([curses.LINES, keysRead()], [3, []]);
});

Deno.test("setsyx() places the cursor at the next update, and mvcur() at once", () => {
  using terminal = openTerminal(3, 5);
  curses.move(1, 2);
  curses.wnoutrefresh(curses.stdscr);
  assertEquals([curses.getsyx(), curses.setsyx(2, 3), curses.setsyx(3, 0)], [[1, 2], OK, ERR]);
  curses.doupdate();
  assertEquals(terminal.cursor(), [2, 3]);
  assertEquals([curses.mvcur(-1, -1, 0, 4), curses.mvcur(0, 0, 0, 5), terminal.cursor()], [
    OK,
    ERR,
    [0, 4],
  ]);
  curses.setsyx(-1, -1);
  assertEquals(curses.getsyx(), [-1, -1]);
});

Deno.test("delay_output() waits, and wunctrl() and key_name() spell controls out", () => {
  using _ = openTerminal(1, 1);
  const start = performance.now();
  curses.delay_output(20);
  assert(performance.now() - start >= 20);
  assertEquals([
    curses.wunctrl(curses.setcchar("\x01")),
    curses.key_name(0xe9),
    curses.key_name("\x1b"),
  ], ["^A", "é", "^["]);
});

Deno.test("a subwindow comes back to its size and place when the terminal does", () => {
  using terminal = openTerminal(14, 60);
  const win = curses.derwin(curses.stdscr, 1, 60, 13, 0);
  const inner = curses.derwin(win, 1, 10, 0, 50);
  curses.resizeterm(5, 20);
  assertEquals(curses.getmaxyx(win), [1, 20]);
  curses.resizeterm(14, 60);
  curses.mvwaddstr(inner, 0, 0, "corner");
  assertEquals([curses.getmaxyx(win), curses.getparyx(win)], [[1, 60], [13, 0]]);
  assertEquals(terminal.refreshed(inner)[13].slice(50), "corner    ");
});
