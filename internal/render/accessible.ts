// The mode for screen readers. Some readers speak the cursor's line when the cursor moves, and others
// speak the bytes that are written. So the cursor goes to what is current, and text is sent in whole
// phrases, each of them once.
import { A_ALTCHARSET, A_REVERSE, A_STANDOUT } from "../../attributes.ts";
import type { Rectangle } from "../cells/lane.ts";
import type { Row } from "../cells/row.ts";
import { plainStyle, restyle } from "../text/decoration.ts";
import { CLUSTER, PAYLOAD, SPACE, STALE, textOf } from "../text/glyph.ts";
import { shownGlyph } from "../text/symbols.ts";
import { backgroundStyleOf } from "./diff_scroll.ts";
import { updateRow } from "./diff_row.ts";
import type { Painter } from "./painter.ts";
import type { VirtualScreen } from "./virtual_screen.ts";

const NO_BREAK_SPACE = 0xa0;
/** For so many milliseconds after a key, further frames still count as its answer. */
const ANSWER_TIME = 50;

type Cell = [y: number, x: number];

/** The row or the field that the user is on. */
export interface CurrentItem {
  cursor: Cell;
  /** Whether the cursor is one that the user types at. */
  isCaret: boolean;
  /** The cells to send again with the next frame, because the user has just come to them. */
  toSay: Rectangle | null;
}

function isLine(glyph: number, style: number): boolean {
  const shown = shownGlyph(glyph, style);
  const point = shown & CLUSTER ? textOf(shown).charCodeAt(0) : shown & PAYLOAD;
  return point >= 0x2500 && point <= 0x257f;
}

function isBlank(row: Row, x: number): boolean {
  const glyph = row.glyphAt(x) & ~STALE;
  return glyph === SPACE || glyph === NO_BREAK_SPACE;
}

function isReversed(row: Row, x: number): boolean {
  return (plainStyle(row.styleAt(x)) & (A_REVERSE | A_STANDOUT)) !== 0;
}

/** The phrases of a row. Two blanks end one. */
function phrasesOf(row: Row, cols: number): [from: number, to: number][] {
  const phrases: [number, number][] = [];
  for (let x = 0; x < cols; x++) {
    if (isBlank(row, x)) continue;
    const last = phrases.at(-1);
    if (last && x - last[1] < 2) last[1] = x + 1;
    else phrases.push([x, x + 1]);
  }
  return phrases;
}

/** A no-break space looks like a space, so the terminal keeps one until the text after it changes. */
function keepNoBreakSpaces(row: Row, shown: Row, cols: number): void {
  for (let x = 0; x < cols; x++) {
    if (shown.glyphAt(x) !== NO_BREAK_SPACE || row.glyphAt(x) !== SPACE) continue;
    if (x + 1 < cols && row.glyphAt(x + 1) === shown.glyphAt(x + 1)) {
      row.put(x, NO_BREAK_SPACE, row.styleAt(x));
    }
  }
}

/**
 * After Tab or Enter, Orca speaks no line, but only the text between the first and the last character that
 * has changed. So the blanks on both sides of an item become no-break spaces, or spaces again.
 */
function swapBlanksAround(row: Row, { left, right }: Rectangle, cols: number): void {
  const phrases = phrasesOf(row, cols).filter(([from, to]) => to > left && from < right);
  if (phrases.length === 0) return;
  for (const x of [Math.max(phrases[0][0], left) - 1, Math.min(phrases.at(-1)![1], right)]) {
    if (x < 0 || x >= cols - 1 || !isBlank(row, x)) continue;
    row.put(x, row.glyphAt(x) === SPACE ? NO_BREAK_SPACE : SPACE, row.styleAt(x));
  }
}

/** Whether some columns have new text, or have lost some, other than by typing in the columns `typed`. */
function hasNews(row: Row, shown: Row, from: number, to: number, typed: [number, number]): boolean {
  for (let x = from; x < to; x++) {
    if (row.cells[x] === shown.cells[x]) continue;
    const isNews = isBlank(row, x)
      ? x < typed[0] && !isBlank(shown, x)
      : x < typed[0] || x >= typed[1];
    if (isNews) return true;
  }
  return false;
}

