// What the escape sequences of xterm, tmux, rxvt and the Linux console mean. No two of them give
// one sequence different meanings, so one table serves all.
import { ALT, CTRL, HYPER, META, SHIFT, SUPER } from "./key_codes.ts";
import { shortcutOf } from "./layouts.ts";
import * as keys from "../../keys.ts";

export interface KeyToken {
  type: "key";
  /** One code point, or a `KEY_*` code. */
  key: string | number;
  modifiers: number;
  /** It came after an Esc, which is how most terminals send Alt. */
  isEscaped: boolean;
  /** For a control that was sent as a key with Ctrl, that key; or the name of one that has no code. */
  letter?: string;
  /** In kitty's protocol: what happened if it is no plain press, and what tells the key from others. */
  action?: "repeat" | "release";
  code?: string;
  /** The text that it types, which may be several code points. */
  text?: string;
}

export interface MouseToken {
  type: "mouse";
  /** xterm's button number, with its bits for modifiers and motion. */
  code: number;
  isRelease: boolean;
  y: number;
  x: number;
}

export interface PasteToken {
  type: "paste";
  text: string;
}

export interface FocusToken {
  type: "focus";
  focused: boolean;
}

export type Token = KeyToken | MouseToken | PasteToken | FocusToken;

export function keyToken(key: string | number, modifiers: number = 0): KeyToken {
  return { type: "key", key, modifiers, isEscaped: false };
}

const BY_LETTER: Record<string, number | undefined> = {
  A: keys.KEY_UP,
  B: keys.KEY_DOWN,
  C: keys.KEY_RIGHT,
  D: keys.KEY_LEFT,
  E: keys.KEY_BEG,
  F: keys.KEY_END,
  G: keys.KEY_B2,
  H: keys.KEY_HOME,
  M: keys.KEY_ENTER,
  P: keys.KEY_F(1),
  Q: keys.KEY_F(2),
  R: keys.KEY_F(3),
  S: keys.KEY_F(4),
  Z: keys.KEY_BTAB,
};

const EDITING_BY_NUMBER = [
  undefined,
  keys.KEY_HOME,
  keys.KEY_IC,
  keys.KEY_DC,
  keys.KEY_END,
  keys.KEY_PPAGE,
  keys.KEY_NPAGE,
  keys.KEY_HOME,
  keys.KEY_END,
];
// deno-fmt-ignore
const FUNCTION_KEY_NUMBERS = [
  11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34,
];
/** rxvt tells the modifiers of a numbered key by the last byte. */
const BY_ENDING: Record<string, number> = { "~": 0, "$": SHIFT, "^": CTRL, "@": CTRL | SHIFT };

/** @param isKittys Otherwise the bit of Super is xterm's Meta, which is how some terminals send Alt. */
function modifiersOf(parameter: string | undefined, isKittys: boolean): number {
  const bits = Math.max(Number(parameter || 1) - 1, 0);
  if (isKittys) return bits & (SHIFT | ALT | CTRL | SUPER | HYPER | META);
  return (bits & (SHIFT | ALT | CTRL)) | (bits & SUPER ? ALT : 0);
}

function numberedKey(number: number): number | undefined {
  const index = FUNCTION_KEY_NUMBERS.indexOf(number);
  return index < 0 ? EDITING_BY_NUMBER[number] : keys.KEY_F(index + 1);
}

/** kitty gives keys that have no character numbers in the private use area. */
export const PRIVATE_USE = { first: 57344, last: 63743, menu: 57363, F13: 57376, keypad: 57399 };
// deno-fmt-ignore
const KEYPAD = [
  ..."0123456789./*-+\r=,", keys.KEY_LEFT, keys.KEY_RIGHT, keys.KEY_UP, keys.KEY_DOWN, keys.KEY_PPAGE,
  keys.KEY_NPAGE, keys.KEY_HOME, keys.KEY_END, keys.KEY_IC, keys.KEY_DC, keys.KEY_BEG,
];

/**
 * A key in kitty's form or in that of xterm's `modifyOtherKeys`, as near as can be to what it would
 * have been without them.
 *
 * @param shifted What it gives with Shift, or 0.
 * @param latin What it gives in the standard layout, or 0.
 */
