// Gives the terminal back when a signal ends or stops the process, whatever the program is doing.
import type { Restoration, Stop, TtyOptions } from "../../internal/io/device.ts";
import { HELD_MEMORY_SIZE } from "../console.ts";
import { type Call, LISTS_OFFSET, MEMORY_SIZE, NativeHandler } from "../native_handler.ts";
import { type Guard, LISTENER_TIME, NO_RESTORATION, QUIET_TIME } from "../system_device.ts";
import { COMMON, STRUCT_SIZE } from "./layouts.ts";
import { canRunHandler, type Libc } from "./libc.ts";
import type { Termios } from "./termios.ts";

const { SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGWINCH, TCSANOW } = COMMON;
const ENDINGS: number[] = [SIGHUP, SIGINT, SIGQUIT, SIGTERM];
const SIG_IGN = 1n;
/** An inline screen takes two bytes for each line. */
const LONGEST_SEQUENCE = 1 << 15;
/** If the terminal takes no output, an alarm ends the process after this many seconds. */
const LONGEST_ENDING = 3;
const IOVEC_SIZE = 16;
const [EXIT, SUSPEND, RESUME, HELD] = [0, 1, 2, 3];
/** The terminal was taken again after a signal; the process was continued; it was resized. */
const [RESUMED, CONTINUED, RESIZED] = [0, 1, 2];

/** The first field of a `struct sigaction`, on all systems. */
function handlerOf(action: Uint8Array): bigint {
  return new DataView(action.buffer, action.byteOffset).getBigUint64(0, true);
}

export class SignalGuard implements Guard {
  readonly heldMemory: Uint8Array;
  readonly #libc: Libc;
  readonly #keyboard: number;
  readonly #screen: number;
  readonly #handler: NativeHandler;
  readonly #code: bigint;
  /** The `struct sigaction` that each signal had, while it is guarded. */
  readonly #replaced = new Map<number, Uint8Array>();
  /** The signals that are only noted, and passed on to Deno. */
  readonly #noticed: number[];
  #restoration = NO_RESTORATION;
  #passesOn = false;

  // All that follows is in the handler's memory.
  readonly #original: Uint8Array;
  readonly #program: Uint8Array;
  readonly #awaiting: Uint8Array;
  /** Where the handler reads answers to. */
  readonly #answers: Uint8Array;
  readonly #sequences: Uint8Array;
  /** A `struct iovec` for each of the three sequences, and one for the held console. */
  readonly #vectors: Uint8Array;
  /** A byte for each thing that the handler tells of. */
  readonly #flags: Uint8Array;
  readonly #mutex: Uint8Array;
  /** As a `struct sigaction`, it is the default action. */
  readonly #zeros: Uint8Array;
  /** Where each signal's action waits while the process is stopped. */
  readonly #parked: Uint8Array;

  /** Null if the system refuses to map the handler. */
  static open(libc: Libc, keyboard: number, screen: number): SignalGuard | null {
    if (!canRunHandler(libc)) return null;
    const { PROT_READ, PROT_WRITE, PROT_EXEC, MAP_PRIVATE } = COMMON;
    const flags = MAP_PRIVATE | libc.layout.constants.MAP_ANON;
    const codeSize = BigInt(LISTS_OFFSET + 8);
    const memory = libc.call.mmap(0n, BigInt(MEMORY_SIZE), PROT_READ | PROT_WRITE, flags, -1, 0n);
    const code = libc.call.mmap(0n, codeSize, PROT_READ | PROT_WRITE, flags, -1, 0n);
    if (memory === -1n || code === -1n) return null;
    const handler = new NativeHandler(memory);
    handler.writeCode(Deno.build.arch, code);
    if (libc.call.mprotect(code, codeSize, PROT_READ | PROT_EXEC) !== 0) return null;
    return new SignalGuard(libc, keyboard, screen, handler, code);
  }

