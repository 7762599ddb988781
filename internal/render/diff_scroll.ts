// Finds blocks of rows that moved up or down, and scrolls them on the terminal.
import { IN_FULL, MOVE_COST, repairCost } from "./diff_cost.ts";
import { plainStyle } from "../text/decoration.ts";
import { SPACE } from "../text/glyph.ts";
import type { Painter } from "./painter.ts";
import { cellOf, type Row } from "../cells/row.ts";
import type { VirtualScreen } from "./virtual_screen.ts";

/** Wanted rows `top` up to `bottom` are much like the shown rows `count` further down. */
interface Block {
  top: number;
  bottom: number;
  count: number;
  /** The bytes that moving them saves, as far as it was worth counting. */
  gain: number;
}

/** About what the sequences for one band take. */
const SCROLL_COST = 4 * MOVE_COST;
/** How many cells of a row are compared to find where it came from. */
const PROBES = 6;
/** How many likely origins of a row are compared in full. */
const MOST_CANDIDATES = 4;
/** A block may take in this many unchanged rows to reach the edge, where scrolling is cheaper. */
const MARGIN = 2;

export class ScrollFinder {
  readonly #painter: Painter;
  readonly #screen: VirtualScreen;
  readonly #probes = new Int32Array(PROBES);
  /** For each row, the `count` at which it was found to match exactly in this frame, or 0. */
  readonly #exactAt: Int32Array;
  readonly #blankRow: Float64Array;
  /** The rows that may take part. */
  #top = 0;
  #bottom = 0;

  constructor(painter: Painter, screen: VirtualScreen) {
    this.#painter = painter;
    this.#screen = screen;
    this.#exactAt = new Int32Array(screen.lines);
    this.#blankRow = new Float64Array(screen.cols);
  }

  /** Scrolls what is worth it, and updates the screen's changes to what is then left to send. */
  scrollMovedRows(): void {
    const { changes, lines } = this.#screen;
    if (changes.bottom - changes.top < 2) return;
    this.#top = Math.max(changes.top - MARGIN, 0);
    this.#bottom = Math.min(changes.bottom + MARGIN, lines);
    const blocks = this.#findBlocks();
    // In this order, no block scrolls over rows that another still needs.
    for (const block of blocks) if (block.count > 0) this.#scroll(block);
    for (const block of blocks.reverse()) if (block.count < 0) this.#scroll(block);
  }

  /** Blocks from top to bottom, whose origins are in the same order. */
  #findBlocks(): Block[] {
    const { changes } = this.#screen;
    const blocks: Block[] = [];
    const longestStride = 1 + ((this.#bottom - this.#top) >> 3);
    let stride = 0;
    for (let y = changes.top; y < changes.bottom; y++) {
      const probes = changes.has(y) ? this.#chooseProbes(y) : 0;
      if (probes === 0) continue;
      const count = this.#findOrigin(y, probes) - y;
      const block = count === 0 ? null : this.#grow(y, count, blocks.at(-1)?.bottom ?? this.#top);
      if (block && this.#isWorthIt(block)) {
        addInOrder(blocks, block);
        stride = 0;
        // A block that has grown only upwards ends above this row.
        y = Math.max(y, block.bottom - 1);
      } else {
        // Blocks grow upwards too, so where nothing has moved it is safe to look less closely.
        y += stride >> 1;
        stride = Math.min(stride + 2, 2 * longestStride);
      }
    }
    return blocks;
  }

  /** Picks columns, spread over the row, in which it has new text. Returns how many. */
  #chooseProbes(y: number): number {
    const { changes, cols, rows } = this.#screen;
    const { cells, words } = rows[y];
    const shown = this.#painter.shown[y].cells;
    const to = changes.to(y, cols);
    const spacing = ((to - changes.from(y)) >> 3) + 1;
    let count = 0;
    for (let x = changes.from(y); x < to && count < PROBES; x++) {
      if (cells[x] === shown[x] || words[2 * x + 1] === SPACE) continue;
      this.#probes[count++] = x;
      x += spacing - 1;
    }
    return count;
  }

