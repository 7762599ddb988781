// The frames of applications are right on the emulator, and their refreshes end.
import { assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import * as curses from "../../mod.ts";
import { APPLICATIONS, seeded } from "../support/applications.ts";
import { type Emulator, openTerminal } from "../support/emulator.ts";
import { withoutHanging } from "../support/hangs.ts";
import { runs } from "../support/system.ts";

const FRAMES = 50;

/** Compares all the text, and the rendition at a column that every application writes on. */
function assertShowsStdscr(terminal: Emulator): void {
  assertEquals(terminal.rows(), curses.snapshot(curses.stdscr));
  for (let y = 0; y < curses.LINES; y++) {
    const { chars, attrs, pair } = curses.mvin_wch(y, 2)!;
    const cell = terminal.cell(y, 2);
    assertEquals(Boolean(cell.isInverse()), Boolean(attrs & curses.A_REVERSE), `row ${y}`);
    if (chars !== " ") assertEquals(cell.getFgColor(), pair || -1, `row ${y}`);
  }
}

for (const [name, application] of Object.entries(APPLICATIONS)) {
  for (const [lines, cols, usualRuns] of [[24, 80, 20], [50, 200, 5]]) {
    Deno.test(`each frame of ${name} is right on ${lines} × ${cols}`, async () => {
      const property = fc.property(fc.noBias(fc.integer()), (seed) => {
        using terminal = openTerminal(lines, cols);
        curses.start_color();
        curses.use_default_colors();
        curses.init_pair(1, curses.COLOR_RED, -1);
        const draw = application(seeded(seed), lines);
        withoutHanging(() => {
          for (let frame = 0; frame < FRAMES; frame++) {
            curses.erase();
            draw(curses.pane(curses.stdscr));
            curses.refresh();
            assertShowsStdscr(terminal);
          }
        });
      });
      // A smaller seed is no simpler a case, and each attempt may hang.
      await fc.assert(property, { ...runs(usualRuns), endOnFailure: true });
    });
  }
}

Deno.test("refresh() ends when only the rows above a changed one have moved", () => {
  using terminal = openTerminal(24, 80);
  const [a, b] = [" 24721 root  91.3 postgres: writer process", " 50388 root  88.0 bash"];
  for (
    const rows of [
      [a, b, " 54690 root  86.6 postgres: writer process"],
      ["", a, "  5665 root  90.4 bash", b, " 54450 root  85.6 bash"],
    ]
  ) {
    curses.erase();
    curses.addstr(rows.join("\n"));
    withoutHanging(curses.refresh);
    assertEquals(terminal.text(), rows.join("\n"));
  }
});
