// Whatever their content, size and input, the widgets never throw, and draw only inside their window.
import { assert, assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import * as curses from "../../mod.ts";
import { test_screen } from "../../testing.ts";
import { ask, Choices, dialog, Focus, Form, Table } from "../../widgets/mod.ts";
import { runs } from "../support/system.ts";

const text = fc.constantFrom(
  "",
  "a",
  "Name",
  "日本語",
  "👨‍👩‍👧",
  "\u0301x",
  "\x1b[2J\r\n\t\0",
  "word ".repeat(300),
);
const few = (item) => fc.array(item, { maxLength: 4 });
const maybe = (item) => fc.option(item, { nil: undefined });
const size = fc.constantFrom(-1, 0, 1, 2, 2.5, 7, 60, Infinity);

const table = fc.tuple(
  few(fc.record({
    title: text,
    width: maybe(size),
    maxWidth: maybe(size),
    drop: maybe(size),
    grows: fc.boolean(),
    align: fc.constantFrom("left", "center", "right"),
    look: fc.constantFrom(undefined, () => ({ ansi: true })),
  })),
  fc.array(text, { maxLength: 12 }),
  maybe(size),
  maybe(size),
).map(([columns, rows, column, sorted]) => () => {
  const sort = sorted === undefined ? null : { column: sorted, descending: false };
  const made = new Table(columns.map((one) => ({ ...one, text: String })), {
    column,
    sort,
    key: String,
  });
  made.replace(rows);
  return made;
});
const choices = fc.tuple(few(text), fc.constantFrom("radio", "tabs", "buttons"), size)
  .map(([items, style, selected]) => () => new Choices(items, { style, selected }));
const box = fc.tuple(text, fc.boolean()).map(([value, multiline]) => () =>
  new curses.Textbox({ value, multiline })
);
const fields = few(
  fc.tuple(
    fc.oneof(box, choices, table),
    maybe(text),
    maybe(fc.oneof(size, fc.constant("*"))),
    maybe(text),
  ),
)
  .map((all) => () =>
    all.map(([make, label, lines, error]) => ({
      view: make(),
      label,
      lines,
      check: () => error ?? true,
    }))
  );
const form = fc.tuple(fields, maybe(size)).map(([make, gap]) => () => {
  const made = new Form(make(), { gap });
  made.validate();
  return made;
});
const focus = few(fc.oneof(box, choices, table, form)).map((makers) => () => {
  const views = makers.map((make) => make());
  const made = new Focus(() => views);
  const draw = (win) =>
    curses.split_cols(win, views.map(() => "*"), { gap: -1 }).forEach((part, i) =>
      made.draw(views[i], part)
    );
  return { handle: (event) => made.handle(event), draw };
});

const KEYS = "tab shift+tab up down left right home end pageup pagedown space enter a 日 backspace"
  .split(" ");
const share = fc.nat(99).map((percent) => percent / 100);
const actions = fc.array(
  fc.oneof(
    fc.constantFrom(...KEYS).map((id) => (screen) => screen.press(id)),
    fc.tuple(fc.constantFrom("press", "move", "release", "up", "down"), share, share).map(
      ([kind, y, x]) => (screen) => {
        const at = [y * curses.LINES, x * curses.COLS];
        return kind === "up" || kind === "down"
          ? screen.wheel(...at, kind)
          : screen.mouse(kind, ...at);
      },
    ),
    fc.tuple(fc.constantFrom(1, 2, 3, 4, 7, 14), fc.constantFrom(1, 2, 3, 4, 9, 50)).map(
      (size) => (screen) => screen.resize(...size),
    ),
  ),
  { maxLength: 15, size: "max" },
);
const MASK = curses.ALL_MOUSE_EVENTS | curses.REPORT_MOUSE_POSITION;

Deno.test("a widget leaves the cells around its window alone", async () => {
  const widget = fc.oneof(table, choices, form, focus);
  await fc.assert(
    fc.asyncProperty(widget, actions, fc.boolean(), async (make, actions, accessible) => {
      await using screen = await test_screen(async () => {
        const view = make();
        curses.mousemask(MASK);
        const redraw = curses.on_redraw((win) => {
          const [lines, cols] = curses.getmaxyx(win);
          curses.addstr("#".repeat(lines * cols));
          view.draw(curses.pane(win, { y: 1, x: 1, lines: lines - 2, cols: cols - 2 }), {
            cursor: true,
          });
        });
        for await (const event of curses.events()) {
          assertEquals(typeof view.handle(event), "boolean");
          redraw();
        }
      }, { lines: 9, cols: 30, accessible });
      for (const act of [() => {}, ...actions]) {
        await act(screen);
        const rows = screen.snapshot();
        assert(
          /^#+$/.test(rows[0] + rows.at(-1)) && rows.every((row) => /^#(.*#)?$/s.test(row)),
          rows.join("\n"),
        );
      }
    }),
    runs(150),
  );
});

Deno.test("a dialog takes any content and input, and gives one of its buttons or nothing", async () => {
  const body = fc.oneof(text.map((one) => () => one), fields);
  await fc.assert(
    fc.asyncProperty(body, few(text), text, actions, async (make, buttons, label, actions) => {
      const answers = [];
      {
        await using screen = await test_screen(async () => {
          curses.mousemask(MASK);
          answers.push(await dialog(make(), buttons, { title: label }));
          await ask(label, label);
        }, { lines: 9, cols: 50 });
        for (const act of actions) await act(screen);
      }
      assert(answers.length === 1 && [undefined, ...buttons].includes(answers[0]));
    }),
    runs(100),
  );
});
