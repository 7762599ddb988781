// The mode for screen readers: what is sent, and where the cursor is.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import * as curses from "../../mod.ts";
import { test_screen } from "../../testing.ts";
import { APPLICATIONS, seeded } from "../support/applications.ts";
import { drive, spokenIn } from "../support/driven.ts";
import { Emulator } from "../support/emulator.ts";
import { MOVING_TEXT_SIZE, movingText } from "../support/moving_text.ts";
import { solid } from "../support/pictures.ts";
import { COLS, LINES, Player, programs } from "../support/programs.ts";
import { runs } from "../support/system.ts";

const ON = { accessible: true };
const SINK = { writeSync: (bytes) => bytes.length };
const numbered = (count: number) => Array.from({ length: count }, (_, i) => `item ${i}`);

/** A screen in the mode, on which `key()` reads one key. */
function open(lines: number, cols: number, options = {}) {
  const terminal = new Emulator(lines, cols);
  const input = { readSync: (bytes) => (bytes[0] = 0x6b, 1) };
  curses.newterm(null, terminal, input, { lines, cols, ...ON, ...options });
  curses.noecho();
  return Object.assign(terminal, {
    key: () => curses.getch(),
    spoken: () => (terminal.take(), curses.refresh(), spokenIn(terminal.sent)),
  });
}

Deno.test("ACCESSIBLE turns the mode on for one screen, and the option overrides it", async () => {
  const cases = [[undefined], [""], ["0"], ["1"], ["no"], ["1", false], ["0", true]];
  const screens = cases.map(([value, accessible]) =>
    curses.newterm(null, SINK, null, { env: { ACCESSIBLE: value }, accessible })
  );
  assertEquals(
    screens.map((screen) => curses.use_screen(screen, curses.is_accessible)),
    [false, false, false, true, true, false, true],
  );
  assertThrows(() => curses.newterm(null, SINK, null, { accessible: "1" }), TypeError);
  for (const accessible of [undefined, true]) {
    const inPrompt = () => curses.suspend(() => curses.wrapper(curses.is_accessible));
    await using screen = await test_screen(() => [curses.is_accessible(), inPrompt()], {
      accessible,
    });
    assertEquals(await screen.result, [Boolean(accessible), Boolean(accessible)]);
  }
});

Deno.test("a move in a list sends the new row alone, also when it scrolls, with no highlight or scrollbar", async () => {
  const list = new curses.Textview({ lines: numbered(12), selected: 0, scrollbar: true });
  const draw = (win) => list.draw(curses.pane(win, { border: true, title: "List" }));
  await using program = await drive(draw, (event) => list.handle(event), ON);
  const { terminal } = program;
  assertEquals(spokenIn(terminal.sent), ["List", ...numbered(4)]);
  assertEquals([terminal.rows()[1], terminal.look(1, 1)], [
    ` ${"item 0".padEnd(28)}\u00a0`,
    "i fg=-1 bg=-1",
  ]);
  for (const [key, indices] of [["down", [1, 2, 3, 4, 5, 6]], ["up", [5, 4, 3, 2, 1]]]) {
    for (const index of indices) {
      const before = terminal.cursor();
      assertEquals(await program.press(key), [`item ${index}`]);
      assertEquals(terminal.rows()[terminal.cursor()[0]].trim(), `item ${index}`);
      assert(String(before) !== String(terminal.cursor()));
    }
  }
  assertEquals([await program.press("x"), terminal.modes().cursorHidden], [[], false]);
});

Deno.test("a move says only the list's own columns, and all the rows of a wrapped item", async () => {
  const list = new curses.Textview({ lines: ["a", "first second"], selected: 0, wrap: true });
  await using program = await drive(
    (win) => {
      curses.mvaddstr(1, 0, "left");
      curses.mvaddstr(1, 20, "right");
      list.draw(curses.pane(win, { x: 8, cols: 7 }));
    },
    (event) => list.handle(event),
    ON,
  );
  assertEquals(await program.press("down"), ["first", "second"]);
});

