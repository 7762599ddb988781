// Turns the terminal's bytes into keys, mouse reports, pastes and answers. It does no I/O and has
// no clock.
import { type Answer, decodeAnswer } from "./answers.ts";
import { codeOf } from "./key_codes.ts";
import { decodeSequence, keyToken, type Token } from "./key_sequences.ts";
import { KEY_BACKSPACE, KEY_BTAB } from "../../keys.ts";

/** A sequence longer than this is dropped, and the rest of it skipped as it comes. */
export const LONGEST_SEQUENCE = 256;
/** A paste longer than this comes in several pieces. */
const LONGEST_PASTE = 64 << 20;

const BELL = 0x07;
const ESCAPE = 0x1b;
const DELETE = 0x7f;
const PASTE_START = "[200~";
/** `ESC [201~`. */
const PASTE_END = [ESCAPE, 0x5b, 0x32, 0x30, 0x31, 0x7e];
/** After ESC, these start OSC, DCS, SOS, PM and APC strings. */
const STRING_STARTS = "]PX^_";
/** How the strings start that terminals answer with. Any other must also be properly ended. */
const REPLY = /^(\]\d+;|P([>!][|~]|[01][$+]r)|_G[a-zA-Z]=)/;

/** A step needs more bytes. */
const INCOMPLETE = undefined;
/** A step took bytes that mean nothing. */
const NOTHING = null;
type Step = Token | Answer | typeof INCOMPLETE | typeof NOTHING;

let decoder: TextDecoder | undefined;

function decode(bytes: Uint8Array): string {
  return (decoder ??= new TextDecoder("utf-8", { ignoreBOM: true })).decode(bytes);
}

