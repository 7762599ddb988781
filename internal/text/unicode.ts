// Widths and grapheme clusters, by Unicode 17 and the rules of UAX #29.
import * as p from "./unicode_properties.ts";
import { RUNS, VALUES } from "./unicode_table.ts";

/** A cluster keeps this many code points; further ones are dropped. */
const LONGEST_CLUSTER = 32;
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

/** The property byte of a code point. */
export function propertiesOf(point: number): number {
  const properties = point < known.length ? known[point] ^ UNKNOWN : UNKNOWN;
  return properties === UNKNOWN ? lookUp(point) : properties;
}

export function isControl(point: number): boolean {
  return point < 0x20 || (point >= 0x7f && point < 0xa0);
}

/** How a control is shown: `^A` for C0, `^?` for DEL and `~A` for C1. */
export function controlNotation(point: number): string {
  return (point < 0x80 ? "^" : "~") + String.fromCharCode((point & 0x7f) ^ 0x40);
}

/** Whether it is a cluster of its own among its like, with a width that all terminals agree on. */
export function isPlain(properties: number): boolean {
  return (properties & ~p.TWO_COLUMNS) <= p.CONSONANT;
}

function columnsOf(properties: number): number {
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
  /** Its columns: 0 for marks with nothing to stand on, else 1 or 2. */
  width: number;
  /** 0 if all terminals agree on the width, else the most columns that one may use. */
  reach: number;
  /** Where the next cluster starts in the text. */
  end: number;
}

/** Reads the cluster that starts at `start`, in time linear in its length. */
export function clusterAt(text: string, start: number): Cluster {
  let chars = "";
  let count = 0;
  let width = 0;
  let reach = 0;
  let isDisputed = false;
  let takesEmojiSelector = false;
  let previous = p.OTHER;
  let context = p.OTHER;
  let end = start;
  for (let point = 0; end < text.length; end += point > 0xffff ? 2 : 1) {
    point = text.codePointAt(end)!;
    if (point >= 0xd800 && point <= 0xdfff) point = REPLACEMENT;
    const properties = propertiesOf(point);
    const kind = properties & p.KIND;
    if (kind === p.DROPPED) continue;
    if (count > 0 && !joins(previous, kind, context)) break;
    previous = kind;
    context = nextContext(context, kind);
    if (++count > LONGEST_CLUSTER) continue;

    const columns = columnsOf(properties);
    chars += String.fromCodePoint(point);
    isDisputed ||= (properties & p.DISPUTED) !== 0 || (count > 1 && columns > 0);
    reach += properties & p.DISPUTED ? 2 : columns;
    width += point === EMOJI_SELECTOR && takesEmojiSelector ? 1 : columns;
    takesEmojiSelector = kind === p.PICTOGRAPH || isKeycapBase(point);
  }
  return { chars, width: Math.min(width, 2), reach: isDisputed ? reach : 0, end };
}

function isKeycapBase(point: number): boolean {
  return point === 0x23 || point === 0x2a || (point >= 0x30 && point <= 0x39);
}

/** The first `count` code points of the text. */
export function firstCodePoints(text: string, count: number): string {
  if (count >= text.length) return text;
  let end = 0;
  while (count-- > 0 && end < text.length) end += text.codePointAt(end)! > 0xffff ? 2 : 1;
  return text.slice(0, end);
}
