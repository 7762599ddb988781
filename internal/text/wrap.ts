// Breaks text into rows.
import { A_REVERSE, A_STRIKEOUT, A_UNDERLINE } from "../../attributes.ts";
import { Ansi, type Rendition, startsSequence, UNSET } from "./ansi.ts";
import { measure, type Metrics, Walker } from "./walker.ts";
import { isControl, pointAt } from "./unicode.ts";

const [TAB, NEWLINE, RETURN, SPACE, HYPHEN] = [0x09, 0x0a, 0x0d, 0x20, 0x2d];
/** Stands for a hyphen after which no row breaks. */
const SIGN = 1;
/** Stands for a character that joins its neighbours. */
const GLUE = 0xa0;
const ZERO_WIDTH_SPACE = 0x200b;
const IDEOGRAPHIC_SPACE = 0x3000;
/** The attributes that can be seen on a blank. */
const ON_BLANKS = A_UNDERLINE | A_REVERSE | A_STRIKEOUT;

/** The no-break spaces and the word joiners. */
function isGlue(unit: number): boolean {
  return unit === GLUE || unit === 0x2007 || unit === 0x202f || unit === 0x2060 || unit === 0xfeff;
}

/** What no row starts with, and what none ends with, where CJK text may break. */
const CLOSING =
  "!%),.:;?]}¢°’”‰′″℃…‥、。〃々〉》」』】〕〗〙〛〜〞〟〻ぁぃぅぇぉっゃゅょゎゕゖ゛゜ゝゞ゠ァィゥェォッャュョヮヵヶ・ーヽヾ" +
  "！％），．：；？］｝～｠｡｣､･ｧｨｩｪｫｬｭｮｯｰﾞﾟ»";
const OPENING = "$([{£¥«‘“〈《「『【〔〖〘〚〝＄（［｛｟｢￡￥";

/** Whether a row may break on either side of it, with no space. */
export function isIdeographic(point: number): boolean {
  return point >= 0x2e80 && (
    point <= 0xa4cf || (point >= 0xf900 && point <= 0xfaff) ||
    (point >= 0xfe30 && point <= 0xfe4f) || (point >= 0xff01 && point <= 0xff9f) ||
    (point >= 0x1f000 && point <= 0x3ffff) || (point >= 0xac00 && point <= 0xd7a3)
  );
}

/** Thai, Lao, Myanmar and Khmer put no spaces between their words. */
export function needsDictionary(point: number): boolean {
  return (point >= 0xe00 && point <= 0xeff) || (point >= 0x1000 && point <= 0x109f) ||
    (point >= 0x1780 && point <= 0x17ff);
}

/** Whether a row may break between two clusters that are no spaces, given how each starts. */
function mayBreak(before: number, after: number): boolean {
  if (before === GLUE || isGlue(after)) return false;
  const isDash = before === HYPHEN || before === 0x2010 || before === 0x2013 || before === 0x2014;
  if (!(isDash && after !== before) && !isIdeographic(before) && !isIdeographic(after)) {
    return false;
  }
  return !CLOSING.includes(String.fromCodePoint(after)) &&
    !OPENING.includes(String.fromCodePoint(before));
}

let segmenter: Intl.Segmenter | undefined;

/** The words of a text, by the runtime's dictionaries. */
export function wordsOf(text: string): Intl.Segments {
  return (segmenter ??= new Intl.Segmenter("th", { granularity: "word" })).segment(text);
}

/** How far past the end of a row the dictionary gets to look. */
const LOOKAHEAD = 32;

/** Finds one row after another. */
export class RowBreaker {
  /** Where the last row's text starts and ends, and where the next starts: past the text after the last. */
  start = 0;
  end = 0;
  next = 0;
  /** Whether the last row has a tab or a sequence. */
  hasControls = false;
  /** For an editor: no blank is dropped, and a full row leaves its line end to a row of its own. */
  keepsBlanks = false;
  readonly #walker: Walker;
  readonly #cols: number;
  /** Where the row being found has its first word, if blanks come before that; else its start. */
  #firstWord = 0;
  /** Whether the last row ends inside a word. */
  #isCut = false;

  constructor(text: string, cols: number, metrics: Metrics, hasSequences: boolean) {
    this.#walker = new Walker(text, metrics, hasSequences ? new Ansi() : null);
    this.#walker.widest = Math.min(cols, this.#walker.widest);
    this.#cols = cols;
  }

