// Draws the cells of a picture in a window, with the means that its terminal has.
import { photoIndexOf, RGB } from "../render/color_values.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { decorate, UNDECORATED } from "../text/decoration.ts";
import { glyphOfPlaceholder, SPACE } from "../text/glyph.ts";
import { PAIR } from "../text/style.ts";
import { startColor } from "../window/ansi_pen.ts";
import type { Surface } from "../window/surface.ts";
import { type Cells, CLEAR, type Means } from "./blocks.ts";
import type { Extent, PlacedImage } from "./image.ts";

/** The pixels of a cell where neither the tty nor the terminal tells them. Few fonts are smaller. */
const USUAL_CELL = { width: 8, height: 16 };

export function meansOf({ capabilities, pairs, setup, metrics }: Terminal): Means {
  if (!pairs.isWanted || !(capabilities.hasTrueColor || pairs.colors === 256)) return "shades";
  return setup.utf8 && !metrics.widens ? "blocks" : "spaces";
}

/** The pixels of a cell, or null if the terminal shows no real pixels. */
export function cellSizeOf(terminal: Terminal): Extent | null {
  if (!terminal.display.painter.uploads.areTaken || meansOf(terminal) !== "blocks") return null;
  return terminal.device.tty?.cellSize?.() ?? terminal.toldCellSize ?? USUAL_CELL;
}

/** The colours are in decorations, since a photo would use up the pairs. */
export function drawCells(surface: Surface, cells: Cells, image: PlacedImage | null): void {
  const { top, left, lines, cols, values } = cells;
  const { terminal, terminal: { pairs, capabilities: { hasTrueColor } } } = surface;
  const hasColors = meansOf(terminal) !== "shades";
  if (hasColors && !pairs.isStarted) startColor(surface);
  const pair = surface.pen & PAIR;
  const beneath = pairs.backgroundOf(pair);
  const colorOf = (rgb: number): number =>
    rgb === CLEAR ? beneath : hasTrueColor ? RGB | rgb : photoIndexOf(rgb);
  const colors = [0, 0];
  const decoration = { ...UNDECORATED, colors };
  let isOpaque = true;
  surface.store.admitEntries();
  for (let y = 0, at = 0; y < lines; y++) {
    for (let x = 0; x < cols; x++, at += 3) {
      const point = values[at];
      isOpaque &&= point !== 0;
      if (image ? !image.drawn[y * cols + x] : point === 0) continue;
      colors[0] = colorOf(values[at + 1]);
      colors[1] = colorOf(values[at + 2]);
      const glyph = image ? glyphOfPlaceholder(point || SPACE, { image, y, x }) : point;
      surface.put(top + y, left + x, glyph, hasColors ? decorate(pair, decoration) : pair);
    }
  }
  const { store, screen: { regions } } = surface;
  if (isOpaque) {
    regions.cover({ store, top: surface.top + top, left: surface.left + left, lines, cols });
  }
}
