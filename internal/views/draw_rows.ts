// Draws the rows of a text view.
import { A_REVERSE } from "../../attributes.ts";
import { PLAIN } from "../text/ansi.ts";
import type { StyledLine } from "../text/styled_line.ts";
import { AnsiPen } from "../window/ansi_pen.ts";
import { makePane } from "../window/pane.ts";
import type { Surface } from "../window/surface.ts";
import { drawRow, type Mark } from "./draw_row.ts";
import type { Scroller } from "./scroller.ts";

interface Look {
  /** The first column in view, where lines are not wrapped. */
  left: number;
  selected: number | null;
  /** The marks over a part of a line. */
  marksOf(line: number, from: number, to: number): Mark[];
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
function fillRow(surface: Surface, y: number, { fill }: StyledLine): void {
  const pen = new AnsiPen(surface);
  pen.set(fill);
  surface.fill(y, y + 1, 0, surface.cols, surface.backgroundGlyph, surface.textStyle(0));
  pen.restore();
}

/** Fills a window with the rows in view, and returns the line of each. */
export function drawRows(window: Surface, scroller: Scroller, look: Look): number[] {
  const { lines, cols } = window;
  const surface = makePane(window, { top: 0, left: 0, bottom: lines, right: cols });
  const left = scroller.wraps ? 0 : look.left;
  const shown: number[] = [];
  surface.fill(0, lines, 0, cols, surface.backgroundGlyph, surface.pen);
  let row = scroller.rowOf(scroller.top);
  for (let { line } = scroller.top; line < scroller.buffer.end && shown.length < lines; line++) {
    const styled = scroller.get(line).line;
    const { starts, ends } = scroller.rowsOf(line);
    const isSelected = line === look.selected;
    surface.setRendition(window.attributes | (isSelected ? A_REVERSE : 0), window.pair);
    for (; row < starts.length && shown.length < lines; row++) {
      const y = shown.push(line) - 1;
      if (isSelected || styled.fill !== PLAIN) fillRow(surface, y, styled);
      const [from, to, x] = scroller.wraps
        ? [starts[row], ends[row], 0]
        : partInView(styled, left, cols);
      if (from >= to || x >= cols) continue;
      surface.moveTo(y, x);
      const [text, runs] = [styled.text.slice(from, to), styled.runs.between(from, to)];
      drawRow(surface, { text, from, left, runs, marks: look.marksOf(line, from, to) });
    }
    row = 0;
  }
  return shown;
}
