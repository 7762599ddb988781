// Panes: subwindows that their parent does not hold, and that cut text at their edges.
import { Changes } from "../cells/changes.ts";
import type { Rectangle } from "../cells/lane.ts";
import type { Character } from "../text/character.ts";
import { DOWN, LEFT, RIGHT, UP } from "../text/line_joins.ts";
import { spellControls } from "../text/unicode.ts";
import { addText } from "./add.ts";
import { drawBorder } from "./draw_lines.ts";
import { cutToFit } from "./ellipsis.ts";
import { placeInParent } from "./resize.ts";
import { sizedSurfaceOf, Surface } from "./surface.ts";
import { beginBorder } from "./shared_edges.ts";

/** The corner, a piece of line and a space come before a title, and after it at the least. */
const TITLE_MARGIN = 3;

function clamp(value: number, least: number, most: number): number {
  return Math.max(Math.min(value, most), least);
}

/** Follows a parent that has moved or been resized. Returns whether there are cells to draw on. */
function follow(surface: Surface): boolean {
  const parent = sizedSurfaceOf(surface.parent);
  return parent !== null && fitInto(surface, parent);
}

function fitInto(surface: Surface, parent: Surface): boolean {
  const { parentY, parentX, pane } = surface;
  const lines = clamp(parent.lines - parentY, 0, pane!.lines);
  const cols = clamp(parent.cols - parentX, 0, pane!.cols);
  if (lines !== surface.lines || cols !== surface.cols) {
    Object.assign(surface, { lines, cols, regionTop: 0, regionBottom: lines - 1 });
    surface.moveTo(0, 0);
  }
  placeInParent(surface, parent, parentY, parentX);
  surface.screenY = parent.originY + parentY;
  surface.screenX = parent.originX + parentX;
  const forward = surface.changes.forward!;
  forward.y = (parent.changes.forward?.y ?? 0) + parentY;
  forward.x = (parent.changes.forward?.x ?? 0) + parentX;
  return lines > 0 && cols > 0;
}

/** The sides of a window that a rectangle reaches. */
function sidesReached(parent: Surface, { top, bottom, left, right }: Rectangle): number {
  return (top <= 0 ? UP : 0) | (bottom >= parent.lines ? DOWN : 0) | (left <= 0 ? LEFT : 0) |
    (right >= parent.cols ? RIGHT : 0);
}

/**
 * Makes a pane over the part of a rectangle that lies inside its parent.
 *
 * @param sharedEdges The sides that it shares with a neighbour, besides those that its parent shares
 * and it reaches. With null it shares none at all.
 */
export function makePane(
  parent: Surface,
  rectangle: Rectangle,
  sharedEdges: number | null = 0,
): Surface {
  const top = clamp(rectangle.top, 0, parent.lines);
  const left = clamp(rectangle.left, 0, parent.cols);
  const lines = clamp(rectangle.bottom, top, parent.lines) - top;
  const cols = clamp(rectangle.right, left, parent.cols) - left;
  const inherited = (parent.pane?.sharedEdges ?? 0) & sidesReached(parent, rectangle);
  const changes = Changes.forPane(lines, parent.changes);
  const surface = new Surface(parent.screen, lines, cols, parent.isPad, parent.store, changes);
  surface.pane = {
    lines,
    cols,
    sharedEdges: sharedEdges === null ? 0 : sharedEdges | inherited,
    border: null,
  };
  surface.parent = parent;
  surface.parentY = top;
  surface.parentX = left;
  surface.guard = () => follow(surface);
  surface.setRendition(parent.attributes, parent.pair);
  surface.setBackground(parent.backgroundGlyph, parent.backgroundStyle);
  surface.options.decodesKeys = parent.options.decodesKeys;
  fitInto(surface, parent);
  return surface;
}

/** Gives the text of a pane its parent's link and underline too. */
export function inheritDecoration(pane: Surface): Surface {
  pane.decoration = pane.parent!.decoration;
  pane.underlining = pane.parent!.underlining;
  return pane;
}

export type Align = "left" | "center" | "right";

/** How many columns come before a text that leaves so many over. */
export function indentFor(align: Align, spare: number): number {
  return align === "left" ? 0 : align === "right" ? spare : spare >> 1;
}

export interface Framing {
  pieces: Character[];
  title: string;
  footer: string;
  align: Align;
  style: number;
}

/** Draws a title or a footer, and returns its first column and its width. */
function drawCaption(
  outer: Surface,
  y: number,
  text: string,
  align: Align,
): [x: number, cols: number] | null {
  const room = outer.cols - 2 * TITLE_MARGIN;
  const { text: shown, width } = cutToFit(spellControls(text), room, outer.terminal);
  if (width === 0) return null;
  const x = TITLE_MARGIN - 1 + indentFor(align, room - width);
  outer.moveTo(y, x);
  addText(outer, ` ${shown} `, 0);
  return [x, width + 2];
}

/** Draws a border and its texts on a pane, blanks what is inside, and returns a pane over that. */
export function framePane(
  outer: Surface,
  { pieces, title, footer, align, style }: Framing,
): Surface {
  const { store, top, left, lines, cols } = outer;
  const inside = makePane(outer, { top: 1, left: 1, bottom: lines - 1, right: cols - 1 });
  if (lines === 0 || cols === 0) return inside;
  if (inside.lines > 0 && inside.cols > 0) inside.erase(0, inside.lines);
  const { frame } = outer.screen;
  if (frame?.isInDialog && !outer.isPad) frame.dialogStart ??= [inside.screenY, inside.screenX];
  const { sharedEdges } = outer.pane!;
  // A left edge that is shared may have the neighbour's scrollbar, which goes on taking the mouse.
  const indent = sharedEdges & LEFT ? 1 : 0;
  outer.screen.regions.cover({ store, top, left: left + indent, lines, cols: cols - indent });
  outer.turnOn(style);
  const keep = sharedEdges === 0 ? null : beginBorder(outer, style !== 0);
  drawBorder(outer, pieces);
  for (const [y, text, side] of [[0, title, UP], [lines - 1, footer, DOWN]] as const) {
    const caption = text === "" ? null : drawCaption(outer, y, text, align);
    if (caption && sharedEdges & side) keep!(y, ...caption);
  }
  inside.pane!.border = { side: pieces[1], keep };
  return inside;
}
