// Starting and ending curses.
import { checkAmbiguousWidth, toFlag, toInt, wrongType } from "./internal/args.ts";
import { sleepOn, type TtyOptions } from "./internal/io/device.ts";
import {
  currentScreen,
  currentTerminal,
  makeCurrent,
  peekScreen,
} from "./internal/session/current.ts";
import { type Choice, chooseGiven, chooseUsers } from "./internal/session/open.ts";
import { runThen, runWrapped } from "./internal/session/run.ts";
import { screenStateOf } from "./internal/session/screen_state.ts";
import { filtering, viewportKindOf } from "./internal/terminal/inline_viewport.ts";
import { isScreenSize, type TerminalSetup } from "./internal/terminal/terminal.ts";
import { ERR, OK, type Screen, type Status, type Window } from "./types.ts";
import { start_color, use_default_colors } from "./color.ts";
import { cbreak, keypad, noecho } from "./input_options.ts";
import { isAccessibleIn, sizing } from "./tty/environment.ts";
import { environment, plainTerminal, usersTerminal } from "./tty/open.ts";

// Programs import these from here too.
export { curs_set } from "./modes.ts";
export { delscreen, newterm, set_term, type TermOptions } from "./newterm.ts";

/**
 * Options for {@linkcode initscr} and {@linkcode wrapper}.
 *
 * @category Screens
 */
export interface InitOptions {
  /**
   * Whether SIGINT, SIGTERM, SIGHUP and SIGQUIT give the terminal back and end the process. Pass
   * false to listen to them yourself. Ctrl-Z is handled either way. If it is left out after a call
   * that passed false, the terminal is given back, and the process ends unless it has a listener.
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
  /**
   * Whether a refresh returns at once while the terminal is behind, as over a slow link. One frame
   * then brings it to the latest picture when it has caught up.
   *
   * @default {false}
   */
  dropFrames?: boolean;
  /**
   * With `"plain"`, the program runs also where there is no terminal or `TERM` is `dumb`. Logs pass
   * through, reads are at the end of their input, and the last frame is printed once as text: on
   * standard output, or with `tty` on standard error.
   */
  fallback?: "plain";
  /**
   * How many columns the terminal gives characters of ambiguous width, such as `○ × ① α →`. With 2,
   * such text takes two cells, and lines and `ACS_` symbols are drawn in ASCII. Without it,
   * `CURSES_AMBIGUOUS_WIDTH` in the environment counts.
   */
  ambiguousWidth?: 1 | 2;
  /**
   * Whether to use the mode for screen readers. By default it is on if `ACCESSIBLE` in the environment is set to
   * anything but "" or "0". See {@linkcode is_accessible}.
   */
  accessible?: boolean;
}

/**
 * Options for {@linkcode wrapper}.
 *
 * @category Screens
 */
export interface WrapperOptions extends InitOptions {
  /** A screen from {@linkcode newterm} to run on, as a test does. The other options then do nothing. */
  screen?: Screen | null;
}

/** What the last call that said anything about signals has said. */
let handlesSignals = true;

function signalsOf(given: boolean | null): TtyOptions["signals"] {
  handlesSignals = given ?? handlesSignals;
  // A program that once took the signals itself may count on that still, or on the default.
  return handlesSignals ? "end" : given === null ? "pass on" : "leave";
}

