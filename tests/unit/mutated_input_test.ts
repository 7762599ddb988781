// Real input with random damage. No parser may throw, hang or let a control through.
import { assert, assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import { Parser } from "../../internal/input/parser.ts";
import * as curses from "../../mod.ts";
import { withoutHanging } from "../support/hangs.ts";
import { runs } from "../support/system.ts";

/** A few of the samples, with pieces of them deleted, repeated or replaced by a byte. */
function mutated(samples: string[]): fc.Arbitrary<string> {
  const edit = fc.tuple(fc.nat(999), fc.nat(4), fc.nat(3), fc.option(fc.nat(255), { freq: 2 }));
  const whole = fc.array(fc.constantFrom(...samples), { minLength: 1, maxLength: 4 });
  return fc.tuple(whole, fc.array(fc.noBias(edit), { maxLength: 5 })).map(([parts, edits]) =>
    edits.reduce((text, [place, length, times, byte]) => {
      const at = place % (text.length + 1);
      const piece = byte === null ? text.slice(at, at + length) : String.fromCharCode(byte);
      return text.slice(0, at) + piece.repeat(times) + text.slice(at + length);
    }, parts.join(""))
  );
}

function test(name: string, samples: string[], check: (text: string) => void): void {
  Deno.test(name, async () => {
    const screen = curses.newterm(null, { writeSync: (bytes) => bytes.length }, null, { cols: 20 });
    const checkAll = (texts: string[]) => withoutHanging(() => texts.forEach(check));
    await fc.assert(
      fc.property(fc.array(mutated(samples), { size: "medium" }), checkAll),
      runs(30),
    );
    curses.delscreen(screen);
  });
}

function assertNoControlIsStored(): void {
  assertEquals(curses.snapshot(curses.stdscr)!.join("").match(/\p{Cc}/u), null);
}

test("damaged keys, reports and answers are all used up", [
  ...[
    "\x1b[1;5C",
    "\x1bOP",
    "\x1b[[A",
    "\x1b[3$",
    "\x1b[27;5;13~",
    "\x1b[119:87;4:2;87u",
    "日本👍",
  ],
  ...["\x1b[<0;12;7M", "\x1b[M #$", "\x1b[200~a\r\nb\x1b[201~", "\x1b[I", "\x1b[24;2R"],
  ...["\x1b]11;rgb:1e1e/1e1e/2e2e\x1b\\", "\x1bP>|kitty(0.41.1)\x1b\\", "\x1b[?62;4;22c"],
], (text) => {
  const [parser, bytes] = [new Parser(true), new TextEncoder().encode(text)];
  parser.isAnswer = () => true;
  parser.isExtended = bytes.length % 2 === 0;
  parser.push(bytes);
  for (let count = 0; parser.next(true, true);) assert(++count <= bytes.length);
  assertEquals(parser.unfinished, "nothing");
});

test("damaged output of other programs leaves only text", [
  "\x1b[01;31m\x1b[Kmatch\x1b[m\x1b[K 日本語\n",
  "\x1b[38;2;248;248;242;48;5;22m+ added\x1b[0K\x1b[0m\r\n",
  "\x1b]8;id=1;file:///a.ts\x1b\\a.ts\x1b]8;;\x07\t\x1b[4:3;58:5:1mwarning",
  "Receiving objects:  50%\r\x1b[2K\x1b[1G⠙ 👍🏽\x1b[3D\x1b[2A\x1b[J",
  "N\bNA\bA_\bx\x1b(B\x1b[?25l",
], (text) => {
  curses.erase();
  curses.addansi(text);
  assertNoControlIsStored();
  const view = new curses.Textview({ ansi: true, wrap: true });
  view.write(text);
  view.draw(curses.stdscr);
  assertNoControlIsStored();
  for (const row of curses.wcswrap(text, 9, { ansi: true })) {
    assert(curses.wcswidth(row, { ansi: true }) <= 9);
  }
});

test("a damaged string of terminfo gives a text or null", [
  "\x1b[%i%p1%d;%p2%dH",
  "\x1b[%?%p1%{8}%<%t3%p1%d%e%p1%{16}%<%t9%p1%{8}%-%d%e38;5;%p1%d%;m",
  "\x1b]4;%p1%d;rgb:%p2%{255}%*%{1000}%/%2.2X\x1b\\",
  "%p1%Pa%ga%' '%+%c%p3%l%:-4d%p3%s",
], (text) => {
  const result = curses.tparm(text, 3, 700, "name");
  assert(result === null || typeof result === "string");
});

test("a damaged format of printw() draws text, or fails and draws nothing", [
  "%-8s%5.1f%%",
  "%+08.3e %#x %lu\n",
  "%*d %.*s %c",
  "%g\t%5o %lld",
], (text) => {
  let status: number = curses.ERR;
  curses.erase();
  try {
    status = curses.printw(
      text,
      ...text.match(/%[^%a-z]*./g)?.map((one) => /s$/.test(one) ? "日\x1b" : 42) ?? [],
    );
  } catch (error) {
    if (!(error instanceof TypeError && error.message.startsWith("Cannot"))) throw error;
    assertEquals(curses.getyx(curses.stdscr), [0, 0]);
  }
  assert(status === curses.OK || status === curses.ERR);
  assertNoControlIsStored();
});
