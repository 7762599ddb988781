// How a frame is timed and its bytes are counted. bench/ncurses.c does the same.

export interface Result {
  microseconds: number;
  bytes: number;
}

/** Draws frame number `index`, and sends it. It may return a promise of that. */
export type Frame = (index: number) => unknown;

const BATCHES = 5;
const BATCH_MILLISECONDS = 100;
const WARM_UP_MILLISECONDS = 300;
/** Bytes are the mean of this many frames after the first. */
const COUNTED_FRAMES = 100;
const FRAMES_BETWEEN_CLOCK_READS = 16;

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median, over batches, of the microseconds for one frame. */
async function timeFrames(frame: Frame, first: number): Promise<number> {
  let index = first;
  const batch = async (milliseconds: number): Promise<number> => {
    const [start, startIndex] = [performance.now(), index];
    while (performance.now() - start < milliseconds) {
      for (let i = 0; i < FRAMES_BETWEEN_CLOCK_READS; i++) {
        const sent = frame(index++);
        if (sent instanceof Promise) await sent;
      }
    }
    return 1000 * (performance.now() - start) / (index - startIndex);
  };
  await batch(WARM_UP_MILLISECONDS);
  const times = [];
  while (times.length < BATCHES) times.push(await batch(BATCH_MILLISECONDS));
  return median(times);
}

export async function measure(frame: Frame, bytesSoFar: () => number): Promise<Result> {
  await frame(0);
  const before = bytesSoFar();
  for (let index = 1; index <= COUNTED_FRAMES; index++) await frame(index);
  const bytes = (bytesSoFar() - before) / COUNTED_FRAMES;
  return { microseconds: await timeFrames(frame, COUNTED_FRAMES + 1), bytes };
}
