// One row of cells. It stores a single stretch of columns; all the others hold its blank.
import { textOfCell } from "../text/character.ts";
import { DECORATED } from "../text/decoration.ts";
import * as glyphs from "../text/glyph.ts";

// V8 checks an imported binding at each use. Without such copies, frames take up to a third longer.
const CLUSTER = glyphs.CLUSTER;
const HEAD = glyphs.HEAD;
const otherHalf = glyphs.otherHalf;
const SPACE = glyphs.SPACE;
const TAIL = glyphs.TAIL;
const widthOf = glyphs.widthOf;

const NO_WORDS = new Int32Array(0);
const NO_CELLS = new Float64Array(0);
/** A row that is first written beyond this column stores nothing to the left of that. */
const DISTANT = 256;
/** From this many cells on, the runtime's block copy or fill beats a loop. */
export const BLOCK_COPY = 64;

const scratchCell = new Float64Array(1);
const scratchWords = new Int32Array(scratchCell.buffer);

/** A cell's 8 bytes as one number. A glyph's top bits are clear, so it is never NaN. */
export function cellOf(glyph: number, style: number): number {
  scratchWords[0] = style;
  scratchWords[1] = glyph;
  return scratchCell[0];
}

/** The first `x` from `from` on at which `a[x]` is not `b[x - shift]`, or else `to`. */
export function firstDifference(
  a: Float64Array,
  b: Float64Array,
  from: number,
  to: number,
  shift: number,
): number {
  for (let x = from; x < to; x++) if (a[x] !== b[(x - shift) | 0]) return x;
  return to;
}

/** The columns that the last {@linkcode Row.cut} that found a half has blanked. */
export const mended = { from: 0, to: 0 };

/** A cell, for the calls that are in no hurry. */
export interface Cell {
  glyph: number;
  style: number;
}

export class Row {
  /** A style and a glyph for each stored cell. */
  words: Int32Array = NO_WORDS;
  /** The memory of `words`, to compare and move a whole cell in one step. */
  cells: Float64Array = NO_CELLS;
  /** The stored columns are `start` up to `end`. */
  start = 0;
  end = 0;
  blankGlyph: number = SPACE;
  blankStyle = 0;
  /** It stands for several rows of a store, so it must be copied before it is changed. */
  isShared = false;

  constructor(glyph: number = SPACE, style: number = 0) {
    this.blankGlyph = glyph;
    this.blankStyle = style;
  }

  /** Rows with room for `cols` cells each. One buffer for all is much faster to get. */
  static many(count: number, cols: number): Row[] {
    const buffer = new ArrayBuffer(8 * count * cols);
    const rows = [];
    for (let i = 0; i < count; i++) {
      const row = new Row();
      row.cells = new Float64Array(buffer, 8 * i * cols, cols);
      row.words = new Int32Array(buffer, 8 * i * cols, 2 * cols);
      rows.push(row);
    }
    return rows;
  }

  glyphAt(x: number): number {
    return x >= this.start && x < this.end ? this.words[2 * (x - this.start) + 1] : this.blankGlyph;
  }

  styleAt(x: number): number {
    return x >= this.start && x < this.end ? this.words[2 * (x - this.start)] : this.blankStyle;
  }

  hasBlank(glyph: number, style: number): boolean {
    return this.blankGlyph === glyph && this.blankStyle === style;
  }

  /** Makes every cell this blank, and keeps the memory. */
  reset(glyph: number, style: number): void {
    this.start = this.end = 0;
    this.blankGlyph = glyph;
    this.blankStyle = style;
  }

  /** Becomes a copy of the other row. */
  assign(other: Row): void {
    this.reset(other.blankGlyph, other.blankStyle);
    this.start = this.end = other.start;
    if (other.end > other.start) this.copyStored(other.start, other, other.start, other.end);
  }

  /** Becomes a copy of the other row's columns `from` up to `to`, which start at 0 here. */
  assignPart(other: Row, from: number, to: number): void {
    this.reset(other.blankGlyph, other.blankStyle);
    this.copy(0, other, from, to);
    this.cut(0);
    this.cut(to - from);
  }

