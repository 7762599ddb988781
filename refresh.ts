// Getting windows onto the terminal.
import { fitsInside, toFlag, toInt } from "./internal/args.ts";
import { composeWindow, refreshWindow } from "./internal/window/compose.ts";
import { currentScreen, currentTerminal, stdscr } from "./internal/session/current.ts";
import { isMirror } from "./internal/window/mirror.ts";
import { sleepOn } from "./internal/io/device.ts";
import * as sequences from "./internal/render/output_sequences.ts";
import { setOption, surfaceOf } from "./internal/window/surface.ts";
import { ERR, OK, type Status, type Window } from "./types.ts";
import { touchline } from "./touch.ts";

/** How long {@linkcode flash} lasts, in milliseconds. */
const FLASH_TIME = 100;

/**
 * Shows on the terminal what has changed in a window. It is {@linkcode wnoutrefresh}, then
 * {@linkcode doupdate}. For `curscr`, it repaints the whole terminal.
 *
 * @example Draw, then show
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 3 });
 * curses.addstr("hi");
 * curses.wrefresh(curses.stdscr);
 * assertEquals(curses.snapshot(), ["hi "]);
 * ```
 *
 * @returns `ERR` for a pad, and if the terminal is gone.
 * @category Refreshing
 */
export function wrefresh(win: Window | null): Status {
  const surface = surfaceOf(win);
  if (!surface || surface.isPad) return ERR;
  if (!isMirror(surface)) return refreshWindow(surface);
  surface.terminal.display.needsClearing = true;
  return surface.screen.update();
}

/**
 * Shows on the terminal what has changed in `stdscr`. See {@linkcode wrefresh}.
 *
 * @category Refreshing
 */
export function refresh(): Status {
  return wrefresh(stdscr);
}

/**
 * Copies what has changed in a window to the virtual screen. Do that for each window, from back
 * to front, and call {@linkcode doupdate} once.
 *
 * @example Show two windows in one frame
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 5 });
 * const [left, right] = [0, 3].map((x) => curses.newwin(1, 2, 0, x));
 * curses.waddstr(left, "a");
 * curses.waddstr(right, "b");
 * curses.wnoutrefresh(left);
 * curses.wnoutrefresh(right);
 * curses.doupdate();
 * assertEquals(curses.snapshot(), ["a  b "]);
 * ```
 *
 * @returns `ERR` for a pad.
 * @category Refreshing
 */
export function wnoutrefresh(win: Window | null): Status {
  const surface = surfaceOf(win);
  if (!surface || surface.isPad) return ERR;
  composeWindow(surface);
  return OK;
}

/**
 * Sends the difference between the virtual screen and the terminal. After
 * {@linkcode endwin}, it takes the terminal again.
 *
 * @example Nothing shows before the update
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 3 });
 * curses.addstr("hi");
 * curses.wnoutrefresh(curses.stdscr);
 * assertEquals(curses.snapshot(), ["   "]);
 * curses.doupdate();
 * assertEquals(curses.snapshot(), ["hi "]);
 * ```
 *
 * @returns `ERR` if the terminal is gone, or another screen has it.
 * @category Refreshing
 */
export function doupdate(): Status {
  return currentScreen().update();
}

/**
 * Has the window's next refresh repaint the whole terminal; for `curscr`, the next refresh of any
 * window.
 *
 * @example Repaint once
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * curses.clearok(curses.stdscr, true);
 * curses.refresh();
 * assertEquals(curses.is_cleared(curses.stdscr), false);
 * ```
 *
 * @category Refreshing
 */
export function clearok(win: Window | null, on: boolean): Status {
  const surface = surfaceOf(win);
  if (!surface || !isMirror(surface)) return setOption(win, "clears", on);
  surface.terminal.display.needsClearing ||= toFlag(on);
  return OK;
}

/**
 * Lets a refresh of the window leave the terminal's cursor wherever the drawing ends.
 *
 * @example Let the cursor stay anywhere
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * curses.leaveok(curses.stdscr, true);
 * curses.refresh();
 * assertEquals(curses.getsyx(), [-1, -1]);
 * ```
 *
 * @category Refreshing
 */
export function leaveok(win: Window | null, on: boolean): Status {
  return setOption(win, "leavesCursor", on);
}

/**
 * Refreshes the window after every change to it. It has no effect on a pad.
 *
 * @example Show each change at once
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 3 });
 * curses.immedok(curses.stdscr, true);
 * curses.addstr("hi");
 * assertEquals(curses.snapshot(), ["hi "]);
 * ```
 *
 * @category Refreshing
 */
