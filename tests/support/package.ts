// Copies of the project, and its tarball as npm installs it.
import { cpSync, existsSync } from "node:fs";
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

/** Packs and installs once for all the processes that share a folder, and gives each a copy. */
function installThrough(shared: string, folder: string): void {
  using lock = Deno.openSync(`${shared}/package.lock`, { create: true, write: true });
  lock.lockSync(true);
  const first = `${shared}/package`;
  if (!existsSync(first)) {
    const unfinished = Deno.makeTempDirSync({ dir: shared });
    install(["task", "pack"], unfinished);
    Deno.renameSync(unfinished, first);
  }
  cpSync(first, folder, { recursive: true, filter: (path) => path !== `${first}/project` });
}

let installed: string | undefined;

/** A folder in which the tarball of `deno task pack` is installed. One serves all tests of a file. */
export function installedPackage(): string {
  if (installed) return installed;
  const folder = temporaryFolder();
  addEventListener("unload", () => folder[Symbol.dispose]());
  const shared = Deno.env.get("CURSES_SHARED_FOLDER");
  if (shared) installThrough(shared, folder.path);
  else install(["task", "pack"], folder.path);
  return installed = folder.path;
}
