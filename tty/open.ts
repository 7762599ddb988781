// Finds out what the user's terminal is, and chooses the device that reaches it.
import { capabilitiesOf, DEFAULT_TERMINAL } from "../internal/render/capabilities.ts";
import type { ViewportKind } from "../internal/terminal/viewport.ts";
import type { Port } from "../internal/session/life_cycle.ts";
import { isScreenSize, type TerminalSetup } from "../internal/terminal/terminal.ts";
import * as environment from "./environment.ts";
import { PortableDevice } from "./portable/device.ts";
import { PosixDevice } from "./posix/device.ts";
import { openLibc } from "./posix/libc.ts";
import type { SystemDevice } from "./system_device.ts";
import { WindowsDevice } from "./windows/device.ts";
import { openKernel32 } from "./windows/kernel32.ts";

/** One serves all screens, since what it maps and opens is never given back. */
let port: Port | null = null;

function openDevice(): SystemDevice | null {
  const libc = openLibc();
  if (libc) return PosixDevice.open(libc);
  const kernel32 = openKernel32();
  return kernel32 ? WindowsDevice.open(kernel32) : PortableDevice.open();
}

/** @param mayBeRedirected Whether standard output need not be the terminal. */
export function usersPort(mayBeRedirected: boolean): Port {
  if (!mayBeRedirected && !Deno.stdout.isTerminal()) {
    const advice = "{ tty: true } draws on the terminal all the same";
    throw new Error(`Cannot start curses: standard output is not a terminal; ${advice}`);
  }
  const tty = port ? null : openDevice();
  if (tty) port = { device: { output: tty, input: tty, tty }, owner: null };
  if (port) return port;
  throw new Error(
    "Cannot start curses: there is no terminal, or standard error is redirected too, which needs --allow-ffi",
  );
}

export function setupOfUsersTerminal(port: Port, viewportKind: ViewportKind): TerminalSetup {
  const variable = environment.readerOfVariables();
  const named = variable("TERM");
  const type = named || DEFAULT_TERMINAL;
  const capabilities = capabilitiesOf(type, variable);
  // The console of Windows sets no variable.
  capabilities.hasTrueColor ||= Deno.build.os === "windows" && named === "";
  const { lines, cols } = environment.screenSize(port.device.tty?.size() ?? null);
  if (!isScreenSize(lines, cols)) {
    throw new Error(`Cannot start curses: the terminal claims ${lines} lines of ${cols} columns`);
  }
  return {
    port,
    type,
    capabilities,
    lines,
    cols,
    viewportKind,
    utf8: environment.isUtf8Locale(variable),
    // `Deno.noColor` needs no permission.
    wantsColor: !Deno.noColor && variable("NO_COLOR") === "",
  };
}
