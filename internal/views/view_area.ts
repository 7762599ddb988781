// The area of a text view or a text box on the screen, with its scrollbar, and what the mouse does there.
import * as buttons from "../../buttons.ts";
import { type Gesture, isClick, type MEvent } from "../input/mouse.ts";
import { makePane } from "../window/pane.ts";
import { Placement } from "../window/regions.ts";
import type { Surface } from "../window/surface.ts";
import { type Extent, Scrollbar } from "./scrollbar.ts";

/** How far a step of the wheel scrolls or pans. */
export const WHEEL_STEP = 3;

/** What a mouse event means. Rows and columns are those of the text, and a drag's may lie outside it. */
export type MouseAction =
  | { kind: "wheel"; sign: 1 | -1; isSideways: boolean }
  | { kind: "scroll"; position: number }
  | { kind: "click" | "drag" | "word" | "line"; y: number; x: number }
  | { kind: "nothing" };

const NOTHING: MouseAction = { kind: "nothing" };

/** A press of the left button that has not been released. */
interface Drag {
  isOnBar: boolean;
  /** Where on the screen the pressed part has its row and column 0, and where the mouse was last. */
  origin: [y: number, x: number];
  last: [y: number, x: number];
}

export class ViewArea {
  readonly isSelectable: boolean;
  readonly #scrollbar: Scrollbar | null;
  readonly #text = new Placement();
  #drag: Drag | null = null;
  #cols = 0;
  /** The text's last column, if the mouse cannot get past that because the screen ends there. */
  #edge = Infinity;

  constructor(hasScrollbar: boolean, isSelectable: boolean) {
    this.#scrollbar = hasScrollbar ? new Scrollbar() : null;
    this.isSelectable = isSelectable;
  }

  get hasScrollbar(): boolean {
    return this.#scrollbar !== null;
  }

  /** How many of a window's columns the scrollbar leaves for the text. */
  textCols(cols: number): number {
    return this.#scrollbar?.textCols(cols) ?? cols;
  }

  /**
   * Blanks the part of a window that is for the text, has a function draw on a pane over that, and draws
   * the scrollbar. A window with no cells is only noted.
   *
   * @param extent It is called afterwards, if there is a scrollbar.
   */
  draw(window: Surface, drawText: (pane: Surface) => void, extent: () => Extent | null): void {
    const { lines, cols } = window;
    if (lines === 0 || cols === 0) {
      [this.#text, this.#scrollbar?.placement].forEach((one) => one?.set(null));
      return;
    }
    if (this.#scrollbar) this.#scrollbar.isOnBorder = Boolean(window.pane?.border);
    const right = this.textCols(cols);
    const pane = makePane(window, { top: 0, left: 0, bottom: lines, right });
    pane.fill(0, lines, 0, right, pane.backgroundGlyph, pane.pen);
    drawText(pane);
    // A program's own rows may erase parts of it, which must not shield it.
    this.#text.set(window);
    this.#edge = window.screenX + right >= window.terminal.cols ? right - 1 : Infinity;
    this.#cols = right;
    this.#scrollbar?.draw(window, extent());
  }

  /** The row and column of the text at a position on the screen, or null. */
  find(y: number, x: number): [y: number, x: number] | null {
    const cell = this.#text.find(y, x);
    return cell && cell[1] < this.#cols ? cell : null;
  }

  /** Null for an event that is not for this area. */
  interpret(event: MEvent & Gesture): MouseAction | null {
    const { action, button, bstate, y, x } = event;
    if (action === "press") this.#drag = null;
    if (this.#drag && button === "left" && action !== "wheel") {
      return this.#continueDrag(this.#drag, event);
    }
    const onBar = this.#scrollbar?.placement.find(y, x);
    const cell = onBar ?? this.find(y, x);
    if (!cell) return null;
    if (action === "wheel") {
      const isSideways = button === "left" || button === "right" ||
        (bstate & buttons.BUTTON_SHIFT) !== 0;
      return { kind: "wheel", sign: button === "up" || button === "left" ? -1 : 1, isSideways };
    }
    const repeated = !onBar && this.#repeatedClick(event, cell);
    if (repeated || !isClick(event)) return repeated || null;
    if (action === "press" && (onBar || this.isSelectable)) {
      this.#drag = { isOnBar: Boolean(onBar), origin: [y - cell[0], x - cell[1]], last: [y, x] };
    }
    if (!onBar) return { kind: "click", y: cell[0], x: cell[1] };
    const position = this.#scrollbar!.press(cell[0]);
    return position === null ? NOTHING : { kind: "scroll", position };
  }

  #repeatedClick({ bstate }: MEvent, [y, x]: [number, number]): MouseAction | null {
    if (!this.isSelectable) return null;
    if (bstate & buttons.BUTTON1_DOUBLE_CLICKED) return { kind: "word", y, x };
    return bstate & buttons.BUTTON1_TRIPLE_CLICKED ? { kind: "line", y, x } : null;
  }

  /** Where the mask leaves drags out, the release tells where one has gone. */
  #continueDrag({ isOnBar, origin, last }: Drag, event: MEvent & Gesture): MouseAction {
    const [y, x] = [event.y - origin[0], event.x - origin[1]];
    const isRelease = event.action === "release";
    const hasMoved = event.y !== last[0] || event.x !== last[1];
    this.#drag = isRelease ? null : { isOnBar, origin, last: [event.y, event.x] };
    if (isRelease && !hasMoved) return !isOnBar && this.#repeatedClick(event, [y, x]) || NOTHING;
    if (isOnBar) return { kind: "scroll", position: this.#scrollbar!.drag(y) };
    return { kind: "drag", y, x: x === this.#edge ? x + 1 : x };
  }
}
