// One frame of `on_redraw`. The windows that are refreshed in it lie above `stdscr`, although that is
// copied to the virtual screen last.
import type { Rectangle } from "../cells/lane.ts";
import { Row } from "../cells/row.ts";
import { composeWindow } from "./compose.ts";
import type { WindowScreen } from "./surface.ts";

export class Frame {
  /** Where the last refresh or text box has put the cursor. Otherwise it is that of `stdscr`. */
  cursor: [y: number, x: number] | null = null;
  readonly #above: Rectangle[] = [];

  /** Keeps a part of the virtual screen as a refresh has left it. */
  keepAbove(rectangle: Rectangle): void {
    this.#above.push(rectangle);
  }

  /** Copies `stdscr` and the panels to the rest of the virtual screen. */
  compose({ terminal, stdscr, panels }: WindowScreen): void {
    const { virtual } = terminal.display;
    const kept = this.#above.flatMap(({ top, bottom, left, right }) => {
      const cols = Math.min(right, virtual.cols) - left;
      return virtual.rows.slice(top, cols > 0 ? bottom : top).map((source, i) => {
        const row = new Row();
        row.assignPart(source, left, left + cols);
        return { y: top + i, left, cols, row };
      });
    });
    stdscr.touchRows(0, stdscr.lines);
    if (panels) panels.update();
    else composeWindow(stdscr);
    for (const { y, left, cols, row } of kept) virtual.copy(y, left, row, 0, cols);
    if (this.cursor) virtual.placeCursor(...this.cursor);
  }
}
