// Where text boxes and text views were drawn in the latest frame, which is where they take the mouse.
import type { Store } from "../cells/store.ts";
import type { Surface } from "./surface.ts";

interface Region {
  store: Store;
  top: number;
  left: number;
  lines: number;
  cols: number;
}

/** The regions of one screen that are still shown. */
export class Regions {
  readonly shown: Set<Region> = new Set();

  /** Call this when a window is erased or filled. The regions inside it are then gone. */
  cover({ store, top, left, lines, cols }: Region): void {
    for (const one of this.shown) {
      const isInside = one.store === store && one.top >= top && one.left >= left &&
        one.top + one.lines <= top + lines && one.left + one.cols <= left + cols;
      if (isInside) this.shown.delete(one);
    }
  }
}

/** The place of one text box or text view. It outlasts a window that is deleted after the drawing. */
export class Placement {
  #drawn: { surface: Surface; region: Region } | null = null;

  /** Call this at each drawing. */
  set(surface: Surface): void {
    const { store, top, left, lines, cols, screen: { regions } } = surface;
    const region = { store, top, left, lines, cols };
    this.#drawn?.surface.screen.regions.shown.delete(this.#drawn.region);
    this.#drawn = { surface, region };
    regions.cover(region);
    regions.shown.add(region);
  }

  /** The row and column of its window at a position on the screen, or null if it is not shown there. */
  find(y: number, x: number): [y: number, x: number] | null {
    if (!this.#drawn?.surface.screen.regions.shown.has(this.#drawn.region)) return null;
    const { surface } = this.#drawn;
    // A pane follows its parent when it is used.
    surface.guard?.();
    return surface.positionAt(y, x);
  }
}
