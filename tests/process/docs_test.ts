// `deno test --doc` runs the examples that need no terminal. This checks the types of all.
import { assert } from "@std/assert";
import { codeBlocksIn, PAGES } from "../support/samples.ts";
import { LIBRARY_FILES, read } from "../support/sources.ts";
import { OFFLINE_STD, ROOT, run, temporaryFolder } from "../support/system.ts";

Deno.test("the examples in comments and in the manual type-check", () => {
  using folder = temporaryFolder();
  let count = 0;
  for (const path of [...PAGES, ...LIBRARY_FILES]) {
    for (const block of codeBlocksIn(path, "ts")) {
      const code = block.replaceAll('"jsr:@x/curses', '"@x/curses');
      Deno.writeTextFileSync(`${folder.path}/${path.replace(/\W/g, "_")}_${count++}.ts`, code);
    }
  }
  assert(count > 30);
  run(Deno.execPath(), ["check", "--no-config", OFFLINE_STD, folder.path]);
});

Deno.test("the links in the manual lead to files, and to headings in them", () => {
  for (const path of PAGES) {
    for (const [, target] of read(path).matchAll(/\]\(([^):]+)\)/g)) {
      const url = new URL(target, new URL(path, ROOT));
      const anchors = [...Deno.readTextFileSync(url).matchAll(/^#+ (.*)/gm)]
        .map(([, title]) => `#${title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")}`);
      assert(["", ...anchors].includes(url.hash), `${path} links to ${target}`);
    }
  }
});
