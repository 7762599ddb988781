// A screen's colour pairs, and the colours that the terminal is sent for them.
import { fitToPalette, TERMINAL_DEFAULT } from "./color_values.ts";
import { PAIR } from "../text/style.ts";
import type { Capabilities } from "./capabilities.ts";

export const PAIR_COUNT = PAIR + 1;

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
  /** What the terminal is sent: a foreground and a background for each pair. */
  sent: Int32Array = new Int32Array(0);
  readonly #capabilities: Capabilities;
  /** False under `NO_COLOR`. */
  readonly isWanted: boolean;
  readonly #defined = new Map<number, Colors>([[0, [WHITE, BLACK]]]);
  /** What plain text gets, and what -1 stands for. As in ncurses, `init_pair(0)` leaves it alone. */
  #defaults: Colors = [WHITE, BLACK];
  readonly #pairOfColors = new Map<string, number>();
  /** The pairs that `allocate` made, the least recently asked for first. */
  readonly #allocated = new Set<number>();
  #firstFree = 1;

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
    this.sent = new Int32Array(2 * PAIR_COUNT);
    this.#resolve(0);
  }

  /** A pair that was never defined is black on black, as in ncurses. */
  get(pair: number): Colors {
    return this.#defined.get(pair) ?? [BLACK, BLACK];
  }

  /** Defines a pair, and returns whether that changed its colours. */
  set(pair: number, colors: Colors): boolean {
    const before = String(this.get(pair));
    if (this.#pairOfColors.get(before) === pair) this.#pairOfColors.delete(before);
    this.#allocated.delete(pair);
    this.#defined.set(pair, colors);
    if (pair !== 0) this.#pairOfColors.set(String(colors), pair);
    this.#resolve(pair);
    return pair !== 0 && before !== String(colors);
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

  /** The pair to use for these colours: one that has them, a free one, or the stalest. */
  choose(colors: Colors): number | undefined {
    while (this.#defined.has(this.#firstFree)) this.#firstFree++;
    return this.#pairOfColors.get(String(colors)) ??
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

  #resolve(pair: number): void {
    if (!this.isStarted) return;
    const colors = this.get(pair).map((given, side) =>
      pair === 0 || given === TERMINAL_DEFAULT ? this.#defaults[side] : given
    );
    const { hasTrueColor } = this.#capabilities;
    this.sent.set(hasTrueColor ? colors : fitToPalette(colors, this.colors), 2 * pair);
  }
}
