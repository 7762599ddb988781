// Turns the virtual screen into frames of bytes.
import type { Size } from "../io/device.ts";
import { AccessibleOutput, type CurrentItem } from "./accessible.ts";
import { updateRow } from "./diff_row.ts";
import { backgroundStyleOf, ScrollFinder } from "./diff_scroll.ts";
import * as sequences from "./output_sequences.ts";
import { plainStyle } from "../text/decoration.ts";
import { SPACE } from "../text/glyph.ts";
import { type Claim, type Claims, hold, type Holder } from "../text/sweep.ts";
import { Painter } from "./painter.ts";
import type { ColorPairs } from "./color_pairs.ts";
import type { Row } from "../cells/row.ts";
import { PAIR } from "../text/style.ts";
import type { Capabilities } from "./capabilities.ts";
import { VirtualScreen } from "./virtual_screen.ts";

/** From this many bytes on, a terminal may show a frame half drawn unless told to wait. */
const LARGE_FRAME = 512;

// V8 checks an imported binding at each use. Without such copies, frames take up to a third longer.
const SYNCHRONIZED_OUTPUT = sequences.SYNCHRONIZED_OUTPUT;
const VISIBLE_CURSOR = sequences.VISIBLE_CURSOR;

/** The steps of a frame that depend on how much of the terminal the screen has. */
export interface Canvas {
  /** Makes every cell a blank in this style. */
  clear(style: number): void;
  /** Comes before the rows of a frame that does not start by clearing. */
  prepare(): void;
}

export class Display implements Holder {
  /** The size of the screen. The rows follow it when they are next used. */
  lines: number;
  cols: number;
  /** The next frame starts from a cleared screen. */
  needsClearing = true;
  /** Changes whenever what is shown may have. */
  revision = 0;
  /** Null unless it is in the mode for screen readers. */
  accessible: AccessibleOutput | null = null;
  /** Where the cursor rests if the program has no use for it. */
  currentItem: CurrentItem | null = null;
  readonly #modes: { readonly isCursorWanted: boolean };
  #virtual: VirtualScreen;
  readonly #painter: Painter;
  #isResized = false;
  #scrollFinder: ScrollFinder;
  /** The pairs whose colours have changed since the last frame. */
  readonly #changedPairs = new Set<number>();
  #claim: Claim | null = null;
  #distrustsCursor = false;

  constructor(
    capabilities: Capabilities,
    pairs: ColorPairs,
    { lines, cols }: Size,
    isUtf8: boolean,
    modes: { readonly isCursorWanted: boolean },
  ) {
    this.#modes = modes;
    this.lines = lines;
    this.cols = cols;
    this.#painter = new Painter(capabilities, pairs, isUtf8);
    this.#painter.resize(lines, cols);
    this.#virtual = new VirtualScreen(lines, cols);
    this.#scrollFinder = new ScrollFinder(this.#painter, this.#virtual);
  }

