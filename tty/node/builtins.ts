// What is used of Node's modules, which Bun has too. They are fetched when they are needed, so that
// importing the library, or bundling it for a browser, touches none.
import type { Size } from "../../internal/io/device.ts";
import type { Writer } from "../../types.ts";

export interface ReadStream {
  readonly isRaw: boolean;
  readonly destroyed: boolean;
  readonly readableFlowing: boolean | null;
  setRawMode(isRaw: boolean): void;
  on(event: string, listener: (data: Uint8Array | string) => void): void;
  off(event: string, listener: (data: Uint8Array | string) => void): void;
  emit(event: string): void;
  listenerCount(event: string): number;
  read(size: number): unknown;
  resume(): void;
  pause(): void;
  ref(): void;
  unref(): void;
  _handle?: { setBlocking?(isBlocking: boolean): void };
}

export interface WriteStream {
  rows?: number;
  columns?: number;
  write(bytes: Uint8Array): unknown;
  _refreshSize?(): void;
}

export const [STDIN, STDOUT, STDERR] = [0, 1, 2];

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
    ReadStream: new (fd: number, options: object) => ReadStream;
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
  execArgv: string[];
  versions: { bun?: string };
  env: Record<string, string | undefined>;
  stdin: ReadStream;
  stdout: WriteStream;
  stderr: WriteStream;
  on(event: string, listener: () => void): void;
  off(event: string, listener: () => void): void;
  emit(event: string, argument: string): void;
  exit(status: number): never;
  listenerCount(event: string): number;
  getActiveResourcesInfo(): string[];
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

export function isBun(): boolean {
  return process().versions.bun !== undefined;
}

export function isWindows(): boolean {
  return process().platform === "win32";
}

/** Calls a function in the event loop's next turn. */
export function setImmediate(callback: () => void): void {
  (globalThis as unknown as { setImmediate(callback: () => void): void }).setImmediate(callback);
}

/** Returns a function that stops listening. A signal that the system lacks never comes. */
export function listen(event: string, listener: () => void): () => void {
  try {
    process().on(event, listener);
  } catch {
    // Each system lacks some signals.
  }
  return () => process().off(event, listener);
}

export function writerOf(fd: number): Writer {
  // On Windows, `fs` writes to a console in its code page, and only the stream writes Unicode.
  if (isWindows() && tty().isatty(fd)) {
    const stream = fd === STDOUT ? process().stdout : process().stderr;
    return { writeSync: (bytes) => (stream.write(bytes.slice()), bytes.length) };
  }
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

function open(path: string, flags: number): number | null {
  if (isWindows()) return null;
  try {
    return fs().openSync(path, flags | fs().constants.O_NOCTTY);
  } catch {
    return null;
  }
}

/** Opens the controlling terminal. Null if there is none, as on Windows. */
export function openTerminal(isNonblocking: boolean): number | null {
  const { O_RDWR, O_NONBLOCK } = fs().constants;
  return open("/dev/tty", O_RDWR | (isNonblocking ? O_NONBLOCK : 0));
}

/**
 * A descriptor to read keys from, or null if there is no terminal. If it can, it avoids descriptor 0.
 * Node's stream would make that non-blocking, which fails the program's `readSync`. A child that
 * inherits it would make it blocking again, so that the event loop could hang in a read.
 */
export function openKeyboardFd(): number | null {
  if (!tty().isatty(STDIN)) return openTerminal(false);
  if (isBun()) return STDIN;
  // After `su`, only the controlling terminal may be opened.
  return open("/dev/stdin", fs().constants.O_RDWR) ?? openTerminal(false) ?? STDIN;
}
