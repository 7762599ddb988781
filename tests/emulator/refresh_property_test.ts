// After any drawing and refreshes, the emulator shows exactly `curscr`.
import { assert, assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import { HEAD, TAIL, UNCERTAIN_WIDTH, widthOf } from "../../internal/text/glyph.ts";
import { surfaceOf } from "../../internal/window/surface.ts";
import * as curses from "../../mod.ts";
import { describe, Emulator, openTerminal, TABLES } from "../support/emulator.ts";
import { MOVING_TEXT_SIZE, movingText } from "../support/moving_text.ts";
import { COLS, LINES, Player, programs } from "../support/programs.ts";
import { runs } from "../support/system.ts";

const ATTRIBUTES = {
  underline: curses.A_UNDERLINE,
  reverse: curses.A_REVERSE | curses.A_STANDOUT,
  bold: curses.A_BOLD,
  dim: curses.A_DIM,
  italic: curses.A_ITALIC,
  blink: curses.A_BLINK,
  invisible: curses.A_INVIS,
};

/** Only the cells of a character whose width is in doubt may look different. */
function assertShowsCurscr(terminal: Emulator, top = 0): void {
  const screen = surfaceOf(curses.curscr)!;
  const { capabilities, display } = screen.terminal;
  for (let y = 0; y < screen.lines; y++) {
    assert(
      display.painter.shown[y].matches(display.virtual.rows[y], 0, screen.cols),
      `row ${y} is behind`,
    );
    const expected = [];
    const actual = [];
    for (let x = 0; x < screen.cols; x++) {
      if (screen.glyphAt(y, x) & UNCERTAIN_WIDTH) continue;
      const { chars, attrs, pair } = curses.mvwin_wch(curses.curscr, y, x)!;
      const [fg, bg] = (pair > 0 && curses.pair_content(pair) || [-1, -1]) as number[];
      const shown = Object.entries(ATTRIBUTES).filter(([, bits]) =>
        attrs & bits && capabilities.attributes & bits
      );
      expected[x] = screen.glyphAt(y, x) & TAIL
        ? "(right half)"
        : describe(chars, fg, bg, shown.map(([name]) => name));
      actual[x] = terminal.look(top + y, x);
    }
    assertEquals(actual, expected, `row ${y}`);
  }
  const { leavesCursor, cursorY, cursorX } = display.virtual;
  if (!leavesCursor) assertEquals(terminal.cursor(), [top + cursorY, cursorX]);
}

function assertNoHalves(win: curses.Window): void {
  const { store } = surfaceOf(win)!;
  for (let y = 0; y < store.lines; y++) {
    const row = store.row(y);
    for (let x = -1; x < store.cols; x++) {
      const [left, right] = [row.glyphAt(x), row.glyphAt(x + 1)];
      if (!(left & HEAD || right & TAIL)) continue;
      const isWhole = x >= 0 && x + 1 < store.cols && left & HEAD && right & TAIL &&
        (left | HEAD | TAIL) === (right | HEAD | TAIL) && row.styleAt(x) === row.styleAt(x + 1) &&
        row.boundaryFrom(x + 1) - row.startOfCharacter(x) === widthOf(left);
      assert(isWhole, `half a character at ${y},${x}`);
    }
  }
}

const PLAIN = ["あ", "い", "é", "e\u0301", "\u0301", "\x9b", "─"];
const EMOJI = [
  "あ",
  "❤️",
  "👨‍👩‍👧",
  "👍🏽",
  "🇯🇵",
  "🇯",
  "1️⃣",
  "\u{1faea}",
  "क्षि",
  "स्त्री",
  "ी",
  "\ufe0f",
  "\u200d",
  "한",
];

const CASES = [
  ...["xterm-256color", "screen-256color", "linux", "vt100"].map((type) => ({
    type,
    table: "11",
    wide: PLAIN,
  })),
  ...TABLES.map((table) => ({ type: "xterm-256color", table, wide: EMOJI })),
];

for (const { type, table, wide } of CASES) {
  Deno.test(`random programs show curscr on ${type} with Unicode ${table} and ${wide[1]}`, async () => {
    const property = fc.property(programs(wide), fc.boolean(), (program, joins) => {
      using terminal = openTerminal(LINES, COLS, { type, table });
      const player = new Player(curses);
      curses.joinok(curses.stdscr, joins);
      for (const call of program) {
        const result = player.play(call);
        player.windows.forEach(assertNoHalves);
        const hasRefreshed = /^(wrefresh|prefresh|doupdate)$/.test(call[0]) && result === curses.OK;
        if (hasRefreshed || /echo/.test(call[0]) && curses.doupdate() === curses.OK) {
          assertShowsCurscr(terminal);
        }
      }
      curses.doupdate();
      assertNoHalves(curses.curscr);
      terminal.take();
      curses.doupdate();
      assertEquals(terminal.take(), "");
    });
    await fc.assert(property, runs(60));
  });

  Deno.test(`text that moves about shows curscr on ${type} with Unicode ${table} and ${wide[1]}`, async () => {
    const property = fc.property(movingText(wide.slice(0, 2)), (play) => {
      using terminal = openTerminal(...MOVING_TEXT_SIZE, { type, table });
      play(() => assertShowsCurscr(terminal));
    });
    await fc.assert(property, runs(40));
  });
}

for (const type of ["xterm-256color", "screen-256color", "vt100"]) {
  /** Plays on an inline screen that starts on a row of a taller terminal, which is full of text. */
  const playInline = (
    [lines, cols]: readonly number[],
    row: number,
    play: (check: () => void) => void,
  ) => {
    const height = lines + 4;
    using terminal = new Emulator(height, cols);
    const text = Array.from({ length: height + 3 }, (_, i) => `line ${i}`);
    terminal.writeSync(new TextEncoder().encode(`${text.join("\r\n")}\x1b[${row + 1}H`));
    curses.newterm(type, terminal, null, { lines: height, cols, inline: lines });
    const check = () => {
      assertShowsCurscr(terminal, Math.min(row, 4));
      const all = terminal.everything();
      assertEquals(all.slice(0, 3 + row), text.slice(0, 3 + row));
      assertEquals(all.slice(3 + row + lines), text.slice(3 + row + lines));
    };
    play(check);
    curses.doupdate();
    check();
    const used = 1 + curses.snapshot().findLastIndex((row) => row.trim() !== "");
    curses.endwin();
    const { baseY, cursorY, cursorX } = terminal.xterm.buffer.active;
    const below = baseY + cursorY - 3 - row;
    assert(cursorX === 0 && below >= used && below <= lines);
  };

  Deno.test(`random programs on an inline screen touch no other line on ${type}`, async () => {
    const wide = type === "vt100" ? PLAIN : EMOJI;
    const drawing = fc.property(programs(wide), fc.nat(LINES + 3), (program, row) => {
      playInline([LINES, COLS], row, (check) => {
        const player = new Player(curses);
        for (const call of program) {
          if (player.play(call) === curses.OK && /^(wrefresh|prefresh|doupdate)$/.test(call[0])) {
            check();
          }
        }
      });
    });
    await fc.assert(drawing, runs(40));
    const moving = fc.property(movingText(["あ"]), fc.nat(19), (play, row) => {
      playInline(MOVING_TEXT_SIZE, row, play);
    });
    await fc.assert(moving, runs(20));
  });
}
