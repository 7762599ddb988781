// One screen at a time has the terminal, and the shell gets it back as it was.
import { assert, assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import { BOTH_WAYS, pathOf, Pty, ptyTest } from "../support/pty.ts";
import { runs, testWith } from "../support/system.ts";

const READY = `curses.addstr("ready"); curses.refresh();`;
const LOOP = `await curses.wrapper(async () => {
  curses.curs_set(0); ${READY}
  for await (const { id } of curses.events()) if (id === "q") break; else curses.addstr(" " + id);
});`;

for (const flags of BOTH_WAYS) {
  const way = `with flags [${flags}]`;

  ptyTest(`a late refresh of an earlier screen takes nothing, ${way}`, async (pty) => {
    pty.run(
      `const first = curses.wrapper((win) => (curses.refresh(), win), { inline: 1 });
      Deno.exit(curses.wrapper(() => (curses.refresh(), -curses.wrefresh(first)), { inline: 1 }) + 6);`,
      { flags },
    );
    assertEquals(await pty.ended(), 7);
    pty.assertGivenBack();
  });

  for (const options of ["{}", "{ inline: 1 }"]) {
    ptyTest(`wrapper(…, ${options}) works inside suspend(), ${way}`, async (pty) => {
      const code = `await curses.wrapper(async () => {
        const ask = () => (curses.addstr("sure?"), curses.get_wch());
        for await (const _ of curses.events()) {
          curses.addstr("got " + curses.suspend(() => curses.wrapper(ask, ${options})));
        }
      });`;
      pty.run(code, { flags });
      await pty.until("began", () => pty.state().paste === true);
      for (const [keys, text] of [["a", "sure?"], ["y", "got y"], ["a", "sure?"]]) {
        pty.type(keys);
        await pty.shows(text);
      }
      // An inline prompt's last frame stays, so its text does not tell that the second one is up.
      await pty.idle();
      pty.type("\x03");
      assertEquals(await pty.ended(), "SIGINT");
      pty.assertGivenBack();
    });
  }

  ptyTest(`a handled rejection that ends wrapper() leaves it ended, ${way}`, async (pty) => {
    await pty.run(
      `await curses.wrapper(() => new Promise((resolve) => {
        ${READY}
        addEventListener("unhandledrejection", (event) => (event.preventDefault(), resolve()));
        Promise.reject(new Error("handled"));
      }));
      addEventListener("beforeunload", () => console.log("ended " + curses.isendwin()));`,
      { flags },
    ).shows("ended true");
  });

  ptyTest(`Ctrl-S, Ctrl-Q, Ctrl-V and Ctrl-O are keys in events(), ${way}`, async (pty) => {
    await pty.run(LOOP, { flags }).until("began", () => pty.state().paste === true);
    pty.type("\x13\x11\x16\x0f");
    await pty.shows("ready ctrl+s ctrl+q ctrl+v ctrl+o");
    pty.type("\x03");
    assertEquals(await pty.ended(), "SIGINT");
  });

  ptyTest(`a program started with & keeps the modes that it gets at fg, ${way}`, async (pty) => {
    const script = `was=$(stty -g); stty -echo -icanon; "$@" &
      until grep -q '^State:.T' /proc/$!/status; do sleep 0.02; done; stty $was; fg >/dev/null`;
    await pty.shell(script, LOOP, flags).shows("ready");
    pty.type("q");
    assertEquals(await pty.ended(), 0);
    pty.assertGivenBack();
  });

  for (const signal of ["SIGSTOP", "SIGTTIN"] as const) {
    ptyTest(`fg after ${signal} repaints and sets the modes again, ${way}`, async (pty) => {
      const reset = String.raw`stty sane; printf '\033[?2004l\033[?25h\033[2Jstopped'`;
      await pty.shell(
        `"$@"; ${reset}; read line; fg >/dev/null`,
        LOOP.replace('"ready"', 'Deno.pid + " ready"'),
        flags,
      ).until("began", () => pty.state().paste === true && pty.screen.text().includes("ready"));
      const [state, text] = [pty.state(), pty.screen.text()];
      Deno.kill(parseInt(text), signal);
      await pty.shows("stopped");
      pty.type("\n");
      await pty.until("repainted", () => pty.screen.text() === text);
      assertEquals(pty.state(), state);
    });
  }

  for (const ending of ["", "throw 1", `Deno.kill(Deno.pid, "SIGINT"); for (;;);`]) {
    ptyTest(`a late answer does not reach the shell after \`${ending}\`, ${way}`, async (pty) => {
      pty.answerDelay = 250;
      await pty.shell(
        `trap : INT; "$@"; echo asking; read line; echo "[$line]"`,
        `curses.initscr({ inline: 1 }); curses.mousemask(1); ${READY} ${ending}`,
        flags,
      ).shows("asking");
      await pty.answered();
      pty.type("ls\n");
      await pty.shows("[ls]");
    });
  }

  ptyTest(`a log for another terminal appears there at once, ${way}`, async (pty) => {
    await using other = new Pty();
    pty.shell(
      `"$@" 2>${other.path}`,
      LOOP.replace(READY, `${READY} console.error("live");`),
      flags,
    );
    await other.shows("live");
  });

  for (
    const [listener, status] of [[`Deno.addSignalListener("SIGINT", () => Deno.exit(7));`, 7], [
      "",
      "SIGINT",
    ]]
  ) {
    ptyTest(`Ctrl-C ends with ${status} once handleSignals was false, ${way}`, async (pty) => {
      await pty.run(
        `${listener} curses.initscr({ handleSignals: false }); curses.endwin(); curses.initscr();
        ${READY} setInterval(() => {}, 1e6);`,
        { flags },
      ).shows("ready");
      pty.type("\x03");
      assertEquals(await pty.ended(), status);
      pty.assertGivenBack();
    });
  }
}

ptyTest("Ctrl-S still stops the output for getch(), before and after a loop", async (pty) => {
  await pty.run(`console.log(await curses.wrapper(async () => {
    curses.ungetch(0); for await (const _ of curses.events()) break;
    ${READY} return "got " + curses.get_wch();
  }));`).shows("ready");
  pty.type("\x13\x11x");
  await pty.shows("got x");
});

ptyTest("what a log leaves on does not spoil the inline screen below it", async (pty) => {
  await pty.run(String.raw`curses.wrapper(() => {
    curses.curs_set(0); curses.addstr("lqk"); curses.refresh();
    console.log("log\x1b[41m\x1b[4h\x1b[?25h\x1b]8;;http://x/\x07\x1b(0");
    curses.mvaddstr(0, 1, "x"); curses.mvaddstr(1, 0, "ready"); curses.getch();
  }, { inline: 2 });`).shows("log\nlxk\nready");
  const { screen } = pty;
  assertEquals([screen.look(1, 0), screen.link(1, 0), screen.modes().cursorHidden], [
    "l fg=-1 bg=-1",
    null,
    true,
  ]);
});

const { step } = fc.letrec((tie) => {
  const body = fc.array(tie("step"), { maxLength: 4 });
  const inline = fc.constantFrom(undefined, 2);
  return {
    step: fc.oneof(
      { maxDepth: 3 },
      fc.tuple(
        fc.constantFrom(..."endwin refresh stale key key loop resize mouse delscreen".split(" ")),
      ),
      fc.tuple(fc.constant("initscr"), inline),
      fc.tuple(fc.constant("wrapper"), inline, fc.boolean(), body),
      fc.tuple(fc.constant("suspend"), fc.boolean(), body),
    ),
  };
});

for (const flags of BOTH_WAYS) {
  testWith(
    ["perl"],
    `random life cycles leave nothing behind, with flags [${flags}]`,
    async () => {
      const programs = fc.array(fc.noBias(step), { minLength: 30, maxLength: 30 });
      for (const steps of await fc.sample(programs, runs(4))) {
        await using pty = new Pty();
        let [typed, cols] = ["", 80];
        // The program asks for each key and resize through a sequence of its own.
        pty.screen.xterm.parser.registerOscHandler(777, (request) => {
          const key = String.fromCodePoint(0x4e00 + typed.length);
          if (request === "key") typed += key;
          queueMicrotask(() =>
            request === "key" ? pty.type(key) : pty.resize(24, cols = 150 - cols)
          );
          return true;
        });
        const file = pathOf("tests/support/life_cycles.ts");
        pty.start([Deno.execPath(), "run", "--no-config", ...flags, file, JSON.stringify(steps)]);
        // It ends by itself, which it would not with a loop or a timer left.
        assertEquals(await pty.ended(), 0, JSON.stringify(steps) + pty.screen.text());
        pty.assertGivenBack();
        assert(typed.length > 0);
        assertEquals(/keys \[(.*)\]/.exec(pty.screen.sent)![1], typed);
      }
    },
  );
}

for (const flags of BOTH_WAYS) {
  ptyTest(
    `with ctrlC, Ctrl-C is a key until the loop ends, and Ctrl-Z acts, with flags [${flags}]`,
    async (pty) => {
      const code = `await curses.wrapper(async () => {
      for await (const { id } of curses.events({ ctrlC: true })) if (id === "q") break; else curses.addstr(id + " ");
      ${READY}
      curses.getch();
    });`;
      pty.shell(`"$@"; echo stopped; read line; fg >/dev/null`, code, flags);
      await pty.until("began", () => pty.state().paste === true);
      pty.type("\x03\x1b[99;5u");
      await pty.shows("ctrl+c ctrl+c");
      pty.type("\x1a");
      await pty.shows("stopped");
      pty.assertGivenBack();
      pty.type("\n");
      await pty.shows("ctrl+c ctrl+c");
      pty.type("\x03");
      await pty.shows("ctrl+c ctrl+c ctrl+c");
      pty.type("q");
      await pty.shows("ready");
      pty.type("\x03");
      await pty.ended();
      pty.assertGivenBack();
    },
  );
}

ptyTest("after an inner wrapper(), the outer one keeps the terminal and draws", async (pty) => {
  await pty.run(`await curses.wrapper(async () => {
    const key = await curses.wrapper(async () => {
      curses.addstr("inner");
      for await (const { id } of curses.events()) return id;
    });
    curses.on_redraw(() => curses.addstr("outer got " + key));
    for await (const _ of curses.events()) break;
  });`).shows("inner");
  pty.type("y");
  await pty.shows("outer got y");
  assertEquals(pty.screen.modes().screen, "alternate");
  pty.type("q");
  assertEquals(await pty.ended(), 0);
  pty.assertGivenBack();
});

ptyTest("a second screen inside suspend() deletes the first", async (pty) => {
  await pty.run(`console.log("status", curses.wrapper(() => curses.suspend(() => {
    const first = curses.initscr({ inline: 1 });
    curses.endwin();
    curses.initscr({ inline: 1 });
    return curses.waddstr(first, "late");
  })));`).shows("status");
  assertEquals(await pty.ended(), 0);
  assertEquals(pty.screen.text().trim(), "status -1");
});
