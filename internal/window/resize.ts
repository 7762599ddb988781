// Changes the size of a window, and keeps its subwindows inside it.
import type { Surface } from "./surface.ts";

/** Sets where a subwindow's cells are in its parent. */
export function placeInParent(surface: Surface, parent: Surface, y: number, x: number): void {
  surface.parentY = y;
  surface.parentX = x;
  surface.top = parent.top + y;
  surface.left = parent.left + x;
}

function setSize(surface: Surface, lines: number, cols: number): void {
  surface.changes.clearRows(lines, surface.lines);
  surface.lines = lines;
  surface.cols = cols;
  surface.y = Math.min(surface.y, lines - 1);
  surface.x = Math.min(surface.x, cols - 1);
  surface.regionTop = Math.min(surface.regionTop, lines - 1);
  surface.regionBottom = Math.min(surface.regionBottom, lines - 1);
  for (const child of surface.children) {
    const y = Math.min(child.parentY, lines - 1);
    const x = Math.min(child.parentX, cols - 1);
    placeInParent(child, surface, y, x);
    setSize(child, Math.min(child.lines, lines - y), Math.min(child.cols, cols - x));
  }
}

/** The size must be valid, and for a subwindow fit its parent. */
export function resizeSurface(surface: Surface, lines: number, cols: number): void {
  const { lines: oldLines, cols: oldCols } = surface;
  if (lines === oldLines && cols === oldCols) return;
  if (!surface.parent) {
    if (lines > oldLines || cols > oldCols) surface.store.admit(surface.backgroundGlyph);
    surface.store.resize(lines, cols, surface.backgroundGlyph, surface.backgroundStyle);
  }
  if (surface.regionBottom === oldLines - 1) surface.regionBottom = lines - 1;
  setSize(surface, lines, cols);
  if (lines > oldLines) {
    surface.changes.grow(lines);
    surface.touchRows(oldLines, lines);
  }
  if (cols !== oldCols) surface.changes.markRows(0, lines, cols > oldCols ? oldCols : 0, cols);
}
