// What a screen has started ends with it.
import { assert, assertEquals, assertThrows } from "@std/assert";
import { Buffer } from "@std/io";
import * as curses from "../../mod.ts";
import { Emulator, openTerminal } from "../support/emulator.ts";
import { nextTurn } from "../support/until.ts";

/** A screen whose input never ends. */
function openLive() {
  const terminal = new Emulator(4, 12);
  const keys: number[] = [];
  const readSync = (bytes: Uint8Array) => keys.length > 0 ? (bytes[0] = keys.shift()!, 1) : 0;
  const screen = curses.newterm(null, terminal, { readSync }, { lines: 4, cols: 12 });
  const type = (text: string) => keys.push(...new TextEncoder().encode(text));
  return { terminal, screen, type };
}

const failure = async (promise: Promise<unknown>) =>
  (await promise.catch((error) => error)).message;

for (const when of ["waits", "is busy", "begins"]) {
  Deno.test(`a loop that ${when} after its wrapper() has failed takes nothing`, async () => {
    const { terminal, screen, type } = openLive();
    let loop;
    const mayFail = Promise.withResolvers<void>();
    const hasFailed = Promise.withResolvers<void>();
    const keyLoop = async () => {
      if (when === "begins") {
        mayFail.resolve();
        await hasFailed.promise;
      }
      for await (const _ of curses.events()) {
        mayFail.resolve();
        if (when === "is busy") await hasFailed.promise;
        curses.refresh();
      }
    };
    const work = () =>
      mayFail.promise.then(nextTurn).then(() => Promise.reject(new Error("broke")));
    type("a");
    const main = () => Promise.all([loop = keyLoop(), work()]);
    assertEquals(await failure(curses.wrapper(main, { screen })), "broke");
    type("b");
    hasFailed.resolve();
    await loop;
    assertEquals([terminal.modes().screen, terminal.modes().paste], ["normal", false]);
    assertEquals(
      curses.wrapper(() => curses.getstr(), { screen: (type("\r"), screen) }).at(-1),
      "b",
    );
  });
}

Deno.test("delscreen() ends a loop, also from its own body", async () => {
  const { terminal, screen, type } = openLive();
  const waiting = Array.fromAsync(curses.events());
  await nextTurn();
  const own = curses.events();
  type("ab");
  let count = 0;
  for await (const _ of own) count += Number(curses.delscreen(screen) === curses.OK);
  assertEquals([count, await waiting, terminal.modes().screen], [1, [], "normal"]);
});

Deno.test("timers get their turn while input is queued", async () => {
  using _ = openTerminal(1, 1, { typed: "x".repeat(20) });
  let [count, firedAt] = [0, 0];
  setTimeout(() => firedAt = count, 1);
  for await (const _ of curses.events()) count += 1 + curses.napms(15);
  assertEquals([count, firedAt], [20, 1]);
});

Deno.test("a read shows a changed stdscr under the panels", async () => {
  using terminal = openTerminal(1, 6, { typed: "ab" });
  const win = curses.newwin(1, 2, 0, 2);
  curses.noecho();
  curses.waddstr(win, "PP");
  curses.new_panel(win);
  curses.update_panels();
  curses.mvaddstr(0, 0, "12345");
  curses.getch();
  assertEquals([terminal.rows(), terminal.cursor()], [["12PP5 "], [0, 5]]);
  curses.mvaddstr(0, 0, "abcde");
  await Array.fromAsync(curses.events());
  assertEquals([terminal.rows(), terminal.cursor()], [["abPPe "], [0, 3]]);
});

Deno.test("a writer that throws hides no error of main, and keeps no screen alive", async () => {
  let isBroken = false;
  const writeSync = (bytes: Uint8Array) => {
    if (isBroken) throw new RangeError("closed");
    return bytes.length;
  };
  const screen = curses.newterm(null, { writeSync }, null);
  const draw = () => (isBroken = false, curses.refresh(), isBroken = true);
  const main = () => {
    draw();
    throw new TypeError("main");
  };
  assertThrows(() => curses.wrapper(main, { screen }), TypeError, "main");
  assertEquals(await failure(curses.wrapper(() => nextTurn().then(main), { screen })), "main");
  assertThrows(() => curses.wrapper(draw, { screen }), RangeError, "closed");
  draw();
  assertEquals([curses.delscreen(screen), curses.set_term(screen)], [curses.OK, null]);
});

Deno.test("a wrapper() inside suspend() has a screen of its own", () => {
  const { terminal, screen, type } = openLive();
  curses.wrapper((stdscr) => {
    curses.addstr("outer");
    curses.refresh();
    type("y");
    const ask = () => (curses.addstr("sure?"), [curses.get_wch(), terminal.text()]);
    assertEquals(curses.suspend(() => curses.wrapper(ask, { screen })), ["y", "sure?"]);
    assert(curses.stdscr === stdscr);
    assertEquals(terminal.text(), "outer");
  }, { screen });
});

Deno.test("overlapping suspend() calls take the terminal back when the last ends", async () => {
  const { terminal } = openLive();
  curses.refresh();
  const tasks = [0, 1].map(() => Promise.withResolvers<void>());
  const ends = tasks.map(({ promise }) => curses.suspend(() => promise));
  const seen = [];
  for (const i of [0, 1]) {
    tasks[i].resolve();
    await ends[i];
    curses.refresh();
    seen.push(terminal.modes().screen);
  }
  assertEquals(seen, ["normal", "alternate"]);
});

Deno.test("endwin() inside suspend() leaves the terminal given back", () => {
  const { terminal } = openLive();
  curses.refresh();
  curses.suspend(() => curses.endwin());
  assertEquals([terminal.modes().screen, curses.isendwin()], ["normal", true]);
});

Deno.test("a nested screen ends with its wrapper(), and its unread keys go to its parent", () => {
  const typed = new Buffer(new TextEncoder().encode("ab"));
  const screen = curses.newterm(null, new Buffer(), typed);
  const parent = curses.stdscr;
  const seen = curses.suspend(() => [
    curses.wrapper(() => curses.get_wch(), { screen }),
    curses.stdscr === parent,
  ]);
  assertEquals([...seen, curses.get_wch()], ["a", true, "b"]);
});

Deno.test("wrapper() and suspend() wait for a thenable that is no Promise", async () => {
  const { terminal, screen } = openLive();
  const later = () => ({
    then: (resolve) => void setTimeout(() => resolve(terminal.modes().screen), 1),
  });
  assertEquals(await curses.wrapper(() => (curses.refresh(), later()), { screen }), "alternate");
  curses.refresh();
  assertEquals(await curses.suspend(later), "normal");
  assertEquals(terminal.modes().screen, "alternate");
});
