// The part of the terminal that a screen has: all of it, or some lines at the cursor.
import { SPACE } from "../text/glyph.ts";
import { UNKNOWN } from "../render/cursor.ts";
import * as sequences from "../render/output_sequences.ts";
import type { Painter } from "../render/painter.ts";

export interface Area {
  /** Takes the area over. It must be cleared afterwards. */
  open(): void;
  /** Hands it back, with the cursor where a prompt belongs. */
  close(): void;
  /** What hands it back at any moment, even in the middle of a frame. */
  readonly leaving: string;
  /** What takes it again after that. */
  readonly reentering: string;
}

export class FullArea implements Area {
  readonly leaving: string;
  readonly reentering: string;
  readonly #painter: Painter;

  constructor(painter: Painter) {
    const { on = "", off = "" } = painter.capabilities.hasAlternateScreen
      ? sequences.ALTERNATE_SCREEN
      : {};
    this.#painter = painter;
    this.reentering = on;
    // GNU screen ignores the alternate screen by default, so the prompt always needs a place.
    this.leaving = sequences.PLAIN_RENDITION + sequences.LAST_LINE + sequences.ERASE_LINE_END + off;
  }

  open(): void {
    this.#painter.output.text(this.reentering);
  }

  close(): void {
    this.#painter.output.text(this.leaving);
  }
}

/**
 * Nobody knows on which row of the terminal it starts, so all moves are relative. Its corner is the
 * terminal's saved cursor, which a signal handler can go back to from anywhere.
 */
export class InlineArea implements Area {
  readonly #painter: Painter;

  constructor(painter: Painter) {
    this.#painter = painter;
  }

  get leaving(): string {
    return sequences.RESTORE_CURSOR + sequences.linesDown(this.#usedLines());
  }

  get reentering(): string {
    const below = this.#painter.lines - 1;
    return sequences.PLAIN_RENDITION + sequences.linesDown(below) + sequences.linesUp(below) +
      sequences.SAVE_CURSOR;
  }

  /** How many lines there are up to the last that is not blank. */
  #usedLines(): number {
    const { shown, cols, pen } = this.#painter;
    return 1 + shown.findLastIndex(({ words }) => {
      for (let x = 0; x < cols; x++) {
        if (words[2 * x + 1] !== SPACE || !pen.blanksMatch(words[2 * x], 0)) return true;
      }
      return false;
    });
  }

  open(): void {
    // A line's worth of spaces wraps only if the cursor's line has text, which then stays.
    this.#painter.output.text(sequences.PLAIN_RENDITION + " ".repeat(this.#painter.cols));
    this.reopen();
  }

  /** Takes the lines from the cursor's on. */
  reopen(): void {
    const { output, cursor } = this.#painter;
    output.text(this.reentering);
    cursor.y = cursor.x = 0;
  }

  close(): void {
    this.#leaveAfter(this.#usedLines());
  }

  /** Erases all of it, and leaves the cursor in its corner. */
  vacate(): void {
    this.#leaveAfter(0);
  }

  #leaveAfter(kept: number): void {
    const painter = this.#painter;
    const { output, cursor } = painter;
    painter.pen.reset();
    // Blanks may have a colour, where the program has not asked for the terminal's own.
    for (let y = painter.lines - 1; y >= kept; y--) {
      painter.moveTo(y, 0);
      output.text(sequences.ERASE_LINE_END);
    }
    if (kept === painter.lines) {
      painter.moveTo(kept - 1, 0);
      output.text(sequences.linesDown(1));
    }
    cursor.y = cursor.x = UNKNOWN;
  }

  /**
   * Goes to its corner after a resize. A terminal that rewraps keeps its cursor on the same text,
   * but not the saved one.
   *
   * @param erasesBelow Whether some of the old picture may now lie below the area.
   */
  findCorner(erasesBelow: boolean): void {
    const { output, cursor, pen } = this.#painter;
    output.text(cursor.y === UNKNOWN ? sequences.RESTORE_CURSOR : sequences.linesUp(cursor.y));
    pen.reset();
    // From the terminal's very corner, tmux would put the old picture into its history.
    if (erasesBelow) output.text(" " + sequences.ERASE_BELOW);
  }
}
