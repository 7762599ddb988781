// Panes: parts of a window that are laid out anew in each frame.
import { type Border, BORDER_SINGLE } from "./border.ts";
import { toAlign, toInt, toIntOrInfinity, toText, wrongType } from "./internal/args.ts";
import { glyphOfCharacter, INVALID } from "./internal/text/character.ts";
import { HEAD } from "./internal/text/glyph.ts";
import { DOWN, LEFT, RIGHT, UP } from "./internal/text/line_joins.ts";
import { toStyle } from "./internal/text/style.ts";
import { isMirror } from "./internal/window/mirror.ts";
import { framePane, makePane } from "./internal/window/pane.ts";
import { sizedSurfaceOf, type Surface } from "./internal/window/surface.ts";
import type { Window } from "./types.ts";

/**
 * A number of cells, or a share of the parent such as `"40%"`.
 *
 * @category Panes and text views
 */
export type PaneSize = number | `${number}%`;

/**
 * Options for {@linkcode pane}.
 *
 * @category Panes and text views
 */
export interface PaneOptions {
  /**
   * Its first row in the parent. A negative one counts from the bottom, so -3 is the last three rows.
   *
   * @default {0}
   */
  y?: number | "center";
  /**
   * Its first column in the parent. A negative one counts from the right edge.
   *
   * @default {0}
   */
  x?: number | "center";
  /** Its height, with its border. The default is all that is left. */
  lines?: PaneSize;
  /** Its width, with its border. The default is all that is left. */
  cols?: PaneSize;
  /** One of the `BORDER_*` sets, or true for {@linkcode BORDER_SINGLE}. */
  border?: Border | boolean;
  /** A title for the border. One that does not fit ends in `…`. */
  title?: string;
  /** A text for the bottom border, which is cut as the title is. */
  footer?: string;
  /**
   * Where the title and the footer stand.
   *
   * @default {"left"}
   */
  align?: "left" | "center" | "right";
  /** The `A_*` attributes of the border and its texts. On a shared edge, they win over a plain border. */
  attrs?: number;
  /** The colour pair of the border and its texts. On a shared edge, it wins over a plain border. */
  pair?: number;
}

/**
 * Options for {@linkcode split_lines} and {@linkcode split_cols}.
 *
 * @category Panes and text views
 */
export interface SplitOptions {
  /**
   * The cells between neighbours. With -1 they share an edge, along which their borders join. A part
   * that gets no room takes no gap. A size of 0 keeps its gap, as a margin, while the others have room.
   *
   * @default {0}
   */
  gap?: number;
}

function parentOf(win: Window | null, options: object): Surface | null {
  if (typeof options !== "object" || options === null) throw wrongType("options", options);
  const surface = sizedSurfaceOf(win);
  return surface && !isMirror(surface) ? surface : null;
}

/** A size in cells, which a percentage may leave fractional. NaN for NaN. */
function cellsOf(size: PaneSize, whole: number): number {
  if (typeof size === "number") return Math.max(toInt(Math.min(toIntOrInfinity(size), 1 << 30)), 0);
  const share = typeof size === "string" && /.%$/.test(size) ? Number(size.slice(0, -1)) : NaN;
  if (Number.isFinite(share)) return Math.max(whole * share / 100, 0);
  throw wrongType('a size such as 10 or "40%"', size);
}

/** Where a pane starts and ends along one axis, before its parent cuts it. */
function spanOf(at: number | "center", size: PaneSize, whole: number): [number, number] {
  const cells = Math.round(cellsOf(size, whole));
  const given = at === "center" ? Math.max(Math.floor((whole - cells) / 2), 0) : toInt(at);
  const start = given < 0 ? whole + given : given;
  return [start, start + cells];
}

/** Null for no border, and undefined for pieces that cannot be drawn. */
function piecesOf(border: Border | boolean): Border | null | undefined {
  if (typeof border === "boolean") return border ? BORDER_SINGLE : null;
  if (!Array.isArray(border) || border.length !== 8) {
    throw wrongType("a BORDER_* set or a boolean", border);
  }
  const isValid = border.map(glyphOfCharacter).every((glyph) =>
    glyph !== INVALID && !(glyph & HEAD)
  );
  return isValid ? border : undefined;
}

/**
 * Makes a window over part of another, and with `border` draws a border and returns the inside. Make
 * it anew in each frame: it needs no {@linkcode delwin}, and its parent does not hold it.
 *
 * It starts with its parent's rendition and background. It shares its parent's cells, and what is drawn in it shows at the parent's next refresh. It is
 * clipped to its parent, and with no room it has size 0 and draws nothing. Text is cut at its right
 * edge and never wraps. A newline starts the next row, and text below the last row is dropped.
 *
 * A border blanks the inside, so a pane also serves as a pop-up. The border of a pane that is placed
 * with `"center"` never joins another.
 *
 * @example A pop-up with a title
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 3, cols: 14 });
 * const popUp = curses.pane(curses.stdscr, { x: "center", cols: 12, border: true, title: "Quit" });
 * curses.waddstr(popUp, "Are you sure?");
 * assertEquals(curses.snapshot(curses.stdscr), [
 *   " ┌─ Quit ───┐ ",
 *   " │Are you su│ ",
 *   " └──────────┘ ",
 * ]);
 * ```
 *
 * @returns Null if `win` is null or was deleted, or if an option is `NaN` or out of range.
 * @category Panes and text views
 */
