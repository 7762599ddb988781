// Reads back a window's options, such as `is_keypad` and `wgetparent`.
import { bitsOfStyle } from "./internal/text/style.ts";
import { surfaceOf } from "./internal/window/surface.ts";
import type { Window } from "./types.ts";

/**
 * The attributes and the pair that a window writes with, as one number. It is 0 for null.
 *
 * @category Windows
 */
export function getattrs(win: Window | null): number {
  const style = surfaceOf(win)?.style ?? 0;
  return bitsOfStyle(style);
}

/**
 * Whether {@linkcode clearok} is on for a window.
 *
 * @category Windows
 */
export function is_cleared(win: Window | null): boolean {
  return surfaceOf(win)?.options.clears ?? false;
}

/**
 * Whether {@linkcode idcok} is on for a window.
 *
 * @category Windows
 */
export function is_idcok(win: Window | null): boolean {
  return surfaceOf(win)?.options.movesCharacters ?? false;
}

/**
 * Whether {@linkcode idlok} is on for a window.
 *
 * @category Windows
 */
export function is_idlok(win: Window | null): boolean {
  return surfaceOf(win)?.options.movesLines ?? false;
}

/**
 * Whether {@linkcode immedok} is on for a window.
 *
 * @category Windows
 */
export function is_immedok(win: Window | null): boolean {
  return surfaceOf(win)?.options.refreshesAtOnce ?? false;
}

/**
 * Whether {@linkcode keypad} is on for a window.
 *
 * @category Windows
 */
export function is_keypad(win: Window | null): boolean {
  return surfaceOf(win)?.options.decodesKeys ?? false;
}

/**
 * Whether {@linkcode leaveok} is on for a window.
 *
 * @category Windows
 */
export function is_leaveok(win: Window | null): boolean {
  return surfaceOf(win)?.options.leavesCursor ?? false;
}

/**
 * Whether {@linkcode notimeout} is on for a window.
 *
 * @category Windows
 */
export function is_notimeout(win: Window | null): boolean {
  return surfaceOf(win)?.options.waitsAfterEscape ?? false;
}

/**
 * Whether {@linkcode scrollok} is on for a window.
 *
 * @category Windows
 */
export function is_scrollok(win: Window | null): boolean {
  return surfaceOf(win)?.options.scrolls ?? false;
}

/**
 * Whether {@linkcode syncok} is on for a window.
 *
 * @category Windows
 */
export function is_syncok(win: Window | null): boolean {
  return surfaceOf(win)?.options.syncsUp ?? false;
}

/**
 * Whether {@linkcode nodelay} is on for a window.
 *
 * @category Windows
 */
export function is_nodelay(win: Window | null): boolean {
  return surfaceOf(win)?.options.readDelay === 0;
}

/**
 * How many milliseconds a read from a window waits, or -1 for no limit.
 *
 * @category Windows
 */
export function wgetdelay(win: Window | null): number {
  const delay = surfaceOf(win)?.options.readDelay ?? 0;
  return delay === Infinity ? -1 : delay;
}

/**
 * Whether a window shares the cells of another.
 *
 * @category Windows
 */
export function is_subwin(win: Window | null): boolean {
  return wgetparent(win) !== null;
}

/**
 * The window whose cells a subwindow shares, or null.
 *
 * @category Windows
 */
export function wgetparent(win: Window | null): Window | null {
  return surfaceOf(win)?.parent ?? null;
}

/**
 * The first and the last line of a window's scrolling region.
 *
 * @category Windows
 */
export function wgetscrreg(win: Window | null): [top: number, bottom: number] | null {
  const surface = surfaceOf(win);
  return surface && [surface.regionTop, surface.regionBottom];
}
