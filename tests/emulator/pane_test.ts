// Panes and splits.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import * as curses from "../../mod.ts";
import { openTerminal } from "../support/emulator.ts";
import { runs } from "../support/system.ts";

const placeOf = (win) => [...curses.getbegyx(win), ...curses.getmaxyx(win)];

Deno.test("pane() places, clips and centres, and with no room has size 0", () => {
  using _ = openTerminal(10, 20);
  for (
    const [options, place] of [
      [{}, [0, 0, 10, 20]],
      [{ y: -3, x: 4 }, [7, 4, 3, 16]],
      [{ y: "center", x: "center", lines: "40%", cols: 5 }, [3, 7, 4, 5]],
      [{ y: "center", lines: 99, x: 18, cols: 9 }, [0, 18, 10, 2]],
      [{ y: -12, lines: 3, cols: 0 }, [0, 0, 1, 0]],
      [{ y: 30, cols: -1 }, [10, 0, 0, 0]],
      [{ lines: 2, cols: 6, border: true }, [1, 1, 0, 4]],
    ]
  ) assertEquals(placeOf(curses.pane(curses.stdscr, options)), place);
  assertEquals([curses.pane(null), curses.pane(curses.stdscr, { y: NaN })], [null, null]);
  assertThrows(() => curses.pane(curses.stdscr, { lines: "half" }), TypeError, "40%");
});

Deno.test("a pane cuts text, and a newline or an erase after a cut erases nothing", () => {
  for (const add of [curses.waddstr, curses.waddansi]) {
    using terminal = openTerminal(4, 6);
    curses.addstr(".".repeat(23));
    const win = curses.pane(curses.stdscr, { x: 1, lines: 3, cols: 4 });
    assertEquals(add(win, "abcde\u0301\u0301\nxy"), curses.OK);
    add(win, "z日\u0301本\n123e");
    add(win, "\u0301\tf");
    curses.wclrtoeol(win);
    curses.wclrtobot(win);
    add(win, "\nbelow\rmore");
    assertEquals(terminal.refreshed(), [".abcd.", ".xyz .", ".123e\u0301.", "..... "]);
  }
});

Deno.test("a pane that is kept shows at each refresh of its parent, and follows it", () => {
  using terminal = openTerminal(2, 8);
  const win = curses.newwin(1, 4, 0, 0);
  const inner = curses.pane(curses.pane(win, { x: 1 }), { x: 1 });
  terminal.refreshed(win);
  curses.waddch(inner, "a");
  curses.mvwin(win, 1, 4);
  terminal.refreshed(win);
  curses.waddch(inner, "b");
  assertEquals(terminal.refreshed(win)[1], "      ab");
  assertEquals(curses.wmouse_trafo(inner, 1, 7, false), [0, 1]);
  curses.wresize(win, 1, 3);
  assertEquals([curses.getmaxx(inner), curses.wenclose(inner, 1, 7)], [1, false]);
  assertEquals([curses.delwin(win), curses.getmaxx(inner)], [curses.OK, curses.ERR]);
});

Deno.test("attrs and pair style only the border and the title, which is cut and spelled out", () => {
  using terminal = openTerminal(3, 11);
  curses.addstr("#".repeat(32));
  const options = { border: curses.BORDER_ROUNDED, title: "\x1b日本", attrs: curses.A_BOLD };
  curses.waddstr(curses.pane(curses.stdscr, options), "x");
  assertEquals(terminal.refreshed(), ["╭─ ^[日… ─╮", "│x        │", "╰─────────╯"]);
  const isBold = ([y, x]) => terminal.look(y, x).includes("bold");
  assertEquals([[0, 0], [0, 3], [1, 1]].map(isBold), [true, true, false]);
});

Deno.test("splits leave no cell over, and shrink their shares before their last sizes", () => {
  using _ = openTerminal(1, 10);
  const widths = (sizes, gap = 0) =>
    curses.split_cols(curses.stdscr, sizes, { gap }).map(curses.getmaxx);
  assertEquals(widths(["*", "*", "*"]), [3, 4, 3]);
  assertEquals(widths(["25%", "25%", "50%"]), [3, 2, 5]);
  assertEquals(widths([6, "*", 3, 3]), [6, 0, 3, 1]);
  assertEquals(widths([2, "*"], 1), [2, 7]);
  assertEquals(widths(["*", 4], -1), [7, 4]);
  assertEquals(curses.split_lines(null, [1, "*"]), [null, null]);
});

Deno.test("borders join along shared edges in any order, and leave titles; a pop-up does not", async () => {
  const order = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });
  const property = fc.property(order, (order) => {
    using terminal = openTerminal(7, 20);
    const [upper, lower] = curses.split_lines(curses.stdscr, [3, "*"], { gap: -1 });
    const parts = [
      ...curses.split_cols(upper, [6, "*"], { gap: -1 }),
      ...curses.split_cols(lower, [13, "*"], { gap: -1 }),
    ];
    for (const i of order) curses.pane(parts[i], { border: true, title: i === 2 ? "a - b" : "" });
    curses.pane(parts[3], { y: "center", lines: 3, border: true });
    assertEquals(terminal.refreshed(), [
      "┌────┬─────────────┐",
      "│    │             │",
      "├─ a - b ───┬──────┤",
      "│           ┌──────┐",
      "│           │      │",
      "│           └──────┘",
      "└───────────┴──────┘",
    ]);
  });
  await fc.assert(property, runs(40));
});

