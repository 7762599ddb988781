// What a screen needs from the system: a transport of bytes, and perhaps the control of a tty.
import type { Writer } from "../../types.ts";

/** How the terminal hands over keys: by line, one by one, or one by one with no signal keys. */
export type InputMode = "line" | "cbreak" | "raw";

/** What changes an input mode. */
export interface KeyOptions {
  /** Whether the terminal itself shows a line as it is typed. */
  echoes?: boolean;
  /** Whether Ctrl-S and Ctrl-Q are keys in every mode. */
  takesFlowKeys?: boolean;
  /** Whether Ctrl-C is a key in every mode. */
  takesCtrlC?: boolean;
}

export type KeySignal = "SIGINT" | "SIGQUIT" | "SIGTSTP";

export interface Size {
  lines: number;
  cols: number;
}

/** What a tty needs to give the terminal back by itself, when a signal ends or stops the process. */
export interface Restoration {
  /** The sequences to send at an exit, at a stop, and when the process goes on after a stop. */
  exitSequence: string;
  suspendSequence: string;
  resumeSequence: string;
  hasMouse: boolean;
  /** Whether the terminal may have sent reports, as of the mouse, which must not reach the shell. */
  hasReports: boolean;
  /** The last byte of an answer that is still to come, or "". It must not reach the shell either. */
  awaited: string;
}

/** A stop of the process: one for which the terminal was given back, or one by SIGSTOP or the like. */
export type Stop = "announced" | "sudden";

/** How a tty treats signals, the console and a slow terminal, while a screen has it. */
export interface TtyOptions {
  /**
   * What becomes of a signal that ends processes: the terminal is given back and the process ends,
   * or it is given back and the program's listener decides, or nothing is done.
   */
  signals: "end" | "pass on" | "leave";
  holdsConsole: boolean;
  dropsFrames: boolean;
}

/** What a device may ask of its screen when something happens to the process. */
export interface DeviceOwner {
  /** Gives the terminal back. */
  end(): void;
  /** Gives it back for an error to be printed, and takes it again if the program goes on. */
  pauseForError(): void;
  readonly terminal: {
    /** Notices a new size, or the return from a stop. */
    poll(): void;
  };
}

/** The termios settings of a Unix tty. */
export interface LineDiscipline {
  /** The bytes that erase a character and a line, and the bits a second. Each is null if unset. */
  readonly facts: { erase: number | null; kill: number | null; speed: number | null };
  /** Takes the settings that the terminal has now as the ones to restore. */
  save(): void;
  /** Sets those, until the next `setInputMode`. */
  restore(): void;
  /** Whether a signal key discards what is queued, from the next `setInputMode` on. Null as found. */
  flushes: boolean | null;
}

/** Writes bytes to the terminal or stream. */
export interface Output {
  /** Takes all the bytes. False if the terminal is gone. */
  write(bytes: Uint8Array): boolean;
  /** If there is one, `write` never blocks, and takes the bytes even when it is backed up. */
  readonly backpressure?: Backpressure | null;
  /** For a stream: resolves once it has taken all that was written, or is gone, or the time is up. */
  whenTaken?(milliseconds: number): Promise<void>;
  /** Releases the lock on a stream. */
  close?(): void;
}

/** The state of an output that queues what it cannot write yet. */
export interface Backpressure {
  readonly isBackedUp: boolean;
  readonly isGone: boolean;
  /** Called when either may have changed. */
  onChange: () => void;
  /** Blocks until all has been sent, where that can be done. */
  drain?(): void;
}

/** Reads bytes from the terminal or stream. */
export interface Input {
  /** Whether a read can block with a timeout, only without one, or not at all. */
  readonly waits: "timed" | "untimed" | "never";
  /** Whether a key's bytes always come together, and nothing ever answers a question. */
  readonly hasWholeKeys?: boolean;
  /** Whether the terminal has hung up, and no key is left to read. */
  readonly isGone?: boolean;
  close?(): void;
  /**
   * Returns how many bytes it read, or null at the end of the input. It may return 0 before the
   * time is up.
   *
   * @param inBulk Otherwise it takes as little as it can, so that the rest is left for a child.
   */
  read(buffer: Uint8Array, milliseconds: number, inBulk: boolean): number | null;
  /** Resolves, at the latest, when there is input, the time is up, or `wake` is called. */
  whenReadable(milliseconds: number): Promise<void>;
  wake(): void;
}

