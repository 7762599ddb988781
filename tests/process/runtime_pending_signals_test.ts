// A signal that comes while synchronous code runs is not lost, if the event loop runs afterwards.
import { assertEquals } from "@std/assert";
import { READY, testOnEach } from "../support/runtimes.ts";

/** The programs signal themselves, so that the signal comes at a known point of their work. */
const PRELUDE = `import process from "node:process";
  const turn = () => new Promise((resolve) => setTimeout(resolve));
  const work = (time) => { for (const end = Date.now() + time; Date.now() < end;); };
  const terminate = () => process.kill(process.pid, "SIGTERM");`;

const FRAMES = {
  "a short timed read": "curses.timeout(1); work(30); curses.refresh(); curses.getch();",
  "a longer timed read": "curses.timeout(100); curses.refresh(); curses.getch();",
  "halfdelay()": "curses.halfdelay(1); curses.getch();",
  "napms()": "work(30); curses.refresh(); curses.napms(10);",
  "several waits": "curses.timeout(5); curses.getch(); curses.napms(5); curses.flash();",
  "a read of over a second": "curses.timeout(1200); curses.getch(); curses.refresh();",
  "over a second of short waits": "for (let i = 0; i < 12; i++) curses.napms(100);",
};
for (const [name, frame] of Object.entries(FRAMES)) {
  testOnEach(`SIGTERM restores and ends a loop that awaits after ${name}`, async (pty, command) => {
    pty.start(command(`${PRELUDE} await curses.wrapper(async () => {
      ${READY}
      for (let count = 0; count < 3; count++) {
        if (count === 1) terminate();
        ${frame}
        await turn();
      }
    });`));
    assertEquals(await pty.ended(), "SIGTERM");
    pty.assertGivenBack();
  });
}

testOnEach("SIGTERM still restores after seconds of frames that await", async (pty, command) => {
  pty.start(command(`${PRELUDE} await curses.wrapper(async () => {
    ${READY}
    for (let count = 0; count < 100; count++) { curses.napms(20); await turn(); }
    terminate();
  });`));
  assertEquals(await pty.ended(), "SIGTERM");
  pty.assertGivenBack();
});

for (const wait of ["curses.getch()", "curses.napms(100)"]) {
  testOnEach(`SIGTERM during ${wait} in a loop that awaits restores`, async (pty, command) => {
    await pty.start(command(`${PRELUDE} await curses.wrapper(async () => {
      curses.timeout(100);
      for (;;) { ${wait}; await turn(); ${READY} }
    });`)).shows("ready");
    pty.kill("SIGTERM");
    assertEquals(await pty.ended(), "SIGTERM");
    pty.assertGivenBack();
  });
}

testOnEach("SIGTERM during napms() in the body of events() restores", async (pty, command) => {
  await pty.start(command(`${PRELUDE} await curses.wrapper(async () => {
    ${READY}
    for await (const _ of curses.events()) { terminate(); curses.napms(20); }
  });`)).shows("ready");
  await pty.idle();
  pty.type("a");
  assertEquals(await pty.ended(), "SIGTERM");
  pty.assertGivenBack();
});

const BLOCKERS = {
  "a read with no limit": "terminateSoon(); curses.timeout(-1); curses.getch();",
  "a read of an hour": "terminateSoon(); curses.timeout(3_600_000); curses.getch();",
  "an hour of napms()": "terminateSoon(); curses.napms(3_600_000);",
  "a loop of timed reads": "for (let i = 0;; i++) { curses.getch(); if (i === 75) terminate(); }",
  "a loop of napms()": "for (let i = 0;; i++) { curses.napms(20); if (i === 75) terminate(); }",
};
for (const [name, blocker] of Object.entries(BLOCKERS)) {
  testOnEach(`SIGTERM ends ${name}, after frames that have awaited`, async (pty, command) => {
    await pty.start(command(`${PRELUDE} await curses.wrapper(async () => {
      const terminateSoon = () => { ${READY} };
      curses.timeout(20);
      for (let count = 0; count < 2; count++) { curses.getch(); await turn(); }
      ${blocker}
    });`));
    if (blocker.includes("terminateSoon")) {
      await pty.shows("ready");
      await pty.idle();
      pty.kill("SIGTERM");
    }
    assertEquals(await pty.ended(), "SIGTERM");
  });
}

const LAST_WORK = {
  "work": "terminate(); work(30);",
  "work that throws": `terminate(); throw new Error("late");`,
  "long work between two frames": "curses.refresh(); terminate(); work(1200); curses.refresh();",
  "work after a file was read":
    `await (await import("node:fs/promises")).readFile("deno.json"); terminate();`,
};
for (const [name, last] of Object.entries(LAST_WORK)) {
  testOnEach(`SIGTERM during ${name} at the end of wrapper() ends it`, async (pty, command) => {
    pty.start(command(`${PRELUDE}
      await curses.wrapper(async () => { ${READY} await turn(); await turn(); ${last} });
      console.log("went on");`));
    assertEquals([await pty.ended(), pty.screen.text()], ["SIGTERM", ""]);
    pty.assertGivenBack();
  });
}
