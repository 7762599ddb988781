// One terminal: its display, its keyboard and its modes, and taking it and giving it back.
import type { Device, DeviceOwner, InputMode, KeySignal, Size } from "../device.ts";
import { type Area, FullArea, InlineArea } from "./area.ts";
import { UNKNOWN } from "../render/cursor.ts";
import { ASK_POSITION } from "../render/output_sequences.ts";
import { Display } from "../render/display.ts";
import { CTRL } from "../input/key_codes.ts";
import type { Token } from "../input/key_sequences.ts";
import { Keyboard } from "../input/keyboard.ts";
import { Modes } from "./modes.ts";
import { Mouse } from "../input/mouse.ts";
import { ColorPairs } from "../render/color_pairs.ts";
import { Parser } from "../input/parser.ts";
import type { Capabilities } from "../render/capabilities.ts";
import { ERR, OK, type Screen, type Status } from "../../types.ts";
import { KEY_RESIZE } from "../../keys.ts";

const SIGNAL_KEYS: Record<string, KeySignal | undefined> = {
  c: "SIGINT",
  "\\": "SIGQUIT",
  z: "SIGTSTP",
};

export interface TerminalSetup {
  device: Device;
  /** The `TERM` name. */
  type: string;
  capabilities: Capabilities;
  lines: number;
  cols: number;
  /** The most lines of an inline screen, or 0 for the whole terminal. */
  inline: number;
  utf8: boolean;
  wantsColor: boolean;
}

/** The screen is held in full, twice, so its size has a limit that windows do not have. */
export function isScreenSize(lines: number, cols: number): boolean {
  return lines >= 1 && lines <= 9999 && cols >= 1 && cols <= 9999 && lines * cols <= 1 << 22;
}

export class Terminal implements Screen, DeviceOwner {
  readonly device: Device;
  readonly type: string;
  readonly capabilities: Capabilities;
  readonly pairs: ColorPairs;
  readonly display: Display;
  readonly modes: Modes;
  readonly keyboard: Keyboard;
  readonly mouse: Mouse = new Mouse();
  inputMode: InputMode = "cbreak";
  /** How long a read waits after `halfdelay`, in milliseconds, or 0. */
  halfDelay = 0;
  echoes = true;
  /** Whether Return reads as a newline. */
  mapsReturn = true;
  tabSize = 8;
  /** Whether the terminal has been given back. */
  isEnded = false;
  /** Whether `delscreen` has made it act as null. */
  isDeleted = false;
  onResize: () => void = () => {};
  /** Called when the terminal is taken again. */
  readonly onResume: Set<() => void> = new Set();
  /** Whether the screen has been taken over, which waits for the first frame. */
  #isEntered = false;
  #deviceSize: Size | null;
  readonly #inline: number;
  readonly #area: Area;
  /** What the device was last told to send to hand the area back. */
  #leaving = "";
  /** Whether the terminal has been asked on which row the inline screen now starts. */
  #hasAskedForTop = false;
  /** How many tasks have the terminal, and whether to take it again after the last. */
  #borrowers = 0;
  #returnsAfterTasks = false;
  #heedInterrupts: () => void = () => {};

  constructor(setup: TerminalSetup) {
    const { device, capabilities, cols, inline, utf8 } = setup;
    this.device = device;
    this.type = setup.type;
    this.capabilities = capabilities;
    this.#inline = inline;
    this.pairs = new ColorPairs(capabilities, setup.wantsColor);
    const lines = Math.min(setup.lines, inline || Infinity);
    this.display = new Display(capabilities, this.pairs, { lines, cols }, utf8, inline > 0);
    this.#area = new (inline ? InlineArea : FullArea)(this.display.painter);
    this.modes = new Modes(capabilities);
    this.keyboard = new Keyboard(device, new Parser(utf8, capabilities.escapesBackTab));
    this.#deviceSize = device.size();
    this.#acquire();
  }

  get [Symbol.toStringTag](): "Screen" {
    return "Screen";
  }

  get lines(): number {
    return this.display.virtual.lines;
  }

  get cols(): number {
    return this.display.virtual.cols;
  }

  get isEntered(): boolean {
    return this.#isEntered;
  }

