// The operations that change the terminal. Each writes its bytes and records what they show.
import * as sequences from "./output_sequences.ts";
import { Cursor, UNKNOWN } from "./cursor.ts";
import * as glyphs from "../text/glyph.ts";
import { asciiLine } from "../text/line_joins.ts";
import { OutputBuffer } from "./output.ts";
import type { ColorPairs } from "./color_pairs.ts";
import { Pen } from "./pen.ts";
import { cellOf, type Row } from "../cells/row.ts";
import { asciiDefault, shownGlyph } from "../text/symbols.ts";
import { isAmbiguous, pointAt } from "../text/unicode.ts";
import type { Capabilities } from "./capabilities.ts";
import { type Placeholder, placeholderText } from "../text/placeholders.ts";
import { Uploads } from "./uploads.ts";
import { screenRows } from "./virtual_screen.ts";

// V8 checks an imported binding at each use. Without such copies, frames take up to a third longer.
const SPACE = glyphs.SPACE;
const STALE = glyphs.STALE;
const QUESTION_MARK = 0x3f;
/** No operation on one cell takes more: two moves, a rendition, a full cluster and two modes. */
export const MOST_BYTES_FOR_A_CELL = 320;

/** A cluster of uncertain width, without the invisible parts that would reach into other cells. */
function sendableText(glyph: number): string {
  let text = glyphs.textOf(glyph);
  // An emoji selector that left it narrow selects nothing, yet xterm.js widens the cell for it.
  if (glyphs.widthOf(glyph) === 1) text = text.replaceAll("\ufe0f", "");
  // After a joiner, tmux pulls in the next character that it gets, wherever that goes.
  return text.replace(/\u200d+$/, "");
}

/** What can be sent of a cluster that has no room to spill into, without making the row wrap. */
function textAtEdge(text: string): string {
  const [first, ...rest] = text.normalize();
  const isWord = /^\p{L}[\p{L}\p{M}\p{Cf}]*$/u.test(text) && !text.includes("\ufe0f");
  // Turning autowrap off is not enough for several code points: screen, st and libvterm still wrap.
  return isWord ? first + rest.join("") : sequences.AUTOWRAP.off + first + sequences.AUTOWRAP.on;
}

/** Whether it has one cell, as a line has, and would take two. ASCII then stands in for it. */
function wouldWiden(glyph: number): boolean {
  return !(glyph & glyphs.HEAD) && isAmbiguous(pointAt(glyphs.textOf(glyph), 0));
}

export class Painter {
  lines = 0;
  cols = 0;
  /** What the terminal shows. */
  shown: Row[] = [];
  /** Whether any of that may be a cluster of uncertain width. */
  hasSentUncertainWidth = false;
  /** Whether any may be a wide character. */
  hasSentWide = false;
  /** Whether xterm may still be putting a scroll off. */
  hasScrolled = false;
  /** Whether this frame may move text sideways. One that began by clearing has none to move. */
  mayShift = false;
  /** How many rows of this frame have had a long change since the last that was shifted. */
  unshiftedRows = 0;
  /** Whether lines are to stay wrapped, which erasing one from its start would undo in xterm.js. */
  keepsWraps = false;
  /** Whether the terminal draws characters of ambiguous width wide. */
  widens = false;
  readonly output: OutputBuffer = new OutputBuffer();
  readonly uploads: Uploads = new Uploads(this.output);
  declare readonly pen: Pen;
  declare readonly cursor: Cursor;
  declare readonly capabilities: Capabilities;
  readonly isUtf8: boolean;

  constructor(capabilities: Capabilities, pairs: ColorPairs, isUtf8: boolean) {
    this.capabilities = capabilities;
    this.isUtf8 = isUtf8;
    this.pen = new Pen(this.output, pairs, capabilities);
    this.cursor = new Cursor(this.output, this.pen, capabilities);
  }

  /** At the same width, the record of the lines that stay is kept. */
  resize(lines: number, cols: number): void {
    const rows = screenRows(lines, cols);
    if (cols === this.cols) {
      this.shown.slice(0, lines).forEach((row, y) => rows[y].cells.set(row.cells));
    }
    this.lines = lines;
    this.cols = cols;
    this.shown = rows;
  }

  moveTo(y: number, x: number): void {
    this.output.ensure(MOST_BYTES_FOR_A_CELL);
    this.cursor.moveTo(y, x, this.shown[y]);
  }

  /** Records that what was just written ends before column `x`. */
  advanceTo(x: number): void {
    this.cursor.x = x < this.cols ? x : UNKNOWN;
  }

  /** Has the characters in columns `from` up to `to` sent again. */
  distrust(y: number, from: number, to: number): void {
    const { words } = this.shown[y];
    for (let x = from; x < to; x++) words[2 * x + 1] |= STALE;
  }

