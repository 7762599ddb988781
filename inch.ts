// Reading a window's cells back.
import { toLimit } from "./internal/args.ts";
import { ccharOfCell, chtypeOfCell, textOfCell } from "./internal/text/character.ts";
import { curscr, stdscr } from "./internal/session/current.ts";
import { TAIL } from "./internal/text/glyph.ts";
import { sizedSurfaceOf, surfaceOf } from "./internal/window/surface.ts";
import { textOfRow } from "./internal/cells/row.ts";
import { type CChar, ERR, type Window } from "./types.ts";
import { WIDEST_CLUSTER } from "./internal/text/unicode.ts";
import { wmove } from "./move.ts";

/**
 * The character under the cursor, with its rendition. Every column of a wide character gives it,
 * and a line drawn with an `ACS_*` value gives its glyph.
 *
 * @example Read a corner
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 2, cols: 2 });
 * curses.box(curses.stdscr, 0, 0);
 * assertEquals(curses.win_wch(curses.stdscr)?.chars, "┌");
 * ```
 *
 * @category Reading cells
 */
export function win_wch(win: Window | null): CChar | null {
  const surface = surfaceOf(win);
  return surface &&
    ccharOfCell(surface.glyphAt(surface.y, surface.x), surface.styleAt(surface.y, surface.x));
}

/**
 * The character at the cursor of `stdscr`, with its rendition. See {@linkcode win_wch}.
 *
 * @category Reading cells
 */
export function in_wch(): CChar | null {
  return win_wch(stdscr);
}

/**
 * The character at `y`, `x` in `win`, with its rendition. See {@linkcode win_wch}.
 *
 * @category Reading cells
 */
export function mvwin_wch(win: Window | null, y: number, x: number): CChar | null {
  return wmove(win, y, x) === ERR ? null : win_wch(win);
}

/**
 * The character at `y`, `x` in `stdscr`, with its rendition. See {@linkcode win_wch}.
 *
 * @category Reading cells
 */
export function mvin_wch(y: number, x: number): CChar | null {
  return mvwin_wch(stdscr, y, x);
}

/**
 * The cell under the cursor as a `chtype`, or `ERR`. A line or symbol gives its `ACS_*` value, and
 * any other character above U+00FF only its low byte.
 *
 * @example Read a letter and its attribute
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 2 });
 * curses.addch(0x61 | curses.A_BOLD);
 * curses.move(0, 0);
 * assertEquals(curses.winch(curses.stdscr), 0x61 | curses.A_BOLD);
 * ```
 *
 * @category Reading cells
 */
export function winch(win: Window | null): number {
  const surface = surfaceOf(win);
  return surface
    ? chtypeOfCell(surface.glyphAt(surface.y, surface.x), surface.styleAt(surface.y, surface.x))
    : ERR;
}

/**
 * The cell at the cursor of `stdscr` as a `chtype`, or `ERR`. See {@linkcode winch}.
 *
 * @category Reading cells
 */
export function inch(): number {
  return winch(stdscr);
}

/**
 * The cell at `y`, `x` in `win` as a `chtype`, or `ERR`. See {@linkcode winch}.
 *
 * @category Reading cells
 */
export function mvwinch(win: Window | null, y: number, x: number): number {
  return wmove(win, y, x) === ERR ? ERR : winch(win);
}

/**
 * The cell at `y`, `x` in `stdscr` as a `chtype`, or `ERR`. See {@linkcode winch}.
 *
 * @category Reading cells
 */
export function mvinch(y: number, x: number): number {
  return mvwinch(stdscr, y, x);
}

/** Reads up to `n` columns from the cursor on. Columns for which `read` gives null are left out. */
function readColumns<T>(
  win: Window | null,
  n: number,
  read: (glyph: number, style: number, index: number) => T | null,
): T[] | null {
  const surface = surfaceOf(win);
  const limit = toLimit(n);
  if (!surface || Number.isNaN(limit)) return null;
  const { y, x } = surface;
  const values: T[] = [];
  for (let i = 0; i < Math.min(limit, surface.cols - x); i++) {
    const value = read(surface.glyphAt(y, x + i), surface.styleAt(y, x + i), i);
    if (value !== null) values.push(value);
  }
  return values;
}

