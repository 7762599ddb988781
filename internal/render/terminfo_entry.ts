// What the library knows of a terminal, under the names of terminfo and termcap.
import * as a from "../../attributes.ts";
import * as keys from "../../keys.ts";
import type { Size } from "../io/device.ts";
import { codeOf, nameOf } from "../input/key_codes.ts";
import { decodeSequence, MOUSE_REPORT, sequencesOfKeys } from "../input/key_sequences.ts";
import type { Capabilities } from "./capabilities.ts";
import { PAIR_COUNT } from "./color_pairs.ts";
import * as s from "./output_sequences.ts";

/**
 * Each is named `terminfo:termcap`, or without the second if it is an extension. False, -1 and ""
 * stand for one that is absent.
 */
export type Entry = Record<string, boolean | number | string>;

/** The other flags and numbers of the standard. An absent one differs from a name that is none. */
const FLAGS =
  "bw xsb xhp eo gn hc km in da db mir msgr os eslok xt hz ul xon nxon mc5i chts nrrmc " +
  "npc ndscr ccc hls xhpa crxm daisy xvpa sam cpix lpix";
const NUMBERS = "lm xmc pb vt wsl nlab lh lw ma wnum ncv bufsz spinv spinh maddr mjump mcs mls " +
  "npins orc orl orhi orvi cps widcs btns bitwin bitype";

const ESC = String.fromCharCode(s.ESCAPE);
const CSI = ESC + String.fromCharCode(s.CSI);
const [FIRST, SECOND] = ["%p1%d", "%p2%d"];

function csi(parameters: string | number, last: number): string {
  return CSI + parameters + String.fromCharCode(last);
}

function when(isThere: unknown, entry: Entry): Entry {
  const absent = (value: unknown): false | -1 | "" =>
    typeof value === "string" ? "" : typeof value === "number" && -1;
  return isThere
    ? entry
    : Object.fromEntries(Object.entries(entry).map(([name, value]) => [name, absent(value)]));
}

function movesAndEdits(has: Capabilities): Entry {
  return {
    "xenl:xn": true,
    "it:it": 8,
    "cub1:le": String.fromCharCode(s.BACKSPACE),
    "cuu1:up": csi("", s.CURSOR_UP),
    "cuf1:nd": csi("", s.CURSOR_FORWARD),
    "cuu:UP": csi(FIRST, s.CURSOR_UP),
    "cud:DO": csi(FIRST, s.CURSOR_DOWN),
    "cuf:RI": csi(FIRST, s.CURSOR_FORWARD),
    "cub:LE": csi(FIRST, s.CURSOR_BACK),
    "cup:cm": csi(`%i${FIRST};${SECOND}`, s.CURSOR_POSITION),
    "home:ho": csi("", s.CURSOR_POSITION),
    "csr:cs": s.WHOLE_SCROLL_REGION.replace(CSI, `${CSI}%i${FIRST};${SECOND}`),
    "ri:sr": ESC + String.fromCharCode(s.REVERSE_INDEX),
    "sc:sc": s.SAVE_CURSOR,
    "rc:rc": s.RESTORE_CURSOR,
    "clear:cl": s.CLEAR_SCREEN,
    "ed:cd": s.ERASE_BELOW,
    "el:ce": s.ERASE_LINE_END,
    "smam:SA": s.AUTOWRAP.on,
    "rmam:RA": s.AUTOWRAP.off,
    "u7:u7": s.ASK_POSITION,
    "u9:u9": s.ASK_ATTRIBUTES,
    ...when(has.movesByAxis, {
      "hpa:ch": csi(`%i${FIRST}`, s.CURSOR_COLUMN),
      "vpa:cv": csi(`%i${FIRST}`, s.CURSOR_ROW),
    }),
    ...when(has.editsLines, {
      "il:AL": csi(FIRST, s.INSERT_LINES),
      "il1:al": csi("", s.INSERT_LINES),
      "dl:DL": csi(FIRST, s.DELETE_LINES),
      "dl1:dl": s.DELETE_LINE,
    }),
    ...when(has.editsCharacters, {
      "ich:IC": csi(FIRST, s.INSERT_CHARACTERS),
      "dch:DC": csi(FIRST, s.DELETE_CHARACTERS),
      "dch1:dc": csi("", s.DELETE_CHARACTERS),
    }),
    ...when(has.erasesCharacters, { "ech:ec": csi(FIRST, s.ERASE_CHARACTERS) }),
  };
}

