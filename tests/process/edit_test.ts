// The example editor.
import { assert, assertEquals } from "@std/assert";
import { dirname } from "node:path";
import { pathOf, ptyTest, task } from "../support/pty.ts";

const filesBeside = (path: string) =>
  Array.from(Deno.readDirSync(dirname(path)), ({ name }) => name).sort();

ptyTest(
  "the editor finds, replaces and redoes, and saves a BOM, CRLF, a mode and a link as they were",
  async (pty) => {
    const path = pty.file("code.ts", "\ufeffconst a = 1;\r\n// 日本\r\nlet b;");
    Deno.chmodSync(path, 0o640);
    Deno.symlinkSync(path, `${path}.link`);
    await pty.start(task("edit", `${path}.link`)).shows("     2 // 日本");
    assertEquals([7, 17].map((x) => pty.screen.cell(0, x).getFgColor()), [3, 5]);
    pty.type("\x06日本\rx\r\x1f\x1f\x12\x12");
    await pty.shows("     4 let b;");
    pty.type("\x13");
    await pty.shows("Saved");
    const bytes = new TextEncoder().encode("\ufeffconst a = 1;\r\n// x\r\n\r\nlet b;");
    assertEquals([Deno.readFileSync(path), Deno.statSync(path).mode! & 0o777], [bytes, 0o640]);
    assertEquals(filesBeside(path), ["code.ts", "code.ts.link"]);
    pty.type("\x11");
    assertEquals(await pty.ended(), 0);
    pty.assertGivenBack();
  },
);

ptyTest("the editor asks before changes are lost, and stays if it cannot save", async (pty) => {
  const folder = `${dirname(pty.file("other", ""))}/missing`;
  await pty.start(task("edit", `${folder}/new.txt`)).shows("Ctrl-S saves");
  pty.type("text\x03");
  await pty.shows("Save the changes?");
  pty.type("y");
  await pty.shows("* Cannot save");
  Deno.mkdirSync(folder);
  pty.type("\x11y");
  assertEquals([await pty.ended(), Deno.readTextFileSync(`${folder}/new.txt`)], [0, "text"]);
});

for (
  const [content, cause] of [[Uint8Array.of(0x5a, 0xeb), "not UTF-8"], [
    "a\r\nb\n",
    "kind of line end",
  ], ["a\0b\0", "UTF-16"]]
) {
  ptyTest(`the editor refuses a file that saving would change: ${cause}`, async (pty) => {
    assertEquals(await pty.start(task("edit", pty.file("file", content))).ended(), 1);
    assert(pty.screen.text().includes(cause), pty.screen.text());
  });
}

const IS_ROOT = Deno.uid() === 0;
const editor = (path: string) => [Deno.execPath(), "run", "-A", pathOf("examples/edit.ts"), path];
/** A command that root too runs with no more than the rights in a file's mode. */
const boundByModes = (command: string[]) =>
  IS_ROOT ? ["setpriv", "--bounding-set=-dac_override", ...command] : command;

/** Starts an editor, types "new " and saves. */
async function saveIn(pty, command: string[], options = {}) {
  await pty.start(command, options).shows("Ctrl-S saves");
  pty.type("new \x13");
}

ptyTest("the editor keeps a file's hard links and owner, and shortens it", async (pty) => {
  const path = pty.file("file", "one two three");
  Deno.linkSync(path, `${path}.other`);
  if (IS_ROOT) Deno.chownSync(path, 1234, 5678);
  const identity = ({ ino, uid, gid, nlink } = Deno.statSync(path)) => [ino, uid, gid, nlink];
  const before = identity();
  await pty.start(editor(path)).shows("Ctrl-S saves");
  pty.type("\x0bx\x13");
  await pty.shows("Saved");
  assertEquals([Deno.readTextFileSync(`${path}.other`), identity()], ["x", before]);
});

ptyTest("the editor saves through a dangling link", async (pty) => {
  const folder = dirname(pty.file("other", ""));
  Deno.symlinkSync("target", `${folder}/link`);
  await saveIn(pty, editor(`${folder}/link`));
  await pty.shows("Saved");
  assertEquals(Deno.readLinkSync(`${folder}/link`), "target");
  assertEquals(Deno.readTextFileSync(`${folder}/target`), "new ");
});

