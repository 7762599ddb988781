// The questions that the terminal has been asked and has not answered yet.
import { ANSWER_TIME } from "../io/device.ts";
import { type Answer, mayBeKey } from "./answers.ts";

export interface Question {
  /** The sequence that asks it. */
  readonly request: string;
  /** A character to write just before that, whose width the answer tells. */
  readonly sample?: string;
  /** The last byte of its answer. */
  readonly ending: string;
  /** Whether an answer can be to this question. */
  fits(answer: Answer): boolean;
  /** Gets null once it is clear that no answer will come. */
  settle(answer: Answer | null): void;
}

/** A terminal that never answers must not make the queue grow. */
const MOST_OPEN = 256;

export class Questions {
  /** Called when a question is asked or settled. */
  onChange: () => void = () => {};
  /** Gets every answer, also one that comes unasked or out of turn. */
  readonly listeners: Set<(answer: Answer) => void> = new Set();
  readonly #open: Question[] = [];
  #askedAt = 0;

  /** For how many more milliseconds an answer is worth waiting. */
  get patience(): number {
    if (this.#open.length === 0) return 0;
    return Math.max(Math.min(this.#askedAt + 2 * ANSWER_TIME - performance.now(), ANSWER_TIME), 0);
  }

  /** The last byte of all the answers that are worth waiting for, or "". */
  get awaited(): string {
    return this.patience > 0 ? this.#open.at(-1)!.ending : "";
  }

  /** Call this before the question is sent. */
  add(question: Question): void {
    if (this.#open.push(question) > MOST_OPEN) this.#open.shift()!.settle(null);
    this.#askedAt = performance.now();
    this.onChange();
  }

  isAnswer(answer: Answer): boolean {
    return !mayBeKey(answer) || this.#open.some((question) => question.fits(answer));
  }

  /** Terminals answer in order, so an answer also settles all the questions before its own. */
  take(answer: Answer): void {
    for (const listener of this.listeners) listener(answer);
    const index = this.#open.findIndex((question) => question.fits(answer));
    this.#open.splice(0, index + 1).forEach((one, i) => one.settle(i === index ? answer : null));
    this.onChange();
  }

  /** Settles them all, when their answers can no longer reach us. */
  abandon(): void {
    for (const question of this.#open.splice(0)) question.settle(null);
  }
}
