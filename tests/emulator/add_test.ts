import { assertEquals } from "@std/assert";
import * as curses from "../../mod.ts";
import { openTerminal } from "../support/emulator.ts";

const { ERR, OK } = curses;

// From curs_add_wch(3x), with the tees as ncurses draws them.
const SYMBOLS = `BLOCK▮# BOARD▒# BTEE┴+ BULLET·o CKBOARD▒: DARROW↓v DEGREE°' DIAMOND◆+ GEQUAL≥>
  HLINE─- LANTERN☃# LARROW←< LEQUAL≤< LLCORNER└+ LRCORNER┘+ LTEE├+ NEQUAL≠! PIπ* PLMINUS±# PLUS┼+
  RARROW→> RTEE┤+ S1⎺- S3⎻- S7⎼- S9⎽_ STERLING£f TTEE┬+ UARROW↑^ ULCORNER┌+ URCORNER┐+ VLINE│|
  T_ULCORNER┏+ T_LLCORNER┗+ T_URCORNER┓+ T_LRCORNER┛+ T_LTEE┣+ T_RTEE┫+ T_BTEE┻+ T_TTEE┳+ T_HLINE━-
  T_VLINE┃| T_PLUS╋+ D_ULCORNER╔+ D_LLCORNER╚+ D_URCORNER╗+ D_LRCORNER╝+ D_RTEE╣+ D_LTEE╠+ D_BTEE╩+
  D_TTEE╦+ D_HLINE═- D_VLINE║| D_PLUS╬+`.split(/\s+/);

for (
  const [prefix, count, add] of [["WACS_", 54, curses.add_wch], ["ACS_", 32, curses.addch]] as const
) {
  Deno.test(`all ${count} ${prefix}* symbols show in Unicode and in ASCII`, () => {
    const symbols = SYMBOLS.slice(0, count);
    for (const utf8 of [true, false]) {
      using terminal = openTerminal(1, count, { utf8 });
      for (const symbol of symbols) add(Reflect.get(curses, prefix + symbol.slice(0, -2)));
      assertEquals(terminal.refreshed(), [
        symbols.map((symbol) => symbol.at(utf8 ? -2 : -1)).join(""),
      ]);
    }
  });
}

Deno.test("add_wch() replaces a character, in its rendition, and advances by its width", () => {
  using terminal = openTerminal(1, 5);
  curses.addstr("abcd");
  assertEquals(curses.mvadd_wch(0, 1, curses.setcchar("あ", curses.A_UNDERLINE)), OK);
  assertEquals(terminal.refreshed(), ["aあd "]);
  assertEquals([terminal.look(0, 1), terminal.cursor()], ["あ fg=-1 bg=-1 underline", [0, 3]]);
});

Deno.test("add_wch() adds a non-spacing character to the one before, and ignores its rendition", () => {
  using terminal = openTerminal(2, 3);
  for (const letter of "eあ") {
    curses.add_wch(letter);
    curses.add_wch(curses.setcchar("\u0301", curses.A_BOLD));
  }
  assertEquals(terminal.refreshed(), ["e\u0301あ\u0301", "   "]);
  assertEquals([terminal.look(0, 0), terminal.cursor()], ["e\u0301 fg=-1 bg=-1", [1, 0]]);
});

Deno.test("add_wch() wraps a wide character whole", () => {
  using terminal = openTerminal(2, 3);
  curses.addstr("xyz");
  curses.mvadd_wch(0, 2, "あ");
  assertEquals(terminal.refreshed(), ["xy ", "あ "]);
});

Deno.test("add_wch() moves for tab, newline, return and backspace, and spells other controls", () => {
  using terminal = openTerminal(3, 10);
  curses.addstr("0123456789");
  curses.move(0, 0);
  for (const character of "a\tb\n\bx\rcd\be\n\x01\x7f\x9b") curses.add_wch(character);
  assertEquals(terminal.refreshed(), ["a       b ", "ce        ", "^A^?~[    "]);
});

