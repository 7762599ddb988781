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

export class Runs {
  /** Where each run starts. Neighbours differ, and the text before the first is plain. */
  readonly #starts: number[] = [];
  readonly #renditions: Rendition[] = [];
  #length = 0;

  at(offset: number): Rendition {
    return this.#renditions[countUpTo(this.#starts, offset) - 1] ?? PLAIN;
  }

  /** The runs of a part of the text, cut to that part. */
  between(from: number, to: number): Run[] {
    const runs: Run[] = [];
    for (let next = countUpTo(this.#starts, from); from < to; next++) {
      const end = Math.min(this.#starts[next] ?? to, to);
      runs.push({ from, to: end, rendition: next > 0 ? this.#renditions[next - 1] : PLAIN });
      from = end;
    }
    return runs;
  }

  /** Puts one run of `length` code units in place of a part of the text. */
  replace(from: number, to: number, length: number, rendition: Rendition): void {
    const [starts, renditions] = [this.#starts, this.#renditions];
    const growth = length - (to - from);
    const after = to < this.#length ? this.at(to) : null;
    const later = after ? this.#takeFrom(countUpTo(starts, to)) : null;
    while (starts.length > 0 && starts[starts.length - 1] >= from) {
      starts.pop();
      renditions.pop();
    }
    if (length > 0) this.#append(from, rendition);
    if (after) this.#append(from + length, after);
    later?.starts.forEach((start, i) => this.#append(start + growth, later.renditions[i]));
    this.#length += growth;
  }

  #takeFrom(index: number): { starts: number[]; renditions: Rendition[] } {
    return { starts: this.#starts.splice(index), renditions: this.#renditions.splice(index) };
  }

  #append(start: number, rendition: Rendition): void {
    if (rendition.opening === (this.#renditions.at(-1) ?? PLAIN).opening) return;
    this.#starts.push(start);
    this.#renditions.push(rendition);
  }
}
