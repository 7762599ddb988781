// Turns the characters that callers pass into glyphs and styles, and cells back into characters.
import { toBits, wrongType } from "../args.ts";
import { A_ALTCHARSET, A_CHARTEXT } from "../../attributes.ts";
import { BARE_MARKS, glyphOf, HEAD, SPACE, TAIL, textOf } from "./glyph.ts";
import { ATTRIBUTES, bitsOfStyle, isPair, PAIR, styleOfBits } from "./style.ts";
import { alternateOf, shownGlyph } from "./symbols.ts";
import type { CChar, ChType, WideChar } from "../../types.ts";
import { clusterAt, controlNotation, isControl, isPlain, propertiesOf } from "./unicode.ts";
import { TWO_COLUMNS } from "./unicode_properties.ts";
import { ACS_BOARD, WACS_BOARD } from "../../acs.ts";

/** A `chtype` or a `cchar_t`. The narrow and the wide functions share their bodies. */
export type Character = ChType | WideChar;

/** The glyph of an argument that has the right type and is no character. */
export const INVALID = -1;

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
  const isValid = isPair(toBits(ch.pair)) && !Number.isNaN(toBits(ch.attrs));
  return isValid ? glyphOfText(ch.chars) : INVALID;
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
export function takeByte(pending: number[], byte: number): string {
  const isContinuation = byte < 0xc0;
  if (!isContinuation) pending.length = 0;
  if (pending.length === 0 && (byte < 0xc2 || byte > 0xf4)) return byteNotation(byte);
  pending.push(byte);
  if (pending.length < Math.clz32(~pending[0] << 24)) return "";
  return new TextDecoder().decode(Uint8Array.from(pending.splice(0)));
}

/** What a cell shows. */
export function textOfCell(glyph: number, style: number): string {
  return textOf(shownGlyph(glyph, style));
}

export function makeCChar(chars: string, attrs: number, pair: number): CChar {
  return Object.freeze({ chars, attrs, pair });
}

export function ccharOfCell(glyph: number, style: number): CChar {
  const isSymbol = shownGlyph(glyph, style) !== glyph;
  const attrs = style & ATTRIBUTES & ~(isSymbol ? A_ALTCHARSET : 0);
  return makeCChar(textOfCell(glyph, style), attrs, style & PAIR);
}

/** A line or symbol gives its `ACS_*` value, and any other character its low byte. */
export function chtypeOfCell(glyph: number, style: number): number {
  const point = textOf(glyph).codePointAt(0)!;
  const symbol = point > A_CHARTEXT && !(glyph & (HEAD | TAIL)) ? alternateOf(point) : 0;
  return (symbol || point & A_CHARTEXT) | bitsOfStyle(style);
}
