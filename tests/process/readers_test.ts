// What real screen readers say of a program that knows nothing of them.
import { assertEquals } from "@std/assert";
import { existsSync } from "node:fs";
import { PERMISSIONS } from "../support/pty.ts";
import { READERS } from "../support/readers/mod.ts";
import { ROOT, temporaryFolder, testWith } from "../support/system.ts";
import { eventually } from "../support/until.ts";

const FRUIT = ["apple", "banana", "cherry", "damson", "elder"];
const WORDS = new RegExp(
  [...FRUIT, "Quit", "Sure", "Stay", "Leave", "Name", "Mail", "empty"].join("|"),
  "g",
);

const listOf = (lines: number) =>
  `await curses.wrapper(async () => {
    const list = new curses.Textview({ lines: FRUIT, selected: 0, scrollbar: true });
    const draw = (win) => list.draw(curses.pane(win, { lines: ${lines + 2}, border: true }));
    const redraw = curses.on_redraw(draw, { autoCursor: true });
    ready();
    for await (const event of curses.events()) {
      const [name, mail] = [new curses.Textbox({ value: "Zoe" }), new curses.Textbox()];
      const fields = [{ label: "Name", view: name }, { label: "Mail", view: mail, check: () => "is empty" }];
      if (event.id === "q") await dialog("Sure?", ["Stay", "Leave"], { title: "Quit" });
      if (event.id === "f") await dialog(fields, ["Stay"]);
      list.handle(event);
      redraw();
    }
  });`;

const MENU = `curses.wrapper(() => {
  curses.curs_set(0);
  for (let selected = 0;; selected++) {
    curses.box(curses.stdscr, 0, 0);
    FRUIT.forEach((name, y) => {
      curses.attrset(y === selected ? curses.A_REVERSE : 0);
      curses.mvaddstr(1 + y, 2, name);
    });
    curses.attrset(0);
    curses.refresh();
    ready();
    curses.getch();
  }
});`;

/** Each with its keys, and the words that follow each key: for all readers, or for each by its name. */
const CASES = {
  "a list": [listOf(5), [["Down", "banana"], ["Down", "cherry"], ["Up", "banana"]]],
  "a list that scrolls": [listOf(2), [["Down", "banana"], ["Down", "cherry"], ["Down", "damson"], [
    "Up",
    "cherry",
  ], ["Up", "banana"]]],
  "a dialog": [listOf(2), [["q", "Quit Sure Stay Leave"], ["Tab", "Leave"], ["Tab", "Stay"]]],
  "a form": [listOf(2), [
    ["f", { Orca: "Name", yasr: "Name Mail Stay" }],
    ["Tab", "Mail"],
    ["Return", "empty"],
    ["Tab", "Stay"],
  ]],
  // The row that loses its reverse video has to be written again, so a reader of bytes speaks it too.
  "a classic menu": [MENU, [
    ["Down", { Orca: "banana", yasr: "apple banana" }],
    ["Down", { Orca: "cherry", yasr: "banana cherry" }],
  ]],
};

for (const [name, { packages, open }] of Object.entries(READERS)) {
  for (const [what, [code, steps]] of Object.entries(CASES)) {
    testWith(packages, `${name} follows ${what}`, async () => {
      using folder = temporaryFolder();
      const [path, mark] = [`${folder.path}/main.ts`, `${folder.path}/ready`];
      Deno.writeTextFileSync(
        path,
        `import * as curses from "${new URL("mod.ts", ROOT)}";
        import { dialog } from "${new URL("widgets/mod.ts", ROOT)}";
        const FRUIT = ${JSON.stringify(FRUIT)};
        const ready = () => Deno.writeTextFileSync("${mark}", "");
        ${code}`,
      );
      await using reader = await open([
        Deno.execPath(),
        "run",
        "--no-config",
        ...PERMISSIONS,
        "--allow-write",
        path,
      ]);
      await eventually(() => existsSync(mark));
      const words = () => reader.speech().match(WORDS) ?? [];
      // A reader of bytes speaks the first frame too.
      if (name === "yasr") {
        await eventually(
          () => words().at(-1),
          what.includes("menu") || what === "a list" ? "elder" : "banana",
        );
      }
      const before = words().length;
      const expected = [];
      for (const [key, heard] of steps) {
        expected.push(heard[name] ?? heard);
        reader.press(key);
        await eventually(() => words().slice(before).join(" "), expected.join(" "));
      }
      assertEquals(/[─-╿█]/.test(reader.speech()), false);
    });
  }
}
