// Reading a line, with editing.
import { addText } from "./internal/window/add.ts";
import { toLimit } from "./internal/args.ts";
import { stdscr } from "./internal/session/current.ts";
import { BELL } from "./internal/render/output_sequences.ts";
import { type Surface, surfaceOf } from "./internal/window/surface.ts";
import {
  type Key,
  readFromTerminal,
  refreshBeforeRead,
  takePushedBack,
} from "./internal/session/read.ts";
import type { Terminal } from "./internal/terminal/terminal.ts";
import { ERR, type Window } from "./types.ts";
import { clusterAt } from "./internal/text/unicode.ts";
import * as keys from "./keys.ts";
import { wmove } from "./move.ts";

const ENDS_LINE: Key[] = ["\n", "\r", keys.KEY_ENTER, keys.KEY_DOWN];
const ERASES_CHARACTER: Key[] = ["\b", "\x7f", keys.KEY_BACKSPACE, keys.KEY_LEFT];
const ERASES_WORD = "\x17";
const ERASES_LINE = "\x15";

function withoutLastCharacter(text: string): string {
  let start = 0;
  for (let end = 0; end < text.length; end = clusterAt(text, end).end) start = end;
  return text.slice(0, start);
}

/** The line being typed, and its echo. */
class Line {
  text = "";
  readonly terminal: Terminal;
  readonly #surface: Surface;
  readonly #echoes: boolean;
  /** Where the echo starts. The row is negative once that has scrolled away. */
  #y: number;
  readonly #x: number;

  constructor(surface: Surface) {
    this.terminal = surface.terminal;
    this.#surface = surface;
    this.#echoes = surface.terminal.reader.echoes;
    this.#y = surface.y;
    this.#x = surface.x;
  }

  /** False, with nothing changed, if the window has no room for it. */
  append(character: string): boolean {
    const surface = this.#surface;
    const { y, x } = surface;
    if (this.#echoes && addText(surface, character, 0) === ERR) {
      this.#showAgain(surface.cols);
      return false;
    }
    if (surface.y === y && surface.x < x) this.#y--;
    this.text += character;
    return true;
  }

