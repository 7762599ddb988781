// The user's terminal on Linux and macOS, through the C library.
import {
  CLOSED_DELAY,
  type InputMode,
  type KeyOptions,
  type KeySignal,
  LONGEST_WAIT,
  type Size,
  sleep,
} from "../../internal/io/device.ts";
import { Watchdog } from "../portable/watchdog.ts";
import { WorkerOutput } from "../portable/worker_output.ts";
import type { Runtime } from "../runtime.ts";
import { isSameTerminal } from "../stdout.ts";
import { type Queue, SystemDevice, writeToTerminal } from "../system_device.ts";
import { NonblockingOutput } from "../nonblocking_output.ts";
import { COMMON } from "./layouts.ts";
import { inForeground, ioctl, type Libc, selection } from "./libc.ts";
import { SignalGuard } from "./signals.ts";
import { Termios } from "./termios.ts";

const STDIN = 0;
const STDOUT = 1;
const STDERR = 2;

export class PosixDevice extends SystemDevice {
  readonly waits = "timed";
  readonly discipline: Termios;
  protected readonly guard: SignalGuard | Watchdog;
  readonly #libc: Libc;
  /** Where keys come from, and where frames go. */
  readonly #fd: number;
  readonly #screen: number;

  /** Uses the controlling terminal for each stream that is redirected. Null if there is none. */
  static open(runtime: Runtime, libc: Libc): PosixDevice | null {
    const hasKeyboard = Deno.stdin.isTerminal();
    const hasScreen = Deno.stdout.isTerminal();
    if (hasKeyboard && hasScreen) return new PosixDevice(runtime, libc, STDIN, STDOUT);
    const flags = COMMON.O_RDWR | libc.layout.constants.O_CLOEXEC;
    let fd = libc.call.open(new TextEncoder().encode("/dev/tty\0"), flags);
    if (fd < 0) fd = hasScreen ? STDOUT : Deno.stderr.isTerminal() ? STDERR : fd;
    return fd < 0
      ? null
      : new PosixDevice(runtime, libc, hasKeyboard ? STDIN : fd, hasScreen ? STDOUT : fd);
  }

  private constructor(runtime: Runtime, libc: Libc, keyboard: number, screen: number) {
    super(runtime);
    this.#libc = libc;
    this.#fd = keyboard;
    this.#screen = screen;
    this.discipline = new Termios(libc, keyboard);
    this.guard = SignalGuard.open(libc, keyboard, screen) ??
      new Watchdog(
        { library: libc.layout.library, keyboard, screen },
        () => this.owner?.terminal.poll(),
      );
    this.discipline.onChange = () => this.guard.setSettings(this.discipline);
  }