  /** Whether the two rows have the same cells in columns `from` up to `to`. */
  matches(other: Row, from: number, to: number): boolean {
    if (this.hasBlank(other.blankGlyph, other.blankStyle)) {
      from = Math.max(from, Math.min(this.start, other.start));
      to = Math.min(to, Math.max(this.end, other.end));
    }
    for (let x = from; x < to; x++) {
      if (this.glyphAt(x) !== other.glyphAt(x) || this.styleAt(x) !== other.styleAt(x)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Makes room for columns `from` up to `to`, and stores all that lies between them and the
   * stored cells. The caller writes the cells and then moves `end` past them.
   */
  makeRoom(from: number, to: number): void {
    const isReady = from >= this.start && from <= this.end && to - this.start <= this.cells.length;
    if (!isReady) this.#makeRoom(from, to);
  }

  #makeRoom(from: number, to: number): void {
    if (from < this.start || from > DISTANT) this.#moveStart(from);
    if (to - this.start > this.cells.length) this.#grow(to - this.start);
    if (from > this.end) {
      this.#fillStored(this.end, from, this.blankGlyph, this.blankStyle);
      this.end = from;
    }
  }

  /** Stores the columns `from` up to `to`, as they are. */
  reserve(from: number, to: number): void {
    this.makeRoom(from, to);
    this.#fillStored(this.end, to, this.blankGlyph, this.blankStyle);
    if (to > this.end) this.end = to;
  }

  #moveStart(from: number): void {
    const count = this.end - this.start;
    if (count === 0) {
      if (from - this.start < this.cells.length && from >= this.start) return;
      this.start = this.end = from;
    } else if (from < this.start) {
      // Doubling keeps a row that is written from right to left linear.
      const gap = Math.min(this.start, Math.max(this.start - from, count));
      if (count + gap > this.cells.length) this.#grow(count + gap);
      this.cells.copyWithin(gap, 0, count);
      this.start -= gap;
      this.#fillStored(this.start, this.start + gap, this.blankGlyph, this.blankStyle);
    }
  }

  #grow(needed: number): void {
    const cells = new Float64Array(Math.max(needed, 2 * this.cells.length, 16));
    cells.set(this.cells);
    this.cells = cells;
    this.words = new Int32Array(cells.buffer);
  }

