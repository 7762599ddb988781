// Runs the program of `wrapper` and the task of `suspend`, and ends their sessions.
import { makeCurrent } from "./current.ts";
import type { Choice } from "./open.ts";

/**
 * Calls `after` once the task has thrown or returned, or the thenable that it returns has settled.
 * An error of the task comes before one of `after`.
 */
export function runThen<T>(task: () => T, after: (hasFailed: boolean) => void): T {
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

/** Acquires the terminal for a program, and gives it back. A new nested screen ends with it. */
export function runWrapped<T>({ screen, isNew }: Choice, main: () => T): T {
  const parent = isNew ? screen.parent : null;
  screen.acquire();
  makeCurrent(screen);
  // The parent stays suspended for the program, even if its own task does not wait.
  const resumeParent = parent?.suspend();
  const endWrapper = screen.beginWrapper();
  return runThen(main, (hasFailed) => {
    try {
      endWrapper(hasFailed);
    } finally {
      if (parent?.resumes) screen.delete();
      resumeParent?.();
    }
  });
}
