// The parts of @std/io that are in use, for machines that cannot reach JSR.
import { Buffer as NodeBuffer } from "node:buffer";

export class Buffer {
  #bytes: Uint8Array;

  constructor(ab: ArrayBufferLike | ArrayLike<number> = []) {
    this.#bytes = new Uint8Array(ab as ArrayLike<number>);
  }

  bytes(): Uint8Array {
    return this.#bytes.slice();
  }

  writeSync(p: Uint8Array): number {
    this.#bytes = new Uint8Array(NodeBuffer.concat([this.#bytes, p]));
    return p.length;
  }

  readSync(p: Uint8Array): number | null {
    if (this.#bytes.length === 0) return null;
    const taken = this.#bytes.subarray(0, p.length);
    p.set(taken);
    this.#bytes = this.#bytes.subarray(taken.length);
    return taken.length;
  }
}

export async function* iterateReader(
  reader: { read(p: Uint8Array): Promise<number | null> },
  options?: { bufSize?: number },
): AsyncIterableIterator<Uint8Array> {
  const buffer = new Uint8Array(options?.bufSize ?? 16_640);
  for (let count; (count = await reader.read(buffer)) !== null;) yield buffer.slice(0, count);
}

export async function writeAll(
  writer: { write(p: Uint8Array): Promise<number> },
  data: Uint8Array,
): Promise<void> {
  for (let done = 0; done < data.length;) done += await writer.write(data.subarray(done));
}
