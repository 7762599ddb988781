// How an inline screen finds its first row again after the terminal has rewrapped its lines.
//
// A leftover copy of the screen is a blemish, and an erased line of the user's is a loss. So the
// default cannot go too far up, and any other way up is taken only on a terminal that is identified.
// Variables can be inherited, so at the first resize the terminal is also asked which one it is (DA2).
// Where the answer cannot be waited for, as without FFI, only tmux and kitty keep their strategy, and
// only if no other terminal's variable is set.
import type { Row } from "../cells/row.ts";
import type { Product } from "../render/capabilities.ts";
import { UNKNOWN } from "../render/cursor.ts";
import type { Display } from "../render/display.ts";
import * as sequences from "../render/output_sequences.ts";
import type { Painter } from "../render/painter.ts";
import { SPACE, STALE, TAIL, UNCERTAIN_WIDTH } from "../text/glyph.ts";

/** What an inline screen does about resizes on one kind of terminal. The default does none of it. */
export interface ResizeStrategy {
  /** A better way to the first row than {@linkcode upByOldRows}. */
  readonly corner?: {
    /** Matches the answer to DA2 of the terminal on which it is right. */
    readonly model: RegExp;
    /** The sequence that leads there, on a terminal that now has `cols` columns. */
    find(painter: Painter, cols: number): string;
  };
  /** A better way to a fresh line than {@linkcode freshLine}. */
  freshLine?(cols: number): string;
  /** Marks lines as wrapped, from row `y` down. It may overwrite those rows. */
  markWraps?(painter: Painter, y: number, terminalLines: number): void;
  /** The sequence that removes those marks from `count` lines above the cursor. */
  unmarkWraps?(count: number): string;
  /** Runs before the rows of each frame that does not start by clearing. */
  beforeFrame?(display: Display): void;
}

/** Goes to the next line if the cursor's has text: a line's worth of spaces wraps only then. */
export function freshLine(cols: number): string {
  return " ".repeat(cols) + "\r";
}

/** Rewrapping only adds rows to lines that are not marked as wrapped, so this is never too far. */
export function upByOldRows({ cursor }: Painter): string {
  return sequences.linesUp(cursor.y === UNKNOWN ? 0 : cursor.y);
}

/** Tells whether a terminal counts a blank in this style as text. */
type BlankTest = (style: number) => boolean;

/** The last column of a row that has text, or 0. */
function lastUsed(row: Row, cols: number, isText: BlankTest = () => false): number {
  let end = cols - 1;
  while (end > 0 && (row.glyphAt(end) & ~STALE) === SPACE && !isText(row.styleAt(end))) end--;
  return end;
}

/** In which of its new rows a column ends up. A wide character goes to the next row whole. */
function pieceOf(row: Row, x: number, cols: number): number {
  let piece = 0;
  for (let start = 0; start + cols <= x; piece++) {
    let end = start + cols;
    while ((row.glyphAt(end) & (TAIL | UNCERTAIN_WIDTH)) === TAIL && end > start + 1) end--;
    start = end;
  }
  return piece;
}

/** How many rows lie above a cell, on a terminal that has rewrapped to `cols` columns. */
function rowsAbove(
  painter: Painter,
  { y, x }: { y: number; x: number },
  cols: number,
  isText?: BlankTest,
): number {
  return painter.shown.slice(0, y + 1).reduce((count, row, i) => {
    const end = lastUsed(row, painter.cols, isText);
    return count + pieceOf(row, i === y ? Math.min(Math.max(x, 0), end) : end, cols);
  }, y);
}

/** A wide blank that does not fit in the last column wraps, and leaves its line empty. */
const EMPTY_WRAP = `${sequences.LAST_COLUMN}\u3000`;

/** Without background colour erase, a blank that shows is written as a space. */
function isWritten({ pen }: Painter): BlankTest {
  return (style) => !pen.canErase(style);
}

