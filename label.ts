// One line of text that is aligned, and cut to fit.
import { toAlign, toFlag, toText, wrongType } from "./internal/args.ts";
import { Ansi } from "./internal/text/ansi.ts";
import { LineWriter } from "./internal/text/line_writer.ts";
import type { Runs } from "./internal/text/runs.ts";
import { toStyle } from "./internal/text/style.ts";
import { StyledLine } from "./internal/text/styled_line.ts";
import { spellControls } from "./internal/text/unicode.ts";
import type { Metrics } from "./internal/text/walker.ts";
import { drawRow } from "./internal/views/draw_row.ts";
import { addText } from "./internal/window/add.ts";
import { afterChange } from "./internal/window/compose.ts";
import { cutToFit } from "./internal/window/ellipsis.ts";
import { isMirror } from "./internal/window/mirror.ts";
import { indentFor, inheritDecoration, makePane } from "./internal/window/pane.ts";
import { surfaceOf } from "./internal/window/surface.ts";
import { ERR, type Status, type Window } from "./types.ts";

/**
 * Options for {@linkcode label}.
 *
 * @category Panes and text views
 */
export interface LabelOptions {
  /**
   * Where the text stands in the window's width.
   *
   * @default {"left"}
   */
  align?: "left" | "center" | "right";
  /** `A_*` attributes to add to the window's. */
  attrs?: number;
  /** A colour pair in place of the window's. */
  pair?: number;
  /**
   * Whether the text means what it does for {@linkcode waddansi}.
   *
   * @default {false}
   */
  ansi?: boolean;
}

/** The text that is shown, and its renditions. */
function read(text: string, hasSequences: boolean, metrics: Metrics): [string, Runs | null] {
  if (!hasSequences) return [spellControls(text), null];
  const line = new StyledLine(metrics);
  new LineWriter(line, new Ansi()).finish(text.replaceAll("\n", "^J"));
  return [line.text.slice(0, line.text.length), line.runs];
}

/**
 * Draws one line of any text on the cursor's row, aligned in the window's width. A text that does not fit
 * ends in `…`, and controls are spelled out. The cursor, the rendition and the rest of the row stay as
 * they were.
 *
 * @example A row of a table
 * ```ts
 * import * as curses from "@x/curses";
 * import { assertEquals } from "@std/assert";
 *
 * curses.newterm("xterm", { writeSync: (bytes) => bytes.length }, null, { lines: 1, cols: 12 });
 * const [name, size] = curses.split_cols(curses.stdscr, ["*", 5], { gap: 1 });
 * curses.label(name, "README.md", { attrs: curses.A_BOLD });
 * curses.label(size, "8 KB", { align: "right" });
 * assertEquals(curses.snapshot(curses.stdscr), ["READM…  8 KB"]);
 * ```
 *
 * @returns `ERR` if `win` is null or was deleted, or if an option is `NaN` or out of range.
 * @category Panes and text views
 */
export function label(win: Window | null, text: string, options: LabelOptions = {}): Status {
  const surface = surfaceOf(win);
  if (typeof options !== "object" || options === null) throw wrongType("options", options);
  const { align = "left", attrs, pair, ansi = false } = options;
  const [style, hasSequences] = [toStyle(attrs, pair), toFlag(ansi)];
  toText(text);
  toAlign(align);
  if (!surface || isMirror(surface) || Number.isNaN(style)) return ERR;
  const { y, cols, terminal: { metrics } } = surface;
  const [whole, runs] = read(text, hasSequences, metrics);
  const { text: shown, width } = cutToFit(whole, cols, surface.terminal);
  const left = indentFor(align, cols - width);
  const row = inheritDecoration(makePane(surface, { top: y, bottom: y + 1, left, right: cols }));
  row.turnOn(style);
  if (width > 0 && runs) {
    drawRow(row, { text: shown, from: 0, left: 0, runs: runs.between(0, shown.length), marks: [] });
  } else if (width > 0) addText(row, shown, 0);
  return afterChange(surface);
}
