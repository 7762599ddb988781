// The terminal's modes: those that the program wants, and those that are set.
import * as sequences from "../render/output_sequences.ts";
import type { Capabilities } from "../render/capabilities.ts";

const HIDDEN_CURSOR: sequences.Mode = {
  on: sequences.VISIBLE_CURSOR.off,
  off: sequences.VISIBLE_CURSOR.on,
};

/** What a loop asks for besides marked pastes. */
export interface LoopModes {
  extendedKeys: boolean;
  releases: boolean;
  focus: boolean;
  theme: boolean;
  ctrlC: boolean;
}

export class Modes {
  /** As `curs_set` takes it. */
  cursor = 1;
  /** Whether the latest frame shows the cursor, if it has decided that in place of `curs_set`. */
  showsCursor: boolean | null = null;
  /** Some screen readers follow only a cursor that is shown. */
  keepsCursorShown = false;
  /** 0 for a block, 1 for an underline and 2 for a bar, or -1 for the user's own. */
  cursorShape = -1;
  title: string | null = null;
  /** Whether a frame may have a link open. */
  hasLinks = false;
  mouse: "off" | "buttons" | "motion" = "off";
  /** The `events()` loops that are running, each with what it asks of the terminal. */
  readonly loops: Set<LoopModes> = new Set();
  /** Whether the program has ever read a key. */
  readsKeys = false;
  #set: sequences.Mode[] = [];
  #sentTitle: string | null = null;
  readonly #capabilities: Capabilities;

  constructor(capabilities: Capabilities) {
    this.#capabilities = capabilities;
  }

  /** Whether the program wants its cursor shown. */
  get isCursorWanted(): boolean {
    return this.showsCursor ?? this.cursor !== 0;
  }

  get isCursorShown(): boolean {
    return this.keepsCursorShown || this.isCursorWanted;
  }

  isAskedFor(name: keyof LoopModes): boolean {
    for (const loop of this.loops) if (loop[name]) return true;
    return false;
  }

  /** Whether the terminal is to send more than keys and pastes. */
  get hasReports(): boolean {
    return this.mouse !== "off" ||
      (["releases", "focus", "theme"] as const).some((name) => this.isAskedFor(name));
  }

  #wanted(): sequences.Mode[] {
    const modes = this.isCursorShown ? [] : [HIDDEN_CURSOR];
    if (!this.#capabilities.takesXtermModes) return modes;
    if (this.cursor === 2) modes.push(sequences.BLINKING_CURSOR);
    if (this.cursorShape >= 0) {
      modes.push(sequences.CURSOR_SHAPES[2 * this.cursorShape + (this.cursor === 2 ? 0 : 1)]);
    }
    if (this.title !== null) modes.push(sequences.OWN_TITLE);
    if (this.mouse === "buttons") modes.push(sequences.MOUSE_BUTTONS);
    if (this.mouse === "motion") modes.push(sequences.MOUSE_MOTION);
    if (this.loops.size > 0) modes.push(sequences.BRACKETED_PASTE);
    const isExtended = this.isAskedFor("extendedKeys");
    if (this.isAskedFor("releases")) {
      modes.push(isExtended ? sequences.ALL_KEYS : sequences.KEY_RELEASES);
    } else if (isExtended) modes.push(sequences.EXTENDED_KEYS);
    if (this.isAskedFor("focus")) modes.push(sequences.FOCUS_REPORTS);
    if (this.isAskedFor("theme")) modes.push(sequences.THEME_REPORTS);
    if (this.readsKeys && this.#capabilities.altSetsHighBit) modes.push(sequences.ALT_SENDS_ESCAPE);
    return modes;
  }

  #changeTo(modes: sequences.Mode[]): string {
    let text = "";
    for (const mode of this.#set) if (!modes.includes(mode)) text += mode.off;
    for (const mode of modes) if (!this.#set.includes(mode)) text += mode.on;
    const title = modes.includes(sequences.OWN_TITLE) ? this.title : null;
    if (title !== null && title !== this.#sentTitle) text += sequences.title(title);
    this.#set = modes;
    this.#sentTitle = title;
    return text;
  }

  /** Whether the wanted modes differ from those that are set. */
  get hasChanged(): boolean {
    const wanted = this.#wanted();
    return wanted.length !== this.#set.length || wanted.some((mode, i) => mode !== this.#set[i]) ||
      (wanted.includes(sequences.OWN_TITLE) && this.title !== this.#sentTitle);
  }

  /** The sequences that set the wanted modes. */
  apply(): string {
    return this.#changeTo(this.#wanted());
  }

  /** The sequences that end the modes that are set. */
  end(): string {
    return this.#changeTo([]);
  }

  /** Hides or shows the cursor as it should be, whatever the terminal has now. */
  cursorAgain(): string {
    const { on, off } = HIDDEN_CURSOR;
    return !this.#capabilities.hidesCursor ? "" : this.#set.includes(HIDDEN_CURSOR) ? on : off;
  }

  /** What ends the modes at any moment, even in the middle of a frame. */
  restoreSequence(): string {
    const { takesXtermModes, hidesCursor } = this.#capabilities;
    return (takesXtermModes ? sequences.SYNCHRONIZED_OUTPUT.off : "") +
      (this.hasLinks && this.#capabilities.takesLinks ? sequences.link("") : "") +
      sequences.REVERSE_SCREEN.off + sequences.AUTOWRAP.on +
      (hidesCursor ? sequences.VISIBLE_CURSOR.on : "") +
      this.#set.reduce((text, mode) => text + mode.off, "");
  }
}
