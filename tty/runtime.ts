// What the library needs from a JavaScript runtime to use the process's own terminal.
import type { DeviceOwner, Size } from "../internal/io/device.ts";
import type { Environment } from "../internal/render/capabilities.ts";
import type { Writer } from "../types.ts";
import type { SystemDevice } from "./system_device.ts";

export type StandardStream = "stdout" | "stderr";
export type ConsoleMethods = Record<string, (...args: unknown[]) => void>;

export interface Runtime {
  readonly isWindows: boolean;
  /** Reads variables without prompting for a permission. Use it at once: one can be revoked. */
  environment(): Environment;
  isTerminal(stream: StandardStream): boolean;
  /** The size of the terminal behind a standard stream, if there is one. */
  terminalSize(): Size | null;
  /** A writer for a standard stream that neither loses nor repeats a byte when that is full. */
  writer(stream: StandardStream): Writer;
  /** Returns a function that stops listening. A signal that the system lacks never comes. */
  listen(signal: string, listener: () => void): () => void;
  /** Ends the screen with the program. Returns a function that stops that. */
  watchEndings(owner: DeviceOwner): () => void;
  /** A console that formats as the global one does, or null if none can be made. */
  makeConsole(print: (text: string, stream: StandardStream) => void): ConsoleMethods | null;
  /** @throws If the process has no terminal. */
  openDevice(): SystemDevice;
}
