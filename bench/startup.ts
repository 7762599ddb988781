// How much later a program's first frame comes than the first output of an empty script.
import { existsSync } from "node:fs";
import { relative } from "node:path";
import { pathOf, run } from "./contenders.ts";
import { FIRST_FRAMES } from "./peers/first_frames.ts";

const RUNS = 40;
const PERMISSIONS = ["--allow-ffi", "--allow-env"];
const REPORT = "console.log(`at ${performance.timeOrigin + performance.now()}`);";
const LOAD = 'import * as curses from "LIBRARY";';

const SCRIPTS: Record<string, string> = {
  "empty script": REPORT,
  "import only": `${LOAD} curses.OK; ${REPORT}`,
  "first frame": `${LOAD} curses.wrapper((stdscr) => {
    curses.box(stdscr, 0, 0);
    curses.mvaddstr(1, 2, "Hello, 世界");
    curses.refresh();
    ${REPORT}
  });`,
};

/** Not by node:child_process, which in Deno 2.7 takes "bundle" for the name of a Node script. */
function deno(...args: string[]): void {
  const { success, stderr } = new Deno.Command(Deno.execPath(), { args }).outputSync();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
}

function fromSource(script: string, ...flags: string[]): string[] {
  return [Deno.execPath(), "run", "--no-config", ...PERMISSIONS, ...flags, script];
}

function bundle(script: string): string {
  deno("bundle", "--no-config", "-o", `${script}.js`, script);
  return `${script}.js`;
}

function compiled(script: string): string[] {
  const flags = ["--no-config", "--no-check", ...PERMISSIONS];
  deno("compile", ...flags, "-o", `${script}.exe`, script);
  return [`${script}.exe`];
}

/** The ways to ship a script. Each builds it, and returns the command that starts it. */
export const FORMS: Record<string, (script: string) => string[]> = {
  "from source": fromSource,
  bundled: (script) => fromSource(bundle(script)),
  "bundled, --no-lazy": (script) => fromSource(bundle(script), "--v8-flags=--no-lazy"),
  compiled,
  "bundled and compiled": (script) => compiled(bundle(script)),
};

/** Milliseconds from the start of the process until the end of its code, on a pseudo-terminal. */
function timeOf(words: string[], shows: string): number {
  const command = `stty rows 50 cols 200; date +%s%N; exec '${words.join("' '")}'`;
  // React starts faster in production, and ink draws nothing before its exit where CI is set.
  const env = {
    ...Deno.env.toObject(),
    TERM: "xterm-256color",
    NODE_ENV: "production",
    CI: "false",
  };
  const printed = run("script", ["-qec", command, "/dev/null"], { env, stdio: ["ignore"] });
  if (!printed.split(/at [\d.]+/)[0].includes(shows)) throw new Error(`No frame from ${command}`);
  return Number(/at ([\d.]+)/.exec(printed)![1]) - parseInt(printed) / 1e6;
}

/**
 * Runs the commands in turns, and gives the fastest time of each.
 *
 * @param shows A text that each must have drawn, except the first, which is the empty script.
 */
function fastestTimes(commands: string[][], shows = ""): number[] {
  const runs = Array.from(
    { length: RUNS },
    () => commands.map((words, i) => timeOf(words, i === 0 ? "" : shows)),
  );
  return commands.map((_, i) => Math.min(...runs.map((times) => times[i])));
}

/**
 * The fastest run of each script, which is one with a warm cache. It needs util-linux.
 * A string says why the scripts could not be built.
 */
export function startup(folder: string, form: string): number[] | string {
  // A compiled binary finds its modules only by relative paths.
  const library = relative(folder, pathOf("../mod.ts"));
  let commands: string[][];
  try {
    commands = Object.values(SCRIPTS).map((code, i) => {
      Deno.writeTextFileSync(`${folder}/${i}.ts`, code.replace("LIBRARY", library));
      return FORMS[form](`${folder}/${i}.ts`);
    });
  } catch (error) {
    return `"${form}" is skipped: ${(error as Error).message.split("\nStack backtrace")[0].trim()}`;
  }
  return fastestTimes(commands);
}

/** The commands that run a script. Bun is the one that comes with the peers. */
export const RUNTIMES: Record<string, string[]> = {
  Deno: [Deno.execPath(), "run", "-A", "--unstable-unsafe-proto"],
  Node: ["node"],
  Bun: [pathOf("peers/node_modules/.bin/bun")],
};

/** Null if the runtime is missing, or is a Node that is too old for the library. */
export function versionOf(runtime: string): string | null {
  const [command] = RUNTIMES[runtime];
  try {
    const [version] = /[\d.]+/.exec(run(command, ["--version"]))!;
    const isTooOld = runtime === "Node" &&
      version.localeCompare("22.3", "en", { numeric: true }) < 0;
    return isTooOld ? null : version;
  } catch {
    return null;
  }
}

/**
 * Installs the tarball in a folder, beside the peers, and writes each one's first frame there.
 * Returns the scripts by name, of which the first is the empty one. Null if there are no peers.
 */
export function installContenders(folder: string): Record<string, string> | null {
  if (!existsSync(pathOf("peers/node_modules"))) return null;
  const library = `${folder}/node_modules/@x/curses`;
  run("cp", ["-a", pathOf("peers/node_modules"), pathOf("peers/package.json"), folder]);
  deno("run", "-A", pathOf("../tools/pack.ts"), `${folder}/curses.tgz`);
  Deno.mkdirSync(library, { recursive: true });
  run("tar", ["xzf", `${folder}/curses.tgz`, "--strip-components=1", "-C", library]);
  const scripts = [
    ["empty script", SCRIPTS["empty script"]],
    ["this library", SCRIPTS["first frame"].replace("LIBRARY", "@x/curses")],
    ...Object.entries(FIRST_FRAMES).map((
      [name, code],
    ) => [name, `${code} ${REPORT} process.exit();`]),
  ];
  return Object.fromEntries(scripts.map(([name, code], i) => {
    Deno.writeTextFileSync(`${folder}/peer${i}.js`, code);
    return [name, `${folder}/peer${i}.js`];
  }));
}

/** The time of the empty script, and then how much later each other script's first frame comes. */
export function startupOn(runtime: string, scripts: string[]): number[] {
  const commands = scripts.map((script) => [...RUNTIMES[runtime], script]);
  const [empty, ...times] = fastestTimes(commands, "Hello");
  return [empty, ...times.map((time) => time - empty)];
}
