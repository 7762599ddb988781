// Other programs' output in a Textview: it looks as it does through waddansi(), and on a terminal.
import { assert, assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import * as curses from "../../mod.ts";
import { Emulator, openTerminal } from "../support/emulator.ts";
import { runs } from "../support/system.ts";

const ANSI = { ansi: true };
const csi = (ends: string) => ends.split(" ").map((end) => `\x1b[${end}`);
const textOf = (view) => Array.from({ length: view.length }, (_, i) => view.at(i));

function looksOf(terminal: Emulator): string[] {
  const { rows, cols } = terminal.xterm;
  const look = (y, x) => `${terminal.look(y, x)} ${terminal.link(y, x) ?? ""}`;
  return Array.from(
    { length: rows },
    (_, y) => Array.from({ length: cols }, (_, x) => look(y, x)).join("|"),
  );
}

/** What the terminal shows after some drawing on an erased screen. */
function drawn(terminal: Emulator, draw: () => unknown): string[] {
  curses.erase();
  draw();
  curses.refresh();
  return looksOf(terminal);
}

function writeInChunks(view, text: string, sizes: number[], after = () => {}): void {
  const bytes = new TextEncoder().encode(text);
  for (let at = 0, i = 0; at < bytes.length; after()) {
    view.write(bytes.subarray(at, at += sizes[i++ % sizes.length]));
  }
}

const PIECES = [
  ..."ab_ 日\r\b\t\n\x07\u0301\u200e",
  ...["word ", "e\u0301", "👍🏽", "❤\ufe0f", "a\ba", "_\b日", "日\b\b日", "\r\n", "\x1b(B"],
  ...csi("K 1K 2K G 5G 2C 3D 1m 4m 7m 31m 42m 49m m 2J A"),
  ...["\x1b]8;;http://x/\x1b\\", "\x1b]8;;\x07", "\x1bP+q"],
];
/** Each makes its line too long to be kept as it was given. */
const LONG = ["\r50% \x1b[33mdone", "\x1b[2K\x1b[1G⠙ ", "/\b-\b", "\x1b[32m"].map((one) =>
  one.repeat(1100)
);
const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 4 }), fc.nat(300).map((n) => n + 1)), {
  minLength: 1,
});

Deno.test("any text, in any chunks, looks in a view as it does through waddansi()", async () => {
  const piece = fc.oneof(
    { arbitrary: fc.constantFrom(...PIECES), weight: 15 },
    { arbitrary: fc.constantFrom(...LONG), weight: 1 },
  );
  const property = fc.property(
    fc.array(piece, { maxLength: 24, size: "max" }),
    sizes,
    (pieces, sizes) => {
      const text = pieces.join("");
      using terminal = openTerminal(text.split("\n").length, 210);
      const view = new curses.Textview(ANSI);
      for (const one of pieces) {
        writeInChunks(
          view,
          one,
          one.length > 99 ? [997] : sizes,
          () => view.bottom,
        );
      }
      const expected = drawn(terminal, () => curses.addansi(text));
      assertEquals(drawn(terminal, () => view.draw(curses.stdscr)), expected);
      const whole = new curses.Textview(ANSI);
      whole.write(text);
      assertEquals(textOf(view), textOf(whole));
    },
  );
  await fc.assert(property, runs(250));
});

Deno.test("a long line that grows and changes wraps, pans and matches as if it had come at once", async () => {
  const words = fc.constantFrom(
    ..."a 日\t",
    "word ",
    "e\u0301",
    "-",
    "x".repeat(30),
    "\x1b[44m",
    "\x1b[m",
  );
  const moves = fc.constantFrom(...csi("700D 3D 1K K 300G"), "\b", "\r");
  const stretch = fc.tuple(
    fc.array(words, { minLength: 1 }),
    fc.nat(200),
    fc.array(moves, { maxLength: 1 }),
  )
    .map(([words, count, moves]) => words.join("").repeat(count) + moves.join(""));
  const property = fc.property(
    fc.array(stretch, { minLength: 3 }),
    fc.boolean(),
    fc.boolean(),
    (parts, wrap, ansi) => {
      using terminal = openTerminal(6, 23);
      const [view, whole] = [0, 1].map(() => new curses.Textview({ ansi, wrap, follow: true }));
      const text = "start ".repeat(700) + parts.join("");
      const look = (view) => {
        view.left = Math.max(curses.wcswidth(view.at(0), ANSI) - 20, 0);
        return drawn(terminal, () => view.draw(curses.stdscr));
      };
      for (const one of [view, whole]) one.find(/^s|d \w|日$/);
      writeInChunks(view, text, [611, 1, 2, 1500], () => view.draw(curses.stdscr));
      whole.replace([text.replace(/\r$/, "")]);
      assertEquals([view.at(0), look(view)], [whole.at(0), look(whole)]);
      const rows = ansi && curses.wcswrap(text, 23, ANSI).slice(-6);
      if (!wrap || !rows || text.endsWith("\r")) return;
      view.find(null);
      assertEquals(
        look(view),
        drawn(terminal, () => rows.forEach((row, y) => curses.mvaddansi(y, 0, row))),
      );
    },
  );
  await fc.assert(property, runs(40));
});

