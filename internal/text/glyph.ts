// A glyph is a cell's text as one integer: a code point, or an index into the table of clusters.
import type { Cluster } from "./unicode.ts";

export const SPACE = 0x20;
/** The code point or the index. */
export const PAYLOAD = 0xffffff;
/** The payload is an index. */
export const CLUSTER = 1 << 24;
/** The left cell of a two-column character. */
export const HEAD = 1 << 25;
/** The right cell of a two-column character. It has the same payload as the left one. */
export const TAIL = 1 << 26;
/** Terminals disagree about its width. Such a glyph is always in the table. */
export const DOUBTFUL = 1 << 27;
/** Only in the record of what the terminal shows: the cell has to be sent again. */
export const STALE = 1 << 28;
/** Never in a cell: marks that still need a character to stand on. */
export const BARE_MARKS = 1 << 29;

/** Something that holds glyphs, whose clusters must stay in the table. */
export interface GlyphHolder {
  visitGlyphs(visit: (glyph: number) => void): void;
}

const SMALLEST_SWEEP = 4096;

const clusters: (Cluster | undefined)[] = [];
const indexes = new Map<string, number>();
const freeIndexes: number[] = [];
const holders = new Set<WeakRef<GlyphHolder>>();
let sweepAt = SMALLEST_SWEEP;

// A call holds a few glyphs before it stores them, so the latest ones survive a sweep.
const latest = new Int32Array(16);
let latestCount = 0;

/** Keeps the holder's clusters until it is collected or the returned function is called. */
export function holdGlyphs(holder: GlyphHolder): () => void {
  const reference = new WeakRef(holder);
  holders.add(reference);
  return () => holders.delete(reference);
}

/** Frees the clusters that no cell holds. */
function sweep(): void {
  const isHeld = new Uint8Array(clusters.length);
  let visited = 0;
  const visit = (glyph: number): void => {
    visited++;
    if (glyph & CLUSTER) isHeld[glyph & PAYLOAD] = 1;
  };
  latest.forEach(visit);
  for (const reference of holders) {
    const holder = reference.deref();
    if (holder) holder.visitGlyphs(visit);
    else holders.delete(reference);
  }
  for (const [chars, index] of indexes) {
    if (isHeld[index]) continue;
    indexes.delete(chars);
    clusters[index] = undefined;
    freeIndexes.push(index);
  }
  // Waiting in proportion to the work just done keeps the cost for each new cluster constant.
  sweepAt = SMALLEST_SWEEP + 2 * indexes.size + (visited >> 7);
}

/** The glyph for a cluster. */
export function glyphOf(cluster: Cluster): number {
  const { chars, width, reach } = cluster;
  const flags = (width === 2 ? HEAD : width === 0 ? BARE_MARKS : 0) | (reach > 0 ? DOUBTFUL : 0);
  const point = chars.codePointAt(0) ?? 0;
  if (reach === 0 && chars.length === (point > 0xffff ? 2 : 1)) return point | flags;

  let index = indexes.get(chars);
  if (index === undefined) {
    if (indexes.size >= sweepAt) sweep();
    index = freeIndexes.pop() ?? clusters.length;
    clusters[index] = cluster;
    indexes.set(chars, index);
  }
  return latest[latestCount++ & 15] = index | CLUSTER | flags;
}

export function textOf(glyph: number): string {
  const payload = glyph & PAYLOAD;
  return glyph & CLUSTER ? clusters[payload]!.chars : String.fromCodePoint(payload);
}

export function widthOf(glyph: number): number {
  return glyph & (HEAD | TAIL) ? 2 : 1;
}

/** The most columns that a terminal may cover with a doubtful glyph. */
export function reachOf(glyph: number): number {
  return clusters[glyph & PAYLOAD]!.reach;
}

/** Turns either half of a two-column character into the other. */
export function otherHalf(glyph: number): number {
  return glyph ^ (HEAD | TAIL);
}
