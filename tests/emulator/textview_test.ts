// Showing text in a Textview.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import * as curses from "../../mod.ts";
import { test_screen } from "../../testing.ts";
import { openTerminal } from "../support/emulator.ts";
import { runs } from "../support/system.ts";

const numbered = (count: number) => Array.from({ length: count }, (_, i) => `line ${i}`);
const press = (view, ...ids: string[]) => ids.map((id) => view.handle({ type: "key", id }));

function shown(view: curses.Textview, lines: number, cols: number): string {
  const pad = curses.newpad(lines, cols);
  view.draw(pad);
  return curses.snapshot(pad)!.map((row) => row.trimEnd()).join("|");
}

Deno.test("a stream shows as wcswrap() and waddansi() draw it, however it is cut into chunks", async () => {
  const piece = fc.constantFrom(
    ..."ab -日\t\r\n",
    ...["word ", "👍🏽", "\r\n", "a\ba", "\x1b[31m", "\x1b[1m", "\x1b[m", "\x1b[K", "\x1b[2J"],
    ...["\x1b]8;;http://x/\x07", "\x1b]8;;\x07"],
  );
  const property = fc.property(fc.array(piece, { size: "medium" }), fc.nat(6), (pieces, size) => {
    using terminal = openTerminal(60, 9);
    const looks = () =>
      terminal.refreshed().map((_, y) =>
        Array.from({ length: 9 }, (_, x) => `${terminal.look(y, x)} ${terminal.link(y, x)}`).join()
      );
    const text = pieces.join("");
    curses.wcswrap(text, 9, { ansi: true }).forEach((row, y) => curses.mvaddansi(y, 0, row));
    const expected = looks();
    const view = new curses.Textview({ ansi: true, wrap: true });
    const bytes = new TextEncoder().encode(text);
    for (let at = 0; at <= bytes.length; at += size + 1) {
      view.write(bytes.subarray(at, at + size + 1));
      view.draw(curses.stdscr);
    }
    assertEquals(looks(), expected);
  });
  await fc.assert(property, runs(60));
});

Deno.test("without ansi, controls are spelled out, and at() gives a line as it was", () => {
  using _ = openTerminal(1, 1);
  const view = new curses.Textview({ lines: ["a\nb\x1b[31m", "x\ty"] });
  view.write("c\r");
  assertEquals(shown(view, 4, 12), "a^Jb^[[31m|x       y|c|");
  view.write("\nd\re\n");
  assertEquals(shown(view, 4, 12), "a^Jb^[[31m|x       y|c|d^Me");
  assertEquals([view.length, view.at(0), view.at(-2), view.at(4)], [
    4,
    "a\nb\x1b[31m",
    "c",
    undefined,
  ]);
  assertEquals(new curses.Textview({ lines: ["\x1b[1ma\x1b[m\rb"], ansi: true }).at(0), "b");
  assertThrows(() => view.replace(["a", 1]), TypeError);
  assertEquals(view.length, 4);
});

Deno.test("the keys scroll and pan within the text", () => {
  using _ = openTerminal(1, 1);
  const view = new curses.Textview({ lines: [...numbered(9), "日本語 and more"] });
  const after = (...ids) => (shown(view, 3, 8), press(view, ...ids), [view.top, view.bottom]);
  assertEquals([after("up"), after("down", "pagedown"), after("end", "down"), after("pageup")], [
    [0, 2],
    [4, 6],
    [7, 9],
    [4, 6],
  ]);
  after("end", "right", "right");
  assertEquals(shown(view, 3, 8), "||and more");
  view.left = 1;
  assertEquals(shown(view, 3, 8), "ine 7|ine 8| 本語 an");
  assertEquals([after("home"), view.left, press(view, "q", "enter")], [[0, 2], 0, [false, false]]);
});

Deno.test("the view stays on its text when the width or wrap changes, and when lines are dropped", () => {
  using _ = openTerminal(1, 1);
  const view = new curses.Textview({ wrap: true, maxLines: 6 });
  view.write("old\nolder\naa bb cc dd ee ff\ng\nh\ni\n");
  shown(view, 1, 5);
  view.scroll(3);
  assertEquals([5, 2, 8, 5].map((cols) => shown(view, 1, cols)), [
    "cc dd",
    "cc",
    "aa bb cc",
    "cc dd",
  ]);
  view.wrap = false;
  assertEquals(shown(view, 1, 5), "aa bb");
  view.wrap = true;
  view.write("j\nk");
  assertEquals([shown(view, 1, 5), view.top, view.length], ["cc dd", 0, 6]);
  view.write("\nl");
  assertEquals(shown(view, 1, 5), "g");
});

