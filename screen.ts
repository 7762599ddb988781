// Starting and ending curses.
import { toFlag, toInt, toText, wrongType } from "./internal/args.ts";
import { capabilitiesOf, DEFAULT_TERMINAL } from "./internal/render/capabilities.ts";
import {
  currentStage,
  currentTerminal,
  deleteStage,
  makeCurrent,
  openStage,
  peekStage,
} from "./internal/window/current.ts";
import { StreamInlet, StreamOutlet } from "./internal/carriers/streams.ts";
import { ReaderInlet, WriterOutlet } from "./internal/carriers/synchronous.ts";
import { type Device, sleep } from "./internal/device.ts";
import { FULL_SCREEN, type Layout } from "./internal/terminal/area.ts";
import { inlineLayout } from "./internal/terminal/inline_area.ts";
import { isScreenSize } from "./internal/terminal/terminal.ts";
import { type Stage, stageOf } from "./internal/window/stage.ts";
import { innermost, receive, runLent, runOn } from "./internal/window/visit.ts";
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
import { sizing } from "./tty/environment.ts";
import { usersStage } from "./tty/users_screen.ts";
import { exactWriter } from "./tty/stdout.ts";

// Programs import it from here too.
export { curs_set } from "./modes.ts";

/** Options for {@linkcode initscr} and {@linkcode wrapper}. */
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
  /**
   * How many columns the terminal gives characters of ambiguous width, such as `○ × ① α →`. With 2,
   * such text takes two cells, and lines and `ACS_` symbols are drawn in ASCII.
   */
  ambiguousWidth?: 1 | 2;
}

/** What {@linkcode filter} has said about the screens to come. */
let isFilter = false;

/** Null for a number of lines that no screen can have. */
function layoutOf(inline: number | undefined): Layout | null {
  if (inline === undefined) return isFilter ? inlineLayout(1) : FULL_SCREEN;
  const lines = inline === Infinity ? inline : toInt(inline);
  return lines >= 1 ? inlineLayout(lines) : null;
}

function checkAmbiguousWidth(width: 1 | 2 | undefined): void {
  if (width === undefined || width === 1 || width === 2) return;
  throw new RangeError(`Cannot start curses: ambiguousWidth is ${String(width)}, not 1 or 2`);
}

/** The screen on the user's terminal that these options ask for, and whether it is new. */
function openUsers(options: InitOptions): [Stage, boolean] {
  const { handleSignals, tty = false, holdConsole = true, dropFrames = false, fallback } = options;
  if (fallback !== undefined && fallback !== "plain") {
    throw wrongType('"plain" as the fallback', fallback);
  }
  checkAmbiguousWidth(options.ambiguousWidth);
  const wishes = {
    ambiguousWidth: options.ambiguousWidth,
    fallsBack: fallback === "plain",
    handlesSignals: handleSignals === undefined ? null : toFlag(handleSignals),
    mayBeRedirected: toFlag(tty),
    holdsConsole: toFlag(holdConsole),
    dropsFrames: toFlag(dropFrames),
  };
  const layout = layoutOf(options.inline);
  if (layout) return usersStage({ ...wishes, layout });
  throw new RangeError(`Cannot start curses: inline is ${options.inline}, not 1 or more`);
}

/** The given screen, or while that is lent a guest like it, and whether it is new. */
function openGiven(screen: Screen | null): [Stage, boolean] {
  const { host, stage } = innermost(stageOf(screen));
  if (stage) return [stage, false];
  if (!host) throw new TypeError("Cannot start curses: the screen is null or was deleted");
  const { setup, manners, lines, cols } = host.terminal;
  const guest = openStage({ ...setup, lines, cols });
  guest.terminal.manners = manners;
  guest.terminal.setAmbiguousWidth(host.terminal.metrics.widens ? 2 : 1);
  guest.standsForUsers = host.standsForUsers;
  return [receive(host, guest), true];
}

/**
 * Opens the user's terminal, in {@linkcode cbreak} mode, and returns `stdscr`. The terminal is
 * given back by {@linkcode endwin}, or when the process ends.
 *
 * A later call returns to the same screen. If that has ended, the new options take effect, and an
 * inline screen, or the first after one, is a new one.
 *
 * @throws If standard output is not a terminal and `tty` is not set, or if `TERM` is `dumb`,
 * unless there is a `fallback`.
 */
export function initscr(options: InitOptions = {}): Window {
  const [stage] = openUsers(options);
  stage.terminal.life.claim();
  makeCurrent(stage);
  return stage.stdscr;
}

/**
 * Runs a program between {@linkcode initscr} and {@linkcode endwin}, with {@linkcode noecho},
 * {@linkcode cbreak}, {@linkcode keypad} and the terminal's default colours. If `main` returns a
 * promise, the terminal is given back when that settles. The {@linkcode events} loops that began in
 * it end with it. Inside {@linkcode suspend}, it gets a screen of its own.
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
  const current = peekStage();
  const isTested = current?.standsForUsers && current.terminal.life.state === "lent";
  const { screen = isTested ? current : undefined } = options;
  const [stage, isNew] = screen === undefined ? openUsers(options) : openGiven(screen);
  return runOn(stage, isNew, () => {
    noecho();
    cbreak();
    keypad(stage.stdscr, true);
    start_color();
    use_default_colors();
    return main(stage.stdscr);
  });
}

/** A synchronous writer that takes nothing for this many milliseconds is given up on. */
const WRITERS_PATIENCE = 2000;

