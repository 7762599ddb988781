// Pictures as real pixels, through kitty's Unicode placeholders.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as curses from "../../mod.ts";
import { Emulator } from "../support/emulator.ts";
import { graphicsIn, imageOf, placeholdersOn, solid } from "../support/pictures.ts";

/** A screen on a terminal that has been asked, and has given a name. */
async function openNamed(name: string, options = {}) {
  const terminal = new Emulator(options.lines ?? 3, options.cols ?? 4);
  let keys!: ReadableStreamDefaultController;
  terminal.xterm.onData((answer) => keys.enqueue(answer));
  terminal.xterm.parser.registerCsiHandler(
    { prefix: ">", final: "q" },
    () => (keys.enqueue(`\x1bP>|${name}\x1b\\`), true),
  );
  terminal.xterm.parser.registerCsiHandler({ final: "t" }, ([kind]) => {
    // The answer comes in pieces, as it may over a network.
    if (kind === 16 && options.cell) {
      [..."\x1b[6;", ...options.cell, "t"].forEach((one) => keys.enqueue(one));
    }
    return true;
  });
  terminal.xterm.options.windowOptions = { getCellSizePixels: true };
  const input = new ReadableStream({ start: (own) => void (keys = own) });
  const screen = curses.newterm(options.type ?? null, terminal, input, {
    lines: 3,
    cols: 4,
    ...options,
  });
  await curses.query_terminal();
  let seen = 0;
  /** The commands since the last call, after a refresh. */
  const commands = (refresh = curses.refresh) => {
    refresh();
    return graphicsIn(terminal.sent).commands.slice(seen).map((one) => (seen++, one));
  };
  return { terminal, screen, commands, [Symbol.dispose]: () => curses.delscreen(screen) };
}

const KITTY = "kitty(0.41.1)";
const square = () => new curses.Picture(solid(100, 100, 0x123456));

Deno.test("pixels are used only for kitty from 0.28 on and for Ghostty, and only where they may be", async () => {
  const usesPixels = async (name, screenOptions = {}, options = {}) => {
    using live = await openNamed(name, screenOptions);
    new curses.Picture(solid(4, 4, 1), { fit: "fill", ...options }).draw(curses.stdscr);
    return live.commands().length > 0;
  };
  for (const name of ["kitty(0.28.0)", KITTY, "kitty(1.0.0)", "ghostty 1.1.3"]) {
    assert(await usesPixels(name), name);
  }
  for (
    const name of ["kitty(0.27.1)", "kitty(0.4)", "tmux 3.6a", "WezTerm 20240203", "Konsole 25.08"]
  ) {
    assert(!await usesPixels(name, { type: "xterm-kitty", env: { KITTY_WINDOW_ID: "1" } }), name);
  }
  for (const options of [{ pixels: false }, { blocks: "braille" }]) {
    assert(!await usesPixels(KITTY, {}, options));
  }
  for (
    const options of [{ utf8: false }, { ambiguousWidth: 2 }, { env: { NO_COLOR: "1" } }, {
      cols: 298,
    }, { lines: 298 }]
  ) {
    assert(!await usesPixels(KITTY, options), JSON.stringify(options));
  }
  assert(await usesPixels(KITTY, { cols: 297 }));
});

Deno.test("a picture is uploaded once for each size, and deleted once no cell shows it", async () => {
  using live = await openNamed(KITTY);
  const picture = square();
  const frame = (...places) => {
    curses.erase();
    for (const place of places) picture.draw(curses.pane(curses.stdscr, place));
    return live.commands();
  };
  assertEquals(frame({ lines: 2 }), ["upload 32x32 in 4x2"]);
  assertEquals(placeholdersOn(live.terminal), ["[00][01][02][03]", "[10][11][12][13]", ""]);
  assertEquals(curses.snapshot(), ["▀▀▀▀", "▀▀▀▀", "    "]);
  const { length } = live.terminal.sent;
  assertEquals([frame({ lines: 2 }), live.terminal.sent.length], [[], length]);
  assertEquals(frame({ y: 1 }, { lines: 1, cols: 3 }, { lines: 1 }), ["upload 16x16 in 2x1"]);
  assertEquals(placeholdersOn(live.terminal), [
    "[00][00][01]",
    "[00][01][02][03]",
    "[10][11][12][13]",
  ]);
  curses.mvaddstr(1, 0, "text");
  curses.mvaddstr(2, 0, "end");
  assertEquals([live.commands(), placeholdersOn(live.terminal)[2]], [[], "end[13]"]);
  curses.addch("!");
  assertEquals(live.commands(), ["delete"]);
  assertEquals([frame(), frame({ lines: 2 })], [["delete"], ["upload 32x32 in 4x2"]]);
});

