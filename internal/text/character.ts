// Turns the characters that callers pass into glyphs and styles, and cells back into characters.
import { isFiniteNumber, toBits, wrongType } from "../args.ts";
import { A_ALTCHARSET, A_CHARTEXT } from "../../attributes.ts";
import { plainStyle } from "./decoration.ts";
import { BARE_MARKS, glyphOf, HEAD, SPACE, TAIL, textOf } from "./glyph.ts";
import { ATTRIBUTES, bitsOfStyle, isPair, PAIR, styleOfBits } from "./style.ts";
import { alternateOf, shownGlyph } from "./symbols.ts";
import type { CChar, ChType, WideChar } from "../../types.ts";
import {
  clusterAt,
  controlNotation,
  isControl,
  isPlain,
  pointAt,
  propertiesOf,
} from "./unicode.ts";
import { TWO_COLUMNS } from "./unicode_properties.ts";
import { ACS_BOARD, WACS_BOARD } from "../../acs.ts";

/** A `chtype` or a `cchar_t`. The narrow and the wide functions share their bodies. */
export type Character = ChType | WideChar;

/** The glyph of an argument that has the right type and is no character. */
export const INVALID = -1;

/** The first code point that takes so many bytes in UTF-8. */
const FIRST_OF_LENGTH = [0, 0, 0x80, 0x800, 0x10000];

/** The glyph of a string of one cluster. A control is its code point. */
export function glyphOfText(text: string): number {
  if (text.length === 1) {
    const point = text.charCodeAt(0);
    if (point < 0xa0) return point;
    const properties = propertiesOf(point);
    if (isPlain(properties)) return properties & TWO_COLUMNS ? point | HEAD : point;
  }
  const cluster = clusterAt(text, 0);
  return cluster.end === text.length ? glyphOf(cluster) : INVALID;
}

/** Checks the argument's type, so call it before {@linkcode styleOfCharacter}. */
export function glyphOfCharacter(ch: Character | null): number {
  if (typeof ch === "number") return Number.isFinite(ch) ? ch & A_CHARTEXT : INVALID;
  if (typeof ch === "string") return ch === "" ? INVALID : glyphOfText(ch);
  if (ch === null) return INVALID;
  if (typeof ch?.chars !== "string") throw wrongType("a character", ch);
  // It has the code point of the checker board, and an ASCII default of its own.
  if (ch === WACS_BOARD) return ACS_BOARD & A_CHARTEXT;
  const isValid = isPair(toBits(ch.pair)) && isFiniteNumber(ch.attrs);
  return isValid ? glyphOfText(ch.chars) : INVALID;
}

/** The code of a `CChar` that is plainly one printable ASCII character, or else 0. */
export function asciiOfCChar(ch: Character | null): number {
  if (typeof ch !== "object" || ch === null) return 0;
  const { chars, attrs, pair } = ch;
  const isPlain = typeof chars === "string" && chars.length === 1 && typeof attrs === "number" &&
    (attrs | 0) === attrs && typeof pair === "number" && (pair & 0x7fff) === pair;
  const point = isPlain ? chars.charCodeAt(0) : 0;
  return point >= 0x20 && point < 0x7f ? point : 0;
}

export function styleOfCharacter(ch: Character | null): number {
  if (typeof ch === "number") return styleOfBits(ch);
  if (typeof ch === "string" || ch === null) return 0;
  return ch === WACS_BOARD ? A_ALTCHARSET : (ch.attrs & ATTRIBUTES) | ch.pair;
}

/** A glyph for the calls that give a character a cell with no further processing. */
export function standalone(glyph: number): number {
  if (glyph === INVALID) return glyph;
  if (glyph & BARE_MARKS) return glyphOf(clusterAt(" " + textOf(glyph), 0));
  return isControl(glyph) ? SPACE : glyph;
}

/** How `unctrl` shows a byte. */
export function byteNotation(byte: number): string {
  if (isControl(byte)) return controlNotation(byte);
  if (byte < 0x80) return String.fromCharCode(byte);
  return byte === 0xff ? "~?" : "M-" + String.fromCharCode(byte & 0x7f);
}

/**
 * Takes the next byte of text that arrives one `chtype` at a time, as C programs send UTF-8.
 * Returns the text to show: nothing yet, a character, or the notation of a stray byte.
 */
export function takeByte(holder: { pendingBytes: number }, byte: number): string {
  const isContinuation = byte < 0xc0;
  const before = isContinuation ? holder.pendingBytes : 0;
  holder.pendingBytes = 0;
  if (before === 0 && (byte < 0xc2 || byte > 0xf4)) return byteNotation(byte);
  const bytes = (before << 8) | byte;
  const count = 4 - (Math.clz32(bytes) >> 3);
  // The first byte has a leading one for each byte of the character.
  if (count < Math.clz32(~bytes << (32 - 8 * count))) {
    holder.pendingBytes = bytes;
    return "";
  }
  let point = (bytes >> (8 * count - 8)) & (0x7f >> count);
  for (let i = count - 2; i >= 0; i--) point = (point << 6) | ((bytes >> (8 * i)) & 0x3f);
  const isValid = point >= FIRST_OF_LENGTH[count] && point <= 0x10ffff && point >> 11 !== 0x1b;
  return isValid ? String.fromCodePoint(point) : "\ufffd".repeat(count);
}

/** What a cell shows. */
export function textOfCell(glyph: number, style: number): string {
  return textOf(shownGlyph(glyph, style));
}

export function makeCChar(chars: string, attrs: number, pair: number): CChar {
  return Object.freeze({ chars, attrs, pair });
}

export function ccharOfCell(glyph: number, style: number): CChar {
  style = plainStyle(style);
  const isSymbol = shownGlyph(glyph, style) !== glyph;
  const attrs = style & ATTRIBUTES & ~(isSymbol ? A_ALTCHARSET : 0);
  return makeCChar(textOfCell(glyph, style), attrs, style & PAIR);
}

/** A line or symbol gives its `ACS_*` value, and any other character its low byte. */
export function chtypeOfCell(glyph: number, style: number): number {
  const point = pointAt(textOf(glyph), 0);
  const symbol = point > A_CHARTEXT && !(glyph & (HEAD | TAIL)) ? alternateOf(point) : 0;
  return (symbol || point & A_CHARTEXT) | bitsOfStyle(plainStyle(style));
}
