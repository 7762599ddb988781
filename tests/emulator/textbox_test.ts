// Editing text in a Textbox.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import * as curses from "../../mod.ts";
import { openTerminal } from "../support/emulator.ts";
import { runs } from "../support/system.ts";

const [LEFT, UP, DOWN, UNDO] = ["\x1b[D", "\x1b[A", "\x1b[B", "\x1f"];
const paste = (text: string) => `\x1b[200~${text}\x1b[201~`;

/** The text with a bar at the cursor, the rows, the terminal's cursor, and the keys that were left. */
async function edit(typed: string, options: curses.TextboxOptions = {}, lines = 1) {
  using terminal = openTerminal(lines, 8, { typed });
  const box = new curses.Textbox(options);
  const left = [];
  box.draw(curses.stdscr);
  for await (const event of curses.events()) {
    if (!box.handle(event)) left.push(event.id);
    box.draw(curses.stdscr);
  }
  const text = `${box.value.slice(0, box.cursor)}|${box.value.slice(box.cursor)}`;
  return { text, rows: terminal.text(), cursor: terminal.cursor(), left, sent: terminal.sent };
}

const EDITS = {
  [`a👨‍👩‍👧e\u0301${LEFT}\x7f`]: "a|e\u0301",
  "🇯🇵🇫🇷\x02\x04": "🇯🇵|",
  "one two-3\x1bb\x1bb\x1bd": "one |-3",
  "one two-3\x17": "one |",
  "one two\x1b\x7f\x1b\x7f\x19\x19": "one twoone two|",
  "one two\x01\x1b[1;5C\x0b\x01\x19": " two|one",
  "one two\x1b[1;5D\x15\x05\x19": "twoone |",
  "one two\x01\x1bd\x1bd\x19": "one two|",
  "नमस्ते\x7f": "नमस्त|",
  "น้ำ\x7f\x7f": "น|",
  "a🇯🇵e\u0301\x7f\x7f": "a|",
  "今日は天気\x1bb": "今日は|天気",
  "我们喜欢学习\x01\x1bf": "我们|喜欢学习",
  "ภาษาไทย\x17": "ภาษา|",
  [`one two${UNDO}`]: "one |",
  [`a${paste("b\r\nc\x15")}`]: "ab c\x15|",
  [`a${paste("b c")}${UNDO}`]: "a|",
};
for (const [typed, text] of Object.entries(EDITS)) {
  Deno.test(`a Textbox makes ${JSON.stringify(text)} of ${JSON.stringify(typed)}`, async () => {
    assertEquals((await edit(typed)).text, text);
  });
}

Deno.test("a Textbox on one line pans, takes a click, and leaves other keys alone", async () => {
  const { text, rows, cursor, left } = await edit(`0123日本語\t\r${UP}\x1b[<0;4;1M\x1b`);
  assertEquals([text, rows, cursor, left], ["0123日|本語", "3日本語", [0, 3], [
    "tab",
    "enter",
    "up",
    "escape",
  ]]);
});

Deno.test("a mask shows once for each cluster, and maxLength counts clusters", async () => {
  const { text, rows, sent } = await edit(`s👍🏽${paste("cret")}x\u0301`, {
    mask: "•",
    maxLength: 4,
  });
  assertEquals([text, rows, /cr|👍/.test(sent)], ["s👍🏽cr\u0301|", "••••", false]);
  assertThrows(() => new curses.Textbox({ mask: "ab" }), RangeError, "mask");
});

Deno.test("a multi-line Textbox wraps and scrolls, and Up and Down keep their column", async () => {
  const { text, rows, cursor } = await edit(
    `first one\rx\r日本語だ${LEFT}${UP}${UP}${UP}${DOWN}${DOWN}${DOWN}`,
    { multiline: true },
    3,
  );
  assertEquals([text, rows, cursor], ["first one\nx\n日本語|だ", "one\nx\n日本語だ", [2, 6]]);
});

