// Pictures as blocks.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { rgbOf } from "../../internal/render/color_values.ts";
import * as curses from "../../mod.ts";
import { Emulator, openTerminal } from "../support/emulator.ts";
import { imageOf, solid } from "../support/pictures.ts";

const DIRECT = { type: "xterm-direct" };
const [RED, GREEN, BLUE] = [0xff0000, 0x00ff00, 0x0000ff];

/** The rows after a picture is drawn over dots. */
function rowsOf(image, options, lines: number, cols: number, terminalOptions = DIRECT): string {
  using terminal = openTerminal(lines, cols, terminalOptions);
  curses.addstr(
    "·".repeat(lines * cols).replaceAll("·", terminalOptions.utf8 === false ? "_" : "·"),
  );
  curses.move(0, 0);
  assertEquals(new curses.Picture(image, options).draw(curses.stdscr), curses.OK);
  // The emulator has at least two columns.
  const rows = terminal.refreshed().map((row) => row.slice(0, cols)).join("|");
  assertEquals(terminal.cursor(), [0, 0]);
  return rows;
}

Deno.test("half blocks show two pixels each, over the window's background, and take no pair", () => {
  using terminal = openTerminal(1, 4, DIRECT);
  curses.start_color();
  curses.init_pair(1, 3, 4);
  curses.attr_set(curses.A_REVERSE, 1);
  curses.mvaddch(0, 3, "x");
  const image = imageOf(["rg  ", "b r "]);
  const picture = new curses.Picture(image);
  image.data.fill(0);
  picture.draw(curses.stdscr);
  curses.refresh();
  assertEquals([0, 1, 2, 3].map((x) => terminal.look(0, x)), [
    `▀ fg=${RED} bg=${BLUE}`,
    `▀ fg=${GREEN} bg=4`,
    `▄ fg=${RED} bg=4`,
    "x fg=3 bg=4 reverse",
  ]);
  assertEquals([curses.alloc_pair(5, 6), curses.find_pair("#f00", "#00f")], [2, curses.ERR]);
  terminal.take();
  curses.erase();
  picture.draw(curses.stdscr);
  curses.mvaddch(0, 3, "x");
  curses.refresh();
  assertEquals(terminal.take(), "");
  curses.erase();
  assertEquals([terminal.refreshed(), terminal.cell(0, 0).isBgRGB()], [["    "], false]);
});

Deno.test("contain keeps the shape and centres it, and fill stretches", () => {
  const square = solid(10, 10, RED);
  assertEquals(rowsOf(square, {}, 2, 8), "··▀▀▀▀··|··▀▀▀▀··");
  assertEquals(rowsOf(square, {}, 4, 2), "··|▄▄|▀▀|··");
  assertEquals(rowsOf(square, { blocks: "quadrant" }, 1, 3), "▐█▌");
  assertEquals(rowsOf(square, { blocks: "braille" }, 1, 4), "·⣿⣿·");
  assertEquals(rowsOf(solid(1000, 1, RED), {}, 3, 3), "···|▀▀▀|···");
  assertEquals(rowsOf(solid(1, 1, RED), { fit: "fill" }, 1, 3), "▀▀▀");
});

Deno.test("scaling down averages, and a transparent pixel gives no colour", () => {
  using terminal = openTerminal(1, 1, DIRECT);
  new curses.Picture(imageOf(["rb", "rb", "g ", "g "]), { fit: "fill" }).draw(curses.stdscr);
  curses.refresh();
  assertEquals(terminal.look(0, 0), `▀ fg=${0x800080} bg=${GREEN}`);
  const faint = (count) => imageOf(["r".repeat(count).padEnd(8), "        "]);
  assertEquals([1, 2].map((count) => rowsOf(faint(count), { fit: "fill" }, 1, 1)), ["·", "▀"]);
  const line = imageOf(["r".repeat(32), ...Array(31).fill(" ".repeat(32))]);
  assertEquals(rowsOf(line, { fit: "fill", blocks: "braille" }, 1, 1), "⠉");
});

Deno.test("each quadrant and each dot of braille is in its place", () => {
  const only = (width, height, i) =>
    imageOf(
      Array.from({ length: height }, (_, y) =>
        (y === i >> 1 ? " ".repeat(i & 1) + "r" : "").padEnd(width)),
    );
  const glyphs = (blocks, height) =>
    Array.from(
      { length: 2 * height },
      (_, i) => rowsOf(only(2, height, i), { blocks, fit: "fill" }, 1, 1),
    ).join("");
  assertEquals([glyphs("quadrant", 2), glyphs("braille", 4)], ["▘▝▖▗", "⠁⠈⠂⠐⠄⠠⡀⢀"]);
  const shapes = imageOf(["rrr  rr  rrrrrr  rrr", "  r  r rr r  rrrrr  "]);
  assertEquals(rowsOf(shapes, { blocks: "quadrant", fit: "fill" }, 1, 10), "▀▌▐▚▞▛▜▙▟▀");
  using terminal = openTerminal(1, 3, DIRECT);
  new curses.Picture(imageOf(["rbgbgg", "brbbgg"]), { blocks: "quadrant", fit: "fill" }).draw(
    curses.stdscr,
  );
  curses.refresh();
  assertEquals([0, 1, 2].map((x) => terminal.look(0, x)), [
    `▚ fg=${RED} bg=${BLUE}`,
    `▘ fg=${GREEN} bg=${BLUE}`,
    `█ fg=${GREEN} bg=-1`,
  ]);
});

