// Copies windows and pads to the virtual screen, and shares changes between relatives.
import type { Pane, Viewport } from "./pane.ts";
import { OK, type Status } from "../../types.ts";
import type { VirtualScreen } from "../render/virtual_screen.ts";

/** Marks in each ancestor what has changed in the window below it. */
export function syncUp(pane: Pane): void {
  for (let child = pane; child.parent; child = child.parent) {
    const { changes, parent, parentY, parentX } = child;
    changes.forEachRun(0, child.lines, child.cols, (top, bottom, from, to) => {
      parent.changes.markRows(parentY + top, parentY + bottom, parentX + from, parentX + to);
    });
  }
}

/** Marks in a window what has changed in its ancestors. */
export function syncDown(pane: Pane): void {
  const { parent, parentY, parentX } = pane;
  if (!parent) return;
  syncDown(parent);
  parent.changes.forEachRun(parentY, parentY + pane.lines, parent.cols, (top, bottom, from, to) => {
    pane.changes.markRows(
      top - parentY,
      bottom - parentY,
      Math.max(from - parentX, 0),
      to - parentX,
    );
  });
}

/** What every refresh does besides copying cells. */
function beginRefresh(pane: Pane): VirtualScreen {
  const { display } = pane.terminal;
  const { virtual } = display;
  if (pane.store.mayHoldClusters) display.admitClusters();
  if (pane.options.clears) display.needsClearing = true;
  pane.options.clears = false;
  pane.hasMoved = false;
  pane.shownRevision = pane.store.revision;
  virtual.leavesCursor = pane.options.leavesCursor;
  virtual.lastSource = pane;
  return virtual;
}

/** Copies what has changed in the part of a window or pad that is in view. */
function copyChanges(pane: Pane, virtual: VirtualScreen, view: Viewport): void {
  const { changes, left, cols } = pane;
  const { padY, padX } = view;
  const bottom = Math.min(changes.limit, padY + view.bottom - view.top);
  const right = padX + view.right - view.left;
  for (let y = Math.max(changes.top, padY); y < bottom; y++) {
    if (!changes.has(y)) continue;
    const row = pane.row(y);
    let from = changes.from(y);
    let to = changes.to(y, cols);
    if (from >= to) continue;
    from = Math.max(row.startOfCharacter(left + from) - left, padX);
    to = Math.min(row.boundaryFrom(left + to) - left, right);
    if (from >= to) continue;
    virtual.copy(view.top + y - padY, view.left + from - padX, row, left + from, left + to);
  }
}

const windowView: Viewport = { padY: 0, padX: 0, top: 0, left: 0, bottom: 0, right: 0 };

export function composeWindow(pane: Pane): void {
  const { screenY, screenX, lines, cols } = pane;
  const virtual = beginRefresh(pane);
  syncDown(pane);
  windowView.top = screenY;
  windowView.left = screenX;
  windowView.bottom = Math.min(screenY + lines, virtual.lines);
  windowView.right = Math.min(screenX + cols, virtual.cols);
  // The screen may have grown, and show parts that were left out last time.
  if (pane.clippedBy && pane.clippedBy !== virtual) pane.touchRows(0, lines);
  const isClipped = windowView.bottom < screenY + lines || windowView.right < screenX + cols;
  pane.clippedBy = isClipped ? virtual : null;
  copyChanges(pane, virtual, windowView);
  pane.changes.clearRows(0, windowView.bottom - screenY);
  if (!virtual.leavesCursor) virtual.placeCursor(screenY + pane.y, screenX + pane.x);
}

/** Whether the virtual screen still has the pad exactly as its last refresh left it. */
export function isPadShown(pane: Pane): boolean {
  return pane.terminal.display.virtual.lastSource === pane &&
    pane.shownRevision === pane.store.revision;
}

/**
 * @param view It must fit both the pad and the screen.
 * @param onlyChanges Whether the pad's own changes are known to be all that differs.
 */
export function composePad(pane: Pane, view: Viewport, onlyChanges: boolean): void {
  const virtual = beginRefresh(pane);
  const { padY, padX, top, left, bottom, right } = view;
  if (onlyChanges) {
    copyChanges(pane, virtual, view);
  } else {
    const from = pane.left + padX;
    for (let y = top; y < bottom; y++) {
      virtual.copy(y, left, pane.row(padY + y - top), from, from + right - left);
    }
  }
  pane.changes.clearRows(padY, padY + bottom - top);
  pane.viewport = view;
  pane.screenY = top;
  pane.screenX = left;
  const y = top + pane.y - padY;
  const x = left + pane.x - padX;
  const isCursorInView = y >= top && y < bottom && x >= left && x < right;
  if (isCursorInView && !virtual.leavesCursor) virtual.placeCursor(y, x);
}

export function refreshWindow(pane: Pane): Status {
  composeWindow(pane);
  return pane.terminal.update();
}

/** Follows a change to a window, as `immedok` and `syncok` ask. */
export function afterChange(pane: Pane): typeof OK {
  const { options } = pane;
  if (options.refreshesAtOnce && !pane.isPad) refreshWindow(pane);
  if (options.syncsUp) syncUp(pane);
  return OK;
}
