// Runs the tests: run_tests.ts [STD_FLAG] -- [ARGUMENTS]
//
// With arguments, it is `deno test` with those. Without, it runs all tests, several files at a time, each
// file in a process of its own. `deno test --parallel` would use threads of one process, which share the
// environment and the state of ncurses.
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
/** There are more jobs than processors, because a test of a process mostly waits for it. */
const JOBS = Number(Deno.env.get("DENO_JOBS")) || 2 * availableParallelism();
/** The slowest files start first, so that none of them runs alone at the end. */
const FIRST = ["process/windows", "peer/narrowing", "process/runtime", "process/", "peer/"];
/** The arguments that run the examples in comments and in the manual, and nothing else. */
const EXAMPLES = ["--ignore=tests"];

const separator = Deno.args.indexOf("--");
const command = ["test", ...Deno.args.slice(0, separator), "-A", "--no-check", "--doc"];
const given = Deno.args.slice(separator + 1);

function rankOf(path: string): number {
  const index = FIRST.findIndex((start) => path.startsWith(start));
  return index < 0 ? FIRST.length : index;
}

function testFiles(): string[] {
  return readdirSync(`${ROOT}tests`, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith("_test.ts"))
    .map((path) => path.replaceAll("\\", "/"))
    .sort((a, b) => rankOf(a) - rankOf(b) || a.localeCompare(b))
    .map((path) => `tests/${path}`);
}

interface Result {
  args: string[];
  passed: number;
  failed: number;
  ignored: number;
}

/** Runs `deno test`, and prints its report without the line of counts. */
async function runJob(args: string[], sharedFolder: string): Promise<Result> {
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: [...command, ...args],
    cwd: ROOT,
    env: { CURSES_SHARED_FOLDER: sharedFolder },
    stdin: "null",
  }).output();
  const decoder = new TextDecoder();
  const report = stripVTControlCharacters(decoder.decode(stdout));
  const counts = report.match(/^(ok|FAILED) \| .*/gm)?.at(-1) ?? "";
  console.log(report.replace(counts, "").trimEnd());
  if (!success) console.log(decoder.decode(stderr));
  const count = (word: string): number =>
    Number(new RegExp(`(\\d+) ${word}`).exec(counts)?.[1] ?? 0);
  // A process that crashes has no counts, and is one failure.
  const failed = success && counts !== "" ? 0 : Math.max(count("failed"), 1);
  return { args, passed: count("passed"), failed, ignored: count("ignored") };
}

/** Ends on a line of counts in the form of `deno test`, and returns whether all tests passed. */
async function runAll(): Promise<boolean> {
  const waiting = [...testFiles().map((path) => [path]), EXAMPLES];
  const results: Result[] = [];
  // The files keep there what only one of them needs to build.
  const sharedFolder = Deno.makeTempDirSync({ prefix: "curses-" });
  async function work(): Promise<void> {
    while (waiting.length > 0) results.push(await runJob(waiting.shift()!, sharedFolder));
  }
  await Promise.all(Array.from({ length: JOBS }, work));
  Deno.removeSync(sharedFolder, { recursive: true });

  console.log();
  const failures = results.filter(({ failed }) => failed > 0);
  for (const { args } of failures) console.log(`Failed: deno task test ${args.join(" ")}`);
  const totals = (["passed", "failed", "ignored"] as const).map((word) =>
    `${results.reduce((sum, result) => sum + result[word], 0)} ${word}`
  );
  const seconds = Math.round(performance.now() / 1000);
  console.log(`${failures.length > 0 ? "FAILED" : "ok"} | ${totals.join(" | ")} (${seconds}s)`);
  return failures.length === 0;
}

if (given.length > 0) {
  const child = new Deno.Command(Deno.execPath(), { args: [...command, ...given] }).spawn();
  Deno.exit((await child.status).code);
}
Deno.exit(await runAll() ? 0 : 1);
