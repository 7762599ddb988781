// Asking the terminal, and the events that have to be asked for.
import { assert, assertEquals } from "@std/assert";
import * as curses from "../../mod.ts";
import { fakeClock } from "../support/clock.ts";
import { Emulator, openTerminal } from "../support/emulator.ts";
import { nextTurn } from "../support/until.ts";

/** A screen on streams, whose terminal has a name and colours. */
function openAnswering(options = {}) {
  const terminal = new Emulator(3, 8);
  let keys!: ReadableStreamDefaultController;
  const type = (text: string) =>
    [...text].forEach((one) => keys.enqueue(new TextEncoder().encode(one)));
  const state = { terminal, type, background: "ffff/ffff/dddd" };
  const { parser } = terminal.xterm;
  parser.registerOscHandler(10, () => (type("a\x1b]10;rgb:0/1/2\x07"), true));
  parser.registerOscHandler(
    11,
    () => (type(`\x1b]11;rgb:${state.background}\x1b\\\x1b[1;2R`), true),
  );
  parser.registerCsiHandler(
    { prefix: ">", final: "q" },
    () => (type("\x1bP>|kitty(0.40)\x1b\\"), true),
  );
  terminal.xterm.onData(type);
  const output = new WritableStream({ write: (bytes) => void terminal.writeSync(bytes) });
  const screen = curses.newterm(
    null,
    output,
    new ReadableStream({ start: (own) => void (keys = own) }),
    { lines: 3, cols: 8, ...options },
  );
  return Object.assign(state, { [Symbol.dispose]: () => curses.delscreen(screen) });
}

for (const [inline, isBeside] of [[undefined, false], [2, true]]) {
  Deno.test(`query_terminal() leaves no mark and keeps the keys, inline: ${inline}`, async () => {
    using live = openAnswering({ inline });
    const loop = curses.events();
    const first = isBeside ? loop.next() : null;
    curses.start_color();
    curses.color_set(curses.alloc_pair("#123456", 0));
    curses.mvaddstr(curses.LINES - 1, 0, "日x");
    curses.refresh();
    assertEquals(await curses.query_terminal({ timeout: 20_000 }), {
      background: "#ffffdd",
      foreground: "#001122",
      theme: "light",
      name: "kitty(0.40)",
      ambiguousWidth: 1,
    });
    assertEquals([(await (first ?? loop.next())).value.id, (await loop.next()).value.id], [
      "a",
      "shift+f3",
    ]);
    curses.refresh();
    await nextTurn();
    assertEquals([
      live.terminal.text().trim(),
      live.terminal.cell(curses.LINES - 1, 0).getFgColor(),
    ], ["日x", 0x123456]);
  });
}

Deno.test("a silent terminal gives nulls, and its late answers are no keys even without keypad()", async () => {
  let late = new Uint8Array();
  const readSync = (
    bytes: Uint8Array,
  ) => (bytes.set(late), [late.length, late = new Uint8Array()][0] as number);
  curses.newterm(null, { writeSync: (bytes) => bytes.length }, { readSync });
  assertEquals(Object.values(await curses.query_terminal({ timeout: 5 })), Array(5).fill(null));
  late = new TextEncoder().encode("\x1b[24;2R\x1b[?1;2c\x1b]11;rgb:0/0/0\x07x");
  assertEquals(curses.get_wch(), "x");
});

Deno.test("the theme comes at the start and at each change", async () => {
  using live = openAnswering();
  const seen = [];
  for await (const event of curses.events({ theme: true })) {
    if (event.type !== "theme") continue;
    if (seen.push(`${event.theme} ${event.background}`) === 2) break;
    live.background = "10/10/10";
    live.type("\x1b[?997;1n");
  }
  await nextTurn();
  assertEquals([seen, live.terminal.sent.match(/2031./g)], [["light #ffffdd", "dark #101010"], [
    "2031h",
    "2031l",
  ]]);
});

