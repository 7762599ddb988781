// Inserting and deleting characters and lines.
import { toInt, toText } from "./internal/args.ts";
import {
  type Character,
  glyphOfCharacter,
  INVALID,
  styleOfCharacter,
  takeByte,
} from "./internal/text/character.ts";
import { afterChange } from "./internal/window/compose.ts";
import { stdscr } from "./internal/session/current.ts";
import { insertGlyph, insertText, shiftRestOfLine } from "./internal/window/insert.ts";
import { type Surface, surfaceOf } from "./internal/window/surface.ts";
import { type ChType, ERR, OK, type Status, type WideChar, type Window } from "./types.ts";
import { firstCodePoints } from "./internal/text/unicode.ts";
import { wmove } from "./move.ts";

function keepingCursor(surface: Surface, insert: () => void): Status {
  const { y, x } = surface;
  surface.followsText = false;
  insert();
  surface.y = y;
  surface.x = x;
  surface.followsText = false;
  return afterChange(surface);
}

function insertCharacter(win: Window | null, ch: Character | null): Status {
  const surface = surfaceOf(win);
  const glyph = glyphOfCharacter(ch);
  if (!surface || glyph === INVALID) return ERR;
  const style = styleOfCharacter(ch);
  return keepingCursor(surface, () => {
    if (glyph < 0x80 || typeof ch !== "number") {
      insertGlyph(surface, surface.widen(glyph, ch), style);
    } else insertText(surface, takeByte(surface, glyph), style);
  });
}

/**
 * Inserts a character before the cursor, which stays. The rest of the line moves right, and what
 * passes the edge is lost.
 *
 * @example Insert a wide character
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 5 });
 * curses.addstr("abcd");
 * curses.mvins_wch(0, 1, "あ");
 * assertEquals(curses.snapshot(curses.stdscr), ["aあbc"]);
 * ```
 *
 * @category Erasing and moving text
 */
export function wins_wch(win: Window | null, wch: WideChar | null): Status {
  return insertCharacter(win, wch);
}

/**
 * Inserts a character at the cursor of `stdscr`, and moves the rest of the line right. See
 * {@linkcode wins_wch}.
 *
 * @category Erasing and moving text
 */
export function ins_wch(wch: WideChar | null): Status {
  return wins_wch(stdscr, wch);
}

/**
 * Inserts a character at `y`, `x` in `win`, and moves the rest of the line right. See
 * {@linkcode wins_wch}.
 *
 * @category Erasing and moving text
 */
export function mvwins_wch(win: Window | null, y: number, x: number, wch: WideChar | null): Status {
  return wmove(win, y, x) === ERR ? ERR : wins_wch(win, wch);
}

/**
 * Inserts a character at `y`, `x` in `stdscr`, and moves the rest of the line right. See
 * {@linkcode wins_wch}.
 *
 * @category Erasing and moving text
 */
export function mvins_wch(y: number, x: number, wch: WideChar | null): Status {
  return mvwins_wch(stdscr, y, x, wch);
}

/**
 * Inserts a `chtype` at the cursor of `win`, and moves the rest of the line right. See
 * {@linkcode wins_wch}.
 *
 * @category Erasing and moving text
 */
export function winsch(win: Window | null, ch: ChType): Status {
  return insertCharacter(win, ch);
}

/**
 * Inserts a `chtype` at the cursor of `stdscr`, and moves the rest of the line right. See
 * {@linkcode wins_wch}.
 *
 * @category Erasing and moving text
 */
export function insch(ch: ChType): Status {
  return winsch(stdscr, ch);
}

/**
 * Inserts a `chtype` at `y`, `x` in `win`, and moves the rest of the line right. See
 * {@linkcode wins_wch}.
 *
 * @category Erasing and moving text
 */
export function mvwinsch(win: Window | null, y: number, x: number, ch: ChType): Status {
  return wmove(win, y, x) === ERR ? ERR : winsch(win, ch);
}

/**
 * Inserts a `chtype` at `y`, `x` in `stdscr`, and moves the rest of the line right. See
 * {@linkcode wins_wch}.
 *
 * @category Erasing and moving text
 */
export function mvinsch(y: number, x: number, ch: ChType): Status {
  return mvwinsch(stdscr, y, x, ch);
}

/**
 * Inserts up to `n` code points of text at the cursor, which stays. See {@linkcode wins_wch}.
 *
 * @param n The most code points to insert; all of them if it is less than 1.
 * @category Erasing and moving text
 */
