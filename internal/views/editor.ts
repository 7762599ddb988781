// A text with a cursor, and its edits.
import { unshared } from "../text/strings.ts";
import { clusterAt, pointAt } from "../text/unicode.ts";
import { clusterBefore, sureStartBefore, Walker } from "../text/walker.ts";
import { isIdeographic, needsDictionary, wordsOf } from "../text/wrap.ts";

/** What undoes an edit, or does it again: `length` code units at `from` were `removed` before it. */
interface Undo {
  from: number;
  length: number;
  removed: string;
  cursor: number;
}

const MOST_UNDOS = 1000;

/** What words are made of: for readline's Alt keys, and for its Ctrl-W. */
export const LETTER = /[\p{L}\p{N}]/u;
export const NOT_BLANK = /\S/;

/** Where the first `limit` clusters from `from` end, but no later than `to`, and how many they are. */
function take(text: string, from: number, to: number, limit: number): [end: number, count: number] {
  const walker = new Walker(text, { tabSize: 0 }, null);
  let count = 0;
  for (walker.end = from; walker.end < to && count < limit; count++) walker.step();
  return [walker.end, count];
}

/** How many code units on either side of the cursor a dictionary gets to see. */
const CONTEXT = 256;

/** Where words start near an offset, in the scripts that put no spaces between them. */
function unspacedWordStarts(text: string, offset: number): Set<number> {
  const from = Math.max(offset - CONTEXT, 0);
  const near = text.slice(from, offset + CONTEXT);
  const isUnspaced = (at: number): boolean =>
    needsDictionary(pointAt(near, at)) || isIdeographic(pointAt(near, at));
  const starts = new Set<number>();
  for (const { index, isWordLike } of /[\u0e00-\uffff]/.test(near) ? wordsOf(near) : []) {
    if (isWordLike && index > 0 && (isUnspaced(index) || isUnspaced(index - 1))) {
      starts.add(from + index);
    }
  }
  return starts;
}

/** The scripts whose vowels and viramas are typed, and so deleted, one by one: Indic to Khmer. */
const DELETED_BY_CODE_POINT = /^[\u0900-\u109f\u1780-\u17ff]/;

export class Editor {
  text = "";
  /** Always between two clusters. */
  cursor = 0;
  /** The other end of the selection, if there is one. Any edit ends it. */
  anchor: number | null = null;
  /** Called with the part that was replaced, and by how much the text has grown. */
  onChange: (from: number, to: number, growth: number) => void = () => {};
  readonly #maxLength: number;
  /** How many clusters the text has. They are only counted if there is a limit. */
  #count = 0;
  #undos: Undo[] = [];
  #redos: Undo[] = [];
  /** Whether more typing belongs to the last edit. */
  #isTyping = false;

  constructor(maxLength: number) {
    this.#maxLength = maxLength;
  }

  /** Starts over with a text, of which as much is kept as the limit allows. */
  reset(text: string): void {
    this.#splice(0, this.text.length, "");
    this.replace(0, 0, text);
    this.#undos = [];
    this.#redos = [];
  }

  /** The ends of the selection in order, or the cursor twice. */
  get range(): [from: number, to: number] {
    const { cursor, anchor } = this;
    return [Math.min(cursor, anchor ?? cursor), Math.max(cursor, anchor ?? cursor)];
  }

  before(index: number): number {
    return clusterBefore(this.text, index);
  }

  /** Where what Backspace deletes before the cursor starts. */
  backspaceStart(): number {
    const { text, cursor } = this;
    const start = this.before(cursor);
    if (start === cursor || !DELETED_BY_CODE_POINT.test(text[start])) return start;
    return cursor - (pointAt(text, cursor - 2) > 0xffff ? 2 : 1);
  }

  /** A part of the text, which does not keep the rest in memory. */
  copy(from: number, to: number): string {
    return unshared(this.text.slice(from, to));
  }

  after(index: number): number {
    return clusterAt(this.text, index).end;
  }

  /** The start of the cluster that an offset is in. */
  startOf(index: number): number {
    if (index <= 0) return 0;
    return index >= this.text.length ? this.text.length : this.before(index + 1);
  }

  /** The start and the end of the line that an offset is in. */
  lineAt(index: number): [from: number, to: number] {
    const { text } = this;
    const end = text.indexOf("\n", index);
    return [index === 0 ? 0 : text.lastIndexOf("\n", index - 1) + 1, end < 0 ? text.length : end];
  }

  moveTo(index: number): void {
    this.cursor = this.startOf(index);
    this.#isTyping = false;
  }

  /** The start of the word before the cursor, or the end of the one after it. */
  wordEdge(step: -1 | 1, letter: RegExp): number {
    const { text } = this;
    let at = this.cursor;
    const starts = unspacedWordStarts(text, at);
    for (const isInWord of [false, true]) {
      while (step < 0 ? at > 0 : at < text.length) {
        const next = step < 0 ? this.before(at) : this.after(at);
        if (letter.test(String.fromCodePoint(pointAt(text, Math.min(at, next)))) !== isInWord) {
          break;
        }
        at = next;
        if (isInWord && starts.has(at)) break;
      }
    }
    return at;
  }

  /** Puts as much of a text as the limit allows in place of a part, and the cursor after it. */
  replace(from: number, to: number, added: string, isTyped: boolean = false): void {
    const { cursor } = this;
    const removed = this.copy(from, to);
    this.#splice(from, to, added);
    const excess = this.#count - this.#maxLength;
    if (excess > 0 && added !== "") {
      const [, count] = take(added, 0, added.length, Infinity);
      const [end] = take(added, 0, added.length, count - excess);
      this.#splice(from + end, from + added.length, "");
      added = added.slice(0, end);
    }
    if (added === "" && removed === "") return;
    this.#redos = [];
    // What was added may have become one cluster with what follows it.
    const end = from + added.length;
    this.cursor = end === 0 ? 0 : this.after(this.before(end));
    const last = this.#undos.at(-1);
    if (isTyped && this.#isTyping && removed === "" && last && last.from + last.length === from) {
      last.length += added.length;
    } else if (this.#undos.push({ from, length: added.length, removed, cursor }) > MOST_UNDOS) {
      this.#undos.shift();
    }
    this.#isTyping = isTyped && added !== " ";
  }

  undo(): boolean {
    return this.#revert(this.#undos, this.#redos);
  }

  redo(): boolean {
    return this.#revert(this.#redos, this.#undos);
  }

  /** Reverts the last step of one list, and puts what reverts that on the other. */
  #revert(steps: Undo[], opposite: Undo[]): boolean {
    const step = steps.pop();
    if (!step) return false;
    const { from, length, removed, cursor } = step;
    const end = from + length;
    opposite.push({ from, length: removed.length, removed: this.copy(from, end), cursor: end });
    this.#splice(from, end, removed);
    this.moveTo(cursor);
    return true;
  }

  #splice(from: number, to: number, added: string): void {
    const old = this.text;
    this.text = old.slice(0, from) + added + old.slice(to);
    this.cursor = Math.min(this.cursor, this.text.length);
    this.anchor = null;
    this.onChange(from, to, this.text.length - old.length);
    if (this.#maxLength === Infinity) return;
    // Only the clusters between two sure starts around the change are counted again.
    const start = sureStartBefore(old, from);
    const sure = sureStartBefore(old, Math.min(to + 256, old.length));
    const end = sure > to + 1 ? sure : old.length;
    this.#count += take(this.text, start, end + this.text.length - old.length, Infinity)[1] -
      take(old, start, end, Infinity)[1];
  }
}
