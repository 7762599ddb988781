// What real terminals answer, and that the questions leave nothing on them.
import { assert, assertEquals } from "@std/assert";
import { type Pty, ptyTest } from "../support/pty.ts";
import { run } from "../support/system.ts";

/** A program that writes what it has learnt to a file, and the way to read that. */
function asking(pty: Pty, after = ""): [string[], () => Record<string, unknown>] {
  const file = pty.file("facts", "");
  const code = `await curses.wrapper(async (stdscr) => {
    const facts = await curses.query_terminal({ timeout: 20000 });
    curses.box(stdscr); curses.mvaddstr(1, 1, "○×a"); curses.refresh(); ${after}
    Deno.writeTextFileSync("${file}", JSON.stringify(facts));
  });`;
  return [pty.command(code, ["-A"]), () => JSON.parse(Deno.readTextFileSync(file))];
}

const env = { LC_ALL: "C.UTF-8", LIBGL_ALWAYS_SOFTWARE: "1" };

for (const ambiguousWidth of [1, 2]) {
  ptyTest(`xterm tells its colours, its name and the width ${ambiguousWidth}`, (pty) => {
    const [command, facts] = asking(pty);
    const flags = [
      "-u8",
      "-bg",
      "#fdf6e3",
      "-fg",
      "#102030",
      ambiguousWidth === 2 ? "-cjk_width" : "+cjk_width",
    ];
    run("timeout", ["60", "xvfb-run", "-a", "xterm", ...flags, "-e", ...command], { env });
    const { name, ...rest } = facts();
    assertEquals([String(name).slice(0, 6), rest], ["XTerm(", {
      background: "#fdf6e3",
      foreground: "#102030",
      theme: "light",
      ambiguousWidth,
    }]);
  }, ["xterm", "xvfb"]);
}

ptyTest("kitty tells its colours and its name", (pty) => {
  const [command, facts] = asking(pty);
  run("timeout", [
    "60",
    "xvfb-run",
    "-a",
    "kitty",
    "--config=NONE",
    "--override=background=#101820",
    ...command,
  ], { env });
  const { name, background, theme, ambiguousWidth } = facts();
  assertEquals([String(name).slice(0, 6), background, theme, ambiguousWidth], [
    "kitty(",
    "#101820",
    "dark",
    1,
  ]);
}, ["kitty", "xvfb", "libgl1-mesa-dri"]);

for (const name of ["tmux", "screen"] as const) {
  ptyTest(`the questions show nothing in ${name}`, async (pty) => {
    const [command, facts] = asking(pty, "curses.getch();");
    const socket = pty.file("socket", "") + ".d";
    const start = name === "tmux"
      ? ["tmux", "-u", "-f/dev/null", `-S${socket}`, "new"]
      : ["screen", "-U", "-c", "/dev/null"];
    // tmux writes to its standard input.
    await pty.start(["sh", "-c", 'exec "$@" <&1', "sh", ...start, ...command], {
      env: { SCREENDIR: socket },
    }).shows("│○×a");
    assert(/^[┌─┐│└┘○×a\s]*$/.test(pty.screen.rows().slice(0, 23).join("")), pty.screen.text());
    pty.type("x");
    await pty.ended();
    assertEquals([facts().ambiguousWidth, String(facts().name).slice(0, 4)], [
      1,
      name === "tmux" ? name : "null",
    ]);
  }, [name]);
}

for (const flags of [["--allow-ffi"], []]) {
  ptyTest(`answers that come after the time reach no shell, with flags [${flags}]`, async (pty) => {
    pty.answerDelay = 300;
    await pty.shell(
      `"$@"; read line; echo "[$line]"`,
      `console.log(await curses.wrapper(async () => [(await curses.query_terminal()).ambiguousWidth, (await curses.query_terminal({ timeout: 9 })).ambiguousWidth].join("/") + "!"));`,
      flags,
    ).shows("1/!");
    pty.type("ls\n");
    await pty.shows("[ls]");
  });
}

