// The blocking read behind `getch`, `get_wch` and `getnstr`.
import { CLOSED_DELAY, sleepOn } from "../io/device.ts";
import { composeWindow, refreshWindow } from "../window/compose.ts";
import { codeOf, SUPER } from "../input/key_codes.ts";
import type { Surface } from "../window/surface.ts";
import type { Token } from "../input/key_sequences.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { KEY_MOUSE } from "../../keys.ts";

/** A code point as a string, or a number: a `KEY_*` code, or a byte that was pushed back. */
export type Key = string | number;

/** Sets the modes that only a program that reads keys needs. */
export function noteRead(terminal: Terminal): void {
  if (terminal.modes.readsKeys) return;
  terminal.modes.readsKeys = true;
  terminal.sendModes();
}

/**
 * Shows the window, if it has changed, before the user is asked for a key.
 *
 * @param takesCursor Whether the cursor is the window's even where panels lie above it.
 */
export function refreshBeforeRead(surface: Surface, takesCursor: boolean = true): void {
  const { terminal, screen: { stdscr, unusedRevision, panels } } = surface;
  const isUnused = surface === stdscr && surface.store.revision === unusedRevision;
  const isTouched = surface.pane
    ? surface.shownRevision !== surface.store.revision
    : !surface.changes.isEmpty;
  const hasChanged = surface.hasMoved || (!isUnused && isTouched);
  if (hasChanged && panels?.covers(surface)) {
    panels.update();
    // Nothing of it is left to copy, so this only moves the cursor.
    if (takesCursor) composeWindow(surface);
    surface.screen.update();
  } else if (hasChanged && !surface.isPad) refreshWindow(surface);
  else if (terminal.hasDevice && !terminal.isShown) terminal.update();
}

export function mapReturn(terminal: Terminal, key: Key): Key {
  return key === "\r" && terminal.reader.mapsReturn ? "\n" : key;
}

function keysOf(terminal: Terminal, token: Token): Key[] {
  if (token.type === "paste") return [...token.text].map((key) => mapReturn(terminal, key));
  if (token.type === "focus" || (token.type === "key" && token.action === "release")) return [];
  if (token.type === "key" && token.text) return [...token.text];
  if (token.type === "mouse") {
    const event = terminal.mouse.interpret(token, terminal.mouse.mask);
    terminal.mouse.latest = event ?? terminal.mouse.latest;
    return event ? [KEY_MOUSE] : [];
  }
  const { key, modifiers, isEscaped } = token;
  const mapped = typeof key === "number" ? codeOf(key, modifiers) : mapReturn(terminal, key);
  // A character has no code with Super, and must not pass for plain typing.
  const isShortcut = typeof key === "string" && modifiers >= SUPER;
  return isEscaped || isShortcut ? ["\x1b", mapped] : [mapped];
}

/** The next key from the terminal, or null when the time is up or the input has ended. */
function waitForKey(surface: Surface, milliseconds: number): Key | null {
  const { terminal } = surface;
  const { keyboard } = terminal;
  const deadline = performance.now() + milliseconds;
  for (;;) {
    const token = terminal.reader.read(
      Math.max(deadline - performance.now(), 0),
      surface.options.decodesKeys,
      surface.options.waitsAfterEscape,
    );
    if (token) {
      for (const key of keysOf(terminal, token).reverse()) keyboard.pushedBack.push(key);
    } else terminal.poll();
    const key = keyboard.pushedBack.pop();
    if (key !== undefined) return key;
    if (!token && (keyboard.isAtEnd || performance.now() >= deadline)) return null;
  }
}

/** A key that was pushed back, or a resize; undefined if the terminal has to be asked. */
export function takePushedBack(surface: Surface): Key | undefined {
  noteRead(surface.terminal);
  // No timer can run while the read blocks.
  surface.screen.drawPendingFrame();
  refreshBeforeRead(surface);
  surface.terminal.poll();
  surface.screen.drawPendingFrame();
  const key = surface.terminal.keyboard.pushedBack.pop();
  if (key === KEY_MOUSE) surface.terminal.mouse.takePushedBack();
  return key;
}

/** Reads from the terminal for as long as the window's options say. */
export function readFromTerminal(surface: Surface): Key | null {
  const { terminal } = surface;
  if (surface.screen.isAway) {
    // The keys are another's, who cannot end while this blocks.
    sleepOn(terminal.device, Math.min(surface.options.readDelay, CLOSED_DELAY));
    return null;
  }
  const milliseconds = terminal.reader.halfDelay || surface.options.readDelay;
  if (milliseconds > 0 && terminal.device.input.waits === "never") {
    throw new Error("Cannot wait for a key: no key can come while this blocks; use events()");
  }
  // No frame that was put off could be sent during the wait.
  if (milliseconds === Infinity) terminal.drain();
  if (milliseconds !== Infinity && terminal.device.input.waits === "untimed") {
    throw new Error(
      "Cannot read with a time limit: that needs --allow-ffi; events() does not",
    );
  }
  // In line mode we see nothing until Return, so the terminal has to show what is being typed.
  const terminalEchoes = terminal.reader.mode === "line" && terminal.reader.echoes &&
    terminal.hasDevice &&
    milliseconds === Infinity;
  if (!terminalEchoes) return waitForKey(surface, milliseconds);
  const typedAhead = terminal.device.input.waits === "timed" ? waitForKey(surface, 0) : null;
  if (typedAhead !== null) return typedAhead;
  terminal.reader.applyMode(true);
  try {
    return waitForKey(surface, milliseconds);
  } finally {
    terminal.reader.applyMode();
    terminal.display.needsClearing = true;
  }
}
