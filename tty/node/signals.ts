// Signals on Node and Bun. A listener runs only when the event loop does, and while one is installed,
// its signal cannot end synchronous code. Removing a listener drops a signal that is waiting for it,
// and no call tells whether one is. So the listeners are removed only when the program seems not to
// be going back to the event loop.
import { sleep } from "../../internal/io/device.ts";
import { QUIET_TIME } from "../system_device.ts";
import { isBun, isWindows, listen, process, setImmediate } from "./builtins.ts";

/** Calls that go on for this many milliseconds longer than last time count as an endless loop. */
const STUCK_TIME = 1000;
/** A signal is not kept waiting for a read or a sleep of this many milliseconds. */
const LONG_WAIT = 5000;

/** The exit statuses that stand in for the signals that Windows refuses to send. */
const WINDOWS_STATUSES: Record<string, number | undefined> = {
  SIGHUP: 129,
  SIGQUIT: 131,
  SIGBREAK: 149,
};

/** The first timer may fire before the event loop has looked for signals, and the second cannot. */
export function afterPendingSignals(callback: () => void): void {
  setTimeout(() => setTimeout(callback, 1), 1);
}

/** The program's calls of the library since the event loop last ran. Times are in milliseconds. */
class BusyPeriod {
  readonly start: number = performance.now();
  hasWaited = false;
  #lastCall = this.start;
  #longestStep = 0;

  /** @param wait For how long the call may block. */
  noteCall(wait: number): void {
    const now = performance.now();
    this.#longestStep = Math.max(this.#longestStep, now - this.#lastCall, wait);
    this.#lastCall = now;
  }

  /** For how long the calls have gone on. One long step is no sign of a loop, and is left out. */
  get loopTime(): number {
    return Math.max(this.#lastCall - this.start - this.#longestStep, 0);
  }
}

export class SignalListeners {
  readonly #listener: (signal: string) => void;
  #signals: string[] = [];
  /** For each signal whose listener is installed, the function that removes it. */
  readonly #removers = new Map<string, () => void>();
  #period: BusyPeriod | null = null;
  #lastLoopTime = 0;
  /** Whether the program has been seen to let the event loop run after a read or a sleep. */
  #yields = false;
  /** Whether a task of `deliverAfter` is running. */
  #isKept = false;

  constructor(listener: (signal: string) => void) {
    this.#listener = listener;
  }

  /** Their listeners are installed once the event loop runs. */
  set(signals: string[]): void {
    this.#removeAllBut([]);
    this.#signals = signals;
    this.#yields = false;
    if (signals.length > 0) this.noteWork();
  }

  /** Call this when the event loop is about to run. */
  install(): void {
    for (const signal of this.#signals.filter((one) => !this.#removers.has(one))) {
      this.#removers.set(signal, listen(signal, () => this.#listener(signal)));
    }
  }

  /** Call this before blocking. Signals then act by default, until the event loop runs again. */
  block(): void {
    this.noteWork();
    this.#removeAllBut([]);
  }

  /** Returns for how many milliseconds the event loop is known to have been held up. */
  noteWork(): number {
    return performance.now() - this.#noteCall(0).start;
  }

  /** Call this before a read or a sleep, with the most that it may take. */
  noteWait(milliseconds: number): void {
    this.#noteCall(milliseconds).hasWaited = true;
    if (milliseconds >= LONG_WAIT || (milliseconds > 0 && !this.#yields)) this.block();
  }

  #noteCall(wait: number): BusyPeriod {
    const period = this.#period ??= this.#beginPeriod();
    period.noteCall(wait);
    if (period.loopTime > this.#lastLoopTime + STUCK_TIME) this.#removeAllBut([]);
    return period;
  }

  #beginPeriod(): BusyPeriod {
    const period = new BusyPeriod();
    const end = (): void => {
      if (this.#period !== period) return;
      this.#period = null;
      this.#lastLoopTime = Math.min(period.loopTime, LONG_WAIT);
      this.#yields ||= period.hasWaited;
      this.install();
    };
    setImmediate(end);
    // A timer of the program's may come first, and run a whole frame that has no listeners.
    if (this.#removers.size === 0) setTimeout(end);
    return period;
  }

  /** Runs a task. The listeners that it would remove stay until a signal that waits has reached them. */
  async deliverAfter<T>(task: () => T): Promise<T> {
    this.#isKept = true;
    try {
      return task();
    } finally {
      this.#isKept = false;
      if (this.#removers.size > this.#signals.length) {
        await new Promise<void>(afterPendingSignals);
        this.#removeAllBut(this.#signals);
      }
    }
  }

  #removeAllBut(signals: string[]): void {
    if (this.#isKept) return;
    for (const [signal, remove] of this.#removers) {
      if (signals.includes(signal)) continue;
      this.#removers.delete(signal);
      remove();
    }
  }

  /** Whether the program listens to a signal itself. */
  hasOthers(signal: string): boolean {
    return process().listenerCount(signal) > Number(this.#removers.has(signal));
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