Deno.test("scrolling up turns follow off, and the end turns it on again if it was made with it", () => {
  using _ = openTerminal(1, 1);
  for (const follow of [true, false]) {
    const view = new curses.Textview({ lines: numbered(5), follow });
    view.follow = true;
    view.write("new\n");
    assertEquals(shown(view, 2, 6), "line 4|new");
    press(view, "up");
    view.write("newer\n");
    assertEquals([shown(view, 2, 6), view.follow], ["line 3|line 4", false]);
    press(view, "pagedown");
    assertEquals(view.follow, follow);
  }
});

Deno.test("a list highlights its line, scrolls as little as shows it, and keeps it on replace()", () => {
  using terminal = openTerminal(3, 8);
  const view = new curses.Textview({ lines: numbered(20), selected: 4 });
  const after = (
    ...ids
  ) => (press(view, ...ids), view.draw(curses.stdscr), [view.top, view.selected]);
  assertEquals([after(), after("up", "up"), after("up"), after("pagedown"), after("end")], [
    [2, 4],
    [2, 2],
    [1, 1],
    [2, 4],
    [17, 19],
  ]);
  terminal.refreshed();
  assertEquals([1, 2].map((y) => terminal.look(y, 7).includes("reverse")), [false, true]);
  view.replace(numbered(19));
  assertEquals(after(), [16, 18]);
  view.replace([]);
  view.replace(["a", "b"]);
  assertEquals(after("down"), [0, 1]);
  view.selected = null;
  assertEquals(after("up"), [0, null]);
});

Deno.test("find() goes on from the last match in view, wraps round, and keeps a match's colours", () => {
  using terminal = openTerminal(3, 10);
  const lines = numbered(30).map((line, i) =>
    i % 10 === 1 ? `\x1b[31ma.b\x1b[m ${line} a.b` : line
  );
  const view = new curses.Textview({ lines: ["axb", ...lines], ansi: true });
  view.draw(curses.stdscr);
  assertEquals([1, 1, 1, -1, -1, -1].map((step) => view.find("a.b", step)), [2, 2, 12, 2, 2, 22]);
  assertEquals(shown(view, 3, 10), "1 a.b||");
  view.top = 12;
  assertEquals([view.find(/A\.B/iy), view.left], [12, 0]);
  const look = () => (view.draw(curses.stdscr), curses.refresh(), terminal.look(0, 0));
  assertEquals([look(), view.find(null), look()], ["a fg=1 bg=-1 reverse", null, "a fg=1 bg=-1"]);
  assertEquals([view.find("none"), new curses.Textview().find(/^/)], [null, null]);
});

Deno.test("the mouse reaches only the view and the box of the latest frame", async () => {
  const tabs = [0, 1].map(() => new curses.Textview({ lines: numbered(9), selected: 0 }));
  const box = new curses.Textbox({ value: "text" });
  let tab = 0;
  await using screen = await test_screen(async () => {
    curses.mousemask(curses.ALL_MOUSE_EVENTS);
    const redraw = curses.on_redraw((stdscr) => {
      tabs[tab].draw(curses.pane(stdscr, { y: 1 + tab, lines: 3 }));
      if (tab === 0) box.draw(curses.pane(stdscr, { lines: 1, x: 2 }));
    });
    for await (const event of curses.events()) {
      if (event.id === "tab") tab++;
      for (const one of [...tabs, box]) one.handle(event);
      redraw();
    }
  }, { lines: 5, cols: 10 });
  await screen.click(3, 0);
  await screen.wheel(1, 0, "down");
  await screen.click(0, 3);
  assertEquals([tabs[0].locate(1, 0), tabs[0].locate(4, 0), screen.cursor], [1, null, [0, 3]]);
  await screen.press("tab");
  await screen.click(1, 0);
  await screen.click(3, 0);
  await screen.click(0, 5);
  assertEquals([tabs[0].selected, tabs[1].selected, box.cursor, tabs[0].locate(1, 0)], [
    3,
    1,
    1,
    null,
  ]);
});