export function winsnstr(win: Window | null, text: string, n: number): Status {
  const surface = surfaceOf(win);
  toText(text);
  n = toInt(n);
  if (!surface || Number.isNaN(n)) return ERR;
  return keepingCursor(
    surface,
    () => insertText(surface, n < 1 ? text : firstCodePoints(text, n), 0),
  );
}

/**
 * Inserts up to `n` code points of text at the cursor of `stdscr`. See {@linkcode winsnstr}.
 *
 * @category Erasing and moving text
 */
export function insnstr(text: string, n: number): Status {
  return winsnstr(stdscr, text, n);
}

/**
 * Inserts up to `n` code points of text at `y`, `x` in `win`. See {@linkcode winsnstr}.
 *
 * @category Erasing and moving text
 */
export function mvwinsnstr(
  win: Window | null,
  y: number,
  x: number,
  text: string,
  n: number,
): Status {
  return wmove(win, y, x) === ERR ? ERR : winsnstr(win, text, n);
}

/**
 * Inserts up to `n` code points of text at `y`, `x` in `stdscr`. See {@linkcode winsnstr}.
 *
 * @category Erasing and moving text
 */
export function mvinsnstr(y: number, x: number, text: string, n: number): Status {
  return mvwinsnstr(stdscr, y, x, text, n);
}

/**
 * Inserts text at the cursor of `win`, and moves the rest of the line right. See
 * {@linkcode winsnstr}.
 *
 * @category Erasing and moving text
 */
export function winsstr(win: Window | null, text: string): Status {
  return winsnstr(win, text, -1);
}

/**
 * Inserts text at the cursor of `stdscr`, and moves the rest of the line right. See
 * {@linkcode winsnstr}.
 *
 * @category Erasing and moving text
 */
export function insstr(text: string): Status {
  return winsstr(stdscr, text);
}

/**
 * Inserts text at `y`, `x` in `win`, and moves the rest of the line right. See
 * {@linkcode winsnstr}.
 *
 * @category Erasing and moving text
 */
export function mvwinsstr(win: Window | null, y: number, x: number, text: string): Status {
  return wmove(win, y, x) === ERR ? ERR : winsstr(win, text);
}

/**
 * Inserts text at `y`, `x` in `stdscr`, and moves the rest of the line right. See
 * {@linkcode winsnstr}.
 *
 * @category Erasing and moving text
 */
export function mvinsstr(y: number, x: number, text: string): Status {
  return mvwinsstr(stdscr, y, x, text);
}

/**
 * Inserts up to `n` code points of text at the cursor of `win`. It is C's wide name for
 * {@linkcode winsnstr}.
 *
 * @category Erasing and moving text
 */
export const wins_nwstr: typeof winsnstr = winsnstr;

/**
 * Inserts up to `n` code points of text at the cursor of `stdscr`. It is C's wide name for
 * {@linkcode insnstr}.
 *
 * @category Erasing and moving text
 */
export const ins_nwstr: typeof insnstr = insnstr;

/**
 * Inserts up to `n` code points of text at `y`, `x` in `win`. It is C's wide name for
 * {@linkcode mvwinsnstr}.
 *
 * @category Erasing and moving text
 */
export const mvwins_nwstr: typeof mvwinsnstr = mvwinsnstr;

/**
 * Inserts up to `n` code points of text at `y`, `x` in `stdscr`. It is C's wide name for
 * {@linkcode mvinsnstr}.
 *
 * @category Erasing and moving text
 */
export const mvins_nwstr: typeof mvinsnstr = mvinsnstr;

/**
 * Inserts text at the cursor of `win`, and moves the rest of the line right. It is C's wide name
 * for {@linkcode winsstr}.
 *
 * @category Erasing and moving text
 */
export const wins_wstr: typeof winsstr = winsstr;

/**
 * Inserts text at the cursor of `stdscr`, and moves the rest of the line right. It is C's wide name
 * for {@linkcode insstr}.
 *
 * @category Erasing and moving text
 */
export const ins_wstr: typeof insstr = insstr;

/**
 * Inserts text at `y`, `x` in `win`, and moves the rest of the line right. It is C's wide name for
 * {@linkcode mvwinsstr}.
 *
 * @category Erasing and moving text
 */
