// The Windows back end, as far as Wine can show it. The tests inject input records, start the system's
// own control routine, and resize the buffer. Wine ignores escape sequences and the effect of modes.
import { assert, assertEquals } from "@std/assert";
import { pathOf, Pty, task } from "../support/pty.ts";
import { wineTest } from "../support/wine.ts";

wineTest("reads give up in time, and give text, keys and the mouse", async (wine) => {
  const { reports } = await wine.run(String.raw`curses.wrapper((win) => {
    const all = () => { const keys = []; for (let key; (key = curses.get_wch()) !== -1;) keys.push(curses.keyname(key)); return keys.join(" "); };
    const start = performance.now();
    curses.timeout(80);
    kit.report(curses.getch(), performance.now() - start >= 80);
    curses.nodelay(win, true);
    curses.mousemask(curses.ALL_MOUSE_EVENTS);
    kit.key(0, { code: 0x10 });
    kit.type("é世\x1a\x1b[1;5C\x1b[<0;3;2M\r\ud83d");
    kit.report(all());
    kit.type("\udc4d");
    kit.key(0x61, { repeat: 2 });
    kit.key(0, { code: 0x32, held: 8 });
    kit.key(0xe4, { down: 0, code: 0x12 });
    kit.report(all());
    curses.nocbreak();
    kit.type("ax\bb");
    kit.report(all());
    kit.type("\r");
    kit.report(all());
  });`);
  assertEquals(reports, [-1, true, "é 世 ^Z kRIT5 KEY_MOUSE ^J", "👍 a a ^@ ä", "", "a b ^J"]);
});

wineTest(
  "an idle events() sees keys, a paste and a resize, and takes no key once aborted",
  async (wine) => {
    const { reports } = await wine.run(String.raw`await curses.wrapper(async () => {
    const stop = new AbortController();
    const steps = [() => kit.type("\x1b"), () => kit.type("\x1b[200~日\r本\x1b[201~"), () => kit.resize(20, 60), () => stop.abort()];
    setTimeout(steps.shift(), 50);
    for await (const event of curses.events(stop)) {
      kit.report(event.id ?? (event.cols ? [event.lines, event.cols] : event.lines));
      setTimeout(steps.shift(), 50);
    }
  });
  kit.type("x");
  addEventListener("unload", () => kit.report(kit.unread()));`);
    assertEquals(reports, ["escape", ["日", "本"], [20, 60], 2]);
  },
);

wineTest("the modes follow the program, and colour has 24 bits", async (wine) => {
  const { reports, screen } = await wine.run(`kit.setModes(0xe7, 0x1);
    curses.initscr();
    curses.start_color();
    curses.color_set(curses.alloc_pair("#123456", 0));
    curses.addstr("x");
    for (const change of [curses.refresh, curses.raw, () => curses.mousemask(1), () => curses.mousemask(0)]) {
      change();
      kit.report(kit.modes());
    }
    Deno.stdout.writeSync = (bytes) => bytes.length;`);
  assertEquals(reports, [[0x2e9, 0x7], [0x2e8, 0x7], [0x2b8, 0x7], [0x2e8, 0x7]]);
  assertEquals(screen.cell(0, 0).getFgColor(), 0x123456);
});

const ENDINGS = {
  "endwin": "curses.endwin()",
  "returning": "",
  "Deno.exit": "Deno.exit(3)",
  "an error": "throw new Error('it broke')",
  "Ctrl-C in a busy loop": "kit.interrupt(); for (;;);",
  "Ctrl-Break in a read": "kit.control(1); curses.getch();",
  "closing the window": "kit.control(2); for (;;);",
};

for (const [name, code] of Object.entries(ENDINGS)) {
  wineTest(`both modes and the held console come back after ${name}`, async (wine) => {
    const child = wine.program(
      "child.ts",
      `curses.initscr(); curses.mousemask(1); curses.refresh();
      console.log("held é"); kit.report(kit.modes(), kit.consoleText().includes("held")); ${code}`,
    );
    const { reports, screen } = await wine.run(`Deno.addSignalListener("SIGINT", () => {});
      kit.setModes(0x1d3, 0x17);
      await kit.child("${child}");
      kit.report(kit.modes(), kit.consoleText());`);
    assertEquals(reports.slice(0, 3), [[0x399, 0x17], false, [0x1d3, 0x17]]);
    // The handler writes to the console itself.
    const all = screen.sent + reports[3];
    assert(all.includes("held é") && all.includes("[?1049l"), all);
  });
}

wineTest(
  "suspend() gives the modes back, and Ctrl-C meanwhile ends only the child",
  async (wine) => {
    const child = wine.program("child.ts", "kit.report(kit.modes()); kit.interrupt(); for (;;);");
    const { reports } = await wine.run(`kit.setModes(0x1f7, 0x7);
    await curses.wrapper(async () => {
      await curses.suspend(() => kit.child("${child}"));
      kit.report(kit.modes());
    });`);
    assertEquals(reports, [[0x1f7, 0x7], [0x3f9, 0x7]]);
  },
);

