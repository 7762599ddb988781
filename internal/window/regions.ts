// Where text boxes and text views were drawn in the latest frame, which is where they take the mouse.
// What was drawn later shields the cells that it covers.
import type { Rectangle } from "../cells/lane.ts";
import type { Store } from "../cells/store.ts";
import type { Surface } from "./surface.ts";

/** A part of a store. */
interface Area {
  store: Store;
  top: number;
  left: number;
  lines: number;
  cols: number;
}

interface Region {
  store: Store;
  rectangle: Rectangle;
  /** The parts of the store that have been drawn over it. */
  holes: Rectangle[];
}

/** A part of the screen that a refresh has copied a store to. An opaque one has covered all of that. */
interface Layer {
  store: Store;
  rectangle: Rectangle;
  isOpaque: boolean;
}

/** A program without frames never clears the layers, so only the latest are kept. */
const MOST_LAYERS = 256;

function rectangleOf({ top, left, lines, cols }: Area): Rectangle {
  return { top, left, bottom: top + lines, right: left + cols };
}

function has({ top, bottom, left, right }: Rectangle, y: number, x: number): boolean {
  return y >= top && y < bottom && x >= left && x < right;
}

function contains(outer: Rectangle, { top, bottom, left, right }: Rectangle): boolean {
  return top >= outer.top && left >= outer.left && bottom <= outer.bottom && right <= outer.right;
}

/** The regions of one screen that are still shown. */
export class Regions {
  readonly #shown = new Set<Region>();
  #layers: Layer[] = [];

  get isInUse(): boolean {
    return this.#shown.size > 0;
  }

  clear(): void {
    this.#shown.clear();
    this.#layers = [];
  }

  /** Call this when a window is erased or filled. The regions inside it are then gone. */
  cover(area: Area): void {
    if (!this.isInUse) return;
    const rectangle = rectangleOf(area);
    for (const one of this.#shown) {
      if (one.store !== area.store) continue;
      if (contains(rectangle, one.rectangle)) this.#shown.delete(one);
      else if (!one.holes.some((hole) => contains(hole, rectangle))) one.holes.push(rectangle);
    }
  }

  /** Call this when a store has been copied to a part of the screen. */
  stack(store: Store, rectangle: Rectangle, isOpaque: boolean): void {
    if (!this.isInUse) return;
    const others = this.#layers.filter((layer) =>
      !((isOpaque || layer.store === store) && contains(rectangle, layer.rectangle))
    );
    this.#layers = [...others.slice(-MOST_LAYERS), { store, rectangle, isOpaque }];
  }

  /** Puts a region over a window, in place of an earlier one. */
  add(surface: Surface): Region {
    const region = { store: surface.store, rectangle: rectangleOf(surface), holes: [] };
    this.cover(surface);
    this.#shown.add(region);
    if (!surface.isPad) this.stack(surface.store, surface.rectangle, false);
    return region;
  }

  remove(region: Region): void {
    this.#shown.delete(region);
  }

  /** Whether a region shows its cell at `row`, `col`, which is at `y`, `x` on the screen. */
  shows(region: Region, [row, col]: [number, number], y: number, x: number): boolean {
    const { store, rectangle, holes } = region;
    const top = this.#layers.findLast((layer) =>
      has(layer.rectangle, y, x) && (layer.isOpaque || layer.store === store)
    );
    return this.#shown.has(region) && (top?.store ?? store) === store &&
      !holes.some((hole) => has(hole, rectangle.top + row, rectangle.left + col));
  }
}

/** Where one text box or text view was drawn. It outlasts a window that is deleted after the drawing. */
export class Placement {
  #drawn: { surface: Surface; region: Region } | null = null;

  /** Call this at each drawing, and with null for one that leaves it out. */
  set(surface: Surface | null): void {
    this.#drawn?.surface.screen.regions.remove(this.#drawn.region);
    this.#drawn = surface && { surface, region: surface.screen.regions.add(surface) };
  }

  /** The row and column of its window at a position on the screen, or null if it is not shown there. */
  find(y: number, x: number): [y: number, x: number] | null {
    if (!this.#drawn) return null;
    const { surface, region } = this.#drawn;
    // A pane follows its parent when it is used.
    surface.guard?.();
    const position = surface.positionAt(y, x);
    return position && surface.screen.regions.shows(region, position, y, x) ? position : null;
  }
}
