// A screen's colour pairs, and the colours that the terminal is sent for them.
import { fitToPalette, RGB, rgbOf, TERMINAL_DEFAULT } from "./color_values.ts";
import { PAIR } from "../text/style.ts";
import type { Capabilities } from "./capabilities.ts";

export const PAIR_COUNT = PAIR + 1;

/** Coloured text leaves a program the pairs that fit `COLOR_PAIR`, and the upper half. */
const PINNED = { start: 256, end: PAIR_COUNT / 2 };

const BLACK = 0;
const WHITE = 7;

export type Colors = readonly [foreground: number, background: number];

export class ColorPairs {
  /** Whether `start_color` has worked. */
  isStarted = false;
  /** Whether a pair may name the default colour. */
  allowsDefault = false;
  /** Whether colours reach the terminal. */
  isShown = false;
  /** What the terminal is sent: a foreground and a background for each pair. Past its end, black. */
  sent: Int32Array = new Int32Array(0);
  readonly #capabilities: Capabilities;
  /** False under `NO_COLOR`. */
  readonly isWanted: boolean;
  readonly #defined = new Map<number, Colors>([[0, [WHITE, BLACK]]]);
  /** What plain text gets, and what -1 stands for. As in ncurses, `init_pair(0)` leaves it alone. */
  #defaults: Colors = [WHITE, BLACK];
  /** What `init_color` has made of a number: its levels from 0 to 1000, and as one colour. */
  readonly #mixed = new Map<number, { levels: number[]; color: number }>();
  readonly #pairsOfColors = new Map<string, Set<number>>();
  /** The pairs that `allocate` made, the least recently asked for first. */
  readonly #allocated = new Set<number>();
  #firstFree = 1;
  /** The pairs of coloured text, by their colours as one number, and the other way round. */
  readonly #pinned = new Map<number, number>();
  readonly #keysOfPinned = new Map<number, number>();
  #nextToPin = PINNED.start;

  constructor(capabilities: Capabilities, isWanted: boolean) {
    this.#capabilities = capabilities;
    this.isWanted = isWanted;
  }

  get colors(): number {
    return this.#capabilities.colors;
  }

  start(): void {
    this.isStarted = true;
    this.isShown = this.isWanted;
    this.sent = new Int32Array(2 * 256);
    this.#resolve(0);
  }

  /** A pair that was never defined is black on black, as in ncurses. */
  get(pair: number): Colors {
    return this.#defined.get(pair) ?? [BLACK, BLACK];
  }

  /** The background of a pair, as a decoration takes it. */
  backgroundOf(pair: number): number {
    return pair === 0 ? TERMINAL_DEFAULT : this.get(pair)[1];
  }

  /** The pairs above 0 that are defined. */
  get inUse(): number[] {
    return [...this.#defined.keys()].filter((pair) => pair > 0);
  }

  /** A pair that has these colours. */
  find(colors: Colors): number | undefined {
    const key = String(colors);
    return this.#pairsOfColors.get(key)?.values().next().value ??
      (String(this.get(0)) === key ? 0 : undefined);
  }

  isAllocated(pair: number): boolean {
    return this.#allocated.has(pair);
  }

  /** Makes a pair free, and returns whether it was defined. Its cells look as they did. */
  free(pair: number): boolean {
    this.#firstFree = Math.min(this.#firstFree, pair);
    this.#nextToPin = Math.max(Math.min(this.#nextToPin, pair), PINNED.start);
    return this.#forget(pair);
  }

  #forget(pair: number): boolean {
    const key = String(this.get(pair));
    const alike = this.#pairsOfColors.get(key);
    if (alike?.delete(pair) && alike.size === 0) this.#pairsOfColors.delete(key);
    this.#allocated.delete(pair);
    this.#pinned.delete(this.#keysOfPinned.get(pair) ?? -1);
    this.#keysOfPinned.delete(pair);
    return this.#defined.delete(pair);
  }

  /** The levels of a numbered colour. Those of the first 16 are ncurses' guess. */
  levelsOf(color: number): number[] {
    const basic = (bit: number): number => color & bit ? (color < 8 ? 680 : 1000) : 0;
    const exact = (shift: number): number => Math.round(((rgbOf(color) >> shift) & 255) / 0.255);
    return this.#mixed.get(color)?.levels ??
      (color < 16 ? [1, 2, 4].map(basic) : [16, 8, 0].map(exact));
  }