  protected saveSettings(): void {
    // In the background, the settings are those of the shell's line editor.
    inForeground(() => this.#libc.call.tcdrain(this.#fd));
    this.discipline.save();
  }

  protected restoreSettings(): void {
    if (this.restoration.hasReports) this.drainInput();
    this.discipline.restore();
  }

  protected shows(fd: number): boolean {
    const { TIOCGPGRP } = this.#libc.layout.constants;
    const [isControlling, isScreenControlling] = [fd, this.#screen]
      .map((one) => ioctl(this.#libc, one, TIOCGPGRP, new Int32Array(1)) === 0);
    return isControlling === isScreenControlling &&
      (isControlling || isSameTerminal(fd, this.#screen));
  }

  setInputMode(mode: InputMode, options: KeyOptions): void {
    this.discipline.setMode(mode, options);
  }

  protected override catchInterrupts(): () => void {
    const { guard } = this;
    if (guard instanceof Watchdog) return super.catchInterrupts();
    guard.ignoreInterrupts();
    return () => guard.disarm();
  }

  override takeResized(): boolean {
    // The handler knows of it first, also in a blocked program.
    return this.guard instanceof SignalGuard ? this.guard.takeResized() : super.takeResized();
  }

  /** The lines, the columns, and the width and height in pixels. */
  #winsize(): Uint16Array {
    const winsize = new Uint16Array(4);
    ioctl(this.#libc, this.#screen, this.#libc.layout.constants.TIOCGWINSZ, winsize);
    return winsize;
  }

  size(): Size | null {
    const winsize = this.#winsize();
    return winsize[0] > 0 && winsize[1] > 0 ? { lines: winsize[0], cols: winsize[1] } : null;
  }

  cellSize(): { width: number; height: number } | null {
    const [lines, cols, allWidth, allHeight] = this.#winsize();
    const [width, height] = [Math.floor(allWidth / cols), Math.floor(allHeight / lines)];
    return lines * cols > 0 && width * height > 0 ? { width, height } : null;
  }

  protected openQueue(): Queue | null {
    const { call, wait, layout: { constants: { O_CLOEXEC, O_NOCTTY, O_NONBLOCK } } } = this.#libc;
    const path = new Uint8Array(256);
    const hasPath = call.ttyname_r(this.#screen, path, BigInt(path.length)) === 0;
    const fd = hasPath ? call.open(path, COMMON.O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK) : -1;
    if (fd < 0) return this.#screen === STDOUT ? new WorkerOutput("stdout") : null;
    // A timer would be too slow for macOS, whose output queue holds 1,024 bytes.
    return new NonblockingOutput({
      write: (bytes) => {
        const count = call.write(fd, bytes, BigInt(bytes.length));
        return count >= 0 ? count : this.discipline.isOpen ? 0 : null;
      },
      async whenWritable(): Promise<unknown> {
        const waited = selection("write", [fd], LONGEST_WAIT);
        await wait(...waited);
        // Returning the buffers keeps them alive for as long as the other thread has them.
        return waited;
      },
      waitUntilWritable: () => call.select(...selection("write", [fd], LONGEST_WAIT)),
    });
  }

  protected mayWrite(): boolean {
    return !(this.guard instanceof Watchdog) || this.guard.waitForTerminal();
  }

  protected writeNow(bytes: Uint8Array): boolean {
    if (this.#screen === STDOUT) return writeToTerminal(this.runtime.writer("stdout"), bytes);
    while (bytes.length > 0) {
      const count = this.#libc.call.write(this.#screen, bytes, BigInt(bytes.length));
      if (count >= 0) bytes = bytes.subarray(count);
      else if (!this.discipline.isOpen) return false;
      else this.#libc.call.select(...selection("write", [this.#screen], LONGEST_WAIT));
    }
    return true;
  }

  read(buffer: Uint8Array, milliseconds: number, inBulk: boolean): number | null {
    const { call } = this.#libc;
    // Waiting takes no byte, so giving up leaves nothing pending. A signal ends the wait at once,
    // unless it came just before.
    if (call.select(...selection("read", [this.#fd], Math.min(milliseconds, LONGEST_WAIT))) <= 0) {
      return 0;
    }
    const size = BigInt(inBulk ? buffer.length : 1);
    const count = call.read(this.#fd, buffer, size);
    if (count > 0) return count;
    if (count < 0 && this.discipline.isOpen) return 0;
    sleep(Math.min(milliseconds, CLOSED_DELAY));
    return null;
  }

  raise(signal: KeySignal): boolean {
    const { call, layout } = this.#libc;
    // To the whole process group, as from the tty.
    return call.kill(0, signal === "SIGTSTP" ? layout.constants[signal] : COMMON[signal]) === 0;
  }

  discardInput(): void {
    inForeground(() => this.#libc.call.tcflush(this.#fd, this.#libc.layout.constants.TCIFLUSH));
  }

  async whenReadable(milliseconds: number): Promise<void> {
    const { call } = this.#libc;
    const ends = new Int32Array(2);
    if (call.pipe(ends) < 0) throw new Error("Cannot wait for input: too many files are open");
    for (const fd of ends) ioctl(this.#libc, fd, this.#libc.layout.constants.FIOCLEX, null);
    const wake = (): void => {
      this.wakers.delete(wake);
      call.write(ends[1], new Uint8Array(1), 1n);
    };
    this.wakers.add(wake);
    const waited = selection("read", [this.#fd, ends[0]], milliseconds);
    try {
      await this.#libc.wait(...waited);
    } finally {
      // Using the buffers here keeps them alive for as long as the other thread has them.
      waited[1]?.fill(0);
      this.wakers.delete(wake);
      for (const fd of ends) call.close(fd);
    }
  }

  override sleep(milliseconds: number): void {
    this.#libc.call.select(...selection("read", [], Math.min(milliseconds, LONGEST_WAIT)));
  }
}
