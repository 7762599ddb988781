// Showing more text than fits.
import { A_REVERSE } from "./attributes.ts";
import type { InputEvent, MouseEvent } from "./events.ts";
import { toCallback, toFlag, toInt, toIntOrInfinity, toText, wrongType } from "./internal/args.ts";
import { currentMetrics } from "./internal/session/current.ts";
import { ATTRIBUTES, PAIR, toStyle } from "./internal/text/style.ts";
import { CurrentRow } from "./internal/views/current_row.ts";
import type { Mark } from "./internal/views/draw_row.ts";
import { drawRows } from "./internal/views/draw_rows.ts";
import { LineBuffer } from "./internal/views/line_buffer.ts";
import { LineKeys } from "./internal/views/line_keys.ts";
import { marksOfSpans, type SpansOf } from "./internal/views/marks.ts";
import { Navigation } from "./internal/views/navigation.ts";
import { type Position, Scroller } from "./internal/views/scroller.ts";
import { Search } from "./internal/views/search.ts";
import { TextSelection } from "./internal/views/text_selection.ts";
import { ViewArea, WHEEL_STEP } from "./internal/views/view_area.ts";
import { afterChange } from "./internal/window/compose.ts";
import { sizedSurfaceOf, type Surface } from "./internal/window/surface.ts";
import { ERR, OK, type Status, type Window } from "./types.ts";
import type { Highlight, TextviewOptions } from "./view_options.ts";

export type { Highlight, TextSpan, TextviewOptions } from "./view_options.ts";

/** How far an arrow pans. */
const PAN_COLS = 8;

interface Binding {
  action: "move by a row" | "move by a page" | "move to an end" | "pan";
  sign: 1 | -1;
}

const BINDINGS = new Map(Object.entries<Binding>({
  up: { action: "move by a row", sign: -1 },
  down: { action: "move by a row", sign: 1 },
  pageup: { action: "move by a page", sign: -1 },
  pagedown: { action: "move by a page", sign: 1 },
  home: { action: "move to an end", sign: -1 },
  end: { action: "move to an end", sign: 1 },
  left: { action: "pan", sign: -1 },
  right: { action: "pan", sign: 1 },
}));

function styleOf(highlight: Highlight): number {
  if (typeof highlight !== "object" || highlight === null) {
    throw wrongType("attrs and a pair", highlight);
  }
  const style = toStyle(highlight.attrs, highlight.pair);
  if (!Number.isNaN(style)) return style;
  throw new RangeError(
    `Cannot highlight a line: attrs is ${highlight.attrs}, and pair ${highlight.pair}`,
  );
}

