// Runs one measurement of one contender, in a process of its own.
import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { COLS, dashboardLines, LINES, logLines, wideLines } from "./data.ts";
import type { Result } from "./timing.ts";

export type Contender = (workload: string) => Result;

export function pathOf(file: string): string {
  return fileURLToPath(new URL(file, import.meta.url));
}

/** What the command prints. */
export function run(command: string, args: string[], options: SpawnSyncOptions = {}): string {
  const { error, status, stdout, stderr } = spawnSync(command, args, options);
  if (status !== 0) throw new Error(`${command} failed: ${error?.message ?? stderr}`);
  return String(stdout);
}

export function runOnDeno(...args: string[]): string {
  return run(Deno.execPath(), ["run", "-A", "--no-config", "--v8-flags=--expose-gc", ...args]);
}

/** One of the cases of cases.ts. */
export function library<T = Result>(name: string): T {
  return JSON.parse(runOnDeno(pathOf("cases.ts"), name));
}

/** Compiles the C program into the folder. A string says what is missing. */
export function ncurses(folder: string): Contender | string {
  const program = `${folder}/ncurses`;
  try {
    run("cc", ["-O2", "-o", program, pathOf("ncurses.c"), "-lpanelw", "-lncursesw"]);
  } catch {
    return "ncurses is skipped: it needs a C compiler and the headers (gcc, libncurses-dev).";
  }
  const input = [...dashboardLines(), ...wideLines(), ...logLines(), ""].join("\n");
  const env = { LINES: `${LINES}`, COLUMNS: `${COLS}`, NCURSES_NO_UTF8_ACS: "1" };
  return (workload) => JSON.parse(run(program, [workload], { input, env }));
}

export const PEERS = ["blessed", "terminal-kit", "@opentui/core"];

/** A string says what is missing. */
export function peer(name: string): Contender | string {
  const needsBun = name === "@opentui/core";
  const missing = (needsBun ? [name, ".bin/bun"] : [name])
    .find((path) => !existsSync(pathOf(`peers/node_modules/${path}`)));
  if (missing) return `${name} is skipped: to get ${missing}, run \`npm install\` in bench/peers.`;
  return (workload) => {
    const args = [pathOf("peers/main.ts"), name, workload];
    const bun = pathOf("peers/node_modules/.bin/bun");
    return JSON.parse(needsBun ? run(bun, args) : runOnDeno("--unstable-unsafe-proto", ...args));
  };
}