Deno.test("without on_redraw, an erase or another view hides one from the mouse, and delwin() does not", () => {
  using _ = openTerminal(3, 8);
  const [a, b] = [0, 1].map(() => new curses.Textview({ lines: numbered(3) }));
  const win = curses.derwin(curses.stdscr, 2, 8, 1, 0);
  a.draw(win);
  curses.delwin(win);
  assertEquals(a.locate(2, 0), 1);
  b.draw(curses.stdscr);
  assertEquals([a.locate(2, 0), b.locate(2, 0)], [null, 2]);
  curses.erase();
  assertEquals(b.locate(2, 0), null);
});

Deno.test("any use of a view keeps its indices within its lines", async () => {
  const number = fc.oneof(
    fc.integer({ min: -3, max: 9 }),
    fc.constantFrom(NaN, Infinity, -Infinity),
  );
  const text = fc.constantFrom("", "a\n", "日本語 word\tword", "\n\n", "\x1b[3", "1m\r");
  const use = fc.oneof(
    fc.tuple(fc.constantFrom("top", "left", "selected"), number),
    fc.tuple(fc.constantFrom("wrap", "follow"), fc.boolean()),
    fc.tuple(fc.constantFrom("scroll", "at"), number),
    fc.tuple(fc.constantFrom("write", "find"), text),
    fc.tuple(fc.constant("replace"), fc.array(text)),
    fc.tuple(
      fc.constant("handle"),
      fc.constantFrom(..."up down right end home pageup".split(" ")).map((id) => ({
        type: "key",
        id,
      })),
    ),
    fc.tuple(fc.constant("draw"), fc.record({ lines: fc.nat(4), cols: fc.nat(6) })),
  );
  const options = fc.record({ ansi: fc.boolean(), maxLines: fc.integer({ min: 1, max: 9 }) });
  const property = fc.property(options, fc.array(use, { size: "medium" }), (options, uses) => {
    using _ = openTerminal(4, 6);
    const view = new curses.Textview(options);
    for (const [name, value] of uses) {
      if (name === "draw") view.draw(curses.pane(curses.stdscr, value));
      else if (typeof view[name] === "function") view[name](value);
      else view[name] = value;
      const { top, bottom, selected, length } = view;
      assert(
        top >= 0 && top <= bottom && bottom < Math.max(length, 1) && length <= options.maxLines,
      );
      const isDrawn = name === "draw" && value.lines * value.cols > 0;
      if (isDrawn && selected !== null) assert(selected >= top && selected <= bottom);
    }
  });
  await fc.assert(property, runs(300));
});

Deno.test("a view lays its lines out again when tabs or ambiguous characters change their width", () => {
  const view = new curses.Textview({ lines: ["a\tb○○"], wrap: true });
  using _ = openTerminal(1, 1);
  assertEquals(shown(view, 2, 12), "a       b○○|");
  curses.set_tabsize(4);
  assertEquals(shown(view, 2, 7), "a   b○○|");
  curses.newterm(null, _, null, { ambiguousWidth: 2 });
  curses.set_tabsize(4);
  assertEquals(shown(view, 2, 7), "a|b○○");
});

Deno.test("what is written after replace() starts with no colour", () => {
  using terminal = openTerminal(1, 4);
  const view = new curses.Textview({ ansi: true });
  view.write("\x1b[31mred\n");
  view.replace([]);
  view.write("new");
  view.draw(curses.stdscr);
  assertEquals([terminal.refreshed(), terminal.look(0, 0)], [["new "], "n fg=-1 bg=-1"]);
});

Deno.test("in a view, CSI 1 K erases through the cursor", () => {
  const lines = ["abcd\x1b[2G\x1b[1K", "abcd\x1b[3G\x1b[1K", "abcd\b\x1b[1K"];
  const view = new curses.Textview({ ansi: true, lines });
  assertEquals(lines.map((_, i) => view.at(i)), ["  cd", "   d", ""]);
});

