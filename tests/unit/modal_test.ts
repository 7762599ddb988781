// Dialogs, and the cursor of a frame.
import { assertEquals, assertThrows } from "@std/assert";
import * as curses from "../../mod.ts";
import { test_screen } from "../../testing.ts";
import { Emulator } from "../support/emulator.ts";
import { eventually, nextTurn } from "../support/until.ts";

const ROW = { lines: 1, cols: 8 };
const at = (x: number, text: string) => (win) => curses.mvwaddstr(win, 0, x, text);
const nameOf = (event) => event.id || event.type;

Deno.test("a dialog lies over frames that go on, takes the keys, and gives its first result", async () => {
  let [beneath, redraw] = ["main", null];
  const seen = [];
  await using screen = await test_screen(async () => {
    redraw = curses.on_redraw(() => curses.addstr(beneath));
    for await (const event of curses.events()) {
      let typed = "";
      const handle = ({ id }) => id === "enter" ? typed : id === "0" ? 0 : void (typed += id);
      seen.push(nameOf(event), await curses.modal((win) => at(3, `[${typed}]`)(win), handle));
    }
  }, ROW);
  await screen.press("o", "a");
  assertEquals(screen.snapshot(), ["mai[a]  "]);
  beneath = "next";
  redraw();
  await screen.sees("nex[a]");
  await screen.press("enter");
  assertEquals(screen.snapshot(), ["next    "]);
  await screen.press("p", "escape", "q", "0");
  assertEquals(seen, ["o", "a", "p", undefined, "q", 0]);
});

Deno.test("dialogs nest, draw alone without on_redraw(), and each starts with a plain rendition", async () => {
  await using screen = await test_screen(
    () =>
      curses.modal(() => (curses.addstr("outer"), curses.attron(curses.A_BOLD)), async ({ id }) => {
        const answer = await curses.modal(
          () => curses.addstr("in"),
          ({ id }) => id === "y" || undefined,
        );
        if (answer) {
          return `${id} confirmed`;
        }
      }),
    ROW,
  );
  await screen.press("a");
  assertEquals([screen.snapshot(), screen.snapshot_cells()[0][0].attrs], [["inter   "], 0]);
  await screen.press("escape");
  assertEquals(screen.snapshot(), ["outer   "]);
  await screen.press("escape", "y");
  assertEquals(await screen.result, "escape confirmed");
});

Deno.test("a dialog lies over panels, and over the windows that a frame refreshes", async () => {
  await using screen = await test_screen(async () => {
    const [panel, win] = [curses.newwin(1, 3, 0, 0), curses.newwin(1, 3, 0, 4)];
    curses.waddstr(panel, "PP日"), curses.waddstr(win, "We\u0301W"), curses.new_panel(panel);
    curses.on_redraw(() => (curses.addstr("........"), curses.wrefresh(win)));
    await curses.modal(at(1, "dial"), () => true);
    await Array.fromAsync(curses.events());
  }, ROW);
  assertEquals(screen.snapshot(), ["Pdiale\u0301W."]);
  await screen.press("x");
  assertEquals(screen.snapshot(), ["PP .We\u0301W."]);
});

for (const isWaiting of [true, false]) {
  Deno.test(`a dialog keeps the loop's options and passes its news on, while the loop ${isWaiting ? "waits" : "is busy"}`, async () => {
    let keys;
    const input = new ReadableStream({ start: (own) => void (keys = own) });
    const screen = curses.newterm("linux", new WritableStream(), input);
    const [program, dialog] = [[], []];
    const open = () => curses.modal(() => {}, (event) => void dialog.push(nameOf(event)));
    const running = (async () => {
      for await (const event of curses.events({ focus: true, theme: true, releases: true })) {
        program.push(nameOf(event));
        if (event.id === "o") await open();
      }
    })();
    if (isWaiting) open();
    else {
      keys.enqueue("o");
      await eventually(() => program.pop(), "o");
    }
    keys.enqueue("a\x1b[I\x1b[200~p\x1b[201~\x1b[<0;1;1M\x1b[97;1:3u");
    await eventually(() => dialog, ["a", "focus", "paste", "mouse", "a"]);
    curses.report_size(screen, 5, 5);
    await eventually(() => dialog.length, 6);
    curses.report_size(screen, 6, 6);
    await eventually(() => dialog.length, 7);
    keys.enqueue("\x1b[?997;1n");
    await eventually(() => dialog.slice(5), ["resize", "resize", "theme"]);
    await eventually(() => program.length, isWaiting ? 4 : 0);
    keys.enqueue("\x1b[27ub");
    await eventually(() => program, ["focus", "resize", "resize", "theme", "b"]);
    curses.delscreen(screen);
    await running;
  });
}

