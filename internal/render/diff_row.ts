// Brings one row of the terminal up to date.
import * as attributes from "../../attributes.ts";
import { putCluster } from "./diff_cluster.ts";
import { shiftText } from "./diff_shift.ts";
import * as glyphs from "../text/glyph.ts";
import * as encoding from "./output.ts";
import { MOST_BYTES_FOR_A_CELL, type Painter } from "./painter.ts";
import { firstDifference, type Row } from "../cells/row.ts";
import * as symbols from "../text/symbols.ts";

// V8 checks an imported binding at each use. Without such copies, frames take up to a third longer.
const A_ALTCHARSET = attributes.A_ALTCHARSET;
const UNCERTAIN_WIDTH = glyphs.UNCERTAIN_WIDTH;
const HEAD = glyphs.HEAD;
const PAYLOAD = glyphs.PAYLOAD;
const SPACE = glyphs.SPACE;
const widthOf = glyphs.widthOf;
const csiCost = encoding.csiCost;
const encodePoint = encoding.encodePoint;
const shownGlyph = symbols.shownGlyph;

const ERASE_LINE_COST = 3;
/** A gap longer than this is jumped over. */
const JUMP_COST = 4;
/** The longest rendition sequence and the longest code point. */
const MOST_BYTES_FOR_A_PLAIN_CELL = 72;

/** Sends what differs between `wanted` and row `y`, which is at most columns `from` up to `to`. */
export function updateRow(
  painter: Painter,
  y: number,
  wanted: Row,
  from: number,
  to: number,
): void {
  const { cells, words } = wanted;
  const row = painter.shown[y];
  const shown = row.cells;
  from = firstDifference(cells, shown, from, to, 0);
  if (from === to) return;
  to |= 0;
  while (cells[to - 1] === shown[to - 1]) to--;
  if (painter.hasScrolled && painter.hasSentWide) {
    if (hasDisputedHalves(row, wanted, from, painter.cols)) painter.finishScroll();
  }
  if (painter.mayShift && shiftText(painter, y, wanted, from, to)) to = painter.cols;

  // Erasing inside a character that is wider than we think would break it, and writing does not.
  let covered = 0;
  for (let x = from; (x = firstDifference(cells, shown, x, to, 0)) < to;) {
    const glyph = words[2 * x + 1];
    if (glyph === SPACE && x >= covered) {
      x = updateBlanks(painter, y, row, wanted, x, to);
    } else if (isSingle(glyph) && painter.isUtf8 && !painter.widens) {
      x = writeRun(painter, y, row, wanted, x, to);
    } else {
      covered = Math.max(covered, putCluster(painter, y, wanted, x));
      to = Math.max(to, covered);
      x += widthOf(glyph);
    }
  }
}

/** Whether writing the row from a column on may cut a character that the terminal has in two cells. */
function hasDisputedHalves(shown: Row, wanted: Row, from: number, to: number): boolean {
  for (let x = from; x < to; x++) {
    if (shown.glyphAt(x) & (HEAD | UNCERTAIN_WIDTH) || wanted.glyphAt(x) & UNCERTAIN_WIDTH) {
      return true;
    }
  }
  return false;
}

/** Whether it is one code point that all terminals agree on. */
function isSingle(glyph: number): boolean {
  return (glyph & ~HEAD) <= PAYLOAD;
}

/** Writes changed single code points from `x` on, and returns where they end. */
function writeRun(
  painter: Painter,
  y: number,
  row: Row,
  wanted: Row,
  x: number,
  to: number,
): number {
  const { output, pen } = painter;
  const { cells, words } = wanted;
  const shown = row.cells;
  output.ensure(MOST_BYTES_FOR_A_CELL + MOST_BYTES_FOR_A_PLAIN_CELL * (to - x));
  painter.cursor.moveTo(y, x, row);
  x |= 0;
  let isOver = false;
  while (!isOver) {
    const style = words[2 * x];
    if (style !== pen.style) pen.set(style);
    // This loop calls nothing, so that the engine checks the arrays only once.
    const { bytes } = output;
    let end = output.end | 0;
    let glyph = words[2 * x + 1];
    do {
      end = encodePoint(
        bytes,
        end,
        (style & A_ALTCHARSET ? shownGlyph(glyph, style) : glyph) & PAYLOAD,
      );
      shown[x] = cells[x];
      x++;
      if (glyph & HEAD) {
        shown[x] = cells[x];
        x++;
        painter.hasSentWide = true;
      }
      isOver = x >= to || cells[x] === shown[x];
      if (isOver) break;
      glyph = words[2 * x + 1];
      // A lone space between words is just one more character.
      isOver = glyph === SPACE
        ? words[2 * x] !== style || x + 1 >= to || cells[x + 1] === cells[x]
        : !isSingle(glyph);
    } while (!isOver && words[2 * x] === style);
    output.end = end;
  }
  painter.advanceTo(x);
  return x;
}

/** Updates the run of like blanks that starts at `from`, and returns where it ends. */
function updateBlanks(
  painter: Painter,
  y: number,
  row: Row,
  wanted: Row,
  from: number,
  to: number,
): number {
  const { output, pen, cols } = painter;
  const { cells } = wanted;
  const { cells: shown, words: shownWords } = row;
  const blank = cells[from];
  const style = wanted.words[2 * from];

  let first = -1;
  let last = from | 0;
  let cost = 0;
  let end = from | 0;
  for (; end < to && cells[end] === blank; end++) {
    if (shown[end] === blank) continue;
    if (shownWords[2 * end + 1] === SPACE && pen.blanksMatch(shownWords[2 * end], style)) {
      shown[end] = blank;
      continue;
    }
    if (first < 0) first = last = end;
    cost += 1 + Math.min(end - last, JUMP_COST);
    last = end + 1;
  }
  if (first < 0) return end;

  if (cost > ERASE_LINE_COST && pen.canErase(style)) {
    let edge = end;
    while (edge < cols && cells[edge] === blank) edge++;
    // Erasing leaves the cursor behind, which costs a jump if text follows.
    const erasingCost = csiCost(last - first) * (last === end && end < to ? 2 : 1);
    if (edge === cols || (painter.capabilities.erasesCharacters && erasingCost < cost)) {
      painter.erase(y, first, edge === cols ? cols : last, style);
      return end;
    }
  }
  for (let x = first; x < last;) {
    if (shown[x] === blank) {
      x++;
      continue;
    }
    output.ensure(MOST_BYTES_FOR_A_CELL + last - x);
    painter.cursor.moveTo(y, x, row);
    if (style !== pen.style) pen.setForBlanks(style);
    const { bytes } = output;
    let at = output.end | 0;
    for (; x < last && shown[x] !== blank; x++) {
      bytes[at++] = SPACE;
      shown[x] = blank;
    }
    output.end = at;
    painter.advanceTo(x);
  }
  return end;
}
