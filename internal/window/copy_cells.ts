// Copies an array of characters to the cells at the cursor.
import { Store } from "../cells/store.ts";
import * as characters from "../text/character.ts";
import { UNDECORATED } from "../text/decoration.ts";
import * as glyphs from "../text/glyph.ts";
import * as styles from "../text/style.ts";
import { type CChar, ERR, OK, type Status } from "../../types.ts";
import { afterChange } from "./compose.ts";
import type { Surface } from "./surface.ts";

// V8 checks an imported binding at each use. Without such copies, frames take up to a third longer.
const asciiOfCChar = characters.asciiOfCChar;
const glyphOfCharacter = characters.glyphOfCharacter;
const INVALID = characters.INVALID;
const standalone = characters.standalone;
const styleOfCharacter = characters.styleOfCharacter;
const ATTRIBUTES = styles.ATTRIBUTES;
const blend = styles.blend;
const PAYLOAD = glyphs.PAYLOAD;
const SPACE = glyphs.SPACE;
const widthOf = glyphs.widthOf;

/** Cells wait here until all have proved valid. */
const staging = new Store(1, 1 << 20, null);

/** @param n The most characters to take; all of them if it is negative. */
export function copyCells(
  surface: Surface,
  given: readonly characters.Character[],
  n: number,
  takesRendition: boolean,
): Status {
  const { y, x, left } = surface;
  const room = surface.cols - x;
  const count = Math.min(n < 0 ? room : n, given.length, room);
  const staged = staging.ownRow(0);
  staged.reset(SPACE, 0);
  let length = count;
  let isOpen = true;
  let i = 0;
  if (takesRendition && surface.decoration === UNDECORATED) {
    staged.makeRoom(0, count);
    const { words } = staged;
    for (let glyph; i < count && (glyph = asciiOfCChar(given[i])) !== 0; i++) {
      const { attrs, pair } = given[i] as CChar;
      const style = (attrs & ATTRIBUTES) | pair;
      words[2 * i] = blend(style, surface.pen) | surface.underlining;
      words[2 * i + 1] = surface.renderGlyph(glyph, style);
    }
    staged.end = i;
    surface.store.admit(surface.backgroundGlyph);
  }
  for (; i < count; i++) {
    const ch = given[i];
    let glyph = glyphOfCharacter(ch);
    if (glyph <= 0) {
      if (glyph === INVALID) return ERR;
      length = Math.min(length, i);
      isOpen = false;
    }
    if (!isOpen) continue;
    let style = styleOfCharacter(ch);
    glyph = surface.widen(standalone(glyph), ch);
    if (takesRendition) {
      glyph = surface.renderGlyph(glyph, style);
      style = surface.textStyle(style);
      if (surface.decoration !== UNDECORATED) staging.admitEntries();
    }
    const { end } = staged;
    if (glyph <= PAYLOAD && end < room && staged.putNarrow(end, glyph, style)) continue;
    isOpen = end + widthOf(glyph) <= room;
    staging.admit(glyph);
    surface.store.admit(glyph);
    if (isOpen) staged.put(end, glyph, style);
  }
  const asked = n < 0 ? length : n;
  if (asked === 0) return OK;
  if (staged.end > 0) {
    const row = surface.store.ownRow(surface.top + y);
    row.copyStored(left + x, staged, 0, staged.end);
    surface.finishWrite(y, row, x, x + staged.end);
  }
  // As in ncurses, all the columns that were asked for count as touched.
  surface.changes.mark(y, x, x + asked);
  return afterChange(surface);
}
