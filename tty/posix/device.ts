// The user's terminal on Linux and macOS, through the C library.
import {
  CLOSED_DELAY,
  type Device,
  type DeviceOwner,
  type InputMode,
  LONGEST_WAIT,
  sleep,
} from "../../internal/device.ts";
import { COMMON } from "./layouts.ts";
import { type Libc, pinnedBytes } from "./libc.ts";
import { watchProcess } from "../system_device.ts";
import { SignalGuard } from "./signals.ts";
import { terminalSize, writeToTerminal } from "../stdout.ts";
import { Termios } from "./termios.ts";

const STDIN = 0;
const STDOUT = 1;

/** Standard input, or the terminal itself if that is redirected. */
function openKeyboard({ call }: Libc): number {
  if (Deno.stdin.isTerminal()) return STDIN;
  const fd = call.open(new TextEncoder().encode("/dev/tty\0"), COMMON.O_RDWR);
  return fd < 0 ? STDOUT : fd;
}

/** The arguments of a `select` that waits for any of the descriptors to be readable. */
function selection(
  fds: number[],
  milliseconds: number,
): [number, Uint8Array<ArrayBuffer>, null, null, BigInt64Array<ArrayBuffer> | null] {
  const count = Math.max(0, ...fds) + 1;
  const set = pinnedBytes(128 + (count >> 3));
  for (const fd of fds) set[fd >> 3] |= 1 << (fd & 7);
  if (milliseconds === Infinity) return [count, set, null, null, null];
  const microseconds = BigInt(Math.ceil(milliseconds * 1000));
  const time = BigInt64Array.of(microseconds / 1_000_000n, microseconds % 1_000_000n);
  return [count, set, null, null, time];
}

export class PosixDevice implements Device {
  readonly canTimeReads = true;
  readonly write = writeToTerminal;
  readonly size = terminalSize;
  readonly #libc: Libc;
  readonly #fd: number;
  readonly #termios: Termios;
  readonly #guard: SignalGuard;
  #stopWatching: () => void = () => {};
  /** For each wait in progress, what ends it. */
  readonly #wakers = new Set<() => void>();

  constructor(libc: Libc, handlesSignals: boolean) {
    this.#libc = libc;
    this.#fd = openKeyboard(libc);
    this.#termios = new Termios(libc, this.#fd);
    this.#guard = new SignalGuard(libc, this.#termios, handlesSignals);
  }

  acquire(owner: DeviceOwner): void {
    this.#termios.save();
    this.#guard.arm();
    this.#stopWatching = watchProcess(owner);
  }

  release(): void {
    this.#termios.restore();
    this.#guard.disarm();
    this.#stopWatching();
    this.wake();
  }

  setInputMode(mode: InputMode, echoes: boolean): void {
    this.#termios.setMode(mode, echoes);
  }

  setRescue(leave: string, reenter: string): void {
    this.#guard.setSequences(leave, reenter);
  }

  takeResumed(): boolean {
    return this.#guard.takeResumed();
  }

  read(buffer: Uint8Array, milliseconds: number, inBulk: boolean): number | null {
    const { call } = this.#libc;
    // Waiting takes no byte, so giving up leaves nothing pending. A signal ends the wait at once,
    // unless it came just before.
    if (call.select(...selection([this.#fd], Math.min(milliseconds, LONGEST_WAIT))) <= 0) return 0;
    const size = BigInt(inBulk ? buffer.length : 1);
    const count = call.read(this.#fd, buffer as Uint8Array<ArrayBuffer>, size);
    if (count > 0) return count;
    if (count < 0 && this.#termios.isOpen) return 0;
    sleep(Math.min(milliseconds, CLOSED_DELAY));
    return null;
  }

  discardInput(): void {
    this.#libc.call.tcflush(this.#fd, this.#libc.layout.constants.TCIFLUSH);
  }

  async whenReadable(milliseconds: number): Promise<void> {
    const { call } = this.#libc;
    const ends = new Int32Array(2);
    if (call.pipe(ends) < 0) throw new Error("Cannot wait for input: too many files are open");
    const wake = (): void => {
      this.#wakers.delete(wake);
      call.write(ends[1], new Uint8Array(1), 1n);
    };
    this.#wakers.add(wake);
    const waited = selection([this.#fd, ends[0]], milliseconds);
    try {
      await call.selectAsync(...waited);
    } finally {
      // Using the buffers here keeps them alive for as long as the other thread has them.
      waited[1].fill(0);
      this.#wakers.delete(wake);
      for (const fd of ends) call.close(fd);
    }
  }

  wake(): void {
    for (const wake of this.#wakers) wake();
  }

  sleep(milliseconds: number): void {
    this.#libc.call.select(...selection([], Math.min(milliseconds, LONGEST_WAIT)));
  }
}
