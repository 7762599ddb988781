// One terminal: its display, its keyboard and its modes, on a device. Its screen says when it has that.
import { Keyboard } from "../input/keyboard.ts";
import { Mouse } from "../input/mouse.ts";
import { Parser } from "../input/parser.ts";
import type { Question } from "../input/questions.ts";
import { type Device, type DeviceOwner, type Size, type TtyOptions, Waits } from "../io/device.ts";
import type { Capabilities } from "../render/capabilities.ts";
import { ColorPairs } from "../render/color_pairs.ts";
import { Display } from "../render/display.ts";
import { SYNCHRONIZED_OUTPUT } from "../render/output_sequences.ts";
import type { Metrics } from "../text/walker.ts";
import { KEY_RESIZE } from "../../keys.ts";
import { ERR, OK, type Status } from "../../types.ts";
import { KeyReader } from "./key_reader.ts";
import { Modes } from "./modes.ts";
import { Nudges } from "./nudges.ts";
import { Sender } from "./sender.ts";
import type { Viewport, ViewportKind } from "./viewport.ts";

/** The size is the terminal's, of which the viewport may take less. */
export interface TerminalSetup extends Size {
  device: Device;
  /** The `TERM` name. */
  type: string;
  capabilities: Capabilities;
  viewportKind: ViewportKind;
  utf8: boolean;
  wantsColor: boolean;
  ambiguousWidth?: 1 | 2;
  /** Whether it is in the mode for screen readers. */
  isAccessible?: boolean;
  ttyOptions?: TtyOptions;
}

/** The screen is held in full, twice, so its size has a limit that windows do not have. */
export function isScreenSize(lines: number, cols: number): boolean {
  return lines >= 1 && lines <= 9999 && cols >= 1 && cols <= 9999 && lines * cols <= 1 << 22;
}

