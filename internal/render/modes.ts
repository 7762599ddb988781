// The terminal's modes: those that the program wants, and those that are set.
import * as escapes from "./escapes.ts";
import type { Capabilities } from "./capabilities.ts";

const HIDDEN_CURSOR: escapes.Mode = {
  on: escapes.VISIBLE_CURSOR.off,
  off: escapes.VISIBLE_CURSOR.on,
};

export class Modes {
  /** As `curs_set` takes it. */
  cursor = 1;
  mouse: "off" | "buttons" | "motion" = "off";
  /** How many readers want pastes marked. */
  pasteReaders = 0;
  #set: escapes.Mode[] = [];
  readonly #capabilities: Capabilities;

  constructor(capabilities: Capabilities) {
    this.#capabilities = capabilities;
  }

  #wanted(): escapes.Mode[] {
    const modes = this.cursor === 0 ? [HIDDEN_CURSOR] : [];
    if (!this.#capabilities.takesXtermModes) return modes;
    if (this.cursor === 2) modes.push(escapes.BLINKING_CURSOR);
    if (this.mouse === "buttons") modes.push(escapes.MOUSE_BUTTONS);
    if (this.mouse === "motion") modes.push(escapes.MOUSE_MOTION);
    if (this.pasteReaders > 0) modes.push(escapes.BRACKETED_PASTE);
    return modes;
  }

  #changeTo(modes: escapes.Mode[]): string {
    const ended = this.#set.filter((mode) => !modes.includes(mode));
    const begun = modes.filter((mode) => !this.#set.includes(mode));
    this.#set = modes;
    return [...ended.map((mode) => mode.off), ...begun.map((mode) => mode.on)].join("");
  }

  /** The sequences that set the wanted modes. */
  apply(): string {
    return this.#changeTo(this.#wanted());
  }

  /** The sequences that end the modes that are set. */
  end(): string {
    return this.#changeTo([]);
  }

  /** What takes over the screen. */
  get opening(): string {
    return this.#capabilities.hasAlternateScreen ? escapes.ALTERNATE_SCREEN.on : "";
  }

  /** What hands the screen back. */
  get closing(): string {
    return escapes.PLAIN_RENDITION +
      (this.#capabilities.hasAlternateScreen
        ? escapes.ALTERNATE_SCREEN.off
        : escapes.LAST_LINE + escapes.ERASE_LINE_END);
  }

  /** What gives the terminal back at any moment, even in the middle of a frame. */
  get rescue(): string {
    const { takesXtermModes, hidesCursor, editsLines } = this.#capabilities;
    return (takesXtermModes ? escapes.SYNCHRONIZED_OUTPUT.off : "") +
      (editsLines ? "" : escapes.WHOLE_SCROLL_REGION) +
      escapes.REVERSE_SCREEN.off + escapes.AUTOWRAP.on +
      (hidesCursor ? escapes.VISIBLE_CURSOR.on : "") +
      this.#set.map((mode) => mode.off).join("") + this.closing;
  }
}
