// Draws the cells of a picture in a window, with the means that its terminal has.
import { RGB, TERMINAL_DEFAULT } from "../render/color_values.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { decorate, UNDECORATED } from "../text/decoration.ts";
import { glyphOfPlaceholder, SPACE } from "../text/glyph.ts";
import { PAIR } from "../text/style.ts";
import { startColor } from "../window/ansi_pen.ts";
import type { Surface } from "../window/surface.ts";
import { type Cells, CLEAR } from "./blocks.ts";
import type { Extent, PlacedImage } from "./image.ts";
import { hasFewColors, type Means } from "./means.ts";
import { Palette } from "./palette.ts";

/** The pixels of a cell where neither the tty nor the terminal tells them. Few fonts are smaller. */
const USUAL_CELL = { width: 8, height: 16 };
const BLACK = 0;

/** The pixels of a cell, or null if the terminal shows no real pixels. */
export function cellSizeOf(terminal: Terminal, means: Means): Extent | null {
  if (!terminal.display.painter.uploads.areTaken || means.characters !== "blocks") return null;
  return terminal.device.tty?.cellSize?.() ?? terminal.toldCellSize ?? USUAL_CELL;
}

/**
 * Returns what gives the style for a cell's two colours, over a window's pair. The colours are in
 * decorations, since a photo would use up the pairs.
 */
function stylerFor(
  surface: Surface,
  means: Means,
): (foreground: number, background: number) => number {
  const { pairs } = surface.terminal;
  const pair = surface.pen & PAIR;
  if (means.colors === "none") return () => pair;
  if (!pairs.isStarted) startColor(surface);
  const palette = means.colors === "all" ? null : Palette.of(means.colors);
  const ink = pair === 0 ? TERMINAL_DEFAULT : pairs.get(pair)[0];
  const beneath = pairs.backgroundOf(pair);
  const colorOf = (rgb: number): number => {
    if (rgb === CLEAR) return beneath;
    return palette ? palette.indexOf(rgb) : RGB | rgb;
  };
  // Among few colours any dark line becomes black, which a dark background would hide.
  const avoidsBlack = means.blocks === "braille" && hasFewColors(means);
  const colors = [NaN, NaN];
  const decoration = { ...UNDECORATED, colors };
  let style = pair;
  return (foreground, background) => {
    foreground = colorOf(foreground);
    background = colorOf(background);
    if (avoidsBlack && foreground === BLACK) foreground = ink;
    if (foreground === colors[0] && background === colors[1]) return style;
    colors[0] = foreground;
    colors[1] = background;
    return style = decorate(pair, decoration);
  };
}

export function drawCells(surface: Surface, cells: Cells, image: PlacedImage | null): void {
  const { top, left, lines, cols, values } = cells;
  const styleOf = stylerFor(surface, cells.means);
  let coversAll = true;
  surface.store.admitEntries();
  for (let y = 0, at = 0; y < lines; y++) {
    for (let x = 0; x < cols; x++, at += 3) {
      const point = values[at];
      coversAll &&= point !== 0;
      if (image ? !image.drawn[y * cols + x] : point === 0) continue;
      const glyph = image ? glyphOfPlaceholder(point || SPACE, { image, y, x }) : point;
      surface.put(top + y, left + x, glyph, styleOf(values[at + 1], values[at + 2]));
    }
  }
  const { store, screen: { regions } } = surface;
  if (coversAll) {
    regions.cover({ store, top: surface.top + top, left: surface.left + left, lines, cols });
  }
}
