// Adding strings, and arrays of cells.
import { addText } from "./internal/window/add.ts";
import { toInt, toLimit, toText, wrongType } from "./internal/args.ts";
import type { Character } from "./internal/text/character.ts";
import { afterChange } from "./internal/window/compose.ts";
import { copyCells } from "./internal/window/copy_cells.ts";
import { stdscr } from "./internal/session/current.ts";
import { surfaceOf } from "./internal/window/surface.ts";
import { type ChType, ERR, type Status, type WideChar, type Window } from "./types.ts";
import { firstCodePoints } from "./internal/text/unicode.ts";
import { wmove } from "./move.ts";

/**
 * Writes up to `n` code points of text at the cursor, wrapping at the edge. Each character is added
 * as by {@linkcode wadd_wch}.
 *
 * @example Text wraps, and a wide character is never split
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 2, cols: 4 });
 * curses.waddnstr(curses.stdscr, "a日本語", 3);
 * assertEquals(curses.snapshot(curses.stdscr), ["a日 ", "本  "]);
 * ```
 *
 * @param n The most code points to add; all of them if it is negative.
 * @returns `ERR` if it reached the end of a window that does not scroll.
 * @category Drawing text
 */
export function waddnstr(win: Window | null, text: string, n: number): Status {
  const surface = surfaceOf(win);
  toText(text);
  const limit = toLimit(n);
  if (surface === null || Number.isNaN(limit)) return ERR;
  const status = addText(surface, firstCodePoints(text, limit), 0);
  afterChange(surface);
  return status;
}

/**
 * Writes up to `n` code points of text at the cursor of `stdscr`, wrapping at the edge. See
 * {@linkcode waddnstr}.
 *
 * @category Drawing text
 */
export function addnstr(text: string, n: number): Status {
  return waddnstr(stdscr, text, n);
}

/**
 * Writes up to `n` code points of text at `y`, `x` in `win`, wrapping at the edge. See
 * {@linkcode waddnstr}.
 *
 * @category Drawing text
 */
export function mvwaddnstr(
  win: Window | null,
  y: number,
  x: number,
  text: string,
  n: number,
): Status {
  return wmove(win, y, x) === ERR ? ERR : waddnstr(win, text, n);
}

/**
 * Writes up to `n` code points of text at `y`, `x` in `stdscr`, wrapping at the edge. See
 * {@linkcode waddnstr}.
 *
 * @category Drawing text
 */
export function mvaddnstr(y: number, x: number, text: string, n: number): Status {
  return mvwaddnstr(stdscr, y, x, text, n);
}

/**
 * Writes text at the cursor of `win`, wrapping at the edge. See {@linkcode waddnstr}.
 *
 * @example Write two lines
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 2, cols: 5 });
 * curses.waddstr(curses.stdscr, "one\n日本");
 * assertEquals(curses.snapshot(curses.stdscr), ["one  ", "日本 "]);
 * ```
 *
 * @returns `ERR` if it reached the end of a window that does not scroll.
 * @category Drawing text
 */
export function waddstr(win: Window | null, text: string): Status {
  return waddnstr(win, text, -1);
}

/**
 * Writes text at the cursor of `stdscr`, wrapping at the edge. See {@linkcode waddnstr}.
 *
 * @category Drawing text
 */
export function addstr(text: string): Status {
  return waddstr(stdscr, text);
}

/**
 * Writes text at `y`, `x` in `win`, wrapping at the edge. See {@linkcode waddnstr}.
 *
 * @category Drawing text
 */
export function mvwaddstr(win: Window | null, y: number, x: number, text: string): Status {
  return wmove(win, y, x) === ERR ? ERR : waddstr(win, text);
}

/**
 * Writes text at `y`, `x` in `stdscr`, wrapping at the edge. See {@linkcode waddnstr}.
 *
 * @category Drawing text
 */
export function mvaddstr(y: number, x: number, text: string): Status {
  return mvwaddstr(stdscr, y, x, text);
}

/**
 * Writes up to `n` code points of text at the cursor of `win`, wrapping at the edge. It is C's wide
 * name for {@linkcode waddnstr}.
 *
 * @category Drawing text
 */
export const waddnwstr: typeof waddnstr = waddnstr;

