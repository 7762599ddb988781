// A window's background: the character of its blank cells, and a rendition under all that it writes.
import {
  ccharOfCell,
  type Character,
  chtypeOfCell,
  glyphOfCharacter,
  INVALID,
  standalone,
  styleOfCharacter,
} from "./internal/text/character.ts";
import { plainStyle, restyle } from "./internal/text/decoration.ts";
import { afterChange } from "./internal/window/compose.ts";
import { stdscr } from "./internal/session/current.ts";
import { HEAD } from "./internal/text/glyph.ts";
import { type Surface, surfaceOf } from "./internal/window/surface.ts";
import type { Cell } from "./internal/cells/row.ts";
import { ATTRIBUTES, bitsOfStyle, PAIR } from "./internal/text/style.ts";
import {
  type CChar,
  type ChType,
  ERR,
  OK,
  type Status,
  type WideChar,
  type Window,
} from "./types.ts";

/** Null for a character that cannot fill single cells. */
function backgroundOf(ch: Character | null): Cell | null {
  const glyph = standalone(glyphOfCharacter(ch));
  return glyph === INVALID || glyph & HEAD ? null : { glyph, style: styleOfCharacter(ch) };
}

function replaceBackground(surface: Surface, { glyph, style }: Cell): void {
  surface.turnOff(surface.backgroundStyle);
  surface.turnOn(style);
  surface.setBackground(glyph, style);
}

function setBackground(win: Window | null, ch: Character | null): Status {
  const surface = surfaceOf(win);
  const background = backgroundOf(ch);
  if (!surface || !background) return ERR;
  replaceBackground(surface, background);
  return OK;
}

function applyBackground(win: Window | null, ch: Character | null): Status {
  const surface = surfaceOf(win);
  const background = backgroundOf(ch);
  if (!surface || !background) return ERR;
  if (!surface.terminal.pairs.isStarted) background.style &= ATTRIBUTES;
  const { glyph, style } = background;
  const { backgroundGlyph: oldGlyph, backgroundStyle: oldStyle, store, left } = surface;
  if (glyph === oldGlyph && style === oldStyle) return OK;
  replaceBackground(surface, background);
  surface.setRendition(bitsOfStyle(style), surface.pair);

  const change = (cell: Cell): void => {
    const plain = plainStyle(cell.style);
    const pair = plain & PAIR;
    if (cell.glyph === oldGlyph && cell.style === oldStyle) cell.glyph = glyph;
    cell.style = restyle(
      (((plain & ~oldStyle) | style) & ATTRIBUTES) |
        (pair === 0 || pair === (oldStyle & PAIR) ? style & PAIR : pair),
      cell.style,
    );
  };
  store.admit(glyph);
  store.editRows(surface.top, surface.top + surface.lines, (row) => {
    row.rewrite(
      row.startOfCharacter(left),
      row.boundaryFrom(left + surface.cols),
      store.cols,
      change,
    );
  });
  surface.touchRows(0, surface.lines);
  return afterChange(surface);
}

/**
 * Sets the background and applies it to every cell: blank cells get its character, and all cells
 * trade the old background's rendition for the new one's.
 *
 * @example Fill with dots
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 4 });
 * curses.addstr("a");
 * curses.wbkgrnd(curses.stdscr, "·");
 * assertEquals(curses.snapshot(curses.stdscr), ["a···"]);
 * ```
 *
 * @returns `ERR` for a wide character.
 * @category Attributes and colour
 */
export function wbkgrnd(win: Window | null, wch: WideChar | null): Status {
  return applyBackground(win, wch);
}

/**
 * Sets the background of `stdscr`, and applies it to every cell. See {@linkcode wbkgrnd}.
 *
 * @category Attributes and colour
 */
export function bkgrnd(wch: WideChar | null): Status {
  return wbkgrnd(stdscr, wch);
}

/**
 * Sets the background to a `chtype`, and applies it to every cell. One with no character in it
 * means a space. See {@linkcode wbkgrnd}.
 *
 * @category Attributes and colour
 */
export function wbkgd(win: Window | null, ch: ChType): Status {
  return applyBackground(win, ch);
}

/**
 * Sets the background of `stdscr` to a `chtype`, and applies it to every cell. See
 * {@linkcode wbkgd}.
 *
 * @category Attributes and colour
 */
export function bkgd(ch: ChType): Status {
  return wbkgd(stdscr, ch);
}

/**
 * Sets the background for what is written and erased from now on. No cell changes.
 *
 * @example Erase with dots
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 4 });
 * curses.addstr("ab");
 * curses.wbkgrndset(curses.stdscr, "·");
 * curses.clrtoeol();
 * assertEquals(curses.snapshot(curses.stdscr), ["ab··"]);
 * ```
 *
 * @returns `ERR` for a wide character.
 * @category Attributes and colour
 */
export function wbkgrndset(win: Window | null, wch: WideChar | null): Status {
  return setBackground(win, wch);
}

/**
 * Sets the background for what is written and erased in `stdscr` from now on. See
 * {@linkcode wbkgrndset}.
 *
 * @category Attributes and colour
 */
export function bkgrndset(wch: WideChar | null): Status {
  return wbkgrndset(stdscr, wch);
}

/**
 * Sets a `chtype` as the background for what is written and erased in `win` from now on. See
 * {@linkcode wbkgrndset}.
 *
 * @category Attributes and colour
 */
export function wbkgdset(win: Window | null, ch: ChType): Status {
  return setBackground(win, ch);
}

/**
 * Sets a `chtype` as the background for what is written and erased in `stdscr` from now on. See
 * {@linkcode wbkgrndset}.
 *
 * @category Attributes and colour
 */
export function bkgdset(ch: ChType): Status {
  return wbkgdset(stdscr, ch);
}

/**
 * The window's background as a `chtype`, or `ERR`.
 *
 * @category Attributes and colour
 */
export function getbkgd(win: Window | null): number {
  const surface = surfaceOf(win);
  return surface ? chtypeOfCell(surface.backgroundGlyph, surface.backgroundStyle) : ERR;
}

/**
 * The window's background.
 *
 * @example Read the background back
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 2 });
 * curses.wbkgrnd(curses.stdscr, "·");
 * assertEquals(curses.wgetbkgrnd(curses.stdscr)?.chars, "·");
 * ```
 *
 * @category Attributes and colour
 */
export function wgetbkgrnd(win: Window | null): CChar | null {
  const surface = surfaceOf(win);
  return surface && ccharOfCell(surface.backgroundGlyph, surface.backgroundStyle);
}

/**
 * The background of `stdscr`. See {@linkcode wgetbkgrnd}.
 *
 * @category Attributes and colour
 */
export function getbkgrnd(): CChar | null {
  return wgetbkgrnd(stdscr);
}
