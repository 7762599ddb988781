// How a frame is timed and its bytes are counted. bench/ncurses.c does the same.

export interface Result {
  microseconds: number;
  bytes: number;
}

/** Draws frame number `index`, and sends it. */
export type Frame = (index: number) => void;

const BATCHES = 9;
const BATCH_MILLISECONDS = 100;
const WARM_UP_MILLISECONDS = 300;
/** Bytes are the mean of this many frames after the first. */
export const COUNTED_FRAMES = 100;

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median, over batches, of the microseconds for one frame. */
export function timeFrames(frame: Frame, first: number = 0): number {
  let index = first;
  const batch = (milliseconds: number): number => {
    const [start, startIndex] = [performance.now(), index];
    do for (let i = 0; i < 16; i++) frame(index++); while (
      performance.now() - start < milliseconds
    );
    return 1000 * (performance.now() - start) / (index - startIndex);
  };
  batch(WARM_UP_MILLISECONDS);
  return median(Array.from({ length: BATCHES }, () => batch(BATCH_MILLISECONDS)));
}

export function measure(frame: Frame, bytesSoFar: () => number): Result {
  frame(0);
  const before = bytesSoFar();
  for (let index = 1; index <= COUNTED_FRAMES; index++) frame(index);
  const bytes = (bytesSoFar() - before) / COUNTED_FRAMES;
  return { microseconds: timeFrames(frame, COUNTED_FRAMES + 1), bytes };
}
