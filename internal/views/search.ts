// The search in a text view: its pattern, its last match, and how matches look.
import { A_BOLD, A_DIM, A_REVERSE, A_UNDERLINE } from "../../attributes.ts";
import { toText } from "../args.ts";
import { countUpTo } from "../text/runs.ts";
import type { Mark } from "./draw_row.ts";
import { CONTROLS } from "./line_buffer.ts";
import type { Position, Scroller } from "./scroller.ts";

/** The attributes that the current match and the others turn over, so that they show in any text. */
const [CURRENT, OTHER] = [A_REVERSE, A_REVERSE | A_DIM];
/** The attributes of the current match and of the others in a line that is reversed as a whole. */
const [CURRENT_IN_BAR, OTHER_IN_BAR] = [A_BOLD | A_UNDERLINE, A_UNDERLINE];

export interface Match extends Position {
  end: number;
}

/** A pattern with the flag `g`, and with no state of the caller's. */
function searchFor(pattern: string | RegExp): RegExp {
  if (pattern instanceof RegExp) {
    return new RegExp(pattern, pattern.flags.replace(/[gy]/g, "") + "g");
  }
  return new RegExp(toText(pattern).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "g");
}

export class Search {
  match: Match | null = null;
  #pattern: RegExp | null = null;
  readonly #scroller: Scroller;

  constructor(scroller: Scroller) {
    this.#scroller = scroller;
  }

  /** @param from The line to start at. Without it, the search starts in the view. */
  next(given: string | RegExp | null, step: 1 | -1, from: number | undefined): Match | null {
    const scroller = this.#scroller;
    const pattern = given === null || given === "" ? null : searchFor(given);
    const isSame = String(pattern) === String(this.#pattern);
    if (!isSame) this.#pattern = pattern;
    const { match } = this;
    const goesOn = match && (from === undefined ? scroller.has(match) : match.line === from);
    const firstOffset = from === undefined && scroller.wraps ? scroller.top.offset : 0;
    // A new pattern may match where the last did, as while it is being typed.
    const start = goesOn
      ? { line: match.line, offset: match.offset + (isSame ? step : 0) }
      : { line: from ?? scroller.top.line, offset: step < 0 ? Infinity : firstOffset };
    return this.match = this.#pattern && this.#find(this.#pattern, start, step);
  }

  /** The next or the previous match, round the end of the text. One at `from` itself counts. */
  #find(pattern: RegExp, from: Position, step: 1 | -1): Match | null {
    const scroller = this.#scroller;
    const { first, end } = scroller.buffer;
    const count = end - first;
    for (let done = 0; done <= count && count > 0; done++) {
      const line = first + (from.line - first + step * done + count) % count;
      const stored = scroller.buffer.storedAt(line);
      const isAsShown = typeof stored === "string" && stored.search(CONTROLS) < 0;
      if ((isAsShown ? stored : scroller.peek(line).text).search(pattern) < 0) continue;
      const { starts, ends } = scroller.get(line).matches(pattern);
      const offset = done === 0 ? from.offset : -step * Infinity;
      const i = step > 0 ? countUpTo(starts, offset - 1) : countUpTo(starts, offset) - 1;
      if (i >= 0 && i < starts.length) return { line, offset: starts[i], end: ends[i] };
    }
    return null;
  }

  /** The marks of the matches in a part of a line. */
  marks(line: number, from: number, to: number, isReversed: boolean): Mark[] {
    if (!this.#pattern) return [];
    const { starts, ends } = this.#scroller.get(line).matches(this.#pattern);
    const [current, other] = isReversed ? [CURRENT_IN_BAR, OTHER_IN_BAR] : [CURRENT, OTHER];
    const marks: Mark[] = [];
    for (let i = countUpTo(ends, from); starts[i] < to; i++) {
      const isCurrent = line === this.match?.line && starts[i] === this.match.offset;
      marks.push({ from: starts[i], to: ends[i], style: 0, toggles: isCurrent ? current : other });
    }
    return marks;
  }
}