/** The screen on the user's terminal that these options ask for. */
function usersScreen(options: InitOptions): Choice {
  const { handleSignals, tty = false, holdConsole = true, dropFrames = false, fallback } = options;
  if (fallback !== undefined && fallback !== "plain") {
    throw wrongType('"plain" as the fallback', fallback);
  }
  checkAmbiguousWidth(options.ambiguousWidth);
  const signals = handleSignals === undefined ? null : toFlag(handleSignals);
  const [mayBeRedirected, holdsConsole, dropsFrames] = [tty, holdConsole, dropFrames].map(toFlag);
  const isAccessible = toFlag(options.accessible ?? isAccessibleIn(environment()));
  const kind = viewportKindOf(options.inline);
  if (!kind) {
    throw new RangeError(`Cannot start curses: inline is ${options.inline}, not 1 or more`);
  }
  return chooseUsers(() => {
    let setup: TerminalSetup;
    try {
      setup = usersTerminal(kind, mayBeRedirected);
    } catch (error) {
      if (!fallback) throw error;
      setup = plainTerminal(kind, mayBeRedirected ? "stderr" : "stdout");
    }
    const given = environment()("CURSES_AMBIGUOUS_WIDTH");
    const width = given === "1" ? 1 : given === "2" ? 2 : undefined;
    const ttyOptions = { signals: signalsOf(signals), holdsConsole, dropsFrames };
    return { ...setup, ttyOptions, isAccessible, ambiguousWidth: options.ambiguousWidth ?? width };
  });
}

/**
 * Opens the user's terminal, in {@linkcode cbreak} mode, and returns `stdscr`. The terminal is
 * given back by {@linkcode endwin}, or when the process ends.
 *
 * A later call returns to the same screen. If that has ended, the new options take effect, and an
 * inline screen, or the first after one, is a new one.
 *
 * Unlike {@linkcode wrapper}, it leaves echo on and the keypad off, and starts no colours.
 *
 * @example Wait for a key
 * ```ts ignore
 * import * as curses from "@x/curses";
 *
 * const stdscr = curses.initscr();
 * curses.noecho();
 * curses.waddstr(stdscr, "Press a key");
 * curses.getch();
 * curses.endwin();
 * ```
 *
 * @throws If standard output is not a terminal and `tty` is not set, or if `TERM` is `dumb`,
 * unless there is a `fallback`. In a browser it always throws: use {@linkcode newterm} there.
 * @category Screens
 */
export function initscr(options: InitOptions = {}): Window {
  const { screen } = usersScreen(options);
  screen.acquire();
  makeCurrent(screen);
  return screen.stdscr;
}

/**
 * Runs a program between {@linkcode initscr} and {@linkcode endwin}, with {@linkcode noecho},
 * {@linkcode cbreak}, {@linkcode keypad} and the terminal's default colours. If `main` returns a
 * promise, the terminal is given back when that settles. The {@linkcode events} loops that began in
 * it end with it. Inside another `wrapper` it shares the screen, and afterwards the outer one goes on
 * in its own input modes. Inside {@linkcode suspend}, it gets a screen of its own.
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
 * @category Screens
 */
export function wrapper<T>(main: (stdscr: Window) => T, options: WrapperOptions = {}): T {
  if (typeof main !== "function") throw wrongType("a function", main);
  const current = peekScreen();
  // A running program's prompt appears on the terminal that its user sits at.
  const isPrompt = current?.terminal.device.replacesTty &&
    (current.isSuspended || current.isInWrapper);
  const { screen = isPrompt ? current : undefined } = options;
  const choice = screen === undefined ? usersScreen(options) : chooseGiven(screenStateOf(screen));
  const { stdscr } = choice.screen;
  return runWrapped(choice, () => {
    noecho();
    cbreak();
    keypad(stdscr, true);
    start_color();
    use_default_colors();
    return main(stdscr);
  });
}

/**
 * Makes the screens that are opened from now on inline screens of one line.
 *
 * @example Open a screen of one line
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.filter();
 * curses.newterm(null, { writeSync: (bytes) => bytes.length }, null);
 * curses.nofilter();
 * assertEquals(curses.LINES, 1);
 * ```
 *
 * @category Screens
 */
export function filter(): Status {
  filtering.isOn = true;
  return OK;
}

/**
 * Has the screens that are opened from now on take the whole terminal again, after
 * {@linkcode filter}.
 *
 * @category Screens
 */
export function nofilter(): Status {
  filtering.isOn = false;
  return OK;
}

/**
 * Says where {@linkcode initscr} takes the screen's size from. With true, `LINES` and `COLUMNS` in the
 * environment come before the terminal's own size; with false, it is 24 by 80 whatever they say.
 * Without this call, the environment counts only where the terminal reports no size.
 *
 * @category Screens
 */
