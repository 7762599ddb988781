// The tests on a pseudo-terminal that also run on macOS.
import { assertEquals } from "@std/assert";
import { BOTH_WAYS, ptyTest } from "../support/pty.ts";

const PROGRAM = `await curses.wrapper(async (stdscr) => {
  let last = "none";
  const redraw = curses.on_redraw(() => {
    curses.waddstr(curses.pane(stdscr, { border: true }), \`日本 \${curses.LINES}x\${curses.COLS} \${last}\`);
  });
  for await (const { id } of curses.events()) {
    last = id ?? last;
    if (id === "q") break;
    redraw();
  }
});`;

for (const [flags, shell] of BOTH_WAYS.flatMap((flags) => [[flags, "sh"], [flags, "bash"]])) {
  /** The shell stays to the end, because macOS takes a terminal away when its session ends. */
  const test = (name: string, script: string, fn) =>
    ptyTest(
      `on any Unix, ${name}, in ${shell} with flags [${flags}]`,
      async (pty) => {
        pty.shell(`trap : INT; ${script}; echo "status $?"; read line`, PROGRAM, flags, shell);
        await pty.shows("│日本 24x80 none");
        await fn(pty);
      },
      [],
      ["linux", "darwin"],
    );

  test(
    "the first frame comes, a key arrives, and the terminal is given back",
    `"$@"`,
    async (pty) => {
      assertEquals(pty.screen.rows()[23], `└${"─".repeat(78)}┘`);
      pty.type("\x1b[A");
      await pty.shows("24x80 up");
      pty.type("q");
      await pty.shows("status 0");
      pty.assertGivenBack();
    },
  );

  test("a resize is drawn", `"$@"`, async (pty) => {
    pty.resize(10, 40);
    await pty.shows("10x40");
  });

  test(
    "Ctrl-Z gives the terminal back until fg",
    `"$@"; echo paused; read line; fg`,
    async (pty) => {
      pty.type("\x1a");
      await pty.shows("paused");
      pty.assertGivenBack();
      pty.type("\n");
      await pty.shows("24x80 none");
      pty.type("x");
      await pty.shows("24x80 x");
    },
  );

  // With job control, bash 5.2 ends its script when a job dies of SIGINT, whatever its trap.
  test("Ctrl-C gives the terminal back", `set +m; "$@"`, async (pty) => {
    pty.type("\x03");
    await pty.shows("status 130");
    pty.assertGivenBack();
  });
}