Deno.test("a pan ends where the lines in view do, also after new content or a new size", () => {
  using _ = openTerminal(1, 1);
  const view = new curses.Textview({ lines: ["0123456789abcdefghij"] });
  const panned = (cols) => (shown(view, 1, cols), press(view, "right", "right"));
  panned(4);
  assertEquals(shown(view, 1, 8), "cdefghij");
  view.replace(["short line"]);
  assertEquals([view.left, shown(view, 1, 8)], [2, "ort line"]);
  view.replace(["short"]);
  view.left = 3;
  assertEquals(shown(view, 1, 8), "rt");
});

Deno.test("a log follows again when new content or a new size brings its end into view", () => {
  using _ = openTerminal(1, 1);
  for (const selected of [null, 0]) {
    const view = new curses.Textview({ lines: numbered(5), follow: true, selected });
    const scrollUp = () => (shown(view, 2, 6), press(view, "up"), assert(!view.follow));
    scrollUp();
    view.replace([]);
    view.write("a\nb\nc\n");
    assertEquals(shown(view, 2, 6), "b|c");
    scrollUp();
    shown(view, 3, 6);
    assertEquals(view.follow, selected === null);
    view.follow = false;
    view.replace([]);
    assertEquals(view.follow, false);
  }
});

Deno.test("in a wrapped list, the keys and find() reach every row of an item taller than the view", () => {
  using _ = openTerminal(1, 1);
  const lines = ["x0", "x1 x2 x3 x4 x5", "x6"];
  const view = new curses.Textview({ lines, wrap: true, selected: 0 });
  const look = () => (view.replace(lines), `${shown(view, 2, 2)} ${view.selected}`);
  const after = (ids: string) => ids.split(" ").map((id) => (press(view, id), look())).join();
  look();
  assertEquals(after("down down pagedown down"), "x1|x2 1,x2|x3 1,x4|x5 1,x5|x6 2");
  assertEquals(after("up up pageup up"), "x4|x5 1,x3|x4 1,x1|x2 1,x0|x1 0");
  const found = Array.from({ length: 8 }, () => (view.find("x", -1), look()));
  assertEquals(found.map((one) => one.at(-1)).join(""), "02111110");
  // A program that selects it gets its start, from below as from above.
  for (const from of [0, 2]) {
    view.selected = from;
    look();
    view.selected = 1;
    assertEquals(look(), "x1|x2 1");
  }
  press(view, "down");
  view.selected = 1;
  assertEquals(look(), "x2|x3 1");
});

Deno.test("a match stops following, also one that is in view already", () => {
  using _ = openTerminal(1, 1);
  const view = new curses.Textview({ lines: ["a", "hit"], follow: true });
  shown(view, 3, 6);
  view.find("hit");
  for (const line of ["b\n", "c\n", "d\n"]) view.write(line), shown(view, 3, 6);
  assertEquals([shown(view, 3, 6), view.follow], ["a|hit|b", false]);
  view.replace([]);
  assertEquals(view.follow, true);
});

Deno.test("matches show in reversed text and in the selected line, and the current one differs", () => {
  using terminal = openTerminal(1, 5);
  for (const [start, selected] of [["", null], ["\x1b[7m", null], ["", 0], ["\x1b[1;4m", 0]]) {
    const view = new curses.Textview({ lines: [`${start}a a a`], ansi: true, selected });
    const looks = () => (view.draw(curses.stdscr),
      curses.refresh(),
      [0, 2, 4].map((x) => terminal.look(0, x)));
    const [plain] = looks();
    view.find("a");
    const [current, other] = looks();
    assertEquals(new Set([plain, current, other]).size, 3);
    view.find("a");
    assertEquals(looks(), [other, current, other]);
  }
});

Deno.test("a match is widened to whole clusters", () => {
  using terminal = openTerminal(2, 6);
  const view = new curses.Textview({ lines: ["a😀b", "xe\u0301y"] });
  view.draw(curses.stdscr);
  assertEquals([1, 2, 3].map(() => view.find(/[^ -~]/)), [0, 1, 0]);
  view.draw(curses.stdscr);
  assertEquals(terminal.refreshed(), ["a😀b  ", "xe\u0301y   "]);
  const isMarked = (y) => [0, 1, 3 - y].map((x) => terminal.look(y, x).includes("reverse"));
  assertEquals([0, 1].map(isMarked), [[false, true, false], [false, true, false]]);
});

