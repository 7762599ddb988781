// The widgets Choices, Focus and Form.
import { assertEquals, assertThrows } from "@std/assert";
import * as curses from "../../mod.ts";
import { Choices, Focus, Form } from "../../widgets/mod.ts";
import { drive } from "../support/driven.ts";
import { show } from "../support/views.ts";

const { A_BOLD, A_REVERSE, A_UNDERLINE } = curses;
const listOf = (letters: string, options = {}) =>
  new curses.Textview({ lines: [...letters], selected: 0, ...options });
const boxOf = (value = "") => new curses.Textbox({ value });

Deno.test("Choices has three styles, and goes round its ends", async () => {
  for (
    const [style, text, reversed, x, afterSpace] of [
      [undefined, "( ) Ab  (*) 日", "", 9, "Ab"],
      ["tabs", " Ab   日", " 日日 ", 6, "日"],
      ["buttons", "[ Ab ] [ 日 ]", "[ 日日 ]", 9, "日"],
    ]
  ) {
    const choices = new Choices(["Ab", "日"], { style });
    await using screen = await show(choices, 1, 20, (win) => choices.draw(win, { cursor: true }));
    await screen.press("left");
    assertEquals([screen.text(), screen.having(A_REVERSE), screen.cursor], [text, reversed, [
      0,
      x,
    ]]);
    await screen.press("right", "right", "space");
    assertEquals([choices.value, screen.used], [afterSpace, [
      true,
      true,
      true,
      style === undefined,
    ]]);
  }
});

Deno.test("Choices pans to the selected item, takes a click on one, and follows its items", async () => {
  const choices = new Choices(["a", "b", "c", "d"], { style: "tabs", selected: 2 });
  await using screen = await show(choices, 1, 8);
  assertEquals([screen.text(), screen.cursor], [" b   c", [0, 0]]);
  await screen.click(0, 3);
  await screen.click(0, 2);
  assertEquals([choices.value, screen.used], ["b", [false, false, true, false]]);
  await screen.press("left");
  assertEquals(screen.text(), " a   b");
  choices.selected = 9;
  await screen.redraw();
  assertEquals(screen.text(), " c   d");
  await screen.resize(1, 20);
  assertEquals(screen.text(), " a   b   c   d");
  choices.items = ["x", "y"];
  assertEquals([choices.selected, choices.value], [1, "y"]);
  choices.items = [];
  assertEquals([choices.selected, choices.value, choices.handle({ type: "key", id: "left" })], [
    0,
    "",
    false,
  ]);
});

/** Two lists in borders that share an edge. */
async function twoLists(mask?, more = () => {}) {
  const lists = [listOf("abcdef", { scrollbar: true }), listOf("uvwxyz")];
  const focus = new Focus(() => lists);
  const screen = await show(focus, 4, 13, (win) => {
    curses.split_cols(win, ["*", "*"], { gap: -1 }).forEach((part, i) =>
      focus.draw(lists[i], part)
    );
    more(win);
  }, mask);
  const state = () => [lists.indexOf(focus.current), ...lists.map((list) => list.selected)];
  return Object.assign(screen, { lists, focus, state });
}

Deno.test("Focus gives the keys to one view, and draws its border, highlight and cursor", async () => {
  await using screen = await twoLists();
  await screen.press("tab", "down", "x");
  assertEquals([screen.state(), screen.used, screen.cursor], [[1, 0, 1], [true, true, false], [
    2,
    7,
  ]]);
  assertEquals(screen.having(A_REVERSE), "||v    |");
  assertEquals(screen.having(A_BOLD).split("|").slice(0, 2), ["┬─────┐", "a    │"]);
  assertEquals(screen.lists[0].highlight, { attrs: A_REVERSE, pair: 0 });
  await screen.press("tab");
  assertEquals(screen.state()[0], 0);
  await screen.press("shift+tab");
  assertEquals(screen.state()[0], 1);
});

Deno.test("a click on a view or its border takes the focus, and the wheel does not", async () => {
  for (
    const mask of [
      ~0,
      ~(curses.BUTTON1_PRESSED | curses.BUTTON1_RELEASED),
      ~(curses.BUTTON1_RELEASED | curses.BUTTON1_CLICKED),
    ]
  ) {
    await using screen = await twoLists(mask);
    const states = [];
    for (
      const act of [
        () => screen.click(2, 8),
        () => screen.wheel(1, 1, "down"),
        () => screen.click(0, 1),
        () => screen.click(3, 12),
        () => screen.click(2, 6),
      ]
    ) states.push((await act(), screen.state()));
    assertEquals(states, [[1, 0, 1], [1, 1, 1], [0, 1, 1], [1, 1, 1], [0, 4, 1]]);
  }
});