export function pane(win: Window | null, options: PaneOptions = {}): Window | null {
  const parent = parentOf(win, options);
  const { y = 0, x = 0, lines = Infinity, cols = Infinity, border = false } = options;
  const { title = "", footer = "", align = "left", attrs = 0, pair = 0 } = options;
  const [top, bottom] = spanOf(y, lines, parent?.lines ?? 0);
  const [left, right] = spanOf(x, cols, parent?.cols ?? 0);
  const [pieces, style] = [piecesOf(border), toStyle(attrs, pair)];
  const texts = { title: toText(title), footer: toText(footer), align: toAlign(align) };
  if (!parent || pieces === undefined || Number.isNaN(bottom + right + style)) return null;
  const isPopUp = y === "center" || x === "center";
  const outer = makePane(parent, { top, bottom, left, right }, isPopUp ? null : 0);
  return pieces ? framePane(outer, { ...texts, pieces: [...pieces], style }) : outer;
}

/** Where each part starts and ends. The edges are rounded and not the sizes, so no cell is left over. */
function spansOf(sizes: readonly (PaneSize | "*")[], whole: number, gap: number): number[][] {
  const room = Math.max(whole - gap * (sizes.length - 1), 0);
  const fixed = sizes.map((size) => size === "*" ? 0 : cellsOf(size, room));
  const rest = Math.max(fixed.reduce((left, size) => left - size, room), 0);
  const share = rest / sizes.filter((size) => size === "*").length;
  let edge = 0;
  return sizes.map((size, i) => {
    const start = edge;
    edge = Math.min(edge + (size === "*" ? share : fixed[i]), room);
    return [start, edge].map((one) => Math.round(one) + gap * i);
  });
}

/** When room runs out, a size of 0 goes first, then a `"*"`, and then the other sizes. */
function claimOf(size: PaneSize | "*"): number {
  if (size === "*") return 1;
  return cellsOf(size, 1) === 0 ? 0 : 2;
}

/** Like `spansOf`, but the parts that get no room are left out, so that they take no gap. They are null. */
function spansWithRoom(
  sizes: readonly (PaneSize | "*")[],
  whole: number,
  gap: number,
): (number[] | null)[] {
  const all = spansOf(sizes, whole, gap);
  if (gap === 0 || all.every(([start, end]) => start !== end)) return all;
  let kept = sizes.map((_, i) => i);
  for (;;) {
    const spans = spansOf(kept.map((i) => sizes[i]), whole, gap);
    const empty = kept.filter((_, at) => spans[at][0] === spans[at][1]);
    if (empty.every((i) => claimOf(sizes[i]) === 0)) {
      const result: (number[] | null)[] = sizes.map(() => null);
      kept.forEach((i, at) => result[i] = spans[at]);
      return result;
    }
    // The gap of one part may give another room, so they go one by one, unless there are far too many.
    empty.sort((a, b) => claimOf(sizes[a]) - claimOf(sizes[b]) || b - a);
    const dropped = new Set(empty.slice(0, Math.max(kept.length - whole, 1)));
    kept = kept.filter((i) => !dropped.has(i));
  }
}

function split(
  win: Window | null,
  sizes: readonly (PaneSize | "*")[],
  options: SplitOptions,
  axis: "lines" | "cols",
): (Window | null)[] {
  const parent = parentOf(win, options);
  if (!Array.isArray(sizes)) throw wrongType("an array of sizes", sizes);
  const gap = toInt(options.gap ?? 0);
  const spans = spansWithRoom(sizes, parent?.[axis] ?? 0, gap);
  if (!parent || spans.some((span) => span?.some(Number.isNaN))) return sizes.map(() => null);
  const [before, after] = axis === "lines" ? [UP, DOWN] : [LEFT, RIGHT];
  const [first, last] = [spans.findIndex(Boolean), spans.findLastIndex(Boolean)];
  let edge = 0;
  return spans.map((span, i) => {
    const [start, end] = span ?? [edge, edge];
    edge = end;
    const rectangle = axis === "lines"
      ? { top: start, bottom: end, left: 0, right: parent.cols }
      : { top: 0, bottom: parent.lines, left: start, right: end };
    const shared = (i > first ? before : 0) | (i < last ? after : 0);
    return makePane(parent, rectangle, gap < 0 ? shared : 0);
  });
}

/**
 * Splits a window into panes, one above the other. See {@linkcode pane} for what a pane does.
 *
 * @example A body and a status line
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 3, cols: 6 });
 * const [body, status] = curses.split_lines(curses.stdscr, ["*", 1]);
 * curses.waddstr(body, "one\ntwo\nthree");
 * curses.waddstr(status, "q quits");
 * assertEquals(curses.snapshot(curses.stdscr), ["one   ", "two   ", "q quit"]);
 * ```
 *
 * @param sizes For each pane a number of rows, a share such as `"30%"`, or `"*"` for an equal share
 * of the rest. When room runs out, the `"*"` shares shrink first, and then the last sizes.
 * @returns One pane for each size. Each is null if `win` is null or was deleted, or a size is `NaN`.
 * @category Panes and text views
 */
export function split_lines(
  win: Window | null,
  sizes: readonly (PaneSize | "*")[],
  options: SplitOptions = {},
): (Window | null)[] {
  return split(win, sizes, options, "lines");
}

/**
 * Splits a window into panes, side by side. See {@linkcode split_lines} for the sizes.
 *
 * @example Two borders that share an edge
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 3, cols: 9 });
 * for (const side of curses.split_cols(curses.stdscr, [4, "*"], { gap: -1 })) {
 *   curses.pane(side, { border: true });
 * }
 * assertEquals(curses.snapshot(curses.stdscr), ["┌──┬────┐", "│  │    │", "└──┴────┘"]);
 * ```
 *
 * @category Panes and text views
 */
export function split_cols(
  win: Window | null,
  sizes: readonly (PaneSize | "*")[],
  options: SplitOptions = {},
): (Window | null)[] {
  return split(win, sizes, options, "cols");
}
