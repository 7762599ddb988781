// Colours and colour pairs.
import { toBits, toInt } from "./internal/args.ts";
import { A_COLOR } from "./attributes.ts";
import { formatColor, parseRgb, TERMINAL_DEFAULT } from "./internal/render/color_values.ts";
import { currentTerminal, makeCurrent, peekScreen } from "./internal/session/current.ts";
import type { ColorPairs, Colors } from "./internal/render/color_pairs.ts";
import { isPair } from "./internal/text/style.ts";
import { ERR, OK, type Status } from "./types.ts";

/**
 * Black.
 *
 * @category Attributes and colour
 */
export const COLOR_BLACK = 0;
/**
 * Red.
 *
 * @category Attributes and colour
 */
export const COLOR_RED = 1;
/**
 * Green.
 *
 * @category Attributes and colour
 */
export const COLOR_GREEN = 2;
/**
 * Yellow.
 *
 * @category Attributes and colour
 */
export const COLOR_YELLOW = 3;
/**
 * Blue.
 *
 * @category Attributes and colour
 */
export const COLOR_BLUE = 4;
/**
 * Magenta.
 *
 * @category Attributes and colour
 */
export const COLOR_MAGENTA = 5;
/**
 * Cyan.
 *
 * @category Attributes and colour
 */
export const COLOR_CYAN = 6;
/**
 * White.
 *
 * @category Attributes and colour
 */
export const COLOR_WHITE = 7;

/**
 * A number below {@linkcode COLORS}; -1 for the default, after {@linkcode use_default_colors}; or
 * `"#rrggbb"` or `"#rgb"`, which is sent as it is where the terminal has 24-bit colour, and otherwise as the
 * nearest colour that it has.
 *
 * @category Attributes and colour
 */
export type Color = number | string;

/** Null unless both are colours. */
function colorsOf(pairs: ColorPairs, given: [Color, Color], allowsDefault: boolean): Colors | null {
  const [foreground, background] = given.map((color) => {
    if (typeof color === "string") return parseRgb(color);
    const number = toInt(color);
    if (number < 0) return allowsDefault ? TERMINAL_DEFAULT : NaN;
    return number < pairs.colors ? number : NaN;
  });
  return Number.isNaN(foreground + background) ? null : [foreground, background];
}

/**
 * Whether the terminal shows colours. False under `NO_COLOR`, where pairs work and do not show.
 *
 * @category Attributes and colour
 */
export function has_colors(): boolean {
  const pairs = peekScreen()?.terminal.pairs;
  return pairs !== undefined && pairs.colors > 0 && pairs.isWanted;
}

/**
 * Turns colour on, and sets {@linkcode COLORS} and {@linkcode COLOR_PAIRS}. As in ncurses, pair 0
 * is white on black until {@linkcode use_default_colors} is called.
 *
 * @example Find out how many colours there are
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * curses.start_color();
 * assertEquals([curses.has_colors(), curses.COLORS], [true, 8]);
 * ```
 *
 * @category Attributes and colour
 */
export function start_color(): Status {
  const terminal = currentTerminal();
  if (terminal.pairs.isStarted || terminal.pairs.colors === 0) return OK;
  terminal.pairs.start();
  terminal.display.repaintPair(0);
  makeCurrent(peekScreen());
  return OK;
}

/**
 * Makes pair 0 the terminal's own colours, and lets -1 stand for them in other pairs.
 *
 * @example Red on the terminal's own background
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * curses.start_color();
 * assertEquals(curses.init_pair(1, curses.COLOR_RED, -1), curses.ERR);
 * curses.use_default_colors();
 * assertEquals(curses.init_pair(1, curses.COLOR_RED, -1), curses.OK);
 * ```
 *
 * @returns `ERR` on a terminal that has no colours.
 * @category Attributes and colour
 */
export function use_default_colors(): Status {
  return assume_default_colors(-1, -1);
}

/**
 * Sets the colours of pair 0, which -1 then stands for in other pairs.
 *
 * @example Make plain text white on blue
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * curses.start_color();
 * curses.assume_default_colors(curses.COLOR_WHITE, curses.COLOR_BLUE);
 * assertEquals(curses.pair_content(0), [curses.COLOR_WHITE, curses.COLOR_BLUE]);
 * ```
 *
 * @returns `ERR` for a colour that does not exist, and on a terminal that has none.
 * @category Attributes and colour
 */
