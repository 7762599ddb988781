// Checks of the values that callers pass.

/** The error for an argument of the wrong type. */
export function wrongType(expected: string, value: unknown): TypeError {
  const found = value === null ? "null" : Array.isArray(value) ? "an array" : typeof value;
  return new TypeError(`Cannot use the argument: expected ${expected}, found ${found}`);
}

const LARGEST = 0x3fffffff;

/**
 * Truncates as C would. NaN and the infinities give NaN, which fails every range check written
 * as `!(low <= n && n <= high)`. Huge values are clamped, so that sums of them stay exact.
 */
export function toInt(value: number): number {
  return typeof value === "number" && value >= -LARGEST && value <= LARGEST
    ? value | 0
    : clamp(value);
}

function clamp(value: number): number {
  return isFiniteNumber(value) ? Math.sign(value) * LARGEST : NaN;
}

/** Truncates as {@linkcode toInt} does, but lets `Infinity` through. */
export function toIntOrInfinity(value: number): number {
  return value === Infinity ? value : toInt(value);
}

/** A count, where a negative one means no limit. NaN as for {@linkcode toInt}. */
export function toLimit(value: number): number {
  const limit = toInt(value);
  return limit < 0 ? LARGEST : limit;
}

export function isFiniteNumber(value: number): boolean {
  if (typeof value !== "number") throw wrongType("a number", value);
  return Number.isFinite(value);
}

/** The 32 bits of an `attr_t` or a `chtype`, or NaN. */
export function toBits(value: number): number {
  return isFiniteNumber(value) ? value | 0 : NaN;
}

/** A boolean. Ported programs also pass C's 0 and 1. */
export function toFlag(value: boolean | number): boolean {
  if (typeof value !== "boolean" && typeof value !== "number") throw wrongType("a boolean", value);
  return Boolean(value);
}

export function toText(value: string): string {
  if (typeof value !== "string") throw wrongType("a string", value);
  return value;
}

/** Whether a rectangle with its corner at `y`, `x` has cells, and all of them inside `outer`. */
export function fitsInside(
  outer: { lines: number; cols: number },
  lines: number,
  cols: number,
  y: number,
  x: number,
): boolean {
  return lines >= 1 && cols >= 1 && y >= 0 && x >= 0 && y + lines <= outer.lines &&
    x + cols <= outer.cols;
}

export function checkAmbiguousWidth(width: 1 | 2 | undefined): void {
  if (width === undefined || width === 1 || width === 2) return;
  throw new RangeError(`Cannot start curses: ambiguousWidth is ${String(width)}, not 1 or 2`);
}

export function toAlign(align: "left" | "center" | "right"): "left" | "center" | "right" {
  if (align === "left" || align === "center" || align === "right") return align;
  throw wrongType('"left", "center" or "right"', align);
}

/** An option that is a function, or null if it is left out. */
export function toCallback<Callback>(value: Callback | undefined): Callback | null {
  if (value !== undefined && typeof value !== "function") throw wrongType("a function", value);
  return value ?? null;
}
