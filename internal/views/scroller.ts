// Which rows of a text view's lines are in view. Only the lines near those are ever laid out.
import { countUpTo } from "../text/runs.ts";
import { characterIn, type Metrics } from "../text/walker.ts";
import type { LineBuffer } from "./line_buffer.ts";
import { LineLayout, type Ranges } from "./line_layout.ts";
import { type Extent, rowsToCount } from "./scrollbar.ts";

/** A line's number, and an offset in its plain text. It stands for the row that has that offset. */
export interface Position {
  line: number;
  offset: number;
}

const MOST_CACHED_LINES = 1024;

export class Scroller {
  readonly buffer: LineBuffer;
  /** The first row in view. Only `Navigation` sets it. */
  top: Position = { line: 0, offset: 0 };
  /** The size of the view, which is known from the first drawing on. */
  lines = 1;
  cols = Infinity;
  wraps = false;
  readonly #cache = new Map<number, LineLayout>();
  /** For a scrollbar, how many rows the lines that no write can change have in so many columns. */
  #rowCounts = { cols: 0, byLine: new Map<number, number>() };

  constructor(buffer: LineBuffer) {
    this.buffer = buffer;
  }

  write(chunk: string | Uint8Array): void {
    const { first } = this.buffer;
    this.buffer.write(chunk);
    for (let line = first; line < this.buffer.first; line++) {
      this.#cache.delete(line);
      this.#rowCounts.byLine.delete(line);
    }
  }

  replace(lines: readonly string[]): void {
    this.#forgetLayouts();
    this.buffer.replace(lines);
  }

  setMetrics({ tabSize, widens }: Metrics): void {
    const { metrics } = this.buffer;
    if (tabSize === metrics.tabSize && !widens === !metrics.widens) return;
    this.buffer.metrics = { tabSize, widens };
    this.#forgetLayouts();
  }

