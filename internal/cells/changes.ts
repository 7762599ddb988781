// Which cells of a window have changed since it was last refreshed.

const UNTOUCHED = 0x3fffffff;
/** A window's further rows change only as a whole, which no screen is tall enough to notice. */
const ROWS_WITH_SPANS = 512;
const NO_SPANS = new Int32Array(0);

export class Changes {
  /** The changed span of each of the first rows is `first[y]` up to `end[y]`. */
  declare first: Int32Array;
  declare end: Int32Array;
  /** No row before `top`, and none of the first rows from `bottom` on, has changed. */
  top = UNTOUCHED;
  bottom = 0;
  /**
   * The other rows are changed or not as a whole, so that a huge pad costs nothing here: they
   * have changed from the first of these sorted rows up to the second, and so on in pairs.
   */
  #distant: number[] = [];
  /** So many rows from the first are known to be marked up to this column, as after a scroll. */
  #wholeRows = 0;
  #wholeCols = 0;
  /** For a pane: the changes of the window that it lies on, which get its marks, and its position there.
   * The pane itself always counts as changed, which spares each new one two arrays. */
  forward: { changes: Changes; y: number; x: number } | null = null;

  /** @param rows How many rows get a span of their own. */
  constructor(rows: number) {
    this.first = rows === 0 ? NO_SPANS : new Int32Array(rows).fill(UNTOUCHED);
    this.end = rows === 0 ? NO_SPANS : new Int32Array(rows);
  }

  static forWindow(lines: number): Changes {
    return new Changes(Math.min(lines, ROWS_WITH_SPANS));
  }

  static forPane(lines: number, parent: Changes): Changes {
    const changes = new Changes(0);
    changes.top = 0;
    changes.#distant = [0, lines];
    changes.forward = { changes: parent.forward?.changes ?? parent, y: 0, x: 0 };
    return changes;
  }

  get isEmpty(): boolean {
    return this.top === UNTOUCHED;
  }

  /** Adds columns `from` up to `to` to a row's span. */
  mark(y: number, from: number, to: number): void {
    const { forward } = this;
    if (forward !== null) forward.changes.mark(forward.y + y, forward.x + from, forward.x + to);
    else this.#mark(y, from, to);
  }

  #mark(y: number, from: number, to: number): void {
    const { first, end } = this;
    if (y >= first.length) return this.#markDistant(y, y + 1);
    if (from < first[y]) {
      first[y] = from;
      if (y < this.top) this.top = y;
      if (y >= this.bottom) this.bottom = y + 1;
    }
    if (to > end[y]) end[y] = to;
  }

  markRows(top: number, bottom: number, from: number, to: number): void {
    const { forward } = this;
    if (forward !== null) {
      const { changes, y, x } = forward;
      return changes.markRows(y + top, y + bottom, x + from, x + to);
    }
    const near = Math.min(bottom, this.first.length);
    const isWhole = top === 0 && from === 0;
    if (!isWhole || near > this.#wholeRows || to > this.#wholeCols) {
      for (let y = top; y < near; y++) this.#mark(y, from, to);
      if (isWhole) {
        this.#wholeRows = near;
        this.#wholeCols = to;
      }
    }
    if (bottom > top && bottom > near) this.#markDistant(Math.max(top, near), bottom);
  }

  #markDistant(top: number, bottom: number): void {
    this.top = Math.min(this.top, top);
    const distant = this.#distant;
    const last = distant.length - 2;
    // Text is mostly added in or just after the last of the changed rows.
    if (last < 0 || top < distant[last] || top > distant[last + 1]) {
      this.#setDistant(top, bottom, true);
    } else if (bottom > distant[last + 1]) distant[last + 1] = bottom;
  }

  clearRows(top: number, bottom: number): void {
    if (this.forward !== null) return;
    const { first, end } = this;
    const near = Math.min(bottom, this.bottom);
    this.#wholeRows = 0;
    for (let y = Math.max(top, this.top); y < near; y++) {
      first[y] = UNTOUCHED;
      end[y] = 0;
    }
    const distant = Math.max(top, first.length);
    if (this.#distant.length > 0 && bottom > distant) this.#setDistant(distant, bottom, false);
    while (this.top < this.bottom && first[this.top] === UNTOUCHED) this.top++;
    if (this.top >= this.bottom) {
      this.top = this.#distant.length > 0 ? this.#distant[0] : UNTOUCHED;
      this.bottom = 0;
    }
  }

  has(y: number): boolean {
    return y < this.first.length ? this.first[y] !== UNTOUCHED : this.#edgesUpTo(y) % 2 === 1;
  }

  /** Where a changed row's span starts. */
  from(y: number): number {
    return y < this.first.length ? this.first[y] : 0;
  }

  /** Where a changed row's span ends, in a window of `cols` columns. */
  to(y: number, cols: number): number {
    return y < this.end.length ? Math.min(this.end[y], cols) : cols;
  }

  /** A row from which on none has changed. */
  get limit(): number {
    return this.#distant.length > 0 ? this.#distant[this.#distant.length - 1] : this.bottom;
  }

  /** Visits the changes in rows `top` up to `bottom`, as runs of rows that have one span. */
  forEachRun(
    top: number,
    bottom: number,
    cols: number,
    visit: (top: number, bottom: number, from: number, to: number) => void,
  ): void {
    for (let y = Math.max(top, this.top); y < Math.min(bottom, this.bottom); y++) {
      if (this.has(y)) visit(y, y + 1, this.from(y), this.to(y, cols));
    }
    for (let i = 0; i < this.#distant.length; i += 2) {
      const first = Math.max(this.#distant[i], top);
      const end = Math.min(this.#distant[i + 1], bottom);
      if (first < end) visit(first, end, 0, cols);
    }
  }

  /** Follows a window that has grown. The new rows start unchanged. */
  grow(lines: number): void {
    if (this.first.length >= Math.min(lines, ROWS_WITH_SPANS)) return;
    const { first, end } = Changes.forWindow(lines);
    first.set(this.first);
    end.set(this.end);
    this.first = first;
    this.end = end;
  }

  clone(): Changes {
    const copy = new Changes(this.first.length);
    copy.first.set(this.first);
    copy.end.set(this.end);
    copy.top = this.top;
    copy.bottom = this.bottom;
    copy.#distant = [...this.#distant];
    return copy;
  }

  #edgesUpTo(y: number): number {
    let low = 0;
    for (let high = this.#distant.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.#distant[middle] <= y) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #setDistant(top: number, bottom: number, isChanged: boolean): void {
    const before = this.#edgesUpTo(top - 1);
    const through = this.#edgesUpTo(bottom);
    const needsTop = (before % 2 === 1) !== isChanged;
    const needsBottom = (through % 2 === 1) !== isChanged;
    if (before === through && !needsTop) return;
    const edges = [...(needsTop ? [top] : []), ...(needsBottom ? [bottom] : [])];
    this.#distant.splice(before, through - before, ...edges);
  }
}
