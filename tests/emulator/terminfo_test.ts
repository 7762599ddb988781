// The questions of terminfo, and a program's own sequences.
import { assertEquals } from "@std/assert";
import * as curses from "../../mod.ts";
import { Emulator, openTerminal } from "../support/emulator.ts";

const put = (name: string, ...values: number[]) =>
  curses.putp(curses.tparm(curses.tigetstr(name), ...values));

Deno.test("setupterm() needs no screen, and counts until del_curterm() or the next screen", () => {
  const ask = () => [curses.tigetnum("colors"), curses.tigetflag("bce"), curses.tigetstr("smcup")];
  assertEquals([ask(), curses.del_curterm()], [[-2, -1, null], curses.ERR]);
  assertEquals([curses.setupterm("vt100"), ask()], [curses.OK, [-1, 0, null]]);
  assertEquals([curses.setupterm(""), curses.tgetent("")], [curses.ERR, 0]);
  assertEquals([curses.tgetent(null, "dumb"), curses.tgetstr("cm"), curses.tgetstr("cr")], [
    1,
    null,
    "\r",
  ]);
  using _ = openTerminal(3, 7);
  assertEquals([ask(), curses.tigetnum("cols")], [[256, 1, "\x1b[?1049h"], 7]);
  assertEquals([curses.tgetent("linux"), ask()], [1, [8, 1, null]]);
  assertEquals([curses.del_curterm(), ask()[0]], [curses.OK, 256]);
});

Deno.test("an absent capability differs from a name of another kind", () => {
  using _ = openTerminal(1, 1);
  assertEquals(["am", "hc", "cols", "cr", "", "constructor"].map(curses.tigetflag), [
    1,
    0,
    -1,
    -1,
    -1,
    -1,
  ]);
  assertEquals(["it", "lm", "hc", "cr"].map(curses.tigetnum), [8, -1, -2, -2]);
  assertEquals(["cr", "mc5", "hc", "cols"].map(curses.tigetstr), ["\r", null, null, null]);
  assertEquals(
    ["kLFT5", "kmous"].map((name) => curses.keyname(curses.key_defined(curses.tigetstr(name)))),
    [
      "kLFT5",
      "KEY_MOUSE",
    ],
  );
  assertEquals([curses.use_extended_names(false), curses.tigetstr("kUP3")], [1, null]);
  assertEquals([curses.use_extended_names(true), curses.tigetstr("kUP3")], [0, "\x1b[1;3A"]);
});

Deno.test("the sequences do what their names say", () => {
  using terminal = openTerminal(4, 9);
  let title = "";
  terminal.xterm.onTitleChange((text) => title = text);
  curses.refresh();
  for (const text of [curses.tigetstr("tsl"), "Title", curses.tigetstr("fsl")]) curses.putp(text);
  put("cup", 2, 3);
  for (const color of [1, 12, 200]) {
    [put("setaf", color), put("setab", color + 1), curses.putp("x$<5*/>")];
  }
  [put("op"), put("bold"), put("hpa", 0), put("cuu", 2), curses.putp("y")];
  assertEquals([title, terminal.look(0, 0), ...[3, 4, 5].map((x) => terminal.look(2, x))], [
    "Title",
    "y fg=-1 bg=-1 bold",
    "x fg=1 bg=2",
    "x fg=12 bg=13",
    "x fg=200 bg=201",
  ]);
});

Deno.test("tparm() gives null for a malformed string", () => {
  const malformed = ["%", "%p", "%p0", "%{1", "%'a", "%z", "%P1", "%;", "%?%p1%tx", "%99999999d"];
  for (
    const text of [...malformed, "%p1".repeat(1e5), "%?".repeat(1e5), `%${" ".repeat(1e5)}`, null]
  ) {
    assertEquals(curses.tparm(text, 1), null, text?.slice(0, 12));
  }
  assertEquals([curses.tparm("%p1%d", NaN), curses.tiparm("%p1%:-4s|%p1%l%d", "é")], [
    null,
    "é   |2",
  ]);
});

Deno.test("tgoto() takes the column first, also with termcap's strings", () => {
  const texts = ["%i%p1%d;%p2%d", "%i%d;%d", "%r%2,%3%%", "%+ %+ ", "%.%."];
  assertEquals(texts.map((text) => curses.tgoto(text, 5, 17)), [
    "18;6",
    "18;6",
    " 5, 17%",
    "1%",
    "\x11\x05",
  ]);
});

Deno.test("tputs() hands each byte to a function", () => {
  const bytes: number[] = [];
  assertEquals(curses.tputs("é$<10>$<", 1, (byte) => bytes.push(byte)), curses.OK);
  assertEquals([bytes, curses.putp(null)], [[0xc3, 0xa9, 0x24, 0x3c], curses.ERR]);
});

for (const inline of [undefined, 2]) {
  for (
    const own of [
      "junk\r\n",
      "\x1b[41m\x1b(0\x1b[4h",
      "\x1b[2;3r",
      "\x1b7\x1b[B\x1b8",
      "\x1b]2;cut",
    ]
  ) {
    Deno.test(`the refresh after putp(${JSON.stringify(own)}) is right, inline: ${inline}`, () => {
      using terminal = new Emulator(5, 8);
      terminal.writeSync(new TextEncoder().encode("above\r\n"));
      curses.newterm(null, terminal, null, { lines: 5, cols: 8, inline });
      curses.addstr("one\ntwo");
      curses.refresh();
      curses.putp(own);
      curses.echochar("!");
      const top = inline ? 1 : 0;
      assertEquals([terminal.text(), terminal.look(top, 0), terminal.cursor()], [
        `${inline ? "above\n" : ""}one\ntwo!`,
        "o fg=-1 bg=-1",
        [top + 1, 4],
      ]);
    });
  }
}
