// The samples of the manual and of doc comments that need a terminal, which `deno test --doc` skips.
import { filesIn, LIBRARY_FILES, read } from "./sources.ts";
import { ROOT } from "./system.ts";

export const PAGES = ["README.md", ...filesIn("docs/", ".md")];

/** A file's samples, as programs that import this checkout. */
export function samplesIn(path: string): string[] {
  const text = read(path).replace(/^ \* ?/gm, "");
  return [...text.matchAll(/^```ts ignore\n([^]*?)^```/gm)].map(([, code]) =>
    code.replace(/"(jsr:)?@\w+\/curses"/, `"${new URL("mod.ts", ROOT)}"`)
  );
}

export const FILES_WITH_SAMPLES = [...PAGES, ...LIBRARY_FILES]
  .filter((path) => samplesIn(path).length > 0);
