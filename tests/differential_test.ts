// Makes the same random calls on the library and on ncurses, and compares all that they keep.
import { assert, assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import { ccharOfCell } from "../_character.ts";
import { TAIL } from "../_glyph.ts";
import { paneOf } from "../_pane.ts";
import { Row } from "../_row.ts";
import * as curses from "../mod.ts";
import { openNcurses } from "./support/ncurses.ts";
import { type Call, COLS, FUNCTIONS, LINES, Player, programs } from "./support/programs.ts";
import { runs, testWith } from "./support/system.ts";

// deno-lint-ignore no-explicit-any
type Any = any;

const UPDATES = /^(wrefresh|doupdate|prefresh)$/;
const isControl = (ch: Any) => /^\p{Cc}/u.test(ch.chars ?? String.fromCharCode(ch & 255 || 32));
const isWide = (ch: Any) => /[あい]/.test(ch?.chars ?? ch);

function rootOf(win: curses.Window) {
  return paneOf(win)!.store;
}

/** Whether a call meets one of the differences that docs/porting.md lists. */
function differsOnPurpose(name: string, args: Any[], theirs: Any, ncurses: Any): boolean {
  const [win] = args;
  const pane = FUNCTIONS[name][0][0] === "w" ? paneOf(win) : null;
  if (!pane) return false;
  const isLine = /line|border|box/.test(name);
  const characters = args.slice(1).flat().filter((_, i) =>
    !/line|chnstr/.test(name) || i < args.slice(1).flat().length - 1
  );
  if (isLine || /bkg|chnstr/.test(name)) {
    if (characters.some(isControl)) return true;
    if (!/chnstr/.test(name) && characters.some(isWide)) return true;
  }
  if (/^w?(border|box)$/.test(name) && (pane.cols === 1 || (pane.pen & 0x7fff) > 255)) return true;
  if (/bkgrnd/.test(name) && /é|\u0301/.test(args[1].chars)) return true;
  if (
    String(args[1]).includes("\u0301") &&
    (/^wins/.test(name) || /[\t-\r]/.test(args[1]) || pane.x + 2 * args[1].length >= pane.cols)
  ) return true;
  if (pane.screenX >= COLS) return true;
  if (/add|echo/.test(name) && isWide(args[1]) && pane.options.scrolls) return true;
  if (args[1]?.chars === "\t" && args[1].pair > 255) return true;
  if (/line/.test(name) && args[2] < 1) return true;
  if (pane.isPad && /^(wrefresh|wnoutrefresh|wecho|immedok)/.test(name)) return true;
  if (name === "delwin") return pane.isPad && pane.children.size > 0;
  if (name === "wchgat") {
    const cells = Array.from({ length: pane.cols }, (_, x) => pane.styleAt(pane.y, x));
    return cells.some((style) => style & curses.A_ALTCHARSET) ||
      isWide(curses.snapshot(win)![pane.y]);
  }
  if (/^wins/.test(name) && FUNCTIONS[name][0].length > 1) {
    const isStyledControl = typeof args[1] !== "string" && /^(wins_wch|winsch)$/.test(name) &&
      isControl(args[1]);
    if (isWide(args[1]) || (isStyledControl && (args[1].attrs || args[1].pair || args[1] >>> 8))) {
      return true;
    }
  }
  if (/^(wadd_wch|waddnwstr|wecho_wchar|pecho_wchar)$/.test(name)) {
    return pane.y > ncurses.regionBottom(theirs);
  }
  if (/^(copywin|overlay|overwrite)$/.test(name)) {
    if (rootOf(win) === rootOf(args[1])) return true;
    const [, , y, x, top, left, bottom, right] = args;
    return y + bottom - top === pane.lines || x + right - left === pane.cols;
  }
  return false;
}

function describeCell({ chars, attrs, pair }: curses.CChar, isRightHalf: boolean): string {
  return `${isRightHalf ? ">" : chars}/${
    ((attrs & ~curses.A_ALTCHARSET) >>> 16).toString(16)
  }/${pair}`;
}

function assertSameCells(win: curses.Window, theirs: Any, ncurses: Any, where: string): void {
  const pane = paneOf(win)!;
  for (let y = 0; y < pane.lines; y++) {
    const actual = Array.from({ length: pane.cols }, (_, x) => {
      const glyph = pane.glyphAt(y, x);
      return describeCell(ccharOfCell(glyph, pane.styleAt(y, x)), (glyph & TAIL) !== 0);
    });
    const expected = ncurses.rowOf(theirs, y, pane.cols).map((cell: Any) => {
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
    if (differsOnPurpose(name, ours.argumentsOf(call), theirs.argumentsOf(call)[0], ncurses)) {
      continue;
    }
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
          { ...options, includeErrorInReport: true },
        );
      } finally {
        Row.prototype.cut = cut;
      }
      assert(compared > 20 * options.numRuns, `only ${compared} calls were compared`);
    },
  );
}
