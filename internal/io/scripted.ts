// The input of a screen that a test drives. It knows when the program has taken all of it.
import { type Input, Waits } from "./device.ts";

export class ScriptedInput implements Input {
  readonly waits = "never";
  /** No more comes until the test sends it, so an Esc need not wait for the rest of a sequence. */
  readonly hasWholeKeys = true;
  readonly #waits = new Waits();
  #bytes = new Uint8Array(0);
  #hasEnded = false;
  #onIdle: (nothing: null) => void = () => {};

  /** Resolves once the program waits for more. */
  send(text: string): Promise<null> {
    this.#bytes = Uint8Array.from([...this.#bytes, ...new TextEncoder().encode(text)]);
    return new Promise((resolve) => {
      this.#onIdle = resolve;
      if (text === "" && !this.#waits.isEmpty) resolve(null);
      else this.wake();
    });
  }

  read(buffer: Uint8Array): number | null {
    const taken = this.#bytes.subarray(0, buffer.length);
    buffer.set(taken);
    this.#bytes = this.#bytes.subarray(taken.length);
    return taken.length === 0 && this.#hasEnded ? null : taken.length;
  }

  whenReadable(): Promise<void> {
    this.#onIdle(null);
    return this.#waits.until(Infinity);
  }

  wake(): void {
    this.#waits.wake();
  }

  close(): void {
    this.#hasEnded = true;
    this.wake();
  }
}
