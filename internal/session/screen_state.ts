// What a `Screen` is inside: a terminal, and all that a program keeps with it.
import { wrongType } from "../args.ts";
import type { InputMode } from "../io/device.ts";
import { Terminal, type TerminalSetup } from "../terminal/terminal.ts";
import { STALE } from "../text/glyph.ts";
import type { Claims } from "../text/sweep.ts";
import type { Screen } from "../../types.ts";
import type { PanelStack } from "../window/panel_stack.ts";
import { resizeSurface } from "../window/resize.ts";
import { Surface } from "../window/surface.ts";

/** What a tty's settings hold of a program's modes. Echo and `nl` are the library's own doing. */
export interface SavedModes {
  inputMode: InputMode;
  halfDelay: number;
  flushes: boolean | null;
}

export class ScreenState implements Screen {
  readonly terminal: Terminal;
  readonly claims: Claims = new Set();
  readonly stdscr: Surface;
  readonly curscr: Surface;
  /** The revision at which `stdscr` holds nothing that the program put there. */
  unusedRevision = 0;
  /** Made with the first panel. */
  panels: PanelStack | null = null;
  /** What `def_prog_mode` and `savetty` have saved. */
  programModes: SavedModes | null = null;
  savedModes: SavedModes | null = null;
  /** The screen that was opened on its terminal while that is lent, and the other way round. */
  guest: ScreenState | null = null;
  host: ScreenState | null = null;
  /** Whether a `wrapper` inside `suspend` is to run here and not on the user's terminal, as in a test. */
  standsForUsers = false;

  constructor(setup: TerminalSetup) {
    const terminal = this.terminal = new Terminal(setup);
    this.stdscr = new Surface(this, terminal.lines, terminal.cols, false);
    this.curscr = mirrorOf(this);
  }

  get [Symbol.toStringTag](): "Screen" {
    return "Screen";
  }

  /** Gives `stdscr` the terminal's size. */
  followSize(): void {
    const { stdscr, terminal } = this;
    const isUnused = stdscr.store.revision === this.unusedRevision;
    resizeSurface(stdscr, terminal.lines, terminal.cols, true);
    if (isUnused) this.unusedRevision = stdscr.store.revision;
  }
}

/** The inside of a screen; null for null and for a deleted one. */
export function screenStateOf(screen: Screen | null): ScreenState | null {
  if (screen instanceof ScreenState) return screen.terminal.life.isDeleted ? null : screen;
  if (screen === null) return null;
  throw wrongType("a screen", screen);
}

/** A window that copies what the terminal shows whenever it is used. */
function mirrorOf(screen: ScreenState): Surface {
  const { display, lines, cols } = screen.terminal;
  const surface = new Surface(screen, lines, cols, false);
  let revision = display.revision;
  surface.guard = () => {
    if (revision === display.revision) return true;
    revision = display.revision;
    copyShown(surface);
    return true;
  };
  return surface;
}

function copyShown(surface: Surface): void {
  const { display, lines, cols } = surface.terminal;
  resizeSurface(surface, lines, cols);
  if (display.mayHoldEntries) surface.store.admitEntries();
  display.painter.shown.forEach((row, y) => {
    const copy = surface.store.ownRow(y);
    copy.assign(row);
    for (let x = 0; x < cols; x++) copy.words[2 * x + 1] &= ~STALE;
  });
  surface.y = display.virtual.cursorY;
  surface.x = display.virtual.cursorX;
}
