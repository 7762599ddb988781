// The package's surface and shape.
import { assert, assertEquals } from "@std/assert";
import { posix } from "node:path";
import * as curses from "../mod.ts";
import { LIBRARY_FILES, read } from "./support/sources.ts";

const code = (path: string) => read(path).replace(/\/\*[^]*?\*\/|\/\/ .*/g, "");

/** The files whose values a file imports. */
function importsOf(path: string): string[] {
  const found = code(path).matchAll(/^(?:import|export) (?!type)[^;]*?from "(.*)";/gm);
  return Array.from(found, ([, to]) => to[0] === "." ? posix.join(posix.dirname(path), to) : to);
}

Deno.test("the exports are those in exports.txt", () => {
  assertEquals(Object.keys(curses), read("tests/exports.txt").trim().split(/\s+/));
});

Deno.test("the library imports only itself, with no cycle", () => {
  const done = new Set<string>();
  const visit = (path: string, chain: string[]) => {
    assert(!chain.includes(path), `a cycle: ${[...chain, path].join(" → ")}`);
    if (!done.has(path)) importsOf(path).forEach((to) => visit(to, [...chain, path]));
    done.add(path);
  };
  visit("mod.ts", []);
  assertEquals([...done].sort(), LIBRARY_FILES.toSorted());
});

Deno.test("only tty/ names Deno", () => {
  const naming = LIBRARY_FILES.filter((path) => /\bDeno\b/.test(code(path)));
  assertEquals([...new Set(naming.map(posix.dirname))], ["tty"]);
});
