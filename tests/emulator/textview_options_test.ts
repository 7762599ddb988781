// A Textview as a table, with spans, a scrollbar and a selection of text.
import { assertEquals, assertThrows } from "@std/assert";
import * as curses from "../../mod.ts";
import { openTerminal } from "../support/emulator.ts";
import { mouse, show } from "../support/views.ts";

const { A_BOLD, A_REVERSE, A_UNDERLINE } = curses;
const numbered = (count: number) => Array.from({ length: count }, (_, i) => `line ${i}`);

Deno.test("row() draws each line in view on a blank pane of one row, and the lines still serve find()", async () => {
  const calls = [];
  const row = (win, index) => {
    calls.push([index, ...curses.getmaxyx(win)].join());
    curses.werase(curses.pane(win, { x: 5 }));
    curses.label(win, `#${index}`);
  };
  const view = new curses.Textview({ lines: numbered(100), selected: 1, wrap: true, row });
  await using screen = await show(view, 2, 6);
  assertEquals([calls, screen.text(), screen.having(A_REVERSE)], [
    ["0,1,6", "1,1,6"],
    "#0|#1",
    "|#1   ",
  ]);
  assertEquals([view.find("line 50"), view.at(50), view.wrap], [50, "line 50", true]);
  await screen.redraw();
  await screen.click(1, 5);
  assertEquals([screen.text(), view.selected, view.shown], ["#50|#51", 51, [50, 51]]);
});

Deno.test("with key(), replace() keeps the selection on its line, though the data has changed before", async () => {
  let names = [..."abcd"];
  const view = new curses.Textview({
    lines: names,
    selected: 1,
    key: (i) => names[i].toLowerCase(),
  });
  await using screen = await show(view, 2, 2);
  const after = (text: string) => (view.replace(names = [...text]), view.selected);
  assertEquals([
    after("dcBa"),
    after("bxyz"),
    after("xyz"),
    after("zyx"),
    after(""),
    after("ab"),
    after("ba"),
  ], [2, 0, 0, 2, 0, 0, 1]);
  const moves = [
    () => screen.press("up"),
    () => view.selected = 0,
    () => view.find("b"),
    () => view.top = 0,
  ];
  for (const move of moves) {
    after("bcda");
    view.selected = move === moves[0] ? 1 : 3;
    await screen.redraw();
    await move();
    const name = names[view.selected];
    assertEquals("adcb"[after("adcb")], name);
  }
  const log = new curses.Textview({ selected: 0, key: (i) => names[i] });
  log.write("a\n");
  names = ["b", "a"];
  log.replace(names);
  assertEquals(log.selected, 1);
});

Deno.test("spans() style ranges of the plain line, over wraps, controls, clusters and its own colours", async () => {
  const calls = [];
  const spans = (line, index) => {
    calls.push([line, index]);
    const from = line.indexOf("b");
    return [{ from, to: from + 4, attrs: A_BOLD }, { from: 0, to: 1, pair: 3 }, {
      from: NaN,
      to: 9,
      attrs: A_BOLD,
    }];
  };
  const view = new curses.Textview({ lines: ["\x01a b\x01 😀 c"], wrap: true, spans });
  await using screen = await show(view, 2, 7);
  assertEquals([calls, screen.having(A_BOLD)], [[["\x01a b\x01 😀 c", 0]], "b^A|😀😀"]);
  assertEquals(screen.snapshot_cells()[0].map(({ pair }) => pair), [3, 3, 0, 0, 0, 0, 0]);
  using terminal = openTerminal(1, 4);
  curses.start_color();
  curses.init_pair(3, 5, 6);
  new curses.Textview({ lines: ["\x1b[31;3mab\x1b[mc"], ansi: true, spans }).draw(curses.stdscr);
  curses.refresh();
  assertEquals([0, 1].map((x) => terminal.look(0, x)), [
    "a fg=5 bg=6 italic",
    "b fg=1 bg=0 bold italic",
  ]);
});

