// How keys are read.
import { toFlag, toInt } from "./internal/args.ts";
import { currentTerminal, peekScreen, stdscr } from "./internal/session/current.ts";
import type { InputMode } from "./internal/io/device.ts";
import { escapeDelay } from "./internal/input/keyboard.ts";
import type { KeyReader } from "./internal/terminal/key_reader.ts";
import { setOption, surfaceOf } from "./internal/window/surface.ts";
import { ERR, OK, type Status, type Window } from "./types.ts";

/**
 * How many milliseconds an Esc waits for the rest of a sequence. {@linkcode set_escdelay} changes
 * it.
 *
 * @category Keyboard
 */
export let ESCDELAY: number = escapeDelay.milliseconds;

function setMode(mode: InputMode): Status {
  currentTerminal().reader.setMode(mode);
  return OK;
}

/**
 * Delivers each key as it is typed. Ctrl-C and Ctrl-Z still send their signals.
 *
 * @category Keyboard
 */
export function cbreak(): Status {
  return setMode("cbreak");
}

/**
 * Delivers keys only once Return ends the line, with the terminal's own line editing.
 *
 * @category Keyboard
 */
export function nocbreak(): Status {
  return setMode("line");
}

/**
 * Delivers each key as it is typed, and makes Ctrl-C, Ctrl-Z, Ctrl-S and their kin keys like any
 * other.
 *
 * @example Read Ctrl-C as a key
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 * import { Buffer } from "@std/io";
 *
 * const typed = new Buffer(new TextEncoder().encode("\x03"));
 * curses.newterm("xterm", new Buffer(), typed, { lines: 1, cols: 3 });
 * curses.raw();
 * assertEquals(curses.keyname(curses.getch()), "^C");
 * ```
 *
 * @category Keyboard
 */
export function raw(): Status {
  return setMode("raw");
}

/**
 * Delivers keys only once Return ends the line, with the signal keys working again. See
 * {@linkcode nocbreak}.
 *
 * @category Keyboard
 */
export function noraw(): Status {
  return setMode("line");
}

/**
 * Delivers each key as it is typed, and has every read give up after 1 to 255 tenths of a second.
 *
 * @example Give up after a tenth of a second
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * curses.halfdelay(1);
 * assertEquals(curses.getch(), curses.ERR);
 * ```
 *
 * @returns `ERR` for a time outside 1 to 255.
 * @category Keyboard
 */
export function halfdelay(tenths: number): Status {
  tenths = toInt(tenths);
  if (!(tenths >= 1 && tenths <= 255)) return ERR;
  cbreak();
  currentTerminal().reader.halfDelay = 100 * tenths;
  return OK;
}

function setFlag(name: "echoes" | "mapsReturn", on: boolean): Status {
  currentTerminal().reader[name] = on;
  return OK;
}

/**
 * Has a read show its character in the window, as it does at first.
 *
 * @example Show what is typed
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 * import { Buffer } from "@std/io";
 *
 * const typed = new Buffer(new TextEncoder().encode("a"));
 * curses.newterm("xterm", new Buffer(), typed, { lines: 1, cols: 4 });
 * curses.echo();
 * curses.getch();
 * assertEquals(curses.snapshot(curses.stdscr), ["a   "]);
 * ```
 *
 * @category Keyboard
 */
export function echo(): Status {
  return setFlag("echoes", true);
}

/**
 * Has a read show nothing.
 *
 * @example Read a key without showing it
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 * import { Buffer } from "@std/io";
 *
 * const typed = new Buffer(new TextEncoder().encode("a"));
 * curses.newterm("xterm", new Buffer(), typed, { lines: 1, cols: 2 });
 * curses.noecho();
 * assertEquals(curses.get_wch(), "a");
 * assertEquals(curses.snapshot(curses.stdscr), ["  "]);
 * ```
 *
 * @category Keyboard
 */
export function noecho(): Status {
  return setFlag("echoes", false);
}

/**
 * Has Return read as a newline, as it does at first.
 *
 * @example Read Return as a newline
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 * import { Buffer } from "@std/io";
 *
 * const typed = new Buffer(new TextEncoder().encode("\r"));
 * curses.newterm("xterm", new Buffer(), typed);
 * curses.nl();
 * assertEquals(curses.get_wch(), "\n");
 * ```
 *
 * @category Keyboard
 */
export function nl(): Status {
  return setFlag("mapsReturn", true);
}

/**
 * Has Return read as a carriage return.
 *
 * @example Tell Return from Ctrl-J
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 * import { Buffer } from "@std/io";
 *
 * const typed = new Buffer(new TextEncoder().encode("\r"));
 * curses.newterm("xterm", new Buffer(), typed, { lines: 1, cols: 1 });
 * curses.nonl();
 * assertEquals(curses.get_wch(), "\r");
 * ```
 *
 * @category Keyboard
 */
