// Finds out what the user's terminal is, and opens the device that reaches it in this runtime.
import type { Device, Size } from "../internal/io/device.ts";
import { ReaderInput } from "../internal/io/synchronous.ts";
import {
  capabilitiesOf,
  DEFAULT_TERMINAL,
  type Environment,
} from "../internal/render/capabilities.ts";
import { plainKind } from "../internal/terminal/plain_viewport.ts";
import { isScreenSize, type TerminalSetup } from "../internal/terminal/terminal.ts";
import type { ViewportKind } from "../internal/terminal/viewport.ts";
import { DENO } from "./deno.ts";
import { CLASSIC_SIZE, isUtf8Locale, screenSize } from "./environment.ts";
import { NODE } from "./node/runtime.ts";
import type { Runtime, StandardStream } from "./runtime.ts";
import { writeToTerminal } from "./system_device.ts";

/** Null where there is no process, as in a browser. */
function findRuntime(): Runtime | null {
  const globals = globalThis as { Deno?: unknown; process?: { getBuiltinModule?: unknown } };
  // Deno builds its `process` at the first read of that name, which takes some 20 ms.
  if (globals.Deno) return DENO;
  return globals.process?.getBuiltinModule ? NODE : null;
}

function runtime(): Runtime {
  const found = findRuntime();
  if (found) return found;
  throw new Error(
    "Cannot start curses: only Deno, Bun and Node 22.3 or later have a terminal of their own; make a screen with newterm",
  );
}

/** The process's variables, of which there may be none. */
export function environment(): Environment {
  return findRuntime()?.environment() ?? (() => "");
}

/** False if there is no standard output, or it is gone. */
export function writeToStdout(bytes: Uint8Array): boolean {
  const writer = findRuntime()?.writer("stdout");
  return writer !== undefined && writeToTerminal(writer, bytes);
}

/** One serves all screens, since what it maps and opens is never given back. */
let device: Device | null = null;

/** @param mayBeRedirected Whether standard output need not be the terminal. */
export function usersTerminal(viewportKind: ViewportKind, mayBeRedirected: boolean): TerminalSetup {
  if (!mayBeRedirected && !runtime().isTerminal("stdout")) {
    const advice = "{ tty: true } draws on the terminal all the same";
    throw new Error(`Cannot start curses: standard output is not a terminal; ${advice}`);
  }
  if (!device) {
    const tty = runtime().openDevice();
    device = { output: tty, input: tty, tty };
  }
  const variable = environment();
  const named = variable("TERM");
  const type = named || DEFAULT_TERMINAL;
  const capabilities = capabilitiesOf(type, variable);
  // The console of Windows sets no variable.
  capabilities.hasTrueColor ||= runtime().isWindows && named === "";
  const { lines, cols } = screenSize(device.tty!.size(), variable);
  if (!isScreenSize(lines, cols)) {
    throw new Error(`Cannot start curses: the terminal claims ${lines} lines of ${cols} columns`);
  }
  const [utf8, wantsColor] = [isUtf8Locale(variable), variable("NO_COLOR") === ""];
  return { device, type, capabilities, lines, cols, viewportKind, utf8, wantsColor };
}

/** What stands in where there is no terminal. It prints the last frame on a standard stream. */
export function plainTerminal(like: ViewportKind, stream: StandardStream): TerminalSetup {
  const [writer, watch] = [runtime().writer(stream), runtime().watchEndings];
  const print = (text: string): unknown => writeToTerminal(writer, new TextEncoder().encode(text));
  const size = screenSize(null, environment());
  return {
    device: { output: { write: () => true }, input: new ReaderInput(null), tty: null, watch },
    type: "dumb",
    capabilities: capabilitiesOf(DEFAULT_TERMINAL),
    ...isScreenSize(size.lines, size.cols) ? size : CLASSIC_SIZE,
    viewportKind: plainKind(like, print),
    utf8: true,
    wantsColor: false,
  };
}

/** The size of the process's terminal, for `setupterm`. */
export function reportedSize(): Size | null {
  return findRuntime()?.terminalSize() ?? null;
}
