// Asks the terminal about itself, with only the questions that every terminal takes or ignores:
// its two colours (OSC 10 and 11), its name (XTVERSION), the cursor's place after a character of
// ambiguous width, and its attributes (DA1), whose answer ends the wait. A VT or the Linux console gets
// only the last two. kitty's question about graphics is never sent, because other terminals print it.
import type { Answer } from "../input/answers.ts";
import type { Question } from "../input/questions.ts";
import { ANSWER_TIME } from "../io/device.ts";
import { learnFromName, takesPlaceholders } from "../render/capabilities.ts";
import * as sequences from "../render/output_sequences.ts";
import { ASK_CELL_SIZE } from "../text/placeholders.ts";
import type { Terminal } from "./terminal.ts";
import type { ViewportParts } from "./viewport.ts";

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

/** The request for both colours, or "" where the answers could come at any time. */
function colorRequest({ capabilities }: Terminal): string {
  const isSafe = capabilities.takesXtermModes && !capabilities.isGnuScreen;
  return isSafe ? sequences.ASK_FOREGROUND + sequences.ASK_BACKGROUND : "";
}

/** Some requests, and then the one whose answer means that no other will come. */
function endedBy(requests: string, settle: () => void): Question {
  const request = requests + sequences.ASK_ATTRIBUTES;
  return { request, ending: "c", fits: ({ kind }) => kind === "attributes", settle };
}

/** The sample is on the last row, since on the first the answer would be the bytes of a key. */
function widthQuestion(lines: number, facts: Facts): Question {
  return {
    sample: SAMPLE,
    request: sequences.ASK_POSITION,
    ending: "R",
    fits: (answer) =>
      answer.kind === "position" && (answer.x === 1 || answer.x === 2) && answer.y >= lines - 1,
    settle: (answer) =>
      facts.ambiguousWidth = answer?.kind === "position" ? answer.x as 1 | 2 : null,
  };
}

/** Blocks for the answer to DA2: "" if none comes, and null if the device cannot wait for one. */
export function askForModel({ device, keyboard, reader }: ViewportParts): string | null {
  if (device.input.waits !== "timed" || reader.mode === "line") return null;
  let model = "";
  keyboard.expect({
    request: sequences.ASK_MODEL,
    ending: "c",
    fits: ({ kind }) => kind === "model",
    settle: (answer) => model = answer?.kind === "model" ? answer.model : "",
  });
  device.output.write(new TextEncoder().encode(sequences.ASK_MODEL));
  device.output.backpressure?.drain?.();
  keyboard.awaitAnswers();
  return model;
}

function learn(terminal: Terminal, { name, ambiguousWidth }: Facts): void {
  const { capabilities, display } = terminal;
  if (ambiguousWidth && !terminal.hasAmbiguousWidth) terminal.setAmbiguousWidth(ambiguousWidth);
  if (name) display.painter.uploads.areTaken = takesPlaceholders(name);
  const before = JSON.stringify(capabilities);
  if (name) learnFromName(capabilities, name);
  if (JSON.stringify(capabilities) === before) return;
  terminal.pairs.refit();
  display.repaintPair(0);
  terminal.sendModes();
}

/** Asks some questions and then sends some requests, and waits until all are answered or a deadline. */
async function askAndWait(
  terminal: Terminal,
  questions: Question[],
  requests: string,
  deadline: number,
): Promise<void> {
  const { keyboard, device: { input } } = terminal;
  let isDone = false;
  terminal.ask(
    ...questions,
    endedBy(requests, () => {
      isDone = true;
      terminal.wake();
    }),
  );
  for (let left; !isDone && terminal.hasDevice && (left = deadline - performance.now()) > 0;) {
    // A loop beside this one has to see the keys that come meanwhile.
    if (keyboard.listen(0)) terminal.wake();
    else if (keyboard.isAtEnd || terminal.isGone) break;
    else await input.whenReadable(left);
  }
}

/** @param timeout In milliseconds. */
export async function inquire(terminal: Terminal, timeout: number): Promise<Facts> {
  const { keyboard, reader, setup, device: { input, tty } } = terminal;
  const facts: Facts = {
    background: null,
    foreground: null,
    theme: null,
    name: null,
    ambiguousWidth: null,
  };
  if (!terminal.hasDevice || input.hasWholeKeys || terminal.isGone) return facts;
  const deadline = performance.now() + timeout;
  const note = (answer: Answer): void => {
    if (answer.kind === "name") facts.name = answer.name;
    if (answer.kind === "cell" && answer.width * answer.height > 0) {
      terminal.toldCellSize = { width: answer.width, height: answer.height };
    }
    if (answer.kind === "foreground" || answer.kind === "background") {
      facts[answer.kind] = answer.color;
    }
  };
  keyboard.questions.listeners.add(note);
  reader.askers++;
  try {
    reader.applyMode();
    const nameRequest = terminal.capabilities.takesXtermModes ? sequences.ASK_NAME : "";
    const questions = setup.utf8 && terminal.cols >= 3
      ? [widthQuestion(terminal.lines, facts)]
      : [];
    await askAndWait(terminal, questions, colorRequest(terminal) + nameRequest, deadline);
    // The size of a cell decides in which cells an image is drawn.
    if (takesPlaceholders(facts.name ?? "") && terminal.hasDevice && !tty?.cellSize?.()) {
      await askAndWait(terminal, [], ASK_CELL_SIZE, deadline);
    }
  } finally {
    keyboard.questions.listeners.delete(note);
    reader.askers--;
    reader.applyMode();
  }
  // zellij answers black for both colours when it does not know them.
  if (facts.background === facts.foreground) facts.background = facts.foreground = null;
  if (facts.background) facts.theme = themeOf(facts.background);
  learn(terminal, facts);
  return { ...facts };
}

/** Waits a while for a terminal that has been given back to take the last bytes, and to answer. */
export async function settle({ keyboard, device: { input, output } }: Terminal): Promise<void> {
  const deadline = performance.now() + ANSWER_TIME;
  for (let left; keyboard.questions.awaited && (left = deadline - performance.now()) > 0;) {
    if (keyboard.listen(0)) continue;
    if (keyboard.isAtEnd || input.hasWholeKeys) break;
    await input.whenReadable(left);
  }
  await output.whenTaken?.(Math.max(deadline - performance.now(), 0));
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
  #acquisitions = 0;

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
    const isStale = this.#isStale || this.#acquisitions !== this.#terminal.acquisitions;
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
    const asks = colorRequest(terminal) !== "" && !terminal.device.input.hasWholeKeys;
    this.#isStale = false;
    this.#background = null;
    [this.#isAsking, this.#hasHeard] = [asks, !asks];
    if (asks) {
      terminal.ask(endedBy(colorRequest(terminal), () => {
        [this.#isAsking, this.#hasHeard] = [false, true];
        terminal.wake();
      }));
    }
    this.#acquisitions = terminal.acquisitions;
  }
}
