// Where a program's own widget takes the mouse.
import type { InputEvent } from "./events.ts";
import { toInt, wrongType } from "./internal/args.ts";
import { ViewArea } from "./internal/views/view_area.ts";
import { sizedSurfaceOf } from "./internal/window/surface.ts";
import type { Window } from "./types.ts";

/**
 * The cells in which a widget of your own takes the mouse, by the rules of a {@linkcode Textview}. Unlike
 * {@linkcode wenclose}, it leaves out what a pop-up, a panel or a window covers, and it lasts for one frame.
 *
 * @example A button that a pop-up covers in part
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm(null, { writeSync: (bytes) => bytes.length }, null);
 * const button = new curses.MouseArea();
 * button.place(curses.pane(curses.stdscr, { y: 2, x: 4, lines: 1, cols: 8 }));
 * curses.pane(curses.stdscr, { x: 8, border: true });
 * assertEquals([button.locate(2, 5), button.locate(2, 9)], [[0, 1], null]);
 * ```
 *
 * @category Events and the mouse
 */
export class MouseArea {
  readonly #area = new ViewArea(false, false);

  /** Puts it over a window, or with null nowhere. Call this after drawing. It draws and shields nothing. */
  place(win: Window | null): void {
    this.#area.place(sizedSurfaceOf(win));
  }

  /** The window's row and column at a position on the screen, or null if the area is not shown there. */
  locate(y: number, x: number): [y: number, x: number] | null {
    return this.#area.find(toInt(y), toInt(x));
  }

  /**
   * The row and column that an event clicks with the left button, or null. Each click counts once: at its
   * press, or at its release if the press was not passed here.
   */
  clicked(event: InputEvent | { readonly type: string }): [y: number, x: number] | null {
    if (typeof event?.type !== "string") throw wrongType("an event", event);
    const given = event as InputEvent;
    const action = given.type === "mouse" ? this.#area.interpret(given) : null;
    return action?.kind === "click" ? [action.y, action.x] : null;
  }
}
