// What a style has no bits for, such as a link. A decorated style is an index into a table.
import { A_ALTCHARSET } from "../../attributes.ts";
import { Table, tables } from "./sweep.ts";

/** The bit between the pair and the attributes. Of these, only `A_ALTCHARSET` stays in its place. */
export const DECORATED = 0x8000;
const LOW_BITS = DECORATED - 1;
const HIGH_SHIFT = 23;

export interface Decoration {
  /** A URL in printable ASCII. */
  readonly link: string | null;
  /** A foreground and a background in place of the pair's, for when no pair is left. */
  readonly colors: readonly number[] | null;
  /** How an underline is drawn, from 1 for a single line to 5 for a dashed one. */
  readonly underline: number;
  /** Its colour, or -1 for that of the text. */
  readonly underlineColor: number;
}

export const UNDECORATED: Decoration = {
  link: null,
  colors: null,
  underline: 1,
  underlineColor: -1,
};

interface Entry extends Decoration {
  readonly style: number;
}

const table = new Table<Entry>();

function indexOf(style: number): number {
  return (style & LOW_BITS) | ((style >>> HIGH_SHIFT) << 15);
}

tables.push([table, (_, style) => style & DECORATED ? indexOf(style) : -1]);

/** A plain style with a decoration, if there is one. */
export function decorate(style: number, decoration: Decoration): number {
  if (decoration === UNDECORATED) return style;
  const { colors, underline, underlineColor } = decoration;
  const isLink = colors === null && underline === 1 && underlineColor === -1;
  const prefix = isLink ? `${style}|` : `${style} ${colors} ${underline} ${underlineColor}|`;
  const key = prefix + (decoration.link ?? "");
  let index = table.find(key);
  if (index < 0) {
    // A slice of the key takes no memory, and the caller's string may be the slice of a huge one.
    const link = key.slice(prefix.length) || null;
    index = table.add(key, { link, colors, underline, underlineColor, style });
  }
  return DECORATED | (index & LOW_BITS) | ((index >> 15) << HIGH_SHIFT) | (style & A_ALTCHARSET);
}

/** The attributes and the pair of any style. */
export function plainStyle(style: number): number {
  return style & DECORATED ? table.entries[indexOf(style)]!.style : style;
}

export function decorationOf(style: number): Decoration {
  return style & DECORATED ? table.entries[indexOf(style)]! : UNDECORATED;
}

/** A plain style with the decoration of another, as far as that is not in place of a pair. */
export function restyle(style: number, old: number): number {
  const decoration = decorationOf(old);
  const keepsColors = decoration.colors === null ||
    (style & LOW_BITS) === (plainStyle(old) & LOW_BITS);
  return decorate(style, keepsColors ? decoration : changed(decoration, { colors: null }));
}

/** A decoration with some of its parts changed. */
export function changed(decoration: Decoration, changes: Partial<Decoration>): Decoration {
  const {
    link = decoration.link,
    colors = decoration.colors,
    underline = decoration.underline,
    underlineColor = decoration.underlineColor,
  } = changes;
  const isPlain = link === null && colors === null && underline === 1 && underlineColor === -1;
  return isPlain ? UNDECORATED : { link, colors, underline, underlineColor };
}

/** VTE takes no longer URL. */
const LONGEST_URL = 2083;

/** The URL with all but printable ASCII percent-encoded; null for none, and undefined if too long. */
export function linkTo(url: string): string | null | undefined {
  if (url.length > LONGEST_URL) return undefined;
  const link = /[^!-~]/.test(url)
    ? url.toWellFormed().replace(/[^!-~]+/g, encodeURIComponent)
    : url;
  return link.length > LONGEST_URL ? undefined : link || null;
}