  /** Whether a task has the terminal, so that nothing may be sent or read. */
  get isLent(): boolean {
    return this.#borrowers > 0;
  }

  /** Whether an update would have nothing to send. */
  get isUpToDate(): boolean {
    return this.#isEntered && !this.#noticeResumed() && this.display.isUpToDate;
  }

  #acquire(): void {
    this.device.acquire(this);
    this.device.setInputMode(this.inputMode, false);
  }

  setInputMode(mode: InputMode): void {
    this.inputMode = mode;
    this.halfDelay = 0;
    if (!this.isEnded) this.device.setInputMode(mode, false);
  }

  /** The next token, as {@linkcode Keyboard.read} gives it, once any signal keys have acted. */
  readToken(milliseconds: number, decodesKeys: boolean, isPatient: boolean = false): Token | null {
    for (;;) {
      const token = this.keyboard.read(milliseconds, decodesKeys, isPatient);
      // The tty does not know a signal's key in its extended form.
      const isCtrl = token?.type === "key" && token.modifiers === CTRL && !token.isEscaped;
      const signal = isCtrl && this.inputMode !== "raw" && SIGNAL_KEYS[token.letter ?? ""];
      if (!signal || !this.device.raise(signal)) return token;
    }
  }

  /** Brings the terminal up to date with the virtual screen. */
  update(): Status {
    if (this.#borrowers > 0) return OK;
    this.#noticeResumed();
    if (!this.#isEntered) this.#enter();
    this.display.paint();
    return this.finishFrame();
  }

  /** Places the cursor and sends what has been written. */
  finishFrame(): Status {
    // Where a hidden cursor stands makes no difference, until it is shown.
    if (this.modes.cursor !== 0) this.display.placeCursor();
    return this.#inline ? this.#finishInlineFrame() : this.#flush();
  }

  #finishInlineFrame(): Status {
    const { painter } = this.display;
    // Except to a resize, after which the first line is the easiest to find again.
    if (this.modes.cursor === 0) painter.moveTo(0, 0);
    if (this.device.takeResumed()) {
      // The frame's moves count from where the screen was before the stop.
      painter.output.take("");
      this.#startOver();
      return this.update();
    }
    if (this.#area.leaving !== this.#leaving) this.#setRescue();
    return this.#flush();
  }

  /** Takes the terminal's input again, if it was given back. */
  resume(): void {
    if (!this.isEnded || this.isLent) return;
    this.isEnded = false;
    this.#acquire();
    this.#followSize();
    for (const listener of this.onResume) listener();
  }

  #enter(): void {
    this.resume();
    this.#isEntered = true;
    this.#area.open();
    this.modes.end();
    this.#redoModes();
    this.device.keepConsoleOff(this.#inline ? (text) => this.#printAbove(text) : null);
  }

  /** Sets the modes that are not set, on an area that has to be painted from the start. */
  #redoModes(): void {
    this.#hasAskedForTop = false;
    this.#writeModes();
    this.display.needsClearing = true;
  }

  #writeModes(): void {
    const { painter } = this.display;
    // st takes the sequence that saves a mode for the one that saves the cursor.
    if (this.#inline) painter.moveTo(0, 0);
    if (this.#inline && this.modes.mouse !== "off" && !this.#hasAskedForTop) {
      this.#hasAskedForTop = true;
      painter.output.text(ASK_POSITION);
      this.keyboard.parser.awaitedPositions++;
    }
    painter.output.text(this.modes.apply());
    this.#setRescue();
  }

  #setRescue(): void {
    this.#leaving = this.#area.leaving;
    this.device.setRescue({
      leave: this.modes.rescue(this.#inline > 0) + this.#leaving,
      reenter: this.#area.reentering,
      hasMouse: this.modes.mouse !== "off",
    });
  }

  /** Call this after changing `modes`. */
  sendModes(): void {
    if (!this.#isEntered) return;
    this.#writeModes();
    if (this.modes.cursor !== 0 && !this.display.needsClearing) this.display.placeCursor();
    this.#flush();
  }

  /** Moves the terminal's cursor at once, trusting nothing about where it is. */
  moveCursor(y: number, x: number): Status {
    if (!this.#isEntered || this.display.needsClearing) this.update();
    if (this.isLent) return OK;
    const { painter } = this.display;
    painter.cursor.y = painter.cursor.x = UNKNOWN;
    painter.moveTo(y, x);
    return this.#flush();
  }

  /** Sends a sequence that changes no cell and leaves the cursor alone. */
  send(sequence: string): Status {
    if (this.isLent) return OK;
    this.display.painter.output.text(sequence);
    return this.#flush();
  }

  #flush(): Status {
    const { display } = this;
    if (display.painter.output.size === 0) return OK;
    const { needsClearing } = display;
    // If the write fails or throws, nobody knows what the terminal shows.
    display.needsClearing = true;
    if (!this.device.write(display.takeFrame(this.modes.cursor !== 0))) return ERR;
    display.needsClearing = needsClearing;
    return OK;
  }

  /** Prints lines where the inline screen is, and shows that again below them. */
  #printAbove(text: string): void {
    const area = this.#area as InlineArea;
    this.#noticeResumed();
    area.vacate();
    this.display.painter.output.text(text);
    area.reopen();
    this.#redoModes();
    this.update();
  }

  end(): void {
    this.#returnsAfterTasks = false;
    if (this.isEnded) return;
    this.isEnded = true;
    try {
      if (!this.#isEntered) return;
      this.#noticeResumed();
      if (this.#inline && this.display.needsClearing) this.display.paint();
      this.display.painter.output.text(this.modes.end());
      this.#area.close();
      // Wrapping a large frame would touch the cursor after it has been given back.
      this.device.write(this.display.painter.output.take(""));
    } finally {
      this.#isEntered = false;
      this.device.release();
    }
  }

  /** Gives the terminal to a task, until the returned function is called. */
  lend(): () => void {
    if (this.#borrowers === 0) {
      const wasEnded = this.isEnded;
      this.end();
      this.#returnsAfterTasks = !wasEnded;
      this.#heedInterrupts = this.device.ignoreInterrupts();
    }
    this.#borrowers++;
    return () => {
      if (--this.#borrowers > 0) return;
      this.#heedInterrupts();
      if (this.#returnsAfterTasks) this.update();
    };
  }

  poll(): void {
    if (this.isEnded) return;
    const wasAnnounced = this.device.takeResized();
    const hasResumed = this.#noticeResumed();
    const hasResized = this.#followSize();
    if (!this.#isEntered) return;
    if (wasAnnounced && !hasResized && !hasResumed) {
      // That is how dtach and its like ask for the picture, on what may be another terminal.
      this.display.painter.output.text(this.modes.end());
      this.#redoModes();
      this.update();
    } else if (hasResumed || (hasResized && this.#inline)) {
      this.update();
    }
  }

  /** Whether the process has come back from a stop, to a blank area with no modes set. */
  #noticeResumed(): boolean {
    if (!this.device.takeResumed() || !this.#isEntered) return false;
    this.#startOver();
    return true;
  }

  #startOver(): void {
    const { cursor } = this.display.painter;
    cursor.y = cursor.x = UNKNOWN;
    this.modes.end();
    this.#followSize();
    this.#redoModes();
  }

  /** Returns whether the size has changed. */
  #followSize(): boolean {
    const size = this.device.size();
    if (!size || (size.lines === this.#deviceSize?.lines && size.cols === this.#deviceSize.cols)) {
      return false;
    }
    this.#deviceSize = size;
    if (!isScreenSize(size.lines, size.cols)) return false;
    this.resize(size.lines, size.cols);
    this.announceSize();
    return true;
  }

  /** @param lines The terminal's, of which an inline screen may have fewer. */
  resize(lines: number, cols: number): void {
    const area = this.#isEntered && this.#area instanceof InlineArea ? this.#area : null;
    lines = Math.min(lines, this.#inline || lines);
    area?.findCorner(lines < this.lines || cols < this.cols);
    if (lines !== this.lines || cols !== this.cols) {
      this.display.resize(lines, cols);
      this.onResize();
    }
    if (!area) return;
    area.reopen();
    this.#redoModes();
  }

  /** Has the next read tell of a resize. */
  announceSize(): void {
    const { pushedBack } = this.keyboard;
    if (pushedBack.at(-1) !== KEY_RESIZE) pushedBack.push(KEY_RESIZE);
    this.device.wake();
  }
}
