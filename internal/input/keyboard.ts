// Reads a device through the parser, with the waits that tell Esc from the start of a sequence.
import type { Device } from "../device.ts";
import type { Parser } from "./parser.ts";
import type { Token } from "./key_sequences.ts";

/** A paste whose end has not come after this many milliseconds of silence is taken as it is. */
const PASTE_DELAY = 2000;

/** Shared by all screens, because programs set it before they open one. */
export const escapeDelay = { milliseconds: 50 };

export class Keyboard {
  /** Characters and codes to deliver before any input, the next one last. */
  readonly pushedBack: (string | number)[] = [];
  /** Whether the last read met the end of the input. */
  isAtEnd = false;
  keepsEighthBit = true;
  readonly #device: Device;
  readonly parser: Parser;
  #buffer: Uint8Array | undefined;
  #lastByteAt = 0;

  constructor(device: Device, parser: Parser) {
    this.#device = device;
    this.parser = parser;
  }

  /** How many more milliseconds unfinished input may wait for its next byte. */
  get patience(): number {
    const { unfinished } = this.parser;
    if (unfinished === "nothing" || unfinished === "character") return Infinity;
    if (unfinished !== "escape" && !this.#device.canTimeReads) return Infinity;
    const delay = unfinished === "paste" ? PASTE_DELAY : escapeDelay.milliseconds;
    return Math.max(this.#lastByteAt + delay - performance.now(), 0);
  }

  /** The next token, or null once the device has had nothing to give for up to this long. */
  read(milliseconds: number, decodesKeys: boolean, isPatient: boolean = false): Token | null {
    const { parser } = this;
    const buffer = this.#buffer ??= new Uint8Array(1 << 16);
    const deadline = performance.now() + milliseconds;
    this.isAtEnd = false;
    for (;;) {
      const token = parser.next(decodesKeys);
      if (token) return token;
      const patience = (): number => isPatient ? Infinity : this.patience;
      const wait = Math.min(Math.max(deadline - performance.now(), 0), patience());
      const count = this.#device.read(buffer, wait, parser.expectsMany);
      this.isAtEnd = count === null;
      if (!count) return parser.next(decodesKeys, this.isAtEnd || patience() === 0);
      for (let i = 0; !this.keepsEighthBit && i < count; i++) buffer[i] &= 0x7f;
      parser.push(buffer.subarray(0, count));
      this.#lastByteAt = performance.now();
    }
  }

  discard(): void {
    this.pushedBack.length = 0;
    this.parser.clear();
    this.#device.discardInput();
  }
}
