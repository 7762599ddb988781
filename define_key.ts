// Which sequences a read takes for which keys.
import { toFlag, toInt, toText } from "./internal/args.ts";
import { codeOf } from "./internal/input/key_codes.ts";
import { MOUSE_REPORT, usualSequences } from "./internal/input/key_sequences.ts";
import { LONGEST_SEQUENCE, Parser } from "./internal/input/parser.ts";
import { currentTerminal } from "./internal/session/current.ts";
import { KEY_MOUSE } from "./keys.ts";
import { has_mouse } from "./mouse.ts";
import { ERR, OK, type Status } from "./types.ts";

let usualByCode: Map<number, string[]> | undefined;

/** Each byte as one character. */
function bytesOf(text: string): string {
  return Array.from(new TextEncoder().encode(toText(text)), (byte) => String.fromCharCode(byte))
    .join("");
}

/** The code that a sequence usually has, 0 for none, or `ERR` if it is only the start of one. */
function usualCodeOf(sequence: string): number {
  if (sequence === MOUSE_REPORT) return KEY_MOUSE;
  const parser = new Parser(true);
  parser.push(new TextEncoder().encode(sequence));
  const token = parser.next(true);
  if (!token) return parser.unfinished === "nothing" ? 0 : ERR;
  const isAll = token.type === "key" && !token.isEscaped && parser.unfinished === "nothing";
  return isAll && typeof token.key === "number" ? codeOf(token.key, token.modifiers) : 0;
}

function groupUsualSequences(): Map<number, string[]> {
  const groups = new Map<number, string[]>();
  for (const sequence of usualSequences()) {
    const code = usualCodeOf(sequence);
    groups.set(code, [...groups.get(code) ?? [], sequence]);
  }
  return groups;
}

/** The sequences that give a code, whether or not it is turned off. */
function sequencesOf(code: number): string[] {
  const { definitions, removed } = currentTerminal().keyboard.parser;
  const own = [...definitions.keys()].filter((bytes) => code > 0 && definitions.get(bytes) === code)
    .map((bytes) => new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0))));
  usualByCode ??= groupUsualSequences();
  const usual = code > 0 && !removed.has(code) && usualByCode.get(code) || [];
  return [...own, ...usual.filter((one) => !definitions.has(one))];
}

/**
 * Has a read with {@linkcode keypad} on give `code` for a sequence. With a code of 0 or less, the
 * sequence comes as its characters; with null for the sequence, all those of the code do.
 *
 * @example A key of one's own
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 * import { Buffer } from "@std/io";
 *
 * curses.newterm("xterm", new Buffer(), new Buffer(new TextEncoder().encode("\x1b[99~")));
 * curses.keypad(curses.stdscr, true);
 * curses.define_key("\x1b[99~", 1000);
 * assertEquals(curses.getch(), 1000);
 * ```
 *
 * @returns `ERR` for a sequence that is empty or longer than 256 bytes, or with nothing to remove.
 * @category Keyboard
 */
export function define_key(sequence: string | null, code: number): Status {
  const { definitions, removed, disabled } = currentTerminal().keyboard.parser;
  const bytes = sequence === null ? null : bytesOf(sequence);
  if (Number.isNaN(code = toInt(code))) return ERR;
  if (bytes === null) {
    if (sequencesOf(code).length === 0) return ERR;
    for (const [other, its] of definitions) if (its === code) definitions.set(other, 0);
    removed.add(code);
    disabled.delete(code);
    return OK;
  }
  if (bytes === "" || bytes.length > LONGEST_SEQUENCE) return ERR;
  if (code <= 0 && key_defined(sequence!) <= 0) return ERR;
  definitions.set(bytes, Math.max(code, 0));
  return OK;
}

/**
 * The code that a sequence gives: 0 if none, or `ERR` if it is only the start of another.
 *
 * @example Look a sequence up
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * assertEquals(curses.key_defined("\x1b[A"), curses.KEY_UP);
 * ```
 *
 * @category Keyboard
 */
export function key_defined(sequence: string): number {
  const { definitions, removed, disabled } = currentTerminal().keyboard.parser;
  const bytes = bytesOf(sequence);
  const usual = usualCodeOf(sequence);
  const code = definitions.get(bytes) ?? (removed.has(usual) ? 0 : usual);
  if (code > 0) return disabled.has(code) ? 0 : code;
  const isStart = bytes !== "" &&
    [...definitions].some(([other, its]) => its > 0 && other.startsWith(bytes));
  return isStart ? ERR : code;
}

/**
 * The sequence number `count`, from 0, of those that give a code, or null.
 *
 * @example Find the sequence of a key
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 1 });
 * curses.define_key("\x1b[99~", 1000);
 * assertEquals(curses.keybound(1000, 0), "\x1b[99~");
 * ```
 *
 * @category Keyboard
 */
export function keybound(code: number, count: number): string | null {
  return sequencesOf(toInt(code))[toInt(count)] ?? null;
}

/**
 * Turns the sequences of a code off, so that they come as their characters, or on again.
 *
 * @example Read an arrow as its characters
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 * import { Buffer } from "@std/io";
 *
 * const typed = new Buffer(new TextEncoder().encode("\x1b[A"));
 * curses.newterm("xterm", new Buffer(), typed, { lines: 1, cols: 9 });
 * curses.keypad(curses.stdscr, true);
 * curses.keyok(curses.KEY_UP, false);
 * assertEquals(curses.get_wch(), "\x1b");
 * ```
 *
 * @returns `ERR` if the code has none, or already is as asked.
 * @category Keyboard
 */
export function keyok(code: number, on: boolean): Status {
  const { disabled } = currentTerminal().keyboard.parser;
  code = toInt(code);
  if (toFlag(on)) return disabled.delete(code) ? OK : ERR;
  if (disabled.has(code) || sequencesOf(code).length === 0) return ERR;
  disabled.add(code);
  return OK;
}

/**
 * Whether some sequence gives this code.
 *
 * @category Keyboard
 */
export function has_key(code: number): boolean {
  if ((code = toInt(code)) === KEY_MOUSE) return has_mouse();
  return !currentTerminal().keyboard.parser.disabled.has(code) && sequencesOf(code).length > 0;
}