  /** The shown row that is most like wanted row `y`, looking at the nearest first; else `y`. */
  #findOrigin(y: number, probeCount: number): number {
    const { cells } = this.#screen.rows[y];
    const probes = this.#probes;
    const shownRows = this.#painter.shown;
    const allowedMisses = probeCount >> 2;
    const first = probes[0];
    const last = probes[probeCount - 1];
    const firstCell = cells[first];
    const lastCell = cells[last];
    const furthest = Math.max(y - this.#top, this.#bottom - 1 - y);
    let origin = y;
    let least = -1;
    let candidates = 0;
    for (let step = 2; step <= 2 * furthest + 1; step++) {
      const other = step & 1 ? y - (step >> 1) : y + (step >> 1);
      if (other < this.#top || other >= this.#bottom) continue;
      const shown = shownRows[other].cells;
      // At most one probe may miss, so two of them rule most rows out.
      if (shown[first] !== firstCell && shown[last] !== lastCell) continue;
      let misses = 0;
      for (let i = 0; i < probeCount; i++) if (cells[probes[i]] !== shown[probes[i]]) misses++;
      if (misses > allowedMisses) continue;
      if (least < 0) least = this.#cost(y, 0, IN_FULL);
      const cost = this.#cost(y, other - y, least);
      if (cost < least) [origin, least] = [other, cost];
      if (least === 0 || ++candidates === MOST_CANDIDATES) break;
    }
    return origin;
  }

  #cost(y: number, count: number, enough: number): number {
    const { rows, cols, changes } = this.#screen;
    const shown = this.#painter.shown[y + count].cells;
    if (count !== 0) return repairCost(rows[y], shown, 0, cols, 0, enough);
    return repairCost(rows[y], shown, changes.from(y), changes.to(y, cols), 0, enough);
  }

  /** The best block around row `y` that starts no higher than `ceiling`. */
  #grow(y: number, count: number, ceiling: number): Block {
    const block = { top: y, bottom: y, count, gain: 0 };
    block.bottom = this.#extend(block, y, Math.min(this.#bottom, this.#bottom - count), 1);
    block.top = this.#extend(block, y - 1, Math.max(ceiling, this.#top - count) - 1, -1) + 1;
    return block;
  }

  /** Walks from row `y` towards `stop`, and returns the first row that is better left out. */
  #extend(block: Block, y: number, stop: number, step: 1 | -1): number {
    const { cols } = this.#screen;
    const mostToLose = SCROLL_COST + cols * Math.abs(block.count);
    let edge = y;
    let balance = 0;
    for (; (stop - y) * step > 0 && balance > -2 * SCROLL_COST; y += step) {
      const moved = this.#cost(y, block.count, IN_FULL);
      // Rows that have nothing to do with each other cost about the same either way. The
      // surcharge ends the walk there.
      const charged = moved + (moved >> 2);
      this.#exactAt[y] = moved === 0 ? block.count : 0;
      const enough = block.gain > mostToLose ? charged - balance + 1 : IN_FULL;
      balance += this.#cost(y, 0, enough) - charged;
      if (balance < 0) continue;
      block.gain += balance;
      balance = 0;
      edge = y + step;
    }
    return edge;
  }

  /** The first of the rows that scrolling the block leaves blank. */
  #firstOpenRow({ top, bottom, count }: Block): number {
    return count > 0 ? bottom : top + count;
  }

  /** The style that the open rows should be erased to. */
  #openStyle(block: Block): number {
    const row = this.#screen.rows[this.#firstOpenRow(block)];
    return backgroundStyleOf(row, this.#screen.cols);
  }

  #isWorthIt(block: Block): boolean {
    const { rows, cols, lines } = this.#screen;
    const distance = Math.abs(block.count);
    const isWhole = block.bottom - block.top + distance === lines;
    let loss = isWhole ? MOVE_COST : SCROLL_COST;
    if (block.gain <= loss) return false;
    if (block.gain > loss + cols * distance) return true;
    this.#blankRow.fill(cellOf(SPACE, this.#openStyle(block)));
    const first = this.#firstOpenRow(block);
    for (let y = first; y < first + distance; y++) {
      loss += repairCost(rows[y], this.#blankRow, 0, cols, 0, IN_FULL) -
        this.#cost(y, 0, IN_FULL);
    }
    return block.gain > loss;
  }

  #scroll(block: Block): void {
    const { changes, cols } = this.#screen;
    const { top, bottom, count } = block;
    const band = { top: Math.min(top, top + count), bottom: Math.max(bottom, bottom + count) };
    this.#painter.scroll(band.top, band.bottom, count, this.#openStyle(block));
    changes.clearRows(band.top, band.bottom);
    for (let y = band.top; y < band.bottom; y++) {
      if (y < top || y >= bottom || this.#exactAt[y] !== count) changes.mark(y, 0, cols);
    }
  }
}

/** The style of the row's last blank, which is likely that of its background. */
export function backgroundStyleOf(row: Row, cols: number): number {
  for (let x = cols - 1; x >= 0; x--) {
    if (row.glyphAt(x) === SPACE) return plainStyle(row.styleAt(x));
  }
  return 0;
}

/** Adds a block below the others. Where their origins cross, the greater gain stays. */
function addInOrder(blocks: Block[], block: Block): void {
  let kept = blocks.length;
  let lost = 0;
  for (; kept > 0; kept--) {
    const above = blocks[kept - 1];
    const overlap = above.bottom + above.count - (block.top + block.count);
    if (overlap <= 0) break;
    if (2 * overlap < block.bottom - block.top) {
      block.top += overlap;
      break;
    }
    lost += above.gain;
  }
  if (block.gain > lost) blocks.splice(kept, blocks.length, block);
}
