// Walks over text as it is drawn from the start of a row: a cluster, a control or a sequence a step.
import { type Ansi, startsSequence } from "./ansi.ts";
import {
  clusterAt,
  columnsOf,
  isAmbiguous,
  isControl,
  isPlain,
  pointAt,
  propertiesOf,
  WIDEST_CLUSTER,
} from "./unicode.ts";
import {
  CONSONANT,
  DROPPED,
  EXTEND,
  JOINER,
  KIND,
  PICTOGRAPH,
  PREPEND,
  TWO_COLUMNS,
} from "./unicode_properties.ts";

const TAB = 0x09;
const NEWLINE = 0x0a;

/** What the width of text depends on. */
export interface Metrics {
  /** 0 to count a tab as any other control. */
  tabSize: number;
  /** Whether a character of ambiguous width takes two columns. */
  widens?: boolean;
}

export class Walker {
  /** Where the last step ended, in the text and in the row. */
  end = 0;
  column = 0;
  /** The most columns that a cluster may take, before it is taken in pieces. */
  widest = WIDEST_CLUSTER;
  /** Whether clusters are those of UAX #29, and not those of cells. */
  isStrict = false;
  readonly text: string;
  readonly metrics: Metrics;
  /** With it, sequences are read, and they and other controls take no columns. Moves are not made. */
  readonly ansi: Ansi | null;

  constructor(text: string, metrics: Metrics, ansi: Ansi | null) {
    this.text = text;
    this.metrics = metrics;
    this.ansi = ansi;
  }

  step(): void {
    const { text, end, ansi, metrics } = this;
    const unit = text.charCodeAt(end);
    this.end++;
    if (unit === TAB && metrics.tabSize > 0) {
      this.column += metrics.tabSize - this.column % metrics.tabSize;
    } else if (!isControl(unit)) {
      const properties = unit < 0x7f ? 0 : propertiesOf(unit);
      const next = end + 1 < text.length ? text.charCodeAt(end + 1) : 0;
      if (isPlain(properties) && (next < 0x80 || isPlain(propertiesOf(next)))) {
        this.column += properties & TWO_COLUMNS || (metrics.widens && isAmbiguous(unit)) ? 2 : 1;
        return;
      }
      const cluster = clusterAt(text, end, this.widest, this.isStrict, metrics.widens);
      this.end = cluster.end;
      this.column += cluster.width;
    } else if (ansi === null) this.column += 2;
    else if (startsSequence(unit)) this.end = ansi.read(text, end);
    else if (unit === NEWLINE) this.column = 0;
  }
}

function isPrintableAscii(unit: number): boolean {
  return unit >= 0x20 && unit < 0x7f;
}

/** How much of the text fits into the columns: where it ends, and how wide it is. */
export function measure(
  text: string,
  columns: number,
  metrics: Metrics,
  ansi: Ansi | null = null,
): { end: number; width: number } {
  // Each character of ASCII that another follows takes one column, and need not be walked over.
  let end = 0;
  const most = Math.min(text.length, columns + 1);
  while (end < most && isPrintableAscii(text.charCodeAt(end))) end++;
  if (end === text.length && end <= columns) return { end, width: end };
  const walker = new Walker(text, metrics, ansi);
  walker.isStrict = true;
  let width = walker.column = walker.end = end = Math.max(end - 1, 0);
  while (end < text.length) {
    walker.step();
    if (walker.column > columns) break;
    end = walker.end;
    width = Math.max(width, walker.column);
  }
  return { end, width };
}

/** A cluster or a control: where it starts and ends in its text, and in its row. */
export interface Located {
  from: number;
  to: number;
  column: number;
  endColumn: number;
}

/**
 * The first character of a text that ends after an offset or after a column, or else an empty one at its end.
 *
 * @param start The column at which the text starts.
 */
export function characterIn(
  text: string,
  metrics: Metrics,
  start: number,
  offset: number,
  column: number,
): Located {
  const walker = new Walker(text, metrics, null);
  // Each character of ASCII that another follows takes one column, and need not be walked over.
  const near = text.slice(0, Math.max(Math.min(offset, column - start), 0) + 1);
  const other = near.search(/[^ -~]/);
  let from = walker.end = Math.max((other < 0 ? near.length : other) - 1, 0);
  let before = walker.column = start + from;
  for (; from < text.length; from = walker.end, before = walker.column) {
    walker.step();
    if (walker.end > offset || walker.column > column) break;
  }
  return { from, to: walker.end, column: before, endColumn: walker.column };
}

/** No search for the start of a cluster goes back over more code units that take columns. It keeps
 * the halves of flags paired. */
const LONGEST_SEARCH = 1024;

/** An offset before `index`, and not far before it, where a cluster starts whatever precedes it. */
export function sureStartBefore(text: string, index: number): number {
  let least = index - LONGEST_SEARCH;
  for (let at = index - 1; at > Math.max(least, 0); at--) {
    const unit = text.charCodeAt(at);
    if (unit >= 0xdc00 && unit <= 0xdfff) continue;
    const point = pointAt(text, at);
    const kind = propertiesOf(point) & KIND;
    if (kind === DROPPED || columnsOf(propertiesOf(point)) === 0) least -= point > 0xffff ? 2 : 1;
    const before = propertiesOf(pointAt(text, at - (pointAt(text, at - 2) > 0xffff ? 2 : 1))) &
      KIND;
    const joins = before === JOINER || before === PREPEND ||
      (before > CONSONANT && kind !== 0 && !(kind === PICTOGRAPH && before === EXTEND));
    if (isControl(unit) || (kind <= CONSONANT && !joins)) return at;
  }
  return Math.max(least, 0);
}

/** Where the cluster starts that `index` lies in or at the end of. */
export function clusterBefore(text: string, index: number): number {
  let start = sureStartBefore(text, index);
  for (let end; (end = clusterAt(text, start).end) < index;) start = end;
  return start;
}

/** A range of a text, widened to whole clusters. */
export function wholeClusters(text: string, from: number, to: number): [from: number, to: number] {
  const isBoundary = (at: number): boolean =>
    at <= 0 || at >= text.length || (text.charCodeAt(at - 1) | text.charCodeAt(at)) < 0x80;
  const start = isBoundary(from) ? from : clusterBefore(text, from + 1);
  if (to === from) return [start, start];
  return [start, isBoundary(to) ? to : clusterAt(text, clusterBefore(text, to)).end];
}
