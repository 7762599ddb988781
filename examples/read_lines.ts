// Reads the lines of a text, in any encoding and with any line ends, for the pager and the picker.
import { Buffer } from "node:buffer";

const LINE_END = /\r\n|\r|\n/;
/** So many bytes hold any byte-order mark, and show the pattern of UTF-16. */
const HEAD_SIZE = 8;

/** The chunks of a source. The first has a whole head or a whole line, unless the source ends. */
async function* withWholeHead(source: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let head: Buffer | null = Buffer.alloc(0);
  for await (const chunk of source) {
    if (head === null) {
      yield chunk;
      continue;
    }
    head = Buffer.concat([head, chunk]);
    const hasPlainLine = head.includes("\n") && !head.includes(0);
    if (head.length < HEAD_SIZE && !hasPlainLine) continue;
    yield head;
    head = null;
  }
  if (head) yield head;
}

/** What the byte-order mark says, or else the flag, or else UTF-8. */
function encodingOf(head: Uint8Array, given: string | undefined): string {
  const start = String.fromCharCode(...head.subarray(0, HEAD_SIZE));
  if (start.startsWith("\xff\xfe\0\0") || start.startsWith("\0\0\xfe\xff")) {
    throw new Error("it is UTF-32, which cannot be shown; save it as UTF-8");
  }
  if (start.startsWith("\xef\xbb\xbf")) return "utf-8";
  if (start.startsWith("\xff\xfe")) return "utf-16le";
  if (start.startsWith("\xfe\xff")) return "utf-16be";
  if (given) return given;
  const advice = "it looks like UTF-16 with no byte-order mark; try --encoding";
  if (/^([^\0]\0){4}/.test(start)) throw new Error(`${advice} utf-16le`);
  if (/^(\0[^\0]){4}/.test(start)) throw new Error(`${advice} utf-16be`);
  return "utf-8";
}

/** Turns chunks of bytes into lines. A chunk may end within a character, or between CR and LF. */
class LineDecoder {
  /** The strict decoder finds that the text is wrong, and the lenient one where. */
  readonly #strict: TextDecoder;
  readonly #lenient: TextDecoder;
  #count = 0;
  #unfinished = "";
  #endsInReturn = false;

  constructor(encoding: string) {
    this.#strict = new TextDecoder(encoding, { fatal: true });
    this.#lenient = new TextDecoder(encoding);
  }

  /** The lines that a chunk finishes. Pass none at the end of the text. */
  decode(chunk?: Uint8Array): string[] {
    const stream = chunk !== undefined;
    const text = this.#lenient.decode(chunk, { stream });
    const start = this.#endsInReturn && text.startsWith("\n") ? 1 : 0;
    const lines = text.slice(start).split(LINE_END);
    try {
      this.#strict.decode(chunk, { stream });
    } catch {
      const number = this.#count + 1 + lines.findIndex((line) => line.includes("\ufffd"));
      throw new Error(
        `line ${number} is not valid ${this.#strict.encoding.toUpperCase()}; ` +
          "name its encoding with --encoding, such as --encoding windows-1252",
      );
    }
    if (text !== "") this.#endsInReturn = text.endsWith("\r");
    lines[0] = this.#unfinished + lines[0];
    if (stream || lines.at(-1) === "") this.#unfinished = lines.pop()!;
    this.#count += lines.length;
    return lines;
  }
}

/** Gives the lines in batches, as they arrive. An error names what is wrong with the text. */
export async function* readLines(
  source: AsyncIterable<Uint8Array>,
  encoding?: string,
): AsyncGenerator<string[]> {
  let decoder: LineDecoder | undefined;
  for await (const chunk of withWholeHead(source)) {
    decoder ??= new LineDecoder(encodingOf(chunk, encoding));
    yield decoder.decode(chunk);
  }
  if (decoder) yield decoder.decode();
}
