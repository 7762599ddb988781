// The current screen, and the live bindings that describe it.
import { STALE } from "../text/glyph.ts";
import { PAIR_COUNT } from "../render/color_pairs.ts";
import { NO_WINDOW_YET, notStarted, Surface } from "./surface.ts";
import { resizeSurface } from "./resize.ts";
import { Terminal, type TerminalSetup } from "../terminal/terminal.ts";
import type { Window } from "../../types.ts";

/** The window that covers the current screen. */
export let stdscr: Window = NO_WINDOW_YET;

/** What the terminal shows, as a window to read. Refreshing it repaints the terminal. */
export let curscr: Window = NO_WINDOW_YET;

/** The height of the current screen. */
export let LINES = 0;

/** The width of the current screen. */
export let COLS = 0;

/** How many colours have a number, once {@linkcode start_color} has been called. */
export let COLORS = 0;

/** One more than the highest colour pair, once {@linkcode start_color} has been called. */
export let COLOR_PAIRS = 0;

/** The distance between the tab stops of the current screen. {@linkcode set_tabsize} changes it. */
export let TABSIZE = 8;

interface StandardWindows {
  stdscr: Surface;
  curscr: Surface;
  /** The revision at which `stdscr` holds nothing that the program put there. */
  unusedRevision: number;
}

const windowsByTerminal = new WeakMap<Terminal, StandardWindows>();
let current: Terminal | null = null;

export function standardWindows(terminal: Terminal): StandardWindows {
  return windowsByTerminal.get(terminal)!;
}

/** Whether it is a screen's `curscr`. */
export function isMirror(surface: Surface): boolean {
  return surface === standardWindows(surface.terminal).curscr;
}

/** The current screen, or null before there is one. */
export function peekTerminal(): Terminal | null {
  return current;
}

export function currentTerminal(): Terminal {
  if (!current) throw notStarted();
  return current;
}

/** Makes a screen the current one, or brings the bindings up to date with it. */
export function makeCurrent(terminal: Terminal): void {
  current = terminal;
  ({ stdscr, curscr } = standardWindows(terminal));
  LINES = terminal.lines;
  COLS = terminal.cols;
  TABSIZE = terminal.tabSize;
  COLORS = terminal.pairs.isStarted ? terminal.pairs.colors : 0;
  COLOR_PAIRS = terminal.pairs.isStarted ? PAIR_COUNT : 0;
}

/** Leaves no screen current. */
export function forgetCurrent(): void {
  current = null;
  stdscr = curscr = NO_WINDOW_YET;
  LINES =
    COLS =
    COLORS =
    COLOR_PAIRS =
      0;
}

/** A window that copies what the terminal shows whenever it is used. */
function mirrorOf(terminal: Terminal): Surface {
  const { display } = terminal;
  const surface = new Surface(terminal, terminal.lines, terminal.cols, false);
  let revision = display.revision;
  surface.guard = () => {
    if (revision === display.revision) return true;
    revision = display.revision;
    resizeSurface(surface, terminal.lines, terminal.cols);
    display.painter.shown.forEach((row, y) => {
      const copy = surface.store.ownRow(y);
      copy.assign(row);
      for (let x = 0; x < surface.cols; x++) surface.store.admit(copy.words[2 * x + 1] &= ~STALE);
    });
    surface.y = display.virtual.cursorY;
    surface.x = display.virtual.cursorX;
    return true;
  };
  return surface;
}

/** Opens a screen and makes it the current one. */
export function openTerminal(setup: TerminalSetup): Terminal {
  const terminal = new Terminal(setup);
  const main = new Surface(terminal, terminal.lines, terminal.cols, false);
  const windows = { stdscr: main, curscr: mirrorOf(terminal), unusedRevision: 0 };
  windowsByTerminal.set(terminal, windows);
  terminal.onResize = () => {
    const isUnused = main.store.revision === windows.unusedRevision;
    resizeSurface(main, terminal.lines, terminal.cols);
    if (isUnused) windows.unusedRevision = main.store.revision;
    if (current === terminal) makeCurrent(terminal);
  };
  makeCurrent(terminal);
  return terminal;
}
