// A session is the life of a screen, or of a `wrapper` or `suspend` call on it.
import type { Device } from "../io/device.ts";
import type { ScreenState } from "./screen_state.ts";

/** Work that was started in a session and ends with it, such as an event loop. */
export interface Member {
  /** Whether the program's code for it is still running, as the body of a loop may be. */
  readonly isBusy?: boolean;
  stop(): void;
  /** For an event loop: whether it can still take an error. */
  readonly isRunning?: boolean;
  /** For an event loop: throws an error to the program. */
  fail?(error: unknown): void;
}

export class Session {
  readonly members: Set<Member> = new Set();
  state: "running" | "returned" | "failed" = "running";
  /** For a `wrapper` call: fails it, without waiting for its program. */
  abort: ((error: unknown) => void) | null = null;

  constructor(readonly kind: "screen" | "wrapper" | "suspend", readonly screen: ScreenState) {}

  end(hasFailed: boolean): void {
    this.state = hasFailed ? "failed" : "returned";
    for (const member of this.members) member.stop();
  }
}

/** The `wrapper` and `suspend` calls that are running on one device, the latest last. */
export class SessionStack {
  static readonly #all = new WeakMap<Device, SessionStack>();
  /** The screen that has the device, or had it last. */
  owner: ScreenState | null = null;
  #sessions: Session[] = [];

  static of(device: Device): SessionStack {
    if (!this.#all.has(device)) this.#all.set(device, new SessionStack());
    return this.#all.get(device)!;
  }

  push(session: Session): Session {
    this.#sessions.push(session);
    return session;
  }

  /** Asynchronous calls may end in any order, so it need not be the top one. */
  pop(session: Session): void {
    this.#sessions = this.#sessions.filter((other) => other !== session);
  }

  all(screen: ScreenState, kind: Session["kind"]): Session[] {
    return this.#sessions.filter((one) => one.screen === screen && one.kind === kind);
  }

  /** The latest session of a screen, or the latest of one kind. */
  top(screen: ScreenState, kind?: Session["kind"]): Session | undefined {
    return this.#sessions.findLast((one) =>
      one.screen === screen && one.kind === (kind ?? one.kind)
    );
  }
}
