// What a `Screen` is inside. Only its methods acquire the terminal or give it back.
//
// | State     | Is told by            | Changed by                                      | To        |
// | --------- | --------------------- | ----------------------------------------------- | --------- |
// | Ended     | none of those below   | `acquire`; `update` if the device is free       | Active    |
// |           |                       | `suspend`                                       | Suspended |
// | Active    | `terminal.hasDevice`  | `end`; another screen's `acquire`               | Ended     |
// |           |                       | `endWrapper`, unless an outer `wrapper` goes on | Ended     |
// |           |                       | `suspend`                                       | Suspended |
// |           |                       | `pauseForError`                                 | Paused    |
// | Suspended | `isSuspended`         | the end of the last task, if `resumes` is set   | Active    |
// |           |                       | the same if it is not, as after `end`           | Ended     |
// | Paused    | `resumes` alone       | a timer, if the program goes on; `update`       | Active    |
// |           |                       | `end`                                           | Ended     |
// | Deleted   | `isDeleted`           | nothing; `delete` leads here from every state   |           |
import { wrongType } from "../args.ts";
import type { DeviceOwner, Size } from "../io/device.ts";
import { settle } from "../terminal/inquiry.ts";
import type { SavedModes } from "../terminal/key_reader.ts";
import { Terminal, type TerminalSetup } from "../terminal/terminal.ts";
import { type Claims, releaseAll } from "../text/sweep.ts";
import { ItemChooser } from "../window/current_item.ts";
import type { Frame } from "../window/frame.ts";
import { Regions } from "../window/regions.ts";
import { mirrorOf } from "../window/mirror.ts";
import type { PanelStack } from "../window/panel_stack.ts";
import { resizeSurface } from "../window/resize.ts";
import { Surface, type WindowScreen } from "../window/surface.ts";
import { ERR, OK, type Screen, type Status } from "../../types.ts";
import { makeCurrent, peekScreen } from "./current.ts";
import { Redraws } from "./redraw.ts";
import { Session, SessionStack } from "./session.ts";

export class ScreenState implements Screen, WindowScreen, DeviceOwner {
  readonly terminal: Terminal;
  readonly claims: Claims = new Set();
  readonly stdscr: Surface;
  readonly curscr: Surface;
  isDeleted = false;
  /** The revision at which `stdscr` holds nothing that the program put there. */
  unusedRevision = 0;
  panels: PanelStack | null = null;
  frame: Frame | null = null;
  readonly redraws: Redraws = new Redraws(this);
  readonly regions: Regions = new Regions();
  readonly items: ItemChooser = new ItemChooser();
  /** What `def_prog_mode` and `savetty` have saved. */
  programModes: SavedModes | null = null;
  savedModes: SavedModes | null = null;
  /** The screen that was opened on its terminal while it was suspended. */
  nested: ScreenState | null = null;
  /** Whether it has given the terminal back only for a while, and will acquire it again by itself. */
  resumes = false;
  readonly #stack: SessionStack;
  readonly #lifetime = new Session("screen", this);
  /** The `wrapper` calls that have ended since it last acquired the terminal. */
  #ended: Session[] = [];

