// Sharing the terminal with pipes, child programs and the console.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { BOTH_WAYS, PERMISSIONS, ptyTest } from "../support/pty.ts";

const ASK = `const key = curses.wrapper(() => {
  curses.addstr("ready " + curses.LINES + "x" + curses.COLS);
  return curses.get_wch();
}, { tty: true });
console.log("chose " + key);`;

ptyTest("{ tty: true } needs none of the standard streams", async (pty) => {
  pty.resize(12, 50);
  await pty.shell(`echo "[$(echo | "$@" 2>&1)]"`, ASK).shows("ready 12x50");
  pty.type("é");
  assertEquals([await pty.ended(), pty.screen.text()], [0, "[chose é]"]);
  pty.assertGivenBack();
});

ptyTest("initscr() names the tty option where standard output is redirected", async (pty) => {
  await pty.shell(
    `"$@" | cat`,
    "try { curses.initscr(); } catch (e) { console.log(e.message.split('; ')[1]); }",
  )
    .shows("{ tty: true }");
});

/** A program that adds a byte to a file after each refresh. */
const clock = (file: string) =>
  `await curses.wrapper(async () => {
  let ticks = 0;
  const clock = setInterval(() => {
    curses.mvaddstr(0, 0, "clock " + ++ticks);
    curses.refresh();
    Deno.writeTextFileSync("${file}", ".", { append: true });
  }, 5);
  const child = (script) => new Deno.Command("sh", { args: ["-c", script], stdin: "inherit", stdout: "inherit" });
  const edit = child("echo editing; read a; exit \${#a}");
  const show = ({ signal, code }) => curses.mvaddstr(1, 0, "ended " + (signal ?? code));
  for await (const { key } of curses.events()) {
    if (key === "a") show(await curses.suspend(() => edit.spawn().status));
    if (key === "s") show(curses.suspend(() => edit.outputSync()));
    if (key === "n") curses.suspend(() => edit.spawn().status).then(show);
    if (key === "t") setTimeout(() => curses.suspend(() => edit.spawn().status).then(show), 30);
    if (key === "e") await curses.suspend(() => Promise.reject("thrown")).catch((e) => curses.mvaddstr(1, 0, e));
    if (key === "q") break;
  }
  clearInterval(clock);
});`;

for (const flags of BOTH_WAYS) {
  const way = `with flags [${flags}]`;

  ptyTest(`{ tty: true } leaves standard output to the program, ${way}`, async (pty) => {
    await pty.shell(`echo "[$("$@")]"`, ASK, flags).shows("ready 24x80");
    pty.type("x");
    assertEquals([await pty.ended(), pty.screen.text()], [0, "[chose x]"]);
    pty.assertGivenBack();
  });

  ptyTest(`{ tty: true } gives the terminal back on Ctrl-C, ${way}`, async (pty) => {
    const output = pty.file("output", "");
    await pty.shell(`exec "$@" >${output}`, ASK, flags).shows("ready");
    pty.type("\x03");
    assertEquals([await pty.ended(), Deno.readTextFileSync(output)], ["SIGINT", ""]);
    pty.assertGivenBack();
  });

  for (
    const [key, how] of Object.entries({
      a: "awaited",
      s: "synchronous",
      n: "not awaited",
      t: "in a timer",
    })
  ) {
    ptyTest(`suspend() gives the terminal to a child, ${how}, ${way}`, async (pty) => {
      const file = pty.file("ticks", "");
      const ticks = () => Deno.statSync(file).size;
      await pty.run(clock(file), { flags: [...flags, "--allow-write"] }).shows("clock");
      const { termios } = pty.state();
      for (
        const [typed, ending] of [["every key\n", 9], ["\x03", "SIGINT"], [
          "\x1c",
          "SIGQUIT",
        ]] as const
      ) {
        pty.type(key);
        await pty.until("edited", () => pty.screen.text().endsWith("editing"));
        pty.screen.take();
        const before = ticks();
        if (how === "synchronous") await pty.idle();
        else await pty.until("ticked", () => ticks() > before + 3);
        assertEquals(pty.screen.take(), "");
        pty.assertGivenBack();
        pty.type(typed);
        await pty.shows(`ended ${ending}`);
        assertEquals(pty.state().termios, termios);
      }
      pty.type("e");
      await pty.shows("thrown");
      pty.type("\x03");
      assertEquals(await pty.ended(), "SIGINT");
      pty.assertGivenBack();
    });
  }

  const LOG = `curses.initscr(); curses.addstr("ready"); curses.refresh();
    const state = { n: 1 };
    console.log("one %d", 1, state); state.n++;
    console.group(); console.error("two"); console.groupEnd(); console.count("three");`;
  for (
    const [ending, code] of Object.entries({
      "endwin": "curses.getch(); curses.endwin();",
      "an error": "curses.getch(); throw new Error('broke');",
      "Ctrl-C": "for (;;);",
    })
  ) {
    ptyTest(`the console is held until ${ending}, ${way}`, async (pty) => {
      await pty.run(`${LOG} curses.addstr("!"); curses.refresh(); ${code}`, { flags }).shows("!");
      assertEquals(pty.screen.text(), "ready!");
      pty.type(ending === "Ctrl-C" ? "\x03" : "x");
      await pty.ended();
      assert(pty.screen.text().startsWith("one 1 { n: 1 }\n  two\nthree: 1"), pty.screen.text());
    });
  }
}