/** A text that is equal for rows that look alike. */
function keyOf(row: Row, cols: number): string {
  const cells = [];
  for (let x = 0; x < cols; x++) {
    cells.push(row.glyphAt(x) === NO_BREAK_SPACE ? SPACE : row.glyphAt(x), row.styleAt(x));
  }
  return cells.join();
}

/**
 * The scroll that saves writing the most rows, if any saves one: wanted rows `top` up to `bottom` are taken
 * from `count` rows further down. Rows are given by numbers that are equal for equal rows.
 *
 * @param wanted A row with no text is null, since erasing says nothing.
 */
function bestScroll(
  wanted: (number | null)[],
  shown: number[],
): { top: number; bottom: number; count: number } | null {
  const lines = wanted.length;
  const costOf = (y: number, id?: number): number => Number(wanted[y] !== null && wanted[y] !== id);
  let best = null;
  let bestGain = 0;
  for (let count = 1 - lines; count < lines; count++) {
    let [top, gain] = [Math.max(-count, 0), 0];
    for (let y = top; y < Math.min(lines, lines - count); y++) {
      gain += costOf(y, shown[y]) - costOf(y, shown[y + count]);
      // The rows that the scroll leaves blank have to be written, also those that were right.
      const [first, end] = count > 0 ? [y + 1, y + 1 + count] : [top + count, top];
      let net = gain;
      for (let open = first; open < end && net > 0; open++) {
        net -= costOf(open) - costOf(open, shown[open]);
      }
      if (net > bestGain) [best, bestGain] = [{ top, bottom: y + 1, count }, net];
      if (gain <= 0) [top, gain] = [y + 1, 0];
    }
  }
  return best;
}

export class AccessibleOutput {
  /** Whether a key has been read since the last frame. */
  answersKey = false;
  #keyAt = -Infinity;
  #answersTab = false;
  readonly #painter: Painter;
  /** Where the program had its cursor in the last frame. */
  #programCursor: Cell = [-1, -1];
  /** Where the last frame has left the cursor. */
  #cursor: Cell = [-1, -1];
  /** The start of the text in reverse video that the cursor is on, as in a classic menu. */
  #menuItem: { y: number; x: number; indent: number } | null = null;

  constructor(painter: Painter) {
    this.#painter = painter;
  }

  noteKey(isTabOrEnter: boolean): void {
    this.#answersTab = isTabOrEnter;
    this.answersKey = true;
    this.#keyAt = performance.now();
  }

  /** Whether a frame must not wait for its turn, because a reader looks at the screen soon after a key. */
  get isUrgent(): boolean {
    return this.answersKey || performance.now() - this.#keyAt < ANSWER_TIME;
  }

  /** Where the cursor goes if no view has a current item. */
  get menuCursor(): Cell | null {
    const item = this.#menuItem;
    return item && [item.y, item.x + item.indent];
  }

  /**
   * Call this first in a frame, while the painter still has the last one.
   *
   * @param isCursorWanted Whether the program shows its cursor.
   */
  begin(virtual: VirtualScreen, isCursorWanted: boolean): void {
    const { changes, rows, cols, cursorY, cursorX } = virtual;
    const turned: Cell[] = [];
    for (let y = changes.top; y < changes.bottom; y++) {
      if (!changes.has(y)) continue;
      this.#blankLines(rows[y], cols);
      keepNoBreakSpaces(rows[y], this.#painter.shown[y], cols);
      const x = this.#newlyReversed(rows[y], this.#painter.shown[y], cols);
      if (x >= 0) turned.push([y, x]);
    }
    const hasMoved = isCursorWanted &&
      (cursorY !== this.#programCursor[0] || cursorX !== this.#programCursor[1]);
    this.#programCursor = [cursorY, cursorX];
    // A cursor that the program shows and moves is where the user types.
    if (turned.length === 1 && !(hasMoved && virtual.isCursorPlaced)) {
      this.#menuItem = { y: turned[0][0], x: turned[0][1], indent: 0 };
    } else this.#keepMenuItem(virtual, hasMoved);
  }

  #blankLines(row: Row, cols: number): void {
    for (let x = 0; x < cols; x++) {
      const style = row.styleAt(x);
      if (!isLine(row.glyphAt(x), style)) continue;
      // With a plain blank in the last column, Orca repeats the row whenever another one changes.
      const blank = x === cols - 1 && this.#painter.isUtf8 ? NO_BREAK_SPACE : SPACE;
      row.put(x, blank, restyle(plainStyle(style) & ~A_ALTCHARSET, style));
    }
  }

  /** Where the first run of reverse video starts that has grown into a row, or -1. */
  #newlyReversed(row: Row, shown: Row, cols: number): number {
    let x = 0;
    while (x < cols && !(isReversed(row, x) && !isReversed(shown, x))) x++;
    if (x === cols) return -1;
    // A run that only grows, as a bar of progress does, is no new item.
    return x > 0 && isReversed(row, x - 1) ? -1 : x;
  }

