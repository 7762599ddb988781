// Reading keys.
import { toInt } from "./internal/args.ts";
import { byteNotation } from "./internal/text/character.ts";
import { currentScreen, currentTerminal, stdscr } from "./internal/session/current.ts";
import { echoCharacter } from "./internal/window/echo.ts";
import { nameOf } from "./internal/input/key_codes.ts";
import { type Surface, surfaceOf } from "./internal/window/surface.ts";
import { type Key, readFromTerminal, takePushedBack } from "./internal/session/read.ts";
import { ERR, OK, type Status, type Window } from "./types.ts";
import { KEY_BACKSPACE } from "./keys.ts";
import { wmove } from "./move.ts";
import { unctrl } from "./text.ts";

function readKey(surface: Surface | null): Key {
  if (!surface) return ERR;
  const pushedBack = takePushedBack(surface);
  if (pushedBack !== undefined) return pushedBack;
  const key = readFromTerminal(surface) ?? ERR;
  // Return is echoed as it was typed, which erases nothing.
  const shown = key === KEY_BACKSPACE
    ? "\b"
    : key === "\n" && surface.terminal.reader.mode !== "line"
    ? "\r"
    : key;
  if (typeof shown === "string" && surface.terminal.reader.echoes && !surface.isPad) {
    echoCharacter(surface, shown);
  }
  return key;
}

/**
 * Waits for a key. It first refreshes the window if that has changed, unless it is a pad or a
 * `stdscr` that was never used. It blocks the event loop: see {@linkcode events}.
 *
 * @example Read from a test's input
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 * import { Buffer } from "@std/io";
 *
 * curses.newterm("xterm", new Buffer(), new Buffer(new TextEncoder().encode("あ\x1b[A")));
 * curses.keypad(curses.stdscr, true);
 * assertEquals(curses.wget_wch(curses.stdscr), "あ");
 * assertEquals(curses.wget_wch(curses.stdscr), curses.KEY_UP);
 * ```
 *
 * @returns A string of one code point, a `KEY_*` code, or `ERR` when the time is up or the
 * terminal is gone.
 * @category Keyboard
 */
export function wget_wch(win: Window | null): string | number {
  const key = readKey(surfaceOf(win));
  return typeof key === "number" && key >= 0 && key <= 0xff ? String.fromCharCode(key) : key;
}

/**
 * Waits for a key in `stdscr`, and returns its character or its `KEY_*` code. See
 * {@linkcode wget_wch}.
 *
 * @category Keyboard
 */
export function get_wch(): string | number {
  return wget_wch(stdscr);
}

/**
 * Waits for a key with the cursor at `y`, `x` in `win`, and returns its character or its `KEY_*`
 * code. See {@linkcode wget_wch}.
 *
 * @category Keyboard
 */
export function mvwget_wch(win: Window | null, y: number, x: number): string | number {
  return wmove(win, y, x) === ERR ? ERR : wget_wch(win);
}

/**
 * Waits for a key with the cursor at `y`, `x` in `stdscr`, and returns its character or its `KEY_*`
 * code. See {@linkcode wget_wch}.
 *
 * @category Keyboard
 */
export function mvget_wch(y: number, x: number): string | number {
  return mvwget_wch(stdscr, y, x);
}

/**
 * Waits for a key, and returns its next byte or its `KEY_*` code. As in C, a character beyond ASCII
 * takes one call for each byte. See {@linkcode wget_wch}.
 *
 * @example Read the bytes of a letter
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 * import { Buffer } from "@std/io";
 *
 * const typed = new Buffer(new TextEncoder().encode("é"));
 * curses.newterm("xterm", new Buffer(), typed, { lines: 1, cols: 3 });
 * assertEquals([curses.wgetch(curses.stdscr), curses.wgetch(curses.stdscr)], [0xc3, 0xa9]);
 * assertEquals(curses.snapshot(curses.stdscr), ["é  "]);
 * ```
 *
 * @returns `ERR` when the time is up or the terminal is gone.
 * @category Keyboard
 */
export function wgetch(win: Window | null): number {
  const surface = surfaceOf(win);
  const key = readKey(surface);
  if (typeof key === "number") return key;
  const { keyboard, display } = surface!.terminal;
  if (key < "\x80" || (key <= "\xff" && !display.painter.isUtf8)) return key.charCodeAt(0);
  const [first, ...rest] = new TextEncoder().encode(key);
  keyboard.pushedBack.push(...rest.reverse());
  return first;
}

