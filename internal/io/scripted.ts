// The device of a screen that a test drives.
import { type Input, type Output, Waits } from "./device.ts";

/** Discards frames, but tells of each, and keeps what is copied to the clipboard. */
export class WatchedOutput implements Output {
  clipboard: string | null = null;
  /** They end at each write. */
  readonly waits: Waits = new Waits();

  write(bytes: Uint8Array): boolean {
    // deno-lint-ignore no-control-regex
    for (const [, base64] of new TextDecoder().decode(bytes).matchAll(/\x1b\]52;c;([^\x1b]*)/g)) {
      const copied = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
      this.clipboard = new TextDecoder("utf-8", { ignoreBOM: true }).decode(copied);
    }
    this.waits.wake();
    return true;
  }
}

/** Gives the program what the test sends, and knows when it has taken all of that. */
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
