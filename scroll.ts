// Scrolling a window's lines.
import { toInt } from "./internal/args.ts";
import { afterChange } from "./internal/window/compose.ts";
import { stdscr } from "./internal/session/current.ts";
import { setOption, surfaceOf } from "./internal/window/surface.ts";
import { ERR, OK, type Status, type Window } from "./types.ts";

/**
 * Scrolls the window's region up by `n` lines, or down if `n` is negative. The cursor stays.
 *
 * @example Scroll one line up
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 2, cols: 2 });
 * curses.scrollok(curses.stdscr, true);
 * curses.addstr("a\nb");
 * curses.wscrl(curses.stdscr, 1);
 * assertEquals(curses.snapshot(curses.stdscr), ["b ", "  "]);
 * ```
 *
 * @returns `ERR` unless {@linkcode scrollok} is on.
 * @category Erasing and moving text
 */
export function wscrl(win: Window | null, n: number): Status {
  const surface = surfaceOf(win);
  n = toInt(n);
  if (!surface?.options.scrolls || Number.isNaN(n)) return ERR;
  if (n === 0) return OK;
  surface.scroll(surface.regionTop, surface.regionBottom + 1, n);
  return afterChange(surface);
}

/**
 * Scrolls `stdscr` up by `n` lines, or down if `n` is negative. See {@linkcode wscrl}.
 *
 * @category Erasing and moving text
 */
export function scrl(n: number): Status {
  return wscrl(stdscr, n);
}

/**
 * Scrolls `win` up by one line. See {@linkcode wscrl}.
 *
 * @category Erasing and moving text
 */
export function scroll(win: Window | null): Status {
  return wscrl(win, 1);
}

/**
 * Lets the window scroll, also when text passes the bottom of its region. It is off at first.
 *
 * @example Let a log scroll
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 2, cols: 2 });
 * curses.scrollok(curses.stdscr, true);
 * curses.addstr("a\nb\nc");
 * assertEquals(curses.snapshot(curses.stdscr), ["b ", "c "]);
 * ```
 *
 * @category Erasing and moving text
 */
export function scrollok(win: Window | null, on: boolean): Status {
  return setOption(win, "scrolls", on);
}

/**
 * Confines scrolling to lines `top` to `bottom`, which must be at least two.
 *
 * @example Keep a heading in place
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 3, cols: 2 });
 * curses.scrollok(curses.stdscr, true);
 * curses.wsetscrreg(curses.stdscr, 1, 2);
 * curses.addstr("H\na\nb\nc");
 * assertEquals(curses.snapshot(curses.stdscr), ["H ", "b ", "c "]);
 * ```
 *
 * @returns `ERR` unless `top` is above `bottom`, and both are in the window.
 * @category Erasing and moving text
 */
export function wsetscrreg(win: Window | null, top: number, bottom: number): Status {
  const surface = surfaceOf(win);
  top = toInt(top);
  bottom = toInt(bottom);
  if (!surface || !(top >= 0 && top < bottom && bottom < surface.lines)) return ERR;
  surface.regionTop = top;
  surface.regionBottom = bottom;
  return OK;
}

/**
 * Confines the scrolling of `stdscr` to lines `top` to `bottom`. See {@linkcode wsetscrreg}.
 *
 * @category Erasing and moving text
 */
export function setscrreg(top: number, bottom: number): Status {
  return wsetscrreg(stdscr, top, bottom);
}