/** The names that turn each attribute on, and off. */
const ATTRIBUTES: [number, string, string?][] = [
  [a.A_BOLD, "bold:md"],
  [a.A_DIM, "dim:mh"],
  [a.A_BLINK, "blink:mb"],
  [a.A_INVIS, "invis:mk"],
  [a.A_REVERSE, "rev:mr"],
  [a.A_REVERSE, "smso:so", "rmso:se"],
  [a.A_UNDERLINE, "smul:us", "rmul:ue"],
  [a.A_ITALIC, "sitm:ZH", "ritm:ZR"],
  [a.A_STRIKEOUT, "smxx", "rmxx"],
];

function renditions(has: Capabilities, colors: number): Entry {
  const entry: Entry = { "sgr0:me": s.PLAIN_RENDITION, "bce:ut": has.erasesWithBackground };
  for (const [bit, starting, ending] of ATTRIBUTES) {
    if (!(has.attributes & bit)) continue;
    const { on, off } = s.ATTRIBUTE_CODES.find((codes) => codes.bit === bit)!;
    entry[starting] = csi(on, s.RENDITION);
    if (ending) entry[ending] = csi(has.endsSingleAttributes ? off : "", s.RENDITION);
  }
  const byNumber = (side: number): string => {
    const plus = (code: number): string => `%p1%{${code}}%+%d`;
    const high = `%p1%{16}%<%t${plus(side + s.BRIGHT_COLOR - 8)}` +
      `%e${side + s.EXTENDED_COLOR};${s.BY_INDEX};${FIRST}`;
    return csi(colors > 8 ? `%?%p1%{8}%<%t${plus(side)}%e${high}%;` : plus(side), s.RENDITION);
  };
  const byLevels = (side: number): string =>
    csi(`${side + s.EXTENDED_COLOR};${s.BY_RGB};${FIRST};${SECOND};%p3%d`, s.RENDITION);
  return {
    ...entry,
    ...when(colors > 0, {
      "colors:Co": colors,
      "pairs:pa": PAIR_COUNT,
      "setaf:AF": byNumber(s.FOREGROUND),
      "setab:AB": byNumber(s.BACKGROUND),
      "op:op": csi(
        `${s.FOREGROUND + s.DEFAULT_COLOR};${s.BACKGROUND + s.DEFAULT_COLOR}`,
        s.RENDITION,
      ),
      AX: true,
    }),
    ...when(colors > 0 && has.hasTrueColor, {
      Tc: true,
      setrgbf: byLevels(s.FOREGROUND),
      setrgbb: byLevels(s.BACKGROUND),
    }),
    ...when(has.stylesUnderlines, { Smulx: csi(`4:${FIRST}`, s.RENDITION) }),
  };
}

