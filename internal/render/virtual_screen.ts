// The virtual screen: what the terminal should show after the next update.
import { Changes } from "../cells/changes.ts";
import { SPACE } from "../text/glyph.ts";
import { BLOCK_COPY, cellOf, firstDifference, mended, Row } from "../cells/row.ts";

/** Rows that store all of their columns, so that their arrays can be indexed by column. */
export function screenRows(lines: number, cols: number): Row[] {
  const rows = Row.many(lines, cols);
  new Float64Array(rows[0].cells.buffer).fill(cellOf(SPACE, 0));
  for (const row of rows) row.end = cols;
  return rows;
}

export class VirtualScreen {
  declare readonly lines: number;
  declare readonly cols: number;
  declare readonly rows: Row[];
  /** Outside these spans the terminal already shows the rows. */
  declare readonly changes: Changes;
  cursorY = 0;
  cursorX = 0;
  /** The cursor may stay wherever the update ends. */
  leavesCursor = false;
  /** Whatever was copied here last, for a pad to tell that nothing has covered it. */
  lastSource: object | null = null;

  constructor(lines: number, cols: number) {
    this.lines = lines;
    this.cols = cols;
    this.rows = screenRows(lines, cols);
    this.changes = new Changes(lines);
  }

  placeCursor(y: number, x: number): void {
    this.cursorY = Math.min(y, this.lines - 1);
    this.cursorX = Math.min(x, this.cols - 1);
  }

  /** Copies the source's columns `from` up to `to` into row `y`, from column `x` on. */
  copy(y: number, x: number, source: Row, from: number, to: number): void {
    const shift = x - from;
    const first = Math.min(Math.max(source.start, from), to);
    const last = Math.max(Math.min(source.end, to), first);
    if (first > from) this.#fill(y, x, first + shift, source);
    if (last > first) this.#copyStored(y, first + shift, last + shift, source, shift);
    if (to > last) this.#fill(y, last + shift, to + shift, source);
    this.#cut(y, x);
    this.#cut(y, to + shift);
  }

  #cut(y: number, x: number): void {
    if (this.rows[y].cut(x)) this.changes.mark(y, mended.from, mended.to);
  }

  #copyStored(y: number, from: number, to: number, source: Row, shift: number): void {
    const { cells } = this.rows[y];
    const origin = source.cells;
    const offset = (shift + source.start) | 0;
    from = firstDifference(cells, origin, from, to, offset) | 0;
    if (from === to) return;
    to |= 0;
    while (cells[to - 1] === origin[(to - 1 - offset) | 0]) to--;
    if (to - from >= BLOCK_COPY) cells.set(origin.subarray(from - offset, to - offset), from);
    else for (let x = from; x < to; x++) cells[x] = origin[(x - offset) | 0];
    this.changes.mark(y, from, to);
  }

  #fill(y: number, from: number, to: number, source: Row): void {
    const { cells } = this.rows[y];
    const blank = cellOf(source.blankGlyph, source.blankStyle);
    from |= 0;
    to |= 0;
    while (from < to && cells[from] === blank) from++;
    if (from === to) return;
    while (cells[to - 1] === blank) to--;
    for (let x = from; x < to; x++) cells[x] = blank;
    this.changes.mark(y, from, to);
  }

  /** A screen of another size, with as much of this one as fits. */
  resized(lines: number, cols: number): VirtualScreen {
    const screen = new VirtualScreen(lines, cols);
    for (let y = 0; y < Math.min(lines, this.lines); y++) {
      screen.copy(y, 0, this.rows[y], 0, Math.min(cols, this.cols));
    }
    screen.placeCursor(this.cursorY, this.cursorX);
    screen.leavesCursor = this.leavesCursor;
    return screen;
  }
}
