// The user's terminal through Deno's own calls: on Windows, and without `--allow-ffi`.
//
// No code of ours can run on a signal here while the program is blocked, so the terminal is kept
// fully raw, and a read that meets Ctrl-C or Ctrl-Z does what the key would have done.
import { type Device, type DeviceOwner, type InputMode, isTransient, sleep } from "../_device.ts";
import { isGranted } from "./environment.ts";
import { onSignals, watchProcess } from "./listeners.ts";
import { terminalSize, writeToTerminal } from "./stdout.ts";

const CTRL_C = 0x03;
const CTRL_Z = 0x1a;
const SIGNAL_NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 };
const CLOSED_DELAY = 50;

/** Sends the process a signal, and returns false if that would need a permission. */
function raise(signal: Deno.Signal): boolean {
  const [major, minor] = Deno.version.deno.split(".").map(Number);
  const maySignalItself = major > 2 || minor >= 9 || isGranted({ name: "run" });
  if (Deno.build.os === "windows" || !maySignalItself) return false;
  Deno.kill(Deno.pid, signal);
  return true;
}

export class PortableDevice implements Device {
  readonly canTimeReads = false;
  readonly write = writeToTerminal;
  readonly size = terminalSize;
  readonly #handlesSignals: boolean;
  readonly #hasKeyboard = Deno.stdin.isTerminal();
  #owner: DeviceOwner | null = null;
  #stopWatching: () => void = () => {};
  #mode: InputMode = "cbreak";
  #isRaw = false;
  #hasRead = false;
  /** A read that cannot be cancelled, and then what it got: null for the end of the input. */
  #reading: Promise<void> | null = null;
  #received: Uint8Array | null | undefined;
  readonly #wakers = new Set<() => void>();

  constructor(handlesSignals: boolean) {
    this.#handlesSignals = handlesSignals;
  }

  acquire(owner: DeviceOwner): void {
    this.#owner = owner;
    this.#stopWatching = watchProcess(owner);
  }

  release(): void {
    this.#owner = null;
    this.#setRaw(false);
    this.#stopWatching();
    this.wake();
  }

  setInputMode(mode: InputMode): void {
    this.#mode = mode;
    this.#setRaw(mode !== "line");
  }

  #setRaw(isRaw: boolean): void {
    if (isRaw === this.#isRaw || !this.#hasKeyboard) return;
    this.#isRaw = isRaw;
    try {
      Deno.stdin.setRaw(isRaw);
    } catch {
      // The terminal is gone, which the next read or write reports.
    }
  }

  setRescue(): void {}

  takeResumed(): boolean {
    return false;
  }

  #beginRead(): void {
    if (!this.#hasKeyboard) {
      throw new Error("Cannot read keys: with standard input redirected, that needs --allow-ffi");
    }
    this.#hasRead = true;
    if (this.#owner) this.setInputMode(this.#mode);
  }

  read(buffer: Uint8Array, milliseconds: number): number | null {
    this.#beginRead();
    const received = this.#received;
    this.#received = undefined;
    if (received) buffer.set(received);
    if (received !== undefined) return received && this.#obeySignalKeys(buffer, received.length);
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
      if (count !== null) return this.#obeySignalKeys(buffer, count);
    } catch (error) {
      if (isTransient(error)) return this.read(buffer, CLOSED_DELAY);
    }
    sleep(CLOSED_DELAY);
    return null;
  }

  /** Acts on Ctrl-C and Ctrl-Z, and returns how many bytes are left without them. */
  #obeySignalKeys(buffer: Uint8Array, count: number): number {
    if (this.#mode === "raw") return count;
    let kept = 0;
    for (const byte of buffer.subarray(0, count)) {
      if (byte === CTRL_C && this.#handlesSignals) this.#die("SIGINT");
      else if (byte === CTRL_Z) this.#suspend();
      else if (byte !== CTRL_C || !raise("SIGINT")) buffer[kept++] = byte;
    }
    return kept;
  }

  #die(signal: keyof typeof SIGNAL_NUMBERS): never {
    this.#owner?.end();
    if (raise(signal)) sleep(CLOSED_DELAY);
    Deno.exit(128 + SIGNAL_NUMBERS[signal]);
  }

  #suspend(): void {
    const owner = this.#owner;
    // Under `deno task` or `npx` the parent would go on waiting, with nobody left to type `fg`.
    if (!owner || !isGranted({ name: "run" }) || Deno.build.os === "windows") return;
    owner.end();
    Deno.kill(0, "SIGTSTP");
    owner.update();
  }

  discardInput(): void {
    this.#received = undefined;
  }

  async whenReadable(milliseconds: number): Promise<void> {
    this.#beginRead();
    const buffer = new Uint8Array(1 << 16);
    this.#reading ??= Deno.stdin.read(buffer).catch(() => null).then((count) => {
      this.#reading = null;
      this.#received = count === null ? null : buffer.subarray(0, count);
      this.wake();
    });
    const { promise, resolve } = Promise.withResolvers<void>();
    const timer = milliseconds === Infinity ? undefined : setTimeout(resolve, milliseconds);
    const endings = this.#handlesSignals ? Object.keys(SIGNAL_NUMBERS) as Deno.Signal[] : [];
    const stopSignals = onSignals(endings, (signal) => {
      stopSignals();
      this.#die(signal as keyof typeof SIGNAL_NUMBERS);
    });
    this.#wakers.add(resolve);
    await promise;
    this.#wakers.delete(resolve);
    clearTimeout(timer);
    stopSignals();
  }

  wake(): void {
    for (const wake of this.#wakers) wake();
  }

  sleep(milliseconds: number): void {
    // A program that reads no keys would never see its Ctrl-C.
    if (!this.#hasRead) this.#setRaw(false);
    sleep(milliseconds);
  }
}