  #forgetLayouts(): void {
    this.#cache.clear();
    this.#rowCounts.byLine.clear();
  }

  /** A line, for a use that need not be repeated. */
  peek(line: number): LineLayout {
    const [cached, stored] = [this.#cache.get(line), this.buffer.storedAt(line)];
    if (cached && (cached.source ?? cached.line) === stored) return cached;
    return new LineLayout(this.buffer.read(line), typeof stored === "string" ? stored : null);
  }

  get(line: number): LineLayout {
    const layout = this.peek(line);
    if (this.#cache.size > MOST_CACHED_LINES) this.#cache.clear();
    this.#cache.set(line, layout);
    return layout;
  }

  /** A line as plain text: as it was given, or with sequences what is shown of it. */
  textOf(line: number): string {
    return this.buffer.mode === "plain" ? this.buffer.sourceAt(line) : this.peek(line).text;
  }

  /** Where a line that has no sequences has the controls that are shown as two characters each. */
  #controlsOf(line: number): number[] {
    const [source, layout] = [this.textOf(line), this.get(line)];
    return source.length === layout.line.text.length ? [] : layout.controlsIn(source);
  }

  /** Gives the offset of an index into `textOf(line)`. */
  offsetsIn(line: number): (index: number) => number {
    const controls = this.#controlsOf(line);
    return (index) => index + countUpTo(controls, index - 1);
  }

  /** The index into `textOf(line)` of an offset. */
  indexOf({ line, offset }: Position): number {
    return offset - countUpTo(this.#controlsOf(line).map((index, i) => index + i), offset - 1);
  }

  /** The position at a row below a position's and a column, or the nearest one. */
  positionAt(top: Position, rows: number, column: number): Position {
    const row = this.step(top, rows);
    const { line } = row;
    const [{ text }, { starts, ends }, i] = [
      this.get(line).line,
      this.rowsOf(line),
      this.rowOf(row),
    ];
    // Below the last row, the step has stopped short.
    const isBelow = rows > 0 && this.compare(row, this.step(top, rows - 1)) === 0;
    if (isBelow) return { line, offset: text.length };
    if (!this.wraps) return { line, offset: text.characterAt(column).from };
    const { from } = characterIn(text.slice(starts[i], ends[i]), text.metrics, 0, Infinity, column);
    return { line, offset: starts[i] + from };
  }

  /** How far into the text a row starts, counted in lines. Each row is an equal part of its line. */
  #depthOf(position: Position): number {
    const rows = this.rowsOf(position.line).starts.length;
    return position.line - this.buffer.first + this.rowOf(position) / rows;
  }

  /** For a scrollbar. Null if all of the text is in view. */
  get extent(): Extent | null {
    const [top, last] = [this.#depthOf(this.top), this.#depthOf(this.lastTop)];
    if (last === 0) return null;
    return { position: top / last, rows: this.#countRows(rowsToCount(this.lines)) };
  }

  /** How many rows the text has. The counting stops at `limit`. */
  #countRows(limit: number): number {
    const { cols, buffer: { first, end, firstWritable } } = this;
    if (!this.wraps || end - first >= limit) return end - first;
    if (this.#rowCounts.cols !== cols) this.#rowCounts = { cols, byLine: new Map() };
    const { byLine } = this.#rowCounts;
    let rows = 0;
    for (let line = first; line < end && rows < limit; line++) {
      const count = byLine.get(line) ?? this.rowsOf(line).starts.length;
      if (line < firstWritable) byLine.set(line, count);
      rows += count;
    }
    return rows;
  }

  /** The `top` for a position of the scrollbar. */
  topAt(position: number): Position {
    const depth = position * this.#depthOf(this.lastTop);
    const line = this.buffer.first + Math.floor(depth);
    return this.step({ line, offset: 0 }, Math.round(depth % 1 * this.rowsOf(line).starts.length));
  }

  rowsOf(line: number): Ranges {
    return this.get(line).rows(this.wraps ? this.cols : Infinity);
  }

  /** Which of its line's rows a position is in. */
  rowOf({ line, offset }: Position): number {
    return this.wraps ? Math.max(countUpTo(this.rowsOf(line).starts, offset) - 1, 0) : 0;
  }

  /** The number of the kept line that is nearest to one. */
  clamp(line: number): number {
    return Math.max(Math.min(line, this.buffer.end - 1), this.buffer.first);
  }

  /** Less than 0 if the first position's row comes before the second's, and 0 for the same row. */
  compare(a: Position, b: Position): number {
    return a.line - b.line || this.rowOf(a) - this.rowOf(b);
  }

  /** The row so many rows below or above one, or else the last or the first. */
  step(from: Position, count: number): Position {
    if (!this.wraps) return { line: this.clamp(from.line + count), offset: 0 };
    // The ends are known without laying out the lines on the way.
    if (Math.abs(count) === Infinity) from = { line: this.clamp(count), offset: 0 };
    let { line } = from;
    let row = this.rowOf(from) + count;
    while (row < 0 && line > this.buffer.first) row += this.rowsOf(--line).starts.length;
    while (row >= this.rowsOf(line).starts.length && line < this.buffer.end - 1) {
      row -= this.rowsOf(line++).starts.length;
    }
    const { starts } = this.rowsOf(line);
    return { line, offset: starts[Math.max(Math.min(row, starts.length - 1), 0)] };
  }

  /** The last row in view. */
  get bottom(): Position {
    return this.step(this.top, this.lines - 1);
  }

  /** The first row in view when the end is in view. */
  get lastTop(): Position {
    return this.step({ line: this.clamp(Infinity), offset: Infinity }, 1 - this.lines);
  }

  has(position: Position): boolean {
    return position.line >= this.top.line && position.line < this.top.line + this.lines &&
      this.compare(position, this.top) >= 0 && this.compare(position, this.bottom) <= 0;
  }

  /** The highest and the lowest `top` at which the view shows as much of a line as it can. */
  topsFor(line: number): [Position, Position] {
    const [start, end] = [
      { line, offset: 0 },
      this.step({ line, offset: Infinity }, 1 - this.lines),
    ];
    return this.compare(end, start) <= 0 ? [end, start] : [start, end];
  }
}