export function use_env(on: boolean): Status {
  sizing.usesEnv = toFlag(on);
  return OK;
}

/**
 * With true, {@linkcode initscr} takes the terminal's own size whatever {@linkcode use_env} was
 * told.
 *
 * @category Screens
 */
export function use_tioctl(on: boolean): Status {
  sizing.usesIoctl = toFlag(on);
  return OK;
}

/**
 * Gives the terminal back as it was found. The next refresh takes it again and repaints it. To
 * run another program, use {@linkcode suspend}.
 *
 * @example Give the terminal back, and take it again
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * curses.endwin();
 * assertEquals(curses.isendwin(), true);
 * curses.refresh();
 * assertEquals(curses.isendwin(), false);
 * ```
 *
 * @returns `ERR` if there is no screen.
 * @category Screens
 */
export function endwin(): Status {
  const screen = peekScreen();
  screen?.end();
  return screen ? OK : ERR;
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
 * @category Screens
 */
export function suspend<T>(task: () => T): T {
  if (typeof task !== "function") throw wrongType("a function", task);
  return runThen(task, currentScreen().suspend());
}

/**
 * Whether {@linkcode endwin} has been called, and no refresh since.
 *
 * @category Screens
 */
export function isendwin(): boolean {
  return peekScreen()?.terminal.hasDevice === false;
}

/**
 * Gives the current screen and its `stdscr` a new size, and has the next read return
 * {@linkcode KEY_RESIZE}. The user's terminal does this by itself. Other windows keep their size,
 * and are clipped where they pass the edge. An inline screen takes the height, up to the
 * terminal's, at the next refresh. On an inline screen of {@linkcode newterm}, a call that changes
 * the width gives the terminal's size instead, and the screen keeps its height where that fits.
 * {@linkcode report_size} tells the two cases apart.
 *
 * @example Tell a screen of its client's new size
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 2 });
 * curses.resizeterm(2, 3);
 * assertEquals(curses.snapshot(curses.stdscr), ["   ", "   "]);
 * assertEquals(curses.getch(), curses.KEY_RESIZE);
 * ```
 *
 * @returns `ERR` for a size below 1 or above 9,999, or of more than 4,194,304 cells.
 * @category Screens
 */
export function resizeterm(lines: number, cols: number): Status {
  const status = resize_term(lines, cols);
  if (status === OK) currentTerminal().announceSize();
  return status;
}

/**
 * Gives the current screen and its `stdscr` a new size, with no `KEY_RESIZE`. See
 * {@linkcode resizeterm}.
 *
 * @category Screens
 */
export function resize_term(lines: number, cols: number): Status {
  const terminal = currentTerminal();
  lines = toInt(lines);
  cols = toInt(cols);
  if (!isScreenSize(lines, cols)) return ERR;
  terminal.resize({ lines, cols }, "program");
  return OK;
}

/**
 * Whether {@linkcode resize_term} with this size would change the screen.
 *
 * @category Screens
 */
export function is_term_resized(lines: number, cols: number): boolean {
  const terminal = currentTerminal();
  lines = toInt(lines);
  cols = toInt(cols);
  return isScreenSize(lines, cols) && (lines !== terminal.lines || cols !== terminal.cols);
}

/**
 * Sleeps for that many milliseconds, and blocks the event loop meanwhile.
 *
 * @category Screens
 */
export function napms(milliseconds: number): Status {
  const deadline = performance.now() + toInt(milliseconds);
  if (Number.isNaN(deadline)) return ERR;
  const terminal = peekScreen()?.terminal;
  for (let left; (left = deadline - performance.now()) > 0;) {
    sleepOn(terminal?.device, left);
    terminal?.poll();
  }
  return OK;
}

/**
 * Pauses the output for that many milliseconds. No terminal needs padding for it, so it sleeps.
 *
 * @category Screens
 */
export function delay_output(milliseconds: number): Status {
  return napms(milliseconds);
}
