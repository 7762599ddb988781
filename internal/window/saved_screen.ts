// Keeps what a screen shows, while a dialog that has no frames beneath it draws there.
import { Store } from "../cells/store.ts";
import type { WindowScreen } from "./surface.ts";

/**
 * Saves `stdscr`, the virtual screen, which may also show other windows, and where the views are. The
 * result puts back as much of them as then fits.
 */
export function saveScreen(screen: WindowScreen): () => void {
  const { stdscr, claims, regions, terminal: { display } } = screen;
  const { lines, cols, y, x, hasMoved } = stdscr;
  const cells = new Store(lines, cols, claims);
  cells.copyFrom(stdscr.store, 0, 0);
  const isTouched = !stdscr.changes.isEmpty && stdscr.store.revision !== screen.unusedRevision;
  const { rows, cursorY, cursorX, isCursorPlaced, cols: shownCols } = display.virtual;
  const shown = new Store(rows.length, shownCols, claims);
  if (display.mayHoldEntries) shown.admitEntries();
  rows.forEach((row, y) => shown.ownRow(y).assign(row));
  const restoreRegions = regions.setAside();
  return () => {
    const { virtual } = display;
    stdscr.erase(0, stdscr.lines);
    stdscr.store.admitFrom(cells);
    for (let y = 0, width = Math.min(cols, stdscr.cols); y < Math.min(lines, stdscr.lines); y++) {
      const row = stdscr.store.ownRow(y);
      row.copy(0, cells.row(y), 0, width);
      row.cut(width);
    }
    stdscr.moveTo(Math.min(y, stdscr.lines - 1), Math.min(x, stdscr.cols - 1));
    stdscr.hasMoved = hasMoved;
    if (!isTouched) stdscr.changes.clearRows(0, stdscr.lines);
    // Where the screen has grown meanwhile, it shows the blanks of `stdscr`.
    for (let y = 0; y < Math.min(virtual.lines, stdscr.lines); y++) {
      virtual.copy(y, 0, stdscr.row(y), 0, Math.min(virtual.cols, stdscr.cols));
      if (y < rows.length) virtual.copy(y, 0, shown.row(y), 0, Math.min(shownCols, virtual.cols));
    }
    virtual.lastSource = null;
    virtual.placeCursor(cursorY, cursorX, isCursorPlaced);
    restoreRegions();
    cells.dispose();
    shown.dispose();
  };
}
