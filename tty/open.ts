// Finds out what the user's terminal is, and chooses the device that reaches it.
import type { Device } from "../internal/io/device.ts";
import { ReaderInput } from "../internal/io/synchronous.ts";
import { capabilitiesOf, DEFAULT_TERMINAL } from "../internal/render/capabilities.ts";
import { plainKind } from "../internal/terminal/plain_viewport.ts";
import { isScreenSize, type TerminalSetup } from "../internal/terminal/terminal.ts";
import type { ViewportKind } from "../internal/terminal/viewport.ts";
import * as environment from "./environment.ts";
import { PortableDevice } from "./portable/device.ts";
import { PosixDevice } from "./posix/device.ts";
import { openLibc } from "./posix/libc.ts";
import { writeToStream } from "./stdout.ts";
import { type SystemDevice, watchEndings } from "./system_device.ts";
import { WindowsDevice } from "./windows/device.ts";
import { openKernel32 } from "./windows/kernel32.ts";

/** One serves all screens, since what it maps and opens is never given back. */
let device: Device | null = null;

function openDevice(): SystemDevice | null {
  const libc = openLibc();
  if (libc) return PosixDevice.open(libc);
  const kernel32 = openKernel32();
  return kernel32 ? WindowsDevice.open(kernel32) : PortableDevice.open();
}

function usersDevice(mayBeRedirected: boolean): Device {
  if (!mayBeRedirected && !Deno.stdout.isTerminal()) {
    const advice = "{ tty: true } draws on the terminal all the same";
    throw new Error(`Cannot start curses: standard output is not a terminal; ${advice}`);
  }
  const tty = device ? null : openDevice();
  if (tty) device = { output: tty, input: tty, tty };
  if (device) return device;
  throw new Error(
    "Cannot start curses: there is no terminal, or standard error is redirected too, which needs --allow-ffi",
  );
}

/** @param mayBeRedirected Whether standard output need not be the terminal. */
export function usersTerminal(viewportKind: ViewportKind, mayBeRedirected: boolean): TerminalSetup {
  const device = usersDevice(mayBeRedirected);
  const variable = environment.readerOfVariables();
  const named = variable("TERM");
  const type = named || DEFAULT_TERMINAL;
  const capabilities = capabilitiesOf(type, variable);
  // The console of Windows sets no variable.
  capabilities.hasTrueColor ||= Deno.build.os === "windows" && named === "";
  const { lines, cols } = environment.screenSize(device.tty!.size());
  if (!isScreenSize(lines, cols)) {
    throw new Error(`Cannot start curses: the terminal claims ${lines} lines of ${cols} columns`);
  }
  const utf8 = environment.isUtf8Locale(variable);
  // `Deno.noColor` needs no permission.
  const wantsColor = !Deno.noColor && variable("NO_COLOR") === "";
  return { device, type, capabilities, lines, cols, viewportKind, utf8, wantsColor };
}

/** What stands in where there is no terminal. It prints the last frame on a standard stream. */
export function plainTerminal(like: ViewportKind, stream: "stdout" | "stderr"): TerminalSetup {
  const print = (text: string): unknown => writeToStream(stream, new TextEncoder().encode(text));
  const output = { write: (): boolean => true };
  const size = environment.screenSize(null);
  return {
    device: { output, input: new ReaderInput(null), tty: null, watch: watchEndings },
    type: "dumb",
    capabilities: capabilitiesOf(DEFAULT_TERMINAL),
    ...isScreenSize(size.lines, size.cols) ? size : environment.CLASSIC_SIZE,
    viewportKind: plainKind(like, print),
    utf8: true,
    wantsColor: false,
  };
}
