// What is used of Node's modules, which Bun has too. They are fetched when they are needed, so that
// importing the library, or bundling it for a browser, touches none.
import type { Size } from "../../internal/io/device.ts";
import type { Writer } from "../../types.ts";

export interface ReadStream {
  setRawMode(isRaw: boolean): void;
  on(event: string, listener: (data: Uint8Array) => void): void;
  off(event: string, listener: (data: Uint8Array) => void): void;
  resume(): void;
  pause(): void;
  ref(): void;
  unref(): void;
}

export interface WriteStream {
  rows?: number;
  columns?: number;
  _refreshSize?(): void;
}

interface Modules {
  "node:fs": {
    constants: Record<string, number>;
    openSync(path: string, flags: number): number;
    readSync(fd: number, bytes: Uint8Array): number;
    writeSync(fd: number, bytes: Uint8Array): number;
    fstatSync(fd: number): { rdev: number };
  };
  "node:tty": {
    isatty(fd: number): boolean;
    ReadStream: new (fd: number) => ReadStream;
    WriteStream: new (fd: number) => WriteStream;
  };
  "node:stream": { Writable: new (options: object) => object };
  "node:console": {
    Console: new (options: object) => Record<string, (...args: unknown[]) => void>;
  };
}

interface Process {
  platform: string;
  pid: number;
  versions: { bun?: string };
  env: Record<string, string | undefined>;
  stdin: ReadStream;
  stdout: WriteStream;
  stderr: WriteStream;
  on(event: string, listener: () => void): void;
  off(event: string, listener: () => void): void;
  listenerCount(event: string): number;
  removeAllListeners(event: string): void;
  kill(pid: number, signal: string): void;
  getBuiltinModule<Name extends keyof Modules>(name: Name): Modules[Name];
}

export function process(): Process {
  return (globalThis as unknown as { process: Process }).process;
}

export function fs(): Modules["node:fs"] {
  return process().getBuiltinModule("node:fs");
}

export function tty(): Modules["node:tty"] {
  return process().getBuiltinModule("node:tty");
}

export function writerOf(fd: number): Writer {
  const { writeSync } = fs();
  return { writeSync: (bytes) => writeSync(fd, bytes) };
}

export function sizeOf(stream: WriteStream): Size | null {
  try {
    // Node itself looks again only when the event loop runs.
    stream._refreshSize?.();
  } catch {
    // The terminal is gone.
  }
  return stream.rows && stream.columns ? { lines: stream.rows, cols: stream.columns } : null;
}

/** Opens the controlling terminal. Null if there is none, as on Windows. */
export function openTerminal(isNonblocking: boolean): number | null {
  const { O_RDWR, O_NOCTTY, O_NONBLOCK } = fs().constants;
  try {
    return fs().openSync("/dev/tty", O_RDWR | O_NOCTTY | (isNonblocking ? O_NONBLOCK : 0));
  } catch {
    return null;
  }
}
