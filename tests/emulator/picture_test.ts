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

Deno.test("where blocks cannot be sent it uses coloured spaces, and with no colours ASCII", () => {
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
    const [type, env] of [["vt100"], ["xterm-direct", {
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

/** The cells of a picture that fills one row, as the emulator describes them. */
function looksOf(image, cols: number, screenOptions, options = {}): string[] {
  using terminal = new Emulator(1, Math.max(cols, 2));
  curses.newterm(screenOptions.type, terminal, null, { lines: 1, cols, ...screenOptions });
  new curses.Picture(image, { fit: "fill", ...options }).draw(curses.stdscr);
  curses.refresh();
  return Array.from({ length: cols }, (_, x) => terminal.look(0, x));
}

/** A row of pixels in these colours. A null is transparent. */
function stripe(...colors: (number | null)[]) {
  const pixels = colors.flatMap((color) =>
    color === null ? [0, 0, 0, 0] : [...solid(1, 1, color).data]
  );
  return { width: colors.length, height: 1, data: Uint8Array.from(pixels) };
}

const indexesOf = (image, type: string) =>
  looksOf(image, image.width, { type }).map((look) => Number(look.match(/fg=(\d+)/)?.[1]));

Deno.test("on 256 colours, browns stay brown and skin stays skin", () => {
  assertEquals(
    indexesOf(stripe(0x784421, 0x8b4513, 0x654321, 0xe0ac69), "xterm-256color").map(rgbOf),
    [0x875f00, 0xaf5f00, 0x875f00, 0xd7af87],
  );
});

Deno.test("on 8 and 16 colours a picture is blocks in those, and greys stay grey", () => {
  const pure = stripe(0, RED, GREEN, 0xffff00, BLUE, 0xff00ff, 0x00ffff, 0xffffff);
  for (const type of ["xterm", "linux", "screen", "xterm-16color", "rxvt-unicode"]) {
    assertEquals(indexesOf(pure, type).map((index) => index % 8), [0, 1, 2, 3, 4, 5, 6, 7], type);
  }
  const greys = stripe(0, 0x202428, 0x78808c, 0xdcdcdc, 0xffffff);
  assertEquals(indexesOf(greys, "xterm"), [0, 0, 7, 7, 7]);
  assertEquals(indexesOf(greys, "xterm-16color"), [0, 0, 8, 7, 15]);
  assertEquals(indexesOf(greys, "xterm-88color"), [0, 0, 8, 7, 15]);
  assertEquals(looksOf(imageOf(["r ", "bg"]), 2, { type: "xterm" }), [
    "▀ fg=1 bg=4",
    "▄ fg=2 bg=-1",
  ]);
});

Deno.test("on few colours a dull picture gets the whole range, and a flat one is left as it is", () => {
  assertEquals(indexesOf(stripe(0x101010, 0x282828, 0x404040), "xterm-16color"), [0, 8, 15]);
  assertEquals(indexesOf(stripe(0xd0d0d0, 0xffd8d8, 0xffffff), "xterm"), [0, 1, 7]);
  assertEquals(indexesOf(stripe(0x7c7c7c, 0x848484), "xterm-16color"), [8, 8]);
  assertEquals(indexesOf(stripe(0x787878, 0x888888), "xterm-16color"), [0, 15]);
  // The darkest colour of a logo must not become that of the background.
  assertEquals(indexesOf(stripe(null, 0x808080, 0xffffff), "xterm-16color"), [NaN, 8, 15]);
  // A few pixels do not decide the range.
  const specks = stripe(0, 0xffffff, ...Array(100).fill(0x909090), ...Array(100).fill(0xb0b0b0));
  assertEquals([...new Set(indexesOf(specks, "xterm-16color"))], [0, 15]);
});

const BRAILLE = { blocks: "braille" };

Deno.test("a plot stays braille with few colours or none, and its dark lines still show", () => {
  const plot = imageOf(["r k ", " r k", "    ", "    "]);
  assertEquals(looksOf(plot, 2, { type: "xterm" }, BRAILLE), ["⠑ fg=1 bg=-1", "⠑ fg=-1 bg=-1"]);
  for (const type of ["xterm", "vt100"]) {
    const rows = rowsOf(imageOf(["kw"]), { ...BRAILLE, fit: "fill" }, 1, 2, { type });
    assertEquals(rows, " ⣿");
  }
  assertEquals(
    looksOf(imageOf(["kw"]), 2, { type: "xterm-256color" }, BRAILLE)[0],
    "⣿ fg=16 bg=-1",
  );
  const opaque = imageOf(["rkbk", "krkb", "kkkk", "kkkk"]);
  for (const screen of [{ type: "vt100" }, { type: "xterm-direct", env: { NO_COLOR: "1" } }]) {
    for (const image of [plot, opaque]) {
      assertEquals(looksOf(image, 2, screen, BRAILLE), ["⠑ fg=-1 bg=-1", "⠑ fg=-1 bg=-1"]);
    }
    assertEquals(looksOf(solid(2, 4, RED), 1, screen, BRAILLE), ["⣿ fg=-1 bg=-1"]);
  }
});

Deno.test("ASCII remains where the characters cannot be shown", () => {
  const shown = (screen, blocks) => looksOf(solid(2, 4, 0xffffff), 1, screen, { blocks })[0][0];
  const all = (screen) => ["half", "quadrant", "braille"].map((one) => shown(screen, one)).join("");
  assertEquals(all({ type: "xterm" }), "▀█⣿");
  assertEquals(all({ type: "linux" }), "▀▀@");
  assertEquals(all({ type: "linux", env: { COLORTERM: "truecolor" } }), "▀▀@");
  assertEquals(all({ type: "xterm", utf8: false }), "@@@");
  assertEquals(all({ type: "vt100", ambiguousWidth: 2 }), "@@@");
  assertEquals(all({ type: "xterm-256color", utf8: false }), "   ");
});

Deno.test("a picture on few colours is still itself on a screen with all of them", () => {
  const picture = new curses.Picture({ ...solid(1, 2, 0), data: stripe(0x303030, 0x606060).data });
  const looks = ["xterm", "xterm-direct"].map((type) => {
    using terminal = openTerminal(1, 1, { type });
    picture.draw(curses.stdscr);
    curses.refresh();
    return terminal.look(0, 0);
  });
  assertEquals(looks, ["▀ fg=0 bg=7", `▀ fg=${0x303030} bg=${0x606060}`]);
});

Deno.test("a picture that is enlarged along one axis is averaged along the other", () => {
  const wide = looksOf(imageOf(["rb", "br", "gw", "gw"]), 4, DIRECT);
  const [left, right] = [GREEN, 0xffffff].map((below) => `▀ fg=${0x800080} bg=${below}`);
  assertEquals(wide, [left, left, right, right]);
  assertEquals(looksOf(imageOf(["rb"]), 1, DIRECT), [`▀ fg=${0x800080} bg=${0x800080}`]);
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