Deno.test("find() with a line starts there, or after the last match if that is on it", () => {
  using _ = openTerminal(9, 9);
  const view = new curses.Textview({ lines: ["a", "b", "a a", "b", "a"], selected: 1 });
  view.draw(curses.stdscr);
  const next = (step) => view.find("a", step, view.selected);
  assertEquals([1, 1, 1, 1, -1, -1, -1, -1].map(next), [2, 2, 4, 0, 4, 2, 2, 0]);
  assertEquals([[1, 3], [-1, 3], [-1, Infinity], [1, -9]].map((args) => view.find("a", ...args)), [
    4,
    2,
    4,
    0,
  ]);
  assertEquals([view.find("b", 1, NaN), view.selected], [null, 0]);
});

/** The columns of row 1 in which a view takes a click. */
const clickable = (view) =>
  [0, 1, 2, 3, 4, 5, 6, 7].filter((x) => view.locate(1, x) !== null).join("");

Deno.test("in a frame, a pop-up, a panel, a window and a pad shield the view beneath", async () => {
  const [view, inner] = [0, 1].map(() => new curses.Textview({ lines: numbered(3) }));
  const covers = {
    a: (stdscr) => curses.pane(stdscr, { x: 2, cols: 3, border: true }),
    b: (stdscr) => curses.werase(curses.pane(stdscr, { y: 1, x: 2, cols: 3 })),
    c: (stdscr) => inner.draw(curses.pane(stdscr, { x: 2, cols: 3 })),
    d: () => (inner.draw(win), curses.wrefresh(win)),
    e: () => curses.prefresh(curses.newpad(9, 9), 0, 0, 0, 2, 2, 4),
    f: () => (inner.draw(win), curses.show_panel(panel)),
    g: () => curses.hide_panel(panel),
  };
  let [win, panel, cover] = [null, null, covers.g];
  await using screen = await test_screen(async () => {
    panel = curses.new_panel(win = curses.newwin(3, 3, 0, 2));
    const redraw = curses.on_redraw((stdscr) => (view.draw(stdscr), cover(stdscr)));
    for await (const { id } of curses.events()) cover = covers[id], redraw();
  }, { lines: 3, cols: 8 });
  for (const key of Object.keys(covers)) {
    await screen.press(key, key);
    assertEquals(clickable(view), key === "g" ? "01234567" : "01567", key);
    assertEquals(clickable(inner), "cdf".includes(key) ? "234" : "", key);
  }
});

Deno.test("without frames, a window shields a view until that is refreshed or drawn again", () => {
  using _ = openTerminal(3, 8);
  const view = new curses.Textview({ lines: numbered(3) });
  const [win, popUp] = [curses.newwin(1, 8, 1, 0), curses.newwin(3, 3, 0, 2)];
  curses.refresh();
  view.draw(win);
  curses.wrefresh(win);
  for (const y of [0, 2]) curses.mvhline(y, 0, 0, 8);
  curses.refresh();
  assertEquals(clickable(view), "01234567");
  for (
    const uncover of [() => view.draw(win), () => (curses.touchwin(win), curses.wrefresh(win))]
  ) {
    curses.touchwin(popUp);
    curses.wrefresh(popUp);
    // A small change to a window beneath both uncovers nothing.
    curses.mvaddstr(0, 0, "x");
    curses.refresh();
    assertEquals(clickable(view), "01567");
    uncover();
    assertEquals(clickable(view), "01234567");
  }
  const panel = curses.new_panel(popUp);
  for (
    const [change, columns] of [[curses.show_panel, "01567"], [curses.show_panel, "01567"], [
      curses.hide_panel,
      "01234567",
    ]]
  ) {
    view.draw(curses.stdscr);
    change(panel);
    curses.update_panels();
    assertEquals(clickable(view), columns);
  }
});

Deno.test("a key moves a following list from its newest line, also before the next frame", () => {
  const view = new curses.Textview({ lines: numbered(3), follow: true, selected: 0 });
  view.write("a\nb\n");
  press(view, "up");
  assertEquals(view.selected, 3);
});

Deno.test("a window's link is for a box's text, and not for a view's", () => {
  using terminal = openTerminal(1, 2);
  curses.link_set("http://a/");
  const links = [new curses.Textbox({ value: "a" }), new curses.Textview({ lines: ["a"] })]
    .map((one) => (one.draw(curses.stdscr), curses.refresh(), terminal.link(0, 0)));
  assertEquals(links, ["http://a/", null]);
});
