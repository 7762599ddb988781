// Copying cells from one window to another.
import { fitsInside, toFlag, toInt } from "./internal/args.ts";
import { plainStyle, restyle } from "./internal/text/decoration.ts";
import { SPACE } from "./internal/text/glyph.ts";
import { type Surface, surfaceOf } from "./internal/window/surface.ts";
import { Row } from "./internal/cells/row.ts";
import { blend } from "./internal/text/style.ts";
import { ERR, OK, type Status, type Window } from "./types.ts";

/** Writes the cells that are not blanks, over a background's rendition. Returns whether any. */
function overlayCells(row: Row, x: number, cells: Row, width: number, background: number): boolean {
  let hasWritten = false;
  const isSparse = cells.blankGlyph === SPACE;
  const end = isSparse ? cells.end : width;
  for (let i = isSparse ? cells.start : 0; i < end; i = cells.boundaryFrom(i + 1)) {
    const glyph = cells.glyphAt(i);
    const style = cells.styleAt(i);
    if (glyph === SPACE || (glyph === row.glyphAt(x + i) && style === row.styleAt(x + i))) continue;
    row.put(x + i, glyph, restyle(blend(plainStyle(style), background), style));
    row.cut(x + i);
    row.cut(x + cells.boundaryFrom(i + 1));
    hasWritten = true;
  }
  return hasWritten;
}

/** Copies a rectangle that lies inside both windows. Returns whether a cell changed. */
function copyRectangle(
  source: Surface,
  target: Surface,
  [sourceY, sourceX, y, x, height, width]: number[],
  skipsBlanks: boolean,
): boolean {
  const cells = new Row();
  const result = new Row();
  const from = source.left + sourceX;
  const to = target.left + x;
  // Windows that share their cells are copied so that no row is overwritten before it is read.
  const isUpward = source.store === target.store && target.top + y > source.top + sourceY;
  let hasChanged = false;
  let unchanged: [Row, Row] | null = null;
  for (let step = 0; step < height; step++) {
    const i = isUpward ? height - 1 - step : step;
    const [origin, before] = [source.row(sourceY + i), target.row(y + i)];
    if (unchanged?.[0] === origin && unchanged[1] === before) continue;
    cells.assignPart(origin, from, from + width);
    result.assign(before);
    if (skipsBlanks) {
      if (overlayCells(result, to, cells, width, target.backgroundStyle)) hasChanged = true;
    } else {
      result.copy(to, cells, 0, width);
      result.cut(to);
      result.cut(to + width);
    }
    if (result.matches(before, to, to + width)) {
      unchanged = [origin, before];
    } else {
      target.store.ownRow(target.top + y + i).assign(result);
      hasChanged = true;
    }
  }
  return hasChanged;
}

/**
 * Copies a rectangle of `src`, from `sminrow`, `smincol` on, to the rectangle of `dst` that the
 * other four coordinates bound. Parts at negative coordinates are left out.
 *
 * @example Copy two cells
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 4 });
 * const pad = curses.newpad(1, 8);
 * curses.waddstr(pad, "abcdef");
 * curses.copywin(pad, curses.stdscr, 0, 2, 0, 1, 0, 2, false);
 * assertEquals(curses.snapshot(curses.stdscr), [" cd "]);
 * ```
 *
 * @param over Whether to leave out the blanks, as {@linkcode overlay} does.
 * @returns `ERR` if a rectangle passes the bottom or the right of its window.
 * @category Erasing and moving text
 */
export function copywin(
  src: Window | null,
  dst: Window | null,
  sminrow: number,
  smincol: number,
  dminrow: number,
  dmincol: number,
  dmaxrow: number,
  dmaxcol: number,
  over: boolean,
): Status {
  const source = surfaceOf(src);
  const target = surfaceOf(dst);
  const skipsBlanks = toFlag(over);
  [sminrow, smincol, dminrow, dmincol, dmaxrow, dmaxcol] = [
    sminrow,
    smincol,
    dminrow,
    dmincol,
    dmaxrow,
    dmaxcol,
  ].map(toInt);
  if (!source || !target) return ERR;
  const skippedRows = -Math.min(sminrow, dminrow, 0);
  const skippedCols = -Math.min(smincol, dmincol, 0);
  const [sourceY, y] = [sminrow + skippedRows, dminrow + skippedRows];
  const [sourceX, x] = [smincol + skippedCols, dmincol + skippedCols];
  const [height, width] = [dmaxrow + 1 - y, dmaxcol + 1 - x];
  if (
    !fitsInside(source, height, width, sourceY, sourceX) || !fitsInside(target, height, width, y, x)
  ) return ERR;
  target.store.admitFrom(source.store);
  const hasChanged = copyRectangle(
    source,
    target,
    [sourceY, sourceX, y, x, height, width],
    skipsBlanks,
  );
  const [top, left] = [source.top + sourceY, source.left + sourceX];
  target.screen.regions.copy(
    { store: source.store, top, left, lines: height, cols: width },
    target,
    y,
    x,
  );
  if (hasChanged) target.touchRows(Math.max(dminrow, 0), y + height);
  return OK;
}

function copyOverlap(src: Window | null, dst: Window | null, over: boolean): Status {
  const source = surfaceOf(src);
  const target = surfaceOf(dst);
  if (!source || !target) return ERR;
  const down = source.screenY - target.screenY;
  const across = source.screenX - target.screenX;
  const bottom = Math.min(down + source.lines, target.lines) - 1;
  const right = Math.min(across + source.cols, target.cols) - 1;
  return copywin(src, dst, 0, 0, down, across, bottom, right, over);
}

/**
 * Copies all but the blanks of `src` to `dst` where they overlap on the screen. See
 * {@linkcode overwrite}.
 *
 * @category Erasing and moving text
 */
export function overlay(src: Window | null, dst: Window | null): Status {
  return copyOverlap(src, dst, true);
}

/**
 * Copies `src` to `dst` where they overlap on the screen.
 *
 * @example Copy a window, blanks too
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 5 });
 * curses.addstr("abcd");
 * const win = curses.newwin(1, 2, 0, 1);
 * curses.waddstr(win, "X");
 * curses.overwrite(win, curses.stdscr);
 * assertEquals(curses.snapshot(curses.stdscr), ["aX d "]);
 * ```
 *
 * @returns `ERR` if they do not.
 * @category Erasing and moving text
 */
export function overwrite(src: Window | null, dst: Window | null): Status {
  return copyOverlap(src, dst, false);
}