  /** Finds the row that starts at `start`. */
  find(start: number): void {
    const walker = this.#walker;
    const { text, ansi } = walker;
    const cols = this.#cols;
    // The last offset at which to break, where the last cluster that is no space ends, and how it starts.
    let [breakEnd, breakNext, wordEnd, before] = [-1, -1, -1, SPACE];
    let column = 0;
    this.start = start;
    this.hasControls = false;
    for (let at = start;;) {
      const unit = at < text.length ? text.charCodeAt(at) : NEWLINE;
      if (unit === NEWLINE || (unit === RETURN && text.charCodeAt(at + 1) === NEWLINE)) {
        if (this.keepsBlanks && column >= cols) return this.#found(at, at);
        return this.#found(
          column > cols ? Math.max(wordEnd, start) : at,
          at + (unit === RETURN ? 2 : 1),
        );
      }
      let end = at + 1;
      const startColumn = column;
      if (unit >= SPACE && unit < 0x7f && !(end < text.length && text.charCodeAt(end) > 0x7f)) {
        column++;
      } else {
        walker.end = at;
        walker.column = column;
        walker.step();
        ({ end, column } = walker);
        if (isControl(unit)) this.hasControls = true;
        if (ansi !== null && column === startColumn && isControl(unit)) {
          at = end;
          continue;
        }
      }
      if (((unit === SPACE || unit === IDEOGRAPHIC_SPACE) && end === at + 1) || unit === TAB) {
        if (this.keepsBlanks && column > cols && startColumn > 0) return this.#found(at, at);
        before = SPACE;
      } else {
        const point = unit < 0xd800 ? unit : pointAt(text, at);
        const isSimple = before !== HYPHEN && (before | point) < 0x2000;
        if (before === SPACE ? wordEnd >= 0 : !isSimple && mayBreak(before, point)) {
          breakEnd = this.keepsBlanks ? at : Math.max(wordEnd, start);
          breakNext = before === SPACE ? at : wordEnd;
        }
        if (column > cols && startColumn > 0) {
          return this.#overflow(start, at, wordEnd, breakEnd, breakNext);
        }
        if (wordEnd < 0) this.#firstWord = startColumn > 0 ? at : start;
        // A hyphen that starts a word, as of a flag or a number, stays with it.
        const isLeading = point === HYPHEN && (before === SPACE || before === SIGN);
        const last = text.charCodeAt(end - 1);
        before = isGlue(last)
          ? GLUE
          : isLeading
          ? SIGN
          : last === ZERO_WIDTH_SPACE
          ? 0x2010
          : point;
        // The rest of a plain word needs no thought, as far as it fits.
        if (point > HYPHEN && point < 0x7f && end === at + 1) {
          const limit = Math.min(end + cols - column, text.length - 1);
          for (let next = text.charCodeAt(end); end < limit && next > HYPHEN && next < 0x7f;) {
            if ((next = text.charCodeAt(end + 1)) > 0x7f) break;
            before = text.charCodeAt(end++);
            column++;
          }
        }
        wordEnd = end;
      }
      at = end;
    }
  }

  #found(end: number, next: number): void {
    this.end = end;
    this.next = next;
    this.#isCut = false;
  }

  /** Ends a row for the cluster at `at`, which does not fit. */
  #overflow(start: number, at: number, wordEnd: number, breakEnd: number, breakNext: number): void {
    // Blanks that only push the first word off the row are dropped.
    if (wordEnd < 0) return this.keepsBlanks ? this.#found(at, at) : this.find(at);
    const firstWord = this.keepsBlanks ? start : this.#firstWord;
    const from = Math.max(breakNext, start);
    const boundary = breakNext < at ? this.#wordBoundary(from, at) : from;
    if (boundary > from) this.#found(boundary, boundary);
    else if (breakNext > start) this.#found(breakEnd, breakNext);
    // A first word is not cut for the sake of the blanks before it.
    else {
      if (firstWord > start) this.find(firstWord);
      if (firstWord > start && !this.#isCut) return;
      this.start = start;
      this.hasControls = true;
      this.#found(at, at);
      this.#isCut = true;
    }
  }

  /** The last start of a word after `from` and up to `to` that a dictionary knows, or `from`. */
  #wordBoundary(from: number, to: number): number {
    const { text, metrics, ansi } = this.#walker;
    let at = from;
    while (at <= to && !needsDictionary(text.charCodeAt(at))) at++;
    if (at > to) return from;
    // The dictionary gets the text without its sequences. Each cluster's start is a candidate.
    const walker = new Walker(text, metrics, ansi);
    const offsets = new Map<number, number>();
    let plain = "";
    for (walker.end = from; walker.end < text.length && offsets.size < to - from + LOOKAHEAD;) {
      const start = walker.end;
      walker.step();
      if (ansi && startsSequence(text.charCodeAt(start))) continue;
      offsets.set(plain.length, start);
      plain += text.slice(start, walker.end);
    }
    let best = from;
    for (const { index, isWordLike } of wordsOf(plain)) {
      const offset = offsets.get(index) ?? from;
      if (offset > to) break;
      const isInScript = needsDictionary(plain.charCodeAt(index)) ||
        needsDictionary(plain.charCodeAt(index - 1));
      const clings = OPENING.includes(plain[index - 1]) || isGlue(plain.charCodeAt(index - 1));
      if (index > 0 && isWordLike && isInScript && !clings) {
        best = Math.max(best, offset);
      }
    }
    return best;
  }
}

