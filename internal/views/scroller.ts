// Which rows of a text view's lines are in view. Only the lines near those are ever laid out.
import { LineBuffer } from "./line_buffer.ts";
import { countUpTo, type Spans, StyledLine } from "../text/styled_line.ts";
import type { Metrics } from "../text/walker.ts";

/** A line's number, and a place in its plain text. It stands for the row that has that place. */
export interface Position {
  line: number;
  place: number;
}

const MOST_CACHED_LINES = 1024;

export class Scroller {
  readonly buffer: LineBuffer;
  /** The first row in view. */
  top: Position = { line: 0, place: 0 };
  /** The size of the view, which is known from the first drawing on. */
  lines = 1;
  cols = Infinity;
  wraps = false;
  #metrics: Metrics = { tabSize: 8 };
  readonly #hasSequences: boolean;
  readonly #cache = new Map<number, StyledLine>();

  constructor(hasSequences: boolean, maxLines: number) {
    this.buffer = new LineBuffer(hasSequences, maxLines);
    this.#hasSequences = hasSequences;
  }

  write(chunk: string | Uint8Array): void {
    this.#cache.delete(this.buffer.open);
    this.buffer.write(chunk, this.#metrics);
  }

  replace(lines: readonly string[]): void {
    this.#cache.clear();
    this.buffer.replace(lines);
  }

  setMetrics({ tabSize, widens }: Metrics): void {
    if (tabSize === this.#metrics.tabSize && !widens === !this.#metrics.widens) return;
    this.#metrics = { tabSize, widens };
    this.#cache.clear();
  }

  /** A line, for a use that need not be repeated. */
  peek(line: number): StyledLine {
    return this.#cache.get(line) ??
      new StyledLine(this.buffer.get(line), this.#hasSequences, this.#metrics);
  }

  get(line: number): StyledLine {
    const styled = this.peek(line);
    if (this.#cache.size > MOST_CACHED_LINES) this.#cache.clear();
    this.#cache.set(line, styled);
    return styled;
  }

  rowsOf(line: number): Spans {
    return this.get(line).rows(this.wraps ? this.cols : Infinity);
  }

  /** Which of its line's rows a position is in. */
  rowOf({ line, place }: Position): number {
    return this.wraps ? Math.max(countUpTo(this.rowsOf(line).starts, place) - 1, 0) : 0;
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
    if (!this.wraps) return { line: this.clamp(from.line + count), place: 0 };
    let { line } = from;
    let row = this.rowOf(from) + count;
    while (row < 0 && line > this.buffer.first) row += this.rowsOf(--line).starts.length;
    while (row >= this.rowsOf(line).starts.length && line < this.buffer.end - 1) {
      row -= this.rowsOf(line++).starts.length;
    }
    const { starts } = this.rowsOf(line);
    return { line, place: starts[Math.max(Math.min(row, starts.length - 1), 0)] };
  }

  /** The last row in view. */
  get bottom(): Position {
    return this.step(this.top, this.lines - 1);
  }

  /** The first row in view when the end is in view. */
  get lastTop(): Position {
    return this.step({ line: this.clamp(Infinity), place: Infinity }, 1 - this.lines);
  }

  /** Keeps the view within the text, and returns whether the end is in view. */
  limit(): boolean {
    const { first, end } = this.buffer;
    if (this.top.line < first) this.top = { line: first, place: 0 };
    if (this.top.line + this.lines < end) return false;
    const { lastTop } = this;
    const order = this.compare(this.top, lastTop);
    if (order > 0) this.top = lastTop;
    return order >= 0;
  }

  has(position: Position): boolean {
    return position.line >= this.top.line && position.line < this.top.line + this.lines &&
      this.compare(position, this.top) >= 0 && this.compare(position, this.bottom) <= 0;
  }

  /** Scrolls as little as brings a line into view, or its start if it is higher than the view. */
  reveal(line: number): void {
    const least = this.step({ line, place: Infinity }, 1 - this.lines);
    if (this.compare(this.top, least) < 0) this.top = least;
    if (this.compare(this.top, { line, place: 0 }) > 0) this.top = { line, place: 0 };
  }

  /** The next or the previous match, round the end of the text. One at `from` itself counts. */
  find(pattern: RegExp, from: Position, step: 1 | -1): Position & { end: number } | null {
    const { first, end } = this.buffer;
    const count = end - first;
    for (let done = 0; done <= count && count > 0; done++) {
      const line = first + (from.line - first + step * done + count) % count;
      if (this.peek(line).text.search(pattern) < 0) continue;
      const { starts, ends } = this.get(line).matches(pattern);
      const place = done === 0 ? from.place : -step * Infinity;
      const i = step > 0 ? countUpTo(starts, place - 1) : countUpTo(starts, place) - 1;
      if (i >= 0 && i < starts.length) return { line, place: starts[i], end: ends[i] };
    }
    return null;
  }
}
