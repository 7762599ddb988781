// A dialog: frames over the program's, and an event loop over the program's.
import type { Window } from "../../types.ts";
import { EventLoop, type LoopOptions, resolveOn } from "./loop.ts";
import type { ScreenState } from "./screen_state.ts";

export interface Dialog<Event> extends Pick<LoopOptions<Event>, "modes" | "take"> {
  draw(stdscr: Window): unknown;
  handle(event: Event): unknown;
}

export function runDialog<Event extends { type: string; id?: unknown }>(
  screen: ScreenState,
  { draw, handle, modes, take }: Dialog<Event>,
): Promise<unknown> {
  const { promise, resolve, reject } = Promise.withResolvers<unknown>();
  const close = (result?: unknown): void => resolveOn(screen, resolve, result);
  const frames = screen.redraws.add(draw, { isDialog: true, hasAutoCursor: true });
  let isHandling = false;
  const onEnd = (): void => {
    frames.stop();
    // The handler may never return, as when it waits for something that has ended with the `wrapper`.
    if (isHandling) close();
  };
  const options = { signal: undefined, makesCurrent: true, isDialog: true, begin: () => onEnd };
  const loop = new EventLoop(screen, { ...options, modes, take });

  async function run(): Promise<void> {
    for await (const event of loop) {
      let result;
      try {
        isHandling = true;
        const handled = handle(event);
        // An async handler may have changed something before it waits, and may again afterwards.
        frames.request();
        result = await handled;
      } finally {
        isHandling = false;
      }
      frames.request();
      if (result !== undefined || (event.type === "key" && event.id === "escape")) {
        return close(result);
      }
    }
    close();
  }

  run().catch(reject);
  return promise;
}
