// Draws borders and lines into a window's cells.
import { A_ALTCHARSET } from "../../attributes.ts";
import {
  type Character,
  glyphOfCharacter,
  INVALID,
  standalone,
  styleOfCharacter,
} from "../text/character.ts";
import { afterChange } from "./compose.ts";
import { HEAD, widthOf } from "../text/glyph.ts";
import { DOWN, joinLines, LEFT, RIGHT, UP } from "../text/lines.ts";
import type { Pane } from "./pane.ts";
import type { Cell, Row } from "../cells/row.ts";
import { blend } from "../text/style.ts";
import { shownGlyph } from "../text/symbols.ts";
import { ERR, type Status } from "../../types.ts";
import * as acs from "../../acs.ts";

/** In a store of up to this many cells, putting a side cell by cell is faster than filling it. */
const SMALL = 1 << 16;

/** What 0 stands for in the narrow forms, and null in the wide ones. */
type Default = readonly [narrow: number, wide: Character];

const VERTICAL: Default = [acs.ACS_VLINE, acs.WACS_VLINE];
const HORIZONTAL: Default = [acs.ACS_HLINE, acs.WACS_HLINE];
const DEFAULT_BORDER: Default[] = [
  VERTICAL,
  VERTICAL,
  HORIZONTAL,
  HORIZONTAL,
  [acs.ACS_ULCORNER, acs.WACS_ULCORNER],
  [acs.ACS_URCORNER, acs.WACS_URCORNER],
  [acs.ACS_LLCORNER, acs.WACS_LLCORNER],
  [acs.ACS_LRCORNER, acs.WACS_LRCORNER],
];

/** Null for an argument that is no character. */
function pieceOf(pane: Pane, given: Character | null, fallback: Default): Cell | null {
  const ch = given === 0 ? fallback[0] : given === null ? fallback[1] : given;
  const glyph = standalone(glyphOfCharacter(ch));
  if (glyph === INVALID) return null;
  const style = styleOfCharacter(ch);
  return { glyph: pane.renderGlyph(glyph, style), style: blend(style, pane.pen) };
}

/** See {@linkcode joinLines} for `ending` and `walls`. */
function joinPiece(row: Row, x: number, piece: Cell, ending: number, walls: number): void {
  const shown = shownGlyph(piece.glyph, piece.style);
  const joined = joinLines(shownGlyph(row.glyphAt(x), row.styleAt(x)), shown, ending, walls);
  if (joined === shown) row.put(x, piece.glyph, piece.style);
  else row.put(x, joined, piece.style & ~A_ALTCHARSET);
}

/** Fills a rectangle with a piece, or with as many whole ones as fit. */
function stroke(
  pane: Pane,
  piece: Cell,
  top: number,
  bottom: number,
  from: number,
  to: number,
  ending: number = 0,
  walls: number = 0,
): void {
  const { glyph, style } = piece;
  const width = widthOf(glyph);
  to -= (to - from) % width;
  if (top >= bottom || from >= to) return;
  if (width === 1 && !pane.options.joinsLines) {
    if (to - from === 1 && pane.store.lines * pane.store.cols <= SMALL) {
      for (let y = top; y < bottom; y++) pane.put(y, from, glyph, style);
      return;
    }
    return pane.fill(top, bottom, from, to, glyph, style);
  }
  pane.store.admit(glyph);
  pane.edit(top, bottom, from, to, (row, from, to) => {
    for (let x = from; x < to; x += width) joinPiece(row, x, piece, ending, walls);
  });
}

export function drawBorder(pane: Pane | null, given: (Character | null)[]): Status {
  if (!pane) return ERR;
  const pieces = given.map((ch, i) => pieceOf(pane, ch, DEFAULT_BORDER[i]));
  if (pieces.some((piece) => !piece || piece.glyph & HEAD)) return ERR;
  const [ls, rs, ts, bs, tl, tr, bl, br] = pieces as Cell[];
  const { lines, cols, store } = pane;
  // A line that was drawn up to the edge of all the cells ends there, in a tee.
  const up = pane.top === 0 ? UP : 0;
  const down = pane.top + lines === store.lines ? DOWN : 0;
  const left = pane.left === 0 ? LEFT : 0;
  const right = pane.left + cols === store.cols ? RIGHT : 0;
  const [y, x] = [lines - 1, cols - 1];
  stroke(pane, ls, 1, y, 0, 1, 0, left);
  stroke(pane, rs, 1, y, x, cols, 0, right);
  stroke(pane, tl, 0, 1, 0, 1, 0, up | left);
  stroke(pane, ts, 0, 1, 1, x, 0, up);
  stroke(pane, tr, 0, 1, x, cols, 0, up | right);
  stroke(pane, bl, y, lines, 0, 1, 0, down | left);
  stroke(pane, bs, y, lines, 1, x, 0, down);
  stroke(pane, br, y, lines, x, cols, 0, down | right);
  return afterChange(pane);
}

/** Splits a line into its ends and the rest, for the sake of the tees. */
function forEachPart(
  from: number,
  to: number,
  [backward, forward]: [number, number],
  draw: (from: number, to: number, ending: number) => void,
): void {
  if (to - from < 2) return draw(from, to, 0);
  draw(from, from + 1, backward);
  draw(from + 1, to - 1, 0);
  draw(to - 1, to, forward);
}

export function drawHorizontal(pane: Pane | null, ch: Character | null, n: number): Status {
  const piece = pane && pieceOf(pane, ch, HORIZONTAL);
  if (!pane || !piece || Number.isNaN(n)) return ERR;
  const { y, x } = pane;
  const end = Math.min(x + Math.max(n, 0), pane.cols);
  const draw = (from: number, to: number, ending: number): void =>
    stroke(pane, piece, y, y + 1, from, to, ending);
  if (pane.options.joinsLines && !(piece.glyph & HEAD)) forEachPart(x, end, [LEFT, RIGHT], draw);
  else draw(x, end, 0);
  return afterChange(pane);
}

export function drawVertical(pane: Pane | null, ch: Character | null, n: number): Status {
  const piece = pane && pieceOf(pane, ch, VERTICAL);
  if (!pane || !piece || Number.isNaN(n)) return ERR;
  const { y, x } = pane;
  const right = Math.min(x + widthOf(piece.glyph), pane.cols);
  forEachPart(y, Math.min(y + n, pane.lines), [UP, DOWN], (top, bottom, ending) => {
    stroke(pane, piece, top, bottom, x, right, ending);
  });
  return afterChange(pane);
}
