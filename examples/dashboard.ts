// A live system monitor with a table to sort and filter: a timer samples it, while `events()` waits for keys.
import * as curses from "../mod.ts";
import { ask, Table } from "../widgets/mod.ts";
import { drawBars, drawHistory } from "./gauge_views.ts";
import { type Gauge, gauges, sample } from "./gauges.ts";

const INTERVAL = 500;
const HELP = "q quits · space pauses · s sorts · / filters";

/** The table's columns after the name. */
const SHARES: { title: string; of(history: number[]): number }[] = [
  { title: "Now", of: (history) => history.at(-1)! },
  { title: "Mean", of: (history) => history.reduce((sum, share) => sum + share) / history.length },
  { title: "Peak", of: (history) => Math.max(...history) },
];

export async function dashboard(): Promise<void> {
  const sort = { column: -1, descending: true };
  const table = new Table<Gauge>([
    { title: "Name", text: (gauge) => gauge.name, grows: true },
    ...SHARES.map(({ title, of }) => ({
      title,
      text: (gauge: Gauge) => `${(100 * of(gauge.history)).toFixed(1)}%`,
      align: "right" as const,
      width: 7,
    })),
  ], { key: (gauge) => gauge.name, sort });
  const filter = new class extends curses.Textbox {
    /** The table follows each key. */
    override handle(event: curses.AnyEvent): boolean {
      const isUsed = super.handle(event);
      updateTable();
      return isUsed;
    }
  }({ placeholder: "Part of a name" });
  let samples = 0;
  let isLight = false;
  // A screen reader would speak each sample.
  let isPaused = curses.is_accessible();

  function compare(a: Gauge, b: Gauge): number {
    if (sort.column < 0) return 0;
    if (sort.column === 0) return a.name.localeCompare(b.name);
    const { of } = SHARES[sort.column - 1];
    return of(a.history) - of(b.history);
  }

  function updateTable(): void {
    const rows = gauges.filter(({ name }) =>
      name.toLowerCase().includes(filter.value.toLowerCase())
    );
    table.replace(rows.sort((a, b) => sort.descending ? compare(b, a) : compare(a, b)));
    redraw();
  }

  function takeSample(): void {
    sample();
    samples++;
    updateTable();
  }

  function draw(screen: curses.Window): void {
    const border = curses.BORDER_ROUNDED;
    const [top, middle, status] = curses.split_lines(screen, ["48%", "*", 3], { gap: -1 });
    const [left, right] = curses.split_cols(top, [31, "*"], { gap: -1 });
    const { name = "", history = [] } = table.rows[table.selected] ?? {};
    drawBars(curses.pane(left, { border, title: "Now" }), gauges, isLight);
    if (!curses.is_accessible()) {
      drawHistory(curses.pane(right, { border, title: name }), history, isLight);
    }
    const footer = `${table.rows.length} of ${gauges.length}`;
    table.draw(curses.pane(curses.pane(middle, { border, footer, align: "right" }), { x: 1 }));
    const state = isPaused ? "Paused at sample" : "Sample";
    curses.label(curses.pane(status, { border }), ` ${HELP} · ${state} ${samples}`);
  }

  const redraw = curses.on_redraw(draw, { autoCursor: true });
  takeSample();
  const timer = setInterval(() => {
    if (!isPaused) takeSample();
  }, INTERVAL);
  curses.mousemask(curses.ALL_MOUSE_EVENTS | curses.REPORT_MOUSE_POSITION);
  for await (const event of curses.events({ theme: true })) {
    if (event.type === "theme") isLight = event.theme === "light";
    const id = event.type === "key" ? event.id : null;
    if (id === "q") break;
    if (id === "space") isPaused = !isPaused;
    if (id === "s") sort.column = Math.max(sort.column, 0) % SHARES.length + 1;
    if (id === "/") filter.value = await ask("Filter: ", filter, (key) => table.handle(key)) ?? "";
    table.handle(event);
    updateTable();
  }
  clearInterval(timer);
}

if (import.meta.main) await curses.wrapper(dashboard);
