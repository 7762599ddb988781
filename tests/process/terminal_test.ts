// The user's terminal: starting on it, reading from it, its size, and the permissions.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { delay, PERMISSIONS, Pty, ptyTest } from "../support/pty.ts";

/** Lists the name of each key on the screen, until `q`. */
function listKeys(setUp = "") {
  return `curses.wrapper(() => {
    ${setUp};
    curses.addstr("ready");
    for (let key; (key = curses.get_wch()) !== "q";) {
      curses.addstr(" " + (key === curses.KEY_RESIZE ? curses.getmaxyx(curses.stdscr) + "=" + [curses.LINES, curses.COLS] : curses.keyname(key)));
    }
  });`;
}

const LIST_EVENTS = `await curses.wrapper(async () => {
  curses.mousemask(curses.ALL_MOUSE_EVENTS);
  curses.addstr("ready");
  for await (const event of curses.events()) {
    if (event.key === "q") break;
    curses.addstr(" " + event.type + ":" + (event.name ?? event.text ?? event.cols ?? event.x));
  }
});`;

for (const flags of [PERMISSIONS, []]) {
  ptyTest(`get_wch() reads keys, with flags [${flags}]`, async (pty) => {
    await pty.run(listKeys(), { flags }).shows("ready");
    pty.type("aあ\x1b[A\x1b[6~\x1b[1;5C\r\x7f");
    await pty.shows("ready a あ KEY_UP KEY_NPAGE kRIT5 ^J KEY_BACKSPACE");
    pty.type("\x1b");
    await pty.shows("KEY_BACKSPACE ^[");
    pty.type("q");
    assertEquals(await pty.ended(), 0);
    pty.assertGivenBack();
  });

  ptyTest(`raw() delivers the signal keys, with flags [${flags}]`, async (pty) => {
    await pty.run(listKeys("curses.raw(); curses.nonl()"), { flags }).shows("ready");
    pty.type("\x03\x1a\x13\x16\x1c\r");
    await pty.shows("ready ^C ^Z ^S ^V ^\\ ^M");
  });

  ptyTest(`nocbreak() delivers a line once it is edited, with flags [${flags}]`, async (pty) => {
    await pty.run(listKeys("curses.nocbreak()"), { flags }).shows("ready");
    pty.type("ax\x7fb\r");
    await pty.shows(" a b ^J");
  });

  ptyTest(`events() gives every kind of event, with flags [${flags}]`, async (pty) => {
    await pty.run(LIST_EVENTS, { flags }).shows("ready");
    assertEquals(pty.state().paste, true);
    pty.type("\x1b[B\x1b[<0;5;2M\x1b[200~qq\x1b[201~\x1b");
    await pty.shows("ready key:KEY_DOWN mouse:4 paste:qq key:^[");
    pty.resize(10, 70);
    await pty.shows("resize:70");
    pty.type("q");
    assertEquals(await pty.ended(), 0);
    pty.assertGivenBack();
  });
}

ptyTest("a resize wakes a blocked getch(), and sets the sizes", async (pty) => {
  await pty.run(listKeys()).shows("ready");
  pty.resize(10, 40);
  await pty.shows("ready 10,40=10,40");
  pty.resize(30, 100);
  await pty.shows("ready 10,40=10,40 30,100=30,100");
});

ptyTest("without --allow-ffi, a resize is noticed by the next key at the latest", async (pty) => {
  await pty.run(listKeys(), { flags: [] }).shows("ready");
  pty.resize(10, 40);
  pty.type("a");
  await pty.shows("10,40=10,40");
});

ptyTest("a sequence that arrives in pieces is one key", async (pty) => {
  await pty.run(listKeys("curses.set_escdelay(20000)")).shows("ready");
  for (const character of "\x1b[15;2~") {
    await pty.idle();
    pty.type(character);
  }
  await pty.shows("ready KEY_F(17)");
});

ptyTest("a lone Esc waits for 50 milliseconds", async (pty) => {
  await pty.run(listKeys()).shows("ready");
  const start = performance.now();
  pty.type("\x1b");
  await pty.shows("ready ^[");
  assert(performance.now() - start >= 50);
});

