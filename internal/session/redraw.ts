// The frames of `on_redraw`: when one is drawn, and by which function.
import { Frame } from "../window/frame.ts";
import type { Window } from "../../types.ts";
import { makeCurrent, peekScreen } from "./current.ts";
import type { ScreenState } from "./screen_state.ts";
import type { Member, Session } from "./session.ts";

/** The least milliseconds between two frames, for at most 60 in a second. */
const INTERVAL = 17;

interface Drawer extends Member {
  draw(stdscr: Window): unknown;
  session: Session;
}

/** One screen's drawing functions, of which only the newest draws. */
export class Redraws {
  /** Whether a frame has been asked for. It waits while the screen does not have the terminal. */
  isPending = false;
  readonly #screen: ScreenState;
  #drawers: Drawer[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;
  #lastFrameAt = -Infinity;

  constructor(screen: ScreenState) {
    this.#screen = screen;
  }

  /** Adds a drawing function, which ends with the screen's present session at the latest. */
  add(draw: Drawer["draw"]): { request(): void; stop(): void } {
    const { session } = this.#screen;
    const drawer: Drawer = { draw, session, stop: () => this.#remove(drawer) };
    if (session.state === "running") {
      session.members.add(drawer);
      this.#drawers.push(drawer);
      this.request();
    }
    const request = (): void => this.#drawers.at(-1) === drawer ? this.request() : undefined;
    return { request, stop: drawer.stop };
  }

  #remove(drawer: Drawer): void {
    const wasNewest = this.#drawers.at(-1) === drawer;
    this.#drawers = this.#drawers.filter((other) => other !== drawer);
    drawer.session.members.delete(drawer);
    if (!wasNewest) return;
    this.#cancel();
    // The one before it draws again.
    this.request();
  }

  #cancel(): void {
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    this.#timer = undefined;
    this.isPending = false;
  }

  request(): void {
    if (this.isPending || this.#drawers.length === 0) return;
    this.isPending = true;
    this.schedule();
  }

  /** Call this also when the screen has acquired the terminal, for a frame that has waited. */
  schedule(): void {
    if (!this.isPending || this.#timer !== undefined) return;
    if (this.#screen.frame) this.#drawAfter(INTERVAL);
    else queueMicrotask(() => this.#drawIfDue());
  }

  #drawAfter(milliseconds: number): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.flushOrReport();
    }, Math.ceil(milliseconds));
  }

  #drawIfDue(): void {
    const wait = this.#lastFrameAt + INTERVAL - performance.now();
    if (wait <= 0) this.flushOrReport();
    else if (this.isPending) this.#drawAfter(wait);
  }

  /** Draws a pending frame now, where no caller can take an error. */
  flushOrReport(): void {
    const session = this.#drawers.at(-1)?.session;
    try {
      this.flush();
    } catch (error) {
      this.#screen.report(error, session!);
    }
  }

  /** Draws a pending frame now, if the screen has the terminal. */
  flush(): void {
    const screen = this.#screen;
    if (!this.isPending || !screen.terminal.hasDevice || screen.frame) return;
    this.#cancel();
    const { stdscr } = screen;
    const previous = peekScreen();
    const frame = screen.frame = new Frame();
    const restoreRendition = stdscr.saveRendition();
    makeCurrent(screen);
    try {
      stdscr.erase(0, stdscr.lines);
      stdscr.moveTo(0, 0);
      screen.regions.shown.clear();
      this.#drawers.at(-1)!.draw(stdscr);
    } finally {
      restoreRendition();
      screen.frame = null;
      makeCurrent(previous);
      this.#lastFrameAt = performance.now();
    }
    // The function may have ended the screen.
    if (!screen.terminal.hasDevice) return;
    frame.compose(screen);
    screen.update();
  }
}
