// The sequences in other programs' output, and the rendition that they add up to.
import * as a from "../../attributes.ts";
import { linkTo } from "./decoration.ts";
import { unshared } from "./strings.ts";
import { RGB } from "./style.ts";

export const ESCAPE = 0x1b;
/** A colour that the text has not set. Others are an index, or 24 bits above {@linkcode RGB}. */
export const UNSET = -1;

const BELL = 0x07;
const [CSI, OSC, TERMINATOR] = [0x9b, 0x9d, 0x9c];
const [ZERO, COLON, SEMICOLON] = [0x30, 0x3a, 0x3b];

/** The attribute that each code from 0 up turns on, and from 20 up off. */
// deno-fmt-ignore
const ATTRIBUTES = [
  0, a.A_BOLD, a.A_DIM, a.A_ITALIC, a.A_UNDERLINE, a.A_BLINK, a.A_BLINK, a.A_REVERSE, a.A_INVIS,
  a.A_STRIKEOUT,
];

/** Whether a sequence starts with this code unit. */
export function startsSequence(unit: number): boolean {
  return unit === ESCAPE || unit === CSI || unit === OSC || unit === 0x90 || unit === 0x98 ||
    unit === 0x9e || unit === 0x9f;
}

/** The parameters of one sequence, and for each whether a colon came before it. */
const MOST_PARAMETERS = 64;
const values = new Int32Array(MOST_PARAMETERS + 8);
const isAttached = new Uint8Array(MOST_PARAMETERS + 8);

/** What sequences have set, on top of whatever the text started with. */
export interface Rendition {
  readonly attributes: number;
  readonly foreground: number;
  readonly background: number;
  /** As in a decoration. The style counts while the underline is on. */
  readonly underline: number;
  readonly underlineColor: number;
  readonly link: string | null;
  /** The sequences that set all of it, by which renditions are compared, and those that undo it. */
  readonly opening: string;
  readonly closing: string;
}

export const PLAIN: Rendition = {
  attributes: 0,
  foreground: UNSET,
  background: UNSET,
  underline: 1,
  underlineColor: UNSET,
  link: null,
  opening: "",
  closing: "",
};

/** The latest renditions by their openings, so that the runs of a text share them. */
const renditions = new Map<string, Rendition>();
const MOST_SHARED = 1024;

/** The CSI sequences that move up or down, with their direction, and those of them that also return. */
const ROW_MOVES: Record<string, number | undefined> = { A: -1, F: -1, B: 1, e: 1, E: 1 };
const RETURNING = "EF";

/** Reads sequences, and keeps the rendition that they add up to. */
export class Ansi implements Rendition {
  attributes = 0;
  foreground = UNSET;
  background = UNSET;
  underline = 1;
  underlineColor = UNSET;
  link: string | null = null;
  /** What the last sequence was. The kinds from "rows" on reach beyond the line, and "other" is nothing. */
  kind:
    | "rendition"
    | "link"
    | "erase"
    | "move"
    | "rows"
    | "save"
    | "restore"
    | "home"
    | "erase below"
    | "clear"
    | "reset"
    | "other" = "other";
  /** For an erasure: 0 to the end of the line, 1 to its start, and 2 all of it. */
  extent = 0;
  /** For a move up or down: how many rows down it goes, and whether also to the line's start. */
  rows = { count: 0, returns: false };
  /** For a move within the line: the column that it goes to, or how far it goes. */
  #move = { isRelative: false, amount: 0 };
  #rendition: Rendition | null = PLAIN;

