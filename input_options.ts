// How keys are read.
import { toFlag, toInt } from "./internal/args.ts";
import { currentTerminal, stdscr } from "./internal/session/current.ts";
import type { InputMode } from "./internal/io/device.ts";
import { escapeDelay } from "./internal/input/keyboard.ts";
import { setOption, surfaceOf } from "./internal/window/surface.ts";
import { ERR, OK, type Status, type Window } from "./types.ts";

/** How many milliseconds an Esc waits for the rest of a sequence. {@linkcode set_escdelay} changes it. */
export let ESCDELAY: number = escapeDelay.milliseconds;

function setMode(mode: InputMode): Status {
  currentTerminal().reader.setMode(mode);
  return OK;
}

/** Delivers each key as it is typed. Ctrl-C and Ctrl-Z still send their signals. */
export function cbreak(): Status {
  return setMode("cbreak");
}

/** Delivers keys only once Return ends the line, with the terminal's own line editing. */
export function nocbreak(): Status {
  return setMode("line");
}

/**
 * Delivers each key as it is typed, and makes Ctrl-C, Ctrl-Z, Ctrl-S and their kin keys like any
 * other.
 */
export function raw(): Status {
  return setMode("raw");
}

/**
 * Delivers keys only once Return ends the line, with the signal keys working again. See
 * {@linkcode nocbreak}.
 */
export function noraw(): Status {
  return setMode("line");
}

/**
 * Delivers each key as it is typed, and has every read give up after 1 to 255 tenths of a second.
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

/** Has a read show its character in the window, as it does at first. */
export function echo(): Status {
  return setFlag("echoes", true);
}

/** Has a read show nothing. */
export function noecho(): Status {
  return setFlag("echoes", false);
}

/** Has Return read as a newline, as it does at first. */
export function nl(): Status {
  return setFlag("mapsReturn", true);
}

/** Has Return read as a carriage return. */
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
 */
export function keypad(win: Window | null, on: boolean): Status {
  return setOption(win, "decodesKeys", on);
}

/**
 * Has reads from the window give `ERR` after waiting this many milliseconds, or wait for ever if
 * that is negative. Such a read needs `--allow-ffi`.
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
 */
export function timeout(milliseconds: number): Status {
  return wtimeout(stdscr, milliseconds);
}

/**
 * Has reads from `win` give `ERR` at once when no key is there, or wait again. See
 * {@linkcode wtimeout}.
 */
export function nodelay(win: Window | null, on: boolean): Status {
  return wtimeout(win, toFlag(on) ? 0 : -1);
}

/**
 * Sets how long an Esc waits for the rest of a sequence, which is 50 milliseconds at first. It holds
 * for all screens. Time that the program spends on earlier keys does not count.
 */
export function set_escdelay(milliseconds: number): Status {
  milliseconds = toInt(milliseconds);
  if (!(milliseconds >= 0)) return ERR;
  escapeDelay.milliseconds = ESCDELAY = milliseconds;
  return OK;
}

/** How many milliseconds an Esc waits for the rest of a sequence. */
export function get_escdelay(): number {
  return ESCDELAY;
}

/** Has an Esc that is read from the window wait for the next byte, however long that takes. */
export function notimeout(win: Window | null, on: boolean): Status {
  return setOption(win, "waitsAfterEscape", on);
}
