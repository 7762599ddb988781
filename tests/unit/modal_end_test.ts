// How a dialog ends, and which loop gets the mouse when one opens or closes.
import { assertEquals, assertThrows } from "@std/assert";
import * as curses from "../../mod.ts";
import { test_screen } from "../../testing.ts";
import { eventually } from "../support/until.ts";

const ROW = { lines: 1, cols: 8 };
const writing = (text: string) => () => curses.addstr(text);
const nothing = () => {};
const never = () => new Promise(() => {});

Deno.test("a press, its drags and its release go to one loop", async () => {
  const [program, dialog] = [[], []];
  await using screen = await test_screen(async () => {
    curses.mousemask(curses.ALL_MOUSE_EVENTS | curses.REPORT_MOUSE_POSITION);
    for await (const { action, x } of curses.events()) {
      program.push(`${action} ${x}`);
      if (action !== "press" || x !== 0) continue;
      await curses.modal(nothing, ({ action, x }) => {
        dialog.push(`${action} ${x}`);
        if (x === 4) return true;
      });
    }
  }, ROW);
  await screen.drag([0, 0], [0, 1]);
  await screen.drag([0, 2], [0, 3]);
  await screen.drag([0, 4], [0, 5]);
  await screen.click(0, 6);
  assertEquals(dialog, ["press 2", "drag 3", "release 3", "press 4"]);
  assertEquals(program, ["press 0", "drag 1", "release 1", "press 6", "release 6"]);
});

Deno.test("a dialog that opens during a drag leaves the rest of that to the waiting loop", async () => {
  const seen = [];
  await using screen = await test_screen(async () => {
    curses.mousemask(curses.ALL_MOUSE_EVENTS);
    for await (const { action } of curses.events()) seen.push(action);
  }, ROW);
  await screen.mouse("press", 0, 0);
  curses.modal(nothing, () => void seen.push("dialog"));
  await screen.mouse("release", 0, 0);
  await eventually(() => seen, ["press", "release"]);
});

Deno.test("clicks reach a dialog with a mask of only CLICKED, and a loop that is new for each event", async () => {
  await using screen = await test_screen(async () => {
    const first = async () => {
      for await (const { action } of curses.events()) return action;
    };
    curses.mousemask(curses.ALL_MOUSE_EVENTS);
    const seen = [await first(), await first()];
    curses.mousemask(curses.BUTTON1_CLICKED);
    return [...seen, await first(), await curses.modal(nothing, ({ x }) => x)];
  }, ROW);
  for (const x of [0, 1, 2]) await screen.click(0, x);
  assertEquals(await screen.result, ["press", "release", "release", 2]);
});

Deno.test("a dialog closes when its signal is aborted, also while its handler waits", async () => {
  for (const keys of [[], ["x"]]) {
    const stop = new AbortController();
    let outcome = "open";
    await using screen = await test_screen(async () => {
      curses.on_redraw(writing("main"));
      const handle = () => curses.modal(writing("inner"), never);
      outcome = await curses.modal(writing("wait"), handle, { signal: stop.signal });
      outcome ??= await curses.modal(writing("late"), never, { signal: stop.signal });
      for await (const { id } of curses.events()) return id;
    }, ROW);
    await screen.press(...keys);
    stop.abort();
    await screen.sees("main ");
    await screen.press("q");
    assertEquals([outcome, await screen.result], [undefined, "q"]);
    assertThrows(() => curses.modal(nothing, nothing, { signal: stop }), TypeError, "AbortSignal");
    assertThrows(() => curses.modal(nothing, nothing, null), TypeError, "options");
  }
});

Deno.test("a dialog that a timer has opened over another outlasts that one's signal", async () => {
  const stop = new AbortController();
  await using screen = await test_screen(() => {
    curses.modal(writing("wait"), nothing, stop);
    return curses.modal(writing("ask"), ({ id }) => id);
  }, ROW);
  stop.abort();
  await screen.press("y");
  assertEquals(await screen.result, "y");
});

Deno.test("dialogs end with the signal of the loop beneath, whether that waits or has opened them", async () => {
  for (const opener of ["the loop", "a timer"]) {
    const stop = new AbortController();
    const outcomes = [];
    const ask = async () => {
      outcomes.push(await curses.modal(nothing, () => curses.modal(nothing, nothing)));
    };
    await using screen = await test_screen(async () => {
      for await (const _ of curses.events(stop)) await ask().then(ask);
      return "ended";
    }, ROW);
    if (opener === "a timer") ask();
    await screen.press("a", "b");
    stop.abort();
    assertEquals(await screen.result, "ended");
    await eventually(() => outcomes, Array(opener === "a timer" ? 1 : 2).fill(undefined));
  }
});

