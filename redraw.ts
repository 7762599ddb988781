// Drawing the whole screen from a program's state, whenever that is due.
import { toFlag, wrongType } from "./internal/args.ts";
import { currentScreen } from "./internal/session/current.ts";
import type { Window } from "./types.ts";

/**
 * What {@linkcode on_redraw} returns.
 *
 * @category Refreshing
 */
export interface Redraw {
  /** Asks for a frame. Any number of calls before that frame give one. */
  (): void;
  /** Ends the frames, and drops a pending one. An earlier `on_redraw` then draws again. */
  stop(): void;
}

/**
 * Options for {@linkcode on_redraw}.
 *
 * @category Refreshing
 */
export interface RedrawOptions {
  /**
   * Whether the cursor shows only in the frames in which a {@linkcode Textbox} or {@linkcode place_cursor} places it, whatever
   * {@linkcode curs_set} says.
   *
   * @default {false}
   */
  autoCursor?: boolean;
}

/**
 * Has a function draw the current screen's frames. Each frame erases `stdscr`, calls `draw` and
 * refreshes once. Panels, and the windows and pads that `draw` refreshes, lie above `stdscr`. The
 * rendition that `draw` gives `stdscr` lasts for that frame alone.
 *
 * A frame comes soon after this call, after a resize that `draw` did not make itself, and soon after
 * each call of the result, at most 60 times a second. An idle program draws none. Frames wait while
 * the terminal is given back, as during {@linkcode suspend}. A pending frame is drawn before its
 * {@linkcode wrapper} ends, and none afterwards. Only the newest `on_redraw` that has not been
 * stopped draws, so a help page can have its own.
 *
 * An error in `draw` is thrown from the running {@linkcode events} loop. With no loop, it fails the
 * `wrapper`, and with no `wrapper` it is uncaught.
 *
 * @example Count keys
 * ```ts
 * import * as curses from "@x/curses";
 * import { test_screen } from "@x/curses/testing";
 * import { assertEquals } from "@std/assert";
 *
 * await using screen = await test_screen(async () => {
 *   let count = 0;
 *   const redraw = curses.on_redraw((stdscr) => curses.waddstr(stdscr, `${count} keys`));
 *   for await (const _ of curses.events()) {
 *     count++;
 *     redraw();
 *   }
 * }, { lines: 1, cols: 7 });
 * await screen.type("abc");
 * assertEquals(screen.snapshot(), ["3 keys "]);
 * ```
 *
 * @param draw It must be synchronous. It runs with its own screen as the current one.
 * @category Refreshing
 */
export function on_redraw(draw: (stdscr: Window) => unknown, options: RedrawOptions = {}): Redraw {
  if (typeof draw !== "function") throw wrongType("a function", draw);
  const hasAutoCursor = toFlag(options?.autoCursor ?? false);
  const { request, stop } = currentScreen().redraws.add(draw, { isDialog: false, hasAutoCursor });
  return Object.assign(request, { stop });
}
