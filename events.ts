// Input for programs that also have timers or network work.
import { wrongType } from "./internal/args.ts";
import { currentTerminal, standardWindows } from "./internal/window/current.ts";
import { ALT, CTRL, SHIFT } from "./internal/input/key_codes.ts";
import type { MEvent } from "./internal/input/mouse.ts";
import { type Key, mapReturn, refreshBeforeRead } from "./internal/window/read.ts";
import type { Token } from "./internal/input/key_sequences.ts";
import type { Terminal } from "./internal/terminal.ts";
import { keyname } from "./input.ts";
import { KEY_MOUSE, KEY_RESIZE } from "./keys.ts";

/** A key was typed. */
export interface KeyEvent {
  /** Tells the kinds of event apart. */
  readonly type: "key";
  /** A string of one code point, or the `KEY_*` code of the key without its modifiers. */
  readonly key: string | number;
  /** What {@linkcode keyname} gives for `key`, such as `a`, `^C` or `KEY_UP`. */
  readonly name: string;
  /** Whether Shift was held with a key that is not a character. */
  readonly shift: boolean;
  /** Whether Alt was held. */
  readonly alt: boolean;
  /** Whether Ctrl was held, as far as that can be told: Ctrl-I is Tab. */
  readonly ctrl: boolean;
}

/** The mouse did something that {@linkcode mousemask} asks for. */
export interface MouseEvent extends MEvent {
  /** Tells the kinds of event apart. */
  readonly type: "mouse";
}

/** Text was pasted. */
export interface PasteEvent {
  /** Tells the kinds of event apart. */
  readonly type: "paste";
  /** All of it, as the terminal sent it. Most terminals end its lines with `\r`. */
  readonly text: string;
}

/** The screen has a new size, and so have `stdscr`, `LINES` and `COLS`. */
export interface ResizeEvent {
  /** Tells the kinds of event apart. */
  readonly type: "resize";
  /** The new height. */
  readonly lines: number;
  /** The new width. */
  readonly cols: number;
}

/** What {@linkcode events} yields. */
export type InputEvent = KeyEvent | MouseEvent | PasteEvent | ResizeEvent;

/** Options for {@linkcode events}. */
export interface EventOptions {
  /** Ends the loop, without an error, when it is aborted. */
  signal?: AbortSignal;
}

function eventOfKey(terminal: Terminal, given: Key, modifiers: number): InputEvent {
  if (given === KEY_RESIZE) return { type: "resize", lines: terminal.lines, cols: terminal.cols };
  const key = typeof given === "number" && given <= 0xff ? String.fromCharCode(given) : given;
  const isControl = typeof key === "string" && key < " " && !"\t\n\r\x1b".includes(key);
  return {
    type: "key",
    key,
    name: keyname(key) ?? "",
    shift: (modifiers & SHIFT) !== 0,
    alt: (modifiers & ALT) !== 0,
    ctrl: (modifiers & CTRL) !== 0 || isControl,
  };
}

function eventOfToken(terminal: Terminal, token: Token): InputEvent | null {
  if (token.type === "paste") return token;
  if (token.type === "key") {
    const modifiers = token.modifiers | (token.isEscaped ? ALT : 0);
    return eventOfKey(terminal, mapReturn(terminal, token.key), modifiers);
  }
  // With no mask, whoever turned reports on wants all of them.
  const event = terminal.mouse.interpret(token, terminal.mouse.mask || ~0);
  return event && { type: "mouse", ...event };
}

/** The next event that needs no waiting. */
function takeEvent(terminal: Terminal): InputEvent | null {
  const { keyboard } = terminal;
  terminal.poll();
  const key = keyboard.pushedBack.pop();
  const pushed = key === KEY_MOUSE && terminal.mouse.takePushedBack();
  if (pushed) return { ...pushed, type: "mouse" };
  if (key !== undefined) return eventOfKey(terminal, key, 0);
  for (let token; (token = keyboard.read(0, true));) {
    const event = eventOfToken(terminal, token);
    if (event) return event;
  }
  return null;
}

async function* readEvents(
  terminal: Terminal,
  signal?: AbortSignal,
): AsyncGenerator<InputEvent, void> {
  const { device, keyboard, modes } = terminal;
  let resume = (): void => {};
  const wake = (): void => {
    device.wake();
    resume();
  };
  signal?.addEventListener("abort", wake);
  terminal.onResume.add(wake);
  modes.pasteReaders++;
  try {
    terminal.sendModes();
    for (let hasYielded = true; !signal?.aborted;) {
      // The loop's own body may have called endwin, and coming back for a key ends that.
      if (hasYielded && terminal.isEnded) terminal.update();
      if (hasYielded) refreshBeforeRead(standardWindows(terminal).stdscr);
      // While the terminal is given back, its keys belong to someone else.
      const event = terminal.isEnded ? null : takeEvent(terminal);
      hasYielded = event !== null;
      if (event) yield event;
      else if (terminal.isEnded) await new Promise<void>((resolve) => resume = resolve);
      else if (keyboard.isAtEnd) return;
      else await device.whenReadable(keyboard.patience);
    }
  } finally {
    signal?.removeEventListener("abort", wake);
    terminal.onResume.delete(wake);
    modes.pasteReaders--;
    terminal.sendModes();
  }
}

/**
 * The current screen's keys, mouse events, pastes and resizes, for `for await`. It leaves the
 * event loop free, and uses no CPU while it waits. Like {@linkcode getch}, it first refreshes a
 * `stdscr` that has changed; it never echoes. It ends when the terminal is gone.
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
 *   if (event.type === "key") seen.push([event.name, event.ctrl]);
 *   if (event.type === "paste") seen.push(event.text);
 * }
 * assertEquals(seen, [["KEY_RIGHT", true], "日本"]);
 * ```
 *
 * @param options The options, or just their signal.
 */
export function events(options: EventOptions | AbortSignal = {}): AsyncGenerator<InputEvent, void> {
  if (typeof options !== "object" || options === null) throw wrongType("options", options);
  const signal = options instanceof AbortSignal ? options : options.signal;
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw wrongType("an AbortSignal", signal);
  }
  return readEvents(currentTerminal(), signal);
}
