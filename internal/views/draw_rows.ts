// Draws the rows of a text view.
import { PLAIN, type Rendition } from "../text/ansi.ts";
import type { StyledLine } from "../text/styled_line.ts";
import { AnsiPen } from "../window/ansi_pen.ts";
import { makePane } from "../window/pane.ts";
import type { Surface } from "../window/surface.ts";
import { drawRow, type Mark, type StyledRow } from "./draw_row.ts";
import type { Scroller } from "./scroller.ts";

interface Look {
  /** The first column in view, where lines are not wrapped. */
  left: number;
  selected: number | null;
  /** The style that the selected line adds. */
  highlight: number;
  /** The marks over a line, of which only those between two offsets are needed. */
  marksOf(line: number, from: number, to: number): Mark[];
  /** Draws a line in place of its text, on a pane of one row. */
  drawOwn: ((pane: Surface, line: number) => void) | null;
}

/** The part of an unwrapped line that is in view, and the window's column at which that starts. */
function partInView(
  { text }: StyledLine,
  left: number,
  cols: number,
): [from: number, to: number, x: number] {
  // The pane cuts a row that is only a little too long.
  const toOf = (from: number): number =>
    text.length - from > 2 * cols ? text.characterAt(left + cols).to : text.length;
  if (left === 0) return [0, toOf(0), 0];
  const first = text.characterAt(left);
  const [from, column] = first.column < left ? [first.to, first.endColumn] : [first.from, left];
  return [from, toOf(from), column - left];
}

/** Blanks a row in the pane's rendition, with the colour that an erasure has given the line. */
function fillRow(surface: Surface, y: number, fill: Rendition): void {
  const pen = new AnsiPen(surface);
  pen.set(fill);
  surface.fill(y, y + 1, 0, surface.cols, surface.backgroundGlyph, surface.textStyle(0));
  pen.restore();
}

/** Draws the rows in view on a blank pane, and returns the line of each. */
export function drawRows(surface: Surface, scroller: Scroller, look: Look): number[] {
  const { lines, cols } = surface;
  const left = scroller.wraps ? 0 : look.left;
  const restoreRendition = surface.saveRendition();
  const shown: number[] = [];
  let first = scroller.rowOf(scroller.top);
  for (
    let { line } = scroller.top;
    line < scroller.buffer.end && shown.length < lines;
    line++, first = 0
  ) {
    const isSelected = line === look.selected;
    if (isSelected) surface.turnOn(look.highlight);
    if (look.drawOwn) {
      const y = shown.push(line) - 1;
      if (isSelected) fillRow(surface, y, PLAIN);
      look.drawOwn(makePane(surface, { top: y, bottom: y + 1, left: 0, right: cols }), line);
    } else {
      const styled = scroller.get(line).line;
      const { starts, ends } = scroller.rowsOf(line);
      const end = Math.min(first + lines - shown.length, starts.length);
      const [from, to, x] = scroller.wraps
        ? [starts[first], ends[end - 1], 0]
        : partInView(styled, left, cols);
      const marks = look.marksOf(line, from, to);
      for (let row = first; row < end; row++) {
        const y = shown.push(line) - 1;
        if (isSelected || styled.fill !== PLAIN) fillRow(surface, y, styled.fill);
        if (x >= cols) continue;
        surface.moveTo(y, x);
        drawRow(
          surface,
          rowOf(styled, Math.max(starts[row], from), Math.min(ends[row], to), left, marks),
        );
      }
    }
    if (isSelected) restoreRendition();
  }
  return shown;
}

function rowOf(
  { text, runs }: StyledLine,
  from: number,
  to: number,
  left: number,
  marks: Mark[],
): StyledRow {
  return { text: text.slice(from, to), from, left, runs: runs.between(from, to), marks };
}
