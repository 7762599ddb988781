// The widgets ask() and dialog().
import { assertEquals, assertThrows } from "@std/assert";
import * as curses from "../../mod.ts";
import { test_screen } from "../../testing.ts";
import { ask, Choices, dialog } from "../../widgets/mod.ts";
import { drive } from "../support/driven.ts";

const BUTTONS = ["Save", "Discard", "Cancel"];

/** Opens a dialog over a screen of dots. */
function open(opener, lines = 9, cols = 48) {
  return test_screen(() => {
    curses.mousemask(curses.ALL_MOUSE_EVENTS);
    curses.on_redraw(() => curses.addstr(".".repeat(lines * cols)));
    return opener();
  }, { lines, cols });
}

Deno.test("ask() takes the last row, and gives its text at Enter", async () => {
  const others = [];
  await using screen = await open(() => ask("Name: ", "Zo", ({ id }) => others.push(id)), 2, 12);
  await screen.press("e", "up", "left");
  assertEquals([screen.snapshot(), screen.cursor], [["............", "Name: Zoe   "], [1, 8]]);
  await screen.press("enter");
  assertEquals([await screen.result, others], ["Zoe", ["up"]]);
});

Deno.test("ask() takes a box, cuts a long label, and gives undefined at Esc", async () => {
  for (
    const [cols, row] of [[10, "A lo…**   "], [26, "A long label…**".padEnd(26)], [
      40,
      "A long label for a …**".padEnd(40),
    ]]
  ) {
    const box = new curses.Textbox({ mask: true, value: "pw" });
    const others = [];
    await using screen = await open(
      () => ask("A long label for a password", box, (event) => others.push(event)),
      1,
      cols,
    );
    assertEquals(screen.snapshot(), [row]);
    await screen.press("escape");
    assertEquals([await screen.result, others], [undefined, []]);
  }
});

Deno.test("ask() and dialog() close when their signal is aborted", async () => {
  for (
    const opener of [
      (signal) => ask("?", "", undefined, { signal }),
      (signal) => dialog("Wait", [], { signal }),
    ]
  ) {
    const stop = new AbortController();
    await using screen = await open(() => opener(stop.signal));
    await screen.press("tab", "space");
    stop.abort();
    assertEquals(await screen.result, undefined);
  }
});

Deno.test("a dialog is a centred box of 44 columns, with a wrapped text above its buttons", async () => {
  const text = "The file has changes that are not saved. What now?";
  await using screen = await open(() => dialog(text, BUTTONS, { title: "Quit", selected: 1 }), 8);
  assertEquals(screen.snapshot().slice(1, 7), [
    "..┌─ Quit ───────────────────────────────────┐..",
    "..│ The file has changes that are not saved. │..",
    "..│ What now?                                │..",
    "..│                                          │..",
    "..│     [ Save ] [ Discard ] [ Cancel ]      │..",
    "..└──────────────────────────────────────────┘..",
  ]);
  assertEquals(screen.cursor, [5, 19]);
  await screen.resize(4, 16);
  assertEquals(screen.snapshot().slice(1, 3), ["│ The file has█│", "│[ Discard ] […│"]);
});

Deno.test("Enter, Space, an initial and a click push a button", async () => {
  for (
    const [keys, answer] of [
      [["enter"], "Save"],
      [["left", "space"], "Cancel"],
      [["tab", "tab", "shift+tab", "enter"], "Discard"],
      [["x", "ctrl+d", "C"], "Cancel"],
      [["escape"], undefined],
      [[], "Discard"],
    ]
  ) {
    await using screen = await open(() => dialog("Sure?", BUTTONS));
    await screen.press(...keys);
    for (const [y, x] of keys.length > 0 ? [] : [[0, 0], [3, 20], [5, 16], [5, 20]]) {
      await screen.click(y, x);
    }
    assertEquals(await screen.result, answer);
  }
});

Deno.test("a dialog grows for its buttons, and an initial that they share pushes none", async () => {
  const buttons = ["Delete all of them", "Don't delete any", "Ask for each"];
  await using screen = await open(() => dialog("Sure?", buttons), 9, 70);
  await screen.sees("│[ Delete all of them ] [ Don't delete any ] [ Ask for each ]│");
  await screen.press("d", "d", "d", "enter");
  assertEquals(await screen.result, buttons[1]);
});

