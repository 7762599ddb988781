// Chooses the colour of a palette for a pixel, by a distance that follows the eye.
import { rgbOf } from "../render/color_values.ts";

export type PaletteSize = 8 | 16 | 256;

/** A colour in Björn Ottosson's Oklab, in polar form. */
interface Oklab {
  lightness: number;
  /** The distance from grey. */
  chroma: number;
  /** The direction from grey, as a vector of length 1. It is null for a grey. */
  hue: { a: number; b: number } | null;
}

/** How much more an error in chroma counts than one in lightness. */
const CHROMA_WEIGHT = 2;

/**
 * A pixel whose channels differ by less than `dullest` becomes a grey, and with `keepsColor` no other
 * does. The weights were chosen by comparing screenshots of photos, logos and plots.
 */
const RULES = {
  // Users change the first 16 colours. Of the rest, the nearest would often be a grey.
  many: { first: 16, dullest: 20, hueWeight: 5, chromaGain: 1, keepsColor: true },
  // These colours are all vivid, so a pixel is made more so before it is compared.
  few: { first: 0, dullest: 30, hueWeight: 2, chromaGain: 1.5, keepsColor: false },
};

/** Colours are looked up by 15 bits, and after those come the greys. */
const FIRST_GREY_KEY = 0x8000;
const UNKNOWN = -1;

function linearOf(channel: number): number {
  const value = channel / 255;
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

function oklabOf(rgb: number, chromaGain: number = 1): Oklab {
  const red = linearOf(rgb >> 16);
  const green = linearOf(rgb >> 8 & 255);
  const blue = linearOf(rgb & 255);
  const long = Math.cbrt(0.4122215 * red + 0.5363325 * green + 0.051446 * blue);
  const medium = Math.cbrt(0.2119035 * red + 0.6806995 * green + 0.107397 * blue);
  const short = Math.cbrt(0.0883025 * red + 0.2817188 * green + 0.6299787 * blue);
  const lightness = 0.2104543 * long + 0.7936178 * medium - 0.004072 * short;
  if (spreadOf(rgb) === 0) return { lightness, chroma: 0, hue: null };
  const a = 1.9779985 * long - 2.4285922 * medium + 0.4505937 * short;
  const b = 0.025904 * long + 0.7827718 * medium - 0.8086758 * short;
  const chroma = Math.sqrt(a * a + b * b);
  return { lightness, chroma: chromaGain * chroma, hue: { a: a / chroma, b: b / chroma } };
}

/** Hue counts by the wanted chroma alone. Else a dull pink would pass for a brown. */
function distance(wanted: Oklab, other: Oklab, hueWeight: number): number {
  const inLightness = (wanted.lightness - other.lightness) ** 2;
  const inChroma = CHROMA_WEIGHT * (wanted.chroma - other.chroma) ** 2;
  if (!wanted.hue || !other.hue) return inLightness + inChroma;
  const inHue = (wanted.hue.a - other.hue.a) ** 2 + (wanted.hue.b - other.hue.b) ** 2;
  return inLightness + inChroma + hueWeight * wanted.chroma ** 2 * inHue;
}

/** By how much a colour's channels differ. */
function spreadOf(rgb: number): number {
  const red = rgb >> 16, green = rgb >> 8 & 255, blue = rgb & 255;
  return Math.max(red, green, blue) - Math.min(red, green, blue);
}

export function brightnessOf(red: number, green: number, blue: number): number {
  return (red + 2 * green + blue) >> 2;
}

export class Palette {
  static readonly #made = new Map<PaletteSize, Palette>();
  readonly #rules: typeof RULES.many;
  /** What a grey may become, and what any other colour may. */
  readonly #forGreys: { index: number; color: Oklab }[] = [];
  readonly #forColors: { index: number; color: Oklab }[] = [];
  readonly #indexes = new Int16Array(FIRST_GREY_KEY + 256).fill(UNKNOWN);

  static of(size: PaletteSize): Palette {
    if (!Palette.#made.has(size)) Palette.#made.set(size, new Palette(size));
    return Palette.#made.get(size)!;
  }

  private constructor(size: PaletteSize) {
    this.#rules = size === 256 ? RULES.many : RULES.few;
    for (let index = this.#rules.first; index < size; index++) {
      const entry = { index, color: oklabOf(rgbOf(index)) };
      const isGrey = entry.color.hue === null;
      if (isGrey) this.#forGreys.push(entry);
      if (!isGrey || !this.#rules.keepsColor) this.#forColors.push(entry);
    }
  }

  indexOf(rgb: number): number {
    const red = rgb >> 16, green = rgb >> 8 & 255, blue = rgb & 255;
    if (spreadOf(rgb) < this.#rules.dullest) {
      const level = brightnessOf(red, green, blue);
      return this.#lookUp(FIRST_GREY_KEY + level, 0x010101 * level);
    }
    const key = (red >> 3) << 10 | (green >> 3) << 5 | blue >> 3;
    return this.#lookUp(key, rgb & 0xf8f8f8 | 0x040404);
  }

  /** @param rgb The colour that stands for all those of the key. */
  #lookUp(key: number, rgb: number): number {
    if (this.#indexes[key] !== UNKNOWN) return this.#indexes[key];
    const wanted = oklabOf(rgb, this.#rules.chromaGain);
    let least = Infinity;
    for (const { index, color } of key < FIRST_GREY_KEY ? this.#forColors : this.#forGreys) {
      const away = distance(wanted, color, this.#rules.hueWeight);
      if (away >= least) continue;
      least = away;
      this.#indexes[key] = index;
    }
    return this.#indexes[key];
  }
}
