// The two ways in which keys reach the event loop on Node and Bun.
import { POLL_INTERVAL } from "../../internal/io/device.ts";
import type { ReadStream } from "./builtins.ts";

export interface KeySource {
  /** Whether it keeps the process alive, as for Node's timers and sockets. */
  ref(): void;
  unref(): void;
  stop(): void;
}

export function streamSource(
  stdin: ReadStream,
  onData: (bytes: Uint8Array) => void,
  onEnd: () => void,
): KeySource {
  stdin.on("data", onData);
  stdin.on("end", onEnd);
  stdin.resume();
  return {
    ref: () => stdin.ref(),
    unref: () => stdin.unref(),
    stop(): void {
      stdin.off("data", onData);
      stdin.off("end", onEnd);
      stdin.pause();
      stdin.ref();
    },
  };
}

/** For `/dev/tty`, since a stream on any descriptor but standard input cannot be made to stop reading. */
export function pollingSource(read: () => unknown): KeySource {
  const timer = setInterval(read, POLL_INTERVAL);
  const handle = timer as unknown as KeySource;
  return { ref: () => handle.ref(), unref: () => handle.unref(), stop: () => clearInterval(timer) };
}
