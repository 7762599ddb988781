// A colour as one integer: the terminal's default, an index into its palette, or RGB.

export const TERMINAL_DEFAULT = -1;
/** Set on a 24-bit colour. */
export const RGB = 1 << 24;

/** xterm's first 16 colours. Users change them, so only small palettes are matched against them. */
// deno-fmt-ignore
const BASIC = [
  0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x0000ee, 0xcd00cd, 0x00cdcd, 0xe5e5e5,
  0x7f7f7f, 0xff0000, 0x00ff00, 0xffff00, 0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff,
];
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];
const FIRST_GREY = 232;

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

/** The index that looks most like a 24-bit colour, in a palette of the given size. */
export function nearestIndex(rgb: number, colors: number): number {
  const [first, end] = colors === 256 ? [16, 256] : [0, Math.min(colors, 16)];
  let nearest = first;
  let least = Infinity;
  for (let index = first; index < end; index++) {
    const away = distance(rgb, rgbOfIndex(index));
    if (away < least) [nearest, least] = [index, away];
  }
  return nearest;
}

/** The colour that `#rrggbb` names, or NaN. */
export function parseRgb(text: string): number {
  return /^#[0-9a-f]{6}$/i.test(text) ? RGB | parseInt(text.slice(1), 16) : NaN;
}

/** A colour as a program gave it. */
export function formatColor(color: number): number | string {
  return color >= RGB ? `#${(color - RGB).toString(16).padStart(6, "0")}` : color;
}
