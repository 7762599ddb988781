// The program's keys of a text view's lines, by which lines are found again after `replace`.

/** Where the lines of the last drawing and the selected line are among the new lines. */
export interface Moves {
  /** The new number of an old line, null if it is gone, and undefined if its key was not taken. */
  of(line: number): number | null | undefined;
  /** How far the view has to scroll, so that its rows stay where they are on the screen. */
  distance: number;
}

export class LineKeys {
  readonly #keyOf: (line: number) => unknown;
  /** Keys are taken early, since the program's data changes before its lines do. */
  #selected: { line: number; key: unknown } | null = null;
  /** The keys of the lines of the last drawing, from the top down. */
  #shown = new Map<number, unknown>();

  constructor(keyOf: (line: number) => unknown) {
    this.#keyOf = keyOf;
  }

  noteSelected(line: number | null): void {
    if (line === this.#selected?.line) return;
    this.#selected = line === null ? null : { line, key: this.#keyOf(line) };
  }

  noteShown(lines: number[]): void {
    const known = this.#shown;
    this.#shown = new Map(
      lines.map((line) => [line, known.has(line) ? known.get(line) : this.#keyOf(line)]),
    );
  }

  /**
   * Finds the known lines among the new lines from `first` up to `end`.
   *
   * @param shift How much higher the number of each index is now.
   */
  follow(shift: number, first: number, end: number): Moves {
    const [selected, shown] = [this.#selected, this.#shown];
    const known = new Map([...selected ? [[selected.line, selected.key] as const] : [], ...shown]);
    const moves = this.#findAll(known, shift, first, end);
    const remaining = [...shown.keys()].filter((line) => moves.get(line) !== null);
    const numbers = remaining.map((line) => moves.get(line)!);
    this.#shown = new Map(remaining.map((line, i) => [numbers[i], shown.get(line)]));
    this.#selected = null;
    // After a sort no row can stay where it is, so the view keeps its index.
    const isInOrder = numbers.every((number, i) => i === 0 || number > numbers[i - 1]);
    const anchor = remaining.find((line) => line === selected?.line) ?? remaining[0];
    const distance = isInOrder && anchor !== undefined ? moves.get(anchor)! - anchor - shift : 0;
    return { of: (line) => moves.get(line), distance };
  }

  /** Each line is first looked for as far on as the one before it has moved, so equal keys stay apart. */
  #findAll(
    known: Map<number, unknown>,
    shift: number,
    first: number,
    end: number,
  ): Map<number, number | null> {
    const moves = new Map<number, number | null>();
    let firstLines: Map<unknown, number> | undefined;
    for (const [line, key] of known) {
      const guess = line + shift;
      const isThere = guess >= first && guess < end && Object.is(this.#keyOf(guess), key);
      if (!isThere) firstLines ??= this.#firstLinesWith(new Set(known.values()), first, end);
      const found = isThere ? guess : firstLines!.get(key) ?? null;
      moves.set(line, found);
      if (found !== null) shift = found - line;
    }
    return moves;
  }

  #firstLinesWith(keys: Set<unknown>, first: number, end: number): Map<unknown, number> {
    const lines = new Map<unknown, number>();
    for (let line = first; line < end && keys.size > 0; line++) {
      const key = this.#keyOf(line);
      if (keys.delete(key)) lines.set(key, line);
    }
    return lines;
  }
}
