// The mouse.
import { toBits, toInt } from "./internal/args.ts";
import { currentTerminal } from "./internal/window/current.ts";
import type { MEvent } from "./internal/input/mouse.ts";
import { surfaceOf } from "./internal/window/surface.ts";
import type { Window } from "./types.ts";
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
 */
export function mousemask(mask: number): number {
  const terminal = currentTerminal();
  if (Number.isNaN(toBits(mask)) || !terminal.capabilities.takesXtermModes) return 0;
  terminal.mouse.mask = mask &= ALL_MOUSE_EVENTS | REPORT_MOUSE_POSITION;
  terminal.modes.mouse = mask & REPORT_MOUSE_POSITION ? "motion" : mask ? "buttons" : "off";
  terminal.sendModes();
  return mask;
}

/** The event behind the last {@linkcode KEY_MOUSE}, once; otherwise null. */
export function getmouse(): MEvent | null {
  const { mouse } = currentTerminal();
  const event = mouse.latest;
  mouse.latest = null;
  return event;
}

/** Whether a position on the screen is inside a window, or inside the part of a pad last shown. */
export function wenclose(win: Window | null, y: number, x: number): boolean {
  const surface = surfaceOf(win);
  y = toInt(y);
  x = toInt(x);
  if (!surface) return false;
  const { screenY, screenX, viewport } = surface;
  const bottom = viewport?.bottom ?? screenY + surface.lines;
  const right = viewport?.right ?? screenX + surface.cols;
  return y >= screenY && y < bottom && x >= screenX && x < right;
}
