// Screens on a program's own writers and streams, and the choice among several.
// deno-lint-ignore-file no-explicit-any
import { checkAmbiguousWidth, toFlag, toInt, toText, wrongType } from "./internal/args.ts";
import { StreamInput, StreamOutput } from "./internal/io/streams.ts";
import { ReaderInput, WriterOutput } from "./internal/io/synchronous.ts";
import type { Device } from "./internal/io/device.ts";
import {
  capabilitiesOf,
  DEFAULT_TERMINAL,
  type Environment,
} from "./internal/render/capabilities.ts";
import { viewportKindOf } from "./internal/terminal/inline_viewport.ts";
import { isScreenSize } from "./internal/terminal/terminal.ts";
import { makeCurrent, peekScreen } from "./internal/session/current.ts";
import { openScreen } from "./internal/session/open.ts";
import { screenStateOf } from "./internal/session/screen_state.ts";
import { isAccessibleIn, isUtf8Locale } from "./tty/environment.ts";
import { exactWriter } from "./tty/stdout.ts";
import { ERR, OK, type Reader, type Screen, type Status, type Writer } from "./types.ts";

/**
 * Options for {@linkcode newterm}.
 *
 * @category Screens
 */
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
   * Whether the terminal takes UTF-8. Otherwise it is sent only ASCII. The default is true, unless the
   * locale in `env` says otherwise.
   */
  utf8?: boolean;
  /**
   * The variables of the terminal's user, such as those that an ssh client sends. `COLORTERM`,
   * `NO_COLOR`, `ACCESSIBLE` and the locale count as they do for {@linkcode initscr}.
   */
  env?: Readonly<Record<string, string | undefined>>;
  /** Makes a screen of this many of the terminal's `lines`, at its cursor. */
  inline?: number;
  /**
   * How many columns the terminal gives characters of ambiguous width, such as `○ × ① α →`. With 2,
   * such text takes two cells, and lines and `ACS_` symbols are drawn in ASCII.
   */
  ambiguousWidth?: 1 | 2;
  /**
   * Whether to use the mode for screen readers. By default it is on if `ACCESSIBLE` in `env` is set to
   * anything but "" or "0". See {@linkcode is_accessible}.
   */
  accessible?: boolean;
}

/** A synchronous writer that takes nothing for this many milliseconds is given up on. */
const WRITERS_PATIENCE = 2000;

function environmentOf(env: NonNullable<TermOptions["env"]>): Environment {
  if (typeof env !== "object" || env === null) throw wrongType("an object of variables", env);
  return (name) => toText(env[name] ?? "");
}

function deviceOf(
  output: Writer | WritableStream<Uint8Array>,
  input: Reader | ReadableStream<unknown> | null,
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
    output: isWriter
      ? new WriterOutput(writer, writer === output ? WRITERS_PATIENCE : Infinity)
      : new StreamOutput(output as WritableStream),
    input: isReader
      ? new ReaderInput(input as Reader | null)
      : new StreamInput(input as ReadableStream),
    tty: null,
  });
}

/**
 * Makes a screen on any writer and reader, or on web streams, and makes it the current one. It reads
 * no variable of the process, installs no handler and needs no permission.
 *
 * On a writer, a refresh gives `ERR` once that has taken nothing for two seconds. For a file, pass the
 * file itself: its `writable` stream buffers, so nothing would be written.
 *
 * On streams, a refresh never blocks. While the output is backed up no frame is queued, and when it
 * drains one frame brings the terminal to the latest picture. Read with {@linkcode events}, since a
 * blocking read throws. The input's chunks may be bytes, `ArrayBuffer`s or strings. Once either
 * stream has closed or failed, the loop ends and a refresh gives `ERR`. {@linkcode delscreen}
 * releases both streams, and closes neither.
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
 * @category Screens
 */
export function newterm<Output = Writer, Input = Reader | null, Frame = never, Keys = never>(
  type: string | null,
  // While `Output` is not known, TypeScript takes this for `Writer`, and the next for `Reader`. So a
  // function that is typed as `typeof newterm` may call `writeSync`, and still be given a stream.
  // The second member of each union takes a stream whose type is the caller's type parameter. The
  // first goes by a stream's shape, since Node's types and the DOM's do not take each other's streams.
  output:
    | Output
      & (Output extends { getWriter(): { write(bytes: Uint8Array): unknown } } ? any : Writer)
    | WritableStream<Frame> & (Frame extends Uint8Array ? any : Writer),
  input:
    | Input
      & (Input extends
        { getReader(): { read(): Promise<{ value?: Uint8Array | ArrayBuffer | string }> } } ? any
        : Reader | null)
    | ReadableStream<Keys> & (Keys extends Uint8Array | ArrayBuffer | string ? any : Reader),
  options?: TermOptions,
): Screen | null;
export function newterm(
  type: string | null,
  output: WritableStream<Uint8Array> | Writer,
  input: ReadableStream<unknown> | Reader | null,
  { lines = 24, cols = 80, utf8, inline, ambiguousWidth, accessible, env = {} }: TermOptions = {},
): Screen | null {
  type = toText(type ?? DEFAULT_TERMINAL);
  const variable = environmentOf(env);
  // A wrong guess about a remote terminal's rewrapping could erase its lines.
  const capabilities = {
    ...capabilitiesOf(type, variable),
    product: null,
    isProductCertain: false,
  };
  const wantsColor = variable("NO_COLOR") === "";
  const isAccessible = toFlag(accessible ?? isAccessibleIn(variable));
  checkAmbiguousWidth(ambiguousWidth);
  const openDevice = deviceOf(output, input);
  lines = toInt(lines);
  cols = toInt(cols);
  const viewportKind = viewportKindOf(inline);
  utf8 = utf8 === undefined ? isUtf8Locale(variable) : toFlag(utf8);
  if (!isScreenSize(lines, cols) || !viewportKind) return null;
  const device = openDevice();
  const screen = openScreen({
    device,
    type,
    capabilities,
    lines,
    cols,
    viewportKind,
    utf8,
    wantsColor,
    ambiguousWidth,
    isAccessible,
  });
  screen.acquire();
  makeCurrent(screen);
  return screen;
}