/** No screen is wider, so a row for more columns is filled by erasing and not with blanks. */
const WIDEST_FILL = 9999;

/** A row with blanks in a rendition up to its last column. */
function filled(row: string, fill: Rendition, cols: number, metrics: Metrics): string {
  const room = cols - measure(row, Infinity, metrics, new Ansi()).width;
  if (room <= 0) return row;
  return row + fill.opening + (cols > WIDEST_FILL ? "\x1b[K" : " ".repeat(room)) + fill.closing;
}

/**
 * The text's rows, with tabs expanded. With sequences, each row opens and closes its own.
 *
 * @param fills The rendition of the blanks after each line, if it has one.
 */
export function wrap(
  text: string,
  cols: number,
  metrics: Metrics,
  hasSequences: boolean,
  fills: readonly (Rendition | undefined)[],
): string[] {
  const breaker = new RowBreaker(text, cols, metrics, hasSequences);
  const walker = new Walker(text, metrics, hasSequences ? new Ansi() : null);
  const rows = [];
  for (let next = 0, line = 0; next <= text.length; next = breaker.next) {
    breaker.find(next);
    const [row, fill] = [rowOf(breaker, walker, next), fills[line]];
    rows.push(fill?.opening ? filled(row, fill, cols, metrics) : row);
    if (text.charCodeAt(breaker.next - 1) === NEWLINE) line++;
  }
  return rows;
}

/** The row that a breaker has found from `next` on. The walker keeps the rendition. */
function rowOf(breaker: RowBreaker, walker: Walker, next: number): string {
  const { text, ansi } = walker;
  const isPlain = ansi === null || (ansi.isPlain && !ansi.link);
  if (!breaker.hasControls && breaker.start === next && isPlain) {
    return text.slice(next, breaker.end);
  }
  // Sequences among the blanks that are dropped still count.
  copy(walker, next, breaker.start, false);
  const row = (ansi?.opening ?? "") + copy(walker, breaker.start, breaker.end, true) +
    (ansi?.closing ?? "");
  copy(walker, breaker.end, Math.min(breaker.next, text.length), false);
  return row;
}

/** @param column The column at which the text starts. */
export function expandTabs(text: string, metrics: Metrics, column: number = 0): string {
  const indent = " ".repeat(column % metrics.tabSize);
  const indented = indent + text;
  return copy(new Walker(indented, metrics, null), 0, indented.length, true).slice(indent.length);
}

/** The blanks for a tab. It is a move, so they get no rendition that would show on them. */
function blanksFor(count: number, ansi: Ansi | null): string {
  const shows = ansi && (ansi.background !== UNSET || ansi.link || ansi.attributes & ON_BLANKS);
  return shows ? ansi.closing + " ".repeat(count) + ansi.opening : " ".repeat(count);
}

/** Part of the text, with tabs expanded and only the sequences that are drawn. */
function copy(walker: Walker, from: number, to: number, isKept: boolean): string {
  const { text, ansi } = walker;
  let row = "";
  // Columns are only counted up to a tab.
  let [counted, column] = [from, 0];
  for (let at = from; at < to; at++) {
    const unit = text.charCodeAt(at);
    if (unit >= SPACE && (unit < 0x7f || unit >= 0xa0)) continue;
    const isTab = unit === TAB && isKept;
    if (!isTab && !(ansi && startsSequence(unit))) continue;
    row += text.slice(from, at);
    if (isTab) {
      const counter = new Walker(text, walker.metrics, ansi && new Ansi());
      for ([counter.end, counter.column] = [counted, column]; counter.end < at;) counter.step();
      column = counter.column;
      counter.step();
      row += blanksFor(counter.column - column, ansi);
      [from, counted, column] = [at + 1, at + 1, counter.column];
    } else {
      from = ansi!.read(text, at);
      if (ansi!.kind === "rendition" || ansi!.kind === "link") row += text.slice(at, from);
      at = from - 1;
    }
  }
  return row + text.slice(from, to);
}
