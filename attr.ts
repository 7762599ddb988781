// The functions that set a window's rendition, such as `wattron`. attributes.ts has the constants.
import { isFiniteNumber, toInt, toText } from "./internal/args.ts";
import { A_ALTCHARSET, A_COLOR, A_NORMAL, A_STANDOUT, A_UNDERLINE } from "./attributes.ts";
import type { Color } from "./color.ts";
import { parseRgb } from "./internal/render/color_values.ts";
import { stdscr } from "./internal/session/current.ts";
import { surfaceOf } from "./internal/window/surface.ts";
import { ATTRIBUTES, isPair, PAIR, styleOfBits } from "./internal/text/style.ts";
import { changed, linkTo, restyle } from "./internal/text/decoration.ts";
import { shownGlyph } from "./internal/text/symbols.ts";
import { ERR, OK, type Status, type Window } from "./types.ts";
import { wmove } from "./move.ts";

/**
 * Turns attributes on for what is written next. A `COLOR_PAIR` among them replaces the pair.
 *
 * @example Write in bold
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 2 });
 * curses.wattr_on(curses.stdscr, curses.A_BOLD);
 * curses.addch("x");
 * assertEquals(curses.mvin_wch(0, 0)?.attrs, curses.A_BOLD);
 * ```
 *
 * @category Attributes and colour
 */
export function wattr_on(win: Window | null, attrs: number): Status {
  const surface = surfaceOf(win);
  if (!isFiniteNumber(attrs) || surface === null) return ERR;
  surface.turnOn(styleOfBits(attrs));
  return OK;
}

/**
 * Turns attributes on for what is written next to `stdscr`. See {@linkcode wattr_on}.
 *
 * @category Attributes and colour
 */
export function attr_on(attrs: number): Status {
  return wattr_on(stdscr, attrs);
}

/**
 * Turns attributes on for what is written next to `win`. See {@linkcode wattr_on}.
 *
 * @category Attributes and colour
 */
export function wattron(win: Window | null, attrs: number): Status {
  return wattr_on(win, attrs);
}

/**
 * Turns attributes on for what is written next to `stdscr`. See {@linkcode wattr_on}.
 *
 * @category Attributes and colour
 */
export function attron(attrs: number): Status {
  return wattron(stdscr, attrs);
}

/**
 * Turns attributes off. Any `COLOR_PAIR` among them goes back to pair 0.
 *
 * @example End bold
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 3 });
 * curses.wattr_on(curses.stdscr, curses.A_BOLD);
 * curses.addstr("a");
 * curses.wattr_off(curses.stdscr, curses.A_BOLD);
 * curses.addstr("b");
 * assertEquals([0, 1].map((x) => curses.mvin_wch(0, x)?.attrs), [curses.A_BOLD, 0]);
 * ```
 *
 * @category Attributes and colour
 */
export function wattr_off(win: Window | null, attrs: number): Status {
  const surface = surfaceOf(win);
  if (!isFiniteNumber(attrs) || surface === null) return ERR;
  surface.turnOff(styleOfBits(attrs));
  return OK;
}

/**
 * Turns attributes off for what is written next to `stdscr`. See {@linkcode wattr_off}.
 *
 * @category Attributes and colour
 */
export function attr_off(attrs: number): Status {
  return wattr_off(stdscr, attrs);
}

/**
 * Turns attributes off for what is written next to `win`. See {@linkcode wattr_off}.
 *
 * @category Attributes and colour
 */
export function wattroff(win: Window | null, attrs: number): Status {
  return wattr_off(win, attrs);
}

/**
 * Turns attributes off for what is written next to `stdscr`. See {@linkcode wattr_off}.
 *
 * @category Attributes and colour
 */
export function attroff(attrs: number): Status {
  return wattroff(stdscr, attrs);
}

/**
 * Replaces the attributes and the pair with those in `attrs`.
 *
 * @example Replace bold with reverse video
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 2 });
 * curses.wattr_on(curses.stdscr, curses.A_BOLD);
 * curses.wattrset(curses.stdscr, curses.A_REVERSE);
 * curses.addstr("a");
 * assertEquals(curses.mvin_wch(0, 0), { chars: "a", attrs: curses.A_REVERSE, pair: 0 });
 * ```
 *
 * @category Attributes and colour
 */
export function wattrset(win: Window | null, attrs: number): Status {
  const surface = surfaceOf(win);
  if (!isFiniteNumber(attrs) || surface === null) return ERR;
  surface.setRendition(attrs, styleOfBits(attrs) & PAIR);
  return OK;
}

/**
 * Replaces the attributes and the pair that `stdscr` writes with. See {@linkcode wattrset}.
 *
 * @category Attributes and colour
 */
export function attrset(attrs: number): Status {
  return wattrset(stdscr, attrs);
}