Deno.test("highlight styles the selected line in place of reverse video, and can be set later", async () => {
  const view = new curses.Textview({
    lines: ["a", "b"],
    selected: 1,
    highlight: { attrs: A_BOLD, pair: 2 },
  });
  await using screen = await show(view, 2, 2);
  assertEquals([
    screen.having(A_BOLD),
    screen.having(A_REVERSE),
    screen.snapshot_cells()[1][1].pair,
  ], ["|b ", "|", 2]);
  view.find("b");
  view.highlight = { attrs: A_UNDERLINE };
  await screen.redraw();
  assertEquals([screen.having(A_UNDERLINE), screen.having(A_REVERSE)], ["|b ", "|b"]);
  assertThrows(() => view.highlight = { pair: -1 }, RangeError);
  assertEquals([view.highlight, new curses.Textview().highlight], [
    { attrs: A_UNDERLINE, pair: 0 },
    { attrs: A_REVERSE, pair: 0 },
  ]);
  for (
    const options of [{ row: 1 }, { key: "id" }, { spans: [] }, { highlight: 1 }, {
      scrollbar: "yes",
    }]
  ) {
    assertThrows(() => new curses.Textview(options), TypeError);
  }
});

Deno.test("a scrollbar has a column that is kept free, and shows the ends only at the ends", async () => {
  const view = new curses.Textview({ lines: numbered(5), scrollbar: true });
  await using screen = await show(view, 5, 6);
  assertEquals(screen.snapshot()[4], "line  ");
  await screen.click(4, 5);
  assertEquals(screen.used, [false, false]);
  view.replace(numbered(100));
  const thumbs = [];
  for (const top of [0, 1, 48, 94, 95]) {
    view.top = top, await screen.redraw(), thumbs.push(screen.thumb(5));
  }
  assertEquals([thumbs, screen.snapshot()[0]], [["0", "1", "2", "3", "4"], "line │"]);
  for (const [count, thumb] of [[10, "234"], [6, "1234"]]) {
    view.replace(numbered(count));
    await screen.redraw();
    assertEquals(screen.thumb(5), thumb);
  }
});

Deno.test("a click or a drag on the scrollbar scrolls, also within one long line", async () => {
  const view = new curses.Textview({
    lines: [numbered(50).join(" ")],
    wrap: true,
    scrollbar: true,
  });
  await using screen = await show(view, 5, 8, undefined, curses.ALL_MOUSE_EVENTS);
  const state = () => [screen.snapshot()[0].slice(0, 7), screen.thumb(7)];
  await screen.click(4, 7);
  assertEquals(state(), ["line 45", "4"]);
  await screen.click(2, 7);
  assertEquals(state(), ["line 23", "2"]);
  await screen.wheel(2, 7, "down");
  await screen.click(2, 7);
  assertEquals(state(), ["line 26", "2"]);
  await screen.drag([2, 7], [0, 0]);
  assertEquals([state(), screen.used.every(Boolean)], [["line 0 ", "0"], true]);
  assertEquals(view.handle(mouse("drag", 4, 7)), false);
});

Deno.test("the thumb is dragged by the row that was pressed", async () => {
  const view = new curses.Textview({ lines: numbered(12), scrollbar: true });
  await using _ = await show(view, 6, 8);
  const tops = [["press", 2], ["drag", 3], ["drag", 9], ["release", 4]].map((
    [action, y],
  ) => (view.handle(mouse(action, y, 7)), view.top));
  assertEquals(tops, [0, 2, 6, 4]);
});

