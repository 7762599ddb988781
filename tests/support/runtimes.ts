// Programs that import the packed library, for Node, Bun and Deno.
import { installedPackage } from "./package.ts";
import { type Pty, ptyTest } from "./pty.ts";
import { run, works } from "./system.ts";

export type Runtime = "node" | "node22" | "node26" | "bun" | "deno";

/** The Nodes that CI installs, and the `node` on the PATH if it is 22 or later and has a feature. */
export function nodesWith(feature: string): Runtime[] {
  const code = `assert(parseInt(process.versions.node) >= 22 && ${feature})`;
  const isNewEnough = works(() => run("node", ["-e", code]));
  return isNewEnough ? ["node22", "node26", "node"] : ["node22", "node26"];
}

export const NODES = nodesWith("process.getBuiltinModule");
export const NODE_AND_BUN: Runtime[] = [...NODES, "bun"];

export function write(name: string, text: string): string {
  const path = `${installedPackage()}/${name}`;
  Deno.writeTextFileSync(path, text);
  return path;
}

export const program = (code: string) =>
  write("main.js", `import * as curses from "@x/curses";\n${code}`);

export const READY =
  `curses.curs_set(0); curses.mousemask(1); curses.addstr("ready"); curses.refresh();`;

/** Runs a test on each runtime. It gets a function that gives the command for some code. */
export function testOnEach(
  name: string,
  fn: (pty: Pty, command: (code: string, ...flags: string[]) => string[]) => Promise<void>,
  runtimes: Runtime[] = [...NODE_AND_BUN, "deno"],
): void {
  for (const runtime of runtimes) {
    ptyTest(
      `on ${runtime}, ${name}`,
      (pty) =>
        fn(
          pty,
          (code, ...flags) =>
            runtime === "deno"
              ? pty.command(code, ["-A", ...flags])
              : [runtime, ...flags, program(code)],
        ),
      runtime === "deno" ? [] : [runtime, "git", "npm"],
    );
  }
}
