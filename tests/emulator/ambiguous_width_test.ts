// Terminals that draw characters of ambiguous width two columns wide.
import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import { eastAsianWidthType } from "npm:get-east-asian-width@1.4.0";
import * as curses from "../../mod.ts";
import { Emulator } from "../support/emulator.ts";
import { runs } from "../support/system.ts";

Deno.test("with ambiguousWidth: 2 such text takes two cells, and lines and symbols one", () => {
  const screen = curses.newterm(null, { writeSync: (bytes) => bytes.length }, null, {
    ambiguousWidth: 2,
  });
  const advance = (
    draw: () => unknown,
  ) => (curses.move(0, 0), draw(), curses.getcurx(curses.stdscr));
  const draws = [
    () => curses.addstr("○α\u0301a"),
    () => curses.addansi("×"),
    () => curses.add_wch("→"),
    () => curses.printw("%3s", "①"),
    () => curses.add_wch(curses.WACS_RARROW),
    () => curses.addch(curses.ACS_HLINE),
  ];
  assertEquals(draws.map(advance), [5, 2, 2, 3, 1, 1]);
  assertEquals([curses.wcswidth("○a"), curses.wcstruncate("○○", 3), curses.wcswrap("αβγ", 4)], [
    3,
    "○",
    ["αβ", "γ"],
  ]);
  curses.delscreen(screen);
});

Deno.test("an ambiguousWidth that is neither 1 nor 2 throws", () => {
  const open = () => curses.newterm(null, new Emulator(1, 1), null, { ambiguousWidth: 3 as 2 });
  assertThrows(open, RangeError, "ambiguousWidth is 3");
});

/** xterm.js with the widths of a terminal that is set up for East Asian text. */
function openWidening(lines: number, cols: number): Emulator {
  const terminal = new Emulator(lines, cols);
  const usual = terminal.core.unicodeService._activeProvider;
  const provider = Object.create(usual, { version: { value: "cjk" } });
  provider.wcwidth = (point: number) =>
    usual.wcwidth(point) === 1 && eastAsianWidthType(point) === "ambiguous"
      ? 2
      : usual.wcwidth(point);
  terminal.xterm.unicode.register(provider);
  terminal.xterm.unicode.activeVersion = "cjk";
  curses.newterm(null, terminal, null, { lines, cols, ambiguousWidth: 2 });
  return terminal;
}

Deno.test("every cell keeps its column on a terminal that widens", async () => {
  const text = fc.string({ unit: fc.constantFrom(..."○×①α→é─日ab "), minLength: 1, maxLength: 9 });
  const calls: ((text: string) => unknown)[] = [
    curses.addstr,
    curses.insstr,
    curses.addansi,
    (text) => curses.echo_wchar(text[0]),
    (text) => curses.ins_wch(text[0]),
    (text) => curses.add_wchstr([...text]),
    (text) => curses.hline(curses.ACS_DIAMOND, text.length),
    () => curses.wborder_set(curses.stdscr, ...curses.BORDER_DOUBLE),
    () => curses.delch(),
  ];
  const step = fc.tuple(fc.nat(2), fc.nat(11), fc.constantFrom(...calls), text);
  await fc.assert(
    fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
      using terminal = openWidening(3, 12);
      for (const [y, x, call, text] of steps) {
        curses.move(y, x);
        call(text);
        curses.refresh();
        // A line or a symbol is shown in ASCII.
        const same = (row: string) => row.replace(/[^○×①α→é日ab ]/g, "#");
        assertEquals(terminal.rows().map(same), curses.snapshot(curses.stdscr)!.map(same));
      }
    }),
    runs(150),
  );
});
