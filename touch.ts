// Which lines a refresh copies.
import { toFlag, toInt } from "./internal/args.ts";
import { surfaceOf } from "./internal/window/surface.ts";
import { ERR, OK, type Status, type Window } from "./types.ts";

/**
 * Marks `n` lines from line `y` on as changed or as unchanged. A refresh copies only what has
 * changed, so touch a window to bring it back from under another.
 *
 * @example Take a popup away
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 4 });
 * curses.addstr("abc");
 * curses.refresh();
 * curses.wrefresh(curses.newwin(1, 1, 0, 1));
 * assertEquals(curses.snapshot(), ["a c "]);
 * curses.wtouchln(curses.stdscr, 0, 1, true);
 * curses.refresh();
 * assertEquals(curses.snapshot(), ["abc "]);
 * ```
 *
 * @category Refreshing
 */
export function wtouchln(
  win: Window | null,
  y: number,
  n: number,
  changed: boolean | number,
): Status {
  const surface = surfaceOf(win);
  y = toInt(y);
  n = toInt(n);
  const isChanged = toFlag(changed);
  if (!surface || !(n >= 0 && y >= 0 && y < surface.lines)) return ERR;
  const bottom = Math.min(y + n, surface.lines);
  if (isChanged) surface.touchRows(y, bottom);
  else surface.changes.clearRows(y, bottom);
  // As with a write, the window is in use from now on, and a pad's last refresh no longer stands.
  surface.store.revise();
  return OK;
}

/**
 * Marks `n` lines from line `y` on as changed.
 *
 * @example Show one covered line again
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 2, cols: 4 });
 * curses.addstr("one\ntwo");
 * curses.refresh();
 * curses.wrefresh(curses.newwin(0, 0, 0, 0)); // covers it
 * curses.touchline(curses.stdscr, 1, 1);
 * curses.refresh();
 * assertEquals(curses.snapshot(), ["    ", "two "]);
 * ```
 *
 * @category Refreshing
 */
export function touchline(win: Window | null, y: number, n: number): Status {
  return wtouchln(win, y, n, true);
}

/**
 * Marks the whole window as changed.
 *
 * @example Show a covered window again
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 2, cols: 4 });
 * curses.addstr("one\ntwo");
 * curses.refresh();
 * curses.wrefresh(curses.newwin(0, 0, 0, 0)); // covers it
 * curses.touchwin(curses.stdscr);
 * curses.refresh();
 * assertEquals(curses.snapshot(), ["one ", "two "]);
 * ```
 *
 * @category Refreshing
 */
export function touchwin(win: Window | null): Status {
  return wtouchln(win, 0, surfaceOf(win)?.lines ?? 0, true);
}

/**
 * Marks the whole window as unchanged.
 *
 * @example Keep a change off the screen
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 4 });
 * curses.addstr("one");
 * curses.untouchwin(curses.stdscr);
 * curses.refresh();
 * assertEquals(curses.snapshot(), ["    "]);
 * ```
 *
 * @category Refreshing
 */
export function untouchwin(win: Window | null): Status {
  return wtouchln(win, 0, surfaceOf(win)?.lines ?? 0, false);
}

/**
 * Whether the line has changed since the window was last refreshed.
 *
 * @category Refreshing
 */
export function is_linetouched(win: Window | null, y: number): boolean {
  const surface = surfaceOf(win);
  y = toInt(y);
  return surface !== null && y >= 0 && y < surface.lines && surface.changes.has(y);
}

/**
 * Whether any line has changed since the window was last refreshed.
 *
 * @category Refreshing
 */
export function is_wintouched(win: Window | null): boolean {
  return surfaceOf(win)?.changes.isEmpty === false;
}
