// Making, moving, resizing and deleting windows.
import { fitsInside, toInt } from "./internal/args.ts";
import { syncDown, syncUp } from "./internal/window/compose.ts";
import { currentTerminal, isMirror } from "./internal/window/current.ts";
import { Pane, paneOf, setOption } from "./internal/window/pane.ts";
import { placeInParent, resizePane } from "./internal/window/resize.ts";
import { isStoreSize } from "./internal/cells/store.ts";
import { ERR, OK, type Status, type Window } from "./types.ts";

/**
 * Makes a window with its corner at `y`, `x` on the screen. What lies beyond the screen's edge is
 * not shown.
 *
 * @example A boxed window
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 2, cols: 5 });
 * const win = curses.newwin(2, 3, 0, 1);
 * curses.box(win, 0, 0);
 * curses.wrefresh(win);
 * assertEquals(curses.snapshot(), [" ┌─┐ ", " └─┘ "]);
 * ```
 *
 * @param lines Its height, or 0 to reach the bottom of the screen.
 * @param cols Its width, or 0 to reach the right edge.
 */
export function newwin(lines: number, cols: number, y: number, x: number): Window | null {
  const terminal = currentTerminal();
  [lines, cols, y, x] = [lines, cols, y, x].map(toInt);
  if (lines === 0) lines = terminal.lines - y;
  if (cols === 0) cols = terminal.cols - x;
  if (!(y >= 0 && x >= 0 && isStoreSize(lines, cols))) return null;
  const pane = new Pane(terminal, lines, cols, false);
  pane.screenY = y;
  pane.screenX = x;
  return pane;
}

/**
 * Makes a subwindow, which shares the cells of `orig` from its row `y` and column `x` on. A size
 * of 0 reaches to the edge of `orig`.
 *
 * @returns Null if it does not fit inside `orig`.
 */
export function derwin(
  orig: Window | null,
  lines: number,
  cols: number,
  y: number,
  x: number,
): Window | null {
  const parent = paneOf(orig);
  [lines, cols, y, x] = [lines, cols, y, x].map(toInt);
  if (!parent || isMirror(parent)) return null;
  if (lines === 0) lines = parent.lines - y;
  if (cols === 0) cols = parent.cols - x;
  if (!fitsInside(parent, lines, cols, y, x)) return null;
  const pane = new Pane(parent.terminal, lines, cols, parent.isPad, parent.store);
  pane.parent = parent;
  parent.children.add(pane);
  placeInParent(pane, parent, y, x);
  inherit(pane, parent, y, x);
  pane.options.joinsLines = parent.options.joinsLines;
  return pane;
}

/** Like {@linkcode derwin}, with `y` and `x` on the screen. */
export function subwin(
  orig: Window | null,
  lines: number,
  cols: number,
  y: number,
  x: number,
): Window | null {
  const { screenY = 0, screenX = 0 } = paneOf(orig) ?? {};
  return derwin(orig, lines, cols, toInt(y) - screenY, toInt(x) - screenX);
}

/** Starts a window `y` rows and `x` columns into another on the screen, with its rendition. */
function inherit(pane: Pane, origin: Pane, y: number, x: number): void {
  pane.screenY = origin.screenY + y;
  pane.screenX = origin.screenX + x;
  pane.setRendition(origin.attributes, 0);
  pane.setBackground(origin.backgroundGlyph, origin.backgroundStyle);
}

/** Makes a copy of a window or pad, with cells of its own. */
export function dupwin(win: Window | null): Window | null {
  const origin = paneOf(win);
  if (!origin) return null;
  const pane = new Pane(origin.terminal, origin.lines, origin.cols, origin.isPad);
  pane.store.copyFrom(origin.store, origin.top, origin.left);
  inherit(pane, origin, 0, 0);
  const { y, x, hasMoved, hasWrapped, regionTop, regionBottom, viewport } = origin;
  Object.assign(pane, { y, x, hasMoved, hasWrapped, regionTop, regionBottom, viewport });
  Object.assign(pane.options, origin.options);
  pane.changes = origin.changes.clone();
  return pane;
}

/**
 * Deletes a window or pad, and frees its cells. The screen keeps showing it until something is
 * drawn there.
 *
 * @returns `ERR` while it has subwindows.
 */
export function delwin(win: Window | null): Status {
  const pane = paneOf(win);
  if (!pane || pane.children.size > 0 || isMirror(pane)) return ERR;
  if (!pane.isPad) pane.parent?.touchRows(0, pane.parent.lines);
  pane.dispose();
  return OK;
}

/**
 * Moves a window's corner on the screen. Its old place keeps showing it until that is drawn over.
 *
 * @returns `ERR` for a pad, or if the window would not fit on the screen.
 */
export function mvwin(win: Window | null, y: number, x: number): Status {
  const pane = paneOf(win);
  y = toInt(y);
  x = toInt(x);
  if (!pane || pane.isPad || !fitsInside(pane.terminal, pane.lines, pane.cols, y, x)) return ERR;
  pane.screenY = y;
  pane.screenX = x;
  pane.touchRows(0, pane.lines);
  return OK;
}

/** Has a subwindow share another part of its parent, while it stays where it is on the screen. */
export function mvderwin(win: Window | null, y: number, x: number): Status {
  const pane = paneOf(win);
  y = toInt(y);
  x = toInt(x);
  if (!pane?.parent || !fitsInside(pane.parent, pane.lines, pane.cols, y, x)) return ERR;
  syncUp(pane);
  placeInParent(pane, pane.parent, y, x);
  return OK;
}

/**
 * Changes the size of a window or pad. New cells get the background, and subwindows are cut to
 * stay inside.
 *
 * @returns `ERR` if a subwindow would not fit inside its parent.
 */
export function wresize(win: Window | null, lines: number, cols: number): Status {
  const pane = paneOf(win);
  lines = toInt(lines);
  cols = toInt(cols);
  if (!pane || !isStoreSize(lines, cols) || isMirror(pane)) return ERR;
  if (pane.parent && !fitsInside(pane.parent, lines, cols, pane.parentY, pane.parentX)) return ERR;
  resizePane(pane, lines, cols);
  return OK;
}

/** Calls {@linkcode wsyncup} after every change to the window. */
export function syncok(win: Window | null, on: boolean): Status {
  return setOption(win, "syncsUp", on);
}

function withPane(win: Window | null, act: (pane: Pane) => void): Status {
  const pane = paneOf(win);
  if (pane) act(pane);
  return pane ? OK : ERR;
}

/** Touches, in all of a subwindow's ancestors, what has changed in it. */
export function wsyncup(win: Window | null): Status {
  return withPane(win, syncUp);
}

/** Touches in a subwindow what has changed in its ancestors. A refresh does this by itself. */
export function wsyncdown(win: Window | null): Status {
  return withPane(win, syncDown);
}

/** Moves the cursors of all of a subwindow's ancestors to where its own is. */
export function wcursyncup(win: Window | null): Status {
  return withPane(win, (pane) => {
    for (let child = pane; child.parent; child = child.parent) {
      child.parent.moveTo(child.parentY + child.y, child.parentX + child.x);
    }
  });
}
