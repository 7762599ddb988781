// Borders and lines.
import { toInt } from "./internal/args.ts";
import { makeCChar } from "./internal/text/character.ts";
import { stdscr } from "./internal/session/current.ts";
import { drawBorder, drawHorizontal, drawVertical } from "./internal/window/draw_lines.ts";
import { setOption, surfaceOf } from "./internal/window/surface.ts";
import { type CChar, type ChType, ERR, type Status, type WideChar, type Window } from "./types.ts";
import { wmove } from "./move.ts";

/**
 * Draws a border on the window's outermost cells. The cursor stays where it is.
 *
 * @example The default border
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 3, cols: 4 });
 * curses.wborder(curses.stdscr);
 * assertEquals(curses.snapshot(curses.stdscr), ["┌──┐", "│  │", "└──┘"]);
 * ```
 *
 * @param ls The left side; then the right, top and bottom sides, and the top left, top right,
 * bottom left and bottom right corners. A 0, or leaving it out, picks the thin line for that place.
 * @returns `ERR`, with nothing drawn, if a piece is wider than one column.
 * @category Borders and symbols
 */
export function wborder(
  win: Window | null,
  ls: ChType = 0,
  rs: ChType = 0,
  ts: ChType = 0,
  bs: ChType = 0,
  tl: ChType = 0,
  tr: ChType = 0,
  bl: ChType = 0,
  br: ChType = 0,
): Status {
  return drawBorder(surfaceOf(win), [ls, rs, ts, bs, tl, tr, bl, br]);
}

/**
 * Draws a border on the outermost cells of `stdscr`. See {@linkcode wborder}.
 *
 * @category Borders and symbols
 */
export function border(
  ls: ChType = 0,
  rs: ChType = 0,
  ts: ChType = 0,
  bs: ChType = 0,
  tl: ChType = 0,
  tr: ChType = 0,
  bl: ChType = 0,
  br: ChType = 0,
): Status {
  return wborder(stdscr, ls, rs, ts, bs, tl, tr, bl, br);
}

/**
 * Draws a border with the given sides and the default corners. See {@linkcode wborder}.
 *
 * @example Draw the default box
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 3, cols: 4 });
 * curses.box(curses.stdscr);
 * assertEquals(curses.snapshot(curses.stdscr), ["┌──┐", "│  │", "└──┘"]);
 * ```
 *
 * @category Borders and symbols
 */
export function box(win: Window | null, verch: ChType = 0, horch: ChType = 0): Status {
  return wborder(win, verch, verch, horch, horch, 0, 0, 0, 0);
}

/**
 * Draws a border of complex characters on the window's outermost cells. A null picks the default.
 * See {@linkcode wborder}.
 *
 * @example Spread one of the `BORDER_*` sets
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 2, cols: 4 });
 * curses.wborder_set(curses.stdscr, ...curses.BORDER_ROUNDED);
 * assertEquals(curses.snapshot(curses.stdscr), ["╭──╮", "╰──╯"]);
 * ```
 *
 * @category Borders and symbols
 */
export function wborder_set(
  win: Window | null,
  ls: WideChar | null = null,
  rs: WideChar | null = null,
  ts: WideChar | null = null,
  bs: WideChar | null = null,
  tl: WideChar | null = null,
  tr: WideChar | null = null,
  bl: WideChar | null = null,
  br: WideChar | null = null,
): Status {
  return drawBorder(surfaceOf(win), [ls, rs, ts, bs, tl, tr, bl, br]);
}

/**
 * Draws a border of complex characters on the outermost cells of `stdscr`. See
 * {@linkcode wborder_set}.
 *
 * @category Borders and symbols
 */
export function border_set(
  ls: WideChar | null = null,
  rs: WideChar | null = null,
  ts: WideChar | null = null,
  bs: WideChar | null = null,
  tl: WideChar | null = null,
  tr: WideChar | null = null,
  bl: WideChar | null = null,
  br: WideChar | null = null,
): Status {
  return wborder_set(stdscr, ls, rs, ts, bs, tl, tr, bl, br);
}

/**
 * Draws a border with the given complex characters as sides, and the default corners. See
 * {@linkcode wborder_set}.
 *
 * @category Borders and symbols
 */
