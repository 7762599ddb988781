// Without FFI, a worker gives the terminal back on a signal. Its listeners run even while the
// program is blocked or busy, which those of the main thread do not. `Deno.stdin.setRaw` restores
// only what the same thread has changed, so the worker makes every change of mode.
import type { InputMode } from "../../internal/device.ts";
import { isGranted } from "../environment.ts";

interface Port {
  on(event: "message", listener: (orders: Orders) => void): { unref(): void };
  postMessage(orders: Orders | null): void;
}

/** What is used of `node:worker_threads`. Older Denos would download its own types. */
interface Threads {
  Worker: new (source: string, options: object) => Port;
  workerData: Flags;
  parentPort: Port;
}

declare const process: { getBuiltinModule(name: string): Threads };

const LONGEST_WAIT = 5000;

/** What the worker is to keep up. */
export interface Orders {
  mode: InputMode;
  signals: Deno.Signal[];
  /** What to send to give the screen back, and to take it again after a stop. */
  leave: string;
  reenter: string;
}

/** Flags that both threads see. */
type Flags = Record<"isBusy" | "isAway" | "hasResumed", Int32Array>;

/** Whether the process may send itself a signal. From Deno 2.9 on, that needs no permission. */
export function canRaise(): boolean {
  const [major, minor] = Deno.version.deno.split(".").map(Number);
  return Deno.build.os !== "windows" && (major > 2 || minor >= 9 || isGranted({ name: "run" }));
}

/** Sets the terminal's mode, and sends a sequence. */
export function changeTerminal(mode: InputMode, sequence: string = ""): void {
  try {
    Deno.stdin.setRaw(mode !== "line", { cbreak: mode === "cbreak" });
    if (sequence) Deno.stdout.writeSync(new TextEncoder().encode(sequence));
  } catch {
    // The terminal is gone, which the next read or write reports.
  }
}

/** Runs in the worker, from its source text, so it can use only its arguments. */
function watch({ workerData, parentPort }: Threads, change: typeof changeTerminal): void {
  const { isBusy, isAway, hasResumed } = workerData;
  const listeners = new Map<Deno.Signal, () => void>();
  let orders: Orders;
  const lower = (flag: Int32Array): void => {
    Atomics.store(flag, 0, 0);
    Atomics.notify(flag, 0);
  };
  const listenTo = (signals: Deno.Signal[]): void => {
    for (const [signal, listener] of listeners) {
      if (signals.includes(signal)) continue;
      Deno.removeSignalListener(signal, listener);
      listeners.delete(signal);
    }
    for (const signal of signals.filter((signal) => !listeners.has(signal))) {
      // Not at once: Deno would also call a listener that is added meanwhile.
      listeners.set(signal, () => queueMicrotask(() => onSignal(signal)));
      Deno.addSignalListener(signal, listeners.get(signal)!);
    }
  };
  const onSignal = (signal: Deno.Signal): void => {
    const pause = (milliseconds: number): unknown => Atomics.wait(isAway, 0, 1, milliseconds);
    Atomics.store(isAway, 0, 1);
    // Long enough for a frame that is on its way.
    pause(5);
    change("line", orders.leave);
    listenTo([]);
    Deno.kill(Deno.pid, signal === "SIGTSTP" ? "SIGSTOP" : signal);
    // The process goes on here after `fg`, or if the program listens to the signal too.
    pause(100);
    change(orders.mode, orders.reenter);
    listenTo(orders.signals);
    Atomics.store(hasResumed, 0, 1);
    lower(isAway);
    parentPort.postMessage(null);
  };
  parentPort.on("message", (given: Orders) => {
    orders = given;
    listenTo(orders.signals);
    change(orders.mode);
    lower(isBusy);
  });
}

export class Watchdog {
  readonly #flags: Flags;
  readonly #worker: Port;
  #orders: Orders = { mode: "line", signals: [], leave: "", reenter: "" };

  constructor(onResume: () => void) {
    const flag = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));
    this.#flags = { isBusy: flag(), isAway: flag(), hasResumed: flag() };
    const { Worker } = process.getBuiltinModule("node:worker_threads");
    const source = `(${watch})(process.getBuiltinModule("node:worker_threads"), ${changeTerminal})`;
    // Without an environment of its own, it would prompt for ours.
    this.#worker = new Worker(source, { eval: true, env: {}, workerData: this.#flags });
    this.#worker.on("message", onResume).unref();
  }

  /** Returns once the worker has obeyed. */
  order(changes: Partial<Orders>): void {
    this.#orders = { ...this.#orders, ...changes };
    Atomics.store(this.#flags.isBusy, 0, 1);
    this.#worker.postMessage(this.#orders);
    Atomics.wait(this.#flags.isBusy, 0, 1, LONGEST_WAIT);
  }

  /** Waits while the terminal is given back for a signal. */
  waitForTerminal(): void {
    Atomics.wait(this.#flags.isAway, 0, 1);
  }

  takeResumed(): boolean {
    return Atomics.exchange(this.#flags.hasResumed, 0, 0) === 1;
  }
}
