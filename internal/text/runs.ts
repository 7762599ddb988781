// The renditions of a text, as runs.
import { PLAIN, type Rendition } from "./ansi.ts";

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

export interface Run {
  from: number;
  to: number;
  rendition: Rendition;
}

/**
 * The runs are kept on two stacks, which meet at the last edit. Edits that go along the text, as when
 * a line is written over, then cost the same however many runs follow.
 */
export class Runs {
  /** Where each run before the last edit's end starts. Neighbours differ, and the text before the first is plain. */
  readonly #starts: number[] = [];
  readonly #renditions: Rendition[] = [];
  /** How far before the text's end each later run starts, and its rendition. The last run is first. */
  readonly #distances: number[] = [];
  readonly #laterRenditions: Rendition[] = [];
  #length = 0;

  get #count(): number {
    return this.#starts.length + this.#distances.length;
  }

  /** Past the last run, it is `Infinity`. */
  #startOf(index: number): number {
    if (index < this.#starts.length) return this.#starts[index];
    return index < this.#count ? this.#length - this.#distances[this.#count - 1 - index] : Infinity;
  }

  #renditionOf(index: number): Rendition {
    if (index < 0) return PLAIN;
    if (index < this.#starts.length) return this.#renditions[index];
    return this.#laterRenditions[this.#count - 1 - index];
  }

  /** The index of the run that has an offset, or -1 before the first. */
  #indexAt(offset: number): number {
    let low = 0;
    for (let high = this.#count; low < high;) {
      const middle = (low + high) >> 1;
      if (this.#startOf(middle) <= offset) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  at(offset: number): Rendition {
    return this.#renditionOf(this.#indexAt(offset));
  }

  /** The runs of a part of the text, cut to that part. */
  between(from: number, to: number): Run[] {
    const runs: Run[] = [];
    for (let index = this.#indexAt(from); from < to; index++) {
      const end = Math.min(this.#startOf(index + 1), to);
      runs.push({ from, to: end, rendition: this.#renditionOf(index) });
      from = end;
    }
    return runs;
  }

  /** Puts one run of `length` code units in place of a part of the text. */
  replace(from: number, to: number, length: number, rendition: Rendition): void {
    const [starts, renditions] = [this.#starts, this.#renditions];
    this.#meetAt(to);
    const after = to < this.#length ? renditions.at(-1) ?? PLAIN : null;
    while (starts.length > 0 && starts[starts.length - 1] >= from) {
      starts.pop();
      renditions.pop();
    }
    if (length > 0) this.#append(from, rendition);
    if (after) this.#append(from + length, after);
    this.#length += length - (to - from);
  }

  /** Moves runs between the stacks, until the later ones are those that start after an offset. */
  #meetAt(offset: number): void {
    const [starts, distances] = [this.#starts, this.#distances];
    while (starts.length > 0 && starts[starts.length - 1] > offset) {
      distances.push(this.#length - starts.pop()!);
      this.#laterRenditions.push(this.#renditions.pop()!);
    }
    while (distances.length > 0 && this.#startOf(starts.length) <= offset) {
      starts.push(this.#length - distances.pop()!);
      this.#renditions.push(this.#laterRenditions.pop()!);
    }
  }

  #append(start: number, rendition: Rendition): void {
    if (rendition.opening === (this.#renditions.at(-1) ?? PLAIN).opening) return;
    this.#starts.push(start);
    this.#renditions.push(rendition);
  }
}
