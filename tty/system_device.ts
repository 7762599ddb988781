// What the devices for the user's terminal share: the process's events, the console and the waits.
import {
  type Backpressure,
  type DeviceOwner,
  type Input,
  type InputMode,
  type KeyOptions,
  type KeySignal,
  LONGEST_WAIT,
  type Output,
  type Restoration,
  type Size,
  sleep,
  type Stop,
  type Tty,
  type TtyOptions,
  writeAll,
} from "../internal/io/device.ts";
import { divertConsole, HELD_MEMORY_SIZE, HeldText, type TextKeeper } from "./console.ts";
import type { Runtime } from "./runtime.ts";
import type { Writer } from "../types.ts";

/** After this many milliseconds, what was on its way from the terminal is taken to have arrived. */
export const QUIET_TIME = 20;
/** Input that never pauses is discarded for no longer than this. */
export const LONGEST_DRAIN = 200;
/** A signal that is passed on and has not ended the process in this time has found a listener. */
export const LISTENER_TIME = 100;

const SIGNAL_KEYS: Record<number, KeySignal | undefined> = {
  0x03: "SIGINT",
  0x1a: "SIGTSTP",
  0x1c: "SIGQUIT",
};

/** For a screen that has not been shown. */
export const NO_RESTORATION: Restoration = {
  exitSequence: "",
  suspendSequence: "",
  resumeSequence: "",
  hasMouse: false,
  hasReports: false,
  awaited: "",
};

/** Gives the terminal back when a signal ends or stops the process, whatever the program is doing. */
export interface Guard extends TextKeeper {
  /** Stops are guarded whatever becomes of the other signals. */
  arm(signals: TtyOptions["signals"]): void;
  disarm(): void;
  setRestoration(restoration: Restoration): void;
  takeStop(): Stop | null;
}

/** An output that queues what the terminal cannot take yet. */
export interface Queue extends Backpressure {
  write(bytes: Uint8Array): boolean;
  drain(): void;
  /** Forgets what has not been sent. */
  discard?(): void;
}

/** Writes all the bytes, however long that takes. False if the terminal is gone. */
export function writeToTerminal(writer: Writer, bytes: Uint8Array): boolean {
  try {
    return writeAll(writer, bytes, Infinity);
  } catch {
    return false;
  }
}

/** The device for the user's terminal: its output, its input and its tty. */
export abstract class SystemDevice implements Output, Input, Tty {
  abstract readonly waits: Input["waits"];
  protected abstract readonly guard: Guard | null;
  /** Both from `acquire` to `release`. */
  protected owner: DeviceOwner | null = null;
  protected ttyOptions: TtyOptions | null = null;
  /** For each wait in progress, what ends it. */
  protected readonly wakers: Set<() => void> = new Set();
  protected restoration: Restoration = NO_RESTORATION;
  /** In use while a screen that drops frames has the terminal. */
  backpressure: Queue | null = null;
  #queue: Queue | null = null;
  #hasResized = false;
  #held: HeldText | null = null;
  /** What `release` has to undo. None of it keeps the process alive. */
  protected readonly undo: (() => void)[] = [];
  /** How many `suspend` calls are running, and the function that makes Ctrl-C act again. */
  #suspensions = 0;
  #heedInterrupts: (() => void) | null = null;

  constructor(protected readonly runtime: Runtime) {}

  /** It first waits for the process to be in the foreground. */
  protected abstract saveSettings(): void;
  /** If there may be reports, it first discards the input, so that none reaches the shell. */
  protected abstract restoreSettings(): void;
  /** Whether what is written to a standard stream that is a terminal lands on this one. */
  protected abstract shows(fd: 1 | 2): boolean;
  abstract setInputMode(mode: InputMode, options: KeyOptions): void;
  abstract size(): Size | null;
  /** Null if there is no such way. */
  protected abstract openQueue(): Queue | null;
  /** Waits while the guard has given the terminal back. False if that is for good. */
  protected abstract mayWrite(): boolean;
  protected abstract writeNow(bytes: Uint8Array): boolean;
  abstract read(buffer: Uint8Array, milliseconds: number, inBulk: boolean): number | null;
  abstract raise(signal: KeySignal): boolean;
  abstract discardInput(): void;
  abstract whenReadable(milliseconds: number): Promise<void>;

