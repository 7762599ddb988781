// A screen of some lines at the cursor. All that is inline is here.
import type { Size, Stop } from "../device.ts";
import { UNKNOWN } from "../render/cursor.ts";
import * as sequences from "../render/output_sequences.ts";
import type { Painter } from "../render/painter.ts";
import { SPACE } from "../text/glyph.ts";
import type { Area, AreaParts, Layout } from "./area.ts";

/** The layout of a screen of up to this many lines at the cursor. */
export function inlineLayout(lines: number): Layout {
  return {
    isReused: false,
    linesOf: (terminal) => Math.min(lines, terminal.lines),
    areaOn: (parts) => new InlineArea(parts, lines),
  };
}

/**
 * Nobody knows on which row of the terminal it starts, so all moves are relative. Its corner is the
 * terminal's saved cursor, which a signal handler can go back to from anywhere.
 */
class InlineArea implements Area {
  top = 0;
  readonly #parts: AreaParts;
  readonly #painter: Painter;
  readonly #wantedLines: number;
  #hasAskedForTop = false;

  constructor(parts: AreaParts, lines: number) {
    this.#parts = parts;
    this.#painter = parts.display.painter;
    this.#painter.cursor.isRelative = true;
    this.#wantedLines = lines;
  }

  get leaving(): string {
    return sequences.RESTORE_CURSOR + sequences.linesDown(this.#usedLines());
  }

  get pausing(): string {
    return this.leaving;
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
    this.#reopen();
  }

  /** Takes the lines from the cursor's on. */
  #reopen(): void {
    const { output, cursor } = this.#painter;
    output.text(this.reentering);
    cursor.y = cursor.x = 0;
    this.#hasAskedForTop = false;
  }

  resume(stop: Stop): void {
    if (stop === "sudden") this.open();
    this.#hasAskedForTop = false;
  }

  close(): void {
    const { display } = this.#parts;
    if (display.needsClearing) display.paint(this);
    this.#leaveAfter(this.#usedLines());
  }

  pause(): void {
    this.close();
  }

  /** Prints lines where the area is, and takes the lines below them. */
  readonly print = (text: string): void => {
    const { output, capabilities } = this.#painter;
    this.#leaveAfter(0);
    output.text(text);
    if (/[^\P{Cc}\t\r\n]/u.test(text)) {
      output.text(sequences.PLAIN_STATE + (capabilities.takesLinks ? sequences.link("") : ""));
      output.text(this.#parts.modes.cursorAgain());
    }
    this.#reopen();
  };

  #leaveAfter(kept: number): void {
    const painter = this.#painter;
    const { output } = painter;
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
    painter.forgetCursor();
  }

  beforeModes(): void {
    const { modes, keyboard } = this.#parts;
    // st takes the sequence that saves a mode for the one that saves the cursor.
    this.#painter.moveTo(0, 0);
    if (modes.mouse === "off" || this.#hasAskedForTop) return;
    this.#hasAskedForTop = true;
    keyboard.expect({
      ending: "R",
      fits: (answer) => answer.kind === "position" && answer.x === 0,
      settle: (answer) => this.top = answer?.kind === "position" ? answer.y : this.top,
    });
    this.#painter.output.text(sequences.ASK_POSITION);
  }

  clear(style: number): void {
    const painter = this.#painter;
    for (let y = painter.lines - 1; y >= 0; y--) painter.erase(y, 0, painter.cols, style);
  }

  /** Scrolling would reach the terminal's other lines. */
  prepare(): void {}

  finish(): void {
    const { display, modes } = this.#parts;
    // After a resize, the first line is the easiest to find again.
    if (modes.cursor === 0 && display.virtual.leavesCursor) this.#painter.moveTo(0, 0);
    else display.placeCursor();
  }

  resize(size: Size, _by: "terminal" | "program", isShown: boolean): boolean {
    const painter = this.#painter;
    const [lines, cols] = [Math.min(size.lines, this.#wantedLines), size.cols];
    if (isShown) this.#findCorner(lines < painter.lines || cols < painter.cols);
    if (lines !== painter.lines || cols !== painter.cols) this.#parts.display.resize(lines, cols);
    if (isShown) this.#reopen();
    return isShown;
  }

  /**
   * Goes to its corner after a resize. A terminal that rewraps keeps its cursor on the same text,
   * but not the saved one.
   *
   * @param erasesBelow Whether some of the old picture may now lie below the area.
   */
  #findCorner(erasesBelow: boolean): void {
    const { output, cursor, pen } = this.#painter;
    output.text(cursor.y === UNKNOWN ? sequences.RESTORE_CURSOR : sequences.linesUp(cursor.y));
    pen.reset();
    // From the terminal's very corner, tmux would put the old picture into its history.
    if (erasesBelow) output.text(" " + sequences.ERASE_BELOW);
  }
}
