// Pads: windows of any size, of which any part can be shown.
import { addCharacter } from "./internal/window/add.ts";
import { fitsInside, toInt } from "./internal/args.ts";
import { type Character, glyphOfCharacter, INVALID } from "./internal/text/character.ts";
import { afterChange, composePad, isPadShown } from "./internal/window/compose.ts";
import { currentScreen } from "./internal/session/current.ts";
import { echoCharacter } from "./internal/window/echo.ts";
import { type PadView, Surface, surfaceOf } from "./internal/window/surface.ts";
import { isStoreSize } from "./internal/cells/store.ts";
import { type ChType, ERR, OK, type Status, type WideChar, type Window } from "./types.ts";
import { derwin } from "./window.ts";

/**
 * Makes a pad: a window that has no place on the screen, and is never refreshed by itself. Its
 * memory follows what is written to it.
 *
 * @example Show the end of a long pad
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 8 });
 * const pad = curses.newpad(1_000_000, 200);
 * curses.mvwaddstr(pad, 999_999, 0, "the end");
 * curses.prefresh(pad, 999_999, 0, 0, 0, 0, 7);
 * assertEquals(curses.snapshot(), ["the end "]);
 * ```
 *
 * @returns Null unless it has 1 to 16,777,216 lines and 1 to 1,048,576 columns.
 * @category Pads and panels
 */
export function newpad(lines: number, cols: number): Window | null {
  const screen = currentScreen();
  lines = toInt(lines);
  cols = toInt(cols);
  return isStoreSize(lines, cols) ? new Surface(screen, lines, cols, true) : null;
}

/**
 * Makes a pad that shares the cells of `orig`, from its row `y` and column `x` on.
 *
 * @example Draw in a part of a pad
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * const pad = curses.newpad(2, 5);
 * curses.waddstr(curses.subpad(pad, 1, 3, 1, 2), "hi");
 * assertEquals(curses.snapshot(pad), ["     ", "  hi "]);
 * ```
 *
 * @returns Null if `orig` is not a pad, or if the new one does not fit inside it.
 * @category Pads and panels
 */
export function subpad(
  orig: Window | null,
  lines: number,
  cols: number,
  y: number,
  x: number,
): Window | null {
  return derwin(is_pad(orig) ? orig : null, lines, cols, y, x);
}

/**
 * Whether a window is a pad or a subpad.
 *
 * @category Pads and panels
 */
export function is_pad(win: Window | null): boolean {
  return surfaceOf(win)?.isPad ?? false;
}

/** Shows the part of a view that the pad has cells for. */
function show(surface: Surface, wanted: PadView, onlyChanges: boolean): Status {
  const { padY, padX, top, left } = wanted;
  const bottom = Math.min(wanted.bottom, top + surface.lines - padY);
  const right = Math.min(wanted.right, left + surface.cols - padX);
  if (!fitsInside(surface.terminal, bottom - top, right - left, top, left)) return ERR;
  composePad(surface, { padY, padX, top, left, bottom, right }, onlyChanges);
  return OK;
}

/**
 * Copies part of a pad to the virtual screen, for {@linkcode doupdate} to send. The pad's cell
 * `pminrow`, `pmincol` goes to the corner of the screen rectangle that the other four coordinates
 * bound. Negative minimums count as 0, and where the pad ends early, the screen stays as it is.
 *
 * @example Show two parts of a pad in one frame
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 4 });
 * const pad = curses.newpad(1, 20);
 * curses.waddstr(pad, "abcdefgh");
 * curses.pnoutrefresh(pad, 0, 6, 0, 0, 0, 1);
 * curses.pnoutrefresh(pad, 0, 0, 0, 2, 0, 3);
 * curses.doupdate();
 * assertEquals(curses.snapshot(), ["ghab"]);
 * ```
 *
 * @returns `ERR` if `pad` is not a pad, or if the rectangle is empty or extends off the screen.
 * @category Pads and panels
 */
export function pnoutrefresh(
  pad: Window | null,
  pminrow: number,
  pmincol: number,
  sminrow: number,
  smincol: number,
  smaxrow: number,
  smaxcol: number,
): Status {
  const surface = surfaceOf(pad);
  const view = {
    padY: Math.max(toInt(pminrow), 0),
    padX: Math.max(toInt(pmincol), 0),
    top: Math.max(toInt(sminrow), 0),
    left: Math.max(toInt(smincol), 0),
    bottom: toInt(smaxrow) + 1,
    right: toInt(smaxcol) + 1,
  };
  return surface?.isPad ? show(surface, view, false) : ERR;
}

/**
 * Shows part of a pad on the terminal. It is {@linkcode pnoutrefresh} and then {@linkcode doupdate}.
 *
 * @example Show the second row of a pad
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 5 });
 * const pad = curses.newpad(2, 20);
 * curses.waddstr(pad, "first\nsecond row");
 * curses.prefresh(pad, 1, 3, 0, 0, 0, 4);
 * assertEquals(curses.snapshot(), ["ond r"]);
 * ```
 *
 * @param pminrow The pad's first row to show.
 * @param pmincol The pad's first column to show.
 * @param sminrow The first row of the rectangle on the screen.
 * @param smincol The rectangle's first column.
 * @param smaxrow The rectangle's last row, which is included.
 * @param smaxcol The rectangle's last column, which is included.
 * @returns `ERR` as for `pnoutrefresh`, and if the terminal is gone.
 * @category Pads and panels
 */
export function prefresh(
  pad: Window | null,
  pminrow: number,
  pmincol: number,
  sminrow: number,
  smincol: number,
  smaxrow: number,
  smaxcol: number,
): Status {
  const status = pnoutrefresh(pad, pminrow, pmincol, sminrow, smincol, smaxrow, smaxcol);
  return status === ERR ? ERR : surfaceOf(pad)!.screen.update();
}

function echoInPad(pad: Window | null, ch: Character | null): Status {
  const surface = surfaceOf(pad);
  if (!surface?.isPad) return echoCharacter(surface, ch);
  if (glyphOfCharacter(ch) === INVALID) return ERR;
  const wasShown = isPadShown(surface);
  if (addCharacter(surface, ch) === OK) afterChange(surface);
  if (surface.padView && show(surface, surface.padView, wasShown) === OK) {
    surface.screen.update();
  }
  return OK;
}

/**
 * Adds a character to a pad, and refreshes the pad where it was last shown. It is faster than the
 * two calls. For a window that is not a pad, it is {@linkcode wecho_wchar}.
 *
 * @example Add to a pad that is shown
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 3 });
 * const pad = curses.newpad(1, 9);
 * curses.prefresh(pad, 0, 0, 0, 0, 0, 2);
 * curses.pecho_wchar(pad, "日");
 * assertEquals(curses.snapshot(), ["日 "]);
 * ```
 *
 * @returns `ERR` if `wch` is no character.
 * @category Pads and panels
 */
export function pecho_wchar(pad: Window | null, wch: WideChar | null): Status {
  return echoInPad(pad, wch);
}

/**
 * Adds a `chtype` to a pad, and refreshes the pad where it was last shown. See
 * {@linkcode pecho_wchar}.
 *
 * @category Pads and panels
 */
export function pechochar(pad: Window | null, ch: ChType): Status {
  return echoInPad(pad, ch);
}
