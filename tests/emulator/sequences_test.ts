// Sequences that terminals take differently.
import { assert, assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import * as sequences from "../../internal/render/output_sequences.ts";
import * as curses from "../../mod.ts";
import { Emulator, openTerminal } from "../support/emulator.ts";
import { MOVING_TEXT_SIZE, movingText } from "../support/moving_text.ts";
import { LIBRARY_FILES, read } from "../support/sources.ts";

/** The sequences of the source's table that every terminal in it implements. */
const COMMON = read("internal/render/output_sequences.ts").split("\n")
  .map((row) => row.split("|").slice(1, -1).map((cell) => cell.trim()))
  .filter((cells) => cells.length === 8 && cells.slice(1).every((cell) => cell === "yes"))
  .flatMap(([names]) => names.split(", "));
/** What changes no cell: modes, strings, questions, the character set and the stack of titles. */
const HARMLESS =
  /^(\[\?\d+[hlsr]|\[4l|\[[<>][\d;]*[umqc]|\[2[23];2t|\[6n|\[c|\[\d q|\(B|\](2|8|10|11|52);.*)$/;

function assertCommon(text: string): number {
  // deno-lint-ignore no-control-regex
  const all = text.match(/\x1b(\[[ -?]*[@-~]|\].*?\x1b\\|[ -/]*.)/g) ?? [];
  for (const one of all.map((one) => one.slice(1))) {
    const name = one[0] === "[" ? `CSI ${one.replace(/^.[\d;]*/, "")}` : `ESC ${one}`;
    assert(COMMON.includes(name) || HARMLESS.test(one), one);
  }
  return all.length;
}

Deno.test("every terminal of the table implements or ignores each sequence that has a name", () => {
  const texts = (value: unknown): string[] =>
    typeof value === "function"
      ? texts(value("1", "1"))
      : typeof value === "string"
      ? [value]
      : typeof value === "object"
      ? Object.values(value!).flatMap(texts)
      : [];
  // The styles of underlines go only to terminals that are known to take them.
  const { underline: _, underlineColor: __, ...named } = sequences;
  assert(assertCommon(texts(named).join("")) > 50);
  const source = read("internal/render/output_sequences.ts");
  for (
    const [heading, start] of [["The byte after ESC", "\x1b"], ["The last byte of a CSI", "\x1b[2"]]
  ) {
    const section = source.split(heading)[1].split("\n\n")[0];
    for (const [, byte] of section.matchAll(/= (0x\w+)/g)) {
      if (byte !== "0x5b") assertCommon(start + String.fromCharCode(Number(byte)));
    }
  }
  const senders = LIBRARY_FILES.filter((path) => /^(tty|internal\/(render|terminal))\//.test(path));
  assertEquals(senders.filter((path) => /\\x1b[^"]/.test(read(path))), [
    "internal/render/output_sequences.ts",
  ]);
});

Deno.test("every terminal of the table implements each sequence of random frames", async () => {
  for (const inline of [undefined, 16]) {
    const [lines, cols] = MOVING_TEXT_SIZE;
    using terminal = new Emulator(lines, cols);
    for (const play of await fc.sample(movingText(["漢", "👍🏽"]), { seed: 1, numRuns: 10 })) {
      curses.newterm(null, terminal, null, { lines, cols, inline });
      play(() => {});
      curses.endwin();
    }
    assert(assertCommon(terminal.sent) > 1000);
  }
});

Deno.test("text lands in its place where CSI < u restores the cursor", async () => {
  using terminal = openTerminal(3, 8, { typed: "x" });
  terminal.xterm.parser.registerCsiHandler(
    { prefix: "<", final: "u" },
    () => terminal.core._inputHandler.restoreCursor(),
  );
  curses.attron(curses.A_BOLD);
  curses.mvaddstr(2, 1, "ab");
  await Array.fromAsync(curses.events({ extendedKeys: true }));
  curses.addstr("c");
  assertEquals([terminal.refreshed()[2], terminal.look(2, 3)], [" abc    ", "c fg=-1 bg=-1 bold"]);
});

Deno.test("a hidden cursor is placed, unless leaveok() is on", () => {
  for (const inline of [undefined, 5]) {
    using terminal = new Emulator(5, 40);
    curses.newterm(null, terminal, null, { lines: 5, cols: 40, inline });
    curses.curs_set(0);
    curses.mvaddstr(4, 30, "status");
    curses.move(2, 6);
    curses.refresh();
    assertEquals(terminal.cursor(), [2, 6]);
    curses.leaveok(curses.stdscr, true);
    curses.mvaddstr(4, 0, "x");
    curses.move(2, 6);
    curses.refresh();
    assertEquals(terminal.cursor(), inline ? [0, 0] : [4, 1]);
  }
});

Deno.test("a title has no bidi control", () => {
  using terminal = openTerminal(1, 4);
  curses.set_title("a\u202eb\u2066c\u2028");
  curses.refresh();
  assert(terminal.sent.includes("]2;abc\x1b"));
});
