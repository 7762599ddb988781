// Starting and ending curses.
import { toFlag, toInt, toText, wrongType } from "./internal/args.ts";
import { capabilitiesOf, DEFAULT_TERMINAL } from "./internal/render/capabilities.ts";
import {
  currentTerminal,
  forgetCurrent,
  makeCurrent,
  openTerminal,
  peekTerminal,
  stdscr,
} from "./internal/window/current.ts";
import { sleep, StreamDevice } from "./internal/device.ts";
import { isScreenSize, Terminal } from "./internal/terminal/terminal.ts";
import {
  ERR,
  OK,
  type Reader,
  type Screen,
  type Status,
  type Window,
  type Writer,
} from "./types.ts";
import { start_color, use_default_colors } from "./color.ts";
import { cbreak, keypad, noecho } from "./input_options.ts";
import { setupOfUsersTerminal, usersDevice } from "./tty/open.ts";
import { exactWriter } from "./tty/stdout.ts";

/** Options for {@linkcode initscr} and {@linkcode wrapper}. */
export interface InitOptions {
  /**
   * Whether SIGINT, SIGTERM, SIGHUP and SIGQUIT give the terminal back and end the process. Pass
   * false to listen to them yourself. Ctrl-Z is handled either way.
   *
   * @default {true}
   */
  handleSignals?: boolean;
  /**
   * Whether to draw on the controlling terminal if standard output is redirected, and leave that
   * to the program. Without `--allow-ffi`, it draws on standard error.
   *
   * @default {false}
   */
  tty?: boolean;
  /**
   * Makes a screen of this many lines at the cursor, at most the terminal's, instead of taking all
   * of the terminal. Its last frame stays when it ends.
   */
  inline?: number;
  /**
   * Whether what the console would write to the terminal is kept off the screen. It is printed
   * when the terminal is given back, or at once above an inline screen.
   *
   * @default {true}
   */
  holdConsole?: boolean;
}

/** Options for {@linkcode wrapper}. */
export interface WrapperOptions extends InitOptions {
  /** A screen from {@linkcode newterm} to run on, as a test does. The other options then do nothing. */
  screen?: Screen | null;
}

/** Options for {@linkcode newterm}. */
export interface TermOptions {
  /**
   * The height of the terminal.
   *
   * @default {24}
   */
  lines?: number;
  /**
   * The width of the terminal.
   *
   * @default {80}
   */
  cols?: number;
  /**
   * Whether the terminal takes UTF-8. Otherwise it is sent only ASCII.
   *
   * @default {true}
   */
  utf8?: boolean;
  /** Makes a screen of this many of the terminal's `lines`, at its cursor. */
  inline?: number;
}

let usersTerminal: Terminal | null = null;
/** What {@linkcode filter} and {@linkcode use_env} have said about the screens to come. */
let isFilter = false;
let usesEnv: boolean | null = null;

/** 0 for the whole terminal, and NaN for a number of lines that no screen can have. */
function inlineLinesOf(inline: number | undefined): number {
  if (inline === undefined) return isFilter ? 1 : 0;
  const lines = inline === Infinity ? inline : toInt(inline);
  return lines >= 1 ? lines : NaN;
}

/**
 * Opens the user's terminal, in {@linkcode cbreak} mode, and returns `stdscr`. The terminal is
 * given back by {@linkcode endwin}, or when the process ends.
 *
 * A later call returns to the same screen. If that has ended, the new options take effect, and an
 * inline screen, or the first after one, is a new one.
 *
 * @throws If standard output is not a terminal and `tty` is not set, or if `TERM` is `dumb`.
 */
export function initscr(options: InitOptions = {}): Window {
  const { handleSignals = true, tty = false, holdConsole = true } = options;
  const [handlesSignals, usesTty, holdsConsole] = [handleSignals, tty, holdConsole].map(toFlag);
  const inline = inlineLinesOf(options.inline);
  if (Number.isNaN(inline)) {
    throw new RangeError(`Cannot start curses: inline is ${options.inline}, not 1 or more`);
  }
  if (!usersTerminal || (usersTerminal.isEnded && !usersTerminal.isLent)) {
    const device = Object.assign(usersDevice(usesTty), { handlesSignals, holdsConsole });
    if (!usersTerminal || inline > 0 || usersTerminal.display.painter.isInline) {
      usersTerminal = openTerminal(setupOfUsersTerminal(device, inline, usesEnv));
    }
  }
  usersTerminal.resume();
  makeCurrent(usersTerminal);
  return stdscr;
}

