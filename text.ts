// Complex characters, and measuring text.
import { toBits, toInt, toText } from "./internal/args.ts";
import { byteNotation, glyphOfCharacter, INVALID, makeCChar } from "./internal/text/character.ts";
import { currentStage, makeCurrent } from "./internal/window/current.ts";
import { textOf } from "./internal/text/glyph.ts";
import { ATTRIBUTES, PAIR, styleOfBits } from "./internal/text/style.ts";
import { type CChar, type ChType, ERR, OK, type Status, type WideChar } from "./types.ts";
import { clusterAt, controlNotation, isControl, measure } from "./internal/text/unicode.ts";

/**
 * Makes a complex character of the first grapheme cluster in `chars`.
 *
 * @example A bold letter with an accent
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 2 });
 * const wch = curses.setcchar("e\u0301", curses.A_BOLD);
 * assertEquals(curses.getcchar(wch), ["e\u0301", curses.A_BOLD, 0]);
 * ```
 *
 * @param attrs `A_*` attributes. A `COLOR_PAIR` among them counts if `pair` is 0.
 * @param pair Drawing a character whose pair is outside 0 to 32,767 gives `ERR`.
 */
export function setcchar(chars: string, attrs: number = 0, pair: number = 0): CChar {
  const bits = toBits(attrs);
  pair = Number.isNaN(bits) ? NaN : toInt(pair);
  return makeCChar(
    clusterAt(toText(chars), 0).chars,
    bits & ATTRIBUTES,
    pair === 0 ? styleOfBits(bits) & PAIR : pair,
  );
}

/** The parts of a complex character. */
export function getcchar(wch: WideChar): [chars: string, attrs: number, pair: number] {
  const { chars, attrs, pair } = typeof wch === "string" ? setcchar(wch) : wch;
  return [toText(chars), attrs, pair];
}

/**
 * A printable form of a character: `^A` for a C0 control, `^?` for DEL, `~A` for a C1 control and
 * `M-a` for a byte above those. Null for a value that is no character.
 */
export function unctrl(ch: ChType): string | null {
  const glyph = glyphOfCharacter(ch);
  if (glyph === INVALID) return null;
  if (typeof ch === "number") return byteNotation(glyph);
  return isControl(glyph) ? controlNotation(glyph) : textOf(glyph);
}

/** A printable form of a complex character, such as `^A` for a control. See {@linkcode unctrl}. */
export function wunctrl(wch: WideChar | null): string | null {
  return glyphOfCharacter(wch) === INVALID ? null : unctrl(getcchar(wch!)[0]);
}

/**
 * How many columns the text takes in a window. It needs no screen. Every control counts as 2, the
 * width of its {@linkcode unctrl} form, so split lines and expand tabs first.
 *
 * @example Wide characters, marks and emoji
 * ```ts
 * import { wcswidth } from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(wcswidth("日本 e\u0301 👍🏽"), 9);
 * ```
 */
export function wcswidth(text: string): number {
  return measure(toText(text), Infinity).width;
}

/**
 * The longest start of the text that fits into `columns`, in whole grapheme clusters.
 *
 * @example Fit a title
 * ```ts
 * import { wcstruncate } from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(wcstruncate("日本語", 5), "日本");
 * ```
 */
export function wcstruncate(text: string, columns: number): string {
  const limit = columns === Infinity ? columns : toInt(columns);
  return toText(text).slice(0, limit >= 0 ? measure(text, limit).end : 0);
}

/** Sets the distance between the current screen's tab stops, which is 8 at first. */
export function set_tabsize(size: number): Status {
  size = toInt(size);
  if (!(size >= 1)) return ERR;
  currentStage().terminal.tabSize = size;
  makeCurrent(currentStage());
  return OK;
}
