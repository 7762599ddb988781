/**
 * Curses for Deno: windows, borders, wide characters and pads, under the names that they have in
 * C. It never loads ncurses.
 *
 * Of the hundreds of names, most programs need only these:
 *
 * - **Start and end:** {@linkcode wrapper}, {@linkcode suspend}, {@linkcode curs_set},
 *   {@linkcode query_terminal}; {@linkcode stdscr}, {@linkcode LINES} and {@linkcode COLS}.
 * - **Draw:** {@linkcode mvwaddstr}, {@linkcode wprintw}, {@linkcode waddansi}, {@linkcode wmove},
 *   {@linkcode label}, {@linkcode werase}, {@linkcode box}, {@linkcode whline}.
 * - **Lay out:** {@linkcode pane}, {@linkcode split_lines}, {@linkcode split_cols}.
 * - **Show:** {@linkcode on_redraw}, or {@linkcode wrefresh}; for several windows
 *   {@linkcode wnoutrefresh} and {@linkcode doupdate}.
 * - **Colour:** {@linkcode alloc_pair}, {@linkcode wattr_set}, {@linkcode wattron},
 *   {@linkcode wattroff}.
 * - **Windows:** {@linkcode newwin}, {@linkcode derwin}, {@linkcode delwin}; {@linkcode newpad} and
 *   {@linkcode prefresh}; {@linkcode new_panel} and {@linkcode update_panels}.
 * - **Read:** {@linkcode events}, {@linkcode modal}, {@linkcode get_wch}, {@linkcode mousemask}.
 * - **Scroll and edit:** {@linkcode Textview}, {@linkcode Textbox}.
 * - **Tables, forms, focus and dialogs** are in `@x/curses/widgets`.
 * - **Show a picture or a plot:** {@linkcode Picture}.
 * - **Measure:** {@linkcode wcswidth}, {@linkcode wcstruncate}, {@linkcode wcswrap}.
 * - **Serve and test:** {@linkcode newterm}, {@linkcode end_screen}, and `test_screen` in `@x/curses/testing`.
 *
 * A call such as `waddstr` takes a window. The form without `w` uses `stdscr`, and the forms with `mv`
 * move the cursor first.
 *
 * ```ts ignore
 * import * as curses from "@x/curses";
 *
 * curses.wrapper((stdscr) => {
 *   curses.wborder_set(stdscr, ...curses.BORDER_ROUNDED);
 *   curses.mvaddstr(1, 2, "Hello, 世界. Press a key.");
 *   curses.getch();
 * });
 * ```
 *
 * Run it with `--allow-ffi --allow-env`.
 *
 * A function that takes a window gives `ERR` or null when the window is null or was deleted.
 * Coordinates are row first, count from 0, and are truncated; `NaN` and the infinities give `ERR`
 * or null. A value of the wrong type throws a `TypeError`.
 *
 * @module
 */
import "./internal/preload.ts";
import "./tty/preload.ts";

export * from "./attributes.ts";
export {
  COLOR_PAIRS,
  COLORS,
  COLS,
  curscr,
  LINES,
  stdscr,
  TABSIZE,
} from "./internal/session/current.ts";
export type { MEvent } from "./internal/input/mouse.ts";
export * from "./types.ts";
export * from "./accessible.ts";
export * from "./acs.ts";
export * from "./addansi.ts";
export * from "./addch.ts";
export * from "./addstr.ts";
export * from "./attr.ts";
export * from "./background.ts";
export * from "./border.ts";
export * from "./buttons.ts";
export * from "./clear.ts";
export * from "./color.ts";
export * from "./define_key.ts";
export * from "./events.ts";
export * from "./getstr.ts";
export * from "./inch.ts";
export * from "./input.ts";
export * from "./input_options.ts";
export * from "./insert.ts";
export * from "./keys.ts";
export * from "./label.ts";
export * from "./modes.ts";
export * from "./mouse.ts";
export * from "./mouse_area.ts";
export * from "./move.ts";
export * from "./newterm.ts";
export * from "./overlay.ts";
export * from "./pad.ts";
export * from "./pane.ts";
export * from "./panel.ts";
export * from "./picture.ts";
export * from "./printw.ts";
export * from "./queries.ts";
export * from "./query.ts";
export * from "./redraw.ts";
export * from "./refresh.ts";
export * from "./screen.ts";
export * from "./scroll.ts";
export * from "./terminfo.ts";
export * from "./text.ts";
export * from "./textbox.ts";
export * from "./textview.ts";
export * from "./touch.ts";
export * from "./window.ts";
