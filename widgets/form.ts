// Fields with labels and checks.
import * as curses from "../mod.ts";
import { check, checkArray, checkFunction, checkNumber, checkObject, checkText } from "./checks.ts";
import { Focus } from "./focus.ts";
import { clamp, scrollTo, totalOf } from "./layout.ts";
import { checkView, drawView, keyOf, type View } from "./view.ts";

/**
 * One field of a {@linkcode Form} or a {@linkcode dialog}.
 *
 * @category Widgets
 */
export interface Field {
  /** The text before it. Without one, the view takes the whole row. */
  label?: string;
  /** What the user fills in, such as a `Textbox` or {@linkcode Choices}. */
  view: View;
  /**
   * Its height, or `"*"` for a share of the rows that are left over.
   *
   * @default {1}
   */
  lines?: number | "*";
  /** Gives true, or what is wrong. */
  check?(): true | string;
}

/** The blanks after the longest label. */
const LABEL_GAP = 2;
/** A long error is cut so that the view keeps this many columns, or half of a narrow row. */
const LEAST_VIEW_COLS = 10;

export function checkFields(fields: readonly Field[], name: string): void {
  checkArray(fields, name);
  for (const field of fields) {
    checkObject(field, "one of the fields");
    checkView(field.view, "a field's view");
    if (field.label !== undefined) checkText(field.label, "a field's label");
    if (field.lines !== undefined && field.lines !== "*") {
      checkNumber(field.lines, "a field's lines");
    }
    if (field.check !== undefined) checkFunction(field.check, "a field's check");
  }
}

/** What is wrong with a field, or null. */
function errorOf(field: Field): string | null {
  const result = field.check ? field.check() : true;
  check(
    result === true || typeof result === "string",
    "a check's result",
    "true or a string",
    result,
  );
  return result === true ? null : result;
}

/**
 * Fields, one below the other. A field's label, its view and its error share a row. Tab, Shift-Tab, a
 * click, and the Up and Down that a field leaves move the focus, and the form scrolls to it. Enter is the
 * program's.
 *
 * Read or set `fields` at any time.
 *
 * @example A field with a check
 * ```ts
 * import * as curses from "@x/curses";
 * import { Form } from "@x/curses/widgets";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm(null, { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 30 });
 * const mail = new curses.Textbox({ value: "zoe" });
 * const form = new Form([
 *   { label: "Mail", view: mail, check: () => mail.value.includes("@") || "needs an @" },
 * ]);
 * assertEquals(form.validate(), false);
 * form.draw(curses.stdscr);
 * assertEquals(curses.snapshot(curses.stdscr), ["Mail  zoe         ! needs an @"]);
 * ```
 *
 * @category Widgets
 */
export class Form implements View {
  /** Which field's view has the keys. */
  readonly focus: Focus = new Focus(() => this.#fields.map((field) => field.view));
  /** How a text box with a label looks. */
  look: curses.Highlight = { attrs: curses.A_UNDERLINE };
  readonly #gap: number;
  #fields: readonly Field[] = [];
  #showsErrors = false;
  /** The index of the first field in view. */
  #first = 0;

  /** Makes a form, with `gap` blank rows between its fields. The default is none. */
  constructor(fields: readonly Field[], options: { gap?: number } = {}) {
    checkObject(options, "options");
    const { gap = 0 } = options;
    checkNumber(gap, "gap");
    this.#gap = clamp(gap, 0, Number.MAX_SAFE_INTEGER);
    this.fields = fields;
  }

  /** The fields, from the top down. */
  get fields(): readonly Field[] {
    return this.#fields;
  }

  set fields(fields: readonly Field[]) {
    checkFields(fields, "fields");
    this.#fields = fields;
  }

  /**
   * Returns whether all checks pass. If not, it moves the focus to the first bad field, and errors show and
   * follow the typing until a later call finds none. For a screen reader, only that of the focused field shows.
   */
  validate(): boolean {
    const bad = this.#fields.find((field) => errorOf(field) !== null);
    if (bad) this.focus.current = bad.view;
    this.#showsErrors = bad !== undefined;
    return bad === undefined;
  }

  /** Passes an event to the field that it is for, and returns whether it was used. */
  handle(event: curses.AnyEvent): boolean {
    if (this.focus.handle(event)) return true;
    const key = keyOf(event);
    if (this.#fields.length === 0 || (key !== "up" && key !== "down")) return false;
    this.focus.move(key === "up" ? -1 : 1);
    return true;
  }

  /** Fills a window with the fields in view. Pass `cursor: false` if something else has the focus. */
  draw(win: curses.Window | null, options: { cursor?: boolean } = {}): void {
    checkObject(options, "options");
    const { cursor = true } = options;
    const page = curses.pane(win);
    const [lines, cols] = curses.getmaxyx(page);
    const heights = this.#heightsIn(lines);
    const labelCols = Math.min(this.#widestLabel() + LABEL_GAP, cols / 2);
    const { current } = this.focus;
    const focused = this.#fields.findIndex((field) => field.view === current);
    this.#first = scrollTo(focused, this.#first, heights, this.#gap, lines);
    curses.werase(page);
    let y = 0;
    for (const [index, field] of this.#fields.entries()) {
      // A field above the view is drawn with no room, so that it takes no more clicks.
      const isAbove = index < this.#first;
      const row = curses.pane(page, { y, lines: isAbove ? 0 : heights[index] });
      this.#drawField(field, row, labelCols, cursor && index === focused);
      if (!isAbove) y += heights[index] + this.#gap;
    }
  }

  #widestLabel(): number {
    return this.#fields.reduce(
      (widest, { label = "" }) => Math.max(widest, curses.wcswidth(label)),
      0,
    );
  }

  #heightsIn(room: number): number[] {
    const sizes = this.#fields.map(({ lines = 1 }) => lines);
    const fixed = sizes.map((size) => size === "*" ? 0 : clamp(size, 0, room));
    const sharers = sizes.filter((size) => size === "*").length;
    const share = clamp((room - totalOf(fixed, this.#gap)) / sharers, 1, room);
    return sizes.map((size, index) => size === "*" ? share : fixed[index]);
  }

  #drawField(field: Field, row: curses.Window | null, labelCols: number, hasFocus: boolean): void {
    const { label, view } = field;
    const isSpoken = curses.is_accessible();
    // A screen reader would speak the other fields' errors with no labels.
    const error = this.#showsErrors && (hasFocus || !isSpoken) ? errorOf(field) : null;
    const note = error === null ? "" : ` ! ${error}`;
    const [left, rest] = curses.split_cols(row, [label === undefined ? 0 : labelCols, "*"]);
    const cols = curses.getmaxx(rest);
    const noteCols = Math.min(curses.wcswidth(note), Math.max(cols - LEAST_VIEW_COLS, cols / 2));
    const [middle, right] = curses.split_cols(rest, ["*", noteCols]);

    const labelAttrs = hasFocus && !isSpoken ? curses.A_BOLD : curses.A_NORMAL;
    curses.label(curses.pane(left, { cols: labelCols - 1 }), label ?? "", { attrs: labelAttrs });
    curses.label(right, note, { attrs: curses.A_BOLD });
    if (label !== undefined && view instanceof curses.Textbox) {
      curses.wattron(middle, this.look.attrs ?? curses.A_NORMAL);
      if (this.look.pair) curses.wcolor_set(middle, this.look.pair);
    }
    drawView(view, middle, row, hasFocus);
  }
}
