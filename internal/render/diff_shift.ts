// Finds text that moved sideways within a row, and moves it on the terminal.
import { MOVE_COST, repairCost } from "./diff_cost.ts";
import { SPACE, TAIL, UNCERTAIN_WIDTH } from "../text/glyph.ts";
import { csiCost } from "./output.ts";
import type { Painter } from "./painter.ts";
import type { Row } from "../cells/row.ts";

/** A shorter change is cheaper to write. */
const SHORTEST_CHANGE = 8;
const FURTHEST_SHIFT = 40;
/** How many neighbouring cells must match before a shift is weighed. */
const PROBE = 3;
const MOST_ATTEMPTS = 3;
const PATIENCE = 6;
/** A shift is weighed in full if it mends this many more of the samples than it spoils. */
const LEAST_GAIN = 2;
/** One for each cell of the shortest change, so that they are at least a column apart. */
const SAMPLES = SHORTEST_CHANGE;

/**
 * Inserts or deletes characters at `from`, if that saves bytes on a row that differs from there
 * up to `to`. Returns whether it did.
 */
export function shiftText(
  painter: Painter,
  y: number,
  wanted: Row,
  from: number,
  to: number,
): boolean {
  if (to - from < SHORTEST_CHANGE || !painter.capabilities.editsCharacters) return false;
  // Rows tend to move together, so after several that have not, only some are searched.
  const failures = painter.unshiftedRows++;
  if (failures >= PATIENCE && failures % PATIENCE !== 0) return false;
  const { cells } = wanted;
  const shown = painter.shown[y].cells;
  // Text that moved right ends the change in the new row; text that moved left, in the old one.
  const last = to - 1;
  const furthest = Math.min(FURTHEST_SHIFT, (to - from) >> 1);
  let attempts = 0;
  for (let distance = 1; attempts < MOST_ATTEMPTS; distance++) {
    distance = nextLikeCell(cells, shown, last, distance, furthest);
    if (distance > furthest) break;
    for (let count = distance; count >= -distance; count -= 2 * distance) {
      const x = count > 0 ? last : last + count;
      let matches = 0;
      while (matches < PROBE && cells[x - matches] === shown[x - matches - count]) matches++;
      if (matches < PROBE) continue;
      const isLikely = sampledGain(cells, shown, from, to, count) >= LEAST_GAIN;
      if (isLikely && tryShift(painter, y, wanted, from, to, count)) return true;
      attempts++;
    }
  }
  return false;
}

/** The least distance from `least` on at which either row has the other's cell at `last`. */
function nextLikeCell(
  cells: Float64Array,
  shown: Float64Array,
  last: number,
  least: number,
  furthest: number,
): number {
  const wanted = cells[last];
  const before = shown[last];
  let x = last - least;
  while (x >= last - furthest && shown[x] !== wanted && cells[x] !== before) x--;
  return last - x;
}

function sampledGain(
  cells: Float64Array,
  shown: Float64Array,
  from: number,
  to: number,
  count: number,
): number {
  const end = to + Math.min(count, 0);
  const spacing = ((to - from) / SAMPLES) | 0;
  let gain = 0;
  for (let x = from + Math.max(count, 0); x < end; x += spacing) {
    gain += Number(cells[x] === shown[x - count]) - Number(cells[x] === shown[x]);
  }
  return gain;
}

function splits(row: Row, x: number): boolean {
  return (row.glyphAt(x) & TAIL) !== 0;
}

function tryShift(
  painter: Painter,
  y: number,
  wanted: Row,
  from: number,
  to: number,
  count: number,
): boolean {
  const { cols } = painter;
  const shown = painter.shown[y];
  const distance = Math.abs(count);
  // Terminals differ in what they make of a wide character that is cut in two.
  if (splits(shown, count > 0 ? to - count : from - count) || splits(shown, to)) return false;

  // Nobody knows where a terminal has the halves of one of uncertain width.
  if (painter.hasSentUncertainWidth) {
    for (let x = from; x < cols; x++) if (shown.glyphAt(x) & UNCERTAIN_WIDTH) return false;
  }

  // What stands to the right of the change, such as a border, needs a second step to stay put.
  const { cells } = shown;
  const last = cells[cols - 1];
  let rest = to | 0;
  while (rest < cols && cells[rest] === last) rest++;
  const hasRest = rest < cols || (to < cols && shown.glyphAt(cols - 1) !== SPACE);
  // tmux 3.3 leaves old text behind when it inserts more cells than it moves.
  if (hasRest && count < 0 && cols - to < distance) return false;

  const start = from + Math.max(count, 0);
  const moved = repairCost(wanted, shown.cells, start, start + to - from - distance, count, cols) +
    distance + (csiCost(distance) + MOVE_COST) * (hasRest ? 2 : 1);
  if (repairCost(wanted, shown.cells, from, to, 0, moved + 1) <= moved) return false;

  const style = wanted.styleAt(hasRest ? from : cols - 1);
  if (count > 0 && (hasRest || splits(shown, cols - count))) {
    painter.shift(y, to - distance, -distance, style);
  }
  painter.shift(y, from, count, style);
  painter.unshiftedRows = 0;
  if (count < 0 && hasRest) painter.shift(y, to - distance, distance, style);
  return true;
}
