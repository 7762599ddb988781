// Prints the figures of docs/performance.md.
import { parseArgs } from "@std/cli";
import type { Cost } from "./cases.ts";
import { library, ncurses, peer, PEERS } from "./contenders.ts";
import { startup } from "./startup.ts";
import type { Result } from "./timing.ts";
import { WORKLOADS } from "./workloads.ts";

const PROCESSES = 3;

function figure(value: number): string {
  const digits = Math.abs(value) >= 100
    ? { maximumFractionDigits: 0 }
    : { maximumSignificantDigits: 3 };
  return value.toLocaleString("en", digits);
}

function printRow(name: string, ...cells: (string | number)[]): void {
  const texts = cells.map((cell) => (typeof cell === "number" ? figure(cell) : cell).padStart(13));
  console.log(`| ${name.padEnd(31)} | ${texts.join(" | ")} |`);
}

function printHeader(name: string, ...cells: string[]): void {
  console.log();
  printRow(name, ...cells);
  printRow("-".repeat(31), ...cells.map(() => "------------:"));
}

/** Times, bytes and both ratios. */
function printComparison(name: string, ours: Result, theirs: Result): void {
  const speed = `${figure(theirs.microseconds / ours.microseconds)}×`;
  const size = (ours.bytes / theirs.bytes).toFixed(2);
  printRow(name, ours.microseconds, theirs.microseconds, speed, ours.bytes, theirs.bytes, size);
}

function comparisonHeader(other: string): string[] {
  return ["µs", `${other} µs`, "as fast", "bytes", `${other} bytes`, "of its bytes"];
}

/** Other work on the machine only ever adds time, so the fastest of a few processes counts. */
function fastest(measure: () => Result): Result {
  const results = Array.from({ length: PROCESSES }, measure);
  return results.toSorted((a, b) => a.microseconds - b.microseconds)[0];
}

const results = new Map<string, Result>();

/** Each case is measured once, so that it has the same figure in every table. */
function resultOf(name: string): Result {
  if (!results.has(name)) results.set(name, fastest(() => library(name)));
  return results.get(name)!;
}

function printFrames(title: string, names: string[]): void {
  printHeader(title, "µs", "bytes");
  for (const name of names) printRow(name, resultOf(name).microseconds, resultOf(name).bytes);
}

const PARTS: Record<string, (folder: string) => void> = {
  workloads(folder): void {
    const theirs = ncurses(folder);
    const names = Object.keys(WORKLOADS);
    if (typeof theirs === "string") {
      console.log(`\n${theirs}`);
      return printFrames("workload", names);
    }
    printHeader("workload", ...comparisonHeader("ncurses"));
    for (const name of names) printComparison(name, resultOf(name), fastest(() => theirs(name)));
  },
  peers(): void {
    for (const name of PEERS) {
      const theirs = peer(name);
      if (typeof theirs === "string") {
        console.log(`\n${theirs}`);
        continue;
      }
      printHeader(name, ...comparisonHeader("its"));
      for (const workload of Object.keys(WORKLOADS).slice(0, 3)) {
        printComparison(workload, resultOf(workload), fastest(() => theirs(workload)));
      }
    }
  },
  echo: () => printFrames("one letter", ["echo", "wadd_wch and wrefresh", "bare write"]),
  scaling: () =>
    printFrames("frame", [
      "one cell",
      "one cell, large screen",
      "churn",
      "churn, large screen",
      "prefresh, 100 × 200",
      "prefresh, 1,000,000 × 60,000",
    ]),
  pads(): void {
    printHeader("pad", "ms", "MB held");
    for (
      const name of [
        "newpad(1_000_000, 200)",
        "newpad(10_000, 60_000), written",
        "the same, then werase",
        "growing to 20,000 lines",
        "growing to 200,000 lines",
        "scrolling 20,000 lines",
        "scrolling 200,000 lines",
        "1,000,000 marks",
        "10,000,000 marks",
      ]
    ) {
      const { milliseconds, megabytes } = library<Cost>(name);
      printRow(name, milliseconds, Math.max(megabytes, 0).toFixed(1));
    }
  },
  startup(folder): void {
    if (Deno.build.os !== "linux") return console.log("\nThe start is skipped: it needs Linux.");
    const { empty, program } = startup(folder);
    printHeader("start", "ms");
    printRow("empty script", empty);
    printRow("to the first frame", program);
    printRow("difference", program - empty);
  },
};

const { help, _: given } = parseArgs(Deno.args, { boolean: ["help"], alias: { h: "help" } });
const parts = given.length > 0 ? given.map(String) : Object.keys(PARTS);
if (help || !parts.every((part) => Object.hasOwn(PARTS, part))) {
  console.log(`Usage: deno task bench [PART...]\n\nParts: ${Object.keys(PARTS).join(", ")}`);
  Deno.exit(help ? 0 : 2);
}
const folder = Deno.makeTempDirSync();
try {
  for (const part of parts) PARTS[part](folder);
} finally {
  Deno.removeSync(folder, { recursive: true });
}
