// What the dashboard measures. The machine's figures need --allow-sys; without it, only those of this
// process are read.
import { type CpuInfo, cpus, freemem, loadavg, totalmem } from "node:os";
import process from "node:process";

const LONGEST_HISTORY = 1000;

/** `read` gives a share from 0 to 1, and the same in words. */
export interface Gauge {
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

/** How long some processors have been busy, and have run. */
function timesOf(processors: CpuInfo[]): [number, number] {
  let busy = 0;
  let idle = 0;
  for (const { times } of processors) {
    busy += times.user + times.nice + times.sys + times.irq;
    idle += times.idle;
  }
  return [busy, busy + idle];
}

const seesMachine = Deno.permissions.querySync({ name: "sys" }).state === "granted";
const machineGauges = [
  rateGauge("Processors", () => timesOf(cpus())),
  gauge("Memory", () => memory(totalmem() - freemem(), totalmem())),
  gauge("Load", () => [Math.min(loadavg()[0] / cpus().length, 1), loadavg()[0].toFixed(2)]),
];
export const gauges: Gauge[] = [
  ...seesMachine ? machineGauges : [],
  gauge("Our heap", () => memory(Deno.memoryUsage().heapUsed, Deno.memoryUsage().heapTotal)),
  rateGauge("Our processor time", () => {
    const { user, system } = process.cpuUsage();
    return [user + system, 1000 * performance.now()];
  }),
  ...(seesMachine ? cpus() : []).map((_, i) =>
    rateGauge(`Processor ${i}`, () => timesOf([cpus()[i]]))
  ),
];

export function sample(): void {
  for (const one of gauges) {
    const [share, label] = one.read();
    one.history = [...one.history.slice(1 - LONGEST_HISTORY), share];
    one.label = label;
  }
}
