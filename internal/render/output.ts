// The one byte buffer in which a frame is put together.
import * as sequences from "./output_sequences.ts";
import { pointAt } from "../text/unicode.ts";

// V8 checks an imported binding at each use. Without such copies, frames take up to a third longer.
const CSI = sequences.CSI;
const ESCAPE = sequences.ESCAPE;

/** Room before the frame, for what is only known to be needed once the frame is complete. */
const HEADROOM = 16;
/** Frames up to this size reuse their view of the buffer. */
const SMALL_FRAME = 256;
const SEMICOLON = 0x3b;
const ZERO = 0x30;

export function digitsOf(value: number): number {
  return value < 10 ? 1 : value < 100 ? 2 : value < 1000 ? 3 : value < 10000 ? 4 : 5;
}

/** The bytes that {@linkcode OutputBuffer.csi} takes. */
export function csiCost(count: number): number {
  return count === 1 ? 3 : 3 + digitsOf(count);
}

/** Writes a code point as UTF-8, and returns the position after it. */
export function encodePoint(bytes: Uint8Array, at: number, point: number): number {
  if (point < 0x80) {
    bytes[at] = point;
    return at + 1;
  }
  if (point < 0x800) {
    bytes[at++] = 0xc0 | (point >> 6);
  } else {
    if (point < 0x10000) {
      bytes[at++] = 0xe0 | (point >> 12);
    } else {
      bytes[at++] = 0xf0 | (point >> 18);
      bytes[at++] = 0x80 | ((point >> 12) & 0x3f);
    }
    bytes[at++] = 0x80 | ((point >> 6) & 0x3f);
  }
  bytes[at] = 0x80 | (point & 0x3f);
  return at + 1;
}

/** Writes a number and the separator after it, and returns the position after them. */
export function encodeParameter(bytes: Uint8Array, at: number, value: number): number {
  if (value >= 1000) at = encodeThousands(bytes, at, value);
  if (value >= 100) bytes[at++] = ZERO + (((value / 100) | 0) % 10);
  if (value >= 10) bytes[at++] = ZERO + (((value / 10) | 0) % 10);
  bytes[at] = ZERO + (value % 10);
  bytes[at + 1] = SEMICOLON;
  return at + 2;
}

function encodeThousands(bytes: Uint8Array, at: number, value: number): number {
  return encodeParameter(bytes, at, (value / 1000) | 0) - 1;
}

/** Only `text` checks for room. Before the other writes, call `ensure`. */
export class OutputBuffer {
  bytes: Uint8Array = new Uint8Array(4096);
  end: number = HEADROOM;
  /** Up to where the last `ensure` of a caller has made room. */
  promised = 0;
  #views: (Uint8Array | undefined)[] = new Array(SMALL_FRAME);

  get size(): number {
    return this.end - HEADROOM;
  }

  /** Makes room for `count` more bytes. */
  ensure(count: number): void {
    this.promised = this.end + count;
    this.#grow(count);
  }

  #grow(count: number): void {
    if (this.end + count <= this.bytes.length) return;
    const bytes = new Uint8Array(2 * (this.end + count));
    bytes.set(this.bytes);
    this.bytes = bytes;
    this.#views.fill(undefined);
  }

  byte(value: number): void {
    this.bytes[this.end++] = value;
  }

  point(point: number): void {
    this.end = encodePoint(this.bytes, this.end, point);
  }

  text(text: string): void {
    this.#grow(3 * text.length);
    for (let i = 0; i < text.length; i++) {
      const point = pointAt(text, i);
      if (point > 0xffff) i++;
      this.point(point);
    }
  }

  number(value: number): void {
    this.parameter(value);
    this.end--;
  }

  /** A parameter of a CSI sequence, and the separator after it. */
  parameter(value: number): void {
    this.end = encodeParameter(this.bytes, this.end, value);
  }

  escape(final: number): void {
    this.byte(ESCAPE);
    this.byte(final);
  }

  /** A CSI sequence whose one parameter is 1 unless given. */
  csi(count: number, final: number): void {
    const { bytes, end } = this;
    bytes[end] = ESCAPE;
    bytes[end + 1] = CSI;
    this.end = count === 1 ? end + 3 : encodeParameter(bytes, end + 2, count);
    bytes[this.end - 1] = final;
  }

  /** Empties the buffer and returns the frame, which is valid until the next write. */
  take(prefix: string): Uint8Array {
    const { bytes, end, size } = this;
    this.end = HEADROOM;
    if (prefix === "" && size < SMALL_FRAME) {
      return this.#views[size] ??= bytes.subarray(HEADROOM, end);
    }
    const start = HEADROOM - prefix.length;
    for (let i = 0; i < prefix.length; i++) bytes[start + i] = prefix.charCodeAt(i);
    return bytes.subarray(start, end);
  }
}
