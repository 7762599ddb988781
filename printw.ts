// Adding formatted text.
import { mvwaddstr, waddstr } from "./addstr.ts";
import { toText, wrongType } from "./internal/args.ts";
import { formatted } from "./internal/text/format.ts";
import { stdscr } from "./internal/session/current.ts";
import { surfaceOf } from "./internal/window/surface.ts";
import { ERR, type Status, type Window } from "./types.ts";

/**
 * What a conversion of {@linkcode wprintw} takes.
 *
 * @category Drawing text
 */
export type Printable = string | number | bigint;

/** Fields are as wide as the window's screen makes their text. */
function textFor(win: Window | null, format: string, args: readonly Printable[]): string | null {
  return formatted(toText(format), args, surfaceOf(win)?.terminal.metrics.widens === true);
}

/**
 * Writes text at the cursor, formatted as by C's `printf`.
 *
 * It has the conversions `d i u o x X c s f F e E g G %`, with C's flags, width, precision, `*` and
 * length modifiers. Numbers come out as glibc prints them, but that `%d` and its kin do not cut a
 * large one down to 32 bits. `%c` takes a code point or a string.
 *
 * The width and precision of `%s` and `%c` count columns, and keep clusters whole. With both of them,
 * a tab or a newline is spelt out like any other control, so that the field has exactly that size.
 *
 * @example A row of a table
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 14 });
 * curses.wprintw(curses.stdscr, "%-5.5s|%6.2f", "日本語", 3.14159);
 * assertEquals(curses.snapshot(curses.stdscr), ["日本 |  3.14  "]);
 * ```
 *
 * @returns `ERR`, with nothing drawn, for an unknown conversion, `%n`, a width or precision above
 * 1,048,576, or an integer that is not finite. Otherwise what {@linkcode waddstr} returns.
 * @throws A `TypeError` if an argument is missing or has the wrong type.
 * @category Drawing text
 */
export function wprintw(win: Window | null, format: string, ...args: Printable[]): Status {
  return vw_printw(win, format, args);
}

/**
 * Writes formatted text at the cursor of `stdscr`. See {@linkcode wprintw}.
 *
 * @category Drawing text
 */
export function printw(format: string, ...args: Printable[]): Status {
  return vw_printw(stdscr, format, args);
}

/**
 * Writes formatted text at `y`, `x` in `win`. See {@linkcode wprintw}.
 *
 * @category Drawing text
 */
export function mvwprintw(
  win: Window | null,
  y: number,
  x: number,
  format: string,
  ...args: Printable[]
): Status {
  const text = textFor(win, format, args);
  return text === null ? ERR : mvwaddstr(win, y, x, text);
}

/**
 * Writes formatted text at `y`, `x` in `stdscr`. See {@linkcode wprintw}.
 *
 * @category Drawing text
 */
export function mvprintw(y: number, x: number, format: string, ...args: Printable[]): Status {
  return mvwprintw(stdscr, y, x, format, ...args);
}

/**
 * Writes formatted text at the cursor of `win`, with the arguments in an array. See
 * {@linkcode wprintw}.
 *
 * @category Drawing text
 */
export function vw_printw(win: Window | null, format: string, args: readonly Printable[]): Status {
  if (!Array.isArray(args)) throw wrongType("an array of arguments", args);
  const text = textFor(win, format, args);
  return text === null ? ERR : waddstr(win, text);
}

/**
 * Writes formatted text, with the arguments in an array. It is the older name of
 * {@linkcode vw_printw}.
 *
 * @category Drawing text
 */
export const vwprintw: typeof vw_printw = vw_printw;
