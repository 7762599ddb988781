// Changes the size of a window, and keeps its subwindows inside it.
import type { Pane } from "./pane.ts";

/** Sets where a subwindow's cells are in its parent. */
export function placeInParent(pane: Pane, parent: Pane, y: number, x: number): void {
  pane.parentY = y;
  pane.parentX = x;
  pane.top = parent.top + y;
  pane.left = parent.left + x;
}

function setSize(pane: Pane, lines: number, cols: number): void {
  pane.changes.clearRows(lines, pane.lines);
  pane.lines = lines;
  pane.cols = cols;
  pane.y = Math.min(pane.y, lines - 1);
  pane.x = Math.min(pane.x, cols - 1);
  pane.regionTop = Math.min(pane.regionTop, lines - 1);
  pane.regionBottom = Math.min(pane.regionBottom, lines - 1);
  for (const child of pane.children) {
    const y = Math.min(child.parentY, lines - 1);
    const x = Math.min(child.parentX, cols - 1);
    placeInParent(child, pane, y, x);
    setSize(child, Math.min(child.lines, lines - y), Math.min(child.cols, cols - x));
  }
}

/** The size must be valid, and for a subwindow fit its parent. */
export function resizePane(pane: Pane, lines: number, cols: number): void {
  const { lines: oldLines, cols: oldCols } = pane;
  if (lines === oldLines && cols === oldCols) return;
  if (!pane.parent) {
    if (lines > oldLines || cols > oldCols) pane.store.admit(pane.backgroundGlyph);
    pane.store.resize(lines, cols, pane.backgroundGlyph, pane.backgroundStyle);
  }
  if (pane.regionBottom === oldLines - 1) pane.regionBottom = lines - 1;
  setSize(pane, lines, cols);
  if (lines > oldLines) {
    pane.changes.grow(lines);
    pane.touchRows(oldLines, lines);
  }
  if (cols !== oldCols) pane.changes.markRows(0, lines, cols > oldCols ? oldCols : 0, cols);
}
