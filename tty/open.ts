// Finds out what the user's terminal is, and chooses the device that reaches it.
import { capabilitiesOf, DEFAULT_TERMINAL } from "../internal/render/capabilities.ts";
import { isScreenSize, type TerminalSetup } from "../internal/terminal.ts";
import * as environment from "./environment.ts";
import { openLibc } from "./posix/libc.ts";
import { PortableDevice } from "./portable/device.ts";
import { PosixDevice } from "./posix/device.ts";
import { terminalSize } from "./stdout.ts";

export function setupOfUsersTerminal(handlesSignals: boolean): TerminalSetup {
  if (!Deno.stdout.isTerminal()) {
    throw new Error("Cannot start curses: standard output is not a terminal");
  }
  const capabilities = capabilitiesOf(environment.terminalType() || DEFAULT_TERMINAL);
  capabilities.hasTrueColor ||= environment.hasTrueColor();
  const { lines, cols } = terminalSize() ?? environment.assumedSize();
  if (!isScreenSize(lines, cols)) {
    throw new Error(`Cannot start curses: the terminal claims ${lines} lines of ${cols} columns`);
  }
  const libc = openLibc();
  return {
    device: libc ? new PosixDevice(libc, handlesSignals) : new PortableDevice(handlesSignals),
    capabilities,
    lines,
    cols,
    utf8: environment.isUtf8Locale(),
    wantsColor: environment.wantsColor(),
  };
}
