// Runs the program of `wrapper` and the task of `suspend`, and ends their sessions.
import { makeCurrent } from "./current.ts";
import type { Choice } from "./open.ts";
import type { ScreenState } from "./screen_state.ts";
import type { Session } from "./session.ts";

/**
 * Calls `after` once the task has thrown or returned, or the thenable that it returns has settled.
 * An error of the task comes before one of `after`.
 *
 * @param session It may fail a thenable early. A signal that has come for its tty acts before the
 * result settles.
 */
export function runThen<T>(
  task: () => T,
  after: (hasFailed: boolean) => void,
  session?: Session,
): T {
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
  if (!isThenable) return succeed(result);
  const tty = session?.screen.terminal.device.tty;
  const finish = (step: () => T): T | Promise<T> =>
    tty?.deliverSignalsAfter ? tty.deliverSignalsAfter(step) : step();
  return new Promise<T>((resolve, reject) => {
    if (session) session.abort = reject;
    (result as PromiseLike<T>).then(resolve, reject);
  }).then((value) => finish(() => succeed(value)), (error) => finish(() => fail(error))) as T;
}

/** Returns a function that brings back the input modes that `wrapper` sets. */
function saveModes({ terminal: { reader }, stdscr: { options } }: ScreenState): () => void {
  const [{ mode, halfDelay, echoes }, { decodesKeys }] = [reader, options];
  return () => {
    Object.assign(reader, { mode, halfDelay, echoes }).applyMode();
    options.decodesKeys = decodesKeys;
  };
}

/** Acquires the terminal for a program, and gives it back. A new nested screen ends with it. */
export function runWrapped<T>({ screen, isNew }: Choice, main: () => T): T {
  const parent = isNew ? screen.parent : null;
  const outer = screen.activeWrapper;
  const restoreModes = outer && saveModes(screen);
  screen.acquire();
  makeCurrent(screen);
  // The parent stays suspended for the program, even if its own task does not wait.
  const resumeParent = parent?.suspend();
  const session = screen.beginWrapper();
  return runThen(main, (hasFailed) => {
    try {
      if (outer?.state === "running") restoreModes!();
      screen.endWrapper(session, hasFailed, outer);
    } finally {
      if (parent?.resumes) screen.delete();
      resumeParent?.();
    }
  }, session);
}