for (const name of ["n".repeat(255), "🎉".repeat(63)]) {
  ptyTest(`the editor saves a name that is as long as can be: ${name.slice(0, 2)}`, async (pty) => {
    const path = pty.file(name, "old");
    await saveIn(pty, editor(path), { env: { TMPDIR: "/missing" } });
    await pty.shows("Saved");
    assertEquals([Deno.readTextFileSync(path), filesBeside(path)], ["new old", [name]]);
  });
}

ptyTest("the editor saves a writable file in a locked folder", async (pty) => {
  const path = pty.file("file", "old");
  Deno.chmodSync(dirname(path), 0o555);
  try {
    await saveIn(pty, boundByModes(editor(path)));
    await pty.shows("Saved");
    assertEquals(Deno.readTextFileSync(path), "new old");
  } finally {
    Deno.chmodSync(dirname(path), 0o700);
  }
});

ptyTest("the editor leaves a read-only file alone, and its error names that file", async (pty) => {
  const path = pty.file("file", "old");
  Deno.chmodSync(path, 0o444);
  await saveIn(pty, boundByModes(editor(path)));
  await pty.shows(`* Cannot save: Permission denied (${path})`);
  assertEquals([Deno.readTextFileSync(path), filesBeside(path)], ["old", ["file"]]);
});

for (const how of ["changed", "made"]) {
  ptyTest(`the editor asks before it overwrites a file that was ${how} meanwhile`, async (pty) => {
    const path = pty.file("file", "old");
    if (how === "made") Deno.removeSync(path);
    await pty.start(editor(path)).shows("Ctrl-S saves");
    Deno.writeTextFileSync(path, "odd");
    pty.type("\x0bmine\x11y");
    await pty.shows("changed on disk");
    pty.type("n");
    await pty.shows("* Not saved");
    assertEquals(Deno.readTextFileSync(path), "odd");
    pty.type("\x13y");
    await pty.shows("Saved");
    pty.type("!\x11y");
    assertEquals([await pty.ended(), Deno.readTextFileSync(path)], [0, "mine!"]);
  });
}

/** An editor that runs `fault` once it has written a byte at `offset` of the file itself. */
function faultyEditor(pty, path: string, offset: number, fault: string): string[] {
  const preload = pty.file(
    "fault.ts",
    `const { write } = Deno.FsFile.prototype;
    Deno.FsFile.prototype.write = async function (bytes) {
      const isAtFault = this.statSync().ino === ${Deno.statSync(path).ino} &&
        this.seekSync(0, Deno.SeekMode.Current) === ${offset};
      const count = await write.call(this, bytes.subarray(0, 1));
      if (isAtFault) ${fault};
      return count;
    };`,
  );
  return editor(path).toSpliced(2, 0, `--preload=${preload}`);
}
const FULL_DISK = `throw new Error("No space left on device (os error 28)")`;

ptyTest("a disk that fills up while the editor's file grows leaves that as it was", async (pty) => {
  const path = pty.file("file", "old");
  await saveIn(pty, faultyEditor(pty, path, 4, FULL_DISK));
  await pty.shows("* Cannot save: No space left on device (");
  assertEquals([Deno.readTextFileSync(path), filesBeside(path)], ["old", ["fault.ts", "file"]]);
});

ptyTest("a disk with no room for the editor's copy leaves the file as it was", async (pty) => {
  const old = "line\n".repeat(1000);
  const path = pty.file("file", old);
  await saveIn(pty, ["sh", "-c", `trap "" XFSZ; ulimit -f 2; exec "$@"`, "sh", ...editor(path)]);
  await pty.shows("* Cannot save: File too large");
  assertEquals([Deno.readTextFileSync(path), filesBeside(path)], [old, ["file"]]);
});

for (const fault of [`Deno.kill(Deno.pid, "SIGKILL")`, FULL_DISK]) {
  ptyTest(`the editor names a whole, private copy after ${fault} within a save`, async (pty) => {
    const path = pty.file("file", "old");
    pty.resize(24, 200);
    await saveIn(pty, faultyEditor(pty, path, 1, fault));
    if (fault === FULL_DISK) {
      await pty.shows(`your text is in`);
      pty.type("\x11n");
    }
    await pty.ended();
    await pty.start(editor(path)).shows("A save was cut short");
    const copy = pty.screen.text().match(/see (\S+)/)[1];
    assertEquals([Deno.readTextFileSync(copy), Deno.statSync(copy).mode & 0o77], ["new old", 0]);
  });
}
