// Editing text.
import type { InputEvent } from "./events.ts";
import { toFlag, toInt, toIntOrInfinity, toText, wrongType } from "./internal/args.ts";
import { isClick } from "./internal/input/mouse.ts";
import { Editor, LETTER, NOT_BLANK } from "./internal/views/editor.ts";
import { RowIndex } from "./internal/views/row_index.ts";
import { clusterAt, isControl } from "./internal/text/unicode.ts";
import { addText } from "./internal/window/add.ts";
import { afterChange, placeCaret } from "./internal/window/compose.ts";
import { currentMetrics } from "./internal/session/current.ts";
import { Placement } from "./internal/window/regions.ts";
import { sizedSurfaceOf } from "./internal/window/surface.ts";
import { LineView, PageView, type View } from "./internal/views/textbox_views.ts";
import { ERR, OK, type Status, type Window } from "./types.ts";

/**
 * Options for a {@linkcode Textbox}.
 *
 * @category Panes and text views
 */
export interface TextboxOptions {
  /** The text to start with. The cursor is at its end. */
  value?: string;
  /** One character to show for each of the text's, on one row; true stands for `*`, and "" shows nothing. */
  mask?: string | boolean;
  /**
   * Whether the text may have line ends, and wraps.
   *
   * @default {false}
   */
  multiline?: boolean;
  /** The most characters, each a grapheme cluster, that the text may have. */
  maxLength?: number;
}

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
  readonly #placement = new Placement();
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
    this.#view = this.#isMultiline && shown === null
      ? new PageView(editor, currentMetrics())
      : new LineView(editor, shown);
    this.value = value;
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
    if (!Number.isNaN(index)) this.#editor.moveTo(Math.max(index, 0));
    this.#column = null;
  }

  /** Inserts text at the cursor, as a paste does. */
  insert(text: string): void {
    this.#paste(toText(text));
  }

  #paste(text: string): void {
    this.#column = null;
    this.#isCutting = false;
    if (!this.#isMultiline) text = text.replace(/^[\r\n]+|(?<![\r\n])[\r\n]+$/g, "");
    this.#editor.replace(this.cursor, this.cursor, this.#withLineEnds(text));
  }

  /**
   * How many rows it needs to show all its text in `cols` columns, and the cursor's row among them.
   *
   * @throws A `RangeError` for `NaN`.
   */
  measure(cols: number): { lines: number; y: number } {
    const width = Math.max(toIntOrInfinity(cols), 1);
    if (Number.isNaN(width)) throw new RangeError(`Cannot measure a text box: cols is ${cols}`);
    if (!(this.#view instanceof PageView)) return { lines: 1, y: 0 };
    return new RowIndex(this.#editor, width, currentMetrics()).count();
  }

  #withLineEnds(text: string): string {
    return text.replace(/\r\n?|\n/g, this.#isMultiline ? "\n" : " ");
  }

  /**
   * Applies a key, a paste or a click, and returns whether it was one for the box. It leaves Tab,
   * Esc and, on one line, Enter to the program. It takes a click only where it was drawn in the
   * latest frame.
   */
  handle(event: InputEvent | { readonly type: string }): boolean {
    if (typeof event?.type !== "string") throw wrongType("an event", event);
    const given = event as InputEvent;
    const [column, wasCutting] = [this.#column, this.#isCutting];
    this.#column = null;
    this.#isCutting = false;
    const isUsed = this.#apply(given, column, wasCutting);
    if (!isUsed) [this.#column, this.#isCutting] = [column, wasCutting];
    return isUsed;
  }

  #apply(event: InputEvent, column: number | null, wasCutting: boolean): boolean {
    const editor = this.#editor;
    const { cursor } = editor;
    if (event.type === "paste") this.#paste(event.text);
    else if (event.type === "key" && event.text) {
      editor.replace(cursor, cursor, this.#withLineEnds(event.text), true);
    } else if (event.type === "key") {
      return this.#edit(event.id, wasCutting) || this.#move(event.id, column);
    } else if (event.type === "mouse" && isClick(event)) {
      const place = this.#placement.find(event.y, event.x);
      if (place) editor.moveTo(this.#view.indexAt(...place));
      return place !== null;
    } else return false;
    return true;
  }

  /** Where a key takes the cursor within its line or text, or null for any other key. */
  #targetOf(id: string): number | null {
    const editor = this.#editor;
    const { text, cursor } = editor;
    // The words of a hidden text stay hidden.
    const word = (step: -1 | 1, letter: RegExp): number =>
      this.#isMasked ? (step < 0 ? 0 : text.length) : editor.wordEdge(step, letter);
    const isOneOf = (ids: string): boolean => ids.split(" ").includes(id);
    if (isOneOf("backspace shift+backspace")) return editor.backspaceStart();
    if (isOneOf("left ctrl+b")) return editor.before(cursor);
    if (isOneOf("right ctrl+f delete ctrl+d")) return editor.after(cursor);
    if (isOneOf("ctrl+left alt+left alt+b alt+backspace ctrl+backspace")) return word(-1, LETTER);
    if (isOneOf("ctrl+right alt+right alt+f alt+d ctrl+delete")) return word(1, LETTER);
    if (id === "ctrl+w") return word(-1, NOT_BLANK);
    if (isOneOf("home ctrl+a ctrl+u")) {
      return cursor === 0 ? 0 : text.lastIndexOf("\n", cursor - 1) + 1;
    }
    if (isOneOf("end ctrl+e ctrl+k")) {
      const end = text.indexOf("\n", cursor);
      return end < 0 ? text.length : end === cursor && id === "ctrl+k" ? end + 1 : end;
    }
    return id === "ctrl+home" ? 0 : id === "ctrl+end" ? text.length : null;
  }

  #edit(id: string, wasCutting: boolean): boolean {
    const editor = this.#editor;
    const { cursor } = editor;
    const cuts = /^(ctrl\+([wuk]|backspace|delete)|alt\+(d|backspace))$/.test(id);
    if (id === "ctrl+y") editor.replace(cursor, cursor, this.#cut);
    else if (id === "ctrl+_" || id === "ctrl+z") editor.undo();
    else if ((id === "enter" || id === "shift+enter") && this.#isMultiline) {
      editor.replace(cursor, cursor, "\n");
    } else if (cuts || /^((shift\+)?backspace|delete|ctrl\+d)$/.test(id)) {
      const target = this.#targetOf(id)!;
      const [from, to] = [Math.min(cursor, target), Math.max(cursor, target)];
      const [part, kept] = [editor.copy(from, to), wasCutting ? this.#cut : ""];
      if (cuts && from < to) this.#cut = target < cursor ? part + kept : kept + part;
      this.#isCutting = cuts && (from < to || wasCutting);
      editor.replace(from, to, "");
    } else return false;
    return true;
  }

  #move(id: string, column: number | null): boolean {
    const view = this.#view;
    let target = this.#targetOf(id);
    const rows = view instanceof PageView &&
      [-1, 1, -view.lines, view.lines][["up", "down", "pageup", "pagedown"].indexOf(id)];
    if (rows) {
      const { rowIndex } = view;
      this.#column = column ?? rowIndex.columnOf(this.cursor);
      const own = rowIndex.startOf(this.cursor);
      const other = rowIndex.step(own, rows);
      target = other === own ? this.cursor : rowIndex.indexAt(other, this.#column);
    }
    if (target !== null) this.#editor.moveTo(target);
    return target !== null;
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
    const { lines, cols } = surface;
    this.#placement.set(surface);
    if (lines === 0 || cols === 0) return OK;
    const { rows, y, x } = this.#view.picture(lines, cols, surface.terminal.metrics);
    const { scrolls } = surface.options;
    surface.options.scrolls = false;
    surface.fill(0, lines, 0, cols, surface.backgroundGlyph, surface.pen);
    rows.forEach((row, i) => {
      surface.moveTo(i, 0);
      addText(surface, row, 0);
    });
    surface.options.scrolls = scrolls;
    surface.moveTo(y, Math.min(x, cols - 1));
    if (placesCursor) placeCaret(surface);
    return afterChange(surface);
  }
}
