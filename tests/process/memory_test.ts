// Memory follows what a program holds.
import { assert } from "@std/assert";
import { megabytesHeldBy } from "../support/memory.ts";

Deno.test("a pad of links takes under twice the plain one's memory, which goes with it", () => {
  const fill = (link: string) =>
    `pad = curses.newpad(30_000, 200);
    for (let y = 0; y < 30_000; y++) {
      const path = "/home/user/projects/curses/some/folder/file-" + y + ".ts";
      curses.wlink_set(pad, ${link});
      curses.mvwaddstr(pad, y, 0, path);
    }`;
  const [plain, before, linked, after] = megabytesHeldBy(
    `let ${fill("null")}`,
    "curses.delwin(pad);",
    fill(`"file://" + path`),
    "curses.delwin(pad);",
  );
  // Compiled code stays after the plain pad too, and is not the links' doing.
  const left = after - before;
  assert(linked < 2 * plain && left < 2, `${plain}, ${linked} and ${left} MB`);
});

Deno.test("screens that are deleted are freed, also within one turn of the event loop", () => {
  megabytesHeldBy(`for (let i = 0; i < 1000; i++) {
      const screen = curses.newterm(null, { writeSync: (bytes) => bytes.length }, null);
      curses.waddstr(curses.newwin(0, 0, 0, 0), "e\\u0301");
      curses.addstr("👍🏽");
      curses.refresh();
      curses.delscreen(screen);
    }
    gc();
    if (Deno.memoryUsage().heapUsed > 15e6) throw new Error(Deno.memoryUsage().heapUsed);`);
});

Deno.test("lines in a very wide pad take only their own cells", () => {
  const [held] = megabytesHeldBy(
    `const pad = curses.newpad(2001, 1 << 20); curses.waddstr(pad, "line\\n".repeat(2000));`,
  );
  assert(held < 8, `${held} MB`);
});

Deno.test("nothing of a paste stays, and its lines cost only when they are read", () => {
  const [during, after] = megabytesHeldBy(
    `let left = 300;
    const readSync = (bytes) => {
      if (left < 0) return 0;
      if (left-- % 300 > 0) return bytes.fill(13).length;
      return new TextEncoder().encodeInto(left > 0 ? "\\x1b[200~" : "\\x1b[201~", bytes).written;
    };
    const screen = curses.newterm(null, { writeSync: (bytes) => bytes.length }, { readSync });
    const loop = curses.events();
    let paste = (await loop.next()).value;`,
    "paste = null; loop.next();",
    "curses.delscreen(screen);",
  );
  assert(during > 19 && during < 25 && after < 2, `${during} and ${after} MB`);
});

Deno.test("a Textbox keeps what was cut, and not each text that it was cut from", () => {
  const [held] = megabytesHeldBy(`
    const box = new curses.Textbox({ value: ("x".repeat(77) + "\\n").repeat(10_000), multiline: true });
    box.cursor = 78 * 5000;
    for (let i = 0; i < 400; i++) box.handle({ type: "key", id: "ctrl+k" });`);
  assert(held < 8, `${held} MB`);
});

Deno.test("a Textview with maxLines, and fresh panes, hold no more after much use", () => {
  const use = `for (let i = 0; i < 20_000; i++) {
    view.write("\\x1b[32mline\\x1b[m " + i + "x".repeat(200) + "\\n");
    progress.write(i + "% of " + "x".repeat(200) + "\\r");
    if (i % 10 === 0) view.draw(curses.pane(curses.stdscr, { border: true, title: "e\\u0301" + i }));
  }`;
  const [, first, second] = megabytesHeldBy(
    "const [view, progress] = [0, 1].map(() => new curses.Textview({ ansi: true, follow: true, maxLines: 100 }));",
    use,
    use + use,
  );
  assert(first < 4 && second - first < 1, `${first} and ${second} MB`);
});

Deno.test("a Textview keeps a long line within a few times its bytes, and no more of a write than its lines", () => {
  const view = (options: string, text: string) =>
    `view = new curses.Textview(${options}); view.write(${text}); view.draw(curses.stdscr);`;
  const [nuls, styled, last] = megabytesHeldBy(
    `let ${view("{ wrap: true }", "new Uint8Array(2e6)")}`,
    view("{ ansi: true }", `"\\x1b[1ma\\x1b[mb".repeat(2e5) + "\\rc"`),
    view("{ maxLines: 10 }", `"a line that is long enough to be a slice\\n".repeat(5e5)`),
  );
  assert(nuls < 12 && styled < 18 && last < 2, `${nuls}, ${styled} and ${last} MB`);
});

Deno.test("a film of pictures holds no more after many frames", () => {
  const film = `for (let i = 0; i < 300; i++) {
    const data = new Uint8Array(4 * 80 * 48).map((_, at) => at % 4 === 3 ? 255 : Math.random() * 256);
    new curses.Picture({ width: 80, height: 48, data }).draw(curses.stdscr);
    curses.refresh();
  }`;
  const [, first, second] = megabytesHeldBy(
    `curses.newterm("xterm-direct", { writeSync: (bytes) => bytes.length }, null);`,
    film,
    film,
  );
  assert(first < 8 && second - first < 1, `${first} and ${second} MB`);
});

Deno.test("lines that are written byte by byte take no more memory for that", () => {
  const write = (length: number) =>
    `view = new curses.Textview(); for (let i = 1; i <= 5e5; i++) view.write(i % ${length} ? "x" : "\\n");`;
  const [short, long] = megabytesHeldBy(`let ${write(1000)}`, write(1e6));
  assert(short < 3 && long < 5, `${short} and ${long} MB`);
});

Deno.test("a screen keeps nothing of views that were drawn over, also without frames", () => {
  const [held] = megabytesHeldBy(
    "for (let i = 0; i < 10_000; i++) new curses.Textview().draw(curses.stdscr);",
  );
  assert(held < 1.5, `${held} MB`);
});