  #keepMenuItem({ rows, lines, cols }: VirtualScreen, hasCursorMoved: boolean): void {
    const item = this.#menuItem;
    if (!item || item.y >= lines || item.x >= cols || !isReversed(rows[item.y], item.x)) {
      this.#menuItem = null;
      return;
    }
    const [row, shown] = [rows[item.y], this.#painter.shown[item.y]];
    let hasChanged = false;
    for (let x = item.x; x < cols && isReversed(row, x); x++) {
      hasChanged ||= row.glyphAt(x) !== (shown.glyphAt(x) & ~STALE);
    }
    // Orca is silent when a menu scrolls under a cursor that stays.
    if (hasChanged && this.answersKey) item.indent = item.x + 1 < cols ? 1 - item.indent : 0;
    else if (hasCursorMoved) this.#menuItem = null;
  }

  /** Scrolls the rows that have moved, however few bytes that saves, so that only new ones are written. */
  scrollMovedRows(virtual: VirtualScreen): void {
    const { changes, rows, cols } = virtual;
    if (changes.bottom - changes.top < 2) return;
    const ids = new Map<string, number>();
    const idOf = (row: Row): number => {
      const key = keyOf(row, cols);
      if (!ids.has(key)) ids.set(key, ids.size);
      return ids.get(key)!;
    };
    const wanted = rows.map((row) => phrasesOf(row, cols).length > 0 ? idOf(row) : null);
    const best = bestScroll(wanted, this.#painter.shown.map(idOf));
    if (!best) return;
    const { top, bottom, count } = best;
    const band = [Math.min(top, top + count), Math.max(bottom, bottom + count)] as const;
    this.#painter.scroll(...band, count, backgroundStyleOf(rows[band[0]], cols));
    changes.markRows(...band, 0, cols);
  }

  /** Writes the rows that have changed, and an item that the user has come to. */
  paintRows(virtual: VirtualScreen, item: CurrentItem | null, cursor: Cell): void {
    const { changes, rows, lines, cols } = virtual;
    const painter = this.#painter;
    const isTyping = this.answersKey && (item?.isCaret ?? !this.#menuItem) &&
      cursor[0] === this.#cursor[0];
    const typed = [this.#cursor[1], cursor[1]].sort((a, b) => a - b);
    const toSay = item?.toSay ?? { top: 0, bottom: 0, left: 0, right: 0 };
    painter.mayShift = false;
    for (let y = 0; y < lines; y++) {
      const isItem = y >= toSay.top && y < toSay.bottom;
      if (!isItem && !changes.has(y)) continue;
      const [row, shown] = [rows[y], painter.shown[y]];
      if (isItem && this.answersKey && this.#answersTab && painter.isUtf8) {
        swapBlanksAround(row, toSay, cols);
      }
      const [typedFrom, typedTo] = isTyping && y === cursor[0] ? typed : [cols, cols];
      for (const [from, to] of phrasesOf(row, cols)) {
        const [first, end] = [Math.max(from - 2, 0), Math.min(to + 2, cols)];
        if (hasNews(row, shown, first, end, [typedFrom, typedTo])) painter.distrust(y, from, to);
        const [left, right] = [Math.max(from, toSay.left), Math.min(to, toSay.right)];
        if (isItem && left < right) {
          painter.distrust(y, row.startOfCharacter(left), row.boundaryFrom(right));
        }
      }
      updateRow(painter, y, row, 0, cols);
    }
    if (item) item.toSay = null;
    this.#cursor = cursor;
    this.answersKey = false;
  }
}
