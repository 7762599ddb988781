// What a program does with `process.stdin` does not break its screen, and the stream stays as it was.
import { assertEquals } from "@std/assert";
import { NODE_AND_BUN, READY, testOnEach } from "../support/runtimes.ts";

/** Shows the keys up to `q`. */
const SCREEN = `await curses.wrapper(async () => {
  ${READY}
  for await (const { id } of curses.events()) if (id === "q") break; else curses.addstr(" " + id);
});`;
const ONE_LINE =
  `console.log("next?"); process.stdin.once("data", (line) => (console.log("got " + line), process.exit(5)));`;
const READLINE = `import { createInterface } from "node:readline/promises";
  const lines = createInterface({ input: process.stdin, output: process.stdout });`;
const QUESTION =
  `console.log("got " + await lines.question("next?")); lines.close(); process.exitCode = 5;`;

for (
  const [name, before, after] of [
    ["an untouched stream", "", ONE_LINE],
    ["setEncoding()", `process.stdin.setEncoding("utf8");`, ONE_LINE],
    ["a paused readline", `${READLINE} lines.pause();`, QUESTION],
    ["an open readline", READLINE, QUESTION],
    [
      "a listener to data",
      `process.stdin.on("data", (line) => (console.log("got " + line), process.exit(5)));
      await new Promise((resolve) => setTimeout(resolve, 20));`,
      `console.log("next?");`,
    ],
    [
      "a pending read",
      `const next = process.stdin[Symbol.asyncIterator]().next();
      await new Promise((resolve) => setTimeout(resolve, 20));`,
      `console.log("next?"); console.log("got " + (await next).value); process.exit(5);`,
    ],
  ]
) {
  testOnEach(
    `a screen gets its keys after ${name}, and gives the stream back`,
    async (pty, command) => {
      await pty.start(command(before + SCREEN + after)).shows("ready");
      for (const [keys, text] of [["é", "ready é"], ["\x1b[A", "ready é up"]]) {
        pty.type(keys);
        await pty.shows(text);
      }
      assertEquals(pty.screen.text(), "ready é up");
      pty.type("q");
      await pty.shows("next?");
      pty.type("yes\r");
      assertEquals(await pty.ended(), 5);
      assertEquals(pty.screen.text().split("\n").at(-1), "got yes");
      pty.assertGivenBack();
    },
    NODE_AND_BUN,
  );
}

const READ_ALL = `console.log("type"); for await (const _ of process.stdin);`;
const READ_LINE = `await curses.wrapper(async () => {
  curses.nocbreak(), curses.addstr("type");
  for await (const _ of curses.events());
});`;
for (const [who, before] of [["the program", READ_ALL], ["an earlier screen", READ_LINE]]) {
  testOnEach(`events() gets keys after ${who} has read up to Ctrl-D`, async (pty, command) => {
    await pty.start(command(`import process from "node:process"; ${before} ${SCREEN}`)).shows(
      "type",
    );
    pty.type("\x04");
    await pty.shows("ready");
    pty.type("a");
    await pty.shows("ready a");
    pty.type("q");
    assertEquals(await pty.ended(), 0);
    pty.assertGivenBack();
  });
}

testOnEach("large pastes come whole and in order", async (pty, command) => {
  const make = () => Array.from({ length: 150_000 }, (_, i) => `${i},`.padStart(8)).join("");
  const code = `await curses.wrapper(async () => {
    ${READY}
    for await (const { type, text } of curses.events()) curses.addstr(text === (${make})() ? "+" : type);
  });`;
  await pty.start(command(code)).shows("ready");
  for (let count = 1; count <= 4; count++) {
    pty.type(`\x1b[200~${make()}\x1b[201~`);
    await pty.until("pasted", () => pty.screen.text().length >= 5 + count);
  }
  assertEquals(pty.screen.text(), "ready++++");
});

testOnEach(
  "a dialog that a timer opens takes the keys of a waiting loop, with its options",
  async (pty, command) => {
    const code = `await curses.wrapper(async () => {
    let seen = "";
    const redraw = curses.on_redraw(() => curses.addstr("seen" + seen));
    setTimeout(async () => {
      const id = await curses.modal(() => curses.mvaddstr(1, 0, "dialog " + curses.COLS), (event) => event.id);
      seen += " [" + id + "]";
    }, 50);
    for await (const { id, type } of curses.events({ ctrlC: true })) seen += " " + (id ?? type), redraw();
  });`;
    await pty.start(command(code)).shows("dialog 80");
    pty.resize(24, 70);
    await pty.shows("seen resize\ndialog 70");
    pty.type("\x03a");
    await pty.shows("seen resize [ctrl+c] a");
  },
);

testOnEach("after a child has had the terminal, a key stops no timer", async (pty, command) => {
  // The event loop is held up until a key is typed, and then finds the pipe and the key in one turn.
  // The late refresh takes that key, and the event loop goes on to read a terminal that has nothing.
  const typed = pty.file("typed", "");
  const code = `import { spawn, spawnSync } from "node:child_process";
    import { statSync } from "node:fs";
    const work = (time) => { for (const end = Date.now() + time; Date.now() < end;); };
    await curses.wrapper(async () => {
      curses.suspend(() => spawnSync("true", { stdio: "inherit" }));
      const { stdout } = spawn("sh", ["-c", "while echo; do sleep 0.02; done"]);
      stdout.on("data", () => { curses.refresh(); work(60); curses.refresh(); });
      stdout.once("data", () => setTimeout(() => {
        work(60);
        ${READY}
        while (statSync("${typed}").size === 0);
        work(60);
      }));
      for await (const { id } of curses.events()) {
        setTimeout(() => curses.addstr(" " + id) + curses.refresh(), 100);
      }
    });`;
  await pty.start(command(code)).shows("ready");
  pty.type("a");
  pty.file("typed", "yes");
  await pty.shows("ready a");
});

const READ_SYNC = `const bytes = new Uint8Array(9);
  console.log("next?");
  process.exit((await import("node:fs")).readSync(0, bytes));`;
for (
  const [name, screen] of [
    ["events()", SCREEN],
    ["getch()", `curses.wrapper(() => { ${READY} curses.getch(); });`],
    ["two screens", `curses.wrapper(() => {}); ${SCREEN}`],
  ]
) {
  testOnEach(`readSync(0) waits for a line after ${name}`, async (pty, command) => {
    await pty.start(command(screen + READ_SYNC)).shows("ready");
    pty.type("q");
    await pty.shows("next?");
    await pty.idle();
    pty.type("yes\r");
    assertEquals(await pty.ended(), 4);
  });
}

testOnEach("a line for process.stdin after a screen stops no timer", async (pty, command) => {
  const code = `${SCREEN} console.log("next?");
    process.stdin.on("data", () => setTimeout(() => process.exit(5), 20));`;
  await pty.start(command(code)).shows("ready");
  pty.type("q");
  await pty.shows("next?");
  pty.type("yes\r");
  assertEquals(await pty.ended(), 5);
}, NODE_AND_BUN);

testOnEach("keys come from standard input where it controls no session", async (pty, command) => {
  const code = `curses.wrapper(() => { curses.addstr("first"); curses.getch(); }); ${SCREEN}`;
  await pty.start(["setsid", "--wait", ...command(code)]).shows("first");
  pty.type("x");
  await pty.shows("ready");
  pty.type("q");
  assertEquals(await pty.ended(), 0);
  pty.assertGivenBack();
}, NODE_AND_BUN);
