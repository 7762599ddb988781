// What a terminal sends for a key: the reverse of the parser, for tests of programs.
import { ALT, CTRL, HYPER, META, SHIFT, SUPER } from "./key_codes.ts";
import { PRIVATE_USE } from "./key_sequences.ts";
import { pointAt } from "../text/unicode.ts";

const MODIFIERS: Record<string, number | undefined> = {
  ctrl: CTRL,
  alt: ALT,
  shift: SHIFT,
  super: SUPER,
  meta: META,
  hyper: HYPER,
};
/** The keys that are a character. */
const POINTS: Record<string, number | undefined> = {
  enter: 13,
  escape: 27,
  tab: 9,
  backspace: 127,
  space: 32,
};
/** The others' sequences, without their start and their modifiers. */
// deno-fmt-ignore
const ENDINGS: Record<string, string | undefined> = {
  up: "A", down: "B", right: "C", left: "D", begin: "E", end: "F", home: "H", insert: "2~",
  delete: "3~", pageup: "5~", pagedown: "6~", f1: "11~", f2: "12~", f3: "13~", f4: "14~", f5: "15~",
  f6: "17~", f7: "18~", f8: "19~", f9: "20~", f10: "21~", f11: "23~", f12: "24~", f13: "25~",
  f14: "26~", f15: "28~", f16: "29~", f17: "31~", f18: "32~", f19: "33~", f20: "34~",
};

/** What a key that is a character sends without kitty's protocol. */
function legacy(point: number, modifiers: number): string {
  let text = String.fromCodePoint(point);
  if (modifiers & SHIFT) text = text === "\t" ? "\x1b[Z" : text.toUpperCase();
  if (modifiers & CTRL && /^[ @-_a-z]$/.test(text)) {
    text = String.fromCharCode(text.charCodeAt(0) & 0x1f);
  } else if (modifiers & CTRL && text === "/") text = "\x1f";
  return (modifiers & ALT ? "\x1b" : "") + text;
}

/**
 * @param isExtended Whether the program has asked for kitty's protocol.
 * @returns Null if the id names no key.
 */
export function encodeKey(id: string, isExtended: boolean): string | null {
  const [, prefix, name] = /^((?:[a-z]+\+)*)(.+)$/su.exec(id) ?? [];
  let modifiers = 0;
  for (const word of prefix?.split("+").slice(0, -1) ?? [""]) {
    if (!Object.hasOwn(MODIFIERS, word)) return null;
    modifiers |= MODIFIERS[word]!;
  }
  if (!isExtended) modifiers &= SHIFT | ALT | CTRL;
  if (Object.hasOwn(ENDINGS, name)) {
    const ending = ENDINGS[name]!;
    return modifiers === 0
      ? `\x1b[${ending}`
      : `\x1b[${ending.slice(0, -1) || 1};${modifiers + 1}${ending.at(-1)}`;
  }
  if (name === "menu") {
    return isExtended
      ? `\x1b[${PRIVATE_USE.menu};${modifiers + 1}u`
      : encodeKey(`${prefix}f16`, false);
  }
  const isNamed = Object.hasOwn(POINTS, name);
  if (!isNamed && !/^\P{Cc}$/u.test(name)) return null;
  const point = isNamed ? POINTS[name]! : pointAt(name, 0);
  const isTyped = modifiers === 0 ? name !== "escape" : modifiers === SHIFT && !isNamed;
  return isExtended && !isTyped ? `\x1b[${point};${modifiers + 1}u` : legacy(point, modifiers);
}

/** What kitty's protocol sends when a key with a valid id is let go. */
export function encodeRelease(id: string): string {
  const press = encodeKey(id, true)!;
  const [, number, modifiers, ending] = /^.\[(\d*)(?:;(\d+))?(.)$/.exec(press) ??
    ["", pointAt(press, 0), "", "u"];
  return `\x1b[${number || 1};${modifiers || 1}:3${ending}`;
}
