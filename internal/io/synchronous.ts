// The transport of a `newterm` screen on a synchronous writer and reader.
import {
  type Input,
  isTransient,
  type Output,
  POLL_INTERVAL,
  sleep,
  Waits,
  writeAll,
} from "./device.ts";
import type { Reader, Writer } from "../../types.ts";

export class WriterOutput implements Output {
  readonly #writer: Writer;
  readonly #patience: number;

  /** @param patience For how many milliseconds the writer may take nothing. */
  constructor(writer: Writer, patience: number) {
    this.#patience = patience;
    this.#writer = writer;
  }

  write(bytes: Uint8Array): boolean {
    return writeAll(this.#writer, bytes, this.#patience);
  }
}

/** A reader cannot tell when it has more, so it is asked again and again. */
export class ReaderInput implements Input {
  readonly waits = "timed";
  readonly #reader: Reader | null;
  readonly #waits = new Waits();

  constructor(reader: Reader | null) {
    this.#reader = reader;
  }

  read(buffer: Uint8Array, milliseconds: number): number | null {
    let count: number | null = 0;
    try {
      count = this.#reader?.readSync(buffer) ?? null;
    } catch (error) {
      if (!isTransient(error)) throw error;
    }
    if (count === 0) sleep(Math.min(milliseconds, POLL_INTERVAL));
    return count;
  }

  whenReadable(milliseconds: number): Promise<void> {
    return this.#waits.until(Math.min(milliseconds, POLL_INTERVAL));
  }

  wake(): void {
    this.#waits.wake();
  }
}
