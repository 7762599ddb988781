// What a refresh sends.
import { assert, assertEquals } from "@std/assert";
import * as curses from "../../mod.ts";
import { Emulator, openTerminal } from "../support/emulator.ts";

/** A line of letters that has nothing in common with the others. */
function lineOf(number: number, length = 38): string {
  const letter = (x: number) => 0x61 + Math.floor(Math.abs(Math.sin(number * 99 + x)) * 1e6) % 26;
  return String.fromCharCode(...Array.from({ length }, (_, x) => letter(x)));
}

/** Shows the first rows, then the second, and returns what the second frame sent. */
function change(before: string[], after: string[], type?: string): string {
  using terminal = openTerminal(before.length, 40, { type });
  for (const rows of [before, after]) {
    terminal.take();
    curses.erase();
    rows.forEach((row, y) => curses.mvaddstr(y, 0, row));
    curses.leaveok(curses.stdscr, true);
    assertEquals(terminal.refreshed(), rows.map((row) => row.padEnd(40)));
  }
  return terminal.take();
}

Deno.test("refresh() sends nothing for an unchanged frame, and one write for a changed one", () => {
  using terminal = openTerminal(2, 9);
  for (const text of ["same", "same", "some"]) {
    curses.erase();
    curses.addstr(text);
    terminal.take();
    curses.refresh();
  }
  assertEquals([terminal.writes, terminal.take()], [2, "\rsome"]);
});

Deno.test("whatever was put into the blank end of a row is repainted, and can be erased", () => {
  const ways = {
    text: () => curses.addstr("x"),
    echo: () => curses.echochar("x"),
    fill: () => {
      const win = curses.newwin(1, 1, 0, 3);
      curses.wbkgdset(win, "x");
      curses.werase(win);
      curses.wrefresh(win);
    },
  };
  for (const [name, put] of Object.entries(ways)) {
    using terminal = openTerminal(2, 6);
    curses.move(0, 3);
    curses.refresh();
    put();
    curses.refresh();
    curses.wrefresh(curses.curscr);
    assertEquals(terminal.rows()[0], "   x  ", name);
    curses.erase();
    assertEquals(terminal.refreshed()[0], "      ", name);
  }
});

const MOVES: [string, number[], number][] = [
  ["up", [1, 2, 3, 4, 5, 6, 7, 8, 9, 10], 1],
  ["down", [10, 11, 0, 1, 2, 3, 4, 5, 6, 7], 2],
  ["in a band", [0, 1, 3, 4, 5, 6, 10, 7, 8, 9], 1],
  ["in two blocks, both ways", [1, 2, 3, 4, 10, 11, 5, 6, 7, 8], 2],
];

for (const [name, numbers, fresh] of MOVES) {
  Deno.test(`refresh() scrolls lines that moved ${name}`, () => {
    for (const type of ["xterm", "vt100"]) {
      const sent = change(numbers.map((_, y) => lineOf(y)), numbers.map((y) => lineOf(y)), type);
      assert(sent.length < 38 * fresh + 50, JSON.stringify(sent));
    }
  });
}

Deno.test("prefresh() scrolls a pad inside a border", () => {
  using terminal = openTerminal(10, 40);
  const pad = curses.newpad(20, 38);
  for (let y = 0; y < 20; y++) curses.mvwaddstr(pad, y, 0, lineOf(y));
  curses.box(curses.stdscr, 0, 0);
  curses.wnoutrefresh(curses.stdscr);
  curses.prefresh(pad, 0, 0, 1, 1, 8, 38);
  terminal.take();
  curses.prefresh(pad, 1, 0, 1, 1, 8, 38);
  assertEquals(terminal.rows().slice(1, 9), [1, 2, 3, 4, 5, 6, 7, 8].map((y) => `│${lineOf(y)}│`));
  assert(terminal.sent.length < 70, JSON.stringify(terminal.sent));
});

Deno.test("refresh() shifts text within a line", () => {
  const line = lineOf(1, 30);
  assertEquals(change([line], ["12" + line]), "\r\x1b[2@12");
  assertEquals(change([line], [line.slice(3)]), "\r\x1b[3P");
});

Deno.test("refresh() erases runs of blanks", () => {
  const line = lineOf(1, 30);
  assertEquals(change([line], [""]), "\r\x1b[K");
  assertEquals(change([line], [line.slice(25).padStart(30)]), "\r\x1b[25X");
  assertEquals(change([line, line, line], ["", "", ""]), "\x1b[H\x1b[J");
});

