// Adds characters at the cursor: wrapping, scrolling, controls and combining.
import {
  type Character,
  glyphOfCharacter,
  INVALID,
  styleOfCharacter,
  takeByte,
  textOfCell,
} from "../text/character.ts";
import { afterChange } from "./compose.ts";
import {
  BARE_MARKS,
  DOUBTFUL,
  glyphOf,
  HEAD,
  otherHalf,
  SPACE,
  TAIL,
  textOf,
  widthOf,
} from "../text/glyph.ts";
import type { Pane } from "./pane.ts";
import { blend } from "../text/style.ts";
import { ERR, OK, type Status } from "../../types.ts";
import { clusterAt, controlNotation, isControl, isPlain, propertiesOf } from "../text/unicode.ts";
import { TWO_COLUMNS } from "../text/unicode_properties.ts";

export const BACKSPACE = 0x08;
export const TAB = 0x09;
export const NEWLINE = 0x0a;
export const RETURN = 0x0d;

/** No code point below this one continues a cluster, but for © and ® after a joiner. */
const FIRST_JOINING = 0xa9;

/** Moves to the start of the next line. False at the bottom of a region that may not scroll. */
function nextLine(pane: Pane): boolean {
  if (pane.y === pane.regionBottom) {
    if (!pane.options.scrolls) return false;
    pane.scroll(pane.regionTop, pane.regionBottom + 1, 1);
    afterChange(pane);
  } else if (pane.y < pane.lines - 1) {
    pane.y++;
  }
  pane.x = 0;
  return true;
}

function wrap(pane: Pane): Status {
  pane.hasWrapped = true;
  pane.x = pane.cols - 1;
  pane.isStuck = !nextLine(pane);
  return pane.isStuck ? ERR : OK;
}

export function clearToLineEnd(pane: Pane): Status {
  if (pane.y < pane.lines - 1) pane.hasWrapped = false;
  // On the last line, the cursor may be stuck on a character that was just written.
  if (pane.hasWrapped || pane.x >= pane.cols) return ERR;
  pane.erase(pane.y, pane.y + 1, pane.x);
  return afterChange(pane);
}

/** Writes a cell as it is, and advances. */
function place(pane: Pane, glyph: number, style: number): Status {
  const width = widthOf(glyph);
  if (pane.x + width > pane.cols) {
    pane.changes.mark(pane.y, pane.x, pane.cols);
    if (width > pane.cols) return ERR;
    pane.put(pane.y, pane.x, pane.backgroundGlyph, pane.pen);
    if (wrap(pane) === ERR) return ERR;
  }
  pane.put(pane.y, pane.x, glyph, style);
  pane.followsText = true;
  pane.isStuck = false;
  pane.x += width;
  return pane.x < pane.cols ? OK : wrap(pane);
}

function addPrintable(pane: Pane, glyph: number, style: number): Status {
  return place(pane, pane.renderGlyph(glyph, style), blend(style, pane.pen));
}

function addTab(pane: Pane, style: number): Status {
  const { tabSize } = pane.terminal;
  const stop = pane.x + tabSize - (pane.x % tabSize);
  if (stop < pane.cols || (pane.y === pane.regionBottom && !pane.options.scrolls)) {
    while (pane.x < stop) if (addPrintable(pane, SPACE, style) === ERR) return ERR;
    return OK;
  }
  clearToLineEnd(pane);
  return wrap(pane);
}

export function addControl(pane: Pane, control: number, style: number): Status {
  pane.followsText = false;
  if (control === TAB) return addTab(pane, style);
  if (control === NEWLINE) {
    clearToLineEnd(pane);
    if (!nextLine(pane)) return ERR;
  } else if (control === RETURN) {
    pane.x = 0;
  } else if (control === BACKSPACE) {
    if (pane.x === 0) return OK;
    pane.x--;
  } else {
    return addText(pane, controlNotation(control), style);
  }
  pane.hasWrapped = false;
  return OK;
}

/**
 * Adds text to the character before the cursor, if they are one cluster.
 *
 * @returns null if they are not.
 */
export function joinPrevious(pane: Pane, text: string): Status | null {
  const { y: cursorY, x: cursorX, cols } = pane;
  const isStuck = pane.followsText && pane.isStuck;
  const isOnLineAbove = cursorX === 0 && !isStuck;
  const y = isOnLineAbove ? cursorY - 1 : cursorY;
  let x = isOnLineAbove || isStuck ? cols - 1 : cursorX - 1;
  if (y >= 0 && pane.glyphAt(y, x) & TAIL) x--;
  if (y < 0 || x < 0) return null;

  const glyph = pane.glyphAt(y, x);
  const style = pane.styleAt(y, x);
  const joined = textOfCell(glyph, style) + text;
  const cluster = clusterAt(joined, 0);
  if (cluster.end < joined.length) return null;
  if (cluster.width === widthOf(glyph)) {
    if (x + cluster.width <= cols) pane.put(y, x, glyphOf(cluster), style);
    return OK;
  }
  if (cluster.width > cols) return ERR;
  pane.y = y;
  pane.x = x;
  return place(pane, glyphOf(cluster), style);
}

