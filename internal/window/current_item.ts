// Chooses where the cursor rests, so that a screen reader or a braille display is on the current item.
import type { Rectangle } from "../cells/lane.ts";
import type { CurrentItem } from "../render/accessible.ts";
import type { Placement } from "./regions.ts";
import type { Surface, WindowScreen } from "./surface.ts";

type Cell = [y: number, x: number];

/** What a view or a box offers as the current item. The rows and columns are its own. */
export interface Offer {
  kind: "list" | "view" | "box";
  /** What the program has said of its focus, if anything. */
  hasFocus: boolean | undefined;
  cursor: Cell;
  /** How many rows the item has from the cursor's on, and how many columns. */
  lines: number;
  cols: number;
  /** It changes when another item becomes the current one. */
  serial: number;
}

let clock = 0;

/** A number that is higher than any before it, by which uses are put in order. */
export function nextUse(): number {
  return ++clock;
}

/** The screen column at which the bordered pane around a window starts, or 0. */
function leftEdgeOf(surface: Surface | null): number {
  while (surface && !surface.pane?.border) surface = surface.parent;
  return Math.max(surface?.screenX ?? 0, 0);
}

interface Choice {
  cursor: Cell;
  cells: Rectangle;
  serial: number;
  /** For a caret, the window that it is in. */
  field: Surface | null;
}

export class ItemChooser {
  /** The window whose cursor a text box or `place_cursor` has placed last. */
  caretWindow: Surface | null = null;
  /** The program's own cursor at the last update, and when the user has last moved it. */
  #program = { y: 0, x: 0, isPlaced: false, usedAt: 0 };
  #lastUpdate = 0;
  #last: Choice | null = null;

  /** Call this before each update. Null leaves the cursor to the program. */
  choose(screen: WindowScreen): CurrentItem | null {
    const { virtual, accessible } = screen.terminal.display;
    if (!accessible && (virtual.isCursorPlaced || !screen.regions.isInUse)) return null;
    const choice = accessible ? this.#chooseInMode(screen) : this.#bestOffer(screen, false)?.choice;
    const last = this.#last;
    this.#last = choice ?? null;
    if (!choice) return null;
    const { cursor, cells, serial, field } = choice;
    const isNewRow = cells.top !== last?.cells.top;
    const isNew = isNewRow || serial !== last.serial || cells.left !== last.cells.left;
    // A field's label stands before it.
    const left = field && isNewRow ? leftEdgeOf(field) : cells.left;
    const unsent = screen.terminal.display.currentItem?.toSay ?? null;
    return { cursor, isCaret: field !== null, toSay: isNew ? { ...cells, left } : unsent };
  }

  /** In the mode for screen readers, a view that has taken a key since wins over the program's cursor. */
  #chooseInMode(screen: WindowScreen): Choice | null {
    const { display, modes } = screen.terminal;
    const { cursorY: y, cursorX: x, isCursorPlaced: isPlaced } = display.virtual;
    const [before, best] = [this.#program, this.#bestOffer(screen, true)];
    const usedAt = best?.usedAt ?? 0;
    const isInUse = isPlaced || modes.isCursorWanted;
    const hasMoved = display.accessible!.answersKey && (y !== before.y || x !== before.x);
    const isUsed = (isPlaced && !before.isPlaced) || (hasMoved && usedAt < this.#lastUpdate);
    this.#program = { y, x, isPlaced, usedAt: !isInUse ? 0 : isUsed ? nextUse() : before.usedAt };
    this.#lastUpdate = nextUse();
    if (best && usedAt >= this.#program.usedAt) return best.choice;
    const field = this.caretWindow;
    if (!isPlaced || !field?.positionAt(y, x)) return null;
    const { left, right } = field.rectangle;
    return { cursor: [y, x], cells: { top: y, bottom: y + 1, left, right }, serial: 0, field };
  }

  /** The view with the focus, or else the one that was last used, or else the first list. */
  #bestOffer(screen: WindowScreen, takesBoxes: boolean): { choice: Choice; usedAt: number } | null {
    const offering = screen.regions.placements.filter(({ offer }) =>
      offer && offer.hasFocus !== false && (takesBoxes || offer.kind !== "box")
    );
    const focused = offering.findLast(({ offer }) => offer!.hasFocus);
    const candidates = offering.filter((one) => {
      if (one.offer!.kind === "box") return one.usedAt > 0;
      return focused ? one === focused : one.usedAt > 0 || one.offer!.kind === "list";
    });
    for (const one of candidates.sort((a, b) => b.usedAt - a.usedAt)) {
      const choice = choiceOf(one);
      if (choice) return { choice, usedAt: one.usedAt };
    }
    return null;
  }
}

/** Null if the item is covered, or not on the screen. */
function choiceOf(placement: Placement): Choice | null {
  const { kind, cursor: [row, column], lines, cols, serial } = placement.offer!;
  const cursor = placement.screenPositionOf(row, column);
  if (!cursor) return null;
  const [top, left] = [cursor[0], cursor[1] - column];
  const cells = { top, bottom: top + lines, left, right: left + cols };
  return { cursor, cells, serial, field: kind === "box" ? placement.window : null };
}