function deviceOf(
  output: Writer | WritableStream<Uint8Array>,
  input: Reader | ReadableStream<Uint8Array> | null,
): () => Device {
  const isWriter = typeof (output as Writer)?.writeSync === "function";
  const isReader = input === null || typeof (input as Reader)?.readSync === "function";
  if (!isWriter && !(output instanceof WritableStream)) {
    throw wrongType("an object with writeSync, or a WritableStream", output);
  }
  if (!isReader && !(input instanceof ReadableStream)) {
    throw wrongType("an object with readSync, a ReadableStream, or null", input);
  }
  if (
    [output, input].some((one, i) => ![isWriter, isReader][i] && (one as WritableStream).locked)
  ) {
    throw new TypeError("Cannot start curses: a stream is locked");
  }
  // The process's own terminal may be stopped for any time.
  const writer = exactWriter(output as Writer);
  return () => ({
    outlet: isWriter
      ? new WriterOutlet(writer, writer === output ? WRITERS_PATIENCE : Infinity)
      : new StreamOutlet(output as WritableStream),
    inlet: isReader
      ? new ReaderInlet(input as Reader | null)
      : new StreamInlet(input as ReadableStream),
    tty: null,
  });
}

/**
 * Makes a screen on web streams, such as a connection's, and makes it the current one.
 *
 * A refresh never blocks: while the stream is backed up no frame is queued, and when it drains one
 * frame brings the terminal to the latest picture. Read it with {@linkcode events}, since a blocking
 * read throws. Once either stream has closed or failed, that ends and a refresh gives `ERR`.
 * {@linkcode delscreen} lets go of both streams, and closes neither.
 */
export function newterm(
  type: string | null,
  output: WritableStream<Uint8Array> | Writer,
  input: ReadableStream<Uint8Array> | Reader | null,
  options?: TermOptions,
): Screen | null;
/**
 * Makes a screen on any writer and reader, and makes it the current one. It reads no environment,
 * installs no handler and needs no permission. A refresh gives `ERR` once the writer has taken
 * nothing for two seconds.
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
  options?: TermOptions,
): Screen | null;
export function newterm(
  type: string | null,
  output: WritableStream<Uint8Array> | Writer,
  input: ReadableStream<Uint8Array> | Reader | null,
  { lines = 24, cols = 80, utf8 = true, inline, ambiguousWidth }: TermOptions = {},
): Screen | null {
  type = toText(type ?? DEFAULT_TERMINAL);
  const capabilities = capabilitiesOf(type);
  checkAmbiguousWidth(ambiguousWidth);
  const openDevice = deviceOf(output, input);
  lines = toInt(lines);
  cols = toInt(cols);
  const layout = layoutOf(inline);
  utf8 = toFlag(utf8);
  if (!isScreenSize(lines, cols) || !layout) return null;
  const port = { device: openDevice(), owner: null };
  const stage = openStage({
    port,
    type,
    capabilities,
    lines,
    cols,
    layout,
    utf8,
    wantsColor: true,
  });
  stage.terminal.chooseAmbiguousWidth(ambiguousWidth);
  stage.terminal.life.claim();
  makeCurrent(stage);
  return stage;
}

/** Makes a screen the current one, and returns the one that was. */
export function set_term(screen: Screen | null): Screen | null {
  const stage = stageOf(screen);
  const previous = stage && peekStage();
  if (stage) makeCurrent(stage);
  return previous;
}

/**
 * Runs a synchronous function with a screen as the current one, and then goes back to the one that
 * was. With several screens, timers and code after an `await` draw inside it.
 *
 * @returns What `fn` returns, or `ERR` without calling it for a screen that is null or was deleted.
 */
export function use_screen<T>(screen: Screen | null, fn: () => T): T | typeof ERR {
  const [stage, previous] = [stageOf(screen), peekStage()];
  if (typeof fn !== "function") throw wrongType("a function", fn);
  if (!stage) return ERR;
  makeCurrent(stage);
  try {
    return fn();
  } finally {
    makeCurrent(previous);
  }
}

/**
 * Ends a screen for good: it and its windows act as null from now on, and its {@linkcode events}
 * loops end. If it was the current one, there is then none. It never throws for a failed write.
 */
export function delscreen(screen: Screen | null): Status {
  const stage = stageOf(screen);
  if (stage) deleteStage(stage);
  return stage ? OK : ERR;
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
  sizing.usesEnv = toFlag(on);
  return OK;
}

/** With true, {@linkcode initscr} takes the terminal's own size whatever {@linkcode use_env} was told. */
export function use_tioctl(on: boolean): Status {
  sizing.usesIoctl = toFlag(on);
  return OK;
}

/**
 * Gives the terminal back as it was found. The next refresh takes it again and repaints it. To
 * run another program, use {@linkcode suspend}.
 */
export function endwin(): Status {
  const terminal = peekStage()?.terminal;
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
  return runLent(currentStage(), task);
}

/** Whether {@linkcode endwin} has been called, and no refresh since. */
export function isendwin(): boolean {
  return peekStage()?.terminal.life.hasDevice === false;
}

/**
 * Gives the current screen and its `stdscr` a new size, and has the next read return
 * {@linkcode KEY_RESIZE}. The user's terminal does this by itself. Other windows keep their size,
 * and are clipped where they pass the edge. An inline screen takes the height, up to the
 * terminal's, at the next refresh.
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
  terminal.resize({ lines, cols }, "program");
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
  const terminal = peekStage()?.terminal;
  for (let left; (left = deadline - performance.now()) > 0;) {
    if (terminal) terminal.sleep(left);
    else sleep(left);
    terminal?.poll();
  }
  return OK;
}

/** Pauses the output for that many milliseconds. No terminal needs padding for it, so it sleeps. */
export function delay_output(milliseconds: number): Status {
  return napms(milliseconds);
}