/**
 * The `chtype` of each of `n` columns from the cursor on, or of the rest of the line if `n` is
 * negative. See {@linkcode winch}.
 *
 * @category Reading cells
 */
export function winchnstr(win: Window | null, n: number): number[] | null {
  return readColumns(win, n, chtypeOfCell);
}

/**
 * The `chtype` of each of `n` columns from the cursor of `stdscr`. See {@linkcode winchnstr}.
 *
 * @category Reading cells
 */
export function inchnstr(n: number): number[] | null {
  return winchnstr(stdscr, n);
}

/**
 * The `chtype` of each of `n` columns from `y`, `x` in `win`. See {@linkcode winchnstr}.
 *
 * @category Reading cells
 */
export function mvwinchnstr(win: Window | null, y: number, x: number, n: number): number[] | null {
  return wmove(win, y, x) === ERR ? null : winchnstr(win, n);
}

/**
 * The `chtype` of each of `n` columns from `y`, `x` in `stdscr`. See {@linkcode winchnstr}.
 *
 * @category Reading cells
 */
export function mvinchnstr(y: number, x: number, n: number): number[] | null {
  return mvwinchnstr(stdscr, y, x, n);
}

/**
 * The `chtype` of each column from the cursor of `win` to the end of the line. See
 * {@linkcode winchnstr}.
 *
 * @category Reading cells
 */
export function winchstr(win: Window | null): number[] | null {
  return winchnstr(win, -1);
}

/**
 * The `chtype` of each column from the cursor of `stdscr` to the end of the line. See
 * {@linkcode winchnstr}.
 *
 * @category Reading cells
 */
export function inchstr(): number[] | null {
  return winchstr(stdscr);
}

/**
 * The `chtype` of each column from `y`, `x` in `win` to the end of the line. See
 * {@linkcode winchnstr}.
 *
 * @category Reading cells
 */
export function mvwinchstr(win: Window | null, y: number, x: number): number[] | null {
  return wmove(win, y, x) === ERR ? null : winchstr(win);
}

/**
 * The `chtype` of each column from `y`, `x` in `stdscr` to the end of the line. See
 * {@linkcode winchnstr}.
 *
 * @category Reading cells
 */
export function mvinchstr(y: number, x: number): number[] | null {
  return mvwinchstr(stdscr, y, x);
}

/**
 * The characters in `n` columns, or in the rest of the line if `n` is negative.
 *
 * @example Read three columns
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 5 });
 * curses.addstr("a日b");
 * curses.move(0, 0);
 * assertEquals(curses.win_wchnstr(curses.stdscr, 3)?.map(({ chars }) => chars), ["a", "日"]);
 * ```
 *
 * @category Reading cells
 */
export function win_wchnstr(win: Window | null, n: number): CChar[] | null {
  return readColumns(
    win,
    n,
    (glyph, style, i) => glyph & TAIL && i > 0 ? null : ccharOfCell(glyph, style),
  );
}

/**
 * The characters in `n` columns from the cursor of `stdscr`, with their renditions. See
 * {@linkcode win_wchnstr}.
 *
 * @category Reading cells
 */
export function in_wchnstr(n: number): CChar[] | null {
  return win_wchnstr(stdscr, n);
}

/**
 * The characters in `n` columns from `y`, `x` in `win`, with their renditions. See
 * {@linkcode win_wchnstr}.
 *
 * @category Reading cells
 */
export function mvwin_wchnstr(win: Window | null, y: number, x: number, n: number): CChar[] | null {
  return wmove(win, y, x) === ERR ? null : win_wchnstr(win, n);
}

/**
 * The characters in `n` columns from `y`, `x` in `stdscr`, with their renditions. See
 * {@linkcode win_wchnstr}.
 *
 * @category Reading cells
 */
export function mvin_wchnstr(y: number, x: number, n: number): CChar[] | null {
  return mvwin_wchnstr(stdscr, y, x, n);
}

