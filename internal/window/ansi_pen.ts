// Gives a window the renditions of another program's output, on top of its own.
import { RGB, rgbOf, TERMINAL_DEFAULT } from "../render/color_values.ts";
import { type Rendition, UNSET } from "../text/ansi.ts";
import { changed, type Decoration } from "../text/decoration.ts";
import { PAIR } from "../text/style.ts";
import { A_UNDERLINE } from "../../attributes.ts";
import type { Surface } from "./surface.ts";

export class AnsiPen {
  readonly #surface: Surface;
  /** The window's own. */
  readonly #pen: number;
  readonly #decoration: Decoration;
  readonly #colors: readonly number[];

  constructor(surface: Surface) {
    const pair = surface.pen & PAIR;
    this.#surface = surface;
    this.#pen = surface.pen;
    this.#decoration = surface.decoration;
    this.#colors = pair === 0
      ? [TERMINAL_DEFAULT, TERMINAL_DEFAULT]
      : surface.terminal.pairs.get(pair);
  }

  restore(): void {
    this.#surface.pen = this.#pen;
    this.#surface.decoration = this.#decoration;
  }

  /** One of the text's colours, as the screen has it. */
  #colorOf(color: number, side: number): number {
    const { colors } = this.#surface.terminal.pairs;
    if (color === UNSET) return this.#colors[side];
    if (color >= RGB || color < (colors === 256 ? colors : Math.min(colors, 16))) return color;
    return color < 16 ? color - 8 : RGB | rgbOf(color);
  }

  /** Null if the pairs have run out. */
  pairOf(foreground: number, background: number): number | null {
    const { pairs } = this.#surface.terminal;
    if ((foreground & background) === UNSET || pairs.colors === 0) return this.#pen & PAIR;
    if (!pairs.isStarted) startColor(this.#surface);
    return pairs.pin(this.#colorOf(foreground, 0), this.#colorOf(background, 1));
  }

  set(rendition: Rendition): void {
    const surface = this.#surface;
    const { attributes, foreground, background, link, underline, underlineColor } = rendition;
    const pair = this.pairOf(foreground, background);
    surface.pen = (this.#pen & ~PAIR) | attributes | (pair ?? this.#pen & PAIR);
    const own = this.#decoration;
    if (pair !== null && link === null && underline === 1 && underlineColor === UNSET) {
      surface.decoration = own;
      return;
    }
    surface.setDecoration(changed(own, {
      link: link ?? own.link,
      underline: attributes & A_UNDERLINE ? underline : own.underline,
      underlineColor: underlineColor === UNSET ? own.underlineColor : underlineColor,
      colors: pair === null ? [this.#colorOf(foreground, 0), this.#colorOf(background, 1)] : null,
    }));
  }
}

/** Starts colour for a program that has not. With the default colours, all else looks as it did. */
export function startColor({ terminal: { pairs, display }, screen }: Surface): void {
  if (!pairs.allowsDefault) pairs.assume([TERMINAL_DEFAULT, TERMINAL_DEFAULT]);
  pairs.start();
  display.repaintPair(0);
  screen.updateBindings();
}
