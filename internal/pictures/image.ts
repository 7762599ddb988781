// The real pixels of a picture: the image that a terminal is sent, and the cells in which it draws that.
import { type Bitmap, type Image, MOST_PLACEHOLDERS } from "../text/placeholders.ts";
import { resample } from "./resample.ts";

/** A size in pixels. */
export interface Extent {
  readonly width: number;
  readonly height: number;
}

export interface PlacedImage extends Image {
  /** The size of a cell that it was made for. */
  readonly cell: Extent;
  /** For each cell, row by row, 1 if the terminal draws anything in it. */
  readonly drawn: Uint8Array;
}

/** Keeps a rounding error from adding a pixel to a cell. */
const TOLERANCE = 1e-6;

/** For each cell along one axis, the pixels that reach into it from an image that is centred on them all. */
function spansOf(
  cells: number,
  pixelsInCell: number,
  pixels: number,
): [from: number, to: number][] {
  const margin = (cells * pixelsInCell - pixels) / 2;
  return Array.from({ length: cells }, (_, i) => [
    Math.max(Math.floor(i * pixelsInCell - margin + TOLERANCE), 0),
    Math.min(Math.ceil((i + 1) * pixelsInCell - margin - TOLERANCE), pixels),
  ]);
}

/** The terminal scales an image to fit its cells, keeps its shape, and centres it. */
function drawnCellsOf({ width, height, data, lines, cols }: Image, cell: Extent): Uint8Array {
  const scale = Math.min(cols * cell.width / width, lines * cell.height / height);
  const rows = spansOf(lines, cell.height / scale, height);
  const columns = spansOf(cols, cell.width / scale, width);
  return Uint8Array.from({ length: lines * cols }, (_, i) => {
    const [top, bottom] = rows[Math.floor(i / cols)];
    const [left, right] = columns[i % cols];
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) if (data[4 * (y * width + x) + 3] > 0) return 1;
    }
    return 0;
  });
}

/** The image for so many cells, no larger than they are. Null if there are too many for placeholders. */
export function imageFor(
  picture: Bitmap,
  { lines, cols }: { lines: number; cols: number },
  cell: Extent,
  fills: boolean,
): PlacedImage | null {
  if (Math.max(lines, cols) > MOST_PLACEHOLDERS) return null;
  const box = { width: cols * cell.width, height: lines * cell.height };
  const room = Math.min(box.width / picture.width, box.height / picture.height);
  // The terminal blurs what it enlarges. A whole factor keeps each pixel a sharp square.
  const factor = room < 1 ? room : Math.floor(room);
  // The terminal keeps an image's shape, so one that fills gets the shape of its cells.
  const shape = fills ? box : picture;
  const scale = fills ? factor / room : factor;
  const width = Math.max(Math.round(shape.width * scale), 1);
  const height = Math.max(Math.round(shape.height * scale), 1);
  const image = { ...resample(picture, width, height), lines, cols };
  return { ...image, cell, drawn: drawnCellsOf(image, cell) };
}
