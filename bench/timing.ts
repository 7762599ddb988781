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

/** Draws frames from `first` on for about that long, and returns the number of the next. */
export async function drawFor(frame: Frame, first: number, milliseconds: number): Promise<number> {
  let index = first;
  for (const end = performance.now() + milliseconds; performance.now() < end;) {
    for (let i = 0; i < FRAMES_BETWEEN_CLOCK_READS; i++) {
      const sent = frame(index++);
      if (sent instanceof Promise) await sent;
    }
  }
  return index;
}

/** The median, over batches, of the microseconds for one frame. */
async function timeFrames(frame: Frame, first: number): Promise<number> {
  let index = await drawFor(frame, first, WARM_UP_MILLISECONDS);
  const times = [];
  while (times.length < BATCHES) {
    const [start, startIndex] = [performance.now(), index];
    index = await drawFor(frame, index, BATCH_MILLISECONDS);
    times.push(1000 * (performance.now() - start) / (index - startIndex));
  }
  return median(times);
}

export async function measure(frame: Frame, bytesSoFar: () => number): Promise<Result> {
  await frame(0);
  const before = bytesSoFar();
  for (let index = 1; index <= COUNTED_FRAMES; index++) await frame(index);
  const bytes = (bytesSoFar() - before) / COUNTED_FRAMES;
  return { microseconds: await timeFrames(frame, COUNTED_FRAMES + 1), bytes };
}

/** Runs each workload for a while, since a real program does not make one kind of call only. */
export async function warmUp(workloads: (() => Frame)[]): Promise<void> {
  for (const setUp of workloads) await drawFor(setUp(), 0, BATCH_MILLISECONDS);
}

/** The microseconds for setting a workload up and drawing its first frames, all together. */
export function timeFirstPass(setUp: () => Frame): number {
  const start = performance.now();
  const frame = setUp();
  for (let index = 0; index <= COUNTED_FRAMES; index++) frame(index);
  return 1000 * (performance.now() - start);
}

export async function heldMegabytes(): Promise<number> {
  const { gc } = globalThis as unknown as { gc(): void };
  // Buffers are freed in the background, after a collection.
  gc();
  await new Promise((resolve) => setTimeout(resolve, 50));
  gc();
  const { heapUsed, external } = Deno.memoryUsage();
  return (heapUsed + external) / 1e6;
}
