// What `events()` takes and yields.
import type { MEvent } from "./internal/input/mouse.ts";
import type { Screen } from "./types.ts";

/**
 * The keys that have a name in a {@linkcode KeyId}. `begin` is the keypad's 5.
 *
 * @category Events and the mouse
 */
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

/**
 * A key and its modifiers: `a`, `Q`, `語`, `enter`, `ctrl+s`, `alt+f`, `shift+tab`,
 * `ctrl+alt+shift+up`.
 *
 * @category Events and the mouse
 */
export type KeyId =
  | `${"" | "ctrl+"}${"" | "alt+"}${"" | "shift+"}${NamedKey}`
  // Any string, in a way that keeps an editor completing the named ones.
  | (string & Record<never, never>);

/**
 * A key was typed.
 *
 * @category Events and the mouse
 */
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
  /** Whether the key is being held, with the option `releases`. It is absent otherwise. */
  readonly repeat?: true;
}

/**
 * The mouse did something that {@linkcode mousemask} asks for.
 *
 * @category Events and the mouse
 */
export interface MouseEvent extends MEvent {
  /** Tells the kinds of event apart. */
  readonly type: "mouse";
  /** What it did. A drag or a move comes only with {@linkcode REPORT_MOUSE_POSITION} in the mask. */
  readonly action: "press" | "release" | "drag" | "move" | "wheel";
  /** The button, or the way that the wheel turned. It is null for a move. */
  readonly button: "left" | "middle" | "right" | "up" | "down" | null;
}

/**
 * Text was pasted.
 *
 * @category Events and the mouse
 */
export interface PasteEvent {
  /** Tells the kinds of event apart. */
  readonly type: "paste";
  /** All of it, as the terminal sent it. Most terminals end its lines with `\r`. */
  readonly text: string;
  /** The text split at CR, LF and CRLF, which is the form to draw. */
  readonly lines: readonly string[];
}

/**
 * The screen has a new size, and so have `stdscr`, `LINES` and `COLS`.
 *
 * @category Events and the mouse
 */
export interface ResizeEvent {
  /** Tells the kinds of event apart. */
  readonly type: "resize";
  /** The new height. */
  readonly lines: number;
  /** The new width. */
  readonly cols: number;
}

/**
 * What {@linkcode events} yields.
 *
 * @category Events and the mouse
 */
export type InputEvent = KeyEvent | MouseEvent | PasteEvent | ResizeEvent;

/**
 * Options for {@linkcode events}.
 *
 * @category Events and the mouse
 */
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
   * Whether Ctrl-C is the key `ctrl+c` while the loop runs, and sends no signal. Unlike after
   * {@linkcode raw}, Ctrl-Z still acts.
   *
   * @default {false}
   */
  ctrlC?: boolean;
  /**
   * The screen to read, in place of the current one. It is made the current one before each event
   * is handed out, and when the loop ends. A deleted one has no events.
   */
  screen?: Screen | null;
}

/**
 * The terminal is light or dark: once at the start if that is known, and at each change.
 *
 * @category Events and the mouse
 */
export interface ThemeEvent {
  /** Tells the kinds of event apart. */
  readonly type: "theme";
  /** What its background is. */
  readonly theme: "light" | "dark";
  /** Its background as `#rrggbb`, if it tells that. */
  readonly background: string | null;
}

/**
 * The terminal's window has got or lost the keyboard.
 *
 * @category Events and the mouse
 */
export interface FocusEvent {
  /** Tells the kinds of event apart. */
  readonly type: "focus";
  /** Whether it has it now. */
  readonly focused: boolean;
}

/**
 * A key was let go.
 *
 * @category Events and the mouse
 */
export interface ReleaseEvent {
  /** Tells the kinds of event apart. */
  readonly type: "release";
  /** The id that its press had. */
  readonly id: KeyId;
}

/**
 * What {@linkcode events} yields with {@linkcode MoreEventOptions}.
 *
 * @category Events and the mouse
 */
export type AnyEvent = InputEvent | ThemeEvent | FocusEvent | ReleaseEvent;

/**
 * Options for {@linkcode events} that ask for more kinds of event.
 *
 * @category Events and the mouse
 */
export interface MoreEventOptions extends EventOptions {
  /** Whether to get a {@linkcode ThemeEvent}. */
  theme?: boolean;
  /** Whether to get a {@linkcode FocusEvent}. */
  focus?: boolean;
  /**
   * Whether to get a {@linkcode ReleaseEvent}, and `repeat` on a key that is held, where the terminal
   * has kitty's protocol. Keys then come as with `extendedKeys`.
   */
  releases?: boolean;
}
