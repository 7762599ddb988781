// The example editor.
import { assert, assertEquals } from "@std/assert";
import { dirname } from "node:path";
import { ptyTest, task } from "../support/pty.ts";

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
  ]]
) {
  ptyTest(`the editor refuses a file that saving would change: ${cause}`, async (pty) => {
    assertEquals(await pty.start(task("edit", pty.file("file", content))).ended(), 1);
    assert(pty.screen.text().includes(cause), pty.screen.text());
  });
}