Deno.test("inside a border the scrollbar is on that, also where a later pane shares it", async () => {
  const view = new curses.Textview({ lines: numbered(30), scrollbar: true });
  await using screen = await show(view, 5, 11, (win) => {
    const [left, right] = curses.split_cols(win, [8, "*"], { gap: -1 });
    view.draw(curses.pane(left, { border: true }));
    curses.pane(right, { border: true });
  });
  assertEquals(screen.snapshot().slice(0, 3), ["┌──────┬──┐", "│line 0█  │", "│line 1│  │"]);
  await screen.click(3, 7);
  assertEquals([view.top, screen.thumb(7)], [27, "3"]);
});

Deno.test("on a pane that is kept, the thumb leaves the border as it was, and is # in ASCII", () => {
  using terminal = openTerminal(4, 3, { utf8: false });
  const view = new curses.Textview({ lines: [..."abc"], scrollbar: true });
  const inside = curses.pane(curses.stdscr, { border: true });
  const rows = () => (view.draw(inside), terminal.refreshed().slice(1, 3).join());
  assertEquals([rows(), (view.scroll(1), rows()), (view.replace([]), rows())], [
    "|a#,|b|",
    "|b|,|c#",
    "| |,| |",
  ]);
});

Deno.test("a drag selects plain text, with no breaks where it only wrapped", async () => {
  const view = new curses.Textview({ ansi: true, wrap: true, selectable: true });
  view.write("one \x1b[1mtwo 日本\x1b[m\n\n\x1b[7mlast\n");
  await using screen = await show(view, 5, 8);
  assertEquals([view.selection, view.shown], [null, [0, 0, 1, 2]]);
  await screen.drag([3, 2], [0, 4]);
  assertEquals([view.selection, screen.having(A_REVERSE)], ["two 日本\n\nla", "two|日日本本||st|"]);
  for (
    const [from, to, text] of [[[1, 1], [1, 2], "日"], [[0, 4], [0, 7], "two"], [
      [3, 0],
      [4, 0],
      "last",
    ]]
  ) {
    await screen.drag(from, to);
    assertEquals(view.selection, text);
  }
  await screen.click(0, 1);
  assertEquals(view.selection, null);
  await screen.doubleClick(0, 5);
  assertEquals(view.selection, "two");
  await screen.click(0, 5);
  assertEquals(view.selection, "one two 日本");
  assertThrows(() => view.selection = "one", TypeError);
  view.selection = null;
  await screen.redraw();
  assertEquals([view.selection, screen.having(A_REVERSE)], [null, "|||last|"]);
});

Deno.test("a selection has the controls and tabs that were given, and follows a pan", async () => {
  const view = new curses.Textview({ lines: ["\x01\x02a\tb\x1bcdefgh"], selectable: true });
  await using screen = await show(view, 1, 10);
  view.left = 3;
  await screen.redraw();
  assertEquals(screen.text(), "Ba   b^[cd");
  // The mouse cannot leave the screen, so its last column counts as past the edge.
  await screen.drag([0, 1], [0, 9]);
  assertEquals([view.left, view.selection], [4, "a\tb\x1bcde"]);
  const plain = new curses.Textview({ lines: ["text"] });
  plain.draw(curses.stdscr);
  assertEquals([
    plain.handle(mouse("press", 0, 0)),
    plain.handle(mouse("drag", 0, 3)),
    plain.selection,
  ], [true, false, null]);
});

Deno.test("a drag past an edge scrolls and pans", async () => {
  const view = new curses.Textview({ lines: numbered(20), selectable: true });
  await using screen = await show(
    view,
    6,
    9,
    (win) => view.draw(curses.pane(win, { y: 2, x: 2, lines: 2, cols: 4 })),
  );
  const after = (
    action,
    y,
    x,
  ) => (view.handle(mouse(action, y, x)), [view.top, view.left, view.selection]);
  view.top = 5;
  await screen.redraw();
  after("press", 3, 3);
  assertEquals(after("drag", 5, 2), [7, 0, "ine 6\nline 7\n"]);
  assertEquals(after("drag", 1, 7), [6, 2, "ine 6"]);
  assertEquals(after("drag", 0, 1), [4, 1, "ine 4\nline 5\nl"]);
  assertEquals(after("release", 0, 1), [4, 1, "ine 4\nline 5\nl"]);
});

