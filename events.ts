// Input for programs that also have timers or network work, and for their dialogs.
import { wrongType } from "./internal/args.ts";
import { currentScreen } from "./internal/session/current.ts";
import { runDialog } from "./internal/session/dialog.ts";
import { EventLoop } from "./internal/session/loop.ts";
import { ScreenState, screenStateOf } from "./internal/session/screen_state.ts";
import { ALT, CTRL, idOf, SHIFT } from "./internal/input/key_codes.ts";
import { gestureOf, presses, sidewaysEventOf } from "./internal/input/mouse.ts";
import { type Key, mapReturn } from "./internal/session/read.ts";
import { ThemeWatcher } from "./internal/terminal/inquiry.ts";
import type { LoopModes } from "./internal/terminal/modes.ts";
import type { KeyToken, MouseToken, Token } from "./internal/input/key_sequences.ts";
import type { Terminal } from "./internal/terminal/terminal.ts";
import { keyname } from "./input.ts";
import { KEY_MOUSE, KEY_RESIZE } from "./keys.ts";
import type { Window } from "./types.ts";
import type {
  AnyEvent,
  EventOptions,
  InputEvent,
  KeyEvent,
  MoreEventOptions,
  MouseEvent,
  PasteEvent,
  ResizeEvent,
} from "./event_types.ts";

export type * from "./event_types.ts";

function toSignal(signal: AbortSignal | undefined): AbortSignal | undefined {
  if (signal === undefined || signal instanceof AbortSignal) return signal;
  throw wrongType("an AbortSignal", signal);
}

function eventOfKey(
  terminal: Terminal,
  given: Key,
  modifiers: number,
  letter?: string,
): KeyEvent | ResizeEvent {
  if (given === KEY_RESIZE) return { type: "resize", lines: terminal.lines, cols: terminal.cols };
  const key = typeof given === "number" && given <= 0xff ? String.fromCharCode(given) : given;
  const isControl = typeof key === "string" && key < " " && !"\t\n\r\x1b".includes(key);
  const types = typeof key === "string" && !/\p{Cc}/u.test(key) && (modifiers & ~SHIFT) === 0;
  return {
    type: "key",
    id: idOf(letter ?? key, modifiers),
    key,
    name: keyname(key) ?? "",
    shift: (modifiers & SHIFT) !== 0,
    alt: (modifiers & ALT) !== 0,
    ctrl: (modifiers & CTRL) !== 0 || isControl,
    ...types && { text: key },
  };
}

function eventOfPaste(text: string): PasteEvent {
  let lines: string[] | undefined;
  return {
    type: "paste",
    text,
    get lines(): string[] {
      // No pattern is used, since the engine would keep the text that it last matched.
      return lines ??= text.replaceAll("\r\n", "\n").replaceAll("\r", "\n").split("\n");
    },
  };
}

/** Makes one loop's events. */
class EventReader {
  readonly #screen: ScreenState;
  readonly #terminal: Terminal;
  readonly #modes: LoopModes;
  readonly theme: ThemeWatcher | null;
  /** The id of each key that is down, since Shift may be let go before it. */
  readonly #held = new Map<string | undefined, string>();

  constructor(screen: ScreenState, modes: LoopModes) {
    const { terminal } = screen;
    this.#screen = screen;
    this.#terminal = terminal;
    this.#modes = modes;
    this.theme = modes.theme ? new ThemeWatcher(terminal) : null;
  }

  /** The next event that needs no waiting. */
  take(): AnyEvent | null {
    let event = this.#takeNews();
    for (let token; !event && (token = this.#terminal.reader.read(0, true));) {
      event = this.#eventOf(token);
    }
    // It is a read that takes the terminal's answers, and on Windows the news of a resize.
    return event ?? this.#takeNews();
  }

  /** A theme, a resize, or something else that was pushed back. */
  #takeNews(): AnyEvent | null {
    const terminal = this.#terminal;
    terminal.poll();
    const theme = this.theme?.take();
    if (theme) return { type: "theme", ...theme };
    const key = terminal.keyboard.pushedBack.pop();
    const pushed = key === KEY_MOUSE && terminal.mouse.takePushedBack();
    if (pushed) return { type: "mouse", ...pushed, ...gestureOf(pushed) };
    return key === undefined ? null : eventOfKey(terminal, key, 0);
  }

