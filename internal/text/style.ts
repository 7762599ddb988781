// A style is a cell's rendition as one integer: the `A_*` bits above, the colour pair below.
import { A_COLOR } from "../../attributes.ts";

export const PAIR = 0x7fff;
export const ATTRIBUTES = ~0xffff;

/** The style that a `chtype` or an `attr_t` carries. */
export function styleOfBits(bits: number): number {
  return (bits & ATTRIBUTES) | ((bits & A_COLOR) >> 8);
}

/** A style as `attr_t` bits. Pairs that do not fit in them read as 255, as in ncurses. */
export function bitsOfStyle(style: number): number {
  return (style & ATTRIBUTES) | (Math.min(style & PAIR, 255) << 8);
}

/** The attributes of both, with the pair of `over` unless that is 0. */
export function blend(over: number, under: number): number {
  return over | (over & PAIR ? under & ATTRIBUTES : under);
}

export function isPair(pair: number): boolean {
  return pair >= 0 && pair <= PAIR;
}