/**
 * Makes a screen the current one, and returns the one that was.
 *
 * @example Go back to an earlier screen
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * const output = { writeSync: (bytes: Uint8Array) => bytes.length };
 * const first = curses.newterm(null, output, null, { lines: 5 });
 * curses.newterm(null, output, null, { lines: 9 });
 * curses.set_term(first);
 * assertEquals(curses.LINES, 5);
 * ```
 *
 * @returns Null, with nothing changed, for a screen that is null or was deleted.
 * @category Screens
 */
export function set_term(screen: Screen | null): Screen | null {
  const state = screenStateOf(screen);
  const previous = state && peekScreen();
  if (state) makeCurrent(state);
  return previous;
}

/**
 * Runs a synchronous function with a screen as the current one, and then goes back to the one that
 * was. With several screens, timers and code after an `await` draw inside it.
 *
 * @example Draw on a screen that is not the current one
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * const output = { writeSync: (bytes: Uint8Array) => bytes.length };
 * const first = curses.newterm(null, output, null, { lines: 1, cols: 3 });
 * curses.newterm(null, output, null);
 * curses.use_screen(first, () => curses.addstr("hi"));
 * assertEquals(curses.use_screen(first, () => curses.snapshot(curses.stdscr)), ["hi "]);
 * ```
 *
 * @returns What `fn` returns, or `ERR` without calling it for a screen that is null or was deleted.
 * @category Screens
 */
export function use_screen<T>(screen: Screen | null, fn: () => T): T | typeof ERR {
  const [state, previous] = [screenStateOf(screen), peekScreen()];
  if (typeof fn !== "function") throw wrongType("a function", fn);
  if (!state) return ERR;
  makeCurrent(state);
  try {
    return fn();
  } finally {
    makeCurrent(previous);
  }
}

/**
 * Ends a screen for good: it and its windows act as null from now on, and its {@linkcode events}
 * loops end. If it was the current one, there is then none. It never throws for a failed write.
 *
 * @example End a screen
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * const screen = curses.newterm(null, { writeSync: (bytes) => bytes.length }, null);
 * const win = curses.stdscr;
 * curses.delscreen(screen);
 * assertEquals(curses.waddstr(win, "late"), curses.ERR);
 * ```
 *
 * @returns `ERR` for a screen that is null or was deleted.
 * @category Screens
 */
export function delscreen(screen: Screen | null): Status {
  const state = screenStateOf(screen);
  state?.delete();
  return state ? OK : ERR;
}

/**
 * Tells a screen that its terminal has a new size, as when a client's window has changed. Its next read
 * gives a resize. An inline screen keeps its height where that fits. The current screen stays the same.
 *
 * @example Follow a client's window
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * const screen = curses.newterm(null, { writeSync: (bytes) => bytes.length }, null, { inline: 3 });
 * curses.report_size(screen, 50, 132);
 * assertEquals([curses.LINES, curses.COLS], [3, 132]);
 * ```
 *
 * @returns `ERR` for a screen that is null or was deleted, and for a size below 1 or above 9,999, or of
 * more than 4,194,304 cells.
 * @category Screens
 */
export function report_size(screen: Screen | null, lines: number, cols: number): Status {
  const [state, size] = [screenStateOf(screen), { lines: toInt(lines), cols: toInt(cols) }];
  if (!state || !isScreenSize(size.lines, size.cols)) return ERR;
  state.reportSize(size);
  return OK;
}

/**
 * Deletes a screen as {@linkcode delscreen} does, and resolves once its output has taken the bytes that
 * restore the terminal, and the terminal has answered any open question, or else after a second. It then
 * releases the streams, so the connection can be closed, and no answer reaches the client's shell.
 *
 * @example End a client's screen, and close its stream
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * const output = new WritableStream<Uint8Array>();
 * const screen = curses.newterm(null, output, null);
 * curses.refresh();
 * assertEquals(await curses.end_screen(screen), curses.OK);
 * await output.close();
 * ```
 *
 * @returns `ERR` for a screen that is null or was deleted.
 * @category Screens
 */
export function end_screen(screen: Screen | null): Promise<Status> {
  return screenStateOf(screen)?.deleteWhenSettled().then(() => OK) ?? Promise.resolve(ERR);
}
