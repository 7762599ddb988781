// The area of a text view or a text box on the screen, with its scrollbar, and what the mouse does there.
import * as buttons from "../../buttons.ts";
import { type Gesture, isClick, type MEvent, type Press, presses } from "../input/mouse.ts";
import { nextUse, type Offer } from "../window/current_item.ts";
import { makePane } from "../window/pane.ts";
import { Placement } from "../window/regions.ts";
import type { Surface } from "../window/surface.ts";
import { Drag } from "./drag.ts";
import { type Extent, Scrollbar } from "./scrollbar.ts";

/** How far a step of the wheel scrolls or pans. */
export const WHEEL_STEP = 3;

/**
 * What a mouse event means. Rows and columns are those of the text, and a drag's may lie outside it. The
 * wheel has a `drag` if it turns during one, which is then to be extended to that cell.
 */
export type MouseAction =
  | { kind: "wheel"; sign: 1 | -1; isSideways: boolean; drag?: [y: number, x: number] }
  | { kind: "scroll"; position: number }
  | { kind: "click" | "drag" | "word" | "line"; y: number; x: number }
  | { kind: "nothing" };

const NOTHING: MouseAction = { kind: "nothing" };

function clamp(value: number, most: number): number {
  return Math.max(Math.min(value, most), 0);
}

export class ViewArea {
  readonly isSelectable: boolean;
  readonly #scrollbar: Scrollbar | null;
  readonly #text = new Placement();
  #drag: Drag | null = null;
  /** The last press of the left button that it was given, until its release. */
  #pressed: { press: Press | undefined; isTaken: boolean } | null = null;
  #lines = 0;
  #cols = 0;
  /** The size of the screen at the last drawing. */
  #screen = { lines: 0, cols: 0 };

  constructor(hasScrollbar: boolean, isSelectable: boolean) {
    this.#scrollbar = hasScrollbar ? new Scrollbar() : null;
    this.isSelectable = isSelectable;
  }

  get hasScrollbar(): boolean {
    return this.#scrollbar !== null;
  }

  /** Call this after each drawing, with what the cursor could rest on. */
  offer(offer: Offer | null): void {
    this.#text.offer = offer;
  }

  /** Call this when the view or box has taken an event. */
  noteUse(): void {
    this.#text.usedAt = nextUse();
  }

  /** Whether the mouse is selecting text, or holds the scrollbar. */
  get isHeld(): boolean {
    return this.#drag?.isHeld === true;
  }

  get #isSelecting(): boolean {
    return this.isHeld && !this.#drag!.isOnBar;
  }

  /** Call this at a key, so that a drag whose release was lost does not go on. */
  endDrag(): void {
    this.#drag = null;
  }

  /**
   * Call this before each drawing. While a drag is held at an edge, it now and then has `step` scroll.
   *
   * @param step It drags to a row and a column, and returns whether that has moved anything.
   */
  repeatDrag(window: Surface, step: (y: number, x: number) => boolean): void {
    const { frame } = window.screen;
    if (frame && this.#isSelecting) this.#drag!.repeat(frame, this.#lines, this.#cols, step);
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
    this.#screen = window.terminal;
    this.#lines = lines;
    this.#cols = right;
    // A screen reader would speak the scrollbar on every row.
    this.#scrollbar?.draw(window, window.terminal.display.accessible ? null : extent());
  }

  /** Takes the mouse in a window on which it draws nothing. */
  place(window: Surface | null): void {
    const hasCells = window !== null && window.lines > 0 && window.cols > 0;
    this.#text.set(hasCells ? window : null, false);
    this.#cols = window?.cols ?? 0;
  }

  /** The row and column of the text at a position on the screen, or null. */
  find(y: number, x: number): [y: number, x: number] | null {
    const cell = this.#text.find(y, x);
    return cell && cell[1] < this.#cols ? cell : null;
  }

  /** Null for an event that is not for this area. */
  interpret(event: MEvent & Gesture): MouseAction | null {
    const { action, button } = event;
    if (action === "wheel") return this.#interpretWheel(event);
    if (action === "press") this.#drag = null;
    if (button !== "left") return null;
    const press = presses.get(event);
    const pressed = action === "release" && this.#pressed?.press === press ? this.#pressed : null;
    if (action === "release") this.#pressed = null;
    if (this.#drag) return this.#continueDrag(this.#drag, event);
    if (action === "drag" || pressed?.isTaken === false) return null;
    const click = this.#interpretClick(event);
    if (action === "press") this.#pressed = { press, isTaken: click !== null };
    // The press has made the click, and may have scrolled other text under the mouse.
    return click && pressed ? NOTHING : click;
  }

  #interpretWheel({ button, bstate, y, x }: MEvent & Gesture): MouseAction | null {
    const isSideways = button === "left" || button === "right" ||
      (bstate & buttons.BUTTON_SHIFT) !== 0;
    const sign = button === "up" || button === "left" ? -1 : 1;
    if (this.#isSelecting) {
      const [row, column] = this.#drag!.moveTo(y, x);
      const drag: [number, number] = [clamp(row, this.#lines - 1), clamp(column, this.#cols)];
      return { kind: "wheel", sign, isSideways, drag };
    }
    const isInside = this.#scrollbar?.placement.find(y, x) ?? this.find(y, x);
    return isInside && { kind: "wheel", sign, isSideways };
  }

  /** A press, or a release that stands for a whole click. */
  #interpretClick(event: MEvent & Gesture): MouseAction | null {
    const { action, y, x } = event;
    const onBar = this.#scrollbar?.placement.find(y, x);
    const cell = onBar ?? this.find(y, x);
    const press = presses.get(event);
    const wasShielded = action === "release" &&
      press?.targets?.has(onBar ? this.#scrollbar!.placement : this.#text) === false;
    if (!cell || wasShielded) return null;
    const repeated = !onBar && this.#repeatedClick(event, cell);
    if (repeated || !isClick(event)) return repeated || null;
    if (action === "press" && (onBar || this.isSelectable)) {
      this.#drag = new Drag(Boolean(onBar), [y, x], cell, press, this.#screen);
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
  #continueDrag(drag: Drag, event: MEvent & Gesture): MouseAction {
    const isRelease = event.action === "release";
    const hasMoved = !drag.isAt(event.y, event.x);
    const [y, x] = drag.moveTo(event.y, event.x);
    if (isRelease) this.#drag = null;
    if (isRelease && !hasMoved) {
      return !drag.isOnBar && this.#repeatedClick(event, [y, x]) || NOTHING;
    }
    if (drag.isOnBar) return { kind: "scroll", position: this.#scrollbar!.drag(y) };
    return { kind: "drag", y, x: drag.columnIn(this.#cols) };
  }
}
