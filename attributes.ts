// The `A_*` and `WA_*` constants. attr.ts has the functions that take them.

/**
 * No attributes.
 *
 * @category Attributes and colour
 */
export const A_NORMAL = 0;
/**
 * The bits of a `chtype` that hold its character.
 *
 * @category Attributes and colour
 */
export const A_CHARTEXT = 0xff;
/**
 * The bits of a `chtype` that hold its colour pair.
 *
 * @category Attributes and colour
 */
export const A_COLOR = 0xff00;
/**
 * The bits of a `chtype` that hold its attributes and colour pair.
 *
 * @category Attributes and colour
 */
export const A_ATTRIBUTES: number = ~0xff;
/**
 * The terminal's best highlight, which is reverse video.
 *
 * @category Attributes and colour
 */
export const A_STANDOUT: number = 1 << 16;
/**
 * Underlined.
 *
 * @category Attributes and colour
 */
export const A_UNDERLINE: number = 1 << 17;
/**
 * Foreground and background swapped.
 *
 * @category Attributes and colour
 */
export const A_REVERSE: number = 1 << 18;
/**
 * Blinking.
 *
 * @category Attributes and colour
 */
export const A_BLINK: number = 1 << 19;
/**
 * Half bright.
 *
 * @category Attributes and colour
 */
export const A_DIM: number = 1 << 20;
/**
 * Bold.
 *
 * @category Attributes and colour
 */
export const A_BOLD: number = 1 << 21;
/**
 * The character is a letter that stands for a line or a symbol, as in the `ACS_*` values.
 *
 * @category Attributes and colour
 */
export const A_ALTCHARSET: number = 1 << 22;
/**
 * Invisible.
 *
 * @category Attributes and colour
 */
export const A_INVIS: number = 1 << 23;
/**
 * Protected. A cell keeps it, and no terminal shows it.
 *
 * @category Attributes and colour
 */
export const A_PROTECT: number = 1 << 24;
/**
 * Struck out. ncurses has no such attribute; this is the bit of its unused `A_HORIZONTAL`.
 *
 * @category Attributes and colour
 */
export const A_STRIKEOUT: number = 1 << 25;
/**
 * Italic.
 *
 * @category Attributes and colour
 */
export const A_ITALIC: number = 1 << 31;
/**
 * X/Open's name for {@linkcode A_NORMAL}.
 *
 * @category Attributes and colour
 */
export const WA_NORMAL: number = A_NORMAL;
/**
 * X/Open's name for {@linkcode A_ATTRIBUTES}.
 *
 * @category Attributes and colour
 */
export const WA_ATTRIBUTES: number = A_ATTRIBUTES;
/**
 * X/Open's name for {@linkcode A_STANDOUT}.
 *
 * @category Attributes and colour
 */
export const WA_STANDOUT: number = A_STANDOUT;
/**
 * X/Open's name for {@linkcode A_UNDERLINE}.
 *
 * @category Attributes and colour
 */
export const WA_UNDERLINE: number = A_UNDERLINE;
/**
 * X/Open's name for {@linkcode A_REVERSE}.
 *
 * @category Attributes and colour
 */
export const WA_REVERSE: number = A_REVERSE;
/**
 * X/Open's name for {@linkcode A_BLINK}.
 *
 * @category Attributes and colour
 */
export const WA_BLINK: number = A_BLINK;
/**
 * X/Open's name for {@linkcode A_DIM}.
 *
 * @category Attributes and colour
 */
export const WA_DIM: number = A_DIM;
/**
 * X/Open's name for {@linkcode A_BOLD}.
 *
 * @category Attributes and colour
 */
export const WA_BOLD: number = A_BOLD;
/**
 * X/Open's name for {@linkcode A_ALTCHARSET}.
 *
 * @category Attributes and colour
 */
export const WA_ALTCHARSET: number = A_ALTCHARSET;
/**
 * X/Open's name for {@linkcode A_INVIS}.
 *
 * @category Attributes and colour
 */
export const WA_INVIS: number = A_INVIS;
/**
 * X/Open's name for {@linkcode A_PROTECT}.
 *
 * @category Attributes and colour
 */
export const WA_PROTECT: number = A_PROTECT;
/**
 * X/Open's name for {@linkcode A_ITALIC}.
 *
 * @category Attributes and colour
 */
export const WA_ITALIC: number = A_ITALIC;