Deno.test("a loop that begins under a dialog waits for it, and one that its handler runs does not", async () => {
  const seen = [];
  await using screen = await test_screen(async () => {
    curses.modal(() => {}, async ({ id }) => {
      for await (const inner of curses.events()) return seen.push(`${id} ${inner.id}`);
    });
    for await (const { id } of curses.events()) seen.push(id);
  });
  await screen.press("a", "b", "c");
  assertEquals(seen, ["a b", "c"]);
});

Deno.test("a dialog resolves with undefined when the input or the wrapper() ends, and an error rejects it", async () => {
  const broken = () => {
    throw new Error("broke");
  };
  const outcomeOf = async (draw, handle, keys: string[], awaits = true) => {
    let outcome;
    const pressed = Promise.withResolvers();
    {
      await using screen = await test_screen(async () => {
        curses.on_redraw(() => curses.addstr("main"));
        outcome = curses.modal(draw, handle).catch((error) => error.message);
        await (awaits ? outcome.then(() => Array.fromAsync(curses.events())) : pressed.promise);
      }, ROW);
      const pressing = screen.press(...keys);
      await (awaits ? pressing : nextTurn());
      pressed.resolve();
      if (awaits && keys.length > 0) assertEquals(screen.snapshot(), ["main    "]);
    }
    return await outcome;
  };
  const [draw, never] = [at(0, "dialog"), () => new Promise(() => {})];
  assertEquals(await outcomeOf(draw, () => true, []), undefined);
  assertEquals(await outcomeOf(draw, () => true, [], false), undefined);
  assertEquals(await outcomeOf(draw, never, ["x"], false), undefined);
  assertEquals(await outcomeOf(draw, broken, ["x"]), "broke");
  assertEquals(await outcomeOf(draw, () => nextTurn().then(broken), ["x"]), "broke");
  assertEquals(await outcomeOf(broken, () => true, ["x"]), "broke");
  assertThrows(() => curses.modal(draw, null), TypeError);
  assertThrows(() => curses.modal(null, draw), TypeError);
});

Deno.test("a dialog's handler, and the code after it, have its screen as the current one", async () => {
  const open = (lines: number) => {
    const input = new ReadableStream({ start: (keys) => keys.enqueue("x") });
    const screen = curses.newterm(null, new WritableStream(), input, { lines });
    const handle = () => nextTurn().then(((seen) => () => seen)(curses.LINES));
    return curses.modal(() => {}, handle).then((
      seen,
    ) => [seen, curses.LINES, curses.delscreen(screen)]);
  };
  assertEquals(await Promise.all([open(2), open(3)]), [[2, 2, 0], [3, 3, 0]]);
});

Deno.test("the cursor shows only where a Textbox of the top dialog, or of an autoCursor frame, places it", async () => {
  using terminal = new Emulator(3, 8);
  let keys;
  const input = new ReadableStream({ start: (own) => void (keys = own) });
  const screen = curses.newterm(null, terminal, input, { lines: 3, cols: 8 });
  const cursor = () => terminal.modes().cursorHidden ? null : terminal.cursor();
  const box = new curses.Textbox({ value: "ab" });
  const boxAt =
    (y, options?) => (win) => (box.draw(curses.pane(win, { y }), options), at(5, "x")(win));
  const plain = curses.on_redraw(boxAt(0));
  await eventually(cursor, [0, 2]);
  const dialogs = [[() => {}, null], [boxAt(2), [2, 2]], [boxAt(1, { cursor: false }), null]];
  for (const [draw, expected] of dialogs) {
    curses.modal(draw, () => true);
    await eventually(cursor, expected);
  }
  keys.enqueue("xxx");
  await eventually(cursor, [0, 2]);
  plain.stop();
  for (const visibility of [0, 1]) {
    curses.curs_set(visibility);
    let draw = (win) => (box.draw(win), at(5, "x")(win));
    const auto = curses.on_redraw((win) => draw(win), { autoCursor: true });
    await eventually(cursor, [0, 2]);
    draw = () => {};
    auto();
    await eventually(cursor, null);
    auto.stop();
    assertEquals([cursor(), curses.curs_set(1)], [visibility ? [0, 0] : null, visibility]);
  }
  curses.delscreen(screen);
});