Deno.test("after any edits a Textbox shows what a new one does, and undoes them all", async () => {
  const ids =
    "left right up down home end backspace delete enter ctrl+w ctrl+k ctrl+y alt+b ctrl+home".split(
      " ",
    );
  const event = fc.oneof(
    fc.constantFrom(...ids).map((id) => ({ type: "key", id })),
    fc.constantFrom(..."ab  -日\u0301🇯\t", "long word ".repeat(30)).map((text) => ({
      type: "paste",
      text,
    })),
  );
  const property = fc.property(fc.array(fc.noBias(event), { minLength: 30 }), (events) => {
    using _ = openTerminal(1, 1);
    const [pad, model] = [curses.newpad(500, 9), curses.newpad(500, 9)];
    const box = new curses.Textbox({ value: "start", multiline: true, maxLength: 400 });
    for (const one of events) {
      box.handle(one);
      box.draw(pad);
      new curses.Textbox({ value: box.value, multiline: true }).draw(model);
      if (box.value.includes("\u0301")) continue;
      assertEquals(curses.snapshot(pad), curses.snapshot(model));
      const letters = (text: string) => text.replace(/\s/g, "");
      assertEquals(letters(curses.snapshot(pad)!.join("")), letters(box.value));
      assert([...new Intl.Segmenter().segment(box.value)].length <= 400);
    }
    for (const _ of events) box.handle({ type: "key", id: "ctrl+_" });
    assertEquals(box.value, "start");
  });
  await fc.assert(property, runs(25));
});

Deno.test("after edits all over a long text, the cursor is where a new Textbox has it", async () => {
  const value = Array.from({ length: 400 }, (_, i) => "w".repeat(1 + i * i % 7)).join(" ");
  const edit = fc.tuple(fc.nat(value.length), fc.constantFrom("a", " ", "\n", "long words ", ""));
  const property = fc.property(fc.array(fc.noBias(edit), { minLength: 10 }), (edits) => {
    using _ = openTerminal(1, 1);
    const pad = curses.newpad(3, 17);
    const box = new curses.Textbox({ value, multiline: true });
    const columnOf = (box: curses.Textbox) => (box.draw(pad), curses.getcurx(pad));
    for (const [place, text] of edits) {
      box.cursor = place;
      if (place % 2) box.draw(pad);
      box.handle(text ? { type: "paste", text } : { type: "key", id: "ctrl+w" });
      const fresh = new curses.Textbox({ value: box.value, multiline: true });
      box.cursor = fresh.cursor = 7 * place % value.length;
      assertEquals(columnOf(box), columnOf(fresh));
    }
  });
  await fc.assert(property, runs(40));
});

Deno.test("a Textbox fills a window that scrolls without scrolling it, and leaves scrollok() on", () => {
  using terminal = openTerminal(2, 4);
  const box = new curses.Textbox({ value: "abcdefgh", multiline: true });
  box.cursor = 0;
  curses.scrollok(curses.stdscr, true);
  box.draw(curses.stdscr);
  assertEquals([terminal.refreshed(), curses.is_scrollok(curses.stdscr)], [["abcd", "efgh"], true]);
});

Deno.test("the word keys do not show where a masked text has spaces", async () => {
  assertEquals((await edit("one two\x1bb", { mask: true })).text, "|one two");
});

Deno.test("PgUp moves by the height of the window", async () => {
  assertEquals((await edit("1\r2\r3\r4\x1b[5~", { multiline: true }, 2)).text, "1\n2|\n3\n4");
});

Deno.test("every index of a multi-line text has a cell of its own, and blanks are shown", async () => {
  const piece = fc.constantFrom(..."ab \n\t日-", "abcdefgh", "    ");
  const property = fc.property(fc.array(piece, { maxLength: 14 }), (pieces) => {
    using _ = openTerminal(40, 8);
    const box = new curses.Textbox({ value: pieces.join(""), multiline: true });
    let last = -1;
    for (let i = 0; i <= box.value.length; i++) {
      box.cursor = i;
      box.draw(curses.stdscr);
      const [y, x] = curses.getyx(curses.stdscr);
      assert(8 * y + x > last, `index ${i}`);
      assertEquals(curses.in_wch()!.chars, box.value[i]?.replace(/\s/, " ") ?? " ");
      last = 8 * y + x;
    }
  });
  await fc.assert(property, runs(150));
});