/**
 * Writes up to `n` code points of text at the cursor of `stdscr`, wrapping at the edge. It is C's
 * wide name for {@linkcode addnstr}.
 *
 * @category Drawing text
 */
export const addnwstr: typeof addnstr = addnstr;

/**
 * Writes up to `n` code points of text at `y`, `x` in `win`, wrapping at the edge. It is C's wide
 * name for {@linkcode mvwaddnstr}.
 *
 * @category Drawing text
 */
export const mvwaddnwstr: typeof mvwaddnstr = mvwaddnstr;

/**
 * Writes up to `n` code points of text at `y`, `x` in `stdscr`, wrapping at the edge. It is C's
 * wide name for {@linkcode mvaddnstr}.
 *
 * @category Drawing text
 */
export const mvaddnwstr: typeof mvaddnstr = mvaddnstr;

/**
 * Writes text at the cursor of `win`, wrapping at the edge. It is C's wide name for
 * {@linkcode waddstr}.
 *
 * @category Drawing text
 */
export const waddwstr: typeof waddstr = waddstr;

/**
 * Writes text at the cursor of `stdscr`, wrapping at the edge. It is C's wide name for
 * {@linkcode addstr}.
 *
 * @category Drawing text
 */
export const addwstr: typeof addstr = addstr;

/**
 * Writes text at `y`, `x` in `win`, wrapping at the edge. It is C's wide name for
 * {@linkcode mvwaddstr}.
 *
 * @category Drawing text
 */
export const mvwaddwstr: typeof mvwaddstr = mvwaddstr;

/**
 * Writes text at `y`, `x` in `stdscr`, wrapping at the edge. It is C's wide name for
 * {@linkcode mvaddstr}.
 *
 * @category Drawing text
 */
export const mvaddwstr: typeof mvaddstr = mvaddstr;

function addCells(
  win: Window | null,
  characters: readonly Character[],
  n: number,
  takesRendition: boolean,
): Status {
  const surface = surfaceOf(win);
  n = toInt(n);
  if (!Array.isArray(characters) && !ArrayBuffer.isView(characters)) {
    throw wrongType("an array of characters", characters);
  }
  if (!surface || Number.isNaN(n)) return ERR;
  return copyCells(surface, characters, n, takesRendition);
}

/**
 * Copies cells to the window from the cursor on, as far as they fit on the line. They are taken
 * as they are, with no wrapping and without the window's rendition. The cursor stays.
 *
 * @example Copy two of three cells
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 4 });
 * curses.waddchnstr(curses.stdscr, ["a", curses.ACS_HLINE, "c"], 2);
 * assertEquals(curses.snapshot(curses.stdscr), ["a─  "]);
 * assertEquals(curses.getcurx(curses.stdscr), 0);
 * ```
 *
 * @param n The most cells to copy; all of them if it is negative. A 0 ends the array, as in C.
 * @returns `ERR`, with nothing copied, if an element is no character.
 * @category Drawing text
 */
export function waddchnstr(win: Window | null, chs: readonly ChType[], n: number): Status {
  return addCells(win, chs, n, false);
}

/**
 * Copies up to `n` `chtype` cells to the line at the cursor of `stdscr`. See
 * {@linkcode waddchnstr}.
 *
 * @category Drawing text
 */
export function addchnstr(chs: readonly ChType[], n: number): Status {
  return waddchnstr(stdscr, chs, n);
}

/**
 * Copies up to `n` `chtype` cells to the line at `y`, `x` in `win`. See {@linkcode waddchnstr}.
 *
 * @category Drawing text
 */
export function mvwaddchnstr(
  win: Window | null,
  y: number,
  x: number,
  chs: readonly ChType[],
  n: number,
): Status {
  return wmove(win, y, x) === ERR ? ERR : waddchnstr(win, chs, n);
}

/**
 * Copies up to `n` `chtype` cells to the line at `y`, `x` in `stdscr`. See {@linkcode waddchnstr}.
 *
 * @category Drawing text
 */
export function mvaddchnstr(y: number, x: number, chs: readonly ChType[], n: number): Status {
  return mvwaddchnstr(stdscr, y, x, chs, n);
}

/**
 * Copies `chtype` cells to the line at the cursor of `win`. See {@linkcode waddchnstr}.
 *
 * @category Drawing text
 */
