// The user's terminal on Node and Bun, with no FFI and no worker.
//
// Their only other mode than the line's is fully raw, where no key sends a signal. So the device reads
// keys for as long as it has the terminal, and raises those signals itself.
import {
  CLOSED_DELAY,
  type DeviceOwner,
  type InputMode,
  isTransient,
  type KeyOptions,
  type KeySignal,
  POLL_INTERVAL,
  type Size,
  sleep,
  type Stop,
  type TtyOptions,
  Waits,
} from "../../internal/io/device.ts";
import { NonblockingOutput } from "../nonblocking_output.ts";
import type { Runtime } from "../runtime.ts";
import { type Queue, QUIET_TIME, SystemDevice, writeToTerminal } from "../system_device.ts";
import {
  fs,
  openTerminal,
  process,
  type ReadStream,
  sizeOf,
  tty,
  writerOf,
  type WriteStream,
} from "./builtins.ts";
import { type KeySource, pollingSource, streamSource } from "./key_source.ts";

const ENDINGS = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGBREAK"];
const [STDIN, STDOUT, STDERR] = [0, 1, 2];

/** The first timer may fire before the event loop has looked for signals, and the second cannot. */
function afterPendingSignals(callback: () => void): void {
  setTimeout(() => setTimeout(callback, 1), 1);
}

export class NodeDevice extends SystemDevice {
  readonly waits: "timed" | "untimed";
  protected readonly guard = null;
  /** The terminal again, for reads that must not block. Null on Windows. */
  readonly #polled = openTerminal(true);
  readonly #keyboard: ReadStream;
  readonly #isStdin: boolean;
  /** What delivers keys to the event loop. It keeps the process alive only while a key is awaited. */
  #source: KeySource | null = null;
  readonly #screenFd: number;
  readonly #screen: WriteStream;
  readonly #waits = new Waits();
  /** The chunks that have been read and not yet handed over, and null at the end of the input. */
  #received: (Uint8Array | null)[] = [];
  #mode: InputMode = "line";
  #takesCtrlC = false;
  #stop: Stop | null = null;
  #expectsContinue = false;
  /** The functions that remove the listeners to signals. */
  #listeners: (() => void)[] = [];
  readonly #onStopSignal = (): void => this.#suspend(process().pid);

  constructor(runtime: Runtime) {
    super(runtime);
    const { isatty, ReadStream, WriteStream } = tty();
    const keyboard = isatty(STDIN) ? STDIN : openTerminal(false);
    const screen = isatty(STDOUT)
      ? STDOUT
      : openTerminal(false) ?? (isatty(STDERR) ? STDERR : null);
    if (keyboard === null || screen === null) {
      throw new Error(
        "Cannot start curses: there is no terminal, or on Windows standard input is redirected",
      );
    }
    this.waits = this.#polled === null ? "untimed" : "timed";
    this.#isStdin = keyboard === STDIN;
    this.#keyboard = this.#isStdin ? process().stdin : new ReadStream(keyboard);
    // A terminal that has hung up fails both reads and changes of mode.
    this.#keyboard.on("error", () => this.owner && this.#onEnd());
    this.#screenFd = screen;
    this.#screen = screen === STDOUT ? process().stdout : new WriteStream(screen);
  }

  readonly #onData = (bytes: Uint8Array): void => {
    if (this.#mode === "cbreak") {
      bytes = bytes.subarray(0, this.obeySignalKeys(bytes, bytes.length, this.#takesCtrlC));
    }
    if (bytes.length > 0) this.#received.push(bytes);
    this.wake();
  };

  readonly #onEnd = (): void => {
    this.#received.push(null);
    this.wake();
  };

