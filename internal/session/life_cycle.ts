// Who has the terminal, and when. Only the steps here take it or give it back.
import { type Device, Waits } from "../io/device.ts";
import type { Keyboard } from "../input/keyboard.ts";

/**
 * - `unshown`: it has the device, and the keyboard's modes, but has drawn nothing yet.
 * - `shown`: it has the device and its viewport.
 * - `stopped`: it has the device, but its viewport was lost to a stop of the process.
 * - `lent`: a task has the terminal, and nothing takes it until the last such task is over.
 * - `ended`: the device is free, or another screen's.
 * - `deleted`: for good.
 */
export type State = "unshown" | "shown" | "stopped" | "lent" | "ended" | "deleted";

/** Each way between the states: where it may start, and where it leads. */
const STEPS = {
  take: [["ended"], "unshown"],
  show: [["unshown"], "shown"],
  stop: [["shown"], "stopped"],
  resume: [["stopped"], "shown"],
  giveBack: [["unshown", "shown", "stopped"], "ended"],
  lend: [["ended"], "lent"],
  reclaim: [["lent"], "ended"],
  delete: [["ended", "lent"], "deleted"],
} satisfies Record<string, [from: State[], to: State]>;

/** What the steps do to the terminal. */
export interface Actions {
  readonly keyboard: Keyboard;
  /** @param previous That of the screen that had the device last, if that is another. */
  take(previous: Keyboard | null): void;
  show(): void;
  /** Comes just before `giveBack`, while the screen can still draw. */
  prepareToLeave(): void;
  /** @param viewport What to do with the viewport, or null if it was never shown. */
  giveBack(viewport: "close" | "pause" | null): void;
  /** Takes the terminal again and brings it up to date. */
  update(): unknown;
}

/** A device, and the one screen that has it or had it last. */
export interface Port {
  readonly device: Device;
  owner: LifeCycle | null;
}

/** The life of a `wrapper` call, or of a screen. What was started in it ends with it. */
export class Scope {
  isOver = false;
  readonly endings: Set<() => void> = new Set();

  end(): void {
    this.isOver = true;
    for (const ending of this.endings) ending();
  }
}

export class LifeCycle {
  state: State = "ended";
  /** The last of the states, which every drawing call asks about. */
  isDeleted = false;
  /** How many loops have ended with their `wrapper` while their body is still running. */
  stragglers = 0;
  /** How many times it has taken the terminal, also after a stop. */
  takings = 0;
  /** They end at each step. */
  readonly waits: Waits = new Waits();
  readonly actions: Actions;
  readonly #port: Port;
  /** The screen's own, and then those of the `wrapper` calls that are running. */
  #scopes = [new Scope()];
  /** That of a `wrapper` that has failed, until the terminal is taken again. */
  #failedScope: Scope | null = null;
  #loans = 0;
  /** Whether to take the terminal again when the last loan is over. */
  #returns = false;
  #heedInterrupts: (() => void) | undefined;
  #comeback: ReturnType<typeof setTimeout> | undefined;

  constructor(port: Port, actions: Actions) {
    this.#port = port;
    this.actions = actions;
  }

  get hasDevice(): boolean {
    return this.state === "shown" || this.state === "unshown" || this.state === "stopped";
  }

  /** Whether the terminal is in use by a task or by another screen. */
  get isAway(): boolean {
    return this.state === "lent" || (!this.hasDevice && this.#port.owner?.hasDevice === true);
  }

  /** Whether it is lent, and will take the terminal again afterwards. */
  get returns(): boolean {
    return this.#returns;
  }

  /** What is started now ends with this. What a failed `wrapper` starts too late ends at once. */
  get scope(): Scope {
    return this.#failedScope ?? this.#scopes.at(-1)!;
  }

  #step(name: keyof typeof STEPS): void {
    const [from, to]: [State[], State] = STEPS[name];
    if (!from.includes(this.state)) throw new Error(`Cannot ${name}: the screen is ${this.state}`);
    this.state = to;
    this.isDeleted = to === "deleted";
    if (name === "take" || name === "resume") this.takings++;
    this.waits.wake();
  }

  /** Takes the device, as the program has asked in so many words: from another screen if need be. */
  claim(): void {
    if (this.state !== "ended") return;
    const { owner } = this.#port;
    if (owner?.hasDevice) owner.end();
    this.#cancelComeback();
    this.#failedScope = null;
    this.stragglers = 0;
    this.#port.owner = this;
    this.#step("take");
    try {
      this.actions.take(owner === this ? null : owner?.actions.keyboard ?? null);
    } catch (error) {
      this.#giveBack("close");
      throw error;
    }
  }

  /** Takes the device for a refresh, unless that would be in another's way. Says if it has it. */
  takeIfFree(): boolean {
    if (!this.isAway && this.stragglers === 0) this.claim();
    return this.hasDevice;
  }

  show(): void {
    this.#step("show");
    this.actions.show();
  }

  /** Goes through a stop that has already happened. The viewport is taken again by `recover`. */
  passStop(recover: () => void): void {
    this.#step("stop");
    try {
      recover();
    } finally {
      this.#step("resume");
    }
  }

  #giveBack(viewport: "close" | "pause"): void {
    if (!this.hasDevice) return;
    const wasShown = this.state !== "unshown";
    try {
      this.actions.prepareToLeave();
    } finally {
      this.#step("giveBack");
      this.actions.giveBack(wasShown ? viewport : null);
    }
  }

  #cancelComeback(): void {
    if (this.#comeback !== undefined) clearTimeout(this.#comeback);
    this.#comeback = undefined;
  }

  /** Gives the terminal back, and cancels every plan to take it again. */
  end(): void {
    this.#cancelComeback();
    this.#returns = false;
    this.#giveBack("close");
  }

  /** Gives the terminal back until the event loop turns, unless the screen is ended meanwhile. */
  stepAside(): void {
    this.#giveBack("close");
    this.#comeback ??= setTimeout(() => this.actions.update());
  }

  /** Gives the terminal to a task. The returned function ends the loan. */
  lend(): () => void {
    if (this.state !== "lent") {
      const returns = this.hasDevice || this.#comeback !== undefined;
      this.#cancelComeback();
      this.#giveBack("pause");
      this.#step("lend");
      this.#returns = returns;
      this.#heedInterrupts = this.#port.device.tty?.ignoreInterrupts();
    }
    this.#loans++;
    return () => {
      if (--this.#loans > 0 || this.state !== "lent") return;
      const returns = this.#returns;
      this.#returns = false;
      this.#step("reclaim");
      this.#heedInterrupts?.();
      if (!returns) return;
      this.claim();
      this.actions.update();
    };
  }

  /** Begins a `wrapper` call. The returned function ends it, and gives the terminal back. */
  beginScope(): (hasFailed: boolean) => void {
    const scope = new Scope();
    this.#scopes.push(scope);
    return (hasFailed) => {
      this.#scopes = this.#scopes.filter((other) => other !== scope);
      if (hasFailed && this.#scopes.length === 1) this.#failedScope = scope;
      try {
        this.end();
      } finally {
        scope.end();
      }
    };
  }

  delete(): void {
    try {
      this.end();
    } finally {
      if (this.state === "lent") this.#heedInterrupts?.();
      this.#step("delete");
      for (const scope of this.#scopes) scope.end();
    }
  }
}
