// How far a text box or a text view may pan. The unit is the caller's: a column, or an offset in the text.

/**
 * The nearest place to `left` at which the view may start.
 *
 * @param furthest Where it starts when the end of the line is at its right edge.
 * @param cursor Where it starts when the cursor is at its right edge, and at its left edge.
 */
export function limitPan(
  left: number,
  furthest: number,
  cursor: [atRight: number, atLeft: number] = [0, Infinity],
): number {
  const [atRight, atLeft] = cursor;
  return Math.min(Math.max(Math.min(left, furthest), atRight, 0), atLeft);
}
