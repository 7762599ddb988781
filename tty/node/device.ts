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
  LONGEST_WAIT,
  POLL_INTERVAL,
  type Size,
  sleep,
  type Stop,
  type TtyOptions,
  Waits,
} from "../../internal/io/device.ts";
import { NonblockingOutput } from "../nonblocking_output.ts";
import type { Runtime } from "../runtime.ts";
import {
  LISTENER_TIME,
  type Queue,
  QUIET_TIME,
  SystemDevice,
  writeToTerminal,
} from "../system_device.ts";
import {
  fs,
  isBun,
  openKeyboardFd,
  openTerminal,
  process,
  type ReadStream,
  sizeOf,
  STDERR,
  STDIN,
  STDOUT,
  tty,
  writerOf,
  type WriteStream,
} from "./builtins.ts";
import {
  keyboardSource,
  type KeySource,
  openKeyboard,
  pauseStdin,
  pollingSource,
  stdinSource,
} from "./key_source.ts";
import { afterPendingSignals, endBy, mayBeRestart, SignalListeners } from "./signals.ts";

const ENDINGS = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM", "SIGBREAK"];
/** Once the event loop has been held up for this many milliseconds, each frame looks for Ctrl-C. */
const BUSY_TIME = 50;

export class NodeDevice extends SystemDevice {
  readonly waits: "timed" | "untimed";
  protected readonly guard = null;
  /** The terminal again, for reads that must not block. Null on Windows. */
  readonly #polled = openTerminal(true);
  #keyboardFd: number;
  #keyboard: ReadStream | null = null;
  /** What delivers keys to the event loop. It keeps the process alive only while a key is awaited. */
  #source: KeySource | null = null;
  #resumeStdin: (() => void) | null = null;
  readonly #screenFd: number;
  readonly #screen: WriteStream;
  readonly #waits = new Waits();
  readonly #signals = new SignalListeners((signal) => this.#onSignal(signal));
  readonly #buffer = new Uint8Array(4096);
  /** The chunks that have been read and not yet handed over, and null at the end of the input. */
  #received: (Uint8Array | null)[] = [];
  #mode: InputMode = "line";
  #takesCtrlC = false;
  #stop: Stop | null = null;
  #expectsContinue = false;

  constructor(runtime: Runtime) {
    super(runtime);
    const { isatty, WriteStream } = tty();
    const keyboard = openKeyboardFd();
    const screen = isatty(STDOUT)
      ? STDOUT
      : openTerminal(false) ?? (isatty(STDERR) ? STDERR : null);
    if (keyboard === null || screen === null) {
      throw new Error(
        "Cannot start curses: there is no terminal, or on Windows standard input is redirected",
      );
    }
    this.waits = this.#polled === null ? "untimed" : "timed";
    this.#keyboardFd = keyboard;
    this.#screenFd = screen;
    this.#screen = screen === STDOUT ? process().stdout : new WriteStream(screen);
  }

