// A clock that a test sets forward, to show what does or does not happen as time passes.
import FakeTimers from "npm:@sinonjs/fake-timers@15.5.0";

export interface FakeClock extends Disposable {
  /** Runs the timers of so many milliseconds, and all that follows from them. */
  pass(milliseconds: number): Promise<unknown>;
}

/** Replaces the timers and `performance.now`. Time stands still between calls of `pass`. */
export function fakeClock(): FakeClock {
  const clock = FakeTimers.install({
    toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "performance"],
    shouldClearNativeTimers: true,
  });
  return { pass: clock.tickAsync, [Symbol.dispose]: () => clock.uninstall() };
}
