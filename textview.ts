// Showing more text than fits.
import { BUTTON_SHIFT } from "./buttons.ts";
import type { InputEvent, MouseEvent } from "./events.ts";
import { toFlag, toInt, toIntOrInfinity, toText, wrongType } from "./internal/args.ts";
import { isClick } from "./internal/input/mouse.ts";
import { type Position, Scroller } from "./internal/views/scroller.ts";
import { afterChange } from "./internal/window/compose.ts";
import { drawRows } from "./internal/views/draw_rows.ts";
import { Placement } from "./internal/window/regions.ts";
import { sizedSurfaceOf } from "./internal/window/surface.ts";
import { ERR, OK, type Status, type Window } from "./types.ts";

/**
 * Options for a {@linkcode Textview}.
 *
 * @category Panes and text views
 */
export interface TextviewOptions {
  /** The lines to start with, as for {@linkcode Textview.replace}. */
  lines?: readonly string[];
  /**
   * Whether a line means what it does for {@linkcode waddansi}. Otherwise controls are spelled out.
   *
   * @default {false}
   */
  ansi?: boolean;
  /**
   * Whether long lines wrap, as by {@linkcode wcswrap}. Otherwise they are cut, and can be panned.
   *
   * @default {false}
   */
  wrap?: boolean;
  /**
   * Whether to keep the end in view. Scrolling up turns that off, and reaching the end turns it on
   * again.
   *
   * @default {false}
   */
  follow?: boolean;
  /** The most lines to keep. Older ones are dropped, which shifts the indices. */
  maxLines?: number;
  /** The index of the selected line, which makes the view a list. The default is null, for none. */
  selected?: number | null;
}

/** How far an arrow pans, and how far a step of the wheel scrolls. */
const [PAN_COLS, WHEEL_ROWS] = [8, 3];

/** An index or a count, where the infinities mean the ends. */
function toIndex(value: number): number {
  return toInt(Math.abs(value) === Infinity ? Math.sign(value) * Number.MAX_VALUE : value);
}

/** A pattern with the flag `g`, and with no state of the caller's. */
function searchFor(pattern: string | RegExp): RegExp {
  if (pattern instanceof RegExp) {
    return new RegExp(pattern, pattern.flags.replace(/[gy]/g, "") + "g");
  }
  return new RegExp(toText(pattern).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "g");
}

/**
 * Shows more text than fits: a log, a preview, a pager or a list. It has no window and no loop: give
 * it events, and have it draw itself. A frame costs the same for a text of any length.
 *
 * | Input                 | Scrolls               | In a list, moves the selection |
 * | --------------------- | --------------------- | ------------------------------ |
 * | Up, Down              | By a row              | By a line                      |
 * | PgUp, PgDn            | By the view's height  | By the view's height           |
 * | Home, End             | To an end             | To an end                      |
 * | The wheel             | By three rows         | By a line                      |
 * | A click               |                       | To that line                   |
 * | Left, Right           | Pans, unless it wraps |                                |
 *
 * @example Follow a log
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 2, cols: 6 });
 * const log = new curses.Textview({ ansi: true, wrap: true, follow: true });
 * log.write("start\n\x1b[32mall ");
 * log.write("done\x1b[m\n");
 * log.draw(curses.stdscr);
 * assertEquals(curses.snapshot(curses.stdscr), ["all   ", "done  "]);
 * ```
 *
 * @category Panes and text views
 */
export class Textview {
  readonly #scroller: Scroller;
  readonly #placement = new Placement();
  readonly #hasSequences: boolean;
  /** Whether it was made with `follow`. */
  #followsAtEnd = false;
  #follows = false;
  #left = 0;
  /** Lines have numbers here, which stay when old lines are dropped. Callers see indices. */
  #selected: number | null = null;
  /** Whether the view has yet to scroll to the selected line. */
  #mustReveal = false;
  #pattern: RegExp | null = null;
  #match: Position | null = null;
  /** The line of each row at the last drawing. */
  #shown: number[] = [];

  /**
   * Makes a text view.
   *
   * @throws A `RangeError` if `maxLines` is less than 1.
   */
  constructor(options: TextviewOptions = {}) {
    if (typeof options !== "object" || options === null) throw wrongType("options", options);
    const { lines = [], ansi = false, wrap = false, follow = false } = options;
    const { maxLines = Infinity, selected = null } = options;
    const limit = toIntOrInfinity(maxLines);
    if (!(limit >= 1)) throw new RangeError(`Cannot make a text view: maxLines is ${maxLines}`);
    this.#hasSequences = toFlag(ansi);
    this.#scroller = new Scroller(this.#hasSequences, limit);
    this.replace(lines);
    this.wrap = wrap;
    this.selected = selected;
    this.#follows = this.#followsAtEnd = toFlag(follow);
  }

  /** How many lines it has. */
  get length(): number {
    return this.#scroller.buffer.end - this.#first;
  }

