// Adds a character and shows it at once.
import { addCharacter } from "./add.ts";
import { type Character, glyphOfCharacter, styleOfCharacter } from "../text/character.ts";
import { afterChange, refreshWindow } from "./compose.ts";
import { PAYLOAD, SPACE } from "../text/glyph.ts";
import type { Pane } from "./pane.ts";
import { blend } from "../text/style.ts";
import { ERR, type Status } from "../../types.ts";
import { isControl } from "../text/unicode.ts";

/** Whether it is a single code point in a single column. */
function isNarrow(glyph: number): boolean {
  return glyph >= SPACE && glyph <= PAYLOAD;
}

/** Whether a narrow character at the cursor would be all that a refresh has to send. */
function isAlone(pane: Pane): boolean {
  const { terminal, options, y, x } = pane;
  const { virtual } = terminal.display;
  return virtual.lastSource === pane && !pane.parent && !pane.isPad && !pane.clippedBy &&
    pane.changes.isEmpty && !options.clears && options.leavesCursor === virtual.leavesCursor &&
    terminal.isUpToDate && x + 1 < pane.cols && isNarrow(pane.glyphAt(y, x)) &&
    isNarrow(virtual.rows[pane.screenY + y].glyphAt(pane.screenX + x)) &&
    !(pane.followsText && x > 0 && !isNarrow(pane.glyphAt(y, x - 1)));
}

/** Writes the cell to the window, the virtual screen and the terminal, with no diff. */
function sendCell(pane: Pane, glyph: number, style: number): Status {
  const { display } = pane.terminal;
  pane.store.ownRow(pane.y).put(pane.x, glyph, style);
  display.putCell(pane.screenY + pane.y, pane.screenX + pane.x, glyph, style);
  pane.x++;
  pane.followsText = true;
  pane.hasMoved = pane.isStuck = false;
  return pane.terminal.finishFrame();
}

export function echoCharacter(pane: Pane | null, ch: Character | null): Status {
  if (!pane) return ERR;
  const glyph = glyphOfCharacter(ch);
  const isByte = glyph > 0x7f && typeof ch === "number";
  if (isNarrow(glyph) && glyph !== SPACE && !isControl(glyph) && !isByte && isAlone(pane)) {
    return sendCell(pane, glyph, blend(styleOfCharacter(ch), pane.pen));
  }
  if (addCharacter(pane, ch) === ERR) return ERR;
  return pane.isPad ? afterChange(pane) : refreshWindow(pane);
}
