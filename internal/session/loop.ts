// The loop behind `events()`: when it runs, pauses and ends.
import type { Scope } from "./life_cycle.ts";
import type { LoopModes } from "../terminal/modes.ts";
import { makeCurrent } from "./current.ts";
import { refreshBeforeRead } from "./read.ts";
import type { ScreenState } from "./screen_state.ts";

/** After this many milliseconds of events, timers and sockets get a turn. */
const LONGEST_SPELL = 10;

export interface LoopOptions<Event> {
  signal: AbortSignal | undefined;
  modes: LoopModes;
  /** The next event that needs no waiting. */
  take(): Event | null;
  /** Called when the loop begins. What it returns is called when it ends. */
  begin(): (() => void) | undefined;
}

/** @param scope It ends the loop. */
export async function* runLoop<Event>(
  screen: ScreenState,
  scope: Scope,
  { signal, modes, take, begin }: LoopOptions<Event>,
): AsyncGenerator<Event, void> {
  const { terminal } = screen;
  const { life, keyboard, device } = terminal;
  if (scope.isOver) return;
  let isInBody = false;
  let isStraggler = false;
  const wake = (): void => terminal.wake();
  const followModes = (): void => {
    keyboard.parser.isExtended = terminal.modes.isAskedFor("extendedKeys") ||
      terminal.modes.isAskedFor("releases");
    terminal.applyInputMode();
    terminal.sendModes();
  };
  // A body may never come back for the next event, so this does not wait for the loop.
  const stop = (): void => {
    signal?.removeEventListener("abort", wake);
    scope.endings.delete(cutOff);
    finish?.();
    if (terminal.modes.loops.delete(modes)) followModes();
  };
  const cutOff = (): void => {
    if ((isStraggler = isInBody)) life.stragglers++;
    stop();
    wake();
  };
  signal?.addEventListener("abort", wake);
  scope.endings.add(cutOff);
  terminal.modes.loops.add(modes);
  const finish = begin();
  try {
    followModes();
    let spell = 0;
    for (let hasYielded = true; !signal?.aborted && !scope.isOver && !terminal.isGone;) {
      const start = performance.now();
      // The loop's own body may have called endwin, and coming back for a key ends that.
      if (hasYielded && life.state === "ended") terminal.update();
      if (hasYielded && life.hasDevice) refreshBeforeRead(screen.stdscr, false);
      // A test's clock may be a fake one, on which no timer ever fires.
      if (spell > LONGEST_SPELL && !device.input.hasWholeKeys) {
        spell = 0;
        hasYielded = false;
        await life.waits.until(0);
        continue;
      }
      // While the terminal is given back, its keys belong to someone else.
      let event = life.hasDevice ? take() : null;
      hasYielded = event !== null;
      if (event) {
        isInBody = true;
        yield event;
        isInBody = false;
        // A large paste must not stay in memory while the loop waits.
        event = null;
        spell += performance.now() - start;
      } else if (terminal.isGone) return;
      else if (!life.hasDevice) await life.waits.until(Infinity);
      else if (keyboard.isAtEnd) return;
      else await device.input.whenReadable(keyboard.patience);
    }
  } finally {
    if (isStraggler && life.stragglers > 0) life.stragglers--;
    stop();
  }
}

/** Has a loop make its screen the current one for the code that gets each event, and after it. */
export function makingCurrent<Event>(
  loop: AsyncGenerator<Event, void>,
  screen: ScreenState,
): AsyncGenerator<Event, void> {
  for (const name of ["next", "return"] as const) {
    const step = loop[name].bind(loop) as (value?: unknown) => Promise<IteratorResult<Event, void>>;
    loop[name] = (value?: unknown) =>
      new Promise((resolve, reject) =>
        step(value).then((result) => {
          // The two are neighbours in the queue of microtasks, so no other loop comes between.
          Promise.resolve().then(() => !screen.terminal.life.isDeleted && makeCurrent(screen));
          resolve(result);
        }, reject)
      );
  }
  return loop;
}
