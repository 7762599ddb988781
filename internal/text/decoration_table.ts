// The decorated styles, in typed arrays. As objects and strings, a pad's links would cost the
// garbage collector more than its cells.
import { Table } from "./sweep.ts";

export interface Decoration {
  /** A URL in printable ASCII. */
  readonly link: string | null;
  /** A foreground and a background in place of the pair's, for when no pair is left. */
  readonly colors: readonly number[] | null;
  /** How an underline is drawn, from 1 for a single line to 5 for a dashed one. */
  readonly underline: number;
  /** Its colour, or -1 for that of the text. */
  readonly underlineColor: number;
}

/** The words of an entry. Those before `START` tell it from others, with its link's bytes. */
const [STYLE, UNDERLINE, UNDERLINE_COLOR, FOREGROUND, BACKGROUND] = [0, 1, 2, 3, 4];
const [LENGTH, HASH, START, WORDS] = [5, 6, 7, 8];
const NO_COLOR = -2;
const MIXER = 0x9e3779b1;
/** The `START` of an entry that is free. */
const FREE = -1;

/** The entry that is looked for. */
const wanted = new Int32Array(WORDS);

function grown<Items extends Int32Array | Uint8Array>(items: Items, length: number): Items {
  if (length <= items.length) return items;
  const larger = new (items.constructor as new (length: number) => Items)(2 * length);
  larger.set(items);
  return larger;
}

export class DecorationTable extends Table {
  #words = new Int32Array(0);
  /** The links, one after another. */
  #bytes = new Uint8Array(0);
  #used = 0;
  /** One more than each index, at its hash or in the next empty slot. At most half are taken. */
  #slots = new Int32Array(16);

  /** The index of a plain style with a decoration. */
  indexOf(style: number, { link, colors, underline, underlineColor }: Decoration): number {
    const text = link ?? "";
    wanted[STYLE] = style;
    wanted[UNDERLINE] = underline;
    wanted[UNDERLINE_COLOR] = underlineColor;
    wanted[FOREGROUND] = colors?.[0] ?? NO_COLOR;
    wanted[BACKGROUND] = colors?.[1] ?? NO_COLOR;
    wanted[LENGTH] = text.length;
    // The link waits behind the others, where it stays if it is new.
    const start = this.#used;
    const bytes = this.#bytes = grown(this.#bytes, start + text.length);
    let hash = 0;
    for (let i = 0; i < HASH; i++) hash = Math.imul(hash ^ wanted[i], MIXER) ^ (hash >>> 15);
    for (let i = 0; i < text.length; i++) {
      hash = Math.imul(hash ^ (bytes[start + i] = text.charCodeAt(i)), MIXER);
    }
    wanted[HASH] = hash ^ (hash >>> 15);
    const slots = this.#slots;
    for (let at = wanted[HASH], found; (found = slots[at & (slots.length - 1)]) > 0; at++) {
      if (this.#isWanted(WORDS * (found - 1))) return this.use(found - 1);
    }
    const index = this.take();
    // A sweep has then moved the others.
    if (this.#bytes !== bytes) {
      this.#bytes = grown(this.#bytes, this.#used + text.length);
      this.#bytes.set(bytes.subarray(start, start + text.length), this.#used);
    }
    wanted[START] = this.#used;
    this.#used += text.length;
    this.#words = grown(this.#words, WORDS * this.limit);
    for (let i = 0; i < WORDS; i++) this.#words[WORDS * index + i] = wanted[i];
    if (2 * this.limit > this.#slots.length) this.#enterAll(4 * this.#slots.length);
    else this.#enter(index);
    return index;
  }

  #isWanted(at: number): boolean {
    const words = this.#words;
    const bytes = this.#bytes;
    for (let i = HASH; i >= 0; i--) if (words[at + i] !== wanted[i]) return false;
    for (let i = 0; i < wanted[LENGTH]; i++) {
      if (bytes[words[at + START] + i] !== bytes[this.#used + i]) return false;
    }
    return true;
  }

  #enter(index: number): void {
    const slots = this.#slots;
    let at = this.#words[WORDS * index + HASH];
    while (slots[at & (slots.length - 1)] > 0) at++;
    slots[at & (slots.length - 1)] = index + 1;
  }

  #enterAll(size: number): void {
    this.#slots = new Int32Array(size);
    for (let i = 0; i < this.limit; i++) {
      if (this.#words[WORDS * i + START] !== FREE) this.#enter(i);
    }
  }

  styleAt(index: number): number {
    return this.#words[WORDS * index + STYLE];
  }

  #linkAt(at: number): Uint8Array {
    const start = this.#words[at + START];
    return this.#bytes.subarray(start, start + this.#words[at + LENGTH]);
  }

  decorationAt(index: number): Decoration {
    const [words, at] = [this.#words, WORDS * index];
    const colors = [words[at + FOREGROUND], words[at + BACKGROUND]];
    return {
      link: words[at + LENGTH] === 0
        ? null
        : Reflect.apply(String.fromCharCode, null, this.#linkAt(at)),
      colors: colors[0] === NO_COLOR ? null : colors,
      underline: words[at + UNDERLINE],
      underlineColor: words[at + UNDERLINE_COLOR],
    };
  }

  protected drop(isHeld: Uint8Array): void {
    const words = this.#words;
    let size = 0;
    for (let i = 0; i < this.limit; i++) {
      if (!isHeld[i]) words[WORDS * i + START] = FREE;
      if (words[WORDS * i + START] !== FREE) size += words[WORDS * i + LENGTH];
    }
    const bytes = new Uint8Array(size);
    this.#used = 0;
    for (let at = 0; at < WORDS * this.limit; at += WORDS) {
      if (words[at + START] === FREE) continue;
      if (words[at + LENGTH] > 0) bytes.set(this.#linkAt(at), this.#used);
      words[at + START] = this.#used;
      this.#used += words[at + LENGTH];
    }
    this.#bytes = bytes;
    this.#enterAll(this.#slots.length);
  }
}
