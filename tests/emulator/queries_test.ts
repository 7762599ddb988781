// What a program can ask about its terminal and its windows.
import { assert, assertEquals } from "@std/assert";
import * as curses from "../../mod.ts";
import { openTerminal } from "../support/emulator.ts";
import { read } from "../support/sources.ts";

const { ERR } = curses;

Deno.test("the questions about the terminal follow its name", () => {
  const answers = (type: string) => {
    using _ = openTerminal(1, 1, { type });
    const extras = curses.termattrs() & (curses.A_ITALIC | curses.A_COLOR);
    return [
      curses.termname(),
      curses.longname(),
      extras !== 0,
      curses.has_ic(),
      curses.has_il(),
      curses.has_mouse(),
    ];
  };
  assertEquals(answers("xterm"), ["xterm", "xterm with 8 colours", true, true, true, true]);
  assertEquals(answers("vt100"), ["vt100", "vt100 with no colours", false, false, true, false]);
  assertEquals([curses.erasechar(), curses.killchar(), curses.baudrate()], [0x7f, 0x15, ERR]);
  assertEquals(curses.curses_version(), `@x/curses ${JSON.parse(read("deno.json")).version}`);
});

Deno.test("the questions about a window follow its options", () => {
  using _ = openTerminal(5, 5);
  const win = curses.derwin(curses.stdscr, 4, 4, 0, 0);
  for (
    const name of "idcok idlok keypad leaveok nodelay notimeout scrollok syncok clearok immedok"
      .split(" ")
  ) {
    for (const on of [true, false]) {
      curses[name](win, on);
      assertEquals(curses[name === "clearok" ? "is_cleared" : `is_${name}`](win), on, name);
    }
  }
  curses.wsetscrreg(win, 1, 2);
  curses.wtimeout(win, 30);
  curses.wattr_set(win, curses.A_BOLD, 3);
  assertEquals(
    [
      curses.wgetscrreg(win),
      curses.wgetdelay(win),
      curses.getattrs(win),
      curses.is_subwin(curses.stdscr),
    ],
    [[1, 2], 30, curses.A_BOLD | curses.COLOR_PAIR(3), false],
  );
  assert(curses.wgetparent(win) === curses.stdscr);
  curses.set_tabsize(4);
  curses.set_escdelay(25);
  assertEquals([curses.TABSIZE, curses.ESCDELAY, curses.get_escdelay()], [4, 25, 25]);
  curses.set_escdelay(50);
});