Deno.test("set_tabsize() moves the tab stops", () => {
  using terminal = openTerminal(1, 8);
  curses.set_tabsize(3);
  curses.addstr("a\tb\tc");
  assertEquals(terminal.refreshed(), ["a  b  c "]);
});

Deno.test("add_wch() writes the bottom right cell, gives ERR, and the terminal does not scroll", () => {
  for (const text of ["abcd", "abあ"]) {
    using terminal = openTerminal(2, 2);
    assertEquals([...text].map((character) => curses.add_wch(character)).at(-1), ERR);
    assertEquals(terminal.refreshed(), ["ab", text.slice(2)]);
    assertEquals(terminal.xterm.buffer.active.baseY, 0);
  }
});

Deno.test("scrollok() lets text scroll the region", () => {
  using terminal = openTerminal(4, 2);
  curses.mvaddstr(3, 0, "z");
  curses.scrollok(curses.stdscr, true);
  curses.setscrreg(1, 2);
  assertEquals(curses.mvaddstr(0, 0, "a\nb\nc\nd"), OK);
  assertEquals(terminal.refreshed(), ["a ", "c ", "d ", "z "]);
});

Deno.test("mvadd_wch() gives ERR outside the window and for a null one", () => {
  using terminal = openTerminal(1, 2);
  assertEquals([curses.mvadd_wch(0, 2, "x"), curses.mvwadd_wch(null, 0, 0, "x")], [ERR, ERR]);
  assertEquals(terminal.refreshed(), ["  "]);
});

Deno.test("addch() reads the least and greatest sequences of UTF-8 as a decoder does", () => {
  const sequences = `c2a1 dfbf e0a080 e09fbf ed9ea3 eda080 edbfbf ee8080 f0908080 f08fbfbf
    f09f9880 f48fbfbd f4908080`.split(/\s+/);
  for (const hex of sequences) {
    using _ = openTerminal(1, 8);
    const bytes = Uint8Array.from(hex.match(/../g), (pair) => parseInt(pair, 16));
    for (const byte of bytes) curses.addch(byte);
    assertEquals(curses.snapshot(curses.stdscr)[0].trimEnd(), new TextDecoder().decode(bytes), hex);
  }
});

Deno.test("add_wchstr() changes no cell if a later character is invalid", () => {
  using terminal = openTerminal(1, 8);
  curses.addstr("before");
  const cells = [curses.setcchar("a"), curses.setcchar("漢"), "b"];
  assertEquals(curses.mvadd_wchstr(0, 0, [...cells, "no"]), ERR);
  curses.refresh();
  assertEquals(terminal.rows(), ["before  "]);
  assertEquals(curses.mvadd_wchstr(0, 0, cells), OK);
  curses.refresh();
  assertEquals(terminal.rows(), ["a漢bre  "]);
});

Deno.test("addch() puts UTF-8 together from its bytes", () => {
  using terminal = openTerminal(1, 4);
  for (const byte of new TextEncoder().encode("éあ")) curses.addch(byte);
  assertEquals(terminal.refreshed(), ["éあ "]);
});

Deno.test("addnstr() counts code points", () => {
  using terminal = openTerminal(1, 5);
  curses.addnstr("𠮷ab", 2);
  assertEquals(terminal.refreshed(), ["𠮷a  "]);
});

Deno.test("add_wchstr() stops at the edge, and leaves the cursor", () => {
  using terminal = openTerminal(2, 4);
  curses.mvadd_wchstr(0, 0, ["a", curses.setcchar("あ"), "い"]);
  assertEquals([terminal.refreshed(), terminal.cursor()], [["aあ ", "    "], [0, 0]]);
});

Deno.test("echo_wchar() sends nothing but the character", () => {
  using terminal = openTerminal(2, 4);
  curses.echo_wchar("α");
  terminal.take();
  curses.echo_wchar("β");
  curses.echochar(0x63);
  assertEquals(terminal.take(), "βc");
  assertEquals([curses.snapshot(), curses.snapshot(curses.stdscr)], [
    terminal.rows(),
    terminal.rows(),
  ]);
});

