// Has a worker write to a standard stream, so that only that waits for the terminal.
import type { Queue } from "../system_device.ts";
import { startWorker, type Threads, type WorkerPort } from "./worker.ts";

interface Shared {
  stream: "stdout" | "stderr";
  /** How many writes are under way, or less than 0 once the worker has failed. */
  isBusy: Int32Array;
}

/** Runs in the worker. An error ends it. */
function writeEach(
  { workerData: { stream, isBusy }, parentPort }: Threads<Shared, Uint8Array>,
): void {
  parentPort.on("message", (bytes) => {
    while (bytes.length > 0) bytes = bytes.subarray(Deno[stream].writeSync(bytes));
    if (Atomics.sub(isBusy, 0, 1) === 1) parentPort.postMessage(null);
    Atomics.notify(isBusy, 0);
  });
}

export class WorkerOutput implements Queue {
  onChange: () => void = () => {};
  readonly #isBusy = new Int32Array(new SharedArrayBuffer(4));
  readonly #worker: WorkerPort<Uint8Array>;

  constructor(stream: Shared["stream"]) {
    this.#worker = startWorker({ stream, isBusy: this.#isBusy } as Shared, writeEach);
    this.#worker.on("message", () => this.onChange()).unref();
    // A frame that waited for the worker to start could come after a signal had ended the screen.
    this.write(new Uint8Array(0));
    this.drain();
  }

  get isGone(): boolean {
    return Atomics.load(this.#isBusy, 0) < 0;
  }

  get isBackedUp(): boolean {
    return Atomics.load(this.#isBusy, 0) > 0;
  }

  write(bytes: Uint8Array): boolean {
    if (this.isGone) return false;
    Atomics.add(this.#isBusy, 0, 1);
    this.#worker.postMessage(bytes.slice());
    return true;
  }

  drain(): void {
    for (let count; (count = Atomics.load(this.#isBusy, 0)) > 0;) {
      Atomics.wait(this.#isBusy, 0, count);
    }
  }
}
