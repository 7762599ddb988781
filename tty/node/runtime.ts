// Node and Bun as a runtime.
import type { ConsoleMethods, Runtime, StandardStream } from "../runtime.ts";
import {
  isBun,
  isWindows,
  listen,
  process,
  sizeOf,
  STDERR,
  STDOUT,
  tty,
  writerOf,
} from "./builtins.ts";
import { NodeDevice } from "./device.ts";

const DESCRIPTORS = { stdout: STDOUT, stderr: STDERR };

/** Bun would print the reason with no event before it. Thrown, it is an uncaught exception as on Node. */
function throwIfUnhandled(reason?: unknown): void {
  if (process().listenerCount("unhandledRejection") === 1) throw reason;
}

/** Does what Node does. During a top-level `await`, Bun would print the error and run on. */
function exitIfUncaught(error?: unknown): void {
  if (process().listenerCount("uncaughtException") > 0) return;
  console.error(error);
  process().exit(1);
}

export const NODE: Runtime = {
  get isWindows(): boolean {
    return isWindows();
  },
  environment: () => (name) => process().env[name] ?? "",
  isTerminal: (stream) => tty().isatty(DESCRIPTORS[stream]),
  terminalSize: () => sizeOf(process().stdout) ?? sizeOf(process().stderr),
  writer: (stream) => writerOf(DESCRIPTORS[stream]),
  listen,
  watchEndings(owner): () => void {
    const stops = [
      listen("exit", () => owner.end()),
      // The error is printed next, and belongs on the normal screen, unless the program handles it.
      listen("uncaughtExceptionMonitor", (error?: unknown) => {
        owner.pauseForError();
        if (isBun()) exitIfUncaught(error);
      }),
    ];
    if (isBun()) stops.push(listen("unhandledRejection", throwIfUnhandled));
    return () => stops.forEach((stop) => stop());
  },
  makeConsole(print): ConsoleMethods {
    const { Writable } = process().getBuiltinModule("node:stream");
    const { Console } = process().getBuiltinModule("node:console");
    const sink = (stream: StandardStream): object =>
      new Writable({
        write(text: unknown, _: unknown, done: () => void): void {
          print(String(text), stream);
          done();
        },
      });
    return new Console({ stdout: sink("stdout"), stderr: sink("stderr") });
  },
  openDevice: () => new NodeDevice(NODE),
};
