// Sends a shown screen's frames and modes, and gives the tty's signal handler the sequences that undo them.
import type { Device, Restoration, Stop } from "../io/device.ts";
import type { Keyboard } from "../input/keyboard.ts";
import type { Question } from "../input/questions.ts";
import type { Display } from "../render/display.ts";
import * as sequences from "../render/output_sequences.ts";
import { ERR, OK, type Status } from "../../types.ts";
import type { Viewport, ViewportParts } from "./viewport.ts";
import type { Modes } from "./modes.ts";

/** Bells and the like are refused once so many bytes wait for an output that is backed up. */
const MOST_DEFERRED = 4096;

export class Sender {
  /** Whether a write has failed, so that nobody knows what the terminal has got. */
  hasFailed = false;
  /** Whether a program's own sequence may have left the terminal in any state. */
  hasSentForeign = false;
  readonly #device: Device;
  readonly #viewport: Viewport;
  readonly #display: Display;
  readonly #modes: Modes;
  readonly #keyboard: Keyboard;
  /** What the guard was last told, or null while it has nothing to undo. */
  #restoration: Restoration | null = null;
  /** The revision of the uploaded images that it was told of. */
  #guardedUploads = 0;

  constructor(viewport: Viewport, { device, display, modes, keyboard }: ViewportParts) {
    this.#device = device;
    this.#viewport = viewport;
    this.#display = display;
    this.#modes = modes;
    this.#keyboard = keyboard;
    keyboard.questions.onChange = () => this.followQuestions();
  }

  /** Whether nothing may be sent now, because the terminal has yet to take what was. */
  get isBackedUp(): boolean {
    return this.#device.output.backpressure?.isBackedUp === true;
  }

  /** Takes the viewport over. That goes out with the next frame. */
  enter(): void {
    this.#viewport.open();
    this.#modes.end();
    this.startOver();
  }

  /** Takes the viewport over again after a stop of the process. What was written for the old picture is dropped. */
  resume(stop: Stop): void {
    const { painter } = this.#display;
    painter.output.take("");
    painter.forgetCursor();
    const ending = this.#modes.end();
    if (stop === "sudden") painter.output.text(ending + sequences.PLAIN_RENDITION);
    this.#viewport.resume(stop);
    painter.uploads.distrust();
    this.hasFailed = false;
    this.startOver();
  }

  /** Sets every mode again, on what may be another terminal. */
  reintroduce(): void {
    this.#display.painter.uploads.distrust();
    this.#changeModes(this.#modes.end());
    this.startOver();
  }

  /** Sets the modes that are not set, and has the next frame paint everything. */
  startOver(): void {
    this.writeModes();
    this.#display.needsClearing = true;
  }

  writeModes(): void {
    this.#viewport.beforeModes();
    this.#changeModes(this.#modes.apply());
    this.#guard();
  }

  #changeModes(sequence: string): void {
    const { painter } = this.#display;
    painter.output.text(sequence);
    if (!sequences.mayBeMisread(sequence)) return;
    painter.forgetCursor();
    painter.pen.reset();
  }

  #guard(): void {
    const { tty } = this.#device;
    if (!tty) return;
    const { exitSequence, suspendSequence, resumeSequence, keepsLastFrame } = this.#viewport;
    const { uploads } = this.#display.painter;
    this.#guardedUploads = uploads.revision;
    const ending = this.#modes.restoreSequence();
    tty.setRestoration(
      this.#restoration = {
        exitSequence: uploads.restoreSequence(!keepsLastFrame) + ending + exitSequence,
        suspendSequence: uploads.restoreSequence(true) + ending + suspendSequence,
        resumeSequence,
        hasMouse: this.#modes.mouse !== "off",
        // Reports may still be on their way after their mode has ended.
        hasReports: this.#modes.hasReports || this.#restoration?.hasReports === true,
        awaited: this.#keyboard.questions.awaited,
      },
    );
  }

  /** Tells the guard if what it has to wait for has changed. */
  followQuestions(): void {
    const { awaited } = this.#keyboard.questions;
    if (!this.#restoration || awaited === this.#restoration.awaited) return;
    this.#device.tty?.setRestoration(this.#restoration = { ...this.#restoration, awaited });
  }

  /** Places the cursor and sends what has been written. */
  finishFrame(): Status {
    this.#viewport.finish();
    if (
      this.#restoration !== null &&
      (!this.#restoration.exitSequence.endsWith(this.#viewport.exitSequence) ||
        this.#guardedUploads !== this.#display.painter.uploads.revision)
    ) {
      this.#guard();
    }
    return this.flush();
  }

  flush(): Status {
    const display = this.#display;
    if (display.painter.output.size === 0) return OK;
    const { hasFailed } = this;
    this.hasFailed = true;
    if (!this.#device.output.write(display.takeFrame(this.#modes.isCursorShown))) return ERR;
    this.hasFailed = hasFailed;
    return OK;
  }

  writeQuestion(question: Question): void {
    this.#keyboard.expect(question);
    if (question.sample) this.#display.writeSample(question.sample);
    this.#display.painter.output.text(question.request);
  }

  moveCursor(y: number, x: number): Status {
    if (this.isBackedUp) return OK;
    this.#display.painter.forgetCursor();
    this.#display.painter.moveTo(y, x);
    return this.flush();
  }

  send(sequence: string): Status {
    const { output } = this.#display.painter;
    if (this.isBackedUp && output.size > MOST_DEFERRED) return ERR;
    output.text(sequence);
    return this.isBackedUp ? OK : this.flush();
  }

  /** Nothing is put around a program's own text, since it may be one piece of a sequence. */
  sendForeign(text: string, isShown: boolean): Status {
    // A sequence that saves the cursor then saves an inline screen's corner again.
    if (isShown && !this.hasSentForeign) this.#viewport.beforeModes();
    this.hasSentForeign = this.#display.needsClearing = true;
    if (this.isBackedUp) return this.send(text);
    const { output } = this.#display.painter;
    output.text(text);
    return output.size === 0 || this.#device.output.write(output.take("")) ? OK : ERR;
  }

  recoverFromForeign(): void {
    const { painter } = this.#display;
    this.hasSentForeign = false;
    painter.uploads.distrust();
    this.#viewport.findCursor();
    painter.makePlain();
    painter.pen.reset();
  }

  /** Ends the modes and hands the viewport back. */
  leave(how: "close" | "pause"): void {
    const { uploads } = this.#display.painter;
    if (how === "close" && this.#viewport.keepsLastFrame) uploads.abandon();
    else uploads.deleteUnused([], 0);
    this.#changeModes(this.#modes.end());
    this.#viewport[how]();
    // Wrapping a large frame would touch the cursor after it has been given back.
    this.#device.output.write(this.#display.painter.output.take(""));
  }

  /** Call this when the tty has been released. */
  forgetGuard(): void {
    this.#restoration = null;
    this.hasFailed = false;
  }
}