wineTest("{ tty: true } works with all streams redirected", async (wine) => {
  const child = wine.program(
    "child.ts",
    `curses.wrapper(() => {
    curses.addstr("drawn é");
    kit.type("ü");
    kit.report(curses.get_wch(), curses.LINES, kit.consoleText().includes("drawn é"));
  }, { tty: true });`,
  );
  const { reports, screen } = await wine.run(
    `await kit.child("${child}", { stdin: "null", stdout: "null", stderr: "null" });`,
  );
  assertEquals([reports, screen.sent], [["ü", 24, true], ""]);
});

wineTest("the console appears above an inline screen", async (wine) => {
  const { screen } = await wine.run(`curses.wrapper(() => {
    curses.addstr("frame"); curses.refresh(); console.log("above\\r");
  }, { inline: 3 });`);
  assertEquals([screen.text(), screen.cursor()], ["above\nframe", [2, 0]]);
});

wineTest(
  "a console that refuses virtual terminal output gets an error that says so",
  async (wine) => {
    const { reports } = await wine.run(`const dlopen = Deno.dlopen;
    Deno.dlopen = (...args) => ({ symbols: { ...dlopen(...args).symbols, SetConsoleMode: () => 0 } });
    try { curses.initscr(); } catch (error) { kit.report(error.message); }`);
    assert(String(reports).includes("refuses virtual terminal output"));
  },
);

wineTest("without FFI, a resize reaches the program through SIGWINCH", async (wine) => {
  const { reports } = await wine.run(`Deno.permissions.revokeSync({ name: "ffi" });
    await curses.wrapper(async () => {
      // Deno looks for a change from time to time, and misses one that comes before its first look.
      for (let count = 0; curses.LINES === 24; count++) {
        kit.resize(20, 70 - count % 40);
        await new Promise((resolve) => setTimeout(resolve, 100));
      }
      kit.report(curses.LINES);
    });`);
  assertEquals(reports, [20]);
});

wineTest("without FFI, a read that the console ends for Ctrl-Z gives that key", async (wine) => {
  // Wine's console does not do that, so the read is replaced.
  const { reports } = await wine.run(`Deno.permissions.revokeSync({ name: "ffi" });
    Deno.stdin.readSync = () => null;
    Deno.stdin.read = () => Promise.resolve(null);
    await curses.wrapper(async () => {
      kit.report(curses.keyname(curses.getch()));
      for await (const { id } of curses.events()) return kit.report(id);
    });`);
  assertEquals(reports, ["^Z", "ctrl+z"]);
});

wineTest("the demo draws what it draws on Linux", async (wine) => {
  const typed = "\x1b[C\x1b[6~p\x1b[Cpq";
  const { screen } = await wine.run(`kit.type(${JSON.stringify(typed)});
    await import("file:///Z:${pathOf("examples/demo.ts")}");`);
  await using linux = new Pty();
  await linux.start(task("demo")).shows("q quits");
  linux.type(typed);
  await linux.ended();
  // Linux's tty adds a return to each line feed.
  const frames = (sent: string) => sent.slice(sent.indexOf("\x1b[?1049h")).replaceAll("\r", "");
  assert(screen.sent.length > 2000);
  assertEquals(frames(screen.sent), frames(linux.screen.sent));
});

wineTest("a pipe that passes for a terminal is refused with the name of winpty", async (wine) => {
  const { reports } = await wine.run(`const dlopen = Deno.dlopen;
    Deno.dlopen = (...args) => ({ symbols: { ...dlopen(...args).symbols, GetConsoleMode: () => 0 } });
    try { curses.initscr(); } catch (error) { kit.report(error.message.includes("winpty")); }`);
  assertEquals(reports, [true]);
});

wineTest(
  "QuickEdit comes back on where the mode that was found does not tell of it",
  async (wine) => {
    const { reports } = await wine.run(`const dlopen = Deno.dlopen, modes = [];
    Deno.dlopen = (...args) => {
      const { symbols } = dlopen(...args);
      const SetConsoleMode = (...given) => (modes.push(given[1]), symbols.SetConsoleMode(...given));
      return { symbols: { ...symbols, SetConsoleMode } };
    };
    kit.setModes(7, 3);
    curses.wrapper(() => (curses.mousemask(1), curses.refresh()));
    kit.report(modes.slice(-3));`);
    assertEquals(reports, [[0xe7, 7, 3]]);
  },
);

wineTest("query_terminal() takes its answers from among the keys", async (wine) => {
  const { reports } = await wine.run(String.raw`await curses.wrapper(async () => {
    setTimeout(() => kit.type("a\x1b]11;rgb:ff/ff/ff\x1b\\b\x1b[" + curses.LINES + ";2R\x1b[?61c"), 50);
    const { theme, ambiguousWidth } = await curses.query_terminal({ timeout: 20000 });
    kit.report(theme, ambiguousWidth, curses.get_wch(), curses.get_wch());
  });`);
  assertEquals(reports, ["light", 1, "a", "b"]);
});
