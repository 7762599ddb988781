// Borders and lines.
import { toInt } from "./internal/args.ts";
import { makeCChar } from "./internal/text/character.ts";
import { stdscr } from "./internal/window/current.ts";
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
 * curses.wborder(curses.stdscr, 0, 0, 0, 0, 0, 0, 0, 0);
 * assertEquals(curses.snapshot(curses.stdscr), ["┌──┐", "│  │", "└──┘"]);
 * ```
 *
 * @param ls The left side; then the right, top and bottom sides, and the top left, top right,
 * bottom left and bottom right corners. A 0 picks the thin line for that place.
 * @returns `ERR`, with nothing drawn, if a piece is two columns wide.
 */
export function wborder(
  win: Window | null,
  ls: ChType,
  rs: ChType,
  ts: ChType,
  bs: ChType,
  tl: ChType,
  tr: ChType,
  bl: ChType,
  br: ChType,
): Status {
  return drawBorder(surfaceOf(win), [ls, rs, ts, bs, tl, tr, bl, br]);
}

/** Calls {@linkcode wborder} on `stdscr`. */
export function border(
  ls: ChType,
  rs: ChType,
  ts: ChType,
  bs: ChType,
  tl: ChType,
  tr: ChType,
  bl: ChType,
  br: ChType,
): Status {
  return wborder(stdscr, ls, rs, ts, bs, tl, tr, bl, br);
}

/** Calls {@linkcode wborder} with the given sides and the default corners. */
export function box(win: Window | null, verch: ChType, horch: ChType): Status {
  return wborder(win, verch, verch, horch, horch, 0, 0, 0, 0);
}

/**
 * Like {@linkcode wborder}, with complex characters. A null picks the default.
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
 */
export function wborder_set(
  win: Window | null,
  ls: WideChar | null,
  rs: WideChar | null,
  ts: WideChar | null,
  bs: WideChar | null,
  tl: WideChar | null,
  tr: WideChar | null,
  bl: WideChar | null,
  br: WideChar | null,
): Status {
  return drawBorder(surfaceOf(win), [ls, rs, ts, bs, tl, tr, bl, br]);
}

/** Calls {@linkcode wborder_set} on `stdscr`. */
export function border_set(
  ls: WideChar | null,
  rs: WideChar | null,
  ts: WideChar | null,
  bs: WideChar | null,
  tl: WideChar | null,
  tr: WideChar | null,
  bl: WideChar | null,
  br: WideChar | null,
): Status {
  return wborder_set(stdscr, ls, rs, ts, bs, tl, tr, bl, br);
}

/** Calls {@linkcode wborder_set} with the given sides and the default corners. */
export function box_set(
  win: Window | null,
  verch: WideChar | null,
  horch: WideChar | null,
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
 * @param ch What to draw with, or 0 for {@linkcode ACS_HLINE}. Of a two-column character, as many
 * whole ones as fit are drawn.
 */
export function whline(win: Window | null, ch: ChType, n: number): Status {
  return drawHorizontal(surfaceOf(win), ch, toInt(n));
}

/** Calls {@linkcode whline} on `stdscr`. */
export function hline(ch: ChType, n: number): Status {
  return whline(stdscr, ch, n);
}

/** Moves the cursor of `win`, then calls {@linkcode whline}. */
export function mvwhline(win: Window | null, y: number, x: number, ch: ChType, n: number): Status {
  return wmove(win, y, x) === ERR ? ERR : whline(win, ch, n);
}

/** Calls {@linkcode mvwhline} on `stdscr`. */
export function mvhline(y: number, x: number, ch: ChType, n: number): Status {
  return mvwhline(stdscr, y, x, ch, n);
}

/** Like {@linkcode whline}, with a complex character, or null for the default. */
export function whline_set(win: Window | null, wch: WideChar | null, n: number): Status {
  return drawHorizontal(surfaceOf(win), wch, toInt(n));
}

/** Calls {@linkcode whline_set} on `stdscr`. */
export function hline_set(wch: WideChar | null, n: number): Status {
  return whline_set(stdscr, wch, n);
}

/** Moves the cursor of `win`, then calls {@linkcode whline_set}. */
export function mvwhline_set(
  win: Window | null,
  y: number,
  x: number,
  wch: WideChar | null,
  n: number,
): Status {
  return wmove(win, y, x) === ERR ? ERR : whline_set(win, wch, n);
}

/** Calls {@linkcode mvwhline_set} on `stdscr`. */
export function mvhline_set(y: number, x: number, wch: WideChar | null, n: number): Status {
  return mvwhline_set(stdscr, y, x, wch, n);
}

/** Like {@linkcode whline}, downwards, with {@linkcode ACS_VLINE} as the default. */
export function wvline(win: Window | null, ch: ChType, n: number): Status {
  return drawVertical(surfaceOf(win), ch, toInt(n));
}

/** Calls {@linkcode wvline} on `stdscr`. */
export function vline(ch: ChType, n: number): Status {
  return wvline(stdscr, ch, n);
}

/** Moves the cursor of `win`, then calls {@linkcode wvline}. */
export function mvwvline(win: Window | null, y: number, x: number, ch: ChType, n: number): Status {
  return wmove(win, y, x) === ERR ? ERR : wvline(win, ch, n);
}

/** Calls {@linkcode mvwvline} on `stdscr`. */
export function mvvline(y: number, x: number, ch: ChType, n: number): Status {
  return mvwvline(stdscr, y, x, ch, n);
}

/** Like {@linkcode wvline}, with a complex character, or null for the default. */
export function wvline_set(win: Window | null, wch: WideChar | null, n: number): Status {
  return drawVertical(surfaceOf(win), wch, toInt(n));
}

/** Calls {@linkcode wvline_set} on `stdscr`. */
export function vline_set(wch: WideChar | null, n: number): Status {
  return wvline_set(stdscr, wch, n);
}

/** Moves the cursor of `win`, then calls {@linkcode wvline_set}. */
export function mvwvline_set(
  win: Window | null,
  y: number,
  x: number,
  wch: WideChar | null,
  n: number,
): Status {
  return wmove(win, y, x) === ERR ? ERR : wvline_set(win, wch, n);
}

/** Calls {@linkcode mvwvline_set} on `stdscr`. */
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
 */
export function joinok(win: Window | null, on: boolean): Status {
  return setOption(win, "joinsLines", on);
}

/** The eight pieces that {@linkcode wborder_set} takes, in its order. */
export type Border = readonly [CChar, CChar, CChar, CChar, CChar, CChar, CChar, CChar];

function pieces(glyphs: string): Border {
  return Object.freeze([...glyphs].map((glyph) => makeCChar(glyph, 0, 0))) as Border;
}

/** ┌─┐ */
export const BORDER_SINGLE: Border = pieces("││──┌┐└┘");
/** ╭─╮ */
export const BORDER_ROUNDED: Border = pieces("││──╭╮╰╯");
/** ┏━┓ */
export const BORDER_THICK: Border = pieces("┃┃━━┏┓┗┛");
/** ╔═╗ */
export const BORDER_DOUBLE: Border = pieces("║║══╔╗╚╝");
/** `+-+`, which is also how the others look where the locale is not UTF-8. */
export const BORDER_ASCII: Border = pieces("||--++++");
