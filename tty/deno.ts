// Deno as a runtime, with the C library or kernel32 where it may use them.
import type { DeviceOwner } from "../internal/io/device.ts";
import type { Environment } from "../internal/render/capabilities.ts";
import { isGranted } from "./permissions.ts";
import { PortableDevice } from "./portable/device.ts";
import { PosixDevice } from "./posix/device.ts";
import { openLibc } from "./posix/libc.ts";
import type { ConsoleMethods, Runtime } from "./runtime.ts";
import { standardWriter, terminalSize } from "./stdout.ts";
import type { SystemDevice } from "./system_device.ts";
import { WindowsDevice } from "./windows/device.ts";
import { openKernel32 } from "./windows/kernel32.ts";

type ConsoleClass = new (print: (text: string, level: number) => void) => ConsoleMethods;

function environment(): Environment {
  const { state, partial } = Deno.permissions.querySync({ name: "env" });
  const grantsAll = state === "granted" && !partial;
  return (name) => {
    // `Deno.noColor` needs no permission.
    if (name === "NO_COLOR" && Deno.noColor) return "1";
    return grantsAll || isGranted({ name: "env", variable: name }) ? Deno.env.get(name) ?? "" : "";
  };
}

function listen(signal: string, listener: () => void): () => void {
  try {
    Deno.addSignalListener(signal as Deno.Signal, listener);
    return () => Deno.removeSignalListener(signal as Deno.Signal, listener);
  } catch {
    // Each system lacks some signals. Windows has SIGWINCH from Deno 2.7.2 on.
    return () => {};
  }
}

function watchEndings(owner: DeviceOwner): () => void {
  const onUnload = (): void => owner.end();
  // Deno prints the error right after this event, and it belongs on the normal screen. But a later
  // listener may still handle it.
  const onError = (event: Event): void => {
    if (!event.defaultPrevented) owner.pauseForError();
  };
  const forEach = (change: (type: string, listener: EventListener) => void): void => {
    change("unload", onUnload);
    change("error", onError);
    change("unhandledrejection", onError);
  };
  forEach(addEventListener);
  return () => forEach(removeEventListener);
}

function openDevice(): SystemDevice {
  const libc = openLibc();
  const kernel32 = libc ? null : openKernel32();
  const device = libc
    ? PosixDevice.open(DENO, libc)
    : kernel32
    ? WindowsDevice.open(DENO, kernel32)
    : PortableDevice.open(DENO);
  if (device) return device;
  throw new Error(
    "Cannot start curses: there is no terminal, or standard error is redirected too, which needs --allow-ffi",
  );
}

export const DENO: Runtime = {
  get isWindows(): boolean {
    return Deno.build.os === "windows";
  },
  environment,
  isTerminal: (stream) => Deno[stream].isTerminal(),
  terminalSize,
  writer: standardWriter,
  listen,
  watchEndings,
  // Deno's own class shares the timers and counters of the global console.
  makeConsole(print): ConsoleMethods | null {
    const deno = Deno as unknown as
      & { internal: symbol }
      & Record<symbol, { Console?: ConsoleClass }>;
    const Console = deno[deno.internal]?.Console;
    return Console
      ? new Console((text, level) => print(text, level > 1 ? "stderr" : "stdout"))
      : null;
  },
  openDevice,
};
