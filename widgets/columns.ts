// The columns of a table: how wide each is, and which of them fit.
import * as curses from "../mod.ts";
import { check, checkArray, checkFunction, checkNumber, checkObject, checkText } from "./checks.ts";
import { clamp, totalOf } from "./layout.ts";

/**
 * One column of a {@linkcode Table}.
 *
 * @category Widgets
 */
export interface Column<Row> {
  /** The text in the header. */
  title: string;
  /** Gives the text of a row's cell. */
  text(row: Row): string;
  /** Gives the look of a row's cell. The selected row has the table's highlight instead. */
  look?(row: Row): curses.LabelOptions | undefined;
  /**
   * Where the title and the texts stand.
   *
   * @default {"left"}
   */
  align?: "left" | "center" | "right";
  /** Its width. By default it fits the title and the first 200 rows, up to `maxWidth`. */
  width?: number;
  /**
   * The most columns that it takes to fit its texts.
   *
   * @default {40}
   */
  maxWidth?: number;
  /** Whether it shares the columns that are left over. */
  grows?: boolean;
  /** Lets a narrow table leave it out. The lowest goes first. */
  drop?: number;
}

/** A column that is shown, by its index among all. */
export interface Slot {
  index: number;
  width: number;
}

export const GAP = 1;
const MEASURED_ROWS = 200;
const MAX_WIDTH = 40;

export function checkColumns<Row>(columns: readonly Column<Row>[]): void {
  checkArray(columns, "columns");
  for (const column of columns) {
    checkObject(column, "one of the columns");
    checkText(column.title, "a column's title");
    checkFunction(column.text, "a column's text");
    if (column.look !== undefined) checkFunction(column.look, "a column's look");
    const { align = "left" } = column;
    check(
      ["left", "center", "right"].includes(align),
      "a column's align",
      '"left", "center" or "right"',
      align,
    );
    for (const name of ["width", "maxWidth", "drop"] as const) {
      if (column[name] !== undefined) checkNumber(column[name], `a column's ${name}`);
    }
  }
}

export function textOf<Row>(column: Column<Row>, row: Row): string {
  const text = column.text(row);
  checkText(text, "the result of a column's text");
  return text;
}

/** @param markCols The room to leave after the title, for the mark of a sort. */
export function widthOf<Row>(column: Column<Row>, rows: readonly Row[], markCols: number): number {
  const { title, width, maxWidth = MAX_WIDTH } = column;
  if (width !== undefined) return clamp(width, 0, Number.MAX_SAFE_INTEGER);
  let widest = curses.wcswidth(title) + markCols;
  for (const row of rows.slice(0, MEASURED_ROWS)) {
    const ansi = column.look?.(row)?.ansi;
    widest = Math.max(widest, curses.wcswidth(textOf(column, row), { ansi }));
  }
  return clamp(widest, 1, maxWidth);
}

function spareOf(slots: Slot[], room: number): number {
  return room - totalOf(slots.map((slot) => slot.width), GAP);
}

/**
 * Leaves columns out until the rest fit, as far as they allow that, and shares the room that is left over.
 *
 * @param kept The index of a column that must stay.
 */
export function fitColumns<Row>(
  columns: readonly Column<Row>[],
  widths: readonly number[],
  room: number,
  kept: number | null,
): Slot[] {
  let slots = widths.map((width, index) => ({ index, width }));
  const droppable = slots.filter(({ index }) =>
    columns[index].drop !== undefined && index !== kept
  );
  droppable.sort((a, b) => columns[a.index].drop! - columns[b.index].drop!);
  for (const dropped of droppable) {
    if (spareOf(slots, room) >= 0 || slots.length === 1) break;
    slots = slots.filter((slot) => slot !== dropped);
  }
  const growing = slots.filter(({ index }) => columns[index].grows);
  let spare = Math.max(spareOf(slots, room), 0);
  for (const [done, slot] of growing.entries()) {
    const share = Math.ceil(spare / (growing.length - done));
    slot.width += share;
    spare -= share;
  }
  return slots;
}
