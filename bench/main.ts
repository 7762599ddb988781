// Prints the figures of docs/performance.md.
import { parseArgs } from "@std/cli";
import type { Cost } from "./cases.ts";
import { type Contender, library, ncurses, pathOf, peer, PEERS, runOnDeno } from "./contenders.ts";
import { GROWTH } from "./growth.ts";
import { PICTURE_CASES } from "./pictures.ts";
import { FORMS, installContenders, RUNTIMES, startup, startupOn, versionOf } from "./startup.ts";
import { TEXT_CASES } from "./text.ts";
import type { Result } from "./timing.ts";
import { VIEWS } from "./views.ts";
import { WORKLOADS } from "./workloads.ts";

const ROUNDS = 5;

function figure(value: number): string {
  const digits = Math.abs(value) >= 100
    ? { maximumFractionDigits: 0 }
    : { maximumSignificantDigits: 3 };
  return value.toLocaleString("en", digits);
}

function printRow(name: string, ...cells: (string | number)[]): void {
  const texts = cells.map((cell) => (typeof cell === "number" ? figure(cell) : cell).padStart(9));
  console.log(`| ${name.padEnd(36)} | ${texts.join(" | ")} |`);
}

function printHeader(name: string, ...cells: string[]): void {
  console.log();
  printRow(name, ...cells);
  printRow("-".repeat(36), ...cells.map(() => "--------:"));
}

const results = new Map<Contender, Map<string, Result>>();

function resultOf(contender: Contender, name: string): Result {
  return results.get(contender)!.get(name)!;
}

/**
 * Other work on the machine comes in spells and only ever adds time. So the cases take turns, and
 * the fastest round of each counts. One that was measured for an earlier table keeps its figure.
 */
function measureAll(contenders: Contender[], names: string[]): void {
  const cases = names.flatMap((name) =>
    contenders.map((contender) => {
      const best = results.get(contender) ?? new Map<string, Result>();
      results.set(contender, best);
      return { contender, name, best };
    })
  ).filter(({ name, best }) => !best.has(name));
  for (let round = 0; round < ROUNDS; round++) {
    for (const { contender, name, best } of cases) {
      const result = contender(name);
      if (result.microseconds < (best.get(name)?.microseconds ?? Infinity)) best.set(name, result);
    }
  }
}

function printFrames(title: string, names: string[]): void {
  printHeader(title, "µs", "bytes");
  measureAll([library], names);
  for (const name of names) {
    const { microseconds, bytes } = resultOf(library, name);
    printRow(name, microseconds, bytes);
  }
}

/** Times, bytes and both ratios. */
function printComparison(title: string, other: Contender, names: string[]): void {
  printHeader(`against ${title}`, "our µs", "its µs", "as fast", "our bytes", "its bytes", "share");
  measureAll([library, other], names);
  for (const name of names) {
    const [ours, theirs] = [resultOf(library, name), resultOf(other, name)];
    const speed = `${figure(theirs.microseconds / ours.microseconds)}×`;
    const share = (ours.bytes / theirs.bytes).toFixed(2);
    printRow(name, ours.microseconds, theirs.microseconds, speed, ours.bytes, theirs.bytes, share);
  }
}

function cheapest(name: string): Cost {
  return [1, 2, 3].map(() => library<Cost>(name)).sort((a, b) =>
    a.milliseconds - b.milliseconds
  )[0];
}

const PARTS: Record<string, (folder: string) => void> = {
  workloads(folder): void {
    const theirs = ncurses(folder);
    const names = Object.keys(WORKLOADS);
    if (typeof theirs !== "string") return printComparison("ncurses", theirs, names);
    console.log(`\n${theirs}`);
    printFrames("workload", names);
  },
  first(folder): void {
    const theirs = ncurses(folder);
    if (typeof theirs === "string") return console.log(`\n${theirs}`);
    printHeader("first pass", "our ms", "its ms", "as fast");
    for (const name of Object.keys(WORKLOADS)) {
      measureAll([library, theirs], [`first ${name}`]);
      const [ours, its] = [library, theirs]
        .map((contender) => resultOf(contender, `first ${name}`).microseconds / 1000);
      printRow(name, ours, its, `${figure(its / ours)}×`);
    }
  },
  peers(): void {
    for (const name of PEERS) {
      const theirs = peer(name);
      if (typeof theirs === "string") console.log(`\n${theirs}`);
      else printComparison(name, theirs, Object.keys(WORKLOADS).slice(0, 3));
    }
  },
  echo: () => printFrames("one letter", ["echo", "wadd_wch and wrefresh", "bare write"]),
  views: () =>
    printFrames("frame", ["dashboard", "dashboard on fresh panes", ...Object.keys(VIEWS)]),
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
      const { milliseconds, megabytes } = cheapest(name);
      printRow(name, milliseconds, Math.max(megabytes, 0).toFixed(1));
    }
  },
  growth(): void {
    printHeader("work", "size", "ms", "at 10×", "MB held");
    for (const [name, [size]] of Object.entries(GROWTH)) {
      const [small, large] = [size, 10 * size].map((one) => cheapest(`${one} ${name}`));
      const held = Math.max(large.megabytes, 0).toFixed(1);
      printRow(name, size, small.milliseconds, large.milliseconds, held);
    }
  },
  text(): void {
    printHeader("text, ms", "a tenth", "all");
    for (const name of Object.keys(TEXT_CASES)) {
      const once = (size: string): number => parseFloat(runOnDeno(pathOf("text.ts"), name, size));
      const rounds = name === "wrap-ansi" ? 1 : 3;
      printRow(
        name,
        ...["1", "10"].map((size) => Math.min(...Array.from({ length: rounds }, () => once(size)))),
      );
    }
  },
  pictures(): void {
    printHeader("a frame of half blocks", "ms");
    for (const name of Object.keys(PICTURE_CASES)) {
      const fastest = Math.min(
        ...[1, 2, 3].map(() => parseFloat(runOnDeno(pathOf("pictures.ts"), name))),
      );
      printRow(name, Number.isNaN(fastest) ? "missing" : fastest);
    }
  },
  serving(): void {
    printHeader("clients", "frames/s", "% of core", "idle, %", "KB each");
    printRow("200, and one that never reads", ...JSON.parse(runOnDeno(pathOf("serving.ts"))));
  },
  startup(folder): void {
    if (Deno.build.os !== "linux") return console.log("\nThe start is skipped: it needs Linux.");
    printHeader("start, ms", "empty", "+ import", "+ frame");
    for (const form of Object.keys(FORMS)) {
      const times = startup(folder, form);
      if (typeof times === "string") console.log(times);
      else printRow(form, times[0], times[1] - times[0], times[2] - times[0]);
    }
  },
  tarball(folder): void {
    if (Deno.build.os !== "linux") return console.log("\nThe tarball is skipped: it needs Linux.");
    const scripts = installContenders(folder);
    if (!scripts) return console.log("\nThe tarball is skipped: run `npm install` in bench/peers.");
    const runtimes = Object.keys(RUNTIMES).filter((runtime) => versionOf(runtime) !== null);
    if (!runtimes.includes("Node")) console.log("\nNode is skipped: it needs 22.3 or later.");
    printHeader("first frame, ms", ...runtimes.map((one) => `${one} ${versionOf(one)}`));
    const columns = runtimes.map((runtime) => startupOn(runtime, Object.values(scripts)));
    Object.keys(scripts).forEach((name, i) => printRow(name, ...columns.map((times) => times[i])));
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
