// Making, moving, resizing and deleting windows.
import { fitsInside, toInt } from "./internal/args.ts";
import { syncCursorUp, syncDown, syncUp } from "./internal/window/compose.ts";
import { currentScreen, currentTerminal } from "./internal/session/current.ts";
import { isMirror } from "./internal/window/mirror.ts";
import { setOption, Surface, surfaceOf } from "./internal/window/surface.ts";
import { placeInParent, resizeSurface } from "./internal/window/resize.ts";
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
 * @category Windows
 */
export function newwin(lines: number, cols: number, y: number, x: number): Window | null {
  const terminal = currentTerminal();
  [lines, cols, y, x] = [lines, cols, y, x].map(toInt);
  if (lines === 0) lines = terminal.lines - y;
  if (cols === 0) cols = terminal.cols - x;
  if (!(y >= 0 && x >= 0 && isStoreSize(lines, cols))) return null;
  const surface = new Surface(currentScreen(), lines, cols, false);
  surface.screenY = y;
  surface.screenX = x;
  return surface;
}

/**
 * Makes a subwindow, which shares the cells of `orig` from its row `y` and column `x` on. A size
 * of 0 reaches to the edge of `orig`.
 *
 * @example Write inside a box
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 3, cols: 5 });
 * curses.box(curses.stdscr);
 * curses.waddstr(curses.derwin(curses.stdscr, 1, 3, 1, 1), "hi");
 * assertEquals(curses.snapshot(curses.stdscr), ["┌───┐", "│hi │", "└───┘"]);
 * ```
 *
 * @returns Null if it does not fit inside `orig`.
 * @category Windows
 */
export function derwin(
  orig: Window | null,
  lines: number,
  cols: number,
  y: number,
  x: number,
): Window | null {
  const parent = surfaceOf(orig);
  [lines, cols, y, x] = [lines, cols, y, x].map(toInt);
  if (!parent || isMirror(parent)) return null;
  if (lines === 0) lines = parent.lines - y;
  if (cols === 0) cols = parent.cols - x;
  if (!fitsInside(parent, lines, cols, y, x)) return null;
  const surface = new Surface(parent.screen, lines, cols, parent.isPad, parent.store);
  surface.parent = parent;
  parent.addChild(surface);
  placeInParent(surface, parent, y, x);
  inherit(surface, parent, y, x);
  surface.options.joinsLines = parent.options.joinsLines;
  return surface;
}

/**
 * Makes a subwindow that shares the cells of `orig`, with its corner at `y`, `x` on the screen. See
 * {@linkcode derwin}.
 *
 * @category Windows
 */
export function subwin(
  orig: Window | null,
  lines: number,
  cols: number,
  y: number,
  x: number,
): Window | null {
  const { screenY = 0, screenX = 0 } = surfaceOf(orig) ?? {};
  return derwin(orig, lines, cols, toInt(y) - screenY, toInt(x) - screenX);
}

/** Starts a window `y` rows and `x` columns into another on the screen, with its rendition. */
function inherit(surface: Surface, origin: Surface, y: number, x: number): void {
  surface.screenY = origin.screenY + y;
  surface.screenX = origin.screenX + x;
  surface.setRendition(origin.attributes, 0);
  surface.setBackground(origin.backgroundGlyph, origin.backgroundStyle);
}

/**
 * Makes a copy of a window or pad, with cells of its own.
 *
 * @example Keep a copy
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 3 });
 * curses.addstr("hi");
 * const copy = curses.dupwin(curses.stdscr);
 * curses.erase();
 * assertEquals(curses.snapshot(copy), ["hi "]);
 * ```
 *
 * @category Windows
 */
export function dupwin(win: Window | null): Window | null {
  const origin = surfaceOf(win);
  if (!origin) return null;
  const surface = new Surface(origin.screen, origin.lines, origin.cols, origin.isPad);
  surface.store.copyFrom(origin.store, origin.top, origin.left);
  inherit(surface, origin, 0, 0);
  const { y, x, hasMoved, hasWrapped, regionTop, regionBottom, padView } = origin;
  Object.assign(surface, { y, x, hasMoved, hasWrapped, regionTop, regionBottom, padView });
  Object.assign(surface.options, origin.options);
  surface.changes = origin.changes.clone();
  return surface;
}

/**
 * Deletes a window or pad, and frees its cells. The screen keeps showing it until something is
 * drawn there.
 *
 * @example Delete the subwindow first
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 2, cols: 2 });
 * const win = curses.newwin(2, 2, 0, 0);
 * const sub = curses.derwin(win, 1, 1, 0, 0);
 * assertEquals([win, sub, win].map(curses.delwin), [curses.ERR, curses.OK, curses.OK]);
 * ```
 *
 * @returns `ERR` while it has subwindows.
 * @category Windows
 */
export function delwin(win: Window | null): Status {
  const surface = surfaceOf(win);
  if (!surface || surface.children.size > 0 || isMirror(surface)) return ERR;
  if (!surface.isPad) surface.parent?.touchRows(0, surface.parent.lines);
  surface.dispose();
  return OK;
}

