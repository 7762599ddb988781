// What a terminal answers to questions.

/** Where the cursor is, counted from 0. */
export interface PositionAnswer {
  type: "answer";
  kind: "position";
  y: number;
  x: number;
}

export type Answer = PositionAnswer;

/** How an answer may begin, after its ESC. */
const START = /^(\[(\d{1,5}(;\d{0,5})?)?)?$/;

/**
 * The answer with which a text starts, and its length. The text is what follows an ESC.
 *
 * @returns Null if there is none, and undefined if more text could make one.
 */
export function decodeAnswer(text: string): [Answer, number] | null | undefined {
  const match = /^\[(\d{1,5});(\d{1,5})R/.exec(text);
  if (match) {
    const [y, x] = [Number(match[1]) - 1, Number(match[2]) - 1];
    return [{ type: "answer", kind: "position", y, x }, match[0].length];
  }
  return START.test(text) ? undefined : null;
}

/** Whether a key sends the same bytes, as F3 with a modifier does. */
export function mayBeKey(answer: Answer): boolean {
  return answer.kind === "position" && answer.y === 0 && answer.x > 0;
}
