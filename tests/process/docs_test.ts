// `deno test --doc` runs the examples that need no terminal. This checks the types of all.
import { assert } from "@std/assert";
import { filesIn, LIBRARY_FILES, read } from "../support/sources.ts";
import { OFFLINE_STD, ROOT, run, temporaryFolder } from "../support/system.ts";

const PAGES = ["README.md", ...filesIn("docs/", ".md")];

Deno.test("the examples in comments and in the manual type-check", () => {
  using folder = temporaryFolder();
  let count = 0;
  for (const path of [...PAGES, ...LIBRARY_FILES]) {
    const text = read(path).replace(/^ \* ?/gm, "").replaceAll('"jsr:@x/curses', '"@x/curses');
    for (const [, code] of text.matchAll(/^```ts.*\n([^]*?)^```/gm)) {
      Deno.writeTextFileSync(`${folder.path}/${path.replace(/\W/g, "_")}_${count++}.ts`, code);
    }
  }
  assert(count > 30);
  run(Deno.execPath(), ["check", "--no-config", OFFLINE_STD, folder.path]);
});

Deno.test("the links in the manual lead to files", () => {
  for (const path of PAGES) {
    for (const [, target] of read(path).matchAll(/\]\(([^):#]+)[)#]/g)) {
      assert(Deno.statSync(new URL(target, new URL(path, ROOT))));
    }
  }
});
