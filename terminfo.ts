// The questions of terminfo and termcap, answered from what the library knows. No file is read.
import { toBits, toFlag, toInt, toText, wrongType } from "./internal/args.ts";
import { capabilitiesOf, DEFAULT_TERMINAL } from "./internal/render/capabilities.ts";
import { type Entry, entryOf } from "./internal/render/terminfo_entry.ts";
import { expand, fromTermcap } from "./internal/render/parameters.ts";
import { peekScreen } from "./internal/session/current.ts";
import type { ScreenState } from "./internal/session/screen_state.ts";
import { screenSize } from "./tty/environment.ts";
import { environment, reportedSize, writeToStdout } from "./tty/open.ts";
import { ERR, OK, type Status } from "./types.ts";

/** What {@linkcode setupterm} chose. It counts until another screen is the current one. */
let chosen: { entry: Entry; screen: ScreenState | null } | null = null;
/** The last screen's, and what it was made of. */
let latest = { entry: {} as Entry, source: "" };
let hasExtendedNames = true;

function currentEntry(): Entry {
  const screen = peekScreen();
  if (chosen && (!screen || chosen.screen === screen)) return chosen.entry;
  if (!screen) return {};
  const { capabilities, lines, cols, setup: { type, wantsColor } } = screen.terminal;
  const parts = [type === "dumb" ? null : capabilities, wantsColor, { lines, cols }] as const;
  const source = JSON.stringify(parts);
  if (source !== latest.source) latest = { entry: entryOf(...parts), source };
  return latest.entry;
}

/** @param side 0 for a name of terminfo, and 1 for one of termcap. */
function lookUp(name: string, side: 0 | 1): Entry[string] | undefined {
  if (toText(name) === "") return undefined;
  const entry = currentEntry();
  const isIt = (names: string): boolean =>
    names.includes(":") ? names.split(":")[side] === name : hasExtendedNames && names === name;
  return entry[Object.keys(entry).find(isIt) ?? ""];
}

function sequenceOf(name: string, side: 0 | 1): string | null {
  const value = lookUp(name, side);
  return typeof value === "string" && value || null;
}

/**
 * Has {@linkcode tigetstr} and its kin describe a terminal, with no screen. Opening a screen does
 * the same. A name that is not known gets what nearly all terminals do.
 *
 * @example The sequence of Ctrl-Left, and a move
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.setupterm("xterm");
 * assertEquals(curses.tigetstr("kLFT5"), "\x1b[1;5D");
 * assertEquals(curses.tparm(curses.tigetstr("cup"), 4, 9), "\x1b[5;10H");
 * ```
 *
 * @param type A `TERM` name, or null for the user's terminal.
 * @param fd It is ignored: the size is that of the user's terminal.
 * @returns `ERR` for an empty name.
 * @category The terminal
 */
export function setupterm(type: string | null = null, fd: number = 1): Status {
  const variable = environment();
  const users = variable("TERM") || DEFAULT_TERMINAL;
  type = toText(type ?? users);
  if (Number.isNaN(toInt(fd)) || type === "") return ERR;
  const capabilities = type === "dumb"
    ? null
    : capabilitiesOf(type, type === users ? variable : undefined);
  const size = screenSize(reportedSize(), variable);
  chosen = { entry: entryOf(capabilities, true, size), screen: peekScreen() };
  return OK;
}

/**
 * Forgets what {@linkcode setupterm} chose. It gives `ERR` if there is nothing to ask either way.
 *
 * @category The terminal
 */
export function del_curterm(): Status {
  const status = chosen || peekScreen() ? OK : ERR;
  chosen = null;
  return status;
}

/**
 * 1 if the terminal has a flag, such as `bce`; 0 if it is absent; and -1 if the name is no flag's.
 *
 * @example Ask whether erasing uses the background colour
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.setupterm("xterm");
 * assertEquals(curses.tigetflag("bce"), 1);
 * ```
 *
 * @category The terminal
 */
export function tigetflag(name: string): number {
  const value = lookUp(name, 0);
  return typeof value === "boolean" ? Number(value) : -1;
}

/**
 * A number of the terminal, such as `colors`; -1 if it is absent; and -2 if the name is no number's.
 *
 * @example Ask for the number of colours
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.setupterm("xterm-256color");
 * assertEquals(curses.tigetnum("colors"), 256);
 * ```
 *
 * @category The terminal
 */
export function tigetnum(name: string): number {
  const value = lookUp(name, 0);
  return typeof value === "number" ? value : -2;
}

/**
 * A sequence of the terminal, such as `smcup`, `tsl` or `kLFT5`, or null if the library knows none.
 * There is no `smkx`, and keys are as the terminal sends them without it.
 *
 * @example Ask for the sequence that erases a line
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.setupterm("xterm");
 * assertEquals(curses.tigetstr("el"), "\x1b[K");
 * ```
 *
 * @category The terminal
 */
