// A live system monitor with a table to sort and filter: a timer samples it, while `events()` waits for keys.
import * as curses from "../mod.ts";
import { type Gauge, gauges, sample } from "./gauges.ts";

const INTERVAL = 500;
const GAUGE_COLS = 31;
const HELP = "q quits · space pauses · s sorts · / filters";

/** The table's columns after the name, each with the share that it shows. */
const COLUMNS: Record<string, (history: number[]) => number> = {
  Now: (history) => history.at(-1)!,
  Mean: (history) => history.reduce((sum, share) => sum + share) / history.length,
  Peak: (history) => Math.max(...history),
};

let isLight = false;

/** From green through yellow to red, darker on a light terminal. */
function heat(share: number): number[] {
  const channel = (level: number): number =>
    Math.round((isLight ? 0.6 : 1) * (64 + 176 * Math.min(2 * level, 1)));
  return [channel(share), channel(1 - share), 80];
}

function drawGauges(win: curses.Window | null): void {
  const width = curses.getmaxx(win) - 2;
  gauges.forEach(({ name, history, label }, i) => {
    curses.mvwaddstr(win, 2 * i, 1, `${name} ${label}`);
    for (let x = 0; x < history.at(-1)! * width; x++) {
      const color = `#${heat(x / width).map((level) => level.toString(16)).join("")}`;
      curses.mvwadd_wch(
        win,
        1 + 2 * i,
        1 + x,
        curses.setcchar("■", 0, curses.alloc_pair(color, -1)),
      );
    }
  });
}

/** Plots one sample for each column of dots, and joins it to the one before. */
function drawHistory(win: curses.Window | null, history: number[]): void {
  const [width, height] = [2 * curses.getmaxx(win), 4 * curses.getmaxy(win)];
  if (width <= 0 || height <= 0) return;
  const data = new Uint8Array(4 * width * height);
  const rows = history.slice(-width).map((share) => Math.round((1 - share) * (height - 1)));
  rows.forEach((row, i) => {
    const [before, x] = [rows[i - 1] ?? row, width - rows.length + i];
    for (let y = Math.min(row, before); y <= Math.max(row, before); y++) {
      data.set([...heat(1 - y / height), 255], 4 * (y * width + x));
    }
  });
  new curses.Picture({ width, height, data }, { blocks: "braille", fit: "fill" }).draw(win);
}

/** Draws one row of the table, and returns its cells. */
function drawRow(win: curses.Window | null, texts: string[], attrs = 0): (curses.Window | null)[] {
  const cells = curses.split_cols(win, [0, "*", 7, 7, 7, 1], { gap: 1 }).slice(1, -1);
  cells.forEach((cell, i) =>
    curses.label(cell, texts[i], { align: i > 0 ? "right" : "left", attrs })
  );
  return cells;
}

export async function dashboard(): Promise<void> {
  const headings = ["Name", ...Object.keys(COLUMNS)];
  const filter = new curses.Textbox({ placeholder: "Part of a name" });
  let [rows, sortedBy, samples, isPaused] = [[] as Gauge[], 0, 1, false];
  let headingCells: (curses.Window | null)[] = [];
  const table = new curses.Textview({
    selected: 0,
    scrollbar: true,
    key: (i) => rows[i].name,
    row(win, i): void {
      const shares = Object.values(COLUMNS).map((shareOf) => shareOf(rows[i].history));
      drawRow(win, [rows[i].name, ...shares.map((share) => `${(100 * share).toFixed(1)}%`)]);
    },
  });

  const redraw = curses.on_redraw((screen) => {
    const shareOf = COLUMNS[headings[sortedBy]] ?? (() => 0);
    rows = gauges.filter(({ name }) => name.toLowerCase().includes(filter.value.toLowerCase()))
      .sort((a, b) => shareOf(b.history) - shareOf(a.history));
    table.replace(rows.map(({ name }) => name));
    const { name = "", history = [] } = rows[table.selected!] ?? {};
    const border = curses.BORDER_ROUNDED;
    const [top, middle, status] = curses.split_lines(screen, ["48%", "*", 3], { gap: -1 });
    const [left, right] = curses.split_cols(top, [GAUGE_COLS, "*"], { gap: -1 });
    drawGauges(curses.pane(left, { border, title: "Now" }));
    drawHistory(curses.pane(right, { border, title: name }), history);
    const footer = `${rows.length} of ${gauges.length}`;
    const [head, body] = curses.split_lines(
      curses.pane(middle, { border, footer, align: "right" }),
      [1, "*"],
    );
    const texts = headings.map((text, i) => i === sortedBy && i > 0 ? `${text} ▼` : text);
    headingCells = drawRow(
      curses.pane(head, { cols: curses.getmaxx(head) - 1 }),
      texts,
      curses.A_BOLD,
    );
    table.draw(body);
    curses.label(
      curses.pane(status, { border }),
      ` ${HELP} · ${isPaused ? "Paused at sample" : "Sample"} ${samples}`,
    );
  }, { autoCursor: true });

  /** The table follows each key. Enter keeps the filter, and Esc drops it. */
  async function editFilter(): Promise<void> {
    const isKept = await curses.modal(
      (screen) =>
        filter.draw(curses.pane(screen, { y: -3, border: curses.BORDER_ROUNDED, title: "Filter" })),
      (event) => !filter.handle(event) && event.type === "key" && event.id === "enter" || undefined,
    );
    if (!isKept) filter.value = "";
  }

  sample();
  const timer = setInterval(() => {
    if (isPaused) return;
    sample();
    samples++;
    redraw();
  }, INTERVAL);
  curses.mousemask(curses.ALL_MOUSE_EVENTS | curses.REPORT_MOUSE_POSITION);
  for await (const event of curses.events({ theme: true })) {
    if (event.type === "theme") isLight = event.theme === "light";
    if (event.type === "mouse" && event.action === "press") {
      const clicked = headingCells.findIndex((cell) => curses.wenclose(cell, event.y, event.x));
      if (clicked >= 0) sortedBy = clicked;
    }
    const key = event.type === "key" ? event.id : null;
    if (key === "q") break;
    if (key === "space") isPaused = !isPaused;
    if (key === "s") sortedBy = (sortedBy + 1) % headings.length;
    if (key === "/") await editFilter();
    table.handle(event);
    redraw();
  }
  clearInterval(timer);
}

if (import.meta.main) await curses.wrapper(dashboard);
