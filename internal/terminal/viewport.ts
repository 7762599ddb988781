// The part of the terminal that a screen has, and the viewport that is all of it.
import type { Device, Size, Stop } from "../io/device.ts";
import type { Keyboard } from "../input/keyboard.ts";
import type { Canvas, Display } from "../render/display.ts";
import * as sequences from "../render/output_sequences.ts";
import type { KeyReader } from "./key_reader.ts";
import type { Modes } from "./modes.ts";

/** A viewport's methods write into the painter's output, and send nothing themselves. */
export interface Viewport extends Canvas {
  /** The terminal's row on which it starts, as far as that is known. */
  readonly top: number;
  /** Whether its last frame stays on the terminal when it is closed. */
  readonly keepsLastFrame: boolean;
  /** The sequences that restore the terminal at an exit and at a stop. A signal handler may send
   * them in the middle of a frame. */
  readonly exitSequence: string;
  readonly suspendSequence: string;
  /** The sequence that opens the viewport again after a stop. */
  readonly resumeSequence: string;
  /** Prints the console's text at once. Without it, the text waits until the viewport is closed. */
  readonly print: ((text: string) => void) | null;
  /** Opens the viewport. The next frame must clear it. */
  open(): void;
  /** Opens it again after a stop of the process. */
  resume(stop: Stop): void;
  /** Closes it, with the cursor where a prompt belongs. */
  close(): void;
  /** Closes it for a suspension, which leaves nothing of it on the terminal. */
  pause(): void;
  /** Runs before modes are set. */
  beforeModes(): void;
  /** Runs when a program's own sequence may have moved the cursor. */
  findCursor(): void;
  /** Ends a frame. */
  finish(): void;
  /**
   * Gives the display the size that follows from a new one.
   *
   * @param by Whose size it is.
   * @returns Whether the terminal has to be painted again at once.
   */
  resize(size: Size, by: "terminal" | "program", isShown: boolean): boolean;
}

/** The parts of a terminal that its viewport works on. */
export interface ViewportParts {
  device: Device;
  display: Display;
  modes: Modes;
  keyboard: Keyboard;
  reader: KeyReader;
}

/** A kind of viewport. */
export interface ViewportKind {
  /** How many of the terminal's lines it starts with. */
  linesOf(terminal: Size): number;
  viewportOn(parts: ViewportParts, terminal: Size): Viewport;
}

export const FULL_SCREEN: ViewportKind = {
  linesOf: ({ lines }) => lines,
  viewportOn: ({ display }) => new FullViewport(display),
};

export class FullViewport implements Viewport {
  readonly top = 0;
  readonly keepsLastFrame = false;
  readonly print = null;
  readonly exitSequence: string;
  readonly suspendSequence: string;
  readonly resumeSequence: string;
  readonly #display: Display;

  constructor(display: Display) {
    const { hasAlternateScreen, editsLines } = display.painter.capabilities;
    const { on = "", off = "" } = hasAlternateScreen ? sequences.ALTERNATE_SCREEN : {};
    this.#display = display;
    this.resumeSequence = on;
    // GNU screen ignores the alternate screen by default, so the prompt always needs a place.
    this.exitSequence = this.suspendSequence = (editsLines ? "" : sequences.WHOLE_SCROLL_REGION) +
      sequences.PLAIN_RENDITION + sequences.LAST_LINE + sequences.ERASE_LINE_END + off;
  }

  open(): void {
    this.#display.painter.output.text(this.resumeSequence);
  }

  resume(stop: Stop): void {
    if (stop === "sudden") this.open();
  }

  close(): void {
    this.#display.painter.output.text(this.exitSequence);
  }

  pause(): void {
    this.close();
  }

  beforeModes(): void {}

  findCursor(): void {
    this.#display.painter.forgetCursor();
  }

  clear(style: number): void {
    this.#display.painter.clear(style);
  }

  prepare(): void {
    this.#display.moveRows();
  }

  finish(): void {
    this.#display.placeCursor();
  }

  resize({ lines, cols }: Size): boolean {
    const display = this.#display;
    if (lines !== display.lines || cols !== display.cols) display.resize(lines, cols);
    return false;
  }
}