/** Controls the user's terminal: its settings, its size and its signals. */
export interface Tty {
  readonly discipline?: LineDiscipline;
  /** Acquires the terminal, until `release`. */
  acquire(owner: DeviceOwner, ttyOptions: TtyOptions): void;
  release(): void;
  setInputMode(mode: InputMode, options: KeyOptions): void;
  setRestoration(restoration: Restoration): void;
  /** Until `release`, hands what the console would write to `print`, or else holds it till then. */
  keepConsoleOff(print: ((text: string) => void) | null): void;
  /** Keeps Ctrl-C and its kin from ending the process while it has no owner, until the result is called. */
  ignoreInterrupts(): () => void;
  /** Does what a signal's key does in the tty. False if it is to be a key after all. */
  raise(signal: KeySignal): boolean;
  /** Where the tty does not send those signals itself: lets such keys act in a busy loop. */
  lookForSignalKeys?(): void;
  /**
   * Where `release` would drop a signal that waits for the event loop: runs a task that may call it,
   * and settles as that task did once such a signal has acted.
   */
  deliverSignalsAfter?<T>(task: () => T): Promise<T>;
  /** The stop from which the process has gone on since the last call, if any. */
  takeStop(): Stop | null;
  /** Whether the terminal has announced a size since the last call, even the same one. */
  takeResized(): boolean;
  size(): Size | null;
  /** The pixels of one cell, if the tty tells them. */
  cellSize?(): { width: number; height: number } | null;
  /** Discards what was typed and not yet read. */
  discardInput(): void;
  /** A signal may end it early. */
  sleep(milliseconds: number): void;
}

/** A transport of bytes, which is an output and an input, and the tty behind it if there is one. */
export interface Device {
  readonly output: Output;
  readonly input: Input;
  readonly tty: Tty | null;
  /** Whether the program's user sits at this device, and not at the process's terminal. */
  readonly replacesTty?: boolean;
  /** With no tty, what ends the screen with the process. The returned function stops that. */
  watch?(owner: DeviceOwner): () => void;
}

/** A device's wait ends after this many milliseconds, so that a resize or a resume is noticed. */
export const LONGEST_WAIT = 250;
/** Reading a closed terminal takes this long, so that a loop on `getch` does not spin. */
export const CLOSED_DELAY = 50;
/** How often a reader or a writer that is not ready is tried again, in milliseconds. */
export const POLL_INTERVAL = 10;
/** The end of a screen waits up to this many milliseconds for the answer to a question. */
export const ANSWER_TIME = 1000;

export function sleep(milliseconds: number): void {
  if (milliseconds > 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Sleeps in a way that a signal to the device's process may end early. */
export function sleepOn(device: Device | undefined, milliseconds: number): void {
  if (device?.tty) device.tty.sleep(milliseconds);
  else sleep(milliseconds);
}

/** Whether an error only means "try again". */
export function isTransient(error: unknown): boolean {
  const { name, code } = Object(error);
  return name === "WouldBlock" || name === "Interrupted" || code === "EAGAIN" || code === "EINTR";
}

/**
 * Writes all the bytes, through short writes and `WouldBlock`.
 *
 * @returns False if the writer has taken nothing for `patience` milliseconds.
 */
export function writeAll(writer: Writer, bytes: Uint8Array, patience: number): boolean {
  for (let stalls = 0, stalledAt = 0;;) {
    let count = 0;
    try {
      count = writer.writeSync(bytes);
    } catch (error) {
      if (!isTransient(error)) throw error;
    }
    if (count >= bytes.length) return true;
    if (!(count >= 0)) {
      throw new TypeError(`Cannot write: writeSync returned ${count} instead of a byte count`);
    }
    bytes = bytes.subarray(count);
    stalls = count > 0 ? 0 : stalls + 1;
    if (stalls === 1) stalledAt = performance.now();
    if (stalls > 0 && performance.now() - stalledAt >= patience) return false;
    sleep(Math.min(stalls - 1, POLL_INTERVAL));
  }
}

/** A longer timer would fire at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** Promises that resolve at their timeout, or all together at `wake`. None leaves a timer behind. */
export class Waits {
  readonly #wakers = new Set<() => void>();

  get isEmpty(): boolean {
    return this.#wakers.size === 0;
  }

  until(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      let timer: ReturnType<typeof setTimeout> | null = null;
      const wake = (): void => {
        this.#wakers.delete(wake);
        if (timer !== null) clearTimeout(timer);
        resolve();
      };
      // A process's first `setTimeout` loads code, and may meanwhile run the callback that wakes.
      this.#wakers.add(wake);
      if (milliseconds === Infinity) return;
      timer = setTimeout(wake, Math.min(milliseconds, LONGEST_TIMER));
      if (!this.#wakers.has(wake)) wake();
    });
  }

  wake(): void {
    for (const wake of this.#wakers) wake();
  }
}