Deno.test("a drag stays with the view that was pressed", async () => {
  await using screen = await twoLists();
  await screen.drag([1, 6], [3, 10]);
  assertEquals([screen.state(), screen.lists[0].top], [[0, 4, 0], 4]);
});

Deno.test("a press on a pop-up reaches no border, label or choice beneath it", async () => {
  const popUp = (win) => curses.pane(win, { y: 0, x: 8, lines: 3, border: true });
  {
    await using screen = await twoLists(~0, popUp);
    await screen.click(0, 9);
    await screen.click(1, 12);
    assertEquals([screen.state(), screen.used.some(Boolean)], [[0, 0, 0], false]);
  }
  const choices = new Choices(["a", "b"]);
  const form = new Form([{ label: "One", view: boxOf() }, { label: "Two", view: choices }]);
  await using screen = await show(form, 3, 30, (win) => {
    form.draw(win);
    curses.pane(win, { y: 1, border: true });
  });
  await screen.click(1, 1);
  await screen.click(1, 13);
  assertEquals([form.focus.current === choices, choices.value], [false, "a"]);
});

Deno.test("a view that the program draws itself takes the focus at a click that it takes", async () => {
  const [list, tabs] = [listOf("ab"), new Choices(["x", "y"], { style: "tabs" })];
  const focus = new Focus(() => [list, tabs]);
  await using screen = await show(focus, 4, 9, (win) => {
    tabs.draw(win);
    focus.draw(list, win, { y: 1, border: false });
  });
  await screen.click(0, 5);
  assertEquals([focus.current === tabs, tabs.value, screen.text()], [true, "y", " x   y|a|b|"]);
});

Deno.test("the focus stays on its view when others come and go", () => {
  const [a, b, c, d] = [..."abcd"].map((name) => ({ name, handle: () => false, draw() {} }));
  let views = [a, b, c];
  const focus = new Focus(() => views);
  focus.current = b;
  const names = [[b, c], [d, a, b, c], [d, a, c], [d, a, b, c], [d], [], [a, b]].map((given) => {
    views = given;
    return focus.current?.name;
  });
  assertEquals(names, ["b", "b", "c", "c", "d", undefined, "a"]);
  focus.move(-3);
  assertEquals(focus.current, b);
  views = [];
  focus.move(1);
  assertEquals(focus.handle({ type: "key", id: "tab" }), false);
});

Deno.test("Tab goes through a form that is one of a focus's views, and out of it", async () => {
  const [list, one, two] = [listOf("a"), boxOf(), boxOf()];
  const form = new Form([{ view: one }, { view: two }]);
  const focus = new Focus(() => [list, form]);
  await using screen = await show(focus, 3, 9, (win) => {
    focus.draw(list, win, { lines: 1, border: false });
    focus.draw(form, win, { y: 1, border: false });
  });
  const rows = [];
  for (const key of "tab tab tab tab shift+tab shift+tab shift+tab down down".split(" ")) {
    await screen.press(key);
    rows.push(screen.cursor[0]);
  }
  assertEquals(rows, [1, 2, 0, 1, 0, 2, 1, 2, 1]);
  await screen.click(0, 0);
  await screen.click(2, 0);
  assertEquals(
    [screen.cursor, form.handle({ type: "key", id: "tab" }), form.focus.current === one],
    [[2, 0], true, true],
  );
});

Deno.test("a form lays out labels, views and shares of rows, and moves at keys and clicks", async () => {
  const note = new curses.Textbox({ multiline: true, value: "a\nb" });
  const form = new Form([
    { label: "Name", view: boxOf("Zoë") },
    { label: "Plan B", view: new Choices(["x"]) },
    { view: note, lines: "*" },
    { label: "", view: boxOf("end") },
  ], { gap: 1 });
  await using screen = await show(form, 9, 16);
  assertEquals(screen.text(), "Name    Zoë||Plan B  (*) x||a|b|||        end");
  assertEquals([screen.having(A_UNDERLINE), screen.having(A_BOLD)], [
    "Zoë     ||||||||end     ",
    "Name||||||||",
  ]);
  const cursors = [];
  for (const key of ["down", "down", "up", "shift+tab", "enter", "up", "up"]) {
    await screen.press(key);
    cursors.push(screen.cursor.join());
  }
  assertEquals(cursors, ["2,9", "5,1", "4,1", "2,9", "2,9", "0,11", "8,11"]);
  assertEquals(screen.used.indexOf(false), 4);
  await screen.click(2, 1);
  form.look = { pair: 3 };
  await screen.redraw();
  assertEquals([screen.cursor, screen.snapshot_cells()[0][9]], [
    [2, 9],
    curses.setcchar("o", 0, 3),
  ]);
});

