// Cuts a text that does not fit, and marks the cut.
import type { Terminal } from "../terminal/terminal.ts";
import { measure } from "../text/walker.ts";

/**
 * As much of a text as fits in `cols` columns. One that is cut ends in an ellipsis, or in a tilde where
 * that cannot be sent or does not fit.
 */
export function cutToFit(
  text: string,
  cols: number,
  { setup, metrics }: Terminal,
): { text: string; width: number } {
  const whole = measure(text, cols, metrics);
  if (whole.end === text.length) return { text, width: whole.width };
  if (cols < 1) return { text: "", width: 0 };
  const ellipsisWidth = measure("…", Infinity, metrics).width;
  const [mark, markWidth] = setup.utf8 && ellipsisWidth <= cols ? ["…", ellipsisWidth] : ["~", 1];
  const { end, width } = measure(text, cols - markWidth, metrics);
  return { text: text.slice(0, end) + mark, width: width + markWidth };
}
