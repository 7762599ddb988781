// Opens screens, and chooses the one that `initscr` and `wrapper` run on.
import { capabilitiesOf, DEFAULT_TERMINAL } from "../render/capabilities.ts";
import type { TerminalSetup } from "../terminal/terminal.ts";
import { FULL_SCREEN } from "../terminal/viewport.ts";
import { ScreenState, screenStateOf } from "./screen_state.ts";

/** What is left out is that of a full screen on `xterm-256color` in UTF-8. */
export type ScreenSetup = Pick<TerminalSetup, "device" | "lines" | "cols"> & Partial<TerminalSetup>;

/** Makes a screen that has not acquired its device yet. */
export function openScreen(setup: ScreenSetup, parent: ScreenState | null = null): ScreenState {
  const { type = DEFAULT_TERMINAL, capabilities = capabilitiesOf(type) } = setup;
  const defaults = { viewportKind: FULL_SCREEN, utf8: true, wantsColor: true };
  return new ScreenState({ ...defaults, ...setup, type, capabilities }, parent);
}

export interface Choice {
  screen: ScreenState;
  isNew: boolean;
}

/** The screen, or while that is suspended the one nested in it. Null with the parent of a new one. */
export function innermost(
  screen: ScreenState | null,
): [screen: ScreenState | null, parent: ScreenState | null] {
  let parent = null;
  for (; screen?.isSuspended; screen = screen.nested) parent = screen;
  return [screen, parent];
}

/** The given screen, or while that is suspended a nested one like it. */
export function chooseGiven(given: ScreenState | null): Choice {
  const [screen, parent] = innermost(given);
  if (screen) return { screen, isNew: false };
  if (!parent) throw new TypeError("Cannot start curses: the screen is null or was deleted");
  const { setup, ttyOptions, lines, cols, metrics, display } = parent.terminal;
  const ambiguousWidth = metrics.widens ? 2 : setup.ambiguousWidth;
  const isAccessible = display.accessible !== null;
  const nested = openScreen(
    { ...setup, ttyOptions, lines, cols, ambiguousWidth, isAccessible },
    parent,
  );
  return { screen: nested, isNew: true };
}

/** The last screen on the user's terminal that is nested in no other. */
let latest: ScreenState | null = null;

/** The screen that has the user's terminal, an ended full screen again, or else a new one. */
export function chooseUsers(describe: () => ScreenSetup): Choice {
  // A nested screen outlives a parent that has ended meanwhile.
  while (latest?.nested && !latest.isSuspended) latest = latest.nested;
  const [found, parent] = innermost(screenStateOf(latest));
  if (found?.terminal.hasDevice) return { screen: found, isNew: false };
  const setup = describe();
  if (found && [setup, found.terminal.setup].every((one) => one.viewportKind === FULL_SCREEN)) {
    found.terminal.configure(setup);
    return { screen: found, isNew: false };
  }
  const screen = openScreen(setup, parent);
  if (!parent) latest = screen;
  return { screen, isNew: true };
}
