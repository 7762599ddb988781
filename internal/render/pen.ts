// The terminal's current rendition, and the shortest sequence that changes it.
import {
  A_BOLD,
  A_DIM,
  A_REVERSE,
  A_STANDOUT,
  A_STRIKEOUT,
  A_UNDERLINE,
} from "../../attributes.ts";
import { RGB, TERMINAL_DEFAULT } from "./color_values.ts";
import * as sequences from "./output_sequences.ts";
import { encodeParameter, type Output } from "./output.ts";
import type { ColorPairs } from "./color_pairs.ts";
import { PAIR } from "../text/style.ts";
import type { Capabilities } from "./capabilities.ts";

/** No style has this bit. */
const NO_STYLE = PAIR + 1;
const SHOWS_ON_A_BLANK = A_UNDERLINE | A_REVERSE | A_STANDOUT | A_STRIKEOUT;
const INTENSITY = A_BOLD | A_DIM;

export class Pen {
  /** A style that needs no sequence now. */
  style: number = NO_STYLE;
  /** The URL that what is written now links to. */
  link: string | null = null;
  #attributes = 0;
  #foreground = TERMINAL_DEFAULT;
  #background = TERMINAL_DEFAULT;
  readonly #output: Output;
  readonly #pairs: ColorPairs;
  readonly #capabilities: Capabilities;

  constructor(output: Output, pairs: ColorPairs, capabilities: Capabilities) {
    this.#output = output;
    this.#pairs = pairs;
    this.#capabilities = capabilities;
  }

  /** Sends the terminal's own rendition, whatever it has now. */
  reset(): void {
    this.#output.text(sequences.PLAIN_RENDITION);
    this.#attributes = 0;
    this.#foreground = this.#background = TERMINAL_DEFAULT;
    this.forgetStyle();
  }

  /** Whoever starts a link must end it before anything else is written. */
  setLink(link: string | null): void {
    if (link === this.link || !this.#capabilities.takesLinks) return;
    this.link = link;
    this.#output.text(sequences.link(link ?? ""));
  }

  /** Call this when a pair's colours have changed. */
  forgetStyle(): void {
    this.style = NO_STYLE;
  }

  #colorOf(style: number, side: 0 | 1): number {
    const pairs = this.#pairs;
    return pairs.isShown ? pairs.sent[2 * (style & PAIR) + side] : TERMINAL_DEFAULT;
  }

  /** Whether blanks in the two styles look the same. */
  blanksMatch(a: number, b: number): boolean {
    return a === b ||
      (!((a | b) & SHOWS_ON_A_BLANK) && this.#colorOf(a, 1) === this.#colorOf(b, 1));
  }

  /** Whether a blank written now would look like one in this style. */
  drawsBlank(style: number): boolean {
    return style === this.style || (!((style | this.#attributes) & SHOWS_ON_A_BLANK) &&
      this.#colorOf(style, 1) === this.#background);
  }

  /** Whether the terminal can erase to blanks in this style. */
  canErase(style: number): boolean {
    return !(style & SHOWS_ON_A_BLANK) &&
      (this.#capabilities.erasesWithBackground || this.#colorOf(style, 1) === TERMINAL_DEFAULT);
  }

  /** Gets ready to write or erase blanks, for which most of a style does not matter. */
  setForBlanks(style: number): void {
    if (!this.drawsBlank(style)) this.set(style);
  }

  set(style: number): void {
    const attributes = (style & A_STANDOUT ? style | A_REVERSE : style) &
      this.#capabilities.attributes;
    const foreground = this.#colorOf(style, 0);
    const background = this.#colorOf(style, 1);
    this.style = style;
    // Eight colours and no change of attributes is most of what colourful screens need.
    if (attributes === this.#attributes && (foreground | background) >>> 3 === 0) {
      this.#setBasicColors(foreground, background);
    } else {
      this.#setAll(attributes, foreground, background);
    }
  }

  #setBasicColors(foreground: number, background: number): void {
    const output = this.#output;
    const { bytes, end: start } = output;
    let end = start + 2;
    if (foreground !== this.#foreground) {
      end = encodeParameter(bytes, end, sequences.FOREGROUND + foreground);
    }
    if (background !== this.#background) {
      end = encodeParameter(bytes, end, sequences.BACKGROUND + background);
    }
    if (end === start + 2) return;
    bytes[start] = sequences.ESCAPE;
    bytes[start + 1] = sequences.CSI;
    bytes[end - 1] = sequences.RENDITION;
    output.end = end;
    this.#foreground = foreground;
    this.#background = background;
  }

  #setAll(attributes: number, foreground: number, background: number): void {
    const output = this.#output;
    const start = output.end;
    output.escape(sequences.CSI);
    const parameters = output.end;
    if (attributes !== this.#attributes) this.#writeAttributes(this.#attributes, attributes);
    if (foreground !== this.#foreground) this.#writeColor(sequences.FOREGROUND, foreground);
    if (background !== this.#background) this.#writeColor(sequences.BACKGROUND, background);
    if (output.end === parameters) {
      output.end = start;
      return;
    }
    if (this.#attributes & ~attributes || (foreground | background) < 0) {
      this.#resetIfShorter(parameters, attributes, foreground, background);
    }
    output.bytes[output.end - 1] = sequences.RENDITION;
    this.#attributes = attributes;
    this.#foreground = foreground;
    this.#background = background;
  }

  /** Replaces the parameters just written if starting over takes fewer bytes, or is the only way. */
  #resetIfShorter(start: number, attributes: number, foreground: number, background: number): void {
    const output = this.#output;
    const middle = output.end;
    output.parameter(0);
    this.#writeAttributes(0, attributes);
    if (foreground !== TERMINAL_DEFAULT) this.#writeColor(sequences.FOREGROUND, foreground);
    if (background !== TERMINAL_DEFAULT) this.#writeColor(sequences.BACKGROUND, background);
    // On its own, the 0 can be left out.
    const length = output.end - middle === 2 ? 1 : output.end - middle;
    const mustReset = !this.#capabilities.endsSingleAttributes && this.#attributes & ~attributes;
    if (length < middle - start || mustReset) {
      const { bytes } = output;
      for (let i = 0; i < length; i++) bytes[start + i] = bytes[middle + i];
      output.end = start + length;
    } else {
      output.end = middle;
    }
  }

  #writeAttributes(before: number, after: number): void {
    for (const { bit, off } of sequences.ATTRIBUTE_CODES) {
      if (!(before & bit & ~after)) continue;
      this.#output.parameter(off);
      // One code ends both bold and dim.
      if (bit & INTENSITY) before &= ~INTENSITY;
    }
    for (const { bit, on } of sequences.ATTRIBUTE_CODES) {
      if (after & bit & ~before) this.#output.parameter(on);
    }
  }

  #writeColor(side: number, color: number): void {
    const output = this.#output;
    if (color < 8) return output.parameter(side + (color < 0 ? sequences.DEFAULT_COLOR : color));
    if (color < 16) return output.parameter(side + sequences.BRIGHT_COLOR + color - 8);
    output.parameter(side + sequences.EXTENDED_COLOR);
    output.parameter(color < RGB ? sequences.BY_INDEX : sequences.BY_RGB);
    if (color >= RGB) {
      output.parameter((color >> 16) & 255);
      output.parameter((color >> 8) & 255);
    }
    output.parameter(color & 255);
  }
}
