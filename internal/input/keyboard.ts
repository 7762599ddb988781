// Reads a device through the parser, with the waits that tell Esc from the start of a sequence.
import { ANSWER_TIME, type Input, POLL_INTERVAL } from "../io/device.ts";
import type { Token } from "./key_sequences.ts";
import type { Parser } from "./parser.ts";
import { type Question, Questions } from "./questions.ts";

/** A paste whose end has not come after this many milliseconds of silence is taken as it is. */
const PASTE_DELAY = 2000;

/** Shared by all screens, because programs set it before they open one. */
export const escapeDelay = { milliseconds: 50 };

/** Bytes pass through it on their way to a parser, so one serves all screens. */
let buffer: Uint8Array | undefined;

export class Keyboard {
  /** Characters and codes to deliver before any input, the next one last. */
  readonly pushedBack: (string | number)[] = [];
  readonly parser: Parser;
  readonly questions: Questions = new Questions();
  /** Whether the last read met the end of the input. */
  isAtEnd = false;
  keepsEighthBit = true;
  readonly #input: Input;
  /** When the wait for the next byte began, or null if it has not. */
  #waitingSince: number | null = null;

  constructor(input: Input, parser: Parser) {
    this.#input = input;
    this.parser = parser;
  }

  /** How many more milliseconds unfinished input may wait for its next byte. */
  get patience(): number {
    const { unfinished } = this.parser;
    if (unfinished === "nothing" || unfinished === "character") return Infinity;
    if (this.#input.hasWholeKeys) return 0;
    if (unfinished !== "escape" && this.#input.waits === "untimed") return Infinity;
    const delay = unfinished === "paste" ? PASTE_DELAY : escapeDelay.milliseconds;
    // An answer may come in pieces that lie further apart than those of a key.
    const least = this.parser.isInAnswer ? ANSWER_TIME : this.questions.patience;
    const now = performance.now();
    return Math.max((this.#waitingSince ??= now) + Math.max(delay, least) - now, 0);
  }

  /** For an Esc that waits for an open question's answer: when it would have become a key. */
  get #escapeEnds(): number {
    const isHeld = this.parser.unfinished === "escape" && this.questions.patience > 0;
    return isHeld ? (this.#waitingSince ?? Infinity) + escapeDelay.milliseconds : Infinity;
  }

  /** Call this after other work, during which input may have come that a stream has not delivered yet. */
  restartWait(): void {
    this.#waitingSince = null;
  }

  /** Resolves, at the latest, when there is input or unfinished input has waited for long enough. */
  async whenReadable(): Promise<void> {
    const { patience } = this;
    const due = performance.now() + patience;
    await this.#input.whenReadable(patience);
    // A timer that is late was held up by other work, and the input may be queued behind it.
    if (performance.now() > due + POLL_INTERVAL) await this.#input.whenReadable(POLL_INTERVAL);
  }

  /** Call this before the question is sent. */
  expect(question: Question): void {
    this.watchForAnswers();
    this.questions.add(question);
  }

  watchForAnswers(): void {
    this.parser.isAnswer ??= (answer) => this.questions.isAnswer(answer);
  }

  /** Takes over what was typed at the screen that had the device before. */
  inherit(other: Keyboard): void {
    this.parser.inherit(other.parser);
    if (other.parser.isAnswer) this.watchForAnswers();
  }

  /** Gives the parser what comes within that time, and returns whether anything did. */
  #fill(milliseconds: number): boolean {
    const count = this.#input.read(
      buffer ??= new Uint8Array(1 << 16),
      milliseconds,
      this.parser.expectsMany,
    );
    this.isAtEnd = count === null;
    if (!count) return false;
    for (let i = 0; !this.keepsEighthBit && i < count; i++) buffer[i] &= 0x7f;
    this.parser.push(buffer.subarray(0, count));
    this.restartWait();
    return true;
  }

  #next(decodesKeys: boolean, isLast: boolean): Token | null {
    for (;;) {
      const token = this.parser.next(decodesKeys, isLast);
      if (token?.type !== "answer") return token;
      this.questions.take(token);
    }
  }

  /** The next token, or null once the device has had nothing to give for up to this long. */
  read(milliseconds: number, decodesKeys: boolean, isPatient: boolean = false): Token | null {
    const deadline = performance.now() + milliseconds;
    const patience = (): number => isPatient ? Infinity : this.patience;
    this.isAtEnd = false;
    for (;;) {
      const token = this.#next(decodesKeys, false);
      if (token) return token;
      const wait = Math.min(Math.max(deadline - performance.now(), 0), patience());
      const escapeEnds = isPatient ? Infinity : this.#escapeEnds;
      if (!this.#fill(wait)) return this.#next(decodesKeys, this.isAtEnd || patience() === 0);
      // An Esc that has waited longer only for an answer's sake does not join a later key.
      if (performance.now() > escapeEnds && !this.parser.mayBeAnswer) {
        return this.#next(false, true);
      }
    }
  }

  /**
   * Takes the answers that have come, or else reads once. Keys stay for the next read.
   *
   * @returns Whether anything came.
   */
  listen(milliseconds: number): boolean {
    const answer = this.parser.takeAnswer();
    if (answer) this.questions.take(answer);
    return answer !== null || this.#fill(milliseconds);
  }

  /** Waits for the answers that are on their way, as far as the device can. */
  awaitAnswers(): void {
    const deadline = performance.now() + this.questions.patience;
    const canWait = this.#input.waits === "timed";
    for (let left; this.questions.awaited && (left = deadline - performance.now()) > 0;) {
      if (!this.listen(canWait ? left : 0) && (this.isAtEnd || !canWait)) return;
    }
  }

  discard(): void {
    this.pushedBack.length = 0;
    this.parser.clear();
  }
}
