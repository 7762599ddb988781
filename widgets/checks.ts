// Checks of callers' values. Each error names the argument.

/** Throws a `TypeError` unless a value is what it has to be. */
export function check(isRight: boolean, name: string, expected: string, value: unknown): void {
  if (isRight) return;
  throw new TypeError(
    `Cannot use the argument: expected ${expected} as ${name}, found ${kindOf(value)}`,
  );
}

function kindOf(value: unknown): string {
  if (value === null || Number.isNaN(value)) return String(value);
  return Array.isArray(value) ? "an array" : typeof value;
}

export function checkText(value: unknown, name: string): void {
  check(typeof value === "string", name, "a string", value);
}

export function checkNumber(value: unknown, name: string): void {
  check(typeof value === "number" && !Number.isNaN(value), name, "a number", value);
}

export function checkFunction(value: unknown, name: string): void {
  check(typeof value === "function", name, "a function", value);
}

export function checkObject(value: unknown, name: string): void {
  check(typeof value === "object" && value !== null, name, "an object", value);
}

export function checkArray(value: unknown, name: string): void {
  check(Array.isArray(value), name, "an array", value);
}

export function checkEvent(event: { type: string }): void {
  check(typeof event?.type === "string", "event", "an event", event);
}