export function immedok(win: Window | null, on: boolean): Status {
  return setOption(win, "refreshesAtOnce", on);
}

/**
 * Only sets what {@linkcode is_idlok} tells: a refresh always moves lines where that saves bytes.
 *
 * @category Refreshing
 */
export function idlok(win: Window | null, on: boolean): Status {
  return setOption(win, "movesLines", on);
}

/**
 * Only sets what {@linkcode is_idcok} tells: a refresh always moves text where that saves bytes.
 *
 * @category Refreshing
 */
export function idcok(win: Window | null, on: boolean): Status {
  return setOption(win, "movesCharacters", on);
}

/**
 * Where the next {@linkcode doupdate} leaves the cursor, or -1 twice if that may be anywhere.
 *
 * @category Refreshing
 */
export function getsyx(): [y: number, x: number] {
  const { leavesCursor, cursorY, cursorX } = currentTerminal().display.virtual;
  return leavesCursor ? [-1, -1] : [cursorY, cursorX];
}

/**
 * Sets where the next {@linkcode doupdate} leaves the cursor, or with -1 twice lets that be anywhere.
 *
 * @example Place the cursor of the next frame
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 3, cols: 9 });
 * curses.wnoutrefresh(curses.stdscr);
 * curses.setsyx(2, 5);
 * curses.doupdate();
 * assertEquals(curses.getsyx(), [2, 5]);
 * ```
 *
 * @returns `ERR` for a position outside the screen.
 * @category Refreshing
 */
export function setsyx(y: number, x: number): Status {
  const { virtual } = currentTerminal().display;
  [y, x] = [y, x].map(toInt);
  const isAnywhere = y === -1 && x === -1;
  if (!isAnywhere && !fitsInside(virtual, 1, 1, y, x)) return ERR;
  virtual.leavesCursor = isAnywhere;
  if (!isAnywhere) virtual.placeCursor(y, x, true);
  return OK;
}

/**
 * Moves the terminal's cursor to `y`, `x` at once. It needs no old position, and ignores it.
 *
 * @example Move at once
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 3, cols: 9 });
 * assertEquals(curses.mvcur(0, 0, 2, 5), curses.OK);
 * ```
 *
 * @returns `ERR` for a position outside the screen.
 * @category Refreshing
 */
export function mvcur(oldY: number, oldX: number, y: number, x: number): Status {
  const terminal = currentTerminal();
  [, , y, x] = [oldY, oldX, y, x].map(toInt);
  if (!fitsInside(terminal, 1, 1, y, x)) return ERR;
  const status = terminal.isShown && !terminal.display.needsClearing ? OK : doupdate();
  return terminal.isShown ? terminal.moveCursor(y, x) : status;
}

/**
 * Has `n` lines from line `y` on sent again, for when something else has written over them.
 *
 * @example Send a line again
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 2, cols: 3 });
 * curses.addstr("hi");
 * curses.refresh();
 * curses.wredrawln(curses.stdscr, 0, 1);
 * assertEquals(curses.is_linetouched(curses.stdscr, 0), true);
 * ```
 *
 * @returns `ERR` if line `y` is outside the window or the screen.
 * @category Refreshing
 */
export function wredrawln(win: Window | null, y: number, n: number): Status {
  const surface = surfaceOf(win);
  y = Math.max(toInt(y), 0);
  n = toInt(n);
  if (!surface || touchline(win, y, n) === ERR) return ERR;
  const { display, lines, cols } = surface.terminal;
  const { screenY, screenX } = surface;
  if (screenY + y >= lines) return ERR;
  const bottom = Math.min(screenY + Math.min(y + n, surface.lines), lines);
  const right = Math.min(screenX + surface.cols, cols);
  for (let row = screenY + y; row < bottom && screenX < right; row++) {
    display.distrust(row, screenX, right);
  }
  display.distrustCursor();
  return OK;
}

/**
 * Has the whole window sent again, for when something else has written over it. See
 * {@linkcode wredrawln}.
 *
 * @category Refreshing
 */
export function redrawwin(win: Window | null): Status {
  return wredrawln(win, 0, surfaceOf(win)?.lines ?? 0);
}

/**
 * Rings the terminal's bell.
 *
 * @category Refreshing
 */
export function beep(): Status {
  return currentScreen().send(sequences.BELL);
}

/**
 * Flashes the screen for a tenth of a second.
 *
 * @category Refreshing
 */
export function flash(): Status {
  const screen = currentScreen();
  screen.send(sequences.REVERSE_SCREEN.on);
  sleepOn(screen.terminal.device, FLASH_TIME);
  return screen.send(sequences.REVERSE_SCREEN.off);
}
