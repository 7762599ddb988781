// The frames of `on_redraw` and of dialogs: when one is drawn, and by which function.
import { nextUse } from "../window/current_item.ts";
import { Frame } from "../window/frame.ts";
import { saveScreen } from "../window/saved_screen.ts";
import type { Window } from "../../types.ts";
import { makeCurrent, peekScreen } from "./current.ts";
import type { ScreenState } from "./screen_state.ts";
import type { Member, Session } from "./session.ts";

/** The least milliseconds between two frames, for at most 60 in a second. */
const INTERVAL = 17;

export interface DrawerOptions {
  /** Whether it draws over the others, and not in their place. */
  isDialog: boolean;
  /** Whether the cursor shows only where a text box places it. */
  hasAutoCursor: boolean;
  /** Takes an error of the drawing function, and stops it. Otherwise the error is the frame's. */
  onError?(error: unknown): void;
}

interface Drawer extends Member, DrawerOptions {
  draw(stdscr: Window): unknown;
  session: Session;
  /** Its place in the order in which views are used. */
  openedAt: number;
}

/** One screen's drawing functions. The newest of `on_redraw` draws, and then each dialog. */
export class Redraws {
  /** Whether a frame has been asked for. It waits while the screen does not have the terminal. */
  isPending = false;
  readonly #screen: ScreenState;
  #drawers: Drawer[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;
  #lastFrameAt = -Infinity;
  /** The timers that frames have asked for. */
  readonly #timers = new Set<ReturnType<typeof setTimeout>>();
  /** While dialogs have the screen alone, puts back what it showed before. */
  #restore: (() => void) | null = null;

  constructor(screen: ScreenState) {
    this.#screen = screen;
  }

  /** The functions that draw a frame, from the bottom up. */
  get #layers(): Drawer[] {
    const beneath = this.#drawers.findLast(({ isDialog }) => !isDialog);
    return [...beneath ? [beneath] : [], ...this.#drawers.filter(({ isDialog }) => isDialog)];
  }

  /** Adds a drawing function, which ends with the screen's present session at the latest. */
  add(draw: Drawer["draw"], options: DrawerOptions): { request(): void; stop(): void } {
    const { session } = this.#screen;
    const drawer: Drawer = {
      ...options,
      draw,
      session,
      openedAt: nextUse(),
      stop: () => this.#remove(drawer),
    };
    if (session.state === "running") {
      if (this.#drawers.length === 0 && options.isDialog) this.#restore = saveScreen(this.#screen);
      session.members.add(drawer);
      this.#drawers.push(drawer);
      this.request();
    }
    const request = (): void => {
      if ((!this.isPending || this.#isUrgent) && this.#layers.includes(drawer)) this.request();
    };
    return { request, stop: drawer.stop };
  }

  #remove(drawer: Drawer): void {
    const wasDrawing = this.#layers.includes(drawer);
    this.#drawers = this.#drawers.filter((other) => other !== drawer);
    drawer.session.members.delete(drawer);
    if (!wasDrawing) return;
    this.#cancel();
    // What it has covered or replaced draws again.
    this.request();
    if (this.#drawers.length === 0) this.#end();
  }

  #end(): void {
    const [screen, restore] = [this.#screen, this.#restore];
    for (const timer of this.#timers) clearTimeout(timer);
    this.#timers.clear();
    this.#restore = null;
    restore?.();
    if (restore && screen.terminal.hasDevice) screen.update();
    this.#showCursor(null);
  }

  #startTimer({ milliseconds, callback }: Frame["timers"][number]): void {
    const timer = setTimeout(() => {
      this.#timers.delete(timer);
      callback();
      this.request();
    }, milliseconds);
    this.#timers.add(timer);
  }

  /** @param isShown Null leaves it to `curs_set`. */
  #showCursor(isShown: boolean | null): void {
    const { terminal } = this.#screen;
    if (terminal.modes.showsCursor === isShown) return;
    terminal.modes.showsCursor = isShown;
    terminal.sendModes();
  }

  #cancel(): void {
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    this.#timer = undefined;
    this.isPending = false;
  }

  get #isUrgent(): boolean {
    return this.#screen.terminal.display.accessible?.isUrgent === true && !this.#screen.frame;
  }

  request(): void {
    if (this.#isUrgent) this.#cancel();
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
    if (wait <= 0 || this.#isUrgent) this.flushOrReport();
    else if (this.isPending) this.#drawAfter(wait);
  }

  /** Draws a pending frame now, where no caller can take an error. */
  flushOrReport(): void {
    const session = this.#layers.at(-1)?.session;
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
    const frame = new Frame();
    const failure = this.#draw(frame);
    if (failure?.layer.onError) return failure.layer.onError(failure.error);
    if (failure) throw failure.error;
    if (this.#drawers.length > 0) frame.timers.forEach((timer) => this.#startTimer(timer));
    // The function may have ended the screen.
    if (screen.terminal.hasDevice) this.#send(frame);
  }

  /** Calls the drawing functions, up to one that throws. */
  #draw(frame: Frame): { layer: Drawer; error: unknown } | null {
    const screen = this.#screen;
    const [{ stdscr }, layers, previous] = [screen, this.#layers, peekScreen()];
    const restoreRendition = stdscr.saveRendition();
    let [layer] = layers;
    screen.frame = frame;
    try {
      stdscr.erase(0, stdscr.lines);
      screen.regions.clear();
      for (layer of layers) {
        if (layer !== layers[0]) frame.beginLayer(screen, layer.openedAt);
        frame.isInDialog = layer.isDialog;
        makeCurrent(screen);
        restoreRendition();
        stdscr.moveTo(0, 0);
        layer.draw(stdscr);
      }
      return null;
    } catch (error) {
      return { layer, error };
    } finally {
      restoreRendition();
      screen.frame = null;
      makeCurrent(previous);
      this.#lastFrameAt = performance.now();
    }
  }

  #send(frame: Frame): void {
    const showsCursor = this.#layers.at(-1)?.hasAutoCursor ? frame.hasCaret : null;
    const { accessible } = this.#screen.terminal.display;
    if ((showsCursor || accessible) && frame.caret) frame.placeCursor(...frame.caret, true);
    // A braille display shows what is at the cursor, so that goes into a dialog that has no field too.
    const isPlaced = frame.cursor?.[2] ?? this.#screen.stdscr.isCursorPlaced;
    if (accessible && frame.dialogStart && !isPlaced) {
      frame.placeCursor(...frame.dialogStart, false);
    }
    // The cursor is hidden before it leaves its place, and shown once it is in the next.
    if (showsCursor === false) this.#showCursor(false);
    frame.compose(this.#screen);
    this.#screen.terminal.display.virtual.isCursorPlaced ||= frame.hasCaret;
    this.#screen.update();
    this.#showCursor(showsCursor);
  }
}