Deno.test("a phrase that changes is sent whole, and no text is shifted or written to move the cursor", () => {
  using terminal = open(2, 60);
  const show = (text) => (curses.erase(), curses.addstr(text), terminal.spoken());
  show("Load 10 of 20  a b  Disk is 1 of 2");
  assertEquals(show("Load 11 of 20  a b  Disk is 1 of 2"), ["Load 11 of 20"]);
  assertEquals(show("Load 11 of 2   a b  Disk is 1 of 2"), ["Load 11 of 2"]);
  assertEquals(show("Load 11 of 2   a b       is 1 of 2"), ["is 1 of 2"]);
  assertEquals(show("Load 11 of     a b       is 1 of 2"), ["Load 11 of"]);
  show("the quick brown fox jumps over the lazy dog");
  assertEquals(show("the very quick brown fox jumps over the lazy dog"), [
    "the very quick brown fox jumps over the lazy dog",
  ]);
  curses.move(0, 0);
  curses.refresh();
  curses.move(0, 2);
  assertEquals([terminal.spoken(), terminal.cursor()], [[], [0, 2]]);
  curses.move(0, 1);
  assertEquals([terminal.spoken(), terminal.sent], [[], "\x1b[D"]);
});

Deno.test("a typed letter is sent alone, and a field is said with its label when the cursor comes to it", async () => {
  const boxes = [
    new curses.Textbox({ placeholder: "Your name" }),
    new curses.Textbox({ value: "x@y" }),
  ];
  let focus = 0;
  await using program = await drive(
    (win) => {
      curses.mvaddstr(2, 0, "Menu");
      const inside = curses.pane(win, { x: 6, border: true });
      curses.waddstr(inside, "Name:\nMail:");
      boxes.forEach((box, y) =>
        box.draw(curses.pane(inside, { y, x: 6, lines: 1 }), { cursor: y === focus })
      );
    },
    (event) => boxes[focus].handle(event) || (focus = 1 - focus),
    ON,
  );
  const spoken = [];
  for (const key of ["Z", "o", "日", "\x7f", "left", "\t", "\t"]) {
    spoken.push(await program.press(key));
  }
  assertEquals(spoken, [["Z"], ["o"], ["日"], [], [], ["Mail: x@y"], ["Name: Zo"]]);
});

Deno.test("after Tab, the blanks around a field change, since Orca speaks only text that has changed", async () => {
  const boxes = ["a", "b"].map((value) => new curses.Textbox({ value }));
  let focus = 0;
  await using program = await drive(
    (win) => {
      curses.addstr(" One:\n Two:");
      boxes.forEach((box, y) =>
        box.draw(curses.pane(win, { y, x: 6, lines: 1 }), { cursor: y === focus })
      );
    },
    (event) => boxes[focus].handle(event) || (focus = 1 - focus),
    { ...ON, lines: 2, cols: 10 },
  );
  const rows = [];
  for (const key of ["\t", "down", "\t", "\t", " ", "c"]) {
    await program.press(key);
    rows.push(program.terminal.rows().join("|").replaceAll("\u00a0", "~"));
  }
  assertEquals(rows, [
    " One: a   |~Two: b~  ",
    " One: a   |~Two: b~  ",
    " One: a   | Two: b   ",
    "~One: a~  | Two: b   ",
    "~One: a~  | Two: b   ",
    "~One: a c | Two: b   ",
  ]);
});

Deno.test("the cursor follows the view or the box that last took a key", async () => {
  const [box, list] = [
    new curses.Textbox(),
    new curses.Textview({ lines: numbered(4), selected: 0 }),
  ];
  await using program = await drive((win) => {
    list.draw(curses.pane(win, { y: 1 }));
    box.draw(curses.pane(win, { lines: 1 }));
  }, (event) => {
    if (event.id === "down") box.value = "set";
    box.handle(event) || list.handle(event);
  }, ON);
  const cursors = [program.terminal.cursor()];
  for (const key of ["down", "\t", "right", "down", "a"]) {
    await program.press(key);
    cursors.push(program.terminal.cursor());
  }
  assertEquals(cursors, [[0, 0], [2, 0], [2, 0], [0, 3], [3, 0], [0, 4]]);
});

