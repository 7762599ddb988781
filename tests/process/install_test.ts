// Each way to install the library, from a folder outside the checkout.
import { assertEquals } from "@std/assert";
import { readdirSync } from "node:fs";
import { copyProject, install, installedPackage } from "../support/package.ts";
import { pathOf, PERMISSIONS, Pty, ptyTest } from "../support/pty.ts";
import { filesIn, LIBRARY_FILES, read } from "../support/sources.ts";
import { run, temporaryFolder, testWith } from "../support/system.ts";

const DENO = Deno.execPath();
const OLDEST_DENO = /Deno (\d+\.\d+) or later/.exec(read("README.md"))![1];
/** A program that takes the arguments of `deno compile`, for where that cannot get its runtime. */
const STAND_IN = Deno.env.get("CURSES_COMPILE");
const COMPILE = STAND_IN ? [STAND_IN] : [DENO, "compile"];

function writeProgram(folder: string, specifier: string): void {
  Deno.writeTextFileSync(
    `${folder}/main.ts`,
    `import * as curses from "${specifier}";
    curses.wrapper((stdscr: curses.Window) => {
      do {
        curses.erase();
        curses.wborder_set(stdscr, ...curses.BORDER_ROUNDED);
        curses.mvaddstr(1, 1, \`日本 \${curses.LINES}x\${curses.COLS}\`);
      } while (curses.getch() !== curses.ERR);
    });`,
  );
}

async function assertRuns(pty: Pty, command: string[], cwd: string): Promise<void> {
  pty.start(command, { cwd });
  await pty.shows("│日本 24x80");
  pty.resize(10, 40);
  await pty.shows("│日本 10x40");
  pty.type("\x03");
  assertEquals(await pty.ended(), "SIGINT");
  pty.assertGivenBack();
}

/** Makes an app that links to a clone, as the README says, and returns its folder. */
function linkedApp(folder: string): string {
  run("git", ["clone", `file://${copyProject(folder)}`, `${folder}/curses`]);
  Deno.mkdirSync(`${folder}/app`);
  Deno.writeTextFileSync(`${folder}/app/deno.json`, '{ "links": ["../curses"] }');
  writeProgram(`${folder}/app`, "jsr:@x/curses");
  return `${folder}/app`;
}

ptyTest("jsr:@x/curses works through a link to a clone", async (pty) => {
  using folder = temporaryFolder();
  await assertRuns(
    pty,
    [DENO, "run", "--check", ...PERMISSIONS, "main.ts"],
    linkedApp(folder.path),
  );
}, ["git"]);

ptyTest("the tarball from deno task pack works once npm has installed it", async (pty) => {
  const cwd = installedPackage();
  writeProgram(cwd, "@x/curses");
  await assertRuns(pty, [DENO, "run", "--check", ...PERMISSIONS, "main.ts"], cwd);
}, ["git", "npm"]);

ptyTest("the tarball from plain deno pack works too", async (pty) => {
  using folder = temporaryFolder();
  install(["pack", "--output"], folder.path);
  writeProgram(folder.path, "@x/curses");
  await assertRuns(pty, [DENO, "run", "--check", ...PERMISSIONS, "main.ts"], folder.path);
}, ["git", "npm"]);

ptyTest(`a program runs on Deno ${OLDEST_DENO}`, async (pty) => {
  using folder = temporaryFolder();
  const cwd = folder.path;
  const arch = Deno.build.arch === "x86_64" ? "x64" : "arm64";
  const tarball = run("npm", ["pack", "-s", `@deno/linux-${arch}-glibc@${OLDEST_DENO}.0`], { cwd });
  run("tar", ["xzf", tarball.trim()], { cwd });
  Deno.chmodSync(`${cwd}/package/deno`, 0o755);
  // With a cache of its own, so that the two versions do not empty each other's.
  const deno = ["env", `DENO_DIR=${cwd}/cache`, `${cwd}/package/deno`];
  await assertRuns(pty, [...deno, "run", "--check", ...PERMISSIONS, "main.ts"], linkedApp(cwd));

  // In an npm package, timers are Node's.
  const app = installedPackage();
  Deno.writeTextFileSync(
    `${app}/main.ts`,
    `import { initscr } from "@x/curses"; initscr(); throw new Error("own");`,
  );
  await using other = new Pty();
  await other.start([...deno, "run", ...PERMISSIONS, "main.ts"], { cwd: app }).shows("Error: own");
}, ["git", "npm"]);

const COMPILED = "a compiled binary runs with its sources removed";

/** Whether `deno compile` fails for want of its runtime, which it downloads. */
function lacksRuntime(): boolean {
  using folder = temporaryFolder();
  Deno.writeTextFileSync(`${folder.path}/empty.js`, "");
  try {
    run(DENO, ["compile", "--no-config", "empty.js"], { cwd: folder.path });
    return false;
  } catch (error) {
    return /denort|download/i.test(String(error));
  }
}

if (STAND_IN || Deno.build.os !== "linux" || !lacksRuntime()) {
  ptyTest(COMPILED, async (pty) => {
    using sources = temporaryFolder();
    const binary = pty.file("binary", "");
    Deno.removeSync(binary);
    run(COMPILE[0], [...COMPILE.slice(1), ...PERMISSIONS, "--output", binary, "main.ts"], {
      cwd: linkedApp(sources.path),
      env: { DENO_DIR: `${sources.path}/cache` },
    });
    for (const name of readdirSync(sources.path)) {
      Deno.removeSync(`${sources.path}/${name}`, { recursive: true });
    }
    await assertRuns(pty, [binary], sources.path);
  }, ["git", "npm"]);
} else {
  Deno.test.ignore(
    `${COMPILED} (skipped: deno compile cannot get its runtime; CURSES_COMPILE names a stand-in)`,
    () => {},
  );
}

testWith(["git"], "deno publish would send the library, the README and the licence", () => {
  using folder = temporaryFolder();
  const { success, stderr } = new Deno.Command(DENO, {
    args: ["publish", "--dry-run"],
    cwd: copyProject(folder.path),
    env: { NO_COLOR: "1" },
  }).outputSync();
  const report = new TextDecoder().decode(stderr);
  assertEquals([success, /warning/i.test(report)], [true, false], report);
  const files = Array.from(report.matchAll(/^ +file:.*\/project\/(\S+)/gm), ([, path]) => path);
  const code = new Set([...LIBRARY_FILES, ...filesIn("widgets/", ".ts")]);
  assertEquals(files.sort(), [...code, "LICENSE", "README.md", "deno.json"].sort());
});

testWith(["actionlint", "git"], "the GitHub workflow passes actionlint", () => {
  assertEquals(run("actionlint", [pathOf(".github/workflows/test.yml")]), "");
});
