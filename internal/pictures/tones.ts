// Prepares a bitmap for a terminal that has few colours or none.
import type { Bitmap } from "../text/placeholders.ts";
import { brightnessOf } from "./palette.ts";

/** The share of the pixels, at either end, that may become plain black or white. */
const CLIPPED = 0.01;
/** A picture with a smaller range of brightness is flat, and more contrast would only show its noise. */
const LEAST_RANGE = 16;

export function isOpaque({ data }: Bitmap): boolean {
  for (let at = 3; at < data.length; at += 4) if (data[at] < 255) return false;
  return true;
}

function brightnessAt(data: Uint8Array, at: number): number {
  return brightnessOf(data[at], data[at + 1], data[at + 2]);
}

/** How many of the first levels together have less than the share that may be clipped. */
function clippedLevelsOf(counts: Int32Array): number {
  const most = CLIPPED * counts.reduce((sum, count) => sum + count);
  let levels = 0;
  for (let sum = counts[0]; sum < most; sum += counts[levels]) levels++;
  return levels;
}

/** Spreads the brightness over the whole range. Else most of a photo would fall to one colour of eight. */
export function withFullContrast(bitmap: Bitmap): Bitmap {
  const { width, height } = bitmap;
  const counts = new Int32Array(256);
  const data = bitmap.data.slice();
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] > 0) counts[brightnessAt(data, at)]++;
  }
  // What shows through is taken to be black, and no colour of a logo may become that.
  const darkest = isOpaque(bitmap) ? clippedLevelsOf(counts) : 0;
  const brightest = 255 - clippedLevelsOf(counts.toReversed());
  if (brightest - darkest < LEAST_RANGE) return bitmap;
  const gain = 255 / (brightest - darkest);
  const levels = Uint8ClampedArray.from(counts, (_, level) => gain * (level - darkest));
  for (let at = 0; at < data.length; at += 4) {
    for (let i = at; i < at + 3; i++) data[i] = levels[data[i]];
  }
  return { width, height, data };
}

/** Makes transparent the pixels that are darker than the average. */
export function brightPartOf(bitmap: Bitmap): Bitmap {
  const { width, height } = bitmap;
  const data = bitmap.data.slice();
  let sum = 0;
  for (let at = 0; at < data.length; at += 4) sum += brightnessAt(data, at);
  const average = sum / (width * height);
  for (let at = 0; at < data.length; at += 4) {
    if (brightnessAt(data, at) < average) data[at + 3] = 0;
  }
  return { width, height, data };
}
