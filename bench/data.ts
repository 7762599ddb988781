// The text and the random numbers of the workloads, the same for every contender.

export const LINES = 50;
export const COLS = 200;
export const LOG_LINES = 10_000;
export const WIDE_LINES = 8192;

/** xorshift32, which bench/ncurses.c repeats. */
export class Random {
  #state = 0x2545f491;

  /** From 0 up to 2^24. */
  next(): number {
    let state = this.#state;
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (this.#state = state) >>> 8;
  }
}

const WORDS = ("GET POST /api/users /api/orders /static/app.js cache miss hit request completed " +
  "connection from upstream timeout retrying session opened closed for user worker queue").split(
    " ",
  );

/** Lines of 60 to 190 columns. */
export function logLines(): string[] {
  const random = new Random();
  return Array.from({ length: LOG_LINES }, (_, i) => {
    const length = 60 + random.next() % 131;
    let line = `${new Date(1.7e12 + 1237 * i).toISOString()} ${i % 7 ? "INFO" : "WARN"}`;
    while (line.length < length) line += ` ${WORDS[random.next() % WORDS.length]}`;
    return line.slice(0, length);
  });
}

/** Lines of 92 to 98 ideographs. */
export function wideLines(): string[] {
  const random = new Random();
  const ideograph = (): number => 0x4e00 + random.next() % 0x5000;
  return Array.from(
    { length: WIDE_LINES },
    () => String.fromCharCode(...Array.from({ length: 92 + random.next() % 7 }, ideograph)),
  );
}

/** The 13 fixed lines of 40 letters in each window of the dashboard. */
export function dashboardLines(): string[] {
  const random = new Random();
  const letter = (): number => 0x61 + random.next() % 26;
  return Array.from(
    { length: 13 },
    () => String.fromCharCode(...Array.from({ length: 40 }, letter)),
  );
}

/** The foreground and background of pairs 1 to 16: from the 256 colours, or -1 for the default. */
export const PAIRS: [number, number][] = Array.from(
  { length: 16 },
  (_, i) => [i % 5 === 4 ? -1 : 20 + 13 * i, i % 4 === 3 ? -1 : 232 + i],
);
