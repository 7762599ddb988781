// Editing text.
import { A_DIM } from "./attributes.ts";
import type { InputEvent, MouseEvent } from "./events.ts";
import { toCallback, toFlag, toInt, toIntOrInfinity, toText, wrongType } from "./internal/args.ts";
import { currentMetrics } from "./internal/session/current.ts";
import { clusterAt, isControl } from "./internal/text/unicode.ts";
import { drawRow } from "./internal/views/draw_row.ts";
import { Editor } from "./internal/views/editor.ts";
import { wordAt } from "./internal/views/marks.ts";
import { RowIndex } from "./internal/views/row_index.ts";
import { bindingOf, shiftedMoveOf, type Target } from "./internal/views/textbox_keys.ts";
import { type Layout, LineView, PageView, type View } from "./internal/views/textbox_views.ts";
import { ViewArea, WHEEL_STEP } from "./internal/views/view_area.ts";
import { afterChange, placeCaret } from "./internal/window/compose.ts";
import { inheritDecoration } from "./internal/window/pane.ts";
import { sizedSurfaceOf, type Surface } from "./internal/window/surface.ts";
import { ERR, OK, type Status, type Window } from "./types.ts";
import type { TextboxOptions } from "./view_options.ts";

export type { TextboxOptions } from "./view_options.ts";

function maskOf(given: string | boolean): string | null {
  if (typeof given !== "string") return toFlag(given) ? "*" : null;
  if (given === "") return given;
  const { end, width } = clusterAt(given, 0);
  if (end === given.length && width > 0 && !isControl(given.charCodeAt(0))) return given;
  throw new RangeError(
    `Cannot make a text box: the mask ${JSON.stringify(given)} is not one character`,
  );
}

/**
 * Edits text. It has no window and no loop: give it events, and have it draw itself.
 *
 * | Keys                                          | Do                                   |
 * | --------------------------------------------- | ------------------------------------ |
 * | Left, Right; Ctrl-B, F                        | Move by a character                  |
 * | Ctrl or Alt with Left or Right; Alt-B, F      | Move by a word                       |
 * | Home, End; Ctrl-A, E                          | Go to an end of the line             |
 * | Ctrl-Home, Ctrl-End                           | Go to an end of the text             |
 * | Up, Down, PgUp, PgDn, Enter                   | Only with `multiline`                |
 * | Backspace; Delete, Ctrl-D                     | Delete a character                   |
 * | Ctrl-W, Alt-Backspace; Alt-D                  | Cut a word                           |
 * | Ctrl-U; Ctrl-K                                | Cut up to an end of the line         |
 * | Ctrl-Y                                        | Put back what was cut                |
 * | Ctrl-_ or Ctrl-/; Ctrl-Z where that is a key  | Undo                                 |
 * | Shift with any move                           | Select, with `selectable`            |
 *
 * It keeps 1,000 steps of undo. It turns CRLF and CR into LF, or on one line each line end into a space.
 *
 * These can be read and set: `value`, `cursor`, `anchor` and `selection`.
 *
 * @example Type into a field
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 * import { Buffer } from "@std/io";
 *
 * const typed = new Buffer(new TextEncoder().encode("日本\x01> "));
 * curses.newterm("xterm", new Buffer(), typed, { lines: 1, cols: 8 });
 * const box = new curses.Textbox();
 * for await (const event of curses.events()) if (box.handle(event)) box.draw(curses.stdscr);
 * assertEquals([box.value, curses.snapshot()], ["> 日本", ["> 日本  "]]);
 * ```
 *
 * @category Panes and text views
 */
export class Textbox {
  readonly #editor: Editor;
  readonly #view: View;
  readonly #isMultiline: boolean;
  readonly #isMasked: boolean;
  readonly #area: ViewArea;
  readonly #placeholder: string;
  #isDrawn = false;
  /** Whether a paste is passing through `insert`, which a subclass may have made call `handle`. */
  #isPasting = false;
  /** Where the mouse was last pressed, which is where a drag selects from. */
  #pressed = 0;
  /** What Ctrl-Y puts back, and whether the last key added to it. */
  #cut = "";
  #isCutting = false;
  /** The column that Up and Down keep to. */
  #column: number | null = null;