Deno.test("an upload has the picture's pixels, enlarged by a whole factor", async () => {
  using live = await openNamed(KITTY);
  const rows = ["rg  ", "bw  ", "kk  ", "kk r"];
  const enlarged = rows.flatMap((row) => Array(8).fill(row.replace(/./g, "$&".repeat(8))));
  new curses.Picture(imageOf(rows)).draw(curses.pane(curses.stdscr, { lines: 2 }));
  assertEquals(live.commands(), ["upload 32x32 in 4x2"]);
  assertEquals(
    [...graphicsIn(live.terminal.sent).images.values()][0].data,
    new Uint8Array(imageOf(enlarged).data),
  );
  assertEquals(placeholdersOn(live.terminal), ["[00][01]", "[10][11] [13]", ""]);
  // The terminal keeps an image's shape, so one that fills is sent in the shape of its cells.
  for (const [size, upload] of [[6, "upload 30x45 in 4x3"], [99, "upload 32x48 in 4x3"]]) {
    new curses.Picture(solid(size, size, 1), { fit: "fill" }).draw(curses.stdscr);
    assertEquals(live.commands(), [upload, "delete"]);
  }
  for (const [size, upload] of [[7, "upload 28x28 in 4x2"], [17, "upload 17x17 in 4x2"]]) {
    curses.erase();
    new curses.Picture(solid(size, size, 1)).draw(curses.pane(curses.stdscr, { lines: 2 }));
    assertEquals(live.commands(), [upload, "delete"]);
  }
});

Deno.test("a picture is right after scrolling, a repaint, a resize, suspend() and foreign bytes", async () => {
  using live = await openNamed(KITTY);
  const rows = ["[00][01][02][03]", "[10][11][12][13]", ""];
  square().draw(curses.pane(curses.stdscr, { y: 1 }));
  live.commands();
  curses.scrollok(curses.stdscr, true);
  const steps = [
    [() => curses.scrl(1), []],
    [() => curses.wrefresh(curses.curscr), []],
    [() => curses.report_size(live.screen, 3, 4), []],
    [() => curses.suspend(() => assertEquals(graphicsIn(live.terminal.sent).images.size, 0)), [
      "delete",
      "upload",
    ]],
    [() => curses.putp("x"), ["upload"]],
  ];
  for (const [step, expected] of steps) {
    step();
    assertEquals([live.commands().map((one) => one.slice(0, 6)), placeholdersOn(live.terminal)], [
      expected,
      rows,
    ]);
  }
  assertEquals(live.commands(curses.endwin), ["delete"]);
});

Deno.test("an inline screen's last frame keeps its picture, whatever a later screen does with that", async () => {
  using live = await openNamed(KITTY, { lines: 4, inline: 1 });
  const picture = square();
  picture.draw(curses.stdscr);
  live.commands();
  assertEquals(live.commands(() => curses.suspend(() => {})), ["delete", "upload 16x16 in 2x1"]);
  assertEquals(live.commands(curses.endwin), []);
  curses.refresh();
  curses.erase();
  assertEquals(live.commands(), ["upload 16x16 in 2x1", "delete"]);
  assertEquals(placeholdersOn(live.terminal)[0], " [00][01]");
});

/** The rows after a transparent square of 32 pixels with some faint ones is drawn over dots. */
async function rowsWithPixelsAt(points: number[][], cell?: string) {
  using live = await openNamed(KITTY, { lines: 2, cell });
  const data = new Uint8Array(4 * 32 * 32);
  for (const [y, x] of points) data.set([255, 0, 0, 8], 4 * (32 * y + x));
  curses.addstr("........");
  new curses.Picture({ width: 32, height: 32, data }).draw(curses.stdscr);
  live.commands();
  return placeholdersOn(live.terminal).join("|");
}

