// Turns another program's output into what it leaves on a line of any length, with no cursor moves.
// Measuring, cutting and wrapping work on that, so that they agree with drawing.
import { Ansi, startsSequence } from "./ansi.ts";
import { resolveOverstrike } from "./overstrike.ts";
import { isControl } from "./unicode.ts";
import { type Metrics, Walker } from "./walker.ts";

/** A return that ends no line, a backspace, or a sequence that moves or erases within the line. */
// deno-lint-ignore no-control-regex
const MOVE = /\r(?!\n)|[\b]|(?:\x1b\[|\x9b)[\d:;]*[CDGK`a]/;
/** A move goes no further than the text or this column, since programs use 9999 for the edge. */
const FURTHEST_MOVE = 1024;

/** The sequences that start and end a rendition. */
interface Look {
  opening: string;
  closing: string;
}

const PLAIN: Look = { opening: "", closing: "" };

/** One line of a terminal, with no right edge. */
class Line {
  x = 0;
  /** The text of each cell. The further cells of a wide character have "". */
  readonly #texts: string[] = [];
  readonly #looks: Look[] = [];

  get length(): number {
    return this.#texts.length;
  }

  /** Blanks the character that a write starting or ending at a column would cut in two. */
  #cut(x: number): void {
    const texts = this.#texts;
    if (texts[x] !== "") return;
    let from = x;
    while (texts[from] === "") from--;
    do texts[from++] = " "; while (texts[from] === "");
  }

  put(chars: string, width: number, look: Look): void {
    const texts = this.#texts;
    if (width === 0) {
      let x = this.x - 1;
      while (texts[x] === "") x--;
      if (x >= 0 && x < texts.length) texts[x] += chars;
      return;
    }
    while (texts.length < this.x) this.#looks[texts.push(" ") - 1] = PLAIN;
    this.#cut(this.x);
    this.#cut(this.x + width);
    for (let i = 0; i < width; i++) {
      texts[this.x] = i === 0 ? chars : "";
      this.#looks[this.x++] = look;
    }
  }

  /** @param extent As in `CSI K`. */
  erase(extent: number): void {
    const [from, to] = [extent === 0 ? this.x : 0, extent === 1 ? this.x + 1 : Infinity];
    this.#cut(from);
    if (to >= this.length) this.#texts.length = Math.min(from, this.length);
    else {
      this.#cut(to);
      this.#texts.fill(" ", from, to);
      this.#looks.fill(PLAIN, from, to);
    }
  }

  /** Its text, between the renditions that are in force before it and after it. */
  toText(before: Look, after: Look): string {
    const parts: string[] = [];
    let look = before;
    const change = (next: Look): void => {
      if (next.opening !== look.opening) parts.push(look.closing, next.opening);
      look = next;
    };
    this.#texts.forEach((text, x) => {
      change(this.#looks[x]);
      parts.push(text);
    });
    change(after);
    return parts.join("");
  }
}

function lookOf({ opening, closing }: Ansi): Look {
  return { opening, closing };
}

function resolveLine(text: string, metrics: Metrics, ansi: Ansi): string {
  const walker = new Walker(text, metrics, ansi);
  const line = new Line();
  const before = lookOf(ansi);
  let look = before;
  while (walker.end < text.length) {
    const [start, unit] = [walker.end, text.charCodeAt(walker.end)];
    walker.column = line.x;
    walker.step();
    if (!isControl(unit)) line.put(text.slice(start, walker.end), walker.column - line.x, look);
    else if (text[start] === "\r") line.x = 0;
    else if (text[start] === "\b") line.x = Math.max(line.x - 1, 0);
    else if (!startsSequence(unit)) line.x = walker.column;
    else if (ansi.kind === "erase") line.erase(ansi.extent);
    else if (ansi.kind === "move") {
      line.x = ansi.moveFrom(line.x, Math.max(line.length, FURTHEST_MOVE));
    } else if (ansi.kind !== "other") look = lookOf(ansi);
  }
  return line.toText(before, look);
}

/** The text with its overstrike, returns, backspaces, moves and erasures carried out. */
export function resolveMoves(text: string, metrics: Metrics): string {
  if (!MOVE.test(text)) return text;
  const ansi = new Ansi();
  return resolveOverstrike(text).split(/\r?\n/).map((line) => {
    if (MOVE.test(line)) return resolveLine(line, metrics, ansi);
    ansi.readAll(line);
    return line;
  }).join("\n");
}
