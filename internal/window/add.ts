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
import * as glyphs from "../text/glyph.ts";
import type { Surface } from "./surface.ts";
import { ERR, OK, type Status } from "../../types.ts";
import { controlNotation, isControl, startsWithMark } from "../text/unicode.ts";
import { addPlainRun } from "./add_plain.ts";

// V8 checks an imported binding at each use. Without such copies, frames take up to a third longer.
const BARE_MARKS = glyphs.BARE_MARKS;
const UNCERTAIN_WIDTH = glyphs.UNCERTAIN_WIDTH;
const glyphOf = glyphs.glyphOf;
const SPACE = glyphs.SPACE;
const textOf = glyphs.textOf;
const widthOf = glyphs.widthOf;

export const BACKSPACE = 0x08;
export const TAB = 0x09;
export const NEWLINE = 0x0a;
export const RETURN = 0x0d;

/** No code point below this one continues a cluster, but for U+A9 and U+AE after a joiner. */
const FIRST_JOINING = 0xa9;
const FIRST_WITH_SPACING_MARKS = 0x900;

/** Moves to the start of the next line. False at the bottom of a region that may not scroll. */
export function nextLine(surface: Surface): boolean {
  surface.overflow = null;
  if (surface.y === surface.regionBottom) {
    if (!surface.options.scrolls) {
      if (surface.pane !== null) surface.overflow = "bottom";
      return surface.pane !== null;
    }
    surface.scroll(surface.regionTop, surface.regionBottom + 1, 1);
    afterChange(surface);
  } else if (surface.y < surface.lines - 1) {
    surface.y++;
  }
  surface.x = 0;
  return true;
}

/** Goes on after a full row: on the next, or in a pane nowhere. */
export function wrap(surface: Surface): Status {
  surface.x = surface.cols - 1;
  if (surface.pane !== null) {
    surface.overflow = "right";
    surface.isStuck = true;
    return OK;
  }
  surface.hasWrapped = true;
  surface.isStuck = !nextLine(surface);
  return surface.isStuck ? ERR : OK;
}

export function clearToLineEnd(surface: Surface): Status {
  if (surface.overflow !== null) return OK;
  if (surface.y < surface.lines - 1) surface.hasWrapped = false;
  // On the last line, the cursor may be stuck on a character that was just written.
  if (surface.hasWrapped || surface.x >= surface.cols) return ERR;
  surface.erase(surface.y, surface.y + 1, surface.x);
  return afterChange(surface);
}

/** Leaves out a character beyond a pane's edge, and so the marks that follow it. */
function drop(surface: Surface): Status {
  surface.wasPlaced = surface.followsText = false;
  return OK;
}

/** Writes a cell as it is, and advances. */
function place(surface: Surface, glyph: number, style: number): Status {
  const width = widthOf(glyph);
  if (surface.overflow !== null) return drop(surface);
  if (surface.x + width > surface.cols) {
    surface.changes.mark(surface.y, surface.x, surface.cols);
    if (width > surface.cols && surface.pane === null) return ERR;
    for (let x = surface.x; x < surface.cols; x++) {
      surface.put(surface.y, x, surface.backgroundGlyph, surface.pen);
    }
    if (wrap(surface) === ERR) return ERR;
    if (surface.overflow !== null) return drop(surface);
  }
  surface.put(surface.y, surface.x, glyph, style);
  surface.followsText = true;
  surface.isStuck = false;
  surface.x += width;
  return surface.x < surface.cols ? OK : wrap(surface);
}

function addPrintable(surface: Surface, glyph: number, style: number): Status {
  return place(surface, surface.renderGlyph(glyph, style), surface.textStyle(style));
}

function addTab(surface: Surface, style: number): Status {
  const { tabSize } = surface.terminal.metrics;
  const stop = surface.x + tabSize - (surface.x % tabSize);
  const cannotWrap = surface.pane !== null ||
    (surface.y === surface.regionBottom && !surface.options.scrolls);
  if (stop < surface.cols || cannotWrap) {
    while (surface.x < stop && surface.overflow === null) {
      if (addPrintable(surface, SPACE, style) === ERR) return ERR;
    }
    return OK;
  }
  clearToLineEnd(surface);
  return wrap(surface);
}

export function addControl(surface: Surface, control: number, style: number): Status {
  surface.wasPlaced = surface.followsText = false;
  if (surface.overflow === "bottom") return OK;
  if (control === TAB) return addTab(surface, style);
  if (control === NEWLINE) {
    clearToLineEnd(surface);
    if (!nextLine(surface)) return ERR;
  } else if (control === RETURN) {
    surface.x = 0;
    surface.overflow = null;
  } else if (control === BACKSPACE && surface.overflow !== null) {
    surface.overflow = null;
  } else if (control === BACKSPACE) {
    if (surface.x === 0) return OK;
    surface.x--;
  } else {
    return addText(surface, controlNotation(control), style);
  }
  surface.hasWrapped = false;
  return OK;
}

