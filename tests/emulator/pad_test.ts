import { assert, assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import * as curses from "../../mod.ts";
import { openTerminal } from "../support/emulator.ts";
import { runs } from "../support/system.ts";
import { megabytesHeldBy } from "../support/memory.ts";

const { ERR, OK } = curses;

function padOf(...lines: string[]) {
  const pad = curses.newpad(lines.length, curses.wcswidth(lines[0]));
  lines.forEach((line, y) => curses.mvwaddstr(pad, y, 0, line));
  return pad;
}

Deno.test("prefresh() shows a part of the pad in a part of the screen", () => {
  using terminal = openTerminal(3, 4);
  assertEquals(
    curses.prefresh(padOf("abcdef", "ghijkl", "mnopqr", "stuvwx"), 1, 3, 1, 1, 2, 2),
    OK,
  );
  assertEquals(terminal.rows(), ["    ", " jk ", " pq "]);
});

Deno.test("prefresh() takes negative minimums as 0, and stops where the pad ends", () => {
  using terminal = openTerminal(2, 3);
  assertEquals(curses.prefresh(padOf("ab"), -1, -2, -3, -4, 1, 2), OK);
  assertEquals(terminal.rows(), ["ab ", "   "]);
});

Deno.test("prefresh() and pnoutrefresh() give each error of the manual", () => {
  using terminal = openTerminal(2, 3);
  const pad = padOf("abcdef", "ghijkl", "mnopqr");
  for (const show of [curses.prefresh, curses.pnoutrefresh]) {
    const results = [
      show(null, 0, 0, 0, 0, 1, 1),
      show(curses.stdscr, 0, 0, 0, 0, 1, 1),
      show(pad, 0, 0, 0, 0, 2, 1),
      show(pad, 0, 0, 0, 0, 1, 3),
      show(pad, 0, 0, 1, 0, 0, 1),
      show(pad, 0, 0, 0, 2, 1, 1),
      show(pad, 3, 0, 0, 0, 1, 1),
    ];
    assertEquals(results, results.map(() => ERR));
  }
  assertEquals([curses.wrefresh(pad), curses.wnoutrefresh(pad)], [ERR, ERR]);
  assertEquals(terminal.refreshed(), ["   ", "   "]);
});

Deno.test("prefresh() blanks wide characters cut by either edge", () => {
  using terminal = openTerminal(1, 5);
  curses.addstr("xxxxx");
  curses.refresh();
  curses.prefresh(padOf("日本語"), 0, 1, 0, 0, 0, 3);
  assertEquals(terminal.rows(), [" 本 x"]);
});

Deno.test("pnoutrefresh() sends nothing before doupdate()", () => {
  using terminal = openTerminal(1, 2);
  curses.pnoutrefresh(padOf("ab"), 0, 0, 0, 0, 0, 1);
  assertEquals(terminal.sent, "");
  curses.doupdate();
  assertEquals(terminal.rows(), ["ab"]);
});

Deno.test("newpad() has limits, and subpad() must fit a pad", () => {
  using _ = openTerminal(1, 2);
  const pad = curses.newpad(2 ** 24, 2 ** 20);
  assert(curses.is_pad(curses.subpad(pad, 2, 2, 2 ** 24 - 2, 2 ** 20 - 2)));
  const refused = [
    curses.newpad(0, 1),
    curses.newpad(2 ** 24 + 1, 1),
    curses.newpad(1, 2 ** 20 + 1),
    curses.subpad(pad, 2, 2, 2 ** 24 - 1, 0),
    curses.subpad(curses.stdscr, 1, 1, 0, 0),
  ];
  assertEquals(refused, refused.map(() => null));
});

Deno.test("a subpad and its parent share their cells", () => {
  using terminal = openTerminal(2, 3);
  const pad = padOf("abc", "def");
  const sub = curses.subpad(pad, 1, 2, 1, 1);
  curses.waddch(sub, "X");
  curses.mvwaddch(pad, 1, 2, "Y");
  curses.prefresh(pad, 0, 0, 0, 0, 1, 2);
  assertEquals([terminal.rows(), curses.snapshot(sub)], [["abc", "dXY"], ["XY"]]);
});

Deno.test("a pad is not refreshed by scrolling, immedok(), a read or its echo", () => {
  using terminal = openTerminal(2, 3, { typed: "k" });
  const pad = padOf("abc", "def");
  curses.prefresh(pad, 0, 0, 0, 0, 1, 2);
  curses.immedok(pad, true);
  curses.scrollok(pad, true);
  curses.waddstr(pad, "\nxyz");
  assertEquals(curses.wget_wch(pad), "k");
  assertEquals(terminal.rows(), ["abc", "def"]);
});

for (const echo of [curses.pechochar, curses.pecho_wchar]) {
  Deno.test(`${echo.name}() shows the pad where it last was`, () => {
    using terminal = openTerminal(2, 4);
    const pad = padOf("abcdef", "ghijkl");
    curses.wmove(pad, 1, 2);
    curses.prefresh(pad, 1, 2, 1, 1, 1, 3);
    terminal.take();
    assertEquals([echo(pad, "é"), terminal.take()], [OK, "é"]);
    curses.mvaddstr(1, 0, "----");
    curses.refresh();
    echo(pad, "あ");
    assertEquals(terminal.rows(), ["    ", "-éあ"]);
  });

  Deno.test(`${echo.name}() on a window gives what wechochar() gives`, () => {
    using terminal = openTerminal(1, 2);
    assertEquals([echo(curses.stdscr, "a"), echo(curses.stdscr, "b"), echo(null, "c")], [
      OK,
      ERR,
      ERR,
    ]);
    assertEquals(terminal.rows(), ["a "]);
  });
}

Deno.test("the largest pad takes a line, a background, a scroll and a copy", () => {
  using terminal = openTerminal(3, 4);
  const [lines, cols] = [2 ** 24, 2 ** 20];
  const pad = curses.newpad(lines, cols);
  curses.wbkgd(pad, ".");
  curses.mvwaddstr(pad, lines - 1, cols - 4, "あ");
  curses.scrollok(pad, true);
  curses.wscrl(pad, 1);
  curses.mvwhline(pad, lines - 1, cols - 3, 0, 9);
  curses.prefresh(curses.dupwin(pad), lines - 3, cols - 4, 0, 0, 2, 3);
  assertEquals(terminal.rows(), ["....", "あ..", ".───"]);
});

Deno.test("a pad keeps its lines as it grows and scrolls", () => {
  using _ = openTerminal(1, 1);
  const pad = curses.newpad(1, 6);
  curses.scrollok(pad, true);
  for (let i = 0; i < 5000; i++) {
    if (i < 999) curses.wresize(pad, i + 2, 6);
    curses.waddstr(pad, `\n${i}`);
  }
  assertEquals(curses.snapshot(pad), Array.from({ length: 1000 }, (_, i) => `${4000 + i}  `));
});

Deno.test("a pad's memory follows what was written", () => {
  const [empty, sparse, full, erased] = megabytesHeldBy(
    `const tall = curses.newpad(1_000_000, 200);`,
    `const wide = curses.newpad(10_000, 60_000);
    for (let y = 0; y < 10_000; y++) curses.mvwaddstr(wide, y, 0, "x".repeat(y === 5 ? 60_000 : 80));`,
    `for (let y = 0; y < 100_000; y++) curses.mvwaddstr(tall, y, 0, "x".repeat(100));`,
    `curses.werase(tall);`,
  );
  assert(empty < 1 && sparse < 20, `the pads hold ${empty} and ${sparse} MB`);
  assert(full > 80 && erased < sparse + 2, `${full} MB became ${erased} MB`);
});

Deno.test("tall subpads side by side scroll as if each row were copied", async () => {
  const [lines, cols] = [130, 12];
  const step = fc.tuple(
    fc.nat(3),
    fc.constantFrom(..."sssswwwre"),
    fc.nat(lines - 11),
    fc.integer({ min: -2, max: 3 }),
  );
  const property = fc.property(fc.array(fc.noBias(step), { minLength: 40 }), (steps) => {
    using _ = openTerminal(2, 2);
    const places = [[lines, cols, 0, 0], [120, 5, 3, 1], [lines, 4, 0, 7], [125, 6, 5, 3]];
    const pad = curses.newpad(lines, cols);
    const wins = places.map((place, i) => i ? curses.subpad(pad, ...place) : pad);
    const model = Array.from({ length: lines }, () => Array(cols).fill(" "));
    steps.forEach(([which, kind, y, count], i) => {
      const [win, [height, width, top, left]] = [wins[which], places[which]];
      const part = model.slice(top, top + height).map((row) => row.slice(left, left + width));
      const text = [String.fromCharCode(0x61 + i % 26), "e\u0301", "z"];
      curses.scrollok(win, true);
      if (kind === "s") curses.wscrl(win, count);
      if (kind === "w") curses.mvwaddstr(win, y, 0, text.join(""));
      if (kind === "e" && count === 3) curses.werase(win);
      if (kind === "r") assertEquals(curses.mvwinstr(win, y, 0), part[y].join(""));
      if (kind === "w") model[top + y].splice(left, 3, ...text);
      for (let row = 0; row < height && (kind === "s" || (kind === "e" && count === 3)); row++) {
        model[top + row].splice(
          left,
          width,
          ...kind === "s" && part[row + count] || Array(width).fill(" "),
        );
      }
    });
    assertEquals(curses.snapshot(pad), model.map((row) => row.join("")));
  });
  await fc.assert(property, runs(60));
});

Deno.test("a write far down a tall pad touches that row alone", () => {
  using _ = openTerminal(1, 1);
  const pad = curses.newpad(2000, 4);
  curses.untouchwin(pad);
  curses.mvwaddstr(pad, 1500, 0, "x");
  assertEquals([1499, 1500, 1501].map((y) => curses.is_linetouched(pad, y)), [false, true, false]);
});
