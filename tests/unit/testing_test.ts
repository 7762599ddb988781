// The driver for tests, and the examples on it.
import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { dashboard } from "../../examples/dashboard.ts";
import { form } from "../../examples/form.ts";
import { page } from "../../examples/pager_view.ts";
import { pick } from "../../examples/pick.ts";
import { install } from "../../examples/progress.ts";
import { run } from "../../examples/run.ts";
import * as curses from "../../mod.ts";
import { test_screen } from "../../testing.ts";
import { fakeClock } from "../support/clock.ts";

const test = (name: string, fn: () => Promise<void>) =>
  Deno.test({ name, fn, permissions: "none", sanitizeOps: true, sanitizeResources: true });

const recorder = (seen: string[], options = {}) => async () => {
  for await (const event of curses.events(options)) {
    seen.push(event.id || event.text || event.action || event.type);
  }
};

test("press() sends each key as a terminal would in the program's modes", async () => {
  const ids =
    "a Q 語 + escape enter tab shift+tab space up ctrl+s alt+f alt+[ ctrl+alt+shift+left f3 shift+f5 delete"
      .split(" ");
  const extended = ["shift+enter", "ctrl+i", "super+c", "ctrl+shift+a", "menu"];
  for (const extendedKeys of [false, true]) {
    const seen: string[] = [];
    await using screen = await test_screen(recorder(seen, { extendedKeys }));
    await screen.press(...ids, ...extended);
    assertEquals(seen, [
      ...ids,
      ...extendedKeys ? extended : ["enter", "tab", "c", "ctrl+a", "f16"],
    ]);
    for (const id of ["esc", "ctrl-s", "", "cmd+c", "constructor"]) {
      assertThrows(() => screen.press(id), TypeError, "Cannot press");
    }
  }
});

test("a click needs mousemask(), and a paste and a resize are one event each", async () => {
  const seen: string[] = [];
  await using screen = await test_screen(recorder(seen));
  await screen.click(1, 1);
  curses.mousemask(curses.ALL_MOUSE_EVENTS);
  await screen.click(1, 1);
  await screen.paste("a\nb");
  await screen.resize(3, 9);
  assertEquals([seen, curses.COLS], [["press", "release", "a\rb", "resize"], 9]);
});

test("an error in main fails the action that caused it", async () => {
  await using screen = await test_screen(async () => {
    for await (const _ of curses.events()) throw new Error("broke");
  });
  assertEquals((await screen.press("a").catch((error) => error)).message, "broke");
  assertStringIncludes(
    (await test_screen(() => curses.getch()).catch((error) => error)).message,
    "events()",
  );
});

test("a prompt inside suspend() runs on the test's terminal", async () => {
  const ask = async () => (curses.addstr("sure?"), (await curses.events().next()).value.id);
  await using screen = await test_screen(() => curses.suspend(() => curses.wrapper(ask)), {
    lines: 1,
    cols: 6,
  });
  assertEquals([screen.snapshot(), screen.cursor], [["sure? "], [0, 5]]);
  await screen.press("y");
  assertEquals(await screen.result, "y");
});

test("the form takes its fields, and shows no password", async () => {
  await using screen = await test_screen(form, { lines: 15, cols: 50 });
  await screen.type("Zoë\tz@example.com\nsecret\t ");
  await screen.click(11, 20);
  await screen.paste("one\ntwo");
  assertEquals([screen.snapshot()[6].slice(0, 19), screen.cursor], ["│ Password  ****** ", [
    11,
    15,
  ]]);
  await screen.press("ctrl+s");
  assertEquals(await screen.result, {
    Name: "Zoë",
    Email: "z@example.com",
    Password: "secret",
    Plan: "Team",
    Note: "one\ntwo",
  });
});

test("the picker picks", async () => {
  const source = ReadableStream.from([new TextEncoder().encode("apple\nbanana\nbarn\n")]);
  await using screen = await test_screen(() => pick(source, "b"));
  await screen.type("nn");
  await screen.press("backspace", "down", "enter");
  assertEquals(await screen.result, "barn");
});