/**
 * Moves a window's corner on the screen. Its old place keeps showing it until that is drawn over.
 *
 * @example Move a window before it is shown
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 4 });
 * const win = curses.newwin(1, 2, 0, 0);
 * curses.waddstr(win, "a");
 * curses.mvwin(win, 0, 2);
 * curses.wrefresh(win);
 * assertEquals(curses.snapshot(), ["  a "]);
 * ```
 *
 * @returns `ERR` for a pad or a pane, or if the window would not fit on the screen.
 * @category Windows
 */
export function mvwin(win: Window | null, y: number, x: number): Status {
  const surface = surfaceOf(win);
  y = toInt(y);
  x = toInt(x);
  if (
    !surface || surface.isPad || surface.pane ||
    !fitsInside(surface.terminal, surface.lines, surface.cols, y, x)
  ) return ERR;
  surface.screenY = y;
  surface.screenX = x;
  surface.touchRows(0, surface.lines);
  return OK;
}

/**
 * Has a subwindow share another part of its parent, while it stays where it is on the screen.
 *
 * @example Look at another part of the parent
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 5 });
 * curses.addstr("abcd");
 * const sub = curses.derwin(curses.stdscr, 1, 2, 0, 0);
 * curses.mvderwin(sub, 0, 2);
 * assertEquals(curses.snapshot(sub), ["cd"]);
 * ```
 *
 * @returns `ERR` if it is no subwindow, or would not fit inside its parent.
 * @category Windows
 */
export function mvderwin(win: Window | null, y: number, x: number): Status {
  const surface = surfaceOf(win);
  y = toInt(y);
  x = toInt(x);
  if (!surface?.parent || !fitsInside(surface.parent, surface.lines, surface.cols, y, x)) {
    return ERR;
  }
  syncUp(surface);
  if (surface.uncut) Object.assign(surface.uncut, { y, x });
  placeInParent(surface, surface.parent, y, x);
  return OK;
}

/**
 * Changes the size of a window or pad. New cells get the background, and subwindows are cut to
 * stay inside.
 *
 * @example Make a window narrower
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 5 });
 * const win = curses.newwin(1, 5, 0, 0);
 * curses.waddstr(win, "a日本");
 * curses.wresize(win, 1, 4);
 * assertEquals(curses.snapshot(win), ["a日 "]);
 * ```
 *
 * @returns `ERR` for a pane, or if a subwindow would not fit inside its parent.
 * @category Windows
 */
export function wresize(win: Window | null, lines: number, cols: number): Status {
  const surface = surfaceOf(win);
  lines = toInt(lines);
  cols = toInt(cols);
  if (!surface || !isStoreSize(lines, cols) || isMirror(surface) || surface.pane) return ERR;
  if (
    surface.parent && !fitsInside(surface.parent, lines, cols, surface.parentY, surface.parentX)
  ) return ERR;
  resizeSurface(surface, lines, cols);
  return OK;
}

/**
 * Has every change to a subwindow touch its ancestors too. See {@linkcode wsyncup}.
 *
 * @category Windows
 */
export function syncok(win: Window | null, on: boolean): Status {
  return setOption(win, "syncsUp", on);
}

function withSurface(win: Window | null, act: (surface: Surface) => void): Status {
  const surface = surfaceOf(win);
  if (surface) act(surface);
  return surface ? OK : ERR;
}

/**
 * Touches, in all of a subwindow's ancestors, what has changed in it.
 *
 * @example Show a subwindow's text at its parent's refresh
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 4 });
 * const sub = curses.derwin(curses.stdscr, 1, 3, 0, 1);
 * curses.refresh();
 * curses.waddstr(sub, "hi");
 * curses.wsyncup(sub);
 * curses.refresh();
 * assertEquals(curses.snapshot(), [" hi "]);
 * ```
 *
 * @category Windows
 */
export function wsyncup(win: Window | null): Status {
  return withSurface(win, syncUp);
}

/**
 * Touches in a subwindow what has changed in its ancestors. A refresh does this by itself.
 *
 * @example Touch a subwindow from its parent
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 4 });
 * const sub = curses.derwin(curses.stdscr, 1, 3, 0, 1);
 * curses.wrefresh(sub);
 * curses.addstr("abc");
 * curses.wsyncdown(sub);
 * assertEquals(curses.is_wintouched(sub), true);
 * ```
 *
 * @category Windows
 */
export function wsyncdown(win: Window | null): Status {
  return withSurface(win, syncDown);
}

/**
 * Moves the cursors of all of a subwindow's ancestors to where its own is.
 *
 * @example Put the parent's cursor at a subwindow's
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 3, cols: 9 });
 * const sub = curses.derwin(curses.stdscr, 1, 5, 2, 3);
 * curses.waddstr(sub, "hi");
 * curses.wcursyncup(sub);
 * assertEquals(curses.getyx(curses.stdscr), [2, 5]);
 * ```
 *
 * @category Windows
 */
export function wcursyncup(win: Window | null): Status {
  return withSurface(win, syncCursorUp);
}
