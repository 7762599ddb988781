// terminfo's language of parameters, and termcap's in terms of it.
import { formatted } from "../text/format.ts";

export type Parameter = number | string;

/** A `%` and its operation: a conversion, or else one of the others. Or text, or a lone `%`. */
const TOKEN =
  /%((?::[-+# ]*|[# ]*)\d{0,4}(?:\.\d{0,4})?[doxXs])|%(p[1-9]|[Pg][a-zA-Z]|'[^]'|\{\d+\}|[-+*/m&|^=<>AO!~cil?te;%[])|[^%]+|%/g;

const BINARY: Record<string, ((a: number, b: number) => number | boolean) | undefined> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": Math.imul,
  "/": (a, b) => b && a / b,
  "m": (a, b) => b && a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "=": (a, b) => a === b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "A": (a, b) => a !== 0 && b !== 0,
  "O": (a, b) => a !== 0 || b !== 0,
};

/** As in ncurses. */
const DEEPEST_STACK = 20;

/** The variables `A` to `Z`, which last from call to call. */
const lasting: Record<string, number | undefined> = {};

/** Each piece, its conversion and its other operation. Null for a string that is malformed. */
function parse(text: string): RegExpExecArray[] | null {
  const tokens = [...text.matchAll(TOKEN)];
  let depth = 0;
  for (const [piece, , operation] of tokens) {
    if (operation === "?") depth++;
    if (piece === "%" || (depth === 0 && /^%[te;]$/.test(piece))) return null;
    if (operation === ";") depth--;
  }
  return depth === 0 ? tokens : null;
}

/** The string with its parameters put in, or null if it is malformed. Numbers have 32 bits. */
export function expand(text: string, given: Parameter[]): string | null {
  const tokens = parse(text);
  if (!tokens) return null;
  const parameters = Array.from({ length: 9 }, (_, i) => given[i] ?? 0);
  // A string that names no parameter finds up to two on the stack.
  const isImplicit = !tokens.some(([, , operation]) => operation?.[0] === "p");
  const taken = tokens.filter(([, conversion, operation]) => conversion || operation === "c");
  const stack = isImplicit ? parameters.slice(0, Math.min(taken.length, 2)).reverse() : [];
  const [own, kept]: typeof lasting[] = [{}, { ...lasting }];
  const popNumber = (): number => {
    const value = stack.pop();
    return typeof value === "number" ? value : 0;
  };
  const popText = (): string => {
    const value = stack.pop();
    return typeof value === "string" ? value : "";
  };
  let result = "";
  let hasIncremented = false;
  /** While a branch is skipped: what ends it, and how many conditions have begun inside it. */
  let [ends, depth] = ["", 0];
  for (const [piece, conversion, operation = ""] of tokens) {
    const [letter, name] = operation;
    const variables = name < "a" ? kept : own;
    if (ends) {
      if (depth === 0 && letter && ends.includes(letter)) ends = "";
      else depth += letter === "?" ? 1 : letter === ";" ? -1 : 0;
    } else if (conversion) {
      const value = conversion.endsWith("s") ? popText() : popNumber();
      result += formatted(`%${conversion.replace(":", "")}`, [value], false);
    } else if (!letter) result += piece;
    else if (letter === "%") result += letter;
    // No C string can hold a NUL, so 128 stands for it.
    else if (letter === "c") result += String.fromCharCode((popNumber() || 0x80) & 0xff);
    else if (letter === "p") stack.push(parameters[Number(name) - 1]);
    else if (letter === "P") variables[name] = popNumber();
    else if (letter === "g") stack.push(variables[name] ?? 0);
    else if (letter === "'") stack.push(name.charCodeAt(0));
    else if (letter === "{") stack.push(parseInt(operation.slice(1)) | 0);
    else if (letter === "l") stack.push(new TextEncoder().encode(popText()).length);
    else if (letter === "!") stack.push(Number(!popNumber()));
    else if (letter === "~") stack.push(~popNumber());
    else if (letter === "t") ends = popNumber() ? "" : "e;";
    else if (letter === "e") ends = ";";
    else if (letter === "i" && !hasIncremented) {
      hasIncremented = true;
      parameters.slice(0, 2).forEach((value, i) => {
        if (typeof value !== "number") return;
        parameters[i] = (value + 1) | 0;
        // This swaps the two, as ncurses does.
        if (isImplicit && i < stack.length) stack[i] = parameters[i];
      });
    } else if (BINARY[letter]) {
      const [b, a] = [popNumber(), popNumber()];
      stack.push(Number(BINARY[letter](a, b)) | 0);
    }
    if (stack.length > DEEPEST_STACK) return null;
  }
  Object.assign(lasting, kept);
  // A multiple of 256 has still become one, and ends the string as it does in C.
  return result.split("\0", 1)[0];
}

/** A string of termcap's in terminfo's language. One that is in that already stays as it is. */
export function fromTermcap(text: string): string {
  if (text.includes("%p")) return text;
  let order = [1, 2];
  return text.replace(/%([d23.r%]|\+[^])/g, (whole, code: string) => {
    if (code === "%") return whole;
    order = order.toReversed();
    if (code === "r") return "";
    const ending = code === "." ? "c" : code[1] ? `'${code[1]}'%+%c` : code.replace(/\d/, "$&d");
    return `%p${order[1]}%${ending}`;
  });
}
