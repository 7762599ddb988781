// What the lines of an inline screen become when the terminal narrows, and how to keep that in hand.
import type { Row } from "../cells/row.ts";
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

/**
 * How many rows above the cursor the first line is, on a terminal that has rewrapped to so many
 * columns. Blanks at the end of a line are not counted, so it is never too many.
 */
export function rowsAboveCursor({ shown, cursor, cols: oldCols }: Painter, cols: number): number {
  let count = cursor.y;
  shown.slice(0, cursor.y + 1).forEach((row, y) => {
    let end = oldCols - 1;
    while (end > 0 && (row.glyphAt(end) & ~STALE) === SPACE) end--;
    count += pieceOf(row, y === cursor.y ? Math.min(Math.max(cursor.x, 0), end) : end, cols);
  });
  return count;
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
