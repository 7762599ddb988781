// Adds text that needs no thought: no controls, no clusters and no wrapping.
import * as decorations from "../text/decoration.ts";
import * as glyphs from "../text/glyph.ts";
import * as styles from "../text/style.ts";
import * as unicode from "../text/unicode.ts";
import * as properties from "../text/unicode_properties.ts";
import type { ChType, Window } from "../../types.ts";
import type { Surface } from "./surface.ts";

// V8 checks an imported binding at each use. Without such copies, frames take up to a third longer.
const UNDECORATED = decorations.UNDECORATED;
const HEAD = glyphs.HEAD;
const PAYLOAD = glyphs.PAYLOAD;
const SPACE = glyphs.SPACE;
const TAIL = glyphs.TAIL;
const blend = styles.blend;
const styleOfBits = styles.styleOfBits;
const isAmbiguous = unicode.isAmbiguous;
const isPlain = unicode.isPlain;
const propertiesOf = unicode.propertiesOf;
const TWO_COLUMNS = properties.TWO_COLUMNS;
const DELETE = 0x7f;
/** The text may end its line at any point, so a row gets room for no more than this at once. */
const LONGEST_RUN = 256;

/**
 * All of `waddch` for printable ASCII that replaces a narrow character, short of the last column.
 * Otherwise it returns false, and has changed nothing.
 */
export function addIfAscii(win: Window | null, ch: ChType): boolean {
  const surface = win as Surface;
  if (surface?.isOrdinary !== true || typeof ch !== "number") return false;
  const { y, x, options } = surface;
  let glyph = ch & 0xff;
  if (
    glyph < SPACE || glyph >= DELETE || x + 1 >= surface.cols || surface.decoration !== UNDECORATED
  ) {
    return false;
  }
  if (options.syncsUp || options.refreshesAtOnce) return false;
  let style = surface.pen | surface.underlining;
  if (ch >> 8 !== 0) style = blend(styleOfBits(ch), style);
  else if (glyph === SPACE) glyph = surface.backgroundGlyph | 0;
  if (glyph > PAYLOAD) return false;
  if (!surface.store.ownRow(surface.top + y).putNarrow(surface.left + x, glyph, style)) {
    return false;
  }
  surface.changes.mark(y, x, x + 1);
  surface.x = x + 1;
  surface.followsText = true;
  surface.isStuck = false;
  return true;
}

function firstAmbiguous(text: string, from: number, to: number): number {
  while (from < to && !isAmbiguous(text.charCodeAt(from))) from++;
  return from;
}

/**
 * Writes such characters from `start` on, short of the last column. Returns where it stopped in
 * the text, which is at `length` at the latest.
 */
export function addPlainRun(
  surface: Surface,
  text: string,
  start: number,
  style: number,
  length: number,
): number {
  const { y, x, left } = surface;
  const room = Math.min(surface.cols - 1 - x, LONGEST_RUN);
  const space = surface.renderGlyph(SPACE, style) | 0;
  const rendered = surface.textStyle(style);
  surface.store.admit(space);
  const row = surface.store.ownRow(surface.top + y);
  // Most text is narrow, so a second stretch takes what wide text leaves over.
  let most = Math.min(room, (length - start) * (text.charCodeAt(start) < DELETE ? 1 : 2));
  // The room that there is may well be enough, since the run may stop early.
  const spare = row.start + row.cells.length - left - x;
  if (spare >= 2 && spare < most) most = spare;
  row.makeRoom(left + x, left + x + most);
  const { words } = row;
  if (surface.terminal.metrics.widens) {
    length = firstAmbiguous(text, start, Math.min(length, start + most));
  }
  const first = 2 * (left + x - row.start);
  const limit = first + 2 * most;
  let at = first;
  let i = start | 0;
  // Most text is ASCII, and a loop that calls nothing is faster.
  for (const end = Math.min(length, i + most); i < end; i++) {
    const unit = text.charCodeAt(i);
    if (unit < SPACE || unit >= DELETE) break;
    words[at] = rendered;
    words[(at + 1) | 0] = unit === SPACE ? space : unit;
    at = (at + 2) | 0;
  }
  for (; i < length && at < limit; i++) {
    let glyph = text.charCodeAt(i);
    if (glyph >= DELETE) {
      const found = propertiesOf(glyph);
      if (!isPlain(found)) break;
      if (found & TWO_COLUMNS) {
        if (at + 2 === limit) break;
        words[at] = rendered;
        words[at + 1] = glyph | HEAD;
        glyph |= TAIL;
        at += 2;
      }
    } else if (glyph <= SPACE) {
      if (glyph < SPACE) break;
      glyph = space;
    }
    words[at] = rendered;
    words[at + 1] = glyph;
    at += 2;
  }
  if (at === first) return i;
  const end = x + ((at - first) >> 1);
  if (left + end > row.end) row.end = left + end;
  surface.finishWrite(y, row, x, end);
  surface.x = end;
  surface.followsText = true;
  surface.isStuck = false;
  return i;
}