Deno.test("a cell is kept for one faint pixel, by the size that the terminal gives its cells", async () => {
  assertEquals(await rowsWithPixelsAt([[15, 7], [16, 24]]), "[00]...|...[13]");
  assertEquals(await rowsWithPixelsAt([[0, 8], [31, 23]], "0;0"), ".[01]..|..[12].");
  // In cells of 16 × 16 the square takes only the two columns in the middle.
  assertEquals(await rowsWithPixelsAt([[0, 0], [31, 31]], "16;16"), ".[01]..|..[12].");
  // In cells of 12 × 16 the first column has four of its pixels.
  assertEquals(await rowsWithPixelsAt([[0, 3], [31, 4]], "16;12"), "[00]...|.[11]..");
});

Deno.test("a cell that is kept for a faint pixel gets no background", async () => {
  using live = await openNamed(KITTY);
  const data = new Uint8Array(4 * 40 * 60);
  data.set([255, 0, 0, 9]);
  new curses.Picture({ width: 40, height: 60, data }).draw(curses.stdscr);
  live.commands();
  const cell = live.terminal.cell(0, 0);
  assertEquals([cell.getChars().startsWith("\u{10eeee}"), cell.isBgDefault()], [true, true]);
});

Deno.test("a picture is uploaded anew for other columns, lines or cells", async () => {
  const options = { cell: "16;8" };
  using live = await openNamed(KITTY, options);
  const picture = new curses.Picture(solid(99, 99, 1), { fit: "fill" });
  const uploadIn = (place) => {
    curses.erase();
    picture.draw(curses.pane(curses.stdscr, place));
    return live.commands()[0];
  };
  assertEquals([{}, { cols: 2 }, { lines: 1 }].map(uploadIn), [
    "upload 32x48 in 4x3",
    "upload 16x48 in 2x3",
    "upload 32x16 in 4x1",
  ]);
  for (const [cell, upload] of [["20;8", "32x60"], ["20;10", "40x60"]]) {
    options.cell = cell;
    await curses.query_terminal();
    live.commands();
    assertEquals(uploadIn({}), `upload ${upload} in 4x3`);
  }
});

Deno.test("only a terminal that takes images is asked for the size of its cells", async () => {
  for (const [name, isAsked] of [[KITTY, true], ["tmux 3.6a", false]]) {
    using live = await openNamed(name);
    assertEquals(live.terminal.sent.includes("\x1b[16t"), isAsked);
  }
});

const NUDGE = "\x1b[?2026l";

/** Runs a test with timers that fire only when it says so. `fire` returns what all of them send. */
function timerTest(name: string, fn: (live, fire: () => string) => void): void {
  Deno.test(name, async () => {
    using live = await openNamed(KITTY);
    const real = { setTimeout, clearTimeout };
    const timers = new Set<() => void>();
    Object.assign(globalThis, {
      setTimeout: (callback) => (timers.add(callback), callback),
      clearTimeout: (callback) => timers.delete(callback),
    });
    try {
      fn(live, () => {
        const { length } = live.terminal.sent;
        for (let count = 0; timers.size > 0; count++) {
          assert(count < 10, "The timers never end.");
          const [callback] = timers;
          timers.delete(callback);
          callback();
        }
        return live.terminal.sent.slice(length);
      });
    } finally {
      Object.assign(globalThis, real);
    }
  });
}

timerTest("three writes follow a new image or a repaint, and none another frame", (live, fire) => {
  const after = (step) => (step(), curses.refresh(), fire());
  assertEquals(after(() => curses.addstr("a")), "");
  assertEquals(after(() => square().draw(curses.stdscr)), NUDGE.repeat(3));
  assertEquals(after(() => curses.addstr("b")), "");
  assertEquals(after(() => curses.clearok(curses.stdscr, true)), NUDGE.repeat(3));
  assertEquals(after(() => curses.erase()), "");
  assertEquals(live.terminal.rows().join("").trim(), "");
});

for (
  const step of [curses.endwin, function putp() {
    curses.putp("\x1b]2;half");
  }]
) {
  timerTest(`no write for an image follows ${step.name}()`, (_, fire) => {
    square().draw(curses.stdscr);
    curses.refresh();
    step();
    assertEquals(fire(), "");
  });
}

timerTest(
  "a writer that fails after an image throws at the next frame, not in a timer",
  (live, fire) => {
    square().draw(curses.stdscr);
    curses.refresh();
    live.terminal.writeSync = () => {
      throw new Error("broken");
    };
    fire();
    assertThrows(curses.refresh, Error, "broken");
    delete live.terminal.writeSync;
  },
);
