// What is known of the terminal without asking it, such as `termname`. query.ts asks the terminal.
import { A_ALTCHARSET, A_COLOR, A_STANDOUT } from "./attributes.ts";
import { has_colors } from "./color.ts";
import { currentTerminal } from "./internal/session/current.ts";
import { ERR } from "./types.ts";

// Programs import these from here too.
export * from "./window_options.ts";

/**
 * The library's name and version.
 *
 * @category The terminal
 */
export function curses_version(): string {
  return "@x/curses 0.1.0";
}

/**
 * The byte that erases a character in the tty's settings. Where they cannot be read, it is DEL.
 *
 * @category The terminal
 */
export function erasechar(): number {
  const discipline = currentTerminal().device.tty?.discipline;
  return discipline ? discipline.facts.erase ?? ERR : 0x7f;
}

/**
 * The byte that erases a line in the tty's settings. Where they cannot be read, it is Ctrl-U.
 *
 * @category The terminal
 */
export function killchar(): number {
  const discipline = currentTerminal().device.tty?.discipline;
  return discipline ? discipline.facts.kill ?? ERR : 0x15;
}

/**
 * The character that erases a character, or null. See {@linkcode erasechar}.
 *
 * @category The terminal
 */
export function erasewchar(): string | null {
  return erasechar() === ERR ? null : String.fromCharCode(erasechar());
}

/**
 * The character that erases a line, or null. See {@linkcode killchar}.
 *
 * @category The terminal
 */
export function killwchar(): string | null {
  return killchar() === ERR ? null : String.fromCharCode(killchar());
}

/**
 * The bits a second in the tty's settings, or `ERR` where there are none to read.
 *
 * @category The terminal
 */
export function baudrate(): number {
  return currentTerminal().device.tty?.discipline?.facts.speed ?? ERR;
}

/**
 * The terminal's `TERM` name.
 *
 * @category The terminal
 */
export function termname(): string {
  return currentTerminal().setup.type;
}

/**
 * A description of the terminal. With no terminfo to quote, it is the name and the colours.
 *
 * @category The terminal
 */
export function longname(): string {
  const { type, capabilities: { colors, hasTrueColor } } = currentTerminal().setup;
  return `${type} with ${hasTrueColor ? "24-bit" : colors || "no"} colours`;
}

/**
 * The `A_*` attributes that the terminal shows.
 *
 * @category The terminal
 */
export function termattrs(): number {
  const { attributes } = currentTerminal().capabilities;
  return attributes | A_STANDOUT | A_ALTCHARSET | (has_colors() ? A_COLOR : 0);
}

/**
 * The `WA_*` attributes that the terminal shows, which are those of {@linkcode termattrs}.
 *
 * @category The terminal
 */
export function term_attrs(): number {
  return termattrs();
}

/**
 * Whether the terminal can insert and delete characters.
 *
 * @category The terminal
 */
export function has_ic(): boolean {
  return currentTerminal().capabilities.editsCharacters;
}

/**
 * Whether the terminal can insert and delete lines, or scroll a region instead, as all here can.
 *
 * @category The terminal
 */
export function has_il(): boolean {
  return Boolean(currentTerminal());
}
