// An inline screen on a terminal that narrows leaves no copy, and erases no line above it.
import { assertEquals } from "@std/assert";
import { delay, type Pty, ptyTest } from "../support/pty.ts";
import { run } from "../support/system.ts";
import { openWindow, WINDOWED } from "../support/terminals/windowed.ts";

const program = (above: number, cursor: string) => `
  // Some shells erase below each prompt, after which VTE counts the blank lines as text.
  for (let i = 0; i < ${above}; i++) console.log("line " + i + "\\x1b[J");
  await curses.wrapper(async (stdscr) => {
    const draw = () => { curses.erase(); curses.box(stdscr); curses.mvaddstr(1, 1, "is " + curses.COLS); ${cursor}; };
    draw();
    for await (const _ of curses.events()) draw();
  }, { inline: 4 });`;

function expected(above: number, cols: number): string[] {
  const [edge, inside] = ["─".repeat(cols - 2), (text: string) => `│${text.padEnd(cols - 2)}│`];
  return [
    ...Array.from({ length: above }, (_, i) => `line ${i}`),
    `┌${edge}┐`,
    inside(`is ${cols}`),
    inside(""),
    `└${edge}┘`,
  ];
}

async function narrow(
  pty: Pty,
  above: number,
  resize: (cols: number) => void,
  rows: () => string[],
) {
  for (const cols of [80, 79, 78, 77, 76, 75, 74, 73, 72, 70, 50, 21, 60]) {
    resize(cols);
    await pty.until(`was ${cols} wide`, () => rows().join().includes(`is ${cols}`));
    await delay(30);
    assertEquals(rows(), expected(above, cols));
  }
}

for (const above of [1, 40]) {
  for (const cursor of ["curses.curs_set(0)", "curses.move(2, curses.COLS - 2)"]) {
    const where = `below ${above} lines, after ${cursor}`;

    for (const rewraps of [true, false]) {
      ptyTest(
        `xterm.js that ${rewraps ? "rewraps" : "does not rewrap"} narrows ${where}`,
        async (pty) => {
          if (!rewraps) pty.screen.xterm.options.windowsPty = { backend: "winpty", buildNumber: 1 };
          pty.run(program(above, cursor));
          const rows = () =>
            pty.screen.everything().map((row) => row.slice(0, pty.screen.xterm.cols).trimEnd());
          await narrow(pty, above, (cols) => pty.resize(24, cols), rows);
        },
      );
    }

    for (const [name, terminal] of Object.entries(WINDOWED)) {
      ptyTest(`${name} narrows ${where}`, async (pty) => {
        await using shown = await openWindow(terminal, pty.command(program(above, cursor)));
        await narrow(pty, above, shown.resize, shown.rows);
      }, ["xvfb", ...terminal.packages]);
    }

    ptyTest(`tmux narrows ${where}`, async (pty) => {
      const socket = `-S${pty.file("socket", "")}.tmux`;
      const tmux = (...args: string[]) =>
        run("tmux", ["-u", "-f/dev/null", socket, ...args], { env: { LC_ALL: "C.UTF-8" } });
      tmux("new", "-d", "-x80", "-y24", ...pty.command(program(above, cursor)));
      try {
        const rows = () => tmux("capture-pane", "-p", "-S-").trimEnd().split("\n");
        await narrow(pty, above, (cols) => tmux("resize-window", `-x${cols}`, "-y24"), rows);
      } finally {
        tmux("kill-server");
      }
    }, ["tmux"]);
  }
}

for (const ending of ["return", 'Deno.kill(Deno.pid, "SIGTERM")']) {
  ptyTest(`the lines that stay in VTE after ${ending} are not joined`, async (pty) => {
    const code = `curses.wrapper(() => {
      curses.addstr("a".repeat(80) + "b\\n\\nc");
      curses.refresh();
      ${ending};
      curses.napms(30000);
    }, { inline: 6 });`;
    const script = '("$@"; :) 2>/dev/null; echo end; exec sleep 30';
    const command = ["sh", "-c", script, "sh", ...pty.command(code, ["-A"])];
    await using shown = await openWindow(WINDOWED.VTE, command);
    await pty.until("ended", () => shown.rows().includes("end"));
    shown.resize(60);
    await pty.until("narrowed", () => shown.rows()[0].length <= 60);
    assertEquals(shown.rows(), ["a".repeat(60), "a".repeat(20), "b", "", "c", "end"]);
  }, ["xvfb", ...WINDOWED.VTE.packages]);
}
