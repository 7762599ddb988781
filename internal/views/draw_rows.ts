// Draws the rows of a text view.
import { A_REVERSE } from "../../attributes.ts";
import type { Scroller } from "./scroller.ts";
import { addAnsi } from "../window/add_ansi.ts";
import { makePane } from "../window/pane.ts";
import type { Surface } from "../window/surface.ts";

/** A match is in reverse video, or bold and underlined in the selected line, which is reversed. */
const [MATCH, SELECTED_MATCH] = ["\x1b[7m", "\x1b[1;4m"];

interface Look {
  /** The first column in view, where lines are not wrapped. */
  left: number;
  selected: number | null;
  pattern: RegExp | null;
}

/** Fills a window with the rows in view, and returns the line of each. */
export function drawRows(window: Surface, scroller: Scroller, look: Look): number[] {
  const { lines, cols } = window;
  const surface = makePane(window, { top: 0, left: 0, bottom: lines, right: cols });
  const shown: number[] = [];
  surface.fill(0, lines, 0, cols, surface.backgroundGlyph, surface.pen);
  let row = scroller.rowOf(scroller.top);
  for (let { line } = scroller.top; line < scroller.buffer.end && shown.length < lines; line++) {
    const styled = scroller.get(line);
    const { starts, ends } = scroller.rowsOf(line);
    const isSelected = line === look.selected;
    const matches = look.pattern && styled.matches(look.pattern);
    surface.setRendition(window.attributes | (isSelected ? A_REVERSE : 0), window.pair);
    for (; row < starts.length && shown.length < lines; row++) {
      const y = shown.push(line) - 1;
      if (isSelected) surface.fill(y, y + 1, 0, cols, surface.backgroundGlyph, surface.pen);
      const left = scroller.wraps ? 0 : look.left;
      const { end: from, column } = scroller.wraps
        ? { end: starts[row], column: 0 }
        : styled.seek(left);
      // The pane cuts a row that is only a little too long.
      const isLong = !scroller.wraps && ends[row] - from > 4 * cols;
      const to = isLong ? styled.seek(left + cols).end : ends[row];
      if (from >= to || column - left >= cols) continue;
      surface.moveTo(y, column - left);
      addAnsi(
        surface,
        styled.slice(from, to, column, matches, isSelected ? SELECTED_MATCH : MATCH),
      );
    }
    row = 0;
  }
  return shown;
}
