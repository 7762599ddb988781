// The titles on borders that two panes share, which the other pane's border has to leave alone.
import { Row, textOfRow } from "../cells/row.ts";
import type { Store } from "../cells/store.ts";
import type { Surface } from "./surface.ts";

/** Its place is in the store. It counts for as long as the cells there still have its text. */
interface Title {
  y: number;
  x: number;
  cols: number;
  text: string;
}

const titles = new WeakMap<Store, Title[]>();

function textAt(store: Store, { y, x, cols }: Omit<Title, "text">): string {
  return y < store.lines ? textOfRow(store.row(y), x, cols) : "";
}

/** Notes that so many columns of a pane's first row are its title. With 0 it has none any more. */
export function setTitle({ store, top, left }: Surface, x: number, cols: number): void {
  const place = { y: top, x: left + x, cols };
  const others = (titles.get(store) ?? []).filter((one) =>
    (one.y !== place.y || one.x !== place.x) && textAt(store, one) === one.text
  );
  titles.set(store, cols > 0 ? [...others, { ...place, text: textAt(store, place) }] : others);
}

/** Copies the titles on a pane's first and last row. The returned function puts them back. */
export function saveTitles(surface: Surface): () => void {
  const { store, top, lines, pane } = surface;
  const saved = (pane && titles.get(store) || [])
    .filter((one) =>
      (one.y === top || one.y === top + lines - 1) && textAt(store, one) === one.text
    )
    .map((title) => {
      const row = new Row();
      row.assignPart(store.row(title.y), title.x, title.x + title.cols);
      return { ...title, row };
    });
  return () => {
    for (const { y, x, cols, row } of saved) store.ownRow(y).copy(x, row, 0, cols);
  };
}
