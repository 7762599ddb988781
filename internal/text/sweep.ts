// Frees the entries of the tables of clusters and decorations that no cell names any more.

/** Something that holds cells. */
export interface Holder {
  /** Visits at least the cells that name an entry, and returns how many cells it has looked at. */
  visitCells(visit: (glyph: number, style: number) => void): number;
}

export interface Claim {
  holder: Holder | null;
  readonly reference: WeakRef<Claim>;
}

/** The claims of one screen's windows, which end together. */
export type Claims = Set<WeakRef<Claim>>;

const SMALLEST_SWEEP = 4096;

/** Each claim, with its screen's. */
const claims = new Map<WeakRef<Claim>, Claims | null>();
/** A new WeakRef pins its target until the event loop turns, which may be never. So they are reused. */
const spareClaims: Claim[] = [];
let sweepAt = SMALLEST_SWEEP;
let entryCount = 0;
/** How many cells the holders had at the last sweep, and how many have been let go since. */
let heldCells = 0;
let releasedCells = 0;

/** The indexes by which cells name the entries of a table. */
export abstract class Table {
  /** All indexes are below this. */
  limit = 0;
  /** The marks of the last sweep. An index from `#nextFree` on is free unless it is marked. */
  #isHeld: Uint8Array = new Uint8Array(0);
  /** Where the search for a free index goes on. No index below it is free. */
  #nextFree = 0;
  /** A call holds a few before it stores them, so the latest ones survive a sweep. */
  readonly #latest = new Int32Array(16);
  #latestCount = 0;

  /** Call this for an index that is handed out. */
  protected use(index: number): number {
    return this.#latest[this.#latestCount++ & 15] = index;
  }

  /** The index for a new entry. It may sweep first. */
  protected take(): number {
    if (entryCount++ >= sweepAt) sweep();
    while (this.#isHeld[this.#nextFree] === 1) this.#nextFree++;
    if (this.#nextFree === this.limit) this.limit++;
    return this.use(this.#nextFree++);
  }

  /** Lets go of the entries that are not marked. Some may be gone already. */
  protected abstract drop(isHeld: Uint8Array): void;

  /** Frees the entries that are not marked, and returns how many are left. */
  keep(isHeld: Uint8Array): number {
    for (const index of this.#latest) isHeld[index] = 1;
    this.#isHeld = isHeld;
    this.#nextFree = 0;
    let heldCount = 0;
    for (let i = 0; i < isHeld.length; i++) heldCount += isHeld[i];
    if (heldCount < this.limit) this.drop(isHeld);
    return heldCount;
  }
}

/** Each table, with the index in it that a cell names, or -1. */
export const tables: [Table, (glyph: number, style: number) => number][] = [];

/** Keeps the holder's entries. The holder keeps the claim, which ends when it is collected. */
export function hold(holder: Holder, group: Claims | null): Claim {
  let claim = spareClaims.pop();
  if (!claim) {
    claim = { holder } as Claim;
    Object.assign(claim, { reference: new WeakRef(claim) });
  }
  claim.holder = holder;
  claims.set(claim.reference, group);
  group?.add(claim.reference);
  return claim;
}

function forget(reference: WeakRef<Claim>): void {
  claims.get(reference)?.delete(reference);
  claims.delete(reference);
}

/** Ends a claim, and sweeps once about as many cells have gone as a sweep has to look at. */
export function release(claim: Claim): void {
  const isWorthCounting = entryCount > SMALLEST_SWEEP;
  if (isWorthCounting) releasedCells += claim.holder!.visitCells(() => {});
  forget(claim.reference);
  claim.holder = null;
  spareClaims.push(claim);
  if (isWorthCounting && 2 * releasedCells > heldCells + entryCount) sweep();
}

export function releaseAll(group: Claims): void {
  for (const reference of group) {
    const claim = reference.deref();
    if (claim) release(claim);
    else forget(reference);
  }
}

function sweep(): void {
  const marks = tables.map(([table]) => new Uint8Array(table.limit));
  const visit = (glyph: number, style: number): void => {
    for (let i = 0; i < tables.length; i++) {
      const index = tables[i][1](glyph, style);
      if (index >= 0) marks[i][index] = 1;
    }
  };
  heldCells = releasedCells = 0;
  for (const reference of claims.keys()) {
    const claim = reference.deref();
    if (claim) heldCells += claim.holder!.visitCells(visit);
    else forget(reference);
  }
  entryCount = tables.reduce((count, [table], i) => count + table.keep(marks[i]), 0);
  // Waiting in proportion to the work just done keeps the cost for each new entry constant.
  sweepAt = SMALLEST_SWEEP + 3 * entryCount + (heldCells >> 6);
}
