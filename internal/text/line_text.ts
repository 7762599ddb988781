// The text of a line of any length, and its columns. It is kept in short blocks, so that an edit or
// a look at one part does not cost what the whole does.
import { countUpTo } from "./runs.ts";
import { pointAt } from "./unicode.ts";
import { characterIn, type Located, type Metrics, Walker } from "./walker.ts";

/** A block is cut after about this many code units, once it has more than twice as many. */
const BLOCK = 256;

export class LineText {
  length = 0;
  readonly metrics: Metrics;
  readonly #blocks = [""];
  /** Where each block starts in the text, and in the line. */
  readonly #offsets = [0];
  readonly #columns = [0];
  #width: number | null = 0;

  constructor(metrics: Metrics) {
    this.metrics = metrics;
  }

  get width(): number {
    return this.#width ??= this.columnOf(this.length);
  }

  #blockAt(offset: number): number {
    return Math.max(countUpTo(this.#offsets, offset) - 1, 0);
  }

  slice(from: number, to: number): string {
    let block = this.#blockAt(from);
    let text = this.#blocks[block].slice(from - this.#offsets[block], to - this.#offsets[block]);
    while (++block < this.#blocks.length && this.#offsets[block] < to) {
      text += this.#blocks[block].slice(0, to - this.#offsets[block]);
    }
    return text;
  }

  /** Unless `to` is the end, `added` must be as wide as what it replaces. */
  replace(from: number, to: number, added: string): void {
    const [blocks, offsets, columns] = [this.#blocks, this.#offsets, this.#columns];
    // What is added may join the cluster before it, so that cluster's block takes part.
    const [first, last] = [this.#blockAt(from - 1), this.#blockAt(to)];
    const text = blocks[first].slice(0, from - offsets[first]) + added +
      blocks[last].slice(to - offsets[last]);
    const growth = added.length - (to - from);
    this.length += growth;
    this.#width = null;
    for (let i = last + 1; growth !== 0 && i < offsets.length; i++) offsets[i] += growth;
    if (first === last && text.length <= 2 * BLOCK) return void (blocks[first] = text);
    const later = [blocks, offsets, columns].map((all) => all.splice(last + 1));
    blocks.length = offsets.length = columns.length = first + 1;
    this.#cutIntoBlocks(text);
    [blocks, offsets, columns].forEach((all: unknown[], i) =>
      later[i].forEach((one) => all.push(one))
    );
  }

  /** Puts a text in place of the last block. */
  #cutIntoBlocks(text: string): void {
    const [blocks, offsets, columns] = [this.#blocks, this.#offsets, this.#columns];
    let start = 0;
    while (text.length - start > 2 * BLOCK) {
      // Only a run of invisible characters can make a cluster go on past this limit.
      const limit = start + 2 * BLOCK - Number(pointAt(text, start + 2 * BLOCK - 1) > 0xffff);
      const walker = new Walker(text.slice(start, limit), this.metrics, null);
      for (walker.column = columns.at(-1)!; walker.end < BLOCK;) walker.step();
      blocks[blocks.length - 1] = text.slice(start, start += walker.end);
      blocks.push("");
      offsets.push(offsets.at(-1)! + walker.end);
      columns.push(walker.column);
    }
    blocks[blocks.length - 1] = text.slice(start);
  }

  #find(block: number, offset: number, column: number): Located {
    const start = this.#offsets[block];
    const found = characterIn(
      this.#blocks[block],
      this.metrics,
      this.#columns[block],
      offset - start,
      column,
    );
    found.from += start;
    found.to += start;
    return found;
  }

  /** The column of the character that has an offset. */
  columnOf(offset: number): number {
    return this.#find(this.#blockAt(offset), offset, Infinity).column;
  }

  /** The character that covers a column. Past the end, it is an empty one there. */
  characterAt(column: number): Located {
    return this.#find(countUpTo(this.#columns, column) - 1, Infinity, column);
  }
}
