// The user's console on Windows, through kernel32.
import {
  CLOSED_DELAY,
  type InputMode,
  type KeyOptions,
  type KeySignal,
  LONGEST_WAIT,
  type Restoration,
  type Size,
  sleep,
  type Stop,
} from "../../internal/io/device.ts";
import { unitsOf } from "../console.ts";
import { pinnedBytes } from "../ffi.ts";
import { WorkerOutput } from "../portable/worker_output.ts";
import type { Runtime } from "../runtime.ts";
import { notAConsole } from "../stdout.ts";
import { type Queue, SystemDevice, writeToTerminal } from "../system_device.ts";
import { ControlGuard } from "./control.ts";
import * as k from "./kernel32.ts";
import { RECORD_SIZE, RecordReader } from "./records.ts";

const MOST_RECORDS = 4096;

/** The arguments of a `WaitForMultipleObjects` that waits for any of the handles. */
function waitFor(handles: bigint[], milliseconds: number): [number, BigInt64Array, number, number] {
  const list = new BigInt64Array(pinnedBytes(8 * handles.length).buffer);
  list.set(handles);
  return [
    handles.length,
    list,
    0,
    milliseconds === Infinity ? k.INFINITE : Math.ceil(milliseconds),
  ];
}

export class WindowsDevice extends SystemDevice {
  readonly waits = "timed";
  protected readonly guard: ControlGuard | null;
  readonly #kernel32: k.Kernel32;
  readonly #console: k.Console;
  readonly #drawsOnStdout = Deno.stdout.isTerminal();
  readonly #records = new Uint8Array(MOST_RECORDS * RECORD_SIZE);
  readonly #reader = new RecordReader();
  #takesCtrlC = false;

  /** Null if the process has no console. */
  static open(runtime: Runtime, kernel32: k.Kernel32): WindowsDevice | null {
    const stdout = kernel32.call.GetStdHandle(k.STD_OUTPUT_HANDLE);
    if (Deno.stdout.isTerminal() && !kernel32.call.GetConsoleMode(stdout, new Int32Array(1))) {
      throw notAConsole();
    }
    const [input, output] = ["CONIN$\0", "CONOUT$\0"].map((name) =>
      kernel32.call.CreateFileW(
        unitsOf(name),
        k.GENERIC_READ_WRITE,
        k.FILE_SHARE_READ_WRITE,
        0n,
        k.OPEN_EXISTING,
        0,
        0n,
      )
    );
    if (input === k.INVALID_HANDLE_VALUE || output === k.INVALID_HANDLE_VALUE) return null;
    return new WindowsDevice(runtime, kernel32, { input, output, inputMode: 0, outputMode: 0 });
  }

  private constructor(runtime: Runtime, kernel32: k.Kernel32, console: k.Console) {
    super(runtime);
    this.#kernel32 = kernel32;
    this.#console = console;
    this.guard = ControlGuard.open(kernel32, console);
  }

  protected saveSettings(): void {
    const { call } = this.#kernel32;
    const console = this.#console;
    [console.inputMode, console.outputMode] = [console.input, console.output].map((handle) => {
      const mode = new Int32Array(1);
      call.GetConsoleMode(handle, mode);
      return mode[0];
    });
    this.#sendOutputMode();
  }

