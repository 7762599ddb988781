// Copies windows and pads to the virtual screen, and shares changes between relatives.
import type { PadView, Surface } from "./surface.ts";
import { OK, type Status } from "../../types.ts";
import type { VirtualScreen } from "../render/virtual_screen.ts";

/** Marks in each ancestor what has changed in the window below it. */
export function syncUp(surface: Surface): void {
  for (let child = surface; child.parent; child = child.parent) {
    const { changes, parent, parentY, parentX } = child;
    changes.forEachRun(0, child.lines, child.cols, (top, bottom, from, to) => {
      parent.changes.markRows(parentY + top, parentY + bottom, parentX + from, parentX + to);
    });
  }
}

/** Moves the cursor of each ancestor to where the window has its own. */
export function syncCursorUp(surface: Surface): void {
  for (let child = surface; child.parent; child = child.parent) {
    child.parent.moveTo(child.parentY + child.y, child.parentX + child.x);
    child.parent.wasPlaced = true;
  }
}

/** Call this when a window's cursor is a text box's. That of a pane becomes the terminal's. */
export function placeCaret(surface: Surface): void {
  const { pane, isPad, screen: { frame, items } } = surface;
  surface.followsText = false;
  surface.wasPlaced = true;
  items.caretWindow = surface;
  if (pane) syncCursorUp(surface);
  if (!frame) return;
  frame.hasCaret = true;
  frame.caret = isPad ? null : [surface.screenY + surface.y, surface.screenX + surface.x];
  if (pane && frame.caret) frame.placeCursor(...frame.caret, true);
}

/** Marks in a window what has changed in its ancestors. */
export function syncDown(surface: Surface): void {
  const { parent, parentY, parentX } = surface;
  if (!parent || surface.pane) return;
  syncDown(parent);
  parent.changes.forEachRun(
    parentY,
    parentY + surface.lines,
    parent.cols,
    (top, bottom, from, to) => {
      surface.changes.markRows(
        top - parentY,
        bottom - parentY,
        Math.max(from - parentX, 0),
        to - parentX,
      );
    },
  );
}

/** What every refresh does besides copying cells. */
function beginRefresh(surface: Surface): VirtualScreen {
  const { display } = surface.terminal;
  const { virtual } = display;
  if (surface.store.mayHoldEntries) display.admitEntries(surface.screen.claims);
  if (surface.options.clears) display.needsClearing = true;
  surface.options.clears = false;
  surface.hasMoved = false;
  surface.shownRevision = surface.store.revision;
  virtual.leavesCursor = surface.options.leavesCursor;
  virtual.lastSource = surface;
  return virtual;
}

/** Copies what has changed in the part of a window or pad that is in view. */
function copyChanges(surface: Surface, virtual: VirtualScreen, view: PadView): void {
  const { changes, left, cols } = surface;
  const { padY, padX } = view;
  const bottom = Math.min(changes.limit, padY + view.bottom - view.top);
  const right = padX + view.right - view.left;
  for (let y = Math.max(changes.top, padY); y < bottom; y++) {
    if (!changes.has(y)) continue;
    const row = surface.row(y);
    let from = changes.from(y);
    let to = changes.to(y, cols);
    if (from >= to) continue;
    from = from > padX ? Math.max(row.startOfCharacter(left + from) - left, padX) : padX;
    to = to < right ? Math.min(row.boundaryFrom(left + to) - left, right) : right;
    if (from >= to) continue;
    virtual.copy(view.top + y - padY, view.left + from - padX, row, left + from, left + to);
  }
}

function isWhollyTouched({ changes, lines, cols }: Surface): boolean {
  for (let y = 0; y < lines; y++) {
    if (!changes.has(y) || changes.from(y) > 0 || changes.to(y, cols) < cols) return false;
  }
  return true;
}

const windowView: PadView = { padY: 0, padX: 0, top: 0, left: 0, bottom: 0, right: 0 };

export function composeWindow(surface: Surface): void {
  const { screenY, screenX, lines, cols } = surface;
  const { frame, stdscr, regions } = surface.screen;
  if (frame !== null) {
    frame.placeCursor(screenY + surface.y, screenX + surface.x, surface.isCursorPlaced);
    if (surface.store === stdscr.store) return;
    frame.keepAbove(surface.rectangle, surface.store);
    surface.touchRows(0, lines);
  }
  const virtual = beginRefresh(surface);
  syncDown(surface);
  if (regions.isInUse) regions.stack(surface.store, surface.rectangle, isWhollyTouched(surface));
  windowView.top = screenY;
  windowView.left = screenX;
  windowView.bottom = Math.min(screenY + lines, virtual.lines);
  windowView.right = Math.min(screenX + cols, virtual.cols);
  // The screen may have grown, and show parts that were left out last time.
  if (surface.clippedBy && surface.clippedBy !== virtual) surface.touchRows(0, lines);
  const isClipped = windowView.bottom < screenY + lines || windowView.right < screenX + cols;
  surface.clippedBy = isClipped ? virtual : null;
  copyChanges(surface, virtual, windowView);
  surface.changes.clearRows(0, windowView.bottom - screenY);
  if (!virtual.leavesCursor) {
    virtual.placeCursor(screenY + surface.y, screenX + surface.x, surface.isCursorPlaced);
  }
}

/** Whether the virtual screen still has the pad exactly as its last refresh left it. */
export function isPadShown(surface: Surface): boolean {
  return surface.terminal.display.virtual.lastSource === surface &&
    surface.shownRevision === surface.store.revision;
}

/**
 * @param view It must fit both the pad and the screen.
 * @param onlyChanges Whether the pad's own changes are known to be all that differs.
 */
export function composePad(surface: Surface, view: PadView, onlyChanges: boolean): void {
  const virtual = beginRefresh(surface);
  const { padY, padX, top, left, bottom, right } = view;
  const { frame, regions } = surface.screen;
  frame?.keepAbove(view, surface.store);
  regions.stack(surface.store, view, true);
  if (onlyChanges && frame === null) {
    copyChanges(surface, virtual, view);
  } else {
    const from = surface.left + padX;
    for (let y = top; y < bottom; y++) {
      virtual.copy(y, left, surface.row(padY + y - top), from, from + right - left);
    }
  }
  surface.changes.clearRows(padY, padY + bottom - top);
  surface.padView = view;
  surface.screenY = top;
  surface.screenX = left;
  const y = top + surface.y - padY;
  const x = left + surface.x - padX;
  const isCursorInView = y >= top && y < bottom && x >= left && x < right;
  if (isCursorInView && frame !== null) frame.placeCursor(y, x, surface.isCursorPlaced);
  if (isCursorInView && !virtual.leavesCursor) virtual.placeCursor(y, x, surface.isCursorPlaced);
}

export function refreshWindow(surface: Surface): Status {
  composeWindow(surface);
  return surface.screen.update();
}

/** Follows a change to a window, as `immedok` and `syncok` ask. */
export function afterChange(surface: Surface): typeof OK {
  const { options } = surface;
  if (options.refreshesAtOnce || options.syncsUp) followChange(surface);
  return OK;
}

function followChange(surface: Surface): void {
  if (surface.options.refreshesAtOnce && !surface.isPad) refreshWindow(surface);
  if (surface.options.syncsUp) syncUp(surface);
}
