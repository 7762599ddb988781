// A screen of a few lines at the cursor, in a process on a terminal.
import { assertEquals } from "@std/assert";
import { BOTH_WAYS, type Pty, ptyTest } from "../support/pty.ts";

const DRAW = `console.log("above");
  curses.initscr({ inline: 4 });
  curses.noecho();
  const draw = () => {
    curses.mvaddstr(0, 0, "first " + curses.COLS);
    curses.mvaddstr(2, 0, "ready");
    curses.move(1, 0);
    curses.refresh();
  };
  draw();`;
const LOOP = `${DRAW} for await (const _ of curses.events()) draw();`;

const holds = (pty: Pty, lines: string[]) =>
  pty.until(`held ${lines}`, () => String(pty.screen.everything()) === String(lines));

for (const flags of BOTH_WAYS) {
  const way = `with flags [${flags}]`;

  ptyTest(`Ctrl-C leaves the cursor below an inline screen, ${way}`, async (pty) => {
    await pty.run(`${DRAW} for (;;);`, { flags }).shows("ready");
    pty.type("\x03");
    assertEquals(await pty.ended(), "SIGINT");
    assertEquals([pty.screen.text(), pty.screen.cursor()], ["above\nfirst 80\n\nready", [4, 0]]);
    pty.assertGivenBack();
  });

  ptyTest(`an error is printed below an inline screen, ${way}`, async (pty) => {
    assertEquals(await pty.run(`${DRAW} throw new Error("broke");`, { flags }).ended(), 1);
    await pty.shows("above\nfirst 80\n\nready\nerror: ");
  });

  ptyTest(`a resize repaints an inline screen where it is, ${way}`, async (pty) => {
    await pty.run(LOOP, { flags }).shows("ready");
    for (const [lines, cols] of [[10, 40], [30, 100]]) {
      pty.resize(lines, cols);
      await holds(pty, ["above", `first ${cols}`, "", "ready"]);
    }
  });

  ptyTest(`fg repaints an inline screen below what the shell has printed, ${way}`, async (pty) => {
    await pty.shell(`"$@"; echo stopped; read line; fg >/dev/null`, LOOP, flags).shows("ready");
    pty.type("\x1a");
    await pty.shows("stopped");
    pty.type("\n");
    const frame = ["first 80", "", "ready"];
    await holds(pty, ["above", "stopped", "", ...frame]);
  });

  ptyTest(
    `the console appears at once above an inline screen, and the mouse follows, ${way}`,
    async (pty) => {
      await pty.run(
        `${DRAW}
      curses.mousemask(curses.ALL_MOUSE_EVENTS);
      console.log("one");
      for await (const event of curses.events()) console.error(event.type, event.y);`,
        { flags },
      );
      await holds(pty, ["above", "one", "first 80", "", "ready"]);
      pty.type("\x1b[<0;1;5M");
      await holds(pty, ["above", "one", "mouse 2", "first 80", "", "ready"]);
      pty.type("\x1b[<0;1;5M");
      await pty.shows("mouse 1");
    },
  );
}

ptyTest("each wrapper() gets the kind of screen that it asks for", async (pty) => {
  pty.run(`for (const inline of [2, undefined, 3]) {
    curses.wrapper(() => (curses.mvaddstr(0, 0, "lines " + curses.LINES), curses.refresh()), { inline });
  }`);
  assertEquals([await pty.ended(), pty.screen.text()], [0, "lines 2\nlines 3"]);
  assertEquals(pty.screen.sent.includes("lines 24"), true);
});