Deno.test("a theme that has changed during suspend() comes afterwards", async () => {
  using live = openAnswering();
  const seen = [];
  for await (const event of curses.events({ theme: true, signal: AbortSignal.timeout(20_000) })) {
    if (event.type !== "theme") continue;
    if (seen.push(event.theme) === 2) break;
    curses.suspend(() => live.background = "10/10/10");
  }
  assertEquals(seen, ["light", "dark"]);
});

Deno.test("focus and releases come only when they are asked for", async () => {
  const typed = ["O", "I", "97:65;2;65u", "97:65;2:2;65u", "97;1:3u", "1;1:3A", "0;;26085:26412u"]
    .map((one) => `\x1b[${one}`).join("");
  const seen = async (options: object) => {
    using terminal = openTerminal(1, 1, { typed });
    const all = await Array.fromAsync(curses.events(options));
    assert(terminal.sent.includes("1004l") === ("focus" in options));
    return all.map(({ type, id, focused, repeat }) =>
      `${type} ${id ?? focused}${repeat ? "+" : ""}`
    ).join();
  };
  assertEquals(await seen({}), "key A,key A,key 日,key 本");
  assertEquals(
    await seen({ focus: true, releases: true }),
    "focus false,focus true,key A,key A+,release A,release up,key 日,key 本",
  );
});

Deno.test("an answer in pieces is no key, also when nobody waits for it any more", async () => {
  using clock = fakeClock();
  let keys!: ReadableStreamDefaultController;
  const input = new ReadableStream({ start: (own) => void (keys = own) });
  const screen = curses.newterm(null, new WritableStream(), input);
  await curses.query_terminal({ timeout: 0 });
  await clock.pass(60_000);
  curses.set_escdelay(1);
  try {
    const events = Array.fromAsync(curses.events(), (event) => event.id);
    for (const piece of ["\x1b]11;rgb:0/", "0/0\x1b", "\\\x1bP>|x", "term\x1b\\\x1b[?1;", "2cq"]) {
      keys.enqueue(new TextEncoder().encode(piece));
      await clock.pass(20);
    }
    keys.close();
    assertEquals(await events, ["q"]);
  } finally {
    curses.set_escdelay(50);
    curses.delscreen(screen);
  }
});

Deno.test("the theme comes also if the background is told after the attributes", async () => {
  using _ = openTerminal(1, 1, { typed: "\x1b[?1;2cx\x1b]11;rgb:ff/ff/ff\x07" });
  const events = await Array.fromAsync(curses.events({ theme: true }));
  assertEquals(events.map((event) => event.theme ?? event.id), ["x", "light"]);
});

Deno.test("a terminal that reports its theme and answers nothing is taken at its word", async () => {
  using _ = openTerminal(1, 1, { typed: "\x1b[?997;2n" });
  assertEquals(await Array.fromAsync(curses.events({ theme: true })), [
    { type: "theme", theme: "light", background: null },
  ]);
});

Deno.test("equal colours are unknown, as zellij gives them", async () => {
  using clock = fakeClock();
  using live = openAnswering();
  live.background = "0/1/2";
  const { background, foreground, theme } = await curses.query_terminal();
  assertEquals([background, foreground, theme], [null, null, null]);
  const stop = new AbortController();
  const events = Array.fromAsync(curses.events({ theme: true, signal: stop.signal }));
  await clock.pass(5000);
  stop.abort();
  assertEquals((await events).filter(({ type }) => type === "theme"), []);
});

Deno.test("kitty's flags stay on where modifyOtherKeys clears them, as in iTerm2", async () => {
  using terminal = openTerminal(1, 4, { typed: "x" });
  const { parser } = terminal.xterm;
  let flags = 0;
  parser.registerCsiHandler({ prefix: ">", final: "u" }, ([given]) => (flags = given, true));
  parser.registerCsiHandler({ prefix: ">", final: "m" }, () => (flags = 0, true));
  const seen = [];
  for await (const _ of curses.events({ releases: true, extendedKeys: true })) seen.push(flags);
  assertEquals(seen, [31]);
});

