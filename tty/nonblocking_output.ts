// Writes to the terminal as much as it takes at once, and the rest when it has room.
import type { Queue } from "./system_device.ts";

/** The terminal, opened once more. The shell shares the flags of the descriptor that we inherit. */
export interface NonblockingFile {
  /** Returns how many bytes it took, or null if the terminal is gone. */
  write(bytes: Uint8Array): number | null;
  /** Both return, at the latest, when there is room. */
  whenWritable(): Promise<unknown>;
  waitUntilWritable(): void;
}

export class NonblockingOutput implements Queue {
  isGone = false;
  onChange: () => void = () => {};
  readonly #file: NonblockingFile;
  readonly #unsent: Uint8Array[] = [];
  #isWaiting = false;

  constructor(file: NonblockingFile) {
    this.#file = file;
  }

  /** Asking also sends, so a program that never lets the event loop run gets on too. */
  get isBackedUp(): boolean {
    return this.#unsent.length > 0 && !this.#send();
  }

  /** Returns whether nothing is left. */
  #send(): boolean {
    const unsent = this.#unsent;
    while (unsent.length > 0) {
      const count = this.#file.write(unsent[0]);
      this.isGone = count === null;
      if (count === null) unsent.length = 0;
      else if (count === unsent[0].length) unsent.shift();
      else if (count > 0) unsent[0] = unsent[0].subarray(count);
      else return false;
    }
    return true;
  }

  async #sendRest(): Promise<void> {
    this.#isWaiting = true;
    do await this.#file.whenWritable(); while (this.isBackedUp);
    this.#isWaiting = false;
    this.onChange();
  }

  write(bytes: Uint8Array): boolean {
    this.#unsent.push(bytes.slice());
    if (!this.#send() && !this.#isWaiting) this.#sendRest();
    return !this.isGone;
  }

  discard(): void {
    this.#unsent.length = 0;
  }

  drain(): void {
    while (!this.#send()) this.#file.waitUntilWritable();
  }
}