function modes(has: Capabilities): Entry {
  const [titleStart, titleEnd] = s.title("\0").split("\0");
  const steady = has.takesXtermModes ? s.BLINKING_CURSOR.off : "";
  return {
    ...when(has.hidesCursor, {
      "civis:vi": s.VISIBLE_CURSOR.off,
      "cnorm:ve": steady + s.VISIBLE_CURSOR.on,
    }),
    ...when(has.hasAlternateScreen, {
      "smcup:ti": s.ALTERNATE_SCREEN.on,
      "rmcup:te": s.ALTERNATE_SCREEN.off,
    }),
    ...when(has.takesXtermModes, {
      "cvvis:vs": s.VISIBLE_CURSOR.on + s.BLINKING_CURSOR.on,
      "hs:hs": true,
      "tsl:ts": titleStart,
      "fsl:fs": titleEnd,
      "dsl:ds": s.title(""),
      "kmous:Km": MOUSE_REPORT,
      XT: true,
      TS: titleStart,
      XM: `%?%p1%t${s.MOUSE_BUTTONS.on}%e${s.MOUSE_BUTTONS.off}%;`,
      BE: s.BRACKETED_PASTE.on,
      BD: s.BRACKETED_PASTE.off,
      Ss: s.CURSOR_SHAPES[0].on.replace("1", FIRST),
      Se: s.CURSOR_SHAPES[0].off,
    }),
  };
}

/** The standard's names, after those of the codes. The library's own serve for the other keys. */
// deno-fmt-ignore
const KEY_NAMES: Record<string, string | undefined> = {
  UP: "kcuu1:ku", DOWN: "kcud1:kd", LEFT: "kcub1:kl", RIGHT: "kcuf1:kr", HOME: "khome:kh",
  END: "kend:@7", IC: "kich1:kI", DC: "kdch1:kD", PPAGE: "kpp:kP", NPAGE: "knp:kN", BTAB: "kcbt:kB",
  BACKSPACE: "kbs:kb", SLEFT: "kLFT:#4", SRIGHT: "kRIT:%i", SHOME: "kHOM:#2", SEND: "kEND:*7",
  SIC: "kIC:#3", SDC: "kDC:*4", SPREVIOUS: "kPRV:%e", SNEXT: "kNXT:%c", SR: "kri:kR kUP",
  SF: "kind:kF kDN",
};
/** What follows the F in termcap's names of the function keys from 11 on. */
const HIGH_FUNCTION_KEYS = "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqr";

function namesOfKey(code: number): string[] {
  const [name, number] = [nameOf(code) ?? "", code - keys.KEY_F0];
  if (name.startsWith("k")) return [name];
  if (!name.startsWith("KEY_F(")) return KEY_NAMES[name.slice(4)]?.split(" ") ?? [];
  const short = number > 10 ? `F${HIGH_FUNCTION_KEYS[number - 11]}` : `k${"0123456789;"[number]}`;
  return [`kf${number}:${short}`];
}

/** Each key is named by what the parser makes of its sequence. */
function keysOf(has: Capabilities): Entry {
  const entry: Entry = {};
  for (const sequence of sequencesOfKeys(has.keys)) {
    const token = decodeSequence(sequence.slice(1), false);
    const code = token?.type === "key" && typeof token.key === "number"
      ? codeOf(token.key, token.modifiers)
      : sequence.length === 1 && keys.KEY_BACKSPACE;
    for (const name of code ? namesOfKey(code) : []) entry[name] ??= sequence;
  }
  return entry;
}

/** @param has Null for a dumb terminal. */
export function entryOf(has: Capabilities | null, wantsColor: boolean, size: Size): Entry {
  const lineFeed = String.fromCharCode(s.LINE_FEED);
  const absent = (names: string, value: false | -1): Entry =>
    Object.fromEntries(names.split(" ").map((name) => [`${name}:`, value]));
  return {
    "am:am": true,
    "lines:li": size.lines,
    "cols:co": size.cols,
    "bel:bl": s.BELL,
    "cr:cr": String.fromCharCode(s.CARRIAGE_RETURN),
    "cud1:do": lineFeed,
    "ind:sf": lineFeed,
    ...has && {
      ...movesAndEdits(has),
      ...renditions(has, wantsColor ? has.colors : 0),
      ...modes(has),
      ...keysOf(has),
    },
    ...absent(`${FLAGS} xenl bce hs`, false),
    ...absent(`${NUMBERS} it colors pairs`, -1),
  };
}
