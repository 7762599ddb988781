// What bundling the code of the tarball must keep as it is in the sources.
import { assert, assertEquals } from "@std/assert";
import { readdirSync } from "node:fs";
import config from "../../deno.json" with { type: "json" };
import { installedPackage } from "../support/package.ts";
import { ptyTest } from "../support/pty.ts";
import { NODE_AND_BUN, nodesWith, program, READY, write } from "../support/runtimes.ts";
import { ROOT, run, testWith } from "../support/system.ts";

const DENO = Deno.execPath();

/** The text of each file of code, by its path in the package. */
function packedCode(): Map<string, string> {
  const folder = `${installedPackage()}/node_modules/@x/curses`;
  const paths = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".js"));
  return new Map(paths.map((path) => [path, Deno.readTextFileSync(`${folder}/${path}`)]));
}

testWith(
  ["git", "npm"],
  "each entry point has the exports of its source, by their names",
  async () => {
    const namesOf = (module) =>
      Object.entries(module).map(([key, value]) => `${key} ${value?.name}`);
    for (const [entry, source] of Object.entries(config.exports)) {
      const code = `import * as entry from "${config.name}${entry.slice(1)}";
      console.log(JSON.stringify((${namesOf})(entry)));`;
      const packed = JSON.parse(run(DENO, ["run", write("names.js", code)]));
      assertEquals(packed, namesOf(await import(new URL(source, ROOT).href)));
    }
  },
);

testWith(["git", "npm"], "the main entry point loads few files, and none of another's code", () => {
  const code = packedCode();
  const loaded = new Set(["mod.js"]);
  for (const path of loaded) {
    for (const [, to] of code.get(path).matchAll(/^import .*"\.\/(.*)";$/gm)) loaded.add(to);
  }
  assert(loaded.size <= 2 * Object.keys(config.exports).length, [...loaded].join());
  const definers = (name) => [...code.keys()].filter((path) => code.get(path).includes(name));
  assertEquals(definers("function wrapper(").map((path) => loaded.has(path)), [true]);
  assertEquals(definers("function test_screen(").map((path) => loaded.has(path)), [false]);
});

testWith(["git", "npm"], "no file of code holds a source map", () => {
  for (const [path, text] of packedCode()) assert(!text.includes("sourceMappingURL"), path);
});

/** Prints what one entry point has drawn on a screen of the other. */
const ACROSS_ENTRIES =
  `test_screen(() => curses.addstr("at " + curses.COLS) + curses.refresh(), { lines: 1, cols: 5 })
  .then((screen) => console.log(screen.snapshot()[0]));`;
const IMPORTED = `import { test_screen } from "@x/curses/testing"; ${ACROSS_ENTRIES}`;

for (const runtime of NODE_AND_BUN) {
  testWith([runtime, "git", "npm"], `on ${runtime}, a stack trace names the functions`, () => {
    const code = `try { curses.initscr(); } catch (error) { console.log(error.stack); }`;
    const stack = run(runtime, [program(code)]);
    assert(/at usersTerminal .*curses\/[^]*\binitscr /.test(stack), stack);
  });

  testWith([runtime, "bun", "git", "npm"], `on ${runtime}, a user's own bundle runs`, () => {
    const bundle = run("bun", ["build", "--minify", "--target=node", program(IMPORTED)]);
    assertEquals(run(runtime, [write("bundle.js", bundle)]), "at 5 \n");
  });
}

for (const runtime of [...nodesWith("process.features.require_module"), "bun"]) {
  testWith([runtime, "git", "npm"], `on ${runtime}, require() and import share one state`, () => {
    const code = `const curses = require("@x/curses");
      import("@x/curses/testing").then(({ test_screen }) => { ${ACROSS_ENTRIES} });`;
    assertEquals(run(runtime, [write("main.cjs", code)]), "at 5 \n");
  });
}

ptyTest("without FFI, the tarball's workers draw, and restore at a signal", async (pty) => {
  const code = `curses.wrapper(() => { ${READY} for (;;); }, { dropFrames: true });`;
  await pty.start([DENO, "run", program(code)]).shows("ready");
  pty.kill("SIGHUP");
  assertEquals(await pty.ended(), "SIGHUP");
  pty.assertGivenBack();
}, ["git", "npm"]);
