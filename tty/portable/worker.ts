// Runs a function in a worker, from its source text, so that a program needs no other file.

export interface WorkerPort<Message> {
  on(event: "message", listener: (message: Message) => void): { unref(): void };
  postMessage(message: Message | null): void;
}

/** What is used of `node:worker_threads`. Older Denos would download its own types. */
export interface Threads<Data, Message> {
  Worker: new (source: string, options: object) => WorkerPort<Message>;
  workerData: Data;
  parentPort: WorkerPort<Message>;
}

declare const process: { getBuiltinModule<Data, Message>(name: string): Threads<Data, Message> };

/** What a worker leaves in its flag when it has died. */
export const DEAD = -1;

/** A bundler that keeps names wraps each function in a call of a helper, which has to come along. */
function helpers(): string {
  const sample = (): unknown => {
    const named = (): void => {};
    return named;
  };
  const name = /([\w$]+)\(\(\)\s*=>/.exec(String(sample))?.[1];
  return name ? `const ${name} = (fn) => fn;` : "";
}

/**
 * @param main It can use only its arguments: the worker's own `Threads`, and then the others.
 * @param workerData Its flag is set to {@linkcode DEAD} when `main` throws, then or later.
 */
export function startWorker<Data extends { isBusy: Int32Array }, Message, Others extends unknown[]>(
  workerData: Data,
  main: (threads: Threads<Data, Message>, ...others: Others) => void,
  ...others: Others
): WorkerPort<Message> {
  const source = `
    const threads = process.getBuiltinModule("node:worker_threads");
    const die = () => {
      Atomics.store(threads.workerData.isBusy, 0, ${DEAD});
      Atomics.notify(threads.workerData.isBusy, 0);
    };
    process.on("uncaughtException", die).on("unhandledRejection", die);
    try { ${helpers()} (${main})(threads, ${others.join()}); } catch { die(); }`;
  const { Worker } = process.getBuiltinModule<Data, Message>("node:worker_threads");
  // Without an environment of its own, it would prompt for ours.
  return new Worker(source, { eval: true, env: {}, workerData });
}