/** With extended keys, tmux 3.5 sends a pasted control, such as a line feed, as its key with Ctrl. */
function restoreControls(text: string): string {
  if (!text.includes("\x1b[")) return text;
  // deno-lint-ignore no-control-regex
  return text.replace(/\x1b\[(?:27;5;(\d+)~|(\d+);5u)/g, (whole, xterms, kittys) => {
    const point = Number(xterms ?? kittys);
    return point >= 0x61 && point <= 0x7a ? String.fromCharCode(point & 0x1f) : whole;
  });
}

function isParameter(byte: number): boolean {
  return byte >= 0x20 && byte < 0x40;
}

function isFinal(byte: number): boolean {
  return byte >= 0x40 && byte < DELETE;
}

export class Parser {
  /** The program's own sequences, each byte as one character. A code of 0 undoes the usual meaning. */
  readonly definitions: Map<string, number> = new Map();
  /** The codes whose usual sequences are removed, and those whose every sequence is off. */
  readonly removed: Set<number> = new Set();
  readonly disabled: Set<number> = new Set();
  /** Once the terminal has been asked something: whether bytes that read as an answer are one. */
  isAnswer: ((answer: Answer) => boolean) | null = null;
  /** Whether the terminal has been asked for kitty's protocol. */
  isExtended = false;
  #bytes = new Uint8Array(256);
  #start = 0;
  #end = 0;
  #state: "ground" | "long sequence" | "string" | "paste" = "ground";
  /** How many bytes of the paste are known not to start its end. */
  #searched = 0;
  readonly #isUtf8: boolean;
  readonly #escapesBackTab: boolean;

  /** @param isUtf8 Otherwise each byte is a character. */
  constructor(isUtf8: boolean, escapesBackTab: boolean = false) {
    this.#isUtf8 = isUtf8;
    this.#escapesBackTab = escapesBackTab;
  }

  /** What it is in the middle of, once {@linkcode next} has returned null. */
  get unfinished(): "nothing" | "escape" | "sequence" | "character" | "paste" {
    if (this.#state !== "ground") return this.#state === "paste" ? "paste" : "sequence";
    if (this.#start === this.#end) return "nothing";
    if (this.#bytes[this.#start] !== ESCAPE) return this.#mayBeDefined() ? "sequence" : "character";
    return this.#bytes[this.#end - 1] === ESCAPE ? "escape" : "sequence";
  }

  /** Whether it is in the middle of what may be an answer, and is too long for a key with Alt. */
  get isInAnswer(): boolean {
    return this.isAnswer !== null && this.#end - this.#start > 2 &&
      this.#bytes[this.#start] === ESCAPE &&
      decodeAnswer(this.#textAt(this.#start + 1, LONGEST_SEQUENCE)) === INCOMPLETE;
  }

  /** Whether its next bytes are an answer, or may become one. */
  get mayBeAnswer(): boolean {
    return this.#answerAt(this.#start) !== null;
  }

  /** Whether it is inside something longer than any key. */
  get expectsMany(): boolean {
    return this.#state !== "ground";
  }

  push(bytes: Uint8Array): void {
    if (this.#end + bytes.length > this.#bytes.length) {
      const kept = this.#bytes.subarray(this.#start, this.#end);
      this.#bytes = new Uint8Array(2 * (kept.length + bytes.length) + 256);
      this.#bytes.set(kept);
      [this.#start, this.#end] = [0, kept.length];
    }
    this.#bytes.set(bytes, this.#end);
    this.#end += bytes.length;
  }

  /** Takes over the bytes that another parser has not used, which come before its own. */
  inherit(other: Parser): void {
    const own = this.#bytes.slice(this.#start, this.#end);
    this.clear();
    this.push(other.#bytes.subarray(other.#start, other.#end));
    this.push(own);
    [this.#state, this.#searched] = [other.#state, other.#searched];
    other.clear();
  }

  /** Cuts the first answer out from among the keys, which stay as they are. */
  takeAnswer(): Answer | null {
    const bytes = this.#bytes.subarray(0, this.#end);
    let isInPaste = this.#state === "paste";
    for (let at = this.#start; (at = bytes.indexOf(ESCAPE, at)) >= 0; at++) {
      if (this.#textAt(at + 1, PASTE_START.length) === PASTE_START) isInPaste = true;
      if (PASTE_END.every((byte, i) => bytes[at + i] === byte)) isInPaste = false;
      const found = !isInPaste && this.#answerAt(at);
      if (!found) continue;
      bytes.copyWithin(at, at + 1 + found[1]);
      this.#end -= 1 + found[1];
      return found[0];
    }
    return null;
  }

  #answerAt(at: number): ReturnType<typeof decodeAnswer> {
    const found = this.isAnswer && decodeAnswer(this.#textAt(at + 1, LONGEST_SEQUENCE));
    return found && (this.isAnswer!(found[0]) ? found : null);
  }

  clear(): void {
    this.#start = this.#end;
    this.#state = "ground";
  }

  /**
   * The next token, or null if that takes more bytes.
   *
   * @param decodesKeys Otherwise a sequence comes as the characters it is made of.
   * @param isLast No more bytes will follow soon, so whatever is unfinished ends here.
   */
  next(decodesKeys: boolean, isLast: boolean = false): Token | Answer | null {
    for (;;) {
      const step = this.#step(decodesKeys, isLast);
      if (step === INCOMPLETE) return null;
      if (step !== NOTHING) return step;
    }
  }

  #step(decodesKeys: boolean, isLast: boolean): Step {
    if (this.#state === "paste") return this.#paste(isLast);
    if (this.#state !== "ground") return this.#skip(isLast);
    if (this.#start === this.#end) return INCOMPLETE;
    const found = this.#bytes[this.#start] === ESCAPE ? this.#answerAt(this.#start) : null;
    if (found) return this.#take(this.#start + 1 + found[1], found[0]);
    if (found === INCOMPLETE && !isLast) return INCOMPLETE;
    return decodesKeys
      ? this.#definedKey(this.#start, isLast)
      : this.#character(this.#start, isLast);
  }

  /** Whether more bytes could complete one of the program's own sequences. */
  #mayBeDefined(): boolean {
    for (const bytes of this.definitions.keys()) {
      const isLonger = this.#end - this.#start < bytes.length;
      if (isLonger && bytes.startsWith(this.#textAt(this.#start, bytes.length))) return true;
    }
    return false;
  }

  /** A key by the program's own definitions, or else by the usual ones that it has left on. */
  #definedKey(at: number, isLast: boolean): Step {
    if (!isLast && this.#mayBeDefined()) return INCOMPLETE;
    const [bytes, code] = [...this.definitions]
      .filter(([bytes]) => this.#textAt(at, bytes.length) === bytes)
      .reduce((a, b) => a[0].length > b[0].length ? a : b, ["", 0]);
    if (bytes) {
      const isOn = code > 0 && !this.disabled.has(code);
      return isOn ? this.#take(at + bytes.length, keyToken(code)) : this.#character(at, isLast);
    }
    const step = this.#key(at, isLast);
    const usual = step?.type === "key" && typeof step.key === "number"
      ? codeOf(step.key, step.modifiers)
      : 0;
    return this.removed.has(usual) || this.disabled.has(usual) ? this.#character(at, isLast) : step;
  }

  /** Up to `length` of the bytes from `at` on, each as one character. */
  #textAt(at: number, length: number): string {
    return String.fromCharCode(...this.#bytes.subarray(at, Math.min(at + length, this.#end)));
  }

  #key(at: number, isLast: boolean): Step {
    if (this.#bytes[at] === DELETE) return this.#take(at + 1, keyToken(KEY_BACKSPACE));
    if (this.#bytes[at] !== ESCAPE) return this.#character(at, isLast);
    if (at + 1 === this.#end) return isLast ? this.#character(this.#start, true) : INCOMPLETE;

    const second = String.fromCharCode(this.#bytes[at + 1]);
    const isSequence = second === "[" || second === "O";
    const isString = STRING_STARTS.includes(second);
    const isAfterEscape = at > this.#start;
    if ((isSequence || isString) && at + 2 === this.#end && !isLast) return INCOMPLETE;
    const third = at + 2 < this.#end ? this.#bytes[at + 2] : 0;
    if (isSequence && (isParameter(third) || isFinal(third))) return this.#sequence(at, isLast);
    if (isAfterEscape) return this.#character(this.#start, true);
    if (second === "\t" && this.#escapesBackTab) return this.#take(at + 2, keyToken(KEY_BTAB));
    if (isString && third >= 0x20) {
      // Typed keys can start in the same way, as they do in vi after an Esc.
      const text = this.#textAt(at + 1, LONGEST_SEQUENCE);
      const rest = text.replace(/^[ -\xff]*/, "");
      const isEnded = rest.startsWith("\x1b\\") || (second === "]" && rest.startsWith("\x07"));
      if (isEnded || REPLY.test(text)) {
        this.#state = "string";
        return this.#take(at + 2, NOTHING);
      }
      if (!isLast && text.length < LONGEST_SEQUENCE && "\x1b".startsWith(rest)) return INCOMPLETE;
    }
    return this.#escaped(at + 1, isLast);
  }

  /** What follows an Esc: a key with Alt, or, if it is no key, something after a plain Esc. */
  #escaped(at: number, isLast: boolean): Step {
    const start = this.#start;
    const step = this.#key(at, isLast);
    if (step === INCOMPLETE || this.#start === start + 1) return step;
    if (step?.type === "key") return { ...step, isEscaped: true };
    this.#state = "ground";
    return this.#character(start, true);
  }

  #sequence(at: number, isLast: boolean): Step {
    const bytes = this.#bytes;
    const limit = Math.min(this.#end, at + LONGEST_SEQUENCE);
    const head = String.fromCharCode(bytes[at + 1], bytes[at + 2]);
    // `last` becomes the index of the final byte.
    let last = at + 2;
    if (head === "[M") last += 3;
    else if (head === "[[") last += 1;
    else while (last < limit && isParameter(bytes[last]) && !this.#isRxvtEnding(at, last)) last++;

    if (last === at + LONGEST_SEQUENCE) {
      this.#state = "long sequence";
      return this.#take(last, NOTHING);
    }
    if (last >= this.#end) return isLast ? this.#take(this.#end, NOTHING) : INCOMPLETE;
    // Any other byte breaks the sequence off, and counts for itself.
    if (head !== "[M" && !isFinal(bytes[last]) && !isParameter(bytes[last])) {
      return this.#take(last, NOTHING);
    }
    const sequence = String.fromCharCode(...bytes.subarray(at + 1, last + 1));
    if (sequence === PASTE_START) {
      this.#state = "paste";
      this.#searched = 0;
    }
    return this.#take(last + 1, decodeSequence(sequence, this.isExtended));
  }

  /** rxvt ends `ESC [ 3` with a `$`, which anywhere else is not an ending. */
  #isRxvtEnding(at: number, index: number): boolean {
    return this.#bytes[index] === 0x24 &&
      /^\[\d+$/.test(String.fromCharCode(...this.#bytes.subarray(at + 1, index)));
  }

  #character(at: number, isLast: boolean): Step {
    const bytes = this.#bytes;
    const lead = bytes[at];
    if (lead < 0x80 || !this.#isUtf8) {
      return this.#take(at + 1, keyToken(String.fromCharCode(lead)));
    }
    const length = lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    let end = at + 1;
    while (end < Math.min(at + length, this.#end) && (bytes[end] & 0xc0) === 0x80) end++;
    if (end < at + length && end === this.#end && !isLast) return INCOMPLETE;
    const [character] = decode(bytes.subarray(at, end));
    return this.#take(end, keyToken(character));
  }

  /** Discards the rest of a string or of a sequence that is too long. */
  #skip(isLast: boolean): Step {
    const bytes = this.#bytes;
    const isString = this.#state === "string";
    let at = this.#start;
    while (at < this.#end && (isString ? bytes[at] >= 0x20 : isParameter(bytes[at]))) at++;
    this.#start = at;
    const needsMore = at === this.#end ||
      (isString && bytes[at] === ESCAPE && at + 1 === this.#end);
    if (needsMore && !isLast) return INCOMPLETE;
    this.#state = "ground";
    if (needsMore) return NOTHING;
    if (isString ? bytes[at] === BELL : isFinal(bytes[at])) this.#start++;
    else if (isString && bytes[at] === ESCAPE && bytes[at + 1] === 0x5c) this.#start += 2;
    return NOTHING;
  }

  #paste(isLast: boolean): Step {
    const bytes = this.#bytes.subarray(this.#start, this.#end);
    const finish = (length: number, skipped: number): Step => {
      const text = restoreControls(decode(bytes.subarray(0, length)));
      const end = this.#start + length + skipped;
      if (2 * length < bytes.length) return this.#take(end, { type: "paste", text });
      // The room that it needed is given back.
      this.#bytes = this.#bytes.slice(end, this.#end);
      this.#end = this.#bytes.length;
      return this.#take(0, { type: "paste", text });
    };
    let at = bytes.indexOf(ESCAPE, this.#searched);
    while (at >= 0 && !PASTE_END.every((byte, i) => bytes[at + i] === byte)) {
      at = bytes.indexOf(ESCAPE, at + 1);
    }
    if (at >= 0 || isLast) {
      this.#state = "ground";
      return at >= 0 ? finish(at, PASTE_END.length) : finish(bytes.length, 0);
    }
    let length = this.#searched = Math.max(bytes.length - PASTE_END.length, 0);
    if (length < LONGEST_PASTE) return INCOMPLETE;
    while (length > LONGEST_PASTE - 4 && (bytes[length] & 0xc0) === 0x80) length--;
    this.#searched = 0;
    return finish(length, 0);
  }

  #take(end: number, step: Step): Step {
    this.#start = end;
    return step;
  }
}
