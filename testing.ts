/**
 * Drives a program in a test, with no terminal, no permission and no sleeping.
 *
 * ```ts
 * import * as curses from "@x/curses";
 * import { test_screen } from "@x/curses/testing";
 * import { assertEquals } from "@std/assert";
 *
 * async function main(): Promise<string> {
 *   for await (const event of curses.events()) {
 *     if (event.type === "key" && event.id === "enter") break;
 *     if (event.type === "key") curses.addstr(event.id);
 *   }
 *   return "done";
 * }
 *
 * await using screen = await test_screen(main, { lines: 1, cols: 8 });
 * await screen.press("up", "x");
 * assertEquals(screen.snapshot(), ["upx     "]);
 * await screen.press("enter");
 * assertEquals(await screen.result, "done");
 * ```
 *
 * @module
 */
import type { KeyId } from "./events.ts";
import { snapshot, snapshot_cells } from "./inch.ts";
import { fitsInside, toFlag, toInt, toIntOrInfinity, toText, wrongType } from "./internal/args.ts";
import { ScriptedInput, WatchedOutput } from "./internal/io/scripted.ts";
import { encodeKey, encodeRelease } from "./internal/input/key_encoding.ts";
import { isScreenSize } from "./internal/terminal/terminal.ts";
import { makeCurrent } from "./internal/session/current.ts";
import { innermost, openScreen } from "./internal/session/open.ts";
import type { ScreenState } from "./internal/session/screen_state.ts";
import { wrapper } from "./screen.ts";
import type { CChar, Window } from "./types.ts";

/**
 * Options for {@linkcode test_screen}.
 *
 * @category Testing
 */
export interface TestScreenOptions {
  /**
   * The height of the screen.
   *
   * @default {24}
   */
  lines?: number;
  /**
   * Its width.
   *
   * @default {80}
   */
  cols?: number;
  /**
   * Whether to resolve only once `main` waits for input or has ended. Pass false if it first awaits
   * something from the test.
   *
   * @default {true}
   */
  wait?: boolean;
  /**
   * Whether to use the mode for screen readers. The environment does not count here.
   *
   * @default {false}
   */
  accessible?: boolean;
}

/**
 * A program on a screen of its own. Each action sends what a terminal would in the modes that the
 * program has set. It resolves once the program waits for input again, with any pending frame
 * drawn, or has ended. It rejects with the program's error.
 *
 * @category Testing
 */
export interface TestScreen<T> extends AsyncDisposable {
  /** Presses keys in turn. An id that names no key, such as `esc` or `ctrl-s`, is an error. */
  press(...ids: KeyId[]): Promise<void>;
  /** Presses the key of each character. A line end is Enter. */
  type(text: string): Promise<void>;
  /** Pastes text, with its line ends as returns. */
  paste(text: string): Promise<void>;
  /** Presses and releases the left button. Without `mousemask` it does nothing. */
  click(y: number, x: number): Promise<void>;
  /** Turns the wheel by one step at a cell. Without `mousemask` it does nothing. */
  wheel(y: number, x: number, direction: "up" | "down"): Promise<void>;
  /** Presses the left button at one cell, and releases it at another. */
  drag(from: readonly [y: number, x: number], to: readonly [y: number, x: number]): Promise<void>;
  /** Sends one part of a click or a drag of the left button. A move after a press is a drag. */
  mouse(action: "press" | "move" | "release", y: number, x: number): Promise<void>;
  /**
   * Waits until the screen shows a text, as when a timer or a child draws it. The rows are joined by
   * newlines. It rejects with the screen's text after `timeout` milliseconds, by default 5,000.
   */
  sees(pattern: string | RegExp, options?: { timeout?: number }): Promise<void>;
  /** Gives the terminal a new size. */
  resize(lines: number, cols: number): Promise<void>;
  /** The text that the screen shows, by row. */
  snapshot(): string[];
  /** The cells that the screen shows, by row and column. */
  snapshot_cells(): CChar[][];
  /** Where the last refresh has left the cursor. */
  readonly cursor: [y: number, x: number];
  /** What the program has last copied with `set_clipboard`, or null. */
  readonly clipboard: string | null;
  /** What `main` returns. */
  readonly result: Promise<T>;
}