function addMarks(pane: Pane, marks: string): Status {
  // As in ncurses, the next refresh also shows the cell at the cursor.
  pane.changes.mark(pane.y, pane.x, pane.x + 1);
  return joinPrevious(pane, marks) ?? OK;
}

/** Adds a character of any kind. */
export function addGlyph(pane: Pane, glyph: number, style: number): Status {
  if (glyph < FIRST_JOINING) {
    return isControl(glyph) ? addControl(pane, glyph, style) : addPrintable(pane, glyph, style);
  }
  // Marks go on whatever is there. Anything else goes on only with the text that it follows.
  if (glyph & BARE_MARKS) return addMarks(pane, textOf(glyph));
  // A cluster that can go on, or that can continue another, is always a doubtful one.
  const mayJoin = pane.followsText && (glyph | previousGlyph(pane)) & DOUBTFUL;
  return (mayJoin ? joinPrevious(pane, textOf(glyph)) : null) ?? addPrintable(pane, glyph, style);
}

function previousGlyph(pane: Pane): number {
  if (pane.x > 0) return pane.glyphAt(pane.y, pane.x - (pane.isStuck ? 0 : 1));
  return pane.y > 0 ? pane.glyphAt(pane.y - 1, pane.cols - 1) : SPACE;
}

/** Adds a caller's character. */
export function addCharacter(pane: Pane, ch: Character | null): Status {
  const glyph = glyphOfCharacter(ch);
  if (glyph === INVALID) return ERR;
  const style = styleOfCharacter(ch);
  if (glyph < 0x80 || typeof ch !== "number") return addGlyph(pane, glyph, style);
  return addText(pane, takeByte(pane.pendingBytes, glyph), style);
}

/**
 * Writes the characters from `start` on that need no thought, short of the last column.
 * Returns where it stopped in the text.
 */
function addPlainRun(pane: Pane, text: string, start: number, style: number): number {
  const { y, x, left } = pane;
  const room = pane.cols - 1 - x;
  const space = pane.renderGlyph(SPACE, style);
  const rendered = blend(style, pane.pen);
  pane.store.admit(space);
  const row = pane.store.ownRow(pane.top + y);
  // Most text is narrow, so a second stretch takes what wide text leaves over.
  const most = Math.min(room, (text.length - start) * (text.charCodeAt(start) < 0x80 ? 1 : 2));
  row.makeRoom(left + x, left + x + most);
  const { words } = row;
  const first = 2 * (left + x - row.start);
  const limit = first + 2 * most;
  let at = first;
  let i = start;
  for (; i < text.length && at < limit; i++) {
    let glyph = text.charCodeAt(i);
    if (glyph < 0x7f) {
      if (glyph <= SPACE) {
        if (glyph < SPACE) break;
        glyph = space;
      }
    } else {
      const found = propertiesOf(glyph);
      if (!isPlain(found)) break;
      if (found & TWO_COLUMNS) {
        if (at + 2 === limit) break;
        words[at] = rendered;
        words[at + 1] = glyph |= HEAD;
        glyph = otherHalf(glyph);
        at += 2;
      }
    }
    words[at] = rendered;
    words[at + 1] = glyph;
    at += 2;
  }
  if (at === first) return i;
  const end = x + ((at - first) >> 1);
  if (left + end > row.end) row.end = left + end;
  pane.finishWrite(y, row, x, end);
  pane.x = end;
  pane.followsText = true;
  pane.isStuck = false;
  return i;
}

/** Adds text, up to the first character that fails. */
export function addText(pane: Pane, text: string, style: number): Status {
  for (let i = 0; i < text.length;) {
    const point = text.charCodeAt(i);
    const mayJoin = point >= FIRST_JOINING && pane.followsText && previousGlyph(pane) & DOUBTFUL;
    const end = mayJoin || point < SPACE ? i : addPlainRun(pane, text, i, style);
    if (end > i) {
      i = end;
      continue;
    }
    // A mark that ended the run joins the run's last character, as if it came in a later call.
    const cluster = clusterAt(text, i);
    if (addGlyph(pane, glyphOf(cluster), style) === ERR) return ERR;
    i = cluster.end;
  }
  return OK;
}
