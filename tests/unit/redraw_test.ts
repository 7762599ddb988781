// The frames of on_redraw().
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as curses from "../../mod.ts";
import { test_screen } from "../../testing.ts";
import { fakeClock } from "../support/clock.ts";

const idle = () => Array.fromAsync(curses.events());
const ROW = { lines: 1, cols: 8 };

function openCounting(lines = 1) {
  const output = { writes: 0, writeSync: (bytes) => (output.writes++, bytes.length) };
  const screen = curses.newterm(null, output, { readSync: () => 0 }, { lines, cols: 8 });
  return { output, screen };
}

Deno.test("frames come at the start, after a resize and when asked for, and never when idle", async () => {
  using clock = fakeClock();
  let frames = 0;
  let redraw;
  await using screen = await test_screen(() => {
    redraw = curses.on_redraw((stdscr) => curses.waddstr(stdscr, `${++frames} ${curses.COLS}`));
    return idle();
  }, ROW);
  await screen.press("x");
  await clock.pass(1000);
  assertEquals(screen.snapshot(), ["1 8     "]);
  await screen.resize(1, 5);
  assertEquals(screen.snapshot(), ["2 5  "]);
  for (let i = 0; i < 100; i++) redraw();
  await clock.pass(1000);
  assertEquals(screen.snapshot(), ["3 5  "]);
});

Deno.test("a draw that asks for the next frame gets at most 60 a second, and its resize asks for none", async () => {
  using clock = fakeClock();
  const { screen } = openCounting();
  const times: number[] = [];
  await curses.wrapper(async () => {
    const redraw = curses.on_redraw(() => {
      curses.resize_term(1 + times.length % 2, 8);
      if (times.push(performance.now()) < 5) redraw();
    });
    await clock.pass(1000);
  }, { screen });
  assertEquals(times.length, 5);
  assert(times[4] - times[0] >= 4 * 1000 / 60 - 1);
});

Deno.test("windows, pads and panels lie above stdscr, in one write", async () => {
  using clock = fakeClock();
  const { output, screen } = openCounting();
  await curses.wrapper(async () => {
    const [panel, kept, pad] = [
      curses.newwin(1, 1, 0, 0),
      curses.newwin(1, 1, 0, 2),
      curses.newpad(1, 2),
    ];
    [panel, kept, pad].forEach((win, i) => curses.waddstr(win, "PKD"[i]));
    curses.new_panel(panel);
    let showsAll = true;
    const redraw = curses.on_redraw((stdscr) => {
      if (showsAll) {
        const brief = curses.newwin(1, 1, 0, 6);
        curses.waddstr(brief, "B");
        [kept, brief].forEach(curses.wrefresh);
        curses.delwin(brief);
        curses.prefresh(pad, 0, 0, 0, 4, 0, 4);
      }
      curses.waddstr(stdscr, ".......");
      curses.refresh();
    });
    await clock.pass(1000);
    assertEquals([curses.snapshot(), output.writes], [["P.K.D.B "], 1]);
    redraw();
    await clock.pass(1000);
    assertEquals(curses.snapshot(), ["P.K.D.B "]);
    showsAll = false;
    redraw();
  }, { screen });
  assertEquals(curses.snapshot(), ["P...... "]);
});

Deno.test("frames wait during suspend(), stay on their screen, and end with their wrapper()", async () => {
  using clock = fakeClock();
  const { screen } = openCounting(2);
  const seen: unknown[] = [];
  const redraw = await curses.wrapper(async () => {
    const redraw = curses.on_redraw(() => seen.push(curses.LINES));
    await curses.suspend(() => clock.pass(1000).then(() => seen.push("task")));
    openCounting(3);
    await clock.pass(1000);
    seen.push(curses.LINES);
    return redraw;
  }, { screen });
  redraw();
  await clock.pass(1000);
  assertEquals(seen, ["task", 2, 3]);
});

Deno.test("only the newest draws, and stop() goes back to the one before", async () => {
  await using screen = await test_screen(async () => {
    const main = curses.on_redraw(() => curses.addstr("main"));
    let help;
    for await (const { id } of curses.events()) {
      if (id === "?") help = curses.on_redraw(() => curses.addstr("help"));
      if (id === "q") help(), help.stop();
      if (id === "s") curses.mvaddstr(0, 0, "stop"), main(), main.stop();
      if (id === "m") main();
    }
  }, ROW);
  const shown = [];
  for (const key of "?mqsm") await screen.press(key), shown.push(screen.snapshot()[0].trim());
  assertEquals(shown, ["help", "help", "main", "stop", "stop"]);
});