Deno.test("a cursor of the program's own takes over from a list when a key moves it, or it appears", async () => {
  const list = new curses.Textview({ lines: numbered(4), selected: 1 });
  let [typed, field] = ["", false];
  await using program = await drive(
    (win) => {
      list.draw(curses.pane(win, { y: 1 }));
      curses.addstr(`> ${typed}`);
      if (field) curses.place_cursor(curses.pane(win, { x: 20 }));
    },
    (event) => list.handle(event) || (typed += event.text),
    { ...ON, autoCursor: false },
  );
  const cursors = [program.terminal.cursor()];
  for (const key of ["a", "down"]) {
    await program.press(key);
    cursors.push(program.terminal.cursor());
  }
  for (const change of [() => typed = "timer", () => field = true]) {
    change();
    await program.redraw();
    cursors.push(program.terminal.cursor());
  }
  assertEquals(cursors, [[2, 0], [0, 3], [3, 0], [3, 0], [0, 20]]);
});

Deno.test("a dialog with no field has the cursor at its text, and the list's row is said again after it", async () => {
  const list = new curses.Textview({ lines: numbered(2), selected: 1 });
  const dialog = (win) =>
    curses.label(curses.pane(win, { y: 3, x: 4, border: true, title: "Quit" }), "Sure?");
  await using program = await drive(
    (win) => list.draw(win),
    () => curses.modal(dialog, () => true),
    ON,
  );
  assertEquals([await program.press("q"), program.terminal.cursor()], [["Quit", "Sure?"], [4, 5]]);
  assertEquals([await program.press("n"), program.terminal.cursor()], [["item 1"], [1, 0]]);
});

Deno.test("lines are sent as blanks, however they are drawn", () => {
  for (const options of [{}, { utf8: false }, { ambiguousWidth: 2 }]) {
    using terminal = open(3, 8, options);
    curses.box(curses.stdscr, 0, 0);
    curses.mvaddstr(1, 1, "a├b");
    curses.refresh();
    curses.echochar(curses.ACS_PLUS);
    curses.echo_wchar(curses.WACS_D_HLINE);
    assertEquals(terminal.rows().join("").replace(/\s/g, ""), "ab");
    assertEquals(curses.snapshot(curses.stdscr)[0], "┌──────┐");
  }
});

Deno.test("a picture shows its alt, and nothing without one", () => {
  using terminal = open(2, 9);
  new curses.Picture(solid(4, 4, 0xff0000)).draw(curses.stdscr);
  assertEquals(terminal.spoken(), []);
  new curses.Picture(solid(4, 4, 0xff0000), { alt: "A red \x1b square box" }).draw(curses.stdscr);
  assertEquals([terminal.spoken(), curses.getyx(curses.stdscr)], [["A red ^[", "square"], [0, 0]]);
  assertThrows(() => new curses.Picture(solid(1, 1, 0), { alt: 1 }), TypeError);
});

function drawMenu(selected: number, top = 0): void {
  curses.erase();
  numbered(9).slice(top, top + 3).forEach((item, y) => {
    curses.attrset(top + y === selected ? curses.A_STANDOUT : 0);
    curses.mvaddstr(1 + y, 2, item);
  });
  curses.attrset(0);
}