export function tigetstr(name: string): string | null {
  return sequenceOf(name, 0);
}

/**
 * Puts up to nine parameters into a string of terminfo.
 *
 * @example Make a cursor move
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.setupterm("xterm");
 * assertEquals(curses.tparm(curses.tigetstr("cup"), 2, 5), "\x1b[3;6H");
 * ```
 *
 * @returns Null for null, for a malformed string, and for a number that is not finite.
 * @category The terminal
 */
export function tparm(text: string | null, ...parameters: (number | string)[]): string | null {
  const given = parameters.map((one) => typeof one === "string" ? one : toBits(one));
  if (text === null) return null;
  toText(text);
  return given.some(Number.isNaN) ? null : expand(text, given);
}

/**
 * Puts parameters into a string of terminfo. It is the newer name of {@linkcode tparm}.
 *
 * @category The terminal
 */
export const tiparm: typeof tparm = tparm;

/**
 * Sends a program's own sequence as it is, which only this and {@linkcode putp} do. So never pass it
 * a user's text. Padding such as `$<5>` is left out. The next refresh paints the whole screen
 * again; a mode that the sequence sets is the program's to end.
 *
 * @example Collect the bytes of a sequence
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * const bytes: number[] = [];
 * curses.tputs("\x07$<5>", 1, (byte) => bytes.push(byte));
 * assertEquals(bytes, [7]);
 * ```
 *
 * @param lines It is ignored, since no padding is sent.
 * @param putc It gets each byte of UTF-8, in place of the current screen's terminal, or with no
 * screen standard output.
 * @returns `ERR` for null, and if the terminal is gone.
 * @category The terminal
 */
export function tputs(
  text: string | null,
  lines: number = 1,
  putc?: (byte: number) => unknown,
): Status {
  const plain = toText(text ?? "").replace(/\$<(?=\.?\d)\d*(\.\d*)?[*/]{0,2}>/g, "");
  if (putc !== undefined && typeof putc !== "function") throw wrongType("a function", putc);
  if (Number.isNaN(toInt(lines)) || text === null) return ERR;
  const screen = peekScreen();
  // The task of `suspend` may write to the terminal, but nothing may while another screen has it.
  const terminal = screen?.isAway && !screen.isSuspended ? null : screen?.terminal;
  if (screen && !putc) return terminal?.sendForeign(plain) ?? OK;
  const bytes = new TextEncoder().encode(plain);
  if (!putc) return writeToStdout(bytes) ? OK : ERR;
  // It may well write to the terminal.
  terminal?.sendForeign("");
  for (const byte of bytes) putc(byte);
  return OK;
}

/**
 * Sends a program's own sequence as it is, which only this and {@linkcode tputs} do.
 *
 * @category The terminal
 */
export function putp(text: string | null): Status {
  return tputs(text);
}

/**
 * Has {@linkcode tgetstr} and its kin describe a terminal, as {@linkcode setupterm} does.
 *
 * @example Ask by termcap's names
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.tgetent("xterm");
 * assertEquals([curses.tgetflag("am"), curses.tgetnum("Co"), curses.tgetstr("ce")], [1, 8, "\x1b[K"]);
 * ```
 *
 * @param type A `TERM` name, or null for the user's terminal.
 * @param named The name, for a call that keeps C's buffer before it.
 * @returns 1, or 0 for an empty name.
 * @category The terminal
 */
export function tgetent(type: string | null = null, named: string | null = type): number {
  toText(type ?? "");
  return Number(setupterm(named) === OK);
}

/**
 * 1 if the terminal has a flag by its name in termcap, such as `am`, and otherwise 0.
 *
 * @category The terminal
 */
export function tgetflag(id: string): number {
  return Number(lookUp(id, 1) === true);
}

/**
 * A number by its name in termcap, such as `co`, or -1.
 *
 * @category The terminal
 */
export function tgetnum(id: string): number {
  const value = lookUp(id, 1);
  return typeof value === "number" ? value : -1;
}

/**
 * A sequence by its name in termcap, such as `cm`, or null.
 *
 * @category The terminal
 */
export function tgetstr(id: string): string | null {
  return sequenceOf(id, 1);
}

/**
 * Puts a column and a row, in that order, into a string such as `cm`. See {@linkcode tparm}.
 *
 * @category The terminal
 */
export function tgoto(text: string | null, x: number, y: number): string | null {
  return tparm(text === null ? text : fromTermcap(toText(text)), toInt(y), toInt(x));
}

/**
 * Says whether names beyond the standard, such as `kLFT5`, are known. It returns 1 if they were.
 *
 * @category The terminal
 */
export function use_extended_names(on: boolean): number {
  const previous = Number(hasExtendedNames);
  hasExtendedNames = toFlag(on);
  return previous;
}
