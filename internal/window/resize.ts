// Changes the size of a window, and keeps its subwindows inside it.
import type { Surface } from "./surface.ts";

/** Sets where a subwindow's cells are in its parent. */
export function placeInParent(surface: Surface, parent: Surface, y: number, x: number): void {
  surface.parentY = y;
  surface.parentX = x;
  surface.top = parent.top + y;
  surface.left = parent.left + x;
}

/** @param isPassing Whether subwindows that are cut are to grow back when there is room again. */
function setSize(surface: Surface, lines: number, cols: number, isPassing: boolean): void {
  const oldLines = surface.lines;
  if (surface.regionBottom === oldLines - 1) surface.regionBottom = lines - 1;
  surface.changes.clearRows(lines, oldLines);
  surface.lines = lines;
  surface.cols = cols;
  surface.y = Math.min(surface.y, lines - 1);
  surface.x = Math.min(surface.x, cols - 1);
  surface.regionTop = Math.min(surface.regionTop, lines - 1);
  surface.regionBottom = Math.min(surface.regionBottom, lines - 1);
  if (lines > oldLines) {
    surface.changes.grow(lines);
    surface.touchRows(oldLines, lines);
  }
  for (const child of surface.children) {
    const own = { y: child.parentY, x: child.parentX, lines: child.lines, cols: child.cols };
    const wanted = (child.uncut = isPassing ? child.uncut ?? own : null) ?? own;
    const y = Math.min(wanted.y, lines - 1);
    const x = Math.min(wanted.x, cols - 1);
    placeInParent(child, surface, y, x);
    setSize(child, Math.min(wanted.lines, lines - y), Math.min(wanted.cols, cols - x), isPassing);
    if (y > own.y || x > own.x || child.cols > own.cols) child.touchRows(0, child.lines);
  }
}

/**
 * The size must be valid, and for a subwindow fit its parent.
 *
 * @param isPassing Whether it follows the terminal, and is not what the program has chosen.
 */
export function resizeSurface(
  surface: Surface,
  lines: number,
  cols: number,
  isPassing: boolean = false,
): void {
  const { lines: oldLines, cols: oldCols } = surface;
  surface.uncut = null;
  if (lines === oldLines && cols === oldCols) return;
  if (!surface.parent) {
    if (lines > oldLines || cols > oldCols) surface.store.admit(surface.backgroundGlyph);
    surface.store.resize(lines, cols, surface.backgroundGlyph, surface.backgroundStyle);
  }
  setSize(surface, lines, cols, isPassing);
  if (cols !== oldCols) surface.changes.markRows(0, lines, cols > oldCols ? oldCols : 0, cols);
}
