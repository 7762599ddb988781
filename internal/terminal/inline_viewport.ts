// A screen of some lines at the cursor. All that is inline is here.
import { toIntOrInfinity } from "../args.ts";
import type { Size, Stop } from "../io/device.ts";
import * as sequences from "../render/output_sequences.ts";
import type { Painter } from "../render/painter.ts";
import { SPACE } from "../text/glyph.ts";
import { FULL_SCREEN, type Viewport, type ViewportKind, type ViewportParts } from "./viewport.ts";
import { askForModel } from "./inquiry.ts";
import { freshLine, type ResizeStrategy, strategyFor, upByOldRows } from "./rewrapping.ts";

/** The kind of a screen of up to this many lines at the cursor. */
function inlineKind(lines: number): ViewportKind {
  return {
    linesOf: (terminal) => Math.min(lines, terminal.lines),
    viewportOn: (parts, terminal) => new InlineViewport(parts, lines, terminal),
  };
}

/** What `filter` has said about the screens to come. */
export const filtering = { isOn: false };

/** Null for a number of lines that no screen can have. */
export function viewportKindOf(inline: number | undefined): ViewportKind | null {
  if (inline === undefined) return filtering.isOn ? inlineKind(1) : FULL_SCREEN;
  const lines = toIntOrInfinity(inline);
  return lines >= 1 ? inlineKind(lines) : null;
}

/**
 * Nobody knows on which row of the terminal it starts, so all moves are relative. Its corner is the
 * terminal's saved cursor, which a signal handler can go back to from anywhere.
 */
class InlineViewport implements Viewport {
  top = 0;
  readonly keepsLastFrame = true;
  readonly #parts: ViewportParts;
  readonly #painter: Painter;
  readonly #strategy: ResizeStrategy;
  /** Whether the terminal is the one that the strategy is for. It is asked at the first resize. */
  #isIdentified: boolean | undefined;
  #wantedLines: number;
  #terminal: Size;
  /** How many lines it has on the terminal, and how many of those still show what the painter says. */
  #lines = 0;
  #keptLines = 0;
  #hasAskedForTop = false;
  /** Whether a resize has erased it, and no frame has followed. */
  #isErased = false;

  constructor(parts: ViewportParts, lines: number, terminal: Size) {
    this.#terminal = { lines: terminal.lines, cols: terminal.cols };
    this.#parts = parts;
    this.#painter = parts.display.painter;
    this.#painter.cursor.isRelative = true;
    this.#wantedLines = lines;
    this.#strategy = strategyFor(this.#painter.capabilities.product);
  }

  get exitSequence(): string {
    return sequences.RESTORE_CURSOR + this.#below(this.#usedLines());
  }

