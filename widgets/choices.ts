// One of a row of texts: radio buttons, tabs or buttons.
import * as curses from "../mod.ts";
import { check, checkArray, checkEvent, checkNumber, checkObject, checkText } from "./checks.ts";
import { clamp, scrollTo, wrapAround } from "./layout.ts";
import { keyOf, type View } from "./view.ts";

interface Style {
  textOf(item: string, isSelected: boolean): string;
  /** The attributes of the selected item, and the column of its text that gets the cursor. */
  attrs: number;
  cursor: number;
}

export const STYLES: Record<"radio" | "tabs" | "buttons", Style> = {
  radio: {
    textOf: (item, isSelected) => `(${isSelected ? "*" : " "}) ${item} `,
    attrs: curses.A_NORMAL,
    cursor: 1,
  },
  tabs: { textOf: (item) => ` ${item} `, attrs: curses.A_REVERSE, cursor: 1 },
  buttons: { textOf: (item) => `[ ${item} ]`, attrs: curses.A_REVERSE, cursor: 2 },
};

export const GAP = 1;

/**
 * One of a row of texts. Left and Right choose, round the ends, and so do a click and, for radio buttons,
 * Space. It pans to keep the selected one in view.
 *
 * Read or set `items` and `selected` at any time.
 *
 * @example Radio buttons
 * ```ts
 * import * as curses from "@x/curses";
 * import { Choices } from "@x/curses/widgets";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm(null, { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 19 });
 * const plan = new Choices(["Free", "Team"], { selected: 1 });
 * plan.draw(curses.stdscr);
 * assertEquals([plan.value, curses.snapshot(curses.stdscr)], ["Team", ["( ) Free  (*) Team "]]);
 * ```
 *
 * @category Widgets
 */
export class Choices implements View {
  readonly #style: Style;
  readonly #area = new curses.MouseArea();
  #items: readonly string[] = [];
  #selected = 0;
  /** The index of the first item in view, and the columns of each that the last drawing has shown. */
  #first = 0;
  #shown: { index: number; from: number; to: number }[] = [];

  /** Makes a row of choices. The `style` is "radio" unless it is given. */
  constructor(
    items: readonly string[],
    options: { selected?: number; style?: "radio" | "tabs" | "buttons" } = {},
  ) {
    checkObject(options, "options");
    const { selected = 0, style = "radio" } = options;
    check(Object.hasOwn(STYLES, style), "style", '"radio", "tabs" or "buttons"', style);
    this.#style = STYLES[style];
    this.items = items;
    this.selected = selected;
  }

  /** The texts to choose from. */
  get items(): readonly string[] {
    return this.#items;
  }

  set items(items: readonly string[]) {
    checkArray(items, "items");
    for (const item of items) checkText(item, "one of the items");
    this.#items = items;
  }

  /** The index of the selected item. With no items it is 0. */
  get selected(): number {
    return clamp(this.#selected, 0, this.#items.length - 1);
  }

  set selected(index: number) {
    checkNumber(index, "selected");
    this.#selected = clamp(index, 0, this.#items.length - 1);
  }

  /** The selected item, or "" if there are none. */
  get value(): string {
    return this.#items[this.selected] ?? "";
  }

  /** Applies a key or a click, and returns whether it was one for the choices. */
  handle(event: curses.AnyEvent): boolean {
    checkEvent(event);
    if (this.#items.length === 0) return false;
    const key = keyOf(event);
    if (key === "left") return this.#move(-1);
    if (key === "right") return this.#move(1);
    if (key === "space" && this.#style === STYLES.radio) return this.#move(1);
    const cell = this.#area.clicked(event);
    const clicked = cell && this.#shown.find(({ from, to }) => cell[1] >= from && cell[1] < to);
    if (clicked) this.selected = clicked.index;
    return Boolean(clicked);
  }

  #move(by: number): true {
    this.selected = wrapAround(this.selected + by, this.#items.length);
    return true;
  }

  /** Draws them on the first row of a window. With `cursor`, the selected one shows the cursor. */
  draw(win: curses.Window | null, options: { cursor?: boolean } = {}): void {
    checkObject(options, "options");
    const row = curses.pane(win, { lines: 1 });
    const cols = curses.getmaxx(row);
    const texts = this.#items.map((item, index) =>
      this.#style.textOf(item, index === this.selected)
    );
    const widths = texts.map((text) => curses.wcswidth(text));
    this.#first = scrollTo(this.selected, this.#first, widths, GAP, cols);
    this.#shown = [];
    curses.werase(row);
    if (options.cursor) curses.place_cursor(row);
    for (let index = this.#first, x = 0; index < texts.length && x < cols; index++) {
      const cell = curses.pane(row, { x, cols: widths[index] });
      if (index === this.selected) this.#drawSelected(cell, texts[index], options.cursor ?? false);
      else curses.label(cell, texts[index]);
      this.#shown.push({ index, from: x, to: x + widths[index] });
      x += widths[index] + GAP;
    }
    this.#area.place(row);
  }

  #drawSelected(cell: curses.Window | null, text: string, hasFocus: boolean): void {
    // A screen reader would speak the item that loses a highlight too. It goes by the cursor.
    const attrs = curses.is_accessible() ? curses.A_NORMAL : this.#style.attrs;
    curses.label(cell, text, { attrs });
    if (!hasFocus) return;
    curses.wmove(cell, 0, this.#style.cursor);
    curses.place_cursor(cell);
  }
}
