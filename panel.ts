// Panels: windows in a stack, which hide each other properly.
import { toInt, wrongType } from "./internal/args.ts";
import { currentScreen } from "./internal/session/current.ts";
import { isMirror } from "./internal/window/mirror.ts";
import { Layer, type PanelStack, stackOf } from "./internal/window/panel_stack.ts";
import { type Surface, surfaceOf } from "./internal/window/surface.ts";
import { ERR, OK, type Status, type Window } from "./types.ts";
import { mvwin } from "./window.ts";

/**
 * A window's place in its screen's stack: C's `PANEL *`. It is opaque, and acts as `null` once
 * deleted.
 *
 * @category Pads and panels
 */
export interface Panel {
  /** Tells a panel from other objects. */
  readonly [Symbol.toStringTag]: "Panel";
}

function layerOf(panel: Panel | null): Layer | null {
  if (panel instanceof Layer) return panel.isDeleted ? null : panel;
  if (panel === null) return null;
  throw wrongType("a panel or null", panel);
}

/** Null unless it is a window with a place on the screen. */
function placedSurfaceOf(win: Window | null): Surface | null {
  const surface = surfaceOf(win);
  return surface && !surface.isPad && !isMirror(surface) ? surface : null;
}

function withStack(panel: Panel | null, act: (stack: PanelStack, layer: Layer) => void): Status {
  const layer = layerOf(panel);
  if (layer) act(stackOf(layer.surface.screen), layer);
  return layer ? OK : ERR;
}

/**
 * Puts a window on top of its screen's stack, which lies above `stdscr`. Show the stack with
 * {@linkcode update_panels} and {@linkcode doupdate}, and do not refresh its windows yourself.
 *
 * @example A pop-up comes and goes
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 7 });
 * curses.addstr("日本語");
 * const win = curses.newwin(1, 2, 0, 1);
 * curses.waddstr(win, "hi");
 * const panel = curses.new_panel(win);
 * curses.update_panels();
 * curses.doupdate();
 * assertEquals(curses.snapshot(), [" hi 語 "]);
 * curses.hide_panel(panel);
 * curses.update_panels();
 * curses.doupdate();
 * assertEquals(curses.snapshot(), ["日本語 "]);
 * ```
 *
 * @returns Null for a pad.
 * @category Pads and panels
 */
export function new_panel(win: Window | null): Panel | null {
  const surface = placedSurfaceOf(win);
  const panel = surface && new Layer(surface);
  top_panel(panel);
  return panel;
}

/**
 * Takes a panel out of the stack for good. Its window stays.
 *
 * @example Remove a pop-up
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 3 });
 * curses.addstr("ab");
 * const panel = curses.new_panel(curses.newwin(1, 1, 0, 0));
 * curses.update_panels();
 * curses.del_panel(panel);
 * curses.update_panels();
 * curses.doupdate();
 * assertEquals(curses.snapshot(), ["ab "]);
 * ```
 *
 * @category Pads and panels
 */
export function del_panel(panel: Panel | null): Status {
  return withStack(panel, (stack, layer) => {
    stack.remove(layer);
    layer.isDeleted = true;
  });
}

/**
 * Copies what has changed in `stdscr` and the current screen's panels to the virtual screen, for
 * {@linkcode doupdate} to send. The cursor is that of the top panel.
 *
 * @example Show a panel above `stdscr`
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 4 });
 * const win = curses.newwin(1, 1, 0, 1);
 * curses.new_panel(win);
 * curses.waddstr(win, "X");
 * curses.addstr("abc");
 * curses.update_panels();
 * curses.doupdate();
 * assertEquals(curses.snapshot(), ["aXc "]);
 * ```
 *
 * @category Pads and panels
 */
export function update_panels(): Status {
  stackOf(currentScreen()).update();
  return OK;
}

/**
 * Puts a panel on top of the stack, also if it was hidden.
 *
 * @example Raise the lower of two panels
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * const [a, b] = [..."ab"].map((letter) => {
 *   const win = curses.newwin(1, 1, 0, 0);
 *   curses.waddstr(win, letter);
 *   return curses.new_panel(win);
 * });
 * curses.top_panel(a);
 * curses.update_panels();
 * curses.doupdate();
 * assertEquals(curses.snapshot(), ["a"]);
 * assertEquals(curses.panel_below(a) === b, true);
 * ```
 *
 * @category Pads and panels
 */
export function top_panel(panel: Panel | null): Status {
  return withStack(panel, (stack, layer) => stack.insert(layer, "top"));
}

/**
 * Puts a panel at the bottom of the stack, also if it was hidden.
 *
 * @example Lower the upper of two panels
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * curses.new_panel(curses.newwin(1, 1, 0, 0));
 * const upper = curses.new_panel(curses.newwin(1, 1, 0, 0));
 * curses.bottom_panel(upper);
 * assertEquals(curses.panel_above(null) === upper, true);
 * ```
 *
 * @category Pads and panels
 */
export function bottom_panel(panel: Panel | null): Status {
  return withStack(panel, (stack, layer) => stack.insert(layer, "bottom"));
}

