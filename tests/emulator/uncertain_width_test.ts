// Whatever width a terminal gives a cluster, every other cell ends up in its own column.
import { assertEquals } from "@std/assert";
import { Buffer } from "@std/io";
import * as curses from "../../mod.ts";
import { Emulator, openTerminal, TABLES } from "../support/emulator.ts";
import { delay } from "../support/pty.ts";
import { run, temporaryFolder, testWith } from "../support/system.ts";

const CLUSTERS = [
  "❤️",
  "👨‍👩‍👧",
  "👍🏽",
  "🇯🇵",
  "1️⃣",
  "\u{1faea}",
  "😀",
  "कि",
  "🏴󠁧󠁢󠁳󠁣󠁴󠁿",
  "\u1112\u1161\u11ab",
];
const LINES = CLUSTERS.length + 2;
const COLS = 16;
const LETTERS = "abcdefghijklmnop";

/**
 * Draws each cluster over a row of letters, at each of the columns in turn. Returns the bytes, and
 * the screen with a `?` where a terminal may show anything.
 */
function draw(type: string, columns: number[]): { bytes: Uint8Array; expected: string[] } {
  const output = new Buffer();
  curses.newterm(type, output, null, { lines: LINES, cols: COLS });
  const last = columns.at(-1)!;
  for (const x of columns) {
    for (let y = 0; y < LINES; y++) {
      curses.mvaddstr(y, 0, LETTERS);
      // The last line has one too, where wrapping would scroll.
      if (y > 0) curses.mvaddstr(y, x, CLUSTERS[y % CLUSTERS.length]);
    }
    curses.refresh();
  }
  const row = `${LETTERS.slice(0, last)}??${LETTERS.slice(last + 2)}`;
  return { bytes: output.bytes(), expected: [LETTERS, ...Array(LINES - 1).fill(row)] };
}

const MOVES = [[0], [5], [COLS - 3], [COLS - 2], [4, 5], [6, 2], [COLS - 2, COLS - 4]];

for (const table of TABLES) {
  Deno.test(`letters beside clusters of uncertain width keep their columns on Unicode ${table}`, () => {
    for (const columns of MOVES) {
      using terminal = new Emulator(LINES, COLS, table);
      const { bytes, expected } = draw("xterm-256color", columns);
      terminal.writeSync(bytes);
      const shown = expected.map((row, y) =>
        [...row].map((letter, x) => letter === "?" ? "?" : terminal.cell(y, x).getChars()).join("")
      );
      assertEquals(shown, expected, `at ${columns}`);
    }
  });
}

Deno.test("emoji selectors on a letter in the last column leave its neighbour alone", () => {
  using terminal = openTerminal(2, 3, { table: "15-graphemes" });
  curses.addstr("abc\ufe0f\ufe0f");
  assertEquals(terminal.refreshed(), ["abc", "   "]);
});

testWith(
  ["tmux"],
  "letters beside clusters of uncertain width keep their columns in tmux",
  async () => {
    using folder = temporaryFolder();
    const tmux = (...args: string[]) =>
      run("tmux", ["-u", "-f/dev/null", `-S${folder.path}/socket`, ...args], {
        env: { LC_ALL: "C.UTF-8" },
      });
    let count = 0;
    /** The rows that tmux shows for the bytes. */
    const capture = async (bytes: Uint8Array, after: string): Promise<string[]> => {
      const file = `${folder.path}/${++count}`;
      Deno.writeFileSync(file, bytes);
      Deno.writeTextFileSync(file, `${after}\x1b]2;drawn\x07`, { append: true });
      tmux("new", "-d", `-s${count}`, `-x${COLS}`, `-y${LINES}`, `cat '${file}'; exec sleep 60`);
      while (tmux("display", "-p", `-t${count}:`, "#T") !== "drawn\n") await delay(5);
      return tmux("capture-pane", "-p", `-t${count}:`).split("\n", LINES);
    };
    try {
      for (const columns of MOVES) {
        const { bytes, expected } = draw("tmux-256color", columns);
        // A capture has no columns, so the clusters' own two are written over first.
        const covers = expected.slice(1).map((_, y) => `\x1b[${y + 2};${columns.at(-1)! + 1}H??`);
        assertEquals(await capture(bytes, covers.join("")), expected, `at ${columns}`);
      }
    } finally {
      tmux("kill-server");
    }
  },
);
