// `main.ts PEER WORKLOAD` runs one of the first three workloads on a peer, and prints it as JSON.
import { openSync, writeSync } from "node:fs";
import process from "node:process";
import { Writable } from "node:stream";
import { COLS, dashboardLines, LINES, LOG_LINES, logLines, Random } from "../data.ts";
import { type Frame, measure, warmUp } from "../timing.ts";
import { type Canvas, CANVASES } from "./canvases.ts";

type Draw = (index: number) => void;

function churn(canvas: Canvas): Draw {
  const random = new Random();
  return () => {
    for (let y = 0; y < LINES; y++) {
      for (let x = 0; x < COLS; x++) {
        const bits = random.next();
        canvas.cell(y, x, String.fromCharCode(0x61 + (bits >> 4) % 26), bits & 15);
      }
    }
  };
}

function dashboard(canvas: Canvas): Draw {
  const lines = dashboardLines();
  const [top, bottom] = [`┌${"─".repeat(48)}┐`, `└${"─".repeat(48)}┘`];
  return (index) => {
    canvas.erase();
    for (let i = 0; i < 12; i++) {
      const [y, x] = [16 * (i >> 2), 50 * (i & 3)];
      canvas.text(y, x, top);
      for (let row = 1; row <= 14; row++) {
        canvas.text(y + row, x, `│ ${(lines[row - 1] ?? `count ${index * (i + 1)}`).padEnd(47)}│`);
      }
      canvas.text(y + 15, x, bottom);
    }
  };
}

function scroll(canvas: Canvas): Draw {
  const lines = logLines();
  return (index) => {
    canvas.erase();
    for (let y = 0; y < LINES; y++) canvas.text(y, 0, lines[index % (LOG_LINES - LINES) + y]);
  };
}

const WORKLOADS: Record<string, (canvas: Canvas) => Draw> = { churn, dashboard, scroll };

const [name, workload] = process.argv.slice(2);
const file = openSync("/dev/null", "w");
let bytes = 0;
const output = new Writable({
  write(chunk, _encoding, done): void {
    bytes += writeSync(file, chunk);
    done();
  },
});
Object.assign(output, { isTTY: true, rows: LINES, columns: COLS });
const canvas = await CANVASES[name](output, name);

function frameOf(setUp: (canvas: Canvas) => Draw): Frame {
  const draw = setUp(canvas);
  return (index) => canvas.show(() => draw(index));
}

await warmUp(Object.values(WORKLOADS).map((setUp) => () => frameOf(setUp)));
const result = await measure(frameOf(WORKLOADS[workload]), () => bytes);
writeSync(1, JSON.stringify(result));
process.exit();
