// Adds another program's coloured output, which moves the cursor as it would on a terminal.
import { Ansi, UNSET } from "../text/ansi.ts";
import { BARE_MARKS, glyphOf, widthOf } from "../text/glyph.ts";
import { interpret, type OutputLine } from "../text/interpret.ts";
import { PAIR } from "../text/style.ts";
import { isControl } from "../text/unicode.ts";
import { ERR, OK, type Status } from "../../types.ts";
import { addGlyph, joinPrevious, NEWLINE, nextLine, wrap } from "./add.ts";
import { addPlainRun } from "./add_plain.ts";
import { AnsiPen } from "./ansi_pen.ts";
import type { Surface } from "./surface.ts";

/** A row gets room for up to this much of its line at once. */
const LONGEST_RESERVED = 256;

/** While it writes, the cursor stays past the last column until there is more to show. */
class WindowWriter implements OutputLine {
  status: Status = OK;
  readonly ansi = new Ansi();
  readonly pen: AnsiPen;
  readonly #surface: Surface;
  /** Up to where in the text the row has been given room. */
  #reservedUpTo = 0;

  constructor(surface: Surface) {
    this.#surface = surface;
    this.pen = new AnsiPen(surface);
  }

  get x(): number {
    return this.#surface.x;
  }

  get cols(): number {
    return this.#surface.cols;
  }

  /** In a pane, text after a move past the edge is cut like any other. */
  get lastColumn(): number {
    return this.#surface.cols - (this.#surface.pane === null ? 1 : 0);
  }

  add(text: string, start: number, limit: number): number {
    const surface = this.#surface;
    let i = start;
    for (let unit; i >= 0 && i < limit && !isControl(unit = text.charCodeAt(i));) {
      if (surface.pane !== null && surface.x === surface.cols && !surface.followsText) i++;
      else {
        if (i >= this.#reservedUpTo) this.#reservedUpTo = this.#reserve(text, i);
        const isPlain = surface.x < surface.cols && (unit < 0x7f || !surface.followsText);
        const end = isPlain
          ? addPlainRun(surface, text, i, 0, Math.min(this.#reservedUpTo, limit))
          : i;
        i = end > i ? end : this.#addCluster(text.slice(0, limit), i);
      }
    }
    if (i < 0) this.status = ERR;
    return i;
  }

  /** Makes room for the rest of a line in one step, and returns where that ends. */
  #reserve(text: string, start: number): number {
    const surface = this.#surface;
    const limit = Math.min(text.length, start + LONGEST_RESERVED);
    const row = surface.store.ownRow(surface.top + surface.y);
    // A row that scrolling has freed has room already, and doubles that if it must.
    if (row.cells.length > 0) return limit;
    let [end, count, isInSequence] = [start, 0, false];
    for (let unit; end < limit && (unit = text.charCodeAt(end)) !== NEWLINE; end++) {
      if (unit < 0x20) isInSequence = true;
      else if (!isInSequence) count++;
      else if (unit > 0x40 && unit !== 0x5b) isInSequence = false;
    }
    const from = surface.left + surface.x;
    const room = Math.min(count, surface.cols - surface.x);
    if (room > 0) row.makeRoom(from, from + room);
    return end;
  }

  /** Returns where the cluster ends, or -1 if there is no room for it. */
  #addCluster(text: string, start: number): number {
    const surface = this.#surface;
    const { cols } = surface;
    const cluster = surface.clusterAt(text, start, cols);
    if (cluster.chars === "") return cluster.end;
    const glyph = glyphOf(cluster);
    if (glyph & BARE_MARKS) {
      const hasBase = surface.x > 0 && (surface.x < cols || surface.followsText);
      if (hasBase) joinPrevious(surface, cluster.chars);
      return cluster.end;
    }
    const width = widthOf(glyph);
    if (width > cols && surface.pane === null) return -1;
    if (surface.x + width > cols) {
      if (surface.x < cols) surface.erase(surface.y, surface.y + 1, surface.x);
      if (surface.pane !== null) {
        surface.x = cols;
        surface.followsText = false;
        return cluster.end;
      }
      if (wrap(surface) === ERR) return -1;
    }
    if (surface.x + width < cols) return addGlyph(surface, glyph, 0) === ERR ? -1 : cluster.end;
    surface.put(surface.y, surface.x, surface.renderGlyph(glyph, 0), surface.textStyle(0));
    surface.x = cols;
    surface.followsText = true;
    surface.isStuck = false;
    return cluster.end;
  }

  newline(): boolean {
    const surface = this.#surface;
    if (!nextLine(surface)) this.status = ERR;
    if (this.status === ERR || surface.overflow === "bottom") return false;
    this.#reservedUpTo = 0;
    this.moveTo(0);
    return true;
  }

  tab(): void {
    const { x, terminal: { metrics: { tabSize } } } = this.#surface;
    this.moveTo(Math.max(Math.min(x + tabSize - x % tabSize, this.lastColumn), x));
  }

  moveTo(x: number): void {
    const surface = this.#surface;
    surface.followsText &&= x === surface.cols && x === surface.x;
    surface.x = x;
    surface.hasWrapped = surface.isStuck = false;
  }

  erase(from: number, to: number): void {
    const surface = this.#surface;
    const { background } = this.ansi;
    const { y, cols, backgroundGlyph, backgroundStyle } = surface;
    const pair = background === UNSET ? null : this.pen.pairOf(UNSET, background);
    const style = pair === null ? backgroundStyle : (backgroundStyle & ~PAIR) | pair;
    if (from < cols) surface.fill(y, y + 1, from, Math.min(to, cols), backgroundGlyph, style);
  }

  followRendition(): void {
    this.pen.set(this.ansi);
  }

  obeyOther(): void {}
}

export function addAnsi(surface: Surface, text: string): Status {
  if (surface.overflow === "right") {
    surface.x = surface.cols;
    surface.overflow = null;
    surface.isStuck = false;
  }
  // Text that has just filled its row is taken up where it stopped, so that a newline adds no row.
  if (
    surface.hasWrapped && surface.followsText &&
    (surface.isStuck || (surface.x === 0 && surface.y > 0))
  ) {
    if (!surface.isStuck) surface.y--;
    surface.x = surface.cols;
    surface.isStuck = false;
  }
  surface.wasPlaced = false;
  const writer = new WindowWriter(surface);
  try {
    if (surface.overflow !== "bottom") interpret(text, writer.ansi, writer);
  } finally {
    writer.pen.restore();
    if (surface.overflow === "bottom") surface.x = Math.min(surface.x, surface.cols - 1);
    else if (surface.x >= surface.cols && wrap(surface) === ERR) writer.status = ERR;
  }
  return writer.status;
}
