// How much later a program's first frame comes than the first output of an empty script.
import { pathOf, run } from "./contenders.ts";
import { median } from "./timing.ts";

const RUNS = 41;

/** Milliseconds from the start of the process until the end of its code, on a pseudo-terminal. */
function timeOf(script: string): number {
  const deno = `'${Deno.execPath()}' run --no-config --allow-ffi --allow-env '${script}'`;
  const command = `stty rows 50 cols 200; date +%s%N; exec ${deno}`;
  const env = { ...Deno.env.toObject(), TERM: "xterm-256color" };
  const printed = run("script", ["-qec", command, "/dev/null"], { env, stdio: ["ignore"] });
  return Number(/at ([\d.]+)/.exec(printed)![1]) - parseInt(printed) / 1e6;
}

/** The medians of runs in turn, after one of each that warms the cache. It needs util-linux. */
export function startup(folder: string): { empty: number; program: number } {
  const report = "console.log(`at ${performance.timeOrigin + performance.now()}`);";
  const scripts = [
    report,
    `import * as curses from ${JSON.stringify(pathOf("../mod.ts"))};
    curses.wrapper((stdscr) => {
      curses.box(stdscr, 0, 0);
      curses.mvaddstr(1, 2, "Hello, 世界");
      curses.refresh();
      ${report}
    });`,
  ].map((code, i) => {
    Deno.writeTextFileSync(`${folder}/${i}.ts`, code);
    return `${folder}/${i}.ts`;
  });
  const times = Array.from({ length: 1 + RUNS }, () => scripts.map(timeOf)).slice(1);
  const [empty, program] = [0, 1].map((i) => median(times.map((pair) => pair[i])));
  return { empty, program };
}
