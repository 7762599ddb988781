// What all widgets have in common, and how one is drawn with the focus or without it.
import * as curses from "../mod.ts";
import { check } from "./checks.ts";

/**
 * Anything that takes events and draws itself: a `Textview`, a `Textbox`, a widget, or an object of your own.
 *
 * @category Widgets
 */
export interface View {
  /** Applies an event, and returns whether it was one for this view. */
  handle(event: curses.AnyEvent): boolean;
  /** Draws it in a window. `cursor` means that it has the focus. */
  draw(win: curses.Window | null, options: { cursor: boolean }): unknown;
  /** How its selection looks. It is drawn as bold while another view has the focus. */
  highlight?: curses.Highlight;
}

/** Where each view was last drawn, with its border or its label. */
export const areas: WeakMap<View, curses.MouseArea> = new WeakMap();

export function checkView(view: View, name: string): void {
  const isView = typeof view?.handle === "function" && typeof view.draw === "function";
  check(isView, name, "an object with handle and draw", view);
}

/** @param outer The window with the view's border or label. A click there gives it the focus too. */
export function drawView(
  view: View,
  win: curses.Window | null,
  outer: curses.Window | null,
  hasFocus: boolean,
): void {
  const { highlight } = view;
  const isMuted = highlight !== undefined && !hasFocus;
  if (isMuted) view.highlight = { attrs: curses.A_BOLD };
  try {
    view.draw(win, { cursor: hasFocus });
  } finally {
    if (isMuted) view.highlight = highlight;
  }
  const area = areas.get(view) ?? new curses.MouseArea();
  areas.set(view, area);
  area.place(outer);
}

/** The id of a key, or "" for any other event. */
export function keyOf(event: curses.AnyEvent): curses.KeyId {
  return event.type === "key" ? event.id : "";
}