/**
 * Puts a hidden panel back, on top of the stack.
 *
 * @example Bring a hidden panel back
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 4 });
 * const panel = curses.new_panel(curses.newwin(1, 3, 0, 1));
 * curses.waddstr(curses.panel_window(panel), "up");
 * curses.hide_panel(panel);
 * curses.show_panel(panel);
 * curses.update_panels();
 * curses.doupdate();
 * assertEquals(curses.snapshot(), [" up "]);
 * ```
 *
 * @category Pads and panels
 */
export function show_panel(panel: Panel | null): Status {
  return top_panel(panel);
}

/**
 * Takes a panel out of the stack, until {@linkcode show_panel}.
 *
 * @example Hide a panel for a while
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 3 });
 * curses.addstr("ab");
 * const panel = curses.new_panel(curses.newwin(1, 1, 0, 0));
 * curses.hide_panel(panel);
 * curses.update_panels();
 * curses.doupdate();
 * assertEquals(curses.snapshot(), ["ab "]);
 * assertEquals(curses.panel_hidden(panel), true);
 * ```
 *
 * @category Pads and panels
 */
export function hide_panel(panel: Panel | null): Status {
  return withStack(panel, (stack, layer) => stack.remove(layer));
}

/**
 * Moves a panel's corner to `y`, `x` on the screen.
 *
 * @example Move a panel to the right
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 3 });
 * const win = curses.newwin(1, 1, 0, 0);
 * curses.waddstr(win, "X");
 * curses.move_panel(curses.new_panel(win), 0, 2);
 * curses.update_panels();
 * curses.doupdate();
 * assertEquals(curses.snapshot(), ["  X"]);
 * ```
 *
 * @returns `ERR` if its window would not fit there.
 * @category Pads and panels
 */
export function move_panel(panel: Panel | null, y: number, x: number): Status {
  return mvwin(panel_window(panel), toInt(y), toInt(x));
}

/**
 * Gives a panel another window, and keeps its place in the stack.
 *
 * @example Show another window in a panel
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 3 });
 * const panel = curses.new_panel(curses.newwin(1, 1, 0, 0));
 * const win = curses.newwin(1, 3, 0, 0);
 * curses.waddstr(win, "hi");
 * curses.replace_panel(panel, win);
 * curses.update_panels();
 * curses.doupdate();
 * assertEquals(curses.snapshot(), ["hi "]);
 * ```
 *
 * @returns `ERR` for a pad, or a window of another screen.
 * @category Pads and panels
 */
export function replace_panel(panel: Panel | null, win: Window | null): Status {
  const [layer, surface] = [layerOf(panel), placedSurfaceOf(win)];
  if (!layer || surface?.screen !== layer.surface.screen) return ERR;
  stackOf(surface.screen).uncover(layer);
  layer.surface = surface;
  return OK;
}

/**
 * The window of a panel.
 *
 * @category Pads and panels
 */
export function panel_window(panel: Panel | null): Window | null {
  return surfaceOf(layerOf(panel)?.surface ?? null);
}

function neighbourOf(panel: Panel | null, way: "above" | "below"): Panel | null {
  if (panel === null) return stackOf(currentScreen()).next(null, way);
  const layer = layerOf(panel);
  return layer?.isShown ? stackOf(layer.surface.screen).next(layer, way) : null;
}

/**
 * The next panel up in the stack, or for null the bottom one. Null if there is none.
 *
 * @example Walk up the stack
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 4 });
 * const [lower, upper] = [0, 1].map(() => curses.new_panel(curses.newwin(1, 1, 0, 0)));
 * assertEquals(curses.panel_above(lower) === upper, true);
 * assertEquals(curses.panel_above(upper), null);
 * ```
 *
 * @category Pads and panels
 */
export function panel_above(panel: Panel | null): Panel | null {
  return neighbourOf(panel, "above");
}

/**
 * The next panel down in the stack, or for null the top one. Null if there is none.
 *
 * @example Walk down the stack
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 4 });
 * const [lower, upper] = [0, 1].map(() => curses.new_panel(curses.newwin(1, 1, 0, 0)));
 * assertEquals(curses.panel_below(upper) === lower, true);
 * assertEquals(curses.panel_below(lower), null);
 * ```
 *
 * @category Pads and panels
 */
export function panel_below(panel: Panel | null): Panel | null {
  return neighbourOf(panel, "below");
}

/**
 * Whether a panel is out of the stack, or `ERR` for null.
 *
 * @category Pads and panels
 */
export function panel_hidden(panel: Panel | null): boolean | typeof ERR {
  const layer = layerOf(panel);
  return layer ? !layer.isShown : ERR;
}

/**
 * Keeps any value with a panel.
 *
 * @example Keep a name with a panel
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * const panel = curses.new_panel(curses.newwin(1, 1, 0, 0));
 * curses.set_panel_userptr(panel, "help");
 * assertEquals(curses.panel_userptr(panel), "help");
 * ```
 *
 * @category Pads and panels
 */
export function set_panel_userptr(panel: Panel | null, value: unknown): Status {
  return withStack(panel, (_, layer) => layer.userPointer = value);
}

/**
 * The value that is kept with a panel, or null.
 *
 * @category Pads and panels
 */
export function panel_userptr(panel: Panel | null): unknown {
  const layer = layerOf(panel);
  return layer && layer.userPointer;
}
