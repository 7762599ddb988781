// The scrollbar of a text view or a text box: where it is drawn, and what a position on it means.
import { A_DIM } from "../../attributes.ts";
import { glyphOfCharacter, styleOfCharacter } from "../text/character.ts";
import { ACS_VLINE } from "../../acs.ts";
import { makePane } from "../window/pane.ts";
import { Placement } from "../window/regions.ts";
import type { Surface } from "../window/surface.ts";

/** A full block, and what stands in for it where that cannot be sent in one column. */
const [BLOCK, HASH] = [0x2588, 0x23];

/** Which part of a text is in view. */
export interface Extent {
  /** How far it has scrolled, from 0 at the top to 1 at the end. */
  position: number;
  /** How many rows the whole text has. They need be counted only up to {@linkcode rowsToCount}. */
  rows: number;
}

/** From how many rows on the thumb is one cell, in a view of so many lines. */
export function rowsToCount(lines: number): number {
  return Math.ceil(lines * lines / 1.5) + 1;
}

export class Scrollbar {
  readonly placement: Placement = new Placement();
  /** Inside a border the bar is on that, and takes no column. */
  isOnBorder = false;
  /** The height of the track, and the thumb's first row and height, at the last drawing. */
  #rows = 0;
  #top = 0;
  #size = 0;
  /** The row of the thumb by which it is held. */
  #grip = 0;

  /** How many of so many columns are left for the text, by where the bar was last drawn. */
  textCols(cols: number): number {
    return this.isOnBorder || cols < 2 ? cols : cols - 1;
  }

  /** @param extent Null if the text fits. */
  draw(window: Surface, extent: Extent | null): void {
    const { lines, cols, terminal } = window;
    const border = window.pane?.border;
    if (!border && cols < 2) return this.placement.set(null);
    const track = border
      ? makePane(window.parent!, { top: 1, bottom: lines + 1, left: cols + 1, right: cols + 2 })
      : makePane(window, { top: 0, bottom: lines, left: cols - 1, right: cols });
    if (track.cols === 0) return this.placement.set(null);
    this.placement.set(extent && track);
    this.#placeThumb(track.lines, extent);
    const thumb = terminal.setup.utf8 && !terminal.metrics.widens ? BLOCK : HASH;
    const line = border?.side || ACS_VLINE;
    const lineStyle = styleOfCharacter(line) | track.pen | (border ? 0 : A_DIM);
    for (let y = 0; y < track.lines; y++) {
      if (y >= this.#top && y < this.#top + this.#size) {
        track.put(y, 0, thumb, track.pen);
        border?.keep?.(y + 1, cols + 1, 1);
      } else if (!border && !extent) track.put(y, 0, track.backgroundGlyph, track.pen);
      // A border may have tees, so only the cells of an earlier thumb are drawn again there.
      else if (!border || track.glyphAt(y, 0) === thumb) {
        track.put(y, 0, glyphOfCharacter(line), lineStyle);
      }
    }
  }

  #placeThumb(rows: number, extent: Extent | null): void {
    this.#rows = rows;
    const size = extent && Math.round(rows * rows / extent.rows);
    this.#size = size === null ? 0 : Math.max(Math.min(size, rows - 1), 1);
    const { position = 0 } = extent ?? {};
    const travel = rows - this.#size;
    // The thumb touches an end of the track only when the text is at that end.
    const margin = position > 0 && position < 1 && travel > 1 ? 1 : 0;
    this.#top = Math.max(Math.min(Math.round(position * travel), travel - margin), margin);
  }

  /** The position for a press on a row of the track, or null if that only takes hold of the thumb. */
  press(y: number): number | null {
    const isOnThumb = y >= this.#top && y < this.#top + this.#size;
    this.#grip = isOnThumb ? y - this.#top : this.#size >> 1;
    return isOnThumb ? null : this.drag(y);
  }

  /** The position for the thumb when it is dragged to a row. */
  drag(y: number): number {
    return Math.max(Math.min((y - this.#grip) / Math.max(this.#rows - this.#size, 1), 1), 0);
  }
}
