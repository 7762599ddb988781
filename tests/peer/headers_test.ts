// Holds the numbers that come from C against the system's headers and assemblers.
import { assert, assertEquals } from "@std/assert";
import * as curses from "../../mod.ts";
import { COMMON, LAYOUTS, STRUCT_SIZE } from "../../tty/posix/layouts.ts";
import { LISTS_OFFSET, MACHINE_CODE } from "../../tty/native_handler.ts";
import { read } from "../support/sources.ts";
import { run, temporaryFolder, testWith } from "../support/system.ts";

/** Has the compiler check that each condition holds. */
function assertInC(headers: string[], conditions: string[], flags: string[] = []): void {
  using folder = temporaryFolder();
  const lines = [
    ...headers.map((header) => `#include <${header}>`),
    ...conditions.map((condition) => `_Static_assert(${condition}, "${condition}");`),
  ];
  assert(conditions.length > 20);
  Deno.writeTextFileSync(`${folder.path}/check.c`, lines.join("\n"));
  run("cc", ["-fsyntax-only", ...flags, `${folder.path}/check.c`]);
}

function assertLinuxLayout(flags: string[]): void {
  const { offsets, constants } = LAYOUTS.linux!;
  assertInC([
    "fcntl.h",
    "signal.h",
    "stddef.h",
    "sys/ioctl.h",
    "sys/mman.h",
    "sys/select.h",
    "termios.h",
    "unistd.h",
  ], [
    ...Object.entries({ ...COMMON, ...constants }).map(([name, value]) => `${name} == ${value}`),
    ...Object.entries(offsets).map(([name, at]) => `offsetof(struct termios, ${name}) == ${at}`),
    `sizeof(struct termios) <= ${STRUCT_SIZE} && sizeof(struct sigaction) <= ${STRUCT_SIZE}`,
    "offsetof(struct sigaction, sa_handler) == 0",
    "offsetof(struct timeval, tv_usec) == 8 && sizeof(struct timeval) == 16",
  ], flags);
}

testWith(["gcc"], "the layout for Linux is that of this system's headers", () => {
  assertLinuxLayout([]);
});

testWith(
  ["gcc", "libc6-dev-arm64-cross"],
  "the layout for Linux is that of arm64's headers",
  () => {
    const compilersOwn = run("cc", ["-print-file-name=include"]).trim();
    assertLinuxLayout([
      "-nostdinc",
      "-isystem/usr/aarch64-linux-gnu/include",
      `-isystem${compilersOwn}`,
    ]);
  },
);

testWith(["gcc", "libncurses-dev"], "the constants have the numbers of curses.h", () => {
  const constants = Object.entries(curses).filter(([name, value]) =>
    typeof value === "number" &&
    /^(W?A_(?!STRIKEOUT)|BUTTON|KEY_|COLOR_(?!PAIRS)|ALL_|REPORT_|OK|ERR)/.test(name)
  );
  assertInC(["curses.h"], constants.map(([name, value]) => `(int) ${name} == ${value}`));
});

for (
  const [arch, tools, preamble, convention = arch] of [
    ["x86_64", "binutils-x86-64-linux-gnu", ".intel_syntax noprefix"],
    ["x86_64", "binutils-x86-64-linux-gnu", ".intel_syntax noprefix", "x86_64_windows"],
    ["aarch64", "binutils-aarch64-linux-gnu", ""],
  ] as const
) {
  testWith([tools], `the signal handler for ${convention} is what its source assembles to`, () => {
    using folder = temporaryFolder();
    const cwd = folder.path;
    const code = MACHINE_CODE[convention];
    const lines = [preamble, ...code.map(([, source]) => source), `.org ${LISTS_OFFSET}`, "lists:"];
    Deno.writeTextFileSync(`${cwd}/code.s`, lines.join("\n") + "\n");
    run(`${arch}-linux-gnu-as`, ["-o", "code.o", "code.s"], { cwd });
    run(`${arch}-linux-gnu-objcopy`, ["-O", "binary", "-j", ".text", "code.o", "code"], { cwd });
    assertEquals(
      code.map(([bytes]) => bytes).join("").padEnd(2 * LISTS_OFFSET, "0"),
      Deno.readFileSync(`${cwd}/code`).toHex(),
    );
  });
}

testWith(
  ["gcc", "libncurses-dev"],
  "each function of curses.h and panel.h is here, or listed as left out",
  () => {
    using folder = temporaryFolder();
    const cwd = folder.path;
    Deno.writeTextFileSync(`${cwd}/all.c`, "#include <panel.h>\n");
    run("cc", ["-D_XOPEN_SOURCE=700", "-aux-info", "functions", "-c", "all.c"], { cwd });
    const declared = Deno.readTextFileSync(`${cwd}/functions`).matchAll(
      /\/n?(?:curses|panel|unctrl)\.h:.*?(\w+) \(/g,
    );
    const names = Array.from(declared, ([, name]) => name);
    const table = read("docs/porting.md").split("## What is left out")[1];
    const families = Array.from(
      table.matchAll(/^\|.*\|(.*)\|$/gm),
      ([, cell]) => cell.match(/(?<=`)[\w*]+(?=`)/g) ?? [],
    )
      .flat().map((pattern) => new RegExp(`^${pattern.replace("*", ".*")}$`));
    const isListed = (name: string) => families.some((family) => family.test(name));
    assert(names.length > 500);
    assertEquals(names.filter((name) => (name in curses) === isListed(name)), []);
  },
);