test("the pager wraps and pans", async () => {
  await using screen = await test_screen(
    () => page("t", ["\x1b[1mone two three\x1b[m"]),
    { lines: 5, cols: 10 },
  );
  await screen.press("right");
  assertEquals(screen.snapshot()[1], "│wo three│");
  await screen.press("w");
  assertEquals([screen.snapshot()[2], screen.snapshot_cells()[2][1].attrs], [
    "│three   │",
    curses.A_BOLD,
  ]);
});

Deno.test("the runner draws its first frame", { ignore: Deno.build.os === "windows" }, async () => {
  await using screen = await test_screen(() => run(["echo one", "echo two"]));
  await screen.sees(/one \(done\)[^]*│one[^]*two \(done\)[^]*│two/);
});

// The dashboard reads the machine's figures.
Deno.test("the dashboard pauses, and the progress display ends on its total", async () => {
  {
    using clock = fakeClock();
    await using screen = await test_screen(dashboard);
    await screen.press("space");
    await clock.pass(5000);
    assert(screen.snapshot().join().includes("Paused at sample 1"));
  }
  await using screen = await test_screen(() => install(() => Promise.resolve(), () => {}), {
    cols: 20,
  });
  assertEquals(screen.snapshot(), ["Installed 10 of 10  "]);
});

test("a click arrives at its cell", async () => {
  await using screen = await test_screen(async () => {
    curses.mousemask(curses.BUTTON1_PRESSED);
    const { y, x } = (await curses.events().next()).value;
    return [y, x];
  });
  await screen.click(2, 5);
  assertEquals(await screen.result, [2, 5]);
});

test("wheel() and drag() report the mouse, and clipboard has what was copied", async () => {
  const seen: string[] = [];
  await using screen = await test_screen(async () => {
    curses.mousemask(curses.ALL_MOUSE_EVENTS | curses.REPORT_MOUSE_POSITION);
    for await (const { action, button, y, x } of curses.events()) {
      seen.push(`${action} ${button} ${y},${x}`);
      curses.set_clipboard("日本");
    }
  });
  assertEquals(screen.clipboard, null);
  await screen.wheel(1, 2, "down");
  await screen.drag([0, 1], [3, 4]);
  assertEquals(seen, ["wheel down 1,2", "press left 0,1", "drag left 3,4", "release left 3,4"]);
  assertEquals(screen.clipboard, "日本");
});

test("sees() waits for a timer, and fails with the screen's text or the program's error", async () => {
  await using screen = await test_screen(async () => {
    setTimeout(() => (curses.addstr("late"), curses.refresh()), 5);
    await curses.events().next();
    setTimeout(() => curses.on_redraw(() => JSON.parse("{")), 5);
    await Array.fromAsync(curses.events());
  }, { lines: 1, cols: 5 });
  await screen.sees(/la.e/g);
  const failure = (promise) => promise.catch((error) => error);
  assertEquals(
    (await failure(screen.sees("never", { timeout: 10 }))).message,
    'Cannot see "never": the screen shows\nlate ',
  );
  await screen.press("x");
  assert(await failure(screen.sees("never")) instanceof SyntaxError);
});

Deno.test("with wait: false, test_screen() resolves while main awaits the test", async () => {
  const data = Promise.withResolvers<string>();
  await using screen = await test_screen(async () => {
    curses.addstr(await data.promise);
    for await (const { id } of curses.events()) curses.addstr(id);
  }, { lines: 1, cols: 6, wait: false });
  assertEquals(screen.snapshot(), ["      "]);
  const pressed = screen.press("!");
  data.resolve("ready");
  await pressed;
  assertEquals(screen.snapshot(), ["ready!"]);
});

Deno.test("the dashboard's table sorts and filters, and keeps its selection", async () => {
  await using screen = await test_screen(dashboard);
  const text = () => screen.snapshot().join("\n");
  const shares = () =>
    Array.from(text().matchAll(/^│ \w[\w ]+? +([\d.]+)% .*%/gm), ([, now]) => Number(now));
  await screen.press("space", "down", "s");
  assert(shares().length > 3 && text().includes("Now▼") && text().includes("┬─ Memory"), text());
  assertEquals(shares(), shares().sort((a, b) => b - a));
  await screen.type("/our\n");
  assertEquals(shares().length, 2);
  await screen.press("/", "escape");
  assert(shares().length > 3);
});
