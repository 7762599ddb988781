// How a text box shows its text: as one row that pans, or as rows that scroll, and wrap or pan.
import { spellControls } from "../text/unicode.ts";
import { characterIn, measure, type Metrics } from "../text/walker.ts";
import type { Mark, StyledRow } from "./draw_row.ts";
import type { Editor } from "./editor.ts";
import { markOfSelection, marksOfSpans, type SpansOf } from "./marks.ts";
import { limitPan } from "./pan.ts";
import { RowIndex } from "./row_index.ts";
import { type Extent, rowsToCount } from "./scrollbar.ts";

export interface Layout {
  /** Each with the window's column at which it starts. */
  rows: (StyledRow & { x: number })[];
  /** The cursor's cell, or null if it has been scrolled out of view. */
  cursor: [y: number, x: number] | null;
}

export interface View {
  /** Scrolls so that the cursor is in view, unless the mouse has scrolled since the cursor last moved. */
  layOut(lines: number, cols: number, metrics: Metrics): Layout;
  /** The offset in the text that the last layout has at a cell, which may lie outside the window. */
  indexAt(y: number, x: number): number;
  /** The index of the line on each row of the last layout. */
  readonly shown: number[];
}

export class LineView implements View {
  readonly shown = [0];
  readonly #editor: Editor;
  readonly #mask: string | null;
  readonly #spans: SpansOf | null;
  /** The first offset in view, and the one that each column has. */
  #left = 0;
  #offsets: number[] = [0];

  constructor(editor: Editor, mask: string | null, spans: SpansOf | null) {
    this.#editor = editor;
    this.#mask = mask;
    this.#spans = mask === null ? spans : null;
  }

