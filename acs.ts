// Lines and symbols by name.
import { alternate, wideSymbol } from "./internal/text/symbols.ts";
import type { CChar } from "./types.ts";

/**
 * A solid block: ▮, or `#` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_BLOCK: number = alternate("0");
/**
 * A board of squares: ▒, or `#` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_BOARD: number = alternate("h");
/**
 * A tee on a bottom edge: ┴, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_BTEE: number = alternate("v");
/**
 * A bullet: ·, or `o` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_BULLET: number = alternate("~");
/**
 * A checker board: ▒, or `:` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_CKBOARD: number = alternate("a");
/**
 * An arrow down: ↓, or `v` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_DARROW: number = alternate(".");
/**
 * The degree sign: °, or `'` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_DEGREE: number = alternate("f");
/**
 * A diamond: ◆, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_DIAMOND: number = alternate("`");
/**
 * Greater than or equal: ≥, or `>` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_GEQUAL: number = alternate("z");
/**
 * A horizontal line: ─, or `-` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_HLINE: number = alternate("q");
/**
 * The lantern: ☃, or `#` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_LANTERN: number = alternate("i");
/**
 * An arrow left: ←, or `<` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_LARROW: number = alternate(",");
/**
 * Less than or equal: ≤, or `<` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_LEQUAL: number = alternate("y");
/**
 * A lower left corner: └, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_LLCORNER: number = alternate("m");
/**
 * A lower right corner: ┘, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_LRCORNER: number = alternate("j");
/**
 * A tee on a left edge: ├, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_LTEE: number = alternate("t");
/**
 * Not equal: ≠, or `!` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_NEQUAL: number = alternate("|");
/**
 * Pi: π, or `*` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_PI: number = alternate("{");
/**
 * Plus or minus: ±, or `#` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_PLMINUS: number = alternate("g");
/**
 * A crossing: ┼, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_PLUS: number = alternate("n");
/**
 * An arrow right: →, or `>` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_RARROW: number = alternate("+");
/**
 * A tee on a right edge: ┤, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_RTEE: number = alternate("u");
/**
 * Scan line 1: ⎺, or `-` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_S1: number = alternate("o");
/**
 * Scan line 3: ⎻, or `-` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_S3: number = alternate("p");
/**
 * Scan line 7: ⎼, or `-` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_S7: number = alternate("r");
/**
 * Scan line 9: ⎽, or `_` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_S9: number = alternate("s");
/**
 * The pound sign: £, or `f` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_STERLING: number = alternate("}");
/**
 * A tee on a top edge: ┬, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_TTEE: number = alternate("w");
/**
 * An arrow up: ↑, or `^` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_UARROW: number = alternate("-");
/**
 * An upper left corner: ┌, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_ULCORNER: number = alternate("l");
/**
 * An upper right corner: ┐, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_URCORNER: number = alternate("k");
/**
 * A vertical line: │, or `|` in ASCII.
 *
 * @category Borders and symbols
 */
export const ACS_VLINE: number = alternate("x");

