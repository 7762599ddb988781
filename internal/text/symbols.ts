// The lines and symbols that have names. A cell holds one as its letter with `A_ALTCHARSET`, as
// in ncurses, or as its code point.
import * as attributes from "../../attributes.ts";
import type { CChar } from "../../types.ts";

// V8 checks an imported binding at each use. Without such copies, frames take up to a third longer.
const A_ALTCHARSET = attributes.A_ALTCHARSET;

const LETTERS = "0hv~a.f`zqi,ymjt|{gn+uoprs}w-lkx" + "LMKJTUVWQXN" + "CDBAFGHIRYE";
const UNICODE = "▮▒┴·▒↓°◆≥─☃←≤└┘├≠π±┼→┤⎺⎻⎼⎽£┬↑┌┐│" + "┏┗┓┛┣┫┻┳━┃╋" + "╔╚╗╝╠╣╩╦═║╬";
const DEFAULT = "##+o:v'+>-#<<+++!*#+>+---_f+^++|" + "++++++++-|+" + "++++++++-|+";

/** 0 for a letter that stands for itself. */
const pointOfLetter = new Int32Array(128);
for (let i = 0; i < LETTERS.length; i++) {
  pointOfLetter[LETTERS.charCodeAt(i)] = UNICODE.charCodeAt(i);
}

/** The `ACS_*` value for a letter. */
export function alternate(letter: string): number {
  return A_ALTCHARSET | letter.charCodeAt(0);
}

const wideSymbols: CChar[] = [];

/** The `WACS_*` value for a letter. */
export function wideSymbol(letter: string): CChar {
  const symbol = Object.freeze({ chars: UNICODE[LETTERS.indexOf(letter)], attrs: 0, pair: 0 });
  wideSymbols.push(symbol);
  return symbol;
}

/** Whether a caller's character is a `WACS_*` value or a line, which takes one column on any screen. */
export function isSymbol(ch: unknown): boolean {
  return typeof ch === "object" &&
    (wideSymbols.includes(ch as CChar) || /^[\u2500-\u257f]$/.test((ch as CChar).chars));
}

/** The glyph that a cell shows: its own, unless it is a letter that stands for a symbol. */
export function shownGlyph(glyph: number, style: number): number {
  return style & A_ALTCHARSET && glyph < 128 ? pointOfLetter[glyph] || glyph : glyph;
}

/** The `ACS_*` value of a symbol's code point, or 0. */
export function alternateOf(point: number): number {
  const index = point > 0xffff ? -1 : UNICODE.lastIndexOf(String.fromCharCode(point));
  return index < 0 ? 0 : alternate(LETTERS[index]);
}

/** The ASCII default of a cell that holds a symbol, or 0. */
export function asciiDefault(glyph: number, style: number): number {
  const letter = style & A_ALTCHARSET && glyph < 128 ? glyph : alternateOf(glyph) & 0x7f;
  const index = LETTERS.indexOf(String.fromCharCode(letter));
  return index < 0 ? 0 : DEFAULT.charCodeAt(index);
}
