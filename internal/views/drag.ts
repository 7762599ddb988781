// A drag of the left button that began in a text view or a text box.
import type { Press } from "../input/mouse.ts";
import type { Frame } from "../window/frame.ts";

type Cell = [y: number, x: number];

/** A drag that is held at an edge first scrolls after so many milliseconds, and then at this interval. */
const [FIRST_DELAY, INTERVAL] = [250, 50];

export class Drag {
  readonly isOnBar: boolean;
  /** Where on the screen it began, where the pressed part has its row and column 0, and where the mouse is. */
  readonly #start: Cell;
  readonly #origin: Cell;
  #mouse: Cell;
  readonly #press: Press | undefined;
  readonly #screen: { lines: number; cols: number };
  /** Whether the mouse has been on another row, and in another column, than it was pressed on. */
  #hasLeft = { row: false, column: false };
  /** The wait for the next step, while it is held at an edge. */
  #wait: { isOver: boolean } | null = null;

  /** @param cell The row and column of the pressed part that is at `start`. */
  constructor(
    isOnBar: boolean,
    start: Cell,
    cell: Cell,
    press: Press | undefined,
    screen: { lines: number; cols: number },
  ) {
    this.isOnBar = isOnBar;
    this.#start = this.#mouse = start;
    this.#origin = [start[0] - cell[0], start[1] - cell[1]];
    this.#press = press;
    this.#screen = screen;
  }

  /** The terminal tells of a release also where the program does not pass it on. */
  get isHeld(): boolean {
    return this.#press?.isHeld ?? true;
  }

  isAt(y: number, x: number): boolean {
    return y === this.#mouse[0] && x === this.#mouse[1];
  }

  /** Takes a position on the screen, and returns it as a row and a column of the pressed part. */
  moveTo(y: number, x: number): Cell {
    this.#mouse = [y, x];
    this.#hasLeft.row ||= y !== this.#start[0];
    this.#hasLeft.column ||= x !== this.#start[1];
    return [y - this.#origin[0], x - this.#origin[1]];
  }

  /** The mouse's column in a text. Where the screen ends with the text, its last column counts as past that. */
  columnIn(cols: number): number {
    const x = this.#mouse[1] - this.#origin[1];
    return x === cols - 1 && this.#mouse[1] === this.#screen.cols - 1 ? cols : x;
  }

  /** The mouse cannot get past an edge of the screen, so being held there counts as one cell further. */
  #heldCell(lines: number, cols: number): Cell {
    const [[y, x], hasLeft] = [this.#mouse, this.#hasLeft];
    let row = y - this.#origin[0];
    if (hasLeft.row && y === 0) row = Math.min(row, -1);
    if (hasLeft.row && y === this.#screen.lines - 1) row = Math.max(row, lines);
    if (!hasLeft.column) return [row, x - this.#origin[1]];
    return [row, x === 0 ? Math.min(this.columnIn(cols), -1) : this.columnIn(cols)];
  }

  /**
   * Call this in each frame. While the mouse is outside a text of so many lines and columns, it asks for
   * more frames, and calls `step` in those for as long as that moves something.
   */
  repeat(frame: Frame, lines: number, cols: number, step: (y: number, x: number) => boolean): void {
    const [y, x] = this.#heldCell(lines, cols);
    if (y >= 0 && y < lines && x >= 0 && x < cols) this.#wait = null;
    else if (!this.#wait) this.#waitFor(frame, FIRST_DELAY);
    else if (this.#wait.isOver && step(y, x)) this.#waitFor(frame, INTERVAL);
  }

  #waitFor(frame: Frame, milliseconds: number): void {
    const wait = this.#wait = { isOver: false as boolean };
    frame.timers.push({ milliseconds, callback: () => wait.isOver = true });
  }
}