  #shown(from: number, to: number): string {
    return this.#mask ?? spellControls(this.#editor.text.slice(from, to).replace("\t", " "));
  }

  layOut(_lines: number, cols: number, metrics: Metrics): Layout {
    const editor = this.#editor;
    const { text, cursor } = editor;
    if (this.#mask === "") return { rows: [], cursor: [0, 0] };
    const widthOf = (from: number, to: number): number =>
      measure(this.#shown(from, to), Infinity, metrics).width;
    /** The first offset from which the text up to `end` fits, with a column to spare. */
    const leftFor = (end: number, room: number): number => {
      while (end > 0 && (room -= widthOf(editor.before(end), end)) >= 0) end = editor.before(end);
      return end;
    };
    const atCursor = Math.max(widthOf(cursor, editor.after(cursor)), 1);
    this.#left = editor.startOf(limitPan(
      this.#left,
      leftFor(text.length, cols - 1),
      [leftFor(cursor, cols - atCursor), cursor],
    ));
    this.#offsets = [];
    /** Where each character in view starts in the text, and in the row. */
    const starts: [offset: number, index: number][] = [];
    let [row, at] = ["", this.#left];
    for (let end, width; at < text.length; at = end) {
      width = widthOf(at, end = editor.after(at));
      if (this.#offsets.length + width > cols) break;
      starts.push([at, row.length]);
      row += this.#shown(at, end);
      while (width-- > 0) this.#offsets.push(at);
    }
    this.#offsets.push(at);
    const inRow = (offset: number): number =>
      starts.find(([start]) => start >= offset)?.[1] ?? row.length;
    const marks = this.#spans ? marksOfSpans(this.#spans, text, 0, inRow) : [];
    marks.push(markOfSelection(inRow(editor.range[0]), inRow(editor.range[1])));
    const x = Math.max(this.#offsets.findIndex((offset) => offset >= cursor), 0);
    return { rows: [{ text: row, from: 0, left: 0, x: 0, marks }], cursor: [0, x] };
  }

  indexAt(_y: number, x: number): number {
    const editor = this.#editor;
    if (this.#mask === "") return editor.cursor;
    const column = Math.max(Math.min(x, this.#offsets.length - 1), 0);
    let index = Math.min(this.#offsets[column], editor.text.length);
    // Past an edge, each column counts as one more character.
    for (let i = column; i < x; i++) index = editor.after(index);
    for (let i = column; i > x; i--) index = editor.before(index);
    return index;
  }
}

/** The line ends are counted from about this many code units above the view. */
const COUNTED_MARGIN = 4096;

function countLineEnds(text: string, from: number, to: number): number {
  const part = text.slice(from, to);
  let count = 0;
  for (let at = -1; (at = part.indexOf("\n", at + 1)) >= 0;) count++;
  return count;
}

export class PageView implements View {
  /** Before the first layout, only line ends break the text. */
  rowIndex: RowIndex;
  lines = 1;
  /** Whether the next layout scrolls to the cursor. */
  followsCursor = true;
  readonly wraps: boolean;
  readonly #editor: Editor;
  readonly #spans: SpansOf | null;
  #top = 0;
  /** The first column in view, where lines are not wrapped. */
  #left = 0;
  /** The text of the last layout, and where each of its rows starts. */
  #laidOut = { text: "", starts: [] as number[] };
  /** An offset and the index of its line, from which those of other offsets are counted. */
  #counted = { offset: 0, line: 0 };

  constructor(editor: Editor, metrics: Metrics, wraps: boolean, spans: SpansOf | null) {
    this.#editor = editor;
    this.wraps = wraps;
    this.#spans = spans;
    this.rowIndex = new RowIndex(editor, Infinity, metrics);
    editor.onChange = (from, ...change) => {
      this.rowIndex.forget(from, ...change);
      this.followsCursor = true;
      if (from < this.#counted.offset) this.#counted = { offset: 0, line: 0 };
    };
  }

  #lineOf(offset: number): number {
    const [{ text }, known] = [this.#editor, this.#counted];
    const line = known.line + countLineEnds(text, known.offset, offset) -
      countLineEnds(text, offset, known.offset);
    // An edit before the noted offset loses it, so that stays well above the view.
    if (Math.abs(offset - known.offset) > 2 * COUNTED_MARGIN || offset < known.offset) {
      const above = Math.max(offset - COUNTED_MARGIN, 0);
      this.#counted = { offset: above, line: line - countLineEnds(text, above, offset) };
    }
    return line;
  }

  get shown(): number[] {
    const { text, starts } = this.#laidOut;
    if (starts.length === 0) return [];
    let line = text === this.#editor.text
      ? this.#lineOf(starts[0])
      : countLineEnds(text, 0, starts[0]);
    return starts.map((start, y) => y > 0 && text[start - 1] === "\n" ? ++line : line);
  }

  /** The highest first row at which the text's end is in view. */
  get #lastTop(): number {
    const { rowIndex } = this;
    return rowIndex.step(rowIndex.startOf(this.#editor.text.length), 1 - this.lines);
  }

  /** The first row, after any edits since the last layout. */
  get #firstRow(): number {
    return this.rowIndex.startOf(Math.min(this.#top, this.#editor.text.length));
  }

  /** For a scrollbar. Null if all of the text is in view. */
  get extent(): Extent | null {
    const [top, { length }] = [this.#firstRow, this.#editor.text];
    const { next } = this.rowIndex.row(this.rowIndex.step(top, this.lines - 1));
    if (top === 0 && next > length) return null;
    // The rows at the end are found only once they are in view, so the position is in code units.
    const below = Math.max(length + 1 - next, 0);
    return {
      position: top / (top + below),
      rows: this.rowIndex.countUpTo(rowsToCount(this.lines)),
    };
  }

  /** The offset at a column, so many rows below or above the cursor. With no such row, the cursor. */
  offsetBelowCursor(rows: number, column: number): number {
    const [{ rowIndex }, { cursor }] = [this, this.#editor];
    const own = rowIndex.startOf(cursor);
    const other = rowIndex.step(own, rows);
    return other === own ? cursor : rowIndex.indexAt(other, column);
  }

  scroll(rows: number): void {
    this.#top = this.rowIndex.step(this.#firstRow, rows);
    this.#limitTop();
    this.followsCursor = false;
  }

  /** @param position From 0 for the top to 1 for the end. */
  scrollTo(position: number): void {
    this.#top = Math.round(position * this.#lastTop);
    this.followsCursor = false;
  }

  layOut(lines: number, cols: number, metrics: Metrics): Layout {
    const { text, cursor } = this.#editor;
    const width = this.wraps ? cols : Infinity;
    if (
      width !== this.rowIndex.cols ||
      JSON.stringify(metrics) !== JSON.stringify(this.rowIndex.metrics)
    ) {
      this.rowIndex = new RowIndex(this.#editor, width, { ...metrics });
    }
    const { rowIndex } = this;
    const [own, column] = [rowIndex.startOf(cursor), rowIndex.columnOf(cursor)];
    if (this.followsCursor) {
      this.#top = Math.max(rowIndex.step(own, 1 - lines), Math.min(this.#top, own));
    }
    if (!this.wraps) this.#panToCursor(own, column, cols);
    this.lines = lines;
    this.#limitTop();
    const layout: Layout = { rows: [], cursor: null };
    const starts: number[] = [];
    for (let start = this.#top; starts.length < lines && start <= text.length;) {
      const { end, next } = rowIndex.row(start);
      if (start === own) layout.cursor = [starts.length, Math.min(column - this.#left, cols - 1)];
      layout.rows.push(this.#partInView(start, end, cols));
      starts.push(start);
      start = next;
    }
    this.#laidOut = { text, starts };
    this.#addMarks(layout.rows);
    return layout;
  }

  /** Where the text ends above the window's bottom, rows come back in at the top. */
  #limitTop(): void {
    const { rowIndex, lines } = this;
    this.#top = rowIndex.step(rowIndex.step(this.#firstRow, lines - 1), 1 - lines);
  }

  /** The cursor is at a column of the line that starts at `own`. */
  #panToCursor(own: number, column: number, cols: number): void {
    const [{ rowIndex }, editor] = [this, this.#editor];
    const under = editor.text.slice(editor.cursor, editor.after(editor.cursor));
    const width = /\p{Cc}|^$/u.test(under) ? 1 : measure(under, Infinity, rowIndex.metrics).width;
    // The line is measured only up to the right edge. The cursor needs a column after its end.
    const line = editor.text.slice(own, rowIndex.row(own).end);
    const { endColumn } = characterIn(line, rowIndex.metrics, 0, Infinity, this.#left + cols);
    this.#left = limitPan(this.#left, endColumn + 1 - cols, [column + width - cols, column]);
  }

  #partInView(start: number, end: number, cols: number): StyledRow & { x: number } {
    const [line, left, { metrics }] = [
      this.#editor.text.slice(start, end),
      this.#left,
      this.rowIndex,
    ];
    if (this.wraps) return { text: line, from: start, left, x: 0, marks: [] };
    const first = characterIn(line, metrics, 0, Infinity, left);
    const [from, column] = first.column < left ? [first.to, first.endColumn] : [first.from, left];
    const { to } = characterIn(line.slice(from), metrics, column, Infinity, left + cols);
    return {
      text: line.slice(from, from + to),
      from: start + from,
      left,
      x: Math.max(column - left, 0),
      marks: [],
    };
  }

  #addMarks(rows: StyledRow[]): void {
    const [editor, spans] = [this.#editor, this.#spans];
    const [selection, indices] = [markOfSelection(...editor.range), spans ? this.shown : []];
    let marks: Mark[] = [selection];
    rows.forEach((row, y) => {
      if (spans && indices[y] !== indices[y - 1]) {
        const [from, to] = editor.lineAt(this.#laidOut.starts[y]);
        marks = [
          ...marksOfSpans(spans, editor.text.slice(from, to), indices[y], (at) => from + at),
          selection,
        ];
      }
      row.marks = marks;
    });
  }

  indexAt(y: number, x: number): number {
    const { rowIndex } = this;
    return rowIndex.indexAt(rowIndex.step(this.#firstRow, y), Math.max(x + this.#left, 0));
  }
}