  /** The rendition as it is now, in an object that does not change. */
  get rendition(): Rendition {
    if (this.#rendition) return this.#rendition;
    if (this.isPlain && !this.link) return this.#rendition = PLAIN;
    const { attributes, foreground, background, underline, underlineColor, link, opening } = this;
    if (!renditions.has(opening)) {
      if (renditions.size >= MOST_SHARED) renditions.clear();
      const parts = { attributes, foreground, background, underline, underlineColor, link };
      renditions.set(opening, { ...parts, opening, closing: this.closing });
    }
    return this.#rendition = renditions.get(opening)!;
  }

  set rendition(rendition: Rendition) {
    this.attributes = rendition.attributes;
    this.foreground = rendition.foreground;
    this.background = rendition.background;
    this.underline = rendition.underline;
    this.underlineColor = rendition.underlineColor;
    this.link = rendition.link;
    this.#rendition = rendition;
  }

  /** The rendition of the cells that an erasure leaves: only the background colour. */
  get erased(): Rendition {
    if (this.background === UNSET) return PLAIN;
    return Object.assign(new Ansi(), { background: this.background }).adding(0);
  }

  /** The rendition with further attributes. An underline among them is a single one. */
  adding(attributes: number): Rendition {
    const other = new Ansi();
    other.rendition = this;
    other.#rendition = null;
    other.attributes |= attributes;
    if (attributes & a.A_UNDERLINE) other.underline = 1;
    return other.rendition;
  }

  get isPlain(): boolean {
    return this.attributes === 0 &&
      (this.foreground & this.background & this.underlineColor) === UNSET;
  }

  /** Reads the sequence at `start`, also one that is cut short, and returns where it ends. */
  read(text: string, start: number): number {
    this.kind = "other";
    const isEscape = text.charCodeAt(start) === ESCAPE;
    const first = isEscape ? text.charCodeAt(start + 1) + 0x40 : text.charCodeAt(start);
    let at = start + (isEscape ? 2 : 1);
    if (first === CSI) return this.#control(text, at);
    if (startsSequence(first)) return this.#string(text, at, first === OSC);
    this.#escape(text[start + 1]);
    for (at--; text.charCodeAt(at) >= 0x20 && text.charCodeAt(at) < 0x30;) at++;
    return text.charCodeAt(at) >= 0x30 && text.charCodeAt(at) < 0x7f ? at + 1 : at;
  }

  #escape(final: string): void {
    if (final === "c") this.kind = "reset";
    else if (final === "7") this.kind = "save";
    else if (final === "8") this.kind = "restore";
    else if (final === "M" || final === "D" || final === "E") {
      this.kind = "rows";
      this.rows = { count: final === "M" ? -1 : 1, returns: final === "E" };
    }
  }

  /** Reads the rendition that a text leaves. */
  readAll(text: string): void {
    // Only a link outlasts a reset, so without one the text before the last reset does not count.
    const hasLink = text.includes("\x1b]") || text.includes("\x9d");
    for (let at = hasLink ? 0 : Math.max(text.lastIndexOf("\x1b[0m"), 0); at < text.length;) {
      const unit = text.charCodeAt(at);
      at = (unit < 0x20 || unit > 0x7f) && startsSequence(unit) ? this.read(text, at) : at + 1;
    }
  }

  /** The column, up to `last`, to which the last sequence moves the cursor from column `x`. */
  moveFrom(x: number, last: number): number {
    const { isRelative, amount } = this.#move;
    return Math.max(Math.min(isRelative ? Math.min(x, last) + amount : amount, last), 0);
  }

