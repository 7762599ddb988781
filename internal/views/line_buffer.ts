// The lines of a text view. Each has a number that stays when old ones are dropped. A short line is kept as
// it was given, and read when it is first shown. A long one is read as it comes.
import { Ansi, PLAIN, type Rendition } from "../text/ansi.ts";
import { LineWriter } from "../text/line_writer.ts";
import { unshared } from "../text/strings.ts";
import { StyledLine } from "../text/styled_line.ts";
import { controlNotation, pointAt } from "../text/unicode.ts";
import type { Metrics } from "../text/walker.ts";

/** A line that is given more code units than this is read as it comes. */
const LONG_LINE = 4096;
/** Past this many code units, a written line goes on as the next one. */
const LONGEST_LINE = 16_000_000;
/** A chunk is taken in pieces of this size, so that no line keeps more of it in memory. */
const PIECE = 1 << 16;
/** The parts of a line's source are merged when they have fewer code units than this on average. */
const LEAST_PART = 16;
/** How many of the last lines the output can go back to. */
const REWRITABLE_LINES = 200;

/** Every control but the tab. */
export const CONTROLS = /[^\P{Cc}\t]/gu;

/** How text is read: with controls spelled out, with sequences, or also with those that leave the line. */
export type Mode = "plain" | "ansi" | "rewrite";

interface Line {
  /** The text as it was given. With sequences, it is dropped once `styled` is made. */
  source: string;
  /** The rendition in which it starts. */
  start: Rendition;
  styled: StyledLine | null;
}

function addSpelled(line: StyledLine, text: string): void {
  for (let at = 0; at < text.length; at += PIECE) {
    const piece = text.slice(at, at + PIECE);
    line.put(piece.replace(CONTROLS, (control) => controlNotation(control.charCodeAt(0))), PLAIN);
  }
}

export class LineBuffer {
  /** The number of the first line that is shown, and one more than that of the last. */
  first = 0;
  end = 0;
  /** How many times the output has cleared the screen. */
  clearings = 0;
  metrics: Metrics;
  readonly mode: Mode;
  readonly #maxLines: number;
  /** The lines from number `#base` on. A string is the source of one that starts with no rendition. */
  #lines: (string | Line)[] = [];
  #base = 0;
  /** The number of the first line that can still be shown. */
  #oldest = 0;
  /** The number of the line that is being written, which is the last unless the output has gone up. */
  #cursor = 0;
  #open!: Line;
  /** How many parts have been joined to its source since that was last merged. */
  #parts = 0;
  /** Writes the open line, if that is read as it comes. */
  #writer: LineWriter | null = null;
  /** The rendition at the start of the open line, or with a writer at its cursor. */
  #ansi = new Ansi();
  #decoder: TextDecoder | undefined;
  /** Whether the last chunk ended in a return, which may be the start of a line end. */
  #hasReturn = false;
  /** The cursor that the output has saved. */
  #saved: { line: number; x: number; rendition: Rendition } | null = null;

  constructor(mode: Mode, maxLines: number, metrics: Metrics) {
    this.mode = mode;
    this.#maxLines = maxLines;
    this.metrics = metrics;
    this.replace([]);
  }

  /** The number of the first line that a write can still change. */
  get firstWritable(): number {
    if (this.mode !== "rewrite") return this.#cursor;
    return Math.max(this.#base + this.#lines.length - REWRITABLE_LINES, this.#oldest);
  }

  /** A line's source, or the styled line if it is read as it comes. */
  storedAt(number: number): string | StyledLine {
    const line = this.#lines[number - this.#base] ?? "";
    if (typeof line === "string") return line;
    line.styled?.setMetrics(this.metrics);
    return line.styled ?? line.source;
  }

  /** A line as it was given. It is only for the mode "plain". */
  sourceAt(number: number): string {
    const line = this.#lines[number - this.#base] ?? "";
    return typeof line === "string" ? line : line.source;
  }

  read(number: number): StyledLine {
    const stored = this.storedAt(number);
    if (typeof stored !== "string") return stored;
    const styled = new StyledLine(this.metrics);
    if (this.mode === "plain") return (addSpelled(styled, stored), styled);
    const ansi = new Ansi();
    ansi.rendition = (this.#lines[number - this.#base] as Line | undefined)?.start ?? PLAIN;
    new LineWriter(styled, ansi).finish(stored.replaceAll("\n", "^J"));
    return styled;
  }

  /** Starts over, and numbers the lines from 0. */
  replace(lines: readonly string[]): void {
    this.#lines = lines.slice();
    this.#base = this.#oldest = 0;
    this.#ansi = new Ansi();
    this.#decoder = undefined;
    this.#hasReturn = false;
    this.#writer = this.#saved = null;
    this.#openLine(lines.length);
    this.#count();
  }

  write(chunk: string | Uint8Array): void {
    for (let at = 0; at < chunk.length; at += PIECE) {
      const piece = typeof chunk === "string"
        ? unshared(chunk.slice(at, at + PIECE))
        : (this.#decoder ??= new TextDecoder()).decode(chunk.subarray(at, at + PIECE), {
          stream: true,
        });
      this.#writePiece(this.#hasReturn ? `\r${piece}` : piece);
      this.#count();
    }
  }

  #writePiece(text: string): void {
    for (let start = 0; start <= text.length;) {
      const newline = text.indexOf("\n", start);
      const end = newline < 0 ? text.length : newline;
      this.#hasReturn = end > start && text[end - 1] === "\r";
      this.#add(text.slice(start, end - Number(this.#hasReturn)));
      if (newline >= 0) this.#nextLine();
      start = end + 1;
    }
  }

