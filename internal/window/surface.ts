// What a `Window` is inside: a view of a store, with a cursor, a rendition and options.
import { toFlag, wrongType } from "../args.ts";
import { Changes } from "../cells/changes.ts";
import type { Rectangle } from "../cells/lane.ts";
import type { Character } from "../text/character.ts";
import * as decorations from "../text/decoration.ts";
import * as glyphs from "../text/glyph.ts";
import { mended, type Row } from "../cells/row.ts";
import { Store } from "../cells/store.ts";
import * as styles from "../text/style.ts";
import { isSymbol } from "../text/symbols.ts";
import { type Cluster, clusterAt, WIDEST_CLUSTER } from "../text/unicode.ts";
import type { Terminal } from "../terminal/terminal.ts";
import type { Claims } from "../text/sweep.ts";
import type { ItemChooser } from "./current_item.ts";
import type { Frame } from "./frame.ts";
import type { Regions } from "./regions.ts";
import type { PanelStack } from "./panel_stack.ts";
import { ERR, OK, type Status, type Window } from "../../types.ts";

// V8 checks an imported binding at each use. Without such copies, frames take up to a third longer.
const decorate = decorations.decorate;
const UNDECORATED = decorations.UNDECORATED;
const PAYLOAD = glyphs.PAYLOAD;
const SPACE = glyphs.SPACE;
const widthOf = glyphs.widthOf;
const ATTRIBUTES = styles.ATTRIBUTES;
const bitsOfStyle = styles.bitsOfStyle;
const blend = styles.blend;
const PAIR = styles.PAIR;
const styleOfBits = styles.styleOfBits;

/** A subwindow that scrolls more rows than this does so without copying them. */
const TALL = 100;

/** Windows share this until they get a subwindow, since panes are made by the hundred in each frame. */
const NO_CHILDREN = new Set<Surface>();

/** The options that `dupwin` copies. */
export class Options {
  scrolls = false;
  /** The next refresh starts from a cleared screen. */
  clears = false;
  leavesCursor = false;
  refreshesAtOnce = false;
  syncsUp = false;
  joinsLines = false;
  decodesKeys = false;
  /** An Esc waits for the rest of its sequence however long that takes. */
  waitsAfterEscape = false;
  /** What `idlok` and `idcok` were told, which changes nothing else. */
  movesLines = false;
  movesCharacters = true;
  /** How long a read waits, in milliseconds. */
  readDelay = Infinity;
}

/** The arguments of a pad's last refresh, with the ends exclusive. */
export interface PadView {
  padY: number;
  padX: number;
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** What only a pane has. */
export interface Pane {
  /** Its size before its parent cuts it. */
  lines: number;
  cols: number;
  /** The sides that a neighbour shares. */
  sharedEdges: number;
  /**
   * For the inside of a border, which is its parent: the piece on the right, and if an edge is shared a
   * function that keeps a neighbour's border off some of the parent's cells.
   */
  border: { side: Character; keep: ((y: number, x: number, cols: number) => void) | null } | null;
}

/** What a window needs of its screen. */
export interface WindowScreen {
  readonly terminal: Terminal;
  readonly claims: Claims;
  readonly stdscr: Surface;
  readonly curscr: Surface;
  readonly isDeleted: boolean;
  /** Whether a task of `suspend` or another screen has the terminal. */
  readonly isAway: boolean;
  /** The revision at which `stdscr` holds nothing that the program put there. */
  readonly unusedRevision: number;
  /** Made with the first panel. */
  panels: PanelStack | null;
  /** The frame of `on_redraw` that is being drawn. */
  frame: Frame | null;
  /** Where text boxes and text views were drawn in the latest frame. */
  readonly regions: Regions;
  readonly items: ItemChooser;
  /** Sends a frame, and acquires the terminal for it if that is free. */
  update(): Status;
  /** Draws the frame of `on_redraw` that has been asked for, if any. */
  drawPendingFrame(): void;
  /** Brings `LINES`, `COLORS` and their kin up to date, if this is the current screen. */
  updateBindings(): void;
}

export class Surface implements Window {
  declare readonly screen: WindowScreen;
  declare readonly terminal: Terminal;
  declare readonly store: Store;
  readonly isPad: boolean;
  declare lines: number;
  declare cols: number;
  /** Where it is in the store. */
  top = 0;
  left = 0;
  /** Where it is on the screen. */
  screenY = 0;
  screenX = 0;
  parent: Surface | null = null;
  parentY = -1;
  parentX = -1;
  /** Its position in its parent and its size, before the terminal's size may have cut them. */
  uncut: { y: number; x: number; lines: number; cols: number } | null = null;
  children: Set<Surface> = NO_CHILDREN;
  declare changes: Changes;
  pane: Pane | null = null;