  #sendOutputMode(): void {
    const { call } = this.#kernel32;
    const console = this.#console;
    const wanted = k.ENABLE_PROCESSED_OUTPUT | k.ENABLE_WRAP_AT_EOL_OUTPUT |
      k.ENABLE_VIRTUAL_TERMINAL_PROCESSING;
    if (
      call.SetConsoleMode(
        console.output,
        (console.outputMode & ~k.DISABLE_NEWLINE_AUTO_RETURN) | wanted,
      )
    ) return;
    throw new Error(
      "Cannot start curses: the console refuses virtual terminal output; turn off its legacy mode, or use Windows Terminal",
    );
  }

  protected restoreSettings(): void {
    const { input, output, inputMode, outputMode } = this.#console;
    if (this.restoration.hasReports) this.drainInput();
    if (this.restoration.hasMouse) this.#setMode(k.restoringModes(inputMode)[0]);
    this.#kernel32.call.SetConsoleMode(input, inputMode);
    this.#kernel32.call.SetConsoleMode(output, outputMode);
  }

  /** A process has one console. */
  protected shows(): boolean {
    return true;
  }

  override takeStop(): Stop | null {
    const stop = super.takeStop();
    if (stop) this.#sendOutputMode();
    return stop;
  }

  setInputMode(mode: InputMode, { echoes, takesCtrlC = false }: KeyOptions): void {
    this.#takesCtrlC = mode === "raw" || takesCtrlC;
    const echo = (text: string): unknown => echoes && this.write(new TextEncoder().encode(text));
    this.#reader.echo = mode === "line" ? echo : null;
    this.#sendInputMode();
  }

  override setRestoration(restoration: Restoration): void {
    const { hasMouse } = this.restoration;
    super.setRestoration(restoration);
    if (hasMouse && !restoration.hasMouse) {
      this.#setMode(k.restoringModes(this.#console.inputMode)[0]);
    }
    if (restoration.hasMouse !== hasMouse) this.#sendInputMode();
  }

  #sendInputMode(): void {
    let mode = this.#console.inputMode &
      ~(k.ENABLE_LINE_INPUT | k.ENABLE_ECHO_INPUT | k.ENABLE_PROCESSED_INPUT);
    mode |= k.ENABLE_VIRTUAL_TERMINAL_INPUT | k.ENABLE_WINDOW_INPUT;
    if (!this.#takesCtrlC) mode |= k.ENABLE_PROCESSED_INPUT;
    // QuickEdit would keep the mouse for selecting text.
    if (this.restoration.hasMouse) {
      mode = (mode & ~k.ENABLE_QUICK_EDIT_MODE) | k.ENABLE_MOUSE_INPUT | k.ENABLE_EXTENDED_FLAGS;
    }
    this.#setMode(mode);
  }

  #setMode(mode: number): void {
    if (!this.guard?.isEnding) this.#kernel32.call.SetConsoleMode(this.#console.input, mode);
  }

  protected override catchInterrupts(): () => void {
    const { call, addresses } = this.#kernel32;
    // A handler only has to return something other than 0, as this function does.
    call.SetConsoleCtrlHandler(addresses.GetCurrentProcessId, 1);
    return () => call.SetConsoleCtrlHandler(addresses.GetCurrentProcessId, 0);
  }

  raise(signal: KeySignal): boolean {
    return signal === "SIGINT" &&
      this.#kernel32.call.GenerateConsoleCtrlEvent(k.CTRL_C_EVENT, 0) !== 0;
  }

  /** A console keeps its picture, so there is nothing to do at an unchanged size. */
  override takeResized(): boolean {
    return false;
  }

  size(): Size | null {
    // A CONSOLE_SCREEN_BUFFER_INFO. The window is a part of the buffer, and its edges are inclusive.
    const info = new Int16Array(11);
    if (!this.#kernel32.call.GetConsoleScreenBufferInfo(this.#console.output, info)) return null;
    const [left, top, right, bottom] = info.subarray(5);
    return { lines: bottom - top + 1, cols: right - left + 1 };
  }

  protected openQueue(): Queue | null {
    return this.#drawsOnStdout ? new WorkerOutput("stdout") : null;
  }

  protected mayWrite(): boolean {
    return !this.guard?.isEnding;
  }

  protected writeNow(bytes: Uint8Array): boolean {
    // Deno writes to a console in UTF-16 too, so the code page does not matter.
    if (this.#drawsOnStdout) return writeToTerminal(this.runtime.writer("stdout"), bytes);
    const written = new Int32Array(1);
    for (
      let units = unitsOf(new TextDecoder().decode(bytes));
      units.length > 0;
      units = units.subarray(written[0])
    ) {
      const isWritten = this.#kernel32.call.WriteConsoleW(
        this.#console.output,
        units,
        units.length,
        written,
        0n,
      );
      if (!isWritten || written[0] === 0) return false;
    }
    return true;
  }

  read(buffer: Uint8Array, milliseconds: number, inBulk: boolean): number | null {
    const { call } = this.#kernel32;
    const { input } = this.#console;
    const reader = this.#reader;
    const count = new Int32Array(1);
    // Many records give no text. After one for a new size, returning has the screen look at it.
    for (let wait = Math.min(milliseconds, LONGEST_WAIT); !reader.hasText; wait = 0) {
      // Waiting takes no record, so giving up takes no key.
      const result = call.WaitForMultipleObjects(...waitFor([input], wait));
      if (result === k.WAIT_TIMEOUT) return 0;
      if (
        result !== k.WAIT_OBJECT_0 ||
        !call.ReadConsoleInputW(input, this.#records, inBulk ? MOST_RECORDS : 1, count)
      ) {
        sleep(Math.min(milliseconds, CLOSED_DELAY));
        return null;
      }
      reader.push(this.#records.subarray(0, count[0] * RECORD_SIZE));
    }
    return reader.take(buffer);
  }

  discardInput(): void {
    this.#reader.clear();
    this.#kernel32.call.FlushConsoleInputBuffer(this.#console.input);
  }

  async whenReadable(milliseconds: number): Promise<void> {
    const { call } = this.#kernel32;
    const event = call.CreateEventW(0n, 1, 0, 0n);
    if (event === 0n) throw new Error("Cannot wait for input: the system gives no more handles");
    const wake = (): void => void call.SetEvent(event);
    this.wakers.add(wake);
    const waited = waitFor([this.#console.input, event], milliseconds);
    try {
      await this.#kernel32.wait(...waited);
    } finally {
      // Using the list here keeps it alive for as long as the other thread has it.
      waited[1].fill(0n);
      this.wakers.delete(wake);
      call.CloseHandle(event);
    }
  }
}
