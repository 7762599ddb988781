// Gives the console back on Ctrl-C, Ctrl-Break and the closing of the window. Windows runs the
// handler on a thread of its own, whatever the program is doing.
import {
  ANSWER_TIME,
  type Restoration,
  sleep,
  type Stop,
  type TtyOptions,
} from "../../internal/io/device.ts";
import { HELD_MEMORY_SIZE, unitsOf } from "../console.ts";
import { LISTS_OFFSET, MEMORY_SIZE, NativeHandler } from "../native_handler.ts";
import { type Guard, LISTENER_TIME, NO_RESTORATION, QUIET_TIME } from "../system_device.ts";
import * as k from "./kernel32.ts";

/** An inline screen takes two units for each line. */
const LONGEST_SEQUENCE = 1 << 15;
/** How many milliseconds a frame that is on its way gets. */
const FRAME_TIME = 10;

export class ControlGuard implements Guard {
  readonly heldMemory: Uint16Array;
  readonly #kernel32: k.Kernel32;
  readonly #console: k.Console;
  readonly #handler: NativeHandler;
  readonly #code: bigint;
  /** The handler sets it to 1, and to 2 once it has passed the event on. */
  readonly #isEnding: Uint8Array;
  readonly #lock: Uint8Array;
  readonly #written: Uint8Array;
  readonly #sequence: Uint16Array;
  #leave: Uint16Array;
  #held: Uint16Array;
  #restoration = NO_RESTORATION;
  #passesOn = false;

  /** Null if the system refuses to map the handler. */
  static open(kernel32: k.Kernel32, console: k.Console): ControlGuard | null {
    const { call } = kernel32;
    const codeSize = BigInt(LISTS_OFFSET + 8);
    const [memory, code] = [BigInt(MEMORY_SIZE), codeSize]
      .map((size) => call.VirtualAlloc(0n, size, k.MEM_COMMIT_RESERVE, k.PAGE_READWRITE));
    if (memory === 0n || code === 0n) return null;
    const handler = new NativeHandler(memory);
    handler.writeCode(Deno.build.arch === "x86_64" ? "x86_64_windows" : Deno.build.arch, code);
    if (!call.VirtualProtect(code, codeSize, k.PAGE_EXECUTE_READ, new Int32Array(1))) return null;
    call.FlushInstructionCache(k.CURRENT_PROCESS, code, codeSize);
    return new ControlGuard(kernel32, console, handler, code);
  }

  private constructor(
    kernel32: k.Kernel32,
    console: k.Console,
    handler: NativeHandler,
    code: bigint,
  ) {
    const allocateUnits = (count: number): Uint16Array => {
      const { buffer, byteOffset } = handler.allocate(2 * count);
      return new Uint16Array(buffer, byteOffset, count);
    };
    this.#kernel32 = kernel32;
    this.#console = console;
    this.#handler = handler;
    this.#code = code;
    this.#isEnding = handler.allocate(1);
    this.#lock = handler.allocate(8);
    this.#written = handler.allocate(4);
    this.#sequence = allocateUnits(LONGEST_SEQUENCE);
    this.heldMemory = allocateUnits(HELD_MEMORY_SIZE);
    this.#leave = this.#held = this.#sequence.subarray(0, 0);
  }

  /** Whether the handler is giving the console back, so that the program must leave it alone. */
  get isEnding(): boolean {
    return this.#isEnding[0] !== 0;
  }

  arm(signals: TtyOptions["signals"]): void {
    this.#held = this.#sequence.subarray(0, 0);
    this.takeStop();
    this.#passesOn = signals === "pass on";
    this.setRestoration(NO_RESTORATION);
    if (signals !== "leave") this.#kernel32.call.SetConsoleCtrlHandler(this.#code, 1);
  }

  disarm(): void {
    this.#kernel32.call.SetConsoleCtrlHandler(this.#code, 0);
  }

  /** Windows does not stop processes, but one may live on after the console was given back. */
  takeStop(): Stop | null {
    if (this.#isEnding[0] !== 2) return null;
    sleep(LISTENER_TIME);
    this.setHeld(0, 0);
    this.#isEnding[0] = 0;
    return "sudden";
  }

  get hasHeld(): boolean {
    return this.#held.length > 0 && !this.isEnding;
  }

  setRestoration(restoration: Restoration): void {
    const { exitSequence: leave } = this.#restoration = restoration;
    this.#sequence.set(unitsOf(leave));
    this.#leave = this.#sequence.subarray(0, leave.length);
    this.#setCalls();
  }

  setHeld(from: number, to: number): void {
    this.#held = this.heldMemory.subarray(from, to);
    this.#setCalls();
  }

  #setCalls(): void {
    const c = this.#kernel32.addresses;
    const { input, output, inputMode, outputMode } = this.#console;
    const isAwaiting = this.#restoration.awaited !== "";
    const discards = isAwaiting || this.#restoration.hasReports;
    // The end of a list returns 0, which hands the event to Deno's handler.
    const passOn = [[c.RtlFillMemory, this.#isEnding, 1, 2], [
      c.ReleaseSRWLockExclusive,
      this.#lock,
    ]];
    const calls = [
      [c.AcquireSRWLockExclusive, this.#lock],
      [c.RtlFillMemory, this.#isEnding, 1, 1],
      [c.Sleep, FRAME_TIME],
      [c.WriteConsoleW, output, this.#leave, this.#leave.length, this.#written, 0],
      [c.WriteConsoleW, output, this.#held, this.#held.length, this.#written, 0],
      // Answers and reports that are on their way would reach the shell.
      [c.WaitForSingleObject, input, isAwaiting ? ANSWER_TIME : 0],
      [c.Sleep, discards ? QUIET_TIME : 0],
      [c.FlushConsoleInputBuffer, discards ? input : 0],
      [c.SetConsoleMode, input, k.restoringModes(inputMode)[this.#restoration.hasMouse ? 0 : 1]],
      [c.SetConsoleMode, input, inputMode],
      [c.SetConsoleMode, output, outputMode],
      ...this.#passesOn ? passOn : [[c.ExitProcess, k.STATUS_CONTROL_C_EXIT]],
    ];
    for (const event of [k.CTRL_C_EVENT, k.CTRL_BREAK_EVENT, k.CTRL_CLOSE_EVENT]) {
      this.#handler.setCalls(event, calls);
    }
  }
}
