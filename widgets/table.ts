// A list of rows in columns, below a header.
import * as curses from "../mod.ts";
import { checkArray, checkEvent, checkFunction, checkNumber, checkObject } from "./checks.ts";
import {
  checkColumns,
  type Column,
  fitColumns,
  GAP,
  type Slot,
  textOf,
  widthOf,
} from "./columns.ts";
import { clamp, firstToShow, scrollTo } from "./layout.ts";
import { keyOf, type View } from "./view.ts";

// deno-lint-ignore no-control-regex
const COLOR_SEQUENCES = /\x1b\[[\d;:]*m/g;

/** -1 or 1 for a turn of the wheel to the left or the right, and 0 for any other event. */
function sidewaysStepOf({ action, button, bstate }: curses.MouseEvent): number {
  const isSideways = button === "left" || button === "right" ||
    (bstate & curses.BUTTON_SHIFT) !== 0;
  if (action !== "wheel" || !isSideways) return 0;
  return button === "left" || button === "up" ? -1 : 1;
}

/**
 * A header, and below it rows in columns, with a scrollbar. It takes the keys of a list. Left and Right move
 * `column`, or pan if that is null. It sorts nothing itself: a click on a title only changes `sort`.
 *
 * Read or set `columns`, `selected`, `column` and `highlight` at any time.
 *
 * @example Cities by their rain
 * ```ts
 * import * as curses from "@x/curses";
 * import { Table } from "@x/curses/widgets";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm(null, { writeSync: (bytes) => bytes.length }, null, { lines: 3, cols: 13 });
 * const table = new Table<{ name: string; rain: number }>([
 *   { title: "City", text: (city) => city.name, grows: true },
 *   { title: "Rain", text: (city) => `${city.rain}`, align: "right" },
 * ], { sort: { column: 1, descending: true } });
 * table.replace([{ name: "東京", rain: 1598 }, { name: "Lagos", rain: 1507 }]);
 * table.draw(curses.stdscr);
 * assertEquals(curses.snapshot(curses.stdscr), ["City   Rain▼ ", "東京    1598 ", "Lagos   1507 "]);
 * ```
 *
 * @category Widgets
 */
export class Table<Row> implements View {
  /** The column that the rows are sorted by, which gets ▲ or ▼. The program may change its fields. */
  readonly sort: { column: number; descending: boolean } | null;
  readonly #list: curses.Textview;
  readonly #area = new curses.MouseArea();
  #columns: readonly Column<Row>[] = [];
  #rows: readonly Row[] = [];
  #column: number | null = null;
  /** The width that each column wants, or none until they are measured. */
  #widths: number[] = [];
  /** The columns that the last drawing has not left out, and the first of them in view. */
  #slots: Slot[] = [];
  #first = 0;
  /** The columns that were in view, each with its first column in the window. */
  #shown: (Slot & { x: number })[] = [];
  /** Whether the next drawing pans to the selected column. */
  #mustShowColumn = true;
  /** The row in which the user has last moved sideways, until the selection leaves it. */
  #cellRow: number | null = null;

  /**
   * Makes a table with no rows.
   *
   * @param options `key` names a row, so that `replace` keeps the selection on it.
   */
  constructor(
    columns: readonly Column<Row>[],
    options: { key?(row: Row): unknown; column?: number; sort?: Table<Row>["sort"] } = {},
  ) {
    checkObject(options, "options");
    const { key, column = null, sort = null } = options;
    if (key !== undefined) checkFunction(key, "key");
    if (sort !== null) {
      checkObject(sort, "sort");
      checkNumber(sort.column, "sort.column");
    }
    this.sort = sort;
    this.columns = columns;
    this.column = column;
    this.#list = new curses.Textview({
      selected: 0,
      scrollbar: true,
      key: key && ((index) => key(this.#rows[index])),
      row: (win, index) => this.#drawRow(win, index),
    });
  }

  /** The columns, from the left. */
  get columns(): readonly Column<Row>[] {
    return this.#columns;
  }

  set columns(columns: readonly Column<Row>[]) {
    checkColumns(columns);
    this.#columns = columns;
    this.#widths = [];
  }

  /** The rows that `replace` was last given. */
  get rows(): readonly Row[] {
    return this.#rows;
  }

  /** The index of the selected row. With no rows it is 0. */
  get selected(): number {
    return this.#list.selected!;
  }

  set selected(index: number) {
    checkNumber(index, "selected");
    this.#list.selected = index;
  }

  /** The index of the selected column, or null if only rows are selected. */
  get column(): number | null {
    return this.#column === null ? null : clamp(this.#column, 0, this.#columns.length - 1);
  }

  set column(index: number | null) {
    if (index !== null) checkNumber(index, "column");
    this.#column = index;
    this.#mustShowColumn = true;
  }

  /** How the selected row looks. */
  get highlight(): curses.Highlight {
    return this.#list.highlight;
  }

  set highlight(highlight: curses.Highlight) {
    this.#list.highlight = highlight;
  }

  /** Sets the rows, and the columns if they are given, and measures the columns again. */
  replace(rows: readonly Row[], columns: readonly Column<Row>[] = this.#columns): void {
    checkArray(rows, "rows");
    this.columns = columns;
    this.#rows = [...rows];
    this.#list.replace(new Array(rows.length).fill(""));
  }

  /** Applies a key or an event of the mouse, and returns whether it was one for the table. */
  handle(event: curses.AnyEvent): boolean {
    checkEvent(event);
    if (event.type === "mouse") return this.#handleMouse(event);
    if (keyOf(event) === "left") return this.#moveSideways(-1);
    if (keyOf(event) === "right") return this.#moveSideways(1);
    const isUsed = this.#list.handle(event);
    if (isUsed) this.#cellRow = null;
    return isUsed;
  }

  #moveSideways(by: number): true {
    const { column } = this;
    if (column === null) return this.#pan(by);
    // The columns that a narrow table has left out are passed over.
    const at = this.#slots.findIndex((slot) => slot.index === column);
    this.column = at < 0 ? column + by : this.#slots[at + by]?.index ?? column;
    this.#cellRow = this.selected;
    return true;
  }

  #pan(by: number): true {
    this.#first = clamp(this.#first + by, 0, this.#slots.length - 1);
    this.#mustShowColumn = false;
    return true;
  }

  #handleMouse(event: curses.MouseEvent): boolean {
    const step = sidewaysStepOf(event);
    if (step !== 0) return this.#area.locate(event.y, event.x) !== null && this.#pan(step);
    const [y, x = -1] = this.#area.clicked(event) ?? [];
    const slot = this.#shown.find((slot) => x >= slot.x && x < slot.x + slot.width + GAP);
    if (slot && y === 0 && this.sort) {
      if (this.sort.column === slot.index) this.sort.descending = !this.sort.descending;
      else this.sort.column = slot.index;
      return true;
    }
    const isOnRow = this.#list.locate(event.y, event.x) !== null;
    if (slot && isOnRow && this.column !== null) this.column = slot.index;
    return this.#list.handle(event);
  }

  /** Fills a window with the header and the rows in view. `cursor` says whether it has the focus. */
  draw(win: curses.Window | null, options: { cursor?: boolean } = {}): void {
    checkObject(options, "options");
    const { cursor } = options;
    const [header, body] = curses.split_lines(win, [1, "*"]);
    // The last column is the scrollbar's.
    const room = Math.max(curses.getmaxx(header) - 1, 1);
    this.#layOut(room);
    curses.werase(header);
    this.#drawHeader(curses.pane(header, { cols: room }));
    this.#list.draw(body, { cursor });
    if (cursor !== false && curses.is_accessible()) this.#placeCursorInCell(body);
    this.#area.place(win);
  }

  #layOut(room: number): void {
    const markCols = this.sort ? curses.wcswidth("▲") : 0;
    if (this.#widths.length !== this.#columns.length) {
      this.#widths = this.#columns.map((column) => widthOf(column, this.#rows, markCols));
    }
    this.#slots = fitColumns(this.#columns, this.#widths, room, this.column);
    const widths = this.#slots.map((slot) => slot.width);
    const selected = this.#slots.findIndex((slot) => slot.index === this.column);
    if (selected >= 0 && this.#mustShowColumn) {
      this.#first = scrollTo(selected, this.#first, widths, GAP, room);
    } else {
      this.#first = Math.min(this.#first, firstToShow(widths.length - 1, widths, GAP, room));
    }
    this.#shown = [];
    let x = 0;
    for (const slot of this.#slots.slice(this.#first)) {
      if (x < room) this.#shown.push({ ...slot, x });
      x += slot.width + GAP;
    }
  }

  /** A pane in a row for each column in view. */
  #cellsIn(row: curses.Window | null): (curses.Window | null)[] {
    return curses.split_cols(row, this.#shown.map((slot) => slot.width), { gap: GAP });
  }

  #drawHeader(win: curses.Window | null): void {
    const cells = this.#cellsIn(win);
    for (const [at, { index }] of this.#shown.entries()) {
      const { title, align } = this.#columns[index];
      const cell = cells[at];
      let text = title;
      if (index === this.sort?.column) {
        const mark = this.sort.descending ? "▼" : "▲";
        const titleCols = Math.max(curses.getmaxx(cell) - curses.wcswidth(mark), 0);
        text = curses.wcstruncate(title, titleCols) + mark;
      }
      curses.label(cell, text, { align, attrs: curses.A_BOLD });
    }
  }

  #drawRow(win: curses.Window, rowIndex: number): void {
    const row = this.#rows[rowIndex];
    // For a screen reader no row is highlighted, so that a move changes none.
    const isHighlighted = rowIndex === this.selected && !curses.is_accessible();
    const cells = this.#cellsIn(win);
    for (const [at, { index, width }] of this.#shown.entries()) {
      const column = this.#columns[index];
      const cell = cells[at];
      const text = textOf(column, row);
      const { align = column.align, attrs, pair, ansi } = column.look?.(row) ?? {};
      if (!isHighlighted) {
        curses.label(cell, text, { align, attrs, pair, ansi });
        continue;
      }
      // A cell's own colours would make a hole in the selected row's bar.
      const plain = ansi ? text.replace(COLOR_SEQUENCES, "") : text;
      if (index === this.column) {
        curses.wattron(cell, curses.A_UNDERLINE);
        curses.whline(cell, " ", width);
      }
      curses.label(cell, plain, { align, ansi });
    }
  }

  /** After Left or Right, a screen reader is to speak the cell, and not its whole row. */
  #placeCursorInCell(body: curses.Window | null): void {
    const slot = this.#shown.find(({ index }) => index === this.column);
    if (!slot || this.#cellRow !== this.selected) return;
    const y = this.selected - this.#list.top;
    curses.place_cursor(curses.pane(body, { y, x: slot.x, lines: 1, cols: slot.width }));
  }
}
