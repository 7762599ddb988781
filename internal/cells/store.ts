// The cells of a window and its subwindows. Memory follows what was written.
import { CLUSTER, SPACE } from "../text/glyph.ts";
import { type Claim, type Claims, hold, type Holder, release } from "../text/sweep.ts";
import { Lane, type Rectangle } from "./lane.ts";
import { Row } from "./row.ts";

export function isStoreSize(lines: number, cols: number): boolean {
  return lines >= 1 && lines <= 1 << 24 && cols >= 1 && cols <= 1 << 20;
}

/** Erasing a store of more cells than this frees its rows instead of keeping them for reuse. */
const LARGE = 1 << 18;
/** Up to this many rows are edited one by one, with no thought of sharing. */
const FEW_ROWS = 64;
const MOST_SPARE_ROWS = 64;
/** A store of up to this many cells gets its rows at full width, several at once. */
const SMALL = 1 << 15;
const ROWS_AT_ONCE = 12;

function sharedRow(glyph: number, style: number): Row {
  const row = new Row(glyph, style);
  row.isShared = true;
  return row;
}

export class Store implements Holder {
  declare lines: number;
  declare cols: number;
  /** Changes with every write, so a reader can tell that it has missed none. */
  revision = 0;
  /** Row `y` is at `#origin + y`, so scrolling moves the origin. The array may be sparse. */
  #rows: (Row | undefined)[] = [];
  #origin = 0;
  /** What stands wherever `#rows` has nothing. */
  #unwritten = sharedRow(SPACE, 0);
  #spareRows: Row[] = [];
  #claim: Claim | null = null;
  /** None of them overlap. */
  #lanes: Lane[] | null = null;
  readonly #claims: Claims | null;

  /** @param claims Those of its screen. */
  constructor(lines: number, cols: number, claims: Claims | null) {
    this.#claims = claims;
    this.lines = lines;
    this.cols = cols;
  }

  revise(): void {
    this.revision = (this.revision + 1) | 0;
  }

  /** Row `y`, to read. */
  row(y: number): Row {
    if (this.#lanes !== null) this.#gather(y);
    return this.#rawRow(y);
  }

  #gather(y: number): void {
    for (const lane of this.#lanes!) lane.copyOut(y);
  }

  #rawRow(y: number): Row {
    return this.#rows[this.#origin + y] ?? this.#unwritten;
  }

  /** Row `y`, to change. */
  ownRow(y: number): Row {
    this.revise();
    if (this.#lanes !== null) this.#gather(y);
    const row = this.#rows[this.#origin + y];
    return row !== undefined && !row.isShared ? row : this.#unshare(y);
  }

  #unshare(y: number): Row {
    // Growing each row step by step costs more than a small store can save.
    if (this.#spareRows.length === 0 && this.lines * this.cols <= SMALL) {
      this.#spareRows = Row.many(Math.min(this.lines, ROWS_AT_ONCE), this.cols);
    }
    const shared = this.#rawRow(y);
    const row = this.#spareRows.pop() ?? new Row();
    row.assign(shared);
    return this.#rows[this.#origin + y] = row;
  }

