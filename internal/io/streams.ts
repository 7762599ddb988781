// The transport of a `newterm` screen on web streams. Nothing here blocks or polls.
import { type Backpressure, type Input, type Output, Waits } from "./device.ts";

export class StreamOutput implements Output, Backpressure {
  readonly backpressure: Backpressure = this;
  isGone = false;
  onChange: () => void = () => {};
  readonly #writer: WritableStreamDefaultWriter<Uint8Array>;
  /** How many writes are under way. With none, even a stream that wants nothing is not backed up. */
  #pending = 0;
  /** They end when no write is under way any more. */
  readonly #waits = new Waits();

  constructor(stream: WritableStream<Uint8Array>) {
    this.#writer = stream.getWriter();
    this.#writer.closed.then(this.#end, this.#end);
  }

  get isBackedUp(): boolean {
    return this.#pending > 0 && !this.isGone && !(this.#writer.desiredSize! > 0);
  }

  readonly #end = (): void => {
    if (this.isGone) return;
    this.isGone = true;
    this.#waits.wake();
    this.onChange();
  };

  readonly #written = (): void => {
    if (--this.#pending === 0) this.#waits.wake();
    if (!this.isGone) this.onChange();
  };

  write(bytes: Uint8Array): boolean {
    if (this.isGone) return false;
    this.#pending++;
    this.#writer.write(bytes.slice()).then(this.#written, this.#end);
    return true;
  }

  async whenTaken(milliseconds: number): Promise<void> {
    if (this.#pending > 0 && !this.isGone) await this.#waits.until(milliseconds);
  }

  /** What has been written still goes out. */
  close(): void {
    this.isGone = true;
    this.#writer.releaseLock();
  }
}

/** A chunk as bytes, null if it has none, or the error to throw at the next read. */
function bytesOf(chunk: unknown): Uint8Array | TypeError | null {
  if (typeof chunk === "string") chunk = new TextEncoder().encode(chunk);
  if (chunk instanceof ArrayBuffer) chunk = new Uint8Array(chunk);
  if (ArrayBuffer.isView(chunk)) {
    const { buffer, byteOffset, byteLength } = chunk;
    return byteLength > 0 ? new Uint8Array(buffer, byteOffset, byteLength) : null;
  }
  const found = typeof chunk === "object" ? chunk?.constructor?.name ?? "null" : typeof chunk;
  return new TypeError(
    `Cannot read keys: a chunk of the stream is a ${found}, not bytes or a string`,
  );
}

/** Reads a web stream. It asks for a chunk only when the last one has been used up. */
export class StreamInput implements Input {
  readonly waits = "never";
  readonly #reader: ReadableStreamDefaultReader<unknown>;
  readonly #waits = new Waits();
  #chunk: Uint8Array | TypeError | null = null;
  #isReading = false;
  #hasEnded = false;
  /** Whether keys that it has handed over may still be waiting to be read. */
  #hasKeysOut = false;

  constructor(stream: ReadableStream<unknown>) {
    this.#reader = stream.getReader();
    // A read that is under way may yet bring the last chunk.
    const end = (): void => this.#isReading ? undefined : this.#receive({ done: true });
    this.#reader.closed.then(end, end);
  }

  get isGone(): boolean {
    return this.#hasEnded && this.#chunk === null && !this.#hasKeysOut;
  }

  #receive({ done, value }: { done: boolean; value?: unknown }): void {
    this.#isReading = false;
    if (done) this.#hasEnded = true;
    else this.#chunk = bytesOf(value);
    this.#waits.wake();
  }

  read(buffer: Uint8Array): number | null {
    const chunk = this.#chunk;
    if (chunk instanceof TypeError) {
      this.#chunk = null;
      throw chunk;
    }
    this.#hasKeysOut = chunk !== null;
    if (chunk) {
      buffer.set(chunk.subarray(0, buffer.length));
      this.#chunk = chunk.length > buffer.length ? chunk.subarray(buffer.length) : null;
      return Math.min(chunk.length, buffer.length);
    }
    if (this.#hasEnded) return null;
    if (!this.#isReading) {
      this.#isReading = true;
      this.#reader.read().then(
        (result) => this.#receive(result),
        () => this.#receive({ done: true }),
      );
    }
    return 0;
  }

  whenReadable(milliseconds: number): Promise<void> {
    return this.#isReading ? this.#waits.until(milliseconds) : Promise.resolve();
  }

  wake(): void {
    this.#waits.wake();
  }

  close(): void {
    this.#hasEnded = true;
    this.#reader.releaseLock();
  }
}