  acquire(owner: DeviceOwner, ttyOptions: TtyOptions): void {
    this.saveSettings();
    this.owner = owner;
    this.ttyOptions = ttyOptions;
    this.#followSuspensions();
    // Deno hooks several signals at its first listener, and the guard has to come after that.
    this.undo.push(
      this.runtime.watchEndings(owner),
      this.runtime.listen("SIGCONT", () => owner.terminal.poll()),
      this.runtime.listen("SIGWINCH", () => {
        this.#hasResized = true;
        owner.terminal.poll();
      }),
    );
    this.guard?.arm(ttyOptions.signals);
    if (ttyOptions.dropsFrames) this.backpressure = this.#queue ??= this.openQueue();
  }

  write(bytes: Uint8Array): boolean {
    return !this.mayWrite() ||
      (this.backpressure ? this.backpressure.write(bytes) : this.writeNow(bytes));
  }

  release(): void {
    if (!this.owner) return;
    try {
      this.backpressure?.drain();
      this.backpressure = null;
      this.restoreSettings();
      if (this.#held?.isUnprinted) this.write(this.#held.toBytes());
      this.guard?.disarm();
    } finally {
      for (const undo of this.undo.splice(0)) undo();
      this.owner = this.ttyOptions = this.#held = null;
      this.restoration = NO_RESTORATION;
    }
    this.#followSuspensions();
  }

  keepConsoleOff(print: ((text: string) => void) | null): void {
    if (!this.ttyOptions?.holdsConsole) return;
    this.undo.push(
      divertConsole(this.runtime, print ?? ((text) => this.#hold(text)), (fd) => this.shows(fd)),
    );
  }

  #hold(text: string): void {
    if (!this.#held?.isUnprinted) {
      this.#held = new HeldText(
        this.guard ??
          { heldMemory: new Uint8Array(HELD_MEMORY_SIZE), hasHeld: true, setHeld: () => {} },
      );
    }
    this.#held.add(text);
  }

  ignoreInterrupts(): () => void {
    this.#suspensions++;
    this.#followSuspensions();
    return () => {
      // The signal that ended a child may reach us a little later, or again through `deno task`.
      if (this.#heedInterrupts) sleep(QUIET_TIME);
      this.#suspensions--;
      this.#followSuspensions();
    };
  }

  /** Ctrl-C is ignored while the terminal is suspended, but not while a nested screen has it. */
  #followSuspensions(): void {
    if (this.#suspensions > 0 && !this.owner) {
      this.#heedInterrupts ??= this.catchInterrupts();
    } else {
      this.#heedInterrupts?.();
      this.#heedInterrupts = null;
    }
  }

  protected catchInterrupts(): () => void {
    const endings = (["SIGINT", "SIGQUIT", "SIGBREAK"] as const).map((one) =>
      this.runtime.listen(one, () => {})
    );
    return () => endings.forEach((end) => end());
  }

  /**
   * Does the tty's job where that has to be fully raw: raises the signal of each such key among the
   * bytes that were read, and removes the key. Returns how many bytes are left.
   */
  protected obeySignalKeys(buffer: Uint8Array, count: number, takesCtrlC: boolean): number {
    const keys = buffer.subarray(0, count).filter((byte) => {
      const signal = SIGNAL_KEYS[byte];
      return !signal || (signal === "SIGINT" && takesCtrlC) || !this.raise(signal);
    });
    buffer.set(keys);
    return keys.length;
  }

  /** Reads and discards until the input pauses. */
  protected drainInput(): void {
    const buffer = new Uint8Array(4096);
    const deadline = performance.now() + LONGEST_DRAIN;
    while (this.read(buffer, QUIET_TIME, true) && performance.now() < deadline);
    this.discardInput();
  }

  setRestoration(restoration: Restoration): void {
    this.restoration = restoration;
    this.guard?.setRestoration(restoration);
  }

  takeStop(): Stop | null {
    const stop = this.guard?.takeStop() ?? null;
    // The rest of a frame would land on a screen that has been taken anew.
    if (stop) this.backpressure?.discard?.();
    return stop;
  }

  takeResized(): boolean {
    const hasResized = this.#hasResized;
    this.#hasResized = false;
    return hasResized;
  }

  wake(): void {
    for (const wake of this.wakers) wake();
  }

  sleep(milliseconds: number): void {
    sleep(Math.min(milliseconds, LONGEST_WAIT));
  }
}
