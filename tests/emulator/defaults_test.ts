// What each option is when it is left out. Those of initscr(), and `ctrlC`, need a terminal, and
// are held by the tests in process/.
import { assert, assertEquals } from "@std/assert";
import * as curses from "../../mod.ts";
import { test_screen } from "../../testing.ts";
import { fakeClock } from "../support/clock.ts";
import { Emulator, openTerminal } from "../support/emulator.ts";
import { solid } from "../support/pictures.ts";

/**
 * Makes a test for each option. It comes with its default and another value, which `observe` must be
 * able to tell apart, so that the test fails if the default changes.
 */
function testDefaults(subject: string, options: Record<string, unknown[]>, observe): void {
  for (const [name, [usual, other]] of Object.entries(options)) {
    Deno.test(`${subject}: ${name} is ${Deno.inspect(usual)} by default`, async () => {
      const leftOut = JSON.stringify(await observe({}));
      assertEquals(leftOut, JSON.stringify(await observe({ [name]: usual })));
      assert(
        leftOut !== JSON.stringify(await observe({ [name]: other })),
        "it makes no difference",
      );
    });
  }
}

/** The bytes that draw something on a small screen. */
function drawn(draw: (stdscr: curses.Window) => unknown): string {
  using terminal = openTerminal(3, 12);
  curses.start_color();
  curses.init_pair(1, curses.COLOR_RED, curses.COLOR_BLUE);
  draw(curses.stdscr);
  curses.refresh();
  return terminal.sent;
}

/** What a view shows after a drag over its first row. */
async function dragged(view): Promise<unknown> {
  await using screen = await test_screen(async () => {
    curses.mousemask(curses.ALL_MOUSE_EVENTS | curses.REPORT_MOUSE_POSITION);
    const redraw = curses.on_redraw((stdscr) => view.draw(stdscr));
    for await (const event of curses.events()) {
      view.handle(event);
      redraw();
    }
  }, { lines: 3, cols: 8 });
  await screen.drag([0, 0], [0, 3]);
  return screen.snapshot_cells();
}

const [OFF, ON] = [[false, true], [true, false]];
const STYLED = "\x1b[1mbold\x1b[m";

testDefaults("on_redraw()", { autoCursor: OFF }, async (options) => {
  using terminal = openTerminal(1, 8);
  return await curses.wrapper(async () => {
    await new Promise((resolve) => curses.on_redraw(resolve, options));
    return terminal.modes().cursorHidden;
  }, { screen: curses.newterm(null, terminal, null) });
});

testDefaults(
  "events()",
  { extendedKeys: OFF, theme: OFF, focus: OFF, releases: OFF },
  async (options) => {
    using terminal = openTerminal(1, 1, { typed: "x" });
    await Array.fromAsync(curses.events(options));
    return terminal.sent;
  },
);

testDefaults("newterm()", {
  lines: [24, 25],
  cols: [80, 81],
  utf8: ON,
  env: [{}, { NO_COLOR: "1" }],
  ambiguousWidth: [1, 2],
  accessible: OFF,
}, (options) => {
  using terminal = new Emulator(24, 80);
  curses.newterm(null, terminal, null, options);
  curses.box(curses.stdscr);
  curses.refresh();
  return [terminal.sent, curses.has_colors(), curses.is_accessible()];
});

testDefaults("query_terminal()", { timeout: [1000, 1100] }, async (options) => {
  using clock = fakeClock();
  const screen = curses.newterm(null, new WritableStream(), new ReadableStream());
  const waited = curses.query_terminal(options).then(() => performance.now());
  await clock.pass(10_000);
  curses.delscreen(screen);
  return await waited;
});

testDefaults(
  "test_screen()",
  { lines: [24, 25], cols: [80, 81], accessible: OFF, wait: ON },
  async (options) => {
    await using screen = await test_screen(async () => {
      await new Promise((resolve) => setTimeout(resolve));
      curses.addstr("waiting");
      await Array.fromAsync(curses.events());
    }, options);
    return [screen.snapshot(), curses.is_accessible()];
  },
);

testDefaults("sees()", { timeout: [5000, 5100] }, async (options) => {
  using clock = fakeClock();
  await using screen = await test_screen(() => Array.fromAsync(curses.events()));
  const waited = screen.sees("never", options).catch(() => performance.now());
  await clock.pass(10_000);
  return await waited;
});

