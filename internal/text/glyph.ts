// A glyph is a cell's text as one integer: a code point, or an index into the table of clusters.
import type { Image, Placeholder } from "./placeholders.ts";
import { Table, tables } from "./sweep.ts";
import { type Cluster, pointAt } from "./unicode.ts";

export const SPACE = 0x20;
/** The code point or the index. */
export const PAYLOAD = 0xffffff;
/** The payload is an index. */
export const CLUSTER = 1 << 24;
/** The character goes on in the cell to the right. */
export const HEAD = 1 << 25;
/** The character began in a cell to the left. All its cells have the same payload. */
export const TAIL = 1 << 26;
/** Terminals disagree about its width. Such a glyph is always in the table. */
export const UNCERTAIN_WIDTH = 1 << 27;
/** Only in the record of what the terminal shows: the cell has to be sent again. */
export const STALE = 1 << 28;
/** Never in a cell: marks that still need a character to stand on. */
export const BARE_MARKS = 1 << 29;

/** A block of a picture is an entry too, if a terminal may show a placeholder in its place. */
type Entry = Cluster & { placeholder?: Placeholder };

class ClusterTable extends Table {
  readonly entries: (Entry | undefined)[] = [];
  readonly #indexes = new Map<string, number>();

  indexOf(cluster: Entry, key: string): number {
    const known = this.#indexes.get(key);
    if (known !== undefined) return this.use(known);
    const index = this.take();
    this.entries[index] = cluster;
    this.#indexes.set(key, index);
    return index;
  }

  protected drop(isHeld: Uint8Array): void {
    for (const [key, index] of this.#indexes) {
      if (isHeld[index]) continue;
      this.#indexes.delete(key);
      this.entries[index] = undefined;
    }
  }
}

const table = new ClusterTable();
const clusters = table.entries;
tables.push([table, (glyph) => glyph & CLUSTER ? glyph & PAYLOAD : -1]);

function isOnePoint(chars: string): boolean {
  return chars.length === (pointAt(chars, 0) > 0xffff ? 2 : 1);
}

/** The glyph for a cluster. */
export function glyphOf(cluster: Cluster): number {
  const { chars, width, reach } = cluster;
  const flags = (width >= 2 ? HEAD : width === 0 ? BARE_MARKS : 0) |
    (reach > 0 ? UNCERTAIN_WIDTH : 0);
  if (reach === 0 && isOnePoint(chars)) return pointAt(chars, 0) | flags;
  // Screens may differ in how wide they make it.
  return table.indexOf(cluster, String.fromCharCode(width) + chars) | CLUSTER | flags;
}

const serials = new WeakMap<Image, number>();
let imageCount = 0;

/** The glyph for a cell of an image. It reads back as the character `point`. */
export function glyphOfPlaceholder(point: number, placeholder: Placeholder): number {
  const { image, y, x } = placeholder;
  if (!serials.has(image)) serials.set(image, imageCount++);
  const entry = { chars: String.fromCharCode(point), width: 1, reach: 0, end: 1, placeholder };
  // No cluster has commas between digits, so the keys cannot meet.
  return table.indexOf(entry, `${serials.get(image)},${y},${x},${point}`) | CLUSTER;
}

export function placeholderOf(glyph: number): Placeholder | undefined {
  return glyph & CLUSTER ? clusters[glyph & PAYLOAD]!.placeholder : undefined;
}

export function textOf(glyph: number): string {
  const payload = glyph & PAYLOAD;
  return glyph & CLUSTER ? clusters[payload]!.chars : String.fromCodePoint(payload);
}

export function widthOf(glyph: number): number {
  if (!(glyph & (HEAD | TAIL))) return 1;
  return glyph & CLUSTER ? clusters[glyph & PAYLOAD]!.width : 2;
}

/** How many columns beyond its own a terminal may write on for a glyph. */
export function spillOf(glyph: number): number {
  if (!(glyph & CLUSTER)) return 0;
  const { chars, width, reach } = clusters[glyph & PAYLOAD]!;
  if (glyph & UNCERTAIN_WIDTH) return reach - width;
  // Any further code points are marks, which st puts in the next cell.
  return isOnePoint(chars) ? 0 : 1;
}

/** Turns the first cell of a wide character into its last, or the last into the first. */
export function otherHalf(glyph: number): number {
  return glyph ^ (HEAD | TAIL);
}
