// What the lines of an inline screen become when the terminal narrows, and how to keep that in hand.
import type { Row } from "../cells/row.ts";
import { UNKNOWN } from "../render/cursor.ts";
import * as sequences from "../render/output_sequences.ts";
import type { Painter } from "../render/painter.ts";
import { SPACE, STALE, TAIL } from "../text/glyph.ts";

/** In which of its new rows a column ends up. A wide character goes to the next row whole. */
function pieceOf(row: Row, x: number, cols: number): number {
  let piece = 0;
  for (let start = 0; start + cols <= x; piece++) {
    let end = start + cols;
    while (row.glyphAt(end) & TAIL && end > start + 1) end--;
    start = end;
  }
  return piece;
}

/** The last column of a row that is not blank, or 0. */
function lastUsed(row: Row, cols: number): number {
  let end = cols - 1;
  while (end > 0 && (row.glyphAt(end) & ~STALE) === SPACE) end--;
  return end;
}

/**
 * How many rows above a cell the first line is, on a terminal that has rewrapped to so many
 * columns. Blanks at the end of a line are not counted, so it is never too many.
 */
function rowsAbove(painter: Painter, y: number, x: number, cols: number): number {
  return painter.shown.slice(0, y + 1).reduce((count, row, i) => {
    const end = lastUsed(row, painter.cols);
    return count + pieceOf(row, i === y ? Math.min(Math.max(x, 0), end) : end, cols);
  }, y);
}

/** What leads to the first line on a terminal that now has so many columns, and never above it. */
export function wayToCorner(painter: Painter, cols: number): string {
  const { cursor: { y, x }, capabilities: { narrowing }, shown } = painter;
  if (narrowing === "kitty") {
    // kitty 0.26 does not move its cursors with the lines that rewrapping pushes off the top. The
    // text then ends on the last row, where a move down stops.
    const last = shown.findLastIndex((row) => lastUsed(row, painter.cols) > 0);
    const rows = last < 0 ? 0 : rowsAbove(painter, last, Infinity, cols);
    return sequences.RESTORE_CURSOR + sequences.ONE_DOWN.repeat(rows) + sequences.linesUp(rows);
  }
  if (y === UNKNOWN || narrowing === "saved" || narrowing === "vte") {
    return sequences.RESTORE_CURSOR;
  }
  // Where nothing is known, going up by the old count of rows is never too far.
  const rewraps = narrowing === "cursor" || narrowing === "tmux";
  return sequences.linesUp(rewraps ? rowsAbove(painter, y, x, cols) : y);
}

/**
 * Makes blank lines, from the cursor's on, one wrapped line to xterm.js, which then does not rewrap
 * them, since the cursor is in it. Other terminals forget a wrap when its line's end is erased.
 * It ends on the last line.
 */
export function joinLines(lines: number): string {
  const wrap = `${sequences.LAST_COLUMN}  ${sequences.linesUp(1)} ${sequences.ERASE_LINE_END}`;
  return (wrap + sequences.ONE_DOWN).repeat(lines - 1);
}

/**
 * tmux keeps the blank lines at its bottom when it rewraps, and pushes lines off the top instead,
 * where nothing can erase them. But it drops blank lines that count as wrapped. This makes such
 * lines, from the first of `lines` blank ones, and pushes them below those until they fill `room`.
 */
export function slack(room: number, lines: number): string {
  // A wide blank that does not fit wraps, and leaves its line empty.
  const wrapping = `${sequences.LAST_COLUMN}\u3000\r  `.repeat(lines - 1);
  return (wrapping + sequences.linesUp(lines - 1) + sequences.insertLines(lines)).repeat(
    Math.ceil(room / lines),
  );
}

/**
 * VTE keeps the end of the cursor's line in its row, and pushes lines off the top for all that grows
 * above it. This makes one wrapped line of the cursor's and all the blank ones below, up to `lines`,
 * whose end shrinks to make room. It never scrolls.
 */
export function joinToBottom(lines: number): string {
  const notLast = sequences.ONE_DOWN + sequences.linesUp(1);
  return `${notLast}${sequences.LAST_COLUMN}\u3000`.repeat(lines - 1);
}

/** Parts so many lines above the cursor's blank one again, which inserting a line does in VTE. */
export function partLines(count: number): string {
  const part = sequences.insertLines(1) + sequences.DELETE_LINE;
  return sequences.linesUp(count) + (sequences.ONE_DOWN + part).repeat(count);
}
