// Signals on Node and Bun. A listener runs only when the event loop does, and while one is installed,
// its signal cannot end synchronous code. So the listeners are removed while the program blocks.
import { sleep } from "../../internal/io/device.ts";
import { QUIET_TIME } from "../system_device.ts";
import { isBun, isWindows, listen, process, setImmediate } from "./builtins.ts";

/**
 * Work that has held the event loop up for this many milliseconds loses the listeners. That drops a
 * signal that is waiting for them, so a slow frame must not count.
 */
const STUCK_TIME = 1000;

/** The exit statuses that stand in for the signals that Windows refuses to send. */
const WINDOWS_STATUSES: Record<string, number | undefined> = {
  SIGHUP: 129,
  SIGQUIT: 131,
  SIGBREAK: 149,
};

export class SignalListeners {
  #listeners: [signal: string, listener: () => void][] = [];
  /** The functions that remove them, while they are installed. */
  #removers: (() => void)[] = [];
  /** When the library was first called in this turn of the event loop. */
  #busySince: number | null = null;

  /** They are installed once the event loop runs. */
  set(listeners: [signal: string, listener: () => void][]): void {
    this.#remove();
    this.#listeners = listeners;
    if (listeners.length > 0) this.noteWork();
  }

  /** Call this when the event loop is about to run. */
  install(): void {
    if (this.#removers.length === 0) this.#removers = this.#listeners.map((one) => listen(...one));
  }

  /** Call this before blocking. Signals then act by default, until the event loop runs again. */
  block(): void {
    this.noteWork();
    this.#remove();
  }

  /** Returns for how many milliseconds the event loop is known to have been held up. */
  noteWork(): number {
    if (this.#busySince === null) {
      this.#busySince = performance.now();
      setImmediate(() => {
        this.#busySince = null;
        this.install();
      });
    }
    const time = performance.now() - this.#busySince;
    if (time > STUCK_TIME) this.#remove();
    return time;
  }

  #remove(): void {
    while (this.#removers.length > 0) this.#removers.pop()!();
  }

  /** Whether the program listens to a signal itself. */
  hasOthers(signal: string): boolean {
    const isOwn = this.#removers.length > 0 && this.#listeners.some(([one]) => one === signal);
    return process().listenerCount(signal) > Number(isOwn);
  }
}

/** Ends the process by a signal, and with a `target` of 0 its whole group. */
export function endBy(signal: string, target: number): void {
  process().removeAllListeners(signal);
  const status = isWindows() && WINDOWS_STATUSES[signal];
  if (status) process().exit(status);
  process().kill(target, signal);
  sleep(QUIET_TIME);
}

/** Whether it may be the call of SIGTERM's listeners with which `bun --watch` announces a restart. */
export function mayBeRestart(signal: string): boolean {
  return signal === "SIGTERM" && isBun() &&
    process().execArgv.includes("--watch");
}
