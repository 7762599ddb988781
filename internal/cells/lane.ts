// A tall rectangle of a store that scrolls by itself, at a cost that does not grow with its height.
import type { Row } from "./row.ts";
import type { Store } from "./store.ts";

export interface Rectangle {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

/** Reads the outer store's rows without bringing them up to date from its lanes. */
export interface RawRows {
  row(y: number): Row;
  ownRow(y: number): Row;
}

/**
 * A lane keeps its cells in a store of their own, whose rows move without being copied. A row's part is
 * copied into the outer store when that row is used, and back before the next scroll.
 */
export class Lane {
  readonly rectangle: Rectangle;
  readonly #outer: Store;
  readonly #rows: RawRows;
  readonly #cells: Store;
  /** The rows for which the outer store has the true cells. */
  readonly #copiedOut = new Set<number>();

  /** @param cells A copy of the cells of `rectangle`. */
  constructor(outer: Store, rows: RawRows, rectangle: Rectangle, cells: Store) {
    this.rectangle = rectangle;
    this.#outer = outer;
    this.#rows = rows;
    this.#cells = cells;
  }

  /** Brings a row of the outer store up to date. */
  copyOut(y: number): void {
    const { top, bottom, left, right } = this.rectangle;
    if (y < top || y >= bottom || this.#copiedOut.has(y)) return;
    this.#copiedOut.add(y);
    const [source, before] = [this.#cells.row(y - top), this.#rows.row(y)];
    const isBlank = source.start === source.end && (before.end <= left || before.start >= right);
    if (isBlank && before.hasBlank(source.blankGlyph, source.blankStyle)) return;
    const row = this.#rows.ownRow(y);
    row.copy(left, source, 0, right - left);
    row.cut(left);
    row.cut(right);
  }

  /** As {@linkcode Store.scroll}. */
  scroll(count: number): void {
    const { top, bottom, left, right } = this.rectangle;
    this.#cells.admitFrom(this.#outer);
    for (const y of this.#copiedOut) {
      this.#cells.ownRow(y - top).assignPart(this.#rows.row(y), left, right);
    }
    this.#copiedOut.clear();
    this.#cells.scroll(0, bottom - top, count);
  }

  /**
   * Ends the lane.
   * @param keepsCells Whether to copy all its cells to the outer store first.
   */
  dissolve(keepsCells: boolean): void {
    for (let y = this.rectangle.top; keepsCells && y < this.rectangle.bottom; y++) this.copyOut(y);
    this.#cells.dispose();
  }
}
