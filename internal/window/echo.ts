// Adds a character and shows it at once.
import { addCharacter } from "./add.ts";
import { type Character, glyphOfCharacter, styleOfCharacter } from "../text/character.ts";
import { afterChange, refreshWindow } from "./compose.ts";
import { UNDECORATED } from "../text/decoration.ts";
import { PAYLOAD, SPACE } from "../text/glyph.ts";
import type { Surface } from "./surface.ts";
import { ERR, type Status } from "../../types.ts";
import { isControl } from "../text/unicode.ts";

/** Whether it is a single code point in a single column. */
function isNarrow(glyph: number): boolean {
  return glyph >= SPACE && glyph <= PAYLOAD;
}

/** Whether a narrow character at the cursor would be all that a refresh has to send. */
function isAlone(surface: Surface): boolean {
  const { terminal, options, y, x } = surface;
  const { virtual } = terminal.display;
  return virtual.lastSource === surface && !surface.parent && !surface.isPad &&
    !surface.clippedBy && !terminal.metrics.widens &&
    surface.changes.isEmpty && !options.clears && options.leavesCursor === virtual.leavesCursor &&
    surface.decoration === UNDECORATED && terminal.isUpToDate && x + 1 < surface.cols &&
    isNarrow(surface.glyphAt(y, x)) &&
    isNarrow(virtual.rows[surface.screenY + y].glyphAt(surface.screenX + x)) &&
    !(surface.followsText && x > 0 && !isNarrow(surface.glyphAt(y, x - 1)));
}

/** Writes the cell to the window, the virtual screen and the terminal, with no diff. */
function sendCell(surface: Surface, glyph: number, style: number): Status {
  const { display } = surface.terminal;
  surface.store.ownRow(surface.y).put(surface.x, glyph, style);
  display.putCell(surface.screenY + surface.y, surface.screenX + surface.x, glyph, style);
  surface.x++;
  surface.followsText = true;
  surface.hasMoved = surface.isStuck = false;
  return surface.terminal.finishFrame();
}

export function echoCharacter(surface: Surface | null, ch: Character | null): Status {
  if (!surface) return ERR;
  const glyph = glyphOfCharacter(ch);
  const isByte = glyph > 0x7f && typeof ch === "number";
  if (isNarrow(glyph) && glyph !== SPACE && !isControl(glyph) && !isByte && isAlone(surface)) {
    return sendCell(surface, glyph, surface.textStyle(styleOfCharacter(ch)));
  }
  if (addCharacter(surface, ch) === ERR) return ERR;
  return surface.isPad ? afterChange(surface) : refreshWindow(surface);
}
