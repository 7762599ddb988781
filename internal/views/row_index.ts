// The rows of a text that is being edited. Only those near the ones that are asked for are found.
import type { Editor } from "./editor.ts";
import { characterIn, type Metrics, Walker } from "../text/walker.ts";
import { RowBreaker } from "../text/wrap.ts";

/** An edit can change a row that starts this many code units before it, through a dictionary. */
const REACH = 256;

/** Where a row's text starts and ends, and where the next row starts. */
export interface RowRange {
  start: number;
  end: number;
  next: number;
}

export class RowIndex {
  /** With `Infinity`, each line is one row. */
  readonly cols: number;
  readonly metrics: Metrics;
  readonly #editor: Editor;
  /** For each paragraph by its start, where the rows start that have been found so far. */
  readonly #paragraphs = new Map<number, number[]>();
  /** The start of the last paragraph that was looked for, and an offset known to be in it. */
  #known = [0, 0];

  /**
   * Rows that followed one another after the last edits. A row depends only on the text from its
   * start on, so once one of them is found again the rest hold too.
   */
  #later: number[] = [];

  /** The last result of `countUpTo`, until an edit. */
  #counted: { limit: number; rows: number } | null = null;

  constructor(editor: Editor, cols: number, metrics: Metrics) {
    this.#editor = editor;
    this.cols = cols;
    this.metrics = metrics;
  }

  /** Call this when the text `from` up to `to` has been replaced, and has grown by so much. */
  forget(from: number, to: number, growth: number): void {
    this.#counted = null;
    const paragraphs = [...this.#paragraphs.values()];
    const edited = paragraphs.find((rows) => rows[0] <= from && rows.at(-1)! > to) ??
      [];
    const [own, older] = [edited, this.#later].map((rows) => rows.filter((row) => row > to));
    this.#later = (own.length > older.length ? own : older).map((row) => row + growth);
    this.#known = this.#known.map((at) => this.#known[0] > from ? 0 : Math.min(at, from));
    for (const [start, rows] of this.#paragraphs) {
      if (start > from) this.#paragraphs.delete(start);
      else rows.length = Math.max(rows.findLastIndex((row) => row <= from - REACH) - 1, 1);
    }
  }

  /** The row that starts at an offset. */
  row(start: number): RowRange {
    if (this.cols !== Infinity) return this.#breakerAt(start);
    const [, end] = this.#editor.lineAt(start);
    return { start, end, next: end + 1 };
  }

  #breakerAt(start: number): RowBreaker {
    const breaker = new RowBreaker(this.#editor.text, this.cols, this.metrics, false);
    breaker.keepsBlanks = true;
    breaker.find(start);
    return breaker;
  }

  /** How many rows the text has, and in which of them the cursor is. */
  count(): { lines: number; y: number } {
    const { text, cursor } = this.#editor;
    let [lines, y] = [0, 0];
    for (let start = 0; start <= text.length; start = this.row(start).next, lines++) {
      if (start <= cursor) y = lines;
    }
    return { lines, y };
  }

  /** How many rows the text has, but at most `limit`. */
  countUpTo(limit: number): number {
    const { length } = this.#editor.text;
    // A text that would fill so many rows twice over is not counted at each key.
    if (length > 2 * limit * this.cols) return limit;
    if (this.#counted?.limit === limit) return this.#counted.rows;
    let rows = 0;
    for (let start = 0; start <= length && rows < limit; start = this.row(start).next) rows++;
    this.#counted = { limit, rows };
    return rows;
  }

  /** Where the line starts that has an offset. */
  paragraphOf(index: number): number {
    const [start, inside] = this.#known;
    if (index >= start && index <= inside) return start;
    const from = index > inside ? inside : 0;
    const newline = this.#editor.text.slice(from, index).lastIndexOf("\n");
    this.#known = [newline >= 0 ? from + newline + 1 : index > inside ? start : 0, index];
    return this.#known[0];
  }

  /** Where the row starts that has an offset. */
  startOf(index: number): number {
    const paragraph = this.paragraphOf(index);
    if (this.cols === Infinity) return paragraph;
    if (this.#paragraphs.size > 1000) this.#paragraphs.clear();
    const rows = this.#paragraphs.get(paragraph) ?? [paragraph];
    this.#paragraphs.set(paragraph, rows);
    const breaker = this.#breakerAt(rows.at(-1)!);
    const later = this.#later;
    for (let i = 0; breaker.next <= index; breaker.find(rows.at(-1)!)) {
      rows.push(breaker.next);
      while (i < later.length && later[i] < breaker.next) i++;
      if (later[i] === breaker.next) { while (++i < later.length) rows.push(later[i]); }
    }
    return rows.findLast((start) => start <= index)!;
  }

  /** The start of the row so many rows below or above one, or of the last or first. */
  step(start: number, count: number): number {
    for (; count < 0 && start > 0; count++) start = this.startOf(start - 1);
    for (
      let next;
      count > 0 && (next = this.row(start).next) <= this.#editor.text.length;
      count--
    ) start = next;
    return start;
  }

  /** Walks a row from its text's start for as long as a step ends within both limits. */
  #walk(start: number, index: number, column: number): [index: number, column: number] {
    if (this.cols === Infinity) {
      const found = characterIn(
        this.#editor.text.slice(start, index),
        this.metrics,
        0,
        Infinity,
        column,
      );
      return [start + found.from, found.column];
    }
    const walker = new Walker(this.#editor.text, this.metrics, null);
    walker.widest = Math.min(this.cols, walker.widest);
    let reached: [number, number] = [walker.end = start, 0];
    while (walker.end < index && (walker.step(), walker.column <= column)) {
      reached = [walker.end, walker.column];
    }
    return reached;
  }

  /** The column of an offset in its row. */
  columnOf(index: number): number {
    return this.#walk(this.row(this.startOf(index)).start, index, Infinity)[1];
  }

  /** The offset in a row that is at a column, or else nearest to it. */
  indexAt(start: number, column: number): number {
    const row = this.row(start);
    // The offset after a row that was broken is the start of the next.
    const last = row.end === row.next ? Math.max(this.#editor.before(row.end), row.start) : row.end;
    return this.#walk(row.start, last, column)[0];
  }
}
