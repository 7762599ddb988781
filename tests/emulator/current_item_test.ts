// Where a hidden cursor rests, and place_cursor().
import { assertEquals, assertThrows } from "@std/assert";
import * as curses from "../../mod.ts";
import { drive } from "../support/driven.ts";
import { openTerminal } from "../support/emulator.ts";

const numbered = (count: number) => Array.from({ length: count }, (_, i) => `line ${i}`);
const listOf = (selected = 0, count = 9) =>
  new curses.Textview({ lines: numbered(count), selected });
const halves = (win) => curses.split_cols(win, [15, 15]);

Deno.test("the hidden cursor is on a list's selected row, and moves sideways when that scrolls", async () => {
  const list = listOf(2);
  let own;
  await using program = await drive((win) => {
    list.replace(numbered(9));
    list.draw(curses.pane(win, { border: true }));
    curses.mvaddstr(5, 2, "help");
    own = curses.getyx(win);
  }, (event) => list.handle(event));
  const cursors = [program.terminal.cursor()];
  for (const key of ["down", "down", "down", "x", "down", "up"]) {
    await program.press(key);
    cursors.push(program.terminal.cursor());
  }
  assertEquals(cursors, [[3, 1], [4, 1], [4, 2], [4, 1], [4, 1], [4, 2], [3, 1]]);
  assertEquals([program.terminal.modes().cursorHidden, own, curses.getsyx()], [true, [5, 6], [
    5,
    6,
  ]]);
});

Deno.test("the view that was last used has the cursor, or else the first list, and a timer changes nothing", async () => {
  const [text, first, second] = [new curses.Textview({ lines: numbered(9) }), listOf(1), listOf(2)];
  let focus = [];
  await using program = await drive((win) => {
    curses.split_cols(win, [10, 10, 10]).forEach((part, i) =>
      [text, first, second][i].draw(part, { cursor: focus[i] })
    );
  }, (event) => second.handle(event));
  const cursorWith = async (
    ...given
  ) => (focus = given, await program.redraw(), program.terminal.cursor());
  assertEquals([await cursorWith(), await cursorWith(undefined, false)], [[1, 10], [2, 20]]);
  await program.press("down");
  first.selected = 4;
  assertEquals(await cursorWith(), [3, 20]);
  assertEquals(await cursorWith(undefined, true), [4, 10]);
  assertEquals(await cursorWith(undefined, undefined, false), [4, 10]);
  assertThrows(() => first.draw(curses.stdscr, { cursor: "yes" }), TypeError);
  assertEquals([curses.stdscr].map(first.draw, first), [curses.OK]);
});

Deno.test("a view that only scrolls has the cursor on the row that has come into view", async () => {
  const view = new curses.Textview({ lines: numbered(30) });
  await using program = await drive(
    (win) => view.draw(curses.pane(win, { y: 1, x: 3 })),
    (event) => {
      if (!view.handle(event) && event.id === "n") view.find("line 27");
    },
  );
  const rows = [program.terminal.cursor()];
  for (const key of ["down", "x", "up", "pagedown", "end", "n"]) {
    await program.press(key);
    const [y] = program.terminal.cursor();
    rows.push(program.terminal.rows()[y].trim());
  }
  assertEquals(rows, [[0, 0], "line 5", "line 5", "line 0", "line 5", "line 29", "line 27"]);
});

Deno.test("a following log that has the focus has the cursor on its last row, also within a wrapped line", async () => {
  const log = new curses.Textview({ lines: ["a", "b"], follow: true, wrap: true });
  await using program = await drive(
    (win) => log.draw(win, { cursor: true }),
    (event) => log.handle(event),
    { lines: 3, cols: 2 },
  );
  assertEquals(program.terminal.cursor(), [1, 0]);
  log.write("c d e f g h\n");
  await program.redraw();
  await program.press("up", "up", "down");
  assertEquals([program.terminal.text(), program.terminal.cursor()], ["e\nf\ng", [2, 0]]);
});