  /** Writes a character of any kind. The columns that it may spill into are left to the caller. */
  put(y: number, x: number, glyph: number, style: number): void {
    const placeholder = this.uploads.areTaken ? glyphs.placeholderOf(glyph) : undefined;
    if (placeholder) this.#putPlaceholder(y, x, placeholder, style);
    else this.#putText(y, x, glyph, style);
    this.shown[y].put(x, glyph, style);
  }

  #putPlaceholder(y: number, x: number, placeholder: Placeholder, style: number): void {
    const id = this.uploads.idOf(placeholder.image);
    this.moveTo(y, x);
    this.pen.setForPlaceholder(id, style);
    this.output.text(placeholderText(placeholder));
    this.advanceTo(x + 1);
  }

  #putText(y: number, x: number, glyph: number, style: number): void {
    this.moveTo(y, x);
    if (glyph === SPACE) this.pen.setForBlanks(style);
    else if (style !== this.pen.style) this.pen.set(style);
    if (glyph & glyphs.UNCERTAIN_WIDTH) this.hasSentUncertainWidth = true;
    if (glyph & glyphs.HEAD) this.hasSentWide = true;
    const isAscii = !this.isUtf8 || (this.widens && wouldWiden(shownGlyph(glyph, style)));
    if (!isAscii && glyph & glyphs.UNCERTAIN_WIDTH) {
      this.#putUncertain(y, x, glyph);
    } else {
      if (isAscii) this.#writeAscii(glyph, style);
      else if (glyph & glyphs.CLUSTER) this.output.text(glyphs.textOf(glyph));
      else this.output.point(shownGlyph(glyph, style) & glyphs.PAYLOAD);
      this.advanceTo(x + glyphs.widthOf(glyph));
    }
  }

  #writeAscii(glyph: number, style: number): void {
    const ascii = asciiDefault(glyph, style) || (glyph < 0x7f ? glyph : asciiLine(glyph));
    for (let i = glyphs.widthOf(glyph); i > 0; i--) this.output.byte(ascii || QUESTION_MARK);
  }

  /** The terminal may make it narrower or wider than we do, so the cursor is not trusted. */
  #putUncertain(y: number, x: number, glyph: number): void {
    const { output, cursor, cols } = this;
    const end = x + glyphs.widthOf(glyph);
    // Blanks first, for the columns that it may not fill. The move back also keeps the terminal
    // from joining it to the character on its left.
    for (let i = x; i < end; i++) output.byte(SPACE);
    this.advanceTo(end);
    cursor.moveTo(y, x, this.shown[y]);
    const text = sendableText(glyph);
    output.text(end + glyphs.spillOf(glyph) > cols ? textAtEdge(text) : text);
    cursor.x = UNKNOWN;
  }

  /** Sets the pen for an operation that erases, and returns the cell that it leaves. */
  #erasedCell(style: number): number {
    this.output.ensure(MOST_BYTES_FOR_A_CELL);
    if (!this.pen.canErase(style)) return cellOf(SPACE | STALE, style);
    this.pen.setForBlanks(style);
    return cellOf(SPACE, style);
  }

  /** zellij leaves a cell without the background colour for each wide character that it erases. */
  #passesToErase(style: number): number {
    return this.hasSentWide && !this.pen.hasDefaultBackground(style) ? 2 : 1;
  }

  #blankRows(top: number, bottom: number, cell: number): void {
    for (let y = top; y < bottom; y++) this.shown[y].cells.fill(cell);
  }

  /** Assumes nothing about the cursor from here on. */
  forgetCursor(): void {
    this.cursor.y = this.cursor.x = UNKNOWN;
  }

  /** Undoes what bytes that are not the library's may have left on. It overwrites the saved cursor. */
  makePlain(): void {
    this.output.text(
      sequences.PLAIN_STATE + (this.capabilities.takesLinks ? sequences.link("") : ""),
    );
  }

  /** Clears the whole terminal. */
  clear(style: number): void {
    this.#blankRows(0, this.lines, this.#erasedCell(style));
    // zellij creates a row only when the cursor reaches it. Until then, the row takes no background
    // colour, and text that follows a move down to it starts in column 0.
    this.output.text(sequences.LAST_LINE);
    this.output.text(sequences.CLEAR_SCREEN.repeat(this.#passesToErase(style)));
    this.cursor.y = this.cursor.x = 0;
  }

  eraseBelow(y: number, style: number): void {
    this.moveTo(y, 0);
    this.#blankRows(y, this.lines, this.#erasedCell(style));
    this.output.text(sequences.ERASE_BELOW.repeat(this.#passesToErase(style)));
  }

  /** Erases columns `from` up to `to`. Short of the right edge, that needs `erasesCharacters`. */
  erase(y: number, from: number, to: number, style: number): void {
    this.moveTo(y, from);
    const { cells } = this.shown[y];
    const blank = this.#erasedCell(style);
    for (let x = from; x < to; x++) cells[x] = blank;
    if (to === this.cols && from === 0 && this.keepsWraps && y > 0) {
      this.output.byte(SPACE);
      this.advanceTo(1);
    }
    for (let passes = this.#passesToErase(style); passes > 0; passes--) {
      if (to === this.cols) this.output.text(sequences.ERASE_LINE_END);
      else this.output.csi(to - from, sequences.ERASE_CHARACTERS);
    }
  }

  /** Moves the rest of a row from `x` on: right by `count`, or left if that is negative. */
  shift(y: number, x: number, count: number, style: number): void {
    const { cols } = this;
    const row = this.shown[y];
    const { cells } = row;
    this.moveTo(y, x);
    const blank = this.#erasedCell(style);
    if (count > 0) {
      this.output.csi(count, sequences.INSERT_CHARACTERS);
      cells.copyWithin(x + count, x, cols - count).fill(blank, x, x + count);
    } else {
      const endsInTail = row.glyphAt(cols + count) & glyphs.TAIL;
      this.output.csi(-count, sequences.DELETE_CHARACTERS);
      cells.copyWithin(x, x - count, cols);
      for (let i = cols + count; i < cols; i++) cells[i] = blank;
      // kitty blanks a wide character that comes to the cursor.
      if (row.glyphAt(x) & glyphs.HEAD) this.distrust(y, x, x + 1);
      // xterm blanks the last cell that it moved, if the column after that held a right half.
      if (endsInTail) this.distrust(y, row.startOfCharacter(cols + count - 1), cols + count);
    }
  }

  /** Moves rows `top` up to `bottom`: up by `count`, or down if that is negative. */
  scroll(top: number, bottom: number, count: number, style: number): void {
    const distance = Math.abs(count);
    const blank = this.#erasedCell(style);
    const isWhole = top === 0 && bottom === this.lines;
    // zellij gives the background colour to the rows that a deletion opens, but not a line feed.
    const feedsLines = isWhole && count > 0 && count <= 3 && this.pen.hasDefaultBackground(style);
    if (!this.capabilities.editsLines || feedsLines) {
      this.#scrollAtMargin(top, bottom, count, isWhole);
    } else {
      // Rows below the band are moved by the first step and moved back by the second.
      const lower = bottom - distance;
      const hasRowsBelow = bottom < this.lines;
      if (count > 0 || hasRowsBelow) {
        this.#editLines(count > 0 ? top : lower, distance, sequences.DELETE_LINES);
      }
      if (count < 0 || hasRowsBelow) {
        this.#editLines(count > 0 ? lower : top, distance, sequences.INSERT_LINES);
      }
    }
    this.hasScrolled = this.capabilities.putsScrollsOff;
    const band = this.shown.slice(top, bottom);
    for (let i = 0; i < band.length; i++) {
      this.shown[top + i] = band[(i + count + band.length) % band.length];
    }
    const open = count > 0 ? bottom - distance : top;
    this.#blankRows(open, open + distance, blank);
  }

  /**
   * Until xterm has drawn a scroll, it leaves the other half of a wide character that is written
   * over, and later blanks that half's new neighbour. Setting the region makes it draw.
   */
  finishScroll(): void {
    this.hasScrolled = false;
    this.output.text(sequences.WHOLE_SCROLL_REGION);
    this.forgetCursor();
  }

  #editLines(y: number, count: number, final: number): void {
    this.moveTo(y, 0);
    this.output.csi(count, final);
  }

  #scrollAtMargin(top: number, bottom: number, count: number, isWhole: boolean): void {
    const { output, cursor } = this;
    const setRegion = (sequence: string): void => {
      output.text(sequence);
      cursor.y = cursor.x = UNKNOWN;
    };
    if (!isWhole) setRegion(sequences.scrollRegion(top, bottom));
    const y = count > 0 ? bottom - 1 : top;
    if (count < 0 || cursor.y !== y) this.moveTo(y, 0);
    output.ensure(2 * Math.abs(count));
    for (let i = Math.abs(count); i > 0; i--) {
      if (count < 0) output.escape(sequences.REVERSE_INDEX);
      else {
        if (cursor.x !== 0) output.byte(sequences.CARRIAGE_RETURN);
        output.byte(sequences.LINE_FEED);
      }
      cursor.x = 0;
    }
    if (!isWhole) setRegion(sequences.WHOLE_SCROLL_REGION);
  }
}
