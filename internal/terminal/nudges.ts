// The writes that follow a frame with a new image. kitty 0.43 and later decide whether to draw images
// before they read a frame's placeholders, so they show a first image only at the next output.
import type { Input } from "../io/device.ts";

/** The milliseconds before each write. One that the terminal reads together with the frame is in vain. */
const GAPS = [50, 300, 1000];
/** A read that cannot end at a time limit is put off for gaps up to this long, and keys wait meanwhile. */
const LONGEST_DELAY_OF_KEYS = 300;

export class Nudges {
  readonly #send: () => void;
  /** The index of the gap that is running. */
  #gap = 0;
  #dueAt = Infinity;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(send: () => void) {
    this.#send = send;
  }

  start(): void {
    this.#schedule(0);
  }

  stop(): void {
    this.#schedule(GAPS.length);
  }

  /** For how many milliseconds a read may block. No timer runs meanwhile, so `sendIfDue` must follow. */
  timeLeftFor({ waits }: Input): number {
    if (waits === "untimed" && GAPS[this.#gap] > LONGEST_DELAY_OF_KEYS) return Infinity;
    return Math.max(this.#dueAt - performance.now(), 0);
  }

  sendIfDue(): void {
    if (performance.now() >= this.#dueAt) this.#sendNext();
  }

  #sendNext(): void {
    this.#schedule(this.#gap + 1);
    try {
      this.#send();
    } catch {
      // A writer that has failed will fail at the next frame too, whose caller can take the error.
    }
  }

  #schedule(gap: number): void {
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#gap = gap;
    this.#dueAt = Infinity;
    if (gap === GAPS.length) return;
    this.#dueAt = performance.now() + GAPS[gap];
    this.#timer = setTimeout(() => this.#sendNext(), GAPS[gap]);
    // The timer must not keep the process alive. A browser's is a number.
    (this.#timer as { unref?(): void }).unref?.();
  }
}
