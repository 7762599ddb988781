// Where the native handler cannot be had, a worker gives the terminal back on a signal. Its
// listeners run even while the program is blocked or busy, which those of the main thread do not.
// `Deno.stdin.setRaw` restores only what the same thread has changed, so without FFI the worker
// makes every change of mode.
import {
  ANSWER_TIME,
  type InputMode,
  type Restoration,
  type Stop,
  type TtyOptions,
} from "../../internal/io/device.ts";
import { HELD_MEMORY_SIZE } from "../console.ts";
import { isDenoAtLeast, isGranted } from "../permissions.ts";
import { type Guard, LONGEST_DRAIN, NO_RESTORATION, QUIET_TIME } from "../system_device.ts";
import { readOnce } from "./keys.ts";
import { DEAD, startWorker, type Threads, type WorkerPort } from "./worker.ts";

const LONGEST_WAIT = 5000;

/** How the worker reaches the terminal: through Deno's streams, or through the C library. */
type Access = { stream: "stdout" | "stderr" } | {
  library: string;
  keyboard: number;
  screen: number;
};

/** What the worker is to keep up. */
interface Orders extends Restoration {
  mode: InputMode;
  signals: Deno.Signal[];
  /** With the C library, each `struct termios` in place of `mode`. */
  settings?: { original: Uint8Array; program: Uint8Array };
}

/** What both threads see. */
interface Shared {
  access: Access;
  /** How long a pause in the input must be, and it and an answer may be waited for. Null if not at all. */
  drain: [quiet: number, longest: number, answer: number] | null;
  isBusy: Int32Array;
  /** 1 while a screen has the terminal. An order to end it may be queued behind a signal. */
  isArmed: Int32Array;
  /** 1 while the terminal is given back for a signal, and 2 while the process waits for its end. */
  isAway: Int32Array;
  /** 1 after a stop for which the terminal was given back, and 2 after any other. */
  hasResumed: Int32Array;
  held: Uint8Array;
  heldSpan: Int32Array;
}

/** Whether the process may send itself a signal. From Deno 2.9 on, that needs no permission. */
export function canRaise(): boolean {
  return Deno.build.os !== "windows" && (isDenoAtLeast(2, 9) || isGranted({ name: "run" }));
}

export function changeMode(mode: InputMode): void {
  try {
    Deno.stdin.setRaw(mode !== "line", { cbreak: mode === "cbreak" });
  } catch {
    // The terminal is gone, which the next read or write reports.
  }
}

/** Runs in the worker, from its source text, so it can use only its arguments. */
function watch(
  { workerData, parentPort }: Threads<Shared, Orders>,
  change: typeof changeMode,
  read: typeof readOnce,
): void {
  // `--watch` announces a restart with a SIGTERM that looks like any other, and makes it half a
  // second later, which ends this worker.
  const WATCHERS_GRACE = 800;
  const { access, drain, isBusy, isArmed, isAway, hasResumed, held, heldSpan } = workerData;
  const listeners = new Map<Deno.Signal, () => void>();
  // With a struct among the arguments, which C ignores, Deno writes no code of its own for a call.
  const [struct, ignored] = [{ struct: ["u64"] } as const, new Uint8Array(8)];
  const libc = "library" in access && Deno.dlopen(access.library, {
    tcsetattr: { parameters: ["i32", "i32", "buffer", struct], result: "i32" },
    write: { parameters: ["i32", "buffer", "usize", struct], result: "i32" },
  }).symbols;
  let orders: Orders;
  let queue = Promise.resolve();
  const delay = (milliseconds: number): Promise<null> =>
    new Promise((resolve) => setTimeout(resolve, milliseconds, null));
  const set = (flag: Int32Array, value: number): void => {
    Atomics.store(flag, 0, value);
    Atomics.notify(flag, 0);
  };
  const send = (text: string | Uint8Array): void => {
    let bytes = typeof text === "string" ? new TextEncoder().encode(text) : text.slice();
    try {
      for (let count = 1; count > 0 && bytes.length > 0; bytes = bytes.subarray(count)) {
        if ("stream" in access) count = Deno[access.stream].writeSync(bytes);
        else if (libc) count = libc.write(access.screen, bytes, BigInt(bytes.length), ignored);
      }
    } catch {
      // The terminal is gone.
    }
  };
  const setMode = (which: "original" | "program"): void => {
    if ("stream" in access) change(which === "original" ? "line" : orders.mode);
    else if (libc) libc.tcsetattr(access.keyboard, 0, orders.settings![which].slice(), ignored);
  };
  const discardInput = async (): Promise<void> => {
    const next = (milliseconds: number): Promise<Uint8Array | null> => {
      const { promise, resolve } = Promise.withResolvers<Uint8Array | null>();
      return Promise.race([promise, delay(milliseconds)]).finally(read(resolve));
    };
    if (!drain || !(orders.hasReports || orders.awaited)) return;
    for (const end = performance.now() + drain[2]; orders.awaited && performance.now() < end;) {
      const bytes = await next(end - performance.now());
      if (!bytes || bytes.includes(orders.awaited.charCodeAt(0))) break;
    }
    for (
      const end = performance.now() + drain[1];
      performance.now() < end && await next(drain[0]);
    );
  };
  const listenTo = (signals: Deno.Signal[]): void => {
    for (const [signal, listener] of listeners) {
      if (signals.includes(signal)) continue;
      Deno.removeSignalListener(signal, listener);
      listeners.delete(signal);
    }
    for (const signal of signals.filter((signal) => !listeners.has(signal))) {
      listeners.set(signal, () => {
        if (signal === "SIGCONT") {
          Atomics.compareExchange(hasResumed, 0, 0, 2);
          parentPort.postMessage(null);
        } else if (Atomics.compareExchange(isAway, 0, 0, 1) === 0) {
          queue = queue.then(() => onSignal(signal));
        }
      });
      Deno.addSignalListener(signal, listeners.get(signal)!);
    }
  };
  const raise = async (signal: Deno.Signal): Promise<void> => {
    listenTo([]);
    // Deno has taken SIGTSTP over. Unlike SIGSTOP, this one stops no process that has no shell.
    Deno.kill(Deno.pid, signal === "SIGTSTP" ? "SIGTTIN" : signal);
    // The process goes on here after `fg`, or if the program listens to the signal too.
    await delay(100);
    if (Atomics.load(isArmed, 0) === 1) {
      setMode("program");
      send(orders.resumeSequence);
      listenTo(orders.signals);
      Atomics.store(hasResumed, 0, 1);
    }
    set(isAway, 0);
    parentPort.postMessage(null);
  };
  const onSignal = async (signal: Deno.Signal): Promise<void> => {
    // Long enough for a frame that is on its way.
    await delay(5);
    send(signal === "SIGTSTP" ? orders.suspendSequence : orders.exitSequence);
    await discardInput();
    setMode("original");
    if (signal !== "SIGTSTP") {
      send(held.subarray(heldSpan[0], heldSpan[1]));
      heldSpan.fill(0);
    }
    if (signal !== "SIGTERM") return raise(signal);
    set(isAway, 2);
    setTimeout(raise, WATCHERS_GRACE, signal);
  };
  parentPort.on("message", (given: Orders) => {
    queue = queue.then(async () => {
      if (given.signals.length === 0 && orders && isAway[0] === 0) await discardInput();
      orders = given;
      listenTo(orders.signals);
      if ("stream" in access && isAway[0] === 0) setMode("program");
      set(isBusy, 0);
    });
  });
}

