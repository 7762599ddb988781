// A glyph is a cell's text as one integer: a code point, or an index into the table of clusters.
import type { Cluster } from "./unicode.ts";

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
export const DOUBTFUL = 1 << 27;
/** Only in the record of what the terminal shows: the cell has to be sent again. */
export const STALE = 1 << 28;
/** Never in a cell: marks that still need a character to stand on. */
export const BARE_MARKS = 1 << 29;

/** Something that holds glyphs, whose clusters must stay in the table. */
export interface GlyphHolder {
  visitGlyphs(visit: (glyph: number) => void): void;
}

export interface Claim {
  holder: GlyphHolder | null;
}

/** A character that is part of a link is a cluster too, so that cells need no room for links. */
interface Entry extends Cluster {
  link?: string;
}

const SMALLEST_SWEEP = 4096;

const clusters: (Entry | undefined)[] = [];
/** A short stand-in for each URL in the keys of `indexes`. */
const linkKeys = new Map<string, string>();
let linkCount = 0;
const indexes = new Map<string, number>();
const freeIndexes: number[] = [];
const claims = new Set<WeakRef<Claim>>();
/** A new WeakRef pins its target until the event loop turns, which may be never. So they are reused. */
const spareClaims: Claim[] = [];
let sweepAt = SMALLEST_SWEEP;

// A call holds a few glyphs before it stores them, so the latest ones survive a sweep.
const latest = new Int32Array(16);
let latestCount = 0;

/** Keeps the holder's clusters. The holder keeps the claim, which ends when it is collected. */
export function holdGlyphs(holder: GlyphHolder): Claim {
  let claim = spareClaims.pop();
  if (!claim) claims.add(new WeakRef(claim = { holder }));
  claim.holder = holder;
  return claim;
}

export function releaseGlyphs(claim: Claim): void {
  claim.holder = null;
  spareClaims.push(claim);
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
  for (const reference of claims) {
    const claim = reference.deref();
    if (claim) claim.holder?.visitGlyphs(visit);
    else claims.delete(reference);
  }
  for (const [key, index] of indexes) {
    if (isHeld[index]) continue;
    indexes.delete(key);
    clusters[index] = undefined;
    freeIndexes.push(index);
  }
  const links = new Set(clusters.map((entry) => entry?.link));
  for (const link of linkKeys.keys()) if (!links.has(link)) linkKeys.delete(link);
  // Waiting in proportion to the work just done keeps the cost for each new cluster constant.
  sweepAt = SMALLEST_SWEEP + 2 * indexes.size + (visited >> 7);
}

function isOnePoint(chars: string): boolean {
  return chars.length === (chars.codePointAt(0)! > 0xffff ? 2 : 1);
}

/** The glyph for a cluster. */
export function glyphOf(cluster: Cluster): number {
  const { chars, width, reach } = cluster;
  const flags = (width >= 2 ? HEAD : width === 0 ? BARE_MARKS : 0) | (reach > 0 ? DOUBTFUL : 0);
  if (reach === 0 && isOnePoint(chars)) return chars.codePointAt(0)! | flags;
  return intern(chars, cluster) | flags;
}

/** The glyph for the same character as part of a link. */
export function linkedGlyph(glyph: number, link: string): number {
  // Sweeping later could drop the link's key before it has an entry.
  if (indexes.size >= sweepAt) sweep();
  if (!linkKeys.has(link)) linkKeys.set(link, `\0${linkCount++}\0`);
  const chars = textOf(glyph);
  const reach = glyph & CLUSTER ? clusters[glyph & PAYLOAD]!.reach : 0;
  const entry = { chars, width: widthOf(glyph), reach, end: chars.length, link };
  return intern(linkKeys.get(link) + chars, entry) | (glyph & (HEAD | DOUBTFUL));
}

export function linkOf(glyph: number): string | null {
  return glyph & CLUSTER ? clusters[glyph & PAYLOAD]!.link ?? null : null;
}

function intern(key: string, entry: Entry): number {
  let index = indexes.get(key);
  if (index === undefined) {
    if (indexes.size >= sweepAt) sweep();
    index = freeIndexes.pop() ?? clusters.length;
    clusters[index] = entry;
    indexes.set(key, index);
  }
  return latest[latestCount++ & 15] = index | CLUSTER;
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
  if (glyph & DOUBTFUL) return reach - width;
  // Any further code points are marks, which st puts in the next cell.
  return isOnePoint(chars) ? 0 : 1;
}

/** Turns the first cell of a wide character into its last, or the last into the first. */
export function otherHalf(glyph: number): number {
  return glyph ^ (HEAD | TAIL);
}
