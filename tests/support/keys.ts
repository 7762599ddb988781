// Reading all that a test has typed.
import * as curses from "../../mod.ts";

export function keysRead(): (string | number)[] {
  curses.noecho();
  curses.keypad(curses.stdscr, true);
  const keys = [];
  for (let key; (key = curses.get_wch()) !== curses.ERR;) keys.push(key);
  return keys;
}
