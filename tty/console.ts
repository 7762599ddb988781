// Keeps what `console` would write to the terminal off the screen.
import type { ConsoleMethods, Runtime } from "./runtime.ts";

/** How much of the held text is kept, in bytes. */
const KEPT = 1 << 20;
/** Room before the text for the line that says how much was dropped. */
const NOTE_SIZE = 96;
/** With this much to slide along in, the text is moved once for each megabyte. */
export const HELD_MEMORY_SIZE: number = NOTE_SIZE + 2 * KEPT;
const LINE_FEED = 0x0a;

/** UTF-8, or for Windows UTF-16. */
export type Units = Uint8Array | Uint16Array;

/** The text as UTF-16. */
export function unitsOf(text: string): Uint16Array {
  return new Uint16Array(text.length).map((_, i) => text.charCodeAt(i));
}

/** Whatever prints the held text if a signal ends the process. */
export interface TextKeeper {
  /** It has {@linkcode HELD_MEMORY_SIZE} units. */
  readonly heldMemory: Units;
  /** False once it has printed the text, for a signal that the process has survived. */
  readonly hasHeld: boolean;
  setHeld(from: number, to: number): void;
}

/** The end of a growing text, always in one piece and ready to print. */
export class HeldText {
  readonly #keeper: TextKeeper;
  #from = NOTE_SIZE;
  #start = NOTE_SIZE;
  #end = NOTE_SIZE;
  #dropped = 0;

  constructor(keeper: TextKeeper) {
    this.#keeper = keeper;
  }

  get isUnprinted(): boolean {
    return this.#keeper.hasHeld;
  }

  #encode(text: string): Units {
    if (this.#keeper.heldMemory instanceof Uint8Array) return new TextEncoder().encode(text);
    return unitsOf(text);
  }

  add(text: string): void {
    const memory = this.#keeper.heldMemory;
    const all = this.#encode(text);
    const units = all.subarray(-KEPT);
    this.#dropped += all.length - units.length;
    if (this.#end + units.length > memory.length) {
      memory.copyWithin(NOTE_SIZE, this.#start, this.#end);
      this.#end -= this.#start - NOTE_SIZE;
      this.#start = NOTE_SIZE;
    }
    memory.set(units, this.#end);
    this.#end += units.length;
    if (this.#end - this.#start > KEPT) {
      // Whole lines go, unless the last one is too long by itself.
      const cut = this.#end - KEPT;
      const start = cut + memory.subarray(cut - 1, this.#end - 1).indexOf(LINE_FEED);
      this.#dropped += Math.max(start, cut) - this.#start;
      this.#start = Math.max(start, cut);
    }
    const note = this.#encode(
      this.#dropped > 0 ? `[${this.#dropped} bytes of earlier console output were dropped]\n` : "",
    );
    memory.set(note, this.#from = this.#start - note.length);
    this.#keeper.setHeld(this.#from, this.#end);
  }

  /** All of it, as UTF-8. */
  toBytes(): Uint8Array {
    const units = this.#keeper.heldMemory.slice(this.#from, this.#end);
    if (units instanceof Uint8Array) return units;
    return new TextEncoder().encode(new TextDecoder("utf-16le").decode(units));
  }
}

const TO_STDERR = ["error", "warn", "trace", "assert", "time", "countReset"];
const TO_STDOUT =
  "log info debug dir dirxml table count timeLog timeEnd group groupCollapsed groupEnd clear"
    .split(" ");

/**
 * Has the console's methods that write to a terminal hand their text to `take` instead.
 *
 * @param isScreen Whether a standard stream that is a terminal is the one that has the screen. That
 * takes time, so it is not asked before the program logs.
 * @returns A function that ends this.
 */
export function divertConsole(
  runtime: Runtime,
  take: (text: string) => void,
  isScreen: (fd: 1 | 2) => boolean,
): () => void {
  const methods = console as unknown as ConsoleMethods;
  const originals = { ...methods };
  const isOnScreen: { stdout?: boolean; stderr?: boolean } = {};
  let own: ConsoleMethods | undefined;
  const diverted = (): ConsoleMethods =>
    own ??= runtime.makeConsole((text, stream) => {
      isOnScreen[stream] ??= runtime.isTerminal(stream) && isScreen(stream === "stdout" ? 1 : 2);
      if (isOnScreen[stream]) take(text);
      else originals[stream === "stdout" ? "log" : "error"]("%s", text.replace(/\n$/, ""));
    }) ?? originals;
  let isOver = false;
  const standIns: ConsoleMethods = {};
  const divert = (name: string): void => {
    // A method that the program has replaced may do more than print.
    const source = String(originals[name]);
    if (!source.includes("[native code]") && source !== String(diverted()[name])) return;
    methods[name] = standIns[name] = (...args) => {
      if (isOver) originals[name](...args);
      else if (name !== "clear") diverted()[name](...args);
    };
  };
  if (runtime.isTerminal("stdout")) TO_STDOUT.forEach(divert);
  if (runtime.isTerminal("stderr")) TO_STDERR.forEach(divert);
  return () => {
    isOver = true;
    for (const name in standIns) {
      if (methods[name] === standIns[name]) methods[name] = originals[name];
    }
  };
}
