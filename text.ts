// Complex characters, and measuring text.
import { toBits, toFlag, toInt, toIntOrInfinity, toText, wrongType } from "./internal/args.ts";
import { Ansi, type Rendition } from "./internal/text/ansi.ts";
import { byteNotation, glyphOfCharacter, INVALID, makeCChar } from "./internal/text/character.ts";
import { currentMetrics, currentScreen } from "./internal/session/current.ts";
import { textOf } from "./internal/text/glyph.ts";
import { resolveMoves } from "./internal/text/resolve.ts";
import { ATTRIBUTES, PAIR, styleOfBits } from "./internal/text/style.ts";
import { type CChar, type ChType, ERR, OK, type Status, type WideChar } from "./types.ts";
import { clusterAt, controlNotation, isControl } from "./internal/text/unicode.ts";
import { measure } from "./internal/text/walker.ts";
import { wrap } from "./internal/text/wrap.ts";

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
 * @category Measuring text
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

/**
 * The parts of a complex character.
 *
 * @category Measuring text
 */
export function getcchar(wch: WideChar): [chars: string, attrs: number, pair: number] {
  const { chars, attrs, pair } = typeof wch === "string" ? setcchar(wch) : wch;
  return [toText(chars), attrs, pair];
}

/**
 * A printable form of a character: `^A` for a C0 control, `^?` for DEL, `~A` for a C1 control and
 * `M-a` for a byte above those. Null for a value that is no character.
 *
 * @example Spell out a control
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(curses.unctrl("\x1b"), "^[");
 * ```
 *
 * @category Measuring text
 */
export function unctrl(ch: ChType): string | null {
  const glyph = glyphOfCharacter(ch);
  if (glyph === INVALID) return null;
  if (typeof ch === "number") return byteNotation(glyph);
  return isControl(glyph) ? controlNotation(glyph) : textOf(glyph);
}

/**
 * A printable form of a complex character, such as `^A` for a control. See {@linkcode unctrl}.
 *
 * @category Measuring text
 */
export function wunctrl(wch: WideChar | null): string | null {
  return glyphOfCharacter(wch) === INVALID ? null : unctrl(getcchar(wch!)[0]);
}

/**
 * Options for {@linkcode wcswidth}, {@linkcode wcstruncate} and {@linkcode wcswrap}.
 *
 * @category Measuring text
 */
export interface TextOptions {
  /**
   * Whether the text is for {@linkcode waddansi}, so that its sequences take no columns. Its
   * overstrike, returns, moves and erasures are then carried out first, tabs count as they are drawn,
   * and the width is that of the widest line.
   *
   * @default {false}
   */
  ansi?: boolean;
}

/** As a callback of `map`, a function gets an index or an array here. */
function hasSequences(options: TextOptions | undefined): boolean {
  if (typeof options === "symbol") throw wrongType("options", options);
  return toFlag(options?.ansi ?? false);
}

/**
 * How many columns the text takes in a window. It needs no screen. Every control counts as 2, the
 * width of its {@linkcode unctrl} form, so split lines and expand tabs first, as
 * {@linkcode wcswrap} does. With `{ ansi: true }`, the text is measured as {@linkcode waddansi}
 * draws it.
 *
 * @example Wide characters, marks and emoji
 * ```ts
 * import { wcswidth } from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(wcswidth("日本 e\u0301 👍🏽"), 9);
 * assertEquals(wcswidth("\x1b[31mred\x1b[m", { ansi: true }), 3);
 * ```
 *
 * @category Measuring text
 */
export function wcswidth(text: string, options: TextOptions | undefined): number;
/**
 * How many columns plain text takes. This form suits a callback of `map`.
 *
 * @category Measuring text
 */
export function wcswidth(text: string): number;
export function wcswidth(text: string, options?: TextOptions): number {
  const metrics = currentMetrics();
  return hasSequences(options)
    ? measure(resolveMoves(toText(text), metrics), Infinity, metrics, new Ansi()).width
    : measure(toText(text), Infinity, { ...metrics, tabSize: 0 }).width;
}

/**
 * The longest start of the text that fits into `columns`, in whole grapheme clusters. With a tab in it,
 * the result fits both as it is drawn from the start of a row and as {@linkcode wcswidth} counts it.
 * With `{ ansi: true }`, a rendition or a link that the cut leaves open is closed.
 *
 * @example Fit a title
 * ```ts
 * import { wcstruncate } from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(wcstruncate("日本語", 5), "日本");
 * ```
 *
 * @category Measuring text
 */
export function wcstruncate(
  text: string,
  columns: number,
  options: TextOptions | undefined,
): string;
/**
 * The longest start of plain text that fits into `columns`.
 *
 * @category Measuring text
 */
export function wcstruncate(text: string, columns: number): string;
export function wcstruncate(text: string, columns: number, options?: TextOptions): string {
  const limit = toIntOrInfinity(columns) >= 0 ? toIntOrInfinity(columns) : -1;
  const metrics = currentMetrics();
  if (!hasSequences(options)) {
    const drawn = toText(text).slice(0, measure(text, limit, metrics).end);
    return drawn.includes("\t")
      ? drawn.slice(0, measure(drawn, limit, { ...metrics, tabSize: 0 }).end)
      : drawn;
  }
  const [resolved, ansi] = [resolveMoves(toText(text), metrics), new Ansi()];
  const { end } = measure(resolved, limit, metrics, ansi);
  return resolved.slice(0, end) + (end < resolved.length ? ansi.closing : "");
}

/**
 * The rows of the text, wrapped to `cols` columns. It needs no screen.
 *
 * It breaks at spaces, which it drops there; after hyphens; between CJK characters, but not before
 * closing or after opening punctuation; and between Thai, Lao, Khmer and Myanmar words. It cuts a
 * word only if that is wider than a row. LF and CRLF end a row, and tabs are expanded. Only a single
 * character that is wider than `cols` makes a row that is wider.
 *
 * With `{ ansi: true }`, each row opens the rendition and the link that it starts in, and closes
 * those that it ends in.
 *
 * @example Wrap a sentence
 * ```ts
 * import { wcswrap } from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(wcswrap("a well-known fact", 8), ["a well-", "known", "fact"]);
 * ```
 *
 * @returns No rows if `cols` is less than 1.
 * @category Measuring text
 */
export function wcswrap(text: string, cols: number, options: TextOptions = {}): string[] {
  const [limit, isAnsi] = [
    toInt(cols === Infinity ? Number.MAX_VALUE : cols),
    hasSequences(options),
  ];
  toText(text);
  const metrics = currentMetrics();
  if (!(limit >= 1)) return [];
  const fills: Rendition[] = [];
  return wrap(isAnsi ? resolveMoves(text, metrics, fills) : text, limit, metrics, isAnsi, fills);
}

/**
 * Sets the distance between the current screen's tab stops, which is 8 at first.
 *
 * @example Put a tab stop at every fourth column
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 6 });
 * curses.set_tabsize(4);
 * curses.addstr("a\tb");
 * assertEquals(curses.snapshot(curses.stdscr), ["a   b "]);
 * ```
 *
 * @returns `ERR` for a size below 1.
 * @category Measuring text
 */
export function set_tabsize(size: number): Status {
  size = toInt(size);
  if (!(size >= 1)) return ERR;
  currentScreen().terminal.metrics.tabSize = size;
  currentScreen().updateBindings();
  return OK;
}
