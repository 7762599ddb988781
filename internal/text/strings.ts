// Strings that are kept for long.

/**
 * A string with characters of its own. A slice keeps all of the string that it was cut from in memory,
 * and `structuredClone` returns a string as it is.
 */
export function unshared(text: string): string {
  // Slicing a concatenation makes the engine copy both parts into one new string.
  return ` ${text}`.slice(1);
}
