// How a terminal's keys are read: the tty's input mode, and the keys that send signals.
import { CTRL } from "../input/key_codes.ts";
import type { Token } from "../input/key_sequences.ts";
import type { InputMode, KeySignal } from "../io/device.ts";
import { KEY_BTAB } from "../../keys.ts";
import type { Terminal } from "./terminal.ts";

const SIGNAL_KEYS: Record<string, KeySignal | undefined> = {
  c: "SIGINT",
  "\\": "SIGQUIT",
  z: "SIGTSTP",
};

/** What a tty's settings hold of a program's modes. Echo and `nl` are the library's own doing. */
export interface SavedModes {
  mode: InputMode;
  halfDelay: number;
  flushes: boolean | null;
}

function isTabOrEnter(token: Token): boolean {
  return token.type === "key" && ["\t", "\r", "\n", KEY_BTAB].includes(token.key);
}

export class KeyReader {
  mode: InputMode = "cbreak";
  /** How long a read waits after `halfdelay`, in milliseconds, or 0. */
  halfDelay = 0;
  echoes = true;
  /** Whether Return reads as a newline. */
  mapsReturn = true;
  /** How many callers wait for answers, which a tty in line mode would hold back. */
  askers = 0;
  readonly #terminal: Terminal;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  setMode(mode: InputMode): void {
    this.mode = mode;
    this.halfDelay = 0;
    this.applyMode();
  }

  /** @param echoes Whether the tty itself is to show a line as it is typed. */
  applyMode(echoes: boolean = false): void {
    const { hasDevice, device, modes } = this.#terminal;
    const mode = this.mode === "line" && this.askers > 0 ? "cbreak" : this.mode;
    const keys = {
      echoes,
      takesFlowKeys: modes.loops.size > 0,
      takesCtrlC: modes.isAskedFor("ctrlC"),
    };
    if (hasDevice) device.tty?.setInputMode(mode, keys);
  }

  /** The next token, as `Keyboard.read` gives it, once any signal keys have acted. Null may come early. */
  read(milliseconds: number, decodesKeys: boolean, isPatient: boolean = false): Token | null {
    const { keyboard, viewport, device, modes, nudges, display } = this.#terminal;
    for (;;) {
      const wait = Math.min(milliseconds, nudges.timeLeftFor(device.input));
      const token = keyboard.read(wait, decodesKeys, isPatient);
      if (token?.type === "mouse") token.y -= viewport.top;
      if (token && token.type !== "focus") display.accessible?.noteKey(isTabOrEnter(token));
      // The tty does not know a signal's key in its extended form.
      const isCtrl = token?.type === "key" && token.modifiers === CTRL && !token.isEscaped &&
        token.action !== "release";
      const signal = isCtrl && this.mode !== "raw" && SIGNAL_KEYS[token.letter ?? ""];
      if (signal === "SIGINT" && modes.isAskedFor("ctrlC")) return token;
      if (!signal || !device.tty?.raise(signal)) return token;
    }
  }
}