  y = 0;
  x = 0;
  /** The cursor has been placed since the last refresh. */
  hasMoved = false;
  /** The program has placed the cursor itself, and has added no control since. */
  wasPlaced = false;
  /** The cursor has run off a line since it was last placed. */
  hasWrapped = false;
  /** The cursor stands behind the character that was added last. */
  followsText = false;
  /** The cursor stands on the character that was added last, because there was nowhere further to go. */
  isStuck = false;
  /** In a pane: the text has gone past this edge, so that more of it is dropped. */
  overflow: "right" | "bottom" | null = null;
  /** The scrolling region, as `wsetscrreg` takes it. */
  regionTop = 0;
  regionBottom: number;
  /** The start of a UTF-8 character that is arriving byte by byte, the latest byte lowest. */
  pendingBytes = 0;

  /** As in ncurses, `pair` wins over the colour bits of `attributes` unless it is 0. */
  attributes = 0;
  pair = 0;
  backgroundGlyph = SPACE;
  backgroundStyle = 0;
  /** What the rendition and the background add to each character. */
  pen = 0;
  /** What added text gets besides its rendition. */
  decoration: decorations.Decoration = UNDECORATED;
  /** `A_UNDERLINE` while `wunderline_set` is in force. Like a decoration, it is only for text. */
  underlining = 0;
  /** One cell, which keeps a background cluster in the table. */
  #backgroundHolder: Store | null = null;

  options: Options = new Options();
  padView: PadView | null = null;
  /** The store's revision when the window was last refreshed. */
  shownRevision = 0;
  /** The virtual screen that had no room for all of it at the last refresh. */
  clippedBy: object | null = null;
  /** For a window that is not an ordinary one: runs before each use, and says if it may go on. */
  guard: (() => boolean) | null = null;

  constructor(
    screen: WindowScreen,
    lines: number,
    cols: number,
    isPad: boolean,
    store?: Store,
    changes?: Changes,
  ) {
    this.screen = screen;
    this.terminal = screen.terminal;
    this.store = store ?? new Store(lines, cols, screen.claims);
    this.isPad = isPad;
    this.lines = lines;
    this.cols = cols;
    this.regionBottom = lines - 1;
    this.changes = changes ?? Changes.forWindow(lines);
    if (!changes) this.touchRows(0, lines);
  }

  get [Symbol.toStringTag](): "Window" {
    return "Window";
  }

  /** The screen row of its row 0. For a pad that is scrolled, it lies above the part that is shown. */
  get originY(): number {
    return this.screenY - (this.padView?.padY ?? 0);
  }

  /** The screen column of its column 0. */
  get originX(): number {
    return this.screenX - (this.padView?.padX ?? 0);
  }

  /** Where it is on the screen, if it is no pad. */
  get rectangle(): Rectangle {
    const { screenY: top, screenX: left } = this;
    return { top, left, bottom: top + this.lines, right: left + this.cols };
  }

  /** Its row and column at a position on the screen, or null if it is not shown there. */
  positionAt(y: number, x: number): [y: number, x: number] | null {
    const { screenY, screenX, padView } = this;
    // A pane shows through its parent, which may be a pad that is shown in part.
    if (this.pane && !padView && !this.parent!.positionAt(y, x)) return null;
    const bottom = padView?.bottom ?? screenY + this.lines;
    const right = padView?.right ?? screenX + this.cols;
    const isInside = y >= screenY && y < bottom && x >= screenX && x < right;
    return isInside ? [y - this.originY, x - this.originX] : null;
  }

  /** Whether it can be used with no further check. */
  get isOrdinary(): boolean {
    return this.guard === null && !this.screen.isDeleted;
  }

  /** Whether the cursor is where the program has put it, and not where its text happens to end. */
  get isCursorPlaced(): boolean {
    return this.wasPlaced && !this.followsText;
  }

  /** Places the cursor, which must be inside the window. */
  moveTo(y: number, x: number): void {
    if (y !== this.y || x !== this.x) this.pendingBytes = 0;
    this.y = y;
    this.x = x;
    this.hasMoved = true;
    this.wasPlaced = this.hasWrapped = this.followsText = false;
    this.overflow = null;
  }

  /** The current attributes and pair. */
  get style(): number {
    return blend(this.pair, styleOfBits(this.attributes));
  }

  setRendition(attributes: number, pair: number): void {
    this.attributes = attributes & ~0xff;
    this.pair = pair & PAIR;
    this.pen = blend(this.style, this.backgroundStyle);
  }

