// Questions about the terminal, and about a window's options.
import { A_ALTCHARSET, A_COLOR, A_STANDOUT } from "./attributes.ts";
import { has_colors } from "./color.ts";
import { bitsOfStyle } from "./internal/text/style.ts";
import { currentTerminal } from "./internal/session/current.ts";
import { surfaceOf } from "./internal/window/surface.ts";
import { ERR, type Window } from "./types.ts";

/** The library's name and version. */
export function curses_version(): string {
  return "@x/curses 0.1.0";
}

/** The byte that erases a character in the tty's settings. Where they cannot be read, it is DEL. */
export function erasechar(): number {
  const discipline = currentTerminal().device.tty?.discipline;
  return discipline ? discipline.facts.erase ?? ERR : 0x7f;
}

/** The byte that erases a line in the tty's settings. Where they cannot be read, it is Ctrl-U. */
export function killchar(): number {
  const discipline = currentTerminal().device.tty?.discipline;
  return discipline ? discipline.facts.kill ?? ERR : 0x15;
}

/** The character that erases a character, or null. See {@linkcode erasechar}. */
export function erasewchar(): string | null {
  return erasechar() === ERR ? null : String.fromCharCode(erasechar());
}

/** The character that erases a line, or null. See {@linkcode killchar}. */
export function killwchar(): string | null {
  return killchar() === ERR ? null : String.fromCharCode(killchar());
}

/** The bits a second in the tty's settings, or `ERR` where there are none to read. */
export function baudrate(): number {
  return currentTerminal().device.tty?.discipline?.facts.speed ?? ERR;
}

/** The terminal's `TERM` name. */
export function termname(): string {
  return currentTerminal().setup.type;
}

/** A description of the terminal. With no terminfo to quote, it is the name and the colours. */
export function longname(): string {
  const { type, capabilities: { colors, hasTrueColor } } = currentTerminal().setup;
  return `${type} with ${hasTrueColor ? "24-bit" : colors || "no"} colours`;
}

/** The `A_*` attributes that the terminal shows. */
export function termattrs(): number {
  const { attributes } = currentTerminal().capabilities;
  return attributes | A_STANDOUT | A_ALTCHARSET | (has_colors() ? A_COLOR : 0);
}

/** The `WA_*` attributes that the terminal shows, which are those of {@linkcode termattrs}. */
export function term_attrs(): number {
  return termattrs();
}

/** Whether the terminal can insert and delete characters. */
export function has_ic(): boolean {
  return currentTerminal().capabilities.editsCharacters;
}

/** Whether the terminal can insert and delete lines, or scroll a region instead, as all here can. */
export function has_il(): boolean {
  return Boolean(currentTerminal());
}

/** The attributes and the pair that a window writes with, as one number. It is 0 for null. */
export function getattrs(win: Window | null): number {
  const style = surfaceOf(win)?.style ?? 0;
  return bitsOfStyle(style);
}

/** Whether {@linkcode clearok} is on for a window. */
export function is_cleared(win: Window | null): boolean {
  return surfaceOf(win)?.options.clears ?? false;
}

/** Whether {@linkcode idcok} is on for a window. */
export function is_idcok(win: Window | null): boolean {
  return surfaceOf(win)?.options.movesCharacters ?? false;
}

/** Whether {@linkcode idlok} is on for a window. */
export function is_idlok(win: Window | null): boolean {
  return surfaceOf(win)?.options.movesLines ?? false;
}

/** Whether {@linkcode immedok} is on for a window. */
export function is_immedok(win: Window | null): boolean {
  return surfaceOf(win)?.options.refreshesAtOnce ?? false;
}

/** Whether {@linkcode keypad} is on for a window. */
export function is_keypad(win: Window | null): boolean {
  return surfaceOf(win)?.options.decodesKeys ?? false;
}

/** Whether {@linkcode leaveok} is on for a window. */
export function is_leaveok(win: Window | null): boolean {
  return surfaceOf(win)?.options.leavesCursor ?? false;
}

/** Whether {@linkcode notimeout} is on for a window. */
export function is_notimeout(win: Window | null): boolean {
  return surfaceOf(win)?.options.waitsAfterEscape ?? false;
}

/** Whether {@linkcode scrollok} is on for a window. */
export function is_scrollok(win: Window | null): boolean {
  return surfaceOf(win)?.options.scrolls ?? false;
}

/** Whether {@linkcode syncok} is on for a window. */
export function is_syncok(win: Window | null): boolean {
  return surfaceOf(win)?.options.syncsUp ?? false;
}

/** Whether {@linkcode nodelay} is on for a window. */
export function is_nodelay(win: Window | null): boolean {
  return surfaceOf(win)?.options.readDelay === 0;
}

/** How many milliseconds a read from a window waits, or -1 for no limit. */
export function wgetdelay(win: Window | null): number {
  const delay = surfaceOf(win)?.options.readDelay ?? 0;
  return delay === Infinity ? -1 : delay;
}

/** Whether a window shares the cells of another. */
export function is_subwin(win: Window | null): boolean {
  return wgetparent(win) !== null;
}

/** The window whose cells a subwindow shares, or null. */
export function wgetparent(win: Window | null): Window | null {
  return surfaceOf(win)?.parent ?? null;
}

/** The first and the last line of a window's scrolling region. */
export function wgetscrreg(win: Window | null): [top: number, bottom: number] | null {
  const surface = surfaceOf(win);
  return surface && [surface.regionTop, surface.regionBottom];
}