/**
 * The characters from the cursor of `win` to the end of the line, with their renditions. See
 * {@linkcode win_wchnstr}.
 *
 * @category Reading cells
 */
export function win_wchstr(win: Window | null): CChar[] | null {
  return win_wchnstr(win, -1);
}

/**
 * The characters from the cursor of `stdscr` to the end of the line, with their renditions. See
 * {@linkcode win_wchnstr}.
 *
 * @category Reading cells
 */
export function in_wchstr(): CChar[] | null {
  return win_wchstr(stdscr);
}

/**
 * The characters from `y`, `x` in `win` to the end of the line, with their renditions. See
 * {@linkcode win_wchnstr}.
 *
 * @category Reading cells
 */
export function mvwin_wchstr(win: Window | null, y: number, x: number): CChar[] | null {
  return wmove(win, y, x) === ERR ? null : win_wchstr(win);
}

/**
 * The characters from `y`, `x` in `stdscr` to the end of the line, with their renditions. See
 * {@linkcode win_wchnstr}.
 *
 * @category Reading cells
 */
export function mvin_wchstr(y: number, x: number): CChar[] | null {
  return mvwin_wchstr(stdscr, y, x);
}

/**
 * The text from the cursor to the end of the line.
 *
 * @example Read a line back
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 6 });
 * curses.addstr("日本x");
 * curses.move(0, 2);
 * assertEquals(curses.winnstr(curses.stdscr, 2), "本x");
 * ```
 *
 * @param n The most code points to return, in whole characters; no limit if it is negative.
 * @category Reading cells
 */
export function winnstr(win: Window | null, n: number): string | null {
  let room = toLimit(n);
  // No character has more columns than twice its code points, and the rest of one may come first.
  const texts = readColumns(win, 2 * room + WIDEST_CLUSTER, (glyph, style) => {
    if (glyph & TAIL) return null;
    const text = textOfCell(glyph, style);
    room -= [...text].length;
    return room < 0 ? null : text;
  });
  return texts && texts.join("");
}

/**
 * Up to `n` code points of the text from the cursor of `stdscr` to the end of the line. See
 * {@linkcode winnstr}.
 *
 * @category Reading cells
 */
export function innstr(n: number): string | null {
  return winnstr(stdscr, n);
}

/**
 * Up to `n` code points of the text from `y`, `x` in `win` to the end of the line. See
 * {@linkcode winnstr}.
 *
 * @category Reading cells
 */
export function mvwinnstr(win: Window | null, y: number, x: number, n: number): string | null {
  return wmove(win, y, x) === ERR ? null : winnstr(win, n);
}

/**
 * Up to `n` code points of the text from `y`, `x` in `stdscr` to the end of the line. See
 * {@linkcode winnstr}.
 *
 * @category Reading cells
 */
export function mvinnstr(y: number, x: number, n: number): string | null {
  return mvwinnstr(stdscr, y, x, n);
}

/**
 * The text from the cursor of `win` to the end of the line. See {@linkcode winnstr}.
 *
 * @category Reading cells
 */
export function winstr(win: Window | null): string | null {
  return winnstr(win, -1);
}

/**
 * The text from the cursor of `stdscr` to the end of the line. See {@linkcode winnstr}.
 *
 * @category Reading cells
 */
export function instr(): string | null {
  return winstr(stdscr);
}

/**
 * The text from `y`, `x` in `win` to the end of the line. See {@linkcode winnstr}.
 *
 * @category Reading cells
 */
export function mvwinstr(win: Window | null, y: number, x: number): string | null {
  return wmove(win, y, x) === ERR ? null : winstr(win);
}

/**
 * The text from `y`, `x` in `stdscr` to the end of the line. See {@linkcode winnstr}.
 *
 * @category Reading cells
 */
export function mvinstr(y: number, x: number): string | null {
  return mvwinstr(stdscr, y, x);
}

/**
 * Up to `n` code points of the text from the cursor of `win` to the end of the line. It is C's wide
 * name for {@linkcode winnstr}.
 *
 * @category Reading cells
 */
