// Estimates of the bytes that a change takes, to weigh moving text against sending it again.
import * as glyphs from "../text/glyph.ts";
import { firstDifference, type Row } from "../cells/row.ts";

/** About what one cursor move takes. */
export const MOVE_COST = 4;
/** More than any row costs. */
export const IN_FULL = 1 << 20;

// V8 checks an imported binding at each use. Without such copies, frames take up to a third longer.
const SPACE = glyphs.SPACE;
const LONGEST_GAP = MOVE_COST;

/**
 * About how many bytes turn shown cells into the wanted row's columns `from` up to `to`.
 *
 * @param shift How far the shown cells are taken to have moved to the right first.
 * @param enough Counting stops here.
 */
export function repairCost(
  wanted: Row,
  shown: Float64Array,
  from: number,
  to: number,
  shift: number,
  enough: number,
): number {
  const { cells, words } = wanted;
  let x = firstDifference(cells, shown, from, to, shift) | 0;
  let cost = 0;
  let gap = LONGEST_GAP;
  let blanks = 0;
  for (; x < to && cost < enough; x++) {
    if (cells[x] === shown[(x - shift) | 0]) {
      gap = (gap + 1) | 0;
      continue;
    }
    blanks = words[(2 * x + 1) | 0] === SPACE ? (blanks + 1) | 0 : 0;
    // The rest of a long run of blanks is erased with the first few.
    if (blanks <= LONGEST_GAP) cost = (cost + 1 + Math.min(gap, LONGEST_GAP)) | 0;
    gap = 0;
  }
  return cost;
}