Deno.test("refresh() takes the cheapest way to the cursor's place", () => {
  using terminal = openTerminal(30, 200);
  curses.mvaddstr(20, 100, "abc");
  curses.refresh();
  const ways = [[20, 101, "\b\b"], [20, 103, "bc"], [20, 110, "\x1b[7C"], [21, 110, "\x1b[B"], [
    21,
    0,
    "\r",
  ], [1, 4, "\x1b[2;5H"]] as const;
  for (const [y, x, way] of ways) {
    terminal.take();
    curses.move(y, x);
    curses.refresh();
    assertEquals([terminal.take(), terminal.cursor()], [way, [y, x]]);
  }
});

Deno.test("refresh() sends only the attributes that change, in one sequence", () => {
  using terminal = openTerminal(1, 9);
  curses.start_color();
  curses.use_default_colors();
  curses.init_pair(1, 1, 4);
  curses.init_pair(2, 2, 4);
  curses.refresh();
  terminal.take();
  curses.addch(0x61 | curses.A_BOLD | curses.COLOR_PAIR(1));
  curses.addch(0x62 | curses.A_BOLD | curses.A_UNDERLINE | curses.COLOR_PAIR(2));
  curses.addch(0x63);
  curses.refresh();
  assertEquals(terminal.take(), "\x1b[1;31;44ma\x1b[4;32mb\x1b[mc");
});

Deno.test("a large frame is synchronized, with the cursor hidden", () => {
  const numbers = Array.from({ length: 20 }, (_, y) => y);
  const sent = change(numbers.map(() => ""), numbers.map((y) => lineOf(y)));
  assertEquals([sent.slice(0, 14), sent.slice(-14)], [
    "\x1b[?2026h\x1b[?25l",
    "\x1b[?25h\x1b[?2026l",
  ]);
});

Deno.test("short writes and WouldBlock lose nothing", () => {
  using terminal = new Emulator(3, 8);
  let calls = 0;
  const writeSync = (bytes: Uint8Array) => {
    if (++calls % 3 === 0) throw new Deno.errors.WouldBlock();
    return terminal.writeSync(bytes.subarray(0, calls % 4));
  };
  curses.newterm("xterm", { writeSync }, null, { lines: 3, cols: 8 });
  curses.box(curses.stdscr, 0, 0);
  curses.mvaddstr(1, 1, "日本語");
  assertEquals(terminal.refreshed(), ["┌──────┐", "│日本語│", "└──────┘"]);
});

const REPAINTS = {
  "wrefresh(curscr)": () => curses.wrefresh(curses.curscr),
  "clearok()": () => curses.clearok(curses.stdscr, true),
  "redrawwin()": () => curses.redrawwin(curses.stdscr),
  "wredrawln()": () => curses.wredrawln(curses.stdscr, 1, 1),
  "endwin()": curses.endwin,
};

for (const [name, repaint] of Object.entries(REPAINTS)) {
  Deno.test(`a refresh after ${name} repairs what another program wrote`, () => {
    using terminal = openTerminal(2, 6);
    curses.addstr("ab\ncd");
    curses.refresh();
    terminal.writeSync(new TextEncoder().encode("\r\x1b[7mnoise"));
    repaint();
    assertEquals([terminal.refreshed(), terminal.look(1, 0)], [
      ["ab    ", "cd    "],
      "c fg=-1 bg=-1",
    ]);
  });
}

Deno.test("endwin() leaves the screen, and curs_set() lasts over it", () => {
  using terminal = openTerminal(1, 4);
  const state = () => [curses.isendwin(), terminal.modes().screen, terminal.modes().cursorHidden];
  assertEquals([curses.curs_set(0), curses.curs_set(3)], [1, curses.ERR]);
  curses.refresh();
  curses.endwin();
  assertEquals(state(), [true, "normal", false]);
  curses.refresh();
  assertEquals(state(), [false, "alternate", true]);
});

Deno.test("untouchwin() keeps changes back until touchline()", () => {
  using terminal = openTerminal(2, 2);
  curses.addstr("a\nb");
  curses.untouchwin(curses.stdscr);
  curses.touchline(curses.stdscr, 1, 1);
  assertEquals(terminal.refreshed(), ["  ", "b "]);
});

Deno.test("beep() rings, and flash() reverses the screen and back", () => {
  using terminal = openTerminal(1, 1);
  curses.beep();
  curses.flash();
  assertEquals(terminal.take(), "\x07\x1b[?5h\x1b[?5l");
});

Deno.test("endwin() leaves the cursor on a blank last line where mode 1049 is ignored", () => {
  using terminal = openTerminal(3, 4, { type: "screen" });
  terminal.xterm.parser.registerCsiHandler({ prefix: "?", final: "h" }, () => true);
  terminal.xterm.parser.registerCsiHandler({ prefix: "?", final: "l" }, () => true);
  curses.box(curses.stdscr, 0, 0);
  curses.refresh();
  curses.endwin();
  assertEquals([terminal.rows(), terminal.cursor()], [["┌──┐", "│  │", "    "], [2, 0]]);
});