  get #first(): number {
    return this.#scroller.buffer.first;
  }

  /** The index of the first line in view. In a list, setting it keeps the selection in view. */
  get top(): number {
    this.#settle();
    return this.#scroller.top.line - this.#first;
  }

  set top(index: number) {
    if (Number.isNaN(index = toIndex(index))) return;
    this.#scrollTo({ line: this.#scroller.clamp(this.#first + index), place: 0 });
  }

  /** The index of the last line in view, at the size of the last drawing. */
  get bottom(): number {
    this.#settle();
    return this.#scroller.bottom.line - this.#first;
  }

  /** The first column in view. It has no effect while lines wrap. */
  get left(): number {
    return this.#left;
  }

  set left(column: number) {
    if (!Number.isNaN(column = toIndex(column))) this.#left = Math.max(column, 0);
  }

  /** Whether long lines wrap. The view stays on the same text when it changes. */
  get wrap(): boolean {
    return this.#scroller.wraps;
  }

  set wrap(on: boolean) {
    this.#scroller.wraps = toFlag(on);
    this.#mustReveal = true;
  }

  /** Whether it keeps the end in view. A list then also selects its last line. */
  get follow(): boolean {
    return this.#follows;
  }

  set follow(on: boolean) {
    this.#settle();
    this.#follows = toFlag(on);
  }

  /** The index of the selected line, or null if it is no list. In an empty list it is 0. */
  get selected(): number | null {
    this.#settle();
    return this.#selected === null ? null : this.#selected - this.#first;
  }

  set selected(index: number | null) {
    if (index !== null && Number.isNaN(index = toIndex(index))) return;
    this.#settle();
    this.#selected = index === null ? null : this.#scroller.clamp(this.#first + index);
    this.#mustReveal = true;
    if (this.#selected !== null) this.#noteMove(this.#selected >= this.#scroller.buffer.end - 1);
  }

  /**
   * Appends a string, or the UTF-8 bytes of one stream, as they come. A character, a CRLF or an
   * escape sequence may be split between chunks, and colours carry over lines.
   */
  write(chunk: string | Uint8Array): void {
    if (typeof chunk !== "string" && !(chunk instanceof Uint8Array)) {
      throw wrongType("a string or bytes", chunk);
    }
    this.#scroller.write(chunk);
  }

  /**
   * Sets one line for each string, and keeps `top` and `selected` as far as there are such lines. No
   * colour carries over from one string to the next.
   */
  replace(lines: readonly string[]): void {
    if (!Array.isArray(lines)) throw wrongType("an array of lines", lines);
    for (const line of lines) toText(line);
    this.#settle();
    const [scroller, before] = [this.#scroller, this.#first];
    scroller.replace(lines);
    const renumber = (line: number): number => scroller.clamp(line - before + this.#first);
    scroller.top = { line: renumber(scroller.top.line), place: scroller.top.place };
    if (this.#selected !== null) this.#selected = renumber(this.#selected);
    this.#shown = this.#shown.map((line) => line - before + this.#first);
    this.#match &&= { line: renumber(this.#match.line), place: this.#match.place };
    this.#mustReveal = true;
  }

  /**
   * A line as plain text: as it was given, or with `ansi` what is shown of it. A negative index
   * counts from the end, and one that has no line gives undefined.
   */
  at(index: number): string | undefined {
    index = toInt(index);
    const line = this.#first + (index < 0 ? this.length + index : index);
    if (!(line >= this.#first && line < this.#scroller.buffer.end)) return undefined;
    return this.#hasSequences ? this.#scroller.peek(line).text : this.#scroller.buffer.get(line);
  }

  /** Scrolls down by so many rows, or up if that is negative. */
  scroll(rows: number): void {
    if (Number.isNaN(rows = toIndex(rows))) return;
    this.#settle();
    this.#scrollTo(this.#scroller.step(this.#scroller.top, rows));
  }

  /** Brings the position up to date with the lines, the size and the selection. */
  #settle(): void {
    const scroller = this.#scroller;
    if (this.#selected !== null) {
      this.#selected = scroller.clamp(this.#follows ? Infinity : this.#selected);
    }
    if (this.#follows) scroller.top = scroller.lastTop;
    scroller.limit();
    // Until the first drawing, nothing tells how far is far enough.
    if (this.#follows || !this.#mustReveal || scroller.cols === Infinity) return;
    if (this.#selected !== null) scroller.reveal(this.#selected);
    this.#mustReveal = false;
  }

  #scrollTo(top: Position): void {
    const scroller = this.#scroller;
    scroller.top = top;
    this.#noteMove(scroller.limit());
    if (this.#selected === null || scroller.cols === Infinity) return;
    this.#selected = Math.max(Math.min(this.#selected, scroller.bottom.line), scroller.top.line);
    this.#mustReveal = false;
  }

  #noteMove(isAtEnd: boolean): void {
    this.#follows = isAtEnd && (this.#follows || this.#followsAtEnd);
  }

  /**
   * Goes to the next match, or with a `step` of -1 to the previous one, round the end of the text.
   * It starts from the last match if that is in view, and otherwise from `top`. A list selects the
   * match's line. Matches in view are highlighted until `find(null)`.
   *
   * @returns The index of the match's line, or null if there is none.
   */
  find(pattern: string | RegExp | null, step: 1 | -1 = 1): number | null {
    const [scroller, direction] = [this.#scroller, toInt(step) < 0 ? -1 as const : 1 as const];
    const search = pattern === null || pattern === "" ? null : searchFor(pattern);
    const isSame = String(search) === String(this.#pattern);
    if (!isSame) this.#pattern = search;
    this.#settle();
    const last = this.#match && scroller.has(this.#match) ? this.#match : null;
    const { line, place } = last ?? scroller.top;
    // A new pattern may match where the last did, as while it is being typed.
    const start = last
      ? place + (isSame ? direction : 0)
      : direction < 0
      ? Infinity
      : this.wrap
      ? place
      : 0;
    const match = this.#match = this.#pattern &&
      scroller.find(this.#pattern, { line, place: start }, direction);
    if (!match) return null;
    if (!scroller.has(match)) this.#scrollTo(match);
    if (this.#selected !== null) {
      this.selected = match.line - this.#first;
      this.#mustReveal = false;
    }
    if (!this.wrap) this.#panTo(match, match.end);
    return match.line - this.#first;
  }

  #panTo({ line, place }: Position, end: number): void {
    const { cols } = this.#scroller;
    const [from, to] = [place, end].map((one) => this.#scroller.get(line).columnOf(one));
    if (from >= this.#left && to <= this.#left + cols) return;
    this.#left = to <= cols ? 0 : Math.max(from - (to - from < cols / 2 ? cols >> 2 : 0), 0);
  }

  /** Pans, but not past the end of the widest line in view. Returns whether lines can be panned. */
  #pan(distance: number): boolean {
    if (this.wrap) return false;
    const scroller = this.#scroller;
    let widest = 0;
    for (let line = scroller.top.line; line <= scroller.bottom.line; line++) {
      widest = Math.max(widest, scroller.get(line).columnOf(Infinity));
    }
    this.left = Math.min(this.#left + distance, widest - scroller.cols);
    return true;
  }

  /** Moves the selection of a list by lines, and otherwise scrolls by rows. */
  #move(lines: number, rows: number = lines): true {
    if (this.#selected === null) this.scroll(rows);
    else this.selected = this.#selected - this.#first + lines;
    return true;
  }

  /**
   * Applies a key, a turn of the wheel or a click, and returns whether it was one for the view. It
   * takes the mouse only where it was drawn in the latest frame, and needs {@linkcode mousemask}.
   */
  handle(event: InputEvent | { readonly type: string }): boolean {
    if (typeof event?.type !== "string") throw wrongType("an event", event);
    const given = event as InputEvent;
    this.#settle();
    if (given.type === "mouse") return this.#handleMouse(given);
    const id = given.type === "key" ? given.id : "";
    const sign = ["up", "pageup", "left", "home"].includes(id) ? -1 : 1;
    if (id === "up" || id === "down") return this.#move(sign);
    if (id === "left" || id === "right") return this.#pan(sign * PAN_COLS);
    if (id === "pageup" || id === "pagedown") {
      return this.#move(sign * (this.bottom - this.top + 1), sign * this.#scroller.lines);
    }
    if (id !== "home" && id !== "end") return false;
    if (id === "home") this.#left = 0;
    this.#scrollTo(id === "home" ? { line: this.#first, place: 0 } : this.#scroller.lastTop);
    return this.#move(sign * this.length, 0);
  }

  #handleMouse(event: MouseEvent): boolean {
    const { action, button, bstate, y, x } = event;
    if (!this.#placement.find(y, x)) return false;
    if (action === "wheel") {
      const sign = button === "up" || button === "left" ? -1 : 1;
      const isSideways = button === "left" || button === "right" || bstate & BUTTON_SHIFT;
      return isSideways ? this.#pan(sign * WHEEL_ROWS) : this.#move(sign, sign * WHEEL_ROWS);
    }
    if (isClick(event) && this.#selected !== null) {
      this.selected = this.locate(y, x) ?? this.selected;
    }
    return isClick(event);
  }

  /** The index of the line that the latest frame has at a position on the screen, or null. */
  locate(y: number, x: number): number | null {
    const [row = -1] = this.#placement.find(toInt(y), toInt(x)) ?? [];
    const index = this.#shown[row] - this.#first;
    return index >= 0 && index < this.length ? index : null;
  }

  /**
   * Fills a window with the rows in view, on top of the window's rendition.
   *
   * @returns `ERR` if `win` is null or was deleted.
   */
  draw(win: Window | null): Status {
    const [surface, scroller] = [sizedSurfaceOf(win), this.#scroller];
    if (!surface) return ERR;
    const { lines, cols } = surface;
    this.#placement.set(surface);
    if (lines === 0 || cols === 0) return OK;
    this.#mustReveal ||= lines !== scroller.lines || cols !== scroller.cols;
    Object.assign(scroller, { lines, cols });
    scroller.setMetrics(surface.terminal.metrics);
    this.#settle();
    const look = { left: this.#left, selected: this.#selected, pattern: this.#pattern };
    this.#shown = drawRows(surface, scroller, look);
    return afterChange(surface);
  }
}