/**
 * A solid block: ▮, or `#` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_BLOCK: CChar = wideSymbol("0");
/**
 * A board of squares: ▒, or `#` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_BOARD: CChar = wideSymbol("h");
/**
 * A tee on a bottom edge: ┴, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_BTEE: CChar = wideSymbol("v");
/**
 * A bullet: ·, or `o` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_BULLET: CChar = wideSymbol("~");
/**
 * A checker board: ▒, or `:` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_CKBOARD: CChar = wideSymbol("a");
/**
 * An arrow down: ↓, or `v` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_DARROW: CChar = wideSymbol(".");
/**
 * The degree sign: °, or `'` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_DEGREE: CChar = wideSymbol("f");
/**
 * A diamond: ◆, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_DIAMOND: CChar = wideSymbol("`");
/**
 * Greater than or equal: ≥, or `>` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_GEQUAL: CChar = wideSymbol("z");
/**
 * A horizontal line: ─, or `-` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_HLINE: CChar = wideSymbol("q");
/**
 * The lantern: ☃, or `#` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_LANTERN: CChar = wideSymbol("i");
/**
 * An arrow left: ←, or `<` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_LARROW: CChar = wideSymbol(",");
/**
 * Less than or equal: ≤, or `<` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_LEQUAL: CChar = wideSymbol("y");
/**
 * A lower left corner: └, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_LLCORNER: CChar = wideSymbol("m");
/**
 * A lower right corner: ┘, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_LRCORNER: CChar = wideSymbol("j");
/**
 * A tee on a left edge: ├, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_LTEE: CChar = wideSymbol("t");
/**
 * Not equal: ≠, or `!` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_NEQUAL: CChar = wideSymbol("|");
/**
 * Pi: π, or `*` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_PI: CChar = wideSymbol("{");
/**
 * Plus or minus: ±, or `#` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_PLMINUS: CChar = wideSymbol("g");
/**
 * A crossing: ┼, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_PLUS: CChar = wideSymbol("n");
/**
 * An arrow right: →, or `>` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_RARROW: CChar = wideSymbol("+");
/**
 * A tee on a right edge: ┤, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_RTEE: CChar = wideSymbol("u");
/**
 * Scan line 1: ⎺, or `-` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_S1: CChar = wideSymbol("o");
/**
 * Scan line 3: ⎻, or `-` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_S3: CChar = wideSymbol("p");
/**
 * Scan line 7: ⎼, or `-` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_S7: CChar = wideSymbol("r");
/**
 * Scan line 9: ⎽, or `_` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_S9: CChar = wideSymbol("s");
/**
 * The pound sign: £, or `f` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_STERLING: CChar = wideSymbol("}");
/**
 * A tee on a top edge: ┬, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_TTEE: CChar = wideSymbol("w");
/**
 * An arrow up: ↑, or `^` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_UARROW: CChar = wideSymbol("-");
/**
 * An upper left corner: ┌, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_ULCORNER: CChar = wideSymbol("l");
/**
 * An upper right corner: ┐, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_URCORNER: CChar = wideSymbol("k");
/**
 * A vertical line: │, or `|` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_VLINE: CChar = wideSymbol("x");
/**
 * An upper left corner, thick: ┏, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_T_ULCORNER: CChar = wideSymbol("L");
/**
 * A lower left corner, thick: ┗, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_T_LLCORNER: CChar = wideSymbol("M");
/**
 * An upper right corner, thick: ┓, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_T_URCORNER: CChar = wideSymbol("K");
/**
 * A lower right corner, thick: ┛, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_T_LRCORNER: CChar = wideSymbol("J");
/**
 * A tee on a left edge, thick: ┣, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_T_LTEE: CChar = wideSymbol("T");
/**
 * A tee on a right edge, thick: ┫, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_T_RTEE: CChar = wideSymbol("U");
/**
 * A tee on a bottom edge, thick: ┻, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_T_BTEE: CChar = wideSymbol("V");
/**
 * A tee on a top edge, thick: ┳, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_T_TTEE: CChar = wideSymbol("W");
/**
 * A horizontal line, thick: ━, or `-` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_T_HLINE: CChar = wideSymbol("Q");
/**
 * A vertical line, thick: ┃, or `|` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_T_VLINE: CChar = wideSymbol("X");
/**
 * A crossing, thick: ╋, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_T_PLUS: CChar = wideSymbol("N");
/**
 * An upper left corner, double: ╔, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_D_ULCORNER: CChar = wideSymbol("C");
/**
 * A lower left corner, double: ╚, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_D_LLCORNER: CChar = wideSymbol("D");
/**
 * An upper right corner, double: ╗, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_D_URCORNER: CChar = wideSymbol("B");
/**
 * A lower right corner, double: ╝, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_D_LRCORNER: CChar = wideSymbol("A");
/**
 * A tee on a left edge, double: ╠, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_D_LTEE: CChar = wideSymbol("F");
/**
 * A tee on a right edge, double: ╣, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_D_RTEE: CChar = wideSymbol("G");
/**
 * A tee on a bottom edge, double: ╩, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_D_BTEE: CChar = wideSymbol("H");
/**
 * A tee on a top edge, double: ╦, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_D_TTEE: CChar = wideSymbol("I");
/**
 * A horizontal line, double: ═, or `-` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_D_HLINE: CChar = wideSymbol("R");
/**
 * A vertical line, double: ║, or `|` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_D_VLINE: CChar = wideSymbol("Y");
/**
 * A crossing, double: ╬, or `+` in ASCII.
 *
 * @category Borders and symbols
 */
export const WACS_D_PLUS: CChar = wideSymbol("E");