Deno.test("a selection stays on its text while a log moves, and goes with that text", async () => {
  const view = new curses.Textview({
    lines: numbered(3),
    selectable: true,
    follow: true,
    maxLines: 4,
  });
  await using screen = await show(view, 3, 8);
  await screen.drag([1, 5], [2, 4]);
  const after = (change) => (change(), view.selection);
  assertEquals(after(() => view.replace(numbered(3))), "1\nline");
  assertEquals(after(() => view.write("a\nb\n")), "1\nline");
  assertEquals([after(() => view.write("c\n")), after(() => view.write("d\n"))], ["line", null]);
  for (const lines of [["x", "b", "c", "y"], ["x", "z", "c", "d"]]) {
    view.replace([..."abcd"]);
    await screen.redraw();
    await screen.drag([0, 0], [2, 1]);
    assertEquals([view.selection, after(() => view.replace(lines))], ["b\nc\nd", null]);
  }
});

Deno.test("a row that starts with a mark leaves the row above alone", async () => {
  await using screen = await show(new curses.Textview({ lines: ["ab14", "\ufe0fx"] }), 2, 4);
  assertEquals(screen.text(), "ab14|x");
});

Deno.test("a selection has whole characters after its line was written over", async () => {
  const view = new curses.Textview({ ansi: true, selectable: true });
  view.write("abcdef");
  await using screen = await show(view, 1, 8);
  await screen.drag([0, 1], [0, 3]);
  view.write("\r😀😀😀");
  assertEquals(view.selection, "😀😀");
  await screen.click(0, 2);
  view.write("\rx😀");
  assertEquals(view.selection, null);
});

Deno.test("find() before the first drawing brings its match into view", async () => {
  const lines = [...numbered(9), `${"word ".repeat(40)}match`, ...numbered(9)];
  for (const options of [{}, { wrap: true }, { selected: 0 }, { wrap: true, selected: 0 }]) {
    const view = new curses.Textview({ lines, follow: true, ...options });
    view.find("match");
    await using screen = await show(view, 3, 12);
    assertEquals(screen.text().includes("match"), true, screen.text());
  }
  for (const [change, text] of [[{ top: 1 }, "line 1"], [{ left: 1 }, "ord wo"]]) {
    const view = new curses.Textview({ lines });
    view.find("match");
    await using screen = await show(Object.assign(view, change), 1, 6);
    assertEquals(screen.text(), text);
  }
});

Deno.test("a list that a filter shortens does not start to follow", async () => {
  const view = new curses.Textview({ lines: numbered(9), selected: 0, follow: true });
  await using screen = await show(view, 4, 8);
  await screen.press("up", "up");
  view.replace(numbered(3));
  await screen.resize(5, 8);
  view.replace(numbered(9));
  assertEquals([view.follow, view.selected], [false, 2]);
});

Deno.test("spans find their text in a line with controls that grows", async () => {
  const spans = (line) => [{ from: line.length - 1, to: line.length, attrs: A_BOLD }];
  const view = new curses.Textview({ spans, wrap: true, follow: true });
  await using screen = await show(view, 1, 10);
  for (const [chunk, last] of [[`\x01${"x".repeat(5000)}y`, "y"], ["\x02z", "z"], ["\x03w", "w"]]) {
    view.write(chunk);
    await screen.redraw();
    assertEquals(screen.having(A_BOLD), last);
  }
});

Deno.test("find() from a given line searches all of it, wherever a wrapped view is scrolled to", async () => {
  const view = new curses.Textview({ lines: ["aa bb cc", "x aa"], wrap: true });
  await using _ = await show(view, 1, 2);
  view.scroll(2);
  assertEquals(view.find("aa", 1, 0), 0);
});
