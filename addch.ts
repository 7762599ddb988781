// Adding single characters.
import { addCharacter } from "./internal/window/add.ts";
import { addIfAscii } from "./internal/window/add_plain.ts";
import type { Character } from "./internal/text/character.ts";
import { afterChange } from "./internal/window/compose.ts";
import { stdscr } from "./internal/session/current.ts";
import { echoCharacter } from "./internal/window/echo.ts";
import { surfaceOf } from "./internal/window/surface.ts";
import { type ChType, ERR, OK, type Status, type WideChar, type Window } from "./types.ts";
import { wmove } from "./move.ts";

function add(win: Window | null, ch: Character | null): Status {
  const surface = surfaceOf(win);
  return surface === null || addCharacter(surface, ch) < 0 ? ERR : afterChange(surface);
}

/**
 * Writes a character at the cursor and advances, wrapping at the right edge. At the bottom of the
 * scrolling region it scrolls if {@linkcode scrollok} allows.
 *
 * A non-spacing character joins the one before the cursor. Tab, newline, return and backspace
 * move the cursor, and other controls are shown as {@linkcode unctrl} gives them.
 *
 * @example Add a wide character, and a letter with a mark
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 5 });
 * curses.wadd_wch(curses.stdscr, curses.setcchar("あ", curses.A_BOLD));
 * curses.wadd_wch(curses.stdscr, "e");
 * curses.wadd_wch(curses.stdscr, "\u0301");
 * assertEquals(curses.snapshot(curses.stdscr), ["あe\u0301  "]);
 * ```
 *
 * @returns `ERR` if the cursor could not advance, though the character was written.
 * @category Drawing text
 */
export function wadd_wch(win: Window | null, wch: WideChar | null): Status {
  return add(win, wch);
}

/**
 * Writes a character at the cursor of `stdscr`, and advances. See {@linkcode wadd_wch}.
 *
 * @category Drawing text
 */
export function add_wch(wch: WideChar | null): Status {
  return wadd_wch(stdscr, wch);
}

/**
 * Writes a character at `y`, `x` in `win`, and advances. See {@linkcode wadd_wch}.
 *
 * @category Drawing text
 */
export function mvwadd_wch(win: Window | null, y: number, x: number, wch: WideChar | null): Status {
  return wmove(win, y, x) === ERR ? ERR : wadd_wch(win, wch);
}

/**
 * Writes a character at `y`, `x` in `stdscr`, and advances. See {@linkcode wadd_wch}.
 *
 * @category Drawing text
 */
export function mvadd_wch(y: number, x: number, wch: WideChar | null): Status {
  return mvwadd_wch(stdscr, y, x, wch);
}

/**
 * Writes a `chtype` at the cursor, and advances. As in C, a number above 127 is one byte of UTF-8,
 * and the character appears with its last byte. See {@linkcode wadd_wch}.
 *
 * @category Drawing text
 */
export function waddch(win: Window | null, ch: ChType): Status {
  return addIfAscii(win, ch) ? OK : add(win, ch);
}

/**
 * Writes a `chtype` at the cursor of `stdscr`, and advances. See {@linkcode waddch}.
 *
 * @category Drawing text
 */
export function addch(ch: ChType): Status {
  return waddch(stdscr, ch);
}

/**
 * Writes a `chtype` at `y`, `x` in `win`, and advances. See {@linkcode waddch}.
 *
 * @category Drawing text
 */
export function mvwaddch(win: Window | null, y: number, x: number, ch: ChType): Status {
  return wmove(win, y, x) === ERR ? ERR : waddch(win, ch);
}

/**
 * Writes a `chtype` at `y`, `x` in `stdscr`, and advances. See {@linkcode waddch}.
 *
 * @category Drawing text
 */
export function mvaddch(y: number, x: number, ch: ChType): Status {
  return mvwaddch(stdscr, y, x, ch);
}

/**
 * Writes a character at the cursor and, if that works, shows it at once. It is faster than
 * {@linkcode wadd_wch} and a refresh. A pad is not refreshed: see {@linkcode pecho_wchar}.
 *
 * @example Show a letter with no refresh
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 3 });
 * curses.wecho_wchar(curses.stdscr, "日");
 * assertEquals(curses.snapshot(), ["日 "]);
 * ```
 *
 * @returns `ERR` if it reached the end of a window that does not scroll. Nothing is shown then.
 * @category Drawing text
 */
export function wecho_wchar(win: Window | null, wch: WideChar | null): Status {
  return echoCharacter(surfaceOf(win), wch);
}

/**
 * Writes a character at the cursor of `stdscr`, and shows it at once. See {@linkcode wecho_wchar}.
 *
 * @category Drawing text
 */
export function echo_wchar(wch: WideChar | null): Status {
  return wecho_wchar(stdscr, wch);
}

/**
 * Writes a `chtype` at the cursor of `win`, and shows it at once. See {@linkcode wecho_wchar}.
 *
 * @category Drawing text
 */
export function wechochar(win: Window | null, ch: ChType): Status {
  return echoCharacter(surfaceOf(win), ch);
}

/**
 * Writes a `chtype` at the cursor of `stdscr`, and shows it at once. See {@linkcode wecho_wchar}.
 *
 * @category Drawing text
 */
export function echochar(ch: ChType): Status {
  return wechochar(stdscr, ch);
}
