// The rows and the matches of one line of a text view. They are found once, and after a change only
// from there on, so that a frame costs the same for a line of any length.
import { countUpTo } from "../text/runs.ts";
import type { StyledLine } from "../text/styled_line.ts";
import { wholeClusters } from "../text/walker.ts";
import { RowBreaker } from "../text/wrap.ts";
import { CONTROLS } from "./line_buffer.ts";

/** A change can move a break that lies this many code units before it, through a dictionary. */
const ROW_REACH = 256;
/** A change is taken to leave the matches alone that start this many code units before it. */
const MATCH_REACH = 8192;

/** Offsets in the text, in order. A row goes from its start up to its end, and so does a match. */
export interface Ranges {
  starts: number[];
  ends: number[];
}

/** Ranges that have been found for a width or a pattern, and the first offset that has changed since. */
interface Found<Key> extends Ranges {
  key: Key;
  changedFrom: number;
}

export class LineLayout {
  readonly line: StyledLine;
  /** The text that the line was read from, if it is not still being written. */
  readonly source: string | null;
  #rows: Found<number> | undefined;
  #matches: Found<RegExp> | undefined;
  #text: string | undefined;
  /** The indices of the controls in the first `length` code units of the line's source. */
  readonly #controls = { length: 0, indices: [] as number[] };

  constructor(line: StyledLine, source: string | null) {
    this.line = line;
    this.source = source;
  }

  #noteChanges(): void {
    const { changedFrom } = this.line;
    if (changedFrom === Infinity) return;
    this.line.changedFrom = Infinity;
    this.#text = undefined;
    for (const found of [this.#rows, this.#matches]) {
      if (found) found.changedFrom = Math.min(found.changedFrom, changedFrom);
    }
  }

  /** All of the text that is shown. */
  get text(): string {
    this.#noteChanges();
    return this.#text ??= this.line.text.slice(0, this.line.text.length);
  }

  /** Where its source has controls. A source only ever grows, so only its new part is searched. */
  controlsIn(source: string): number[] {
    const controls = this.#controls;
    for (const { index } of source.slice(controls.length).matchAll(CONTROLS)) {
      controls.indices.push(controls.length + index);
    }
    controls.length = source.length;
    return controls.indices;
  }

  /** Its rows when it is wrapped to so many columns. With `Infinity` it is one row. */
  rows(cols: number): Ranges {
    const { text } = this.line;
    if (cols === Infinity) return { starts: [0], ends: [text.length] };
    this.#noteChanges();
    if (this.#rows?.key !== cols) this.#rows = { key: cols, starts: [], ends: [], changedFrom: 0 };
    const { starts, ends, changedFrom } = this.#rows;
    if (changedFrom === Infinity) return this.#rows;
    this.#rows.changedFrom = Infinity;
    // A row's end depends on the next row's first word, and that row's start on the word after it.
    const kept = Math.max(countUpTo(starts, changedFrom - ROW_REACH) - 3, 0);
    const from = kept > 0 ? starts[kept] : 0;
    starts.length = ends.length = kept;
    const breaker = new RowBreaker(text.slice(from, text.length), cols, text.metrics, false);
    for (let next = 0; from + next <= text.length; next = breaker.next) {
      breaker.find(next);
      starts.push(from + breaker.start);
      ends.push(from + breaker.end);
    }
    return this.#rows;
  }

  /**
   * The matches of a pattern, each widened to whole clusters.
   *
   * @param pattern It has the flag `g`.
   */
  matches(pattern: RegExp): Ranges {
    this.#noteChanges();
    if (this.#matches?.key !== pattern) {
      this.#matches = { key: pattern, starts: [], ends: [], changedFrom: 0 };
    }
    const { starts, ends, changedFrom } = this.#matches;
    if (changedFrom === Infinity) return this.#matches;
    this.#matches.changedFrom = Infinity;
    // The search goes on at the first match that may have changed. It sees some text before that too.
    const settled = changedFrom - MATCH_REACH;
    const kept = settled > 0 ? countUpTo(ends, settled) : 0;
    const start = Math.max(Math.min(starts[kept] ?? settled, settled), 0);
    const offset = Math.max(start - MATCH_REACH, 0);
    const text = this.line.text.slice(offset, this.line.text.length);
    starts.length = ends.length = kept;
    const search = Object.assign(new RegExp(pattern), { lastIndex: start - offset });
    for (const { index, 0: { length } } of text.matchAll(search)) {
      const lastEnd = (ends.at(-1) ?? -Infinity) - offset;
      // An empty match, as of `^`, finds its line once.
      if (length === 0 ? starts.length > 0 : index + length <= lastEnd) continue;
      const [from, to] = wholeClusters(text, index, index + length);
      starts.push(offset + Math.max(from, lastEnd));
      ends.push(offset + to);
    }
    return this.#matches;
  }
}