function extendedKey(
  point: number,
  modifiers: number,
  shifted: number,
  latin: number,
): KeyToken | null {
  if (Math.max(point, shifted, latin) > 0x10ffff) return null;
  // To `getch` it is F16, as which xterm sends it.
  if (point === PRIVATE_USE.menu) {
    return { ...keyToken(keys.KEY_F(16), modifiers), letter: "menu" };
  }
  let key: string | number | undefined = String.fromCodePoint(point);
  if (point >= PRIVATE_USE.first && point <= PRIVATE_USE.last) {
    const isFunctionKey = point >= PRIVATE_USE.F13 && point < PRIVATE_USE.keypad;
    key = isFunctionKey
      ? keys.KEY_F(13 + point - PRIVATE_USE.F13)
      : KEYPAD[point - PRIVATE_USE.keypad];
  }
  if (key === "\x7f" || key === "\b") key = keys.KEY_BACKSPACE;
  if (key === "\t" && modifiers & SHIFT) [key, modifiers] = [keys.KEY_BTAB, modifiers & ~SHIFT];
  if (typeof key !== "string") {
    return key === undefined
      ? null
      : { ...keyToken(key, modifiers & ~ALT), isEscaped: (modifiers & ALT) !== 0 };
  }

  if (modifiers & CTRL) key = shortcutOf(key, latin);
  const [small, capital] = [key.toLowerCase(), key.toUpperCase()];
  if (modifiers & CTRL && small !== capital) {
    key = small.length === key.length ? small : key;
  } else if (modifiers & SHIFT && key > " ") {
    // Shift is in the character.
    key = shifted ? String.fromCodePoint(shifted) : capital.length === key.length ? capital : key;
    modifiers &= ~SHIFT;
  }
  const token = { ...keyToken(key, modifiers & ~ALT), isEscaped: (modifiers & ALT) !== 0 };
  if (!(modifiers & CTRL) || !/^[ -_a-z]$/.test(key) || /[!-.0-?]/.test(key)) return token;
  // Terminals have always sent Ctrl-/ as Ctrl-_, and Ctrl-@ as Ctrl-Space.
  const letter = key === "/" ? "_" : key === "@" ? " " : key;
  return { ...token, key: String.fromCharCode(letter.charCodeAt(0) & 0x1f), letter };
}

/**
 * The meaning of a whole sequence, without its ESC; null for one that means nothing here.
 *
 * @param isExtended Whether the terminal has been asked for kitty's protocol.
 */
