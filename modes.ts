// The terminal's modes: saving and restoring them, the finer ones of input, the cursor and the title.
import { toFlag, toInt, toText } from "./internal/args.ts";
import type { Terminal } from "./internal/terminal/terminal.ts";
import { clipboard } from "./internal/render/output_sequences.ts";
import { spellControls } from "./internal/text/unicode.ts";
import { currentScreen, currentTerminal } from "./internal/session/current.ts";
import type { SavedModes } from "./internal/terminal/key_reader.ts";
import { surfaceOf } from "./internal/window/surface.ts";
import { ERR, OK, type Status, type Window } from "./types.ts";

function modesOf({ reader: { mode, halfDelay }, device }: Terminal): SavedModes {
  return { mode, halfDelay, flushes: device.tty?.discipline?.flushes ?? null };
}

function setModes(terminal: Terminal, { mode, halfDelay, flushes }: SavedModes): Status {
  const discipline = terminal.device.tty?.discipline;
  if (discipline) discipline.flushes = flushes;
  terminal.reader.setMode(mode);
  terminal.reader.halfDelay = halfDelay;
  return OK;
}

/**
 * Saves the input mode, such as {@linkcode raw}, for {@linkcode reset_prog_mode}.
 *
 * @example Leave curses for a moment
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 3 });
 * curses.addstr("hi");
 * curses.def_prog_mode();
 * curses.endwin();
 * curses.reset_prog_mode();
 * curses.refresh();
 * assertEquals(curses.snapshot(), ["hi "]);
 * ```
 *
 * @category The terminal
 */
export function def_prog_mode(): Status {
  currentScreen().programModes = modesOf(currentTerminal());
  return OK;
}

/**
 * Sets the modes that {@linkcode def_prog_mode} saved, or else the program's latest. After
 * {@linkcode endwin} it takes the keyboard again, and the next refresh takes the screen.
 *
 * @category The terminal
 */
export function reset_prog_mode(): Status {
  const terminal = currentTerminal();
  if (!currentScreen().isAway) currentScreen().acquire();
  return setModes(terminal, currentScreen().programModes ?? modesOf(terminal));
}

/**
 * Takes the terminal's present settings as the shell's, which {@linkcode endwin} restores. Starting
 * curses does that by itself. Without `--allow-ffi` the settings cannot be read, and it has no effect.
 *
 * @category The terminal
 */
export function def_shell_mode(): Status {
  const { terminal: { device }, isAway } = currentScreen();
  if (!isAway) device.tty?.discipline?.save();
  return OK;
}

/**
 * Gives the terminal the shell's settings until {@linkcode reset_prog_mode}, and keeps the screen.
 *
 * @category The terminal
 */
export function reset_shell_mode(): Status {
  const { device: { tty }, hasDevice } = currentTerminal();
  if (!hasDevice) return OK;
  if (tty?.discipline) tty.discipline.restore();
  else tty?.setInputMode("line", { echoes: true });
  return OK;
}

/**
 * Saves the input mode, such as {@linkcode raw}, for {@linkcode resetty}.
 *
 * @example Go back to an earlier mode
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * curses.savetty();
 * curses.raw();
 * assertEquals(curses.resetty(), curses.OK);
 * ```
 *
 * @category The terminal
 */
export function savetty(): Status {
  currentScreen().savedModes = modesOf(currentTerminal());
  return OK;
}

/**
 * Sets the modes that {@linkcode savetty} saved, or gives `ERR` if it has not.
 *
 * @category The terminal
 */
export function resetty(): Status {
  const saved = currentScreen().savedModes;
  return saved ? setModes(currentTerminal(), saved) : ERR;
}

/**
 * Says whether Ctrl-C and its kin discard the input and output that the terminal has queued. That is
 * a setting of a Unix tty, so it has no effect elsewhere, or without `--allow-ffi`.
 *
 * @param win Ignored, as in C.
 * @category The terminal
 */
export function intrflush(win: Window | null, on: boolean): Status {
  surfaceOf(win);
  return setModes(currentTerminal(), { ...modesOf(currentTerminal()), flushes: toFlag(on) });
}

/**
 * Has Ctrl-C and its kin discard what the terminal has queued. See {@linkcode intrflush}.
 *
 * @category The terminal
 */
export function qiflush(): Status {
  return intrflush(null, true);
}

/**
 * Has Ctrl-C and its kin keep what the terminal has queued. See {@linkcode intrflush}.
 *
 * @category The terminal
 */
export function noqiflush(): Status {
  return intrflush(null, false);
}

