// Finds out what the user's terminal is, and chooses the device that reaches it.
import { capabilitiesOf, DEFAULT_TERMINAL } from "../internal/render/capabilities.ts";
import { isScreenSize, type TerminalSetup } from "../internal/terminal.ts";
import * as environment from "./environment.ts";
import { PortableDevice } from "./portable/device.ts";
import { PosixDevice } from "./posix/device.ts";
import { openLibc } from "./posix/libc.ts";
import type { SystemDevice } from "./system_device.ts";

/** One serves all screens, since what it maps and opens is never given back. */
let device: SystemDevice | null = null;

function openDevice(): SystemDevice | null {
  const libc = openLibc();
  return libc ? PosixDevice.open(libc) : PortableDevice.open();
}

/** @param mayBeRedirected Whether standard output need not be the terminal. */
export function usersDevice(mayBeRedirected: boolean): SystemDevice {
  if (!mayBeRedirected && !Deno.stdout.isTerminal()) {
    const advice = "{ tty: true } draws on the terminal all the same";
    throw new Error(`Cannot start curses: standard output is not a terminal; ${advice}`);
  }
  device ??= openDevice();
  if (device) return device;
  throw new Error(
    "Cannot start curses: there is no terminal, or standard error is redirected too, which needs --allow-ffi",
  );
}

export function setupOfUsersTerminal(device: SystemDevice, inline: number): TerminalSetup {
  const capabilities = capabilitiesOf(environment.terminalType() || DEFAULT_TERMINAL);
  capabilities.hasTrueColor ||= environment.hasTrueColor();
  const { lines, cols } = device.size() ?? environment.assumedSize();
  if (!isScreenSize(lines, cols)) {
    throw new Error(`Cannot start curses: the terminal claims ${lines} lines of ${cols} columns`);
  }
  return {
    device,
    capabilities,
    lines,
    cols,
    inline,
    utf8: environment.isUtf8Locale(),
    wantsColor: environment.wantsColor(),
  };
}