const TMUX: ResizeStrategy = {
  corner: {
    model: /^84;/,
    find: (painter, cols) =>
      sequences.linesUp(rowsAbove(painter, painter.cursor, cols, isWritten(painter))),
  },

  // tmux keeps the blank lines at its bottom when it rewraps, and pushes lines off the top instead,
  // where nothing can erase them. But it drops blank lines that are marked as wrapped. This makes
  // such lines, and pushes them below the screen until they fill the terminal.
  markWraps(painter, y, terminalLines): void {
    const { lines } = painter;
    if (y > 0 || !painter.isUtf8) return;
    const block = `${EMPTY_WRAP}\r  `.repeat(lines - 1) + sequences.RESTORE_CURSOR +
      sequences.insertLines(lines);
    const count = Math.ceil((terminalLines - lines) / lines);
    painter.output.text(sequences.ERASE_FROM_ROW + block.repeat(count));
    painter.pen.reset();
  },

  // tmux rewraps a line up to the last cell that was ever written or moved, until the line is erased
  // as a whole.
  beforeFrame({ painter, virtual }): void {
    const { changes, rows, cols } = virtual;
    const endOf = (row: Row): number => lastUsed(row, cols, isWritten(painter));
    painter.mayShift = false;
    for (let y = changes.top; y < changes.bottom; y++) {
      if (!changes.has(y) || endOf(rows[y]) >= endOf(painter.shown[y])) continue;
      painter.erase(y, 0, cols, 0);
      changes.mark(y, 0, cols);
    }
  },
};

const KITTY: ResizeStrategy = {
  corner: {
    model: /^1;4\d{3};/,
    // kitty moves the saved cursor with its text, but 0.26 does not when rewrapping pushes lines off
    // the top. The text then ends on the last row, where a move down stops.
    find(painter, cols): string {
      const y = painter.shown.findLastIndex((row) => lastUsed(row, painter.cols) > 0);
      const rows = y < 0 ? 0 : rowsAbove(painter, { y, x: Infinity }, cols);
      return sequences.RESTORE_CURSOR + sequences.ONE_DOWN.repeat(rows) + sequences.linesUp(rows);
    },
  },
};

const VTE: ResizeStrategy = {
  // VTE moves the saved cursor with its text.
  corner: { model: /^6[15];\d{4};1$/, find: () => sequences.RESTORE_CURSOR },

  // VTE keeps the end of the cursor's line in its row, and pushes lines off the top for all that
  // grows above it. This makes one wrapped line of the screen and the blank lines below, whose end
  // shrinks to make room. It never scrolls.
  markWraps(painter, y, terminalLines): void {
    if (!painter.isUtf8) return;
    const aboveLast = sequences.ONE_DOWN + sequences.linesUp(1);
    painter.output.text((aboveLast + EMPTY_WRAP).repeat(terminalLines - y - 1));
    painter.forgetCursor();
  },

  // Inserting a line parts it from the one above.
  unmarkWraps(count): string {
    const part = sequences.insertLines(1) + sequences.DELETE_LINE;
    return sequences.linesUp(count) + (sequences.ONE_DOWN + part).repeat(count);
  },
};

const KONSOLE: ResizeStrategy = {
  corner: {
    model: /^[01];115;0$/,
    // Konsole keeps the cursor in the first row of its line.
    find: (painter, cols) =>
      sequences.linesUp(rowsAbove(painter, { y: painter.cursor.y, x: 0 }, cols)),
  },

  // Konsole keeps the wrap mark on the user's unfinished line, and would join the screen to it. So
  // this erases the mark of a wrap that always happens, and makes the conditional one a line lower.
  freshLine: (cols) =>
    " ".repeat(cols + 1) + sequences.ONE_UP + sequences.ERASE_LINE_END + sequences.ONE_DOWN + "\b" +
    freshLine(cols) + sequences.ONE_UP,
};

const XTERM_JS: ResizeStrategy = {
  // xterm.js does not rewrap the line that has the cursor, so this makes the screen one wrapped line.
  // The line feeds that end the screen part it again.
  markWraps(painter, y): void {
    const wrap = `${sequences.LAST_COLUMN}  ${sequences.linesUp(1)} ${sequences.ERASE_LINE_END}`;
    painter.output.text((wrap + sequences.ONE_DOWN).repeat(painter.lines - y - 1));
    painter.keepsWraps = true;
    painter.cursor.y = painter.lines - 1;
    painter.cursor.x = UNKNOWN;
  },
};

const STRATEGIES: Record<Product, ResizeStrategy> = {
  tmux: TMUX,
  kitty: KITTY,
  vte: VTE,
  konsole: KONSOLE,
  vscode: XTERM_JS,
};

export function strategyFor(product: Product | null): ResizeStrategy {
  return product ? STRATEGIES[product] : {};
}