Deno.test("erasing in a colour fills the row, in a view and after wcswrap()", () => {
  using terminal = openTerminal(3, 10);
  const text = "\x1b[42m+ added line\x1b[K\x1b[m\nnext";
  const view = new curses.Textview({ ansi: true, wrap: true });
  view.write(text);
  const wrapped = (cols) => () =>
    curses.wcswrap(text, cols, ANSI).forEach((row, y) => curses.mvaddansi(y, 0, row));
  const greens = (draw) => drawn(terminal, draw).map((row) => row.match(/bg=2/g)?.length ?? 0);
  assertEquals(greens(() => view.draw(curses.stdscr)), [10, 10, 0]);
  assertEquals([greens(wrapped(10)), greens(wrapped(8))], [[10, 10, 0], [8, 8, 0]]);
  view.wrap = false;
  view.left = 8;
  assertEquals(greens(() => view.draw(curses.stdscr)), [10, 0, 0]);
  assertEquals(curses.wcswrap("\x1b[42ma\x1b[K", Infinity, ANSI), [
    "\x1b[42ma\x1b[0m\x1b[42m\x1b[K\x1b[0m",
  ]);
});

Deno.test("a progress line does not take the colour of the line before it", () => {
  using terminal = openTerminal(2, 10);
  const view = new curses.Textview(ANSI);
  view.write("\x1b[31mwarning\n\x1b[0m");
  for (let i = 0; i < 1000; i++) view.write("\rdone 50%");
  view.draw(curses.stdscr);
  assertEquals([terminal.refreshed()[1], terminal.look(1, 0)], ["done 50%  ", "d fg=-1 bg=-1"]);
});

Deno.test("an unfinished line counts once it has had something to show", () => {
  const lengthOf = (text: string, ansi = true) => {
    const view = new curses.Textview({ ansi });
    view.write(`done\n${text}`);
    return view.length;
  };
  const endings = [
    "",
    "\x1b[0m",
    "\r\x1b[K\x1b[",
    LONG[3],
    "a",
    "\t",
    "a\r\x1b[K",
    "\x1b[42m\x1b[K",
  ];
  assertEquals(endings.map((text) => lengthOf(text)), [1, 1, 1, 1, 2, 2, 2, 2]);
  assertEquals(["", "\r", "\x1b[0m"].map((text) => lengthOf(text, false)), [1, 2, 2]);
});

Deno.test("a sequence that never ends takes the rest of its line, and no more", () => {
  const view = new curses.Textview(ANSI);
  for (
    const chunk of [
      "a\x1bP",
      ...Array(9).fill("#".repeat(3000)),
      "\x1b",
      "\\b\x1b]",
      "#".repeat(5000),
      "\nc",
    ]
  ) {
    view.write(chunk);
  }
  assertEquals(textOf(view), ["ab", "c"]);
});

Deno.test("a written line goes on as the next after 16 million code units", () => {
  for (const ansi of [false, true]) {
    const view = new curses.Textview({ ansi });
    view.write("x".repeat(16e6) + "\r\n" + "x".repeat(16e6 - 1) + "😀y\nz");
    assertEquals(textOf(view).map((line) => line.length), [16e6, 16e6 - 1, 3, 1]);
  }
});

const REWRITE = { ansi: true, rewrite: true };

