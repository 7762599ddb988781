// Adds another program's coloured output, which moves the cursor as it would on a terminal.
import { RGB, rgbOf, TERMINAL_DEFAULT } from "../render/color_values.ts";
import { Ansi, startsSequence, UNSET } from "../text/ansi.ts";
import { changed, type Decoration } from "../text/decoration.ts";
import { BARE_MARKS, glyphOf, widthOf } from "../text/glyph.ts";
import { resolveOverstrike } from "../text/overstrike.ts";
import { PAIR } from "../text/style.ts";
import { isControl } from "../text/unicode.ts";
import { A_UNDERLINE } from "../../attributes.ts";
import { ERR, OK, type Status } from "../../types.ts";
import { addGlyph, BACKSPACE, joinPrevious, NEWLINE, nextLine, RETURN, TAB, wrap } from "./add.ts";
import { addPlainRun } from "./add_plain.ts";
import type { Surface } from "./surface.ts";

/** A row gets room for up to this much of its line at once. */
const LONGEST_RESERVED = 256;

/** While it writes, the cursor stays past the last column until there is more to show. */
class Writer {
  readonly #surface: Surface;
  readonly #ansi = new Ansi();
  /** The window's own. */
  readonly #pen: number;
  readonly #decoration: Decoration;
  readonly #colors: readonly number[];
  /** Up to where in the text the row has been given room. */
  #reservedUpTo = 0;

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

  write(text: string): Status {
    const surface = this.#surface;
    for (let i = 0; i < text.length;) {
      const unit = text.charCodeAt(i);
      if (surface.overflow === "bottom") break;
      if (startsSequence(unit)) i = this.#obey(text, i);
      else if (isControl(unit)) {
        if (this.#move(unit) === ERR) return ERR;
        i++;
      } else if (surface.pane !== null && surface.x === surface.cols && !surface.followsText) i++;
      else {
        if (i >= this.#reservedUpTo) this.#reservedUpTo = this.#reserve(text, i);
        const isPlain = surface.x < surface.cols && (unit < 0x7f || !surface.followsText);
        const end = isPlain ? addPlainRun(surface, text, i, 0, this.#reservedUpTo) : i;
        i = end > i ? end : this.#addCluster(text, i);
        if (i < 0) return ERR;
      }
    }
    return OK;
  }

  /** Makes room for the rest of a line in one step, and returns where that ends. */
  #reserve(text: string, start: number): number {
    const surface = this.#surface;
    const limit = Math.min(text.length, start + LONGEST_RESERVED);
    const row = surface.store.ownRow(surface.top + surface.y);
    // A row that scrolling has freed has room already, and doubles that if it must.
    if (row.cells.length > 0) return limit;
    let [end, count, isInSequence] = [start, 0, false];
    for (let unit; end < limit && (unit = text.charCodeAt(end)) !== NEWLINE; end++) {
      if (unit < 0x20) isInSequence = true;
      else if (!isInSequence) count++;
      else if (unit > 0x40 && unit !== 0x5b) isInSequence = false;
    }
    const from = surface.left + surface.x;
    const room = Math.min(count, surface.cols - surface.x);
    if (room > 0) row.makeRoom(from, from + room);
    return end;
  }

  /** Returns where the cluster ends, or -1 if there is no room for it. */
  #addCluster(text: string, start: number): number {
    const surface = this.#surface;
    const { cols } = surface;
    const cluster = surface.clusterAt(text, start, cols);
    if (cluster.chars === "") return cluster.end;
    const glyph = glyphOf(cluster);
    if (glyph & BARE_MARKS) {
      if (surface.x < cols || surface.followsText) joinPrevious(surface, cluster.chars);
      return cluster.end;
    }
    const width = widthOf(glyph);
    if (width > cols && surface.pane === null) return -1;
    if (surface.x + width > cols) {
      if (surface.x < cols) surface.erase(surface.y, surface.y + 1, surface.x);
      if (surface.pane !== null) {
        surface.x = cols;
        surface.followsText = false;
        return cluster.end;
      }
      if (wrap(surface) === ERR) return -1;
    }
    if (surface.x + width < cols) return addGlyph(surface, glyph, 0) === ERR ? -1 : cluster.end;
    surface.put(surface.y, surface.x, surface.renderGlyph(glyph, 0), surface.textStyle(0));
    surface.x = cols;
    surface.followsText = true;
    surface.isStuck = false;
    return cluster.end;
  }

  /** The controls that a terminal shows nothing for are dropped. */
  #move(control: number): Status {
    const surface = this.#surface;
    const { x, cols } = surface;
    const { tabSize } = surface.terminal.metrics;
    if (control === NEWLINE) {
      if (!nextLine(surface)) return ERR;
      this.#reservedUpTo = 0;
      if (surface.overflow === "bottom") return OK;
      this.#moveTo(0);
    } else if (control === RETURN) this.#moveTo(0);
    else if (control === BACKSPACE) this.#moveTo(Math.max(Math.min(x, cols - 1) - 1, 0));
    else if (control === TAB) {
      this.#moveTo(Math.max(Math.min(x + tabSize - x % tabSize, this.#lastColumn), x));
    }
    return OK;
  }

