// Waits for a condition, however slow the machine is.
import { assertEquals } from "@std/assert";

const PATIENCE = 30_000;

/** Resolves once `actual()` equals `expected`. It fails with their difference if that never happens. */
export async function eventually(actual: () => unknown, expected: unknown = true): Promise<void> {
  const deadline = performance.now() + PATIENCE;
  for (;;) {
    try {
      return assertEquals(await actual(), expected);
    } catch (error) {
      if (performance.now() > deadline) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, 2));
  }
}

/** Resolves in the event loop's next turn, when all that waits only for promises has run. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
