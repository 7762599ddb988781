// Widths and grapheme clusters, by Unicode 17 and the rules of UAX #29.
import * as p from "./unicode_properties.ts";
import { AMBIGUOUS, RUNS, VALUES } from "./unicode_table.ts";

/** A cluster keeps this many code points. A further letter starts another; marks are dropped. */
const LONGEST_CLUSTER = 32;
/** No cluster takes more columns. */
export const WIDEST_CLUSTER: number = 2 * LONGEST_CLUSTER;
const EMOJI_SELECTOR = 0xfe0f;
const REPLACEMENT = 0xfffd;

/** The length of a run in the table. */
const RUN = 5;
/** No code point has these properties. */
const UNKNOWN = 0xff;
/** What has been looked up in planes 0 to 3, inverted so that fresh memory reads as UNKNOWN. */
const known = new Uint8Array(0x40000);

/** Searches the table as it is: unpacking it would delay every program's first frame. */
function lookUp(point: number): number {
  const key = point.toString(36).padStart(RUN - 1, "0");
  let low = 0;
  for (let high = RUNS.length / RUN; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (RUNS.slice(RUN * middle, RUN * middle + RUN - 1) <= key) low = middle;
    else high = middle;
  }
  const isOpenSyllable = point >= 0xac00 && point <= 0xd7a3 && (point - 0xac00) % 28 === 0;
  const properties = isOpenSyllable
    ? p.HANGUL_LV | p.TWO_COLUMNS
    : VALUES[RUNS[RUN * low + RUN - 1]];
  known[point] = properties ^ UNKNOWN;
  return properties;
}

/**
 * The code point that starts at an index, or 0 outside the text. With the string's own method, V8
 * 15's mid-tier compiler has now and then wrapped an emoji as if it were half of one.
 */
export function pointAt(text: string, index: number): number {
  if (index < 0 || index >= text.length) return 0;
  const unit = text.charCodeAt(index);
  if (unit < 0xd800 || unit > 0xdbff || index + 1 === text.length) return unit;
  const low = text.charCodeAt(index + 1) - 0xdc00;
  return low >= 0 && low < 0x400 ? 0x10000 + ((unit - 0xd800) << 10) + low : unit;
}

/** The property byte of a code point. */
export function propertiesOf(point: number): number {
  const properties = point < known.length ? known[point] ^ UNKNOWN : UNKNOWN;
  return properties === UNKNOWN ? lookUp(point) : properties;
}