/**
 * Waits for a key in `stdscr`, and returns its next byte or its `KEY_*` code. See
 * {@linkcode wgetch}.
 *
 * @example Wait for a key, which is echoed
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 * import { Buffer } from "@std/io";
 *
 * const typed = new Buffer(new TextEncoder().encode("q"));
 * curses.newterm("xterm", new Buffer(), typed, { lines: 1, cols: 3 });
 * assertEquals(curses.keyname(curses.getch()), "q");
 * assertEquals(curses.snapshot(), ["q  "]);
 * ```
 *
 * @category Keyboard
 */
export function getch(): number {
  return wgetch(stdscr);
}

/**
 * Waits for a key with the cursor at `y`, `x` in `win`, and returns its next byte or its `KEY_*`
 * code. See {@linkcode wgetch}.
 *
 * @category Keyboard
 */
export function mvwgetch(win: Window | null, y: number, x: number): number {
  return wmove(win, y, x) === ERR ? ERR : wgetch(win);
}

/**
 * Waits for a key with the cursor at `y`, `x` in `stdscr`, and returns its next byte or its `KEY_*`
 * code. See {@linkcode wgetch}.
 *
 * @category Keyboard
 */
export function mvgetch(y: number, x: number): number {
  return mvwgetch(stdscr, y, x);
}

function pushBack(key: Key): Status {
  currentTerminal().keyboard.pushedBack.push(key);
  currentTerminal().wake();
  return OK;
}

/**
 * Has the next read return this byte or `KEY_*` code. A string goes to {@linkcode unget_wch}.
 *
 * @example Push a key back
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * curses.ungetch(curses.KEY_UP);
 * assertEquals(curses.getch(), curses.KEY_UP);
 * ```
 *
 * @returns `ERR` for a negative code.
 * @category Keyboard
 */
export function ungetch(key: number | string): Status {
  if (typeof key === "string") return unget_wch(key);
  key = toInt(key);
  return key >= 0 ? pushBack(key) : ERR;
}

/**
 * Has the next read return this code point, given as a string or a number.
 *
 * @example Push a character back
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * curses.unget_wch("語");
 * assertEquals(curses.get_wch(), "語");
 * ```
 *
 * @returns `ERR` unless it is one code point.
 * @category Keyboard
 */
export function unget_wch(wch: string | number): Status {
  if (typeof wch === "string") return [...wch].length === 1 ? pushBack(wch) : ERR;
  const point = toInt(wch);
  return point >= 0 && point <= 0x10ffff ? pushBack(String.fromCodePoint(point)) : ERR;
}

/**
 * Discards everything that was typed or pushed back and not yet read.
 *
 * @example Drop what was pushed back
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * curses.ungetch("a");
 * curses.flushinp();
 * assertEquals(curses.getch(), curses.ERR);
 * ```
 *
 * @category Keyboard
 */
export function flushinp(): Status {
  const { terminal: { keyboard, mouse, device }, isAway } = currentScreen();
  // An answer among what is discarded would be waited for in vain.
  while (!isAway && keyboard.questions.awaited && keyboard.listen(0));
  keyboard.discard();
  mouse.pushedBack.length = 0;
  if (!isAway) device.tty?.discardInput();
  return OK;
}

/**
 * The name of what a read returned, as ncurses has it: `a`, `^C`, `M-a`, `KEY_UP`, `KEY_F(5)`, or
 * `kRIT5` for Ctrl and the right arrow. Null if it has none.
 *
 * @example Name some keys
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals([curses.KEY_UP, 3, "a"].map(curses.keyname), ["KEY_UP", "^C", "a"]);
 * ```
 *
 * @category Keyboard
 */
export function keyname(key: number | string): string | null {
  if (typeof key === "string") return unctrl(key);
  const code = toInt(key);
  if (!(code >= 0)) return null;
  if (code > 0xff) return nameOf(code);
  return (code > 0x7f ? "M-" : "") + byteNotation(code & 0x7f);
}

/**
 * The name of a character, given as a string or a code point: itself, or `^C` for a control.
 *
 * @category Keyboard
 */
export function key_name(wch: string | number): string | null {
  if (typeof wch === "string") return unctrl(wch);
  const point = toInt(wch);
  return point >= 0 && point <= 0x10ffff ? unctrl(String.fromCodePoint(point)) : null;
}
