// What the devices for the user's terminal share: the process's events, the console and the waits.
import {
  type Device,
  type DeviceOwner,
  type InputMode,
  type KeySignal,
  LONGEST_WAIT,
  type Rescue,
  type Size,
  sleep,
} from "../internal/device.ts";
import { divertConsole, HELD_MEMORY_SIZE, HeldText, type TextKeeper } from "./console.ts";

/** After this many milliseconds, what was on its way from the terminal is taken to have arrived. */
export const QUIET_TIME = 20;
/** Input that never pauses is discarded for no longer than this. */
export const LONGEST_DRAIN = 200;

/** Gives the terminal back when a signal ends or stops the process, whatever the program is doing. */
export interface Guard extends TextKeeper {
  /** @param guardsEndings Otherwise only Ctrl-Z is guarded. */
  arm(guardsEndings: boolean): void;
  disarm(): void;
  setRescue(rescue: Rescue): void;
  takeResumed(): boolean;
}

function listen(signals: Deno.Signal[], listener: () => void): () => void {
  const added = signals.filter((signal) => {
    try {
      Deno.addSignalListener(signal, listener);
      return true;
    } catch {
      // Each system lacks some of them. Windows has SIGWINCH from Deno 2.7.2 on.
      return false;
    }
  });
  return () => added.forEach((signal) => Deno.removeSignalListener(signal, listener));
}

/** Ends the screen with the program. Returns a function that stops listening. */
function watchEndings(owner: DeviceOwner): () => void {
  const onUnload = (): void => owner.end();
  // Deno prints the error right after this event, and it belongs on the normal screen.
  const onError = (event: Event): void => {
    if (event.defaultPrevented) return;
    owner.end();
    // It only fires if a later listener has handled the error, and the program goes on.
    Deno.unrefTimer(setTimeout(() => owner.update()));
  };
  const events = { unload: onUnload, error: onError, unhandledrejection: onError };
  for (const [type, listener] of Object.entries(events)) addEventListener(type, listener);
  return () => {
    for (const [type, listener] of Object.entries(events)) removeEventListener(type, listener);
  };
}

export abstract class SystemDevice implements Device {
  /** Both count from the next `acquire`. */
  handlesSignals = true;
  holdsConsole = true;
  abstract readonly canTimeReads: boolean;
  protected abstract readonly guard: Guard | null;
  /** The signals that tell of a new size, or of the return from a stop. */
  protected readonly noticed: Deno.Signal[] = ["SIGWINCH", "SIGCONT"];
  protected owner: DeviceOwner | null = null;
  /** For each wait in progress, what ends it. */
  protected readonly wakers: Set<() => void> = new Set();
  protected hasMouse = false;
  protected hasResized = false;
  #held: HeldText | null = null;
  /** What `release` has to undo. None of it keeps the process alive. */
  readonly #undo: (() => void)[] = [];

  protected abstract saveSettings(): void;
  /** If `hasMouse`, it first discards the input, so that no report reaches the shell. */
  protected abstract restoreSettings(): void;
  abstract setInputMode(mode: InputMode, echoes: boolean): void;
  abstract size(): Size | null;
  abstract write(bytes: Uint8Array): boolean;
  abstract read(buffer: Uint8Array, milliseconds: number, inBulk: boolean): number | null;
  abstract raise(signal: KeySignal): boolean;
  abstract discardInput(): void;
  abstract whenReadable(milliseconds: number): Promise<void>;

  acquire(owner: DeviceOwner): void {
    this.owner = owner;
    this.saveSettings();
    // Deno hooks several signals at its first listener, and the guard has to come after that.
    this.#undo.push(
      watchEndings(owner),
      ...this.noticed.map((signal) =>
        listen([signal], () => {
          this.hasResized ||= signal === "SIGWINCH";
          owner.poll();
        })
      ),
    );
    this.guard?.arm(this.handlesSignals);
  }

  release(): void {
    this.wake();
    this.restoreSettings();
    if (this.#held) this.write(this.#held.toBytes());
    this.guard?.disarm();
    for (const undo of this.#undo.splice(0)) undo();
    this.owner = this.#held = null;
    this.hasMouse = false;
  }

  keepConsoleOff(print: ((text: string) => void) | null): void {
    if (!this.holdsConsole) return;
    const hold = (text: string): void => {
      this.#held ??= new HeldText(
        this.guard ?? { heldMemory: new Uint8Array(HELD_MEMORY_SIZE), setHeld: () => {} },
      );
      this.#held.add(text);
    };
    this.#undo.push(divertConsole(print ?? hold));
  }

  ignoreInterrupts(): () => void {
    const stop = this.catchInterrupts();
    return () => {
      // The signal that ended a child may reach us a little later, or again through `deno task`.
      sleep(QUIET_TIME);
      stop();
    };
  }

  protected catchInterrupts(): () => void {
    return listen(["SIGINT", "SIGQUIT", "SIGBREAK"], () => {});
  }

  /** Reads and discards until the input pauses. */
  protected drainInput(): void {
    const buffer = new Uint8Array(4096);
    const deadline = performance.now() + LONGEST_DRAIN;
    while (this.read(buffer, QUIET_TIME, true) && performance.now() < deadline);
    this.discardInput();
  }

  setRescue(rescue: Rescue): void {
    this.hasMouse = rescue.hasMouse;
    this.guard?.setRescue(rescue);
  }

  takeResumed(): boolean {
    return this.guard?.takeResumed() ?? false;
  }

  takeResized(): boolean {
    const { hasResized } = this;
    this.hasResized = false;
    return hasResized;
  }

  wake(): void {
    for (const wake of this.wakers) wake();
  }

  sleep(milliseconds: number): void {
    sleep(Math.min(milliseconds, LONGEST_WAIT));
  }
}