Deno.test("no call on a pane of any size throws or draws outside it", async () => {
  const size = fc.nat(4);
  const calls = {
    waddstr: ["日本\tabcdef\n\x01👍🏽\b\b\r\n\n\n\n"],
    waddansi: ["\x1b[41m日本\t\x1b[9Cabc\x1b[K\n\x1b[2K\n\n\n"],
    waddch: [0x61],
    wechochar: [0x61],
    winsstr: ["日ab"],
    wdelch: [],
    winsertln: [],
    whline: [0, 9],
    box: [],
    wbkgd: [0x2d],
    wclrtobot: [],
    wmove: [1, 1],
    wrefresh: [],
    dupwin: [],
    scrollok: [true],
    snapshot: [],
    pane: [{ border: true, title: "title" }],
    split_cols: [["*", 2]],
  };
  const names = fc.array(fc.constantFrom(...Object.keys(calls)));
  const property = fc.property(size, size, names, (lines, cols, names) => {
    using terminal = openTerminal(6, 6);
    for (let y = 0; y < 6; y++) curses.mvhline(y, 0, ".", 6);
    const win = curses.pane(curses.stdscr, { y: 1, x: 1, lines, cols });
    for (const name of names) curses[name](win, ...calls[name]);
    assertEquals(terminal.refreshed(), curses.snapshot(curses.stdscr));
    for (let at = 0; at < 36; at++) {
      const [y, x] = [Math.floor(at / 6), at % 6];
      assert(curses.wenclose(win, y, x) || terminal.cell(y, x).getChars() === ".");
    }
  });
  await fc.assert(property, runs(300));
});

Deno.test("a pane inherits its parent's background", () => {
  using terminal = openTerminal(1, 4);
  curses.bkgdset(".".charCodeAt(0) | curses.A_UNDERLINE);
  const pane = curses.pane(curses.stdscr, { x: 1, cols: 2 });
  curses.werase(pane);
  curses.waddstr(pane, "a");
  assertEquals([terminal.refreshed(), terminal.look(0, 1)], [[" a. "], "a fg=-1 bg=-1 underline"]);
});

Deno.test("a pane on a pad takes the mouse only where the pad is shown", () => {
  using _ = openTerminal(6, 10);
  const pad = curses.newpad(9, 20);
  const pane = curses.pane(curses.pane(pad), { y: 1, x: 1 });
  const view = new curses.Textview({ lines: [..."abcdefgh"] });
  view.draw(pane);
  curses.prefresh(pad, 2, 2, 1, 1, 3, 5);
  const places = [[0, 1], [1, 0], [1, 1], [3, 5], [4, 5], [3, 6]];
  assertEquals(places.map((at) => view.locate(...at)), [null, null, 1, 3, null, null]);
  assertEquals(places.filter((at) => curses.wenclose(pane, ...at)), [[1, 1], [3, 5]]);
});

Deno.test("a part that gets no room takes no gap, and a size of 0 is a margin while there is room", () => {
  for (
    const [sizes, cols, gap, expected] of [
      [Array(12).fill(3), 11, 1, "aaa bbb ccc"],
      [Array(30).fill(3), 9, 1, "aaa bbb c"],
      [[3, "*", 3], 7, 1, "aaa ccc"],
      [[3, "*", 3], 9, 1, "aaa b ccc"],
      [["*", "*", "*"], 3, 1, "a b"],
      [[0, 2, "*", 0], 7, 1, " bb cc "],
      [[0, 2, "*", 0], 4, 1, "bb c"],
      [[3, "*", 3], 4, -1, "aacc"],
    ]
  ) {
    using terminal = openTerminal(1, cols);
    curses.split_cols(curses.stdscr, sizes, { gap }).forEach((part, i) =>
      curses.waddstr(part, String.fromCharCode(0x61 + i).repeat(9))
    );
    assertEquals(terminal.refreshed(), [expected]);
  }
});

Deno.test("a title or a footer that is cut says so", () => {
  for (
    const [cols, utf8, top] of [
      [14, true, "┌─ CPU 100% ─┐"],
      [11, true, "┌─ CPU … ─┐"],
      [7, true, "┌─ … ─┐"],
      [6, true, "┌────┐"],
      [11, false, "+- CPU ~ -+"],
    ]
  ) {
    using terminal = openTerminal(2, cols, { utf8 });
    curses.pane(curses.stdscr, { border: true, title: "CPU 100%", footer: "CPU 100%" });
    assertEquals(
      terminal.refreshed().map((row) => row.slice(1, -1)),
      Array(2).fill(top.slice(1, -1)),
    );
  }
});
