// Where a text view is: how far it has panned, which line is selected, and whether it follows the end.
import type { LineKeys, Moves } from "./line_keys.ts";
import { limitPan } from "./pan.ts";
import type { Position, Scroller } from "./scroller.ts";
import type { Match, Search } from "./search.ts";

export class Navigation {
  /** The first column in view. */
  left = 0;
  selected: number | null = null;
  follows = false;
  /** Whether reaching the end turns following on. */
  followsAtEnd = false;
  /** Whether the program has turned following off, so that only a move can turn it on again. */
  #wasStopped = false;
  /** Whether the view has yet to scroll to the selected line. */
  #mustReveal = false;
  /** Whether the lines were replaced, or the size changed, since the pan was last checked. */
  #mustCheckPan = false;
  /** Whether a match was found before the first drawing, and the view has not moved since. */
  #mustShowMatch = false;
  /** The keys of the lines, if the program names them. */
  keys: LineKeys | null = null;
  /** Tells whether a drag is going on, during which a view that follows stands still. */
  isHeld: () => boolean = () => false;
  readonly #scroller: Scroller;
  readonly #search: Search;

  constructor(scroller: Scroller, search: Search) {
    this.#scroller = scroller;
    this.#search = search;
  }

  /** Until the first drawing, nothing tells how far is far enough. */
  get #hasSize(): boolean {
    return this.#scroller.cols !== Infinity;
  }

  /** Brings the position up to date with the lines, the size and the selection. */
  settle(): void {
    const scroller = this.#scroller;
    const goesToEnd = this.follows && !this.isHeld();
    if (this.selected !== null) {
      this.selected = scroller.clamp(goesToEnd ? Infinity : this.selected);
    }
    if (goesToEnd) scroller.top = scroller.lastTop;
    this.#limit();
    if (!this.follows && this.#mustReveal && this.#hasSize) {
      if (this.selected !== null) this.#reveal(this.selected);
      this.#mustReveal = false;
    }
    if (this.#mustCheckPan && this.left > 0 && this.#hasSize) this.pan(0);
    this.#mustCheckPan = false;
    this.noteKey();
  }

  /** Keeps the view within the text, and returns whether the end is in view. */
  #limit(): boolean {
    const scroller = this.#scroller;
    const { first, end } = scroller.buffer;
    if (scroller.top.line < first) scroller.top = { line: first, offset: 0 };
    if (scroller.top.line + scroller.lines < end) return false;
    const { lastTop } = scroller;
    const order = scroller.compare(scroller.top, lastTop);
    if (order > 0) scroller.top = lastTop;
    return order >= 0;
  }

  /** Scrolls as little as brings a line into view, or as fills the view with it. */
  #reveal(line: number): void {
    const scroller = this.#scroller;
    const [highest, lowest] = scroller.topsFor(line);
    if (scroller.compare(scroller.top, highest) < 0) scroller.top = highest;
    if (scroller.compare(scroller.top, lowest) > 0) scroller.top = lowest;
  }

  /** Takes the selected line's key. A list that follows selects its last line whatever that is. */
  noteKey(): void {
    const { first, end } = this.#scroller.buffer;
    this.keys?.noteSelected(end > first && !this.follows ? this.selected : null);
  }

  setSize(lines: number, cols: number): void {
    const scroller = this.#scroller;
    if (lines === scroller.lines && cols === scroller.cols) return this.settle();
    const isFirst = !this.#hasSize;
    if (isFirst) this.#mustCheckPan = false;
    Object.assign(scroller, { lines, cols });
    this.noteNewLayout();
    if (!isFirst) return this.#noteChange();
    const match = this.#mustShowMatch && !this.follows && this.#search.match;
    this.settle();
    if (match) this.showMatch(match);
  }

  noteNewLayout(): void {
    this.#mustReveal = true;
  }

  noteWrite(hasCleared: boolean): void {
    if (hasCleared && !this.#wasStopped) this.#noteMove(true);
    if (this.keys) this.settle();
  }

  /**
   * Call this when all the lines have been replaced, and each index has a number so much higher.
   *
   * @param moves Where the lines with keys have gone.
   */
  renumber(shift: number, moves: Moves | undefined): void {
    const [scroller, search] = [this.#scroller, this.#search];
    if (this.selected !== null) this.selected = moves?.of(this.selected) ?? this.selected + shift;
    shift += moves?.distance ?? 0;
    scroller.top = { line: scroller.clamp(scroller.top.line + shift), offset: scroller.top.offset };
    const { match } = search;
    const isKept = match && scroller.clamp(match.line + shift) === match.line + shift;
    search.match = isKept ? { ...match, line: match.line + shift } : null;
    this.noteNewLayout();
    this.#noteChange();
  }

  /** Checks after new content or a new size what a key would have checked. */
  #noteChange(): void {
    const [scroller, { match }] = [this.#scroller, this.#search];
    this.#mustCheckPan = true;
    this.settle();
    if (this.follows || !this.followsAtEnd || this.#wasStopped || (match && scroller.has(match))) {
      return;
    }
    // In a list the user has chosen a line, which may only happen to be the last one now.
    const { first, end } = scroller.buffer;
    this.#noteMove(this.selected === null ? this.#limit() : first === end);
  }

  #noteMove(isAtEnd: boolean): void {
    this.follows = isAtEnd && (this.follows || this.followsAtEnd);
    this.#wasStopped = this.#mustShowMatch = false;
  }

  setFollows(on: boolean): void {
    this.settle();
    this.follows = on;
    this.#wasStopped = !on;
    this.noteKey();
  }

  /** A newly selected line is shown from its start, also if it is taller than the view. */
  select(line: number | null): void {
    const scroller = this.#scroller;
    this.settle();
    if (line !== null) {
      line = scroller.clamp(line);
      if (line !== this.selected && line <= scroller.top.line && this.#hasSize) {
        scroller.top = { line, offset: 0 };
      }
      this.#noteMove(line >= scroller.buffer.end - 1);
    }
    this.selected = line;
    this.#mustReveal = true;
    this.noteKey();
  }

  /**
   * Runs a function that selects a line for a key or the wheel. The view then moves on from where it
   * was, so going up enters a tall line at its end.
   */
  moveSelection(select: () => void): void {
    const { top } = this.#scroller;
    select();
    this.#scroller.top = top;
  }

  /** Takes a view that follows back to where the user has seen it, when the mouse begins to hold it. */
  holdAt(top: Position): void {
    if (this.follows && this.isHeld()) this.#scroller.top = top;
  }

  scroll(rows: number): void {
    this.settle();
    this.scrollTo(this.#scroller.step(this.#scroller.top, rows));
  }

  /** A list's selection moves as far as keeps it in view. */
  scrollTo(top: Position): void {
    const scroller = this.#scroller;
    scroller.top = top;
    this.#noteMove(this.#limit());
    if (this.selected === null || !this.#hasSize) return;
    this.selected = Math.max(Math.min(this.selected, scroller.bottom.line), scroller.top.line);
    this.#mustReveal = false;
    this.noteKey();
  }

  /** Scrolls within a selected line that is taller than the view. False if there is no more of it that way. */
  scrollWithinSelected(rows: number): boolean {
    const scroller = this.#scroller;
    const [highest, lowest] = scroller.topsFor(this.selected!);
    const edge = rows > 0 ? lowest : highest;
    const isTall = highest.line === this.selected && scroller.compare(highest, lowest) < 0;
    if (!isTall || !(scroller.compare(edge, scroller.top) * rows > 0)) return false;
    const top = scroller.step(scroller.top, rows);
    this.scrollTo(scroller.compare(top, edge) * rows > 0 ? edge : top);
    return true;
  }

  setLeft(column: number): void {
    this.left = Math.max(column, 0);
    this.#mustCheckPan = this.#mustShowMatch = false;
  }

  /** Pans, but not past the end of the widest line in view. Returns whether lines can be panned. */
  pan(distance: number): boolean {
    const scroller = this.#scroller;
    if (scroller.wraps) return false;
    let widest = 0;
    for (let line = scroller.top.line, last = scroller.bottom.line; line <= last; line++) {
      widest = Math.max(widest, scroller.get(line).line.text.width);
    }
    this.setLeft(limitPan(this.left + distance, widest - scroller.cols));
    return true;
  }

  showMatch(match: Match): void {
    const scroller = this.#scroller;
    if (!scroller.has(match)) this.scrollTo(match);
    if (this.selected !== null) this.selected = match.line;
    this.#mustReveal = this.follows = false;
    this.noteKey();
    if (!scroller.wraps) this.#panToMatch(match);
    this.#mustShowMatch = !this.#hasSize;
  }

  #panToMatch(match: Match): void {
    const scroller = this.#scroller;
    const [{ cols }, { text }] = [scroller, scroller.get(match.line).line];
    const [from, to] = [match.offset, match.end].map((offset) => text.columnOf(offset));
    if (from >= this.left && to <= this.left + cols) return;
    this.setLeft(to <= cols ? 0 : from - (to - from < cols / 2 ? cols >> 2 : 0));
  }
}
