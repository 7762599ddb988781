// A program's time on a screen, as `wrapper` gives it, and a task's time on its terminal.
import { deleteScreen, makeCurrent } from "./current.ts";
import type { ScreenState } from "./screen_state.ts";

/**
 * Calls `after` once the task has thrown or returned, or the promise that it returns has settled.
 * An error of the task comes before one of `after`.
 */
function runThen<T>(task: () => T, after: (hasFailed: boolean) => void): T {
  const fail = (error: unknown): never => {
    try {
      after(true);
    } catch {
      // The first error is the cause.
    }
    throw error;
  };
  const succeed = (result: T): T => (after(false), result);
  let result: T;
  try {
    result = task();
  } catch (error) {
    return fail(error);
  }
  const isThenable = typeof (result as PromiseLike<T> | null)?.then === "function";
  return isThenable ? Promise.resolve(result).then(succeed, fail) as T : succeed(result);
}

/** Lends the terminal until the returned function is called. A guest has to leave then. */
function lend(screen: ScreenState): () => void {
  const { life } = screen.terminal;
  const endLoan = life.lend();
  return () => {
    const { guest } = screen;
    try {
      endLoan();
    } finally {
      if (guest && life.hasDevice) deleteScreen(guest);
    }
  };
}

export function runLent<T>(screen: ScreenState, task: () => T): T {
  return runThen(task, lend(screen));
}

/** Where a new program would run: on the screen, or while that is lent on its guest, if it has one. */
export function innermost(
  screen: ScreenState | null,
): { host: ScreenState | null; screen: ScreenState | null } {
  let host = null;
  for (; screen?.terminal.life.state === "lent"; screen = screen.guest) host = screen;
  return { host, screen };
}

/** Makes a screen the guest of one that is lent. */
export function receive(host: ScreenState, guest: ScreenState): ScreenState {
  if (host.guest) deleteScreen(host.guest);
  guest.host = host;
  return host.guest = guest;
}

/**
 * Takes the terminal for a program, and gives it back afterwards.
 *
 * @param isOwn Whether the screen was made for this program. A guest then ends with it.
 */
export function runOn<T>(screen: ScreenState, isOwn: boolean, main: () => T): T {
  const { life } = screen.terminal;
  const host = isOwn && screen.host?.terminal.life.state === "lent" ? screen.host : null;
  life.claim();
  makeCurrent(screen);
  // The host waits for its guest, even if the task that it was lent to does not.
  const endLoan = host && lend(host);
  const endScope = life.beginScope();
  return runThen(main, (hasFailed) => {
    try {
      endScope(hasFailed);
    } finally {
      if (host?.terminal.life.returns && !life.isDeleted) deleteScreen(screen);
      endLoan?.();
    }
  });
}
