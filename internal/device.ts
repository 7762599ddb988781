// What a screen needs from the system, and the device for a `newterm` screen.
import type { Reader, Writer } from "../types.ts";

/** How the terminal hands over keys: by line, one by one, or one by one with no signal keys. */
export type InputMode = "line" | "cbreak" | "raw";

export type KeySignal = "SIGINT" | "SIGQUIT" | "SIGTSTP";

export interface Size {
  lines: number;
  cols: number;
}

/** What a device needs to give the terminal back by itself, when a signal ends or stops the process. */
export interface Rescue {
  /** What to send then, and what to send when the process goes on. */
  leave: string;
  reenter: string;
  /** Whether reports of the mouse may be on their way, which must not reach the shell. */
  hasMouse: boolean;
}

/** What a device may ask of its screen when something happens to the process. */
export interface DeviceOwner {
  /** Gives the terminal back. */
  end(): void;
  /** Takes the terminal again if it was given back, and brings it up to date. */
  update(): unknown;
  /** Notices a new size, or the return from a stop. */
  poll(): void;
}

/** What only a real tty has. */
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

export interface Device {
  readonly discipline?: LineDiscipline;
  /** Whether a read can give up after a time. */
  readonly canTimeReads: boolean;
  /** Takes the terminal, until `release`. */
  acquire(owner: DeviceOwner): void;
  release(): void;
  /** @param echoes Whether the terminal itself shows a line as it is typed. */
  setInputMode(mode: InputMode, echoes: boolean): void;
  setRescue(rescue: Rescue): void;
  /** Until `release`, hands what the console would write to `print`, or else holds it till then. */
  keepConsoleOff(print: ((text: string) => void) | null): void;
  /** Keeps Ctrl-C and its kin from ending the process, until the returned function is called. */
  ignoreInterrupts(): () => void;
  /** Does what a signal's key does in the tty. False if it is to be a key after all. */
  raise(signal: KeySignal): boolean;
  /** Whether the process was stopped and has gone on since the last call. */
  takeResumed(): boolean;
  /** Whether the terminal has announced a size since the last call, even the same one. */
  takeResized(): boolean;
  size(): Size | null;
  /** Writes all the bytes. False if the terminal is gone. */
  write(bytes: Uint8Array): boolean;
  /**
   * Returns how many bytes it read, or null at the end of the input. It may return 0 before the
   * time is up.
   *
   * @param inBulk Otherwise it takes as little as it can, so that the rest is left for a child.
   */
  read(buffer: Uint8Array, milliseconds: number, inBulk: boolean): number | null;
  /** Discards what was typed and not yet read. */
  discardInput(): void;
  /** Resolves, at the latest, when there is input, the time is up, or `wake` is called. */
  whenReadable(milliseconds: number): Promise<void>;
  wake(): void;
  sleep(milliseconds: number): void;
}

/** A device's wait ends after this many milliseconds, so that a resize or a resume is noticed. */
export const LONGEST_WAIT = 250;
/** Reading a closed terminal takes this long, so that a loop on `getch` does not spin. */
export const CLOSED_DELAY = 50;
/** How often a reader with nothing to give is asked again, in milliseconds. */
const POLL_INTERVAL = 10;

export function sleep(milliseconds: number): void {
  if (milliseconds > 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Whether an error only means "try again". */
export function isTransient(error: unknown): boolean {
  const { name, code } = Object(error);
  return name === "WouldBlock" || name === "Interrupted" || code === "EAGAIN" || code === "EINTR";
}

/** Writes all the bytes, through short writes and `WouldBlock`. */
export function writeAll(writer: Writer, bytes: Uint8Array): void {
  for (let stalls = 0;;) {
    let count = 0;
    try {
      count = writer.writeSync(bytes);
    } catch (error) {
      if (!isTransient(error)) throw error;
    }
    if (count >= bytes.length) return;
    if (!(count >= 0)) {
      throw new TypeError(`Cannot write: writeSync returned ${count} instead of a byte count`);
    }
    bytes = bytes.subarray(count);
    stalls = count > 0 ? 0 : stalls + 1;
    sleep(Math.min(stalls - 1, POLL_INTERVAL));
  }
}

/** A device on any writer and reader. It has no modes, no signals and no size of its own. */
export class StreamDevice implements Device {
  readonly canTimeReads = true;
  readonly #output: Writer;
  readonly #input: Reader | null;

  constructor(output: Writer, input: Reader | null) {
    this.#output = output;
    this.#input = input;
  }

  acquire(): void {}
  release(): void {}
  setInputMode(): void {}
  setRescue(): void {}
  keepConsoleOff(): void {}
  discardInput(): void {}
  wake(): void {}

  takeResumed(): boolean {
    return false;
  }

  raise(): boolean {
    return false;
  }

  takeResized(): boolean {
    return false;
  }

  ignoreInterrupts(): () => void {
    return () => {};
  }

  size(): null {
    return null;
  }

  write(bytes: Uint8Array): boolean {
    writeAll(this.#output, bytes);
    return true;
  }

  read(buffer: Uint8Array, milliseconds: number): number | null {
    let count: number | null = 0;
    try {
      count = this.#input?.readSync(buffer) ?? null;
    } catch (error) {
      if (!isTransient(error)) throw error;
    }
    if (count === 0) sleep(Math.min(milliseconds, POLL_INTERVAL));
    return count;
  }

  whenReadable(milliseconds: number): Promise<void> {
    return new Promise((resolve) => setTimeout(resolve, Math.min(milliseconds, POLL_INTERVAL)));
  }

  sleep(milliseconds: number): void {
    sleep(milliseconds);
  }
}