export class Watchdog implements Guard {
  readonly heldMemory: Uint8Array = new Uint8Array(new SharedArrayBuffer(HELD_MEMORY_SIZE));
  readonly #shared: Shared;
  readonly #worker: WorkerPort<Orders>;
  #orders: Orders = { mode: "line", signals: [], ...NO_RESTORATION };

  constructor(access: Access, onResume: () => void) {
    const words = (): Int32Array => new Int32Array(new SharedArrayBuffer(8));
    const workerData = this.#shared = {
      access,
      drain: "stream" in access && isDenoAtLeast(2, 9)
        ? [QUIET_TIME, LONGEST_DRAIN, ANSWER_TIME]
        : null,
      isBusy: words(),
      isArmed: words(),
      isAway: words(),
      hasResumed: words(),
      held: this.heldMemory,
      heldSpan: words(),
    } satisfies Shared;
    this.#worker = startWorker(workerData as Shared, watch, changeMode, readOnce);
    this.#worker.on("message", onResume).unref();
  }

  /** Returns once the worker has obeyed. */
  #order(changes: Partial<Orders>): void {
    this.#orders = { ...this.#orders, ...changes };
    Atomics.compareExchange(this.#shared.isBusy, 0, 0, 1);
    this.#worker.postMessage(this.#orders);
    Atomics.wait(this.#shared.isBusy, 0, 1, LONGEST_WAIT);
    // Giving the terminal back must not fail as well.
    if (Atomics.load(this.#shared.isBusy, 0) !== DEAD || this.#orders.signals.length === 0) return;
    throw new Error("Cannot guard the terminal: the worker that handles signals has died");
  }

  /** It always passes a signal on, by raising it again. */
  arm(signals: TtyOptions["signals"]): void {
    const endings: Deno.Signal[] = signals === "leave"
      ? []
      : ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"];
    this.takeStop();
    this.setHeld(0, 0);
    Atomics.store(this.#shared.isArmed, 0, 1);
    this.#order({
      signals: canRaise() ? ["SIGTSTP", "SIGCONT", ...endings] : [],
      ...NO_RESTORATION,
    });
  }

  /** It also restores the mode. */
  disarm(): void {
    Atomics.store(this.#shared.isArmed, 0, 0);
    this.#order({ signals: [], mode: "line", ...NO_RESTORATION });
  }

  setMode(mode: InputMode): void {
    this.#order({ mode });
  }

  setSettings({ original, program }: NonNullable<Orders["settings"]>): void {
    this.#order({ settings: { original, program } });
  }

  setRestoration(restoration: Restoration): void {
    this.#order(restoration);
  }

  get hasHeld(): boolean {
    return this.#shared.heldSpan[1] !== 0;
  }

  setHeld(from: number, to: number): void {
    this.#shared.heldSpan.set([from, to]);
  }

  /** Waits while the terminal is given back for a signal. False if that is for good. */
  waitForTerminal(): boolean {
    Atomics.wait(this.#shared.isAway, 0, 1);
    return Atomics.load(this.#shared.isAway, 0) === 0;
  }

  takeStop(): Stop | null {
    return ([null, "announced", "sudden"] as const)[
      Atomics.exchange(this.#shared.hasResumed, 0, 0)
    ];
  }
}
