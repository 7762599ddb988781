// Input for programs that also have timers or network work.
import { toFlag, wrongType } from "./internal/args.ts";
import { currentStage } from "./internal/window/current.ts";
import { makingCurrent, runLoop } from "./internal/window/loop.ts";
import { stageOf } from "./internal/window/stage.ts";
import { ALT, CTRL, idOf, SHIFT } from "./internal/input/key_codes.ts";
import { gestureOf, type MEvent, sidewaysEventOf } from "./internal/input/mouse.ts";
import { type Key, mapReturn } from "./internal/window/read.ts";
import type { Token } from "./internal/input/key_sequences.ts";
import type { Terminal } from "./internal/terminal/terminal.ts";
import { keyname } from "./input.ts";
import { KEY_MOUSE, KEY_RESIZE } from "./keys.ts";
import type { Screen } from "./types.ts";

/** The keys that have a name in a {@linkcode KeyId}. `begin` is the keypad's 5. */
export type NamedKey =
  | "enter"
  | "escape"
  | "tab"
  | "backspace"
  | "space"
  | "up"
  | "down"
  | "left"
  | "right"
  | "home"
  | "end"
  | "pageup"
  | "pagedown"
  | "insert"
  | "delete"
  | "begin"
  | `f${1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12}`;

/** A key and its modifiers: `a`, `Q`, `語`, `enter`, `ctrl+s`, `alt+f`, `shift+tab`, `ctrl+alt+shift+up`. */
export type KeyId =
  | `${"" | "ctrl+"}${"" | "alt+"}${"" | "shift+"}${NamedKey}`
  // Any string, in a way that keeps an editor completing the named ones.
  | (string & Record<never, never>);

/** A key was typed. */
export interface KeyEvent {
  /** Tells the kinds of event apart. */
  readonly type: "key";
  /**
   * What to `switch` on: the character itself or a {@linkcode NamedKey}, after `ctrl+`, `alt+`,
   * `super+`, `meta+`, `hyper+` and `shift+` in that order. The Menu key is `menu`.
   * Shift is in a character (`Q`, `alt+F`), except in a letter with Ctrl
   * (`ctrl+shift+a`).
   */
  readonly id: KeyId;
  /** A string of one code point, or the `KEY_*` code of the key without its modifiers. */
  readonly key: string | number;
  /** What {@linkcode keyname} gives for `key`, such as `a`, `^C` or `KEY_UP`. */
  readonly name: string;
  /** Whether Shift was held with a key that is not a character. `KEY_BTAB` has it in its code. */
  readonly shift: boolean;
  /** Whether Alt was held. */
  readonly alt: boolean;
  /** Whether Ctrl was held, as far as that can be told: Ctrl-I is Tab. */
  readonly ctrl: boolean;
  /** What the key types. It is absent if it types nothing, as Enter, Tab and a key with Ctrl or Alt. */
  readonly text?: string;
}

/** The mouse did something that {@linkcode mousemask} asks for. */
export interface MouseEvent extends MEvent {
  /** Tells the kinds of event apart. */
  readonly type: "mouse";
  /** What it did. A drag or a move comes only with {@linkcode REPORT_MOUSE_POSITION} in the mask. */
  readonly action: "press" | "release" | "drag" | "move" | "wheel";
  /** The button, or the way that the wheel turned. It is null for a move. */
  readonly button: "left" | "middle" | "right" | "up" | "down" | null;
}

/** Text was pasted. */
export interface PasteEvent {
  /** Tells the kinds of event apart. */
  readonly type: "paste";
  /** All of it, as the terminal sent it. Most terminals end its lines with `\r`. */
  readonly text: string;
  /** The text split at CR, LF and CRLF, which is the form to draw. */
  readonly lines: readonly string[];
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
  /**
   * Whether to ask the terminal, while the loop runs, for keys that it otherwise cannot tell apart,
   * such as `shift+enter` and `ctrl+i`. Ctrl-C and Ctrl-Z then act only when they are read.
   *
   * @default {false}
   */
  extendedKeys?: boolean;
  /**
   * The screen to read, in place of the current one. It is made the current one before each event
   * is handed out, and when the loop ends. A deleted one has no events.
   */
  screen?: Screen | null;
}

function eventOfKey(
  terminal: Terminal,
  given: Key,
  modifiers: number,
  letter?: string,
): InputEvent {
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

function eventOfToken(terminal: Terminal, token: Token): InputEvent | null {
  if (token.type === "paste") return eventOfPaste(token.text);
  if (token.type === "key") {
    const modifiers = token.modifiers | (token.isEscaped ? ALT : 0);
    return eventOfKey(terminal, mapReturn(terminal, token.key), modifiers, token.letter);
  }
  // With no mask, whoever turned reports on wants all of them.
  const mask = terminal.mouse.mask || ~0;
  const event = terminal.mouse.interpret(token, mask) ?? sidewaysEventOf(token, mask);
  return event && { type: "mouse", ...event, ...gestureOf(event, token.code) };
}

/** A resize, or something else that was pushed back. */
function takePushedBack(terminal: Terminal): InputEvent | null {
  terminal.poll();
  const key = terminal.keyboard.pushedBack.pop();
  const pushed = key === KEY_MOUSE && terminal.mouse.takePushedBack();
  if (pushed) return { type: "mouse", ...pushed, ...gestureOf(pushed) };
  return key === undefined ? null : eventOfKey(terminal, key, 0);
}

/** The next event that needs no waiting. */
function takeEvent(terminal: Terminal): InputEvent | null {
  let event = takePushedBack(terminal);
  for (let token; !event && (token = terminal.readToken(0, true));) {
    event = eventOfToken(terminal, token);
  }
  // On Windows, it is a read that takes the news of a resize.
  return event ?? takePushedBack(terminal);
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
 */
export function events(options: EventOptions | AbortSignal = {}): AsyncGenerator<InputEvent, void> {
  if (typeof options !== "object" || options === null) throw wrongType("options", options);
  const { signal, screen, extendedKeys = false }: EventOptions = options instanceof AbortSignal
    ? { signal: options }
    : options;
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw wrongType("an AbortSignal", signal);
  }
  const stage = screen === undefined ? currentStage() : stageOf(screen);
  if (!stage) return (async function* (): AsyncGenerator<never, void> {})();
  const { terminal } = stage;
  const modes = { extendedKeys: toFlag(extendedKeys) };
  const loop = runLoop(stage, terminal.life.scope, {
    signal,
    modes,
    take: () => takeEvent(terminal),
  });
  return screen === undefined ? loop : makingCurrent(loop, stage);
}
