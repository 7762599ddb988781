// The terminal's cursor, and the cheapest way to move it.
import { A_ALTCHARSET } from "../../attributes.ts";
import * as sequences from "./output_sequences.ts";
import { SPACE } from "../text/glyph.ts";
import * as encoding from "./output.ts";
import type { OutputBuffer } from "./output.ts";
import type { Pen } from "./pen.ts";
import type { Row } from "../cells/row.ts";
import type { Capabilities } from "./capabilities.ts";

// V8 checks an imported binding at each use. Without such copies, frames take up to a third longer.
const csiCost = encoding.csiCost;
const digitsOf = encoding.digitsOf;

export const UNKNOWN = -1;
const NEVER = 1000;
/** The bytes of REVERSE_INDEX. */
const STEP_UP = 2;
/** Writing more cells than this again is no cheaper than jumping over them. */
const MOST_REWRITTEN = 3;

function positionCost(y: number, x: number): number {
  return x === 0 ? csiCost(y + 1) : 4 + digitsOf(y + 1) + digitsOf(x + 1);
}

export class Cursor {
  y: number = UNKNOWN;
  /** Unknown also after a write to the last column, from which terminals move on differently. */
  x: number = UNKNOWN;
  /** Whether rows have no known number on the terminal. The saved cursor is then at 0, 0. */
  isRelative = false;
  /** Whether it may be moved by backspaces, and by writing again what the terminal already shows. */
  movesStepwise = true;
  readonly #output: OutputBuffer;
  readonly #pen: Pen;
  readonly #movesByAxis: boolean;

  constructor(output: OutputBuffer, pen: Pen, capabilities: Capabilities) {
    this.#output = output;
    this.#pen = pen;
    this.#movesByAxis = capabilities.movesByAxis;
  }

  /** @param shown What the terminal shows in row `y`, some of which may be written again. */
  moveTo(y: number, x: number, shown: Row): void {
    if (y === this.y && x === this.x) return;
    if (y === this.y && this.x !== UNKNOWN) this.#moveAlong(this.x, x, shown);
    else this.#moveFar(y, x, shown);
    this.y = y;
    this.x = x;
  }

  #moveFar(y: number, x: number, shown: Row): void {
    const output = this.#output;
    if (this.isRelative && this.y === UNKNOWN) {
      output.text(sequences.RESTORE_CURSOR);
      this.#pen.reset();
      this.y = this.x = 0;
    }
    const absolute = this.isRelative ? Infinity : positionCost(y, x);
    if (this.y !== UNKNOWN) {
      const vertical = this.#verticalCost(y);
      const direct = this.x === UNKNOWN ? NEVER : vertical + this.#alongCost(this.x, x, shown);
      const viaMargin = 1 + vertical + this.#alongCost(0, x, shown);
      if (y === this.y && this.#columnCost(x) < viaMargin) {
        return output.csi(x + 1, sequences.CURSOR_COLUMN);
      }
      if (viaMargin < absolute && viaMargin <= direct) {
        output.byte(sequences.CARRIAGE_RETURN);
        this.#moveVertically(y);
        return this.#moveAlong(0, x, shown);
      }
      if (direct < absolute) {
        this.#moveVertically(y);
        return this.#moveAlong(this.x, x, shown);
      }
    }
    if (x === 0) return output.csi(y + 1, sequences.CURSOR_POSITION);
    output.escape(sequences.CSI);
    output.parameter(y + 1);
    output.number(x + 1);
    output.byte(sequences.CURSOR_POSITION);
  }

  #columnCost(x: number): number {
    return this.#movesByAxis ? csiCost(x + 1) : NEVER;
  }

  #verticalCost(y: number): number {
    const distance = Math.abs(y - this.y);
    if (distance === 0) return 0;
    if (y === this.y - 1) return STEP_UP;
    const byNumber = this.#movesByAxis && !this.isRelative ? csiCost(y + 1) : NEVER;
    return Math.min(csiCost(distance), byNumber);
  }

  #moveVertically(y: number): void {
    const distance = Math.abs(y - this.y);
    if (distance === 0) return;
    const isDown = y > this.y;
    if (y === this.y - 1) this.#output.escape(sequences.REVERSE_INDEX);
    else if (this.#verticalCost(y) < csiCost(distance)) {
      this.#output.csi(y + 1, sequences.CURSOR_ROW);
    } else this.#output.csi(distance, isDown ? sequences.CURSOR_DOWN : sequences.CURSOR_UP);
  }

  /** The cost of a byte for each column: backspaces, or the cells between written again. */
  #stepwiseCost(from: number, to: number, shown: Row): number {
    if (to !== from && !this.movesStepwise) return NEVER;
    if (to <= from) return from - to;
    if (to - from > MOST_REWRITTEN) return NEVER;
    const { words } = shown;
    for (let x = from; x < to; x++) {
      const style = words[2 * x];
      const glyph = words[2 * x + 1];
      const isRepeatable = glyph === SPACE
        ? this.#pen.drawsBlank(style)
        : glyph < 0x7f && style === this.#pen.style && !(style & A_ALTCHARSET);
      if (!isRepeatable) return NEVER;
    }
    return to - from;
  }

  #alongCost(from: number, to: number, shown: Row): number {
    const jump = Math.min(csiCost(Math.abs(to - from)), this.#columnCost(to));
    return Math.min(this.#stepwiseCost(from, to, shown), jump);
  }

  #moveAlong(from: number, to: number, shown: Row): void {
    const output = this.#output;
    // The commonest move. A column's number is never shorter than the distance to it.
    if (to - from > MOST_REWRITTEN) return output.csi(to - from, sequences.CURSOR_FORWARD);
    const relative = csiCost(Math.abs(to - from));
    const column = this.#columnCost(to);
    const stepwise = this.#stepwiseCost(from, to, shown);
    const cheapest = Math.min(stepwise, relative, column);
    if (to < from && 1 + this.#stepwiseCost(0, to, shown) < cheapest) {
      output.byte(sequences.CARRIAGE_RETURN);
      this.#moveAlong(0, to, shown);
    } else if (cheapest === stepwise) {
      for (let x = from; x > to; x--) output.byte(sequences.BACKSPACE);
      for (let x = from; x < to; x++) output.byte(shown.words[2 * x + 1]);
    } else if (cheapest === column) {
      output.csi(to + 1, sequences.CURSOR_COLUMN);
    } else {
      output.csi(Math.abs(to - from), to > from ? sequences.CURSOR_FORWARD : sequences.CURSOR_BACK);
    }
  }
}
