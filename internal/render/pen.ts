// The terminal's current rendition, and the shortest sequence that changes it.
import {
  A_BOLD,
  A_DIM,
  A_REVERSE,
  A_STANDOUT,
  A_STRIKEOUT,
  A_UNDERLINE,
} from "../../attributes.ts";
import * as colors from "./color_values.ts";
import * as sequences from "./output_sequences.ts";
import { encodeParameter, type OutputBuffer } from "./output.ts";
import type { ColorPairs } from "./color_pairs.ts";
import * as decorations from "../text/decoration.ts";
import { PAIR } from "../text/style.ts";
import type { Capabilities } from "./capabilities.ts";

// V8 checks an imported binding at each use. Without such copies, frames take up to a third longer.
const RGB = colors.RGB;
const TERMINAL_DEFAULT = colors.TERMINAL_DEFAULT;
const ATTRIBUTE_CODES = sequences.ATTRIBUTE_CODES;
const CSI = sequences.CSI;
const ESCAPE = sequences.ESCAPE;
const RENDITION = sequences.RENDITION;
const FOREGROUND = sequences.FOREGROUND;
const BACKGROUND = sequences.BACKGROUND;
const BRIGHT_COLOR = sequences.BRIGHT_COLOR;
const BY_INDEX = sequences.BY_INDEX;
const BY_RGB = sequences.BY_RGB;
const DEFAULT_COLOR = sequences.DEFAULT_COLOR;
const EXTENDED_COLOR = sequences.EXTENDED_COLOR;

const changed = decorations.changed;
const DECORATED = decorations.DECORATED;
const decorationOf = decorations.decorationOf;
const plainStyle = decorations.plainStyle;
const UNDECORATED = decorations.UNDECORATED;

/** No style has all of these bits. */
const NO_STYLE = DECORATED | (1 << 16);
const SHOWS_ON_A_BLANK = DECORATED | A_UNDERLINE | A_REVERSE | A_STANDOUT | A_STRIKEOUT;
const MOST_BYTES_FOR_A_RENDITION = 80;
const INTENSITY = A_BOLD | A_DIM;
const [ZERO, SEMICOLON] = [0x30, 0x3b];

export class Pen {
  /** A style that needs no sequence now. */
  style: number = NO_STYLE;
  /** The decoration of what is written now. It is ended before anything is erased, and with each frame. */
  #decoration = UNDECORATED;
  #attributes = 0;
  #foreground = TERMINAL_DEFAULT;
  #background = TERMINAL_DEFAULT;
  readonly #output: OutputBuffer;
  readonly #pairs: ColorPairs;
  readonly #capabilities: Capabilities;

  constructor(output: OutputBuffer, pairs: ColorPairs, capabilities: Capabilities) {
    this.#output = output;
    this.#pairs = pairs;
    this.#capabilities = capabilities;
  }

  /** Sends the terminal's own rendition, whatever it has now. */
  reset(): void {
    this.endDecoration();
    this.#output.text(sequences.PLAIN_RENDITION);
    this.#attributes = 0;
    this.#foreground = this.#background = TERMINAL_DEFAULT;
    this.forgetStyle();
  }