/** The codes of xterm's mouse reports. */
const [LEFT, DRAG, MOVE, WHEEL_UP, WHEEL_DOWN] = [0, 32, 35, 64, 65];

function sizeOf(lines: number, cols: number): { lines: number; cols: number } {
  if (isScreenSize(toInt(lines), toInt(cols))) return { lines: toInt(lines), cols: toInt(cols) };
  throw new RangeError(`Cannot test a program: no screen has ${lines} lines of ${cols} columns`);
}

/**
 * Runs `main` as `wrapper` does, and resolves once it waits for input or has ended. It has to read
 * with `events()`: a blocking read throws, since no key could be sent meanwhile.
 *
 * Disposing of the result ends the input, as a closed terminal does, and waits for `main`.
 *
 * A test screen has no tty, so Ctrl-C is always a key there. The current screen is shared, so do not
 * drive two test screens at once.
 *
 * @example Type into a program
 * ```ts
 * import * as curses from "@x/curses";
 * import { test_screen } from "@x/curses/testing";
 * import { assertEquals } from "@std/assert";
 *
 * await using screen = await test_screen(async () => {
 *   for await (const event of curses.events()) if (event.type === "key") curses.addstr(event.id);
 * }, { lines: 1, cols: 6 });
 * await screen.press("a", "up");
 * assertEquals(screen.snapshot(), ["aup   "]);
 * ```
 *
 * @category Testing
 */
