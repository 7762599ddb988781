// The calls that are left out of the comparison with ncurses. docs/porting.md lists the same.
import { TAIL } from "../../internal/text/glyph.ts";
import { type Pane, paneOf } from "../../internal/window/pane.ts";
import * as curses from "../../mod.ts";
import { COLS, FUNCTIONS } from "./programs.ts";

// deno-lint-ignore no-explicit-any
type Any = any;

interface Case {
  name: string;
  pane: Pane;
  /** The arguments after the window. */
  args: Any[];
  /** Those of them that are characters, or in an array of characters. */
  characters: Any[];
}

const isControl = (ch: Any) => /^\p{Cc}/u.test(ch.chars ?? String.fromCharCode(ch & 255 || 32));
export const isWide = (ch: Any) => /[あい]/.test(ch?.chars ?? ch);
const range = (length: number) => Array.from({ length }, (_, i) => i);

const BY_DESIGN: Record<string, (call: Case) => boolean> = {
  "a control in a line, a background or an array is a blank": ({ name, characters }) =>
    /line|border|box|bkg|chnstr/.test(name) && characters.some(isControl),
  "a wide character in a line, a border or a background": ({ name, characters }) =>
    /line|border|box|bkg/.test(name) && characters.some(isWide),
  "a pad is not refreshed as a window": ({ name, pane }) =>
    pane.isPad && /^(wrefresh|wnoutrefresh|wecho|immedok)/.test(name),
  "an array that writes nothing breaks no wide character": ({ name, pane }) =>
    name === "wadd_wchnstr" && (pane.glyphAt(pane.y, pane.x) & TAIL) !== 0,
  "chgat keeps a line": ({ name, pane }) =>
    name === "wchgat" &&
    range(pane.cols).some((x) => pane.styleAt(pane.y, x) & curses.A_ALTCHARSET),
  "chgat changes a wide character whole": ({ name, pane }) =>
    name === "wchgat" && range(pane.cols + 1).some((x) => pane.glyphAt(pane.y, x) & TAIL),
  "bkgd changes a wide character whole": ({ name, pane }) =>
    /^wbkg(d|rnd)$/.test(name) &&
    range(pane.lines).some((y) => (pane.glyphAt(y, 0) | pane.glyphAt(y, pane.cols)) & TAIL),
};

const BUGS_OF_NCURSES: Record<string, (call: Case) => boolean> = {
  "a border on one column is out of bounds": ({ name, pane }) =>
    /border|box/.test(name) && pane.cols === 1,
  "a line shorter than 1 is out of bounds": ({ name, args }) => /line/.test(name) && args[1] < 1,
  "a refresh beyond the screen is out of bounds": ({ name, pane }) =>
    pane.screenX >= COLS && !/^(mvwin|delwin)$/.test(name),
  "delwin frees a pad under its subpads": ({ name, pane }) =>
    name === "delwin" && pane.isPad && pane.children.size > 0,
  "a border drops a pair above 255": ({ name, pane }) =>
    /^(wborder|box)$/.test(name) && (pane.pen & 0x7fff) > 255,
  "overlay drops a background's pair above 255": ({ name, args }) =>
    /^(overlay|copywin)$/.test(name) && (paneOf(args[0])!.backgroundStyle & 0x7fff) > 255,
  "a narrow line takes one byte of the background": ({ name, pane }) =>
    /^(wborder|box|w[hv]line)$/.test(name) && pane.backgroundGlyph > 0x7f,
  "a mark on a letter that was refreshed is not shown": ({ pane, args: [text] }) =>
    String(text).includes("\u0301") && pane.options.refreshesAtOnce,
  "copywin to a negative row touches nothing": ({ name, args }) =>
    name === "copywin" && args[3] < 0,
  "a tab drops a pair above 255": ({ args: [ch] }) => ch?.chars === "\t" && ch.pair > 255,
  "a Latin-1 or combining background breaks addch": ({ name, args: [ch] }) =>
    /bkgrnd/.test(name) && /é|\u0301/.test(ch.chars),
  "a mark is lost or misplaced when inserted, after a move or at a wrap": (
    { name, pane, args: [text] },
  ) =>
    String(text).includes("\u0301") &&
    (/^wins/.test(name) || /[\t-\r]/.test(text) || pane.x + 2 * text.length >= pane.cols),
  "a wide character that wraps scrolls twice": ({ name, pane, args: [text] }) =>
    /add|echo/.test(name) && isWide(text) && pane.options.scrolls,
  "an inserted wide character is corrupt": ({ name, args: [text] }) =>
    /^wins/.test(name) && isWide(text),
  "an inserted control loses its rendition": ({ name, characters: [ch] }) =>
    /^(wins_wch|winsch)$/.test(name) && isControl(ch) && Boolean(ch.attrs || ch.pair || ch >>> 8),
  "the wide forms move the cursor out of the window below the region": ({ name, pane }) =>
    /^(wadd_wch|waddnwstr|[wp]echo_wchar)$/.test(name) && pane.y > pane.regionBottom,
  "a copy within the same cells smears": ({ name, pane, args: [target] }) =>
    /^(copywin|overlay|overwrite)$/.test(name) && pane.store === paneOf(target)!.store,
  "copywin reads one past its source": ({ name, pane, args: [, y, x, top, left, bottom, right] }) =>
    name === "copywin" && (y + bottom - top === pane.lines || x + right - left === pane.cols),
};

export function differsOnPurpose(name: string, [win, ...args]: Any[]): boolean {
  const [kinds] = FUNCTIONS[name];
  const pane = kinds[0] === "w" ? paneOf(win) : null;
  const characters = args.filter((_, i) => "cCKL".includes(kinds[i + 1])).flat();
  return pane !== null && Object.values({ ...BY_DESIGN, ...BUGS_OF_NCURSES })
    .some((applies) => applies({ name, pane, args, characters }));
}
