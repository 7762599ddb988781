// Panning and the scrollbar, which a Textbox and a Textview do by the same rules.
import { assertEquals } from "@std/assert";
import * as curses from "../../mod.ts";
import { show } from "../support/views.ts";

const LONG = "0123456789abcdefghij";

Deno.test("a box pans no further than the cursor's line needs", async () => {
  const value = `${LONG}\nab\nABCDEFGHIJ`;
  const box = new curses.Textbox({ value, multiline: true, wrap: false });
  await using screen = await show(box, 3, 8);
  await screen.press("ctrl+home", "end");
  assertEquals(screen.text(), "defghij||");
  await screen.press("down");
  assertEquals([screen.text(), screen.cursor], ["01234567|ab|ABCDEFGH", [1, 2]]);
  await screen.press("up", "down", "down");
  assertEquals([screen.text(), screen.cursor], ["3456789a||DEFGHIJ", [2, 7]]);
  await screen.press("left", "left");
  assertEquals([screen.text(), screen.cursor], ["3456789a||DEFGHIJ", [2, 5]]);
});

for (const options of [{}, { multiline: true, wrap: false }]) {
  Deno.test(`a box of ${JSON.stringify(options)} pans back after undo, a new value and a resize`, async () => {
    const box = new curses.Textbox({ value: "ab", ...options });
    await using screen = await show(box, 1, 8);
    await screen.paste(LONG);
    await screen.press("ctrl+_");
    assertEquals(screen.text(), "ab");
    await screen.paste(LONG);
    await screen.resize(1, 12);
    assertEquals(screen.text(), "9abcdefghij");
    box.value = "日本語日本語日";
    await screen.redraw();
    assertEquals([screen.text().trim(), screen.cursor[1] >= 10], ["語日本語日", true]);
  });
}

Deno.test("a view stays panned at a write, and pans back at replace()", async () => {
  const view = new curses.Textview({ lines: [LONG], follow: true });
  await using screen = await show(view, 1, 8);
  await screen.press("right");
  view.write("0123456789\n");
  await screen.redraw();
  assertEquals([view.left, screen.text()], [8, "89"]);
  view.replace(["0123456789"]);
  assertEquals(view.left, 2);
});

/** 30 rows of 9 columns in one line, and 20 lines of one row. */
const UNEVEN = ["12345678 ".repeat(30).trim(), ...Array(20).fill("x")];

for (
  const [name, make] of Object.entries({
    view: (lines) => new curses.Textview({ lines, wrap: true, scrollbar: true }),
    log(lines) {
      const log = new curses.Textview({ wrap: true, scrollbar: true, ansi: true, rewrite: true });
      log.write(lines.join("\n"));
      return log;
    },
    box: (lines) =>
      new curses.Textbox({ value: lines.join("\n"), multiline: true, scrollbar: true }),
  })
) {
  Deno.test(`the thumb of a ${name} has the share of the rows in view, wherever it is`, async () => {
    await using screen = await show(make(UNEVEN), 20, 11);
    const thumbSize = () => screen.snapshot().filter((row) => row.endsWith("█")).length;
    const sizes = new Set();
    for (const direction of ["up", "down"]) {
      for (let step = 0; step < 11; step++) {
        await screen.wheel(0, 0, direction);
        sizes.add(thumbSize());
      }
    }
    assertEquals([...sizes], [8]);
    await screen.resize(20, 20);
    assertEquals(thumbSize(), 11);
    await screen.resize(5, 20);
    assertEquals(thumbSize(), 1);
  });
}

Deno.test("the thumb shrinks as the text grows", async () => {
  const view = new curses.Textview({ wrap: true, scrollbar: true, lines: Array(11).fill("x") });
  const box = new curses.Textbox({ multiline: true, scrollbar: true, value: "x\n".repeat(11) });
  for (
    const [one, add] of [[view, (text) => view.write(text)], [box, (text) => box.insert(text)]]
  ) {
    await using screen = await show(one, 10, 3);
    const sizes = [];
    for (const text of ["ab", "ab".repeat(8), "ab".repeat(13), "ab".repeat(500)]) {
      add(text);
      await screen.redraw();
      sizes.push(screen.thumb(2).length);
    }
    assertEquals(sizes.join(), "8,5,3,1");
  }
  await using screen = await show(view, 10, 3);
  view.replace(Array(11).fill("abab"));
  await screen.redraw();
  assertEquals(screen.thumb(2).length, 5);
});

Deno.test("measure() leaves a column for the scrollbar, unless that is on a border", async () => {
  const box = new curses.Textbox({ value: "1234567", multiline: true, scrollbar: true });
  assertEquals([box.measure(8).lines, box.measure(9).lines], [2, 1]);
  await using _ = await show(box, 4, 10, (win) => box.draw(curses.pane(win, { border: true })));
  assertEquals(box.measure(8).lines, 1);
});
