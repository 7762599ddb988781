// How a text box shows its text: as one row that pans, or as rows that wrap and scroll.
import type { Editor } from "./editor.ts";
import { RowIndex } from "./row_index.ts";
import { spellControls } from "../text/unicode.ts";
import { measure, type Metrics } from "../text/walker.ts";
import { expandTabs } from "../text/wrap.ts";

export interface Picture {
  rows: string[];
  y: number;
  x: number;
}

export interface View {
  /** Scrolls so that the cursor is in view. */
  picture(lines: number, cols: number, metrics: Metrics): Picture;
  /** The place in the text that the last picture has at a cell. */
  indexAt(y: number, x: number): number;
}

export class LineView implements View {
  readonly #editor: Editor;
  readonly #mask: string | null;
  /** The first place in view, and the one that each column has. */
  #left = 0;
  #places: number[] = [0];

  constructor(editor: Editor, mask: string | null) {
    this.#editor = editor;
    this.#mask = mask;
  }

  #shown(from: number, to: number): string {
    return this.#mask ?? spellControls(this.#editor.text.slice(from, to).replace("\t", " "));
  }

  picture(_lines: number, cols: number, metrics: Metrics): Picture {
    const editor = this.#editor;
    const { text, cursor } = editor;
    if (this.#mask === "") return { rows: [], y: 0, x: 0 };
    const widthOf = (from: number, to: number): number =>
      measure(this.#shown(from, to), Infinity, metrics).width;
    /** The first place from which the text up to `end` fits, with a column to spare. */
    const leftFor = (end: number, room: number): number => {
      while (end > 0 && (room -= widthOf(editor.before(end), end)) >= 0) end = editor.before(end);
      return end;
    };
    const atCursor = Math.max(widthOf(cursor, editor.after(cursor)), 1);
    const wanted = Math.min(this.#left, cursor, leftFor(text.length, cols - 1));
    const left = wanted === cursor ? cursor : editor.before(wanted + 1);
    this.#left = Math.max(left, leftFor(cursor, cols - (cursor < text.length ? atCursor : 1)));
    this.#places = [];
    let [row, at] = ["", this.#left];
    for (let end, width; at < text.length; at = end) {
      width = widthOf(at, end = editor.after(at));
      if (this.#places.length + width > cols) break;
      row += this.#shown(at, end);
      while (width-- > 0) this.#places.push(at);
    }
    this.#places.push(at);
    return {
      rows: [row],
      y: 0,
      x: Math.max(this.#places.findIndex((place) => place >= cursor), 0),
    };
  }

  indexAt(_y: number, x: number): number {
    if (this.#mask === "") return this.#editor.cursor;
    return Math.min(this.#places[x] ?? this.#places.at(-1)!, this.#editor.text.length);
  }
}

export class PageView implements View {
  /** Before the first picture, only line ends break the text. */
  rowIndex: RowIndex;
  lines = 1;
  readonly #editor: Editor;
  #top = 0;

  constructor(editor: Editor, metrics: Metrics) {
    this.#editor = editor;
    this.rowIndex = new RowIndex(editor, 1 << 30, metrics);
    editor.onChange = (...change) => this.rowIndex.forget(...change);
  }

  picture(lines: number, cols: number, metrics: Metrics): Picture {
    const { text, cursor } = this.#editor;
    if (
      cols !== this.rowIndex.cols ||
      JSON.stringify(metrics) !== JSON.stringify(this.rowIndex.metrics)
    ) {
      this.rowIndex = new RowIndex(this.#editor, cols, { ...metrics });
    }
    const { rowIndex } = this;
    const [own, column] = [rowIndex.startOf(cursor), rowIndex.columnOf(cursor)];
    const highest = rowIndex.step(own, 1 - lines);
    this.#top = this.#top <= highest ? highest : rowIndex.startOf(Math.min(this.#top, own));
    // Where the text ends above the window's bottom, rows come back in at the top.
    this.#top = rowIndex.step(rowIndex.step(this.#top, lines - 1), 1 - lines);
    this.lines = lines;
    const picture: Picture = { rows: [], y: 0, x: Math.min(column, cols - 1) };
    for (let start = this.#top; picture.rows.length < lines && start <= text.length;) {
      const row = rowIndex.row(start);
      if (start === own) picture.y = picture.rows.length;
      picture.rows.push(spellControls(expandTabs(text.slice(row.start, row.end), metrics)));
      start = row.next;
    }
    return picture;
  }

  indexAt(y: number, x: number): number {
    const { rowIndex } = this;
    return rowIndex.indexAt(
      rowIndex.step(rowIndex.startOf(Math.min(this.#top, this.#editor.text.length)), y),
      x,
    );
  }
}