Deno.test("with rewrite, a view shows what a terminal does after moves up and down", async () => {
  const piece = fc.constantFrom(
    ...["word ", "layer 42%", "\r\n", "\r\n", "\r", "\x1bM", "\x1bD", "\x1bE", "\x1b7", "\x1b8"],
    ...csi("s u A 2A 9A F 2F B 2B E 2E J 0J K 2K G 3C 32m 44m m"),
  );
  const property = fc.property(
    fc.array(piece, { maxLength: 30, size: "max" }),
    sizes,
    (pieces, sizes) => {
      // A terminal scrolls at ESC M on its first row, and restores a cursor that was never saved to there.
      const text = `\x1b7${pieces.join("").replaceAll("\x1bM", "\x1b[B\x1bM")}`;
      using printed = new Emulator(16, 280);
      printed.writeSync(new TextEncoder().encode(text));
      const scrolled = printed.xterm.buffer.active.baseY;
      // A terminal cannot go up into its history, and fills an erased row with the background colour.
      fc.pre(scrolled === 0 && !/44m.*J/s.test(text));
      using terminal = openTerminal(16, 280);
      const view = new curses.Textview(REWRITE);
      writeInChunks(view, text, sizes, () => view.draw(curses.stdscr));
      assertEquals(drawn(terminal, () => view.draw(curses.stdscr)), looksOf(printed));
    },
  );
  await fc.assert(property, runs(120));
});

Deno.test("with rewrite, progress of several lines leaves only its last state", () => {
  const frame = (share: number) => [0, 1, 2].map((i) => `\x1b[2Klayer ${i}: ${share}%\n`).join("");
  const text = `pulling\n${[0, 50, 100].map(frame).join("\x1b[3A")}`;
  const linesWith = (options, ...chunks: string[]) => {
    const view = new curses.Textview(options);
    chunks.forEach((chunk) => view.write(chunk));
    return textOf(view);
  };
  const last = ["pulling", "layer 0: 100%", "layer 1: 100%", "layer 2: 100%"];
  assertEquals([linesWith(REWRITE, text), linesWith(ANSI, text).length], [last, 10]);
  assertEquals(linesWith({ ...REWRITE, maxLines: 2 }, ...text), last.slice(2));
  assertEquals(linesWith({ ...REWRITE, maxLines: 2 }, text, "\x1b[3A\x1b[J"), ["pulling"]);
  assertEquals(linesWith({ ...REWRITE, lines: ["a", "bcd"] }, "\x1b[Ax"), ["a", "xcd"]);
  assertEquals(linesWith({ rewrite: true }, "a\n\x1b[A"), ["a", "\x1b[A"]);
  for (const clear of ["\x1b[2J", "\x1bc", "\x1b[H\x1b[2J\x1b[3J", "\x1b[1;1H\x1b[0J"]) {
    assertEquals(linesWith(REWRITE, text, "part", clear, "\x1b[9Anew\n"), ["new"], clear);
  }
  assertEquals(linesWith(REWRITE, "a\n\x1b[Hb\x1b[J\x1b[5H\x1b[J"), ["a", "b"]);
  assertEquals(linesWith(REWRITE, "a\x1b[Eb\x1b[2Bc\x1b[Fd"), ["a", "b", "d", " c"]);
  assertEquals(linesWith(REWRITE, "a\x1b8b\x1b[s1\n\x1b[u\x1b[1u2\x1b[1;9s3\x1b[u4"), ["ab43"]);
  assertEquals(linesWith(REWRITE, "a\x1b7\n\x1b[2Jbc\x1b8d"), ["bd"]);
  const many = linesWith(REWRITE, "-\n".repeat(300), "-\x1b[999Fx\x1b[999Ey");
  assertEquals([many.length, many.indexOf("x"), many.indexOf("y")], [301, 101, 300]);
});

Deno.test("with rewrite, ESC c ends a colour, and a cleared view follows again", () => {
  using terminal = openTerminal(2, 4);
  const view = new curses.Textview({ ...REWRITE, follow: true });
  view.write("\x1b[31m1\n2\n3\n");
  view.draw(curses.stdscr);
  view.scroll(-1);
  view.write("\x1bca\nb\nc\n");
  view.draw(curses.stdscr);
  assertEquals([terminal.refreshed(), terminal.look(0, 0)], [["b   ", "c   "], "b fg=-1 bg=-1"]);
  assert(view.follow);
});

Deno.test("a link carries over a reset and a line end", () => {
  for (const start of ["\x1b]", "\x9d"]) {
    using terminal = openTerminal(2, 2);
    const view = new curses.Textview(ANSI);
    view.write(`${start}8;;http://x/\x07\x1b[1ma\x1b[0m\x1b[3m\nb`);
    view.draw(curses.stdscr);
    curses.refresh();
    assertEquals([terminal.link(1, 0), terminal.look(1, 0)], [
      "http://x/",
      "b fg=-1 bg=-1 underline italic",
    ]);
  }
});
