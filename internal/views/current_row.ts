// The row of a text view that the user is on: the selected one, or the one that has just come into view.
import { nextUse, type Offer } from "../window/current_item.ts";
import type { Position, Scroller } from "./scroller.ts";

/** What a drawing has shown. */
interface Drawing {
  /** The line on each row. */
  shown: number[];
  selected: number | null;
  match: Position | null;
  follows: boolean;
}

export class CurrentRow {
  readonly #scroller: Scroller;
  #row = 0;
  #column = 0;
  #serial = 0;
  /** The first row, the last one and the current one of the last drawing, and its match. */
  #last: { top: Position; bottom: Position; current: Position; match: Position | null } | null =
    null;

  constructor(scroller: Scroller) {
    this.#scroller = scroller;
  }

  /** Call this when the lines have been replaced, with what gives each its new number. */
  renumber(numberOf: (line: number) => number, match: Position | null): void {
    if (!this.#last) return;
    const { top, bottom, current } = this.#last;
    const moved = ({ line, offset }: Position): Position => ({ line: numberOf(line), offset });
    this.#last = { top: moved(top), bottom: moved(bottom), current: moved(current), match };
  }

  /** Call this after each drawing. */
  offer(drawing: Drawing, hasFocus: boolean | undefined): Offer {
    const { shown, selected, match } = drawing;
    const scroller = this.#scroller;
    const { top, bottom, cols } = scroller;
    const wanted = selected === null ? this.#rowInText(drawing) : shown.indexOf(selected);
    const row = Math.max(Math.min(wanted, shown.length - 1), 0);
    const current = scroller.step(top, row);
    if (!this.#last || scroller.compare(current, this.#last.current) !== 0) {
      this.#serial = nextUse();
      // Orca speaks only when the cursor moves, so it moves sideways when lines scroll under it.
      this.#column = this.#last && row === this.#row ? 1 - this.#column : 0;
    }
    this.#row = row;
    this.#last = { top, bottom, current, match };
    return {
      kind: selected === null ? "view" : "list",
      hasFocus,
      cursor: [row, Math.min(this.#column, cols - 1)],
      lines: selected === null ? 1 : shown.lastIndexOf(selected) + 1 - row,
      cols,
      serial: this.#serial,
    };
  }

  #rowInText({ shown, match, follows }: Drawing): number {
    const [scroller, last] = [this.#scroller, this.#last];
    if (match && match !== last?.match && scroller.has(match)) return this.#rowOf(match, shown);
    if (follows) return shown.length - 1;
    if (!last) return 0;
    const order = scroller.compare(scroller.top, last.top);
    if (order <= 0) return order < 0 ? 0 : this.#row;
    if (scroller.has(last.bottom)) return this.#rowOf(last.bottom, shown) + 1;
    // A new page is read from its start, but a jump to the end goes to the last row.
    const hasJumped = scroller.compare(scroller.step(scroller.top, -1), last.bottom) > 0;
    return hasJumped && scroller.compare(scroller.top, scroller.lastTop) === 0
      ? shown.length - 1
      : 0;
  }

  /** The row of a position that is in view. */
  #rowOf(position: Position, shown: number[]): number {
    const scroller = this.#scroller;
    const above = position.line === scroller.top.line ? scroller.rowOf(scroller.top) : 0;
    return shown.indexOf(position.line) + scroller.rowOf(position) - above;
  }
}
