// Keys with modifiers as single codes, and the names of codes.
import * as keys from "../../keys.ts";

export const SHIFT = 1;
export const ALT = 2;
export const CTRL = 4;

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
