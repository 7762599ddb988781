// A screen of a few lines at the cursor.
import { assertEquals } from "@std/assert";
import { makeCurrent } from "../../internal/session/current.ts";
import { openScreen } from "../../internal/session/open.ts";
import { screenStateOf } from "../../internal/session/screen_state.ts";
import * as curses from "../../mod.ts";
import { Emulator } from "../support/emulator.ts";

function openInline(before: string, inline: number): Emulator {
  const terminal = new Emulator(5, 10);
  terminal.writeSync(new TextEncoder().encode(before));
  curses.newterm(null, terminal, null, { lines: 5, cols: 10, inline });
  return terminal;
}

Deno.test("an inline screen scrolls only as far as it must, and its last frame stays", () => {
  using terminal = openInline("1\r\n2\r\n3\r\n", 3);
  curses.mvaddstr(1, 2, "hi");
  curses.refresh();
  curses.endwin();
  assertEquals([curses.LINES, terminal.text(), terminal.cursor()], [3, "2\n3\n\n  hi", [4, 0]]);
  assertEquals(terminal.everything()[0], "1");
});

Deno.test("an inline screen that is erased leaves no trace, not even of colour", () => {
  using terminal = openInline("1\r\n", 2);
  curses.start_color();
  curses.addstr("hi");
  curses.refresh();
  curses.erase();
  curses.refresh();
  curses.endwin();
  assertEquals([terminal.text(), terminal.cursor(), terminal.look(2, 3)], ["1", [1, 0], "  bg=-1"]);
});

Deno.test("an inline screen keeps an unfinished line, and has at most the terminal's lines", () => {
  using terminal = openInline("Name?", 99);
  curses.mvaddstr(4, 0, "last");
  curses.refresh();
  curses.endwin();
  assertEquals([curses.LINES, terminal.everything()], [5, ["Name?", "", "", "", "", "last"]]);
  assertEquals(terminal.cursor(), [4, 0]);
  assertEquals(curses.newterm(null, terminal, null, { inline: 0 }), null);
});

Deno.test("an inline screen grows and shrinks without painting again what stays", () => {
  using terminal = openInline("1\r\n2\r\n3\r\n", 2);
  curses.addstr("first");
  curses.refresh();
  terminal.take();
  curses.resize_term(99, 10);
  curses.mvaddstr(4, 0, "last");
  curses.refresh();
  assertEquals([curses.LINES, terminal.everything()], [5, [
    "1",
    "2",
    "3",
    "first",
    "",
    "",
    "",
    "last",
  ]]);
  curses.resize_term(1, 10);
  curses.refresh();
  curses.endwin();
  assertEquals([terminal.everything(), terminal.cursor(), terminal.take().includes("first")], [
    ["1", "2", "3", "first"],
    [1, 0],
    false,
  ]);
});

Deno.test("suspend() leaves no copy of an inline screen", () => {
  using terminal = openInline("1\r\n", 2);
  curses.box(curses.stdscr);
  curses.refresh();
  curses.suspend(() => terminal.writeSync(new TextEncoder().encode("child\r\n")));
  assertEquals(terminal.everything(), ["1", "child", "┌────────┐", "└────────┘"]);
});

Deno.test("without a tty, a resizeterm() that changes the width is the terminal's size", () => {
  using _ = openInline("", 3);
  const sizes = [[30, 100], [20, 100], [12, 90], [40, 80]].map(([lines, cols]) => {
    curses.resizeterm(lines, cols);
    return [curses.LINES, curses.COLS];
  });
  assertEquals(sizes, [[3, 100], [20, 100], [12, 90], [20, 80]]);
});

Deno.test("many resizes before a frame send what one does", () => {
  const sent = [1, 51].map((count) => {
    using terminal = openInline("", 3);
    curses.refresh();
    terminal.take();
    for (let i = 0; i < count; i++) curses.resizeterm(5, 8 + i % 2);
    curses.refresh();
    return terminal.take();
  });
  assertEquals(sent[1], sent[0]);
});

/** What an inline screen sends for some rows, one frame each, where it is sure to be in tmux or is not. */
function sentInTmux(isCertain: boolean, cols: number, rows: string[]): string {
  using terminal = new Emulator(5, cols);
  const screen = curses.newterm("tmux", terminal, null, { lines: 5, cols, inline: 2 });
  const { setup } = screenStateOf(screen)!.terminal;
  const capabilities = { ...setup.capabilities, product: isCertain ? "tmux" : null };
  const inTmux = openScreen({ ...setup, capabilities });
  inTmux.acquire();
  makeCurrent(inTmux);
  for (const row of rows) curses.mvaddstr(0, 0, row), curses.refresh();
  return terminal.sent;
}

Deno.test("in tmux, an inline screen moves no text sideways, and marks no wraps on two columns", () => {
  const rows = ["the quick brown fox jumps", "+the quick brown fox jumps"];
  assertEquals([true, false].map((is) => sentInTmux(is, 40, rows).includes("\x1b[@")), [
    false,
    true,
  ]);
  assertEquals(
    [2, 3].map((cols) => sentInTmux(true, cols, ["a"]) === sentInTmux(false, cols, ["a"])),
    [true, false],
  );
});