/**
 * Replaces the attributes and the pair, which may be above 255.
 *
 * @example Write in bold, in pair 300
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 2 });
 * curses.wattr_set(curses.stdscr, curses.A_BOLD, 300);
 * curses.addstr("a");
 * assertEquals(curses.mvin_wch(0, 0), { chars: "a", attrs: curses.A_BOLD, pair: 300 });
 * ```
 *
 * @returns `ERR` for a pair outside 0 to 32,767.
 * @category Attributes and colour
 */
export function wattr_set(win: Window | null, attrs: number, pair: number): Status {
  if (!isPair(pair = toInt(pair))) return ERR;
  const surface = surfaceOf(win);
  if (!isFiniteNumber(attrs) || surface === null) return ERR;
  surface.setRendition(attrs & ~A_COLOR, pair);
  return OK;
}

/**
 * Replaces the attributes and the pair, which may be above 255, that `stdscr` writes with. See
 * {@linkcode wattr_set}.
 *
 * @category Attributes and colour
 */
export function attr_set(attrs: number, pair: number): Status {
  return wattr_set(stdscr, attrs, pair);
}

/**
 * The attributes and the pair that the window writes with.
 *
 * @example Read the rendition back
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 2 });
 * curses.wattr_set(curses.stdscr, curses.A_DIM, 2);
 * assertEquals(curses.wattr_get(curses.stdscr), [curses.A_DIM, 2]);
 * ```
 *
 * @category Attributes and colour
 */
export function wattr_get(win: Window | null): [attrs: number, pair: number] | null {
  const surface = surfaceOf(win);
  return surface && [surface.attributes, surface.style & PAIR];
}

/**
 * The attributes and the pair that `stdscr` writes with. See {@linkcode wattr_get}.
 *
 * @category Attributes and colour
 */
export function attr_get(): [attrs: number, pair: number] | null {
  return wattr_get(stdscr);
}

/**
 * Sets the pair, which may be above 255. It gives `ERR` before {@linkcode start_color}.
 *
 * @example Write in a pair
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 2 });
 * curses.start_color();
 * curses.init_pair(1, curses.COLOR_RED, curses.COLOR_BLACK);
 * curses.wcolor_set(curses.stdscr, 1);
 * curses.addstr("a");
 * assertEquals(curses.mvin_wch(0, 0)?.pair, 1);
 * ```
 *
 * @category Attributes and colour
 */
export function wcolor_set(win: Window | null, pair: number): Status {
  const surface = surfaceOf(win);
  pair = toInt(pair);
  if (!surface?.terminal.pairs.isStarted || !isPair(pair)) return ERR;
  surface.setRendition(surface.attributes, pair);
  return OK;
}

/**
 * Sets the colour pair that `stdscr` writes with. See {@linkcode wcolor_set}.
 *
 * @category Attributes and colour
 */
export function color_set(pair: number): Status {
  return wcolor_set(stdscr, pair);
}

/**
 * Has `win` write in standout mode, with no other attribute. See {@linkcode wattrset}.
 *
 * @category Attributes and colour
 */
export function wstandout(win: Window | null): Status {
  return wattrset(win, A_STANDOUT);
}

/**
 * Has `stdscr` write in standout mode, with no other attribute. See {@linkcode wattrset}.
 *
 * @category Attributes and colour
 */
export function standout(): Status {
  return wstandout(stdscr);
}

/**
 * Turns all attributes off.
 *
 * @category Attributes and colour
 */
export function wstandend(win: Window | null): Status {
  return wattrset(win, A_NORMAL);
}

/**
 * Turns all attributes off for what is written next to `stdscr`. See {@linkcode wattrset}.
 *
 * @category Attributes and colour
 */
export function standend(): Status {
  return wstandend(stdscr);
}

/**
 * Gives the characters from the cursor on another rendition. Lines stay lines, a wide character
 * changes as a whole, and the cursor stays.
 *
 * @example Highlight a word that is already there
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 6 });
 * curses.addstr("ab cd");
 * curses.move(0, 3);
 * curses.wchgat(curses.stdscr, 2, curses.A_REVERSE, 0);
 * assertEquals(curses.snapshot(curses.stdscr), ["ab cd "]);
 * assertEquals([2, 3].map((x) => curses.mvin_wch(0, x)?.attrs), [0, curses.A_REVERSE]);
 * ```
 *
 * @param n How many columns, or -1 for the rest of the line.
 * @returns `ERR` for a pair outside 0 to 32,767.
 * @category Attributes and colour
 */