Deno.test("a form scrolls to the focus, and a field out of view takes no click", async () => {
  const boxes = [..."abcd"].map(boxOf);
  const form = new Form(boxes.map((view) => ({ view })));
  await using screen = await show(form, 2, 4);
  const texts = [];
  for (const key of ["down", "down", "up", "up", "up"]) {
    texts.push((await screen.press(key), screen.text()));
  }
  assertEquals(texts, ["a|b", "b|c", "b|c", "a|b", "c|d"]);
  await screen.click(0, 0);
  assertEquals(boxes.indexOf(form.focus.current), 2);
});

Deno.test("validate() goes to the first bad field, and its error follows the typing", async () => {
  const boxes = [boxOf("ok"), boxOf(), boxOf()];
  const check = (box) => () => box.value !== "" || "is empty";
  const form = new Form(boxes.map((view) => ({ label: "L", view, check: check(view) })));
  await using screen = await show(form, 3, 24);
  assertEquals([screen.text(), form.validate()], ["L  ok|L|L", false]);
  await screen.type("x");
  assertEquals(screen.text(), "L  ok|L  x|L             ! is empty");
  await screen.resize(3, 15);
  assertEquals(screen.snapshot()[2], "L         ! is…");
  boxes[2].value = "y";
  assertEquals(form.validate(), true);
  boxes[2].value = "";
  await screen.redraw();
  assertEquals(screen.text(), "L  ok|L  x|L");
});

Deno.test("a screen reader gets a field's label, a failed check and a list's row, each once", async () => {
  const [list, name, mail] = [listOf("xy"), boxOf("Zoë"), boxOf()];
  const form = new Form([
    { label: "Name", view: name },
    { label: "Mail", view: mail, check: () => "needs an @" },
    { label: "Tabs", view: new Choices(["a", "b"], { style: "tabs" }), check: () => "is bad" },
  ]);
  const focus = new Focus(() => [form, list]);
  await using program = await drive(
    (win) => {
      focus.draw(form, win, { lines: 5, title: "Form" });
      focus.draw(list, win, { y: 5, title: "List" });
    },
    (event) => focus.handle(event) || form.validate(),
    { accessible: true, lines: 9, cols: 40 },
  );
  const spoken = [];
  for (const key of ["\r", "\t", "right", "\t", "\t"]) {
    spoken.push((await program.press(key)).join(" "));
  }
  assertEquals(spoken, ["Mail ! needs an @", "Tabs a ! is bad", "b", "x", "Name Zoë"]);
});

Deno.test("a wrong argument of Choices, Focus or Form is named", () => {
  const view = boxOf();
  const focus = new Focus(() => [view]);
  for (
    const [call, name] of [
      [() => new Choices("ab"), "items"],
      [() => new Choices([1]), "one of the items"],
      [() => new Choices([], null), "options"],
      [() => new Choices([], { style: "toString" }), "style"],
      [() => new Choices([], { selected: "0" }), "selected"],
      [() => new Choices([]).handle(null), "event"],
      [() => new Choices([]).draw(null, 1), "options"],
      [() => new Focus([view]), "views"],
      [() => new Focus(() => [], A_BOLD), "look"],
      [() => new Focus(() => view).current, "the result of views"],
      [() => new Focus(() => [{ handle() {} }]).current, "one of the views"],
      [() => focus.current = 0, "current"],
      [() => focus.move(NaN), "by"],
      [() => focus.handle(), "event"],
      [() => focus.draw(null, null), "view"],
      [() => focus.draw(view, null, null), "options"],
      [() => new Form({}), "fields"],
      [() => new Form([null]), "one of the fields"],
      [() => new Form([view]), "view"],
      [() => new Form([{ view, label: 1 }]), "label"],
      [() => new Form([{ view, lines: "2" }]), "lines"],
      [() => new Form([{ view, check: true }]), "check"],
      [() => new Form([{ view, check: () => false }]).validate(), "a check's result"],
      [() => new Form([], { gap: "1" }), "gap"],
      [() => new Form([], 1), "options"],
      [() => new Form([]).draw(null, null), "options"],
      [() => new curses.MouseArea().clicked(null), "an event"],
    ]
  ) assertThrows(call, TypeError, name);
});
