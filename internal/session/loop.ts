// The iterator behind `events()`: when it runs, pauses and ends.
import { presses } from "../input/mouse.ts";
import type { LoopModes } from "../terminal/modes.ts";
import { makeCurrent } from "./current.ts";
import { noteRead, refreshBeforeRead } from "./read.ts";
import type { ScreenState } from "./screen_state.ts";
import type { Member, Session } from "./session.ts";

/** After this many milliseconds of events, timers and sockets get a turn. */
const TIME_SLICE = 10;
/** The events that a dialog shares with the loops beneath it. */
const SHARED_EVENTS = ["resize", "theme", "focus"];
const DONE = { done: true, value: undefined } as const;

export interface LoopOptions<Event> {
  signal: AbortSignal | undefined;
  modes: LoopModes;
  /** Whether to make the screen current for the code that gets each event, and after the last. */
  makesCurrent: boolean;
  /** Whether it is a dialog's, and so takes the input of the loops beneath it. */
  isDialog?: boolean;
  /** The next event that needs no waiting. */
  take(): Event | null;
  /** Called when the loop begins. What it returns is called when it ends. */
  begin(): (() => void) | undefined;
}

/** Resolves a promise so that the code that awaits it has a screen as the current one. */
export function resolveOn<T>(screen: ScreenState, resolve: (value: T) => void, value: T): void {
  // The two are neighbours in the queue of microtasks, so no other loop comes between.
  Promise.resolve().then(() => !screen.isDeleted && makeCurrent(screen));
  resolve(value);
}

/** Each screen's running loops. A dialog's takes the input of those that come before it. */
const stacks = new WeakMap<ScreenState, unknown[]>();