Deno.test("on 256 colours, dull colours keep their hue, and those of the palette stay as they are", () => {
  const shown = (color: number) => {
    using terminal = openTerminal(1, 1);
    new curses.Picture(solid(1, 2, color)).draw(curses.stdscr);
    curses.refresh();
    assert(terminal.cell(0, 0).isFgPalette());
    return rgbOf(terminal.cell(0, 0).getFgColor());
  };
  for (let index = 16; index < 256; index += 3) assertEquals(shown(rgbOf(index)), rgbOf(index));
  for (
    const [color, strongest] of [[0x5a6e50, 1], [0x283c23, 1], [0x8a6f66, 0], [0x606880, 2], [
      0xc8d8c0,
      1,
    ]]
  ) {
    const channels = [16, 8, 0].map((shift) => shown(color) >> shift & 255);
    assert(
      channels[strongest] === Math.max(...channels) && channels[strongest] > Math.min(...channels),
      `${channels}`,
    );
  }
  assertEquals([shown(0x7f8182), shown(0x020100)], [0x808080, 0]);
});

Deno.test("where blocks cannot be sent it uses coloured spaces, and with few colours ASCII", () => {
  const image = imageOf(["r w ", "b  k"]);
  for (const blocks of ["half", "quadrant", "braille"]) {
    for (const options of [{ utf8: false }, { ambiguousWidth: 2 }]) {
      using terminal = new Emulator(1, 4);
      curses.newterm("xterm-direct", terminal, null, { lines: 1, cols: 4, ...options });
      curses.addstr("....");
      new curses.Picture(image, { blocks, fit: "fill" }).draw(curses.stdscr);
      assertEquals([terminal.refreshed(), terminal.look(0, 0)], [[" .  "], `  bg=${0x800080}`]);
    }
  }
  for (
    const [type, env] of [["xterm"], ["xterm-16color"], ["vt100"], ["xterm-direct", {
      NO_COLOR: "1",
    }]]
  ) {
    using terminal = new Emulator(1, 6);
    curses.newterm(type, terminal, null, { lines: 1, cols: 6, env });
    curses.addstr("______");
    new curses.Picture(imageOf(["kwg wk", "kwg   "]), { fit: "fill" }).draw(curses.stdscr);
    assertEquals(terminal.refreshed(), [" @+_=."]);
    // deno-lint-ignore no-control-regex
    assertEquals(terminal.sent.match(/\x1b\[[\d;]+m/), null);
  }
});

Deno.test("a picture is clipped, scrolled and covered as text is", () => {
  using terminal = openTerminal(2, 3, DIRECT);
  const pad = curses.newpad(3, 6);
  const picture = new curses.Picture(imageOf(["rrgg", "rrgg", "bbww", "bbww"]));
  picture.draw(curses.pane(pad, { y: 1, x: 1, cols: 4 }));
  curses.mvwaddstr(pad, 2, 2, "x");
  curses.prefresh(pad, 1, 2, 0, 0, 1, 2);
  assertEquals([terminal.rows(), terminal.look(0, 0), terminal.look(1, 1)], [
    ["▀▀▀", "x▀▀"],
    `▀ fg=${RED} bg=${RED}`,
    `▀ fg=${0xffffff} bg=${0xffffff}`,
  ]);
  const windows = [null, curses.curscr, curses.newpad(9999, 9999), curses.pane(pad, { cols: 0 })];
  assertEquals(windows.map((win) => picture.draw(win)), [
    curses.ERR,
    curses.ERR,
    curses.ERR,
    curses.OK,
  ]);
});

Deno.test("an opaque picture shields a view from the mouse, and a plot does not", () => {
  using _ = openTerminal(1, 4, DIRECT);
  const view = new curses.Textview({ lines: ["text"] });
  const clicked = [solid(4, 2, RED), imageOf(["r   ", "r   "])].map((image) => {
    view.draw(curses.stdscr);
    new curses.Picture(image, { fit: "fill" }).draw(curses.pane(curses.stdscr, { x: 2 }));
    return [1, 3].map((x) => view.locate(0, x));
  });
  assertEquals(clicked, [[0, null], [0, 0]]);
});

Deno.test("a Picture says what is wrong with its data or its options", () => {
  const make = (width, height, length, options?) => () =>
    new curses.Picture({ width, height, data: new Uint8Array(length) }, options);
  assertThrows(make(2, 2, 12), RangeError, "length of 12 bytes, and 2 × 2 pixels need 16");
  for (const size of [0, -1, 1.5, NaN]) assertThrows(make(size, 1, 4), RangeError, "empty");
  assertThrows(make(8001, 8000, 4), RangeError, "more than 64 million");
  assertThrows(make(8000, 8000, 4), RangeError, "bytes");
  for (const options of [null, { fit: "cover" }, { blocks: "sextant" }, { pixels: "yes" }]) {
    assertThrows(make(1, 1, 4, options), TypeError);
  }
  for (
    const image of [null, { width: 1, height: 1, data: [0, 0, 0, 0] }, {
      width: "1",
      height: 1,
      data: new Uint8Array(4),
    }]
  ) {
    assertThrows(() => new curses.Picture(image), TypeError);
  }
});
