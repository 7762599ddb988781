// One terminal: its display, its keyboard and its modes, on a device that its life cycle holds.
import {
  type Device,
  type DeviceOwner,
  type InputMode,
  type KeySignal,
  type Size,
  sleep,
  type Stop,
  type TtyOptions,
} from "../io/device.ts";
import { CTRL } from "../input/key_codes.ts";
import type { Token } from "../input/key_sequences.ts";
import { Keyboard } from "../input/keyboard.ts";
import { Mouse } from "../input/mouse.ts";
import { Parser } from "../input/parser.ts";
import type { Capabilities } from "../render/capabilities.ts";
import { ColorPairs } from "../render/color_pairs.ts";
import { Display } from "../render/display.ts";
import { ASK_MODEL } from "../render/output_sequences.ts";
import type { Metrics } from "../text/walker.ts";
import { KEY_RESIZE } from "../../keys.ts";
import { ERR, OK, type Status } from "../../types.ts";
import type { Viewport, ViewportKind } from "./viewport.ts";
import { LifeCycle, type Port } from "../session/life_cycle.ts";
import { Modes } from "./modes.ts";
import { Sender } from "./sender.ts";

const SIGNAL_KEYS: Record<string, KeySignal | undefined> = {
  c: "SIGINT",
  "\\": "SIGQUIT",
  z: "SIGTSTP",
};

/** Bells and the like are refused once so many bytes wait for an output that is backed up. */
const MOST_PUT_OFF = 4096;

export interface TerminalSetup {
  port: Port;
  /** The `TERM` name. */
  type: string;
  capabilities: Capabilities;
  /** The terminal's size, of which the viewportKind may take less. */
  lines: number;
  cols: number;
  viewportKind: ViewportKind;
  utf8: boolean;
  wantsColor: boolean;
}

/** The screen is held in full, twice, so its size has a limit that windows do not have. */
export function isScreenSize(lines: number, cols: number): boolean {
  return lines >= 1 && lines <= 9999 && cols >= 1 && cols <= 9999 && lines * cols <= 1 << 22;
}

export class Terminal implements DeviceOwner {
  readonly setup: TerminalSetup;
  readonly device: Device;
  readonly capabilities: Capabilities;
  readonly pairs: ColorPairs;
  readonly display: Display;
  readonly modes: Modes;
  readonly keyboard: Keyboard;
  readonly mouse: Mouse = new Mouse();
  readonly life: LifeCycle;
  /** They count from the next time that it takes a tty. */
  ttyOptions: TtyOptions = { signals: "end", holdsConsole: true, dropsFrames: false };
  inputMode: InputMode = "cbreak";
  /** How long a read waits after `halfdelay`, in milliseconds, or 0. */
  halfDelay = 0;
  echoes = true;
  /** Whether Return reads as a newline. */
  mapsReturn = true;
  readonly metrics: Metrics = { tabSize: 8, widens: false };
  /** Whether the program or its user has said how wide ambiguous characters are. */
  hasAmbiguousWidth = false;
  /** How many callers wait for answers, which a tty in line mode would hold back. */
  askers = 0;
  onResize: () => void = () => {};
  readonly #viewport: Viewport;
  readonly #sender: Sender;
  #ttySize: Size | null;
  #stopWatching: (() => void) | undefined;
  /** What was put off while the output was backed up. */
  #owed: "frame" | "modes" | null = null;

  constructor(setup: TerminalSetup) {
    const { port, capabilities, viewportKind, cols, utf8 } = setup;
    const { device } = port;
    this.setup = setup;
    this.device = device;
    this.capabilities = capabilities;
    this.pairs = new ColorPairs(capabilities, setup.wantsColor);
    const size = { lines: viewportKind.linesOf(setup), cols };
    this.display = new Display(capabilities, this.pairs, size, utf8);
    this.modes = new Modes(capabilities);
    this.keyboard = new Keyboard(device.input, new Parser(utf8, capabilities.escapesBackTab));
    this.#viewport = viewportKind.viewportOn(this, setup);
    this.#sender = new Sender(this.#viewport, this);
    this.keyboard.questions.onChange = () => this.#sender.followQuestions();
    this.#ttySize = device.tty?.size() ?? null;
    this.life = new LifeCycle(port, {
      keyboard: this.keyboard,
      take: (previous) => this.#take(previous),
      show: () => this.#show(),
      prepareToLeave: () => this.#prepareToLeave(),
      giveBack: (viewport) => this.#giveBack(viewport),
      update: () => this.update(),
    });
  }

  get lines(): number {
    return this.display.virtual.lines;
  }

  get cols(): number {
    return this.display.virtual.cols;
  }

  get isShown(): boolean {
    return this.life.state === "shown";
  }

  /** Whether a stream has closed or failed. */
  get isGone(): boolean {
    return this.device.output.backpressure?.isGone === true || this.device.input.isGone === true;
  }

