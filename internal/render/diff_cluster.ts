// Writes clusters, which some terminals make wider than we do, or hang on their left neighbour.
// A cluster is sent whole. The cursor then goes to an absolute column, and what the terminal may have
// covered is painted again.
import type { Row } from "../cells/row.ts";
import { spillOf, textOf, UNCERTAIN_WIDTH, widthOf } from "../text/glyph.ts";
import { startsWithMark } from "../text/unicode.ts";
import type { Painter } from "./painter.ts";

/**
 * Writes the wanted character at `x`.
 *
 * @returns The column up to which the terminal may have been written on. What that has spoilt is
 * marked as stale.
 */
export function putCluster(painter: Painter, y: number, wanted: Row, x: number): number {
  const glyph = wanted.glyphAt(x);
  const end = x + widthOf(glyph);
  const spill = painter.isUtf8 ? spillOf(glyph) : 0;
  if (end + spill > painter.cols && pushToEdge(painter, y, wanted, x)) return painter.cols;
  putAndMend(painter, y, x, glyph, wanted.styleAt(x));
  const covered = Math.min(end + spill, painter.cols);
  if (covered > end) painter.distrust(y, end, covered);
  return covered;
}

function putAndMend(painter: Painter, y: number, x: number, glyph: number, style: number): void {
  painter.put(y, x, glyph, style);
  if (!(glyph & UNCERTAIN_WIDTH) || !painter.isUtf8 || !startsWithMark(textOf(glyph))) return;
  // A spacing mark with no letter of its own: kitty has put it on the character before.
  const row = painter.shown[x > 0 ? y : y - 1];
  if (!row) return;
  const end = x || painter.cols;
  const left = row.startOfCharacter(end - 1);
  const neighbour = row.glyphAt(left);
  if (spillOf(neighbour) > 0 || left + widthOf(neighbour) !== end) return;
  painter.put(x > 0 ? y : y - 1, left, neighbour, row.styleAt(left));
}

/**
 * Writes the row from `x` on where it has room to spill, some columns too far left, and pushes it
 * into place by inserting cells. At the edge itself it would wrap on some terminals, and with
 * autowrap off others put a mark on the wrong letter. False if that cannot be done.
 */
function pushToEdge(painter: Painter, y: number, wanted: Row, x: number): boolean {
  const { cols } = painter;
  const reachAt = (at: number): number => wanted.boundaryFrom(at + 1) + spillOf(wanted.glyphAt(at));
  let distance = 0;
  for (let at = x; at < cols; at++) distance = Math.max(distance, reachAt(at) - cols);
  if (distance > x || !painter.capabilities.editsCharacters) return false;

  // The columns that are borrowed are written last, so none of them may spill.
  let from = x;
  for (let at = x - 1; at >= from - distance; at--) {
    const start = wanted.startOfCharacter(at);
    if (spillOf(wanted.glyphAt(at)) === 0) continue;
    if (start >= distance) from = start;
    else if (wanted.glyphAt(at) & UNCERTAIN_WIDTH && reachAt(at) > from) return false;
  }
  const write = (first: number, end: number, shift: number): void => {
    for (let at = first; at < end; at = wanted.boundaryFrom(at + 1)) {
      putAndMend(painter, y, at - shift, wanted.glyphAt(at), wanted.styleAt(at));
    }
  };
  const borrowed = from - distance;
  write(from, cols, distance);
  painter.shift(y, borrowed, distance, 0);
  write(wanted.startOfCharacter(borrowed), from, 0);
  return true;
}