ptyTest("timed reads give up, and leave nothing that keeps the process alive", async (pty) => {
  pty.run(`const waits = curses.wrapper((stdscr) => {
    const wait = (least) => { const start = performance.now(); return [curses.getch(), performance.now() - start >= least]; };
    return [(curses.nodelay(stdscr, true), wait(0)), (curses.timeout(60), wait(60)), (curses.halfdelay(3), wait(300))];
  });
  console.log(JSON.stringify(waits));`);
  assertEquals(await pty.ended(), 0);
  assertEquals(pty.screen.text(), "[[-1,true],[-1,true],[-1,true]]");
});

ptyTest("flushinp() discards what was typed ahead", async (pty) => {
  await pty.run(listKeys(`curses.addstr("type "); curses.getch(); curses.flushinp()`)).shows(
    "type",
  );
  pty.type("xyz");
  await pty.shows("ready");
  pty.type("a");
  await pty.shows("type ready a");
});

ptyTest("getnstr() edits a line on the terminal", async (pty) => {
  await pty.run(
    `curses.initscr(); curses.addstr("name: "); const name = curses.getnstr(5); curses.endwin(); console.log("[" + name + "]")`,
  ).shows("name:");
  pty.type("日木\x7f本語");
  await pty.shows("name: 日本語");
  pty.type("\r");
  await pty.shows("[日本語]");
});

ptyTest("a paste of 1 MB is one event", async (pty) => {
  const piece = "tab\tと日本語\r";
  await pty.run(`await curses.wrapper(async () => {
    curses.addstr("ready");
    for await (const { text } of curses.events()) Deno.exit(text === ${
    JSON.stringify(piece)
  }.repeat(62000) ? 7 : 1);
  })`).shows("ready");
  pty.type(`\x1b[200~${piece.repeat(62000)}\x1b[201~`);
  assertEquals(await pty.ended(), 7);
});

ptyTest("events() lets timers run, and its signal lets the process end", async (pty) => {
  pty.run(`let ticks = 0;
  await curses.wrapper(async () => {
    const stop = new AbortController();
    const timer = setInterval(() => ++ticks === 5 && stop.abort(), 5);
    for await (const _ of curses.events({ signal: stop.signal }));
    clearInterval(timer);
  });
  console.log(ticks >= 5 ? "ticked" : "ended early");`);
  assertEquals(await pty.ended(), 0);
  assertEquals(pty.screen.text(), "ticked");
  pty.assertGivenBack();
});

for (const [name, code] of [["events()", LIST_EVENTS], ["getch()", listKeys()]]) {
  ptyTest(`${name} uses no processor time while it waits`, async (pty) => {
    await pty.run(code).shows("ready");
    await pty.idle();
    const before = pty.ticks();
    await delay(600);
    assert(pty.ticks() - before <= 3, `it used ${pty.ticks() - before} ticks`);
  });
}

ptyTest("with standard input redirected, keys come from the terminal", async (pty) => {
  const code = `${listKeys()} console.log(await new Response(Deno.stdin.readable).text());`;
  await pty.run(code, { stdin: pty.file("data", "piped data") }).shows("ready");
  pty.type("\x1b[Aq");
  assertEquals(await pty.ended(), 0);
  assertEquals(pty.screen.text(), "piped data");
  pty.assertGivenBack();
});

ptyTest("without --allow-ffi, a timed read names the flag", async (pty) => {
  assertEquals(await pty.run(listKeys("curses.timeout(10)"), { flags: [] }).ended(), 1);
  assertStringIncludes(pty.screen.text().replaceAll("\n", ""), "--allow-ffi");
  pty.assertGivenBack();
});

ptyTest(
  "without --allow-ffi, a read with standard input redirected names the flag",
  async (pty) => {
    assertEquals(await pty.run(listKeys(), { flags: [], stdin: "/dev/null" }).ended(), 1);
    assertStringIncludes(pty.screen.text().replaceAll("\n", ""), "--allow-ffi");
    pty.assertGivenBack();
  },
);

const SAMPLE = `curses.wrapper(() => {
  curses.init_pair(1, "#ff8800", -1);
  curses.attron(curses.COLOR_PAIR(1));
  curses.addch(curses.ACS_ULCORNER);
  curses.addstr("éあ " + curses.has_colors() + " ready");
  curses.getch();
})`;

