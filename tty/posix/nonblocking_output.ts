// Writes to the terminal as much as it takes at once, and the rest when it has room.
import { type Backpressure, LONGEST_WAIT } from "../../internal/io/device.ts";
import type { Queue } from "../system_device.ts";
import { COMMON } from "./layouts.ts";
import { type Libc, selection } from "./libc.ts";

export class NonblockingOutput implements Queue, Backpressure {
  isGone = false;
  onChange: () => void = () => {};
  readonly #libc: Libc;
  readonly #fd: number;
  readonly #isOpen: () => boolean;
  readonly #unsent: Uint8Array[] = [];
  /** The arguments of the `select` that another thread is in, which have to stay alive. */
  #waiting: ReturnType<typeof selection> | null = null;

  /** Opens the terminal again, since the shell shares the flags of the descriptor that we have. */
  static open(libc: Libc, screen: number, isOpen: () => boolean): NonblockingOutput | null {
    const { O_CLOEXEC, O_NOCTTY, O_NONBLOCK } = libc.layout.constants;
    const path = new Uint8Array(256);
    if (libc.call.ttyname_r(screen, path, BigInt(path.length)) !== 0) return null;
    const fd = libc.call.open(path, COMMON.O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    return fd < 0 ? null : new NonblockingOutput(libc, fd, isOpen);
  }

  private constructor(libc: Libc, fd: number, isOpen: () => boolean) {
    this.#libc = libc;
    this.#fd = fd;
    this.#isOpen = isOpen;
  }

  /** Asking also sends, so a program that never lets a timer run gets on too. */
  get isBackedUp(): boolean {
    return this.#unsent.length > 0 && !this.#send();
  }

  /** Returns whether nothing is left. */
  #send(): boolean {
    const unsent = this.#unsent;
    while (unsent.length > 0) {
      const count = this.#libc.call.write(this.#fd, unsent[0], BigInt(unsent[0].length));
      if (count === unsent[0].length) unsent.shift();
      else if (count > 0) unsent[0] = unsent[0].subarray(count);
      else if ((this.isGone = !this.#isOpen())) unsent.length = 0;
      else return false;
    }
    return true;
  }

  /** Sends the rest whenever the terminal has room. A timer would be too slow for macOS's 1 KB queue. */
  async #sendRest(): Promise<void> {
    do {
      this.#waiting = selection("write", [this.#fd], LONGEST_WAIT);
      await this.#libc.wait(...this.#waiting);
    } while (this.isBackedUp);
    this.#waiting = null;
    this.onChange();
  }

  write(bytes: Uint8Array): boolean {
    this.#unsent.push(bytes.slice());
    if (!this.#send() && !this.#waiting) this.#sendRest();
    return !this.isGone;
  }

  discard(): void {
    this.#unsent.length = 0;
  }

  drain(): void {
    while (!this.#send()) this.#libc.call.select(...selection("write", [this.#fd], LONGEST_WAIT));
  }
}
