// Keys with modifiers as single codes, and the names of codes.
import * as keys from "../../keys.ts";

export const SHIFT = 1;
export const ALT = 2;
export const CTRL = 4;
/** These three have kitty's numbers, and no codes of their own. */
export const SUPER = 8;
export const HYPER = 16;
export const META = 32;

const FUNCTION_KEYS = 63;
/** How much each set of modifiers adds to a function key's number. */
const FUNCTION_KEY_OFFSETS = [0, 12, 48, 60, 24, 36];
/** The modifiers from Alt alone to Ctrl with Alt have five codes in a row. */
const MODIFIED_CODES = 5;

/** A key, its code with Shift, and the name and first code that ncurses 6.4 gives the rest. */
const EDITING_KEYS: [key: number, shifted: number, name: string, modified: number][] = [
  [keys.KEY_DC, keys.KEY_SDC, "kDC", 522],
  [keys.KEY_DOWN, keys.KEY_SF, "kDN", 528],
  [keys.KEY_END, keys.KEY_SEND, "kEND", 533],
  [keys.KEY_HOME, keys.KEY_SHOME, "kHOM", 538],
  [keys.KEY_IC, keys.KEY_SIC, "kIC", 543],
  [keys.KEY_LEFT, keys.KEY_SLEFT, "kLFT", 548],
  [keys.KEY_NPAGE, keys.KEY_SNEXT, "kNXT", 553],
  [keys.KEY_PPAGE, keys.KEY_SPREVIOUS, "kPRV", 558],
  [keys.KEY_RIGHT, keys.KEY_SRIGHT, "kRIT", 563],
  [keys.KEY_UP, keys.KEY_SR, "kUP", 569],
];

/** The code that `getch` gives for a key with modifiers; the plain key's where there is none. */
export function codeOf(key: number, modifiers: number): number {
  modifiers = (modifiers & (SHIFT | ALT | CTRL)) | (modifiers & SUPER ? ALT : 0);
  const number = key - keys.KEY_F0;
  if (number >= 1 && number <= 12) {
    const modified = number + (FUNCTION_KEY_OFFSETS[modifiers] ?? 0);
    return modified <= FUNCTION_KEYS ? keys.KEY_F0 + modified : key;
  }
  const entry = EDITING_KEYS.find(([plain]) => plain === key);
  if (!entry || modifiers === 0 || modifiers >= ALT + MODIFIED_CODES) return key;
  return modifiers === SHIFT ? entry[1] : entry[3] + modifiers - ALT;
}

/** The name of a code above 255, or null. */
export function nameOf(code: number): string | null {
  const number = code - keys.KEY_F0;
  if (number >= 0 && number <= FUNCTION_KEYS) return `KEY_F(${number})`;
  for (const [, , name, first] of EDITING_KEYS) {
    if (code >= first && code < first + MODIFIED_CODES) return name + (code - first + ALT + 1);
  }
  const isName = ([name, value]: [string, unknown]): boolean =>
    value === code && name !== "KEY_MIN" && name !== "KEY_MAX";
  return Object.entries(keys).find(isName)?.[0] ?? null;
}

const IDS: Record<string | number, string | undefined> = {
  "\r": "enter",
  "\n": "enter",
  "\x1b": "escape",
  "\t": "tab",
  // Which of these two the key sends depends on the terminal.
  "\b": "backspace",
  "\x7f": "backspace",
  " ": "space",
  [keys.KEY_ENTER]: "enter",
  [keys.KEY_BACKSPACE]: "backspace",
  [keys.KEY_UP]: "up",
  [keys.KEY_DOWN]: "down",
  [keys.KEY_LEFT]: "left",
  [keys.KEY_RIGHT]: "right",
  [keys.KEY_HOME]: "home",
  [keys.KEY_END]: "end",
  [keys.KEY_PPAGE]: "pageup",
  [keys.KEY_NPAGE]: "pagedown",
  [keys.KEY_IC]: "insert",
  [keys.KEY_DC]: "delete",
  [keys.KEY_BEG]: "begin",
  [keys.KEY_B2]: "begin",
};

/** What a key event is told apart by, such as `ctrl+s`. */
export function idOf(key: string | number, modifiers: number): string {
  if (key === keys.KEY_BTAB) return idOf("\t", modifiers | SHIFT);
  let name = IDS[key];
  if (!name && typeof key === "string") {
    if (key >= " ") name = key;
    else {return idOf(
        key === "\0" ? " " : String.fromCharCode(key.charCodeAt(0) + 0x40).toLowerCase(),
        modifiers | CTRL,
      );}
  } else if (!name && typeof key === "number") {
    // A code that was defined or pushed back may have its modifiers in it.
    for (const [plain, shifted, , first] of EDITING_KEYS) {
      if (key === shifted) return idOf(plain, modifiers | SHIFT);
      if (key >= first && key < first + MODIFIED_CODES) {
        return idOf(plain, modifiers | (key - first + ALT));
      }
    }
    name = nameOf(key)?.replace(/KEY_|[()]/g, "").toLowerCase() ?? `key${key}`;
  }
  return (modifiers & CTRL ? "ctrl+" : "") + (modifiers & ALT ? "alt+" : "") +
    (modifiers & SUPER ? "super+" : "") + (modifiers & META ? "meta+" : "") +
    (modifiers & HYPER ? "hyper+" : "") + (modifiers & SHIFT ? "shift+" : "") + name;
}
