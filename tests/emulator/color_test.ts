// Attributes and colours, as the emulator shows them.
import { assert, assertEquals } from "@std/assert";
import * as curses from "../../mod.ts";
import { openTerminal } from "../support/emulator.ts";

const { ERR, OK } = curses;

function openColorTerminal(type?: string) {
  const terminal = openTerminal(1, 8, { type });
  curses.start_color();
  curses.use_default_colors();
  return terminal;
}

Deno.test("each attribute shows, and ends", () => {
  const names = {
    BOLD: "bold",
    DIM: "dim",
    ITALIC: "italic",
    UNDERLINE: "underline",
    BLINK: "blink",
    REVERSE: "reverse",
    STANDOUT: "reverse",
    INVIS: "invisible",
  };
  for (const [name, look] of Object.entries(names)) {
    using terminal = openTerminal(1, 3);
    curses.attron(Reflect.get(curses, `A_${name}`));
    curses.addch("a");
    curses.attroff(Reflect.get(curses, `A_${name}`));
    curses.addch("b");
    curses.refresh();
    assertEquals([terminal.look(0, 0), terminal.look(0, 1)], [
      `a fg=-1 bg=-1 ${look}`,
      "b fg=-1 bg=-1",
    ]);
  }
});

Deno.test("there are 32,767 pairs", () => {
  using terminal = openColorTerminal();
  assertEquals([
    curses.init_pair(32767, 200, 9),
    curses.init_pair(32768, 1, 2),
    curses.init_pair(1, 256, 0),
  ], [OK, ERR, ERR]);
  curses.color_set(32767);
  curses.addch("a");
  curses.refresh();
  assertEquals([terminal.look(0, 0), curses.attr_get()![1]], ["a fg=200 bg=9", 32767]);
});

Deno.test("init_pair() repaints the cells that have the pair, and no others", () => {
  using terminal = openColorTerminal();
  curses.init_pair(1, 1, -1);
  curses.addch(0x61 | curses.COLOR_PAIR(1));
  curses.addstr("bbbb");
  curses.refresh();
  terminal.take();
  curses.init_pair(1, 2, 4);
  curses.refresh();
  assertEquals([terminal.look(0, 0), terminal.take().includes("b")], ["a fg=2 bg=4", false]);
});

Deno.test("#rrggbb is sent as it is, or as the terminal's nearest colour", () => {
  const nearest = {
    "xterm-direct": 0xff0a0a,
    "xterm-256color": 196,
    "xterm-16color": 9,
    "xterm": 1,
  };
  for (const [type, color] of Object.entries(nearest)) {
    using terminal = openColorTerminal(type);
    curses.color_set(curses.alloc_pair("#ff0a0a", -1));
    curses.addch("a");
    curses.refresh();
    assertEquals(terminal.look(0, 0), `a fg=${color} bg=-1`, type);
    assertEquals(curses.init_pair(2, "#12345", -1), ERR);
  }
});

Deno.test("alloc_pair() finds a pair again, and reuses its stalest when all are taken", () => {
  using _ = openColorTerminal();
  curses.init_pair(1, 1, 2);
  assertEquals([curses.alloc_pair(1, 2), curses.alloc_pair(3, 4), curses.alloc_pair(3, 4)], [
    1,
    2,
    2,
  ]);
  for (let i = 3; i <= 32767; i++) curses.alloc_pair(i & 255, 100 + (i >> 8));
  assertEquals([curses.alloc_pair(5, 6), curses.pair_content(1)], [2, [1, 2]]);
});

Deno.test("assume_default_colors() colours all that has no colour of its own", () => {
  using terminal = openColorTerminal();
  curses.addch("a");
  curses.refresh();
  curses.assume_default_colors(curses.COLOR_YELLOW, curses.COLOR_BLUE);
  curses.refresh();
  assertEquals([terminal.look(0, 0), terminal.look(0, 7)], ["a fg=3 bg=4", "  bg=4"]);
});

Deno.test("a coloured background is written out for a terminal that cannot erase with it", () => {
  for (const [type, blanks] of [["xterm", 0], ["screen", 8]] as const) {
    using terminal = openColorTerminal(type);
    curses.init_pair(1, 7, 4);
    curses.bkgd(curses.COLOR_PAIR(1));
    curses.refresh();
    assertEquals([terminal.look(0, 7), terminal.sent.split(" ").length - 1], ["  bg=4", blanks]);
  }
});

Deno.test("chgat() keeps a line a line, and changes a wide character whole", () => {
  using terminal = openColorTerminal();
  curses.addch(curses.ACS_HLINE);
  curses.addstr("あb");
  curses.mvchgat(0, 0, 2, curses.A_BOLD, 0);
  curses.refresh();
  assertEquals([0, 1, 3].map((x) => terminal.look(0, x)), [
    "─ fg=-1 bg=-1 bold",
    "あ fg=-1 bg=-1 bold",
    "b fg=-1 bg=-1",
  ]);
});

