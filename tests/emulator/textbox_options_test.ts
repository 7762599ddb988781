// A Textbox as an editor: selecting, redoing, spans, panning and a scrollbar.
import { assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import * as curses from "../../mod.ts";
import { openTerminal } from "../support/emulator.ts";
import { runs } from "../support/system.ts";
import { mouse, show } from "../support/views.ts";

const { A_BOLD, A_DIM, A_REVERSE } = curses;
const numbered = (count: number) => Array.from({ length: count }, (_, i) => `line ${i}`).join("\n");
const press = (box, ids: string) =>
  ids.split(" ").map((id) =>
    box.handle({ type: "key", id, text: id.length === 1 ? id : undefined })
  );

/** The text with a bar at the cursor, and the selection. */
function after(ids: string, options = {}): string {
  const box = new curses.Textbox({
    value: "one two\nsix",
    multiline: true,
    selectable: true,
    ...options,
  });
  box.cursor = 4;
  press(box, ids);
  return `${box.value.slice(0, box.cursor)}|${box.value.slice(box.cursor)} [${box.selection}]`;
}

Deno.test("Shift with any move selects, and typing, pasting and deleting replace the selection", () => {
  const cases = {
    "shift+right shift+right": "one tw|o\nsix [tw]",
    "ctrl+shift+left": "|one two\nsix [one ]",
    "alt+F": "one two|\nsix [two]",
    "shift+down": "one two\nsix| [two\nsix]",
    "shift+end shift+home": "|one two\nsix [one ]",
    "ctrl+shift+end left": "one |two\nsix [null]",
    "shift+home right": "one |two\nsix [null]",
    "shift+end home": "|one two\nsix [null]",
    "shift+right shift+left": "one |two\nsix [null]",
    "shift+end x y": "one xy|\nsix [null]",
    "shift+end x y ctrl+_": "one two|\nsix [null]",
    "shift+home enter": "\n|two\nsix [null]",
    "shift+end delete": "one |\nsix [null]",
    "shift+home shift+backspace": "|two\nsix [null]",
    "shift+end ctrl+w shift+home ctrl+y": "two|\nsix [null]",
  };
  assertEquals(Object.keys(cases).map((ids) => after(ids)), Object.values(cases));
  assertEquals(after("shift+right alt+F", { selectable: false }), "one |two\nsix [null]");
  assertEquals(
    after("shift+home x", { mask: true }) + after("shift+home", { mask: true }),
    "x|two\nsix [null]|one two\nsix [null]",
  );
});

Deno.test("the anchor can be set, before or after the cursor, and never lies inside a character", () => {
  const box = new curses.Textbox({ value: "a😀bc", selectable: true });
  box.anchor = 2;
  box.cursor = 4;
  assertEquals([box.anchor, box.selection], [1, "😀b"]);
  box.anchor = NaN;
  box.insert("-");
  assertEquals([box.value, box.anchor], ["a-c", null]);
  for (
    const clear of [
      () => box.anchor = null,
      () => box.selection = null,
      () => box.value = "a-c",
      () => box.undo(),
    ]
  ) {
    box.value = "a-";
    box.insert("c");
    box.cursor = 1;
    box.anchor = Infinity;
    assertEquals(box.selection, "-c");
    clear();
    assertEquals(box.anchor, null);
  }
});

Deno.test("a drag and a double click select, and a masked box only shows that", async () => {
  for (
    const [options, rows, word] of [[{ multiline: true }, "e t|", "two"], [{}, "e t|", "two"], [
      { mask: "•" },
      "•••|",
      null,
    ]]
  ) {
    const box = new curses.Textbox({
      value: options.mask ? "o😀e two" : "one two",
      selectable: true,
      ...options,
    });
    await using screen = await show(box, 2, 9);
    await screen.drag([0, 5], [0, 2]);
    assertEquals([screen.having(A_REVERSE), screen.cursor], [rows, [0, 2]]);
    await screen.doubleClick(0, 5);
    assertEquals([box.selection, screen.having(A_REVERSE).length], [word, word ? 4 : 8]);
    await screen.paste("!");
    assertEquals(box.value, word ? "one !" : "!");
    await screen.press("shift+left");
    await screen.click(0, 0);
    assertEquals(box.anchor, null);
  }
});

Deno.test("a drag past an edge of a box scrolls it, and a third click selects the line", async () => {
  const box = new curses.Textbox({ value: numbered(9), multiline: true, selectable: true });
  await using screen = await show(box, 5, 9, (win) => box.draw(curses.pane(win, { y: 3 })));
  await screen.drag([4, 2], [1, 5]);
  assertEquals([box.selection, box.shown], ["5\nline 6\nline 7\nli", [5, 6]]);
  await screen.doubleClick(4, 1);
  await screen.click(4, 1);
  assertEquals(box.selection, "line 6");
  const line = new curses.Textbox({ value: "0123456789", selectable: true });
  line.draw(curses.pane(curses.stdscr, { x: 4, cols: 3 }));
  [mouse("press", 0, 6), mouse("drag", 0, 2)].forEach((event) => line.handle(event));
  assertEquals(line.selection, "6789");
  line.cursor = 0;
  line.draw(curses.pane(curses.stdscr, { x: 4, cols: 3 }));
  [mouse("press", 0, 4), mouse("drag", 0, 8)].forEach((event) => line.handle(event));
  assertEquals(line.selection, "0123");
});

Deno.test("undo() and redo() go through every state, and a new edit ends the redoing", async () => {
  const id = fc.constantFrom(
    ..."a 日 left shift+left shift+up backspace ctrl+w ctrl+y enter".split(" "),
  );
  const property = fc.property(fc.array(id, { minLength: 1, size: "medium" }), (ids) => {
    const box = new curses.Textbox({
      value: "start",
      multiline: true,
      selectable: true,
      maxLength: 12,
    });
    press(box, ids.join(" "));
    const states = [box.value];
    while (box.undo()) states.push(box.value);
    assertEquals(states.pop(), "start");
    while (box.redo()) assertEquals(box.value, states.pop());
    assertEquals(states, []);
    box.undo();
    box.cursor = Infinity;
    press(box, "backspace a");
    assertEquals(box.redo(), false);
    box.undo();
    box.value = "new";
    assertEquals([box.undo(), box.redo()], [false, false]);
  });
  await fc.assert(property, runs(100));
  const box = new curses.Textbox({ value: "ad" });
  press(box, "left b c ctrl+_ home");
  assertEquals([box.redo(), box.cursor, press(box, "x ctrl+_") && box.value], [true, 3, "abcd"]);
});

Deno.test("a placeholder shows dimly while the box is empty", async () => {
  const box = new curses.Textbox({ placeholder: "Na\nme or more" });
  await using screen = await show(box, 1, 6);
  assertEquals([screen.having(A_DIM), screen.cursor, box.value], ["Na^Jme", [0, 0], ""]);
  await screen.type("x");
  assertEquals([screen.text(), screen.having(A_DIM)], ["x", ""]);
});

Deno.test("with wrap: false, a box pans to its cursor, and a click finds the text under it", async () => {
  const box = new curses.Textbox({
    value: "a\tb 日本語 end\nshort\n0123456789abcdefghij",
    multiline: true,
    wrap: false,
  });
  await using screen = await show(box, 3, 6);
  assertEquals([screen.text(), screen.cursor, box.measure(6)], ["  end||fghij", [2, 5], {
    lines: 3,
    y: 2,
  }]);
  await screen.press("up", "up");
  assertEquals([box.cursor, screen.cursor], [11, [0, 5]]);
  await screen.press(...Array(6).fill("left"));
  assertEquals([screen.text(), screen.cursor], ["本語 e||cdefgh", [0, 0]]);
  await screen.click(2, 1);
  assertEquals(box.value[box.cursor], "d");
  await screen.press("home");
  assertEquals(screen.text(), "a|short|012345");
});

Deno.test("spans() and shown go by the lines of the text, after any edits and moves", async () => {
  const id = fc.constantFrom(
    ..."x enter backspace up pageup pagedown ctrl+home ctrl+end ctrl+_ ctrl+k".split(" "),
  );
  const property = fc.property(fc.array(id, { size: "medium" }), fc.boolean(), (ids, wrap) => {
    using _ = openTerminal(3, 5);
    const spans = (line, index) => {
      assertEquals(line, box.value.split("\n")[index]);
      return [{ from: 1, to: 99, attrs: A_BOLD }];
    };
    const box = new curses.Textbox({ value: numbered(9), multiline: true, wrap, spans });
    for (const one of ["x", ...ids]) {
      press(box, one);
      box.draw(curses.stdscr);
      assertEquals(
        box.shown[curses.getcury(curses.stdscr)],
        box.value.slice(0, box.cursor).split("\n").length - 1,
      );
    }
  });
  await fc.assert(property, runs(40));
  const spans = () => [{ from: 1, to: 99, attrs: A_BOLD }];
  for (
    const [options, bold, shown] of [[{ multiline: true }, "b |cd|f", [0, 0, 1]], [{}, "d ef||", [
      0,
    ]], [{ mask: true }, "||", [0]]]
  ) {
    const box = new curses.Textbox({ value: "ab cd\nef", spans, ...options });
    await using screen = await show(box, 3, options.multiline ? 4 : 5);
    assertEquals([screen.having(A_BOLD), box.shown], [bold, shown]);
  }
});

Deno.test("the wheel and the scrollbar scroll a box away from its cursor, until the next key", async () => {
  for (const options of [{ scrollbar: true }, { selectable: true }, {}]) {
    const box = new curses.Textbox({ value: numbered(9), multiline: true, ...options });
    await using screen = await show(box, 3, 8);
    const scrolls = Object.keys(options).length > 0;
    await screen.wheel(0, 0, "up");
    assertEquals([screen.used, box.shown[0], box.cursor], [
      [scrolls],
      scrolls ? 3 : 6,
      box.value.length,
    ]);
    await screen.press("left");
    assertEquals([box.shown[0], screen.thumb(7)], [6, options.scrollbar ? "2" : ""]);
    if (!options.scrollbar) continue;
    for (const [y, top] of [[0, 0], [1, 3], [2, 6]]) {
      await screen.click(y, 7);
      assertEquals([box.shown[0], screen.thumb(7)], [top, String(y)]);
    }
    box.value = "fits";
    await screen.redraw();
    await screen.wheel(0, 0, "down");
    assertEquals([screen.text(), screen.used.at(-1)], ["fits||", false]);
  }
});

Deno.test("a key or a drag that selects nothing leaves no anchor, but the program's stays", async () => {
  const box = new curses.Textbox({ value: "hello world", selectable: true, multiline: true });
  await using screen = await show(box, 1, 20);
  for (const ids of ["shift+right", "shift+left shift+right", "shift+down"]) {
    press(box, ids);
    assertEquals(box.anchor, null);
  }
  await screen.drag([0, 14], [0, 17]);
  assertEquals(box.anchor, null);
  await screen.doubleClick(0, 15);
  box.cursor = 0;
  box.insert("// ");
  assertEquals(box.value, "// hello world");
  box.anchor = box.cursor = Infinity;
  press(box, "shift+right");
  box.cursor = 9;
  assertEquals(box.selection, "world");
});

Deno.test("a multiline box lays out its placeholder as it does its text", async () => {
  const box = new curses.Textbox({ multiline: true, placeholder: "To\r\nsome one\nmore" });
  await using screen = await show(box, 3, 6);
  assertEquals([screen.text(), screen.cursor], ["To|some|one", [0, 0]]);
  assertEquals(screen.having(A_DIM), "To|some |one");
});
