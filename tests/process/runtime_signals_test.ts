// Programs end and stop alike on Node, Bun and Deno, also while they block the event loop.
import { assertEquals, assertStringIncludes } from "@std/assert";
import type { Pty } from "../support/pty.ts";
import { NODE_AND_BUN, NODES, READY, testOnEach } from "../support/runtimes.ts";

const TURN = "await new Promise((resolve) => setTimeout(resolve, 30));";
const IDLE =
  `await curses.wrapper(async () => { ${READY} for await (const _ of curses.events()); });`;
const inShell = (script: string, command: string[]) => ["bash", "-mc", script, "sh", ...command];

testOnEach("Ctrl-C stops synchronous work after wrapper()", async (pty, command) => {
  const code =
    `await curses.wrapper(async () => { ${READY} ${TURN} }); console.log("busy"); for (;;);`;
  await pty.start(command(code)).shows("busy");
  pty.type("\x03");
  assertEquals(await pty.ended(), "SIGINT");
});

const EDIT = `spawnSync("sh", ["-c", "echo editing; read a"], { stdio: "inherit" })`;
for (
  const [when, code] of [
    [
      "inside suspend()",
      `await curses.wrapper(async () => { ${READY} ${TURN} curses.suspend(() => ${EDIT}); });`,
    ],
    ["after wrapper()", `await curses.wrapper(async () => { ${READY} ${TURN} }); ${EDIT};`],
  ]
) {
  testOnEach(`Ctrl-Z stops an editor of spawnSync() ${when}`, async (pty, command) => {
    const whole = `import { spawnSync } from "node:child_process"; ${code}`;
    await pty.start(inShell(`"$@"; echo paused; fg; echo status $?`, command(whole))).shows(
      "editing",
    );
    pty.type("\x1a");
    await pty.shows("paused");
    pty.type("\n");
    await pty.shows("status 0");
    pty.assertGivenBack();
  });
}

const LOOPS = {
  "napms()": "curses.refresh(), curses.napms(50)",
  "getch()": "curses.getch()",
  "a timed getch()": "curses.timeout(50), curses.getch()",
  "refresh() alone": "curses.refresh()",
};
for (const [name, body] of Object.entries(LOOPS)) {
  for (const before of name === "refresh() alone" ? [""] : ["", TURN]) {
    const code = `await curses.wrapper(async () => { ${before} ${READY} for (;;) ${body}; });`;
    const loop = `a loop of ${name}${before && " after an await"}`;

    testOnEach(`Ctrl-Z, fg and Ctrl-C act and restore in ${loop}`, async (pty, command) => {
      const script = `"$@"; echo paused; read line; fg >/dev/null`;
      await pty.start(["sh", "-mc", script, "sh", ...command(code)]).shows("ready");
      pty.type("\x1a");
      await pty.shows("paused");
      pty.assertGivenBack();
      pty.type("\n");
      await pty.shows("ready");
      pty.type("\x03");
      await pty.ended();
      pty.assertGivenBack();
    });

    const endings = {
      SIGTERM: (pty: Pty) => pty.kill("SIGTERM"),
      SIGHUP: (pty: Pty) => pty.hangUp(),
    };
    for (const [signal, end] of Object.entries(endings)) {
      testOnEach(`${signal} ends ${loop}`, async (pty, command) => {
        await pty.start(command(code)).shows("ready");
        if (before) await pty.idle();
        end(pty);
        assertEquals(await pty.ended(), signal);
      });
    }
  }
}

testOnEach(
  "SIGTERM ends a loop of refresh() that has blocked for a second",
  async (pty, command) => {
    const code = `await curses.wrapper(async () => {
    ${READY} ${TURN}
    for (const start = Date.now();; curses.refresh()) if (Date.now() > start + 1500) curses.mvaddstr(0, 0, "stuck");
  });`;
    await pty.start(command(code)).shows("stuck");
    pty.kill("SIGTERM");
    assertEquals(await pty.ended(), "SIGTERM");
  },
);

