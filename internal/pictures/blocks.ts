// Turns a bitmap into cells: each a character, with a foreground and a background colour.
import { SPACE } from "../text/glyph.ts";
import type { Bitmap } from "../text/placeholders.ts";
import { type Blocks, hasFewColors, type Means } from "./means.ts";
import { resample } from "./resample.ts";
import { brightPartOf, isOpaque, withFullContrast } from "./tones.ts";

/** A pixel or a background that is transparent. Others are 24 bits. */
export const CLEAR = -1;
/** A pixel counts as transparent below this opacity. A dot needs less, so that a thin line stays when it is scaled down. */
const [LEAST_OPACITY, LEAST_FOR_A_DOT] = [64, 8];
const SHADES = " .:-=+*#%@";
const BRAILLE = 0x2800;
const BRAILLE_DOTS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];

/** The pixels across and down a cell, and the character for a set of them, each a bit in reading order. */
export const GRIDS: Record<
  Blocks,
  { across: number; down: number; pointOf(bits: number): number }
> = {
  half: { across: 1, down: 2, pointOf: (bits) => " ▀▄█".charCodeAt(bits) },
  quadrant: { across: 2, down: 2, pointOf: (bits) => " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█".charCodeAt(bits) },
  braille: {
    across: 2,
    down: 4,
    pointOf: (bits) =>
      BRAILLE_DOTS.reduce((point, dot, i) => bits >> i & 1 ? point | dot : point, BRAILLE),
  },
};

/** A rectangle of a window's cells. */
export interface Cells {
  top: number;
  left: number;
  lines: number;
  cols: number;
  /** For each cell, its code point or 0 to leave it alone, its foreground and its background. */
  values: Int32Array;
  means: Means;
}

/** The average colour of a set of a cell's pixels. */
function averageOf(pixels: Int32Array, bits: number): number {
  if (bits === 1 || bits === 2) return pixels[bits - 1];
  let red = 0, green = 0, blue = 0, count = 0;
  for (let i = 0; i < pixels.length; i++) {
    if (!(bits >> i & 1)) continue;
    red += pixels[i] >> 16;
    green += pixels[i] >> 8 & 255;
    blue += pixels[i] & 255;
    count++;
  }
  if (count === 0) return CLEAR;
  return Math.round(red / count) << 16 | Math.round(green / count) << 8 | Math.round(blue / count);
}

/** Splits pixels in two by the channel in which they differ most, and returns the set that has the first. */
function splitOf(pixels: Int32Array): number {
  let bits = (1 << pixels.length) - 1;
  for (let shift = 0, widest = 0; shift <= 16; shift += 8) {
    let least = 255, most = 0;
    for (const pixel of pixels) {
      least = Math.min(least, pixel >> shift & 255);
      most = Math.max(most, pixel >> shift & 255);
    }
    if (most - least <= widest) continue;
    widest = most - least;
    const isHigh = (pixel: number): boolean => 2 * (pixel >> shift & 255) > least + most;
    bits = pixels.reduce(
      (set, pixel, i) => isHigh(pixel) === isHigh(pixels[0]) ? set | 1 << i : set,
      0,
    );
  }
  return bits;
}

/** The character for a cell's brightness. One that is partly transparent shows even if it is dark. */
function shadeOf(pixels: Int32Array, opaque: number): number {
  const color = averageOf(pixels, opaque);
  const share = pixels.filter((pixel) => pixel !== CLEAR).length / pixels.length;
  const brightness = (0.3 * (color >> 16) + 0.59 * (color >> 8 & 255) + 0.11 * (color & 255)) / 256;
  return SHADES.charCodeAt(
    Math.max(Math.floor(brightness * share * SHADES.length), share < 1 ? 1 : 0),
  );
}

/** Where a picture lies along one axis: its first pixel, and how many it has of all that there are. */
function spanOf(share: number, all: number): [start: number, length: number] {
  const length = Math.max(Math.round(share * all), 1);
  return [(all - length) >> 1, length];
}

/** A scaled picture, as a terminal can best show it. */
function tonedFor(means: Means, bitmap: Bitmap): Bitmap {
  const toned = hasFewColors(means) ? withFullContrast(bitmap) : bitmap;
  // Where colour cannot show an opaque picture, it would be nothing but full cells of dots.
  const isPoor = hasFewColors(means) || means.colors === "none";
  const hasDots = means.blocks === "braille" && means.characters === "blocks";
  return isPoor && hasDots && isOpaque(toned) ? brightPartOf(toned) : toned;
}

/** The set of a cell's pixels that get its foreground colour. */
function foregroundOf({ blocks, characters }: Means, pixels: Int32Array, opaque: number): number {
  if (characters === "spaces") return 0;
  // A cell has two colours. If any of it is transparent, one of them is the window's.
  if (blocks === "braille" || opaque < (1 << pixels.length) - 1) return opaque;
  return blocks === "half" ? 1 : splitOf(pixels);
}

/** The cells for a picture in a window of a size. A cell is taken to be twice as high as wide. */
export function cellsOf(
  picture: Bitmap,
  window: { lines: number; cols: number },
  { fills, means }: { fills: boolean; means: Means },
): Cells {
  const { blocks, characters } = means;
  const { across, down, pointOf } = GRIDS[blocks];
  const ratio = fills ? 1 : (picture.width / picture.height) / (window.cols / (2 * window.lines));
  const [startX, width] = spanOf(Math.min(ratio, 1), across * window.cols);
  const [startY, height] = spanOf(Math.min(1 / ratio, 1), down * window.lines);
  const scaled = resample(picture, width, height);
  const { data } = tonedFor(means, scaled);
  const [top, left] = [Math.floor(startY / down), Math.floor(startX / across)];
  const [lines, cols] = [
    Math.ceil((startY + height) / down) - top,
    Math.ceil((startX + width) / across) - left,
  ];
  const values = new Int32Array(3 * lines * cols);
  const pixels = new Int32Array(across * down);
  // An opaque picture covers even the cells in which it has no dot.
  const empty = isOpaque(scaled) ? SPACE : 0;
  const least = blocks === "braille" ? LEAST_FOR_A_DOT : LEAST_OPACITY;
  for (let cell = 0; cell < lines * cols; cell++) {
    const cellY = (top + Math.floor(cell / cols)) * down - startY;
    const cellX = (left + cell % cols) * across - startX;
    let opaque = 0;
    for (let i = 0; i < pixels.length; i++) {
      const y = cellY + Math.floor(i / across);
      const x = cellX + i % across;
      const at = 4 * (y * width + x);
      const isShown = y >= 0 && y < height && x >= 0 && x < width && data[at + 3] >= least;
      pixels[i] = isShown ? data[at] << 16 | data[at + 1] << 8 | data[at + 2] : CLEAR;
      if (isShown) opaque |= 1 << i;
    }
    if (opaque === 0) {
      values[3 * cell] = empty;
      values.fill(CLEAR, 3 * cell + 1, 3 * cell + 3);
      continue;
    }
    const bits = foregroundOf(means, pixels, opaque);
    if (characters === "blocks") values[3 * cell] = pointOf(bits);
    else values[3 * cell] = characters === "spaces" ? SPACE : shadeOf(pixels, opaque);
    values[3 * cell + 1] = averageOf(pixels, bits);
    values[3 * cell + 2] = averageOf(pixels, opaque & ~bits);
  }
  return { top, left, lines, cols, values, means };
}
