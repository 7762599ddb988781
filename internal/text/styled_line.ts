// One line of a text view: its plain text, its renditions, and its rows. All that takes time in
// proportion to its length is done once, so that a frame costs the same for a line of any length.
import { Ansi, startsSequence } from "./ansi.ts";
import { resolveMoves } from "./resolve.ts";
import { controlNotation } from "./unicode.ts";
import { type Metrics, Walker } from "./walker.ts";
import { RowBreaker } from "./wrap.ts";

/** Every control but the tab. */
const CONTROLS = /[^\P{Cc}\t]/gu;
/** The column is noted at about every so many code units, to pan from there. */
const CHECKPOINT_SPACING = 256;

/** How many of some sorted numbers are at most `value`. */
export function countUpTo(sorted: readonly number[], value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Places in the text, in order. A row goes from its start up to its end, and so does a match. */
export interface Spans {
  starts: number[];
  ends: number[];
}

export class StyledLine {
  /** It has no control but tabs. */
  readonly text: string;
  readonly #metrics: Metrics;
  /** Where the rendition changes, and the sequences that open it there. */
  readonly #changes: number[] = [0];
  readonly #openings: string[] = [""];
  #rows: Spans & { cols: number } | undefined;
  #matches: Spans & { pattern: RegExp } | undefined;
  #checkpoints: { places: number[]; columns: number[] } | undefined;

  constructor(source: string, hasSequences: boolean, metrics: Metrics) {
    this.#metrics = metrics;
    this.text = hasSequences
      ? this.#parse(resolveMoves(source.replaceAll("\n", "^J"), metrics))
      : source.replace(CONTROLS, (control) => controlNotation(control.charCodeAt(0)));
  }

  #parse(source: string): string {
    const ansi = new Ansi();
    let text = "";
    let copied = 0;
    for (const { index } of source.matchAll(CONTROLS)) {
      if (index < copied) continue;
      text += source.slice(copied, index);
      const isSequence = startsSequence(source.charCodeAt(index));
      copied = isSequence ? ansi.read(source, index) : index + 1;
      if (!isSequence || (ansi.kind !== "rendition" && ansi.kind !== "link")) continue;
      if (this.#changes.at(-1) !== text.length) this.#changes.push(text.length);
      this.#openings[this.#changes.length - 1] = ansi.opening;
    }
    return text + source.slice(copied);
  }

  /** Its rows when it is wrapped to so many columns. With `Infinity` it is one row. */
  rows(cols: number): Spans {
    if (cols === Infinity) return { starts: [0], ends: [this.text.length] };
    if (this.#rows?.cols === cols) return this.#rows;
    const rows = this.#rows = { cols, starts: [] as number[], ends: [] as number[] };
    const breaker = new RowBreaker(this.text, cols, this.#metrics, false);
    for (let next = 0; next <= this.text.length; next = breaker.next) {
      breaker.find(next);
      rows.starts.push(breaker.start);
      rows.ends.push(breaker.end);
    }
    return rows;
  }

  /** @param pattern It has the flag `g`. */
  matches(pattern: RegExp): Spans {
    if (this.#matches?.pattern === pattern) return this.#matches;
    const matches = this.#matches = { pattern, starts: [] as number[], ends: [] as number[] };
    for (const { index, 0: { length } } of this.text.matchAll(pattern)) {
      // An empty match, as of `^`, finds its line once.
      if (length === 0 && matches.starts.length > 0) continue;
      matches.starts.push(index);
      matches.ends.push(index + length);
    }
    return matches;
  }

  #walkerAt(place: number, column: number): Walker {
    return Object.assign(new Walker(this.text, this.#metrics, null), { end: place, column });
  }

  get #marks(): { places: number[]; columns: number[] } {
    if (this.#checkpoints) return this.#checkpoints;
    const [places, columns] = [[0], [0]];
    for (const walker = this.#walkerAt(0, 0); walker.end < this.text.length;) {
      walker.step();
      if (walker.end - places.at(-1)! < CHECKPOINT_SPACING && walker.end < this.text.length) {
        continue;
      }
      places.push(walker.end);
      columns.push(walker.column);
    }
    return this.#checkpoints = { places, columns };
  }

  /** The column of a place, when the line is not wrapped. */
  columnOf(place: number): number {
    const { places, columns } = this.#marks;
    const i = countUpTo(places, place) - 1;
    const walker = this.#walkerAt(places[i], columns[i]);
    while (walker.end < Math.min(place, this.text.length)) walker.step();
    return walker.column;
  }

  /** The first character that starts at or after a column, when the line is not wrapped. */
  seek(column: number): { end: number; column: number } {
    if (column === 0) return { end: 0, column };
    const { places, columns } = this.#marks;
    const i = countUpTo(columns, column) - 1;
    const walker = this.#walkerAt(places[i], columns[i]);
    while (walker.column < column && walker.end < this.text.length) walker.step();
    return walker;
  }

  /**
   * A part of the line with its sequences, and with its tabs expanded.
   *
   * @param column The column at which the part starts, for the tab stops.
   * @param highlight The sequence that is added to the rendition of each of `matches`.
   */
  slice(
    from: number,
    to: number,
    column: number,
    matches: Spans | null,
    highlight: string,
  ): string {
    const walker = this.text.slice(from, to).includes("\t") ? this.#walkerAt(from, column) : null;
    let result = "";
    let isStyled = false;
    for (let at = from, end; at < to; at = end) {
      const run = countUpTo(this.#changes, at);
      const match = matches ? countUpTo(matches.ends, at) : 0;
      const [start = to, stop = to] = [matches?.starts[match], matches?.ends[match]];
      end = Math.min(this.#changes[run] ?? to, start <= at ? stop : start, to);
      const opening = this.#openings[run - 1] + (start <= at ? highlight : "");
      result += (isStyled ? "\x1b[0m\x1b]8;;\x1b\\" : "") + opening +
        (walker ? expandTabsUpTo(walker, end) : this.text.slice(at, end));
      isStyled = opening !== "";
    }
    return result;
  }
}

function expandTabsUpTo(walker: Walker, end: number): string {
  let text = "";
  while (walker.end < end) {
    const { end: start, column } = walker;
    walker.step();
    const isTab = walker.text[start] === "\t";
    text += isTab ? " ".repeat(walker.column - column) : walker.text.slice(start, walker.end);
  }
  return text;
}
