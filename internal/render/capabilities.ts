// What each family of terminals understands, in place of terminfo.
import * as a from "../../attributes.ts";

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
  /** The same for links. GNU screen would print the end of a long one. */
  takesLinks: boolean;
  /** It may send Alt as an eighth bit, unless told not to. */
  altSetsHighBit: boolean;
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
  escapesBackTab: false,
};

type Differences = Partial<Capabilities>;

const CAUTIOUS: Differences = { erasesWithBackground: false, erasesCharacters: false };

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

/** The first family that matches a name says how it differs from xterm. */
const FAMILIES: [RegExp, Differences][] = [
  [/^screen/, { ...CAUTIOUS, attributes: VT_ATTRIBUTES | a.A_DIM }],
  [/^tmux/, CAUTIOUS],
  [/^linux/, {
    hasAlternateScreen: false,
    attributes: VT_ATTRIBUTES | a.A_DIM,
    takesXtermModes: false,
    escapesBackTab: true,
  }],
  [/^vt1\d\d/, VT100],
  [/^vt[2-5]\d\d/, VT220],
  [/^(xterm-)?kitty/, { colors: 256, erasesWithBackground: false }],
  [/^(xterm-)?ghostty|^(alacritty|contour|foot|mintty|ms-terminal|rio|vscode|wezterm)/, {
    colors: 256,
  }],
  [/^(iterm|nsterm)/i, { colors: 256, erasesCharacters: false }],
  [/^xterm-(color|mono)/, {
    ...CAUTIOUS,
    hidesCursor: false,
    editsCharacters: false,
    movesByAxis: false,
  }],
  [/^rxvt-unicode/, { colors: 88 }],
  [/^rxvt/, { editsCharacters: false, erasesCharacters: false }],
  [/^(gnome|konsole|putty)/, { editsCharacters: false }],
  [/^(xterm|vte|st\b|mlterm|Eterm)/, {}],
];

/** The capabilities for a `TERM` name. An unknown one gets what nearly every terminal does. */
export function capabilitiesOf(type: string): Capabilities {
  if (type === "dumb") {
    throw new Error("Cannot start curses: TERM is dumb, which has no cursor moves");
  }
  const family = FAMILIES.find(([pattern]) => pattern.test(type))?.[1] ?? CAUTIOUS;
  const capabilities = { ...XTERM, ...family };
  const palette = /-(16|88|256)color/.exec(type);
  if (palette) capabilities.colors = Number(palette[1]);
  if (/-(m|mono)$/.test(type)) capabilities.colors = 0;
  if (/-bce\b/.test(type)) capabilities.erasesWithBackground = true;
  capabilities.takesLinks = capabilities.takesXtermModes && !type.startsWith("screen");
  capabilities.altSetsHighBit = /^xterm(?!-kitty|-ghostty)/.test(type);
  if (type.endsWith("-direct")) Object.assign(capabilities, { colors: 256, hasTrueColor: true });
  return capabilities;
}
