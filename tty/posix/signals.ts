// Gives the terminal back when a signal ends or stops the process, whatever the program is doing.
import type { Rescue } from "../../internal/device.ts";
import { HELD_MEMORY_SIZE } from "../console.ts";
import { type Call, LISTS_OFFSET, MEMORY_SIZE, NativeHandler } from "../native_handler.ts";
import { type Guard, QUIET_TIME } from "../system_device.ts";
import { COMMON, STRUCT_SIZE } from "./layouts.ts";
import type { Libc } from "./libc.ts";
import type { Termios } from "./termios.ts";

const { SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGWINCH, TCSANOW } = COMMON;
const ENDINGS: number[] = [SIGHUP, SIGINT, SIGQUIT, SIGTERM];
const SIG_IGN = 1n;
/** An inline screen takes two bytes for each line. */
const LONGEST_SEQUENCE = 1 << 15;
/** If the terminal takes no output, an alarm ends the process after this many seconds. */
const LONGEST_ENDING = 3;
const IOVEC_SIZE = 16;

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
  #hasMouse = false;

  // All that follows is in the handler's memory.
  readonly #original: Uint8Array;
  readonly #program: Uint8Array;
  readonly #sequences: Uint8Array;
  /** Three `struct iovec`: what gives the screen back, the held console, and what takes it again. */
  readonly #vectors: Uint8Array;
  /** The handler sets the first byte when a stopped process goes on, and the second on a resize. */
  readonly #flags: Uint8Array;
  readonly #mutex: Uint8Array;
  /** As a `struct sigaction`, it is the default action. */
  readonly #zeros: Uint8Array;
  /** Where each signal's action waits while the process is stopped. */
  readonly #parked: Uint8Array;

  /** Null if the system refuses to map the handler. */
  static open(libc: Libc, keyboard: number, screen: number): SignalGuard | null {
    const { PROT_READ, PROT_WRITE, PROT_EXEC, MAP_PRIVATE } = COMMON;
    const flags = MAP_PRIVATE | libc.layout.constants.MAP_ANON;
    const codeSize = BigInt(LISTS_OFFSET + 8);
    const [memory, code] = [BigInt(MEMORY_SIZE), codeSize]
      .map((size) => libc.call.mmap(0n, size, PROT_READ | PROT_WRITE, flags, -1, 0n));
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
    this.#original = handler.allocate(STRUCT_SIZE);
    this.#program = handler.allocate(STRUCT_SIZE);
    this.#vectors = handler.allocate(3 * IOVEC_SIZE);
    this.#flags = handler.allocate(2);
    this.#mutex = handler.allocate(STRUCT_SIZE);
    this.#zeros = handler.allocate(STRUCT_SIZE);
    this.#parked = handler.allocate((ENDINGS.length + 1) * STRUCT_SIZE);
    this.#sequences = handler.allocate(2 * LONGEST_SEQUENCE);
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

  /** Call this when Deno's listener for SIGWINCH has been added, so that ours comes on top. */
  arm(guardsEndings: boolean): void {
    const { SIGTSTP } = this.#libc.layout.constants;
    this.#hasMouse = false;
    this.#vectors.fill(0);
    this.#install([SIGTSTP, SIGWINCH, ...guardsEndings ? ENDINGS : []], () => this.#setCalls());
  }

  /** Has Ctrl-C and Ctrl-\ do nothing, until `disarm`. A child would inherit SIG_IGN. */
  shield(): void {
    this.#install([SIGINT, SIGQUIT], () => {});
  }

  disarm(): void {
    for (const [signal, action] of this.#replaced) {
      // A listener added since has put Deno's handler here, which goes on to call ours.
      const isOurs = handlerOf(this.#actionOf(signal)) === this.#code;
      if (isOurs) this.#libc.call.sigaction(signal, action, null);
      if (signal !== SIGWINCH) this.#handler.setCalls(signal, []);
    }
    this.#replaced.clear();
  }

  #takeFlag(index: number): boolean {
    if (this.#flags[index] === 0) return false;
    this.#flags[index] = 0;
    return true;
  }

  takeResumed(): boolean {
    return this.#takeFlag(0);
  }

  takeResized(): boolean {
    return this.#takeFlag(1);
  }

  setSettings({ original, program }: Termios): void {
    this.#original.set(original);
    this.#program.set(program);
  }

  #setVector(index: number, bytes: Uint8Array): void {
    const { buffer, byteOffset } = this.#vectors;
    new BigUint64Array(buffer, byteOffset + index * IOVEC_SIZE, 2)
      .set([this.#handler.addressOf(bytes), BigInt(bytes.length)]);
  }

  setHeld(from: number, to: number): void {
    this.#setVector(1, this.heldMemory.subarray(from, to));
  }

  setRescue({ leave, reenter, hasMouse }: Rescue): void {
    [leave, reenter].forEach((text, i) => {
      const start = i * LONGEST_SEQUENCE;
      const bytes = this.#sequences.subarray(
        start,
        start + Math.min(text.length, LONGEST_SEQUENCE),
      );
      // Sequences are ASCII.
      for (let at = 0; at < bytes.length; at++) bytes[at] = text.charCodeAt(at);
      this.#setVector(2 * i, bytes);
    });
    if (hasMouse === this.#hasMouse) return;
    this.#hasMouse = hasMouse;
    this.#setCalls();
  }

  /** The lists keep their shape, so that a signal may come while they are being changed. */
  #setCalls(): void {
    const { addresses: c, layout: { constants: { SIGCONT, SIGTSTP, SIGTTOU, TCIFLUSH } } } =
      this.#libc;
    const guarded = [...this.#replaced.keys()].filter((signal) => signal !== SIGWINCH);
    const parked = (i: number): Uint8Array => this.#parked.subarray(i * STRUCT_SIZE);
    const giveBack = (vectors: number): Call[] => [
      // A parent that got the signal first may already have sent us to the background.
      [c.sighold, SIGTTOU],
      [c.tcsetattr, this.#keyboard, TCSANOW, this.#original],
      [c.writev, this.#screen, this.#vectors, vectors],
      // Reports of the mouse that are on their way would reach the shell.
      [c.usleep, this.#hasMouse ? 1000 * QUIET_TIME : 0],
      [c.tcflush, this.#hasMouse ? this.#keyboard : -1, TCIFLUSH],
      [c.sigrelse, SIGTTOU],
    ];
    const stop: Call[] = [
      ...giveBack(1),
      ...guarded.map((signal, i) => [c.sigaction, signal, this.#zeros, parked(i)]),
      [c.raise, SIGTSTP],
      [c.sigrelse, SIGTSTP],
      // After `bg`, this stops the process again until `fg`.
      [c.tcsetattr, this.#keyboard, TCSANOW, this.#program],
      ...guarded.map((signal, i) => [c.sigaction, signal, parked(i), 0]),
      [c.writev, this.#screen, this.#vectors.subarray(2 * IOVEC_SIZE), 1],
      [c.memset, this.#flags, 1, 1],
      // That wakes the event loop, also where there was no shell to stop the process.
      [c.raise, SIGCONT],
    ];
    // A second signal, as from `deno task`, waits for the first: held here, or locked out elsewhere.
    const end: Call[] = [
      ...guarded.map((signal) => [c.sighold, signal]),
      [c.pthread_mutex_lock, this.#mutex],
      [c.alarm, LONGEST_ENDING],
      ...giveBack(2),
    ];
    for (const signal of guarded) {
      this.#handler.setCalls(
        signal,
        signal === SIGTSTP ? stop : [
          ...end,
          [c.sigaction, signal, this.#zeros, 0],
          [c.raise, signal],
          [c.sigrelse, signal],
          // Process 1, as in a container, survives the signal that it raises.
          [c._exit, 128 + signal],
        ],
      );
    }
    // Deno's handler wants a `siginfo_t`, which it does not read. If there is none, its 0 ends the list.
    const denos = handlerOf(this.#replaced.get(SIGWINCH) ?? this.#zeros);
    this.#handler.setCalls(SIGWINCH, [
      [c.memset, this.#flags.subarray(1), 1, 1],
      [denos, SIGWINCH, this.#zeros, this.#zeros],
    ]);
  }
}
