// However a program ends or stops, the terminal is given back as it was found.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { PERMISSIONS, type Pty, ptyTest } from "../support/pty.ts";

const FLAGS = [PERMISSIONS, []];

/** Changes all that there is to give back. Reading events turns the paste mode on. */
function takeOver(options = "{}") {
  return `
    curses.initscr(${options});
    curses.noecho();
    curses.start_color();
    curses.init_pair(1, curses.COLOR_RED, curses.COLOR_BLUE);
    curses.curs_set(0);
    curses.mousemask(curses.ALL_MOUSE_EVENTS);
    curses.ungetch(0);
    await curses.events().next();
    curses.attron(curses.COLOR_PAIR(1) | curses.A_BOLD);
    curses.addstr("ready");
    curses.refresh();
  `;
}

async function assertTakenOver(pty: Pty) {
  await pty.shows("ready");
  const { screen, cursorHidden, plainPen, mouse, paste } = pty.state();
  assertEquals([screen, cursorHidden, plainPen, mouse, paste], [
    "alternate",
    true,
    false,
    "vt200",
    true,
  ]);
}

const ENDINGS = {
  "endwin": ["curses.endwin()", 0],
  "returning without endwin": ["", 0],
  "Deno.exit": ["Deno.exit(3)", 3],
  "an uncaught error": ["throw new Error('it broke')", 1],
  "an error in a timer": ["setTimeout(() => { throw new Error('it broke'); })", 1],
  "an unhandled rejection": ["Promise.reject(new Error('it broke'))", 1],
  "an error in wrapper()": ["curses.wrapper(() => { throw new Error('it broke'); })", 1],
  "a rejection in wrapper()": [
    "await curses.wrapper(async () => { await 0; throw new Error('it broke'); })",
    1,
  ],
} as const;

for (const [name, [code, status]] of Object.entries(ENDINGS)) {
  for (const flags of FLAGS) {
    ptyTest(`the terminal is given back after ${name}, with flags [${flags}]`, async (pty) => {
      await assertTakenOver(
        pty.run(`${takeOver()} curses.raw(); curses.getch(); ${code}`, { flags }),
      );
      pty.type("x");
      assertEquals(await pty.ended(), status);
      pty.assertGivenBack();
      const trace = /^error: .*it broke\n(.*\n)* {4}at /m;
      assertEquals(trace.test(pty.screen.text()), status === 1, pty.screen.text());
    });
  }
}

const ACTIVITIES = {
  "getch": "curses.getch()",
  "a napms loop": "for (;;) curses.napms(20)",
  "a busy loop": "for (;;);",
  "a loop that draws":
    "for (let i = 0;; i++) { curses.mvaddstr(1, 0, `${i} あ`.repeat(150)); curses.refresh(); }",
  "an idle event loop": "setInterval(() => {}, 1e6)",
  "events()": "for await (const _ of curses.events());",
};

for (const flags of FLAGS) {
  for (const [activity, code] of Object.entries(ACTIVITIES)) {
    const where = `${activity}, with flags [${flags}],`;
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      ptyTest(`${signal} in ${where} gives the terminal back and ends the process`, async (pty) => {
        await pty.run(takeOver() + code, { flags }).shows("ready");
        if (signal === "SIGINT") pty.type("\x03");
        else pty.kill(signal);
        assertEquals(await pty.ended(), signal);
        pty.assertGivenBack();
      });
    }

    ptyTest(`Ctrl-Z in ${where} gives the terminal back until fg`, async (pty) => {
      // This shell leaves the terminal's settings alone, so that they are the library's doing.
      const script = `"$@"; echo stopped; read line; fg >/dev/null`;
      await pty.start(["sh", "-mc", script, "sh", ...pty.command(takeOver() + code, flags)]).shows(
        "ready",
      );
      const { termios } = pty.state();
      pty.type("\x1a");
      await pty.shows("stopped");
      pty.assertGivenBack();
      pty.type("\n");
      await pty.until("came back", () => pty.state().screen === "alternate");
      // Only the program's own thread can repaint.
      const isBlocked = activity === "a busy loop" || (activity === "getch" && flags.length === 0);
      if (!isBlocked) await assertTakenOver(pty);
      assertEquals(pty.state().termios, termios);
      pty.type("\x03");
      await pty.ended();
      await pty.until("left", () => pty.state().screen === "normal");
      pty.assertGivenBack();
    });
  }
}

ptyTest("a signal before the first refresh gives the terminal back", async (pty) => {
  await pty.run(`curses.initscr(); curses.raw(); console.log("ready"); for (;;);`).shows("ready");
  pty.kill("SIGTERM");
  assertEquals(await pty.ended(), "SIGTERM");
  pty.assertGivenBack();
});