  /** @param parent The suspended screen in which it is nested. */
  constructor(setup: TerminalSetup, readonly parent: ScreenState | null) {
    const terminal = this.terminal = new Terminal(setup, () => this.#followSize());
    this.#stack = SessionStack.of(setup.device);
    this.stdscr = new Surface(this, terminal.lines, terminal.cols, false);
    this.curscr = mirrorOf(this);
    parent?.nested?.delete();
    if (parent) parent.nested = this;
  }

  get [Symbol.toStringTag](): "Screen" {
    return "Screen";
  }

  get isSuspended(): boolean {
    return this.#stack.top(this, "suspend") !== undefined;
  }

  /** Whether a task of `suspend` or another screen has the terminal. */
  get isAway(): boolean {
    const { owner } = this.#stack;
    return this.isSuspended || (owner !== this && owner?.terminal.hasDevice === true);
  }

  /** The session that new work belongs to. What a failed `wrapper` starts too late ends at once. */
  get session(): Session {
    const last = this.#ended.at(-1);
    return this.#stack.top(this, "wrapper") ?? (last?.state === "failed" ? last : this.#lifetime);
  }

  /** Whether the code that runs now may be the body of a loop whose `wrapper` has ended. */
  get isLate(): boolean {
    return this.#ended.some(({ members }) => [...members].some((one) => one.isBusy));
  }

  /** The `wrapper` calls that are running on it, and on the screens that it is nested in. */
  get wrappers(): Session[] {
    return [...this.parent?.wrappers ?? [], ...this.#stack.all(this, "wrapper")];
  }

  #followSize(): void {
    const { stdscr, terminal } = this;
    const isUnused = stdscr.store.revision === this.unusedRevision;
    resizeSurface(stdscr, terminal.lines, terminal.cols, true);
    if (isUnused) this.unusedRevision = stdscr.store.revision;
    this.updateBindings();
    if (!this.frame) this.redraws.request();
  }

  /** Gives it, and the screens nested in it, the new size of a terminal that has no tty to tell it. */
  reportSize(size: Size): void {
    const repaints = this.terminal.resize(size, "terminal");
    this.terminal.announceSize();
    if (repaints) this.update();
    this.nested?.reportSize(size);
  }

  drawPendingFrame(): void {
    this.redraws.flush();
  }

  updateBindings(): void {
    if (peekScreen() === this) makeCurrent(this);
  }

  /** Acquires the terminal for `initscr` or `wrapper`, and ends any other screen that has it. */
  acquire(): void {
    if (this.terminal.hasDevice || this.isSuspended || this.isDeleted) return;
    const previous = this.#stack.owner;
    if (previous?.terminal.hasDevice) previous.end();
    if (previous && previous !== this) this.terminal.keyboard.inherit(previous.terminal.keyboard);
    this.#stack.owner = this;
    this.#ended = [];
    this.resumes = false;
    this.terminal.acquire(this);
    this.redraws.schedule();
  }

  /**
   * Sends a frame. After `endwin` it acquires the terminal again, unless that is in use, or the
   * caller may be the body of a loop whose `wrapper` has ended.
   */
  update(): Status {
    const { terminal } = this;
    // A frame of `on_redraw` is sent once, at its end.
    if (this.frame !== null) return OK;
    terminal.display.currentItem = this.items.choose(this);
    terminal.device.tty?.lookForSignalKeys?.();
    if (terminal.hasDevice || terminal.isGone) return terminal.update();
    if (this.isSuspended) return OK;
    if (!this.isAway && !this.isLate) this.acquire();
    return terminal.hasDevice ? terminal.update() : ERR;
  }

  /** Sends a sequence that changes no cell, unless the terminal is in other use. */
  send(sequence: string): Status {
    return this.isAway ? OK : this.terminal.send(sequence);
  }

  end(): void {
    this.resumes = false;
    this.terminal.release("close");
  }

  /** Throws an error from the newest event loop, or else fails the `wrapper` that it arose in. */
  report(error: unknown, origin: Session): void {
    const members = [this.#lifetime, origin, this.session].flatMap(({ members }) => [...members]);
    const loop = members.findLast((member) => member.isRunning);
    if (loop) loop.fail!(error);
    else if (origin.abort) origin.abort(error);
    else throw error;
  }

  pauseForError(): void {
    this.terminal.release("close");
    this.resumes = true;
    setTimeout(() => this.resumes && this.update());
  }

  /** Gives the terminal to a task. The returned function ends that. */
  suspend(): () => void {
    const resumes = this.resumes || this.terminal.hasDevice;
    this.terminal.release("pause");
    this.resumes = resumes;
    const session = this.#stack.push(new Session("suspend", this));
    const stop = this.terminal.device.tty?.ignoreInterrupts();
    if (stop) session.members.add({ stop });
    return () => {
      if (session.state !== "running") return;
      this.#stack.pop(session);
      session.end(false);
      if (!this.resumes || this.isSuspended) return;
      this.acquire();
      this.nested?.delete();
      this.update();
    };
  }

  get isInWrapper(): boolean {
    return this.#stack.top(this, "wrapper") !== undefined;
  }

  /** The `wrapper` call that has the terminal now, if any. */
  get activeWrapper(): Session | undefined {
    return this.terminal.hasDevice ? this.#stack.top(this, "wrapper") : undefined;
  }

  beginWrapper(): Session {
    return this.#stack.push(new Session("wrapper", this));
  }

  /**
   * Draws a pending frame, gives the terminal back, and ends what was started in the call.
   *
   * @param outer The `wrapper` call that had the terminal before, and gets it again if it still runs.
   */
  endWrapper(session: Session, hasFailed: boolean, outer: Session | undefined): void {
    try {
      if (!hasFailed) this.redraws.flush();
    } finally {
      this.#stack.pop(session);
      try {
        if (outer?.state === "running") this.#returnToOuterWrapper();
        else {
          this.#ended.push(session);
          this.end();
        }
      } finally {
        session.end(hasFailed);
      }
    }
  }

  #returnToOuterWrapper(): void {
    if (!this.terminal.hasDevice) this.update();
    this.redraws.request();
  }

  /** Ends the screen for good, even if the terminal cannot be written to any more. */
  delete(): void {
    if (this.isDeleted) return;
    this.#endForGood();
    this.#closeDevice();
  }

  /** Ends the screen for good, but keeps its device until the terminal has caught up. */
  async deleteWhenSettled(): Promise<void> {
    this.#endForGood();
    try {
      // The device of a nested screen goes on being read by its parent.
      if (!this.parent) await settle(this.terminal);
    } finally {
      this.#closeDevice();
    }
  }

  #closeDevice(): void {
    const { output, input } = this.terminal.device;
    // The device of a nested screen is its parent's.
    if (!this.parent) [output, input].forEach((half) => half.close?.());
  }

  #endForGood(): void {
    try {
      this.end();
    } catch {
      // The write has failed, and nobody is left to tell.
    }
    this.isDeleted = true;
    for (let session; (session = this.#stack.top(this)); session.end(false)) {
      this.#stack.pop(session);
    }
    this.#lifetime.end(false);
    releaseAll(this.claims);
    const { parent } = this;
    if (parent?.nested === this) parent.nested = null;
    if (peekScreen() === this) makeCurrent(parent);
  }
}

/** The inside of a screen; null for null and for a deleted one. */
export function screenStateOf(screen: Screen | null): ScreenState | null {
  if (screen instanceof ScreenState) return screen.isDeleted ? null : screen;
  if (screen === null) return null;
  throw wrongType("a screen", screen);
}