Deno.test("echo_wchar() also shows what else is pending", () => {
  using terminal = openTerminal(2, 4);
  curses.refresh();
  curses.mvaddstr(1, 0, "old");
  curses.move(0, 0);
  for (const character of "aあ\u0301") curses.echo_wchar(character);
  assertEquals(terminal.rows(), ["aあ\u0301 ", "old "]);
});

Deno.test("the reading calls give back what was written", () => {
  using _ = openTerminal(1, 7);
  curses.add_wch(curses.setcchar("e\u0301", curses.A_BOLD, 300));
  curses.addstr("あ");
  curses.addch(curses.ACS_HLINE);
  assertEquals(curses.mvin_wch(0, 0), { chars: "e\u0301", attrs: curses.A_BOLD, pair: 300 });
  assertEquals(curses.mvin_wchnstr(0, 1, 3)!.map(({ chars }) => chars), ["あ", "─"]);
  assertEquals(curses.mvinchnstr(0, 3, 2), [curses.ACS_HLINE, 0x20]);
  assertEquals([curses.mvinnstr(0, 0, 3), curses.mvinstr(0, 4)], ["e\u0301あ", "   "]);
  assertEquals([1, 0x7f, 0x9b, 0xe1].map(curses.unctrl), ["^A", "^?", "~[", "M-a"]);
});

const CUTS: [string, () => unknown, string][] = [
  ["a letter over the left half", () => curses.mvaddch(0, 2, "x"), "あx う "],
  ["a letter over the right half", () => curses.mvaddch(0, 3, "x"), "あ xう "],
  ["a wide character over two halves", () => curses.mvadd_wch(0, 1, "え"), " え う "],
  ["a line", () => curses.mvhline(0, 1, 0, 4), " ────  "],
  ["a vertical line", () => curses.mvvline(0, 3, 0, 1), "あ │う "],
  ["clrtoeol()", () => (curses.move(0, 3), curses.clrtoeol()), "あ     "],
  ["insch()", () => curses.mvinsch(0, 3, "x"), "あ x う"],
  ["an insertion that pushes it off", () => curses.mvinsstr(0, 0, "xy"), "xyあい "],
  ["delch()", () => curses.mvdelch(0, 2), "あ う  "],
  ["a subwindow's erase", () => curses.werase(curses.derwin(curses.stdscr, 1, 2, 0, 1)), "    う "],
  [
    "copywin()",
    () => curses.copywin(curses.dupwin(curses.stdscr), curses.stdscr, 0, 1, 0, 0, 0, 3, false),
    " い う ",
  ],
];

for (const [name, cut, row] of CUTS) {
  Deno.test(`half a wide character does not survive ${name}`, () => {
    using terminal = openTerminal(1, 7);
    curses.addstr("あいう");
    curses.refresh();
    cut();
    curses.touchwin(curses.stdscr);
    assertEquals([terminal.refreshed(), curses.snapshot(curses.stdscr)], [[row], [row]]);
  });
}

Deno.test("half a wide character becomes a blank in its own rendition", () => {
  using terminal = openTerminal(1, 3);
  curses.add_wch(curses.setcchar("あ", curses.A_REVERSE));
  curses.mvaddch(0, 1, "x");
  curses.refresh();
  assertEquals(terminal.look(0, 0), "  fg=-1 bg=-1 reverse");
});

Deno.test("a boxed window over wide text is whole", () => {
  using terminal = openTerminal(2, 7);
  curses.addstr("あいう");
  curses.refresh();
  const win = curses.newwin(2, 4, 0, 1);
  curses.box(win, 0, 0);
  assertEquals(terminal.refreshed(win), [" ┌──┐  ", " └──┘  "]);
  curses.touchwin(curses.stdscr);
  assertEquals(terminal.refreshed(), ["あいう ", "       "]);
});