  /** Goes from the corner to below the lines that stay, and undoes all wraps. */
  #below(kept: number): string {
    const { markWraps, unmarkWraps } = this.#strategy;
    return sequences.linesDown(kept) + (markWraps ? sequences.ERASE_FROM_ROW : "") +
      (unmarkWraps?.(kept) ?? "");
  }

  get suspendSequence(): string {
    return sequences.RESTORE_CURSOR + sequences.ERASE_FROM_ROW;
  }

  get resumeSequence(): string {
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
    const { output, cols, capabilities } = this.#painter;
    output.text(sequences.PLAIN_RENDITION + (this.#strategy.freshLine ?? freshLine)(cols));
    // The line may be marked as the continuation of an unfinished one, and a new line is not.
    if (capabilities.editsLines) output.text(sequences.DELETE_LINE + sequences.insertLines(1));
    this.#reopen();
  }

  /**
   * Replaces the cursor's line and all below with new ones. Erasing would leave their wrap marks in
   * zellij and on Windows, and a widening would then join lines, the user's among them.
   */
  #replaceLines(): void {
    const { output, capabilities } = this.#painter;
    output.text(sequences.ERASE_FROM_ROW);
    if (capabilities.editsLines) output.text(sequences.insertLines(this.#terminal.lines));
  }

  /** Takes the lines from the cursor's on. */
  #reopen(): void {
    const { output, cursor } = this.#painter;
    output.text(this.resumeSequence);
    cursor.y = cursor.x = 0;
    this.#lines = this.#keptLines = this.#painter.lines;
    this.#hasAskedForTop = false;
  }

  resume(stop: Stop): void {
    if (stop === "sudden") return this.open();
    this.findCursor();
    this.#reopen();
  }

  close(): void {
    const { display } = this.#parts;
    if (display.needsClearing || this.#keptLines !== this.#lines) display.paint(this);
    const painter = this.#painter;
    const kept = this.#usedLines();
    painter.pen.reset();
    // Blanks may have a colour, where the program has not asked for the terminal's own.
    this.#eraseLines(kept, painter.lines);
    painter.moveTo(0, 0);
    painter.output.text(this.#below(kept));
    painter.forgetCursor();
  }

  pause(): void {
    const painter = this.#painter;
    painter.pen.reset();
    painter.moveTo(0, 0);
    painter.output.text(sequences.ERASE_FROM_ROW);
    painter.forgetCursor();
  }

  /** Prints lines where the viewport is, and takes the lines below them. */
  readonly print = (text: string): void => {
    const { output } = this.#painter;
    this.pause();
    output.text(text);
    if (/[^\P{Cc}\t\r\n]/u.test(text)) {
      this.#painter.makePlain();
      output.text(this.#parts.modes.cursorAgain());
    }
    this.#reopen();
  };

  /** Erases lines that the painter may no longer have. */
  #eraseLines(from: number, to: number): void {
    const painter = this.#painter;
    if (from >= to) return;
    painter.moveTo(0, 0);
    const erasing = sequences.ERASE_LINE_END + sequences.ONE_DOWN;
    painter.output.text(
      sequences.ONE_DOWN.repeat(from) + erasing.repeat(to - from) + sequences.RESTORE_CURSOR,
    );
    painter.pen.reset();
  }

  beforeModes(): void {
    const { modes, keyboard } = this.#parts;
    // st takes the sequence that saves a mode for the one that saves the cursor.
    this.#painter.moveTo(0, 0);
    if (modes.mouse === "off" || this.#hasAskedForTop) return;
    this.#hasAskedForTop = true;
    keyboard.expect({
      request: sequences.ASK_POSITION,
      ending: "R",
      fits: (answer) => answer.kind === "position" && answer.x === 0,
      settle: (answer) => this.top = answer?.kind === "position" ? answer.y : this.top,
    });
    this.#painter.output.text(sequences.ASK_POSITION);
  }

  findCursor(): void {
    const { output, cursor } = this.#painter;
    output.text(sequences.RESTORE_CURSOR);
    cursor.y = cursor.x = 0;
  }

  clear(style: number): void {
    const painter = this.#painter;
    this.#isErased = false;
    this.#followHeight();
    this.#markWraps(0);
    for (let y = painter.lines - 1; y >= 0; y--) painter.erase(y, 0, painter.cols, style);
  }

  /** Returns whether row `y` may have been overwritten. */
  #markWraps(y: number): boolean {
    const painter = this.#painter;
    if (!this.#strategy.markWraps || y >= painter.lines - 1 || painter.cols <= 2) return false;
    painter.moveTo(y, 0);
    this.#strategy.markWraps(painter, y, this.#terminal.lines);
    return true;
  }

  /** It never scrolls, which would reach the terminal's other lines. */
  prepare(): void {
    const painter = this.#painter;
    const kept = this.#keptLines;
    const { display } = this.#parts;
    this.#followHeight();
    if (this.#markWraps(kept - 1)) display.distrust(kept - 1, 0, painter.cols);
    for (let y = kept; y < painter.lines; y++) {
      painter.erase(y, 0, painter.cols, 0);
      display.virtual.changes.mark(y, 0, painter.cols);
    }
    this.#strategy.beforeFrame?.(display);
  }

  /** Gives up lines at the bottom, or takes more. Those that stay are left as they are. */
  #followHeight(): void {
    const painter = this.#painter;
    const { lines, output } = painter;
    if (lines !== this.#lines) painter.pen.reset();
    if (lines < this.#lines) this.#eraseLines(lines, this.#lines);
    if (lines > this.#lines) {
      painter.moveTo(this.#lines - 1, 0);
      output.text(sequences.linesDown(lines - this.#lines) + sequences.linesUp(lines - 1));
      output.text(sequences.SAVE_CURSOR);
      painter.cursor.y = 0;
      this.#hasAskedForTop = false;
      this.beforeModes();
    }
    this.#lines = this.#keptLines = lines;
  }

  finish(): void {
    const { display, modes } = this.#parts;
    // After a resize, the first line is the easiest to find again.
    if (!modes.isCursorWanted && display.leavesCursor) this.#painter.moveTo(0, 0);
    else display.placeCursor();
  }

  resize(size: Size, by: "terminal" | "program", isShown: boolean): boolean {
    const painter = this.#painter;
    const { cols } = size;
    // With no tty to ask, a program tells of the terminal's new size by a change of the width.
    const isTerminals = by === "terminal" || (!this.#parts.device.tty && cols !== painter.cols);
    if (isTerminals) this.#terminal = { lines: size.lines, cols };
    else this.#wantedLines = size.lines;
    const lines = Math.min(this.#wantedLines, this.#terminal.lines);
    const startsOver = by === "terminal" || cols !== painter.cols;
    // Further resizes before the next frame find nothing on the terminal to erase.
    const erases = isShown && startsOver && !this.#isErased;
    if (erases) this.#findCorner();
    this.#keptLines = Math.min(this.#keptLines, lines);
    if (lines !== painter.lines || cols !== painter.cols) {
      this.#parts.display.resize(lines, cols, startsOver);
      this.#parts.display.followSize();
    }
    if (erases) this.#reopen();
    this.#isErased ||= erases;
    return isShown && startsOver;
  }

  /** Goes to its corner after a resize, and erases the old picture. */
  #findCorner(): void {
    const painter = this.#painter;
    const { corner } = this.#strategy;
    if (corner && this.#isIdentified === undefined) {
      const model = askForModel(this.#parts);
      this.#isIdentified = model === null
        ? painter.capabilities.isProductCertain
        : corner.model.test(model);
    }
    // The terminal may have been widened again since the resize that is being handled.
    const cols = Math.max(this.#terminal.cols, this.#parts.device.tty?.size()?.cols ?? 0);
    painter.output.text(this.#isIdentified ? corner!.find(painter, cols) : upByOldRows(painter));
    painter.pen.reset();
    painter.output.text("\r");
    this.#replaceLines();
  }
}
