// Each name that a file of the root has exported in a release, types too, is still there.
import { assert } from "@std/assert";
import { read } from "../support/sources.ts";
import { ROOT, run, temporaryFolder } from "../support/system.ts";

Deno.test("every released name can be imported from its own file and from mod.ts", () => {
  using folder = temporaryFolder();
  const files = read("tests/released.txt").trim().split(/\n(?! )/).map((entry) => entry.split(":"));
  assert(files.length > 25);
  files.forEach(([file, names], i) => {
    const list = names.trim().split(/\s+/).join(", ");
    const lines = [file, "mod.ts"].map((from) =>
      `export type { ${list} } from "${new URL(from, ROOT)}";`
    );
    lines.forEach((line, j) => Deno.writeTextFileSync(`${folder.path}/${i}_${j}.ts`, line));
  });
  run(Deno.execPath(), ["check", "--no-config", folder.path]);
});
