// Pictures and plots, which are drawn into cells as text is.
import { isFiniteNumber, toFlag, toText, wrongType } from "./internal/args.ts";
import type { Bitmap } from "./internal/text/placeholders.ts";
import { type Cells, cellsOf, GRIDS } from "./internal/pictures/blocks.ts";
import { cellSizeOf, drawCells } from "./internal/pictures/draw_picture.ts";
import { type Extent, imageFor, type PlacedImage } from "./internal/pictures/image.ts";
import { RowBreaker } from "./internal/text/wrap.ts";
import { drawRow } from "./internal/views/draw_row.ts";
import { type Blocks, meansOf } from "./internal/pictures/means.ts";
import { afterChange } from "./internal/window/compose.ts";
import { isMirror } from "./internal/window/mirror.ts";
import { makePane } from "./internal/window/pane.ts";
import { sizedSurfaceOf, type Surface } from "./internal/window/surface.ts";
import { ERR, OK, type Status, type Window } from "./types.ts";

/**
 * The pixels of a {@linkcode Picture}. An `ImageData` has this shape, and so has what most decoders give.
 *
 * @category Panes and text views
 */
export interface PictureData {
  /** The pixels in a row. */
  readonly width: number;
  /** The rows. */
  readonly height: number;
  /** Red, green, blue and alpha for each pixel, row by row. */
  readonly data: Uint8Array | Uint8ClampedArray;
}

/**
 * Options for a {@linkcode Picture}.
 *
 * @category Panes and text views
 */
export interface PictureOptions {
  /**
   * Whether to keep the picture's shape and centre it, or to stretch it over the window.
   *
   * @default {"contain"}
   */
  fit?: "contain" | "fill";
  /**
   * The pixels of a cell: 1 × 2 in two colours, 2 × 2 in two colours, or 2 × 4 dots in one.
   *
   * @default {"half"}
   */
  blocks?: "half" | "quadrant" | "braille";
  /**
   * Whether to show real pixels, once {@linkcode query_terminal} has heard the terminal name itself as kitty
   * 0.28 or later, or as Ghostty. Pass false for a film or a slow link. Braille never shows them.
   *
   * @default {true}
   */
  pixels?: boolean;
  /** The text that is shown in its place in the mode for screen readers. Without it, nothing is. */
  alt?: string;
}

const MOST_PIXELS = 64e6;
/** As many as the largest screen has. */
const MOST_CELLS = 1 << 22;
/** For how many sizes the cells are kept. */
const MOST_SIZES = 8;

function bitmapOf(image: PictureData): Bitmap {
  if (typeof image !== "object" || image === null) {
    throw wrongType("a width, a height and data", image);
  }
  const { width, height, data } = image;
  if (!(data instanceof Uint8Array || data instanceof Uint8ClampedArray)) {
    throw wrongType("bytes", data);
  }
  const fail = (cause: string): never => {
    throw new RangeError(`Cannot make a picture: ${cause}`);
  };
  const size = `${width} × ${height} pixels`;
  if (![width, height].every((one) => isFiniteNumber(one) && Number.isInteger(one) && one > 0)) {
    fail(`${size} is empty, or not in whole numbers`);
  }
  if (width * height > MOST_PIXELS) fail(`${size} are more than 64 million`);
  if (data.length !== 4 * width * height) {
    fail(`the data has a length of ${data.length} bytes, and ${size} need ${4 * width * height}`);
  }
  return { width, height, data: new Uint8Array(data) };
}

/** Draws a text from the window's first cell on, wrapped. The cursor stays where it is. */
function drawAlt(surface: Surface, alt: string): Status {
  const { lines, cols, terminal: { metrics } } = surface;
  const pane = makePane(surface, { top: 0, left: 0, bottom: lines, right: cols });
  const breaker = new RowBreaker(alt, cols, metrics, false);
  for (let y = 0, next = 0; y < lines && next < alt.length; y++, next = breaker.next) {
    breaker.find(next);
    pane.moveTo(y, 0);
    drawRow(pane, { text: alt.slice(breaker.start, breaker.end), from: 0, left: 0, marks: [] });
  }
  return afterChange(surface);
}

