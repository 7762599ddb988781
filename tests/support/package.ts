// Copies of the project, and its tarball as npm installs it.
import { cpSync } from "node:fs";
import { pathOf } from "./pty.ts";
import { run, temporaryFolder } from "./system.ts";

/** Copies the project as it is now, committed or not, into a new repository. */
export function copyProject(folder: string): string {
  const cwd = `${folder}/project`;
  cpSync(pathOf("."), cwd, {
    recursive: true,
    filter: (path) => !/[\\/](\.git|node_modules|reference)$/.test(path),
  });
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], ["commit", "-m", "All"]]) {
    run("git", [...settings.flatMap((one) => ["-c", one]), ...args], { cwd });
  }
  return cwd;
}

/** Runs a command of Deno that writes a tarball to the path after it, and installs that in a folder. */
export function install(command: string[], cwd: string): void {
  run(Deno.execPath(), [...command, `${cwd}/curses.tgz`], { cwd: copyProject(cwd) });
  Deno.writeTextFileSync(`${cwd}/package.json`, '{ "type": "module" }');
  run("npm", ["install", "--no-audit", "--no-fund", "./curses.tgz"], { cwd });
}

let installed: string | undefined;

/** A folder in which the tarball of `deno task pack` is installed. One serves all tests of a file. */
export function installedPackage(): string {
  if (installed) return installed;
  const folder = temporaryFolder();
  addEventListener("unload", () => folder[Symbol.dispose]());
  install(["task", "pack"], folder.path);
  return installed = folder.path;
}
