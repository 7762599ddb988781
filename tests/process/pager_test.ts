import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { pathOf, PERMISSIONS, ptyTest, task } from "../support/pty.ts";
import { OFFLINE_STD, temporaryFolder } from "../support/system.ts";

const PAGER = [
  Deno.execPath(),
  "run",
  OFFLINE_STD,
  ...PERMISSIONS,
  "--allow-read",
  pathOf("examples/pager.ts"),
];
const CLEAN = "name\tcity\nZoë\t東京\n\nend\n";

function numberedLines(count: number): string {
  return Array.from({ length: count }, (_, i) => `line ${i + 1} ${"-".repeat(90)} edge\n`).join("");
}

/** Runs the pager with its output in a pipe, in a folder that has `file`. */
function printed(file: Uint8Array, ...args: string[]) {
  using folder = temporaryFolder();
  Deno.writeFileSync(`${folder.path}/file`, file);
  const { code, stdout, stderr } = new Deno.Command(PAGER[0], {
    args: [...PAGER.slice(1), ...args],
    cwd: folder.path,
  }).outputSync();
  return { code, text: Buffer.from(stdout).toString(), error: Buffer.from(stderr).toString() };
}

ptyTest("the pager pans by keys and wheel, searches and follows a resize", async (pty) => {
  pty.start(task("pager", pty.file("long.txt", numberedLines(100_000))));
  await pty.shows("Lines 1-21 of 100000");
  assertStringIncludes(pty.screen.rows()[0], "long.txt ─");
  for (
    const [keys, status, firstRow] of [
      ["\x1b[B", "Lines 2-22", "│line 2 -"],
      ["\x1b[<65;5;5M", "Lines 5-25", "│line 5 -"],
      ["\x1b[6~", "Lines 26-46", "│line 26 -"],
      ["\x1b[C", "column 9", "│-----"],
      ["G", "Lines 99980-100000", "│80 -"],
      ["/line 777\r", "Found in line 777", "│line 777 -"],
      ["n", "Found in line 7770", "│line 7770 -"],
      ["/Line\r", "Not found", "│line 7770 -"],
    ]
  ) {
    pty.type(keys);
    await pty.shows(status);
    assert(pty.screen.rows()[1].startsWith(firstRow), pty.screen.text());
  }
  pty.resize(10, 120);
  await pty.shows("Lines 7770-7776");
  await pty.shows("edge");
  pty.type("q");
  assertEquals(await pty.ended(), 0);
  pty.assertGivenBack();
});

ptyTest("the pager shows piped text, with tabs expanded and overstrike resolved", async (pty) => {
  pty.start(task("pager"), { stdin: pty.file("piped", `${CLEAN}\x1b[2JN\bN_\ba`) });
  await pty.shows("Lines 1-5 of 5");
  assertEquals(
    pty.screen.rows().slice(1, 6).map((row) => row.slice(1, -1).trimEnd()),
    ["name    city", "Zoë     東京", "", "end", "Na"],
  );
  pty.type("q");
  assertEquals(await pty.ended(), 0);
});

ptyTest("the pager's task finds a file in the folder that it was started in", async (pty) => {
  pty.start(task("pager", "exports.txt"), { cwd: pathOf("tests") });
  await pty.shows("ACS_HLINE");
});

ptyTest("the pager shows its progress while the input is slow", async (pty) => {
  pty.start(["sh", "-c", 'while echo line; do sleep 0.1; done | "$@"', "sh", ...PAGER]);
  await pty.shows("Reading… ");
  pty.type("\x03");
  await pty.ended();
});

for (
  const [name, bytes, ...flags] of [
    ["a byte-order mark", Buffer.from(`\ufeff${CLEAN}`)],
    ["UTF-16LE", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16()],
    ["UTF-16 named by the flag", Buffer.from(CLEAN, "utf16le"), "--encoding", "utf-16le"],
    ["CRLF", Buffer.from(CLEAN.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(CLEAN.replaceAll("\n", "\r"))],
    ["no last newline", Buffer.from(CLEAN.trimEnd())],
  ] as const
) {
  Deno.test(`the pager prints a file with ${name} like the clean one`, () => {
    assertEquals(printed(bytes, ...flags, "file"), { code: 0, text: CLEAN, error: "" });
  });
}

Deno.test("the pager names the line that is not UTF-8, and the flag that reads it", () => {
  const latin = Buffer.from("one\nZoë\n", "latin1");
  const { code, text, error } = printed(latin, "file");
  assertEquals([code, text], [1, ""]);
  assertStringIncludes(error, "line 2 is not valid UTF-8; name its encoding with --encoding");
  assertEquals(printed(latin, "-e", "windows-1252", "file").text, "one\nZoë\n");
});

for (
  const [argument, code, error] of [
    ["missing", 1, "pager: cannot read missing: no such file\n"],
    [".", 1, "pager: cannot read .: it is a folder\n"],
    ["--wrap", 2, 'pager: there is no flag "wrap"; see --help\n'],
  ] as const
) {
  Deno.test(`the pager refuses \`${argument}\` in one line`, () => {
    assertEquals(printed(new Uint8Array(), argument), { code, text: "", error });
  });
}

Deno.test("the pager's --help lists the flags", () => {
  const { code, text } = printed(new Uint8Array(), "--help");
  assertEquals([code, text.includes("--encoding NAME")], [0, true]);
});

ptyTest("the pager shows colours, wraps with w, and edits its search", async (pty) => {
  const file = pty.file("log", `\x1b[32mgreen\x1b[m ${"word ".repeat(20)}end\n`);
  await pty.start(task("pager", file)).shows("│green word");
  assertEquals(pty.screen.cell(1, 1).getFgColor(), 2);
  pty.type("w/nd\x01n e\x01\x04\x04\r");
  await pty.shows("Found in line 1");
  await pty.shows("word end");
  pty.type("y");
  await pty.shows("Copied line 1");
  assertEquals(atob(/52;c;([\w+/=]*)/.exec(pty.screen.sent)![1]).slice(0, 10), "green word");
});

ptyTest(
  "the pager copies what a drag has selected, and its scrollbar takes a click",
  async (pty) => {
    await pty.start(task("pager", pty.file("long.txt", numberedLines(100)))).shows("Lines 1-21");
    pty.type("\x1b[<0;2;2M\x1b[<32;8;2M\x1b[<0;8;2my");
    await pty.shows("Copied the selection");
    assertEquals(atob(/52;c;([\w+/=]*)/.exec(pty.screen.sent)![1]), "line 1");
    pty.type("\x1b[<0;80;22M\x1b[<0;80;22m");
    await pty.shows("Lines 80-100");
  },
);