ptyTest(
  "the questions work in line mode, and give nulls where there is no terminal",
  async (pty) => {
    await pty.shell(
      `"$@"; "$@" | cat`,
      `curses.initscr({ inline: 1, fallback: "plain" }); curses.nocbreak();
     const { ambiguousWidth } = await curses.query_terminal({ timeout: Infinity });
     curses.addstr("width " + ambiguousWidth); curses.refresh();`,
    ).ended();
    assertEquals(pty.screen.text(), "width 1\nwidth null");
    pty.assertGivenBack();
  },
);

ptyTest("CURSES_AMBIGUOUS_WIDTH counts unless the program has chosen", async (pty) => {
  const code = `for (const ambiguousWidth of [undefined, 1]) {
    console.log(curses.wrapper(() => curses.wcswidth("○"), { inline: 1, ambiguousWidth }) + "!");
  }`;
  await pty.run(code, { env: { CURSES_AMBIGUOUS_WIDTH: "2" } }).ended();
  assertEquals(pty.screen.text(), "2!\n1!");
});

for (const flags of [["--allow-ffi"], []]) {
  for (const ending of ["q", "SIGINT", "SIGTERM"] as const) {
    ptyTest(
      `focus, themes and releases are turned off by ${ending}, with flags [${flags}]`,
      async (pty) => {
        await pty.run(
          `await curses.wrapper(async () => {
          for await (const { type, id } of curses.events({ focus: true, theme: true, releases: true })) {
            if (id === "q") break;
            curses.addstr(type + " ");
          }
        });`,
          { flags },
        ).until("asked", () => pty.screen.sent.includes("?2031h"));
        pty.type("\x1b[?997;2n\x1b[O\x1b[97;1:3u");
        for (const type of ["theme", "focus", "release"]) await pty.shows(type);
        pty.screen.take();
        if (ending === "q") pty.type(ending);
        else pty.kill(ending);
        await pty.ended();
        for (const off of ["?1004l", "?2031l", "<u"]) {
          assert(pty.screen.sent.includes(`\x1b[${off}`), off);
        }
        pty.assertGivenBack();
      },
    );
  }
}

for (const flags of [["--allow-ffi"], []]) {
  ptyTest(`a question beside a loop loses no key, with flags [${flags}]`, async (pty) => {
    pty.answerDelay = 150;
    pty.run(
      `console.log(await curses.wrapper(async () => {
        const seen = [];
        setTimeout(async () => {
          seen.push((await curses.query_terminal({ timeout: 20000 })).ambiguousWidth);
          curses.addstr("known");
          curses.refresh();
        }, 50);
        for await (const { id } of curses.events()) if (seen.push(id) === 4) return seen.join();
      }, { inline: 2, dropFrames: true }));`,
      { flags },
    );
    await pty.until("asked", () => pty.screen.sent.includes("\x1b[c"));
    pty.type("a\x1b[A");
    await pty.shows("known");
    pty.type("b");
    await pty.ended();
    assert(/^known\n(a,up,1|1,a,up),b$/.test(pty.screen.text()), pty.screen.text());
  });

  ptyTest(
    `no answer reaches the shell after Ctrl-C in a question, with flags [${flags}]`,
    async (pty) => {
      pty.answerDelay = 300;
      pty.shell(
        `trap : INT; "$@"; echo over; read line; echo "[$line]"`,
        "await curses.wrapper(() => curses.query_terminal({ timeout: 20000 }));",
        flags,
      );
      await pty.until("asked", () => pty.screen.sent.includes("\x1b[c"));
      pty.type("\x03");
      await pty.shows("over");
      await pty.answered();
      pty.type("ls\n");
      await pty.shows("[ls]");
    },
  );

  ptyTest(`the theme is asked for again after Ctrl-Z, with flags [${flags}]`, async (pty) => {
    let color = "ff/ff/ff";
    pty.screen.xterm.parser.registerOscHandler(11, () => {
      queueMicrotask(() => pty.type(`\x1b]11;rgb:${color}\x07`));
      return true;
    });
    await pty.shell(
      `"$@"; echo stopped; read line; fg`,
      `await curses.wrapper(async () => {
        for await (const event of curses.events({ theme: true })) curses.addstr(event.theme ?? "?");
      });`,
      flags,
    ).shows("light");
    pty.type("\x1a");
    await pty.shows("stopped");
    color = "00/00/00";
    pty.type("\n");
    await pty.shows("lightdark");
  });
}