/** Whether a terminal that is set up for East Asian text draws it two columns wide. */
export function isAmbiguous(point: number): boolean {
  if (point < 0xa1) return false;
  const key = point.toString(36).padStart(4, "0");
  let low = 0;
  for (let high = AMBIGUOUS.length / 4; low < high;) {
    const middle = (low + high) >> 1;
    if (AMBIGUOUS.slice(4 * middle, 4 * middle + 4) <= key) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1;
}

export function isControl(point: number): boolean {
  return point < 0x20 || (point >= 0x7f && point < 0xa0);
}

/** How a control is shown: `^A` for C0, `^?` for DEL and `~A` for C1. */
export function controlNotation(point: number): string {
  return (point < 0x80 ? "^" : "~") + String.fromCharCode((point & 0x7f) ^ 0x40);
}

/** The text with each control in its notation. */
export function spellControls(text: string): string {
  // deno-lint-ignore no-control-regex
  return text.replace(/[\0-\x1f\x7f-\x9f]/g, (control) => controlNotation(control.charCodeAt(0)));
}

/** Whether it is a cluster of its own among its like, with a width that all terminals agree on. */
export function isPlain(properties: number): boolean {
  return (properties & ~p.TWO_COLUMNS) <= p.CONSONANT;
}

export function columnsOf(properties: number): number {
  return properties & p.TWO_COLUMNS ? 2 : properties & p.NO_COLUMNS ? 0 : 1;
}

/** Whether two neighbours stay together, given what the cluster held before the first. */
function joins(before: number, after: number, context: number): boolean {
  if (before === p.CONTROL || after === p.CONTROL) return false;
  if (after >= p.EXTEND || before === p.PREPEND) return true;
  switch (after) {
    case p.HANGUL_L:
    case p.HANGUL_LV:
    case p.HANGUL_LVT:
      return before === p.HANGUL_L;
    case p.HANGUL_V:
      return before === p.HANGUL_L || before === p.HANGUL_LV || before === p.HANGUL_V;
    case p.HANGUL_T:
      return before === p.HANGUL_LV || before === p.HANGUL_LVT || before === p.HANGUL_V ||
        before === p.HANGUL_T;
    case p.PICTOGRAPH:
      return context === p.JOINER;
    case p.CONSONANT:
      return context === p.LINKER;
    case p.REGIONAL:
      return context === p.REGIONAL;
    default:
      return false;
  }
}

/**
 * What the cluster so far is open to, named by a kind: PICTOGRAPH becomes JOINER after a ZWJ,
 * CONSONANT becomes LINKER after a virama, and REGIONAL is half a flag.
 */
function nextContext(context: number, kind: number): number {
  const inConjunct = context === p.CONSONANT || context === p.LINKER;
  switch (kind) {
    case p.REGIONAL:
      return context === p.REGIONAL ? p.OTHER : kind;
    case p.PICTOGRAPH:
    case p.CONSONANT:
      return kind;
    case p.JOINER:
      return inConjunct ? context : context === p.PICTOGRAPH ? p.JOINER : p.OTHER;
    case p.LINKER:
      return inConjunct ? p.LINKER : context === p.PICTOGRAPH ? context : p.OTHER;
    case p.EXTEND:
      return inConjunct || context === p.PICTOGRAPH ? context : p.OTHER;
    default:
      return p.OTHER;
  }
}

/** One grapheme cluster, or one control. */
export interface Cluster {
  /** Without bidi controls, and with U+FFFD for a lone surrogate. It can be empty. */
  chars: string;
  /** Its columns: 0 for marks with nothing to stand on, 2 for an emoji, else the sum of its letters'. */
  width: number;
  /** 0 if all terminals agree on the width, else the most columns that one may use. */
  reach: number;
  /** Where the next cluster starts in the text. */
  end: number;
}

/**
 * Reads the cluster that starts at `start`, in time linear in its length.
 *
 * @param widest It ends before a letter that would make it wider than this.
 * @param isStrict Otherwise it also takes in what terminals would join to it, and UAX #29 does not.
 * @param widens Whether a letter of ambiguous width takes two columns.
 */
export function clusterAt(
  text: string,
  start: number,
  widest: number = WIDEST_CLUSTER,
  isStrict: boolean = false,
  widens: boolean = false,
): Cluster {
  let chars = "";
  let count = 0;
  let width = 0;
  let reach = 0;
  let isDisputed = false;
  /** The width that it has once the emoji in it is complete, or 0 outside an emoji. */
  let emojiEnd = 0;
  let last = 0;
  let previous = p.OTHER;
  let context = p.OTHER;
  let end = start;
  for (let point = 0; end < text.length; end += point > 0xffff ? 2 : 1) {
    point = pointAt(text, end);
    if (point >= 0xd800 && point <= 0xdfff) point = REPLACEMENT;
    const properties = propertiesOf(point);
    const kind = properties & p.KIND;
    if (kind === p.DROPPED) continue;
    // A control starts a cluster of its own, also after characters that were dropped.
    if (count === 0 && kind === p.CONTROL && end > start) break;
    const isConjunct = previous === p.JOINER && isSinhala(point) && isSinhala(chars.charCodeAt(0));
    const clings = !isStrict && previous !== p.CONTROL && (kind === p.LOOSE_MARK || isConjunct);
    if (count > 0 && !joins(previous, kind, context) && !clings) break;

    const columns = widens && columnsOf(properties) === 1 && isAmbiguous(point)
      ? 2
      : columnsOf(properties);
    const startsEmoji = kind === p.PICTOGRAPH || kind === p.REGIONAL;
    const extendsEmoji = point === EMOJI_SELECTOR
      ? previous === p.PICTOGRAPH || isKeycapBase(last)
      : emojiEnd > 0 && (startsEmoji || isSkinTone(point));
    const isFull = count >= LONGEST_CLUSTER || width + columns > widest;
    if (isFull && width > 0 && columns > 0 && !extendsEmoji) break;
    last = point;
    previous = kind;
    context = nextContext(context, kind);
    if (++count > LONGEST_CLUSTER) continue;

    chars += String.fromCodePoint(point);
    isDisputed ||= (properties & p.DISPUTED) !== 0 || (count > 1 && columns > 0);
    reach += properties & p.DISPUTED ? mostColumnsOf(point, kind, columns) : columns;
    if (extendsEmoji) {
      width = emojiEnd || width + 1;
    } else if (columns > 0) {
      emojiEnd = startsEmoji ? width + 2 : 0;
      width += columns;
    }
  }
  // Some terminals put a mark in the next cell, without moving on.
  if (columnsOf(propertiesOf(last)) === 0) reach++;
  return { chars, width, reach: isDisputed ? Math.max(reach, width) : 0, end };
}

/** The most columns that a terminal gives a code point whose width is disputed. */
function mostColumnsOf(point: number, kind: number, columns: number): number {
  // libvterm gives the marks of kana and of ideographs two.
  if (columns === 0) return kind === p.JOINER ? 0 : point >> 8 === 0x30 ? 2 : 1;
  return kind === p.SPACING_MARK || kind === p.LOOSE_MARK ? columns : 2;
}

/** Sinhala spells its conjuncts with a joiner, after which UAX #29 would break them. */
function isSinhala(point: number): boolean {
  return point >= 0xd80 && point <= 0xdff;
}

function isSkinTone(point: number): boolean {
  return point >= 0x1f3fb && point <= 0x1f3ff;
}

/** Whether the text starts with a mark, which a terminal may put on the letter to its left. */
export function startsWithMark(text: string): boolean {
  return (propertiesOf(pointAt(text, 0)) & p.KIND) >= p.LOOSE_MARK;
}

function isKeycapBase(point: number): boolean {
  return point === 0x23 || point === 0x2a || (point >= 0x30 && point <= 0x39);
}

/** The first `count` code points of the text. */
export function firstCodePoints(text: string, count: number): string {
  if (count >= text.length) return text;
  // For more than a few, the engine's own search is faster than the loop.
  const start = count > 12 ? text.slice(0, count) : null;
  if (start !== null && !/[\ud800-\udbff]/.test(start)) return start;
  let end = 0;
  while (count-- > 0 && end < text.length) {
    end += text.charCodeAt(end) >= 0xd800 && pointAt(text, end) > 0xffff ? 2 : 1;
  }
  return text.slice(0, end);
}