const ENVIRONMENTS: [Record<string, string>, string[], string, number][] = [
  [{}, PERMISSIONS, "┌éあ true", 208],
  [{ COLORTERM: "truecolor" }, PERMISSIONS, "┌éあ true", 0xff8800],
  [{ COLORTERM: "truecolor", TERM: "screen-256color", STY: "1" }, PERMISSIONS, "┌éあ true", 208],
  [
    { COLORTERM: "truecolor", TERM: "screen-256color", TMUX: "1" },
    PERMISSIONS,
    "┌éあ true",
    0xff8800,
  ],
  [{ WT_SESSION: "1" }, PERMISSIONS, "┌éあ true", 0xff8800],
  [{ TERM: "foot" }, PERMISSIONS, "┌éあ true", 0xff8800],
  [{ NO_COLOR: "1" }, PERMISSIONS, "┌éあ false", -1],
  [{ TERM: "vt100" }, PERMISSIONS, "┌éあ false", -1],
  [{ LC_ALL: "C", LANG: "en_US.UTF-8" }, PERMISSIONS, "+??? true", 208],
  [{ LC_ALL: "", LC_CTYPE: "ja_JP.eucJP" }, PERMISSIONS, "+??? true", 208],
  [{ LC_ALL: "", LC_CTYPE: "", LANG: "" }, PERMISSIONS, "┌éあ true", 208],
  [{ TERM: "vt100", LC_ALL: "C" }, ["--allow-ffi"], "┌éあ true", 208],
  [{ TERM: "vt100", LC_ALL: "C" }, ["--allow-ffi", "--allow-env=TERM"], "┌éあ false", -1],
  [{ TERM: "vt100", LC_ALL: "C" }, [...PERMISSIONS, "--deny-env=TERM"], "+??? true", 208],
];

for (const [env, flags, text, color] of ENVIRONMENTS) {
  ptyTest(`initscr() follows ${JSON.stringify(env)} with flags [${flags}]`, async (pty) => {
    await pty.run(SAMPLE, { env, flags }).shows("ready");
    assertEquals([pty.screen.text(), pty.screen.cell(0, 0).getFgColor()], [`${text} ready`, color]);
  });
}

ptyTest("initscr() refuses a dumb terminal", async (pty) => {
  assertEquals(await pty.run("curses.initscr()", { env: { TERM: "dumb" } }).ended(), 1);
  await pty.shows("Cannot start curses: TERM is dumb");
  pty.assertGivenBack();
});

ptyTest("initscr() refuses an output that is no terminal", async (pty) => {
  pty.start(["sh", "-c", `"$@" >/dev/null`, "sh", ...pty.command("curses.initscr()")]);
  assertEquals(await pty.ended(), 1);
  assertStringIncludes(pty.screen.text().replaceAll("\n", ""), "standard output is not a terminal");
});

ptyTest("a call before initscr() says to call it", async (pty) => {
  assertEquals(await pty.run("curses.addstr('x')").ended(), 1);
  await pty.shows("call initscr() first");
});

ptyTest("a full, non-blocking terminal gets each byte once", async (pty) => {
  const code = (nonBlocking: boolean) => `
    const { fcntl } = Deno.dlopen("libc.so.6", { fcntl: { parameters: ["i32", "i32", "i32"], result: "i32" } }).symbols;
    if (${nonBlocking}) fcntl(1, 4, 0o4002);
    curses.wrapper((stdscr) => {
      curses.scrollok(stdscr, true);
      for (let i = 0; i < 3000; i++) {
        curses.addstr(String(i * i).repeat(i % 100 === 0 ? 300 : 1 + i % 9) + "\\n");
        curses.refresh();
      }
    });`;
  await using calm = new Pty();
  assertEquals(await calm.run(code(false)).ended(), 0);
  pty.run(code(true));
  const stalling = setInterval(() => pty.isStalled = !pty.isStalled, 60);
  await pty.ended().finally(() => clearInterval(stalling));
  pty.isStalled = false;
  assertEquals(await pty.ended(), 0);
  assert(calm.screen.sent.length > 100_000);
  assert(pty.screen.sent === calm.screen.sent, "the bytes differ");
});