testDefaults(
  "label()",
  { align: ["left", "right"], ansi: OFF },
  (options) => drawn((win) => curses.label(win, "\x1b[1ma", options)),
);

testDefaults("wcswidth()", { ansi: OFF }, (options) => curses.wcswidth(STYLED, options));
testDefaults("wcswrap()", { ansi: OFF }, (options) => curses.wcswrap(STYLED, 4, options));

testDefaults(
  "pane()",
  { y: [0, 1], x: [0, 1], lines: [Infinity, 2], cols: [Infinity, 7], border: OFF },
  (options) => drawn((win) => curses.box(curses.pane(win, options))),
);

testDefaults(
  "pane()",
  { title: ["", "a"], footer: ["", "a"], attrs: [0, curses.A_BOLD], pair: [0, 1] },
  (options) => drawn((win) => curses.pane(win, { border: true, ...options })),
);

testDefaults(
  "pane()",
  { align: ["left", "right"] },
  (options) => drawn((win) => curses.pane(win, { border: true, title: "a", ...options })),
);

for (const split of [curses.split_lines, curses.split_cols]) {
  testDefaults(`${split.name}()`, { gap: [0, 1] }, (options) => {
    using _ = openTerminal(3, 8);
    return split(curses.stdscr, [1, "*"], options).map((part) => curses.getbegyx(part));
  });
}

testDefaults("Picture", { fit: ["contain", "fill"], blocks: ["half", "quadrant"] }, (options) => {
  const image = solid(12, 12, 0xff0000);
  image.data.fill(255, 0, 4 * 40);
  return drawn((win) => new curses.Picture(image, options).draw(win));
});

testDefaults("Picture", { pixels: ON }, async (options) => {
  using terminal = openTerminal(3, 8, { typed: "\x1b[3;2R\x1bP>|kitty(0.41.1)\x1b\\\x1b[?1;2c" });
  await curses.query_terminal();
  new curses.Picture(solid(4, 4, 0xff0000), options).draw(curses.stdscr);
  curses.refresh();
  return terminal.sent.includes("\x1b_G");
});

testDefaults("Picture", { alt: ["", "a"] }, (options) => {
  using terminal = new Emulator(24, 80);
  curses.newterm(null, terminal, null, { accessible: true });
  new curses.Picture(solid(4, 4, 0xff0000), options).draw(curses.stdscr);
  return terminal.refreshed();
});

testDefaults("Textview", {
  lines: [[], ["a"]],
  ansi: OFF,
  wrap: OFF,
  follow: OFF,
  scrollbar: OFF,
  selectable: OFF,
}, (options) => {
  const view = new curses.Textview(options);
  view.write(`a line that is long\n${STYLED}\nthree\nfour\n`);
  return dragged(view);
});

testDefaults("Textview", { rewrite: OFF, maxLines: [Infinity, 100_000] }, (options) => {
  const view = new curses.Textview({ ansi: true, ...options });
  view.write(`${"line\n".repeat(100_001)}\x1b[Aover\n`);
  return view.length;
});

testDefaults(
  "Textview",
  { selected: [null, 0] },
  (options) => new curses.Textview({ lines: ["a"], ...options }).selected,
);

testDefaults(
  "Textview",
  { highlight: [{ attrs: curses.A_REVERSE }, { attrs: curses.A_BOLD }] },
  (options) => dragged(new curses.Textview({ lines: ["a"], selected: 0, ...options })),
);

testDefaults(
  "Textbox",
  { value: ["", "a"], placeholder: ["", "a"] },
  (options) => dragged(new curses.Textbox(options)),
);

testDefaults(
  "Textbox",
  { mask: OFF, multiline: OFF, selectable: OFF },
  (options) => dragged(new curses.Textbox({ value: "one\ntwo", ...options })),
);

testDefaults("Textbox", { wrap: ON, scrollbar: OFF }, (options) => {
  const value = "a line that is long\n".repeat(3);
  return dragged(new curses.Textbox({ value, multiline: true, ...options }));
});

testDefaults(
  "Textbox",
  { maxLength: [Infinity, 100_000] },
  (options) => new curses.Textbox({ value: "x".repeat(100_001), ...options }).value.length,
);

testDefaults("Textbox.draw()", { cursor: ON }, (options) => {
  const box = new curses.Textbox({ value: "a" });
  return drawn((win) => box.draw(curses.pane(win, { y: 1 }), options));
});