  /** Whether nothing may be sent now, because the terminal has yet to take what was. */
  get isBackedUp(): boolean {
    return this.device.output.backpressure?.isBackedUp === true;
  }

  /** Whether an update would have nothing to send, and could send at once. */
  get isUpToDate(): boolean {
    return this.isShown && !this.isBackedUp && !this.isGone && !this.#recover() &&
      this.display.isUpToDate;
  }

  #take(previous: Keyboard | null): void {
    if (previous) this.keyboard.inherit(previous);
    this.device.tty?.acquire(this, this.ttyOptions);
    this.#stopWatching = this.device.watch?.(this);
    const { backpressure } = this.device.output;
    if (backpressure) {
      backpressure.onChange = () => backpressure.isGone ? this.wake() : this.#catchUp();
    }
    this.applyInputMode();
    this.#followSize();
  }

  /** Sends what was put off, as one frame, if the output now has room. */
  #catchUp(): void {
    if (!this.life.hasDevice || this.isBackedUp) return;
    if (this.#owed === "frame") this.update();
    else if (this.#owed === "modes") this.sendModes();
    else this.#sender.flush();
  }

  /** Sends all that was put off, and blocks for that where it can. */
  drain(): void {
    const { backpressure } = this.device.output;
    if (!backpressure?.drain) return;
    backpressure.drain();
    this.#catchUp();
  }

  #prepareToLeave(): void {
    this.#recover();
    if (this.#owed === "frame" && this.isShown) this.#paint();
    this.#owed = null;
  }

  #paint(): void {
    if (this.#owed !== null && this.modes.hasChanged) this.#sender.writeModes();
    this.#owed = null;
    this.display.paint(this.#viewport);
  }

  #show(): void {
    const { print } = this.#viewport;
    this.#sender.enter();
    this.device.tty?.keepConsoleOff(
      print && ((text) => {
        this.#recover();
        print(text);
        this.#sender.startOver();
        this.update();
      }),
    );
  }

  #giveBack(viewport: "close" | "pause" | null): void {
    const { tty, input } = this.device;
    try {
      input.wake();
      if (viewport) this.#sender.leave(viewport);
      this.device.output.backpressure?.drain?.();
      if (tty && this.keyboard.questions.awaited) {
        // The answers would be typed into the shell. A line's worth is too long to wait for.
        tty.setInputMode(this.inputMode === "raw" ? "raw" : "cbreak", false, false);
        this.keyboard.awaitAnswers();
      }
    } finally {
      this.#sender.forgetGuard();
      if (tty) this.keyboard.questions.abandon();
      tty?.release();
      this.#stopWatching?.();
    }
  }

  /** Takes what the program or its user has said, if anything. */
  chooseAmbiguousWidth(width: 1 | 2 | undefined): void {
    this.hasAmbiguousWidth ||= width !== undefined;
    if (width !== undefined) this.setAmbiguousWidth(width);
  }

  setAmbiguousWidth(width: 1 | 2): void {
    if (this.metrics.widens !== (width === 2)) this.display.needsClearing = true;
    this.display.painter.widens = this.metrics.widens = width === 2;
  }

  end(): void {
    this.life.end();
  }

  stepAside(): void {
    this.life.stepAside();
  }

  setInputMode(mode: InputMode): void {
    this.inputMode = mode;
    this.halfDelay = 0;
    this.applyInputMode();
  }

  /** @param echoes Whether the tty itself is to show a line as it is typed. */
  applyInputMode(echoes: boolean = false): void {
    if (!this.life.hasDevice) return;
    const mode = this.inputMode === "line" && this.askers > 0 ? "cbreak" : this.inputMode;
    this.device.tty?.setInputMode(mode, echoes, this.modes.loops.size > 0);
  }

  /** The next token, as {@linkcode Keyboard.read} gives it, once any signal keys have acted. */
  readToken(milliseconds: number, decodesKeys: boolean, isPatient: boolean = false): Token | null {
    for (;;) {
      const token = this.keyboard.read(milliseconds, decodesKeys, isPatient);
      if (token?.type === "mouse") token.y -= this.#viewport.top;
      // The tty does not know a signal's key in its extended form.
      const isCtrl = token?.type === "key" && token.modifiers === CTRL && !token.isEscaped &&
        token.action !== "release";
      const signal = isCtrl && this.inputMode !== "raw" && SIGNAL_KEYS[token.letter ?? ""];
      if (!signal || !this.device.tty?.raise(signal)) return token;
    }
  }

  askForModel(): string | null {
    const { device: { input, output }, keyboard } = this;
    if (input.waits !== "timed" || this.inputMode === "line") return null;
    let model = "";
    keyboard.expect({
      ending: "c",
      fits: ({ kind }) => kind === "model",
      settle: (answer) => model = answer?.kind === "model" ? answer.model : "",
    });
    output.write(new TextEncoder().encode(ASK_MODEL));
    output.backpressure?.drain?.();
    keyboard.awaitAnswers();
    return model;
  }

  /** Has whatever waits for input look again. */
  wake(): void {
    this.device.input.wake();
    this.life.waits.wake();
  }

  /** A signal may end it early. */
  sleep(milliseconds: number): void {
    if (this.device.tty) this.device.tty.sleep(milliseconds);
    else sleep(milliseconds);
  }

  /** Brings the terminal up to date with the virtual screen, and takes it again if it is free. */
  update(): Status {
    const { life } = this;
    if (this.isGone) return ERR;
    if (life.state !== "shown" && !life.takeIfFree()) return life.state === "lent" ? OK : ERR;
    if (this.isBackedUp) {
      this.#owed = "frame";
      return OK;
    }
    this.show();
    return this.finishFrame();
  }

  /** Brings the picture up to date in the output, even behind an output that is backed up. */
  show(): void {
    if (!this.isShown) this.life.show();
    this.#recover();
    this.#paint();
  }

  /** Places the cursor and sends what has been painted. */
  finishFrame(): Status {
    // A frame that a stop has cut in two is of the picture before it.
    return this.#recover() ? this.update() : this.#sender.finishFrame();
  }

  /** Call this after changing `modes`. */
  sendModes(): void {
    if (!this.isShown) return;
    if (this.isBackedUp) return void (this.#owed ??= "modes");
    if (this.#owed === "modes") this.#owed = null;
    this.#recover();
    this.#sender.writeModes();
    if (!this.display.needsClearing) this.#viewport.finish();
    this.#sender.flush();
  }

  /** Moves the terminal's cursor at once, trusting nothing about where it is. */
  moveCursor(y: number, x: number): Status {
    const status = this.isShown && !this.display.needsClearing ? OK : this.update();
    if (!this.isShown || this.isBackedUp) return status;
    this.display.painter.forgetCursor();
    this.display.painter.moveTo(y, x);
    return this.#sender.flush();
  }

  /** Sends a sequence that changes no cell and leaves the cursor alone. */
  send(sequence: string): Status {
    if (this.life.isAway) return OK;
    const { output } = this.display.painter;
    if (this.isGone || (this.isBackedUp && output.size > MOST_PUT_OFF)) return ERR;
    output.text(sequence);
    return this.isBackedUp ? OK : this.#sender.flush();
  }

  /** Sends what a program has made itself, after which nothing on the terminal is trusted. */
  sendForeign(text: string): Status {
    const { state, isAway } = this.life;
    if (isAway && state !== "lent") return OK;
    if (this.isGone) return ERR;
    this.#sender.expectForeign(this.isShown);
    return this.isBackedUp ? this.send(text) : this.#sender.sendAsItIs(text);
  }

  poll(): void {
    const { tty } = this.device;
    if (!tty || !this.life.hasDevice) return;
    const wasAnnounced = tty.takeResized();
    const hasResumed = this.#recover();
    const resized = this.#followSize();
    this.#sender.followQuestions();
    if (this.#owed) this.#catchUp();
    if (!this.isShown) return;
    // That is how dtach and its like ask for the picture.
    const isAsked = wasAnnounced && !resized && !hasResumed;
    if (isAsked) this.#sender.reintroduce();
    if (isAsked || hasResumed || resized === "repaint") this.update();
  }

  /**
   * Comes before every write, and mends what has happened to the terminal since the last.
   *
   * @returns Whether the viewport was lost, to a stop of the process or a failed write, and is retaken.
   */
  #recover(): boolean {
    if (this.#sender.hasSentForeign && this.isShown) this.#sender.recoverFromForeign();
    const stop = this.device.tty?.takeStop() ?? (this.#sender.hasFailed ? "sudden" : null);
    return stop !== null && this.#resume(stop);
  }

  #resume(stop: Stop): boolean {
    // The signal handler's own attempt fails on macOS if `bg` came before `fg`.
    this.applyInputMode();
    if (!this.isShown) return false;
    this.keyboard.questions.abandon();
    this.life.passStop(() => {
      this.#followSize();
      this.#sender.resume(stop);
    });
    this.wake();
    return true;
  }

  /** Null if the tty's size has not changed, and otherwise whether a frame has to follow. */
  #followSize(): "repaint" | "wait" | null {
    const size = this.device.tty?.size();
    if (!size || (size.lines === this.#ttySize?.lines && size.cols === this.#ttySize.cols)) {
      return null;
    }
    this.#ttySize = size;
    if (!isScreenSize(size.lines, size.cols)) return null;
    const repaints = this.resize(size, "terminal");
    this.announceSize();
    return repaints ? "repaint" : "wait";
  }

  /** Returns whether the viewport was taken anew, and is blank until the next frame. */
  resize(size: Size, by: "terminal" | "program"): boolean {
    const repaints = this.#viewport.resize(size, by, this.isShown);
    this.onResize();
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
