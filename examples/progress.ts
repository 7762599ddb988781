// An installer's display: a line for each running task, below a log of the finished ones.
import * as curses from "../mod.ts";

const PACKAGES = "argon basalt cobalt dune ember flint garnet heath iris jasper".split(" ");
const AT_ONCE = 4;
const STEPS = 20;

/** @param step Does a part of one package's work. */
export async function install(
  step: (name: string) => Promise<unknown>,
  log: (text: string) => void,
): Promise<void> {
  const waiting = [...PACKAGES];
  const running = new Map<string, number>();

  function draw(): void {
    const done = PACKAGES.length - waiting.length - running.size;
    // A screen reader would speak each step. It gets the log, and the total at the end.
    if (curses.is_accessible() && done < PACKAGES.length) return;
    curses.resize_term(running.size + 1, curses.COLS);
    curses.erase();
    curses.mvprintw(0, 0, "Installed %d of %d", done, PACKAGES.length);
    for (const [index, [name, count]] of [...running].entries()) {
      const bar = "█".repeat(count).padEnd(STEPS, "░");
      const line = `${name.padEnd(8)}${bar} ${100 * count / STEPS}%`;
      curses.mvaddstr(1 + index, 0, curses.wcstruncate(line, curses.COLS - 1));
    }
    curses.refresh();
  }

  async function work(): Promise<void> {
    while (waiting.length > 0) {
      const name = waiting.shift()!;
      for (let count = 0; count < STEPS; count++) {
        running.set(name, count);
        draw();
        await step(name);
      }
      running.delete(name);
      draw();
      log(`✓ ${name}`);
    }
  }

  curses.curs_set(0);
  curses.leaveok(curses.stdscr, true);
  await Promise.all(Array.from({ length: AT_ONCE }, work));
}

if (import.meta.main) {
  const step = (name: string): Promise<unknown> =>
    new Promise((resolve) => setTimeout(resolve, 12 * (name.length - 2)));
  await curses.wrapper(() => install(step, (text) => console.log(text)), {
    inline: 1,
    fallback: "plain",
    dropFrames: true,
  });
}
