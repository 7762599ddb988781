// The Windows build of Deno, under Wine 8.
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { Emulator } from "./emulator.ts";
import { pathOf, Pty } from "./pty.ts";
import { run, testWith } from "./system.ts";

const PACKAGE = "@deno/win32-x64@2.9.6";
const HOME = `${Deno.env.get("XDG_CACHE_HOME") ?? `${homedir()}/.cache`}/x-curses-wine`;
const ENV = {
  WINEPREFIX: `${HOME}/prefix`,
  WINEDEBUG: "-all",
  // No offer to install Mono or Gecko, and no debugger that waits for a click.
  WINEDLLOVERRIDES: "mscoree,mshtml,winedbg.exe=",
  DISPLAY: "",
  // Otherwise each run leaves a copy of Deno, of 100 MB, in the prefix.
  DENO_DISABLE_NODE_SHIM: "1",
};

/** Fills the cache folder, which takes 800 MB, unless that has been done. */
function install(): void {
  if (existsSync(`${HOME}/deno.exe`)) return;
  const cwd = HOME;
  Deno.mkdirSync(cwd, { recursive: true });
  const tarball = run("npm", ["pack", "--silent", PACKAGE], { cwd }).trim();
  run("tar", ["xzf", tarball], { cwd });
  // Wine's server outlives the command, and would keep a pipe open.
  run("sh", ["-c", "wine winecfg -v win10 >/dev/null 2>&1"], { cwd, env: ENV, stdin: "null" });
  // Rust wants ProcessPrng from a library that Wine 8 lacks. RtlGenRandom does the same.
  Deno.writeTextFileSync(
    `${cwd}/random.def`,
    "EXPORTS\nProcessPrng = advapi32.SystemFunction036\n",
  );
  run("x86_64-linux-gnu-ld", [
    "-mi386pep",
    "--shared",
    "-e0",
    "-o",
    "bcryptprimitives.dll",
    "random.def",
  ], { cwd });
  // Wine's VirtualAlloc2 cannot do what V8 asks of it, and V8 does without one that it cannot find.
  const binary = Buffer.from(Deno.readFileSync(`${cwd}/package/deno.exe`));
  for (let at; (at = binary.indexOf("VirtualAlloc2\0")) >= 0;) binary.write("_", at);
  Deno.writeFileSync(`${cwd}/package/deno.exe`, binary);
  Deno.renameSync(`${cwd}/package/deno.exe`, `${cwd}/deno.exe`);
  for (const name of ["package", tarball]) Deno.removeSync(`${cwd}/${name}`, { recursive: true });
}

const urlOf = (path: string) => `file:///Z:${path}`;

/**
 * Starts Wine and has Deno compile the library, which on a cold and busy machine can take minutes.
 * That Deno then stays until this process closes its input by ending. Without it, Wine would shut
 * down in a pause between two tests, and start again within the time of the second.
 */
async function startWine(): Promise<void> {
  install();
  const code = `import '${urlOf(pathOf("mod.ts"))}'; console.log('up');
    await Deno.stdin.read(new Uint8Array(1));`;
  const child = new Deno.Command("wine", {
    args: [`${HOME}/deno.exe`, "eval", "--no-config", code],
    env: ENV,
    stdin: "piped",
    stdout: "piped",
    stderr: "null",
    signal: AbortSignal.timeout(600_000),
  }).spawn();
  // Wine's services keep the output open, so its end does not tell of a failure.
  await Promise.race([child.stdout.getReader().read(), child.status]);
  child.unref();
}
let started: Promise<void> | undefined;

export class Wine {
  readonly pty = new Pty();

  /** Writes a program, in which `curses` is the library and `kit` is windows_kit.ts. */
  program(name: string, code: string): string {
    const imports = `import * as curses from "${urlOf(pathOf("mod.ts"))}";
      import * as kit from "${urlOf(pathOf("tests/support/windows_kit.ts"))}"; kit;`;
    return urlOf(this.pty.file(name, `${imports}\n${code}`));
  }

  /**
   * Runs a program on a console of 24 by 80.
   *
   * @returns What it gave to `kit.report`, and an emulator with all that it wrote to `Deno.stdout`.
   */
  async run(code: string): Promise<{ reports: unknown[]; screen: Emulator }> {
    const [reports, frames, ended] = ["reports", "frames", "ended"].map((name) =>
      this.pty.file(name, "")
    );
    const env = { ...ENV, TERM: "", REPORTS: `Z:${reports}`, FRAMES: `Z:${frames}` };
    const marksEnd =
      `addEventListener("unload", () => Deno.writeTextFileSync("Z:${ended}", "yes"));`;
    const program = this.program("main.ts", `${marksEnd}\n${code}`);
    const command = ["wine", `${HOME}/deno.exe`, "run", "-A", "--no-config", program];
    let status = await this.pty.start(command, { env }).ended(4);
    // Wine itself can fail at once, before it has opened a console or started Deno.
    if (status === 1 && this.pty.screen.sent === "") {
      status = await this.pty.start(command, { env }).ended(4);
    }
    // On a busy machine, Wine may kill a process that has finished and is slow to go.
    if (status === "SIGKILL" && Deno.readTextFileSync(ended) === "yes") status = 0;
    if (status !== 0) throw new Error(`It ended with ${status}:\n${this.pty.screen.text()}`);
    const screen = new Emulator(24, 80);
    screen.writeSync(Deno.readFileSync(frames));
    return { reports: JSON.parse(`[${Deno.readTextFileSync(reports).slice(0, -1)}]`), screen };
  }
}

export function wineTest(name: string, fn: (wine: Wine) => Promise<void>): void {
  testWith(
    ["wine", "binutils-x86-64-linux-gnu", "npm", "perl"],
    `under Wine, ${name}`,
    async () => {
      await (started ??= startWine());
      const wine = new Wine();
      await using _ = wine.pty;
      await fn(wine);
    },
  );
}