/**
 * Runs a program between {@linkcode initscr} and {@linkcode endwin}, with {@linkcode noecho},
 * {@linkcode cbreak}, {@linkcode keypad} and the terminal's default colours. If `main` returns a
 * promise, the terminal is given back when that settles.
 *
 * @example Wait for a key
 * ```ts ignore
 * import * as curses from "@x/curses";
 *
 * const key = curses.wrapper((stdscr) => {
 *   curses.waddstr(stdscr, "Press a key");
 *   return curses.getch();
 * });
 * console.log(curses.keyname(key));
 * ```
 *
 * @returns What `main` returns.
 */
export function wrapper<T>(main: (stdscr: Window) => T, options: WrapperOptions = {}): T {
  if (typeof main !== "function") throw wrongType("a function", main);
  if (options.screen === undefined) initscr(options);
  const terminal = options.screen === undefined ? currentTerminal() : terminalOf(options.screen);
  if (!terminal) throw new TypeError("Cannot start curses: the screen is null or was deleted");
  terminal.resume();
  makeCurrent(terminal);
  const win = stdscr;
  return runThen(() => {
    noecho();
    cbreak();
    keypad(win, true);
    start_color();
    use_default_colors();
    return main(win);
  }, () => terminal.end());
}

/** Calls `after` once the task has thrown or returned, or the promise that it returns has settled. */
function runThen<T>(task: () => T, after: () => void): T {
  let result: T | undefined;
  try {
    result = task();
    return result instanceof Promise ? result.finally(after) as T : result;
  } finally {
    if (!(result instanceof Promise)) after();
  }
}

/**
 * Makes a screen on any writer and reader, and makes it the current one. It reads no environment,
 * installs no handler and needs no permission, so it is the way to test a program.
 *
 * @example A screen that goes nowhere
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 2, cols: 6 });
 * assertEquals([curses.LINES, curses.COLS], [2, 6]);
 * ```
 *
 * @param type A `TERM` name, or null for `xterm-256color`. One that ends in `-direct` has 24-bit
 * colour.
 * @returns Null for a size below 1 or above 9,999, or of more than 4,194,304 cells.
 */
export function newterm(
  type: string | null,
  output: Writer,
  input: Reader | null,
  { lines = 24, cols = 80, utf8 = true, inline }: TermOptions = {},
): Screen | null {
  type = toText(type ?? DEFAULT_TERMINAL);
  const capabilities = capabilitiesOf(type);
  if (typeof output?.writeSync !== "function") throw wrongType("an object with writeSync", output);
  if (input !== null && typeof input?.readSync !== "function") {
    throw wrongType("an object with readSync, or null", input);
  }
  lines = toInt(lines);
  cols = toInt(cols);
  inline = inlineLinesOf(inline);
  if (!isScreenSize(lines, cols) || Number.isNaN(inline)) return null;
  const device = new StreamDevice(exactWriter(output), input);
  return openTerminal({
    device,
    type,
    capabilities,
    lines,
    cols,
    inline,
    utf8: toFlag(utf8),
    wantsColor: true,
  });
}

/** Makes a screen the current one, and returns the one that was. */
export function set_term(screen: Screen | null): Screen | null {
  const terminal = terminalOf(screen);
  const previous = terminal && peekTerminal();
  if (terminal) makeCurrent(terminal);
  return previous;
}

/** Null for null and for a deleted one. */
function terminalOf(screen: Screen | null): Terminal | null {
  if (screen instanceof Terminal) return screen.isDeleted ? null : screen;
  if (screen === null) return null;
  throw wrongType("a screen", screen);
}

/**
 * Ends a screen for good: it and its windows act as null from now on. If it was the current one,
 * there is then none.
 */
