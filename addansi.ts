// Adding the coloured output of other programs.
import { toText } from "./internal/args.ts";
import { addAnsi } from "./internal/window/add_ansi.ts";
import { afterChange } from "./internal/window/compose.ts";
import { stdscr } from "./internal/session/current.ts";
import { surfaceOf } from "./internal/window/surface.ts";
import { wmove } from "./move.ts";
import { ERR, type Status, type Window } from "./types.ts";

/**
 * Writes text that has colours in it, such as the output of git or of chalk, at the cursor.
 *
 * Its attributes, colours and links are added to the window's rendition, a reset returns to that,
 * and the window's own stays as it is. Newline, return, tab, backspace and the moves within a line
 * (`CSI C`, `D` and `G`) act as on a terminal, and erasing in the line (`CSI K`) stays within the
 * window. The overstrike of `man` is bold or underlined. Every other sequence or control is dropped.
 *
 * It keeps nothing between calls, so the chunks of a stream belong in a {@linkcode Textview}.
 *
 * It starts colour if need be, and takes pairs from 256 to 16,383, which it never reuses. When they
 * have run out, further colours still show as they should, but their cells read back with the
 * window's own pair.
 *
 * @example A red word
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 9 });
 * curses.waddansi(curses.stdscr, "\x1b[31merror\x1b[0m!");
 * assertEquals(curses.snapshot(curses.stdscr), ["error!   "]);
 * assertEquals(curses.pair_content(curses.mvin_wch(0, 0)!.pair), [curses.COLOR_RED, -1]);
 * ```
 *
 * @returns `ERR` if it reached the end of a window that does not scroll.
 * @category Drawing text
 */
export function waddansi(win: Window | null, text: string): Status {
  const surface = surfaceOf(win);
  toText(text);
  if (!surface) return ERR;
  const status = addAnsi(surface, text);
  afterChange(surface);
  return status;
}

/**
 * Writes coloured text at the cursor of `stdscr`. See {@linkcode waddansi}.
 *
 * @category Drawing text
 */
export function addansi(text: string): Status {
  return waddansi(stdscr, text);
}

/**
 * Writes coloured text at `y`, `x` in `win`. See {@linkcode waddansi}.
 *
 * @category Drawing text
 */
export function mvwaddansi(win: Window | null, y: number, x: number, text: string): Status {
  return wmove(win, y, x) === ERR ? ERR : waddansi(win, text);
}

/**
 * Writes coloured text at `y`, `x` in `stdscr`. See {@linkcode waddansi}.
 *
 * @category Drawing text
 */
export function mvaddansi(y: number, x: number, text: string): Status {
  return mvwaddansi(stdscr, y, x, text);
}