export function assume_default_colors(foreground: Color, background: Color): Status {
  const { pairs, display } = currentTerminal();
  const colors = colorsOf(pairs, [foreground, background], true);
  if (!colors || pairs.colors === 0) return ERR;
  if (pairs.assume(colors)) display.repaintPair(0);
  return OK;
}

/**
 * Defines a colour pair. Cells that already have it change at the next refresh.
 *
 * @example Orange on blue
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 2 });
 * curses.start_color();
 * curses.init_pair(1, "#ff8800", curses.COLOR_BLUE);
 * curses.attron(curses.COLOR_PAIR(1));
 * assertEquals(curses.pair_content(1), ["#ff8800", 4]);
 * ```
 *
 * @param pair From 1 to 32,767.
 * @returns `ERR` before {@linkcode start_color}, and for a pair or a colour that does not exist.
 * @category Attributes and colour
 */
export function init_pair(pair: number, foreground: Color, background: Color): Status {
  const { pairs, display } = currentTerminal();
  const colors = colorsOf(pairs, [foreground, background], pairs.allowsDefault);
  pair = toInt(pair);
  if (!pairs.isStarted || !colors || !isPair(pair)) return ERR;
  if (pair === 0 && !pairs.allowsDefault) return ERR;
  if (pairs.set(pair, colors)) display.repaintPair(pair);
  return OK;
}

/**
 * Returns a pair with these colours, defining one if there is none, or `ERR`. When all pairs are
 * taken, it reuses the one of its own that was asked for longest ago.
 *
 * Pass the pair to {@linkcode color_set} or {@linkcode attr_set}, and never to
 * {@linkcode COLOR_PAIR}: it may be above 255.
 *
 * @example Write in orange
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 2 });
 * curses.start_color();
 * const pair = curses.alloc_pair("#ff8800", curses.COLOR_BLACK);
 * curses.color_set(pair);
 * curses.addstr("a");
 * assertEquals(curses.mvin_wch(0, 0)?.pair, pair);
 * assertEquals(curses.alloc_pair("#f80", curses.COLOR_BLACK), pair);
 * ```
 *
 * @returns `ERR` before {@linkcode start_color}, and for a colour that does not exist.
 * @category Attributes and colour
 */
export function alloc_pair(foreground: Color, background: Color): number {
  const { pairs, display } = currentTerminal();
  const colors = colorsOf(pairs, [foreground, background], pairs.allowsDefault);
  const pair = colors && pairs.isStarted ? pairs.choose(colors) : undefined;
  if (!colors || pair === undefined) return ERR;
  if (pairs.allocate(pair, colors)) display.repaintPair(pair);
  return pair;
}

/**
 * The colours of a pair, as they were given.
 *
 * @example Read a pair back
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * curses.start_color();
 * curses.init_pair(1, "#ff8800", curses.COLOR_BLUE);
 * assertEquals(curses.pair_content(1), ["#ff8800", curses.COLOR_BLUE]);
 * ```
 *
 * @returns Null before {@linkcode start_color}, and for a pair outside 0 to 32,767.
 * @category Attributes and colour
 */
export function pair_content(pair: number): [foreground: Color, background: Color] | null {
  const { pairs } = currentTerminal();
  pair = toInt(pair);
  if (!pairs.isStarted || !isPair(pair)) return null;
  const [foreground, background] = pairs.get(pair);
  return [formatColor(foreground), formatColor(background)];
}

/**
 * A pair that has these colours, or `ERR`.
 *
 * @example Look a pair up
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * curses.start_color();
 * curses.init_pair(5, curses.COLOR_RED, curses.COLOR_BLUE);
 * assertEquals(curses.find_pair(curses.COLOR_RED, curses.COLOR_BLUE), 5);
 * ```
 *
 * @category Attributes and colour
 */
export function find_pair(foreground: Color, background: Color): number {
  const { pairs } = currentTerminal();
  const colors = colorsOf(pairs, [foreground, background], pairs.allowsDefault);
  return (colors && pairs.isStarted ? pairs.find(colors) : ERR) ?? ERR;
}

/**
 * Lets {@linkcode alloc_pair} use a pair again. It gives `ERR` for 0 and for one that is free.
 *
 * @example Give a pair back
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * curses.start_color();
 * curses.free_pair(curses.alloc_pair(curses.COLOR_RED, curses.COLOR_BLUE));
 * assertEquals(curses.find_pair(curses.COLOR_RED, curses.COLOR_BLUE), curses.ERR);
 * ```
 *
 * @category Attributes and colour
 */
