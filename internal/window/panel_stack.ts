// A screen's stack of panels, and the copying that shows it.
import { Changes } from "../cells/changes.ts";
import { composeWindow, syncDown } from "./compose.ts";
import type { Stage } from "./stage.ts";
import { type Surface, surfaceOf } from "./surface.ts";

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
  /** Where the last update showed it. */
  shownAt: Rectangle | null = null;

  constructor(surface: Surface) {
    this.surface = surface;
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
  /** The panels that are not hidden, from the bottom up. */
  #layers: Layer[] = [];
  readonly #stage: Stage;
  /** The spans of the screen that each further layer has to be copied to again. */
  #damage: Changes = new Changes(0);
  /** The virtual screen that they are of. A resize makes another. */
  #screen: object | null = null;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  /** A panel whose window was deleted counts as hidden, until it gets another. */
  get layers(): readonly Layer[] {
    return this.#layers.filter(({ surface }) => surfaceOf(surface));
  }

  /** Whether a panel lies above the window, so that refreshing that by itself could draw over it. */
  covers(surface: Surface): boolean {
    const { layers } = this;
    const index = layers.findIndex((layer) => layer.surface === surface);
    return (index >= 0 || surface === this.#stage.stdscr) && index < layers.length - 1;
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
    this.#layers = this.#layers.filter((other) => other !== layer);
    this.uncover(layer);
  }

  insert(layer: Layer, where: "top" | "bottom"): void {
    const others = this.#layers.filter((other) => other !== layer);
    const layers = where === "top" ? [...others, layer] : [layer, ...others];
    if (layers.indexOf(layer) !== this.#layers.indexOf(layer)) this.uncover(layer);
    this.#layers = layers;
  }

  /** Copies what has changed to the virtual screen, from `stdscr` up. */
  update(): void {
    const { virtual } = this.#stage.terminal.display;
    if (virtual !== this.#screen) {
      this.#damage = new Changes(virtual.lines);
      if (this.#screen) this.#damage.markRows(0, virtual.lines, 0, virtual.cols);
      this.#screen = virtual;
    }
    for (const layer of this.#layers) if (!surfaceOf(layer.surface)) this.uncover(layer);
    const { layers } = this;
    for (const layer of layers) {
      const { surface } = layer;
      if (layer.shownAt && isAt(layer.shownAt, surface)) continue;
      this.uncover(layer);
      const { screenY, screenX, lines, cols } = surface;
      layer.shownAt = { screenY, screenX, lines, cols };
      surface.touchRows(0, lines);
    }
    this.#show(this.#stage.stdscr);
    for (const { surface } of layers) this.#show(surface);
    this.#damage.clearRows(0, virtual.lines);
  }

  #show(surface: Surface): void {
    if (!surfaceOf(surface)) return;
    const damage = this.#damage;
    const { changes, screenY, screenX, left, cols } = surface;
    const lines = Math.min(surface.lines, this.#stage.terminal.lines - screenY);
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

export function stackOf(stage: Stage): PanelStack {
  return stage.panels ??= new PanelStack(stage);
}
