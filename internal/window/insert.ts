// Inserts characters at the cursor, and moves the cursor past them.
import { addControl, BACKSPACE, joinPrevious, NEWLINE, RETURN, TAB } from "./add.ts";
import { BARE_MARKS, glyphOf, SPACE, textOf, widthOf } from "../text/glyph.ts";
import type { Surface } from "./surface.ts";
import { controlNotation, isControl, WIDEST_CLUSTER } from "../text/unicode.ts";

/**
 * Moves the line from the cursor on: right by `count`, or left if that is negative. The caller
 * fills the columns that this opens.
 */
export function shiftRestOfLine(surface: Surface, count: number): void {
  const { y, x, left, cols } = surface;
  const row = surface.store.ownRow(surface.top + y);
  const first = left + x + Math.max(-count, 0);
  const end = left + cols - Math.max(count, 0);
  surface.finishWrite(y, row, x, cols);
  if (first >= end) return;
  row.cut(first);
  row.cut(end);
  row.copy(first + count, row, first, end);
  // What is left in the opened columns must not pass for the half of a neighbour.
  const open = count > 0 ? first : end + count;
  row.fill(open, open + Math.abs(count), SPACE, 0);
}

export function insertGlyph(surface: Surface, glyph: number, style: number): void {
  if (glyph === NEWLINE || glyph === RETURN || glyph === BACKSPACE) {
    addControl(surface, glyph, style);
  } else if (isControl(glyph)) {
    insertText(surface, spelling(surface, textOf(glyph), surface.x)!, style);
  } else if (surface.x >= surface.cols) {
    return;
  } else if (glyph & BARE_MARKS) {
    joinPrevious(surface, textOf(glyph));
  } else {
    const width = widthOf(glyph);
    const { y, x, cols } = surface;
    const rendered = surface.textStyle(style);
    shiftRestOfLine(surface, width);
    if (x + width <= cols) surface.put(y, x, surface.renderGlyph(glyph, style), rendered);
    else surface.fill(y, y + 1, x, cols, SPACE, rendered);
    surface.x = Math.min(surface.x + width, surface.cols);
  }
}

export function insertText(surface: Surface, text: string, style: number): void {
  for (let i = 0; i < text.length;) {
    // The line is moved once for all the characters that just take their cells.
    let [end, width] = [i, 0];
    while (end < text.length) {
      const cluster = surface.clusterAt(text, end, WIDEST_CLUSTER);
      const spelt = spelling(surface, cluster.chars, surface.x + width);
      const added = spelt === null ? cluster.width : spelt.length;
      if (added === 0 || surface.x + width + added > surface.cols) break;
      [end, width] = [cluster.end, width + added];
    }
    if (width > 0) shiftRestOfLine(surface, width);
    do {
      const cluster = surface.clusterAt(text, i, WIDEST_CLUSTER);
      if (width === 0) insertGlyph(surface, glyphOf(cluster), style);
      else {
        const spelt = spelling(surface, cluster.chars, surface.x);
        if (spelt === null) putNext(surface, glyphOf(cluster), style);
        else for (const letter of spelt) putNext(surface, letter.charCodeAt(0), style);
      }
      i = cluster.end;
    } while (i < end);
  }
}

/** What a control is inserted as at a column: "" if it only moves the cursor. Null for other text. */
function spelling(surface: Surface, chars: string, x: number): string | null {
  const point = chars.charCodeAt(0);
  if (!isControl(point)) return null;
  if (point === NEWLINE || point === RETURN || point === BACKSPACE) return "";
  const { tabSize } = surface.terminal.metrics;
  return point === TAB
    ? " ".repeat(Math.min(tabSize - (x % tabSize), surface.cols - x))
    : controlNotation(point);
}

function putNext(surface: Surface, glyph: number, style: number): void {
  surface.put(surface.y, surface.x, surface.renderGlyph(glyph, style), surface.textStyle(style));
  surface.x += widthOf(glyph);
}