/**
 * Says whether typed bytes keep their eighth bit, as they do at first. UTF-8 needs it.
 *
 * @param win Ignored, as in C.
 * @category The terminal
 */
export function meta(win: Window | null, on: boolean): Status {
  surfaceOf(win);
  currentTerminal().keyboard.keepsEighthBit = toFlag(on);
  return OK;
}

/**
 * Has no effect: an update is a single write, which typed input has no chance to cut short.
 *
 * @category The terminal
 */
export function typeahead(fd: number): Status {
  return Number.isNaN(toInt(fd)) ? ERR : OK;
}

/**
 * Hides the cursor (0), shows it (1) or makes it blink (2).
 *
 * @example Hide the cursor, and show it again
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * const before = curses.curs_set(0);
 * assertEquals(curses.curs_set(before), 0);
 * ```
 *
 * @returns What it was before, or `ERR` if the terminal cannot do that.
 * @category The terminal
 */
export function curs_set(visibility: number): number {
  const terminal = currentTerminal();
  const previous = terminal.modes.cursor;
  visibility = toInt(visibility);
  if (!(visibility >= 0 && visibility <= 2)) return ERR;
  if (visibility !== previous && !terminal.capabilities.hidesCursor) return ERR;
  terminal.modes.cursor = visibility;
  terminal.sendModes();
  return previous;
}

/**
 * What {@linkcode curs_shape} takes.
 *
 * @category The terminal
 */
export type CursorShape = "block" | "underline" | "bar";

/**
 * Sets the shape of the cursor while the screen is up, or with null goes back to the user's own. A
 * terminal that has no shapes is left as it is.
 *
 * @example Show a bar while text is inserted
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * assertEquals(curses.curs_shape("bar"), curses.OK);
 * ```
 *
 * @returns `ERR` for a shape that does not exist.
 * @category The terminal
 */
export function curs_shape(shape: CursorShape | null): Status {
  const terminal = currentTerminal();
  const index = shape === null ? -1 : ["block", "underline", "bar"].indexOf(toText(shape));
  if (shape !== null && index < 0) return ERR;
  terminal.modes.cursorShape = index;
  terminal.sendModes();
  return OK;
}

/** GNU screen prints what does not fit its buffer, which is a little larger. */
const LONGEST_TITLE = 512;

/**
 * Sets the title of the terminal's window while the screen is up. Controls in it are spelt out as
 * by {@linkcode unctrl}. Bidi controls are dropped. Afterwards the old title comes back where the terminal keeps a stack of
 * titles; Ghostty, WezTerm, Konsole and Windows Terminal are left with none.
 *
 * @example Name the terminal's window
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * assertEquals(curses.set_title("notes.txt"), curses.OK);
 * ```
 *
 * @returns `ERR` for a title of more than 512 bytes.
 * @category The terminal
 */
export function set_title(text: string): Status {
  const terminal = currentTerminal();
  if (toText(text).length > LONGEST_TITLE) return ERR;
  let title = spellControls(text.toWellFormed()).replace(/[\p{Bidi_Control}\u2028\u2029]/gu, "");
  if (!terminal.display.painter.isUtf8) title = title.replace(/[^ -~]/gu, "?");
  if (new TextEncoder().encode(title).length > LONGEST_TITLE) return ERR;
  terminal.modes.title = title;
  terminal.sendModes();
  return OK;
}

/** In base64 that is 100,000 bytes, past which several terminals drop it. */
const LONGEST_COPY = 74_994;

/**
 * Copies text to the clipboard through the terminal, so it works over ssh. Nothing tells whether the
 * terminal has obeyed: tmux needs `set-clipboard on`, and some stop at a few kilobytes.
 *
 * @example Copy a line
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 6 });
 * curses.addstr("hello");
 * assertEquals(curses.set_clipboard(curses.mvinnstr(0, 0, 5)!), curses.OK);
 * ```
 *
 * @returns `ERR` for more than 74,994 bytes of UTF-8, in GNU screen, and on a terminal that would
 * print it.
 * @category The terminal
 */
export function set_clipboard(text: string): Status {
  const terminal = currentTerminal();
  if (toText(text).length > LONGEST_COPY || currentScreen().isAway) return ERR;
  const bytes = new TextEncoder().encode(text);
  const { takesXtermModes, isGnuScreen } = terminal.capabilities;
  if (bytes.length > LONGEST_COPY || !takesXtermModes || isGnuScreen) return ERR;
  return terminal.send(
    clipboard(btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))),
  );
}
