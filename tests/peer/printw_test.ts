import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import * as curses from "../../mod.ts";
import { openTerminal } from "../support/emulator.ts";
import { runs, testWith } from "../support/system.ts";

function printed(format: string, ...args: curses.Printable[]): string {
  const pad = curses.newpad(1, 2000);
  assertEquals(curses.wprintw(pad, format, ...args), curses.OK);
  return curses.mvwin_wchnstr(pad, 0, 0, curses.getcurx(pad))!.map(({ chars }) => chars).join("");
}

testWith(["libncursesw6"], "printw() prints numbers as snprintf does", async () => {
  using _ = openTerminal(1, 1);
  const withLast = (type: "i64" | "f64") =>
    ({
      name: "snprintf",
      parameters: ["buffer", "usize", "buffer", "i32", "i32", type],
      result: "i32",
    }) as const;
  // Deno's compiled calls do not tell a variadic function that a register holds a double. Its
  // general ones do, which a struct as the result brings about.
  const libc = Deno.dlopen("libc.so.6", {
    integer: withLast("i64"),
    float: { ...withLast("f64"), result: { struct: ["i32"] } },
  }).symbols;
  const flags = fc.subarray([..."-+ #0"]).map((some) => some.join(""));
  const integer = fc.oneof(
    fc.tuple(fc.constantFrom("", "h", "hh"), fc.oneof(fc.integer(), fc.constant(0))),
    fc.tuple(fc.constantFrom("l", "ll", "z", "j"), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)),
  );
  const float = fc.tuple(
    fc.constantFrom("", "l"),
    fc.oneof(
      fc.double(),
      fc.integer({ min: -9999, max: 9999 }).map((n) => n / 8),
      fc.integer({ min: -30, max: 30 }).map((n) => Number(`1e${n}`)),
      fc.constantFrom(0, -0, 9.9995, 0.00009999996, Infinity, -Infinity),
    ),
  );
  const conversion = fc.oneof(
    fc.tuple(fc.constantFrom(..."diuoxX"), integer),
    fc.tuple(fc.constantFrom(..."fFeEgG"), float),
  );
  const size = fc.integer({ min: -12, max: 24 });
  const property = fc.property(
    flags,
    size,
    size,
    conversion,
    (flags, width, precision, [letter, [length, value]]) => {
      const format = `%${flags}*.*${length}${letter}`;
      const bytes = new Uint8Array(2000);
      const start = [
        bytes,
        2000n,
        new TextEncoder().encode(`${format}\0`),
        width,
        precision,
      ] as const;
      if (/[fegFEG]/.test(letter)) libc.float(...start, Number(value));
      else libc.integer(...start, BigInt(value));
      const expected = new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
      // glibc drops the zeros that # asks for when %g rounds up into an exponent.
      fc.pre(!/#.*g/i.test(format) || !/1\.e/i.test(expected));
      assertEquals(printed(format, width, precision, value), expected);
    },
  );
  await fc.assert(property, runs(5000));
});

Deno.test("printw() counts columns, and reads no argument as a format", () => {
  using _ = openTerminal(1, 1);
  assertEquals(
    printed("%5s|%-4c|%c|%.3s|%s %%", "日本", "👍🏽", 0x8a9e, "e\u0301👨‍👩‍👧x", "%n%s"),
    " 日本|👍🏽  |語|e\u0301👨‍👩‍👧|%n%s %",
  );
  for (const text of ["", "a日本語日本語", "हिन्दी स्त्री हिन्दी", "a\tb\n\x1b", "🇯🇵".repeat(9)]) {
    assertEquals(curses.wcswidth(printed("%-8.8s", text)), 8);
  }
  assertEquals(
    printed("%d %x %d %.2f", 1.7e12, 2n ** 70n, -2.9, 5n),
    "1700000000000 400000000000000000 -2 5.00",
  );
});

Deno.test("printw() refuses a bad format or argument, and changes nothing", () => {
  using terminal = openTerminal(1, 8);
  for (const format of ["a%n", "a%p", "a%", "a%1048577d", "a%.1048577f", "a%1$d", "a%d%*d"]) {
    assertEquals(curses.mvprintw(0, 2, format, 1, 2e6, 1), curses.ERR, format);
  }
  assertEquals(curses.printw("%d", NaN), curses.ERR);
  assertThrows(() => curses.printw("a%-3d", "1"), TypeError, "%-3d");
  assertThrows(() => curses.printw("%d %s", 1), TypeError, "%s");
  assertEquals([terminal.refreshed(), terminal.cursor()], [["        "], [0, 0]]);
  assertEquals(curses.vw_printw(curses.stdscr, "%.1048576g", [0.5]), curses.OK);
  assertEquals(terminal.refreshed(), ["0.5     "]);
});
