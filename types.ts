// The types and results that every part of the interface shares.

/**
 * The result of a call that worked.
 *
 * @category Basic types
 */
export const OK = 0;

/**
 * The result of a call that failed.
 *
 * @category Basic types
 */
export const ERR: -1 = -1;

/**
 * C's name for `true`.
 *
 * @category Basic types
 */
export const TRUE = true;

/**
 * C's name for `false`.
 *
 * @category Basic types
 */
export const FALSE = false;

/**
 * {@linkcode OK} or {@linkcode ERR}.
 *
 * @category Basic types
 */
export type Status = typeof OK | typeof ERR;

/**
 * A window, subwindow or pad: C's `WINDOW *`. It is opaque, and acts as `null` once deleted.
 *
 * @category Basic types
 */
export interface Window {
  /** Tells a window from other objects. */
  readonly [Symbol.toStringTag]: "Window";
}

/**
 * A terminal and its windows: C's `SCREEN *`. It is opaque.
 *
 * @category Basic types
 */
export interface Screen {
  /** Tells a screen from other objects. */
  readonly [Symbol.toStringTag]: "Screen";
}

/**
 * C's `chtype`: a byte, `A_*` attributes and a colour pair joined with `|`. A string of one
 * character, which may be wide, does as well.
 *
 * @category Basic types
 */
export type ChType = number | string;

/**
 * C's `cchar_t`: one grapheme cluster and its rendition. {@linkcode setcchar} makes one.
 *
 * @category Basic types
 */
export interface CChar {
  /** A character and whatever combines with it. */
  readonly chars: string;
  /** `A_*` attributes, without colour bits. */
  readonly attrs: number;
  /** The colour pair. */
  readonly pair: number;
}

/**
 * An argument for C's `cchar_t *`: a {@linkcode CChar}, or a string of one character.
 *
 * @category Basic types
 */
export type WideChar = CChar | string;

/**
 * Where a screen's bytes go: the `WriterSync` of `@std/io`.
 *
 * @category Basic types
 */
export interface Writer {
  /** Takes some or all of the bytes, which are reused afterwards, and returns how many. */
  writeSync(bytes: Uint8Array): number;
}

/**
 * Where a screen's keys come from: the `ReaderSync` of `@std/io`.
 *
 * @category Basic types
 */
export interface Reader {
  /** Fills the start of `bytes`. Returns how many it read, 0 for none yet, or null at the end. */
  readSync(bytes: Uint8Array): number | null;
}
