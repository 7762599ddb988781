// Node and Bun as a runtime.
import type { ConsoleMethods, Runtime, StandardStream } from "../runtime.ts";
import { process, sizeOf, tty, writerOf } from "./builtins.ts";
import { NodeDevice } from "./device.ts";

const DESCRIPTORS = { stdout: 1, stderr: 2 };

function listen(event: string, listener: () => void): () => void {
  try {
    process().on(event, listener);
  } catch {
    // Each system lacks some signals.
  }
  return () => process().off(event, listener);
}

/** Bun would print the reason with no event before it. Thrown, it is an uncaught exception as on Node. */
function throwIfUnhandled(reason?: unknown): void {
  if (process().listenerCount("unhandledRejection") === 1) throw reason;
}

export const NODE: Runtime = {
  get isWindows(): boolean {
    return process().platform === "win32";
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
      listen("uncaughtExceptionMonitor", () => owner.pauseForError()),
    ];
    if (process().versions.bun) stops.push(listen("unhandledRejection", throwIfUnhandled));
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