  /** Adds text with no newline to the open line. */
  #add(text: string): void {
    const isShort = this.mode !== "rewrite" && this.#open.source.length + text.length <= LONG_LINE;
    if (!this.#open.styled && isShort) return this.#addToSource(text);
    while (text !== "") {
      const { source, styled } = this.#open;
      let room = LONGEST_LINE - (this.mode === "plain" ? source.length : styled?.text.length ?? 0);
      if (pointAt(text, room - 1) > 0xffff) room--;
      if (room <= 0) this.#nextLine();
      else {
        this.#readAsItComes(text.slice(0, room));
        text = text.slice(room);
      }
    }
  }

  /** The engine keeps each part of a joined string in a node of its own, so many small parts are merged. */
  #addToSource(text: string): void {
    const open = this.#open;
    open.source += text;
    if (++this.#parts < 2 + open.source.length / LEAST_PART) return;
    open.source = unshared(open.source);
    this.#parts = 0;
  }

  #readAsItComes(text: string): void {
    const open = this.#open;
    if (this.mode === "plain") {
      addSpelled(open.styled ??= this.read(this.#cursor), text);
      return this.#addToSource(text);
    }
    if (!this.#writer) {
      this.#writer = new LineWriter(open.styled ??= new StyledLine(this.metrics), this.#ansi);
      if (this.mode === "rewrite") this.#writer.onLeave = (kind) => this.#leaveLine(kind);
      [text, open.source] = [open.source + text, ""];
    }
    this.#writer.write(text);
  }

  #nextLine(): void {
    this.#writer?.finish();
    this.#writer = null;
    const { source, start, styled } = this.#open;
    if (!styled && this.mode !== "plain") this.#ansi.readAll(source);
    if (!styled && start === PLAIN) this.#lines[this.#cursor - this.#base] = source;
    this.#openLine(this.#cursor + 1);
  }

  /** Puts the cursor at the start of a line, which is new if it is past the last. */
  #openLine(number: number): void {
    const index = number - this.#base;
    const styled = index < this.#lines.length ? this.read(number) : null;
    styled?.moveTo(0);
    this.#cursor = number;
    this.#parts = 0;
    this.#open = this.#lines[index] = { source: "", start: this.#ansi.rendition, styled };
  }

  /** Obeys a sequence that reaches beyond the line. */
  #leaveLine(kind: Ansi["kind"]): void {
    const [writer, { rows }] = [this.#writer!, this.#ansi];
    const last = this.#base + this.#lines.length - 1;
    const moveTo = (number: number, x: number): void => {
      while (this.#base + this.#lines.length < number) this.#lines.push("");
      this.#openLine(Math.max(number, this.firstWritable));
      (writer.line = this.#open.styled ??= new StyledLine(this.metrics)).moveTo(x);
    };
    if (kind === "reset") this.#ansi.rendition = PLAIN;
    if (kind === "clear" || kind === "reset") {
      [this.#lines, this.#base, this.#oldest] = [[], last + 1, last + 1];
      this.clearings++;
      moveTo(last + 1, 0);
    } else if (kind === "rows") {
      // A move that no screen has room for, as by 999 rows, means its last row.
      const target = rows.count < REWRITABLE_LINES ? this.#cursor + rows.count : last;
      moveTo(target, rows.returns ? 0 : writer.x);
    } else if (kind === "save") {
      this.#saved = { line: this.#cursor, x: writer.x, rendition: this.#ansi.rendition };
    } else if (kind === "restore" && this.#saved) {
      this.#ansi.rendition = this.#saved.rendition;
      moveTo(this.#saved.line, this.#saved.x);
    } else if (kind === "erase below") {
      writer.erase(writer.x, Infinity);
      this.#lines.fill("", this.#cursor + 1 - this.#base);
    }
  }

  /** Whether a line at or below the cursor counts. One that is only being cleared for new text does. */
  #isShown(number: number): boolean {
    if (this.mode === "plain") return this.#open.source !== "" || this.#hasReturn;
    if (this.storedAt(number) === "") return false;
    const line = this.read(number);
    return this.mode === "rewrite" ? !line.isBlank : line.wasUsed;
  }

  /** Finds the lines that are shown, and drops those that never will be again. */
  #count(): void {
    const total = this.#base + this.#lines.length;
    for (this.end = total; this.end > this.#cursor && !this.#isShown(this.end - 1);) this.end--;
    this.first = Math.max(this.end - this.#maxLines, this.#oldest);
    const reach = this.mode === "rewrite" ? total - REWRITABLE_LINES : total;
    this.#oldest = Math.max(Math.min(this.first, reach), this.#oldest);
    const dropped = this.#oldest - this.#base;
    // The array is copied only once half of it is unused, so a line costs the same at any length.
    if (2 * dropped <= this.#lines.length) return;
    this.#lines = this.#lines.slice(dropped);
    this.#base = this.#oldest;
  }
}
