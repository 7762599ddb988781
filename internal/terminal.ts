// One terminal: its display, its keyboard and its modes, and taking it and giving it back.
import type { Device, DeviceOwner, InputMode } from "./device.ts";
import { Display } from "./render/display.ts";
import { Keyboard } from "./input/keyboard.ts";
import { Modes } from "./render/modes.ts";
import { Mouse } from "./input/mouse.ts";
import { ColorPairs } from "./render/color_pairs.ts";
import { Parser } from "./input/parser.ts";
import type { Capabilities } from "./render/capabilities.ts";
import { ERR, OK, type Screen, type Status } from "../types.ts";
import { KEY_RESIZE } from "../keys.ts";

export interface TerminalSetup {
  device: Device;
  capabilities: Capabilities;
  lines: number;
  cols: number;
  utf8: boolean;
  wantsColor: boolean;
}

/** The screen is held in full, twice, so its size has a limit that windows do not have. */
export function isScreenSize(lines: number, cols: number): boolean {
  return lines >= 1 && lines <= 9999 && cols >= 1 && cols <= 9999 && lines * cols <= 1 << 22;
}

export class Terminal implements Screen, DeviceOwner {
  readonly device: Device;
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
  onResize: () => void = () => {};
  /** Called when the terminal is taken again. */
  readonly onResume: Set<() => void> = new Set();
  /** Whether the screen has been taken over, which waits for the first frame. */
  #isEntered = false;
  #deviceSize: { lines: number; cols: number } | null;

  constructor(setup: TerminalSetup) {
    this.device = setup.device;
    this.capabilities = setup.capabilities;
    this.pairs = new ColorPairs(setup.capabilities, setup.wantsColor);
    this.display = new Display(setup.capabilities, this.pairs, setup);
    this.modes = new Modes(setup.capabilities);
    const parser = new Parser(setup.utf8, setup.capabilities.escapesBackTab);
    this.keyboard = new Keyboard(setup.device, parser);
    this.#deviceSize = this.device.size();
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

  /** Brings the terminal up to date with the virtual screen. */
  update(): Status {
    this.#noticeResumed();
    if (!this.#isEntered) this.#enter();
    this.display.paint();
    return this.finishFrame();
  }

  /** Places the cursor and sends what has been written. */
  finishFrame(): Status {
    // Where a hidden cursor stands makes no difference, until it is shown.
    if (this.modes.cursor !== 0) this.display.placeCursor();
    return this.#flush();
  }

  /** Takes the terminal's input again, if it was given back. */
  resume(): void {
    if (!this.isEnded) return;
    this.isEnded = false;
    this.#acquire();
    this.#followSize();
    for (const listener of this.onResume) listener();
  }

  #enter(): void {
    this.resume();
    this.#isEntered = true;
    this.display.painter.output.text(this.modes.opening);
    this.#restoreModes();
  }

  #restoreModes(): void {
    this.modes.end();
    this.#writeModes();
    this.display.needsClearing = true;
  }

  #writeModes(): void {
    this.display.painter.output.text(this.modes.apply());
    this.device.setRescue(this.modes.rescue, this.modes.opening);
  }

  /** Call this after changing `modes`. */
  sendModes(): void {
    if (!this.#isEntered) return;
    if (this.modes.cursor !== 0 && !this.display.needsClearing) this.display.placeCursor();
    this.#writeModes();
    this.#flush();
  }

  /** Sends a sequence that changes no cell and leaves the cursor alone. */
  send(sequence: string): Status {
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

  end(): void {
    if (this.isEnded) return;
    this.isEnded = true;
    try {
      if (this.#isEntered) this.send(this.modes.end() + this.modes.closing);
    } finally {
      this.#isEntered = false;
      this.device.release();
    }
  }

  poll(): void {
    if (this.isEnded) return;
    this.#followSize();
    if (this.#noticeResumed()) this.update();
  }

  /** Whether the process has come back from a stop, to a blank screen with no modes set. */
  #noticeResumed(): boolean {
    if (!this.device.takeResumed() || !this.#isEntered) return false;
    this.#followSize();
    this.#restoreModes();
    return true;
  }

  #followSize(): void {
    const size = this.device.size();
    if (!size || (size.lines === this.#deviceSize?.lines && size.cols === this.#deviceSize.cols)) {
      return;
    }
    this.#deviceSize = size;
    if (isScreenSize(size.lines, size.cols)) this.resize(size.lines, size.cols);
  }

  resize(lines: number, cols: number): void {
    if (lines !== this.lines || cols !== this.cols) {
      this.display.resize(lines, cols);
      this.onResize();
    }
    const { pushedBack } = this.keyboard;
    if (pushedBack.at(-1) !== KEY_RESIZE) pushedBack.push(KEY_RESIZE);
    this.device.wake();
  }
}
