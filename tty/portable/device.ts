// The user's terminal through Deno's own calls, without `--allow-ffi`.
//
// Ctrl-C and Ctrl-Z send their signals if a watchdog can take them. Otherwise the terminal is kept
// fully raw, and a read that meets Ctrl-C ends the process itself.
import {
  CLOSED_DELAY,
  type InputMode,
  isTransient,
  type KeySignal,
  sleep,
} from "../../internal/device.ts";
import { isDenoAtLeast, isGranted } from "../environment.ts";
import { terminalSize, writeToTerminal } from "../stdout.ts";
import { SystemDevice } from "../system_device.ts";
import { readOnce } from "./keys.ts";
import { canRaise, changeMode, Watchdog } from "./watchdog.ts";

const CTRL_C = 0x03;
const INTERRUPTED_STATUS = 130;

export class PortableDevice extends SystemDevice {
  readonly canTimeReads = false;
  readonly size = terminalSize;
  protected readonly guard: Watchdog | null;
  readonly #stream: "stdout" | "stderr";
  readonly #hasKeyboard = Deno.stdin.isTerminal();
  readonly #canGiveUp = Deno.build.os !== "windows" && isDenoAtLeast(2, 9);
  #mode: InputMode = "line";
  /** A read that cannot be given up. */
  #reading: Promise<void> | null = null;
  /** What a wait has read: null for the end of the input. */
  #received: Uint8Array | null | undefined;

  /** Draws on standard output, or else on standard error. Null if neither is a terminal. */
  static open(): PortableDevice | null {
    const stream = (["stdout", "stderr"] as const).find((name) => Deno[name].isTerminal());
    return stream ? new PortableDevice(stream) : null;
  }

  private constructor(stream: "stdout" | "stderr") {
    super();
    this.#stream = stream;
    this.guard = canRaise() ? new Watchdog({ stream }, () => this.owner?.poll()) : null;
  }

  protected saveSettings(): void {}

  protected restoreSettings(): void {
    if (this.guard) this.guard.disarm();
    else this.setInputMode("line");
  }

  setInputMode(mode: InputMode): void {
    this.#mode = mode;
    if (!this.#hasKeyboard) return;
    if (this.guard) this.guard.setMode(mode);
    else changeMode(mode === "line" ? mode : "raw");
  }

  write(bytes: Uint8Array): boolean {
    return this.guard?.waitForTerminal() === false || writeToTerminal(Deno[this.#stream], bytes);
  }

  #requireKeyboard(): void {
    if (this.#hasKeyboard) return;
    throw new Error("Cannot read keys: with standard input redirected, that needs --allow-ffi");
  }

  read(buffer: Uint8Array, milliseconds: number): number | null {
    this.#requireKeyboard();
    const received = this.#received;
    this.#received = undefined;
    if (received) buffer.set(received);
    if (received !== undefined) return received && this.#obeyCtrlC(buffer, received.length);
    if (milliseconds !== Infinity) {
      sleep(milliseconds);
      return 0;
    }
    if (this.#reading) {
      throw new Error(
        "Cannot read a key: events() is still reading, and to stop it needs --allow-ffi",
      );
    }
    try {
      const count = Deno.stdin.readSync(buffer);
      if (count !== null) return this.#obeyCtrlC(buffer, count);
    } catch (error) {
      if (isTransient(error)) return this.read(buffer, CLOSED_DELAY);
    }
    sleep(CLOSED_DELAY);
    return null;
  }

  #obeyCtrlC(buffer: Uint8Array, count: number): number {
    const isKey = this.#mode === "raw" || this.guard;
    if (!isKey && buffer.subarray(0, count).includes(CTRL_C)) this.raise("SIGINT");
    return count;
  }

  raise(signal: KeySignal): boolean {
    // The tty would send it to the whole process group, which takes a permission.
    if (this.guard) Deno.kill(isGranted({ name: "run" }) ? 0 : Deno.pid, signal);
    else if (signal === "SIGINT" && this.handlesSignals) Deno.exit(INTERRUPTED_STATUS);
    return this.guard !== null;
  }

  discardInput(): void {
    this.#received = undefined;
  }

  async whenReadable(milliseconds: number): Promise<void> {
    this.#requireKeyboard();
    const { promise, resolve } = Promise.withResolvers<void>();
    const giveUp = this.#startReading();
    const wake = (): void => {
      giveUp();
      resolve();
    };
    const timer = milliseconds === Infinity ? undefined : setTimeout(wake, milliseconds);
    this.wakers.add(wake);
    await promise;
    this.wakers.delete(wake);
    clearTimeout(timer);
  }

  /** Returns a function that gives the read up, if that can be done. */
  #startReading(): () => void {
    const take = (bytes: Uint8Array | null): void => {
      this.#reading = null;
      this.#received = bytes;
      this.wake();
    };
    if (this.#canGiveUp) return readOnce(take);
    const buffer = new Uint8Array(1 << 16);
    this.#reading ??= Deno.stdin.read(buffer).catch(() => null)
      .then((count) => take(count === null ? null : buffer.subarray(0, count)));
    return () => {};
  }
}