  /** How far a move can go. In a pane, text after a move past the edge is cut like any other. */
  get #lastColumn(): number {
    return this.#surface.cols - (this.#surface.pane === null ? 1 : 0);
  }

  #moveTo(x: number): void {
    const surface = this.#surface;
    surface.followsText &&= x === surface.cols && x === surface.x;
    surface.x = x;
    surface.hasWrapped = surface.isStuck = false;
  }

  /** Returns where the sequence ends. */
  #obey(text: string, start: number): number {
    const ansi = this.#ansi;
    const end = ansi.read(text, start);
    if (ansi.kind === "erase") this.#erase();
    else if (ansi.kind === "move") {
      this.#moveTo(ansi.moveFrom(this.#surface.x, this.#lastColumn));
    } else if (ansi.kind !== "other") this.#followRendition();
    return end;
  }

  #erase(): void {
    const surface = this.#surface;
    const { extent, background } = this.#ansi;
    const { y, x, cols } = surface;
    const [from, to] = [extent === 0 ? x : 0, extent === 1 ? Math.min(x + 1, cols) : cols];
    const pair = background === UNSET ? null : this.#pairOf(UNSET, background);
    const style = pair === null
      ? surface.backgroundStyle
      : (surface.backgroundStyle & ~PAIR) | pair;
    if (from < to) surface.fill(y, y + 1, from, to, surface.backgroundGlyph, style);
  }

  /** One of the text's colours, as the screen has it. */
  #colorOf(color: number, side: number): number {
    const { colors } = this.#surface.terminal.pairs;
    if (color === UNSET) return this.#colors[side];
    if (color >= RGB || color < (colors === 256 ? colors : Math.min(colors, 16))) return color;
    return color < 16 ? color - 8 : RGB | rgbOf(color);
  }

  /** Null if the pairs have run out. */
  #pairOf(foreground: number, background: number): number | null {
    const { pairs } = this.#surface.terminal;
    if ((foreground & background) === UNSET || pairs.colors === 0) return this.#pen & PAIR;
    if (!pairs.isStarted) {
      // With the default colours, all else looks as it did.
      if (!pairs.allowsDefault) pairs.assume([TERMINAL_DEFAULT, TERMINAL_DEFAULT]);
      pairs.start();
      this.#surface.terminal.display.repaintPair(0);
      this.#surface.screen.updateBindings();
    }
    return pairs.pin(this.#colorOf(foreground, 0), this.#colorOf(background, 1));
  }

  #followRendition(): void {
    const surface = this.#surface;
    const { attributes, foreground, background, link, underline, underlineColor } = this.#ansi;
    const pair = this.#pairOf(foreground, background);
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

export function addAnsi(surface: Surface, text: string): Status {
  if (surface.overflow === "right") {
    surface.x = surface.cols;
    surface.overflow = null;
    surface.isStuck = false;
  }
  // Text that has just filled its row is taken up where it stopped, so that a newline adds no row.
  if (
    surface.hasWrapped && surface.followsText &&
    (surface.isStuck || (surface.x === 0 && surface.y > 0))
  ) {
    if (!surface.isStuck) surface.y--;
    surface.x = surface.cols;
    surface.isStuck = false;
  }
  const writer = new Writer(surface);
  let status: Status = ERR;
  try {
    status = writer.write(resolveOverstrike(text));
  } finally {
    writer.restore();
    if (surface.overflow === "bottom") surface.x = Math.min(surface.x, surface.cols - 1);
    else if (surface.x >= surface.cols && wrap(surface) === ERR) status = ERR;
  }
  return status;
}
