// A window's cursor, position and size.
import { wrongType } from "./internal/args.ts";
import { stdscr } from "./internal/session/current.ts";
import { sizedSurfaceOf, surfaceOf } from "./internal/window/surface.ts";
import { ERR, OK, type Status, type Window } from "./types.ts";

/**
 * Places the cursor of a window. The terminal's cursor follows at the next refresh.
 *
 * @example Move, and ask where to
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 3, cols: 10 });
 * curses.wmove(curses.stdscr, 1, 4);
 * assertEquals(curses.getyx(curses.stdscr), [1, 4]);
 * ```
 *
 * @returns `ERR` if the position is outside the window.
 * @category Windows
 */
export function wmove(win: Window | null, y: number, x: number): Status {
  const surface = surfaceOf(win);
  if (typeof y !== "number" || typeof x !== "number") {
    throw wrongType("a number", typeof y === "number" ? x : y);
  }
  if (surface === null || !(y > -1 && y < surface.lines && x > -1 && x < surface.cols)) return ERR;
  surface.moveTo(y | 0, x | 0);
  surface.wasPlaced = true;
  return OK;
}

/**
 * Places the cursor of `stdscr`. See {@linkcode wmove}.
 *
 * @category Windows
 */
export function move(y: number, x: number): Status {
  return wmove(stdscr, y, x);
}

/**
 * The cursor's row, or `ERR`.
 *
 * @category Windows
 */
export function getcury(win: Window | null): number {
  return sizedSurfaceOf(win)?.y ?? ERR;
}

/**
 * The cursor's column, or `ERR`.
 *
 * @category Windows
 */
export function getcurx(win: Window | null): number {
  return sizedSurfaceOf(win)?.x ?? ERR;
}

/**
 * The cursor's row and column, or `ERR` twice.
 *
 * @example Find the cursor after some text
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 2, cols: 4 });
 * curses.addstr("日本語");
 * assertEquals(curses.getyx(curses.stdscr), [1, 2]);
 * ```
 *
 * @category Windows
 */
export function getyx(win: Window | null): [y: number, x: number] {
  return [getcury(win), getcurx(win)];
}

/**
 * The window's first row on the screen, or `ERR`.
 *
 * @category Windows
 */
export function getbegy(win: Window | null): number {
  return sizedSurfaceOf(win)?.screenY ?? ERR;
}

/**
 * The window's first column on the screen, or `ERR`.
 *
 * @category Windows
 */
export function getbegx(win: Window | null): number {
  return sizedSurfaceOf(win)?.screenX ?? ERR;
}

/**
 * The row and column of the window's corner on the screen, or `ERR` twice.
 *
 * @category Windows
 */
export function getbegyx(win: Window | null): [y: number, x: number] {
  return [getbegy(win), getbegx(win)];
}

/**
 * The window's height, or `ERR`.
 *
 * @category Windows
 */
export function getmaxy(win: Window | null): number {
  return sizedSurfaceOf(win)?.lines ?? ERR;
}

/**
 * The window's width, or `ERR`.
 *
 * @category Windows
 */
export function getmaxx(win: Window | null): number {
  return sizedSurfaceOf(win)?.cols ?? ERR;
}

/**
 * The window's height and width, or `ERR` twice.
 *
 * @example Find a window's size and place
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 9, cols: 9 });
 * const win = curses.newwin(2, 4, 1, 3);
 * assertEquals([curses.getmaxyx(win), curses.getbegyx(win)], [[2, 4], [1, 3]]);
 * ```
 *
 * @category Windows
 */
export function getmaxyx(win: Window | null): [y: number, x: number] {
  return [getmaxy(win), getmaxx(win)];
}

/**
 * A subwindow's first row in its parent, or `ERR`.
 *
 * @category Windows
 */
export function getpary(win: Window | null): number {
  return sizedSurfaceOf(win)?.parentY ?? ERR;
}

/**
 * A subwindow's first column in its parent, or `ERR`.
 *
 * @category Windows
 */
export function getparx(win: Window | null): number {
  return sizedSurfaceOf(win)?.parentX ?? ERR;
}

/**
 * The row and column of a subwindow's corner in its parent, or `ERR` twice.
 *
 * @category Windows
 */
export function getparyx(win: Window | null): [y: number, x: number] {
  return [getpary(win), getparx(win)];
}