  /** Returns a function that brings back the present rendition, link and underline. */
  saveRendition(): () => void {
    const { attributes, pair, decoration, underlining } = this;
    return () => {
      this.setRendition(attributes, pair);
      this.decoration = decoration;
      this.underlining = underlining;
    };
  }

  /** Adds a style's attributes to the rendition, and takes its pair if it has one. */
  turnOn(style: number): void {
    const kept = style & PAIR ? this.attributes & ATTRIBUTES : this.attributes;
    this.setRendition(kept | bitsOfStyle(style), style & PAIR || this.pair);
  }

  /** Takes a style's attributes from the rendition, and any pair if it has one. */
  turnOff(style: number): void {
    const kept = style & PAIR ? this.attributes & ATTRIBUTES : this.attributes;
    this.setRendition(kept & ~(style & ATTRIBUTES), style & PAIR ? 0 : this.pair);
  }

  setBackground(glyph: number, style: number): void {
    this.backgroundGlyph = glyph;
    this.backgroundStyle = style & (ATTRIBUTES | PAIR);
    this.setRendition(this.attributes, this.pair);
    if (glyph === SPACE) return;
    this.#backgroundHolder ??= new Store(1, 1, this.screen.claims);
    this.#backgroundHolder.admit(glyph);
    this.#backgroundHolder.blankRows(0, 1, glyph, style);
  }

  /** The glyph that a character is written as: a plain blank stands for the background. */
  renderGlyph(glyph: number, style: number): number {
    return glyph === SPACE && style === 0 ? this.backgroundGlyph : glyph;
  }

  /** The style that text is written in. Lines and borders get no decoration. */
  textStyle(style: number): number {
    style = blend(style, this.pen) | this.underlining;
    return this.decoration === UNDECORATED ? style : decorate(style, this.decoration);
  }

  /** The glyph of a character that was measured with no screen in mind, as wide as it is on this one. */
  widen(glyph: number, ch: unknown): number {
    if (
      !this.terminal.metrics.widens || glyph < 0xa1 || typeof ch === "number" ||
      isSymbol(ch)
    ) return glyph;
    return glyphs.glyphOf(this.clusterAt(glyphs.textOf(glyph), 0, WIDEST_CLUSTER));
  }

  /** The cluster at an offset in a text, as wide as it is on this screen. */
  clusterAt(text: string, start: number, widest: number): Cluster {
    return clusterAt(text, start, widest, false, this.terminal.metrics.widens);
  }

  setDecoration(decoration: decorations.Decoration): void {
    this.decoration = decoration;
    if (decoration === UNDECORATED) return;
    this.store.admitEntries();
    const { terminal } = this;
    if (decoration.link === null || terminal.modes.hasLinks) return;
    terminal.modes.hasLinks = true;
    terminal.sendModes();
  }

  /** The store's row, to read. Its columns start at `left`. */
  row(y: number): Row {
    return this.store.row(this.top + y);
  }

  glyphAt(y: number, x: number): number {
    return this.row(y).glyphAt(this.left + x);
  }

  styleAt(y: number, x: number): number {
    return this.row(y).styleAt(this.left + x);
  }

  touchRows(top: number, bottom: number): void {
    this.changes.markRows(top, bottom, 0, this.cols);
  }

  /** Ends a write to columns `from` up to `to` of a row: mends both edges and notes the change. */
  finishWrite(y: number, row: Row, from: number, to: number): void {
    if (row.cut(this.left + from)) from = Math.max(mended.from - this.left, 0);
    if (row.cut(this.left + to)) to = mended.to - this.left;
    this.changes.mark(y, from, to);
  }

  /** Writes a character that fits, as it is. */
  put(y: number, x: number, glyph: number, style: number): void {
    const row = this.store.ownRow(this.top + y);
    if (glyph <= PAYLOAD && row.putNarrow(this.left + x, glyph, style)) {
      this.changes.mark(y, x, x + 1);
    } else this.#putAny(y, x, row, glyph, style);
  }

  #putAny(y: number, x: number, row: Row, glyph: number, style: number): void {
    this.store.admit(glyph);
    row.put(this.left + x, glyph, style);
    this.finishWrite(y, row, x, x + widthOf(glyph));
  }

