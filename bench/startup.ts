// How much later a program's first frame comes than the first output of an empty script.
import { pathOf, run } from "./contenders.ts";

const RUNS = 40;

/** Milliseconds from the start of the process until the end of its code, on a pseudo-terminal. */
function timeOf(script: string): number {
  const deno = `'${Deno.execPath()}' run --no-config --allow-ffi --allow-env '${script}'`;
  const command = `stty rows 50 cols 200; date +%s%N; exec ${deno}`;
  const env = { ...Deno.env.toObject(), TERM: "xterm-256color" };
  const printed = run("script", ["-qec", command, "/dev/null"], { env, stdio: ["ignore"] });
  return Number(/at ([\d.]+)/.exec(printed)![1]) - parseInt(printed) / 1e6;
}

/** The fastest run of each script, which is one with a warm cache. It needs util-linux. */
export function startup(folder: string): Record<string, number> {
  const report = "console.log(`at ${performance.timeOrigin + performance.now()}`);";
  const load = `import * as curses from ${JSON.stringify(pathOf("../mod.ts"))};`;
  const scripts = Object.entries({
    "empty script": report,
    "import only": `${load} curses.OK; ${report}`,
    "to the first frame": `${load} curses.wrapper((stdscr) => {
      curses.box(stdscr, 0, 0);
      curses.mvaddstr(1, 2, "Hello, 世界");
      curses.refresh();
      ${report}
    });`,
  });
  scripts.forEach(([, code], i) => Deno.writeTextFileSync(`${folder}/${i}.ts`, code));
  const runs = Array.from(
    { length: RUNS },
    () => scripts.map((_, i) => timeOf(`${folder}/${i}.ts`)),
  );
  return Object.fromEntries(
    scripts.map(([name], i) => [name, Math.min(...runs.map((times) => times[i]))]),
  );
}
