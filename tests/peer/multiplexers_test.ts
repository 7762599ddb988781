// Screens through mosh and zellij, which implement less than the xterm that they claim to be.
import { assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import * as curses from "../../mod.ts";
import { Emulator } from "../support/emulator.ts";
import { MOVING_TEXT_SIZE, movingText } from "../support/moving_text.ts";
import { pathOf, PERMISSIONS, ptyTest } from "../support/pty.ts";
import { run, runs } from "../support/system.ts";
import { MULTIPLEXERS } from "../support/terminals/multiplexers.ts";

const [LINES, COLS] = MOVING_TEXT_SIZE;

const picture = (terminal: Emulator) =>
  terminal.rows().map((row, y) =>
    row +
    Array.from({ length: COLS }, (_, x) => " .123456789"[terminal.cell(y, x).getBgColor() + 1])
      .join("")
  );

function scrollsInColor(refreshed: () => void) {
  curses.start_color();
  curses.init_pair(1, 7, 4);
  curses.bkgd(curses.COLOR_PAIR(1));
  curses.scrollok(curses.stdscr, true);
  for (let i = 0; i < LINES + 2; i++) {
    curses.addstr(`\n${String.fromCharCode(97 + i).repeat(20)}`);
    if (i >= LINES - 1) curses.refresh(), refreshed();
  }
}

const example = (
  name: string,
) => [Deno.execPath(), "run", ...PERMISSIONS, pathOf(`examples/${name}.ts`)];

for (const [name, inside] of Object.entries(MULTIPLEXERS)) {
  for (const inline of [undefined, LINES]) {
    ptyTest(`${name} shows random frames as xterm.js does, inline: ${inline}`, async (pty) => {
      const pipe = `${pty.file("frames", "")}.pipe`;
      run("mkfifo", [pipe]);
      pty.resize(LINES + 1, COLS);
      pty.start(inside(pty, ["sh", "-c", `printf above; exec cat ${pipe}`]));
      await pty.shows("above");
      if (!inline) pty.resize(LINES, COLS);
      using file = await Deno.open(pipe, { write: true });
      using model = new Emulator(inline ? LINES + 1 : LINES, COLS);
      model.writeSync(new TextEncoder().encode("above"));
      const plays = [scrollsInColor, ...await fc.sample(movingText(["漢"]), runs(8))];
      for (const play of plays) {
        const frames: Uint8Array[][] = [[]];
        const writeSync = (bytes: Uint8Array) => (frames.at(-1)!.push(bytes.slice()), bytes.length);
        curses.newterm(null, { writeSync }, null, { lines: LINES, cols: COLS, inline });
        play(() => frames.push([]));
        curses.suspend(() => curses.endwin());
        for (const frame of inline ? frames : frames.slice(0, -1)) {
          for (const bytes of frame) file.writeSync(bytes), model.writeSync(bytes);
          const isSame = () => String(picture(pty.screen)) === String(picture(model));
          await pty.until("matched", isSame).catch(() => {});
          assertEquals(picture(pty.screen), picture(model));
        }
      }
    }, [name]);
  }

  ptyTest(`the demo runs through ${name}`, async (pty) => {
    await pty.start(inside(pty, example("demo"))).shows("行0 列25");
    pty.type("\x1b[F");
    await pty.shows("行999 列25");
    const edges = () => pty.screen.rows().map((row) => row[0]).join("");
    await pty.until("had its border", () => /^╔[║╟]{22}╚$/.test(edges()));
    pty.type("q");
    await pty.ended();
  }, [name]);

  ptyTest(`the picker runs through ${name}`, async (pty) => {
    const script = `echo above; echo "[$(printf 'apple\\nbanana\\nbarn\\n' | "$@")]"; read line`;
    pty.start(inside(pty, ["sh", "-c", script, "sh", ...example("pick")]));
    await pty.shows("above\n>\n  3/3\n> apple\n  banana\n  barn");
    pty.type("br\r");
    await pty.shows("[barn]");
    assertEquals(pty.screen.text().trim(), "above\n[barn]");
    pty.type("\r");
    await pty.ended();
  }, [name]);
}