  #eventOf(token: Token): AnyEvent | null {
    if (token.type === "paste") return eventOfPaste(token.text);
    if (token.type === "focus") return this.#modes.focus ? token : null;
    return token.type === "key" ? this.#eventOfKey(token) : this.#eventOfMouse(token);
  }

  #eventOfMouse(token: MouseToken): MouseEvent | null {
    const { mouse } = this.#terminal;
    const press = mouse.follow(token);
    if (press) press.targets ??= this.#screen.regions.ownersAt(token.y, token.x);
    // With no mask, whoever turned reports on wants all of them.
    const mask = mouse.mask || ~0;
    const state = mouse.interpret(token, mask) ?? sidewaysEventOf(token, mask);
    if (!state) return null;
    const event: MouseEvent = { type: "mouse", ...state, ...gestureOf(state, token.code) };
    if (press) presses.set(event, press);
    return event;
  }

  #eventOfKey(
    { key, modifiers, isEscaped, letter, action, code, text }: KeyToken,
  ): AnyEvent | null {
    const terminal = this.#terminal;
    const event = eventOfKey(
      terminal,
      mapReturn(terminal, key),
      modifiers | (isEscaped ? ALT : 0),
      letter,
    );
    // An input method may type several characters at once.
    if (text && action !== "release") {
      terminal.keyboard.pushedBack.push(...[...text].slice(1).reverse());
    }
    if (!this.#modes.releases || event.type !== "key") return action === "release" ? null : event;
    const id = this.#held.get(code) ?? event.id;
    if (action === "repeat") return { ...event, repeat: true };
    if (action === "release") this.#held.delete(code);
    else if (code) this.#held.set(code, event.id);
    return action === "release" ? { type: "release", id } : event;
  }
}

/**
 * The current screen's keys, mouse events, pastes and resizes, for `for await`. It leaves the
 * event loop free, and uses no CPU while it waits. Like {@linkcode getch}, it first refreshes a
 * `stdscr` that has changed; it never echoes. Meanwhile Ctrl-S and Ctrl-Q are keys.
 *
 * It ends when the terminal is gone, with the {@linkcode wrapper} in which it began, and with
 * {@linkcode delscreen}. {@linkcode endwin} only pauses it.
 *
 * @example Read a key and a paste
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 * import { Buffer } from "@std/io";
 *
 * const typed = new Buffer(new TextEncoder().encode("\x1b[1;5C\x1b[200~日本\x1b[201~"));
 * curses.newterm("xterm", new Buffer(), typed);
 * const seen = [];
 * for await (const event of curses.events()) {
 *   if (event.type === "key") seen.push(event.id);
 *   if (event.type === "paste") seen.push(event.text);
 * }
 * assertEquals(seen, ["ctrl+right", "日本"]);
 * ```
 *
 * @param options The options, or just their signal.
 * @category Events and the mouse
 */
export function events(
  options?: (EventOptions & { theme?: false; focus?: false; releases?: false }) | AbortSignal,
): AsyncGenerator<InputEvent, void>;
/**
 * The current screen's events, and also changes of theme, of focus, or releases of keys.
 *
 * @category Events and the mouse
 */
export function events(options: MoreEventOptions): AsyncGenerator<AnyEvent, void>;
/**
 * The current screen's events, until the signal of an object of the program's own is aborted.
 *
 * @category Events and the mouse
 */
export function events(options: { signal?: AbortSignal }): AsyncGenerator<InputEvent, void>;
/**
 * The current screen's keys, mouse events, pastes and resizes, for options of any kind.
 *
 * @category Events and the mouse
 */