  #setRow(y: number, row: Row): void {
    if (this.row(y) !== row) this.#rows[this.#origin + y] = row;
  }

  /**
   * Changes rows `top` up to `bottom` alike. Of many, those that were one shared row stay
   * one, so a border or a background on a huge pad costs no cells.
   */
  editRows(top: number, bottom: number, edit: (row: Row) => void): void {
    if (bottom - top <= FEW_ROWS) { for (let y = top; y < bottom; y++) edit(this.ownRow(y)); }
    else this.#editManyRows(top, bottom, edit);
  }

  #editManyRows(top: number, bottom: number, edit: (row: Row) => void): void {
    this.#dissolveLanes();
    this.revise();
    const edited = new Map<Row, Row>();
    const editShared = (shared: Row): Row => {
      let row = edited.get(shared);
      if (!row) {
        row = sharedRow(SPACE, 0);
        row.assign(shared);
        edit(row);
        const isSame = row.start === row.end && shared.start === shared.end &&
          row.hasBlank(shared.blankGlyph, shared.blankStyle);
        edited.set(shared, row = isSame ? shared : row);
      }
      return row;
    };
    const isWhole = top === 0 && bottom === this.lines && this.lines * this.cols > LARGE;
    if (isWhole) {
      this.#unwritten = editShared(this.#unwritten);
      bottom = Math.min(bottom, this.#rows.length - this.#origin);
    }
    for (let y = top; y < bottom; y++) {
      if (isWhole && !this.#rows[this.#origin + y]) continue;
      const row = this.row(y);
      if (row.isShared) this.#setRow(y, editShared(row));
      else edit(row);
    }
  }

  /** Makes rows `top` up to `bottom` all blank. */
  blankRows(top: number, bottom: number, glyph: number, style: number): void {
    this.revise();
    if (top === 0 && bottom === this.lines && this.lines * this.cols > LARGE) {
      this.#dissolveLanes(false);
      this.#rows = [];
      this.#origin = 0;
      this.#unwritten = sharedRow(glyph, style);
      return;
    }
    let blank = this.#unwritten;
    if (blank.end > blank.start || !blank.hasBlank(glyph, style)) blank = sharedRow(glyph, style);
    const keepsMemory = (bottom - top) * this.cols <= LARGE;
    for (let y = top; y < bottom; y++) {
      const row = this.row(y);
      if (!row.isShared && keepsMemory) row.reset(glyph, style);
      else this.#setRow(y, blank);
    }
  }

  /**
   * Moves rows `top` up to `bottom` up by `count`, or down if that is negative, without copying
   * a cell. It must be less than their number. The rows left open need {@linkcode blankRows}.
   */
  scroll(top: number, bottom: number, count: number): void {
    this.#dissolveLanes();
    const distance = Math.abs(count);
    const leaving = count > 0 ? top : bottom - distance;
    for (let y = leaving; y < leaving + Math.min(distance, MOST_SPARE_ROWS); y++) {
      const row = this.row(y);
      if (!row.isShared && this.#spareRows.length < MOST_SPARE_ROWS) this.#spareRows.push(row);
    }
    if (2 * (bottom - top) <= this.lines) {
      this.#moveRows(count > 0 ? top + count : top, count > 0 ? bottom : bottom + count, -count);
    } else {
      // Fewer rows lie outside the region: slide everything, and put those back.
      if (count > 0) this.#moveRows(0, top, count);
      else this.#moveRows(bottom, this.lines, count);
      this.#slide(count);
      if (count > 0) this.#moveRows(bottom - count, this.lines - count, count);
      else this.#moveRows(distance, top + distance, count);
    }
    const open = count > 0 ? bottom - count : top;
    for (let y = open; y < open + distance; y++) this.#setRow(y, this.#unwritten);
  }

  /** Scrolls the rows of a rectangle that has only some of the columns. The rows left open have anything in them. */
  scrollPart(rectangle: Rectangle, count: number): void {
    const { top, bottom, left, right } = rectangle;
    const overlaps = ({ rectangle: its }: Lane): boolean =>
      its.top < bottom && top < its.bottom && its.left < right && left < its.right;
    const isSame = ({ rectangle: its }: Lane): boolean =>
      its.top === top && its.bottom === bottom && its.left === left && its.right === right;
    let lane = this.#lanes?.find(isSame);
    if (!lane) {
      if (this.#lanes?.some(overlaps)) this.#dissolveLanes();
      const cells = new Store(bottom - top, right - left, this.#claims);
      cells.copyFrom(this, top, left);
      lane = new Lane(
        this,
        {
          row: (y) => this.#rawRow(y),
          ownRow: (y) => this.#rawRow(y).isShared ? this.#unshare(y) : this.#rawRow(y),
        },
        rectangle,
        cells,
      );
      (this.#lanes ??= []).push(lane);
    }
    this.revise();
    lane.scroll(count);
  }

  #dissolveLanes(keepsCells: boolean = true): void {
    if (this.#lanes === null) return;
    for (const lane of this.#lanes) lane.dissolve(keepsCells);
    this.#lanes = null;
  }

  #moveRows(top: number, bottom: number, down: number): void {
    if (down < 0) { for (let y = top; y < bottom; y++) this.#setRow(y + down, this.row(y)); }
    else for (let y = bottom - 1; y >= top; y--) this.#setRow(y + down, this.row(y));
  }

  #slide(count: number): void {
    for (let y = 0; y < count; y++) this.#setRow(y, this.#unwritten);
    this.#origin += count;
    // Either copy buys as many steps as it moves rows, so a step costs the same on any pad.
    if (this.#origin < 0) {
      const slack = Math.max(-this.#origin, this.#rows.length);
      this.#rows = new Array(slack).concat(this.#rows);
      this.#origin += slack;
    } else if (this.#origin > 2 * this.lines) {
      this.#rows = this.#rows.slice(this.#origin);
      this.#origin = 0;
    }
    this.#dropRowsFrom(this.lines);
  }

  #dropRowsFrom(y: number): void {
    if (this.#rows.length > this.#origin + y) this.#rows.length = this.#origin + y;
  }

  /** Keeps the cells that still fit. New ones get the given blank. */
  resize(lines: number, cols: number, glyph: number, style: number): void {
    this.#dissolveLanes();
    const kept = Math.min(cols, this.cols);
    const oldLines = this.lines;
    this.#dropRowsFrom(lines);
    this.lines = Math.min(lines, oldLines);
    if (cols !== this.cols) {
      this.editRows(0, this.lines, (row) => {
        row.cut(kept);
        if (cols > kept) row.fillRest(kept, glyph, style);
        else row.fillRest(kept, row.blankGlyph, row.blankStyle);
      });
    }
    this.lines = lines;
    this.cols = cols;
    if (lines > oldLines) this.blankRows(oldLines, lines, glyph, style);
  }

  /** Call this for each glyph that is written, so that its cluster stays in the table. */
  admit(glyph: number): void {
    if (glyph & CLUSTER) this.admitEntries();
  }

  /** Call this before a decorated style or a cluster is written, so that it stays in its table. */
  admitEntries(): void {
    this.#claim ??= hold(this, this.#claims);
  }

  get mayHoldEntries(): boolean {
    return this.#claim !== null;
  }

  /** Call this before cells are copied from another store. */
  admitFrom(source: Store): void {
    if (source.mayHoldEntries) this.admitEntries();
  }

  visitCells(visit: (glyph: number, style: number) => void): number {
    const visitedShared = new Set<Row>();
    let count = this.#unwritten.visitCells(visit) + this.#rows.length - this.#origin;
    for (let i = this.#origin; i < this.#rows.length; i++) {
      const row = this.#rows[i];
      if (!row || visitedShared.has(row)) continue;
      if (row.isShared) visitedShared.add(row);
      count += row.visitCells(visit);
    }
    return count;
  }

  /** Takes over the rows of a store whose cells lie `top` rows down and `left` columns across. */
  copyFrom(source: Store, top: number, left: number): void {
    this.admitFrom(source);
    const isSameWidth = left === 0 && this.cols === source.cols;
    if (isSameWidth) this.#unwritten = source.#unwritten;
    for (let y = 0; y < this.lines; y++) {
      const original = source.row(top + y);
      if (original.isShared && isSameWidth) {
        this.#setRow(y, original);
      } else if (original.isShared && y > 0 && original === source.row(top + y - 1)) {
        this.#setRow(y, this.row(y - 1));
      } else {
        const row = new Row();
        row.assignPart(original, left, left + this.cols);
        row.isShared = original.isShared;
        this.#setRow(y, row);
      }
    }
  }

  /** Gives all memory back. */
  dispose(): void {
    this.#dissolveLanes(false);
    if (this.#claim) release(this.#claim);
    this.#claim = null;
    this.#rows = [];
    this.#spareRows = [];
  }
}
