// Signals in the company of workers, `--watch`, `deno task` and the program's own listeners.
import { assert, assertEquals } from "@std/assert";
import { BOTH_WAYS, delay, PERMISSIONS, ptyTest } from "../support/pty.ts";
import { ROOT, run } from "../support/system.ts";

const READY = `curses.initscr(); curses.noecho(); curses.addstr("ready"); curses.refresh();`;
const IDLE = "setInterval(() => {}, 1e6);";

ptyTest("Ctrl-C ends the process after a worker has run wrapper() and closed", async (pty) => {
  const worker = pty.file(
    "worker.ts",
    `import * as curses from "${new URL("mod.ts", ROOT)}";
    curses.wrapper(() => curses.refresh()); postMessage(0); close();`,
  );
  await pty.run(
    `new Worker("file://${worker}", { type: "module" }).onmessage = () => console.log("closed"); ${IDLE}`,
    { flags: ["-A"] },
  ).shows("closed");
  await pty.idle();
  pty.resize(20, 60);
  pty.type("\x03");
  assertEquals(await pty.ended(), "SIGINT");
});

for (const flags of BOTH_WAYS) {
  const way = `with flags [${flags}]`;

  ptyTest(
    `--watch restarts the program, and Ctrl-C still gives the terminal back, ${way}`,
    async (pty) => {
      const command = pty.command(READY + IDLE, ["--watch", ...flags]);
      await pty.start(command).shows("ready");
      await pty.watches(command.at(-1)!);
      await pty.idle();
      pty.command(READY.replace("ready", "again") + IDLE);
      await pty.shows("again");
      // The first run's watchdog would act within this time, if it had outlived the restart.
      await delay(1000);
      assertEquals([pty.state().screen, pty.screen.text()], ["alternate", "again"]);
      pty.type("\x03");
      assert([0, 130, "SIGINT"].includes(await pty.ended()));
      pty.assertGivenBack();
    },
  );

  ptyTest(`after Ctrl-Z, fg and endwin(), the program's own listener runs, ${way}`, async (pty) => {
    await pty.shell(
      `"$@"; echo stopped; read line; fg >/dev/null`,
      `${READY}
      for await (const _ of curses.events()) break;
      curses.endwin();
      Deno.addSignalListener("SIGINT", () => Deno.exit(7));
      console.log("listening"); ${IDLE}`,
      flags,
    ).shows("ready");
    pty.type("\x1a");
    await pty.shows("stopped");
    pty.type("\n");
    await pty.shows("ready");
    pty.type("x");
    await pty.shows("listening");
    pty.type("\x03");
    assertEquals(await pty.ended(), 7);
  });

  ptyTest(`Ctrl-\\ gives the terminal back, ${way}`, async (pty) => {
    await pty.shell(`ulimit -c 0; exec "$@"`, `${READY} for (;;);`, flags).shows("ready");
    pty.type("\x1c");
    assertEquals(await pty.ended(), "SIGQUIT");
    pty.assertGivenBack();
  });

  ptyTest(`Ctrl-Z does not freeze a program that has no shell above it, ${way}`, async (pty) => {
    await pty.run(`${READY} for await (const _ of curses.events()) Deno.exit(7);`, { flags }).shows(
      "ready",
    );
    pty.screen.take();
    pty.type("\x1a");
    await pty.until("repainted", () => pty.screen.sent.includes("ready"));
    pty.type("x");
    assertEquals(await pty.ended(), 7);
  });

  ptyTest(`a stop just before events() begins is followed by a repaint, ${way}`, async (pty) => {
    const file = pty.file("resumed", "");
    const code = `${READY}
      while (Deno.statSync("${file}").size === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
      for await (const _ of curses.events());`;
    await pty.run(code, { flags: [...flags, "--allow-read"] }).shows("ready");
    pty.screen.take();
    pty.type("\x1a");
    await pty.until("came back", () => pty.screen.sent.includes("?1049h"));
    await pty.idle();
    pty.file("resumed", "yes");
    await pty.shows("ready");
  });

  ptyTest(`a burst of SIGINTs gives the terminal back once, ${way}`, async (pty) => {
    await pty.run(`${READY} console.log("held"); curses.addch("!"); curses.refresh(); for (;;);`, {
      flags,
    }).shows("!");
    for (let i = 0; i < 20; i++) pty.kill("SIGINT");
    assertEquals([await pty.ended(), pty.screen.text()], ["SIGINT", "held"]);
    pty.assertGivenBack();
  });

  for (
    const wait of [
      "for await (const _ of curses.events());",
      ...flags === BOTH_WAYS[0] ? ["curses.getch();"] : [],
    ]
  ) {
    ptyTest(`SIGWINCH at the same size repaints in \`${wait}\`, ${way}`, async (pty) => {
      await pty.run(READY + wait, { flags }).shows("ready");
      pty.screen.xterm.reset();
      pty.kill("SIGWINCH");
      await pty.shows("ready");
    });
  }

  for (const ending of ["q", "SIGHUP"] as const) {
    ptyTest(`unread mouse reports do not reach the shell after ${ending}, ${way}`, async (pty) => {
      const typed = pty.file("typed", "");
      await pty.shell(
        `"$@"; echo asking; read line; echo "[$line]"`,
        `${READY}
        curses.mousemask(curses.REPORT_MOUSE_POSITION); curses.addstr(" " + Deno.pid + "!");
        curses.getch(); curses.addstr(" got"); curses.refresh();
        while (Deno.statSync("${typed}").size === 0) curses.napms(5);`,
        [...flags, "--allow-read"],
      ).shows("!");
      pty.type("q");
      await pty.shows("got");
      pty.type("\x1b[<35;10;5M".repeat(3));
      if (ending === "q") pty.file("typed", "yes");
      else Deno.kill(Number(/\d+/.exec(pty.screen.text())), ending);
      await pty.shows("asking");
      pty.type("ls\n");
      await pty.shows("[ls]");
    });
  }

  ptyTest(`handleSignals counts in a later wrapper(), ${way}`, async (pty) => {
    await pty.run(
      `curses.wrapper(() => {});
      Deno.addSignalListener("SIGINT", () => Deno.exit(7));
      curses.initscr({ handleSignals: false }); ${READY} ${IDLE}`,
      { flags },
    ).shows("ready");
    pty.type("\x03");
    assertEquals(await pty.ended(), 7);
    pty.assertGivenBack();
  });
}

