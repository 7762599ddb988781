// What a program can do for the users of screen readers.
import { peekScreen } from "./internal/session/current.ts";
import { placeCaret, syncCursorUp } from "./internal/window/compose.ts";
import { surfaceOf } from "./internal/window/surface.ts";
import { isAccessibleIn } from "./tty/environment.ts";
import { environment } from "./tty/open.ts";
import { ERR, OK, type Status, type Window } from "./types.ts";

/**
 * Whether the current screen is in the mode for screen readers, which `ACCESSIBLE` in the environment or
 * the option `accessible` turns on. A program should then stop its clocks and animations. Before there is
 * a screen, it goes by the environment.
 *
 * @example Tick only for those who can look away
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm(null, { writeSync: (bytes) => bytes.length }, null, { env: { ACCESSIBLE: "1" } });
 * assertEquals(curses.is_accessible(), true);
 * ```
 *
 * @category The terminal
 */
export function is_accessible(): boolean {
  const screen = peekScreen();
  return screen ? screen.terminal.display.accessible !== null : isAccessibleIn(environment());
}

/**
 * Puts the terminal's cursor where a window has its own, as a {@linkcode Textbox} does. It then shows
 * under `autoCursor` and in a dialog. Outside a frame of {@linkcode on_redraw}, a later refresh of an
 * unrelated window moves it again.
 *
 * @example Show the cursor on a check box
 * ```ts
 * import * as curses from "@x/curses";
 * import { test_screen } from "@x/curses/testing";
 * import { assertEquals } from "@std/assert";
 *
 * function draw(stdscr: curses.Window): void {
 *   const row = curses.pane(stdscr, { y: 2 });
 *   curses.waddstr(row, "[x] Remember me");
 *   curses.wmove(row, 0, 1);
 *   curses.place_cursor(row);
 * }
 *
 * await using screen = await test_screen(() => curses.modal(draw, () => true));
 * assertEquals(screen.cursor, [2, 1]);
 * ```
 *
 * @returns `ERR` if `win` is null, was deleted or has no cells.
 * @category Refreshing
 */
export function place_cursor(win: Window | null): Status {
  const surface = surfaceOf(win);
  if (!surface) return ERR;
  const { screen: { frame }, terminal: { display }, isPad, screenY, screenX, y, x } = surface;
  syncCursorUp(surface);
  placeCaret(surface);
  // A pad's cursor gets its place on the screen when the pad is refreshed.
  if (isPad) return OK;
  if (frame) frame.placeCursor(screenY + y, screenX + x, true);
  else display.virtual.placeCursor(screenY + y, screenX + x, true);
  return OK;
}
