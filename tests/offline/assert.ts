// The functions of @std/assert that are in use, for machines that cannot reach JSR.
import * as node from "node:assert";

export function assert(expr: unknown, msg = ""): asserts expr {
  node.ok(expr, msg || "Expected a truthy value");
}

export function assertEquals<T>(actual: T, expected: T, msg?: string): void {
  try {
    node.deepStrictEqual(actual, expected);
  } catch (error) {
    throw msg ? new Error(`${msg}\n${(error as Error).message}`) : error;
  }
}

export function assertStringIncludes(actual: string, expected: string, msg?: string): void {
  node.ok(
    actual.includes(expected),
    msg ?? `Expected ${JSON.stringify(actual)} to have "${expected}"`,
  );
}

export function assertThrows<E extends Error>(
  fn: () => unknown,
  // deno-lint-ignore no-explicit-any
  ErrorClass: abstract new (...args: any[]) => E,
  msgIncludes = "",
): E {
  try {
    fn();
  } catch (error) {
    if (!(error instanceof ErrorClass)) throw error;
    assertStringIncludes(error.message, msgIncludes);
    return error;
  }
  node.fail("Expected the function to throw");
}