Deno.test("an error in draw is thrown from the loop, and with no loop fails the wrapper()", async () => {
  const broken = () =>
    curses.on_redraw(() => {
      throw new Error("broke");
    });
  const seen = [];
  // The second body is still busy when the frame's timer fires.
  for (const body of [async () => {}, () => new Promise((resolve) => setTimeout(resolve, 30))]) {
    await using screen = await test_screen(async () => {
      try {
        for await (const _ of curses.events()) broken(), await body();
      } finally {
        seen.push("finally");
      }
    });
    seen.push((await screen.press("x").catch((error) => error)).message);
  }
  for (
    const main of [
      () => (broken(), new Promise(() => {})),
      () => void broken(),
      () => (broken(), curses.getch()),
    ]
  ) {
    const run = async () => await curses.wrapper(main, { screen: openCounting().screen });
    seen.push((await run().catch((error) => error)).message, curses.isendwin());
  }
  assertEquals(seen.join(), `${"finally,broke,".repeat(2)}${"broke,true,".repeat(3)}`.slice(0, -1));
});

Deno.test("a frame's cursor is that of the last window refreshed in it, or of a text box", async () => {
  const box = new curses.Textbox({ value: "ab" });
  await using screen = await test_screen(async () => {
    const win = curses.newwin(1, 4, 1, 3);
    let key = "";
    const redraw = curses.on_redraw((stdscr) => {
      if (key) box.draw(curses.pane(stdscr, { y: 2, x: 1 }));
      else curses.mvwaddstr(win, 0, 0, "w"), curses.wrefresh(win);
      curses.mvaddstr(0, 0, "title");
    });
    for await (const { id } of curses.events()) key = id, redraw();
  }, { lines: 3, cols: 8 });
  assertEquals(screen.cursor, [1, 4]);
  await screen.press("x");
  assertEquals(screen.cursor, [2, 3]);
});

Deno.test("a wrapper() that fails does not draw its pending frame", async () => {
  using clock = fakeClock();
  let frames = 0;
  const main = () => {
    curses.on_redraw(() => frames++);
    throw new Error("broke");
  };
  assertThrows(() => curses.wrapper(main, openCounting()), Error, "broke");
  await clock.pass(1000);
  assertEquals(frames, 0);
});

Deno.test("events() does not show what a pending frame is about to erase", async () => {
  using clock = fakeClock();
  const { screen } = openCounting();
  await curses.wrapper(async () => {
    curses.addstr("stray");
    curses.on_redraw(() => curses.addstr("frame"));
    curses.events().next();
    assertEquals(curses.snapshot(), ["        "]);
    await clock.pass(1000);
    assertEquals(curses.snapshot(), ["frame   "]);
  }, { screen });
});

Deno.test("the rendition that a frame leaves on stdscr does not reach the next", async () => {
  await using screen = await test_screen(async () => {
    curses.attron(curses.A_ITALIC);
    const redraw = curses.on_redraw(() => {
      curses.addstr("a");
      curses.attr_set(curses.A_BOLD, curses.alloc_pair(1, 2));
      curses.link_set("http://a/");
      curses.underline_set("curly");
    });
    for await (const _ of curses.events()) redraw();
  }, ROW);
  const first = screen.snapshot_cells();
  await screen.press("x");
  assertEquals([screen.snapshot_cells(), first[0][0].attrs], [first, curses.A_ITALIC]);
});

Deno.test("a wrapper() inside a wrapper() leaves the outer one its screen, modes and frames", async () => {
  const prompt = async (fails: boolean) => {
    curses.mvaddstr(0, 0, "inner?");
    for await (const { id } of curses.events()) return fails ? Promise.reject("failed") : id;
  };
  await using screen = await test_screen(async (stdscr) => {
    curses.raw(), curses.echo(), curses.keypad(stdscr, false);
    let answer = "none";
    curses.on_redraw(() => curses.addstr(answer));
    for await (const { id } of curses.events()) {
      if (id === "q") return [curses.is_raw(), curses.is_echo(), curses.is_keypad(stdscr)];
      answer = await curses.wrapper(() => prompt(id === "f")).catch((error) => error);
    }
  }, ROW);
  const shown = [];
  for (const key of "?yfy") await screen.press(key), shown.push(screen.snapshot()[0].trim());
  assertEquals(shown, ["inner?", "y", "inner?", "failed"]);
  await screen.press("q");
  assertEquals([await screen.result, curses.isendwin()], [[1, 1, false], true]);
});

Deno.test("an inner wrapper() gives the terminal back only if the outer one had done so", () => {
  const { screen } = openCounting();
  const isEndedAfter = (main) => (curses.wrapper(main, { screen }), curses.isendwin());
  curses.wrapper(() => {
    assertEquals([isEndedAfter(curses.refresh), isEndedAfter(curses.endwin)], [false, false]);
    curses.endwin();
    assertEquals(isEndedAfter(curses.refresh), true);
  }, { screen });
});
