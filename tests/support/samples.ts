// The samples of the manual and of doc comments.
import { filesIn, read } from "./sources.ts";
import { ROOT } from "./system.ts";

export const PAGES = ["README.md", ...filesIn("docs/", ".md")];

/** A file's code blocks whose opening fence goes on with `info`, such as "ts". */
export function codeBlocksIn(path: string, info: string): string[] {
  const text = read(path).replace(/^ \* ?/gm, "");
  return [...text.matchAll(/^```(.*)\n([^]*?)^```/gm)]
    .filter(([, fence]) => fence.startsWith(info)).map(([, , code]) => code);
}

/** A file's samples that need a terminal, as programs that import this checkout. */
export function samplesIn(path: string): string[] {
  return codeBlocksIn(path, "ts ignore").map((code) =>
    code.replace(
      /"(?:jsr:)?@\w+\/curses(\/widgets)?"/g,
      (_, folder = "") => `"${new URL(`.${folder}/mod.ts`, ROOT)}"`,
    )
  );
}
