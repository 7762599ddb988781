// The package's surface and shape.
import { assert, assertEquals } from "@std/assert";
import { posix } from "node:path";
import * as curses from "../../mod.ts";
import { filesIn, LIBRARY_FILES, read } from "../support/sources.ts";
import { ROOT, run } from "../support/system.ts";

const code = (path: string) => read(path).replace(/\/\*[^]*?\*\/|\/\/ .*/g, "");

/** The files that a file imports. */
function importsOf(path: string, withTypes = true): string[] {
  const found = [...code(path).matchAll(/^(?:import|export) [^;]*?from "(.*)";/gm)]
    .filter(([statement]) => withTypes || !/^\w+ type /.test(statement));
  return Array.from(found, ([, to]) => to[0] === "." ? posix.join(posix.dirname(path), to) : to);
}

const ONLY_FOR_TESTS = ["internal/io/scripted.ts", "internal/input/key_encoding.ts"];
const PRELOADS = ["internal/preload.ts", "tty/preload.ts"];

Deno.test("each preload.ts names every module of its folder", () => {
  for (const path of PRELOADS) {
    const folder = posix.dirname(path);
    const named = [...code(path).matchAll(/^import "(.*)";/gm)].map(([, to]) =>
      posix.join(folder, to)
    );
    const files = LIBRARY_FILES.filter((file) =>
      file.startsWith(`${folder}/`) && file !== path && !ONLY_FOR_TESTS.includes(file)
    );
    assertEquals(named.sort(), files.sort());
    assert(code("mod.ts").includes(`import "./${path}";`));
  }
});

Deno.test("the exports are those in exports.txt", () => {
  assertEquals(Object.keys(curses), read("tests/exports.txt").trim().split(/\s+/));
});

Deno.test("the library imports only itself, with no cycle", () => {
  const done = new Set<string>();
  const visit = (path: string, chain: string[]) => {
    assert(!chain.includes(path), `a cycle: ${[...chain, path].join(" → ")}`);
    if (!done.has(path)) importsOf(path, false).forEach((to) => visit(to, [...chain, path]));
    done.add(path);
  };
  visit("mod.ts", []);
  visit("testing.ts", []);
  const onlyTypes = ["event_types.ts", "view_options.ts", "tty/runtime.ts"];
  assertEquals([...done, ...PRELOADS, ...onlyTypes].sort(), LIBRARY_FILES.toSorted());
});

Deno.test("widgets/ imports only itself and mod.ts, which never loads it, and exports nine names", () => {
  const files = filesIn("widgets/", ".ts");
  const outside = files.flatMap((path) => importsOf(path)).filter((to) => !files.includes(to));
  assertEquals([...new Set(outside)], ["mod.ts"]);
  assertEquals(
    LIBRARY_FILES.flatMap((path) => importsOf(path)).filter((to) => files.includes(to)),
    [],
  );
  assertEquals(files.filter((path) => /\bDeno\b/.test(code(path))), []);
  const json = run(Deno.execPath(), ["doc", "--json", "widgets/mod.ts"], { cwd: ROOT });
  const symbols = Object.values(JSON.parse(json).nodes).flatMap(({ symbols }) => symbols);
  assertEquals(
    symbols.map(({ name }) => name).sort().join(" "),
    "Choices Column Field Focus Form Table View ask dialog",
  );
});

Deno.test("only tty/ names Deno", () => {
  const naming = LIBRARY_FILES.filter((path) => /\bDeno\b/.test(code(path)));
  assertEquals([...new Set(naming.map((path) => path.split("/")[0]))], ["tty"]);
});

Deno.test("no file calls codePointAt, which V8 has been seen to compile wrongly", () => {
  assertEquals(LIBRARY_FILES.filter((path) => code(path).includes("codePointAt")), []);
});

/** From the top down. A file imports only from its own layer or a lower one. */
const LAYERS = [
  "preload.ts",
  "session/",
  "views/",
  "pictures/",
  "window/",
  "terminal/",
  "render/",
  "input/",
  "cells/",
  "text/",
  "io/",
  "args.ts",
];
/** The public files that hold only constants and types. */
const CONSTANTS = ["acs.ts", "attributes.ts", "buttons.ts", "keys.ts", "types.ts"];

Deno.test("internal/ imports only downwards, types too", () => {
  const depth = (path: string) => LAYERS.findIndex((layer) => path.startsWith(`internal/${layer}`));
  for (const path of LIBRARY_FILES.filter((path) => path.startsWith("internal/"))) {
    assert(depth(path) >= 0, `${path} is in no layer`);
    for (const to of importsOf(path)) {
      assert(CONSTANTS.includes(to) || depth(to) >= depth(path), `${path} imports ${to}`);
    }
  }
});

Deno.test("the first sentence of a function's comment does more than point at another", () => {
  const comments = LIBRARY_FILES.filter((path) => !path.includes("/")).flatMap((path) => [
    ...read(path).matchAll(/\/\*\*((?:(?!\*\/)[^])*)\*\/\nexport (?:function|const) ([a-z]\w+)/g),
  ]);
  assert(comments.length > 300);
  for (const [, comment, name] of comments) {
    const [first] = comment.replace(/\s+(\* )?/g, " ").trim().split(/\. /);
    assert(!/(^|then )(calls|like|see|what|the same as|.* name (of|for)) \{@/i.test(first), name);
  }
});

Deno.test("tty/ imports nothing from session/ or window/, types too", () => {
  const imports = filesIn("tty/", ".ts").flatMap((path) => importsOf(path));
  assertEquals(imports.filter((to) => /^internal\/(session|window)\//.test(to)), []);
});

Deno.test("every export has one of a few categories, and an overloaded function's first text is its longest", () => {
  const json = run(Deno.execPath(), ["doc", "--json", "mod.ts", "testing.ts"], { cwd: ROOT });
  const categories = new Set();
  const symbols = Object.values(JSON.parse(json).nodes).flatMap(({ symbols }) => symbols);
  assert(symbols.length > 700);
  for (const { name, declarations } of symbols) {
    const [first, ...others] = declarations.map(({ jsDoc }) => jsDoc);
    const category = first.tags?.find(({ kind }) => kind === "category");
    assert(category, name);
    categories.add(category.doc);
    const length = (doc) => JSON.stringify(doc ?? "").length;
    assert(others.every((other) => length(other) <= length(first)), name);
  }
  assert(categories.size <= 16);
});