/**
 * Adds text to the character before the cursor, if they are one cluster.
 *
 * @returns null if they are not.
 */
export function joinPrevious(surface: Surface, text: string): Status | null {
  const { y: cursorY, x: cursorX, cols } = surface;
  if (surface.overflow !== null && !surface.followsText) return OK;
  const isStuck = surface.followsText && surface.isStuck;
  const isOnLineAbove = cursorX === 0 && !isStuck;
  // Text in a pane never wraps, so a row is no part of the one above.
  if (isOnLineAbove && surface.pane !== null) return null;
  const y = isOnLineAbove ? cursorY - 1 : cursorY;
  let x = isOnLineAbove || isStuck ? cols - 1 : cursorX - 1;
  if (y >= 0) x = surface.row(y).startOfCharacter(surface.left + x) - surface.left;
  if (y < 0 || x < 0) return null;

  const glyph = surface.glyphAt(y, x);
  const style = surface.styleAt(y, x);
  const joined = textOfCell(glyph, style) + text;
  const cluster = surface.clusterAt(joined, 0, cols);
  if (cluster.end < joined.length) return null;
  const whole = glyphOf(cluster);
  if (cluster.width === widthOf(glyph)) {
    if (x + cluster.width <= cols) surface.put(y, x, whole, style);
    return OK;
  }
  if (cluster.width > cols) return ERR;
  surface.overflow = null;
  surface.y = y;
  surface.x = x;
  return place(surface, whole, style);
}

function addMarks(surface: Surface, marks: string): Status {
  // As in ncurses, the next refresh also shows the cell at the cursor.
  surface.changes.mark(surface.y, surface.x, surface.x + 1);
  return joinPrevious(surface, marks) ?? OK;
}

/** Adds a character of any kind. */
export function addGlyph(surface: Surface, glyph: number, style: number): Status {
  if (glyph < FIRST_JOINING) {
    return isControl(glyph)
      ? addControl(surface, glyph, style)
      : addPrintable(surface, glyph, style);
  }
  if (glyph & BARE_MARKS) return addMarks(surface, textOf(glyph));
  const joined = mayJoin(surface, glyph) ? joinPrevious(surface, textOf(glyph)) : null;
  if (joined !== null) return joined;
  // A cluster that is wider than the window goes in pieces.
  const isTooWide = widthOf(glyph) > surface.cols &&
    surface.clusterAt(textOf(glyph), 0, surface.cols).end < textOf(glyph).length;
  return isTooWide ? addText(surface, textOf(glyph), style) : addPrintable(surface, glyph, style);
}

/** Whether a spacing character may continue the cluster before the cursor. */
function mayJoin(surface: Surface, glyph: number): boolean {
  // A cluster that can go on, or that can continue another, is always one of uncertain width.
  if (surface.followsText) return ((glyph | previousGlyph(surface)) & UNCERTAIN_WIDTH) !== 0;
  // Programs that place each code point by itself also place a letter's spacing marks.
  return (glyph & UNCERTAIN_WIDTH) !== 0 && surface.x > 0 && startsWithMark(textOf(glyph)) &&
    surface.glyphAt(surface.y, surface.x - 1) >= FIRST_WITH_SPACING_MARKS;
}

function previousGlyph(surface: Surface): number {
  if (surface.x > 0) return surface.glyphAt(surface.y, surface.x - (surface.isStuck ? 0 : 1));
  return surface.y > 0 ? surface.glyphAt(surface.y - 1, surface.cols - 1) : SPACE;
}

/** Adds a caller's character. */
export function addCharacter(surface: Surface, ch: Character | null): Status {
  const glyph = glyphOfCharacter(ch);
  if (glyph === INVALID) return ERR;
  const style = styleOfCharacter(ch);
  if (glyph < 0x80 || typeof ch !== "number") {
    return addGlyph(surface, surface.widen(glyph, ch), style);
  }
  return addText(surface, takeByte(surface, glyph), style);
}

/** Adds text, up to the first character that fails. */
export function addText(surface: Surface, text: string, style: number): Status {
  for (let i = 0; i < text.length;) {
    const point = text.charCodeAt(i);
    if (
      surface.overflow !== null && !surface.followsText && point !== NEWLINE && point !== RETURN
    ) {
      i++;
      continue;
    }
    const goesOn = point >= FIRST_JOINING && surface.followsText &&
      previousGlyph(surface) & UNCERTAIN_WIDTH;
    const end = goesOn || point < SPACE ? i : addPlainRun(surface, text, i, style, text.length);
    if (end > i) {
      i = end;
      continue;
    }
    // A mark that ended the run joins the run's last character, as if it came in a later call.
    const cluster = surface.clusterAt(text, i, surface.cols);
    if (cluster.chars !== "" && addGlyph(surface, glyphOf(cluster), style) === ERR) return ERR;
    i = cluster.end;
  }
  return OK;
}
