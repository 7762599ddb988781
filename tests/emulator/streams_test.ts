// Screens on web streams, and several at once.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as curses from "../../mod.ts";
import { fakeClock } from "../support/clock.ts";
import { Emulator } from "../support/emulator.ts";
import { eventually, nextTurn } from "../support/until.ts";

function openClient(lines = 2) {
  const terminal = new Emulator(lines, 10);
  const client = { terminal, stall: null as Promise<void> | null, pulls: 0 };
  let keys!: ReadableStreamDefaultController, frames!: WritableStreamDefaultController;
  const input = new ReadableStream({
    start: (own) => void (keys = own),
    pull: () => void client.pulls++,
  }, { highWaterMark: 0 });
  const output = new WritableStream({
    start: (own) => void (frames = own),
    write: async (bytes) => void (await client.stall, terminal.writeSync(bytes)),
  });
  const screen = curses.newterm(null, output, input, { lines, cols: 10 });
  const type = (text: string) => keys.enqueue(new TextEncoder().encode(text));
  return Object.assign(client, { screen, input, output, keys, frames, type });
}

Deno.test("a stream that is backed up gets one frame of the latest picture when it drains", async () => {
  const client = openClient();
  const { promise, resolve } = Promise.withResolvers<void>();
  client.stall = promise;
  for (let i = 0; i <= 5000; i++) {
    curses.mvaddstr(0, 0, `${i}`);
    curses.curs_set(i & 1);
    assertEquals(curses.refresh(), curses.OK);
  }
  resolve();
  await nextTurn();
  const { terminal } = client;
  assertEquals([terminal.text(), terminal.writes, terminal.modes().cursorHidden], [
    "5000",
    2,
    true,
  ]);
  curses.delscreen(client.screen);
  await nextTurn();
  assertEquals([terminal.modes().screen, client.input.locked, client.output.locked], [
    "normal",
    false,
    false,
  ]);
});

for (
  const [how, end] of Object.entries({
    "the input closes": (client) => client.keys.close(),
    "the input fails": (client) => client.keys.error(new Error()),
    "the output fails": (client) => client.frames.error(new Error()),
  })
) {
  Deno.test(`events() ends when ${how}, and a refresh then gives ERR`, async () => {
    const client = openClient();
    let count = 0;
    const all = Array.fromAsync(curses.events(), () => ++count);
    client.type("a");
    await eventually(() => count, 1);
    end(client);
    assertEquals([(await all).length, curses.refresh()], [1, curses.ERR]);
    assertEquals(curses.delscreen(client.screen), curses.OK);
  });
}

Deno.test("a stream is read only as fast as its keys are taken, and never by a blocking read", async () => {
  const client = openClient();
  assertThrows(() => curses.getch(), Error, "events()");
  const loop = curses.events();
  const first = loop.next();
  await nextTurn();
  client.type("ab");
  await first;
  await loop.next();
  await nextTurn();
  assertEquals(client.pulls, 1);
  curses.delscreen(client.screen);
});

Deno.test("each loop, and use_screen(), has its own screen as the current one", async () => {
  const clients = [2, 3, 4].map((lines) => openClient(lines));
  const loops = clients.map(async ({ screen }) => {
    for await (const _ of curses.events({ screen })) curses.addstr(`${curses.LINES}`);
    return curses.LINES;
  });
  for (const client of clients) client.type("abc");
  await eventually(() => clients.map(({ terminal }) => terminal.text()), ["222", "333", "444"]);
  const { LINES } = curses;
  assertEquals(clients.map(({ screen }) => curses.use_screen(screen, () => curses.LINES)), [
    2,
    3,
    4,
  ]);
  assertEquals([curses.LINES, curses.use_screen(null, () => 1)], [LINES, curses.ERR]);
  for (const client of clients) client.keys.close();
  assertEquals(await Promise.all(loops), [2, 3, 4]);
  assertEquals(clients.map(({ terminal }) => terminal.text()), ["222", "333", "444"]);
});

Deno.test("a writer that takes nothing is given up on, and gets everything later", () => {
  using terminal = new Emulator(1, 4);
  let isStuck = true;
  curses.newterm(null, { writeSync: (bytes) => isStuck ? 0 : terminal.writeSync(bytes) }, null, {
    lines: 1,
    cols: 4,
  });
  curses.addstr("hi");
  assertEquals(curses.refresh(), curses.ERR);
  isStuck = false;
  assert(curses.refresh() === curses.OK);
  assertEquals([terminal.text(), terminal.modes().screen], ["hi", "alternate"]);
});

Deno.test("keys that are still buffered arrive after the input has closed", async () => {
  const client = openClient();
  client.type("abc");
  const ids = [];
  for await (const { id } of curses.events()) {
    if (ids.push(id) === 1) client.keys.close();
    await nextTurn();
  }
  assertEquals(ids, ["a", "b", "c"]);
});

Deno.test("a stream may keep the chunks that it is given", async () => {
  const chunks: Uint8Array[] = [];
  const output = new WritableStream({ write: (bytes) => void chunks.push(bytes) });
  curses.newterm(null, output, null, { lines: 1, cols: 4 });
  for (const letter of "abc") {
    curses.addstr(letter);
    curses.refresh();
    await nextTurn();
  }
  using terminal = new Emulator(1, 4);
  for (const bytes of chunks) terminal.writeSync(bytes);
  assertEquals(terminal.text(), "abc");
});

Deno.test("a stream that is backed up gets the latest modes later, and only so many bells", async () => {
  const client = openClient();
  const { promise, resolve } = Promise.withResolvers<void>();
  client.stall = promise;
  curses.refresh();
  curses.curs_set(0);
  assertEquals(Array.from({ length: 5000 }, curses.beep).at(-1), curses.ERR);
  resolve();
  await nextTurn();
  assertEquals(client.terminal.modes().cursorHidden, true);
});

