// The calls that are left out of the comparison with ncurses. docs/porting.md lists the same.
import { TAIL } from "../../internal/text/glyph.ts";
import { type Surface, surfaceOf } from "../../internal/window/surface.ts";
import * as curses from "../../mod.ts";
import { COLS, FUNCTIONS } from "./programs.ts";

// deno-lint-ignore no-explicit-any
type Any = any;

interface Case {
  name: string;
  surface: Surface;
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
  "adding no text is OK, where later releases of 6.4 give ERR": ({ name, args: [text, n] }) =>
    /^w(add|ins)_?nw?str$/.test(name) && (text === "" || n === 0),
  "a pad is not refreshed as a window": ({ name, surface }) =>
    surface.isPad && /^(wrefresh|wnoutrefresh|wecho|immedok)/.test(name),
  "an array that writes nothing breaks no wide character": ({ name, surface }) =>
    name === "wadd_wchnstr" && (surface.glyphAt(surface.y, surface.x) & TAIL) !== 0,
  "chgat keeps a line": ({ name, surface }) =>
    name === "wchgat" &&
    range(surface.cols).some((x) => surface.styleAt(surface.y, x) & curses.A_ALTCHARSET),
  "chgat changes a wide character whole": ({ name, surface }) =>
    name === "wchgat" && range(surface.cols + 1).some((x) => surface.glyphAt(surface.y, x) & TAIL),
  "bkgd changes a wide character whole": ({ name, surface }) =>
    /^wbkg(d|rnd)$/.test(name) &&
    range(surface.lines).some((y) =>
      (surface.glyphAt(y, 0) | surface.glyphAt(y, surface.cols)) & TAIL
    ),
};

const BUGS_OF_NCURSES: Record<string, (call: Case) => boolean> = {
  "a border on one column is out of bounds": ({ name, surface }) =>
    /border|box/.test(name) && surface.cols === 1,
  "a line shorter than 1 is out of bounds": ({ name, args }) => /line/.test(name) && args[1] < 1,
  "a refresh beyond the screen is out of bounds": ({ name, surface }) =>
    surface.screenX >= COLS && !/^(mvwin|delwin)$/.test(name),
  "delwin frees a pad under its subpads": ({ name, surface }) =>
    name === "delwin" && surface.isPad && surface.children.size > 0,
  "a border drops a pair above 255": ({ name, surface }) =>
    /^(wborder|box)$/.test(name) && (surface.pen & 0x7fff) > 255,
  "overlay drops a background's pair above 255": ({ name, args }) =>
    /^(overlay|copywin)$/.test(name) && (surfaceOf(args[0])!.backgroundStyle & 0x7fff) > 255,
  "overlay sets half of a pair, so bkgd misses a cell that equals the background": (
    { name, args },
  ) =>
    /^(overlay|copywin)$/.test(name) && surfaceOf(args[0])!.backgroundGlyph > 0x20 &&
    (surfaceOf(args[0])!.backgroundStyle & 0x7fff) > 0,
  "a narrow line takes one byte of the background": ({ name, surface }) =>
    /^(wborder|box|w[hv]line)$/.test(name) && surface.backgroundGlyph > 0x7f,
  "a mark on a letter that was refreshed is not shown": ({ surface, args: [text] }) =>
    String(text).includes("\u0301") && surface.options.refreshesAtOnce,
  "copywin to a negative row touches nothing": ({ name, args }) =>
    name === "copywin" && args[3] < 0,
  "a tab drops a pair above 255": ({ args: [ch] }) => ch?.chars === "\t" && ch.pair > 255,
  "a Latin-1 or combining background breaks addch": ({ name, args: [ch] }) =>
    /bkgrnd/.test(name) && /é|\u0301/.test(ch.chars),
  "a mark is lost or misplaced when inserted, after a move or at a wrap": (
    { name, surface, args: [text] },
  ) =>
    String(text).includes("\u0301") &&
    (/^wins/.test(name) || /[\t-\r]/.test(text) || surface.x + 2 * text.length >= surface.cols),
  "a wide character that wraps scrolls twice": ({ name, surface, args: [text] }) =>
    /add|echo/.test(name) && isWide(text) && surface.options.scrolls,
  "an inserted wide character is corrupt": ({ name, args: [text] }) =>
    /^wins/.test(name) && isWide(text),
  "an inserted control loses its rendition": ({ name, characters: [ch] }) =>
    /^(wins_wch|winsch)$/.test(name) && isControl(ch) && Boolean(ch.attrs || ch.pair || ch >>> 8),
  "the wide forms move the cursor out of the window below the region": ({ name, surface }) =>
    /^(wadd_wch|waddnwstr|[wp]echo_wchar)$/.test(name) && surface.y > surface.regionBottom,
  "a copy within the same cells smears": ({ name, surface, args: [target] }) =>
    /^(copywin|overlay|overwrite)$/.test(name) && surface.store === surfaceOf(target)!.store,
  "copywin reads one past its source": (
    { name, surface, args: [, y, x, top, left, bottom, right] },
  ) =>
    name === "copywin" && (y + bottom - top === surface.lines || x + right - left === surface.cols),
};

export function differsOnPurpose(name: string, [win, ...args]: Any[]): boolean {
  const [kinds] = FUNCTIONS[name];
  const surface = kinds[0] === "w" ? surfaceOf(win) : null;
  const characters = args.filter((_, i) => "cCKL".includes(kinds[i + 1])).flat();
  return surface !== null && Object.values({ ...BY_DESIGN, ...BUGS_OF_NCURSES })
    .some((applies) => applies({ name, surface, args, characters }));
}