  override acquire(owner: DeviceOwner, options: TtyOptions): void {
    const { listen } = this.runtime;
    this.#listeners.splice(0).forEach((stop) => stop());
    this.#listeners = [
      ...(options.signals === "leave" ? [] : ENDINGS).map((one) =>
        listen(one, () => this.#end(one, process().pid))
      ),
      listen("SIGTSTP", this.#onStopSignal),
      listen("SIGCONT", () => this.#stop ??= this.#expectsContinue ? null : "sudden"),
    ];
    super.acquire(owner, options);
  }

  protected saveSettings(): void {
    const buffer = new Uint8Array(4096);
    this.#source = this.#isStdin
      ? streamSource(this.#keyboard, this.#onData, this.#onEnd)
      : pollingSource(() => this.#received.includes(null) || this.#readNow(buffer));
    this.#source.unref();
  }

  protected restoreSettings(): void {
    if (this.restoration.hasReports) this.drainInput();
    this.#source?.stop();
    this.#source = null;
    this.setInputMode("line", {});
    // A signal that came while the program was blocked has yet to be seen.
    const listeners = this.#listeners;
    afterPendingSignals(() => listeners.splice(0).forEach((stop) => stop()));
  }

  /** Gives the terminal back, and ends the process unless the program listens to the signal itself. */
  #end(signal: string, target: number): void {
    const mayListen = !this.owner || this.ttyOptions?.signals === "pass on";
    this.owner?.end();
    if (mayListen && process().listenerCount(signal) > 1) return;
    process().removeAllListeners(signal);
    process().kill(target, signal);
    sleep(QUIET_TIME);
  }

  /** Gives the terminal back, stops the process, and takes the terminal again after `fg`. */
  #suspend(target: number): void {
    const send = (text: string): unknown => this.writeNow(new TextEncoder().encode(text));
    this.backpressure?.drain();
    send(this.restoration.suspendSequence);
    if (this.restoration.hasReports) this.drainInput();
    this.#setRaw(false);
    this.#expectsContinue = true;
    process().off("SIGTSTP", this.#onStopSignal);
    process().kill(target, "SIGTSTP");
    sleep(QUIET_TIME);
    process().on("SIGTSTP", this.#onStopSignal);
    afterPendingSignals(() => this.#expectsContinue = false);
    this.#setRaw(this.#mode !== "line");
    send(this.restoration.resumeSequence);
    this.#stop = "announced";
    this.owner?.terminal.poll();
  }

  raise(signal: KeySignal): boolean {
    if (this.runtime.isWindows && signal !== "SIGINT") return false;
    // The tty would send it to the whole process group.
    const target = this.runtime.isWindows ? process().pid : 0;
    if (signal === "SIGTSTP") this.#suspend(target);
    else if (this.ttyOptions?.signals === "end") this.#end(signal, target);
    else process().kill(target, signal);
    return true;
  }

  override takeStop(): Stop | null {
    const stop = this.#stop;
    this.#stop = null;
    // The shell has changed the settings, but Node sets no mode that it believes to be set.
    if (stop === "sudden") this.#setRaw(false);
    return stop;
  }

  #setRaw(isRaw: boolean): void {
    try {
      this.#keyboard.setRawMode(isRaw);
    } catch {
      // The terminal is gone, which the next read or write reports.
    }
  }

  setInputMode(mode: InputMode, { takesCtrlC = false }: KeyOptions): void {
    this.#mode = mode;
    this.#takesCtrlC = takesCtrlC;
    this.#setRaw(mode !== "line");
  }

  size(): Size | null {
    return sizeOf(this.#screen);
  }

  protected shows(fd: number): boolean {
    return this.#screenFd !== STDOUT || fs().fstatSync(fd).rdev === fs().fstatSync(STDOUT).rdev;
  }

  protected openQueue(): Queue | null {
    const fd = this.#polled;
    if (fd === null) throw new Error("Cannot drop frames: on Windows that needs Deno");
    return new NonblockingOutput({
      write(bytes): number | null {
        try {
          return fs().writeSync(fd, bytes);
        } catch (error) {
          return isTransient(error) ? 0 : null;
        }
      },
      whenWritable: () => new Promise((resolve) => setTimeout(resolve, 1)),
      waitUntilWritable: () => sleep(1),
    });
  }

  protected mayWrite(): boolean {
    return true;
  }

  protected writeNow(bytes: Uint8Array): boolean {
    return writeToTerminal(writerOf(this.#screenFd), bytes);
  }

  /** Reads past the event loop, which a blocking read holds up. */
  #readNow(buffer: Uint8Array): void {
    let count = 0;
    try {
      count = fs().readSync(this.#polled ?? STDIN, buffer);
    } catch (error) {
      if (isTransient(error)) return;
    }
    if (count > 0) return this.#onData(buffer.slice(0, count));
    // The terminal has hung up, and the listener to that signal would wait for the event loop.
    if (this.#mode !== "line" && this.ttyOptions?.signals === "end") {
      this.#end("SIGHUP", process().pid);
    }
    this.#onEnd();
  }

  read(buffer: Uint8Array, milliseconds: number): number | null {
    const mayRead = this.#polled !== null || milliseconds === Infinity;
    if (this.#received.length === 0 && mayRead) this.#readNow(buffer);
    const chunk = this.#received.shift();
    if (!chunk) sleep(Math.min(milliseconds, chunk === null ? CLOSED_DELAY : POLL_INTERVAL));
    if (!chunk) return chunk === null ? null : 0;
    if (chunk.length > buffer.length) this.#received.unshift(chunk.subarray(buffer.length));
    buffer.set(chunk.subarray(0, buffer.length));
    return Math.min(chunk.length, buffer.length);
  }

  discardInput(): void {
    for (const buffer = new Uint8Array(4096); this.read(buffer, 0););
  }

  async whenReadable(milliseconds: number): Promise<void> {
    if (this.#received.length > 0) return;
    this.#source?.ref();
    await this.#waits.until(milliseconds);
    if (this.#waits.isEmpty) this.#source?.unref();
  }

  override wake(): void {
    this.#waits.wake();
  }
}
