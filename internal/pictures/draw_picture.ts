// Draws the cells of a picture in a window, with the means that its terminal has.
import { photoIndexOf, RGB } from "../render/color_values.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { decorate, UNDECORATED } from "../text/decoration.ts";
import { glyphOfPlaceholder } from "../text/glyph.ts";
import { type Bitmap, type Image, MOST_PLACEHOLDERS } from "../text/placeholders.ts";
import { PAIR } from "../text/style.ts";
import { startColor } from "../window/ansi_pen.ts";
import type { Surface } from "../window/surface.ts";
import { type Cells, CLEAR, type Means } from "./blocks.ts";
import { resample } from "./resample.ts";

/** The pixels of a cell where the tty does not tell them. Few fonts are smaller. */
const USUAL_CELL = { width: 8, height: 16 };

export function meansOf({ capabilities, pairs, setup, metrics }: Terminal): Means {
  if (!pairs.isWanted || !(capabilities.hasTrueColor || pairs.colors === 256)) return "shades";
  return setup.utf8 && !metrics.widens ? "blocks" : "spaces";
}

/** The pixels of a cell, or null if the terminal shows no real pixels. */
export function cellSizeOf(terminal: Terminal): { width: number; height: number } | null {
  if (!terminal.display.painter.uploads.areTaken || meansOf(terminal) !== "blocks") return null;
  return terminal.device.tty?.cellSize?.() ?? USUAL_CELL;
}

/** The image for some cells, no larger than they are. Null if there are too many for placeholders. */
export function imageFor(
  picture: Bitmap,
  { lines, cols }: Cells,
  cell: { width: number; height: number },
  fills: boolean,
): Image | null {
  if (Math.max(lines, cols) > MOST_PLACEHOLDERS) return null;
  const box = { width: cols * cell.width, height: lines * cell.height };
  // The terminal enlarges an image and keeps its shape, so one that fills gets the shape of its cells.
  const room = Math.min(box.width / picture.width, box.height / picture.height);
  const [shape, scale] = fills ? [box, Math.min(1 / room, 1)] : [picture, Math.min(room, 1)];
  const [width, height] = [shape.width, shape.height].map((size) =>
    Math.max(Math.round(size * scale), 1)
  );
  return { ...resample(picture, width, height), lines, cols };
}

/** The colours are in decorations, since a photo would use up the pairs. */
export function drawCells(surface: Surface, cells: Cells, image: Image | null): void {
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
      isOpaque &&= values[at] !== 0;
      if (values[at] === 0) continue;
      colors[0] = colorOf(values[at + 1]);
      colors[1] = colorOf(values[at + 2]);
      const glyph = image ? glyphOfPlaceholder(values[at], { image, y, x }) : values[at];
      surface.put(top + y, left + x, glyph, hasColors ? decorate(pair, decoration) : pair);
    }
  }
  const { store, screen: { regions } } = surface;
  if (isOpaque) {
    regions.cover({ store, top: surface.top + top, left: surface.left + left, lines, cols });
  }
}
