// The mouse.
import { assertEquals } from "@std/assert";
import * as curses from "../../mod.ts";
import { openTerminal } from "../support/emulator.ts";

Deno.test("ungetmouse(), mouseinterval() and wmouse_trafo() do as their pages say", () => {
  using _ = openTerminal(9, 9, { typed: "\x1b[<0;1;1M\x1b[<0;1;1m" });
  curses.keypad(curses.stdscr, true);
  curses.mousemask(curses.ALL_MOUSE_EVENTS);
  assertEquals([curses.mouseinterval(0), curses.mouseinterval(-1)], [400, 0]);
  for (const bstate of [64, 128]) curses.ungetmouse({ id: 0, y: 1, x: 2, z: 0, bstate });
  const states = [];
  while (curses.getch() === curses.KEY_MOUSE) states.push(curses.getmouse()!.bstate);
  assertEquals(states, [128, 64, curses.BUTTON1_PRESSED, curses.BUTTON1_RELEASED]);
  const win = curses.newwin(2, 2, 3, 4);
  assertEquals(
    [
      curses.wmouse_trafo(win, 4, 4, false),
      curses.wmouse_trafo(win, 1, 1, true),
      curses.wmouse_trafo(win, 2, 0, true),
      curses.mouse_trafo(9, 0, false),
    ],
    [[1, 0], [4, 5], null, null],
  );
});

Deno.test("a drag that leaves the screen goes on and ends at its edge", async () => {
  const typed = "0;3;3M 32;-4;2M 0;-4;0m 0;2;0M 0;2;0m".replace(
    /\S+ ?/g,
    (one) => `\x1b[<${one.trim()}`,
  );
  using _ = openTerminal(9, 9, { typed });
  const events = await Array.fromAsync(curses.events());
  assertEquals(events.map(({ action, y, x }) => `${action} ${y},${x}`), [
    "press 2,2",
    "drag 1,0",
    "release 0,0",
  ]);
});