Deno.test("the program's own cursor stays: placed, shown, in a text box, or left by leaveok()", async () => {
  const [list, box] = [listOf(2), new curses.Textbox({ value: "ab" })];
  const cases = [
    [() => curses.move(0, 0), [0, 0]],
    [() => (curses.move(4, 20), curses.erase()), [2, 0]],
    [() => curses.mvaddstr(3, 20, "text\n"), [2, 0]],
    [() => curses.mvaddansi(3, 20, "text\n"), [2, 0]],
    [(win) => curses.wcursyncup(curses.pane(win, { y: 1, x: 22 })), [1, 22]],
    [(win) => box.draw(halves(win)[1]), [0, 17]],
    [(win) => box.draw(halves(win)[1], { cursor: false }), [2, 0]],
    [() => curses.curs_set(1), [0, 0]],
  ];
  for (const [change, cursor] of cases) {
    await using program = await drive(
      (win) => {
        curses.curs_set(0);
        change(win);
        list.draw(halves(win)[0]);
      },
      () => {},
      { autoCursor: false },
    );
    assertEquals(program.terminal.cursor(), cursor, String(change));
  }
  using terminal = openTerminal(6, 30);
  curses.curs_set(0);
  list.draw(curses.stdscr);
  curses.refresh();
  assertEquals(terminal.cursor(), [2, 0]);
  curses.curs_set(1);
  assertEquals(terminal.cursor(), [0, 0]);
  curses.curs_set(0);
  curses.leaveok(curses.stdscr, true);
  curses.mvaddstr(5, 20, "x");
  curses.refresh();
  assertEquals(terminal.cursor(), [5, 21]);
});

Deno.test("only the top dialog's views get the cursor, and a row that is covered does not", async () => {
  const [list, menu] = [listOf(1), listOf(0)];
  let isCovered = false;
  await using program = await drive((win) => {
    list.draw(win);
    if (isCovered) curses.pane(win, { y: 2, border: true });
  }, (event) => {
    if (list.handle(event)) return;
    const draw = (win) => event.id === "m" && menu.draw(curses.pane(win, { y: 3, x: 12 }));
    return curses.modal(draw, () => true);
  });
  const cursors = [];
  for (const key of ["down", "m", "x", "e", "x"]) {
    await program.press(key);
    cursors.push(program.terminal.cursor());
  }
  isCovered = true;
  await program.redraw();
  assertEquals([...cursors, program.terminal.cursor()], [[2, 0], [3, 12], [2, 0], [0, 0], [2, 0], [
    0,
    0,
  ]]);
});

Deno.test("the cursor finds a list in a window, and in the part of a pad that is shown", () => {
  using terminal = openTerminal(6, 30);
  curses.curs_set(0);
  const [list, win, pad] = [listOf(2), curses.newwin(3, 9, 1, 4), curses.newpad(20, 20)];
  list.draw(win);
  curses.wrefresh(win);
  assertEquals(terminal.cursor(), [3, 4]);
  list.selected = 5;
  list.draw(curses.pane(pad, { y: 1, x: 3 }));
  curses.prefresh(pad, 4, 1, 2, 10, 5, 20);
  assertEquals(terminal.cursor(), [4, 12]);
});

Deno.test("place_cursor() puts the cursor at any window's, and shows it in a frame and a dialog", async () => {
  const makers = [
    (win) => curses.pane(win, { y: 2, x: 3 }),
    (win) => curses.derwin(win, 2, 9, 2, 3),
    () => curses.newwin(2, 9, 2, 3),
  ];
  for (const make of makers) {
    const draw = (win) => {
      const own = make(win);
      curses.mvwaddstr(own, 1, 0, "ab");
      assertEquals(curses.place_cursor(own), curses.OK);
      curses.mvaddstr(0, 0, "later");
      listOf().draw(curses.pane(win, { x: 20 }));
    };
    for (const isInDialog of [false, true]) {
      await using program = await drive(
        (win) => isInDialog || draw(win),
        () => curses.modal(draw, () => true),
      );
      if (isInDialog) await program.press("x");
      assertEquals([program.terminal.cursor(), program.terminal.modes().cursorHidden], [
        [3, 5],
        false,
      ]);
    }
  }
  using terminal = openTerminal(6, 30);
  const [one, other] = [curses.newwin(1, 9, 2, 3), curses.newwin(1, 9, 4, 0)];
  [one, other].forEach((win) => curses.wnoutrefresh(win));
  curses.place_cursor(one);
  curses.doupdate();
  assertEquals([terminal.cursor(), curses.place_cursor(null)], [[2, 3], curses.ERR]);
});
