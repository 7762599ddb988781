// What each family of terminals understands, in place of terminfo.
import * as a from "../../attributes.ts";
import type { KeyboardKind } from "../input/key_sequences.ts";

/** The terminals for which an inline screen has a resize strategy of its own. */
export type Product = "tmux" | "kitty" | "vte" | "konsole" | "vscode";

export interface Capabilities {
  /** The size of the palette: 0, 8, 16, 88 or 256. */
  colors: number;
  hasTrueColor: boolean;
  hasAlternateScreen: boolean;
  /** Erased cells take the current background colour (terminfo's `bce`). */
  erasesWithBackground: boolean;
  /** The `A_*` bits that it shows. */
  attributes: number;
  /** It can turn one attribute off and leave the others on. */
  endsSingleAttributes: boolean;
  hidesCursor: boolean;
  /** It inserts and deletes lines. */
  editsLines: boolean;
  /** It inserts and deletes characters. */
  editsCharacters: boolean;
  erasesCharacters: boolean;
  /** It moves to a given column or row without being told the other. */
  movesByAxis: boolean;
  /** It obeys, or safely ignores, xterm's modes, keys, titles and cursor shapes. */
  takesXtermModes: boolean;
  /** It obeys, or safely ignores, links. GNU screen would print the end of a long one. */
  takesLinks: boolean;
  /** It may send Alt as an eighth bit unless told not to, as only xterm itself does. */
  altSetsHighBit: boolean;
  /** It may be xterm, which draws a scroll later than it makes it. */
  putsScrollsOff: boolean;
  /** The innermost terminal, if `TERM` and the variables agree on it. They may all be inherited. */
  product: Product | null;
  /** Whether the environment names no other terminal, and that one is in `TERM` too. */
  isProductCertain: boolean;
  /** It passes questions about colours on, so that their answers come at any time. */
  isGnuScreen: boolean;
  /** It is known to take styles and colours of underlines. */
  stylesUnderlines: boolean;
  /** Which of the keys that the parser knows it is known to send. */
  keys: KeyboardKind;
  /** Its Shift-Tab is what other terminals send for Alt-Tab. */
  escapesBackTab: boolean;
}

export const DEFAULT_TERMINAL = "xterm-256color";

const VT_ATTRIBUTES = a.A_BOLD | a.A_UNDERLINE | a.A_BLINK | a.A_REVERSE;

const XTERM: Capabilities = {
  colors: 8,
  hasTrueColor: false,
  hasAlternateScreen: true,
  erasesWithBackground: true,
  attributes: VT_ATTRIBUTES | a.A_DIM | a.A_ITALIC | a.A_INVIS | a.A_STRIKEOUT,
  endsSingleAttributes: true,
  hidesCursor: true,
  editsLines: true,
  editsCharacters: true,
  erasesCharacters: true,
  movesByAxis: true,
  takesXtermModes: true,
  takesLinks: true,
  altSetsHighBit: false,
  putsScrollsOff: false,
  product: null,
  isProductCertain: false,
  isGnuScreen: false,
  stylesUnderlines: false,
  keys: "arrows",
  escapesBackTab: false,
};

type Differences = Partial<Capabilities>;

const CAUTIOUS: Differences = { erasesWithBackground: false, erasesCharacters: false };

/** An unknown name gets no CSI G, d, X, @ or P: Emacs' `eterm-color` moves by no axis, and dvtm, terminator and kterm edit characters in part. */
const UNKNOWN: Differences = { ...CAUTIOUS, movesByAxis: false, editsCharacters: false };

const MODERN: Differences = {
  keys: "xterm",
  colors: 256,
  hasTrueColor: true,
  stylesUnderlines: true,
};

const VT220: Differences = {
  colors: 0,
  hasAlternateScreen: false,
  erasesWithBackground: false,
  attributes: VT_ATTRIBUTES,
  movesByAxis: false,
  takesXtermModes: false,
};

const VT100: Differences = {
  ...VT220,
  endsSingleAttributes: false,
  hidesCursor: false,
  editsLines: false,
  editsCharacters: false,
  erasesCharacters: false,
};

/**
 * The first family that matches a name says how it differs from xterm. Each lists how its names
 * begin, since compiling a pattern for each would delay the first frame.
 */
const FAMILIES: [string, Differences][] = [
  ["screen", { ...CAUTIOUS, keys: "screen", attributes: VT_ATTRIBUTES | a.A_DIM }],
  ["tmux", { ...CAUTIOUS, keys: "tmux" }],
  ["linux", {
    hasAlternateScreen: false,
    attributes: VT_ATTRIBUTES | a.A_DIM,
    takesXtermModes: false,
    keys: "linux",
    escapesBackTab: true,
  }],
  ["vt10 vt12 vt13", VT100],
  ["vt2 vt3 vt4 vt51 vt520 vt525", VT220],
  ["kitty xterm-kitty", { ...MODERN, erasesWithBackground: false }],
  ["ghostty xterm-ghostty alacritty contour foot wezterm", MODERN],
  ["mintty ms-terminal rio vscode", { keys: "xterm", colors: 256, hasTrueColor: true }],
  ["iterm iTerm nsterm", { colors: 256, erasesCharacters: false }],
  ["xterm-color xterm-mono", {
    ...CAUTIOUS,
    hidesCursor: false,
    editsCharacters: false,
    movesByAxis: false,
  }],
  ["rxvt-unicode", { keys: "rxvt", colors: 88 }],
  ["rxvt", { keys: "rxvt", editsCharacters: false, erasesCharacters: false }],
  ["gnome konsole", { keys: "konsole", editsCharacters: false }],
  ["putty", { editsCharacters: false }],
  ["xterm vte", { keys: "xterm" }],
  ["st- mlterm Eterm", {}],
  // Emacs' `M-x term` prints xterm's questions and titles as text.
  ["eterm-", { ...UNKNOWN, takesXtermModes: false }],
  ["fbterm jfbterm", { ...UNKNOWN, hasAlternateScreen: false, takesXtermModes: false }],
];