  endDecoration(): void {
    if (this.#decoration === UNDECORATED) return;
    this.#decorate(UNDECORATED, null);
    this.forgetStyle();
  }

  /** @param style The plain style to set with it, if any. */
  #decorate(decoration: decorations.Decoration, style: number | null): void {
    const output = this.#output;
    const before = this.#decoration;
    const { takesLinks, stylesUnderlines } = this.#capabilities;
    const { link, underline, underlineColor } = this.#decoration = decoration;
    if (link !== before.link && takesLinks) output.text(sequences.link(link ?? ""));
    // A change of rendition may be a reset, so the underline is made plain before it and set after it.
    if (stylesUnderlines && before.underlineColor !== -1) output.text(sequences.underlineColor(-1));
    if (stylesUnderlines && before.underline !== 1) {
      output.text(sequences.underline(0));
      this.#attributes &= ~A_UNDERLINE;
    }
    if (style === null) return;
    output.ensure(MOST_BYTES_FOR_A_RENDITION);
    this.#setRendition(style);
    if (stylesUnderlines && underline !== 1) output.text(sequences.underline(underline));
    if (stylesUnderlines && underlineColor !== -1 && this.#pairs.isWanted) {
      output.text(sequences.underlineColor(this.#pairs.fit([underlineColor, TERMINAL_DEFAULT])[0]));
    }
  }

  /** Call this when a pair's colours have changed. */
  forgetStyle(): void {
    this.style = NO_STYLE;
  }

  #colorOf(style: number, side: 0 | 1): number {
    const pairs = this.#pairs;
    return pairs.isShown ? pairs.sent[2 * (style & PAIR) + side] | 0 : TERMINAL_DEFAULT;
  }

  hasDefaultBackground(style: number): boolean {
    return this.#colorOf(style, 1) === TERMINAL_DEFAULT;
  }

  /** Whether blanks in the two styles look the same. */
  blanksMatch(a: number, b: number): boolean {
    return a === b ||
      (!((a | b) & SHOWS_ON_A_BLANK) && this.#colorOf(a, 1) === this.#colorOf(b, 1));
  }

  /** Whether a blank written now would look like one in this style. */
  drawsBlank(style: number): boolean {
    return style === this.style ||
      (!((style | this.#attributes) & SHOWS_ON_A_BLANK) && this.#decoration === UNDECORATED &&
        this.#colorOf(style, 1) === this.#background);
  }

  /** Whether the terminal can erase to blanks in this style. */
  canErase(style: number): boolean {
    return !(style & SHOWS_ON_A_BLANK) &&
      (this.#capabilities.erasesWithBackground || this.hasDefaultBackground(style));
  }

  /** Gets ready to write or erase blanks, for which most of a style does not matter. */
  setForBlanks(style: number): void {
    if (!this.drawsBlank(style)) this.set(style);
  }

  /** It may replace the output's bytes, but leaves as much room in them as there was. */
  set(style: number): void {
    if (!(style & DECORATED) && this.#decoration === UNDECORATED) return this.#setRendition(style);
    const plain = plainStyle(style);
    const isUnderlined = (plain & A_UNDERLINE) !== 0;
    const decoration = decorationOf(style);
    const output = this.#output;
    const room = output.promised - output.end;
    this.#decorate(
      isUnderlined || (decoration.underline === 1 && decoration.underlineColor === -1)
        ? decoration
        : changed(decoration, { underline: 1, underlineColor: -1 }),
      plain,
    );
    output.ensure(room);
    this.style = style;
  }

  /** Sets an image's id as the foreground, over the background of a style's pair. */
  setForPlaceholder(id: number, style: number): void {
    const pair = plainStyle(style) & PAIR;
    this.#decorate({ ...UNDECORATED, colors: [RGB | id, this.#pairs.backgroundOf(pair)] }, pair);
    this.forgetStyle();
  }

  #setRendition(style: number): void {
    const attributes = (style & A_STANDOUT ? style | A_REVERSE : style) &
      this.#capabilities.attributes;
    const own = this.#decoration.colors;
    const sent = own !== null && this.#pairs.isShown ? this.#pairs.fit(own) : null;
    const foreground = sent === null ? this.#colorOf(style, 0) : sent[0];
    const background = sent === null ? this.#colorOf(style, 1) : sent[1];
    this.style = style;
    if (
      attributes === this.#attributes && foreground === this.#foreground &&
      background === this.#background
    ) return;
    const { bytes, end: start } = this.#output;
    bytes[start] = ESCAPE;
    bytes[start + 1] = CSI;
    let end = start + 2;
    if (this.#isResetBetter(attributes, foreground, background)) {
      this.#attributes = 0;
      this.#foreground = this.#background = TERMINAL_DEFAULT;
      // On its own, the 0 can be left out.
      const isAlone = attributes === 0 && (foreground & background) === TERMINAL_DEFAULT;
      end = isAlone ? end + 1 : encodeParameter(bytes, end, 0);
    }
    if (attributes !== this.#attributes) {
      end = encodeAttributes(bytes, end, this.#attributes, attributes);
    }
    if (foreground !== this.#foreground) end = encodeColor(bytes, end, FOREGROUND, foreground);
    if (background !== this.#background) end = encodeColor(bytes, end, BACKGROUND, background);
    bytes[end - 1] = RENDITION;
    this.#output.end = end;
    this.#attributes = attributes;
    this.#foreground = foreground;
    this.#background = background;
  }

  /** Whether starting over takes fewer bytes than changing each part, or is the only way. */
  #isResetBetter(attributes: number, foreground: number, background: number): boolean {
    const ended = this.#attributes & ~attributes;
    if (ended === 0 && (foreground | background) >= 0) return false;
    if (ended !== 0 && !this.#capabilities.endsSingleAttributes) return true;
    const kept = this.#attributes & attributes & (ended & INTENSITY ? ~INTENSITY : ~0);
    const endings = countBits(ended & ~INTENSITY) + (ended & INTENSITY ? 1 : 0);
    // With their separators, the 0 and each attribute take 2 bytes, and each ending takes 3.
    return 2 + 2 * countBits(kept) - 3 * endings +
        extraAfterReset(FOREGROUND, this.#foreground, foreground) +
        extraAfterReset(BACKGROUND, this.#background, background) < 0;
  }
}

function countBits(bits: number): number {
  let count = 0;
  for (; bits !== 0; bits &= bits - 1) count++;
  return count;
}

const scratch = new Uint8Array(32);

/** How many more bytes a colour takes after a reset than without one. */
function extraAfterReset(side: number, before: number, after: number): number {
  if (after === TERMINAL_DEFAULT) return before === after ? 0 : -3;
  return before === after ? encodeColor(scratch, 0, side, after) : 0;
}

function encodeAttributes(bytes: Uint8Array, at: number, before: number, after: number): number {
  for (let i = 0; before & ~after; i++) {
    const { bit, off } = ATTRIBUTE_CODES[i];
    if (!(before & bit & ~after)) continue;
    at = encodeParameter(bytes, at, off);
    // One code ends both bold and dim.
    before &= ~(bit & INTENSITY ? INTENSITY : bit);
  }
  for (let i = 0; after & ~before; i++) {
    const { bit, on } = ATTRIBUTE_CODES[i];
    if (after & bit & ~before) at = encodeParameter(bytes, at, on);
    before |= bit;
  }
  return at;
}

function encodeColor(bytes: Uint8Array, at: number, side: number, color: number): number {
  if (color < 16) {
    const offset = color < 0 ? DEFAULT_COLOR : color < 8 ? color : BRIGHT_COLOR + color - 8;
    return encodeParameter(bytes, at, side + offset);
  }
  bytes[at] = ZERO + (side === FOREGROUND ? FOREGROUND / 10 : BACKGROUND / 10);
  bytes[at + 1] = ZERO + EXTENDED_COLOR;
  bytes[at + 3] = ZERO + (color < RGB ? BY_INDEX : BY_RGB);
  bytes[at + 2] = bytes[at + 4] = SEMICOLON;
  at += 5;
  if (color >= RGB) {
    at = encodeParameter(bytes, at, (color >> 16) & 255);
    at = encodeParameter(bytes, at, (color >> 8) & 255);
  }
  return encodeParameter(bytes, at, color & 255);
}