Deno.test("a dialog ends with a waiting loop's return(), but not with a body that returns it", async () => {
  await using screen = await test_screen(async () => {
    const loop = curses.events();
    loop.next();
    const dialog = curses.modal(nothing, never);
    await loop.return();
    await dialog;
    for await (const _ of curses.events()) return curses.modal(nothing, ({ id }) => id);
  }, ROW);
  await screen.press("a", "b");
  assertEquals(await screen.result, "b");
});

Deno.test("a dialog settles when an outer wrapper() has ended, and so does one that is opened after that", async () => {
  const input = new ReadableStream({ start: (keys) => keys.enqueue("x") });
  const screen = curses.newterm(null, new WritableStream(), input);
  const opened = Promise.withResolvers();
  let inner;
  await curses.wrapper(() => {
    inner = curses.wrapper(async () => {
      for await (const _ of curses.events()) {
        const dialog = curses.modal(nothing, nothing);
        opened.resolve();
        return await dialog;
      }
    }, { screen });
    return opened.promise;
  }, { screen });
  assertEquals(await inner, undefined);
  let second;
  curses.ungetch("y");
  await curses.wrapper(async () => {
    const isHandling = Promise.withResolvers();
    curses.modal(nothing, async () => {
      isHandling.resolve();
      await curses.modal(nothing, nothing);
      second = curses.modal(nothing, nothing);
      await second;
    });
    await isHandling.promise;
  }, { screen });
  await eventually(() => second !== undefined);
  assertEquals([await second, curses.isendwin()], [undefined, true]);
  curses.delscreen(screen);
});

Deno.test("an error in a dialog's draw rejects that dialog, and not the one above it", async () => {
  let isBroken = false;
  const outcomes = [];
  await using screen = await test_screen(async () => {
    const draw = () => {
      if (isBroken) throw new Error("broke");
    };
    const lower = curses.modal(draw, nothing).catch((error) => outcomes.push(error.message));
    outcomes.push(await curses.modal(writing("upper"), ({ id }) => id === "y" ? id : undefined));
    await lower;
  }, ROW);
  isBroken = true;
  await screen.press("x");
  await eventually(() => outcomes, ["broke"]);
  await screen.press("y");
  assertEquals(outcomes, ["broke", "y"]);
});

Deno.test("an error in a frame reaches the program while a closed dialog's handler still waits", async () => {
  const stop = new AbortController();
  let draw = nothing;
  await using screen = await test_screen(async () => {
    curses.on_redraw(() => draw());
    const loop = Array.fromAsync(curses.events()).catch((error) => error.message);
    await curses.modal(nothing, () => (stop.abort(), never()), stop);
    draw = () => JSON.parse("{");
    curses.ungetch("z");
    curses.resizeterm(2, 8);
    return await loop;
  }, ROW);
  screen.press("x");
  assertEquals((await screen.result).includes("JSON"), true);
});

Deno.test("with no on_redraw(), what was beneath a dialog comes back", async () => {
  const list = new curses.Textview({ lines: ["a", "b"], selected: 0 });
  await using screen = await test_screen(async () => {
    curses.mvaddstr(0, 0, "日本e\u0301 text");
    list.draw(curses.pane(curses.stdscr, { x: 10 }));
    curses.refresh();
    const win = curses.newwin(1, 3, 1, 2);
    curses.waddstr(win, "wi");
    curses.wrefresh(win);
    for await (const { type } of curses.events()) {
      if (type === "key") await curses.modal(writing("dialog"), ({ id }) => id);
    }
  }, { lines: 2, cols: 11 });
  const before = [screen.snapshot_cells(), screen.cursor, curses.snapshot(curses.stdscr)];
  await screen.press("a");
  assertEquals([screen.snapshot()[0], list.locate(1, 10)], ["dialog     ", null]);
  await screen.press("b");
  assertEquals([screen.snapshot_cells(), screen.cursor, curses.snapshot(curses.stdscr)], before);
  assertEquals(list.locate(1, 10), 1);
  await screen.press("a");
  await screen.resize(3, 3);
  await screen.press("b");
  assertEquals([screen.snapshot(), curses.snapshot(curses.stdscr)[0]], [
    ["日 ", "  w", "   "],
    "日 ",
  ]);
});

Deno.test("what was beneath a dialog comes back once, and not after later frames", async () => {
  await using screen = await test_screen(async () => {
    curses.addstr("first");
    curses.refresh();
    await curses.modal(nothing, () => true);
    const redraw = curses.on_redraw(writing("later"));
    await curses.events().next();
    redraw.stop();
    await Array.fromAsync(curses.events());
  }, ROW);
  await screen.press("a", "b");
  assertEquals(screen.snapshot(), ["later   "]);
});

Deno.test("a frame follows a handler that waits on a thenable", async () => {
  let text = "before";
  const handle = () => {
    text = "after";
    return { then() {} };
  };
  const stop = new AbortController();
  await using screen = await test_screen(
    () => curses.modal(() => curses.addstr(text), handle, stop),
    ROW,
  );
  screen.press("x");
  try {
    await screen.sees("after");
  } finally {
    stop.abort();
  }
});
