// A program's time on a screen, as `wrapper` gives it, and a task's time on its terminal.
import { deleteStage, makeCurrent } from "./current.ts";
import type { Stage } from "./screen_state.ts";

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
function lend(stage: Stage): () => void {
  const { life } = stage.terminal;
  const endLoan = life.lend();
  return () => {
    const { guest } = stage;
    try {
      endLoan();
    } finally {
      if (guest && life.hasDevice) deleteStage(guest);
    }
  };
}

export function runLent<T>(stage: Stage, task: () => T): T {
  return runThen(task, lend(stage));
}

/** Where a new program would run: on the screen, or while that is lent on its guest, if it has one. */
export function innermost(stage: Stage | null): { host: Stage | null; stage: Stage | null } {
  let host = null;
  for (; stage?.terminal.life.state === "lent"; stage = stage.guest) host = stage;
  return { host, stage };
}

/** Makes a screen the guest of one that is lent. */
export function receive(host: Stage, guest: Stage): Stage {
  if (host.guest) deleteStage(host.guest);
  guest.host = host;
  return host.guest = guest;
}

/**
 * Takes the terminal for a program, and gives it back afterwards.
 *
 * @param isOwn Whether the screen was made for this program. A guest then ends with it.
 */
export function runOn<T>(stage: Stage, isOwn: boolean, main: () => T): T {
  const { life } = stage.terminal;
  const host = isOwn && stage.host?.terminal.life.state === "lent" ? stage.host : null;
  life.claim();
  makeCurrent(stage);
  // The host waits for its guest, even if the task that it was lent to does not.
  const endLoan = host && lend(host);
  const endScope = life.beginScope();
  return runThen(main, (hasFailed) => {
    try {
      endScope(hasFailed);
    } finally {
      if (host?.terminal.life.returns && !life.isDeleted) deleteStage(stage);
      endLoan?.();
    }
  });
}
