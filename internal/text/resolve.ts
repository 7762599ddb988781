// Turns another program's output into what it leaves on lines of any length, with no cursor moves.
// `wcswidth`, `wcstruncate` and `wcswrap` work on that, so that they agree with drawing.
import { Ansi, type Rendition } from "./ansi.ts";
import { LineWriter } from "./line_writer.ts";
import { StyledLine } from "./styled_line.ts";
import type { Metrics } from "./walker.ts";

/** A return that ends no line, a backspace, or a sequence that moves or erases within the line. */
// deno-lint-ignore no-control-regex
const MOVE = /\r(?!\n)|[\b]|(?:\x1b\[|\x9b)[\d:;]*[CDGK`a]/;

/** A line's text with sequences, between the renditions that are in force before it and after it. */
function withSequences({ text, runs }: StyledLine, before: Rendition, after: Rendition): string {
  const change = (next: Rendition): string =>
    next.opening === before.opening ? "" : before.closing + (before = next).opening;
  const parts = runs.between(0, text.length).map(({ from, to, rendition }) =>
    change(rendition) + text.slice(from, to)
  );
  return parts.join("") + change(after);
}

/**
 * The text with its overstrike, returns, backspaces, moves and erasures carried out.
 *
 * @param fills It gets the rendition of the blanks after each line that has any of those.
 */
export function resolveMoves(text: string, metrics: Metrics, fills: Rendition[] = []): string {
  if (!MOVE.test(text)) return text;
  const ansi = new Ansi();
  return text.split(/\r?\n/).map((source, i) => {
    if (!MOVE.test(source)) return (ansi.readAll(source), source);
    const [line, before] = [new StyledLine(metrics), ansi.rendition];
    new LineWriter(line, ansi).finish(source);
    fills[i] = line.fill;
    return withSequences(line, before, ansi.rendition);
  }).join("\n");
}
