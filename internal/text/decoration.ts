// What a style has no bits for, such as a link. A decorated style is an index into a table.
import { A_ALTCHARSET } from "../../attributes.ts";
import { type Decoration, DecorationTable } from "./decoration_table.ts";
import { tables } from "./sweep.ts";

/** The bit between the pair and the attributes. Of these, only `A_ALTCHARSET` stays in its place. */
export const DECORATED = 0x8000;
const LOW_BITS = DECORATED - 1;
const HIGH_SHIFT = 23;

export type { Decoration };

export const UNDECORATED: Decoration = {
  link: null,
  colors: null,
  underline: 1,
  underlineColor: -1,
};

const table = new DecorationTable();

function indexOf(style: number): number {
  return (style & LOW_BITS) | ((style >>> HIGH_SHIFT) << 15);
}

tables.push([table, (_, style) => style & DECORATED ? indexOf(style) : -1]);

/** A plain style with a decoration, if there is one. */
export function decorate(style: number, decoration: Decoration): number {
  if (decoration === UNDECORATED) return style;
  const index = table.indexOf(style, decoration);
  return DECORATED | (index & LOW_BITS) | ((index >> 15) << HIGH_SHIFT) | (style & A_ALTCHARSET);
}

/** The attributes and the pair of any style. */
export function plainStyle(style: number): number {
  return style & DECORATED ? table.styleAt(indexOf(style)) : style;
}

export function decorationOf(style: number): Decoration {
  return style & DECORATED ? table.decorationAt(indexOf(style)) : UNDECORATED;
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