export async function test_screen<T>(
  main: (stdscr: Window) => T | Promise<T>,
  options: TestScreenOptions = {},
): Promise<TestScreen<T>> {
  const { lines = 24, cols = 80, wait = true, accessible = false } = options;
  const [waits, isAccessible] = [wait, accessible].map(toFlag);
  if (typeof main !== "function") throw wrongType("a function", main);
  const input = new ScriptedInput();
  const output = new WatchedOutput();
  const device = { output, input, tty: null, replacesTty: true };
  const screen = openScreen({ device, isAccessible, ...sizeOf(lines, cols) });
  /** A prompt inside `suspend` has a screen of its own. */
  const shown = (): ScreenState => innermost(screen)[0] ?? screen;
  const result = new Promise<T>((resolve) => resolve(wrapper(main, { screen })));
  // A test that has asked for the result sees to an error itself.
  let hasToldOfError = false;
  let hasAskedForResult = false;
  let isOver = false;
  const ended = result.then(() => null, (error) => ({ error })).finally(() => {
    isOver = true;
    output.waits.wake();
  });
  const settle = async (until: Promise<null>): Promise<void> => {
    const failure = await Promise.race([ended, until]);
    if (!failure || hasToldOfError) return;
    hasToldOfError = true;
    throw failure.error;
  };
  const send = async (text: string): Promise<void> => {
    await settle(input.send(text));
    if (!shown().redraws.isPending) return;
    shown().redraws.flushOrReport();
    await settle(input.send(""));
  };
  let last = Promise.resolve();
  /** Each step is made when the one before it has been taken. */
  const act = (steps: (() => string)[]): Promise<void> =>
    last = last.catch(() => {}).then(async () => {
      for (const step of steps) {
        makeCurrent(shown());
        await send(step());
      }
    });
  const press = (ids: string[]): Promise<void> => {
    const unknown = ids.find((id) => encodeKey(toText(id), false) === null);
    if (unknown !== undefined) {
      throw new TypeError(
        `Cannot press ${JSON.stringify(unknown)}: a key is named as in "escape" or "ctrl+s"`,
      );
    }
    return act(
      ids.map((id) => () =>
        encodeKey(id, shown().terminal.keyboard.parser.isExtended)! +
        (shown().terminal.modes.isAskedFor("releases") ? encodeRelease(id) : "")
      ),
    );
  };
  let isHeld = false;
  /** A step that reports the mouse, if the program has asked for that kind of report. */
  const mouse = (code: number, y: number, x: number, ending: "M" | "m" = "M"): () => string => {
    const { lines, cols } = shown().terminal;
    if (!fitsInside({ lines, cols }, 1, 1, y = toInt(y), x = toInt(x))) {
      throw new RangeError(
        `Cannot click at ${y}, ${x}: the screen has ${lines} lines of ${cols} columns`,
      );
    }
    return () => {
      const wanted = shown().terminal.modes.mouse;
      if (code === LEFT) isHeld = ending === "M";
      const sent = code === DRAG && !isHeld ? MOVE : code;
      const isReported = code === DRAG ? wanted === "motion" : wanted !== "off";
      return isReported ? `\x1b[<${sent};${x + 1};${y + 1}${ending}` : "";
    };
  };
  const sees = async (pattern: string | RegExp, { timeout = 5000 } = {}): Promise<void> => {
    const deadline = performance.now() + toIntOrInfinity(timeout);
    if (!(pattern instanceof RegExp)) toText(pattern);
    for (;;) {
      const text = (snapshot(shown().curscr) ?? []).join("\n");
      if (typeof pattern === "string" ? text.includes(pattern) : text.search(pattern) >= 0) return;
      const left = deadline - performance.now();
      if (isOver || !(left > 0)) {
        if (isOver) await settle(new Promise(() => {}));
        throw new Error(
          `Cannot see ${
            typeof pattern === "string" ? JSON.stringify(pattern) : pattern
          }: the screen shows\n${text}`,
        );
      }
      await output.waits.until(left);
    }
  };
  try {
    if (waits) await send("");
  } catch (error) {
    screen.delete();
    throw error;
  }
  return {
    press: (...ids) => press(ids),
    type: (text) =>
      act([...toText(text).replace(/\r?\n/g, "\r")].map((character) => () => character)),
    paste(text): Promise<void> {
      const sent = toText(text).replace(/\r?\n/g, "\r").replaceAll("\x1b[201~", "");
      return act([
        () => shown().terminal.modes.loops.size > 0 ? `\x1b[200~${sent}\x1b[201~` : sent,
      ]);
    },
    click: (y, x) => act([mouse(LEFT, y, x), mouse(LEFT, y, x, "m")]),
    wheel(y, x, direction): Promise<void> {
      if (direction !== "up" && direction !== "down") throw wrongType('"up" or "down"', direction);
      return act([mouse(direction === "up" ? WHEEL_UP : WHEEL_DOWN, y, x)]);
    },
    drag: (from, to) => act([mouse(LEFT, ...from), mouse(DRAG, ...to), mouse(LEFT, ...to, "m")]),
    mouse(action, y, x): Promise<void> {
      if (action === "move") return act([mouse(DRAG, y, x)]);
      if (action === "press") return act([mouse(LEFT, y, x)]);
      if (action === "release") return act([mouse(LEFT, y, x, "m")]);
      throw wrongType('"press", "move" or "release"', action);
    },
    sees,
    resize(lines, cols): Promise<void> {
      const size = sizeOf(lines, cols);
      return act([() => (screen.reportSize(size), "")]);
    },
    snapshot: () => snapshot(shown().curscr) ?? [],
    snapshot_cells: () => snapshot_cells(shown().curscr) ?? [],
    get cursor(): [number, number] {
      return shown().terminal.display.cursor;
    },
    get clipboard(): string | null {
      return output.clipboard;
    },
    get result(): Promise<T> {
      hasAskedForResult = true;
      return result;
    },
    async [Symbol.asyncDispose](): Promise<void> {
      hasToldOfError ||= hasAskedForResult;
      makeCurrent(shown());
      input.close();
      await settle(new Promise(() => {})).finally(() => screen.delete());
    },
  };
}