export function box_set(
  win: Window | null,
  verch: WideChar | null = null,
  horch: WideChar | null = null,
): Status {
  return wborder_set(win, verch, verch, horch, horch, null, null, null, null);
}

/**
 * Draws a line rightwards from the cursor, `n` columns long or up to the edge of the window. The
 * cursor stays where it is.
 *
 * @example Underline a title
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 5 });
 * curses.whline(curses.stdscr, 0, 3);
 * assertEquals(curses.snapshot(curses.stdscr), ["───  "]);
 * ```
 *
 * @param ch What to draw with, or 0 for {@linkcode ACS_HLINE}. Of a wide character, as many
 * whole ones as fit are drawn.
 * @category Borders and symbols
 */
export function whline(win: Window | null, ch: ChType, n: number): Status {
  return drawHorizontal(surfaceOf(win), ch, toInt(n));
}

/**
 * Draws a line of `n` columns rightwards from the cursor of `stdscr`. See {@linkcode whline}.
 *
 * @category Borders and symbols
 */
export function hline(ch: ChType, n: number): Status {
  return whline(stdscr, ch, n);
}

/**
 * Draws a line of `n` columns rightwards from `y`, `x` in `win`. See {@linkcode whline}.
 *
 * @category Borders and symbols
 */
export function mvwhline(win: Window | null, y: number, x: number, ch: ChType, n: number): Status {
  return wmove(win, y, x) === ERR ? ERR : whline(win, ch, n);
}

/**
 * Draws a line of `n` columns rightwards from `y`, `x` in `stdscr`. See {@linkcode whline}.
 *
 * @category Borders and symbols
 */
export function mvhline(y: number, x: number, ch: ChType, n: number): Status {
  return mvwhline(stdscr, y, x, ch, n);
}

/**
 * Draws a line of a complex character, `n` columns rightwards from the cursor. A null picks the
 * default. See {@linkcode whline}.
 *
 * @category Borders and symbols
 */
export function whline_set(win: Window | null, wch: WideChar | null, n: number): Status {
  return drawHorizontal(surfaceOf(win), wch, toInt(n));
}

/**
 * Draws a line of a complex character, `n` columns rightwards from the cursor of `stdscr`. See
 * {@linkcode whline_set}.
 *
 * @category Borders and symbols
 */
export function hline_set(wch: WideChar | null, n: number): Status {
  return whline_set(stdscr, wch, n);
}

/**
 * Draws a line of a complex character, `n` columns rightwards from `y`, `x` in `win`. See
 * {@linkcode whline_set}.
 *
 * @category Borders and symbols
 */
export function mvwhline_set(
  win: Window | null,
  y: number,
  x: number,
  wch: WideChar | null,
  n: number,
): Status {
  return wmove(win, y, x) === ERR ? ERR : whline_set(win, wch, n);
}

/**
 * Draws a line of a complex character, `n` columns rightwards from `y`, `x` in `stdscr`. See
 * {@linkcode whline_set}.
 *
 * @category Borders and symbols
 */
export function mvhline_set(y: number, x: number, wch: WideChar | null, n: number): Status {
  return mvwhline_set(stdscr, y, x, wch, n);
}

/**
 * Draws a line downwards from the cursor, `n` rows long or up to the edge of the window. A 0 picks
 * {@linkcode ACS_VLINE}. The cursor stays where it is.
 *
 * @example Draw a divider
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 3, cols: 3 });
 * curses.move(0, 1);
 * curses.wvline(curses.stdscr, 0, 2);
 * assertEquals(curses.snapshot(curses.stdscr), [" │ ", " │ ", "   "]);
 * ```
 *
 * @returns `ERR` if `ch` is no character.
 * @category Borders and symbols
 */
export function wvline(win: Window | null, ch: ChType, n: number): Status {
  return drawVertical(surfaceOf(win), ch, toInt(n));
}

/**
 * Draws a line of `n` rows downwards from the cursor of `stdscr`. See {@linkcode wvline}.
 *
 * @category Borders and symbols
 */
export function vline(ch: ChType, n: number): Status {
  return wvline(stdscr, ch, n);
}