Deno.test("in a classic menu, the cursor goes to the one row that has just turned to reverse video", () => {
  for (const visibility of [0, 1]) {
    using terminal = open(5, 20);
    curses.curs_set(visibility);
    curses.leaveok(curses.stdscr, visibility === 0);
    const cursors = [[0], [1], [1], [2], [3, 1], [4, 2]].map((state) => {
      drawMenu(...state);
      terminal.key();
      return terminal.cursor();
    });
    assertEquals(cursors, [[1, 2], [2, 2], [2, 2], [3, 2], [3, 3], [3, 2]]);
    assertEquals(terminal.modes().cursorHidden, false);
  }
});

Deno.test("reverse video does not take a cursor that the user types at, nor do two rows or a growing bar", () => {
  using terminal = open(5, 20);
  drawMenu(1);
  curses.move(4, 0);
  assertEquals([terminal.spoken().length, terminal.cursor()], [3, [4, 0]]);
  drawMenu(0);
  curses.move(4, 0);
  assertEquals([terminal.spoken(), terminal.cursor()], [["item 0", "item 1"], [1, 2]]);
  curses.mvaddstr(4, 0, "Name: ");
  terminal.key();
  curses.addstr("x");
  assertEquals([terminal.spoken(), terminal.cursor()], [["x"], [4, 7]]);
  for (const rows of [[[0, 1], [3, 1]], [[0, 5]]]) {
    for (const [y, count] of rows) curses.mvchgat(y, 0, count, curses.A_REVERSE, 0);
    curses.move(4, 7);
    curses.refresh();
    assertEquals(terminal.cursor(), [4, 7]);
  }
});

Deno.test("the frame that answers a key is not held back", async () => {
  const seen = [];
  for (const accessible of [true, false]) {
    let frames = 0;
    await using program = await drive(() => frames++, () => {}, { accessible });
    const { now } = performance;
    // With the clock stopped, the time for the next frame never comes by itself.
    performance.now = ((time) => () => time)(performance.now());
    const { setTimeout } = globalThis;
    let waits = 0;
    globalThis.setTimeout = (
      callback,
      delay,
    ) => (delay > 0 && waits++, setTimeout(callback, delay));
    try {
      await program.press("a", "b", "c");
    } finally {
      Object.assign(globalThis, { setTimeout });
      performance.now = now;
    }
    seen.push([frames, waits > 0]);
  }
  assertEquals(seen, [[4, false], [4, true]]);
});

Deno.test("the terminal shows what applications draw, but for their lines", () => {
  for (const inline of [undefined, 12]) {
    for (const [name, application] of Object.entries(APPLICATIONS)) {
      using terminal = open(12, 40, { inline });
      curses.start_color();
      curses.use_default_colors();
      const step = application(seeded(1), 12);
      for (let frame = 0; frame < 25; frame++) {
        step(curses.stdscr);
        terminal.key();
        const expected = curses.snapshot(curses.stdscr).map((row) => row.replace(/[─-╿]/g, " "));
        assertEquals(terminal.rows().map((row) => row.replace("\u00a0", " ")), expected, name);
      }
    }
  }
});

/** The text of the terminal or of `curscr`, with a blank for each line character. */
const withoutLines = (rows: string[]) => rows.map((row) => row.replace(/[─-╿\u00a0]/g, " "));

Deno.test("random programs and moving text show the same text in the mode as without it", async () => {
  const random = programs(["あ", "い", "é", "e\u0301", "─"]).map((program) => ({
    size: [LINES, COLS],
    play(refreshed) {
      const player = new Player(curses);
      for (const call of program) {
        if (player.play(call) === curses.OK && /refresh|doupdate/.test(call[0])) refreshed();
      }
    },
  }));
  const moving = movingText(["あ", "い"]).map((play) => ({ size: MOVING_TEXT_SIZE, play }));
  const property = fc.property(fc.oneof(random, moving), ({ size, play }) => {
    const [usual, spoken] = [false, true].map((accessible) => {
      using terminal = open(...size, { accessible });
      const frames = [];
      play(() => frames.push(withoutLines(terminal.rows())));
      return frames;
    });
    assertEquals(spoken, usual);
  });
  await fc.assert(property, runs(60));
});
