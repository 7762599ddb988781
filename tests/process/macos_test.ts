// What macOS's kernel does differently, with a C library that stands in for it on Linux.
import { assertEquals } from "@std/assert";
import { pathOf, type Pty, ptyTest } from "../support/pty.ts";
import { run } from "../support/system.ts";

/** Code that makes the library open the stand-in. */
function standIn(pty: Pty): string {
  const library = pty.file("xnu.so", "");
  run("cc", ["-shared", "-fPIC", "-o", library, pathOf("tests/support/xnu.c")]);
  return `const { dlopen } = Deno;
    Deno.dlopen = (_, symbols) => dlopen("${library}", symbols);`;
}

for (const backgrounds of [1, 3]) {
  ptyTest(`keys arrive after Ctrl-Z, ${backgrounds} bg and fg, as on macOS`, async (pty) => {
    const code = `${standIn(pty)}
      console.log("got " + curses.wrapper(() => {
        curses.addstr("ready");
        curses.refresh();
        return curses.get_wch();
      }));`;
    const pid = pty.file("pid", "");
    const background = `bg; until grep -q '^State:.T' /proc/$pid/status; do sleep 0.02; done;`;
    const script = `"$@"; jobs -p >${pid}; read pid <${pid}
      ${background.repeat(backgrounds)} echo stopped; read line; fg`;
    await pty.shell(script, code).shows("ready");
    pty.type("\x1a");
    await pty.shows("stopped");
    pty.type("\n");
    await pty.until("repainted", () => pty.screen.text() === "ready");
    pty.type("x");
    await pty.shows("got x");
    assertEquals(await pty.ended(), 0);
    pty.assertGivenBack();
  }, ["gcc"]);
}

ptyTest("dropFrames waits for room in a queue of 1,024 bytes, as on macOS", async (pty) => {
  pty.run(`${standIn(pty)}
    await curses.wrapper(async () => {
      curses.addstr("é".repeat(23 * 80) + "end");
      await curses.events().next();
    }, { dropFrames: true });`);
  await pty.shows("end");
  pty.type("q");
  assertEquals(await pty.ended(), 0);
  pty.assertGivenBack();
}, ["gcc"]);
