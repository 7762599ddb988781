// The mouse.
import { toBits, toFlag, toInt, wrongType } from "./internal/args.ts";
import { currentTerminal, stdscr } from "./internal/session/current.ts";
import { type MEvent, MULTIPLE_CLICK_DELAY } from "./internal/input/mouse.ts";
import { surfaceOf } from "./internal/window/surface.ts";
import { ungetch } from "./input.ts";
import { KEY_MOUSE } from "./keys.ts";
import { ERR, type Status, type Window } from "./types.ts";
import { ALL_MOUSE_EVENTS, REPORT_MOUSE_POSITION } from "./buttons.ts";

/**
 * Chooses the mouse events to report, or none with 0. A read with {@linkcode keypad} on then gives
 * {@linkcode KEY_MOUSE} for each. Nothing waits to see whether a press becomes a click: a release
 * on the cell of its press has the `CLICKED` bit as well.
 *
 * @example Read a turn of the wheel
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 * import { Buffer } from "@std/io";
 *
 * curses.newterm("xterm", new Buffer(), new Buffer(new TextEncoder().encode("\x1b[<64;3;2M")));
 * curses.keypad(curses.stdscr, true);
 * curses.mousemask(curses.ALL_MOUSE_EVENTS);
 * assertEquals(curses.getch(), curses.KEY_MOUSE);
 * assertEquals(curses.getmouse(), { id: 0, y: 1, x: 2, z: 0, bstate: curses.BUTTON4_PRESSED });
 * ```
 *
 * @returns The events that will be reported: 0 on a terminal without a mouse.
 * @category Events and the mouse
 */
export function mousemask(mask: number): number {
  const terminal = currentTerminal();
  if (Number.isNaN(toBits(mask)) || !has_mouse()) return 0;
  terminal.mouse.mask = mask &= ALL_MOUSE_EVENTS | REPORT_MOUSE_POSITION;
  terminal.modes.mouse = mask & REPORT_MOUSE_POSITION ? "motion" : mask ? "buttons" : "off";
  terminal.sendModes();
  return mask;
}

/**
 * The event behind the last {@linkcode KEY_MOUSE}, once; otherwise null.
 *
 * @example Read where a click was
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 * import { Buffer } from "@std/io";
 *
 * const typed = new Buffer(new TextEncoder().encode("\x1b[<0;6;3M"));
 * curses.newterm("xterm", new Buffer(), typed, { lines: 4, cols: 9 });
 * curses.keypad(curses.stdscr, true);
 * curses.mousemask(curses.BUTTON1_PRESSED);
 * assertEquals(curses.getch(), curses.KEY_MOUSE);
 * const { y, x } = curses.getmouse()!;
 * assertEquals([y, x], [2, 5]);
 * ```
 *
 * @category Events and the mouse
 */
export function getmouse(): MEvent | null {
  const { mouse } = currentTerminal();
  const event = mouse.latest;
  mouse.latest = null;
  return event;
}

/**
 * Whether a position on the screen is inside a window, or inside the part of a pad last shown.
 *
 * @example Test a position
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 4, cols: 9 });
 * const win = curses.newwin(2, 2, 1, 1);
 * assertEquals([curses.wenclose(win, 2, 2), curses.wenclose(win, 3, 2)], [true, false]);
 * ```
 *
 * @category Events and the mouse
 */
export function wenclose(win: Window | null, y: number, x: number): boolean {
  const surface = surfaceOf(win);
  y = toInt(y);
  x = toInt(x);
  return surface !== null && surface.positionAt(y, x) !== null;
}

/**
 * Whether the terminal can report the mouse.
 *
 * @category Events and the mouse
 */
export function has_mouse(): boolean {
  return currentTerminal().capabilities.takesXtermModes;
}

/**
 * Sets the most milliseconds from a press to its release that make a click, and between the clicks
 * of a double click. With 0 there are no clicks, and a negative number changes nothing. At first a
 * press may last for any time, and clicks count together within 400 milliseconds.
 *
 * @returns The interval before.
 * @category Events and the mouse
 */
export function mouseinterval(milliseconds: number): number {
  const { mouse } = currentTerminal();
  const previous = mouse.interval ?? MULTIPLE_CLICK_DELAY;
  if ((milliseconds = toInt(milliseconds)) >= 0) mouse.interval = milliseconds;
  return previous;
}

/**
 * Has the next read return {@linkcode KEY_MOUSE}, and {@linkcode getmouse} this event.
 *
 * @example Push a click back
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * curses.ungetmouse({ id: 0, y: 0, x: 0, z: 0, bstate: curses.BUTTON1_CLICKED });
 * assertEquals(curses.getch(), curses.KEY_MOUSE);
 * assertEquals(curses.getmouse()?.bstate, curses.BUTTON1_CLICKED);
 * ```
 *
 * @category Events and the mouse
 */
export function ungetmouse(event: MEvent): Status {
  if (typeof event !== "object" || event === null) throw wrongType("a mouse event", event);
  const [id, x, y, z] = [event.id ?? 0, event.x, event.y, event.z ?? 0].map(toInt);
  const bstate = toBits(event.bstate);
  if (Number.isNaN(id + x + y + z + bstate)) return ERR;
  const { mouse } = currentTerminal();
  mouse.pushedBack.push(mouse.latest = { id, x, y, z, bstate });
  return ungetch(KEY_MOUSE);
}

/**
 * Turns a position on the screen into one in a window, or with `toScreen` the other way.
 *
 * @example Find a click's place in a window
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 4, cols: 9 });
 * const win = curses.newwin(2, 4, 1, 3);
 * assertEquals(curses.wmouse_trafo(win, 2, 5, false), [1, 2]);
 * ```
 *
 * @returns The row and the column, or null if the position is outside the window.
 * @category Events and the mouse
 */
export function wmouse_trafo(
  win: Window | null,
  y: number,
  x: number,
  toScreen: boolean,
): [y: number, x: number] | null {
  const surface = surfaceOf(win);
  [y, x] = [y, x].map(toInt);
  const isToScreen = toFlag(toScreen);
  if (!surface) return null;
  if (!isToScreen) return surface.positionAt(y, x);
  const onScreen: [number, number] = [y + surface.originY, x + surface.originX];
  return surface.positionAt(...onScreen) && onScreen;
}

/**
 * Turns a position on the screen into one in `stdscr`, or the other way. See
 * {@linkcode wmouse_trafo}.
 *
 * @category Events and the mouse
 */
export function mouse_trafo(
  y: number,
  x: number,
  toScreen: boolean,
): [y: number, x: number] | null {
  return wmouse_trafo(stdscr, y, x, toScreen);
}