ptyTest("handleSignals: false leaves signals to the program", async (pty) => {
  await pty.run(`${takeOver("{ handleSignals: false }")}
    const stop = new AbortController();
    Deno.addSignalListener("SIGINT", () => stop.abort());
    curses.addstr(" listening");
    for await (const _ of curses.events(stop));
    Deno.exit(7);
  `).shows("listening");
  pty.type("\x03");
  assertEquals(await pty.ended(), 7);
  pty.assertGivenBack();
});

ptyTest("after endwin(), a signal reaches the listener that the program had", async (pty) => {
  await pty.run(`
    Deno.addSignalListener("SIGTERM", () => Deno.exit(7));
    curses.wrapper(() => curses.refresh());
    console.log("ready");
    setInterval(() => {}, 1e6);
  `).shows("ready");
  pty.kill("SIGTERM");
  assertEquals(await pty.ended(), 7);
});

ptyTest("an error that the program handles leaves the screen up", async (pty) => {
  await pty.run(`${takeOver()}
    await new Promise((resolve) => {
      addEventListener("unhandledrejection", (event) => (event.preventDefault(), setTimeout(resolve)));
      Promise.reject(new Error("handled"));
    });
    curses.addstr(" still");
    curses.getch();
  `).shows("ready still");
  await assertTakenOver(pty);
});

for (const read of ["curses.getch()", "for await (const _ of curses.events()) break"]) {
  ptyTest(`a child after \`${read}\` and endwin() gets every key`, async (pty) => {
    await pty.run(
      `${takeOver()}
      ${read};
      curses.endwin();
      await new Deno.Command("sh", { args: ["-c", "echo editing; read a; echo got $a; read b"] }).spawn().status;
      curses.refresh();
      Deno.exit(curses.getch());
    `,
      { flags: ["-A"] },
    ).shows("ready");
    pty.type("x");
    await pty.shows("editing");
    pty.assertGivenBack();
    pty.type("every key\n");
    await pty.shows("got every key");
    pty.type("\n");
    await assertTakenOver(pty);
    pty.type("A");
    assertEquals(await pty.ended(), 65);
  });
}

ptyTest("a child gets every key while a loop on events() is waiting", async (pty) => {
  await pty.run(
    `${takeOver()}
    setTimeout(async () => {
      curses.endwin();
      await new Deno.Command("sh", { args: ["-c", "echo editing; read a; exit \${#a}"] }).spawn().status
        .then(({ code }) => curses.addstr(" " + code));
      curses.refresh();
    }, 50);
    for await (const event of curses.events()) Deno.exit(event.key.charCodeAt(0));
  `,
    { flags: ["-A"] },
  ).shows("editing");
  pty.type("every key\n");
  await pty.shows("ready 9");
  pty.type("A");
  assertEquals(await pty.ended(), 65);
});

const SURVIVING_HANGUP = `Deno.addSignalListener("SIGHUP", () => {});
  curses.initscr({ handleSignals: false });
  curses.addstr("ready");`;

for (const flags of FLAGS) {
  for (
    const read of [
      "if (curses.getch() !== curses.ERR) Deno.exit(1)",
      "for await (const _ of curses.events());",
    ]
  ) {
    ptyTest(`a closed terminal ends \`${read}\`, with flags [${flags}]`, async (pty) => {
      await pty.run(`${SURVIVING_HANGUP} ${read}; Deno.exit(7);`, { flags }).shows("ready");
      pty.hangUp();
      assertEquals(await pty.ended(), 7);
    });

    ptyTest(`a terminal closed before \`${read}\` ends it, with flags [${flags}]`, async (pty) => {
      const closing = "curses.refresh(); while (Deno.stdin.isTerminal()) curses.napms(5);";
      await pty.run(`${SURVIVING_HANGUP} ${closing} ${read}; Deno.exit(7);`, { flags })
        .shows("ready");
      pty.hangUp();
      assertEquals(await pty.ended(), 7);
    });
  }

  ptyTest(
    `a loop on getch() does not spin on a closed terminal, with flags [${flags}]`,
    async (pty) => {
      await pty.run(
        `${SURVIVING_HANGUP} curses.getch();
      let reads = 0;
      for (const end = Date.now() + 300; Date.now() < end; reads++) curses.getch();
      Deno.exit(Math.min(reads, 100));`,
        { flags },
      ).shows("ready");
      pty.hangUp();
      assert(Number(await pty.ended()) < 20);
    },
  );
}

ptyTest("closing the terminal ends the process with SIGHUP", async (pty) => {
  await pty.run(`${takeOver()} for (;;) curses.getch();`).shows("ready");
  pty.hangUp();
  assertEquals(await pty.ended(), "SIGHUP");
});

ptyTest("a terminal with no alternate screen gets its prompt on the last line", async (pty) => {
  pty.run(
    `curses.wrapper(() => { curses.addstr("drawn"); curses.refresh(); }); console.log("prompt")`,
    { env: { TERM: "linux" } },
  );
  assertEquals(await pty.ended(), 0);
  pty.assertGivenBack();
  assertStringIncludes(pty.screen.rows()[22], "prompt");
});