export function nonl(): Status {
  return setFlag("mapsReturn", false);
}

/**
 * Has reads from the window give arrows, function keys and the mouse as `KEY_*` codes, instead of
 * the bytes that the terminal sends. It is off at first.
 *
 * @example Read an arrow as one key
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 * import { Buffer } from "@std/io";
 *
 * curses.newterm("xterm", new Buffer(), new Buffer(new TextEncoder().encode("\x1b[D")));
 * curses.keypad(curses.stdscr, true);
 * assertEquals(curses.getch(), curses.KEY_LEFT);
 * ```
 *
 * @category Keyboard
 */
export function keypad(win: Window | null, on: boolean): Status {
  return setOption(win, "decodesKeys", on);
}

/**
 * Has reads from the window give `ERR` after waiting this many milliseconds, or wait for ever if
 * that is negative. Such a read needs `--allow-ffi`.
 *
 * @example Poll for a key
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * curses.wtimeout(curses.stdscr, 0);
 * assertEquals(curses.getch(), curses.ERR);
 * ```
 *
 * @category Keyboard
 */
export function wtimeout(win: Window | null, milliseconds: number): Status {
  const surface = surfaceOf(win);
  milliseconds = toInt(milliseconds);
  if (!surface || Number.isNaN(milliseconds)) return ERR;
  surface.options.readDelay = milliseconds < 0 ? Infinity : milliseconds;
  return OK;
}

/**
 * Sets how many milliseconds a read from `stdscr` waits, or no limit if negative. See
 * {@linkcode wtimeout}.
 *
 * @category Keyboard
 */
export function timeout(milliseconds: number): Status {
  return wtimeout(stdscr, milliseconds);
}

/**
 * Has reads from `win` give `ERR` at once when no key is there, or wait again. See
 * {@linkcode wtimeout}.
 *
 * @category Keyboard
 */
export function nodelay(win: Window | null, on: boolean): Status {
  return wtimeout(win, toFlag(on) ? 0 : -1);
}

/**
 * Sets how long an Esc waits for the rest of a sequence, which is 50 milliseconds at first. It holds
 * for all screens. Time that the program spends on earlier keys does not count.
 *
 * @example Wait less for a lone Esc
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.set_escdelay(25);
 * assertEquals(curses.get_escdelay(), 25);
 * ```
 *
 * @returns `ERR` for a negative time.
 * @category Keyboard
 */
export function set_escdelay(milliseconds: number): Status {
  milliseconds = toInt(milliseconds);
  if (!(milliseconds >= 0)) return ERR;
  escapeDelay.milliseconds = ESCDELAY = milliseconds;
  return OK;
}

/**
 * How many milliseconds an Esc waits for the rest of a sequence.
 *
 * @category Keyboard
 */
export function get_escdelay(): number {
  return ESCDELAY;
}

/**
 * Has an Esc that is read from the window wait for the next byte, however long that takes.
 *
 * @category Keyboard
 */
export function notimeout(win: Window | null, on: boolean): Status {
  return setOption(win, "waitsAfterEscape", on);
}

/** A setting of the current screen as C gives it: 1, 0, or -1 if there is no screen. */
function settingOf(isOn: (reader: KeyReader) => boolean): number {
  const reader = peekScreen()?.terminal.reader;
  return reader ? Number(isOn(reader)) : ERR;
}

/**
 * Whether keys are read one by one, as after {@linkcode cbreak}, {@linkcode halfdelay} or
 * {@linkcode raw}.
 *
 * @example Read the modes back
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null);
 * curses.raw();
 * curses.noecho();
 * assertEquals([curses.is_cbreak(), curses.is_raw(), curses.is_echo()], [1, 1, 0]);
 * ```
 *
 * @returns 1 or 0, as in C, or `ERR` if there is no screen.
 * @category Keyboard
 */
export function is_cbreak(): number {
  return settingOf(({ mode }) => mode !== "line");
}

/**
 * Whether {@linkcode raw} is in force. See {@linkcode is_cbreak} for the result.
 *
 * @category Keyboard
 */
export function is_raw(): number {
  return settingOf(({ mode }) => mode === "raw");
}

/**
 * Whether {@linkcode echo} is in force. See {@linkcode is_cbreak} for the result.
 *
 * @category Keyboard
 */
export function is_echo(): number {
  return settingOf(({ echoes }) => echoes);
}

/**
 * Whether {@linkcode nl} is in force. See {@linkcode is_cbreak} for the result.
 *
 * @category Keyboard
 */
export function is_nl(): number {
  return settingOf(({ mapsReturn }) => mapsReturn);
}
