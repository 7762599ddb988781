// Wrapping and measuring text.
import { assert, assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import * as curses from "../../mod.ts";
import { openTerminal } from "../support/emulator.ts";
import { runs } from "../support/system.ts";

const CASES: [string, number, string][] = [
  ["the quick  brown fox", 9, "the quick|brown fox"],
  ["a well-known --flag -1", 7, "a well-|known|--flag|-1"],
  ["1990–2000", 7, "1990–|2000"],
  ["yes—never", 7, "yes—|never"],
  ["ab\u200bcdef", 5, "ab\u200b|cdef"],
  ["日本\u2060語", 4, "日|本\u2060語"],
  ["日本\u00a0語", 5, "日|本\u00a0語"],
  ["日本\u3000語", 4, "日本|語"],
  ["a abcdefghij", 4, "a|abcd|efgh|ij"],
  ["  ab cd", 4, "  ab|cd"],
  ["  abcd", 4, "abcd"],
  ["  abcdef", 4, "  ab|cdef"],
  ["one\r\n\ntwo   \n", 4, "one||two|"],
  ["", 4, ""],
  ["a\tb\tc", 10, "a       b|c"],
  ["a\x01\x01", 4, "a\x01|\x01"],
  ["日本語。「漢字」です", 6, "日本|語。|「漢|字」で|す"],
  ["👨‍👩‍👧👨‍👩‍👧e\u0301", 3, "👨‍👩‍👧|👨‍👩‍👧e\u0301"],
  ["日本", 1, "日|本"],
  ["ภาษาไทยง่ายมาก", 8, "ภาษาไทย|ง่ายมาก"],
  ["ພາສາລາວພາສາ", 6, "ພາສາ|ລາວ|ພາສາ"],
];

for (const [text, cols, rows] of CASES) {
  Deno.test(`wcswrap() breaks ${JSON.stringify(text)} at ${cols}`, () => {
    assertEquals(curses.wcswrap(text, cols), rows.split("|"));
  });
}

Deno.test("each coloured row opens and closes its own rendition and link", () => {
  const [link, end] = ["\x1b]8;;http://x/\x1b\\", "\x1b]8;;\x1b\\"];
  assertEquals(
    curses.wcswrap(`\x1b[1;31m${link}ab \x1b[22m cd${end}\x1b[m\x1b[2J e`, 3, { ansi: true }),
    [
      `\x1b[1;31m${link}ab\x1b[0m${end}`,
      `\x1b[31m${link}cd\x1b[0m${end}`,
      "e",
    ],
  );
  assertEquals(
    curses.wcstruncate("\x1b[31m日本語\x1b[m", 5, { ansi: true }),
    "\x1b[31m日本\x1b[0m",
  );
  assertEquals(["a", "日"].map(curses.wcswidth), [1, 2]);
});

Deno.test("wcstruncate() counts a tab as it is drawn", () => {
  assertEquals(curses.wcstruncate("a\tb\tc\td\te", 19), "a\tb\tc");
});

Deno.test("wrapped rows lose no letter, fit when they are drawn, and break alike in colour", async () => {
  const piece = fc.constantFrom(
    ..."abc  -\t\n日。「",
    "👍🏽",
    "e\u0301",
    "ภาษา",
    "\u200e",
    "\x1b[31m",
    "\x1b[m",
    "\x1b[4",
  );
  const property = fc.property(
    fc.array(piece, { size: "medium" }),
    fc.integer({ min: 2, max: 14 }),
    (pieces, cols) => {
      using _ = openTerminal(2, 40);
      const letters = (text: string) => text.replace(/\s/g, "");
      const text = pieces.join("");
      for (const ansi of [false, true]) {
        const rows = curses.wcswrap(text, cols, { ansi });
        if (!ansi) assertEquals(letters(rows.join("")), letters(text));
        for (const row of rows) {
          (ansi ? curses.mvaddansi : curses.mvaddstr)(0, 0, row);
          assert(curses.getcury(curses.stdscr) === 0 && curses.getcurx(curses.stdscr) <= cols, row);
        }
      }
      const whole = pieces.filter((one) => one !== "\x1b[4" && one !== "\u200e");
      const plain = (text: string) =>
        ["[31m", "[0m", "[m"].reduce((rest, one) => rest.replaceAll(`\x1b${one}`, ""), text);
      assertEquals(
        curses.wcswrap(whole.join(""), cols, { ansi: true }).map(plain),
        curses.wcswrap(plain(whole.join("")), cols),
      );
    },
  );
  await fc.assert(property, runs(300));
});

Deno.test("what wcstruncate() gives also fits as wcswidth() counts a tab", () => {
  assertEquals(curses.wcstruncate("main.ts\t120 lines", 12), "main.ts\t120");
});
