// Waits for keys without FFI. The watchdog runs this too, from its source text, so it imports nothing.

interface Stream {
  on(event: string, listener: (data: unknown) => void): void;
  destroy(): void;
}

declare const process: {
  getBuiltinModule(name: string): { ReadStream: new (fd: number) => Stream };
};

/**
 * Reads standard input once, through Node's streams, because a read of Deno's own cannot be given
 * up. That takes Deno 2.9.
 *
 * @param take Gets the bytes, or null at the end of the input.
 * @returns A function that gives the read up.
 */
export function readOnce(take: (bytes: Uint8Array | null) => void): () => void {
  let stream: Stream;
  try {
    stream = new (process.getBuiltinModule("node:tty").ReadStream)(0);
  } catch (error) {
    // A terminal that has been closed is no terminal any more, and gets no stream.
    if (Deno.stdin.isTerminal()) throw error;
    queueMicrotask(() => take(null));
    return () => {};
  }
  for (const event of ["data", "end", "error"]) {
    stream.on(event, (data) => {
      stream.destroy();
      take(event === "data" ? data as Uint8Array : null);
    });
  }
  return () => stream.destroy();
}