/**
 * A picture or a plot. It is drawn into a window's cells, so it is clipped, covered, scrolled and erased as
 * text is. It uses no colour pair.
 *
 * Without 24-bit colour it picks from the palette. Where blocks cannot be shown it uses coloured spaces or
 * shades of ASCII. Braille needs no colour.
 *
 * @example Plot a diagonal
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm(null, { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 2 });
 * const data = new Uint8Array(4 * 4 * 4);
 * for (let i = 0; i < 4; i++) data.set([255, 128, 0, 255], 4 * (4 * i + i));
 * new curses.Picture({ width: 4, height: 4, data }, { blocks: "braille" }).draw(curses.stdscr);
 * assertEquals(curses.snapshot(curses.stdscr), ["⠑⢄"]);
 * ```
 *
 * @category Panes and text views
 */
export class Picture {
  readonly #bitmap: Bitmap;
  readonly #fills: boolean;
  readonly #blocks: Blocks;
  readonly #wantsPixels: boolean;
  readonly #alt: string;
  /** What it has been drawn as, by the window's size and the terminal's means. The latest is last. */
  readonly #sizes = new Map<string, { cells: Cells; image: PlacedImage | null }>();

  /**
   * Makes a picture from a copy of some pixels.
   *
   * @throws A `RangeError` for data of the wrong length, an empty picture, or one of more than 64 million pixels.
   */
  constructor(image: PictureData, options: PictureOptions = {}) {
    if (typeof options !== "object" || options === null) throw wrongType("options", options);
    const { fit = "contain", blocks = "half", pixels = true, alt = "" } = options;
    if (fit !== "contain" && fit !== "fill") throw wrongType('"contain" or "fill"', fit);
    if (!Object.hasOwn(GRIDS, blocks)) throw wrongType('"half", "quadrant" or "braille"', blocks);
    this.#fills = fit === "fill";
    this.#blocks = blocks;
    this.#wantsPixels = toFlag(pixels) && blocks !== "braille";
    this.#alt = toText(alt);
    this.#bitmap = bitmapOf(image);
  }

  /**
   * Draws it as large as a window is. Scaling down averages. A cell whose pixels are all transparent is left
   * alone, and so are the cursor and the cells around the picture.
   *
   * @returns `ERR` if `win` is null or was deleted, or has more than 4,194,304 cells.
   */
  draw(win: Window | null): Status {
    const surface = sizedSurfaceOf(win);
    if (!surface || isMirror(surface) || surface.lines * surface.cols > MOST_CELLS) return ERR;
    if (surface.lines === 0 || surface.cols === 0) return OK;
    if (surface.terminal.display.accessible) return drawAlt(surface, this.#alt);
    const { cells, image } = this.#sizedFor(surface);
    drawCells(surface, cells, image);
    return afterChange(surface);
  }

  #sizedFor({ lines, cols, terminal }: Surface): { cells: Cells; image: PlacedImage | null } {
    const means = meansOf(terminal, this.#blocks);
    const cell = this.#wantsPixels ? cellSizeOf(terminal, means) : null;
    const [sizes, fills] = [this.#sizes, this.#fills];
    const key = JSON.stringify([lines, cols, means, cell]);
    let sized = sizes.get(key);
    if (!sized) {
      const cells = cellsOf(this.#bitmap, { lines, cols }, { fills, means });
      sized = { cells, image: cell && this.#imageFor(cells, cell) };
    }
    sizes.delete(key);
    sizes.set(key, sized);
    if (sizes.size > MOST_SIZES) sizes.delete(sizes.keys().next().value!);
    return sized;
  }

  /** Windows of several sizes may give the picture the same one, for which one upload serves. */
  #imageFor(cells: Cells, cell: Extent): PlacedImage | null {
    for (const { image } of this.#sizes.values()) {
      const hasSameCells = image?.lines === cells.lines && image.cols === cells.cols;
      if (hasSameCells && image.cell.width === cell.width && image.cell.height === cell.height) {
        return image;
      }
    }
    return imageFor(this.#bitmap, cells, cell, this.#fills);
  }
}
