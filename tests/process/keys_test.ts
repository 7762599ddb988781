// Keys that the tty would take for itself.
import { assertEquals } from "@std/assert";
import { BOTH_WAYS, ptyTest } from "../support/pty.ts";

const EXTENDED = `await curses.wrapper(async () => {
  curses.addstr("ready");
  for await (const { id } of curses.events({ extendedKeys: true })) {
    curses.addstr(" " + id);
    if (id === "r") curses.raw();
    if (id === "c") curses.cbreak();
  }
});`;

for (const flags of BOTH_WAYS) {
  ptyTest(`Ctrl-Z and Ctrl-C act in their extended forms, with flags [${flags}]`, async (pty) => {
    const count = (sequence: string) => pty.screen.sent.split(sequence).length - 1;
    const counts = () =>
      ["\x1b[>5u", "\x1b[<u", "\x1b[>4;2m", "\x1b[>4m", "\x1b[?1036s", "\x1b[?1036r"].map(count);
    await pty.shell(`XTERM_VERSION=1 "$@"; echo stopped; read line; fg >/dev/null`, EXTENDED, [
      ...flags,
      "--allow-env",
    ])
      .shows("ready");
    pty.type("r\x1b[99;5uc");
    await pty.shows("ready r ctrl+c c");
    pty.type("\x1b[122;5u");
    await pty.shows("stopped");
    assertEquals(counts(), [1, 1, 1, 1, 1, 1]);
    pty.type("\n");
    await pty.shows("ready");
    pty.type("\x1b[27;5;99~");
    await pty.ended();
    assertEquals(counts(), [2, 2, 2, 2, 2, 2]);
    pty.assertGivenBack();
  });
}
