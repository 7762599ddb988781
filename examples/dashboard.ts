// A live system monitor: a timer samples it, while `events()` waits for keys.
// The machine's figures need --allow-sys; without it, only those of this process are shown.
import { cpus, freemem, loadavg, totalmem } from "node:os";
import process from "node:process";
import * as curses from "../mod.ts";

const INTERVAL = 500;
const LONGEST_HISTORY = 1000;
const GAUGE_COLS = 31;
const EIGHTHS = " ▁▂▃▄▅▆▇█";

/** `read` gives a share from 0 to 1, and the same in words. */
interface Gauge {
  name: string;
  read: () => [share: number, label: string];
  history: number[];
  label: string;
}

function gauge(name: string, read: Gauge["read"]): Gauge {
  return { name, read, history: [], label: "" };
}

/** A gauge of how fast one growing count grows against another. */
function rateGauge(name: string, counts: () => [part: number, whole: number]): Gauge {
  let before = [0, 0];
  return gauge(name, () => {
    const now = counts();
    const share = Math.min((now[0] - before[0]) / (now[1] - before[1]) || 0, 1);
    before = now;
    return [share, `${Math.round(100 * share)}%`];
  });
}

function memory(used: number, total: number): [number, string] {
  return [used / total, `${Math.round(used / 2 ** 20)} of ${Math.round(total / 2 ** 20)} MiB`];
}

function processorTimes(): [number, number] {
  const times = cpus().map((cpu) => cpu.times);
  const busy = times.reduce((sum, { user, nice, sys, irq }) => sum + user + nice + sys + irq, 0);
  return [busy, times.reduce((sum, { idle }) => sum + idle, busy)];
}

const machineGauges = [
  rateGauge("Processors", processorTimes),
  gauge("Memory", () => memory(totalmem() - freemem(), totalmem())),
  gauge("Load", () => [Math.min(loadavg()[0] / cpus().length, 1), loadavg()[0].toFixed(2)]),
];
const gauges = [
  ...Deno.permissions.querySync({ name: "sys" }).state === "granted" ? machineGauges : [],
  gauge("Our heap", () => memory(Deno.memoryUsage().heapUsed, Deno.memoryUsage().heapTotal)),
  rateGauge("Our processor time", () => {
    const { user, system } = process.cpuUsage();
    return [user + system, 1000 * performance.now()];
  }),
];
let selected = 0;
let isLight = false;
let isPaused = false;
let samples = 0;

function sample(): void {
  samples++;
  for (const one of gauges) {
    const [share, label] = one.read();
    one.history = [...one.history.slice(1 - LONGEST_HISTORY), share];
    one.label = label;
  }
}

/** A pair from green through yellow to red, darker on a light terminal. */
function heat(share: number): number {
  const channel = (level: number): string =>
    Math.round((isLight ? 0.6 : 1) * (64 + 176 * Math.min(2 * level, 1))).toString(16);
  return curses.alloc_pair(`#${channel(share)}${channel(1 - share)}50`, -1);
}

function drawGauges(win: curses.Window | null): void {
  const width = curses.getmaxx(win) - 2;
  gauges.forEach(({ name, history, label }, i) => {
    curses.wattr_set(win, i === selected ? curses.A_REVERSE : curses.A_NORMAL, 0);
    curses.mvwaddstr(win, 2 * i, 1, `${name} ${label}`);
    curses.wattr_set(win, curses.A_NORMAL, 0);
    for (let x = 0; x < history.at(-1)! * width; x++) {
      curses.mvwadd_wch(win, 1 + 2 * i, 1 + x, curses.setcchar("■", 0, heat(x / width)));
    }
  });
}

function drawHistory(win: curses.Window | null): void {
  const [lines, cols] = curses.getmaxyx(win);
  gauges[selected].history.toReversed().slice(0, cols).forEach((share, age) => {
    for (let y = 0; y < lines; y++) {
      const eighths = Math.max(Math.min(Math.ceil(8 * (share * lines - y)), 8), 0);
      const block = curses.setcchar(EIGHTHS[eighths], 0, heat(y / lines));
      curses.mvwadd_wch(win, lines - 1 - y, cols - 1 - age, block);
    }
  });
}

function draw(screen: curses.Window): void {
  const border = curses.BORDER_ROUNDED;
  const [body, status] = curses.split_lines(screen, ["*", 3], { gap: -1 });
  const [left, right] = curses.split_cols(body, [GAUGE_COLS, "*"], { gap: -1 });
  drawGauges(curses.pane(left, { border, title: "Now" }));
  drawHistory(curses.pane(right, { border, title: gauges[selected].name }));
  const state = `${isPaused ? "Paused at sample" : "Sample"} ${samples}`;
  curses.waddstr(curses.pane(status, { border }), ` q quits · space pauses · ↑↓ choose · ${state}`);
}

export async function dashboard(): Promise<void> {
  curses.curs_set(0);
  sample();
  const redraw = curses.on_redraw(draw);
  const timer = setInterval(() => {
    if (!isPaused) sample();
    redraw();
  }, INTERVAL);
  for await (const event of curses.events({ theme: true })) {
    if (event.type === "theme") isLight = event.theme === "light";
    const key = event.type === "key" ? event.id : null;
    if (key === "q") break;
    if (key === "space") isPaused = !isPaused;
    if (key === "up") selected = Math.max(selected - 1, 0);
    if (key === "down") selected = Math.min(selected + 1, gauges.length - 1);
    redraw();
  }
  clearInterval(timer);
}

if (import.meta.main) await curses.wrapper(dashboard);
