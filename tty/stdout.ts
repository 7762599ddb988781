// Deno's standard streams: writing without losing or repeating a byte, and the terminal's size.
import { isTransient, type Size, sleep } from "../internal/io/device.ts";
import { LINE_FEED } from "../internal/render/output_sequences.ts";
import type { Writer } from "../types.ts";
import type { StandardStream } from "./runtime.ts";

/** The size of the buffer inside `Deno.stdout`. */
const BUFFERED = 1024;
const NOTHING = new Uint8Array(0);

function flush(): void {
  for (;;) {
    try {
      Deno.stdout.writeSync(NOTHING);
      return;
    } catch (error) {
      if (!isTransient(error)) throw error;
      sleep(1);
    }
  }
}

/**
 * When the terminal is non-blocking and full, `Deno.stdout` throws for a short write although it
 * has taken the bytes into its buffer, so writing them again would repeat them. With a line feed
 * among them nobody can tell how many it took, so a line feed goes alone, which is never buffered.
 */
const exactStdout: Writer = {
  writeSync(bytes: Uint8Array): number {
    const lineFeed = bytes.indexOf(LINE_FEED);
    if (lineFeed === 0) return Deno.stdout.writeSync(bytes.subarray(0, 1));
    if (lineFeed > 0) bytes = bytes.subarray(0, lineFeed);
    try {
      return Deno.stdout.writeSync(bytes);
    } catch (error) {
      if (Object(error).code !== "EAGAIN" || bytes.length >= BUFFERED) throw error;
      flush();
      return bytes.length;
    }
  },
};

export function standardWriter(stream: StandardStream): Writer {
  return stream === "stdout" ? exactStdout : Deno.stderr;
}

/** The writer itself, or a safe way to it if it is `Deno.stdout`. */
export function exactWriter(writer: Writer): Writer {
  return writer === globalThis.Deno?.stdout ? exactStdout : writer;
}

export function terminalSize(): Size | null {
  try {
    const { rows, columns } = Deno.consoleSize();
    return rows > 0 && columns > 0 ? { lines: rows, cols: columns } : null;
  } catch {
    return null;
  }
}

declare const process: {
  getBuiltinModule(name: "node:fs"): { fstatSync(fd: number): { rdev: number } };
};

/** Whether two descriptors are the same terminal. Where that cannot be told, they are taken to be. */
export function isSameTerminal(a: number, b: number): boolean {
  if (a === b || Deno.build.os === "windows") return true;
  // The number of `/dev/tty`, which stands for whichever terminal controls the process.
  const controlling = Deno.build.os === "darwin" ? 2 << 24 : 5 << 8;
  try {
    const numbers = [a, b].map((fd) => process.getBuiltinModule("node:fs").fstatSync(fd).rdev);
    return numbers[0] === numbers[1] || numbers.includes(controlling);
  } catch {
    return true;
  }
}

/** For the pipe of Git Bash without ConPTY, which Deno takes for a terminal. */
export function notAConsole(): Error {
  return new Error(
    "Cannot start curses: this terminal is a pipe and no console, as in an older Git Bash; start the program with winpty",
  );
}