export const mvwins_wstr: typeof mvwinsstr = mvwinsstr;

/**
 * Inserts text at `y`, `x` in `stdscr`, and moves the rest of the line right. It is C's wide name
 * for {@linkcode mvinsstr}.
 *
 * @category Erasing and moving text
 */
export const mvins_wstr: typeof mvinsstr = mvinsstr;

/**
 * Deletes the column under the cursor, which stays. The rest of the line moves left. Of a
 * wide character, the other columns are left blank.
 *
 * @example Delete a letter
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 4 });
 * curses.addstr("abc");
 * curses.move(0, 1);
 * curses.wdelch(curses.stdscr);
 * assertEquals(curses.snapshot(curses.stdscr), ["ac  "]);
 * ```
 *
 * @category Erasing and moving text
 */
export function wdelch(win: Window | null): Status {
  const surface = surfaceOf(win);
  if (!surface) return ERR;
  shiftRestOfLine(surface, -1);
  surface.erase(surface.y, surface.y + 1, surface.cols - 1);
  return afterChange(surface);
}

/**
 * Deletes the column at the cursor of `stdscr`, and moves the rest of the line left. See
 * {@linkcode wdelch}.
 *
 * @category Erasing and moving text
 */
export function delch(): Status {
  return wdelch(stdscr);
}

/**
 * Deletes the column at `y`, `x` in `win`, and moves the rest of the line left. See
 * {@linkcode wdelch}.
 *
 * @category Erasing and moving text
 */
export function mvwdelch(win: Window | null, y: number, x: number): Status {
  return wmove(win, y, x) === ERR ? ERR : wdelch(win);
}

/**
 * Deletes the column at `y`, `x` in `stdscr`, and moves the rest of the line left. See
 * {@linkcode wdelch}.
 *
 * @category Erasing and moving text
 */
export function mvdelch(y: number, x: number): Status {
  return mvwdelch(stdscr, y, x);
}

/**
 * Inserts `n` blank lines at the cursor's, or deletes lines there if `n` is negative.
 *
 * @example Insert a line
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 3, cols: 2 });
 * curses.addstr("a\nb\nc");
 * curses.move(1, 0);
 * curses.winsdelln(curses.stdscr, 1);
 * assertEquals(curses.snapshot(curses.stdscr), ["a ", "  ", "b "]);
 * ```
 *
 * @category Erasing and moving text
 */
export function winsdelln(win: Window | null, n: number): Status {
  const surface = surfaceOf(win);
  n = toInt(n);
  if (!surface || Number.isNaN(n)) return ERR;
  if (n === 0) return OK;
  surface.scroll(surface.y, surface.lines, -n);
  return afterChange(surface);
}

/**
 * Inserts `n` blank lines at the cursor of `stdscr`, or deletes lines if `n` is negative. See
 * {@linkcode winsdelln}.
 *
 * @category Erasing and moving text
 */
export function insdelln(n: number): Status {
  return winsdelln(stdscr, n);
}

/**
 * Inserts a blank line at the cursor's. The last line is lost.
 *
 * @example Open a line
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 2, cols: 4 });
 * curses.addstr("one\ntwo");
 * curses.move(0, 0);
 * curses.winsertln(curses.stdscr);
 * assertEquals(curses.snapshot(curses.stdscr), ["    ", "one "]);
 * ```
 *
 * @category Erasing and moving text
 */
export function winsertln(win: Window | null): Status {
  return winsdelln(win, 1);
}

/**
 * Inserts a blank line at the cursor of `stdscr`. See {@linkcode winsdelln}.
 *
 * @category Erasing and moving text
 */
export function insertln(): Status {
  return winsertln(stdscr);
}

/**
 * Deletes the cursor's line. The last line becomes blank.
 *
 * @example Delete the first line
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 2, cols: 4 });
 * curses.addstr("one\ntwo");
 * curses.move(0, 0);
 * curses.wdeleteln(curses.stdscr);
 * assertEquals(curses.snapshot(curses.stdscr), ["two ", "    "]);
 * ```
 *
 * @category Erasing and moving text
 */
export function wdeleteln(win: Window | null): Status {
  return winsdelln(win, -1);
}

/**
 * Deletes the line at the cursor of `stdscr`. See {@linkcode winsdelln}.
 *
 * @category Erasing and moving text
 */
export function deleteln(): Status {
  return wdeleteln(stdscr);
}