export function free_pair(pair: number): Status {
  const { pairs } = currentTerminal();
  pair = toInt(pair);
  return pair > 0 && pairs.free(pair) ? OK : ERR;
}

/**
 * Frees every pair but 0.
 *
 * @category Attributes and colour
 */
export function reset_color_pairs(): Status {
  currentTerminal().pairs.inUse.forEach(free_pair);
  return OK;
}

/**
 * Whether {@linkcode init_color} has an effect, as it has wherever colours show.
 *
 * @category Attributes and colour
 */
export function can_change_color(): boolean {
  return has_colors();
}

/**
 * Sets the red, green and blue of a numbered colour, each from 0 to 1000. It is then sent as
 * `"#rrggbb"` would be, and its cells change at the next refresh. The terminal's own palette is
 * never changed.
 *
 * @example Make red more orange
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * curses.start_color();
 * curses.init_color(curses.COLOR_RED, 1000, 300, 0);
 * assertEquals(curses.color_content(curses.COLOR_RED), [1000, 300, 0]);
 * ```
 *
 * @returns `ERR` before {@linkcode start_color}, and for a colour or a level out of range.
 * @category Attributes and colour
 */
export function init_color(color: number, red: number, green: number, blue: number): Status {
  const { pairs, display } = currentTerminal();
  const levels = [red, green, blue].map(toInt);
  if (!color_content(color) || !levels.every((level) => level >= 0 && level <= 1000)) return ERR;
  for (const pair of pairs.mix(toInt(color), levels)) display.repaintPair(pair);
  return OK;
}

/**
 * The red, green and blue of a numbered colour, each from 0 to 1000. Until {@linkcode init_color}
 * they are the usual ones, since the terminal is not asked.
 *
 * @example Read the usual red
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * curses.start_color();
 * assertEquals(curses.color_content(curses.COLOR_RED), [680, 0, 0]);
 * ```
 *
 * @returns Null before {@linkcode start_color}, and for a colour that does not exist.
 * @category Attributes and colour
 */
export function color_content(color: number): [red: number, green: number, blue: number] | null {
  const { pairs } = currentTerminal();
  color = toInt(color);
  if (!pairs.isStarted || !(color >= 0 && color < pairs.colors)) return null;
  const [red, green, blue] = pairs.levelsOf(color);
  return [red, green, blue];
}

/**
 * Defines a colour pair. It is C's name for {@linkcode init_pair} with larger numbers.
 *
 * @category Attributes and colour
 */
export const init_extended_pair: typeof init_pair = init_pair;

/**
 * Sets the levels of a colour. It is C's name for {@linkcode init_color} with larger numbers.
 *
 * @category Attributes and colour
 */
export const init_extended_color: typeof init_color = init_color;

/**
 * The colours of a pair. It is C's name for {@linkcode pair_content} with larger numbers.
 *
 * @category Attributes and colour
 */
export const extended_pair_content: typeof pair_content = pair_content;

/**
 * The levels of a colour. It is C's name for {@linkcode color_content} with larger numbers.
 *
 * @category Attributes and colour
 */
export const extended_color_content: typeof color_content = color_content;

let hasWarned = false;

function warnOfCut(pair: number): void {
  if (hasWarned || !peekScreen()?.terminal.pairs.isAllocated(pair)) return;
  hasWarned = true;
  console.warn(
    `COLOR_PAIR(${pair}) is pair ${
      pair & 255
    }: pass what alloc_pair() gives to color_set() or attr_set()`,
  );
}

/**
 * A pair up to 255 as attribute bits; not for what {@linkcode alloc_pair} gives. A larger one loses
 * its high bits, as in C, and the first such from `alloc_pair` gets a warning on the console.
 * {@linkcode wcolor_set} takes any pair.
 *
 * @example Combine a pair with an attribute
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 2 });
 * curses.attrset(curses.COLOR_PAIR(3) | curses.A_BOLD);
 * curses.addstr("a");
 * assertEquals(curses.PAIR_NUMBER(curses.mvinch(0, 0)), 3);
 * ```
 *
 * @category Attributes and colour
 */
export function COLOR_PAIR(pair: number): number {
  pair = toInt(pair);
  if (pair > 255) warnOfCut(pair);
  return (pair << 8) & A_COLOR;
}

/**
 * The pair in a `chtype` or in attributes.
 *
 * @category Attributes and colour
 */
export function PAIR_NUMBER(attrs: number): number {
  return (toBits(attrs) & A_COLOR) >> 8;
}
