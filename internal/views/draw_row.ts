// Draws one row of a text view or a text box: its text, its runs, and the marks that lie over those.
import { A_REVERSE, A_STANDOUT } from "../../attributes.ts";
import { PLAIN } from "../text/ansi.ts";
import { changed } from "../text/decoration.ts";
import type { Run } from "../text/runs.ts";
import { blend, PAIR } from "../text/style.ts";
import { spellControls } from "../text/unicode.ts";
import { wholeClusters } from "../text/walker.ts";
import { expandTabs } from "../text/wrap.ts";
import { addText } from "../window/add.ts";
import { AnsiPen } from "../window/ansi_pen.ts";
import type { Surface } from "../window/surface.ts";

/** A further run over a text, such as a match. Later marks lie over earlier ones. */
export interface Mark {
  from: number;
  to: number;
  /** The attributes that it adds, and the pair that it sets unless that is 0. */
  style: number;
  /** The attributes that it turns on where they are off, and off where they are on. */
  toggles: number;
}

export interface StyledRow {
  text: string;
  /** Where the text starts in the whole, from whose start the runs and the marks count. */
  from: number;
  /** How many columns lie left of the window, for the tab stops. */
  left: number;
  /** They cover the text. Without them it is plain. */
  runs?: Run[];
  marks: Mark[];
}

// deno-lint-ignore no-control-regex
const CONTROL = /[\0-\x1f\x7f-\x9f]/;

/** Text for the cursor's column, with its tabs as blanks and its other controls in their notation. */
function spelled({ terminal, x }: Surface, text: string, left: number): string {
  return spellControls(expandTabs(text, terminal.metrics, left + x));
}

function setMark(surface: Surface, { style, toggles }: Mark): void {
  const pen = blend(style, surface.pen);
  // Standout is shown as reverse video.
  const isStandout = toggles & A_REVERSE && pen & A_STANDOUT;
  surface.pen = (isStandout ? (pen | A_REVERSE) & ~A_STANDOUT : pen) ^ toggles;
  if (style & PAIR) surface.decoration = changed(surface.decoration, { colors: null });
}

/** Draws a row at the cursor of a pane, on top of the pane's rendition. */
export function drawRow(surface: Surface, row: StyledRow): void {
  const { text, from: offset } = row;
  const runs = row.runs ?? [{ from: offset, to: offset + text.length, rendition: PLAIN }];
  const marks = row.marks.filter(({ from, to }) =>
    from < to && to > offset && from < offset + text.length
  ).map((mark) => {
    const [from, to] = wholeClusters(text, mark.from - offset, mark.to - offset);
    return { ...mark, from: offset + from, to: offset + to };
  });
  const pen = new AnsiPen(surface);
  const hasControls = CONTROL.test(text);
  for (const run of runs) {
    for (let from = run.from, to; from < run.to; from = to) {
      to = run.to;
      pen.set(run.rendition);
      for (const mark of marks) {
        if (mark.to <= from) continue;
        to = Math.min(to, mark.from > from ? mark.from : mark.to);
        if (mark.from <= from) setMark(surface, mark);
      }
      const part = text.slice(from - offset, to - offset);
      addText(surface, hasControls ? spelled(surface, part, row.left) : part, 0);
    }
  }
  pen.restore();
}
