// Plays the steps of the life cycle's property test, on the terminal that it is started on.
import * as curses from "../../mod.ts";

// deno-lint-ignore no-explicit-any
type Step = [string, ...any[]];

const spare = curses.newterm(null, { writeSync: (bytes) => bytes.length }, null);
let keys = "";
let onKey = () => {};
const windows: curses.Window[] = [];
const loops: Promise<void>[] = [];
const ask = (what: string) =>
  Deno.stdout.writeSync(new TextEncoder().encode(`\x1b]777;${what}\x07`));
const open = (inline?: number) => windows.push(curses.initscr({ inline: inline ?? undefined }));

async function readKeys(signal?: AbortSignal) {
  for await (const event of curses.events({ signal })) {
    if (event.type !== "key") continue;
    keys += event.id;
    onKey();
  }
}

async function play(steps: Step[], fails: boolean, isInWrapper: boolean) {
  for (const [name, a, b, c] of steps) {
    if (name === "initscr" || (name !== "wrapper" && curses.LINES === 0)) {
      open(a === 2 ? a : undefined);
    }
    if (name === "endwin") curses.endwin();
    if (name === "refresh") curses.mvaddstr(0, 0, "drawn");
    if (name === "refresh") curses.refresh();
    if (name === "stale") windows.forEach((win) => curses.wrefresh(win));
    if (name === "resize") ask("resize");
    if (name === "mouse") curses.mousemask(1);
    if (name === "loop" && isInWrapper && !curses.isendwin()) loops.push(readKeys());
    if (name === "delscreen") {
      // Only `set_term` tells which screen is the current one.
      curses.delscreen(curses.set_term(spare));
      open();
      isInWrapper = false;
    }
    if (name === "key") {
      open();
      const stop = new AbortController();
      const loop = readKeys(stop.signal);
      await new Promise<void>((resolve) => (onKey = resolve, ask("key")));
      stop.abort();
      await loop;
    }
    const expected = (error: Error) => error.message === "planned" || Promise.reject(error);
    if (name === "suspend") await curses.suspend(() => play(b, a, false)).catch(expected);
    if (name === "wrapper") {
      const main = (win: curses.Window) => (windows.push(win), play(c, b, true));
      await curses.wrapper(main, { inline: a ?? undefined }).catch(expected);
    }
    if (name === "wrapper" || name === "initscr") isInWrapper = false;
  }
  if (fails) throw new Error("planned");
}

open();
await play([...JSON.parse(Deno.args[0]), ["key"]], false, false);
await Promise.all(loops);
curses.endwin();
console.log(`keys [${keys}]`);
