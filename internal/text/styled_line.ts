// A line with no right edge: its plain text, runs of renditions over that, and a cursor that writes and
// erases as a terminal's does.
import { PLAIN, type Rendition } from "./ansi.ts";
import { LineText } from "./line_text.ts";
import { Runs } from "./runs.ts";
import { clusterAt } from "./unicode.ts";
import { measure, type Metrics } from "./walker.ts";
import { expandTabs } from "./wrap.ts";

export class StyledLine {
  /** It has no control but tabs, and once the cursor has been moved not even those. */
  text: LineText;
  runs: Runs = new Runs();
  /** The rendition of the blanks after the text, which an erasure may have coloured. */
  fill: Rendition = PLAIN;
  /** Whether it has ever had something to show. */
  wasUsed = false;
  /** The first offset that has changed since its reader last set this to `Infinity`. */
  changedFrom = 0;
  /** Null at the end of the text, so that a line that is only added to need not be measured. */
  #x: number | null = null;
  #hasMoved = false;
  /** During `attempt`, the functions that undo each change. */
  #undos: (() => void)[] | null = null;

  constructor(metrics: Metrics) {
    this.text = new LineText(metrics);
  }

  get x(): number {
    return this.#x ?? this.text.width;
  }

  get isBlank(): boolean {
    return this.text.length === 0 && this.fill === PLAIN;
  }

  setMetrics(metrics: Metrics): void {
    if (metrics === this.text.metrics) return;
    const whole = this.text.slice(0, this.text.length);
    this.text = new LineText(metrics);
    this.text.replace(0, 0, whole);
    this.changedFrom = 0;
  }

  /** Runs a task that writes and moves, and returns a function that undoes it. */
  attempt(task: () => void): () => void {
    const [x, hasMoved] = [this.#x, this.#hasMoved];
    const undos: (() => void)[] = this.#undos = [];
    task();
    this.#undos = null;
    return () => {
      for (const undo of undos.reverse()) undo();
      [this.#x, this.#hasMoved] = [x, hasMoved];
    };
  }

  #replace(from: number, to: number, added: string, rendition: Rendition): void {
    this.#undos?.push(this.#undoOf(from, to, added.length));
    this.text.replace(from, to, added);
    this.runs.replace(from, to, added.length, rendition);
    this.changedFrom = Math.min(this.changedFrom, from);
    this.wasUsed ||= !this.isBlank;
  }

  #undoOf(from: number, to: number, length: number): () => void {
    const [removed, runs] = [this.text.slice(from, to), this.runs.between(from, to)];
    return () => {
      this.text.replace(from, from + length, removed);
      this.runs.replace(from, from + length, 0, PLAIN);
      for (const run of runs) {
        this.runs.replace(run.from, run.from, run.to - run.from, run.rendition);
      }
      this.changedFrom = Math.min(this.changedFrom, from);
    };
  }

  /** The first move turns the tabs into blanks, since text can now be written into them. */
  #noteMove(): void {
    if (this.#hasMoved) return;
    this.#hasMoved = true;
    const { text, runs } = this;
    const whole = text.slice(0, text.length);
    if (!whole.includes("\t")) return;
    this.#undos?.push(() => Object.assign(this, { text, runs, changedFrom: 0 }));
    const expanded = new StyledLine(text.metrics);
    // Tabs at the end have only moved the cursor.
    let end = whole.length;
    while (whole[end - 1] === "\t") end--;
    for (const { from, to, rendition } of runs.between(0, end)) {
      const part = text.slice(from, to);
      expanded.put(
        part.includes("\t") ? expandTabs(part, text.metrics, expanded.x) : part,
        rendition,
      );
    }
    Object.assign(this, { text: expanded.text, runs: expanded.runs, changedFrom: 0 });
  }

  moveTo(x: number): void {
    this.#noteMove();
    this.#x = x;
  }

  /** A tab is a move, so the cells that it passes get no rendition. */
  tab(): void {
    const { tabSize } = this.text.metrics;
    if (this.#hasMoved) this.#x = this.x + tabSize - this.x % tabSize;
    else this.put("\t", PLAIN);
  }

  /** Adds blanks to a text that ends before a column. */
  #padTo(column: number): void {
    const { length, width } = this.text;
    if (column > width) this.#replace(length, length, " ".repeat(column - width), this.fill);
  }

  /** The offset of a column, after blanking a character that it would cut in two. */
  #cut(x: number): number {
    const { from, to, column, endColumn } = this.text.characterAt(x);
    if (from === to || column === x) return from;
    this.#replace(from, to, " ".repeat(endColumn - column), this.runs.at(from));
    return from + x - column;
  }

  /** Writes text that has no control at the cursor. */
  put(added: string, rendition: Rendition): void {
    const { text } = this;
    if (this.#x !== null && this.#x < text.width) {
      const rest = this.#joinPrevious(added);
      if (rest !== "") this.#overwrite(rest, rendition);
      return;
    }
    if (this.#x !== null) this.#padTo(this.#x);
    this.#replace(text.length, text.length, added, rendition);
    this.#x = null;
  }

  #overwrite(added: string, rendition: Rendition): void {
    const { x } = this;
    const end = x + measure(added, Infinity, this.text.metrics).width;
    const from = this.#cut(x);
    this.#replace(from, this.#cut(end), added, rendition);
    this.#x = end;
  }

  /** Gives the character before the cursor the marks with which a text starts, and returns the rest. */
  #joinPrevious(added: string): string {
    const { x, text } = this;
    if (x === 0 || added.charCodeAt(0) < 0x80) return added;
    const [first, before] = [clusterAt(added, 0), text.characterAt(x - 1)];
    const joined = text.slice(before.from, before.to) + added.slice(0, first.end);
    const growth = measure(joined, Infinity, text.metrics).width -
      (before.endColumn - before.column);
    // A spacing mark that keeps its width can be written as any other character is.
    if (clusterAt(joined, 0).end < joined.length || (growth > 0 && growth === first.width)) {
      return added;
    }
    this.#x = before.column;
    this.#overwrite(joined, this.runs.at(before.from));
    if (growth === 0) this.#x = x;
    return added.slice(first.end);
  }

  /** Makes columns `from` up to `to` blanks in a rendition. `to` may be `Infinity`. */
  erase(from: number, to: number, blank: Rendition): void {
    this.moveTo(this.x);
    const { x, text } = this;
    const isFill = blank.opening === this.fill.opening;
    if (to === Infinity || (isFill && to >= text.width)) {
      if (!isFill) this.#padTo(from);
      this.fill = blank;
      this.#replace(this.#cut(from), text.length, "", blank);
      return;
    }
    this.#x = from;
    this.put(" ".repeat(to - from), blank);
    this.#x = x;
  }
}