export class Terminal {
  readonly device: Device;
  readonly capabilities: Capabilities;
  readonly pairs: ColorPairs;
  readonly display: Display;
  readonly modes: Modes;
  readonly keyboard: Keyboard;
  readonly reader: KeyReader = new KeyReader(this);
  readonly mouse: Mouse = new Mouse();
  readonly viewport: Viewport;
  readonly metrics: Metrics = { tabSize: 8, widens: false };
  /** They end when the device is acquired, and at each `wake`. */
  readonly waits: Waits = new Waits();
  readonly nudges: Nudges = new Nudges(() => this.#nudge());
  /** The pixels of a cell, if the terminal has been asked and has told them. */
  toldCellSize: { width: number; height: number } | null = null;
  /** They count from the next time that it acquires a tty. */
  ttyOptions: TtyOptions = { signals: "end", holdsConsole: true, dropsFrames: false };
  /** Whether the program or its user has said how wide ambiguous characters are. */
  hasAmbiguousWidth = false;
  hasDevice = false;
  /** Whether it also has its viewport, which it opens with the first frame. */
  isShown = false;
  /** How many times it has acquired the device, or gone on after a stop of the process. */
  acquisitions = 0;
  readonly #sender: Sender;
  readonly #onResize: () => void;
  #ttySize: Size | null;
  #stopWatching: (() => void) | undefined;
  /** What was deferred while the output was backed up. */
  #deferred: "frame" | "modes" | null = null;

  constructor(readonly setup: TerminalSetup, onResize: () => void) {
    const { device, capabilities, viewportKind, cols, utf8 } = setup;
    this.device = device;
    this.capabilities = capabilities;
    this.pairs = new ColorPairs(capabilities, setup.wantsColor);
    const size = { lines: viewportKind.linesOf(setup), cols };
    this.modes = new Modes(capabilities);
    this.display = new Display(capabilities, this.pairs, size, utf8, this.modes);
    this.keyboard = new Keyboard(device.input, new Parser(utf8, capabilities.escapesBackTab));
    this.viewport = viewportKind.viewportOn(this, setup);
    this.#sender = new Sender(this.viewport, this);
    this.#onResize = onResize;
    this.#ttySize = device.tty?.size() ?? null;
    this.configure(setup);
  }

  get lines(): number {
    return this.display.lines;
  }

  get cols(): number {
    return this.display.cols;
  }

  /** Whether a stream has closed or failed. */
  get isGone(): boolean {
    return this.device.output.backpressure?.isGone === true || this.device.input.isGone === true;
  }

  /** Whether an update would have nothing to send, and could send at once. */
  get isUpToDate(): boolean {
    return this.isShown && !this.#sender.isBackedUp && !this.isGone && !this.#recover() &&
      this.display.isUpToDate;
  }

  /** Takes the options that a later `initscr` may change. */
  configure(
    { ttyOptions = this.ttyOptions, ambiguousWidth, isAccessible = false }: Partial<TerminalSetup>,
  ): void {
    this.modes.keepsCursorShown = isAccessible;
    this.display.setAccessible(isAccessible);
    this.ttyOptions = ttyOptions;
    this.hasAmbiguousWidth ||= ambiguousWidth !== undefined;
    if (ambiguousWidth) this.setAmbiguousWidth(ambiguousWidth);
  }

  setAmbiguousWidth(width: 1 | 2): void {
    if (this.metrics.widens !== (width === 2)) this.display.needsClearing = true;
    this.display.painter.widens = this.metrics.widens = width === 2;
  }

  acquire(owner: DeviceOwner): void {
    const { tty, watch } = this.device;
    this.hasDevice = true;
    this.acquisitions++;
    this.waits.wake();
    try {
      tty?.acquire(owner, this.ttyOptions);
      this.#stopWatching = watch?.(owner);
      const { backpressure } = this.device.output;
      if (backpressure) {
        backpressure.onChange = () => backpressure.isGone ? this.wake() : this.#catchUp();
      }
      this.reader.applyMode();
      this.#followSize();
    } catch (error) {
      this.release("close");
      throw error;
    }
  }

  /** @param how Whether an inline screen's last frame stays, or is erased until it comes back. */
  release(how: "close" | "pause"): void {
    if (!this.hasDevice) return;
    const { device: { tty, output }, keyboard } = this;
    try {
      this.#recover();
      if (this.#deferred === "frame" && this.isShown) this.#paint();
      const { isShown } = this;
      this.hasDevice = this.isShown = false;
      if (isShown) this.#sender.leave(how);
      output.backpressure?.drain?.();
      if (tty && keyboard.questions.awaited) {
        // The answers would be typed into the shell. A line's worth is too long to wait for.
        tty.setInputMode(this.reader.mode === "raw" ? "raw" : "cbreak", {});
        keyboard.awaitAnswers();
      }
    } finally {
      this.hasDevice = this.isShown = false;
      this.#deferred = null;
      this.nudges.stop();
      this.wake();
      this.#sender.forgetGuard();
      if (tty) keyboard.questions.abandon();
      tty?.release();
      this.#stopWatching?.();
    }
  }

  /** Has whatever waits for input look again. */
  wake(): void {
    this.device.input.wake();
    this.waits.wake();
  }

  /** Brings the terminal up to date with the virtual screen. It must have the device. */
  update(): Status {
    if (this.isGone) return ERR;
    if (this.#sender.isBackedUp) {
      this.#deferred = "frame";
      return OK;
    }
    this.#show();
    return this.finishFrame();
  }

  /** Brings the picture up to date in the output buffer, and opens the viewport if need be. */
  #show(): void {
    if (!this.isShown) {
      const { print } = this.viewport;
      this.isShown = true;
      this.#sender.enter();
      this.device.tty?.keepConsoleOff(print && ((text) => this.#printAbove(print, text)));
    }
    this.#recover();
    this.#paint();
  }

  #printAbove(print: (text: string) => void, text: string): void {
    this.#recover();
    print(text);
    this.#sender.startOver();
    this.update();
  }

  #paint(): void {
    if (this.#deferred !== null && this.modes.hasChanged) this.#sender.writeModes();
    this.#deferred = null;
    const { needsClearing, painter: { uploads } } = this.display;
    const { revision } = uploads;
    this.display.paint(this.viewport);
    if (!uploads.isEmpty && (needsClearing || uploads.revision !== revision)) this.nudges.start();
  }

  /** Sends a sequence that changes nothing, so that the terminal draws once more. */
  #nudge(): void {
    if (this.#sender.hasFailed) this.nudges.stop();
    else if (this.#sender.isBackedUp) this.nudges.start();
    else if (this.#recover()) this.update();
    else this.send(SYNCHRONIZED_OUTPUT.off);
  }

  /** Places the cursor and sends what has been painted. */
  finishFrame(): Status {
    // A frame that a stop has cut in two is of the picture before it.
    return this.#recover() ? this.update() : this.#sender.finishFrame();
  }

  /** Sends what was deferred, as one frame, if the output now has room. */
  #catchUp(): void {
    if (!this.hasDevice || this.#sender.isBackedUp) return;
    if (this.#deferred === "frame") this.update();
    else if (this.#deferred === "modes") this.sendModes();
    else this.#sender.flush();
  }

  /** Sends all that was deferred, and blocks for that where it can. */
  drain(): void {
    this.device.output.backpressure?.drain?.();
    if (this.device.output.backpressure?.drain) this.#catchUp();
  }

  /** Call this after changing `modes`. */
  sendModes(): void {
    if (!this.isShown) return;
    if (this.#sender.isBackedUp) return void (this.#deferred ??= "modes");
    if (this.#deferred === "modes") this.#deferred = null;
    const hasResumed = this.#recover();
    this.#sender.writeModes();
    if (hasResumed) return void this.update();
    if (!this.display.needsClearing) this.viewport.finish();
    this.#sender.flush();
  }

  /** Call this when an event loop has begun or ended. */
  followLoops(): void {
    const { modes } = this;
    this.keyboard.parser.isExtended = modes.isAskedFor("extendedKeys") ||
      modes.isAskedFor("releases");
    this.reader.applyMode();
    this.sendModes();
  }

  /** Shows the screen, and sends questions with the next frame. It must have the device. */
  ask(...questions: Question[]): void {
    this.#show();
    for (const question of questions) this.#sender.writeQuestion(question);
    this.update();
  }

  /** Moves the cursor of a shown terminal at once, trusting nothing about where it is. */
  moveCursor(y: number, x: number): Status {
    return this.#sender.moveCursor(y, x);
  }

  /** Sends a sequence that changes no cell and leaves the cursor alone. */
  send(sequence: string): Status {
    return this.isGone ? ERR : this.#sender.send(sequence);
  }

  /** Sends what a program has made itself, after which nothing on the terminal is trusted. */
  sendForeign(text: string): Status {
    this.nudges.stop();
    return this.isGone ? ERR : this.#sender.sendForeign(text, this.isShown);
  }

  /** Notices a new size, or the return from a stop, and sends a nudge that is due. */
  poll(): void {
    this.nudges.sendIfDue();
    const { tty } = this.device;
    if (!tty || !this.hasDevice) return;
    const wasAnnounced = tty.takeResized();
    const hasResumed = this.#recover();
    const resized = this.#followSize();
    this.#sender.followQuestions();
    if (this.#deferred) this.#catchUp();
    if (!this.isShown) return;
    // A resize to the same size is how dtach and its like ask for the picture.
    const isAsked = wasAnnounced && !resized && !hasResumed;
    if (isAsked) this.#sender.reintroduce();
    if (isAsked || hasResumed || resized === "repaint") this.update();
  }

  /**
   * Comes before every write, and mends what has happened to the terminal since the last.
   *
   * @returns Whether the viewport was lost to a stop of the process or a failed write, and reopened.
   */
  #recover(): boolean {
    if (this.#sender.hasSentForeign && this.isShown) this.#sender.recoverFromForeign();
    const stop = this.device.tty?.takeStop() ?? (this.#sender.hasFailed ? "sudden" : null);
    if (stop === null) return false;
    // The signal handler's own attempt fails on macOS if `bg` came before `fg`.
    this.reader.applyMode();
    if (!this.isShown) return false;
    this.keyboard.questions.abandon();
    this.#followSize(false);
    this.#sender.resume(stop);
    this.acquisitions++;
    this.wake();
    return true;
  }

  /** Null if the tty's size has not changed, and otherwise whether a frame has to follow. */
  #followSize(isShown: boolean = this.isShown): "repaint" | "wait" | null {
    const [size, old] = [this.device.tty?.size(), this.#ttySize];
    if (!size || (size.lines === old?.lines && size.cols === old.cols)) return null;
    this.#ttySize = size;
    if (!isScreenSize(size.lines, size.cols)) return null;
    const repaints = this.resize(size, "terminal", isShown);
    this.announceSize();
    return repaints ? "repaint" : "wait";
  }

  /** Returns whether the viewport was reopened, and is blank until the next frame. */
  resize(size: Size, by: "terminal" | "program", isShown: boolean = this.isShown): boolean {
    const repaints = this.viewport.resize(size, by, isShown);
    this.#onResize();
    if (repaints) this.#sender.startOver();
    return repaints;
  }

  /** Has the next read tell of a resize. */
  announceSize(): void {
    const { pushedBack } = this.keyboard;
    if (pushedBack.at(-1) !== KEY_RESIZE) pushedBack.push(KEY_RESIZE);
    this.wake();
  }
}