Deno.test("a character that Option has made is text, and Alt with the key's own is a shortcut", async () => {
  const keys = ["119;3;8721", "108;3;64", "119;3;119", "119:87;4;87", "49:33;4;33"];
  using _ = openTerminal(1, 4, { typed: keys.map((key) => `\x1b[${key}u`).join("") });
  const events = await Array.fromAsync(curses.events({ releases: true }));
  assertEquals(events.map(({ id, text }) => text ?? id), ["∑", "@", "alt+w", "alt+W", "alt+!"]);
});

Deno.test("a line feed that tmux sends as a key inside a paste is a line end", async () => {
  using _ = openTerminal(1, 4, { typed: "\x1b[200~a\x1b[27;5;106~b\x1b[106;5uc\x1b[201~" });
  const [paste] = await Array.fromAsync(curses.events());
  assertEquals([paste.text, paste.lines], ["a\nb\nc", ["a", "b", "c"]]);
});

Deno.test("a background is light from the grey on which black has more contrast than white", async () => {
  const themes = [];
  for (const level of ["70", "7a"]) {
    using live = openAnswering();
    live.background = `${level}/${level}/${level}`;
    themes.push((await curses.query_terminal()).theme);
  }
  assertEquals(themes, ["dark", "light"]);
});

/** A screen whose terminal says only what the test types. */
function openSilent() {
  let keys!: ReadableStreamDefaultController;
  const input = new ReadableStream({ start: (own) => void (keys = own) });
  const screen = curses.newterm(null, new WritableStream(), input);
  return { type: (text) => keys.enqueue(text), [Symbol.dispose]: () => curses.delscreen(screen) };
}

Deno.test("an answer that pauses after its Esc is no key", async () => {
  using clock = fakeClock();
  using live = openSilent();
  const first = curses.events({ theme: true }).next();
  live.type("\x1b");
  await clock.pass(120);
  live.type("]11;rgb:ffff/ffff/ffff\x1b\\\x1b[?1;2c");
  assertEquals((await first).value, { type: "theme", theme: "light", background: "#ffffff" });
});

Deno.test("while a question is open, an Esc and a later key are still two keys", async () => {
  using clock = fakeClock();
  for (const [later, id] of [["j", "j"], ["\x1b[A", "up"], ["\x1b[?1;2cj", "j"]]) {
    using live = openSilent();
    const loop = curses.events({ theme: true });
    const keys = Promise.all([loop.next(), loop.next()]);
    live.type("\x1b");
    await clock.pass(120);
    live.type(later);
    assertEquals((await keys).map(({ value }) => value.id), ["escape", id]);
  }
});

Deno.test("Emacs' terminal, which would print them, gets no question about colours", async () => {
  using terminal = openTerminal(1, 4, { type: "eterm-color" });
  await Array.fromAsync(curses.events({ theme: true }));
  assert(terminal.sent !== "" && !terminal.sent.includes("\x1b]"));
});

Deno.test("the form's fields are underlined where the palette has no shade for them", async () => {
  const { form } = await import("../../examples/form.ts");
  for (
    const [type, isUnderlined] of [["xterm", true], ["vt100", true], ["xterm-256color", false]]
  ) {
    using terminal = new Emulator(24, 80);
    await curses.wrapper(form, { screen: curses.newterm(type, terminal, null) });
    assertEquals(terminal.sent.includes("\x1b[4m") || terminal.sent.includes(";4m"), isUnderlined);
  }
});

Deno.test("with releases alone, a modifier of an arrow is read as kitty means it", async () => {
  const idsWith = async (options) => {
    using _ = openTerminal(1, 4, { typed: "\x1b[1;9A" });
    return (await Array.fromAsync(curses.events(options))).map(({ id }) => id);
  };
  assertEquals([await idsWith({ releases: true }), await idsWith({})], [["super+up"], ["alt+up"]]);
});
