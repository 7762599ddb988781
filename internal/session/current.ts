// The current screen, and the live bindings that describe it.
import { PAIR_COUNT } from "../render/color_pairs.ts";
import type { Terminal } from "../terminal/terminal.ts";
import type { Metrics } from "../text/walker.ts";
import type { ScreenState } from "./screen_state.ts";
import { NO_WINDOW_YET, notStarted } from "../window/surface.ts";
import type { Window } from "../../types.ts";

/**
 * The window that covers the current screen.
 *
 * @category Screens
 */
export let stdscr: Window = NO_WINDOW_YET;

/**
 * What the terminal shows, as a window to read. Refreshing it repaints the terminal.
 *
 * @category Screens
 */
export let curscr: Window = NO_WINDOW_YET;

/**
 * The height of the current screen.
 *
 * @category Screens
 */
export let LINES = 0;

/**
 * The width of the current screen.
 *
 * @category Screens
 */
export let COLS = 0;

/**
 * How many colours have a number, once {@linkcode start_color} has been called.
 *
 * @category Attributes and colour
 */
export let COLORS = 0;

/**
 * One more than the highest colour pair, once {@linkcode start_color} has been called.
 *
 * @category Attributes and colour
 */
export let COLOR_PAIRS = 0;

/**
 * The distance between the tab stops of the current screen. {@linkcode set_tabsize} changes it.
 *
 * @category Measuring text
 */
export let TABSIZE = 8;

let current: ScreenState | null = null;

/** The current screen, or null before there is one. */
export function peekScreen(): ScreenState | null {
  return current;
}

export function currentScreen(): ScreenState {
  if (!current) throw notStarted();
  return current;
}

export function currentTerminal(): Terminal {
  return currentScreen().terminal;
}

/** What text is measured by: the current screen's settings, or with none the usual ones. */
export function currentMetrics(): Metrics {
  return { tabSize: 8, ...current?.terminal.metrics };
}

/** Makes a screen the current one, or none; or brings the bindings up to date with it. */
export function makeCurrent(screen: ScreenState | null): void {
  current = screen?.isDeleted ? null : screen;
  const terminal = current?.terminal;
  stdscr = current?.stdscr ?? NO_WINDOW_YET;
  curscr = current?.curscr ?? NO_WINDOW_YET;
  LINES = terminal?.lines ?? 0;
  COLS = terminal?.cols ?? 0;
  TABSIZE = terminal?.metrics.tabSize ?? TABSIZE;
  COLORS = terminal?.pairs.isStarted ? terminal.pairs.colors : 0;
  COLOR_PAIRS = terminal?.pairs.isStarted ? PAIR_COUNT : 0;
}
