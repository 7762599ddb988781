// Inserts characters at the cursor, and moves the cursor past them.
import { addControl, BACKSPACE, joinPrevious, NEWLINE, RETURN, TAB } from "./add.ts";
import { BARE_MARKS, glyphOf, SPACE, textOf, widthOf } from "../text/glyph.ts";
import type { Surface } from "./surface.ts";
import { clusterAt, controlNotation, isControl } from "../text/unicode.ts";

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
  if (glyph === TAB) {
    const { tabSize } = surface.terminal;
    const count = Math.min(tabSize - (surface.x % tabSize), surface.cols - surface.x);
    insertText(surface, " ".repeat(count), style);
  } else if (glyph === NEWLINE || glyph === RETURN || glyph === BACKSPACE) {
    addControl(surface, glyph, style);
  } else if (isControl(glyph)) {
    insertText(surface, controlNotation(glyph), style);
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
    const cluster = clusterAt(text, i);
    insertGlyph(surface, glyphOf(cluster), style);
    i = cluster.end;
  }
}
