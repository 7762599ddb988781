// Inserts characters at the cursor, and moves the cursor past them.
import { addControl, BACKSPACE, joinPrevious, NEWLINE, RETURN, TAB } from "./add.ts";
import { BARE_MARKS, glyphOf, SPACE, textOf, widthOf } from "../text/glyph.ts";
import type { Pane } from "./pane.ts";
import { blend } from "../text/style.ts";
import { clusterAt, controlNotation, isControl } from "../text/unicode.ts";

/**
 * Moves the line from the cursor on: right by `count`, or left if that is negative. The caller
 * fills the columns that this opens.
 */
export function shiftRestOfLine(pane: Pane, count: number): void {
  const { y, x, left, cols } = pane;
  const row = pane.store.ownRow(pane.top + y);
  const first = left + x + Math.max(-count, 0);
  const end = left + cols - Math.max(count, 0);
  pane.finishWrite(y, row, x, cols);
  if (first >= end) return;
  row.cut(first);
  row.cut(end);
  row.copy(first + count, row, first, end);
  // What is left in the opened columns must not pass for the half of a neighbour.
  const open = count > 0 ? first : end + count;
  row.fill(open, open + Math.abs(count), SPACE, 0);
}

export function insertGlyph(pane: Pane, glyph: number, style: number): void {
  if (glyph === TAB) {
    const { tabSize } = pane.terminal;
    const count = Math.min(tabSize - (pane.x % tabSize), pane.cols - pane.x);
    insertText(pane, " ".repeat(count), style);
  } else if (glyph === NEWLINE || glyph === RETURN || glyph === BACKSPACE) {
    addControl(pane, glyph, style);
  } else if (isControl(glyph)) {
    insertText(pane, controlNotation(glyph), style);
  } else if (pane.x >= pane.cols) {
    return;
  } else if (glyph & BARE_MARKS) {
    joinPrevious(pane, textOf(glyph));
  } else {
    const width = widthOf(glyph);
    const fits = pane.x + width <= pane.cols;
    shiftRestOfLine(pane, width);
    pane.put(pane.y, pane.x, fits ? pane.renderGlyph(glyph, style) : SPACE, blend(style, pane.pen));
    pane.x = Math.min(pane.x + width, pane.cols);
  }
}

export function insertText(pane: Pane, text: string, style: number): void {
  for (let i = 0; i < text.length;) {
    const cluster = clusterAt(text, i);
    insertGlyph(pane, glyphOf(cluster), style);
    i = cluster.end;
  }
}
