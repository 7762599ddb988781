// How keys reach the event loop on Node and Bun. `process.stdin` is left to the program.
import { POLL_INTERVAL } from "../../internal/io/device.ts";
import { process, type ReadStream, tty } from "./builtins.ts";

export interface KeySource {
  /** Whether it keeps the process alive, as for Node's timers and sockets. */
  ref(): void;
  unref(): void;
  stop(): void;
}

/** A stream on a terminal. With `onread`, Node stops reading the terminal when that is paused. */
export function openKeyboard(fd: number, onData: (bytes: Uint8Array) => void): ReadStream {
  const buffer = new Uint8Array(1 << 16);
  const callback = (count: number): void => onData(buffer.slice(0, count));
  return new (tty().ReadStream)(fd, { onread: { buffer, callback } });
}

/** For Node, on a stream from {@linkcode openKeyboard}. */
export function keyboardSource(stream: ReadStream): KeySource {
  // `resume` would start reading again in the next tick, even after a `pause`.
  stream.read(0);
  return { ref: () => stream.ref(), unref: () => stream.unref(), stop: () => stream.pause() };
}

/** For Bun where there is no `/dev/tty`, which leaves only the program's stream. */
export function stdinSource(onData: (bytes: Uint8Array) => void, onEnd: () => void): KeySource {
  const { stdin } = process();
  const onChunk = (chunk: Uint8Array | string): void =>
    onData(typeof chunk === "string" ? new TextEncoder().encode(chunk) : chunk);
  stdin.on("data", onChunk);
  stdin.on("end", onEnd);
  stdin.resume();
  return {
    ref: () => stdin.ref(),
    unref: () => stdin.unref(),
    stop(): void {
      stdin.off("data", onChunk);
      stdin.off("end", onEnd);
      stdin.pause();
      stdin.ref();
    },
  };
}

/** For Bun, whose streams read ahead, and on any descriptor but standard input cannot be made to stop. */
export function pollingSource(read: () => unknown): KeySource {
  const timer = setInterval(read, POLL_INTERVAL);
  const handle = timer as unknown as KeySource;
  return { ref: () => handle.ref(), unref: () => handle.unref(), stop: () => clearInterval(timer) };
}

/** `process.stdin`. Node makes descriptor 0 non-blocking as it creates that, which is undone. */
function programsStdin(): ReadStream {
  const countStreams = (): number => process().getActiveResourcesInfo().length;
  const before = countStreams();
  const { stdin } = process();
  if (countStreams() > before) stdin._handle?.setBlocking?.(true);
  return stdin;
}

/** Keeps `process.stdin` from taking keys. Returns a function that makes it as it was. */
export function pauseStdin(): () => void {
  const stdin = programsStdin();
  const { isRaw, readableFlowing } = stdin;
  const isAwaited = stdin.listenerCount("readable") > 0;
  if (readableFlowing) stdin.pause();
  // A stream that is read by `for await` counts as paused already, and stops only for the event.
  else if (isAwaited) stdin.emit("pause");
  if (isRaw) stdin.setRawMode(false);
  return () => {
    if (isRaw) stdin.setRawMode(true);
    if (readableFlowing) stdin.resume();
    else if (isAwaited) {
      // Node starts reading again at a read, and Bun at a new listener.
      const ignore = (): void => {};
      stdin.read(0);
      stdin.on("readable", ignore);
      stdin.off("readable", ignore);
    }
  };
}
