// Coloured output of other programs.
import { assert, assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import * as curses from "../../mod.ts";
import { Emulator, openTerminal } from "../support/emulator.ts";
import { runs } from "../support/system.ts";

const byte = fc.nat(255);
const code = fc.oneof(
  fc.constantFrom(
    ..."|0|1|2|3|4|5|7|8|9|22|23|24|25|27|28|29|31|39|44|49|92|103|4:3|4:0|58;5;1".split("|"),
  ),
  fc.tuple(fc.constantFrom("38;5;", "48:5:"), byte).map((parts) => parts.join("")),
  fc.tuple(fc.constantFrom("38;2;", "48:2::"), byte, byte, byte).map(([start, ...rgb]) =>
    start + rgb.join(start[2])
  ),
);
const piece = fc.oneof(
  fc.array(code, { minLength: 1, maxLength: 3 }).map((codes) => `\x1b[${codes.join(";")}m`),
  fc.constantFrom(
    "a",
    "word ",
    "x e\u0301",
    "0123456789ab",
    "\r\n",
    "\r",
    "\t",
    "\x07",
    "\x1b[K",
    "\x1b[2K",
  ),
  fc.constantFrom(
    "bc",
    "\x1b]8;id=1;http://a/\x07",
    "\x1b]8;;\x1b\\",
    "\x1b]2;title\x07",
    "\x1b[?25l",
    "\x1b(B",
  ),
);

Deno.test("coloured text looks the same drawn as printed", async () => {
  const [lines, cols] = [60, 12];
  const looks = (terminal: Emulator) =>
    Array.from(
      { length: lines },
      (_, y) =>
        Array.from({ length: cols }, (_, x) => `${terminal.look(y, x)} ${terminal.link(y, x)}`),
    );
  const property = fc.property(fc.array(piece, { minLength: 10, maxLength: 50 }), (pieces) => {
    using printed = new Emulator(lines, cols);
    printed.writeSync(new TextEncoder().encode(pieces.join("")));
    using drawn = openTerminal(lines, cols, { type: "xterm-direct" });
    curses.addansi(pieces.join(""));
    curses.refresh();
    assertEquals(looks(drawn), looks(printed));
  });
  await fc.assert(property, runs(150));
});

Deno.test("waddansi() starts from the window's rendition, returns to it, and leaves it", () => {
  using terminal = openTerminal(1, 6);
  curses.start_color();
  curses.init_pair(1, 3, 4);
  curses.attr_set(curses.A_BOLD, 1);
  curses.addansi("a\x1b[31;3mb\x1b[mc\x1b[42m");
  curses.addstr("d");
  curses.refresh();
  assertEquals([0, 1, 2, 3].map((x) => terminal.look(0, x)), [
    "a fg=3 bg=4 bold",
    "b fg=1 bg=4 bold italic",
    "c fg=3 bg=4 bold",
    "d fg=3 bg=4 bold",
  ]);
});

Deno.test("no other sequence shows or reaches the terminal, whole or cut short", () => {
  for (
    const one of [
      "\x1b[2J",
      "\x1b]52;c;eA==\x07",
      "\x1bP+q\x1b\\",
      "\x1bc",
      "\x9b5;5H",
      "\x1b[?1049l",
      "\x1b[>4;2m",
    ]
  ) {
    for (let length = 1; length <= one.length; length++) {
      using terminal = openTerminal(1, 6);
      terminal.refreshed();
      terminal.take();
      curses.addansi(`a${one.slice(0, length)}`);
      assertEquals([terminal.refreshed(), terminal.take()], [["a     "], "a"]);
    }
  }
});

Deno.test("a full row takes one newline, also from the next call, and erasing stays in the window", () => {
  using terminal = openTerminal(3, 6);
  curses.addstr("#".repeat(18));
  const win = curses.derwin(curses.stdscr, 3, 4, 0, 1);
  for (const text of ["ab日", "\n", "50%\r9\x1b[K"]) curses.waddansi(win, text);
  assertEquals(terminal.refreshed(), ["#ab日#", "#9   #", "######"]);
});

Deno.test("no colour changes when the pairs run out", () => {
  using terminal = openTerminal(1, 2, { type: "xterm-direct" });
  const pad = curses.newpad(40_001, 2);
  for (let i = 0; i < 40_000; i++) curses.waddansi(pad, `\x1b[38;2;1;${i >> 8};${i & 255}mx\n`);
  for (let i = 0; i < 20_000; i++) assert(curses.alloc_pair(i >> 8, i & 255) > 0);
  for (const y of [0, 20_000, 39_999]) {
    curses.prefresh(pad, y, 0, 0, 0, 0, 1);
    assertEquals(terminal.look(0, 0), `x fg=${0x10000 + y} bg=-1`);
  }
});

Deno.test("code 21 underlines, and CSI 1 K erases through the cursor", () => {
  using terminal = openTerminal(1, 5);
  curses.addansi("abc\x1b[21md\x1b[m\b\b\b\x1b[1K");
  assertEquals([terminal.refreshed(), terminal.look(0, 3)], [["  cd "], "d fg=-1 bg=-1 underline"]);
});

const ANSI = { ansi: true };

Deno.test("overstrike is bold or underlined, and takes its columns once", () => {
  using terminal = openTerminal(1, 9);
  const text = "N\bN_\ba_\bb\bb日\b日x\by\x1b[3mi\bij";
  curses.addansi(text);
  assertEquals([terminal.refreshed(), curses.wcswidth(text, ANSI)], [["Nab日yij "], 8]);
  assertEquals(
    [0, 1, 2, 3, 5, 6, 7].map((x) => terminal.look(0, x).split(" ").slice(3).join()),
    ["bold", "underline", "underline,bold", "bold", "", "bold,italic", "italic"],
  );
});

Deno.test("a spinner and a progress line leave only their last state", () => {
  using terminal = openTerminal(1, 6);
  const spinner = [..."⠙⠹⠸"].map((one) => `${one}\x1b[1G\x1b[0K`).join("") + "ok";
  curses.addansi(spinner);
  assertEquals([terminal.refreshed(), curses.wcswidth(spinner, ANSI)], [["ok    "], 2]);
  const progress = [1, 50, 100].map((share) => `Receiving objects: ${share}%`).join("\r");
  assertEquals(curses.wcswrap(`${progress}\r\n`, 12, ANSI), ["Receiving", "objects:", "100%", ""]);
});

Deno.test("wrapped and cut rows of grep's output leave a box's edge alone", () => {
  using terminal = openTerminal(4, 8);
  const line = "a \x1b[01;31m\x1b[Kmatch\x1b[m\x1b[K b";
  curses.box(curses.stdscr);
  curses.mvaddansi(1, 1, curses.wcswrap(line, 6, ANSI)[1]);
  curses.mvaddansi(2, 1, curses.wcstruncate(line, 6, ANSI));
  assertEquals(terminal.refreshed().slice(1, 3), ["│match │", "│a matc│"]);
});

Deno.test("measuring, cutting and wrapping agree with drawing", async () => {
  const part = fc.constantFrom(
    ..."ab_日\r\b\t\x07",
    ...["word ", "e\u0301", "👍🏽", "a\ba", "_\b日", "\u200e"],
    ...["K", "1K", "2K", "G", "5G", "2C", "3D", "1m", "31m", "m", "2J"].map((end) => `\x1b[${end}`),
  );
  const cells = (text: string) => {
    curses.erase();
    curses.addansi(text);
    const all = curses.snapshot_cells(curses.stdscr)![0];
    return all.map(({ chars, attrs, pair }) => chars === " " ? " " : `${chars}${attrs}/${pair}`);
  };
  const property = fc.property(fc.array(part, { maxLength: 14 }), fc.nat(12), (parts, cols) => {
    using _ = openTerminal(1, 140);
    const text = parts.join("") + "\x1b[m$";
    const drawn = cells(text);
    const visible = curses.wcswidth(curses.snapshot(curses.stdscr)![0].trimEnd());
    const width = curses.wcswidth(text, ANSI);
    assert(width >= visible && (width === visible || /[\r\bDG]/.test(text)), `${width}`);
    assertEquals(cells(curses.wcswrap(text, 140, ANSI)[0]), drawn);
    const cut = curses.wcstruncate(text, cols, ANSI);
    const end = curses.wcswidth(cut, ANSI);
    assert(end <= cols);
    assertEquals(cells(cut).slice(0, end), drawn.slice(0, end));
    const ink = (all: string[]) => all.filter((cell) => cell !== " ");
    const rows = curses.wcswrap(text, cols + 2, ANSI);
    assertEquals(rows.flatMap((row) => ink(cells(row))), ink(drawn));
    assert(rows.every((row) => curses.wcswidth(row, ANSI) <= cols + 2));
  });
  await fc.assert(property, runs(400));
});

Deno.test("tabs that nothing follows add no width to a line that has moves", () => {
  assertEquals(["a\t\t\x1b[K", "a\t\x1b[Kb"].map((text) => curses.wcswidth(text, ANSI)), [1, 9]);
});

Deno.test("after a full row, a backspace goes back from the last column, as on a terminal", () => {
  using terminal = openTerminal(2, 4);
  curses.addansi("abcd\bx");
  assertEquals(terminal.refreshed(), ["abxd", "    "]);
});
