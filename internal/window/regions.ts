// Where text boxes and text views were drawn in the latest frame, which is where they take the mouse.
// A pop-up, a picture or a window that was drawn later shields the cells that it covers.
import type { Rectangle } from "../cells/lane.ts";
import type { Store } from "../cells/store.ts";
import type { Offer } from "./current_item.ts";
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
  owner: Placement;
  /** The window through which its store is shown. */
  surface: Surface;
  /** Its cells in the store. */
  rectangle: Rectangle;
  /** Where in the store the view has its row and column 0. A copy may leave those out. */
  origin: [y: number, x: number];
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

function overlaps(a: Rectangle, b: Rectangle): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/** The regions of one screen that are still shown. */
export class Regions {
  #shown = new Set<Region>();
  /** The shown regions by each of their rows in their stores, so that drawing one looks only at its neighbours. */
  #byRow = new Map<number, Set<Region>>();
  #layers: Layer[] = [];

  get isInUse(): boolean {
    return this.#shown.size > 0;
  }

  /** The placements of the views and boxes that are shown, in the order of their drawing. */
  get placements(): Placement[] {
    return Array.from(this.#shown, ({ owner }) => owner);
  }

  clear(): void {
    if (!this.isInUse && this.#layers.length === 0) return;
    this.#shown = new Set();
    this.#byRow = new Map();
    this.#layers = [];
  }

  /** Clears them, and returns a function that brings them back. */
  setAside(): () => void {
    const [shown, byRow, layers] = [this.#shown, this.#byRow, this.#layers];
    [this.#shown, this.#byRow, this.#layers] = [new Set(), new Map(), []];
    return () => [this.#shown, this.#byRow, this.#layers] = [shown, byRow, layers];
  }

  /** The regions that have cells in a rectangle of a store. */
  #within(store: Store, rectangle: Rectangle): Set<Region> {
    const { top, bottom } = rectangle;
    const found = new Set<Region>();
    const search = (regions: Iterable<Region> = []): void => {
      for (const one of regions) {
        if (one.surface.store === store && overlaps(one.rectangle, rectangle)) found.add(one);
      }
    };
    if (bottom - top >= this.#shown.size) search(this.#shown);
    else for (let y = top; y < bottom; y++) search(this.#byRow.get(y));
    return found;
  }

  /** Call this when a window is erased or filled. The regions inside it are then gone. */
  cover(area: Area): void {
    if (!this.isInUse) return;
    const rectangle = rectangleOf(area);
    for (const one of this.#within(area.store, rectangle)) {
      if (contains(rectangle, one.rectangle)) this.remove(one);
      else if (!one.holes.some((hole) => contains(hole, rectangle))) one.holes.push(rectangle);
    }
  }

  /** Call this when an area has been copied to a row and a column of a window. Its regions are then there too. */
  copy(area: Area, target: Surface, y: number, x: number): void {
    if (!this.isInUse || area.store === target.store) return;
    const source = rectangleOf(area);
    const [down, across] = [target.top + y - area.top, target.left + x - area.left];
    const copyOf = ({ top, bottom, left, right }: Rectangle): Rectangle => ({
      top: Math.max(top, source.top) + down,
      bottom: Math.min(bottom, source.bottom) + down,
      left: Math.max(left, source.left) + across,
      right: Math.min(right, source.right) + across,
    });
    for (const { owner, rectangle, origin, holes } of this.#within(area.store, source)) {
      owner.add({
        owner,
        surface: target,
        rectangle: copyOf(rectangle),
        origin: [origin[0] + down, origin[1] + across],
        holes: holes.map(copyOf),
      });
    }
  }

  /** Call this when a store has been copied to a part of the screen. */
  stack(store: Store, rectangle: Rectangle, isOpaque: boolean): void {
    // A layer that is not opaque only serves to lift its store above another's.
    if (!this.isInUse || (!isOpaque && this.#layers.every((layer) => layer.store === store))) {
      return;
    }
    const others = this.#layers.filter((layer) =>
      !((isOpaque || layer.store === store) && contains(rectangle, layer.rectangle))
    );
    this.#layers = [...others.slice(-MOST_LAYERS), { store, rectangle, isOpaque }];
  }

  add(region: Region): void {
    const { surface, rectangle } = region;
    this.#shown.add(region);
    for (let y = rectangle.top; y < rectangle.bottom; y++) {
      this.#byRow.set(y, (this.#byRow.get(y) ?? new Set<Region>()).add(region));
    }
    if (surface.isPad) return;
    const [down, across] = [surface.screenY - surface.top, surface.screenX - surface.left];
    const { top, bottom, left, right } = rectangle;
    this.stack(
      surface.store,
      { top: top + down, bottom: bottom + down, left: left + across, right: right + across },
      false,
    );
  }

  remove(region: Region): void {
    if (!this.#shown.delete(region)) return;
    const { top, bottom } = region.rectangle;
    for (let y = top; y < bottom; y++) this.#byRow.get(y)!.delete(region);
  }

  /** The view's row and column that a region shows at a position on the screen, or null. */
  cellAt(region: Region, y: number, x: number): [y: number, x: number] | null {
    const { surface, surface: { store }, rectangle, origin, holes } = region;
    // A pane follows its parent when it is used.
    surface.guard?.();
    const position = this.#shown.has(region) && surface.positionAt(y, x);
    if (!position) return null;
    const [row, col] = [surface.top + position[0], surface.left + position[1]];
    const top = this.#layers.findLast((layer) =>
      has(layer.rectangle, y, x) && (layer.isOpaque || layer.store === store)
    );
    const isShown = (top?.store ?? store) === store && has(rectangle, row, col) &&
      !holes.some((hole) => has(hole, row, col));
    return isShown ? [row - origin[0], col - origin[1]] : null;
  }

  /** The placements that take the mouse at a position on the screen. */
  ownersAt(y: number, x: number): Set<Placement> {
    const shown = [...this.#shown].filter((region) => this.cellAt(region, y, x));
    return new Set(shown.map(({ owner }) => owner));
  }
}

/** Where one text box or text view was drawn. It outlasts a window that is deleted after the drawing. */
export class Placement {
  /** What it offers as the current item, and when it last took a key or the mouse. */
  offer: Offer | null = null;
  usedAt = 0;
  /** The region of the drawing, and those of its latest copy in each other store. */
  #regions: Region[] = [];

  /** The window that it was last drawn or copied to. */
  get window(): Surface | null {
    return this.#regions[0]?.surface ?? null;
  }

  /** Call this at each drawing, and with null for one that leaves it out. */
  set(surface: Surface | null, shields: boolean = true): void {
    for (const region of this.#regions) region.surface.screen.regions.remove(region);
    this.#regions = [];
    if (!surface) return;
    const rectangle = rectangleOf(surface);
    if (shields) surface.screen.regions.cover(surface);
    this.add({ owner: this, surface, rectangle, origin: [surface.top, surface.left], holes: [] });
  }

  add(region: Region): void {
    const { store, screen: { regions } } = region.surface;
    const earlier = this.#regions.find(({ surface }) => surface.store === store);
    if (earlier) regions.remove(earlier);
    this.#regions = [region, ...this.#regions.filter((other) => other !== earlier)];
    regions.add(region);
  }

  /** Where on the screen a row and a column of its window are, or null if they are not shown. */
  screenPositionOf(row: number, column: number): [y: number, x: number] | null {
    for (const { surface, origin } of this.#regions) {
      surface.guard?.();
      const y = surface.originY + origin[0] - surface.top + row;
      const x = surface.originX + origin[1] - surface.left + column;
      const { lines, cols } = surface.terminal;
      if (y < lines && x < cols && this.find(y, x)) return [y, x];
    }
    return null;
  }

  /** The row and column of its window at a position on the screen, or null if it is not shown there. */
  find(y: number, x: number): [y: number, x: number] | null {
    for (const region of this.#regions) {
      const cell = region.surface.screen.regions.cellAt(region, y, x);
      if (cell) return cell;
    }
    return null;
  }
}