  /**
   * Changes columns `from` up to `to` in rows `top` up to `bottom`. The edit gets the store's
   * columns, and must treat like rows alike.
   */
  edit(
    top: number,
    bottom: number,
    from: number,
    to: number,
    edit: (row: Row, from: number, to: number) => void,
  ): void {
    const { left } = this;
    let first = from;
    let end = to;
    this.store.editRows(this.top + top, this.top + bottom, (row) => {
      edit(row, left + from, left + to);
      if (row.cut(left + from)) first = Math.max(Math.min(first, mended.from - left), 0);
      if (row.cut(left + to)) end = Math.max(end, mended.to - left);
    });
    this.changes.markRows(top, bottom, first, end);
  }

  /** Fills a rectangle with a one-column character. */
  fill(top: number, bottom: number, from: number, to: number, glyph: number, style: number): void {
    const { store } = this;
    store.admit(glyph);
    if (to - from === store.cols) {
      store.blankRows(this.top + top, this.top + bottom, glyph, style);
      return this.touchRows(top, bottom);
    }
    if (bottom - top > 1) return this.#fillRows(top, bottom, from, to, glyph, style);
    if (bottom <= top) return;
    const row = store.ownRow(this.top + top);
    this.#fillRow(row, this.left + from, this.left + to, glyph, style);
    this.finishWrite(top, row, from, to);
  }

  #fillRows(
    top: number,
    bottom: number,
    from: number,
    to: number,
    glyph: number,
    style: number,
  ): void {
    this.edit(top, bottom, from, to, (row, from, to) => this.#fillRow(row, from, to, glyph, style));
  }

  #fillRow(row: Row, from: number, to: number, glyph: number, style: number): void {
    if (to === this.store.cols) row.fillRest(from, glyph, style);
    else row.fill(from, to, glyph, style);
  }

  /** Fills a rectangle with the background. */
  erase(top: number, bottom: number, from: number = 0, to: number = this.cols): void {
    this.fill(top, bottom, from, to, this.backgroundGlyph, this.backgroundStyle);
  }

  /** Moves rows `top` up to `bottom`: up by `count`, or down if that is negative. */
  scroll(top: number, bottom: number, count: number): void {
    const { store, left, cols } = this;
    const distance = Math.min(Math.abs(count), bottom - top);
    const kept = bottom - top - distance;
    if (kept > 0 && cols === store.cols) {
      store.scroll(this.top + top, this.top + bottom, count);
    } else if (kept > TALL) {
      const rectangle = {
        top: this.top + top,
        bottom: this.top + bottom,
        left,
        right: left + cols,
      };
      store.scrollPart(rectangle, count);
    } else {
      for (let i = 0; i < kept; i++) {
        const y = count > 0 ? top + i : bottom - 1 - i;
        const source = this.row(y + count);
        if (source === this.row(y)) continue;
        const row = store.ownRow(this.top + y);
        row.copy(left, source, left, left + cols);
        this.finishWrite(y, row, 0, cols);
      }
    }
    const open = count > 0 ? top + kept : top;
    this.erase(open, open + distance);
    this.touchRows(top, bottom);
  }

  addChild(child: Surface): void {
    if (this.children === NO_CHILDREN) this.children = new Set();
    this.children.add(child);
  }

  /** Makes it act as null from now on. */
  dispose(): void {
    this.guard = () => false;
    this.#backgroundHolder?.dispose();
    if (this.parent) this.parent.children.delete(this);
    else this.store.dispose();
    this.pane = null;
  }
}

/** The inside of a window; null for null and for a deleted one. */
export function surfaceOf(win: Window | null): Surface | null {
  return (win as Surface | null)?.isOrdinary === true ? win as Surface : unusualSurfaceOf(win);
}

function unusualSurfaceOf(win: Window | null): Surface | null {
  if (win instanceof Surface) return !win.screen.isDeleted && win.guard!() ? win : null;
  if (win === null) return null;
  throw win === NO_WINDOW_YET ? notStarted() : wrongType("a window or null", win);
}

/** Like {@linkcode surfaceOf}, but also for a pane of size 0, on which nothing can be drawn. */
export function sizedSurfaceOf(win: Window | null): Surface | null {
  const surface = surfaceOf(win);
  if (surface || !(win as Surface | null)?.pane) return surface;
  return sizedSurfaceOf((win as Surface).parent) && win as Surface;
}

/** Turns one of a window's options on or off. */
export function setOption(
  win: Window | null,
  name: Exclude<keyof Options, "readDelay">,
  on: boolean,
): Status {
  const surface = surfaceOf(win);
  const flag = toFlag(on);
  if (surface) surface.options[name] = flag;
  return surface ? OK : ERR;
}

/** What `stdscr` and `curscr` are before there is a screen. */
export const NO_WINDOW_YET: Window = { [Symbol.toStringTag]: "Window" };

export function notStarted(): Error {
  return new Error("Cannot use curses yet: call initscr() first");
}
