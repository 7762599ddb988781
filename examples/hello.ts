import * as curses from "../mod.ts";

curses.wrapper((stdscr) => {
  do {
    curses.erase();
    curses.wborder_set(stdscr, ...curses.BORDER_ROUNDED);
    curses.mvaddstr(1, 2, "Hello, 世界 👋");
    curses.mvaddstr(2, 2, "Press any key.");
  } while (curses.getch() === curses.KEY_RESIZE);
});
