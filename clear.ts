// Erasing.
import { clearToLineEnd } from "./internal/window/add.ts";
import { afterChange } from "./internal/window/compose.ts";
import { stdscr } from "./internal/session/current.ts";
import { setOption, surfaceOf } from "./internal/window/surface.ts";
import { ERR, type Status, type Window } from "./types.ts";

/**
 * Fills the window with its background, and moves the cursor to its corner. A huge pad gives its
 * memory back.
 *
 * @example Start again
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 3 });
 * curses.addstr("ab");
 * curses.werase(curses.stdscr);
 * assertEquals(curses.snapshot(curses.stdscr), ["   "]);
 * ```
 *
 * @category Erasing and moving text
 */
export function werase(win: Window | null): Status {
  const surface = surfaceOf(win);
  if (!surface) return ERR;
  surface.erase(0, surface.lines);
  surface.moveTo(0, 0);
  surface.screen.regions.cover(surface);
  return afterChange(surface);
}

/**
 * Fills `stdscr` with its background, and moves the cursor to its corner. See {@linkcode werase}.
 *
 * @category Erasing and moving text
 */
export function erase(): Status {
  return werase(stdscr);
}

/**
 * Erases `win`, and has its next refresh repaint the whole terminal.
 *
 * @example Start again from a cleared terminal
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 3 });
 * curses.addstr("ab");
 * curses.wclear(curses.stdscr);
 * assertEquals(curses.snapshot(curses.stdscr), ["   "]);
 * assertEquals(curses.is_cleared(curses.stdscr), true);
 * ```
 *
 * @category Erasing and moving text
 */
export function wclear(win: Window | null): Status {
  const status = werase(win);
  return status === ERR ? ERR : setOption(win, "clears", true);
}

/**
 * Erases `stdscr`, and has its next refresh repaint the whole terminal. See {@linkcode wclear}.
 *
 * @category Erasing and moving text
 */
export function clear(): Status {
  return wclear(stdscr);
}

/**
 * Erases from the cursor to the end of its line.
 *
 * @example Erase the rest of a line
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 2, cols: 4 });
 * curses.addstr("abc\ndef");
 * curses.move(0, 1);
 * curses.wclrtoeol(curses.stdscr);
 * assertEquals(curses.snapshot(curses.stdscr), ["a   ", "def "]);
 * ```
 *
 * @returns `ERR` if the cursor got to the last line by wrapping, and has not been placed since.
 * @category Erasing and moving text
 */
export function wclrtoeol(win: Window | null): Status {
  const surface = surfaceOf(win);
  return surface ? clearToLineEnd(surface) : ERR;
}

/**
 * Erases from the cursor of `stdscr` to the end of the line. See {@linkcode wclrtoeol}.
 *
 * @category Erasing and moving text
 */
export function clrtoeol(): Status {
  return wclrtoeol(stdscr);
}

/**
 * Erases from the cursor to the end of the window.
 *
 * @example Erase the rest of a window
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 2, cols: 4 });
 * curses.addstr("abc\ndef");
 * curses.move(0, 1);
 * curses.wclrtobot(curses.stdscr);
 * assertEquals(curses.snapshot(curses.stdscr), ["a   ", "    "]);
 * ```
 *
 * @category Erasing and moving text
 */
export function wclrtobot(win: Window | null): Status {
  const surface = surfaceOf(win);
  if (!surface) return ERR;
  const { y, x, overflow } = surface;
  if (x > 0 && !overflow) surface.erase(y, y + 1, x);
  surface.erase(x > 0 || overflow ? y + 1 : y, surface.lines);
  return afterChange(surface);
}

/**
 * Erases from the cursor of `stdscr` to the end of the window. See {@linkcode wclrtobot}.
 *
 * @category Erasing and moving text
 */
export function clrtobot(): Status {
  return wclrtobot(stdscr);
}
