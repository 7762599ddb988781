// A colour as one integer: the terminal's default, an index into its palette, or RGB.
import { RGB } from "../text/style.ts";

export const TERMINAL_DEFAULT = -1;
export { RGB };

/** xterm's first 16 colours. Users change them, so only small palettes are matched against them. */
// deno-fmt-ignore
const BASIC = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5,
  0x7f7f7f, 0xff0000, 0x00ff00, 0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];
const FIRST_GREY = 232;
/** Where there are few colours, one whose channels differ by no more than this counts as a grey. */
const GREYISH = 40;

function rgbOfIndex(index: number): number {
  if (index < BASIC.length) return BASIC[index];
  if (index >= FIRST_GREY) return 0x010101 * (8 + 10 * (index - FIRST_GREY));
  const level = (step: number): number => CUBE_LEVELS[Math.floor((index - 16) / step) % 6];
  return (level(36) << 16) | (level(6) << 8) | level(1);
}

function distance(a: number, b: number): number {
  const along = (shift: number): number => (((a >> shift) & 255) - ((b >> shift) & 255)) ** 2;
  return along(16) + along(8) + along(0);
}

/** The 24 bits that a colour other than the default stands for. */
export function rgbOf(color: number): number {
  return color >= RGB ? color - RGB : rgbOfIndex(color);
}

function saturationOf(rgb: number): number {
  const channels = [rgb >> 16, (rgb >> 8) & 255, rgb & 255];
  return Math.max(...channels) - Math.min(...channels);
}

/** The index that looks most like a 24-bit colour, and not like `taken`. A grey stays a grey. */
function nearestIndex(color: number, colors: number, taken: number = -1): number {
  if (color < RGB) return color;
  const [first, end] = colors === 256 ? [16, 256] : [0, Math.min(colors, 16)];
  const isGrey = saturationOf(color - RGB) <= (colors === 256 ? 0 : GREYISH);
  let nearest = first;
  let least = Infinity;
  for (let index = first; index < end; index++) {
    const rgb = rgbOfIndex(index);
    const away = distance(color, rgb);
    if (away >= least || rgb === taken || (isGrey && saturationOf(rgb) > 0)) continue;
    [nearest, least] = [index, away];
  }
  return nearest;
}

/** A pair's colours in a palette of the given size. Two that differ never become the same. */
export function fitToPalette(given: readonly number[], colors: number): number[] {
  const fitted = given.map((color) => nearestIndex(color, colors));
  if (given.includes(TERMINAL_DEFAULT) || rgbOf(given[0]) === rgbOf(given[1])) return fitted;
  const taken = rgbOf(fitted[0]);
  if (taken !== rgbOf(fitted[1])) return fitted;
  // The one that is nearer to its second choice gives way.
  const others = given.map((color) => nearestIndex(color, colors, taken));
  const [a, b] = given.map((color, i) =>
    color < RGB ? Infinity : distance(color, rgbOf(others[i]))
  );
  return a <= b ? [others[0], fitted[1]] : [fitted[0], others[1]];
}

/** The colour that `#rrggbb` or `#rgb` names, or NaN. */
export function parseRgb(text: string): number {
  if (text.length === 4) text = text[0] + text.slice(1).replace(/./g, "$&$&");
  return /^#[0-9a-f]{6}$/i.test(text) ? RGB | parseInt(text.slice(1), 16) : NaN;
}

/** A colour as a program gave it. */
export function formatColor(color: number): number | string {
  return color >= RGB ? `#${(color - RGB).toString(16).padStart(6, "0")}` : color;
}
