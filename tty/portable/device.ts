// The user's terminal through Deno's own calls, without `--allow-ffi`.
//
// Ctrl-C and Ctrl-Z send their signals if a watchdog can take them. Otherwise, and while Ctrl-C is a
// key, the terminal is kept fully raw, and a read that meets a signal's key acts on it itself.
import {
  CLOSED_DELAY,
  type InputMode,
  isTransient,
  type KeyOptions,
  type KeySignal,
  sleep,
  Waits,
} from "../../internal/io/device.ts";
import { isDenoAtLeast, isGranted } from "../permissions.ts";
import type { Runtime } from "../runtime.ts";
import { isSameTerminal, notAConsole, terminalSize } from "../stdout.ts";
import { type Queue, SystemDevice, writeToTerminal } from "../system_device.ts";
import { readOnce } from "./keys.ts";
import { canRaise, changeMode, Watchdog } from "./watchdog.ts";
import { WorkerOutput } from "./worker_output.ts";

const CTRL_Z = 0x1a;
const INTERRUPTED_STATUS = 130;

interface Core {
  readSync(resource: number, bytes: Uint8Array): number;
}

export class PortableDevice extends SystemDevice {
  readonly waits = "untimed";
  readonly size = terminalSize;
  protected readonly guard: Watchdog | null;
  readonly #stream: "stdout" | "stderr";
  readonly #hasKeyboard = Deno.stdin.isTerminal();
  readonly #canGiveUp = Deno.build.os !== "windows" && isDenoAtLeast(2, 9);
  #mode: InputMode = "line";
  #takesCtrlC = false;
  readonly #waits = new Waits();
  /** While a read is under way, what gives it up if that can be done. */
  #reading: { giveUp?: () => void } | null = null;
  /** What a wait has read: null for the end of the input. */
  #received: Uint8Array | null | undefined;

  /** Draws on standard output, or else on standard error. Null if neither is a terminal. */
  static open(runtime: Runtime): PortableDevice | null {
    const stream = (["stdout", "stderr"] as const).find((name) => Deno[name].isTerminal());
    if (stream && Deno.build.os === "windows" && !terminalSize()) throw notAConsole();
    return stream ? new PortableDevice(runtime, stream) : null;
  }

  private constructor(runtime: Runtime, stream: "stdout" | "stderr") {
    super(runtime);
    this.#stream = stream;
    this.guard = canRaise() ? new Watchdog({ stream }, () => this.owner?.terminal.poll()) : null;
  }

  protected saveSettings(): void {
    if (Deno.build.os !== "linux" || !this.#hasKeyboard || this.#reading) return;
    // In the background, the settings are those of the shell's line editor. A read of nothing stops
    // the process until `fg`, and `Deno.stdin` would not make one.
    const deno = Deno as unknown as { internal: symbol } & Record<symbol, { core: Core }>;
    try {
      deno[deno.internal].core.readSync(0, new Uint8Array(0));
    } catch {
      // Standard input is busy or gone.
    }
  }

  protected shows(fd: number): boolean {
    return isSameTerminal(fd, this.#stream === "stdout" ? 1 : 2);
  }

  protected restoreSettings(): void {
    if (this.guard) this.guard.disarm();
    else this.setInputMode("line", {});
  }

  setInputMode(mode: InputMode, { takesCtrlC = false }: KeyOptions): void {
    this.#mode = mode;
    this.#takesCtrlC = takesCtrlC;
    if (!this.#hasKeyboard) return;
    if (this.guard) this.guard.setMode(this.#ttyMode);
    else changeMode(this.#ttyMode);
  }

  get #ttyMode(): InputMode {
    return this.#mode === "cbreak" && (!this.guard || this.#takesCtrlC) ? "raw" : this.#mode;
  }

  protected openQueue(): Queue {
    return new WorkerOutput(this.#stream);
  }

  protected mayWrite(): boolean {
    return this.guard?.waitForTerminal() !== false;
  }

  protected writeNow(bytes: Uint8Array): boolean {
    return writeToTerminal(this.runtime.writer(this.#stream), bytes);
  }

  #requireKeyboard(): void {
    if (this.#hasKeyboard) return;
    throw new Error("Cannot read keys: with standard input redirected, that needs --allow-ffi");
  }

  read(buffer: Uint8Array, milliseconds: number): number | null {
    this.#requireKeyboard();
    if (milliseconds === Infinity && this.#reading) this.wake();
    const received = this.#received;
    this.#received = undefined;
    if (received) buffer.set(received);
    if (received !== undefined) return received && this.#keysAmong(buffer, received.length);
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
      const count = Deno.stdin.readSync(buffer) ?? this.#atEnd(buffer);
      if (count !== null) return this.#keysAmong(buffer, count);
    } catch (error) {
      if (isTransient(error)) return this.read(buffer, CLOSED_DELAY);
    }
    sleep(CLOSED_DELAY);
    return null;
  }

  /** The console of Windows gives Ctrl-Z as the end of the input, and has no other end. */
  #atEnd(buffer: Uint8Array): number | null {
    if (Deno.build.os !== "windows" || this.#mode === "line" || !terminalSize()) return null;
    buffer[0] = CTRL_Z;
    return 1;
  }

  #keysAmong(buffer: Uint8Array, count: number): number {
    return this.#ttyMode === this.#mode
      ? count
      : this.obeySignalKeys(buffer, count, this.#takesCtrlC);
  }

  raise(signal: KeySignal): boolean {
    // The tty would send it to the whole process group, which takes a permission.
    if (this.guard) Deno.kill(isGranted({ name: "run" }) ? 0 : Deno.pid, signal);
    else if (signal === "SIGINT" && this.ttyOptions?.signals !== "leave") {
      Deno.exit(INTERRUPTED_STATUS);
    }
    return this.guard !== null;
  }

  discardInput(): void {
    this.#received = undefined;
  }

  async whenReadable(milliseconds: number): Promise<void> {
    this.#requireKeyboard();
    if (this.#received !== undefined) return;
    this.#reading ??= this.#startReading();
    await this.#waits.until(milliseconds);
    if (this.#waits.isEmpty) this.wake();
  }

  override wake(): void {
    if (this.#reading?.giveUp) {
      this.#reading.giveUp();
      this.#reading = null;
    }
    this.#waits.wake();
  }

  #startReading(): { giveUp?: () => void } {
    const take = (bytes: Uint8Array | null): void => {
      this.#reading = null;
      this.#received = bytes;
      this.wake();
    };
    if (this.#canGiveUp) return { giveUp: readOnce(take) };
    const buffer = new Uint8Array(1 << 16);
    Deno.stdin.read(buffer).then((count) => count ?? this.#atEnd(buffer), () => null)
      .then((count) => take(count === null ? null : buffer.subarray(0, count)));
    return {};
  }
}