Deno.test("Up from the end of a full row goes to that row, and an indent stays", async () => {
  const options = { multiline: true };
  assertEquals((await edit(`xy\rabcdefgh${UP}`, options, 4)).text, "xy\n|abcdefgh");
  assertEquals((await edit("    abcde", options, 4)).rows, "    abcd\ne");
  assertEquals((await edit("abcdefgh  x", options, 4)).rows, "abcdefgh\n  x");
});

Deno.test("a Textbox scrolls back when its window has grown", () => {
  using terminal = openTerminal(6, 8);
  const box = new curses.Textbox({ value: "1\n2\n3\n4", multiline: true });
  box.draw(curses.newwin(2, 8, 0, 0));
  box.draw(curses.stdscr);
  curses.refresh();
  assertEquals([terminal.text(), terminal.cursor()], ["1\n2\n3\n4", [3, 1]]);
});

Deno.test("one line drops the line ends around a paste", async () => {
  assertEquals((await edit(paste("\r\ntok\r3n\n\n"))).text, "tok 3n|");
  assertEquals((await edit(paste("\na\n"), { multiline: true })).text, "\na\n|");
});

Deno.test("an empty mask shows nothing, and a new value forgets a password that was cut", async () => {
  const { text, rows, cursor } = await edit("secret", { mask: "" });
  assertEquals([text, rows, cursor], ["secret|", "", [0, 0]]);
  const box = new curses.Textbox({ value: "secret", mask: true });
  box.handle({ type: "key", id: "ctrl+u" });
  box.value = "";
  box.handle({ type: "key", id: "ctrl+y" });
  assertEquals(box.value, "");
});

Deno.test("insert() edits as a paste does, and measure() gives the rows and the cursor's", () => {
  const box = new curses.Textbox({ value: "one three", multiline: true, maxLength: 14 });
  box.cursor = 4;
  box.insert("two\r\nmore");
  assertEquals([box.value, box.measure(5), box.measure(80)], [
    "one two\nmthree",
    { lines: 4, y: 2 },
    { lines: 2, y: 1 },
  ]);
  assertEquals(new curses.Textbox({ value: "a long line" }).measure(2), { lines: 1, y: 0 });
});

Deno.test("on a pane a Textbox places the terminal's cursor, and it takes clicks after delwin()", () => {
  using terminal = openTerminal(3, 8);
  const [a, b] = ["ab", "cde"].map((value) => new curses.Textbox({ value }));
  a.draw(curses.pane(curses.pane(curses.stdscr, { y: 1 }), { x: 2, lines: 1 }));
  b.draw(curses.pane(curses.stdscr, { y: 2 }), { cursor: false });
  assertEquals([terminal.refreshed()[2], terminal.cursor()], ["cde     ", [1, 4]]);
  const win = curses.derwin(curses.stdscr, 1, 0, 0, 3);
  b.draw(win);
  curses.delwin(win);
  assert(b.handle({ type: "mouse", action: "press", button: "left", y: 0, x: 4 }));
  assertEquals(b.cursor, 1);
});

Deno.test("a paste goes through a subclass's insert(), also one that calls handle()", () => {
  class Field extends curses.Textbox {
    insert(text: string) {
      this.handle({ type: "paste", text: text.toUpperCase() });
    }
  }
  const field = new Field();
  field.insert("a");
  field.handle({ type: "paste", text: "b" });
  assertEquals(field.value, "AB");
  class Digits extends curses.Textbox {
    insert(text: string) {
      super.insert(text.replace(/\D/g, ""));
    }
  }
  const digits = new Digits();
  for (const text of ["a1", "2b"]) digits.handle({ type: "paste", text });
  assertEquals(digits.value, "12");
});