Deno.test("work on one key does not count towards the Esc delay of the next", async () => {
  const client = openClient();
  client.type("a\x1b");
  client.type("[A");
  client.keys.close();
  const ids = [];
  for await (const { id } of curses.events()) ids.push(id), curses.napms(60);
  assertEquals(ids, ["a", "up"]);
});

Deno.test("a chunk may be a string or an ArrayBuffer, and anything else is an error", async () => {
  const client = openClient();
  for (const chunk of ["é", Uint8Array.of(0x62).buffer, 5]) client.keys.enqueue(chunk);
  const loop = curses.events();
  assertEquals([(await loop.next()).value.id, (await loop.next()).value.id], ["é", "b"]);
  assertEquals(
    (await loop.next().catch((error) => error)).message,
    "Cannot read keys: a chunk of the stream is a number, not bytes or a string",
  );
});

/** A screen on streams whose client takes each frame, and answers, only when the test says so. */
function openSlowClient(options = {}) {
  const terminal = new Emulator(6, 20);
  let keys!: ReadableStreamDefaultController;
  const client = { terminal, taken: Promise.resolve(), type: (text) => keys.enqueue(text) };
  const output = new WritableStream({
    write: (bytes) => client.taken.then(() => void terminal.writeSync(bytes)),
  });
  const input = new ReadableStream({ start: (own) => void (keys = own) });
  const screen = curses.newterm(null, output, input, { lines: 6, cols: 20, ...options });
  return Object.assign(client, { screen, output, input });
}

Deno.test("newterm() reads colours and the locale from the client's variables", () => {
  const sentWith = (options) => {
    using terminal = new Emulator(1, 4);
    curses.newterm(null, terminal, null, { lines: 1, cols: 4, ...options });
    curses.addansi("\x1b[38;2;255;0;0mé");
    curses.refresh();
    return terminal.look(0, 0);
  };
  assertEquals(sentWith({ env: { LANG: undefined } }), "é fg=196 bg=-1");
  assertEquals(sentWith({ env: { COLORTERM: "truecolor" } }), `é fg=${0xff0000} bg=-1`);
  assertEquals(sentWith({ env: { NO_COLOR: "1", LANG: "C" } }), "? fg=-1 bg=-1");
  assertEquals(sentWith({ env: { LC_ALL: "C" }, utf8: true }), "é fg=196 bg=-1");
  assertEquals(sentWith({ env: { LC_ALL: "C.UTF-8" }, utf8: false }), "? fg=196 bg=-1");
  assertThrows(() => sentWith({ env: "LANG=C" }), TypeError);
});

Deno.test("the client's variables choose no strategy for resizing", () => {
  const sentWith = (env) => {
    using terminal = new Emulator(6, 20);
    const screen = curses.newterm("tmux", terminal, null, { lines: 6, cols: 20, inline: 2, env });
    curses.addstr("x".repeat(30));
    curses.refresh();
    curses.report_size(screen, 6, 8);
    return terminal.sent;
  };
  assertEquals(sentWith({ TMUX: "/tmp/tmux" }), sentWith({}));
});

Deno.test("report_size() resizes a screen that is not the current one, and an inline one keeps its height", async () => {
  for (const [inline, heights] of [[undefined, [9, 2, 6]], [3, [3, 2, 3]]]) {
    const { screen, terminal } = openSlowClient({ inline });
    curses.addstr("text");
    curses.refresh();
    const loop = curses.events();
    const other = curses.newterm(null, { writeSync: (bytes) => bytes.length }, null);
    for (const [i, lines] of [9, 2, 6].entries()) {
      await nextTurn();
      terminal.xterm.resize(20, lines);
      assertEquals(curses.report_size(screen, lines, 20), curses.OK);
      await nextTurn();
      assertEquals([terminal.text(), curses.LINES], ["text", 24]);
      assertEquals((await loop.next()).value, { type: "resize", lines: heights[i], cols: 20 });
    }
    assertEquals([curses.report_size(screen, 0, 5), curses.report_size(screen, 5, NaN)], [-1, -1]);
    [screen, other].forEach(curses.delscreen);
    assertEquals(curses.report_size(screen, 5, 5), curses.ERR);
  }
});

Deno.test("end_screen() deletes at once, and resolves when the client has taken the bytes and answered", async () => {
  using clock = fakeClock();
  for (const last of ["bytes", "answer"]) {
    const client = openSlowClient();
    const win = curses.stdscr;
    curses.events({ theme: true }).next();
    await clock.pass(20);
    const taken = Promise.withResolvers<void>();
    client.taken = taken.promise;
    let status;
    curses.end_screen(client.screen).then((given) => status = given);
    assertEquals(curses.waddstr(win, "late"), curses.ERR);
    const steps = [taken.resolve, () => client.type("\x1b[?1;2c")];
    for (const step of last === "bytes" ? steps.reverse() : steps) {
      await clock.pass(20);
      assertEquals(status, undefined);
      step();
    }
    await clock.pass(20);
    assertEquals([status, client.terminal.modes().screen], [curses.OK, "normal"]);
    assertEquals([client.input.locked, client.output.locked], [false, false]);
    assertEquals(await curses.end_screen(client.screen), curses.ERR);
  }
});

Deno.test("end_screen() gives up on a client that neither reads nor answers", async () => {
  const client = openSlowClient();
  client.taken = new Promise(() => {});
  curses.events({ theme: true }).next();
  assertEquals([await curses.end_screen(client.screen), client.output.locked], [curses.OK, false]);
});
