// What a `Textview` and a `Textbox` take.
import type { Window } from "./types.ts";

/**
 * Attributes to add to a window's, and a colour pair in place of its own.
 *
 * @category Panes and text views
 */
export interface Highlight {
  /** The `A_*` attributes. */
  attrs?: number;
  /** The colour pair. */
  pair?: number;
}

/**
 * A range of a line to style. Later spans lie over earlier ones, and each is widened to whole characters.
 *
 * @category Panes and text views
 */
export interface TextSpan extends Highlight {
  /** The index into the line at which it starts. */
  from: number;
  /** The index at which it ends. */
  to: number;
}

/**
 * Options for a {@linkcode Textview}.
 *
 * @category Panes and text views
 */
export interface TextviewOptions {
  /** The lines to start with, as for {@linkcode Textview.replace}. */
  lines?: readonly string[];
  /**
   * Whether a line means what it does for {@linkcode waddansi}. Otherwise controls are spelled out.
   *
   * @default {false}
   */
  ansi?: boolean;
  /**
   * With `ansi`, whether written text may also move up and down within the last 200 lines, save and
   * restore the cursor, erase below it, and empty the view by clearing the screen, as a progress display
   * of several lines does. A move to a given row is not obeyed. A child that counts its own wrapped rows
   * moves up too far, and erases earlier lines.
   *
   * @default {false}
   */
  rewrite?: boolean;
  /**
   * Whether long lines wrap, as by {@linkcode wcswrap}. Otherwise they are cut, and can be panned.
   *
   * @default {false}
   */
  wrap?: boolean;
  /**
   * Whether to keep the end in view. Scrolling up turns that off, and reaching the end turns it on
   * again.
   *
   * @default {false}
   */
  follow?: boolean;
  /** The most lines to keep. Older ones are dropped, which shifts the indices. */
  maxLines?: number;
  /** The index of the selected line, which makes the view a list. The default is null, for none. */
  selected?: number | null;
  /**
   * Draws each line in view in place of its text, so lines do not wrap. `win` is a blank pane of one row,
   * in the selection's rendition on the selected line. The lines still serve `find` and `at`.
   */
  row?: (win: Window, index: number) => unknown;
  /**
   * Names a line, so that `replace` keeps the selection on the line with the same key, if there is one, and
   * the rows in view where they are. It is called when a line is selected or comes into view, and for the
   * new lines in `replace`.
   */
  key?: (index: number) => unknown;
  /** Gives the ranges to style of each line in view. `line` is what {@linkcode Textview.at} gives. */
  spans?: (line: string, index: number) => Iterable<TextSpan> | null | undefined;
  /** How the selected line looks. The default is reverse video. */
  highlight?: Highlight;
  /**
   * Whether to draw a scrollbar when the text does not fit. It is on the right border if the window is the
   * inside of a bordered pane, and otherwise in a last column that is always kept free.
   *
   * @default {false}
   */
  scrollbar?: boolean;
  /**
   * Whether a drag selects text, a double click a word, and a triple click a line. It has no effect with `row`.
   *
   * @default {false}
   */
  selectable?: boolean;
}

/**
 * Options for a {@linkcode Textbox}.
 *
 * @category Panes and text views
 */
export interface TextboxOptions {
  /** The text to start with. The cursor is at its end. */
  value?: string;
  /** One character to show for each of the text's, on one row; true stands for `*`, and "" shows nothing. */
  mask?: string | boolean;
  /**
   * Whether the text may have line ends, and wraps.
   *
   * @default {false}
   */
  multiline?: boolean;
  /** The most characters, each a grapheme cluster, that the text may have. */
  maxLength?: number;
  /** A dim text to show while the box is empty. */
  placeholder?: string;
  /**
   * With `multiline`, whether long lines wrap. Otherwise the box pans.
   *
   * @default {true}
   */
  wrap?: boolean;
  /** Gives the ranges to style of each line in view. It is not called for a box with a mask. */
  spans?: (line: string, index: number) => Iterable<TextSpan> | null | undefined;
  /**
   * With `multiline`, whether to draw a scrollbar, as a {@linkcode Textview} does. The wheel then scrolls.
   *
   * @default {false}
   */
  scrollbar?: boolean;
  /**
   * Whether Shift with a move, a drag, and a double or triple click select text. The wheel then scrolls.
   *
   * @default {false}
   */
  selectable?: boolean;
}
