// Which screen `initscr` gives: the one that it gave before, a new one, or a guest of a lent one.
import type { TtyOptions } from "../io/device.ts";
import type { ViewportKind } from "../terminal/viewport.ts";
import type { TerminalSetup } from "../terminal/terminal.ts";
import { openScreen } from "./current.ts";
import { type ScreenState, screenStateOf } from "./screen_state.ts";
import { innermost, receive } from "./visit.ts";
import { variable } from "../../tty/environment.ts";
import { setupOfUsersTerminal, usersPort } from "../../tty/open.ts";
import { plainSetup } from "../../tty/plain.ts";

export interface OpenOptions {
  viewportKind: ViewportKind;
  /** Null where the program has not said. */
  handlesSignals: boolean | null;
  holdsConsole: boolean;
  dropsFrames: boolean;
  ambiguousWidth: 1 | 2 | undefined;
  /** Whether to run with no terminal if there is none. */
  fallsBack: boolean;
  /** Whether standard output need not be the terminal. */
  mayBeRedirected: boolean;
}

export interface Opened {
  screen: ScreenState;
  isNew: boolean;
}

let latest: ScreenState | null = null;
/** What was last said about signals. */
let handlesSignals = true;

function ttyOptionsOf(openOptions: OpenOptions): TtyOptions {
  handlesSignals = openOptions.handlesSignals ?? handlesSignals;
  const { holdsConsole, dropsFrames } = openOptions;
  // A program that once took the signals itself may count on that still, or on the default.
  const own = openOptions.handlesSignals === null ? "pass on" : "leave";
  return { signals: handlesSignals ? "end" : own, holdsConsole, dropsFrames };
}

function setupFor({ viewportKind, mayBeRedirected, fallsBack }: OpenOptions): TerminalSetup {
  try {
    return setupOfUsersTerminal(usersPort(mayBeRedirected), viewportKind);
  } catch (error) {
    if (fallsBack) return plainSetup(viewportKind, mayBeRedirected);
    throw error;
  }
}

export function usersScreen(openOptions: OpenOptions): Opened {
  // A guest outlives a host that has ended meanwhile.
  while (latest?.guest && latest.terminal.life.state !== "lent") latest = latest.guest;
  const { host, screen: found } = innermost(screenStateOf(latest));
  if (found?.terminal.life.hasDevice) return { screen: found, isNew: false };
  const setup = setupFor(openOptions);
  const isReused = found !== null && setup.viewportKind.isReused &&
    found.terminal.setup.viewportKind === setup.viewportKind;
  const screen = isReused ? found : openScreen(setup);
  screen.terminal.ttyOptions = ttyOptionsOf(openOptions);
  const given = variable("CURSES_AMBIGUOUS_WIDTH");
  const users = given === "1" ? 1 : given === "2" ? 2 : undefined;
  screen.terminal.chooseAmbiguousWidth(openOptions.ambiguousWidth ?? users);
  if (!host) latest = screen;
  else if (!isReused) receive(host, screen);
  return { screen, isNew: !isReused };
}
