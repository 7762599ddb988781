// Holds the answers to terminfo's questions against the system's entries and its libtinfo.
import { assert, assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import * as curses from "../../mod.ts";
import { openTerminal } from "../support/emulator.ts";
import { ncursesLibrary, runs, testWith } from "../support/system.ts";
import { terminfo, TYPES } from "../support/terminfo.ts";

const cString = (text: string) => Uint8Array.from(`${text}\0`, (one) => one.charCodeAt(0));

function textAt(pointer: Deno.PointerValue): string | null {
  const view = pointer && new Deno.UnsafePointerView(pointer);
  let text = "";
  while (view?.getUint8(text.length)) text += String.fromCharCode(view.getUint8(text.length));
  return view && text;
}

function openTinfo() {
  const { symbols: c } = Deno.dlopen(
    ncursesLibrary("libtinfo.so.6"),
    {
      tiparm: { parameters: ["buffer", ...Array(9).fill("i64")], result: "pointer" },
    } as const,
  );
  return {
    tparm(text: string, values: (number | string)[]) {
      const kept = values.map((one) => typeof one === "string" ? pinned(cString(one)) : one);
      const words = kept.map((one) =>
        typeof one === "number" ? BigInt(one) : Deno.UnsafePointer.value(Deno.UnsafePointer.of(one))
      );
      return textAt(c.tiparm(cString(text), ...words));
    },
  };
}

function pinned(bytes: Uint8Array) {
  const copy = new Uint8Array(new ArrayBuffer(bytes.length));
  copy.set(bytes);
  return copy;
}

const PACKAGES = ["ncurses-term", "libncursesw6"] as const;

testWith(
  [...PACKAGES],
  "tparm() is libtinfo's on every string of the named terminals",
  async () => {
    const tinfo = openTinfo();
    const all = TYPES.flatMap((type) => Object.values(terminfo(type)));
    const strings = new Set(all.filter((one) => String(one).includes("%")) as string[]);
    const number = fc.oneof(fc.nat(1), fc.nat(20), fc.nat(255), fc.nat(0xffffff));
    const samples = await fc.sample(fc.array(number, { minLength: 9, maxLength: 9 }), runs(40));
    samples.push(Array(9).fill(223), Array(9).fill(255));
    assert(strings.size > 50);
    for (const text of strings) {
      for (const numbers of samples) {
        const isText = (i: number) => new RegExp(`%p${i + 1}%[sl]`).test(text);
        const values = numbers.map((value, i) => isText(i) ? `text${value}` : value);
        const where = JSON.stringify([text, values]);
        const expected = tinfo.tparm(text, values);
        // Later releases of 6.4 take a string argument only for a few capabilities of the current terminal.
        if (expected === null && values.some((value) => typeof value === "string")) continue;
        assertEquals(curses.tparm(text, ...values), expected, where);
      }
    }
  },
);

testWith([...PACKAGES], "tparm() is libtinfo's on random programs", async () => {
  const tinfo = openTinfo();
  const leaf = fc.constantFrom(..."%p1 %p2 %p9 %{0} %{7} %{99999} %'x' %ga %gB".split(" "));
  const { statements } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      leaf,
      fc.tuple(tie("value"), tie("value"), fc.constantFrom(..."+-*/m&|^=<>AO"))
        .map(([a, b, operation]) => `${a}${b}%${operation}`),
      fc.tuple(tie("value"), fc.constantFrom("%!", "%~")).map((parts) => parts.join("")),
    ),
    statement: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("x", "%%", "%i"),
      fc.tuple(
        tie("value"),
        fc.constantFrom(..."%d %3d %03d %:-4d %.3d %#x %2.2X %#o %Pa %PB".split(" "), "% d"),
      ).map((parts) => parts.join("")),
      fc.tuple(tie("value"), tie("statement"), tie("value"), tie("statement"), tie("statement"))
        .map(([a, b, c, d, e]) => `%?${a}%t${b}%e${c}%t${d}%e${e}%;`),
    ),
    statements: fc.array(tie("statement")).map((all) => `%p1%PB${all.join("")}`),
  }));
  const values = fc.array(fc.integer({ min: -99, max: 999 }), { minLength: 9, maxLength: 9 });
  await fc.assert(
    fc.property(statements, values, (text: string, values) => {
      assertEquals(curses.tparm(text, ...values), tinfo.tparm(text, values));
    }),
    runs(500),
  );
});

for (const type of TYPES) {
  testWith(["ncurses-term"], `${type} has the keys of its entry, and each is read back`, () => {
    const entry = terminfo(type);
    curses.setupterm(type);
    const names = Object.keys(terminfo("xterm"))
      .filter((name) => /^k(?!mous)/.test(name) && curses.tigetstr(name));
    assert(names.length >= 4);
    // An entry has the cursor's keys as they are after smkx, and Backspace as its packager likes.
    const usual = (text: unknown) => String(text).replace(/O([A-DFH])$/, "[$1");
    const differs = (name: string) => usual(curses.tigetstr(name)) !== usual(entry[name]);
    assertEquals(names.filter((name) => name in entry && name !== "kbs" && differs(name)), []);

    const typed = names.map(curses.tigetstr).join("");
    const read = (typed: string, type: string) => {
      using _ = openTerminal(1, 1, { type, typed });
      curses.keypad(curses.stdscr, true);
      curses.noecho();
      return names.map(() => curses.keyname(curses.getch()));
    };
    const xterms = terminfo("xterm");
    assertEquals(read(typed, type), read(names.map((name) => xterms[name]).join(""), "xterm"));
  });
}

testWith(["ncurses-term"], "each name of termcap is that of the same capability", () => {
  const { symbols } = Deno.dlopen(
    ncursesLibrary("libtinfo.so.6"),
    Object.fromEntries(
      ["bool", "num", "str"].flatMap((kind) => [`${kind}names`, `${kind}codes`])
        .map((name) => [name, { type: "pointer" } as const]),
    ),
  );
  const list = (name: string) => {
    const view = new Deno.UnsafePointerView(symbols[name] as Deno.PointerObject);
    const all = [];
    for (let one; (one = textAt(view.getPointer(8 * all.length)));) all.push(one);
    return all;
  };
  curses.setupterm("xterm-256color");
  const kinds = [
    ["bool", curses.tigetflag, curses.tgetflag],
    ["num", curses.tigetnum, curses.tgetnum],
    ["str", curses.tigetstr, curses.tgetstr],
  ] as const;
  for (const [kind, byName, byCode] of kinds) {
    const codes = list(`${kind}codes`);
    list(`${kind}names`).forEach((name, i) => {
      if (!name.startsWith("OT")) assertEquals(byCode(codes[i]), byName(name), name);
    });
  }
});
