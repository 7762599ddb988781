// What another program's output does to a line: its returns, moves, erasures and overstrike. The line
// may be a row of a window or a line of a text view.
import { A_BOLD, A_UNDERLINE } from "../../attributes.ts";
import { type Ansi, startsSequence } from "./ansi.ts";
import { clusterAt, isControl } from "./unicode.ts";
import { clusterBefore } from "./walker.ts";

const [BACKSPACE, TAB, NEWLINE, RETURN] = [0x08, 0x09, 0x0a, 0x0d];
const BLANK = /^(\s|\p{Cc}|$)/u;

export interface OutputLine {
  /** The cursor's column. It is `cols` after the last column has been written. */
  readonly x: number;
  readonly cols: number;
  /** How far a move can go. */
  readonly lastColumn: number;
  /** Writes from `start` up to a control or `limit`. Returns where it has stopped, or -1 to end the output. */
  add(text: string, start: number, limit: number): number;
  moveTo(x: number): void;
  tab(): void;
  /** Returns false to end the output. */
  newline(): boolean;
  /** `to` may be `Infinity`. */
  erase(from: number, to: number): void;
  followRendition(): void;
  /** Gets each sequence that does not act within the line. */
  obeyOther(): void;
}

export function interpret(text: string, ansi: Ansi, line: OutputLine): void {
  /** Where the next character starts that a backspace follows. */
  let struck = -1;
  for (let at = 0; at >= 0 && at < text.length;) {
    const unit = text.charCodeAt(at);
    if (!isControl(unit)) {
      if (struck < at) struck = beforeBackspace(text, at);
      at = at < struck ? line.add(text, at, struck) : overstrike(text, at, ansi, line);
    } else if (startsSequence(unit)) {
      at = ansi.read(text, at);
      obeySequence(ansi, line);
    } else at = obeyControl(unit, line) ? at + 1 : -1;
  }
}

/** The controls that a terminal shows nothing for are dropped. */
function obeyControl(control: number, line: OutputLine): boolean {
  if (control === RETURN) line.moveTo(0);
  else if (control === BACKSPACE) line.moveTo(Math.max(Math.min(line.x, line.cols - 1) - 1, 0));
  else if (control === TAB) line.tab();
  return control !== NEWLINE || line.newline();
}

function obeySequence(ansi: Ansi, line: OutputLine): void {
  const { kind, extent } = ansi;
  if (kind === "rendition" || kind === "link") line.followRendition();
  else if (kind === "move") line.moveTo(ansi.moveFrom(line.x, line.lastColumn));
  else if (kind === "erase") {
    line.erase(extent === 0 ? line.x : 0, extent === 1 ? line.x + 1 : Infinity);
  } else line.obeyOther();
}

function beforeBackspace(text: string, from: number): number {
  const backspace = text.indexOf("\b", from);
  return backspace < 0 ? text.length : Math.max(clusterBefore(text, backspace), from);
}

/**
 * Writes the character at `start` with all that is struck over it, and returns where that ends. `man`
 * writes bold as `N BS N`, and an underlined letter as `_ BS a`.
 */
function overstrike(text: string, start: number, ansi: Ansi, line: OutputLine): number {
  let { end, width } = clusterAt(text, start);
  let chars = text.slice(start, end);
  let attributes = 0;
  while (text[end] === "\b" && !BLANK.test(chars)) {
    // A wide character has one backspace after it, or one for each column.
    const from = end + (width === 2 && text[end + 1] === "\b" ? 2 : 1);
    const next = clusterAt(text, from);
    const over = text.slice(from, next.end);
    if (BLANK.test(over) || (over !== chars && over !== "_" && chars !== "_")) break;
    attributes |= over === chars ? A_BOLD : A_UNDERLINE;
    if (chars === "_") [chars, width] = [over, next.width];
    end = next.end;
  }
  if (attributes === 0) return line.add(text, start, end);
  const { rendition } = ansi;
  ansi.rendition = ansi.adding(attributes);
  line.followRendition();
  const goesOn = line.add(chars, 0, chars.length) >= 0;
  ansi.rendition = rendition;
  line.followRendition();
  return goesOn ? end : -1;
}
