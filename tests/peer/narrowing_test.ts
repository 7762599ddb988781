// An inline screen on a terminal that is resized erases no line above it, and where the terminal is
// identified it leaves no copy.
import { assert, assertEquals } from "@std/assert";
import { type Pty, ptyTest } from "../support/pty.ts";
import { RESIZABLE } from "../support/terminals/resizable.ts";
import { openWindow, WINDOWED } from "../support/terminals/windowed.ts";
import { eventually } from "../support/until.ts";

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

async function resizeTo(pty: Pty, shown, cols: number, label = `is ${cols}`) {
  shown.resize(cols);
  await pty.until(`showed "${label}"`, () => shown.rows().join().includes(label)).catch((error) => {
    throw new Error(`${error.message}${shown.rows().join("\n")}`);
  });
}

for (const name of ["xterm.js in VS Code", "xterm", "kitty", "VTE", "Konsole", "tmux"]) {
  for (const above of [1, 40]) {
    for (const cursor of ["curses.curs_set(0)", "curses.move(2, curses.COLS - 2)"]) {
      ptyTest(`${name} leaves no copy below ${above} lines, after ${cursor}`, async (pty) => {
        await using shown = await RESIZABLE[name].open(pty, pty.command(program(above, cursor)));
        for (const cols of [80, 79, 78, 77, 70, 50, 21, 60]) {
          await resizeTo(pty, shown, cols);
          await eventually(shown.rows, expected(above, cols));
        }
      }, RESIZABLE[name].packages);
    }
  }
}

for (const flags of [undefined, ["--allow-env"]]) {
  ptyTest(
    `tmux leaves no copy of rows that were shortened or coloured, flags: ${flags}`,
    async (pty) => {
      const code = `console.log("above");
      await curses.wrapper(async () => {
        const draw = (text) => {
          curses.erase();
          curses.addstr("first\\n" + text + "\\nbar");
          curses.mvchgat(2, 0, -1, curses.A_REVERSE, 0);
          curses.mvaddstr(3, 0, "is " + curses.COLS);
          curses.refresh();
        };
        draw("0123456789".repeat(5));
        draw("short");
        for await (const _ of curses.events()) draw("short");
      }, { inline: 4 });`;
      await using shown = await RESIZABLE.tmux.open(pty, pty.command(code, flags));
      for (const cols of [80, 36]) await resizeTo(pty, shown, cols);
      assertEquals(shown.rows(), ["above", "first", "short", "bar", "is 36"]);
    },
    ["tmux"],
  );
}

/** What a program finds in the environment of each terminal, and may inherit from it. */
const VARIABLES = [
  "TERM=xterm-256color",
  "TERM=tmux-256color TMUX=/tmp/tmux,1,0 TERM_PROGRAM=tmux",
  "TERM=xterm TMUX=/tmp/tmux,1,0",
  "TERM=xterm-kitty KITTY_WINDOW_ID=1",
  "TERM=xterm-256color VTE_VERSION=7006",
  "TERM=xterm-256color KONSOLE_VERSION=221203",
  "TERM=xterm-256color TERM_PROGRAM=vscode",
  "TERM=xterm XTERM_VERSION=379",
  "TERM=xterm-256color ZELLIJ=0",
  "TERM=alacritty TERM_PROGRAM=Apple_Terminal",
];
const WIDTHS = [80, 79, 38, 50, 100];

for (const [name, terminal] of Object.entries(RESIZABLE)) {
  ptyTest(`${name} loses no line under the variables of any other terminal`, async (pty) => {
    const code = `const [round] = Deno.args;
      for (let i = 0; i < 3; i++) console.log("<" + round + "." + i + ">");
      Deno.stdout.writeSync(new TextEncoder().encode("<" + round + ".3>"));
      await curses.wrapper(async (stdscr) => {
        const draw = () => {
          curses.erase();
          curses.box(stdscr);
          if (round % 2) curses.mvaddstr(0, 0, "short\\n");
          curses.mvaddstr(1, 1, round + " is " + curses.COLS);
          curses.move(3, curses.COLS - 2);
        };
        draw();
        for await (const { cols } of curses.events()) if (cols === 80) break; else draw();
      }, { inline: 4 });`;
    const script = VARIABLES.map((variables, round) => `env ${variables} "$@" ${round}`);
    const command = ["sh", "-c", `${script.join(";")}; exec sleep 9`, "sh", ...pty.command(code)];
    await using shown = await terminal.open(pty, command);
    for (const [round, variables] of VARIABLES.entries()) {
      for (const cols of WIDTHS) await resizeTo(pty, shown, cols, `${round} is ${cols}`);
      const text = shown.rows().join("\n");
      for (const i of [0, 1, 2, 3]) {
        assert(text.includes(`<${round}.${i}>`), `${variables}\n${text}`);
      }
    }
  }, terminal.packages);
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
