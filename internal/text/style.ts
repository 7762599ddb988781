// A style is a cell's rendition as one integer: the `A_*` bits above, the colour pair below.
import { A_COLOR } from "../../attributes.ts";
import { toBits, toInt } from "../args.ts";

export const PAIR = 0x7fff;
export const ATTRIBUTES = ~0xffff;

const [COLOR_BITS, PAIR_BITS, ATTRIBUTE_BITS] = [A_COLOR, PAIR, ATTRIBUTES];

/** The style that a `chtype` or an `attr_t` carries. */
export function styleOfBits(bits: number): number {
  return (bits & ATTRIBUTE_BITS) | ((bits & COLOR_BITS) >> 8);
}

/** A style as `attr_t` bits. Pairs that do not fit in them read as 255, as in ncurses. */
export function bitsOfStyle(style: number): number {
  return (style & ATTRIBUTE_BITS) | (Math.min(style & PAIR_BITS, 255) << 8);
}

/** The attributes of both, with the pair of `over` unless that is 0. */
export function blend(over: number, under: number): number {
  return over | (over & PAIR_BITS ? under & ATTRIBUTE_BITS : under);
}

export function isPair(pair: number): boolean {
  return pair >= 0 && pair <= PAIR_BITS;
}

/** The style of a caller's attributes and pair, or NaN if either is out of range. */
export function toStyle(attrs: number = 0, pair: number = 0): number {
  const bits = toBits(attrs);
  return isPair(toInt(pair)) && !Number.isNaN(bits) ? blend(toInt(pair), styleOfBits(bits)) : NaN;
}

/** Set on a 24-bit colour. */
export const RGB = 1 << 24;
