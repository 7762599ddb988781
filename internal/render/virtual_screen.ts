// The virtual screen: what the terminal should show after the next update.
import { Changes } from "../cells/changes.ts";
import { SPACE } from "../text/glyph.ts";
import { BLOCK_COPY, cellOf, firstDifference, mended, Row } from "../cells/row.ts";

const PLAIN_BLANK = cellOf(SPACE, 0);

/** Rows that store all of their columns, so that their arrays can be indexed by column. */
export function screenRows(lines: number, cols: number): Row[] {
  const rows = Row.many(lines, cols);
  new Float64Array(rows[0].cells.buffer).fill(PLAIN_BLANK);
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
  /** Whether the program has put the cursor there, and not only left it behind its text. */
  isCursorPlaced = false;
  /** The cursor may stay wherever the update ends. */
  leavesCursor = false;
  /** Whatever was copied here last, for a pad to tell that nothing has covered it. */
  lastSource: object | null = null;
  /** For each row, a column from which on it has only plain blanks, that need not be looked at. */
  readonly #reach: Int32Array;

  constructor(lines: number, cols: number) {
    this.lines = lines;
    this.cols = cols;
    this.rows = screenRows(lines, cols);
    this.changes = new Changes(lines);
    this.#reach = new Int32Array(lines);
  }

  /** Marks what may differ from the rows of a terminal that has just been cleared. */
  markOver(cleared: Row[]): void {
    const { cols } = this;
    for (let y = 0; y < this.lines; y++) {
      const to = cleared[y].cells[cols - 1] === PLAIN_BLANK ? this.#reach[y] : cols;
      if (to > 0) this.changes.mark(y, 0, to);
    }
  }

  /** Writes one narrow character over another, which the terminal is sent at once. */
  put(y: number, x: number, glyph: number, style: number): void {
    this.rows[y].put(x, glyph, style);
    if (x >= this.#reach[y]) this.#reach[y] = x + 1;
  }

  placeCursor(y: number, x: number, isPlaced: boolean = false): void {
    this.isCursorPlaced = isPlaced;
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
    if (to > this.#reach[y]) this.#reach[y] = to;
    this.changes.mark(y, from, to);
  }

  #fill(y: number, from: number, to: number, source: Row): void {
    const { cells } = this.rows[y];
    const blank = cellOf(source.blankGlyph, source.blankStyle);
    from |= 0;
    to |= 0;
    const reach = this.#reach[y];
    if (to >= reach && blank === PLAIN_BLANK) {
      if (from >= reach) return;
      to = reach;
      this.#reach[y] = from;
    } else if (to > reach) this.#reach[y] = to;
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
    screen.placeCursor(this.cursorY, this.cursorX, this.isCursorPlaced);
    screen.leavesCursor = this.leavesCursor;
    return screen;
  }
}