  /** Gives a numbered colour other levels, and returns the pairs that this changes. */
  mix(number: number, levels: number[]): number[] {
    const rgb = levels.reduce((all, level) => (all << 8) | Math.round(level * 255 / 1000), 0);
    this.#mixed.set(number, { levels, color: RGB | rgb });
    const isDefault = this.#defaults.includes(number);
    return [...this.#defined].filter(([pair, colors]) =>
      (isDefault || colors.includes(number)) && this.#resolve(pair)
    )
      .map(([pair]) => pair);
  }

  /** Defines a pair, and returns whether that changed what is sent for it. */
  set(pair: number, colors: Colors): boolean {
    this.#forget(pair);
    this.#defined.set(pair, colors);
    const key = String(colors);
    if (pair !== 0) {
      this.#pairsOfColors.set(key, (this.#pairsOfColors.get(key) ?? new Set()).add(pair));
    }
    return this.#resolve(pair);
  }

  /** Sets the default colours, and returns whether that changed them. */
  assume(colors: Colors): boolean {
    const isChanged = String(colors) !== String(this.#defaults);
    this.allowsDefault = true;
    this.#defaults = colors;
    this.#defined.set(0, colors);
    for (const pair of this.#defined.keys()) this.#resolve(pair);
    return isChanged;
  }

  /** Call this when the terminal is found to have more colours. */
  refit(): void {
    for (const pair of this.#defined.keys()) this.#resolve(pair);
  }

  /** The pair to use for these colours: one that has them, a free one, or the stalest. */
  choose(colors: Colors): number | undefined {
    while (this.#defined.has(this.#firstFree)) this.#firstFree++;
    return this.find(colors) ||
      (this.#firstFree < PAIR_COUNT ? this.#firstFree : this.#allocated.values().next().value);
  }

  /** Like {@linkcode set}, for a pair from {@linkcode choose}, which may be reused later. */
  allocate(pair: number, colors: Colors): boolean {
    const isProgramsOwn = this.#defined.has(pair) && !this.#allocated.has(pair);
    if (isProgramsOwn) return false;
    const isChanged = this.set(pair, colors);
    this.#allocated.add(pair);
    return isChanged;
  }

  /**
   * A pair for coloured text, which keeps its colours unless the program itself changes it. Null
   * once they have run out.
   */
  pin(foreground: number, background: number): number | null {
    const key = (foreground + 1) * 2 ** 26 + background + 1;
    let pair = this.#pinned.get(key);
    if (pair !== undefined) return pair;
    while (this.#defined.has(this.#nextToPin)) this.#nextToPin++;
    if (this.#nextToPin >= PINNED.end) return null;
    this.set(pair = this.#nextToPin, [foreground, background]);
    this.#pinned.set(key, pair);
    this.#keysOfPinned.set(pair, key);
    return pair;
  }

  /** What is sent for these colours. */
  fit(given: readonly number[]): readonly number[] {
    if (given[0] >= RGB && given[1] >= RGB && this.#capabilities.hasTrueColor) return given;
    const colors = given.map((color, side) =>
      color === TERMINAL_DEFAULT ? this.#defaults[side] : color
    )
      .map((color) => this.#mixed.get(color)?.color ?? color);
    const fits = this.#capabilities.hasTrueColor || (colors[0] < RGB && colors[1] < RGB);
    return fits ? colors : fitToPalette(colors, this.colors);
  }

  /** Works out what is sent for a pair, and returns whether that has changed. */
  #resolve(pair: number): boolean {
    if (!this.isStarted) return false;
    const [foreground, background] = this.fit(pair === 0 ? this.#defaults : this.get(pair));
    if (2 * pair >= this.sent.length) {
      const sent = new Int32Array(Math.min(4 * pair, 2 * PAIR_COUNT));
      sent.set(this.sent);
      this.sent = sent;
    }
    const isChanged = this.sent[2 * pair] !== foreground || this.sent[2 * pair + 1] !== background;
    this.sent[2 * pair] = foreground;
    this.sent[2 * pair + 1] = background;
    return isChanged;
  }
}
