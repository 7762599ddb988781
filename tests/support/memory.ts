// Measures memory in a process of its own, after garbage collection.
import { ROOT, run } from "./system.ts";

/** Runs the steps on a screen, and gives the megabytes that are held after each. */
export function megabytesHeldBy(...steps: string[]): number[] {
  const program = `
    import * as curses from "${new URL("mod.ts", ROOT)}";
    curses.newterm(null, { writeSync: (bytes) => bytes.length }, null);
    const held = async () => {
      gc();
      await new Promise((resolve) => setTimeout(resolve, 20));
      gc();
      const { heapUsed, external } = Deno.memoryUsage();
      return (heapUsed + external) / 1e6;
    };
    const [start, results] = [await held(), []];
    ${steps.map((step) => `${step}\nresults.push(await held() - start);`).join("\n")}
    console.log(JSON.stringify(results));
    // This keeps the steps' variables alive to the end.
    eval("");`;
  return JSON.parse(
    run(Deno.execPath(), ["eval", "--no-config", "--v8-flags=--expose-gc", program]),
  );
}