  private constructor(
    libc: Libc,
    keyboard: number,
    screen: number,
    handler: NativeHandler,
    code: bigint,
  ) {
    this.#libc = libc;
    this.#keyboard = keyboard;
    this.#screen = screen;
    this.#handler = handler;
    this.#code = code;
    this.#noticed = [SIGWINCH, libc.layout.constants.SIGCONT];
    this.#original = handler.allocate(STRUCT_SIZE);
    this.#program = handler.allocate(STRUCT_SIZE);
    this.#vectors = handler.allocate(4 * IOVEC_SIZE);
    this.#flags = handler.allocate(3);
    this.#awaiting = handler.allocate(STRUCT_SIZE);
    this.#answers = handler.allocate(STRUCT_SIZE);
    this.#mutex = handler.allocate(STRUCT_SIZE);
    this.#zeros = handler.allocate(STRUCT_SIZE);
    this.#parked = handler.allocate((ENDINGS.length + 2) * STRUCT_SIZE);
    this.#sequences = handler.allocate(3 * LONGEST_SEQUENCE);
    this.heldMemory = handler.allocate(HELD_MEMORY_SIZE);
    libc.call.pthread_mutex_init(this.#mutex, null);
  }

  #actionOf(signal: number): Uint8Array {
    const action = new Uint8Array(STRUCT_SIZE);
    this.#libc.call.sigaction(signal, null, action);
    return action;
  }

  #install(signals: number[], setCalls: () => void): void {
    for (const signal of signals) {
      const action = this.#actionOf(signal);
      // Whoever started the process, such as a shell without job control, wants it ignored.
      if (handlerOf(action) !== SIG_IGN) this.#replaced.set(signal, action);
    }
    setCalls();
    for (const signal of this.#replaced.keys()) this.#libc.call.signal(signal, this.#code);
  }

  /** Call this when Deno's listeners for those have been added, so that ours comes on top. */
  arm(signals: TtyOptions["signals"]): void {
    const { SIGTSTP } = this.#libc.layout.constants;
    this.#restoration = NO_RESTORATION;
    this.#passesOn = signals === "pass on";
    this.#vectors.fill(0);
    this.#flags.fill(0);
    const endings = signals === "leave" ? [] : ENDINGS;
    this.#install([SIGTSTP, ...this.#noticed, ...endings], () => this.#setCalls());
  }

  /** Has Ctrl-C and Ctrl-\ do nothing, until `disarm`. A child would inherit SIG_IGN. */
  ignoreInterrupts(): void {
    this.#install([SIGINT, SIGQUIT], () => {});
  }

  disarm(): void {
    for (const [signal, action] of this.#replaced) {
      // A listener added since has put Deno's handler here, which goes on to call ours.
      const isOurs = handlerOf(this.#actionOf(signal)) === this.#code;
      if (isOurs) this.#libc.call.sigaction(signal, action, null);
      if (!this.#noticed.includes(signal)) this.#handler.setCalls(signal, []);
    }
    this.#replaced.clear();
  }

  #takeFlag(index: number): boolean {
    if (this.#flags[index] === 0) return false;
    this.#flags[index] = 0;
    return true;
  }

  takeStop(): Stop | null {
    return this.#takeFlag(RESUMED) ? "announced" : this.#takeFlag(CONTINUED) ? "sudden" : null;
  }

  takeResized(): boolean {
    return this.#takeFlag(RESIZED);
  }

  setSettings({ original, program, awaiting }: Termios): void {
    this.#original.set(original);
    this.#program.set(program);
    this.#awaiting.set(awaiting);
  }

  #vector(index: number): BigUint64Array {
    const { buffer, byteOffset } = this.#vectors;
    return new BigUint64Array(buffer, byteOffset + index * IOVEC_SIZE, 2);
  }

  #setVector(index: number, bytes: Uint8Array): void {
    this.#vector(index).set([this.#handler.addressOf(bytes), BigInt(bytes.length)]);
  }

  get hasHeld(): boolean {
    return this.#vector(HELD)[0] !== 0n;
  }

  setHeld(from: number, to: number): void {
    this.#setVector(HELD, this.heldMemory.subarray(from, to));
  }