  #fillStored(from: number, to: number, glyph: number, style: number): void {
    const { cells, start } = this;
    const cell = cellOf(glyph, style);
    if (to - from >= BLOCK_COPY) cells.fill(cell, from - start, to - start);
    else for (let i = from - start; i < to - start; i++) cells[i] = cell;
  }

  /** Like {@linkcode copy}, for columns that the source stores. */
  copyStored(x: number, source: Row, from: number, to: number): void {
    this.makeRoom(x, x + to - from);
    const { cells } = this;
    const origin = source.cells;
    const first = from - source.start;
    const count = to - from;
    const target = x - this.start;
    if (source === this) cells.copyWithin(target, first, first + count);
    else if (count >= BLOCK_COPY) cells.set(origin.subarray(first, first + count), target);
    else for (let i = 0; i < count; i++) cells[target + i] = origin[first + i];
    if (x + count > this.end) this.end = x + count;
  }

  /**
   * Writes a one-column character, if there is room for it and it cuts no wide one.
   *
   * @returns Whether it did. There is then nothing to cut.
   */
  putNarrow(x: number, glyph: number, style: number): boolean {
    const { words, end } = this;
    const i = 2 * (x - this.start);
    if (i < 0 || i >= words.length) return false;
    if (x >= end) {
      if (x > end) this.#fillStored(end, x, this.blankGlyph, this.blankStyle);
      this.end = x + 1;
    } else if (words[i + 1] & (HEAD | TAIL)) return false;
    words[i] = style;
    words[i + 1] = glyph;
    return true;
  }

  /** Writes a character. Call {@linkcode cut} on both sides afterwards. */
  put(x: number, glyph: number, style: number): void {
    const to = x + widthOf(glyph);
    if (x < this.start || to > this.end) {
      this.makeRoom(x, to);
      if (to > this.end) this.end = to;
    }
    const { words } = this;
    const i = 2 * (x - this.start);
    words[i] = style;
    words[i + 1] = glyph;
    for (let left = to - x - 1, at = i + 2; left > 0; left--, at += 2) {
      words[at] = style;
      words[at + 1] = left > 1 ? glyph | TAIL : otherHalf(glyph);
    }
  }

  /** Fills columns `from` up to `to` with a one-column character. */
  fill(from: number, to: number, glyph: number, style: number): void {
    if (this.hasBlank(glyph, style)) {
      if (to >= this.end) {
        this.end = Math.max(this.start, Math.min(this.end, from));
        return;
      }
      from = Math.max(from, this.start);
    }
    if (from >= to) return;
    this.makeRoom(from, to);
    this.#fillStored(from, to, glyph, style);
    if (to > this.end) this.end = to;
  }

  /** Fills every column from `from` on, without storing them. */
  fillRest(from: number, glyph: number, style: number): void {
    if (from === 0) return this.reset(glyph, style);
    if (!this.hasBlank(glyph, style)) this.reserve(0, from);
    this.end = Math.max(this.start, Math.min(this.end, from));
    this.blankGlyph = glyph;
    this.blankStyle = style;
  }

  /** Has each cell in columns `from` up to `to` changed, in a row of `cols` columns. */
  rewrite(from: number, to: number, cols: number, change: (cell: Cell) => void): void {
    const cell = { glyph: this.blankGlyph, style: this.blankStyle };
    if (from === 0 && to === cols) {
      change(cell);
      this.blankGlyph = cell.glyph;
      this.blankStyle = cell.style;
    } else {
      this.reserve(from, to);
    }
    const { words, start } = this;
    for (let i = 2 * Math.max(from - start, 0); i < 2 * (Math.min(to, this.end) - start); i += 2) {
      cell.style = words[i];
      cell.glyph = words[i + 1];
      change(cell);
      words[i] = cell.style;
      words[i + 1] = cell.glyph;
    }
  }

  /** Copies the source's columns `from` up to `to`, to column `x` on. The source may be this row. */
  copy(x: number, source: Row, from: number, to: number): void {
    const first = Math.min(Math.max(source.start, from), to);
    const last = Math.max(Math.min(source.end, to), first);
    const shift = x - from;
    if (last > first) this.copyStored(first + shift, source, first, last);
    if (first > from) this.fill(x, first + shift, source.blankGlyph, source.blankStyle);
    if (to > last) this.fill(last + shift, to + shift, source.blankGlyph, source.blankStyle);
  }

  /**
   * The half-a-character rule. A write ended between columns `x - 1` and `x`, so no character
   * spans them any more: what is left of one on either side becomes blanks in the same rendition.
   *
   * @returns Whether there was a half.
   */
  cut(x: number): boolean {
    const { words, start, end } = this;
    const right = 2 * (x - start) + 1;
    if (x < start || x > end) return false;
    const halves = (x > start ? words[right - 2] & HEAD : 0) | (x < end ? words[right] & TAIL : 0);
    if (halves !== 0) this.#mend(x);
    return halves !== 0;
  }

  #mend(x: number): void {
    let from = x;
    let to = x;
    while (this.glyphAt(from - 1) & HEAD) from--;
    while (this.glyphAt(to) & TAIL) to++;
    for (let i = from; i < to; i++) this.words[2 * (i - this.start) + 1] = SPACE;
    mended.from = from;
    mended.to = to;
  }

  /** The first column of the character that covers column `x`. */
  startOfCharacter(x: number): number {
    while (this.glyphAt(x) & TAIL) x--;
    return x;
  }

  /** `x`, or the column after the character that it would split. */
  boundaryFrom(x: number): number {
    while (this.glyphAt(x) & TAIL) x++;
    return x;
  }

  /** See `Holder.visitCells`. */
  visitCells(visit: (glyph: number, style: number) => void): number {
    const { words } = this;
    const count = this.end - this.start;
    visit(this.blankGlyph, this.blankStyle);
    for (let i = 0, last = 0; i < 2 * count; i += 2) {
      const style = words[i];
      if (words[i + 1] & CLUSTER || (style & DECORATED && style !== last)) {
        visit(words[i + 1], style);
      }
      last = style;
    }
    return count + 1;
  }
}

/** The text of so many columns of a row, from `left` on. */
export function textOfRow(row: Row, left: number, cols: number): string {
  const blank = textOfCell(row.blankGlyph, row.blankStyle);
  const right = left + cols;
  const first = Math.min(Math.max(row.start, left), right);
  const end = Math.max(Math.min(row.end, right), first);
  let text = blank.repeat(first - left);
  // The edge of a subwindow may cut a character.
  const [firstWhole, endOfWhole] = [row.boundaryFrom(left), row.startOfCharacter(right)];
  for (let x = first; x < end; x++) {
    const glyph = row.glyphAt(x);
    if (x < firstWhole || x >= endOfWhole) text += " ";
    else if (!(glyph & TAIL)) text += textOfCell(glyph, row.styleAt(x));
  }
  return text + blank.repeat(right - end);
}
