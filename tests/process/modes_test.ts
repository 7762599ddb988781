// The tty's settings and the terminal's modes.
import { assertEquals } from "@std/assert";
import { BOTH_WAYS, delay, ptyTest } from "../support/pty.ts";
import { run } from "../support/system.ts";

ptyTest("saving and resetting modes changes the tty's settings", async (pty) => {
  pty.run(
    `curses.initscr();
    const flags = () => new TextDecoder().decode(new Deno.Command("stty", { args: ["-a"], stdin: "inherit" })
      .outputSync().stdout).match(/-?\\b(isig|icanon|noflsh)\\b/g).join(" ");
    const seen = [
      "raw def_prog_mode cbreak savetty", "reset_prog_mode", "reset_shell_mode", "resetty",
      "noqiflush", "qiflush", "endwin", "reset_prog_mode", "cbreak def_shell_mode raw endwin",
    ].map((calls) => (calls.split(" ").forEach((name) => curses[name]()), flags()));
    console.log(seen.join("\\n"));`,
    { flags: ["-A"] },
  );
  assertEquals(await pty.ended(), 0);
  const [cbreak, raw, shell] = [
    "isig -icanon -noflsh",
    "-isig -icanon -noflsh",
    "isig icanon -noflsh",
  ];
  assertEquals(pty.screen.text().split("\n"), [
    cbreak,
    raw,
    shell,
    cbreak,
    "isig -icanon noflsh",
    cbreak,
    shell,
    raw,
    cbreak,
  ]);
});

ptyTest(
  "erasechar(), killchar() and baudrate() read the tty, and getstr() obeys them",
  async (pty) => {
    run("stty", ["-F", pty.path, "erase", "#", "kill", "@", "115200"]);
    await pty.run(`console.log(...curses.wrapper(() => {
    curses.addstr("ready");
    return [curses.erasewchar(), curses.killwchar(), curses.baudrate() + curses.getstr()];
  }));`).shows("ready");
    pty.type("no@yex#s\r");
    await pty.shows("# @ 115200yes");
  },
);

for (
  const [call, size] of [["", "30x100"], ["curses.use_env(true)", "10x100"], [
    "curses.use_env(false)",
    "24x80",
  ], ["curses.use_env(true); curses.use_tioctl(true)", "30x100"]]
) {
  ptyTest(`the size is ${size} after \`${call}\``, async (pty) => {
    pty.resize(30, 100);
    const code = `${call}; console.log(curses.wrapper(() => curses.LINES + "x" + curses.COLS));`;
    await pty.run(code, { env: { LINES: "10" } }).shows(size);
  });
}

ptyTest("notimeout() has an Esc wait for the rest of its sequence", async (pty) => {
  await pty.run(`console.log(curses.wrapper((win) => {
    curses.notimeout(win, curses.TRUE); curses.addstr("ready"); return curses.keyname(curses.getch());
  }));`).shows("ready");
  pty.type("\x1b");
  await pty.idle();
  // The pause is four times ESCDELAY.
  await delay(200);
  pty.type("[A");
  await pty.shows("KEY_UP");
});

for (const flags of BOTH_WAYS) {
  for (const key of ["x", "\x03"]) {
    ptyTest(
      `the title and the cursor's shape go back after ${
        JSON.stringify(key)
      }, with flags [${flags}]`,
      async (pty) => {
        let title = "";
        pty.screen.xterm.options.windowOptions = { pushTitle: true, popTitle: true };
        pty.screen.xterm.onTitleChange((text) => title = text);
        const state = () => [title, pty.screen.core.coreService.decPrivateModes.cursorStyle];
        await pty.shell(
          String.raw`printf '\033]2;shell\007'; exec "$@"`,
          `curses.wrapper(() => {
        curses.set_title("first"); curses.refresh(); curses.set_title("second"); curses.curs_shape("bar");
        curses.addstr("ready"); curses.getch();
      });`,
          flags,
        ).shows("ready");
        assertEquals(state(), ["second", "bar"]);
        pty.type(key);
        await pty.ended();
        assertEquals(state(), ["shell", undefined]);
      },
    );
  }
}

ptyTest("setupterm() describes the user's terminal, and putp() needs no screen", async (pty) => {
  pty.resize(30, 100);
  const code = `curses.setupterm();
    curses.putp(curses.tparm(curses.tigetstr("cup"), 1, 2) + ["cols", "colors"].map(curses.tigetnum));`;
  await pty.run(code, { env: { TERM: "linux" }, flags: ["--allow-env"] }).ended();
  assertEquals(pty.screen.text(), "\n  100,8");
});