  #setSequence(index: number, text: string): void {
    const start = index * LONGEST_SEQUENCE;
    const bytes = this.#sequences.subarray(start, start + Math.min(text.length, LONGEST_SEQUENCE));
    // Sequences are ASCII.
    for (let at = 0; at < bytes.length; at++) bytes[at] = text.charCodeAt(at);
    this.#setVector(index, bytes);
  }

  setRestoration(restoration: Restoration): void {
    const before = this.#restoration;
    this.#restoration = restoration;
    this.#setSequence(EXIT, restoration.exitSequence);
    this.#setSequence(SUSPEND, restoration.suspendSequence);
    this.#setSequence(RESUME, restoration.resumeSequence);
    if (restoration.hasReports !== before.hasReports || restoration.awaited !== before.awaited) {
      this.#setCalls();
    }
  }

  /** The lists keep their shape, so that a signal may come while they are being changed. */
  #setCalls(): void {
    const { addresses: c, layout: { constants: { SIGCONT, SIGTSTP, SIGTTOU, TCIFLUSH } } } =
      this.#libc;
    const keyboard = this.#keyboard;
    const isAwaiting = this.#restoration.awaited !== "";
    const discards = isAwaiting || this.#restoration.hasReports;
    const guarded = [...this.#replaced.keys()].filter((signal) => !this.#noticed.includes(signal));
    const send = (index: number): Call => [c.writev, this.#screen, this.#vector(index), 1];
    const note = (flag: number): Call => [c.memset, this.#flags.subarray(flag), 1, 1];
    const denosHandler = (signal: number): bigint =>
      handlerOf(this.#replaced.get(signal) ?? this.#zeros);
    // Deno's handler wants a `siginfo_t`, which it does not read. If there is none, its 0 ends the list.
    const passOn = (
      signal: number,
    ): Call => [denosHandler(signal), signal, this.#zeros, this.#zeros];
    const giveBack = (sequence: number): Call[] => [
      // A parent that got the signal first may already have sent us to the background.
      [c.sighold, SIGTTOU],
      [c.tcsetattr, keyboard, TCSANOW, isAwaiting ? this.#awaiting : this.#original],
      send(sequence),
      // Answers and reports that are on their way would reach the shell.
      [c.read, isAwaiting ? keyboard : -1, this.#answers, STRUCT_SIZE],
      [c.usleep, discards ? 1000 * QUIET_TIME : 0],
      [c.tcflush, discards ? keyboard : -1, TCIFLUSH],
      [c.tcsetattr, isAwaiting ? keyboard : -1, TCSANOW, this.#original],
    ];
    // After `bg`, this stops the process again until `fg`. macOS then fails the call, so it comes twice.
    const setModes: Call = [c.tcsetattr, keyboard, TCSANOW, this.#program];
    // Passing SIGCONT on wakes the event loop, also where there was no shell to stop the process.
    const comeBack = [send(RESUME), note(RESUMED), passOn(SIGCONT)];
    const parked = (i: number): Uint8Array => this.#parked.subarray(i * STRUCT_SIZE);
    const stop: Call[] = [
      ...giveBack(SUSPEND),
      [c.sigrelse, SIGTTOU],
      ...[...guarded, SIGCONT].map((signal, i) => [c.sigaction, signal, this.#zeros, parked(i)]),
      [c.raise, SIGTSTP],
      [c.sigrelse, SIGTSTP],
      setModes,
      setModes,
      ...[...guarded, SIGCONT].map((signal, i) => [c.sigaction, signal, parked(i), 0]),
      ...comeBack,
    ];
    // A second signal, as from `deno task`, waits for the first: held here, or locked out elsewhere.
    const hold = guarded.map((signal) => [c.sighold, signal]);
    const leave = [...giveBack(EXIT), send(HELD)];
    const end = (signal: number): Call[] => [
      ...hold,
      [c.pthread_mutex_lock, this.#mutex],
      [c.alarm, LONGEST_ENDING],
      ...leave,
      [c.sigaction, signal, this.#zeros, 0],
      [c.raise, signal],
      [c.sigrelse, signal],
      // Process 1, as in a container, survives the signal that it raises.
      [c._exit, 128 + signal],
    ];
    // Deno ends the process unless the program listens to the signal, and there is no asking which.
    const offer = (signal: number): Call[] => [
      ...hold,
      ...leave,
      [c.memset, this.#vector(HELD), 0, IOVEC_SIZE],
      passOn(signal),
      [c.usleep, 1000 * LISTENER_TIME],
      setModes,
      ...comeBack,
    ];
    for (const signal of guarded) {
      const isOffered = this.#passesOn && denosHandler(signal) !== 0n;
      const calls = signal === SIGTSTP ? stop : isOffered ? offer(signal) : end(signal);
      this.#handler.setCalls(signal, calls);
    }
    this.#handler.setCalls(SIGWINCH, [note(RESIZED), passOn(SIGWINCH)]);
    this.#handler.setCalls(SIGCONT, [note(CONTINUED), passOn(SIGCONT)]);
  }
}