  /** The stream that sets the terminal's mode. Ctrl-D in line mode destroys one. */
  get #stream(): ReadStream {
    if (this.#keyboard && !this.#keyboard.destroyed) return this.#keyboard;
    // The destroyed stream may have closed its descriptor.
    if (this.#keyboard) this.#keyboardFd = openKeyboardFd() ?? STDIN;
    this.#keyboard = openKeyboard(this.#keyboardFd, this.#onData);
    // A terminal that has hung up fails both reads and changes of mode.
    for (const event of ["end", "error"]) {
      this.#keyboard.on(event, () => this.owner && this.#onEnd());
    }
    return this.#keyboard;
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
    const endings = options.signals === "leave" ? [] : ENDINGS;
    this.#signals.set([...endings, "SIGTSTP"]);
    // This listener has to come before the one that repaints.
    this.undo.push(
      this.runtime.listen("SIGCONT", () => this.#stop ??= this.#expectsContinue ? null : "sudden"),
    );
    super.acquire(owner, options);
  }

  protected saveSettings(): void {
    this.#resumeStdin = tty().isatty(STDIN) ? pauseStdin() : null;
    this.#source = !isBun()
      ? keyboardSource(this.#stream)
      : this.#polled === null
      ? stdinSource(this.#onData, this.#onEnd)
      : pollingSource(() => this.#readAll());
    this.#source.unref();
  }

  protected restoreSettings(): void {
    if (this.restoration.hasReports) this.drainInput();
    this.#source?.stop();
    this.#source = null;
    this.setInputMode("line", {});
    this.#resumeStdin?.();
    this.#signals.set([]);
  }

  /** Whether a signal is left to a listener of the program's. */
  #isPassedOn(signal: string): boolean {
    return this.ttyOptions?.signals !== "end" && this.#signals.hasOthers(signal);
  }

  #onSignal(signal: string): void {
    if (signal === "SIGTSTP") return this.#suspend(process().pid);
    const end = (): void => this.#end(signal, process().pid);
    if (!this.#isPassedOn(signal) && !mayBeRestart(signal)) return end();
    if (!this.#isPassedOn(signal)) setTimeout(end, LISTENER_TIME);
    this.owner?.end();
  }

  /** Gives the terminal back, and ends the process. */
  #end(signal: string, target: number): void {
    this.owner?.end();
    endBy(signal, target);
  }

  /** Gives the terminal back, stops the process, and takes the terminal again after `fg`. */
  #suspend(target: number): void {
    const send = (text: string): unknown => this.writeNow(new TextEncoder().encode(text));
    this.backpressure?.drain();
    send(this.restoration.suspendSequence);
    if (this.restoration.hasReports) this.drainInput();
    this.#setRaw(false);
    this.#expectsContinue = true;
    // With no listener, this stops the process, and a signal to the stopped job ends it.
    this.#signals.block();
    process().kill(target, "SIGTSTP");
    sleep(QUIET_TIME);
    afterPendingSignals(() => this.#expectsContinue = false);
    this.#setRaw(this.#mode !== "line");
    send(this.restoration.resumeSequence);
    this.#stop = "announced";
    this.owner?.terminal.poll();
  }

  raise(signal: KeySignal): boolean {
    const { isWindows } = this.runtime;
    if (isWindows && signal !== "SIGINT") return false;
    // The tty would send it to the whole process group.
    const target = isWindows ? process().pid : 0;
    if (signal === "SIGTSTP") this.#suspend(target);
    else if (!this.#isPassedOn(signal)) this.#end(signal, target);
    // On Windows, sending any signal ends the process.
    else if (isWindows) process().emit(signal, signal);
    else process().kill(target, signal);
    return true;
  }

  lookForSignalKeys(): void {
    if (this.owner && this.#signals.noteWork() > BUSY_TIME) this.#readAll();
  }

  deliverSignalsAfter<T>(task: () => T): Promise<T> {
    return this.#signals.deliverAfter(task);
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
      this.#stream.setRawMode(isRaw);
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

  /** Reads past the event loop, which a blocking call holds up. Returns whether anything came. */
  #readNow(): boolean {
    let count = 0;
    try {
      count = fs().readSync(this.#polled ?? this.#keyboardFd, this.#buffer);
    } catch (error) {
      if (isTransient(error)) return false;
    }
    if (count > 0) this.#onData(this.#buffer.slice(0, count));
    // The terminal has hung up, and a listener to that signal would wait for the event loop.
    else if (this.#mode !== "line" && this.ttyOptions?.signals === "end") {
      this.#end("SIGHUP", process().pid);
    } else this.#onEnd();
    return count > 0;
  }

  /** Takes what has been typed, so that the keys that send signals act. */
  #readAll(): void {
    if (this.#polled === null || this.#received.at(-1) === null) return;
    while (this.#source && this.#readNow());
  }

  override sleep(milliseconds: number): void {
    const deadline = performance.now() + Math.min(milliseconds, LONGEST_WAIT);
    this.#signals.noteWait(milliseconds);
    for (let left; (left = deadline - performance.now()) > 0; this.#readAll()) {
      sleep(Math.min(left, POLL_INTERVAL));
    }
  }

  read(buffer: Uint8Array, milliseconds: number): number | null {
    const mayRead = this.#polled !== null || milliseconds === Infinity;
    this.#signals.noteWait(milliseconds);
    if (this.#received.length === 0 && mayRead) this.#readNow();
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
    this.#signals.install();
    this.#source?.ref();
    await this.#waits.until(milliseconds);
    if (this.#waits.isEmpty) this.#source?.unref();
  }

  override wake(): void {
    this.#waits.wake();
  }
}
