// The runner's ending by a signal, its clipboard and its search.
import { assertEquals } from "@std/assert";
import { run } from "../../examples/run.ts";
import { test_screen } from "../../testing.ts";
import { PERMISSIONS, ptyTest } from "../support/pty.ts";
import { testWith } from "../support/system.ts";

ptyTest("a signal ends the runner and its commands, also in a dialog", async (pty) => {
  const marker = pty.file("marker", "");
  const slow = `trap 'echo ended >${marker}; exit' TERM; echo wait''ing; sleep 60 & wait`;
  await pty.start([Deno.execPath(), "run", ...PERMISSIONS, "--allow-run", "examples/run.ts", slow])
    .shows("│waiting");
  pty.type("q");
  await pty.shows("[ Yes ]");
  pty.kill("SIGTERM");
  assertEquals([await pty.ended(), Deno.readTextFileSync(marker)], [143, "ended\n"]);
  pty.assertGivenBack();
});

testWith(
  [],
  "the runner copies only a new selection, and says when a search finds nothing",
  async () => {
    await using screen = await test_screen(() => run(["echo one", "echo two"]));
    await screen.sees(/\(done\)[^]*\(done\)/);
    await screen.drag([1, 1], [1, 3]);
    await screen.drag([12, 1], [12, 4]);
    await screen.click(0, 5);
    assertEquals(screen.clipboard, "two");
    await screen.type("/three\n");
    await screen.sees("Not found");
  },
  ["linux", "darwin"],
);

ptyTest("the runner quits although a command's group has gone", async (pty) => {
  const command = "setsid sh -c 'sleep 0.2; echo left; exec sleep 9' &";
  await pty.start([
    Deno.execPath(),
    "run",
    ...PERMISSIONS,
    "--allow-run",
    "examples/run.ts",
    command,
  ]).shows("│left");
  pty.type("qy");
  assertEquals(await pty.ended(), 0);
});
