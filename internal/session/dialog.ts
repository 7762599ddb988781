// A dialog: frames over the program's, and an event loop over the program's.
import type { Window } from "../../types.ts";
import { EventLoop, type LoopOptions, resolveOn } from "./loop.ts";
import type { ScreenState } from "./screen_state.ts";

export interface Dialog<Event> extends Pick<LoopOptions<Event>, "modes" | "take" | "signal"> {
  draw(stdscr: Window): unknown;
  handle(event: Event): unknown;
}

export function runDialog<Event extends { type: string; id?: unknown }>(
  screen: ScreenState,
  { draw, handle, modes, take, signal }: Dialog<Event>,
): Promise<unknown> {
  // Node 20 lacks `Promise.withResolvers`.
  let resolve!: (result: unknown) => void;
  let reject!: (error: unknown) => void;
  const promise = new Promise((onResult, onError) => {
    resolve = onResult;
    reject = onError;
  });
  const close = (result?: unknown): void => resolveOn(screen, resolve, result);
  if (signal?.aborted || screen.isLate) return Promise.resolve();
  const fail = (error: unknown): void => {
    reject(error);
    loop.stop();
  };
  const frames = screen.redraws.add(draw, { isDialog: true, hasAutoCursor: true, onError: fail });
  let isHandling = false;
  const begin = (): () => void => {
    const { wrappers } = screen;
    const member = { stop: () => loop.stop() };
    for (const { members } of wrappers) members.add(member);
    return () => {
      for (const { members } of wrappers) members.delete(member);
      frames.stop();
      // The handler may never return, as when it waits for something that has ended with the `wrapper`.
      if (isHandling) close();
    };
  };
  const loop = new EventLoop(screen, {
    signal,
    makesCurrent: true,
    isDialog: true,
    begin,
    modes,
    take,
  });

  async function run(): Promise<void> {
    for await (const event of loop) {
      let result;
      try {
        isHandling = true;
        const handled = handle(event);
        // An async handler may have changed something before it waits, and may again afterwards.
        if (typeof (handled as PromiseLike<unknown> | null)?.then === "function") frames.request();
        result = await handled;
      } finally {
        isHandling = false;
      }
      if (result !== undefined || (event.type === "key" && event.id === "escape")) {
        return close(result);
      }
      frames.request();
    }
    close();
  }

  run().catch(reject);
  return promise;
}
