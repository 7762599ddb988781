// Asks the terminal about itself, with only the questions that every terminal takes or ignores.
import type { Answer } from "../input/answers.ts";
import { learnFromName } from "../render/capabilities.ts";
import * as sequences from "../render/output_sequences.ts";
import type { Terminal } from "./terminal.ts";

export type Theme = "light" | "dark";

export interface Facts {
  background: string | null;
  foreground: string | null;
  theme: Theme | null;
  name: string | null;
  ambiguousWidth: 1 | 2 | null;
}

/** A character of ambiguous width. */
const SAMPLE = "○";

/** Light if black text has more contrast on it than white, by WCAG's luminance. */
function themeOf(background: string): Theme {
  const luminance = [0.2126, 0.7152, 0.0722].reduce(
    (sum, weight, i) =>
      sum + weight * (parseInt(background.slice(1 + 2 * i, 3 + 2 * i), 16) / 255) ** 2.2,
    0,
  );
  return luminance > 0.18 ? "light" : "dark";
}

function asksColors({ capabilities }: Terminal): boolean {
  return capabilities.takesXtermModes && !capabilities.isGnuScreen;
}

/** Sends the questions that have been written, and the one whose answer ends them. */
function finish(terminal: Terminal, settle: () => void): void {
  terminal.keyboard.expect({ ending: "c", fits: ({ kind }) => kind === "attributes", settle });
  terminal.display.painter.output.text(sequences.ASK_ATTRIBUTES);
  terminal.update();
}

/** Writes the sample, and has the frame that goes out with it cover it again. */
function askForWidth(terminal: Terminal, facts: Facts): void {
  const { display, keyboard, lines, cols } = terminal;
  const { painter } = display;
  if (!painter.isUtf8 || cols < 3) return;
  // On the first row, the answer would be the bytes of a key.
  painter.moveTo(lines - 1, 0);
  painter.output.text(SAMPLE + sequences.ASK_POSITION);
  painter.forgetCursor();
  display.distrust(lines - 1, 0, 2);
  keyboard.expect({
    ending: "R",
    fits: (answer) =>
      answer.kind === "position" && (answer.x === 1 || answer.x === 2) && answer.y >= lines - 1,
    settle: (answer) =>
      facts.ambiguousWidth = answer?.kind === "position" ? answer.x as 1 | 2 : null,
  });
}

function learn(terminal: Terminal, { name, ambiguousWidth }: Facts): void {
  const { capabilities, display } = terminal;
  if (ambiguousWidth && !terminal.hasAmbiguousWidth) terminal.setAmbiguousWidth(ambiguousWidth);
  const before = JSON.stringify(capabilities);
  if (name) learnFromName(capabilities, name);
  if (JSON.stringify(capabilities) === before) return;
  terminal.pairs.refit();
  display.repaintPair(0);
  terminal.sendModes();
}

/** @param timeout In milliseconds. */
export async function inquire(terminal: Terminal, timeout: number): Promise<Facts> {
  const { keyboard, life, device: { input } } = terminal;
  const facts: Facts = {
    background: null,
    foreground: null,
    theme: null,
    name: null,
    ambiguousWidth: null,
  };
  if (!life.hasDevice || input.hasWholeKeys || terminal.isGone) return facts;
  const deadline = performance.now() + timeout;
  const note = (answer: Answer): void => {
    if (answer.kind === "name") facts.name = answer.name;
    if (answer.kind === "foreground" || answer.kind === "background") {
      facts[answer.kind] = answer.color;
    }
  };
  let isDone = false;
  keyboard.questions.listeners.add(note);
  terminal.askers++;
  try {
    terminal.applyInputMode();
    terminal.show();
    const { output } = terminal.display.painter;
    if (asksColors(terminal)) output.text(sequences.ASK_FOREGROUND + sequences.ASK_BACKGROUND);
    if (terminal.capabilities.takesXtermModes) output.text(sequences.ASK_NAME);
    askForWidth(terminal, facts);
    finish(terminal, () => {
      isDone = true;
      terminal.wake();
    });
    for (let left; !isDone && life.hasDevice && (left = deadline - performance.now()) > 0;) {
      // A loop beside this one has to see the keys that come meanwhile.
      if (keyboard.listen(0)) terminal.wake();
      else if (keyboard.isAtEnd || terminal.isGone) break;
      else await input.whenReadable(left);
    }
  } finally {
    keyboard.questions.listeners.delete(note);
    terminal.askers--;
    terminal.applyInputMode();
  }
  // zellij answers black for both colours when it does not know them.
  if (facts.background === facts.foreground) facts.background = facts.foreground = null;
  if (facts.background) facts.theme = themeOf(facts.background);
  learn(terminal, facts);
  return { ...facts };
}

/** Tells of the theme at first and at each change. A terminal's report is the cue to ask again. */
export class ThemeWatcher {
  readonly #terminal: Terminal;
  #told: Theme | null = null;
  #reported: Theme | null = null;
  #background: string | null = null;
  #foreground: string | null = null;
  #isAsking = false;
  /** Whether there may be news. */
  #hasHeard = false;
  #isStale = true;
  /** The terminal reports nothing while it is given back, so each return is a cue too. */
  #takings = 0;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  /** Returns a function that stops it. */
  start(): () => void {
    const { keyboard } = this.#terminal;
    const note = (answer: Answer): void => {
      if (answer.kind === "foreground") this.#foreground = answer.color;
      else if (answer.kind === "background") {
        this.#background = answer.color === this.#foreground ? null : answer.color;
        this.#hasHeard = true;
      } else if (answer.kind === "theme") {
        [this.#reported, this.#isStale] = [answer.theme, true];
        // The last question may never be answered, and no other is asked until it is.
        if (this.#isAsking) [this.#background, this.#hasHeard] = [null, true];
      } else return;
      this.#terminal.wake();
    };
    keyboard.watchForAnswers();
    keyboard.questions.listeners.add(note);
    return () => keyboard.questions.listeners.delete(note);
  }

  /** Asks if that is due, and gives the theme if it has changed. */
  take(): { theme: Theme; background: string | null } | null {
    const news = this.#news();
    const isStale = this.#isStale || this.#takings !== this.#terminal.life.takings;
    if (isStale && !this.#isAsking) this.#ask();
    return news ?? this.#news();
  }

  #news(): { theme: Theme; background: string | null } | null {
    if (!this.#hasHeard) return null;
    this.#hasHeard = false;
    const background = this.#background;
    const theme = background ? themeOf(background) : this.#reported;
    return theme && theme !== this.#told ? { theme: this.#told = theme, background } : null;
  }

  #ask(): void {
    const terminal = this.#terminal;
    const asks = asksColors(terminal) && !terminal.device.input.hasWholeKeys;
    this.#isStale = false;
    this.#background = null;
    [this.#isAsking, this.#hasHeard] = [asks, !asks];
    if (asks) {
      terminal.show();
      terminal.display.painter.output.text(sequences.ASK_FOREGROUND + sequences.ASK_BACKGROUND);
      finish(terminal, () => {
        [this.#isAsking, this.#hasHeard] = [false, true];
        terminal.wake();
      });
    }
    this.#takings = terminal.life.takings;
  }
}
