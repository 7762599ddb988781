// What a terminal answers to questions.
// deno-lint-ignore-file no-control-regex

export type Answer =
  & { type: "answer" }
  & (
    /** Where the cursor is, counted from 0. */
    | { kind: "position"; y: number; x: number }
    /** A colour as `#rrggbb`, or null in a form that is not known. */
    | { kind: "foreground" | "background"; color: string | null }
    | { kind: "name"; name: string }
    | { kind: "theme"; theme: "light" | "dark" }
    | { kind: "attributes" }
    /** The pixels of a cell. */
    | { kind: "cell"; width: number; height: number }
    /** The parameters of the answer to DA2, such as `84;0;0`. */
    | { kind: "model"; model: string }
  );

/** How an answer may begin, after its ESC. */
const START =
  /^(\[(\d{1,5}(;\d{0,5})?|6;\d{1,3};\d{0,3}|[?>][\d;]*)?|\](1([01](;[ -~]*\x1b?)?)?)?|P(>(\|[ -~]*\x1b?)?)?)?$/;
const ANSWER =
  /^(?:\[(\d{1,5});(\d{1,5})R|\[\?997;([12])n|\[[?>][\d;]*c|(\]1[01];|P>\|)([ -~]*)(?:\x07|\x1b\\))/;
const CELL_SIZE = /^\[6;(\d{1,3});(\d{1,3})t/;

/** X's form, in which each channel has one to four digits. */
function colorOf(text: string): string | null {
  const channels = /^rgba?:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})(\/[\da-f]+)?$/i.exec(text)
    ?.slice(1, 4);
  const byteOf = (digits: string): string =>
    Math.round(255 * parseInt(digits, 16) / (16 ** digits.length - 1)).toString(16).padStart(
      2,
      "0",
    );
  return channels
    ? `#${channels.map(byteOf).join("")}`
    : /^#[\da-f]{6}$/i.test(text)
    ? text.toLowerCase()
    : null;
}

/**
 * The answer with which a text starts, and its length. The text is what follows an ESC.
 *
 * @returns Null if there is none, and undefined if more text could make one.
 */
export function decodeAnswer(text: string): [Answer, number] | null | undefined {
  const [size, height, width] = CELL_SIZE.exec(text) ?? [];
  if (size) return [{ type: "answer", kind: "cell", width: +width, height: +height }, size.length];
  const [whole, row, column, theme, start, body] = ANSWER.exec(text) ?? [];
  if (!whole) return text.length < 250 && START.test(text) ? undefined : null;
  const type = "answer";
  const answer: Answer = row
    ? { type, kind: "position", y: Number(row) - 1, x: Number(column) - 1 }
    : theme
    ? { type, kind: "theme", theme: theme === "1" ? "dark" : "light" }
    : whole.startsWith("[>")
    ? { type, kind: "model", model: whole.slice(2, -1) }
    : !start
    ? { type, kind: "attributes" }
    : start[0] === "P"
    ? { type, kind: "name", name: body }
    : { type, kind: start === "]10;" ? "foreground" : "background", color: colorOf(body) };
  return [answer, whole.length];
}

/** Whether a key sends the same bytes, as F3 with a modifier does. */
export function mayBeKey(answer: Answer): boolean {
  return answer.kind === "position" && answer.y === 0 && answer.x > 0;
}
