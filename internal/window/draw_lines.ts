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
import { DOWN, joinLines, LEFT, RIGHT, UP } from "../text/line_joins.ts";
import type { Surface } from "./surface.ts";
import type { Cell, Row } from "../cells/row.ts";
import { blend } from "../text/style.ts";
import { shownGlyph } from "../text/symbols.ts";
import { saveEdges } from "./shared_edges.ts";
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
function pieceOf(surface: Surface, given: Character | null, fallback: Default): Cell | null {
  const ch = given === 0 ? fallback[0] : given === null ? fallback[1] : given;
  const glyph = standalone(glyphOfCharacter(ch));
  if (glyph === INVALID) return null;
  const style = styleOfCharacter(ch);
  return { glyph: surface.renderGlyph(glyph, style), style: blend(style, surface.pen) };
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
  surface: Surface,
  piece: Cell,
  top: number,
  bottom: number,
  from: number,
  to: number,
  joins: boolean,
  ending: number = 0,
  walls: number = 0,
): void {
  const { glyph, style } = piece;
  const width = widthOf(glyph);
  to -= (to - from) % width;
  if (top >= bottom || from >= to) return;
  if (width === 1 && !joins) {
    if (to - from === 1 && surface.store.lines * surface.store.cols <= SMALL) {
      for (let y = top; y < bottom; y++) surface.put(y, from, glyph, style);
      return;
    }
    return surface.fill(top, bottom, from, to, glyph, style);
  }
  surface.store.admit(glyph);
  surface.edit(top, bottom, from, to, (row, from, to) => {
    for (let x = from; x < to; x += width) joinPiece(row, x, piece, ending, walls);
  });
}

export function drawBorder(surface: Surface | null, given: (Character | null)[]): Status {
  if (!surface) return ERR;
  const pieces = given.map((ch, i) => pieceOf(surface, ch, DEFAULT_BORDER[i]));
  if (pieces.some((piece) => !piece || piece.glyph & HEAD)) return ERR;
  const [ls, rs, ts, bs, tl, tr, bl, br] = pieces as Cell[];
  const { lines, cols, store } = surface;
  // A line that was drawn up to the edge of all the cells ends there, in a tee.
  const up = surface.top === 0 ? UP : 0;
  const down = surface.top + lines === store.lines ? DOWN : 0;
  const left = surface.left === 0 ? LEFT : 0;
  const right = surface.left + cols === store.cols ? RIGHT : 0;
  const y = lines - 1;
  const x = cols - 1;
  const edges = surface.options.joinsLines ? ~0 : surface.pane?.sharedEdges ?? 0;
  const joins = (sides: number): boolean => (edges & sides) !== 0;
  const restoreEdges = surface.pane !== null && edges !== 0 ? saveEdges(surface) : null;
  stroke(surface, ls, 1, y, 0, 1, joins(LEFT), 0, left);
  stroke(surface, rs, 1, y, x, cols, joins(RIGHT), 0, right);
  stroke(surface, tl, 0, 1, 0, 1, joins(UP | LEFT), 0, up | left);
  stroke(surface, ts, 0, 1, 1, x, joins(UP), 0, up);
  stroke(surface, tr, 0, 1, x, cols, joins(UP | RIGHT), 0, up | right);
  stroke(surface, bl, y, lines, 0, 1, joins(DOWN | LEFT), 0, down | left);
  stroke(surface, bs, y, lines, 1, x, joins(DOWN), 0, down);
  stroke(surface, br, y, lines, x, cols, joins(DOWN | RIGHT), 0, down | right);
  restoreEdges?.();
  return afterChange(surface);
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

export function drawHorizontal(surface: Surface | null, ch: Character | null, n: number): Status {
  const piece = surface && pieceOf(surface, ch, HORIZONTAL);
  if (!surface || !piece || Number.isNaN(n)) return ERR;
  const { y, x } = surface;
  const end = Math.min(x + Math.max(n, 0), surface.cols);
  const joins = surface.options.joinsLines;
  if (!joins || piece.glyph & HEAD) stroke(surface, piece, y, y + 1, x, end, joins);
  else {
    forEachPart(x, end, [LEFT, RIGHT], (from, to, ending) => {
      stroke(surface, piece, y, y + 1, from, to, true, ending);
    });
  }
  return afterChange(surface);
}

export function drawVertical(surface: Surface | null, ch: Character | null, n: number): Status {
  const piece = surface && pieceOf(surface, ch, VERTICAL);
  if (!surface || !piece || Number.isNaN(n)) return ERR;
  const { y, x } = surface;
  const right = Math.min(x + widthOf(piece.glyph), surface.cols);
  forEachPart(y, Math.min(y + n, surface.lines), [UP, DOWN], (top, bottom, ending) => {
    stroke(surface, piece, top, bottom, x, right, surface.options.joinsLines, ending);
  });
  return afterChange(surface);
}