  get virtual(): VirtualScreen {
    if (this.#isResized) this.followSize();
    return this.#virtual;
  }

  get painter(): Painter {
    if (this.#isResized) this.followSize();
    return this.#painter;
  }

  setAccessible(isOn: boolean): void {
    if (isOn === (this.accessible !== null)) return;
    this.accessible = isOn ? new AccessibleOutput(this.#painter) : null;
    // A reader of bytes would speak the letters, and takes a backspace for a deletion.
    this.#painter.cursor.movesStepwise = !isOn;
    this.virtual.changes.markRows(0, this.lines, 0, this.cols);
  }

  /** Where the cursor rests in place of the program's own, if anywhere. */
  get #rest(): [y: number, x: number] | null {
    const { accessible, currentItem } = this;
    if (accessible) return currentItem?.cursor ?? accessible.menuCursor;
    if (!currentItem || this.#modes.isCursorWanted || this.virtual.leavesCursor) return null;
    return currentItem.cursor;
  }

  /** Where the cursor is after a frame. */
  get cursor(): [y: number, x: number] {
    const [y, x] = this.#rest ?? [this.virtual.cursorY, this.virtual.cursorX];
    return [Math.min(y, this.lines - 1), Math.min(x, this.cols - 1)];
  }

  /** Whether the cursor may stay wherever a frame ends. */
  get leavesCursor(): boolean {
    return this.virtual.leavesCursor && this.#rest === null;
  }

  /**
   * Many calls before the next frame cost one.
   *
   * @param isCleared Otherwise the width is the same, and the caller sees to the lines that differ.
   */
  resize(lines: number, cols: number, isCleared: boolean = true): void {
    this.lines = lines;
    this.cols = cols;
    this.#isResized = true;
    this.needsClearing ||= isCleared;
    this.revision++;
  }

  /** Gives the painter and the virtual screen the size of the last `resize`. */
  followSize(): void {
    this.#isResized = false;
    this.#painter.resize(this.lines, this.cols);
    this.#virtual = this.#virtual.resized(this.lines, this.cols);
    this.#scrollFinder = new ScrollFinder(this.#painter, this.#virtual);
  }

  /** Call this before clusters or decorations are copied to the virtual screen. */
  admitEntries(claims: Claims): void {
    this.#claim ??= hold(this, claims);
  }

  get mayHoldEntries(): boolean {
    return this.#claim !== null;
  }

  visitCells(visit: (glyph: number, style: number) => void): number {
    const rows = [...this.virtual.rows, ...this.painter.shown];
    return rows.reduce((count, row) => count + row.visitCells(visit), 0);
  }

  /** Has part of a row sent again with the next frame. */
  distrust(y: number, from: number, to: number): void {
    const shown = this.painter.shown[y];
    from = shown.startOfCharacter(from);
    to = shown.boundaryFrom(to);
    this.painter.distrust(y, from, to);
    this.virtual.changes.mark(y, from, to);
  }

  /** Writes a character at the start of the last row, for the same frame to cover again. */
  writeSample(sample: string): void {
    const { painter } = this;
    painter.moveTo(painter.lines - 1, 0);
    painter.output.text(sample);
    painter.forgetCursor();
    this.distrust(painter.lines - 1, 0, 2);
  }

  /** Has the next frame assume nothing about the terminal's cursor and rendition. */
  distrustCursor(): void {
    this.#distrustsCursor = true;
  }

  /** Has the cells in a pair sent again. Pair 0 gives the default colours, so it means all. */
  repaintPair(pair: number): void {
    this.painter.pen.forgetStyle();
    if (pair === 0) this.needsClearing = true;
    else this.#changedPairs.add(pair);
  }

  /** Whether the terminal shows the virtual screen, so that `putCell` can be used. */
  get isUpToDate(): boolean {
    return !this.needsClearing && !this.accessible && this.virtual.changes.isEmpty &&
      this.#changedPairs.size === 0;
  }

  /** Writes what brings the terminal's cells up to date into the output. */
  paint(canvas: Canvas): void {
    const { painter, virtual } = this;
    const { changes, rows, lines, cols } = virtual;
    this.revision = (this.revision + 1) | 0;
    this.accessible?.begin(virtual, this.#modes.isCursorWanted);
    if (this.needsClearing) this.#changedPairs.clear();
    else if (this.#changedPairs.size > 0) this.#distrustChangedPairs();
    if (this.#distrustsCursor) {
      this.#distrustsCursor = false;
      painter.pen.reset();
      painter.forgetCursor();
    }
    painter.mayShift = !this.needsClearing;
    painter.unshiftedRows = 0;
    if (this.needsClearing) {
      this.needsClearing = false;
      painter.pen.reset();
      canvas.clear(backgroundStyleOf(rows[lines >> 1], cols));
      virtual.markOver(painter.shown);
    } else {
      canvas.prepare();
    }
    if (this.accessible) this.accessible.paintRows(virtual, this.currentItem, this.cursor);
    else {
      for (let y = changes.top; y < changes.bottom; y++) {
        if (changes.has(y)) updateRow(painter, y, rows[y], changes.from(y), changes.to(y, cols));
      }
    }
    painter.pen.endDecoration();
    if (!painter.uploads.isEmpty) painter.uploads.deleteUnused(painter.shown, cols);
    changes.clearRows(0, lines);
  }

  /** Scrolls and erases whole rows where that saves bytes. It may reach any row of the terminal. */
  moveRows(): void {
    if (this.accessible) this.accessible.scrollMovedRows(this.virtual);
    else this.#scrollFinder.scrollMovedRows();
    this.#eraseBottom();
  }

  /** Writes one narrow character over another, on a screen that is up to date. */
  putCell(y: number, x: number, glyph: number, style: number): void {
    const { painter, virtual } = this;
    this.revision = (this.revision + 1) | 0;
    virtual.put(y, x, glyph, style);
    painter.put(y, x, glyph, style);
    if (!virtual.leavesCursor) virtual.placeCursor(y, x + 1);
  }

  #distrustChangedPairs(): void {
    this.painter.shown.forEach((row, y) => {
      for (let x = 0; x < this.virtual.cols; x++) {
        if (this.#changedPairs.has(plainStyle(row.styleAt(x)) & PAIR)) this.distrust(y, x, x + 1);
      }
    });
    this.#changedPairs.clear();
  }

  /** Erases at once the blank rows that end the screen, if several of them are not blank yet. */
  #eraseBottom(): void {
    const { changes, rows, lines, cols } = this.virtual;
    if (changes.bottom - changes.top < 2) return;
    const last = rows[lines - 1];
    if (last.glyphAt(0) !== SPACE || !this.painter.pen.canErase(last.styleAt(0))) return;
    const isBlank = ({ cells }: Row): boolean => {
      let x = 0;
      while (x < cols && cells[x] === last.cells[0]) x++;
      return x === cols;
    };
    let first = lines;
    let count = 0;
    for (let y = changes.bottom - 1; y >= changes.top && isBlank(rows[y]); y--) {
      if (isBlank(this.painter.shown[y])) continue;
      first = y;
      count++;
    }
    if (count >= 2 && rows.slice(changes.bottom).every(isBlank)) {
      this.painter.eraseBelow(first, last.styleAt(0));
    }
  }

  /** Moves the terminal's cursor to where it is after a frame. */
  placeCursor(): void {
    const { leavesCursor, cursorY, cursorX } = this.virtual;
    if (this.#rest) this.painter.moveTo(...this.cursor);
    else if (!leavesCursor) this.painter.moveTo(cursorY, cursorX);
  }

  /** Takes the bytes written so far. A large frame is wrapped so that it appears at once. */
  takeFrame(isCursorShown: boolean): Uint8Array {
    const { output, capabilities } = this.painter;
    let prefix = "";
    if (output.size >= LARGE_FRAME) {
      if (isCursorShown && capabilities.hidesCursor && !this.accessible) {
        prefix = VISIBLE_CURSOR.off;
        output.text(VISIBLE_CURSOR.on);
      }
      if (capabilities.takesXtermModes) {
        prefix = SYNCHRONIZED_OUTPUT.on + prefix;
        output.text(SYNCHRONIZED_OUTPUT.off);
      }
    }
    return output.take(prefix);
  }
}