ptyTest("a worker stands in where the handler's page cannot be made executable", async (pty) => {
  const code = `const dlopen = Deno.dlopen;
    const refuse = () => -1;
    Deno.dlopen = (...args) => ({ symbols: { ...dlopen(...args).symbols, mprotect: refuse } });
    curses.initscr(); curses.timeout(1); curses.getch(); ${READY} console.log("held"); curses.addch("!"); curses.refresh(); for (;;);`;
  await pty.run(code, { flags: PERMISSIONS }).shows("ready!");
  pty.type("\x03");
  assertEquals([await pty.ended(), pty.screen.text()], ["SIGINT", "held"]);
  pty.assertGivenBack();
});

for (const flags of [["--keep-names"], ["--keep-names", "--minify"]]) {
  ptyTest(`the worker runs after deno bundle ${flags.join(" ")}`, async (pty) => {
    const [source, bundle] = [pty.command(`${READY} for (;;);`).at(-1)!, pty.file("bundle.js", "")];
    run(Deno.execPath(), ["bundle", "--no-config", ...flags, "-o", bundle, source]);
    await pty.start([Deno.execPath(), "run", "--no-config", bundle]).shows("ready");
    pty.type("\x03");
    assertEquals(await pty.ended(), "SIGINT");
    pty.assertGivenBack();
  });
}

ptyTest("a worker that dies is an error", async (pty) => {
  const breaking = `const { toString } = Function.prototype;
    Function.prototype.toString = function () { return toString.call(this).replace("new Map", "new Missing"); };`;
  assertEquals(await pty.run(breaking + READY, { flags: [] }).ended(), 1);
  await pty.shows("Error: Cannot guard the terminal: the worker");
  pty.assertGivenBack();
});
