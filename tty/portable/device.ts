// The user's terminal through Deno's own calls: on Windows, and without `--allow-ffi`.
//
// Ctrl-C and Ctrl-Z send their signals if a watchdog can take them. Otherwise the terminal is kept
// fully raw, and a read that meets Ctrl-C ends the process itself.
import {
  CLOSED_DELAY,
  type Device,
  type DeviceOwner,
  type InputMode,
  isTransient,
  LONGEST_WAIT,
  sleep,
} from "../../internal/device.ts";
import { watchProcess } from "../system_device.ts";
import { terminalSize, writeToTerminal } from "../stdout.ts";
import { canRaise, changeTerminal, Watchdog } from "./watchdog.ts";

const CTRL_C = 0x03;
const INTERRUPTED_STATUS = 130;

export class PortableDevice implements Device {
  readonly canTimeReads = false;
  readonly size = terminalSize;
  readonly #handlesSignals: boolean;
  readonly #hasKeyboard = Deno.stdin.isTerminal();
  readonly #watchdog: Watchdog | null;
  #owner: DeviceOwner | null = null;
  #stopWatching: () => void = () => {};
  #mode: InputMode = "line";
  /** A read that cannot be cancelled, and then what it got: null for the end of the input. */
  #reading: Promise<void> | null = null;
  #received: Uint8Array | null | undefined;
  readonly #wakers = new Set<() => void>();

  constructor(handlesSignals: boolean) {
    this.#handlesSignals = handlesSignals;
    this.#watchdog = this.#hasKeyboard && canRaise()
      ? new Watchdog(() => this.#owner?.poll())
      : null;
  }

  acquire(owner: DeviceOwner): void {
    this.#owner = owner;
    this.#stopWatching = watchProcess(owner);
    const endings: Deno.Signal[] = this.#handlesSignals ? ["SIGHUP", "SIGINT", "SIGTERM"] : [];
    this.#watchdog?.order({ signals: ["SIGTSTP", ...endings], leave: "", reenter: "" });
  }

  release(): void {
    this.#owner = null;
    this.setInputMode("line");
    this.#watchdog?.order({ signals: [] });
    this.#stopWatching();
    this.wake();
  }

  setInputMode(mode: InputMode): void {
    this.#mode = mode;
    if (this.#watchdog) this.#watchdog.order({ mode });
    else if (this.#hasKeyboard) changeTerminal(mode === "line" ? mode : "raw");
  }

  setRescue(leave: string, reenter: string): void {
    this.#watchdog?.order({ leave, reenter });
  }

  takeResumed(): boolean {
    return this.#watchdog?.takeResumed() ?? false;
  }

  write(bytes: Uint8Array): boolean {
    this.#watchdog?.waitForTerminal();
    return writeToTerminal(bytes);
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
    const isKey = this.#mode === "raw" || !this.#handlesSignals || this.#watchdog;
    if (!isKey && buffer.subarray(0, count).includes(CTRL_C)) Deno.exit(INTERRUPTED_STATUS);
    return count;
  }

  discardInput(): void {
    this.#received = undefined;
  }

  async whenReadable(milliseconds: number): Promise<void> {
    this.#requireKeyboard();
    const buffer = new Uint8Array(1 << 16);
    this.#reading ??= Deno.stdin.read(buffer).catch(() => null).then((count) => {
      this.#reading = null;
      this.#received = count === null ? null : buffer.subarray(0, count);
      this.wake();
    });
    const { promise, resolve } = Promise.withResolvers<void>();
    const timer = milliseconds === Infinity ? undefined : setTimeout(resolve, milliseconds);
    this.#wakers.add(resolve);
    await promise;
    this.#wakers.delete(resolve);
    clearTimeout(timer);
  }

  wake(): void {
    for (const wake of this.#wakers) wake();
  }

  sleep(milliseconds: number): void {
    sleep(Math.min(milliseconds, LONGEST_WAIT));
  }
}
