// Every measurement of the library. `cases.ts NAME` makes one and prints it as JSON, so that each
// has a process to itself.
import * as curses from "../mod.ts";
import { COLS, LINES } from "./data.ts";
import { GROWTH, type Work } from "./growth.ts";
import {
  type Frame,
  heldMegabytes,
  measure,
  type Result,
  timeFirstPass,
  warmUp,
} from "./timing.ts";
import { dashboardOnPanes, VIEWS } from "./views.ts";
import { bounce, churn, echo, openScreen, sent, WORKLOADS } from "./workloads.ts";

/** What one piece of work took, and the memory that it still holds. */
export interface Cost {
  milliseconds: number;
  megabytes: number;
}

const TEXT = "x".repeat(80);

async function runWorkload(setUp: () => Frame, ...size: number[]): Promise<Result> {
  await warmUp(Object.values(WORKLOADS).map((other) => () => (openScreen(), other())));
  openScreen(...size);
  return await measure(setUp(), () => sent);
}

function firstPass(setUp: () => Frame): Result {
  openScreen();
  return { microseconds: timeFirstPass(setUp), bytes: sent };
}

async function costOf(work: () => ReturnType<Work>): Promise<Cost> {
  curses.newterm(null, { writeSync: (bytes) => bytes.length }, null);
  const before = await heldMegabytes();
  const start = performance.now();
  const pad = await work();
  const milliseconds = performance.now() - start;
  const megabytes = await heldMegabytes() - before;
  curses.delwin(pad);
  return { milliseconds, megabytes };
}

function filledPad(lines: number, cols: number): curses.Window | null {
  const pad = curses.newpad(lines, cols);
  for (let y = 0; y < lines; y++) curses.mvwaddstr(pad, y, 0, TEXT);
  return pad;
}

function widePad(): curses.Window | null {
  const pad = filledPad(10_000, 60_000);
  curses.mvwaddstr(pad, 5000, 0, "y".repeat(60_000));
  return pad;
}

function erasedPad(): curses.Window | null {
  const pad = widePad();
  curses.werase(pad);
  return pad;
}

function grownPad(lines: number): curses.Window | null {
  const pad = curses.newpad(1, COLS);
  for (let y = 0; y < lines; y++) {
    curses.wresize(pad, y + 1, COLS);
    curses.mvwaddstr(pad, y, 0, TEXT);
  }
  return pad;
}

/** Fills a pad, then appends as many lines again. */
function scrolledPad(lines: number): curses.Window | null {
  const pad = curses.newpad(lines, COLS);
  curses.scrollok(pad, true);
  for (let i = 0; i < 2 * lines; i++) curses.waddstr(pad, TEXT + "\n");
  return pad;
}

function markedPad(marks: number): curses.Window | null {
  const pad = curses.newpad(1, COLS);
  curses.waddstr(pad, "e" + "\u0301".repeat(marks));
  return pad;
}

/** Pans up and down over the last 100 lines of a pad. */
function panning(lines: number, cols: number): Frame {
  const pad = curses.newpad(lines, cols);
  const first = lines - 2 * LINES;
  for (let y = first; y < lines; y++) curses.mvwaddstr(pad, y, 0, `${y - first} `.repeat(30));
  return (index) => {
    const top = first + bounce(index, LINES);
    curses.prefresh(pad, top, 0, 0, 0, LINES - 1, COLS - 1);
  };
}

function oneCell(): Frame {
  return (index) => {
    curses.mvaddch(curses.LINES >> 1, curses.COLS >> 1, 0x61 + index % 26);
    curses.refresh();
  };
}

function bareWrite(): Promise<unknown> {
  const file = Deno.openSync("/dev/null", { write: true });
  const letter = new TextEncoder().encode("α");
  let bytes = 0;
  return measure(() => bytes += file.writeSync(letter), () => bytes);
}

const addThenRefresh: typeof curses.wecho_wchar = (win, wch) => {
  curses.wadd_wch(win, wch);
  return curses.wrefresh(win);
};

/** Ten times the cells of the usual screen. */
const LARGE = [125, 800] as const;

const CASES: Record<string, () => unknown> = {
  ...Object.fromEntries(
    Object.entries(WORKLOADS).flatMap(([name, setUp]) => [
      [name, () => runWorkload(setUp)],
      [`first ${name}`, () => firstPass(setUp)],
    ]),
  ),
  ...Object.fromEntries(
    Object.entries(GROWTH).flatMap(([name, [size, work]]) =>
      [size, 10 * size].map((one) => [`${one} ${name}`, () => costOf(() => work(one))])
    ),
  ),
  ...Object.fromEntries(
    Object.entries(VIEWS).map(([name, setUp]) => [name, () => runWorkload(setUp)]),
  ),
  "dashboard on fresh panes": () => runWorkload(dashboardOnPanes),
  "wadd_wch and wrefresh": () => runWorkload(() => echo(addThenRefresh)),
  "bare write": bareWrite,
  "one cell": () => runWorkload(oneCell),
  "one cell, large screen": () => runWorkload(oneCell, ...LARGE),
  "churn, large screen": () => runWorkload(churn, ...LARGE),
  "prefresh, 100 × 200": () => runWorkload(() => panning(100, 200)),
  "prefresh, 1,000,000 × 60,000": () => runWorkload(() => panning(1_000_000, 60_000)),
  "newpad(1_000_000, 200)": () => costOf(() => curses.newpad(1_000_000, 200)),
  "newpad(10_000, 60_000), written": () => costOf(widePad),
  "the same, then werase": () => costOf(erasedPad),
  "growing to 20,000 lines": () => costOf(() => grownPad(20_000)),
  "growing to 200,000 lines": () => costOf(() => grownPad(200_000)),
  "scrolling 20,000 lines": () => costOf(() => scrolledPad(20_000)),
  "scrolling 200,000 lines": () => costOf(() => scrolledPad(200_000)),
  "1,000,000 marks": () => costOf(() => markedPad(1_000_000)),
  "10,000,000 marks": () => costOf(() => markedPad(10_000_000)),
};

console.log(JSON.stringify(await CASES[Deno.args[0]]()));
