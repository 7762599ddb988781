// Makes the same random calls on the library and on ncurses, and compares all that they keep.
import { assert, assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import { ccharOfCell } from "../../internal/text/character.ts";
import { TAIL } from "../../internal/text/glyph.ts";
import { surfaceOf } from "../../internal/window/surface.ts";
import { Row } from "../../internal/cells/row.ts";
import * as curses from "../../mod.ts";
import { differsOnPurpose, isWide } from "../support/differences.ts";
import { openNcurses } from "../support/ncurses.ts";
import { type Call, COLS, LINES, Player, programs } from "../support/programs.ts";
import { runs, testWith } from "../support/system.ts";

// deno-lint-ignore no-explicit-any
type Any = any;

const UPDATES = /^(wrefresh|doupdate|prefresh)$/;

function rootOf(win: curses.Window) {
  return surfaceOf(win)!.store;
}

function describeCell({ chars, attrs, pair }: curses.CChar, isRightHalf: boolean): string {
  return `${isRightHalf ? ">" : chars}/${
    ((attrs & ~curses.A_ALTCHARSET) >>> 16).toString(16)
  }/${pair}`;
}

function assertSameCells(win: curses.Window, theirs: Any, ncurses: Any, where: string): void {
  const surface = surfaceOf(win)!;
  for (let y = 0; y < surface.lines; y++) {
    const actual = Array.from({ length: surface.cols }, (_, x) => {
      const glyph = surface.glyphAt(y, x);
      return describeCell(ccharOfCell(glyph, surface.styleAt(y, x)), (glyph & TAIL) !== 0);
    });
    const expected = ncurses.rowOf(theirs, y, surface.cols).map((cell: Any) => {
      // ncurses keeps a line as its letter.
      const isLetter = cell.attrs & curses.A_ALTCHARSET && /^[ -~]$/.test(cell.chars);
      const shown = isLetter ? ccharOfCell(cell.chars.charCodeAt(0), cell.attrs | cell.pair) : cell;
      return describeCell(shown, cell.isRightHalf);
    });
    assertEquals(actual.join(" "), expected.join(" "), `${where}, row ${y}`);
  }
}

function stateOf(library: Any, win: Any): string {
  const numbers = ["cury", "curx", "maxy", "maxx", "begy", "begx"].map((name) =>
    `${name}=${library[`get${name}`](win)}`
  );
  const touched = Array.from(
    { length: library.getmaxy(win) },
    (_, y) => +library.is_linetouched(win, y),
  );
  return `${numbers.join(" ")} touched=${touched.join("")}`;
}

/** Returns how many calls it compared. */
function compare(ncurses: Any, program: Call[], hasCutCharacter: () => boolean): number {
  ncurses.open(LINES, COLS);
  curses.newterm("xterm-256color", { writeSync: (bytes) => bytes.length }, null, {
    lines: LINES,
    cols: COLS,
  });
  const [ours, theirs] = [new Player(curses), new Player(ncurses)];
  const hasWideText = isWide(JSON.stringify(program));
  const revisions = new Map();
  let count = 0;
  for (const call of program) {
    const [name] = call;
    if (differsOnPurpose(name, ours.argumentsOf(call))) continue;
    const result = ours.play(call);
    // From here on, ncurses has half a character.
    if (hasCutCharacter()) break;
    const where = `call ${count++}: ${JSON.stringify(call)}`;
    assertEquals(result, theirs.play(call), where);
    // ncurses forgets the changes in a window that grows wider.
    if (name === "wresize") {
      for (const player of [ours, theirs]) player.play(["touchwin", call[1]]);
    }
    ours.windows.forEach((win, i) => {
      assertEquals(
        stateOf(curses, win),
        stateOf(ncurses, theirs.windows[i]),
        `${where}, window ${i}`,
      );
      const mayHaveChanged = revisions.get(win) !== rootOf(win).revision ||
        /mvder|resize/.test(name);
      if (mayHaveChanged || call === program.at(-1)) {
        assertSameCells(win, theirs.windows[i], ncurses, `${where}, window ${i}`);
      }
      revisions.set(win, rootOf(win).revision);
    });
    // After a wide character, ncurses also copies cells that were not touched.
    if (UPDATES.test(name) && result === curses.OK && !hasWideText) {
      assertSameCells(curses.curscr, ncurses.newscr, ncurses, `${where}, the screen`);
    }
  }
  return count;
}

for (const wide of [["é", "π", "e\u0301"], ["é", "あ", "い"]]) {
  testWith(
    ["libncursesw6"],
    `random programs with ${wide.join("")} do the same as on ncurses`,
    async () => {
      const ncurses = openNcurses();
      const { cut } = Row.prototype;
      let hasCut = false;
      Row.prototype.cut = function (x) {
        const didCut = cut.call(this, x);
        hasCut ||= didCut;
        return didCut;
      };
      let compared = 0;
      const options = runs(200);
      try {
        await fc.assert(
          fc.property(programs(wide), (program) => {
            hasCut = false;
            compared += compare(ncurses, program, () => hasCut);
          }),
          options,
        );
      } finally {
        Row.prototype.cut = cut;
      }
      assert(compared > 20 * options.numRuns, `only ${compared} calls were compared`);
    },
  );
}