/** An index or a count, where the infinities mean the ends. */
function toIndex(value: number): number {
  return toInt(Math.abs(value) === Infinity ? Math.sign(value) * Number.MAX_VALUE : value);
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
 * | The scrollbar         | To that place         | Only to keep it in view        |
 *
 * In a list, a line that is taller than the view scrolls to its end before the selection moves on.
 *
 * These can be read and set: `top`, `left`, `wrap`, `follow`, `selected`, `highlight` and `selection`.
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
  readonly #navigation: Navigation;
  readonly #search: Search;
  readonly #selection: TextSelection;
  readonly #area: ViewArea;
  readonly #currentRow: CurrentRow;
  readonly #row: ((win: Window, index: number) => unknown) | null;
  readonly #spans: SpansOf | null;
  #highlight: number;
  #wraps = false;
  /** The line of each row at the last drawing. Lines have numbers inside, and callers see indices. */
  #shown: number[] = [];
  /** What `locate` gives for each of those rows. With keys it follows the row's own line, or is -1 once that is gone. */
  #located: number[] = [];
  /** The first row and column of the last drawing, from which the mouse counts. */
  #origin: { top: Position; left: number } = { top: { line: 0, offset: 0 }, left: 0 };

  /**
   * Makes a text view.
   *
   * @throws A `RangeError` if `maxLines` is less than 1, or `highlight` is out of range.
   */
  constructor(options: TextviewOptions = {}) {
    if (typeof options !== "object" || options === null) throw wrongType("options", options);
    const { lines = [], ansi = false, wrap = false, follow = false, rewrite = false } = options;
    const { maxLines = Infinity, selected = null, scrollbar = false, selectable = false } = options;
    const limit = toIntOrInfinity(maxLines);
    if (!(limit >= 1)) throw new RangeError(`Cannot make a text view: maxLines is ${maxLines}`);
    const rewrites = toFlag(rewrite);
    const mode = !toFlag(ansi) ? "plain" : rewrites ? "rewrite" : "ansi";
    this.#scroller = new Scroller(new LineBuffer(mode, limit, currentMetrics()));
    this.#search = new Search(this.#scroller);
    this.#navigation = new Navigation(this.#scroller, this.#search);
    this.#selection = new TextSelection(this.#scroller);
    this.#currentRow = new CurrentRow(this.#scroller);
    this.#row = toCallback(options.row);
    this.#spans = toCallback(options.spans);
    this.#highlight = styleOf(options.highlight ?? { attrs: A_REVERSE });
    this.#area = new ViewArea(toFlag(scrollbar), toFlag(selectable) && !this.#row);
    this.#navigation.isHeld = () => this.#area.isHeld;
    const key = toCallback(options.key);
    this.replace(lines);
    this.wrap = wrap;
    this.selected = selected;
    this.#navigation.follows = this.#navigation.followsAtEnd = toFlag(follow);
    this.#navigation.keys = key && new LineKeys((line) => key(line - this.#first));
    try {
      this.#navigation.noteKey();
    } catch {
      // `key` may use this view, which the program does not have yet. It is called again at the first use.
    }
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
    this.#navigation.settle();
    return this.#scroller.top.line - this.#first;
  }

  set top(index: number) {
    if (Number.isNaN(index = toIndex(index))) return;
    this.#navigation.scrollTo({ line: this.#scroller.clamp(this.#first + index), offset: 0 });
  }

  /** The index of the last line in view, at the size of the last drawing. */
  get bottom(): number {
    this.#navigation.settle();
    return this.#scroller.bottom.line - this.#first;
  }

  /**
   * The first column in view. It has no effect while lines wrap. `replace` or a new size pulls it back
   * to where the widest line in view ends.
   */
  get left(): number {
    this.#navigation.settle();
    return this.#navigation.left;
  }

  set left(column: number) {
    if (!Number.isNaN(column = toIndex(column))) this.#navigation.setLeft(column);
  }

  /** Whether long lines wrap. The view stays on the same text when it changes. */
  get wrap(): boolean {
    return this.#wraps;
  }

  set wrap(on: boolean) {
    this.#wraps = toFlag(on);
    this.#scroller.wraps = this.#wraps && !this.#row;
    this.#navigation.noteNewLayout();
  }

  /** Whether it keeps the end in view. A list then also selects its last line. */
  get follow(): boolean {
    return this.#navigation.follows;
  }

  set follow(on: boolean) {
    this.#navigation.setFollows(toFlag(on));
  }

  /** The index of the selected line, or null if it is no list. In an empty list it is 0. */
  get selected(): number | null {
    this.#navigation.settle();
    const { selected } = this.#navigation;
    return selected === null ? null : selected - this.#first;
  }

  set selected(index: number | null) {
    if (index !== null && Number.isNaN(index = toIndex(index))) return;
    this.#navigation.select(index === null ? null : this.#first + index);
  }

  /** How the selected line looks. Set it to something quieter for a list without the focus. */
  get highlight(): Highlight {
    return { attrs: this.#highlight & ATTRIBUTES, pair: this.#highlight & PAIR };
  }

  set highlight(highlight: Highlight) {
    this.#highlight = styleOf(highlight);
  }

  /**
   * The plain text that the mouse has selected, or null. It stays on its text while a log moves. Setting
   * null clears it.
   */
  get selection(): string | null {
    return this.#selection.text;
  }

  set selection(nothing: null) {
    if (nothing !== null) throw wrongType("null", nothing);
    this.#selection.clear();
  }

  /** The index of the line on each row of the last drawing, as for line numbers. */
  get shown(): number[] {
    return this.#shown.map((line) => line - this.#first);
  }

  /**
   * Appends a string, or the UTF-8 bytes of one stream, as they come. A character, a CRLF or an
   * escape sequence may be split between chunks, and colours carry over lines. Past 16 million code
   * units, a line goes on as the next one.
   */
  write(chunk: string | Uint8Array): void {
    if (typeof chunk !== "string" && !(chunk instanceof Uint8Array)) {
      throw wrongType("a string or bytes", chunk);
    }
    const { clearings } = this.#scroller.buffer;
    this.#scroller.write(chunk);
    this.#navigation.noteWrite(this.#scroller.buffer.clearings > clearings);
  }

  /**
   * Sets one line for each string, and keeps `top` and `selected` as far as there are such lines. No
   * colour carries over from one string to the next.
   */
  replace(lines: readonly string[]): void {
    if (!Array.isArray(lines)) throw wrongType("an array of lines", lines);
    for (const line of lines) toText(line);
    this.#navigation.settle();
    const [before, followSelection] = [this.#first, this.#selection.beforeReplacing()];
    this.#scroller.replace(lines);
    const shift = this.#first - before;
    const moves = this.#navigation.keys?.follow(shift, this.#first, this.#scroller.buffer.end);
    this.#shown = this.#shown.map((line) => line + shift);
    this.#located = moves ? this.#located.map((line) => moves.of(line) ?? -1) : this.#shown;
    const distance = shift + (moves?.distance ?? 0);
    this.#origin.top = { ...this.#origin.top, line: this.#origin.top.line + distance };
    followSelection(distance);
    this.#navigation.renumber(shift, moves);
    this.#currentRow.renumber((line) => moves?.of(line) ?? line + distance, this.#search.match);
  }

  /**
   * A line as plain text: as it was given, or with `ansi` what is shown of it. A negative index
   * counts from the end, and one that has no line gives undefined.
   */
  at(index: number): string | undefined {
    index = toInt(index);
    const line = this.#first + (index < 0 ? this.length + index : index);
    return line >= this.#first && line < this.#scroller.buffer.end
      ? this.#scroller.textOf(line)
      : undefined;
  }

  /** Scrolls down by so many rows, or up if that is negative. */
  scroll(rows: number): void {
    const count = Math.abs(rows) === Infinity ? rows : toInt(rows);
    if (!Number.isNaN(count)) this.#navigation.scroll(count);
  }

  /**
   * Goes to the next match, or with a `step` of -1 to the previous one, round the end of the text.
   * It starts from the last match if that is in view, and otherwise from `top`. A list selects the
   * match's line, and a log stops following. Matches in view are highlighted until `find(null)`, and all
   * but the current one are dim.
   *
   * @param from The index of a line to start at instead, such as `selected`. If the last match is on that
   * line, the search goes on after it.
   * @returns The index of the match's line, or null if there is none.
   */
  find(pattern: string | RegExp | null, step: 1 | -1 = 1, from?: number | null): number | null {
    const direction = toInt(step) < 0 ? -1 : 1;
    const line = from === undefined || from === null
      ? undefined
      : this.#scroller.clamp(this.#first + toIndex(from));
    if (Number.isNaN(line)) return null;
    this.#navigation.settle();
    const match = this.#search.next(pattern, direction, line);
    if (match) this.#navigation.showMatch(match);
    return match && match.line - this.#first;
  }

  /** Moves the selection of a list by lines, and otherwise scrolls by rows. */
  #move(lines: number, rows: number = lines): true {
    const { selected } = this.#navigation;
    if (selected === null) this.scroll(rows);
    else if (!this.#navigation.scrollWithinSelected(rows)) {
      this.#navigation.moveSelection(() => this.selected = selected - this.#first + lines);
    }
    return true;
  }

  /**
   * Applies a key or an event of the mouse, and returns whether it was one for the view. It
   * takes the mouse only where it was drawn in the latest frame, and needs {@linkcode mousemask}.
   */
  handle(event: InputEvent | { readonly type: string }): boolean {
    if (typeof event?.type !== "string") throw wrongType("an event", event);
    const given = event as InputEvent;
    this.#navigation.settle();
    const binding = given.type === "key" ? BINDINGS.get(given.id) : undefined;
    if (binding) this.#area.endDrag();
    const isUsed = binding
      ? this.#handleKey(binding)
      : given.type === "mouse" && this.#handleMouse(given);
    if (isUsed) this.#area.noteUse();
    return isUsed;
  }

  #handleKey({ action, sign }: Binding): boolean {
    const navigation = this.#navigation;
    switch (action) {
      case "move by a row":
        return this.#move(sign);
      case "move by a page":
        return this.#move(sign * (this.bottom - this.top + 1), sign * this.#scroller.lines);
      case "move to an end":
        if (sign < 0) navigation.setLeft(0);
        navigation.scroll(sign * Infinity);
        return this.#move(sign * this.length, 0);
      case "pan":
        return navigation.pan(sign * PAN_COLS);
    }
  }

  #handleMouse(event: MouseEvent): boolean {
    const [action, navigation] = [this.#area.interpret(event), this.#navigation];
    if (action?.kind === "wheel") {
      const { sign, isSideways, drag } = action;
      const isUsed = isSideways
        ? navigation.pan(sign * WHEEL_STEP)
        : this.#move(sign, sign * WHEEL_STEP);
      if (drag) this.#extendAfterScroll(...drag);
      return isUsed;
    }
    if (action?.kind === "scroll") navigation.scrollTo(this.#scroller.topAt(action.position));
    else if (action?.kind === "drag") this.#dragTo(action.y, action.x);
    else if (action && action.kind !== "nothing") {
      if (this.#area.isSelectable) {
        navigation.holdAt(this.#origin.top);
        this.#selection.begin(this.#positionAt(action.y, action.x), action.kind);
      }
      if (navigation.selected !== null) {
        this.selected = this.locate(event.y, event.x) ?? this.selected;
      }
    }
    return action !== null;
  }

  /** The text at a row and a column of the last drawing, although a log may have moved on since. */
  #positionAt(y: number, x: number): Position {
    const [{ top, left }, scroller] = [this.#origin, this.#scroller];
    const start = { line: scroller.clamp(top.line), offset: top.offset };
    return scroller.positionAt(start, y, x + (scroller.wraps ? 0 : left));
  }

  /** A drag past an edge scrolls or pans by as much as it is past that. Returns whether the view has moved. */
  #dragTo(y: number, x: number): boolean {
    const [scroller, navigation] = [this.#scroller, this.#navigation];
    const [{ lines, cols, top }, { left }] = [scroller, navigation];
    const [row, column] = [Math.max(Math.min(y, lines - 1), 0), Math.max(Math.min(x, cols - 1), 0)];
    if (y !== row) navigation.scroll(y - row);
    if (x !== column) navigation.pan(x - column);
    if (y !== row || x !== column) this.#extendAfterScroll(row, x < cols ? column : cols);
    else this.#selection.extend(this.#positionAt(y, x));
    return scroller.compare(top, scroller.top) !== 0 || left !== navigation.left;
  }

  /** Extends the selection to a cell of the view as it will be drawn next. */
  #extendAfterScroll(y: number, x: number): void {
    this.#navigation.settle();
    this.#origin = { top: this.#scroller.top, left: this.#navigation.left };
    this.#selection.extend(this.#positionAt(y, x));
  }

  /** The index of the line that the latest frame has at a position on the screen, or null. */
  locate(y: number, x: number): number | null {
    const [row = -1] = this.#area.find(toInt(y), toInt(x)) ?? [];
    const index = this.#located[row] - this.#first;
    return index >= 0 && index < this.length ? index : null;
  }

  /**
   * Fills a window with the rows in view, on top of the window's rendition.
   *
   * A hidden cursor rests on the current row of a view, for screen readers. `cursor` says whether this
   * view has the focus. Without it, the view that was last used gets the cursor.
   *
   * @returns `ERR` if `win` is null or was deleted.
   */
  draw(
    win: Window | null,
    // `valueOf` lets the type checker take the index that `wins.forEach(view.draw, view)` passes.
    options: { cursor?: boolean; valueOf?(): unknown } = {},
  ): Status {
    const hasFocus = options?.cursor === undefined ? undefined : toFlag(options.cursor);
    const surface = sizedSurfaceOf(win);
    if (!surface) return ERR;
    this.#shown = this.#located = [];
    this.#area.repeatDrag(surface, (y, x) => this.#dragTo(y, x));
    this.#area.draw(surface, (pane) => this.#drawText(pane), () => this.#scroller.extent);
    if (surface.lines === 0 || surface.cols === 0) return OK;
    const [{ selected, follows }, { match }] = [this.#navigation, this.#search];
    this.#area.offer(
      this.#currentRow.offer({ shown: this.#shown, selected, match, follows }, hasFocus),
    );
    return afterChange(surface);
  }

  #drawText(pane: Surface): void {
    const [scroller, navigation, row] = [this.#scroller, this.#navigation, this.#row];
    scroller.setMetrics(pane.terminal.metrics);
    navigation.setSize(pane.lines, pane.cols);
    const { left, selected } = navigation;
    this.#origin = { top: scroller.top, left };
    // A highlight that moves would have a screen reader speak the old row too.
    const highlight = pane.terminal.display.accessible ? 0 : this.#highlight;
    this.#shown = this.#located = drawRows(pane, scroller, {
      left,
      selected,
      highlight,
      marksOf: (line, from, to) => this.#marksOf(line, from, to, highlight),
      drawOwn: row && ((win, line) => row(win, line - this.#first)),
    });
    navigation.keys?.noteShown(this.#shown);
  }

  #marksOf(line: number, from: number, to: number, highlight: number): Mark[] {
    const [scroller, spans] = [this.#scroller, this.#spans];
    const isReversed = line === this.#navigation.selected && (highlight & A_REVERSE) !== 0;
    return [
      ...spans
        ? marksOfSpans(spans, scroller.textOf(line), line - this.#first, scroller.offsetsIn(line))
        : [],
      ...this.#search.marks(line, from, to, isReversed),
      ...this.#selection.marks(line),
    ];
  }
}