Deno.test("init_pair(0) leaves plain text and -1 in the default colours", () => {
  using terminal = openTerminal(1, 4);
  curses.start_color();
  curses.use_default_colors();
  curses.init_pair(1, -1, 4);
  assertEquals([curses.init_pair(0, 7, -1), curses.pair_content(0)], [curses.OK, [7, -1]]);
  curses.addch("a");
  curses.addch(0x62 | curses.COLOR_PAIR(1));
  curses.refresh();
  assertEquals([terminal.look(0, 0), terminal.look(0, 1)], ["a fg=-1 bg=-1", "b fg=-1 bg=4"]);
});

for (
  const [type, foreground, background, look] of [
    ["xterm", "#808080", -1, "x fg=7 bg=-1"],
    ["xterm", "#666666", "#000000", "x fg=7 bg=0"],
    ["xterm", 0, "#666666", "x fg=0 bg=7"],
    ["xterm", "#ffffff", "#c0c0c0", "x fg=7 bg=0"],
    ["xterm", "#101010", "#101010", "x fg=0 bg=0"],
    ["xterm-16color", "#808080", "#000000", "x fg=8 bg=0"],
    ["xterm-256color", "#020202", "#000000", "x fg=232 bg=16"],
  ] as const
) {
  Deno.test(`${foreground} on ${background} keeps greys grey and apart on ${type}`, () => {
    using terminal = openTerminal(1, 4, { type });
    curses.start_color();
    curses.use_default_colors();
    curses.color_set(curses.alloc_pair(foreground, background));
    curses.addch("x");
    curses.refresh();
    assertEquals(terminal.look(0, 0), look);
  });
}

Deno.test("A_STRIKEOUT shows on letters and blanks", () => {
  using terminal = openTerminal(1, 9);
  curses.attron(curses.A_STRIKEOUT);
  curses.addstr("a        ");
  curses.refresh();
  assertEquals([terminal.look(0, 0), terminal.look(0, 5)], [
    "a fg=-1 bg=-1 struck",
    "  fg=-1 bg=-1 struck",
  ]);
});

Deno.test("init_color() repaints its cells, and leaves the terminal's palette alone", () => {
  using terminal = openTerminal(1, 4, { type: "xterm-direct" });
  curses.start_color();
  curses.init_extended_pair(1, curses.COLOR_RED, 4);
  curses.addch(0x61 | curses.COLOR_PAIR(1));
  curses.refresh();
  assertEquals([curses.color_content(1), curses.color_content(196), curses.color_content(256)], [
    [680, 0, 0],
    [1000, 0, 0],
    null,
  ]);
  assertEquals([curses.init_color(1, 1000, 500, 0), curses.init_color(1, 1001, 0, 0)], [OK, ERR]);
  curses.refresh();
  assertEquals([terminal.look(0, 0), curses.extended_color_content(1)], [`a fg=${0xff8000} bg=4`, [
    1000,
    500,
    0,
  ]]);
  assert(curses.can_change_color() && !terminal.sent.includes("\x1b]"));
});

Deno.test("find_pair() finds a pair until free_pair() lets alloc_pair() have it", () => {
  using _ = openTerminal(1, 4);
  curses.start_color();
  const [first, second] = [curses.alloc_pair(1, 2), curses.alloc_pair(3, 4)];
  assertEquals([curses.find_pair(1, 2), curses.free_pair(first), curses.free_pair(first)], [
    first,
    OK,
    ERR,
  ]);
  assertEquals([curses.find_pair(1, 2), curses.alloc_pair(5, 6), curses.find_pair(3, 4)], [
    ERR,
    first,
    second,
  ]);
  curses.reset_color_pairs();
  assertEquals(curses.find_pair(3, 4), ERR);
});

Deno.test("#rgb is a colour, and COLOR_PAIR() warns once of an allocated pair that it cuts", () => {
  using _ = openColorTerminal();
  assertEquals(curses.pair_content(curses.alloc_pair("#f80", -1)), ["#ff8800", -1]);
  const [{ warn }, warnings] = [console, [] as string[]];
  console.warn = (text) => warnings.push(text);
  const pairs = Array.from(
    { length: 300 },
    (_, i) => curses.COLOR_PAIR(curses.alloc_pair(i >> 4, i & 15)),
  );
  console.warn = warn;
  assertEquals([curses.PAIR_NUMBER(pairs[299]), warnings.map((text) => text.split(":")[0])], [45, [
    "COLOR_PAIR(256) is pair 0",
  ]]);
});