/**
 * Draws a line of `n` rows downwards from `y`, `x` in `win`. See {@linkcode wvline}.
 *
 * @category Borders and symbols
 */
export function mvwvline(win: Window | null, y: number, x: number, ch: ChType, n: number): Status {
  return wmove(win, y, x) === ERR ? ERR : wvline(win, ch, n);
}

/**
 * Draws a line of `n` rows downwards from `y`, `x` in `stdscr`. See {@linkcode wvline}.
 *
 * @category Borders and symbols
 */
export function mvvline(y: number, x: number, ch: ChType, n: number): Status {
  return mvwvline(stdscr, y, x, ch, n);
}

/**
 * Draws a line of a complex character, `n` rows downwards from the cursor. A null picks the
 * default. See {@linkcode wvline}.
 *
 * @category Borders and symbols
 */
export function wvline_set(win: Window | null, wch: WideChar | null, n: number): Status {
  return drawVertical(surfaceOf(win), wch, toInt(n));
}

/**
 * Draws a line of a complex character, `n` rows downwards from the cursor of `stdscr`. See
 * {@linkcode wvline_set}.
 *
 * @category Borders and symbols
 */
export function vline_set(wch: WideChar | null, n: number): Status {
  return wvline_set(stdscr, wch, n);
}

/**
 * Draws a line of a complex character, `n` rows downwards from `y`, `x` in `win`. See
 * {@linkcode wvline_set}.
 *
 * @category Borders and symbols
 */
export function mvwvline_set(
  win: Window | null,
  y: number,
  x: number,
  wch: WideChar | null,
  n: number,
): Status {
  return wmove(win, y, x) === ERR ? ERR : wvline_set(win, wch, n);
}

/**
 * Draws a line of a complex character, `n` rows downwards from `y`, `x` in `stdscr`. See
 * {@linkcode wvline_set}.
 *
 * @category Borders and symbols
 */
export function mvvline_set(y: number, x: number, wch: WideChar | null, n: number): Status {
  return mvwvline_set(stdscr, y, x, wch, n);
}

/**
 * Has borders and lines merge with the lines that are already in the window's cells, and end in a
 * tee where they meet one. It is off at first; a subwindow starts with its parent's setting.
 *
 * @example Divide a box
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 3, cols: 5 });
 * curses.joinok(curses.stdscr, true);
 * curses.wborder_set(curses.stdscr, ...curses.BORDER_DOUBLE);
 * curses.mvvline(0, 2, 0, 3);
 * assertEquals(curses.snapshot(curses.stdscr), ["╔═╤═╗", "║ │ ║", "╚═╧═╝"]);
 * ```
 *
 * @category Borders and symbols
 */
export function joinok(win: Window | null, on: boolean): Status {
  return setOption(win, "joinsLines", on);
}

/**
 * The eight pieces that {@linkcode wborder_set} takes, in its order.
 *
 * @category Borders and symbols
 */
export type Border = readonly [CChar, CChar, CChar, CChar, CChar, CChar, CChar, CChar];

// A bundle may leave out the sets that it does not use.
/* @__NO_SIDE_EFFECTS__ */
function pieces(glyphs: string): Border {
  return Object.freeze([...glyphs].map((glyph) => makeCChar(glyph, 0, 0))) as Border;
}

/**
 * ┌─┐
 *
 * @category Borders and symbols
 */
export const BORDER_SINGLE: Border = pieces("││──┌┐└┘");
/**
 * ╭─╮
 *
 * @category Borders and symbols
 */
export const BORDER_ROUNDED: Border = pieces("││──╭╮╰╯");
/**
 * ┏━┓
 *
 * @category Borders and symbols
 */
export const BORDER_THICK: Border = pieces("┃┃━━┏┓┗┛");
/**
 * ╔═╗
 *
 * @category Borders and symbols
 */
export const BORDER_DOUBLE: Border = pieces("║║══╔╗╚╝");
/**
 * `+-+`, which is also how the others look where the locale is not UTF-8.
 *
 * @category Borders and symbols
 */
export const BORDER_ASCII: Border = pieces("||--++++");