export const winnwstr: typeof winnstr = winnstr;

/**
 * Up to `n` code points of the text from the cursor of `stdscr` to the end of the line. It is C's
 * wide name for {@linkcode innstr}.
 *
 * @category Reading cells
 */
export const innwstr: typeof innstr = innstr;

/**
 * Up to `n` code points of the text from `y`, `x` in `win` to the end of the line. It is C's wide
 * name for {@linkcode mvwinnstr}.
 *
 * @category Reading cells
 */
export const mvwinnwstr: typeof mvwinnstr = mvwinnstr;

/**
 * Up to `n` code points of the text from `y`, `x` in `stdscr` to the end of the line. It is C's
 * wide name for {@linkcode mvinnstr}.
 *
 * @category Reading cells
 */
export const mvinnwstr: typeof mvinnstr = mvinnstr;

/**
 * The text from the cursor of `win` to the end of the line. It is C's wide name for
 * {@linkcode winstr}.
 *
 * @category Reading cells
 */
export const winwstr: typeof winstr = winstr;

/**
 * The text from the cursor of `stdscr` to the end of the line. It is C's wide name for
 * {@linkcode instr}.
 *
 * @category Reading cells
 */
export const inwstr: typeof instr = instr;

/**
 * The text from `y`, `x` in `win` to the end of the line. It is C's wide name for
 * {@linkcode mvwinstr}.
 *
 * @category Reading cells
 */
export const mvwinwstr: typeof mvwinstr = mvwinstr;

/**
 * The text from `y`, `x` in `stdscr` to the end of the line. It is C's wide name for
 * {@linkcode mvinstr}.
 *
 * @category Reading cells
 */
export const mvinwstr: typeof mvinstr = mvinstr;

/**
 * What the terminal shows, as one string for each row: a program's screen, for its tests.
 *
 * @example Only a refresh changes the screen
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 4 });
 * curses.addstr("日");
 * assertEquals(curses.snapshot(), ["    "]);
 * curses.refresh();
 * assertEquals(curses.snapshot(), ["日  "]);
 * ```
 *
 * @category Reading cells
 */
export function snapshot(): string[];
/**
 * The rows of a window or pad as strings.
 *
 * @category Reading cells
 */
export function snapshot(win: Window | null): string[] | null;
export function snapshot(win: Window | null = curscr): string[] | null {
  const surface = sizedSurfaceOf(win);
  if (!surface) return null;
  const rows: string[] = [];
  for (let y = 0; y < surface.lines; y++) {
    const isRepeat = y > 0 && surface.row(y) === surface.row(y - 1);
    rows.push(isRepeat ? rows[y - 1] : textOfRow(surface.row(y), surface.left, surface.cols));
  }
  return rows;
}

/** As many as the largest screen has. */
const MOST_CELLS = 1 << 22;

/**
 * What the terminal shows, as a complex character for each column of each row: the colours and
 * attributes of a program's screen, for its tests. Every column of a wide character gives it.
 *
 * @example A bold letter
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 4 });
 * curses.add_wch(curses.setcchar("a", curses.A_BOLD));
 * curses.refresh();
 * assertEquals(curses.snapshot_cells()[0][0], { chars: "a", attrs: curses.A_BOLD, pair: 0 });
 * ```
 *
 * @category Reading cells
 */
export function snapshot_cells(): CChar[][];
/**
 * The cells of a window or pad, by row and column. It is null for more than 4,194,304 of them.
 *
 * @category Reading cells
 */
export function snapshot_cells(win: Window | null): CChar[][] | null;
export function snapshot_cells(win: Window | null = curscr): CChar[][] | null {
  const surface = sizedSurfaceOf(win);
  if (!surface) return null;
  const { lines, cols } = surface;
  // A huge pad would otherwise end the process, for want of memory.
  if (lines * cols > MOST_CELLS) return null;
  return Array.from(
    { length: lines },
    (_, y) =>
      Array.from(
        { length: cols },
        (_, x) => ccharOfCell(surface.glyphAt(y, x), surface.styleAt(y, x)),
      ),
  );
}
