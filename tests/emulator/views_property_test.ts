// Random keys, clicks, settings and sizes on a Textview and a Textbox, with any of their options.
import { assert, assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import * as curses from "../../mod.ts";
import { withoutHanging } from "../support/hangs.ts";
import { runs } from "../support/system.ts";

const [LINES, COLS] = [10, 16];
const text = fc.array(
  fc.constantFrom(
    ..."a|word |日本|\n|\t|\x01|👍🏽|\u0301|\ud83d|\u200e|\r|\x1b[31m|\x1b[2A|\x1b[J".split("|"),
    "x".repeat(40),
  ),
).map((parts) => parts.join(""));
const number = fc.constantFrom(0, 1, 2, 5, -1, 99, NaN, Infinity, -Infinity);
const flag = fc.boolean();
const spans = fc.tuple(number, number).map(([from, to]) => () => [{
  from,
  to,
  attrs: curses.A_BOLD,
}]);

const KEYS = "up down left right home end pageup pagedown shift+left shift+up shift+end " +
  "backspace delete enter ctrl+w ctrl+k ctrl+y ctrl+home";
const event = fc.oneof(
  fc.record({ type: fc.constant("key"), id: fc.constantFrom(...KEYS.split(" ")) }),
  fc.record({
    type: fc.constant("mouse"),
    action: fc.constantFrom("press", "drag", "release"),
    button: fc.constant("left"),
    y: fc.nat(LINES),
    x: fc.nat(COLS),
    bstate: fc.constantFrom(0, curses.BUTTON1_DOUBLE_CLICKED, curses.BUTTON1_TRIPLE_CLICKED),
  }),
);
const place = fc.record({ lines: fc.nat(6), cols: fc.nat(12), border: flag });

/** A method with its arguments, or a property with its new value. */
const step = (name: string, ...values) => fc.tuple(fc.constant(name), ...values);
const stepsWith = (...others) =>
  fc.array(fc.oneof(step("draw", place), step("handle", event), fc.oneof(...others)), {
    maxLength: 40,
    size: "max",
  });

function drawInPane(view, { lines, cols, border }) {
  for (let y = 0; y < LINES; y++) curses.mvhline(y, 0, "#", COLS);
  view.draw(curses.pane(curses.stdscr, { y: 1, x: 1, lines, cols, border }));
  curses.snapshot(curses.stdscr).forEach((row, y) => {
    const isBeside = y >= 1 && y <= lines;
    assertEquals(isBeside ? row[0] + row.at(-1) : row, "#".repeat(isBeside ? 2 : COLS));
  });
}

/** Fails if a step throws or hangs, if drawing leaves the pane, or if `check` throws after a step. */
function checkSteps(View, options, steps, check) {
  const screen = curses.newterm("xterm-direct", { writeSync: (bytes) => bytes.length }, null, {
    lines: LINES,
    cols: COLS,
  });
  const property = fc.property(options, steps, (options, steps) =>
    withoutHanging(() => {
      const view = new View(options);
      for (const [name, ...values] of steps) {
        if (name === "draw") drawInPane(view, values[0]);
        else if (typeof view[name] === "function") view[name](...values);
        else view[name] = values[0];
        check(view);
      }
    }));
  try {
    fc.assert(property, { ...runs(300), endOnFailure: true });
  } finally {
    curses.endwin();
    curses.delscreen(screen);
  }
}

const common = { wrap: flag, selectable: flag, scrollbar: flag, spans };

Deno.test("a Textbox stays in its pane, and its cursor and selection in its text", () => {
  const options = { ...common, value: text, multiline: flag, placeholder: text };
  checkSteps(
    curses.Textbox,
    fc.record({ ...options, maxLength: fc.constant(5) }, { requiredKeys: [] }),
    stepsWith(
      step("insert", text),
      step("value", text),
      step("cursor", number),
      step("anchor", number),
      step("undo"),
      step("redo"),
    ),
    ({ value, cursor, anchor, selection }) => {
      for (const index of [cursor, anchor ?? 0]) assert(index >= 0 && index <= value.length);
      assert(value.includes(selection ?? ""));
    },
  );
});

Deno.test("a Textview stays in its pane, and its place and selected line in its lines", () => {
  const options = { ...common, ansi: flag, rewrite: flag, follow: flag, selected: fc.constant(0) };
  checkSteps(
    curses.Textview,
    fc.record({ ...options, maxLines: fc.constantFrom(1, 3) }, { requiredKeys: [] }),
    stepsWith(
      step("write", text),
      step("replace", fc.array(text)),
      step("find", fc.constantFrom("a", /./, /^/, /$/, null), fc.constantFrom(1, -1)),
      step("scroll", number),
      step("top", number),
      step("left", number),
      step("wrap", flag),
    ),
    ({ top, bottom, selected, length }) => {
      assert(top <= bottom);
      for (const line of [top, bottom, selected ?? 0]) {
        assert(line >= 0 && line < Math.max(length, 1));
      }
    },
  );
});
