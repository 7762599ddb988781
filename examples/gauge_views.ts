// The dashboard's bars and its plot.
import * as curses from "../mod.ts";
import type { Gauge } from "./gauges.ts";

/** Red, green and blue for a share: from green through yellow to red, and darker on a light terminal. */
function heat(share: number, isLight: boolean): number[] {
  const brightness = isLight ? 0.6 : 1;
  const channel = (level: number): number =>
    Math.round(brightness * (64 + 176 * Math.min(2 * level, 1)));
  return [channel(share), channel(1 - share), 80];
}

export function drawBars(win: curses.Window | null, gauges: Gauge[], isLight: boolean): void {
  // A screen reader would speak each block of a bar.
  const width = curses.is_accessible() ? 0 : curses.getmaxx(win) - 2;
  for (const [index, { name, history, label }] of gauges.entries()) {
    curses.mvwaddstr(win, 2 * index, 1, `${name} ${label}`);
    for (let x = 0; x < history.at(-1)! * width; x++) {
      const color = heat(x / width, isLight).map((level) => level.toString(16)).join("");
      const block = curses.setcchar("■", curses.A_NORMAL, curses.alloc_pair(`#${color}`, -1));
      curses.mvwadd_wch(win, 2 * index + 1, 1 + x, block);
    }
  }
}

/** Plots one sample for each column of dots, and joins it to the one before. */
export function drawHistory(win: curses.Window | null, history: number[], isLight: boolean): void {
  const width = 2 * curses.getmaxx(win);
  const height = 4 * curses.getmaxy(win);
  if (width <= 0 || height <= 0) return;
  const data = new Uint8Array(4 * width * height);
  const rows = history.slice(-width).map((share) => Math.round((1 - share) * (height - 1)));
  for (const [index, row] of rows.entries()) {
    const before = rows[index - 1] ?? row;
    const x = width - rows.length + index;
    for (let y = Math.min(row, before); y <= Math.max(row, before); y++) {
      data.set([...heat(1 - y / height, isLight), 255], 4 * (y * width + x));
    }
  }
  new curses.Picture({ width, height, data }, { blocks: "braille", fit: "fill" }).draw(win);
}
