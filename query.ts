// `query_terminal`, which sends questions to the terminal. queries.ts has what needs no asking.
import { toIntOrInfinity, wrongType } from "./internal/args.ts";
import { inquire } from "./internal/terminal/inquiry.ts";
import { currentTerminal } from "./internal/session/current.ts";

/**
 * What a terminal says about itself. Each is null if it is not known.
 *
 * @category The terminal
 */
export interface TerminalInfo {
  /** Its own background, as `#rrggbb`. */
  readonly background: string | null;
  /** Its own colour for text, as `#rrggbb`. */
  readonly foreground: string | null;
  /** What that background is. */
  readonly theme: "light" | "dark" | null;
  /** What it calls itself, such as `XTerm(379)` or `tmux 3.3a`. */
  readonly name: string | null;
  /** How many columns it gives a character of ambiguous width. */
  readonly ambiguousWidth: 1 | 2 | null;
}

/**
 * Options for {@linkcode query_terminal}.
 *
 * @category The terminal
 */
export interface QueryOptions {
  /**
   * How many milliseconds to wait for a terminal that answers nothing.
   *
   * @default {1000}
   */
  timeout?: number;
}

/**
 * Asks the current screen's terminal about itself, in one round trip. It shows the screen, and
 * leaves no mark on it. Keys that are typed meanwhile arrive afterwards. While the terminal is given
 * back, it asks nothing.
 *
 * The screen uses what it learns: 24-bit colour, links and underline styles by the name, and the
 * ambiguous width unless that was chosen. So call it before drawing.
 *
 * @example Pick a colour that can be read
 * ```ts ignore
 * import * as curses from "@x/curses";
 *
 * await curses.wrapper(async () => {
 *   const { theme } = await curses.query_terminal();
 *   curses.color_set(curses.alloc_pair(theme === "light" ? "#850" : "#fc6", -1));
 *   curses.addstr(`The theme is ${theme}.`);
 *   curses.getch();
 * });
 * ```
 *
 * @category The terminal
 */
export function query_terminal(options: QueryOptions = {}): Promise<TerminalInfo> {
  if (typeof options !== "object" || options === null) throw wrongType("options", options);
  const { timeout: given = 1000 } = options;
  const timeout = toIntOrInfinity(given);
  if (timeout >= 0) return inquire(currentTerminal(), timeout);
  throw new RangeError(`Cannot ask the terminal: the timeout is ${given}`);
}