ptyTest("the held console keeps its last megabyte, and says how much it dropped", async (pty) => {
  pty.run(`curses.wrapper(() => {
    curses.refresh();
    for (let i = 0; i < 40_000; i++) console.log(String(i).padStart(99, "."));
  });`);
  await pty.ended();
  const [, dropped, kept] = /\[(\d+) bytes of earlier console output were dropped\]\r\n(.*)/s.exec(
    pty.screen.sent,
  )!;
  const lines = kept.trimEnd().split("\r\n");
  assertEquals([lines.length, Number(dropped)], [10_485, 100 * (40_000 - 10_485)]);
  assertEquals(lines, lines.map((_, i) => String(40_000 - 10_485 + i).padStart(99, ".")));
});

ptyTest(
  "a redirected stream, a replaced method and holdConsole: false are left alone",
  async (pty) => {
    const file = pty.file("errors", "");
    await pty.shell(
      `"$@" 2>${file}`,
      `console.info = (text) => curses.addstr(text);
    for (const holdConsole of [true, false]) {
      curses.wrapper(() => {
        curses.refresh();
        console.error("at once");
        console.info("own ");
        console.log("logged");
        curses.getch();
      }, { holdConsole });
    }`,
    ).shows("own");
    assertEquals([pty.screen.text(), Deno.readTextFileSync(file)], ["own", "at once\n"]);
    pty.type("x");
    await pty.until(
      "logged",
      () => pty.state().screen === "alternate" && pty.screen.text().includes("ged"),
    );
  },
);

ptyTest("a child inherits neither /dev/tty nor the wake pipe", async (pty) => {
  pty.run(
    `const list = () => new Deno.Command("ls", { args: ["/proc/self/fd"] }).outputSync().stdout.length;
    const before = list();
    curses.initscr();
    curses.events().next();
    setTimeout(() => Deno.exit(list() === before ? 7 : 1), 50);`,
    { flags: ["-A"], stdin: "/dev/null" },
  );
  assertEquals(await pty.ended(), 7);
});

ptyTest("the terminal is given back after the ffi permission is revoked", async (pty) => {
  await pty.run(
    `curses.wrapper(() => {
    Deno.permissions.revokeSync({ name: "ffi" });
    curses.raw(); curses.mousemask(1); curses.addstr("ready"); curses.getch();
  });`,
    { flags: PERMISSIONS },
  ).shows("ready");
  pty.type("x");
  assertEquals(await pty.ended(), 0);
  pty.assertGivenBack();
});

ptyTest("without FFI, an aborted events() takes no key and leaves input blocking", async (pty) => {
  await pty.run(
    `await curses.wrapper(async () => {
    for await (const _ of curses.events(AbortSignal.timeout(50)));
  });
  console.log("asking");
  const bytes = new Uint8Array(9);
  console.log("got " + Deno.stdin.readSync(bytes));`,
    { flags: [] },
  ).shows("asking");
  await pty.idle();
  pty.type("abc\n");
  await pty.ended();
  assertStringIncludes(pty.screen.text(), "got 4");
});

for (const flags of BOTH_WAYS) {
  ptyTest(
    `with dropFrames, timers run while the terminal stalls, with flags [${flags}]`,
    async (pty) => {
      const file = pty.file("done", "");
      pty.isStalled = true;
      pty.run(
        `await curses.wrapper(async () => {
      for (let i = 0; i <= 300; i++) {
        for (let y = 0; y < 20; y++) curses.mvaddstr(y, 0, (Math.sin(i * 20 + y) + " ").repeat(3));
        curses.mvaddstr(20, 0, "frame " + i);
        curses.refresh();
        await new Promise((resolve) => setTimeout(resolve));
      }
      Deno.writeTextFileSync("${file}", "yes");
      for await (const _ of curses.events()) break;
    }, { dropFrames: true });
    console.log("after");`,
        { flags: [...flags, "--allow-write"] },
      );
      await pty.until("finished", () => Deno.readTextFileSync(file) === "yes");
      pty.isStalled = false;
      await pty.shows("frame 300");
      pty.type("x");
      assertEquals([await pty.ended(), pty.screen.text(), pty.screen.sent.length < 150_000], [
        0,
        "after",
        true,
      ]);
      pty.assertGivenBack();
    },
  );
}
