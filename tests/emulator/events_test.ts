// What events() makes of the sequences of today's terminals.
import { assertEquals } from "@std/assert";
import * as curses from "../../mod.ts";
import { openTerminal } from "../support/emulator.ts";

async function eventsOf<T>(typed: string, setUp = () => {}): Promise<T[]> {
  using _ = openTerminal(9, 9, { typed });
  setUp();
  return await Array.fromAsync(curses.events()) as T[];
}

const idsOf = async (typed: string) => (await eventsOf<curses.KeyEvent>(typed)).map(({ id }) => id);

/** Each id, and the ways in which terminals send its key. `E` stands for ESC. */
const KEYS = {
  "a": ["a", "E[97u"],
  "Q": ["Q", "E[27;2;81~", "E[113:81;2u"],
  "語": ["語"],
  "1": ["1", "E[57400u"],
  "enter": ["\r", "\n", "EOM", "E[57414u"],
  "escape": ["E", "E[27u"],
  "tab": ["\t"],
  "space": [" "],
  "backspace": ["\x7f", "\b", "E[127u"],
  "pageup": ["E[5~", "E[57421u"],
  "f1": ["EOP", "E[11~", "E[[A", "E[P"],
  "f13": ["E[25~", "E[57376u"],
  "shift+tab": ["E[Z", "E[9;2u", "E[27;2;9~"],
  "shift+enter": ["E[13;2u", "E[27;2;13~"],
  "ctrl+enter": ["E[13;5u", "E[27;5;13~"],
  "ctrl+s": ["\x13", "E[115;5u", "E[27;5;115~", "E[115;69u", "E[1099::115;5u", "E[115;5:1u"],
  "ctrl+i": ["E[105;5u", "E[27;5;105~"],
  "ctrl+1": ["E[49;5u"],
  "ctrl+_": ["\x1f", "E[47;5u", "E[45:95;6u", "E[27;6;95~"],
  "ctrl+space": ["\0", "E[32;5u"],
  "ctrl+shift+a": ["E[97:65;6u", "E[27;6;65~"],
  "alt+f": ["Ef", "E[102;3u", "E[27;3;102~"],
  "alt+F": ["EF", "E[102;4u", "E[27;4;70~"],
  "alt+!": ["E!", "E[49:33;4u"],
  "alt+backspace": ["E\x7f", "E[127;3u"],
  "ctrl+alt+x": ["E\x18", "E[120;7u"],
  "ctrl+alt+shift+up": ["E[1;8A"],
  "super+c": ["E[99;9u"],
  "meta+c": ["E[99;33u"],
  "ctrl+hyper+c": ["E[99;21u"],
  "menu": ["E[57363u"],
  "ctrl+ç": ["E[231::92;5u"],
  "ctrl+ù": ["E[249::92;5u"],
  "ctrl+c": ["E[27;5;1089~", "E[27;5;968~", "E[27;5;1489~", "E[27;5;1572~", "E[27;5;3649~"],
  "alt+up": ["E[1;9A"],
  "ctrl+delete": ["E[3;5~", "E[3^"],
};

for (const [id, forms] of Object.entries(KEYS)) {
  Deno.test(`${id} has that id in each of its forms`, async () => {
    for (const form of forms) assertEquals(await idsOf(form.replace(/^E/, "\x1b")), [id], form);
  });
}

Deno.test("a release, a modifier by itself and a number that is no key give no event", async () => {
  assertEquals(await idsOf("\x1b[97;1:3u\x1b[57441;2u\x1b[99999999u\x1b[?5ux"), ["x"]);
});

Deno.test("getch() gives extended keys as their usual bytes", () => {
  using _ = openTerminal(1, 9, { typed: "\x1b[13;2u\x1b[27;5;13~\x1b[115;5u\x1b[102;3u\x1b[9;2u" });
  curses.keypad(curses.stdscr, true);
  assertEquals(Array.from({ length: 6 }, curses.getch), [10, 10, 0x13, 27, 102, curses.KEY_BTAB]);
});

Deno.test("keys after an Esc are kept unless they are a terminal's reply", async () => {
  for (const start of "^PX_]") {
    assertEquals(await idsOf(`\x1b${start}iabc\x1b[A`), [`alt+${start}`, ..."iabc", "up"]);
    assertEquals(await idsOf(`\x1b${start}${"x".repeat(300)}`), [
      `alt+${start}`,
      ..."x".repeat(300),
    ]);
    assertEquals(await idsOf(`\x1b${start}any\x1b\\x`), ["x"]);
  }
  assertEquals(await idsOf("\x1b_G\r\x1b_Gi=1;OK\x1b\\"), ["alt+_", "G", "enter"]);
});

Deno.test("a mouse event says what was done with which button", async () => {
  const typed = ["0M", "32M", "0m", "35M", "18M", "1m", "64M", "65M", "66M", "67M"]
    .map((report) => `\x1b[<${parseInt(report)};2;3${report.at(-1)}`).join("") +
    '\x1b[M"!!\x1b[M#!!';
  const events = await eventsOf<curses.MouseEvent>(typed, () => {
    curses.mousemask(curses.ALL_MOUSE_EVENTS | curses.REPORT_MOUSE_POSITION);
    curses.ungetmouse({ id: 0, x: 0, y: 0, z: 0, bstate: curses.BUTTON2_PRESSED });
  });
  assertEquals(
    events.map(({ action, button }) => `${action} ${button}`).join(", "),
    "press middle, press left, drag left, release left, move null, press right, release middle, " +
      "wheel up, wheel down, wheel left, wheel right, press right, release right",
  );
});

Deno.test("a paste has its lines", async () => {
  const [{ lines }] = await eventsOf<curses.PasteEvent>("\x1b[200~a\rb\r\n\nc\x1b[201~");
  assertEquals(lines, ["a", "b", "", "c"]);
});

Deno.test("events() ignores the properties of a program's own object", async () => {
  using terminal = openTerminal(1, 1, { typed: "a" });
  const app = { theme: "dark", screen: "menu", focus: 2, releases: [], extendedKeys: "no" };
  assertEquals((await Array.fromAsync(curses.events(app))).map(({ id }) => id), ["a"]);
  assertEquals(/1004h|2031h|>\d+u/.test(terminal.sent), false);
});

Deno.test("the methods of events() work without their object", async () => {
  using _ = openTerminal(1, 4, { typed: "ab" });
  const { next, return: end } = curses.events();
  assertEquals([(await next()).value.id, (await end()).done, (await next()).done], [
    "a",
    true,
    true,
  ]);
});

Deno.test("events() takes 1 for true, unless the object may be a program's own state", async () => {
  const typesWith = async (options) => {
    using _ = openTerminal(1, 4, { typed: "\x1b[Ia" });
    return (await Array.fromAsync(curses.events(options))).map(({ type }) => type).join();
  };
  assertEquals(await typesWith({ focus: 1 }), "focus,key");
  assertEquals(await typesWith({ focus: 0 }), "key");
  assertEquals(await typesWith({ focus: 1, signal: new AbortController().signal }), "key");
});
