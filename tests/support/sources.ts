// The project's own files, as text.
import { ROOT } from "./system.ts";

export function read(path: string): string {
  return Deno.readTextFileSync(new URL(path, ROOT));
}

export function filesIn(folder: string, ending: string): string[] {
  return Array.from(Deno.readDirSync(new URL(`./${folder}`, ROOT)), ({ name }) => folder + name)
    .filter((path) => path.endsWith(ending)).sort();
}

export const LIBRARY_FILES = [...filesIn("", ".ts"), ...filesIn("tty/", ".ts")];
