// The text that the mouse has selected in a text view.
import { wholeClusters } from "../text/walker.ts";
import type { Mark } from "./draw_row.ts";
import { markOfSelection, wordAt } from "./marks.ts";
import type { Position, Scroller } from "./scroller.ts";

export class TextSelection {
  /** Where the drag began, and where it is. Lines keep their numbers while a log moves. */
  #ends: [anchor: Position, head: Position] | null = null;
  readonly #scroller: Scroller;

  constructor(scroller: Scroller) {
    this.#scroller = scroller;
  }

  clear(): void {
    this.#ends = null;
  }

  /** Starts a selection at a position: an empty one, or one of the word or the line there. */
  begin({ line, offset }: Position, kind: "click" | "word" | "line"): void {
    const { text } = this.#scroller.get(line).line;
    const [from, to] = kind === "word"
      ? wordAt(text, offset)
      : kind === "line"
      ? [0, text.length]
      : [offset, offset];
    this.#ends = [{ line, offset: from }, { line, offset: to }];
  }

  extend(head: Position): void {
    if (this.#ends) this.#ends[1] = head;
  }

  /** Its ends in order. */
  get #range(): [Position, Position] | null {
    if (!this.#ends) return null;
    const [a, b] = this.#ends;
    return (a.line - b.line || a.offset - b.offset) <= 0 ? [a, b] : [b, a];
  }

  /** As much of it as the view still has, or null if that is nothing. */
  get text(): string | null {
    const [range, scroller] = [this.#range, this.#scroller];
    if (!range) return null;
    const [start, end] = range;
    if (start.line === end.line && start.offset === end.offset) return null;
    const lines = [];
    for (
      let line = Math.max(start.line, scroller.buffer.first);
      line <= Math.min(end.line, scroller.buffer.end - 1);
      line++
    ) {
      const text = scroller.textOf(line);
      const from = line === start.line ? scroller.indexOf(start) : 0;
      const to = line === end.line ? scroller.indexOf(end) : text.length;
      // The line may have been written over since, so that an end now lies inside a character.
      lines.push(text.slice(...wholeClusters(text, from, to)));
    }
    return lines.join("\n") || null;
  }

  marks(line: number): Mark[] {
    const [start, end] = this.#range ?? [];
    if (!start || !end || line < start.line || line > end.line) return [];
    return [
      markOfSelection(
        line === start.line ? start.offset : 0,
        line === end.line ? end.offset : Infinity,
      ),
    ];
  }

  /**
   * Call this before all the lines are replaced, and the result afterwards, with how much higher each index's
   * number is then. The selection stays if its first and last line are as they were.
   */
  beforeReplacing(): (shift: number) => void {
    const [ends, scroller] = [this.#ends ?? [], this.#scroller];
    const texts = ends.map(({ line }) => scroller.textOf(line));
    return (shift) => {
      for (const end of ends) end.line += shift;
      if (ends.some(({ line }, i) => scroller.textOf(line) !== texts[i])) this.clear();
    };
  }
}