/** A variable of the environment, or "". */
export type Environment = (name: string) => string;

/** Variables that terminals set. A terminal that is started from another inherits the other's too. */
const MARKS = ["TERM_PROGRAM", "LC_TERMINAL", "WT_SESSION", "KONSOLE_VERSION", "VTE_VERSION"];

/** Tells whether a name begins with one of some words. */
function testOfStarts(name: string): (starts: string) => boolean {
  return (starts) => starts.split(" ").some((start) => name.startsWith(start));
}

/** Variables of multiplexers that keep the `TERM` around them, and of Windows, whose console rewraps. */
const INTERMEDIARIES = ["ZELLIJ", "STY", "WSL_DISTRO_NAME", "WINDIR"];
const TERMINAL_VARIABLES = [
  ...MARKS,
  "TMUX",
  "XTERM_VERSION",
  "KITTY_WINDOW_ID",
  "ALACRITTY_WINDOW_ID",
];

function productOf(
  isOf: (starts: string) => boolean,
  variable: Environment,
): [product: Product | null, isCertain: boolean] {
  if (INTERMEDIARIES.some(variable)) return [null, false];
  // tmux sets two of the variables.
  const found = TERMINAL_VARIABLES.filter((name) => !["", "tmux"].includes(variable(name)));
  const isAlone = found.length === 1;
  if (isOf("tmux screen") && found.includes("TMUX")) return ["tmux", isAlone];
  if (isOf("xterm-kitty") && found.includes("KITTY_WINDOW_ID")) return ["kitty", isAlone];
  if (!isAlone || !isOf("xterm-256color vte gnome konsole")) return [null, false];
  if (found[0] === "VTE_VERSION") return ["vte", false];
  if (found[0] === "KONSOLE_VERSION") return ["konsole", false];
  return [variable("TERM_PROGRAM") === "vscode" ? "vscode" : null, false];
}

/** The capabilities for a `TERM` name. An unknown one gets what nearly every terminal does. */
export function capabilitiesOf(type: string, variable: Environment = () => ""): Capabilities {
  if (type === "dumb") {
    throw new Error("Cannot start curses: TERM is dumb, which has no cursor moves");
  }
  const name = `${type}-`;
  const isOf = testOfStarts(name);
  const family = FAMILIES.find((entry) => isOf(entry[0]))?.[1] ?? UNKNOWN;
  const capabilities = { ...XTERM, ...family };
  for (const colors of [16, 88, 256]) {
    if (name.includes(`-${colors}color`)) capabilities.colors = colors;
  }
  if (name.endsWith("-m-") || name.endsWith("-mono-")) capabilities.colors = 0;
  if (name.includes("-bce-") || name.includes("-bce.")) capabilities.erasesWithBackground = true;
  capabilities.takesLinks = capabilities.takesXtermModes && !isOf("screen");
  // Many terminals call themselves xterm-256color, and iTerm2 would lose the Option key's symbols.
  const isXterm = variable("XTERM_VERSION")
    ? !variable("TERM_PROGRAM")
    : type === "xterm" && !MARKS.some(variable);
  capabilities.putsScrollsOff = isOf("xterm") && !isOf("xterm-kitty xterm-ghostty");
  capabilities.altSetsHighBit = capabilities.putsScrollsOff && isXterm;
  // GNU screen inherits the variables of the terminal around it. tmux may call itself screen too.
  const isInScreen = variable("STY") !== "";
  const isTmux = isOf("tmux") || (!isInScreen && variable("TMUX") !== "");
  const isGnuScreen = !isTmux && (isOf("screen") || isInScreen);
  capabilities.isGnuScreen = isGnuScreen;
  if (isTmux) capabilities.keys = "tmux";
  [capabilities.product, capabilities.isProductCertain] = productOf(isOf, variable);
  if (!isGnuScreen && capabilities.colors > 0) {
    capabilities.hasTrueColor ||=
      ["truecolor", "24bit"].includes(variable("COLORTERM").toLowerCase()) ||
      (isOf("xterm") && variable("WT_SESSION") !== "");
  }
  if (capabilities.colors === 0) capabilities.hasTrueColor = false;
  if (type.endsWith("-direct")) Object.assign(capabilities, { colors: 256, hasTrueColor: true });
  return capabilities;
}

/** Adds what follows from the name that a terminal gives itself. Any that has one is recent. */
export function learnFromName(capabilities: Capabilities, name: string): void {
  const isOf = testOfStarts(name.toLowerCase());
  if (isOf("xterm(")) Object.assign(capabilities, { hasTrueColor: true, altSetsHighBit: true });
  if (
    isOf("kitty ghostty wezterm foot alacritty contour iterm2 konsole mintty rio tmux vte xterm.js")
  ) {
    Object.assign(capabilities, {
      hasTrueColor: true,
      takesLinks: true,
      stylesUnderlines: true,
      altSetsHighBit: false,
    });
  }
  if (capabilities.colors === 0) capabilities.hasTrueColor = false;
}

/** Whether the terminal of a name shows kitty's Unicode placeholders. Others claim to, and draw boxes. */
export function takesPlaceholders(name: string): boolean {
  const [, major, minor] = /^kitty\((\d+)\.(\d+)/.exec(name) ?? [];
  return Number(major) > 0 || Number(minor) >= 28 || /^ghostty\b/i.test(name);
}
