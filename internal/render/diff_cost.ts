// Estimates of the bytes that a change takes, to weigh moving text against sending it again.
import { SPACE } from "../text/glyph.ts";
import { firstDifference, type Row } from "../cells/row.ts";

/** About what one cursor move takes. */
export const MOVE_COST = 4;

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
  from = firstDifference(cells, shown, from, to, shift);
  let cost = 0;
  let written = from - MOVE_COST;
  let blanks = 0;
  for (let x = from; x < to; x++) {
    if (cells[x] === shown[x - shift]) continue;
    blanks = words[2 * x + 1] === SPACE ? blanks + 1 : 0;
    // The rest of a long run of blanks is erased with the first few.
    if (blanks <= MOVE_COST) cost += 1 + Math.min(x - written, MOVE_COST);
    if (cost >= enough) break;
    written = x + 1;
  }
  return cost;
}