Deno.test("with room for one row, a dialog shows what has the focus", async () => {
  await using screen = await open(
    () => dialog([{ label: "A", view: new curses.Textbox() }], ["OK"]),
    3,
    10,
  );
  await screen.press("x");
  assertEquals(screen.snapshot()[1], "│ A  x   │");
  await screen.press("tab");
  assertEquals(screen.snapshot()[1], "│ [ OK ] │");
});

Deno.test("a text that is too tall for its dialog scrolls", async () => {
  const text = Array.from({ length: 20 }, (_, i) => `line ${i}`).join("\r\n");
  await using screen = await open(() => dialog(text, ["OK"], { cols: 12 }), 6, 12);
  assertEquals(screen.snapshot().slice(1, 5), [
    "│ line 0  █│",
    "│ line 1  ││",
    "│          │",
    "│  [ OK ]  │",
  ]);
  await screen.press("pagedown", "down");
  await screen.wheel(1, 3, "down");
  assertEquals(screen.snapshot()[1].slice(0, 8), "│ line 6");
});

Deno.test("the focus goes round a dialog's fields and buttons, and its first button needs the checks", async () => {
  const [name, plan] = [new curses.Textbox(), new Choices(["a", "b"])];
  const fields = [
    { label: "Name", view: name, check: () => name.value !== "" || "is empty" },
    { label: "Plan", view: plan },
    { label: "Note", view: new curses.Textbox({ multiline: true }), lines: "*" },
  ];
  {
    await using screen = await open(() => dialog(fields, BUTTONS));
    const cursors = [];
    for (
      const key of ["down", "space", "tab", "enter", "tab", "down", "up", "shift+tab", "tab", "s"]
    ) {
      await screen.press(key);
      cursors.push(screen.cursor.join());
    }
    assertEquals(cursors, [
      "2,11",
      "2,18",
      "3,10",
      "4,10",
      "7,10",
      "1,10",
      "7,10",
      "4,10",
      "7,10",
      "1,10",
    ]);
    await screen.sees("! is empty │");
    await screen.type("d c\n");
    assertEquals([await screen.result, name.value, plan.value], ["Save", "d c", "b"]);
  }
  name.value = "";
  await using screen = await open(() => dialog(fields, BUTTONS), 5);
  await screen.click(3, 30);
  assertEquals(await screen.result, "Cancel");
});

Deno.test("a screen reader gets a dialog's question and the chosen button, each once", async () => {
  await using program = await drive(
    () => curses.mvaddstr(3, 0, "Beside"),
    () => dialog("Sure?", BUTTONS, { title: "Quit" }),
    { accessible: true, lines: 7, cols: 60 },
  );
  assertEquals(await program.press("q"), ["Quit", "Sure?", "[ Save ] [ Discard ] [ Cancel ]"]);
  assertEquals([await program.press("right"), program.terminal.cursor()], [["[ Discard ]"], [
    4,
    25,
  ]]);
  assertEquals(program.terminal.text().includes("Beside"), false);
});

Deno.test("a screen reader follows the list that ask() passes keys to", async () => {
  const list = new curses.Textview({ lines: ["a", "b"], selected: 0 });
  const open = () => ask("/", "", (event) => list.handle(event));
  await using program = await drive((win) => list.draw(win), open, { accessible: true });
  await program.press("/");
  assertEquals([await program.press("down"), program.terminal.cursor()], [["b"], [1, 0]]);
});

Deno.test("a wrong argument of ask() or dialog() is named", () => {
  for (
    const [call, name] of [
      [() => ask(), "label"],
      [() => ask("", 1), "box"],
      [() => ask("", "", {}), "other"],
      [() => dialog(1, []), "a string or fields as body"],
      [() => dialog([{}], []), "view"],
      [() => dialog("", "OK"), "buttons"],
      [() => dialog("", [1]), "one of the buttons"],
      [() => dialog("", [], null), "options"],
      [() => dialog("", [], { selected: "1" }), "selected"],
    ]
  ) assertThrows(call, TypeError, name);
});
