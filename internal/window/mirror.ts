// `curscr`: a window that copies what the terminal shows whenever it is used.
import { STALE } from "../text/glyph.ts";
import { resizeSurface } from "./resize.ts";
import { Surface, type WindowScreen } from "./surface.ts";

export function isMirror(surface: Surface): boolean {
  return surface === surface.screen.curscr;
}

export function mirrorOf(screen: WindowScreen): Surface {
  const { display, lines, cols } = screen.terminal;
  const surface = new Surface(screen, lines, cols, false);
  let revision = display.revision;
  surface.guard = () => {
    if (revision === display.revision) return true;
    revision = display.revision;
    copyShown(surface);
    return true;
  };
  return surface;
}

function copyShown(surface: Surface): void {
  const { display, lines, cols } = surface.terminal;
  resizeSurface(surface, lines, cols);
  if (display.mayHoldEntries) surface.store.admitEntries();
  display.painter.shown.forEach((row, y) => {
    const copy = surface.store.ownRow(y);
    copy.assign(row);
    for (let x = 0; x < cols; x++) copy.words[2 * x + 1] &= ~STALE;
  });
  [surface.y, surface.x] = display.cursor;
}
