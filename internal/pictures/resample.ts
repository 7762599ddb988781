// Scales a bitmap.
import type { Bitmap } from "../text/placeholders.ts";

/** Each new pixel is the average of those that it covers, in which a pixel counts by its opacity. */
export function resample(source: Bitmap, width: number, height: number): Bitmap {
  if (width === source.width && height === source.height) return source;
  const [from, data] = [source.data, new Uint8Array(4 * width * height)];
  const edges = Int32Array.from({ length: width + 1 }, (_, x) => x * source.width / width);
  for (let y = 0, at = 0; y < height; y++) {
    const top = Math.floor(y * source.height / height);
    const bottom = Math.max(Math.floor((y + 1) * source.height / height), top + 1);
    for (let x = 0; x < width; x++, at += 4) {
      const cols = Math.max(edges[x + 1] - edges[x], 1);
      let red = 0, green = 0, blue = 0, opacity = 0;
      for (let row = top; row < bottom; row++) {
        const start = 4 * (row * source.width + edges[x]);
        for (let i = start; i < start + 4 * cols; i += 4) {
          const alpha = from[i + 3];
          red += alpha * from[i];
          green += alpha * from[i + 1];
          blue += alpha * from[i + 2];
          opacity += alpha;
        }
      }
      if (opacity === 0) continue;
      data[at] = Math.round(red / opacity);
      data[at + 1] = Math.round(green / opacity);
      data[at + 2] = Math.round(blue / opacity);
      data[at + 3] = Math.round(opacity / (cols * (bottom - top)));
    }
  }
  return { width, height, data };
}
