// One frame of `on_redraw`. The windows that are refreshed in it lie above `stdscr`, although that is
// copied to the virtual screen last.
import type { Rectangle } from "../cells/lane.ts";
import { Row } from "../cells/row.ts";
import type { Store } from "../cells/store.ts";
import { composeWindow } from "./compose.ts";
import type { WindowScreen } from "./surface.ts";

export class Frame {
  /** Where the last refresh or text box has put the cursor. Otherwise it is that of `stdscr`. */
  cursor: [y: number, x: number, isPlaced: boolean] | null = null;
  /** Whether a text box has drawn its cursor, and where on the screen, unless it is on a pad. */
  hasCaret = false;
  caret: [y: number, x: number] | null = null;
  /** Whether a dialog is being drawn, and where the inside of the first border in it starts. */
  isInDialog = false;
  dialogStart: [y: number, x: number] | null = null;
  /** What a view wants done some milliseconds after this frame. Another frame follows each. */
  readonly timers: { milliseconds: number; callback(): void }[] = [];
  #above: { rectangle: Rectangle; store: Store }[] = [];
  /** Whether `stdscr` has been given the cells of the panels, so that a dialog can lie above those. */
  #hasPanelsInside = false;

  placeCursor(y: number, x: number, isPlaced: boolean): void {
    this.cursor = [y, x, isPlaced];
  }

  /** Keeps a part of the virtual screen as a refresh of a window's store has left it. */
  keepAbove(rectangle: Rectangle, store: Store): void {
    this.#above.push({ rectangle, store });
  }

  /** Makes all that has been drawn a part of `stdscr`, so that what is drawn there next lies above it. */
  beginLayer(screen: WindowScreen, openedAt: number): void {
    const { stdscr, panels, terminal: { display } } = screen;
    if (this.#above.length > 0 || (panels && !this.#hasPanelsInside)) {
      screen.frame = null;
      this.compose(screen);
      screen.frame = this;
      if (display.mayHoldEntries) stdscr.store.admitEntries();
      const cols = Math.min(stdscr.cols, display.cols);
      display.virtual.rows.slice(0, stdscr.lines).forEach((row, y) =>
        stdscr.store.ownRow(y).copy(0, row, 0, cols)
      );
    }
    this.#above = [];
    this.cursor = this.caret = this.dialogStart = null;
    // A view beneath a dialog keeps the cursor only if the dialog passes keys on to it.
    for (const placement of screen.regions.placements) {
      if (placement.usedAt < openedAt) placement.offer = null;
    }
    [this.#hasPanelsInside, this.hasCaret] = [true, false];
  }

  /** Copies `stdscr` and the panels to the rest of the virtual screen. */
  compose({ terminal, stdscr, panels, regions }: WindowScreen): void {
    const { virtual } = terminal.display;
    const kept = this.#above.flatMap(({ rectangle: { top, bottom, left, right } }) => {
      const cols = Math.min(right, virtual.cols) - left;
      return virtual.rows.slice(top, cols > 0 ? bottom : top).map((source, i) => {
        const row = new Row();
        row.assignPart(source, left, left + cols);
        return { y: top + i, left, cols, row };
      });
    });
    stdscr.touchRows(0, stdscr.lines);
    if (panels && !this.#hasPanelsInside) panels.update();
    else composeWindow(stdscr);
    for (const { y, left, cols, row } of kept) virtual.copy(y, left, row, 0, cols);
    for (const { rectangle, store } of this.#above) regions.stack(store, rectangle, true);
    if (this.cursor) virtual.placeCursor(...this.cursor);
  }
}
