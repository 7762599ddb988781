// The marks that a program's spans and a selection lay over a text view or a text box.
import { A_REVERSE } from "../../attributes.ts";
import { toIntOrInfinity, wrongType } from "../args.ts";
import { toStyle } from "../text/style.ts";
import { wordsOf } from "../text/wrap.ts";
import type { Mark } from "./draw_row.ts";

export interface Span {
  from: number;
  to: number;
  attrs?: number;
  pair?: number;
}

export type SpansOf = (line: string, index: number) => Iterable<Span> | null | undefined;

/** How many code units on either side of an offset are searched for its word. */
const CONTEXT = 1024;

/**
 * The marks of a line's spans. One that is `NaN` or out of range is left out.
 *
 * @param offsetOf Gives the offset of an index into the line.
 */
export function marksOfSpans(
  spansOf: SpansOf,
  line: string,
  index: number,
  offsetOf: (index: number) => number,
): Mark[] {
  const marks = [];
  for (const span of spansOf(line, index) ?? []) {
    if (typeof span !== "object" || span === null) throw wrongType("a span", span);
    const from = Math.max(toIntOrInfinity(span.from), 0);
    const to = Math.min(toIntOrInfinity(span.to), line.length);
    const style = toStyle(span.attrs, span.pair);
    if (from < to && !Number.isNaN(style)) {
      marks.push({ from: offsetOf(from), to: offsetOf(to), style, toggles: 0 });
    }
  }
  return marks;
}

export function markOfSelection(from: number, to: number): Mark {
  return { from, to, style: 0, toggles: A_REVERSE };
}

/** The word, the blanks or the other character that a double click at an offset selects. */
export function wordAt(
  text: { slice(from: number, to: number): string },
  offset: number,
): [from: number, to: number] {
  const start = Math.max(offset - CONTEXT, 0);
  const word = wordsOf(text.slice(start, offset + CONTEXT)).containing(offset - start);
  if (!word || word.segment === "\n") return [offset, offset];
  return [start + word.index, start + word.index + word.segment.length];
}