testOnEach("SIGTERM restores again once a blocking call is over", async (pty, command) => {
  await pty.start(command(IDLE.replace(READY, `${TURN} curses.napms(20); ${READY}`))).shows(
    "ready",
  );
  await pty.idle();
  pty.kill("SIGTERM");
  assertEquals(await pty.ended(), "SIGTERM");
  pty.assertGivenBack();
});

testOnEach("kill %1 ends a program that Ctrl-Z has stopped", async (pty, command) => {
  const script =
    `"$@"; p=$(jobs -p); kill %1; while kill -0 $p 2>/dev/null; do sleep 0.05; done; echo gone`;
  await pty.start(inShell(script, command(IDLE))).shows("ready");
  pty.type("\x1a");
  await pty.shows("gone");
  pty.assertGivenBack();
});

for (
  const [reader, runtimes] of [
    ["for await (const _ of curses.events());", NODE_AND_BUN],
    ["for (curses.timeout(50);;) curses.getch();", NODES],
  ]
) {
  testOnEach(`--watch restarts a program in \`${reader}\``, async (pty, command) => {
    const code = (text: string) =>
      `await curses.wrapper(async () => { curses.addstr("${text}"); ${reader} });`;
    const watching = command(code("first"), "--watch");
    await pty.start(watching).shows("first");
    await pty.watches(watching.at(-1)!);
    await pty.idle();
    command(code("second"));
    await pty.shows("second");
    pty.type("\x03");
    await pty.until("restored", () => pty.screen.modes().screen === "normal");
  }, runtimes);
}

for (const failure of ["throw new Error('late')", "Promise.reject(new Error('late'))"]) {
  testOnEach(
    `\`${failure}\` under await wrapper() is printed, and ends the program`,
    async (pty, command) => {
      pty.start(command(`setTimeout(() => { ${failure}; }, 200); ${IDLE}`));
      assertEquals(await pty.ended(), 1);
      pty.assertGivenBack();
      assertStringIncludes(pty.screen.text(), "late");
    },
  );

  testOnEach(
    `the program's own handler keeps \`${failure}\` from ending it`,
    async (pty, command) => {
      const handler =
        `process.on("uncaughtException", () => curses.addstr(" caught") + curses.refresh());`;
      await pty.start(command(`${handler} setTimeout(() => { ${failure}; }, 200); ${IDLE}`))
        .shows("ready caught");
    },
    NODE_AND_BUN,
  );
}

/** Makes Node pass for its Windows build, and fails the calls that go wrong there. */
const AS_ON_WINDOWS = `import fs from "node:fs";
  Object.defineProperty(process, "platform", { value: "win32" });
  const [{ writeSync }, { kill }] = [fs, process];
  fs.writeSync = (fd, ...rest) => fd > 2 ? writeSync(fd, ...rest) : process.exit(70);
  fs.readSync = () => process.exit(71);
  process.kill = (pid, signal) => pid && /INT|TERM/.test(signal) ? kill(pid, signal) : process.exit(72);`;

for (const [signal, status] of [["SIGHUP", 129], ["SIGBREAK", 149], ["SIGINT", "SIGINT"]]) {
  testOnEach(
    `as on Windows, text goes through the streams, and ${signal} ends it`,
    async (pty, command) => {
      await pty.start(command(`${AS_ON_WINDOWS} await curses.wrapper(async () => {
      ${READY}
      for await (const { id } of curses.events()) id === "q" ? process.emit("${signal}") : curses.addstr(id);
    });`)).shows("ready");
      pty.type("日");
      await pty.shows("ready日");
      pty.type(signal === "SIGINT" ? "\x03" : "q");
      assertEquals(await pty.ended(), status);
      pty.assertGivenBack();
    },
    NODES,
  );
}

testOnEach("as on Windows, Ctrl-C reaches the program's own listener", async (pty, command) => {
  await pty.start(command(`${AS_ON_WINDOWS} const stop = new AbortController();
    process.on("SIGINT", () => stop.abort());
    await curses.wrapper(async () => { ${READY} for await (const _ of curses.events(stop)); }, { handleSignals: false });`))
    .shows("ready");
  pty.type("\x03");
  assertEquals(await pty.ended(), 0);
}, NODES);