export function waddchstr(win: Window | null, chs: readonly ChType[]): Status {
  return waddchnstr(win, chs, -1);
}

/**
 * Copies `chtype` cells to the line at the cursor of `stdscr`. See {@linkcode waddchnstr}.
 *
 * @category Drawing text
 */
export function addchstr(chs: readonly ChType[]): Status {
  return waddchstr(stdscr, chs);
}

/**
 * Copies `chtype` cells to the line at `y`, `x` in `win`. See {@linkcode waddchnstr}.
 *
 * @category Drawing text
 */
export function mvwaddchstr(
  win: Window | null,
  y: number,
  x: number,
  chs: readonly ChType[],
): Status {
  return wmove(win, y, x) === ERR ? ERR : waddchstr(win, chs);
}

/**
 * Copies `chtype` cells to the line at `y`, `x` in `stdscr`. See {@linkcode waddchnstr}.
 *
 * @category Drawing text
 */
export function mvaddchstr(y: number, x: number, chs: readonly ChType[]): Status {
  return mvwaddchstr(stdscr, y, x, chs);
}

/**
 * Copies up to `n` complex characters to the line at the cursor. Unlike those of
 * {@linkcode waddchnstr}, the cells also get the window's rendition, as in ncurses.
 *
 * @example Copy as many as fit
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 4 });
 * curses.wadd_wchnstr(curses.stdscr, ["a", "日", "本"], -1);
 * assertEquals(curses.snapshot(curses.stdscr), ["a日 "]);
 * ```
 *
 * @returns `ERR`, with nothing copied, if an element is no character.
 * @category Drawing text
 */
export function wadd_wchnstr(win: Window | null, wchs: readonly WideChar[], n: number): Status {
  return addCells(win, wchs, n, true);
}

/**
 * Copies up to `n` complex characters to the line at the cursor of `stdscr`. See
 * {@linkcode wadd_wchnstr}.
 *
 * @category Drawing text
 */
export function add_wchnstr(wchs: readonly WideChar[], n: number): Status {
  return wadd_wchnstr(stdscr, wchs, n);
}

/**
 * Copies up to `n` complex characters to the line at `y`, `x` in `win`. See
 * {@linkcode wadd_wchnstr}.
 *
 * @category Drawing text
 */
export function mvwadd_wchnstr(
  win: Window | null,
  y: number,
  x: number,
  wchs: readonly WideChar[],
  n: number,
): Status {
  return wmove(win, y, x) === ERR ? ERR : wadd_wchnstr(win, wchs, n);
}

/**
 * Copies up to `n` complex characters to the line at `y`, `x` in `stdscr`. See
 * {@linkcode wadd_wchnstr}.
 *
 * @category Drawing text
 */
export function mvadd_wchnstr(y: number, x: number, wchs: readonly WideChar[], n: number): Status {
  return mvwadd_wchnstr(stdscr, y, x, wchs, n);
}

/**
 * Copies complex characters to the line at the cursor of `win`. See {@linkcode wadd_wchnstr}.
 *
 * @category Drawing text
 */
export function wadd_wchstr(win: Window | null, wchs: readonly WideChar[]): Status {
  return wadd_wchnstr(win, wchs, -1);
}

/**
 * Copies complex characters to the line at the cursor of `stdscr`. See {@linkcode wadd_wchnstr}.
 *
 * @category Drawing text
 */
export function add_wchstr(wchs: readonly WideChar[]): Status {
  return wadd_wchstr(stdscr, wchs);
}

/**
 * Copies complex characters to the line at `y`, `x` in `win`. See {@linkcode wadd_wchnstr}.
 *
 * @category Drawing text
 */
export function mvwadd_wchstr(
  win: Window | null,
  y: number,
  x: number,
  wchs: readonly WideChar[],
): Status {
  return wmove(win, y, x) === ERR ? ERR : wadd_wchstr(win, wchs);
}

/**
 * Copies complex characters to the line at `y`, `x` in `stdscr`. See {@linkcode wadd_wchnstr}.
 *
 * @category Drawing text
 */
export function mvadd_wchstr(y: number, x: number, wchs: readonly WideChar[]): Status {
  return mvwadd_wchstr(stdscr, y, x, wchs);
}
