// What a pane has put on an edge that it shares, and a neighbour's border has to leave alone: its title,
// its footer, the colour of its border, and the thumb of a scrollbar.
import { A_ALTCHARSET } from "../../attributes.ts";
import type { Rectangle } from "../cells/lane.ts";
import { Row, textOfRow } from "../cells/row.ts";
import type { Store } from "../cells/store.ts";
import type { Surface } from "./surface.ts";

/** A title, a footer or a cell of a thumb. It counts for as long as the cells still have its text. */
interface Text {
  y: number;
  x: number;
  cols: number;
  text: string;
}

/** What one pane has drawn. Rectangles are in the store. */
interface Drawn {
  rectangle: Rectangle;
  texts: Text[];
  /** The style of its border, if that was given attributes or a pair. */
  style: number | null;
}

const drawn = new WeakMap<Store, Drawn[]>();

function rectangleOf({ top, left, lines, cols }: Surface): Rectangle {
  return { top, left, bottom: top + lines, right: left + cols };
}

function isIntact(store: Store, { y, x, cols, text }: Text): boolean {
  return y < store.lines && textOfRow(store.row(y), x, cols) === text;
}

function hasStyle(store: Store, y: number, x: number, style: number | null): boolean {
  return y < store.lines && (store.row(y).styleAt(x) & ~A_ALTCHARSET) === style;
}

function isOnEdge({ top, bottom, left, right }: Rectangle, y: number, x: number): boolean {
  const isInside = y >= top && y < bottom && x >= left && x < right;
  return isInside && (y === top || y === bottom - 1 || x === left || x === right - 1);
}

/** Whether any of it may be left. A neighbour with a colour of its own can take two corners. */
function isLeft(
  store: Store,
  { rectangle: { top, bottom, left, right }, texts, style }: Drawn,
): boolean {
  return texts.some((text) => isIntact(store, text)) ||
    [top, bottom - 1].some((y) => [left, right - 1].some((x) => hasStyle(store, y, x, style)));
}

/**
 * Forgets what a pane with the same corner has drawn, before its border is drawn again.
 *
 * @returns A function that notes a text of the new border, in the pane's own rows and columns.
 */
export function beginBorder(
  pane: Surface,
  isStyled: boolean,
): (y: number, x: number, cols: number) => void {
  const { store, top, left } = pane;
  const own: Drawn = { rectangle: rectangleOf(pane), texts: [], style: isStyled ? pane.pen : null };
  const others = (drawn.get(store) ?? []).filter((one) =>
    (one.rectangle.top !== top || one.rectangle.left !== left) && isLeft(store, one)
  );
  drawn.set(store, [...others, own]);
  return (y, x, cols) =>
    own.texts.push({ y: top + y, x: left + x, cols, text: textOfRow(pane.row(y), left + x, cols) });
}

/** Copies what others have put on a pane's edges. The returned function puts it back. */
export function saveEdges(surface: Surface): () => void {
  const [{ store }, rectangle] = [surface, rectangleOf(surface)];
  const all = drawn.get(store) ?? [];
  const texts = all.flatMap((one) => one.texts)
    .filter(({ y, x, cols }) => isOnEdge(rectangle, y, x) || isOnEdge(rectangle, y, x + cols - 1))
    .filter((text) => isIntact(store, text))
    .map((text) => {
      const row = new Row();
      row.assignPart(store.row(text.y), text.x, text.x + text.cols);
      return { ...text, row };
    });
  const isPlain = all.at(-1)?.style === null;
  const styled = isPlain ? all.flatMap((one) => styledCells(store, one, rectangle)) : [];
  return () => {
    for (const { y, x, style } of styled) {
      const row = store.ownRow(y);
      row.put(x, row.glyphAt(x), style | (row.styleAt(x) & A_ALTCHARSET));
    }
    for (const { y, x, cols, row } of texts) store.ownRow(y).copy(x, row, 0, cols);
  };
}

/** The cells on the edges of a rectangle that have the style of another pane's border. */
function styledCells(
  store: Store,
  { rectangle: other, style }: Drawn,
  rectangle: Rectangle,
): { y: number; x: number; style: number }[] {
  const cells = [];
  for (
    let y = Math.max(rectangle.top, other.top);
    style !== null && y < Math.min(rectangle.bottom, other.bottom);
    y++
  ) {
    for (
      let x = Math.max(rectangle.left, other.left);
      x < Math.min(rectangle.right, other.right);
      x++
    ) {
      if (isOnEdge(rectangle, y, x) && isOnEdge(other, y, x) && hasStyle(store, y, x, style)) {
        cells.push({ y, x, style });
      }
    }
  }
  return cells;
}