export function decodeSequence(
  sequence: string,
  isExtended: boolean,
): Exclude<Token, PasteToken> | null {
  if (sequence === "[I" || sequence === "[O") return { type: "focus", focused: sequence === "[I" };
  // kitty adds what happened to the modifiers, and then the text.
  const parts = /^\[(\d+)([\d:]*);(\d*)(?::([123]))?(?:;([\d:]*))?([A-Zu~])$/.exec(sequence);
  if (!parts) return decodePress(sequence, isExtended);
  const [, number, others, modifiers, action, points, ending] = parts;
  if (ending !== "u" && !action) return decodePress(sequence, isExtended);
  let token = decodePress(`[${number}${others};${modifiers || 1}${ending}`, true);
  const typed =
    points?.split(":").map(Number).filter((point) => point >= 0x20 && point <= 0x10ffff) ?? [];
  const text = String.fromCodePoint(...typed);
  const held = modifiersOf(modifiers, true) & ~SHIFT;
  // On macOS, Ghostty reports Alt also where the Option key has made another character.
  const isComposed = held === ALT && !isOwnText(text, Number(number), Number(others.split(":")[1]));
  if (text !== "" && (held === 0 || isComposed)) {
    token = { ...keyToken(String.fromCodePoint(typed[0])), text };
  }
  if (token?.type !== "key") return null;
  return {
    ...token,
    code: number + ending,
    action: action === "2" ? "repeat" : action === "3" ? "release" : undefined,
  };
}

/** Whether a text is what a key types by itself, or with Shift or Caps Lock. */
function isOwnText(text: string, point: number, shifted: number): boolean {
  return [point, shifted].some((own) =>
    own <= 0x10ffff && String.fromCodePoint(own).toLowerCase() === text.toLowerCase()
  );
}

function decodePress(sequence: string, isExtended: boolean): KeyToken | MouseToken | null {
  const token = (key: number | undefined, modifiers: number): KeyToken | null =>
    key === undefined ? null : keyToken(key, modifiers);
  let match;
  if ((match = /^\[<(\d{1,3});(-?\d{1,5});(-?\d{1,5})([Mm])$/.exec(sequence))) {
    const [code, x, y] = match.slice(1, 4).map(Number);
    return { type: "mouse", code, isRelease: match[4] === "m", y: y - 1, x: x - 1 };
  }
  if (
    (match = /^\[(\d+)(?::(\d*))?(?::(\d*))?(?:;(\d*))?u$/.exec(sequence))
  ) {
    const [point, shifted, latin] = match.slice(1, 4).map((number) => Number(number ?? 0));
    const key = point > 0 ? extendedKey(point, modifiersOf(match[4], true), shifted, latin) : null;
    return key && { ...key, code: `${point}u` };
  }
  if ((match = /^\[27;(\d+);(\d+)~$/.exec(sequence))) {
    return extendedKey(Number(match[2]), modifiersOf(match[1], false), 0, 0);
  }
  if (/^\[M...$/s.test(sequence)) {
    const [code, x, y] = [2, 3, 4].map((i) => sequence.charCodeAt(i) - 32);
    return { type: "mouse", code, isRelease: (code & 0x63) === 3, y: y - 1, x: x - 1 };
  }
  if ((match = /^(?:\[(?:1;(\d+))?|O(?:1;)?(\d+)?)([A-Z])$/.exec(sequence))) {
    return token(BY_LETTER[match[3]], modifiersOf(match[1] ?? match[2], isExtended));
  }
  if ((match = /^\[(\d+)(?:;(\d+))?([~$^@])$/.exec(sequence))) {
    return token(
      numberedKey(Number(match[1])),
      BY_ENDING[match[3]] | modifiersOf(match[2], isExtended),
    );
  }
  // rxvt's arrows with Shift and with Ctrl.
  if ((match = /^([[O])([a-d])$/.exec(sequence))) {
    return token(BY_LETTER[match[2].toUpperCase()], match[1] === "[" ? SHIFT : CTRL);
  }
  // The Linux console's F1 to F5.
  if (/^\[\[[A-E]$/.test(sequence)) return keyToken(keys.KEY_F(sequence.charCodeAt(2) - 64));
  // The keypad in application mode, which another program may have left on.
  if (/^O[j-y]$/.test(sequence)) return keyToken(String.fromCharCode(sequence.charCodeAt(1) - 64));
  return null;
}

/** Sequences that between them give every code that there is one for. Some mean nothing. */
export function usualSequences(): string[] {
  const numbers = [...EDITING_BY_NUMBER.keys(), ...FUNCTION_KEY_NUMBERS];
  const sequences = ["\x7f"];
  for (const modifiers of ["", ";2", ";3", ";4", ";5", ";6", ";7"]) {
    for (const letter in BY_LETTER) {
      sequences.push(modifiers ? `\x1b[1${modifiers}${letter}` : `\x1bO${letter}`);
    }
    for (const number of numbers) sequences.push(`\x1b[${number}${modifiers}~`);
  }
  return sequences;
}

/** How a report of the mouse starts, in the form that the library asks for. */
export const MOUSE_REPORT = "\x1b[<";

/** What tells the kinds of keyboard apart. All have the same arrows, and `arrows` has no more. */
const KEYBOARDS = {
  arrows: "",
  xterm: "[H [F",
  /** Its first four function keys have another form with modifiers. */
  konsole: "[H [F",
  tmux: "[1~ [4~",
  screen: "[1~ [4~",
  linux: "[1~ [4~ [[A [[B [[C [[D [[E",
  rxvt: "[7~ [8~ [11~ [12~ [13~ [14~ [a [b [c [d Oa Ob Oc Od",
};
export type KeyboardKind = keyof typeof KEYBOARDS;

/** What a kind of keyboard sends. Of several sequences for one code, it is the first. */
export function sequencesOfKeys(kind: KeyboardKind): string[] {
  const own = `[A [B [C [D ${KEYBOARDS[kind]}`.trim().split(" ").map((rest) => `\x1b${rest}`);
  if (kind === "arrows") return own;
  const takesModifiers = (one: string): boolean =>
    kind === "xterm" || kind === "tmux" || (kind === "konsole" && !/[P-S]$|\[1[1-4];/.test(one));
  // The function keys past the twelfth are those with modifiers.
  const usual = usualSequences().filter((one) =>
    !/Z|\[(2[5-9]|3\d)/.test(one) && (!one.includes(";") || takesModifiers(one))
  );
  return [...own, kind === "linux" ? "" : "\x1b[Z", ...usual].filter(Boolean);
}
