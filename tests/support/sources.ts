// The project's own files, as text.
import { readdirSync } from "node:fs";
import { ROOT } from "./system.ts";

export function read(path: string): string {
  return Deno.readTextFileSync(new URL(path, ROOT));
}

/** The files in a folder and in those below it. */
export function filesIn(folder: string, ending: string): string[] {
  return readdirSync(new URL(folder, ROOT), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(ending)).map((name) => folder + name.replaceAll("\\", "/"))
    .sort();
}

export const LIBRARY_FILES = [
  ...readdirSync(ROOT).filter((name) => name.endsWith(".ts")),
  ...filesIn("internal/", ".ts"),
  ...filesIn("tty/", ".ts"),
];