  #control(text: string, at: number): number {
    let count = 0;
    let isKnown = true;
    let unit;
    values[0] = isAttached[0] = 0;
    for (; (unit = text.charCodeAt(at)) >= 0x20 && unit < 0x40; at++) {
      if (unit >= ZERO && unit < COLON) {
        values[count] = Math.min(10 * values[count] + unit - ZERO, 0xffff);
      } else if ((unit === COLON || unit === SEMICOLON) && count < MOST_PARAMETERS) {
        values[++count] = 0;
        isAttached[count] = Number(unit === COLON);
      } else isKnown = false;
    }
    if (!(unit >= 0x40 && unit < 0x7f)) return at;
    if (isKnown && unit === 0x6d) this.#render(count + 1);
    else if (isKnown && unit === 0x4b && values[0] <= 2) {
      [this.kind, this.extent] = ["erase", values[0]];
    } else if (isKnown && "CaDG`".includes(text[at])) {
      const [final, count] = [text[at], values[0] || 1];
      const isRelative = final !== "G" && final !== "`";
      this.kind = "move";
      this.#move = { isRelative, amount: !isRelative ? count - 1 : final === "D" ? -count : count };
    } else if (isKnown) this.#beyondLine(text[at]);
    return at + 1;
  }

  #beyondLine(final: string): void {
    const direction = ROW_MOVES[final];
    if (direction) {
      this.kind = "rows";
      this.rows = { count: direction * (values[0] || 1), returns: RETURNING.includes(final) };
    } else if (final === "H" && values[0] <= 1) this.kind = "home";
    else if (final === "s" && values[0] === 0) this.kind = "save";
    else if (final === "u" && values[0] === 0) this.kind = "restore";
    else if (final === "J" && values[0] === 0) this.kind = "erase below";
    else if (final === "J" && values[0] === 2) this.kind = "clear";
  }

  /** One that is never ended stops at the end of its line, so that it takes no more with it. */
  #string(text: string, start: number, isCommand: boolean): number {
    for (let at = start; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      const isEnd = unit === TERMINATOR || (unit === BELL && isCommand) ||
        (unit === ESCAPE && text[at + 1] === "\\");
      if (isEnd && isCommand && text.startsWith("8;", start)) this.#link(text.slice(start + 2, at));
      if (isEnd) return at + (unit === ESCAPE ? 2 : 1);
      if (unit === ESCAPE || unit === 0x0a || unit === 0x18 || unit === 0x1a) return at;
    }
    return text.length;
  }

  #link(rest: string): void {
    if (!rest.includes(";")) return;
    this.kind = "link";
    this.#rendition = null;
    this.link = linkTo(unshared(rest.slice(rest.indexOf(";") + 1))) ?? null;
  }

  #render(count: number): void {
    this.kind = "rendition";
    this.#rendition = null;
    for (let i = 0, end = 1; i < count; i = end++) {
      const code = values[i];
      while (end < count && isAttached[end]) end++;
      if (code === 38 || code === 48 || code === 58) {
        const hasColons = end > i + 1;
        if (!hasColons) end = i + (values[i + 1] === 2 ? 5 : values[i + 1] === 5 ? 3 : 2);
        if (end <= count) this.#color(code, colorAt(i + 1, end));
      } else this.#code(code, end > i + 1 ? values[i + 1] : 1);
    }
  }

  #color(code: number, color: number | null): void {
    if (color === null) return;
    if (code === 38) this.foreground = color;
    if (code === 48) this.background = color;
    if (code === 58) this.underlineColor = color;
  }

  /** @param variant What follows it after a colon, or 1. */
  #code(code: number, variant: number): void {
    if (code === 0 || code === 4 || code === 24) {
      this.underline = code === 4 && variant <= 5 ? variant || 1 : 1;
    }
    if (code === 0) {
      this.attributes = 0;
      this.foreground = this.background = this.underlineColor = UNSET;
    } else if (code === 4 && variant === 0) this.#code(24, 1);
    else if (code === 21) this.#code(4, 2);
    else if (code < 10) this.attributes |= ATTRIBUTES[code];
    else if (code === 22) this.attributes &= ~(a.A_BOLD | a.A_DIM);
    else if (code > 22 && code < 30 && code !== 26) this.attributes &= ~ATTRIBUTES[code - 20];
    else if (code === 39 || code === 49 || code === 59) this.#color(code - 1, UNSET);
    else if (code >= 30 && code < 48) this.#color(code < 40 ? 38 : 48, code % 10);
    else if (code >= 90 && code < 108 && code % 10 < 8) {
      this.#color(code < 100 ? 38 : 48, 8 + code % 10);
    }
  }

  get opening(): string {
    let codes = "";
    for (let code = 1; code < 10 && this.attributes !== 0; code++) {
      if (this.attributes & ATTRIBUTES[code] && code !== 6) {
        codes += code === 4 && this.underline > 1 ? `;4:${this.underline}` : `;${code}`;
      }
    }
    codes += codesOf(38, this.foreground) + codesOf(48, this.background) +
      codesOf(58, this.underlineColor);
    return (codes && `\x1b[${codes.slice(1)}m`) + (this.link ? `\x1b]8;;${this.link}\x1b\\` : "");
  }

  get closing(): string {
    return (this.isPlain ? "" : "\x1b[0m") + (this.link ? "\x1b]8;;\x1b\\" : "");
  }
}

/** The colour in the parameters `from` up to `to`. With colons, a colour space may come first. */
function colorAt(from: number, to: number): number | null {
  if (values[from] === 5 && to > from + 1) return values[from + 1] < 256 ? values[from + 1] : null;
  if (values[from] !== 2 || to < from + 4) return null;
  const at = to > from + 4 ? from + 2 : from + 1;
  if ((values[at] | values[at + 1] | values[at + 2]) > 255) return null;
  return RGB | (values[at] << 16) | (values[at + 1] << 8) | values[at + 2];
}

function codesOf(code: number, color: number): string {
  if (color === UNSET) return "";
  if (color < 16 && code !== 58) return `;${code - 8 + (color < 8 ? color : 52 + color)}`;
  if (color < RGB) return `;${code};5;${color}`;
  return `;${code};2;${(color >> 16) & 255};${(color >> 8) & 255};${color & 255}`;
}
