// Writes another program's output onto a styled line, whole or in chunks that may end anywhere.
import { Ansi, startsSequence } from "./ansi.ts";
import { interpret, type OutputLine } from "./interpret.ts";
import { unshared } from "./strings.ts";
import type { StyledLine } from "./styled_line.ts";
import { isControl, pointAt } from "./unicode.ts";
import { clusterBefore } from "./walker.ts";

/** A move goes no further than the text or this column, since programs use 9999 for the edge. */
const FURTHEST_MOVE = 1024;
/** The most code units at the end of a chunk that are written again with the next one. */
const LONGEST_TAIL = 128;
/** An unfinished sequence is cut to this length, at which none means anything any more. */
const LONGEST_SEQUENCE = 4096;

/**
 * Where the end of a chunk starts that the next chunk may give another meaning: an unfinished sequence,
 * or the last cluster with those that it is struck over.
 */
function tailOf(chunk: string): number {
  // A digit continues every sequence that is not finished.
  const [padded, reader] = [`${chunk}0`, new Ansi()];
  let textStart = 0;
  for (let at = 0; at < chunk.length; at = Math.max(at + 1, textStart)) {
    const unit = chunk.charCodeAt(at);
    if (!isControl(unit) || chunk[at] === "\b") continue;
    if (!startsSequence(unit)) textStart = at + 1;
    else if ((textStart = reader.read(padded, at)) > chunk.length) return at;
    // An Esc at the very end may begin the terminator of a string.
    else if (reader.kind === "other" && chunk.slice(textStart) === "\x1b") return at;
  }
  let start = chunk.length;
  do {
    while (start > textStart && chunk[start - 1] === "\b") start--;
    start = Math.max(clusterBefore(chunk, start), textStart);
  } while (
    start > textStart && chunk[start - 1] === "\b" && 2 * (chunk.length - start) < LONGEST_TAIL
  );
  if (chunk.length - start <= LONGEST_TAIL) return start;
  return chunk.length - (pointAt(chunk, chunk.length - 2) > 0xffff ? 2 : 1);
}

/** The text that it is given has no newline. */
export class LineWriter implements OutputLine {
  readonly cols = Infinity;
  /** A sequence that leaves the line may replace it. */
  line: StyledLine;
  /** Gets each sequence that reaches beyond the line. */
  onLeave: (kind: Ansi["kind"]) => void = () => {};
  readonly #ansi: Ansi;
  /** Whether a move to the screen's first row has come, and no text since. */
  #isHome = false;
  #tail = "";
  #undoTail: (() => void) | null = null;

  constructor(line: StyledLine, ansi: Ansi) {
    this.line = line;
    this.#ansi = ansi;
  }

  /** Writes a chunk. Its tail is shown too, but is undone and read again with the next chunk. */
  write(chunk: string): void {
    const text = this.#takeTail() + chunk;
    const start = tailOf(text);
    interpret(text.slice(0, start), this.#ansi, this);
    const tail = text.slice(start);
    this.#tail = unshared(
      tail.length > LONGEST_SEQUENCE ? tail.slice(0, LONGEST_SEQUENCE) + tail.at(-1) : tail,
    );
    if (startsSequence(tail.charCodeAt(0))) return;
    this.#undoTail = this.line.attempt(() => interpret(tail, this.#ansi, this));
  }

  /** Writes the line's last chunk. */
  finish(chunk: string = ""): void {
    interpret(this.#takeTail() + chunk, this.#ansi, this);
  }

  #takeTail(): string {
    const tail = this.#tail;
    this.#undoTail?.();
    [this.#tail, this.#undoTail] = ["", null];
    return tail;
  }

  get x(): number {
    return this.line.x;
  }

  get lastColumn(): number {
    return Math.max(this.line.text.width, FURTHEST_MOVE);
  }

  add(text: string, start: number, limit: number): number {
    let end = start + 1;
    while (end < limit && !isControl(text.charCodeAt(end))) end++;
    this.#isHome = false;
    this.line.put(text.slice(start, end), this.#ansi.rendition);
    return end;
  }

  moveTo(x: number): void {
    this.line.moveTo(x);
  }

  tab(): void {
    this.line.tab();
  }

  newline(): boolean {
    return true;
  }

  erase(from: number, to: number): void {
    this.line.erase(from, to, this.#ansi.erased);
  }

  followRendition(): void {}

  obeyOther(): void {
    const { kind } = this.#ansi;
    // Programs also clear the screen by erasing below its first row.
    this.onLeave(kind === "erase below" && this.#isHome ? "clear" : kind);
    if (kind !== "other") this.#isHome = kind === "home";
  }
}