  shorten(text: string): void {
    this.text = text;
    if (this.#echoes) this.#showAgain(this.#surface.x);
  }

  /** Erases the echo, which ends at this column of the cursor's row, and writes it anew. */
  #showAgain(end: number): void {
    const surface = this.#surface;
    const top = Math.min(Math.max(this.#y, 0), surface.y);
    const left = Math.min(this.#x, surface.cols - 1);
    for (let y = top; y <= surface.y; y++) {
      const [from, to] = [y === this.#y ? left : 0, y === surface.y ? end : surface.cols];
      if (from < to) surface.erase(y, y + 1, from, to);
    }
    surface.moveTo(top, left);
    this.#y = top;
    const { text } = this;
    this.text = "";
    for (const character of text) this.append(character);
  }
}

/** Applies a key that does not end the line. False if it has no effect to show. */
function edit(line: Line, key: Key, limit: number): boolean {
  const { erase, kill } = line.terminal.device.tty?.discipline?.facts ?? {};
  const byte = typeof key === "string" ? key.charCodeAt(0) : NaN;
  if (ERASES_CHARACTER.includes(key) || byte === erase) {
    line.shorten(withoutLastCharacter(line.text));
  } else if (key === ERASES_WORD) line.shorten(line.text.trimEnd().replace(/(?<=^|\s)\S+$/, ""));
  else if (key === ERASES_LINE || byte === kill) line.shorten("");
  else if (typeof key === "number") return false;
  else return (line.text.length < limit || [...line.text].length < limit) && line.append(key);
  return true;
}

function readLine(surface: Surface, limit: number): string | null {
  const { terminal } = surface;
  const line = new Line(surface);
  let hasResized = false;
  let key: Key | null;
  while ((key = takePushedBack(surface) ?? readFromTerminal(surface)) !== null) {
    if (typeof key === "number" && key <= 0xff) key = String.fromCharCode(key);
    if (ENDS_LINE.includes(key)) break;
    if (key === keys.KEY_RESIZE) hasResized = true;
    else if (!edit(line, key, limit)) terminal.send(BELL);
  }
  if (hasResized) terminal.keyboard.pushedBack.push(keys.KEY_RESIZE);
  if (key === null) return null;
  const scrolls = terminal.reader.echoes && surface.y === surface.lines - 1 &&
    surface.options.scrolls;
  if (scrolls) addText(surface, "\n", 0);
  surface.moveTo(Math.min(surface.y + 1, surface.lines - 1), 0);
  refreshBeforeRead(surface);
  return line.text;
}

/**
 * Reads a line up to Return, and shows it unless {@linkcode noecho} is on. Backspace erases a
 * character, Ctrl-W a word and Ctrl-U all of it. A resize meanwhile is kept for the next read.
 *
 * @example Correct a typing error
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 * import { Buffer } from "@std/io";
 *
 * curses.newterm("xterm", new Buffer(), new Buffer(new TextEncoder().encode("日木\x7f本\r")));
 * assertEquals(curses.wgetnstr(curses.stdscr, 10), "日本");
 * ```
 *
 * @param n The most code points to take; no limit if it is negative.
 * @returns The line without its end, or null when the time is up or the terminal is gone.
 * @category Keyboard
 */
export function wgetnstr(win: Window | null, n: number): string | null {
  const surface = surfaceOf(win);
  const limit = toLimit(n);
  if (!surface || Number.isNaN(limit)) return null;
  const { terminal } = surface;
  if (terminal.reader.mode !== "line") return readLine(surface, limit);
  terminal.reader.setMode("cbreak");
  try {
    return readLine(surface, limit);
  } finally {
    terminal.reader.setMode("line");
  }
}

/**
 * Reads a line of up to `n` code points, typed at the cursor of `stdscr`. See {@linkcode wgetnstr}.
 *
 * @category Keyboard
 */
export function getnstr(n: number): string | null {
  return wgetnstr(stdscr, n);
}

/**
 * Reads a line of up to `n` code points, typed at `y`, `x` in `win`. See {@linkcode wgetnstr}.
 *
 * @category Keyboard
 */
export function mvwgetnstr(win: Window | null, y: number, x: number, n: number): string | null {
  return wmove(win, y, x) === ERR ? null : wgetnstr(win, n);
}

/**
 * Reads a line of up to `n` code points, typed at `y`, `x` in `stdscr`. See {@linkcode wgetnstr}.
 *
 * @category Keyboard
 */
export function mvgetnstr(y: number, x: number, n: number): string | null {
  return mvwgetnstr(stdscr, y, x, n);
}

/**
 * Reads a line, typed at the cursor of `win`. See {@linkcode wgetnstr}.
 *
 * @category Keyboard
 */
export function wgetstr(win: Window | null): string | null {
  return wgetnstr(win, -1);
}

/**
 * Reads a line, typed at the cursor of `stdscr`. See {@linkcode wgetnstr}.
 *
 * @category Keyboard
 */
export function getstr(): string | null {
  return wgetstr(stdscr);
}

/**
 * Reads a line, typed at `y`, `x` in `win`. See {@linkcode wgetnstr}.
 *
 * @category Keyboard
 */
export function mvwgetstr(win: Window | null, y: number, x: number): string | null {
  return wmove(win, y, x) === ERR ? null : wgetstr(win);
}

/**
 * Reads a line, typed at `y`, `x` in `stdscr`. See {@linkcode wgetnstr}.
 *
 * @category Keyboard
 */
export function mvgetstr(y: number, x: number): string | null {
  return mvwgetstr(stdscr, y, x);
}

/**
 * Reads a line of up to `n` code points, typed at the cursor of `win`. It is C's wide name for
 * {@linkcode wgetnstr}.
 *
 * @category Keyboard
 */
export const wgetn_wstr: typeof wgetnstr = wgetnstr;

/**
 * Reads a line of up to `n` code points, typed at the cursor of `stdscr`. It is C's wide name for
 * {@linkcode getnstr}.
 *
 * @category Keyboard
 */
export const getn_wstr: typeof getnstr = getnstr;

/**
 * Reads a line of up to `n` code points, typed at `y`, `x` in `win`. It is C's wide name for
 * {@linkcode mvwgetnstr}.
 *
 * @category Keyboard
 */
export const mvwgetn_wstr: typeof mvwgetnstr = mvwgetnstr;

/**
 * Reads a line of up to `n` code points, typed at `y`, `x` in `stdscr`. It is C's wide name for
 * {@linkcode mvgetnstr}.
 *
 * @category Keyboard
 */
export const mvgetn_wstr: typeof mvgetnstr = mvgetnstr;

/**
 * Reads a line, typed at the cursor of `win`. It is C's wide name for {@linkcode wgetstr}.
 *
 * @category Keyboard
 */
export const wget_wstr: typeof wgetstr = wgetstr;

/**
 * Reads a line, typed at the cursor of `stdscr`. It is C's wide name for {@linkcode getstr}.
 *
 * @category Keyboard
 */
export const get_wstr: typeof getstr = getstr;

/**
 * Reads a line, typed at `y`, `x` in `win`. It is C's wide name for {@linkcode mvwgetstr}.
 *
 * @category Keyboard
 */
export const mvwget_wstr: typeof mvwgetstr = mvwgetstr;

/**
 * Reads a line, typed at `y`, `x` in `stdscr`. It is C's wide name for {@linkcode mvgetstr}.
 *
 * @category Keyboard
 */
export const mvget_wstr: typeof mvgetstr = mvgetstr;
