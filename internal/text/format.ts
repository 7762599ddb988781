// C's formats, with glibc's numbers, and with columns in place of bytes.
import { clusterAt, spellControls } from "./unicode.ts";
import { measure } from "./walker.ts";

const LARGEST_FIELD = 1 << 20;
/** No double has more digits than this after the point, or in all. */
const EXACT_DIGITS = 1100;
const CONVERSION = /%([-+ #0']*)(\*|\d*)(?:\.(\*|\d*))?(hh|ll|[hlLqjzt]|)([^]|$)/g;
const RADIXES: Record<string, number | undefined> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16 };

interface Field {
  /** Whether a character of ambiguous width takes two columns. */
  widens?: boolean;
  flags: string;
  width: number;
  /** Negative if there is none. */
  precision: number;
}

function pad(text: string, columns: number, { flags, width }: Field): string {
  const spaces = " ".repeat(Math.max(width - columns, 0));
  return flags.includes("-") ? text + spaces : spaces + text;
}

function padNumber(prefix: string, digits: string, field: Field, takesZeros: boolean): string {
  const { flags, width } = field;
  const hasZeros = takesZeros && flags.includes("0") && !flags.includes("-");
  const text = prefix + digits.padStart(hasZeros ? width - prefix.length : 0, "0");
  return pad(text, text.length, field);
}

function signOf(isNegative: boolean, { flags }: Field): string {
  return isNegative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
}

function formatInteger(value: bigint, length: string, letter: string, field: Field): string {
  const { flags, precision } = field;
  const isSigned = letter === "d" || letter === "i";
  if (length !== "") {
    const bits = length === "hh" ? 8 : length === "h" ? 16 : 64;
    value = isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
  } else if (!isSigned && value < 0n) {
    // A number that no int can hold is not cut down to one.
    value = BigInt.asUintN(value < -(2n ** 31n) ? 64 : 32, value);
  }
  let digits = (value < 0n ? -value : value).toString(RADIXES[letter]);
  digits = precision === 0 && value === 0n ? "" : digits.padStart(precision, "0");
  if (letter === "o" && flags.includes("#") && digits[0] !== "0") digits = "0" + digits;
  const isMarkedHex = RADIXES[letter] === 16 && flags.includes("#") && value !== 0n;
  const prefix = isSigned ? signOf(value < 0n, field) : isMarkedHex ? "0x" : "";
  return padNumber(prefix, digits, field, precision < 0);
}

/** The digits of `value` times 10 to the `power`, rounded exactly, with ties to even. */
function scaledDigits(value: number, power: number): string {
  const exactPower = Math.min(power, EXACT_DIGITS);
  let denominator = 1n;
  for (; !Number.isInteger(value); value *= 2) denominator *= 2n;
  let numerator = BigInt(value);
  if (exactPower < 0) denominator *= 10n ** BigInt(-exactPower);
  else numerator *= 10n ** BigInt(exactPower);
  const quotient = numerator / denominator;
  const roundsUp = 2n * (numerator % denominator) + (quotient & 1n) > denominator;
  return String(roundsUp ? quotient + 1n : quotient) + "0".repeat(power - exactPower);
}

/** The first `count` digits, and the power of ten of the first. */
function significantDigits(value: number, count: number): [digits: string, exponent: number] {
  if (value === 0) return ["0".repeat(count), 0];
  // Twenty digits tell apart any double from the power of ten above it.
  const exponent = Number(value.toExponential(20).split("e")[1]);
  const digits = scaledDigits(value, count - 1 - exponent);
  return [digits.slice(0, count), exponent + digits.length - count];
}

function formatFloat(value: number, letter: string, field: Field): string {
  const sign = signOf(value < 0 || Object.is(value, -0), field);
  if (!Number.isFinite(value)) {
    return padNumber(sign, Number.isNaN(value) ? "nan" : "inf", field, false);
  }
  value = Math.abs(value);
  const keepsPoint = field.flags.includes("#");
  let decimals = field.precision < 0 ? 6 : field.precision;
  let isFixed = letter === "f";
  if (letter === "g") {
    const count = decimals || 1;
    const [, exponent] = significantDigits(value, count);
    isFixed = exponent >= -4 && exponent < count;
    decimals = count - 1 - (isFixed ? exponent : 0);
  }
  const [digits, exponent] = isFixed
    ? [scaledDigits(value, decimals).padStart(decimals + 1, "0"), 0]
    : significantDigits(value, decimals + 1);
  const point = digits.length - decimals;
  let end = digits.length;
  while (letter === "g" && !keepsPoint && end > point && digits[end - 1] === "0") end--;
  const mantissa = digits.slice(0, point) + (end > point || keepsPoint ? "." : "") +
    digits.slice(point, end);
  const power = `e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
  return padNumber(sign, isFixed ? mantissa : mantissa + power, field, true);
}

function formatText(text: string, field: Field): string {
  const { width, precision } = field;
  if (width === 0 && precision < 0) return text;
  // In a field of a fixed size, not even a tab or a newline may move the cursor.
  if (width > 0 && precision >= 0) text = spellControls(text);
  const fitting = measure(text, precision < 0 ? Infinity : precision, {
    tabSize: 0,
    widens: field.widens,
  });
  return pad(text.slice(0, fitting.end), fitting.width, field);
}

/** Null for a value that the conversion cannot show. */
function convert(
  value: string | number | bigint,
  length: string,
  letter: string,
  field: Field,
): string | null {
  if (typeof value === "string") {
    return formatText(letter === "c" ? value.slice(0, clusterAt(value, 0).end) : value, field);
  }
  if (letter === "c") {
    const point = Math.trunc(Number(value));
    return point >= 0 && point <= 0x10ffff ? formatText(String.fromCodePoint(point), field) : null;
  }
  const small = letter.toLowerCase();
  if (RADIXES[letter] && typeof value === "number") {
    if (!Number.isFinite(value)) return null;
    value = Math.trunc(value);
  }
  const text = RADIXES[letter]
    ? formatInteger(BigInt(value), length, small, field)
    : formatFloat(Number(value), small, field);
  return letter === small ? text : text.toUpperCase();
}

/**
 * The text for a format and its arguments, or null for a conversion that cannot be done.
 *
 * @throws A TypeError for an argument that is missing or has the wrong type.
 */
export function formatted(
  format: string,
  args: readonly unknown[],
  widens: boolean,
): string | null {
  let text = "";
  let done = 0;
  let taken = 0;
  for (
    const { 0: whole, 1: flags, 2: width, 3: precision, 4: length, 5: letter, index } of format
      .matchAll(CONVERSION)
  ) {
    if (!/[diuoxXcsfFeEgG%]/.test(letter)) return null;
    const take = (...types: string[]): string | number | bigint => {
      const value = args[taken++];
      if (types.includes(typeof value)) return value as string;
      const found = taken > args.length ? "no argument" : value === null ? "null" : typeof value;
      throw new TypeError(
        `Cannot format ${whole}: expected a ${types.join(" or a ")}, found ${found}`,
      );
    };
    const sizeOf = (given: string): number =>
      Math.trunc(Number(given === "*" ? take("number", "bigint") : given));
    const signedWidth = sizeOf(width);
    const field = {
      flags: signedWidth < 0 ? flags + "-" : flags,
      width: Math.abs(signedWidth),
      precision: precision === undefined ? -1 : sizeOf(precision),
      widens,
    };
    if (!(field.width <= LARGEST_FIELD && field.precision <= LARGEST_FIELD)) return null;
    const types = letter === "s"
      ? ["string"]
      : ["number", "bigint", ...letter === "c" ? ["string"] : []];
    const converted = letter === "%" ? letter : convert(take(...types), length, letter, field);
    if (converted === null) return null;
    text += format.slice(done, index) + converted;
    done = index + whole.length;
  }
  return text + format.slice(done);
}
