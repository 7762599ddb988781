// Scales a bitmap.
import type { Bitmap } from "../text/placeholders.ts";

/** For each new pixel along one axis, and for the end, the first old pixel that it covers. */
function edgesOf(newSize: number, oldSize: number): Int32Array {
  return Int32Array.from({ length: newSize + 1 }, (_, i) => i * oldSize / newSize);
}

/**
 * Each new pixel is the average of those that it covers, in which a pixel counts by its opacity.
 * A row or column that repeats the one before is copied, so that no old pixel is read twice.
 */
export function resample(source: Bitmap, width: number, height: number): Bitmap {
  if (width === source.width && height === source.height) return source;
  const from = source.data;
  const data = new Uint8Array(4 * width * height);
  const pixels = new Uint32Array(data.buffer);
  const lefts = edgesOf(width, source.width);
  const tops = edgesOf(height, source.height);
  for (let y = 0; y < height; y++) {
    if (y > 0 && tops[y] === tops[y - 1]) {
      pixels.copyWithin(y * width, (y - 1) * width, y * width);
      continue;
    }
    const rows = Math.max(tops[y + 1] - tops[y], 1);
    for (let x = 0, at = y * width; x < width; x++, at++) {
      if (x > 0 && lefts[x] === lefts[x - 1]) {
        pixels[at] = pixels[at - 1];
        continue;
      }
      const cols = Math.max(lefts[x + 1] - lefts[x], 1);
      let red = 0, green = 0, blue = 0, opacity = 0;
      for (let row = tops[y]; row < tops[y] + rows; row++) {
        const start = 4 * (row * source.width + lefts[x]);
        for (let i = start; i < start + 4 * cols; i += 4) {
          const alpha = from[i + 3];
          red += alpha * from[i];
          green += alpha * from[i + 1];
          blue += alpha * from[i + 2];
          opacity += alpha;
        }
      }
      if (opacity === 0) continue;
      data[4 * at] = Math.round(red / opacity);
      data[4 * at + 1] = Math.round(green / opacity);
      data[4 * at + 2] = Math.round(blue / opacity);
      data[4 * at + 3] = Math.round(opacity / (cols * rows));
    }
  }
  return { width, height, data };
}
