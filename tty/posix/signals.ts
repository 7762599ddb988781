// Gives the terminal back when a signal ends or stops the process, whatever the program is doing.
import { COMMON, STRUCT_SIZE } from "./layouts.ts";
import { type Libc, pinnedBytes } from "./libc.ts";
import { addressOf, type Call, NativeHandler } from "../native_handler.ts";
import type { Termios } from "./termios.ts";

const STDOUT = 1;
const SIG_DFL = 0n;
const SIG_IGN = 1n;
const LONGEST_SEQUENCE = 256;

/** Text for the handler to write, which can change without a change to the handler's calls. */
class Message {
  readonly #bytes = pinnedBytes(LONGEST_SEQUENCE);
  /** A `struct iovec`: an address and a length. */
  readonly vector = pinnedBytes(16);

  set(text: string): void {
    const { written } = new TextEncoder().encodeInto(text, this.#bytes);
    new BigUint64Array(this.vector.buffer).set([addressOf(this.#bytes), BigInt(written)]);
  }
}

export class SignalGuard {
  readonly #libc: Libc;
  readonly #termios: Termios;
  readonly #handler: NativeHandler;
  readonly #signals: number[];
  /** The `struct sigaction` that each signal had, while it is guarded. */
  readonly #replaced = new Map<number, Uint8Array<ArrayBuffer>>();
  readonly #leave = new Message();
  readonly #reenter = new Message();
  /** The handler sets it to 1 when a stopped process goes on. */
  readonly #resumed = pinnedBytes(1);

  /** @param guardsEndings Otherwise only Ctrl-Z is guarded. */
  constructor(libc: Libc, termios: Termios, guardsEndings: boolean) {
    const { SIGHUP, SIGINT, SIGQUIT, SIGTERM } = COMMON;
    this.#libc = libc;
    this.#termios = termios;
    this.#handler = new NativeHandler(libc);
    this.#signals = [libc.layout.constants.SIGTSTP];
    if (guardsEndings) this.#signals.push(SIGHUP, SIGINT, SIGQUIT, SIGTERM);
  }

  /** A signal's `struct sigaction`, whose first field is the handler on all systems. */
  #actionOf(signal: number): [action: Uint8Array<ArrayBuffer>, handler: bigint] {
    const action = pinnedBytes(STRUCT_SIZE);
    this.#libc.call.sigaction(signal, null, action);
    return [action, new BigUint64Array(action.buffer)[0]];
  }

  arm(): void {
    if (this.#handler.address === 0n) return;
    for (const signal of this.#signals) {
      const [action, handler] = this.#actionOf(signal);
      // Whoever started the process, such as a shell without job control, wants it ignored.
      if (handler !== SIG_IGN) this.#replaced.set(signal, action);
    }
    this.setSequences("", "");
    this.#setCalls();
    for (const signal of this.#replaced.keys()) {
      this.#libc.call.signal(signal, this.#handler.address);
    }
  }

  disarm(): void {
    for (const [signal, action] of this.#replaced) {
      // A listener added since has put Deno's handler here, which goes on to call ours.
      const isOurs = this.#actionOf(signal)[1] === this.#handler.address;
      if (isOurs) this.#libc.call.sigaction(signal, action, null);
      this.#handler.setCalls(signal, []);
    }
    this.#replaced.clear();
  }

  takeResumed(): boolean {
    if (this.#resumed[0] === 0) return false;
    this.#resumed[0] = 0;
    return true;
  }

  /** Sets what is sent to give the screen back, and to take it again after a stop. */
  setSequences(leave: string, reenter: string): void {
    this.#leave.set(leave);
    this.#reenter.set(reenter);
  }

  #setCalls(): void {
    const { addresses: c, layout: { constants: { SIGTSTP, SIGTTOU } } } = this.#libc;
    const { fd, original, program } = this.#termios;
    const signals = [...this.#replaced.keys()];
    const handleAllWith = (handler: bigint): Call[] =>
      signals.map((signal) => [c.signal, signal, handler]);

    for (const signal of signals) {
      const giveBackAndRaise: Call[] = [
        // A parent that got the signal first may already have sent us to the background.
        [c.sighold, SIGTTOU],
        [c.tcsetattr, fd, COMMON.TCSANOW, original],
        ...handleAllWith(SIG_DFL),
        [c.writev, STDOUT, this.#leave.vector, 1],
        [c.sigrelse, SIGTTOU],
        [c.raise, signal],
        [c.sigrelse, signal],
      ];
      const takeAgain: Call[] = [
        // After `bg`, this stops the process again until `fg`.
        [c.tcsetattr, fd, COMMON.TCSANOW, program],
        ...handleAllWith(this.#handler.address),
        [c.writev, STDOUT, this.#reenter.vector, 1],
        [c.memset, this.#resumed, 1, 1],
      ];
      // Process 1, as in a container, survives the signal that it raises.
      const after: Call[] = signal === SIGTSTP ? takeAgain : [[c._exit, 128 + signal]];
      this.#handler.setCalls(signal, [...giveBackAndRaise, ...after]);
    }
  }
}