export function delscreen(screen: Screen | null): Status {
  const terminal = terminalOf(screen);
  if (!terminal) return ERR;
  terminal.end();
  terminal.isDeleted = true;
  if (terminal === usersTerminal) usersTerminal = null;
  if (terminal === peekTerminal()) forgetCurrent();
  return OK;
}

/** Makes the screens that are opened from now on inline screens of one line. */
export function filter(): Status {
  isFilter = true;
  return OK;
}

/** Has the screens that are opened from now on take the whole terminal again, after {@linkcode filter}. */
export function nofilter(): Status {
  isFilter = false;
  return OK;
}

/**
 * Says where {@linkcode initscr} takes the screen's size from. With true, `LINES` and `COLUMNS` in the
 * environment come before the terminal's own size; with false, it is 24 by 80 whatever they say.
 * Without this call, the environment counts only where the terminal reports no size.
 */
export function use_env(on: boolean): Status {
  usesEnv = toFlag(on);
  return OK;
}

/**
 * Gives the terminal back as it was found. The next refresh takes it again and repaints it. To
 * run another program, use {@linkcode suspend}.
 */
export function endwin(): Status {
  const terminal = peekTerminal();
  terminal?.end();
  return terminal ? OK : ERR;
}

/**
 * Gives the terminal back while a task runs, such as an editor, and then takes it again and
 * repaints. Meanwhile a refresh sends nothing, {@linkcode events} takes no key, a blocking read
 * gives `ERR`, and Ctrl-C ends a child but not the program. If the task returns a promise, that
 * holds until it settles, whether or not it is awaited.
 *
 * @example Run an editor
 * ```ts ignore
 * import * as curses from "@x/curses";
 *
 * await curses.wrapper(async () => {
 *   const editor = new Deno.Command("vi", { args: ["notes.txt"] });
 *   const { code } = await curses.suspend(() => editor.spawn().status);
 *   curses.addstr(`The editor ended with status ${code}.`);
 *   curses.getch();
 * });
 * ```
 *
 * @returns What `task` returns.
 */
export function suspend<T>(task: () => T): T {
  if (typeof task !== "function") throw wrongType("a function", task);
  return runThen(task, currentTerminal().lend());
}

/** Whether {@linkcode endwin} has been called, and no refresh since. */
export function isendwin(): boolean {
  return peekTerminal()?.isEnded ?? false;
}

/**
 * Gives the current screen and its `stdscr` a new size, and has the next read return
 * {@linkcode KEY_RESIZE}. The user's terminal does this by itself. Other windows keep their size,
 * and are clipped where they pass the edge.
 */
export function resizeterm(lines: number, cols: number): Status {
  const status = resize_term(lines, cols);
  if (status === OK) currentTerminal().announceSize();
  return status;
}

/** Gives the current screen and its `stdscr` a new size, with no `KEY_RESIZE`. See {@linkcode resizeterm}. */
export function resize_term(lines: number, cols: number): Status {
  const terminal = currentTerminal();
  lines = toInt(lines);
  cols = toInt(cols);
  if (!isScreenSize(lines, cols)) return ERR;
  terminal.resize(lines, cols);
  return OK;
}

/** Whether {@linkcode resize_term} with this size would change the screen. */
export function is_term_resized(lines: number, cols: number): boolean {
  const terminal = currentTerminal();
  lines = toInt(lines);
  cols = toInt(cols);
  return isScreenSize(lines, cols) && (lines !== terminal.lines || cols !== terminal.cols);
}

/** Sleeps for that many milliseconds, and blocks the event loop meanwhile. */
export function napms(milliseconds: number): Status {
  const deadline = performance.now() + toInt(milliseconds);
  if (Number.isNaN(deadline)) return ERR;
  const terminal = peekTerminal();
  for (let left; (left = deadline - performance.now()) > 0;) {
    if (terminal) terminal.device.sleep(left);
    else sleep(left);
    terminal?.poll();
  }
  return OK;
}

/** Pauses the output for that many milliseconds. No terminal needs padding for it, so it sleeps. */
export function delay_output(milliseconds: number): Status {
  return napms(milliseconds);
}
