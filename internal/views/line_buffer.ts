// The lines of a text view, as they were given. Each has a number that stays when old ones are dropped.
import { Ansi } from "../text/ansi.ts";
import { resolveMoves } from "../text/resolve.ts";
import type { Metrics } from "../text/walker.ts";

/** An unfinished line is not shortened before it has this many code units. */
const LONG_LINE = 4096;

export class LineBuffer {
  /** The number of the first line that is kept. */
  first = 0;
  readonly #maxLines: number;
  /** With sequences, the rendition at the start of the unfinished line. */
  #ansi: Ansi | null;
  /** The finished lines, from number `#base` on. Each opens the rendition that it starts in. */
  #lines: string[] = [];
  #base = 0;
  #unfinished = "";
  #shortenAt = LONG_LINE;
  #decoder: TextDecoder | undefined;

  constructor(hasSequences: boolean, maxLines: number) {
    this.#ansi = hasSequences ? new Ansi() : null;
    this.#maxLines = maxLines;
  }

  /** One more than the number of the last line. */
  get end(): number {
    return this.#base + this.#lines.length + Number(this.#unfinished !== "");
  }

  /** The number that the next chunk may change, by adding to that line. */
  get open(): number {
    return this.#base + this.#lines.length;
  }

  get(number: number): string {
    // A return at the end may be the start of a line end.
    return this.#lines[number - this.#base] ?? this.#finished(this.#unfinished);
  }

  #finished(line: string): string {
    return (this.#ansi?.opening ?? "") + (line.endsWith("\r") ? line.slice(0, -1) : line);
  }

  write(chunk: string | Uint8Array, metrics: Metrics): void {
    const text = typeof chunk === "string"
      ? chunk
      : (this.#decoder ??= new TextDecoder()).decode(chunk, { stream: true });
    let start = 0;
    for (let end; (end = text.indexOf("\n", start)) >= 0; start = end + 1) {
      const line = this.#unfinished + text.slice(start, end);
      this.#lines.push(this.#finished(line));
      this.#ansi?.readAll(line);
      this.#unfinished = "";
      this.#shortenAt = LONG_LINE;
    }
    this.#unfinished += text.slice(start);
    if (this.#ansi && this.#unfinished.length > this.#shortenAt) this.#shorten(this.#ansi, metrics);
    this.#dropOldLines();
  }

  /** A progress line is written over for ever. This drops all that can no longer be seen of it. */
  #shorten(ansi: Ansi, metrics: Metrics): void {
    const line = this.#unfinished;
    const last = line.lastIndexOf("\r");
    if (last > 0) {
      this.#unfinished = resolveMoves(ansi.opening + line.slice(0, last), metrics) +
        line.slice(last);
    }
    this.#shortenAt = LONG_LINE + 2 * this.#unfinished.length;
  }

  /** Starts over, and numbers the lines from 0. */
  replace(lines: readonly string[]): void {
    this.#lines = lines.slice();
    this.first = this.#base = 0;
    this.#unfinished = "";
    this.#ansi &&= new Ansi();
    this.#decoder = undefined;
    this.#dropOldLines();
  }

  #dropOldLines(): void {
    this.first = Math.max(this.end - this.#maxLines, this.first);
    const dropped = this.first - this.#base;
    // The array is copied only once half of it is unused, so a line costs the same at any length.
    if (2 * dropped <= this.#lines.length) return;
    this.#lines = this.#lines.slice(dropped);
    this.#base = this.first;
  }
}