export function wchgat(win: Window | null, n: number, attrs: number, pair: number): Status {
  n = toInt(n);
  if (!isPair(pair = toInt(pair)) || Number.isNaN(n)) return ERR;
  const surface = surfaceOf(win);
  if (!isFiniteNumber(attrs) || !surface) return ERR;
  const { y, x, left, cols } = surface;
  const count = n === -1 ? cols - x : Math.min(n, cols - x);
  if (count <= 0) return OK;
  const row = surface.store.ownRow(surface.top + y);
  const from = row.startOfCharacter(left + x);
  const to = row.boundaryFrom(left + x + count);
  row.rewrite(from, to, surface.store.cols, (cell) => {
    const isSymbol = shownGlyph(cell.glyph, cell.style) !== cell.glyph;
    cell.style = restyle((attrs & ATTRIBUTES) | (isSymbol ? A_ALTCHARSET : 0) | pair, cell.style);
  });
  surface.changes.mark(y, Math.max(from - left, 0), to - left);
  return OK;
}

/**
 * Changes the rendition of `n` columns at the cursor of `stdscr`. See {@linkcode wchgat}.
 *
 * @category Attributes and colour
 */
export function chgat(n: number, attrs: number, pair: number): Status {
  return wchgat(stdscr, n, attrs, pair);
}

/**
 * Changes the rendition of `n` columns at `y`, `x` in `win`. See {@linkcode wchgat}.
 *
 * @category Attributes and colour
 */
export function mvwchgat(
  win: Window | null,
  y: number,
  x: number,
  n: number,
  attrs: number,
  pair: number,
): Status {
  return wmove(win, y, x) === ERR ? ERR : wchgat(win, n, attrs, pair);
}

/**
 * Changes the rendition of `n` columns at `y`, `x` in `stdscr`. See {@linkcode wchgat}.
 *
 * @category Attributes and colour
 */
export function mvchgat(y: number, x: number, n: number, attrs: number, pair: number): Status {
  return mvwchgat(stdscr, y, x, n, attrs, pair);
}

/**
 * Makes the text that is added to a window from now on a link to `url`, or plain again with null.
 * A link moves with its cells. A terminal that has no links shows just the text.
 *
 * @example Link a word
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 5 });
 * curses.wlink_set(curses.stdscr, "https://example.com/");
 * curses.addstr("docs");
 * curses.wlink_set(curses.stdscr, null);
 * assertEquals(curses.snapshot(curses.stdscr), ["docs "]);
 * ```
 *
 * @param url All but printable ASCII in it is percent-encoded.
 * @returns `ERR` if the URL then has more than 2,083 bytes.
 * @category Attributes and colour
 */
export function wlink_set(win: Window | null, url: string | null): Status {
  const surface = surfaceOf(win);
  const link = linkTo(toText(url === null ? "" : url));
  if (!surface || link === undefined) return ERR;
  surface.setDecoration(changed(surface.decoration, { link }));
  return OK;
}

/**
 * Makes the text that is added to `stdscr` from now on a link, or plain again. See
 * {@linkcode wlink_set}.
 *
 * @category Attributes and colour
 */
export function link_set(url: string | null): Status {
  return wlink_set(stdscr, url);
}

/**
 * What {@linkcode wunderline_set} takes.
 *
 * @category Attributes and colour
 */
export type UnderlineStyle = "single" | "double" | "curly" | "dotted" | "dashed";

/**
 * Underlines the text that is added to a window from now on in that style, until null. A terminal
 * that is not known to have styles gets a plain underline; {@linkcode query_terminal} finds more.
 *
 * @example Mark a misspelled word
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 5 });
 * curses.wunderline_set(curses.stdscr, "curly", "#f00");
 * curses.addstr("teh");
 * curses.wunderline_set(curses.stdscr, null);
 * curses.addstr("!");
 * assertEquals([0, 3].map((x) => curses.mvin_wch(0, x)?.attrs), [curses.A_UNDERLINE, 0]);
 * ```
 *
 * @param color The line's colour, if it is not to be that of the text.
 * @returns `ERR` for a style or a colour that does not exist.
 * @category Attributes and colour
 */
export function wunderline_set(
  win: Window | null,
  style: UnderlineStyle | null,
  color: Color | null = null,
): Status {
  const surface = surfaceOf(win);
  const underline = style === null
    ? 1
    : 1 + ["single", "double", "curly", "dotted", "dashed"].indexOf(toText(style));
  const given = typeof color === "string" ? parseRgb(color) : Math.max(toInt(color ?? -1), -1);
  const isColor = typeof color === "string" ? given >= 0 : given < 256;
  if (!surface || underline === 0 || !isColor) return ERR;
  surface.underlining = style === null ? 0 : A_UNDERLINE;
  surface.setDecoration(
    changed(surface.decoration, { underline, underlineColor: style === null ? -1 : given }),
  );
  return OK;
}

/**
 * Underlines the text that is added to `stdscr` from now on in that style, until null. See
 * {@linkcode wunderline_set}.
 *
 * @category Attributes and colour
 */
export function underline_set(style: UnderlineStyle | null, color: Color | null = null): Status {
  return wunderline_set(stdscr, style, color);
}