  /**
   * Makes a text box.
   *
   * @throws A `RangeError` for a mask that is not one character, or a negative `maxLength`.
   */
  constructor(options: TextboxOptions = {}) {
    if (typeof options !== "object" || options === null) throw wrongType("options", options);
    const { value = "", mask = false, multiline = false, maxLength = Infinity } = options;
    const limit = toIntOrInfinity(maxLength);
    if (!(limit >= 0)) throw new RangeError(`Cannot make a text box: maxLength is ${maxLength}`);
    const shown = maskOf(mask);
    const editor = this.#editor = new Editor(limit);
    this.#isMultiline = toFlag(multiline);
    this.#isMasked = shown !== null;
    const { placeholder = "", wrap = true, scrollbar = false, selectable = false } = options;
    const [wraps, spans] = [toFlag(wrap), toCallback(options.spans)];
    this.#view = this.#isMultiline && shown === null
      ? new PageView(editor, currentMetrics(), wraps, spans)
      : new LineView(editor, shown, spans);
    this.#area = new ViewArea(toFlag(scrollbar) && this.#page !== null, toFlag(selectable));
    this.#placeholder = toText(placeholder);
    this.value = value;
  }

  get #page(): PageView | null {
    return this.#view instanceof PageView ? this.#view : null;
  }

  /**
   * The text. Setting it puts the cursor at its end, and cannot be undone. With a mask, setting it
   * also forgets what was cut.
   */
  get value(): string {
    return this.#editor.text;
  }

  set value(text: string) {
    this.#editor.reset(this.#withLineEnds(toText(text)));
    this.#column = null;
    if (this.#isMasked) this.#cut = "";
  }

  /** The cursor, as an index into {@linkcode Textbox.value}. It is never inside a character. */
  get cursor(): number {
    return this.#editor.cursor;
  }

  set cursor(index: number) {
    index = toInt(index === Infinity ? this.value.length : index);
    if (!Number.isNaN(index)) this.#moveTo(index, this.#editor.anchor);
    this.#column = null;
  }

  #moveTo(index: number, anchor: number | null): void {
    this.#editor.moveTo(index);
    this.#editor.anchor = anchor;
    if (this.#page) this.#page.followsCursor = true;
  }

  /** Moves the cursor for a key or the mouse, which leave no new anchor where they select nothing. */
  #select(index: number, anchor: number | null): void {
    const editor = this.#editor;
    const wasEmpty = editor.anchor === editor.cursor && editor.anchor === anchor;
    this.#moveTo(index, anchor);
    if (anchor === editor.cursor && !wasEmpty) editor.anchor = null;
  }

  /** The index at which the selection has its other end than the cursor, or null. Any edit clears it. */
  get anchor(): number | null {
    return this.#editor.anchor;
  }

  set anchor(index: number | null) {
    const editor = this.#editor;
    if (index !== null && Number.isNaN(index = toIntOrInfinity(index))) return;
    editor.anchor = index === null ? null : editor.startOf(index);
  }

  /** The selected text, or null if there is none or the box has a mask. Setting null clears it. */
  get selection(): string | null {
    return !this.#isMasked && this.#editor.copy(...this.#editor.range) || null;
  }

  set selection(nothing: null) {
    if (nothing !== null) throw wrongType("null", nothing);
    this.#editor.anchor = null;
  }

  /** The index of the line on each row of the last drawing, as for line numbers. */
  get shown(): number[] {
    return this.#isDrawn ? [...this.#view.shown] : [];
  }

  /** Undoes the last edit, and returns whether there was one. */
  undo(): boolean {
    [this.#column, this.#isCutting] = [null, false];
    return this.#editor.undo();
  }

  /** Makes the edit again that was last undone, and returns whether there was one. */
  redo(): boolean {
    [this.#column, this.#isCutting] = [null, false];
    return this.#editor.redo();
  }

  /** Inserts text at the cursor, or in place of the selection, as a paste does. A paste calls it. */
  insert(text: string): void {
    this.#paste(toText(text));
  }

  #paste(text: string): void {
    this.#column = null;
    this.#isCutting = false;
    if (!this.#isMultiline) text = text.replace(/^[\r\n]+|(?<![\r\n])[\r\n]+$/g, "");
    this.#editor.replace(...this.#editor.range, this.#withLineEnds(text));
  }

  /**
   * How many rows it needs to show all its text in `cols` columns, and the cursor's row among them. A
   * scrollbar takes one of those columns, unless the box was last drawn inside a border.
   *
   * @throws A `RangeError` for `NaN`.
   */
  measure(cols: number): { lines: number; y: number } {
    const width = Math.max(toIntOrInfinity(cols), 1);
    if (Number.isNaN(width)) throw new RangeError(`Cannot measure a text box: cols is ${cols}`);
    if (!this.#page) return { lines: 1, y: 0 };
    const wrapsAt = this.#page.wraps ? this.#area.textCols(width) : Infinity;
    return new RowIndex(this.#editor, wrapsAt, currentMetrics()).count();
  }

  #withLineEnds(text: string): string {
    return text.replace(/\r\n?|\n/g, this.#isMultiline ? "\n" : " ");
  }

  /**
   * Applies a key, a paste or an event of the mouse, and returns whether it was one for the box. It leaves Tab,
   * Esc and, on one line, Enter to the program. It takes the mouse only where it was drawn in the
   * latest frame.
   */
  handle(event: InputEvent | { readonly type: string }): boolean {
    if (typeof event?.type !== "string") throw wrongType("an event", event);
    const given = event as InputEvent;
    const [column, wasCutting] = [this.#column, this.#isCutting];
    this.#column = null;
    this.#isCutting = false;
    const isUsed = this.#apply(given, column, wasCutting);
    if (isUsed && given.type !== "mouse") this.#area.endDrag();
    if (isUsed) this.#area.noteUse();
    else [this.#column, this.#isCutting] = [column, wasCutting];
    return isUsed;
  }

  #apply(event: InputEvent, column: number | null, wasCutting: boolean): boolean {
    const editor = this.#editor;
    if (event.type === "mouse") return this.#handleMouse(event);
    if (event.type === "paste") this.#handlePaste(event.text);
    else if (event.type !== "key") return false;
    else if (event.text) editor.replace(...editor.range, this.#withLineEnds(event.text), true);
    else return this.#handleKey(event.id, column, wasCutting);
    return true;
  }

  #handlePaste(text: string): void {
    if (this.#isPasting) return this.#paste(text);
    this.#isPasting = true;
    try {
      this.insert(text);
    } finally {
      this.#isPasting = false;
    }
  }

  #handleMouse(event: MouseEvent): boolean {
    const [area, editor, page] = [this.#area, this.#editor, this.#page];
    const action = area.interpret(event);
    if (!action || action.kind === "nothing") return action !== null;
    if (action.kind === "wheel") {
      if (action.isSideways || !(area.hasScrollbar || area.isSelectable) || !page?.extent) {
        return false;
      }
      page.scroll(action.sign * WHEEL_STEP);
      if (action.drag) this.#dragTo(...action.drag);
    } else if (action.kind === "scroll") page!.scrollTo(action.position);
    else if (action.kind === "drag") this.#dragTo(action.y, action.x);
    else {
      const index = this.#view.indexAt(action.y, action.x);
      if (action.kind === "click") this.#moveTo(this.#pressed = index, null);
      else {
        const [from, to] = action.kind === "line"
          ? editor.lineAt(index)
          : wordAt(editor.text, index);
        // The words of a hidden text stay hidden.
        this.#select(this.#isMasked ? Infinity : to, this.#isMasked ? 0 : from);
      }
    }
    return true;
  }

  /** Returns whether the cursor has moved. */
  #dragTo(y: number, x: number): boolean {
    const editor = this.#editor;
    const { cursor } = editor;
    this.#select(this.#view.indexAt(y, x), editor.startOf(this.#pressed));
    return editor.cursor !== cursor;
  }

  #handleKey(id: string, column: number | null, wasCutting: boolean): boolean {
    const editor = this.#editor;
    const selects = this.#area.isSelectable && !bindingOf(id);
    const binding = selects ? shiftedMoveOf(id) : bindingOf(id);
    const anchor = selects ? editor.anchor ?? editor.cursor : null;
    const [from, to] = editor.range;
    switch (binding?.action) {
      case undefined:
        return false;
      case "move":
        if (binding.leavesSelection && from < to && !selects) {
          this.#moveTo(binding.leavesSelection === "start" ? from : to, null);
        } else this.#select(binding.target(editor, this.#isMasked), anchor);
        return true;
      case "move vertically": {
        const page = this.#page;
        if (!page) return false;
        const rows = binding.sign * (binding.unit === "page" ? page.lines : 1);
        this.#column = column ?? page.rowIndex.columnOf(editor.cursor);
        this.#select(page.offsetBelowCursor(rows, this.#column), anchor);
        return true;
      }
      case "delete":
      case "cut":
        this.#delete(binding.target, binding.action === "cut", wasCutting);
        return true;
      case "put back":
        editor.replace(from, to, this.#cut);
        return true;
      case "undo":
        editor.undo();
        return true;
      case "break line":
        if (this.#isMultiline) editor.replace(from, to, "\n");
        return this.#isMultiline;
    }
  }

  /** Deletes the selection, or with none the text between the cursor and a target. */
  #delete(target: Target, cuts: boolean, wasCutting: boolean): void {
    const editor = this.#editor;
    const { cursor, anchor } = editor;
    const other = anchor === null || anchor === cursor ? target(editor, this.#isMasked) : anchor;
    const [from, to] = [Math.min(cursor, other), Math.max(cursor, other)];
    const [part, kept] = [editor.copy(from, to), wasCutting ? this.#cut : ""];
    if (cuts && from < to) this.#cut = other < cursor ? part + kept : kept + part;
    this.#isCutting = cuts && (from < to || wasCutting);
    editor.replace(from, to, "");
  }

  /**
   * Fills a window with the text, scrolled so that the cursor is in view, and puts the window's
   * cursor there. On a {@linkcode pane} it also places the terminal's cursor, unless `cursor` is
   * false. Any other window places it only if it is the last one to be refreshed.
   *
   * @returns `ERR` if `win` is null or was deleted.
   */
  draw(
    win: Window | null,
    // `valueOf` lets the type checker take the index that `wins.forEach(box.draw, box)` passes.
    options: { cursor?: boolean; valueOf?(): unknown } = {},
  ): Status {
    const { cursor = true } = options;
    const surface = sizedSurfaceOf(win);
    const placesCursor = toFlag(cursor);
    if (!surface) return ERR;
    let cell = null as Layout["cursor"];
    this.#isDrawn = surface.lines > 0 && surface.cols > 0;
    this.#area.repeatDrag(surface, (y, x) => this.#dragTo(y, x));
    this.#area.draw(
      surface,
      (pane) => cell = this.#drawText(inheritDecoration(pane)),
      () => this.#page!.extent,
    );
    if (!this.#isDrawn) return OK;
    surface.moveTo(...cell ?? [0, 0]);
    if (placesCursor && cell) placeCaret(surface);
    const hasFocus = placesCursor ? undefined : false;
    this.#area.offer(
      cell && { kind: "box", hasFocus, cursor: cell, lines: 1, cols: surface.cols, serial: 0 },
    );
    return afterChange(surface);
  }

  #placeholderRows({ lines, cols, terminal: { metrics } }: Surface): Layout["rows"] {
    const marks = [{ from: 0, to: Infinity, style: A_DIM, toggles: 0 }];
    if (!this.#page) return [{ text: this.#placeholder, from: 0, left: 0, x: 0, marks }];
    const editor = new Editor(Infinity);
    editor.reset(this.#withLineEnds(this.#placeholder));
    editor.moveTo(0);
    const { rows } = new PageView(editor, metrics, this.#page.wraps, null).layOut(
      lines,
      cols,
      metrics,
    );
    return rows.map((row) => ({ ...row, marks }));
  }

  /** Returns the cursor's cell, if that is in view. */
  #drawText(pane: Surface): Layout["cursor"] {
    const layout = this.#view.layOut(pane.lines, pane.cols, pane.terminal.metrics);
    const { cursor } = layout;
    const rows = this.#editor.text === "" ? this.#placeholderRows(pane) : layout.rows;
    rows.forEach((row, y) => {
      if (row.x >= pane.cols) return;
      pane.moveTo(y, row.x);
      drawRow(pane, row);
    });
    return cursor && [cursor[0], Math.min(cursor[1], pane.cols - 1)];
  }
}