export class EventLoop<Event extends { type: string }>
  implements AsyncGenerator<Event, void>, Member {
  /** Whether the program has got an event, and has not come back for the next. */
  isBusy = false;
  readonly #screen: ScreenState;
  readonly #session: Session;
  readonly #options: LoopOptions<Event>;
  readonly #wake = (): void => this.#screen.terminal.wake();
  readonly #abort = (): void => {
    this.#endDialogsAbove();
    if (this.#options.isDialog) this.stop();
    else this.#wake();
  };
  #state: "new" | "running" | "stopped" = "new";
  #finish: (() => void) | undefined;
  /** The last call of `next`, until it has settled. */
  #pending: Promise<unknown> | null = null;
  /** An error that the program is to get at its next call. */
  #failure: { error: unknown } | null = null;
  /** When the loop last waited. */
  #sliceStart = 0;
  readonly #stack: EventLoop<Event>[];
  /** The events for this loop that another has read: resizes and the like, and the rest of a press. */
  readonly #passedOn: Event[] = [];

  constructor(screen: ScreenState, options: LoopOptions<Event>) {
    this.#screen = screen;
    this.#session = screen.session;
    this.#options = options;
    if (!stacks.has(screen)) stacks.set(screen, []);
    this.#stack = stacks.get(screen) as EventLoop<Event>[];
    // Programs take these off the object, as in `const { next } = events()`.
    this.next = this.next.bind(this);
    this.return = this.return.bind(this);
    this.throw = this.throw.bind(this);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.return();
  }

  next(): Promise<IteratorResult<Event, void>> {
    const read = (): Promise<IteratorResult<Event, void>> => this.#read();
    const pending = this.#pending = this.#pending?.then(read, read) ?? read();
    const forget = (): unknown => this.#pending === pending && (this.#pending = null);
    pending.then(forget, forget);
    return this.#deliver(pending);
  }

  return(): Promise<IteratorResult<Event, void>> {
    // A body that leaves its loop may have opened a dialog to go on with, as in `return modal(…)`.
    if (!this.isBusy) this.#endDialogsAbove();
    this.stop();
    // The read of a stopped loop only ends it, or throws its error.
    return this.#deliver(this.#read());
  }

  get isRunning(): boolean {
    return this.#state === "running";
  }

  fail(error: unknown): void {
    this.#failure = { error };
    this.#wake();
  }

  async throw(error: unknown): Promise<IteratorResult<Event, void>> {
    await this.return();
    throw error;
  }

  /** Ends the loop's modes at once, because its body may never come back for the next event. */
  stop(): void {
    const { terminal } = this.#screen;
    this.#state = "stopped";
    if (!this.isBusy) this.#session.members.delete(this);
    if (!terminal.modes.loops.delete(this.#options.modes)) return;
    this.#stack.splice(this.#stack.indexOf(this), 1);
    this.#options.signal?.removeEventListener("abort", this.#abort);
    this.#finish?.();
    terminal.wake();
    terminal.followLoops();
  }

  /** Ends the dialogs that lie on a program's loop, or that a dialog's handler waits for. */
  #endDialogsAbove(): void {
    if (!this.isRunning || (this.#options.isDialog && !this.isBusy)) return;
    for (const other of this.#stack.slice(this.#stack.indexOf(this) + 1)) {
      if (!other.#options.isDialog) return;
      other.stop();
    }
  }

  /** The nearest loop beneath that is the program's own. */
  get #programs(): EventLoop<Event> | undefined {
    const beneath = this.#stack.slice(0, this.#stack.indexOf(this));
    return beneath.findLast((other) => !other.#options.isDialog);
  }

  #deliver<T>(result: Promise<T>): Promise<T> {
    if (!this.#options.makesCurrent) return result;
    return new Promise((resolve, reject) =>
      result.then((value) => resolveOn(this.#screen, resolve, value), reject)
    );
  }

  #start(): void {
    const { terminal } = this.#screen;
    this.#state = "running";
    this.#sliceStart = performance.now();
    this.#options.signal?.addEventListener("abort", this.#abort);
    this.#session.members.add(this);
    // A loop that begins while a dialog waits lies beneath it. One that the dialog's handler runs does not.
    const below = this.#stack.findLastIndex((other) =>
      this.#options.isDialog || !other.#options.isDialog || other.isBusy
    );
    this.#stack.splice(below + 1, 0, this);
    terminal.modes.loops.add(this.#options.modes);
    this.#finish = this.#options.begin();
    terminal.followLoops();
    const programs = this.#options.isDialog && this.#programs;
    if (programs && programs.#options.signal?.aborted) this.stop();
  }

  get #goesOn(): boolean {
    return this.#state === "running" && !this.#failure && !this.#options.signal?.aborted &&
      !this.#screen.terminal.isGone;
  }

  get #isCovered(): boolean {
    return this.#stack.findLastIndex((other) => other.#options.isDialog) >
      this.#stack.indexOf(this);
  }

  /** A dialog reads with the options of the program's loop, and passes on what is no input. */
  #take(): Event | null {
    if (this.#passedOn.length > 0) return this.#passedOn.shift()!;
    const programs = this.#options.isDialog ? this.#programs : undefined;
    let event;
    do event = (programs ?? this).#options.take(); while (event && this.#passOnToPress(event));
    if (!event || !this.#options.isDialog || !SHARED_EVENTS.includes(event.type)) return event;
    for (const other of this.#stack.slice(0, this.#stack.indexOf(this))) {
      if (other.#options.isDialog || other === programs) other.#passOn(event);
    }
    return event;
  }

  /** Gives a drag or a release to the loop that has got its press. Returns whether that is another. */
  #passOnToPress(event: Event): boolean {
    const press = presses.get(event);
    const owner = press && (press.loop ??= this) as EventLoop<Event>;
    // A program may begin a new loop for each event, so its own loops count as one.
    if (!owner || owner === this || !(owner.#options.isDialog || this.#options.isDialog)) {
      return false;
    }
    owner.#passOn(event);
    return true;
  }

  #passOn(event: Event): void {
    this.#passedOn.push(event);
    this.#screen.terminal.waits.wake();
  }

  async #read(): Promise<IteratorResult<Event, void>> {
    const screen = this.#screen;
    const { terminal, terminal: { keyboard, device: { input } } } = screen;
    this.isBusy = false;
    keyboard.restartWait();
    try {
      if (this.#state === "new" && this.#session.state === "running") this.#start();
      // The loop's own body may have called endwin, and coming back for a key ends that.
      if (this.#goesOn && !terminal.hasDevice) screen.update();
      if (this.#goesOn && terminal.hasDevice) {
        noteRead(terminal);
        if (!screen.redraws.isPending) refreshBeforeRead(screen.stdscr, false);
      }
      for (; this.#goesOn; this.#sliceStart = performance.now()) {
        // A test's clock may be a fake one, on which no timer ever fires.
        if (performance.now() - this.#sliceStart > TIME_SLICE && !input.hasWholeKeys) {
          await terminal.waits.until(0);
        } else if (!terminal.hasDevice || (this.#isCovered && this.#passedOn.length === 0)) {
          // While the terminal is given back, or a dialog is open, the keys belong to someone else.
          await terminal.waits.until(Infinity);
        } else {
          const value = this.#take();
          if ((this.isBusy = value !== null)) return { done: false, value: value! };
          if (terminal.isGone || keyboard.isAtEnd) break;
          await keyboard.whenReadable();
        }
      }
      const failure = this.#failure;
      this.#failure = null;
      if (failure) throw failure.error;
      return DONE;
    } finally {
      if (!this.isBusy) this.stop();
    }
  }
}
