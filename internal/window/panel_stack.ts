// A screen's stack of panels, and the copying that shows it.
import { Changes } from "../cells/changes.ts";
import { composeWindow, syncDown } from "./compose.ts";
import { type Surface, surfaceOf, type WindowScreen } from "./surface.ts";

interface Rectangle {
  screenY: number;
  screenX: number;
  lines: number;
  cols: number;
}

/** What a `Panel` is inside. */
export class Layer {
  surface: Surface;
  userPointer: unknown = null;
  isDeleted = false;
  /** Whether it is in the stack, and its neighbours there. */
  isStacked = false;
  above: Layer | null = null;
  below: Layer | null = null;
  /** Where the last update showed it. */
  shownAt: Rectangle | null = null;

  constructor(surface: Surface) {
    this.surface = surface;
  }

  /** A panel whose window was deleted counts as hidden, until it gets another. */
  get isShown(): boolean {
    return this.isStacked && surfaceOf(this.surface) !== null;
  }

  get [Symbol.toStringTag](): "Panel" {
    return "Panel";
  }
}

function isAt(a: Rectangle, b: Rectangle): boolean {
  return a.screenY === b.screenY && a.screenX === b.screenX && a.lines === b.lines &&
    a.cols === b.cols;
}

export class PanelStack {
  /** The ends of the list of panels that are not hidden. */
  readonly #ends: { above: Layer | null; below: Layer | null } = { above: null, below: null };
  readonly #screen: WindowScreen;
  /** The spans of the screen that each further layer has to be copied to again. */
  #damage: Changes = new Changes(0);
  /** The virtual screen that they are of. A resize makes another. */
  #virtual: object | null = null;

  constructor(screen: WindowScreen) {
    this.#screen = screen;
  }

  /** The next panel that is shown, or from null the first. */
  next(layer: Layer | null, way: "above" | "below"): Layer | null {
    do layer = (layer ?? this.#ends)[way]; while (layer && !layer.isShown);
    return layer;
  }

  /** Whether a panel lies above the window, so that refreshing that by itself could draw over it. */
  covers(surface: Surface): boolean {
    const top = this.next(null, "below");
    let layer = top;
    while (layer && layer.surface !== surface) layer = this.next(layer, "below");
    return layer !== top && (layer !== null || surface === this.#screen.stdscr);
  }

  /** Has the next update show again what the panel has covered. */
  uncover(layer: Layer): void {
    if (layer.shownAt) {
      const { screenY, screenX, lines, cols } = layer.shownAt;
      const bottom = Math.min(screenY + lines, this.#damage.first.length);
      this.#damage.markRows(screenY, bottom, screenX, screenX + cols);
    }
    layer.shownAt = null;
  }

  remove(layer: Layer): void {
    if (layer.isStacked) {
      (layer.below ?? this.#ends).above = layer.above;
      (layer.above ?? this.#ends).below = layer.below;
    }
    layer.isStacked = false;
    layer.above = layer.below = null;
    this.uncover(layer);
  }

  insert(layer: Layer, where: "top" | "bottom"): void {
    const [inwards, outwards] = where === "top"
      ? ["below", "above"] as const
      : ["above", "below"] as const;
    if (this.#ends[inwards] === layer) return;
    this.remove(layer);
    layer.isStacked = true;
    layer[inwards] = this.#ends[inwards];
    (layer[inwards] ?? this.#ends)[outwards] = this.#ends[inwards] = layer;
  }

  /** Copies what has changed to the virtual screen, from `stdscr` up. */
  update(): void {
    const { virtual } = this.#screen.terminal.display;
    if (virtual !== this.#virtual) {
      this.#damage = new Changes(virtual.lines);
      if (this.#virtual) this.#damage.markRows(0, virtual.lines, 0, virtual.cols);
      this.#virtual = virtual;
    }
    const layers = [];
    for (let layer = this.#ends.above; layer; layer = layer.above) {
      if (surfaceOf(layer.surface)) layers.push(layer);
      else this.uncover(layer);
    }
    for (const layer of layers) {
      const { surface } = layer;
      if (layer.shownAt && isAt(layer.shownAt, surface)) continue;
      this.uncover(layer);
      const { screenY, screenX, lines, cols } = surface;
      layer.shownAt = { screenY, screenX, lines, cols };
      surface.touchRows(0, lines);
    }
    this.#show(this.#screen.stdscr);
    const { regions } = this.#screen;
    for (const { surface } of layers) {
      this.#show(surface);
      if (regions.isInUse) regions.stack(surface.store, surface.rectangle, true);
    }
    this.#damage.clearRows(0, virtual.lines);
  }

  #show(surface: Surface): void {
    if (!surfaceOf(surface)) return;
    const damage = this.#damage;
    const { changes, screenY, screenX, left, cols } = surface;
    const lines = Math.min(surface.lines, this.#screen.terminal.lines - screenY);
    syncDown(surface);
    for (let y = 0; y < lines; y++) {
      const from = Math.max(damage.first[screenY + y] - screenX, 0);
      const to = Math.min(damage.end[screenY + y] - screenX, cols);
      if (from < to) changes.mark(y, from, to);
      if (!changes.has(y)) continue;
      // Characters are copied whole, so one may reach under the edge of a higher panel.
      const row = surface.row(y);
      const first = Math.max(row.startOfCharacter(left + changes.from(y)) - left, 0);
      const end = Math.min(row.boundaryFrom(left + changes.to(y, cols)) - left, cols);
      damage.mark(screenY + y, screenX + first, screenX + end);
    }
    composeWindow(surface);
  }
}

export function stackOf(screen: WindowScreen): PanelStack {
  return screen.panels ??= new PanelStack(screen);
}
