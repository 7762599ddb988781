// What one byte of the Unicode table says about a code point. Zero is an ordinary narrow letter.

/** The low bits: the part that the code point plays in a grapheme cluster (UAX #29). */
export const KIND = 0x1f;

export const OTHER = 0;
export const HANGUL_LV = 1;
export const HANGUL_LVT = 2;
export const PICTOGRAPH = 3;
/** Up to this kind, any two code points are two clusters. */
export const CONSONANT = 4;
export const HANGUL_L = 5;
export const PREPEND = 6;
export const REGIONAL = 7;
export const HANGUL_V = 8;
export const HANGUL_T = 9;
/** C0, DEL and C1, which are shown in `unctrl` notation. */
export const CONTROL = 10;
/** Bidi controls and the line and paragraph separators, which would move other cells. */
export const DROPPED = 11;
/** A spacing mark before which UAX #29 breaks, as some of Myanmar's vowels. */
export const LOOSE_MARK = 12;
/** This kind and all after it join whatever comes before them. */
export const EXTEND = 13;
export const LINKER = 14;
export const JOINER = 15;
export const NON_JOINER = 16;
export const SPACING_MARK = 17;

export const TWO_COLUMNS = 0x20;
export const NO_COLUMNS = 0x40;
/** Terminals disagree about its width. */
export const DISPUTED = 0x80;
