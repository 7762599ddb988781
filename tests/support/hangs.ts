// Turns an endless loop into an error, which no timer could do.
import { runInNewContext } from "node:vm";

/** Far longer than any task takes on a busy machine. */
const PATIENCE = Number(Deno.env.get("CURSES_PATIENCE") ?? 30_000);

export function withoutHanging<T>(task: () => T): T {
  return runInNewContext("task()", { task }, { timeout: PATIENCE });
}