export function events(options?: EventOptions | AbortSignal): AsyncGenerator<InputEvent, void>;
export function events(
  options: MoreEventOptions | AbortSignal = {},
): AsyncGenerator<AnyEvent, void> {
  if (typeof options !== "object" || options === null) throw wrongType("options", options);
  const given: MoreEventOptions = options instanceof AbortSignal ? { signal: options } : options;
  const signal = toSignal(given.signal);
  // A program may pass its own state for the sake of its `signal`, so other values mean nothing.
  const isOn = (flag: unknown): boolean => flag === true || (flag === 1 && !("signal" in given));
  const [releases, focus, theme] = [given.releases, given.focus, given.theme].map(isOn);
  const ctrlC = given.ctrlC === true;
  const extendedKeys = ["boolean", "number"].includes(typeof given.extendedKeys) &&
    Boolean(given.extendedKeys);
  const screen = given.screen === null || given.screen instanceof ScreenState
    ? given.screen
    : undefined;
  const state = screen === undefined ? currentScreen() : screenStateOf(screen);
  if (!state) return (async function* (): AsyncGenerator<never, void> {})();
  const modes = { extendedKeys, releases, focus, theme, ctrlC };
  const reader = new EventReader(state, modes);
  return new EventLoop(state, {
    signal,
    modes,
    makesCurrent: screen !== undefined,
    take: () => reader.take(),
    begin: () => reader.theme?.start(),
  });
}

/**
 * Options for {@linkcode modal}.
 *
 * @category Events and the mouse
 */
export interface ModalOptions {
  /** Closes the dialog, with no result, when it is aborted. */
  signal?: AbortSignal;
}

/**
 * Runs a dialog over the current {@linkcode on_redraw}. Each frame draws what is beneath, which goes on
 * updating, and then calls `draw`. With no `on_redraw` it has the screen alone, and puts back what was there.
 * Dialogs nest.
 *
 * It gets every key, paste and mouse event, also if a timer opens it while the program's own
 * {@linkcode events} loop waits, and it keeps that loop's options. Resize, theme and focus events reach both.
 * The drags and the release of a press go where the press went. It redraws after each event. The cursor shows only if a {@linkcode Textbox} or
 * {@linkcode place_cursor} in the top dialog places it.
 *
 * @example Ask before quitting
 * ```ts
 * import * as curses from "@x/curses";
 * import { test_screen } from "@x/curses/testing";
 * import { assertEquals } from "@std/assert";
 *
 * await using screen = await test_screen(() =>
 *   curses.modal(
 *     (stdscr) => curses.label(curses.pane(stdscr, { border: true }), "Quit?"),
 *     (event) => event.type === "key" ? event.id === "y" : undefined,
 *   ), { lines: 3, cols: 7 });
 * assertEquals(screen.snapshot(), ["┌─────┐", "│Quit?│", "└─────┘"]);
 * await screen.press("y");
 * assertEquals(await screen.result, true);
 * ```
 *
 * @param draw It must be synchronous.
 * @param handle It may be async, and may open another dialog.
 * @returns The first result of `handle` that is not undefined. It is undefined if `handle` gives that for
 * Esc, when its `signal` or that of the loop beneath is aborted, and when the input or a
 * {@linkcode wrapper} around it ends. An error in either function rejects it.
 * @category Events and the mouse
 */
export function modal<T>(
  draw: (stdscr: Window) => unknown,
  handle: (event: AnyEvent) => T | PromiseLike<T>,
  options: ModalOptions = {},
): Promise<Exclude<T, void> | undefined> {
  for (const one of [draw, handle]) {
    if (typeof one !== "function") throw wrongType("a function", one);
  }
  if (typeof options !== "object" || options === null) throw wrongType("options", options);
  const signal = toSignal(options.signal);
  const screen = currentScreen();
  const modes = { extendedKeys: false, releases: false, focus: false, theme: false, ctrlC: false };
  const reader = new EventReader(screen, modes);
  return runDialog(screen, { draw, handle, signal, modes, take: () => reader.take() }) as Promise<
    Exclude<T, void>
  >;
}
