// One line of text, and the texts and colours of a pane's border.
import { assertEquals, assertThrows } from "@std/assert";
import * as curses from "../../mod.ts";
import { openTerminal } from "../support/emulator.ts";

Deno.test("label() aligns, cuts with an ellipsis, and spells controls out", () => {
  for (
    const [text, options, expected] of [
      ["ab", {}, "ab...."],
      ["abc", { align: "center" }, ".abc.."],
      ["日", { align: "right" }, "....日"],
      ["abcdef", { align: "right" }, "abcdef"],
      ["abcdefg", {}, "abcde…"],
      ["日本語!", { align: "right" }, ".日本…"],
      ["\x1b\n\t", {}, "^[^J^I"],
      ["\x1b[31mx\rred\x1b[2J\n", { ansi: true, align: "right" }, ".red^J"],
      ["a\tb", { ansi: true }, "a…...."],
      ["", {}, "......"],
    ]
  ) {
    using terminal = openTerminal(2, 6);
    curses.addstr(".".repeat(12));
    curses.scrollok(curses.stdscr, true);
    curses.move(1, 3);
    assertEquals(curses.label(curses.stdscr, text, options), curses.OK);
    assertEquals([terminal.refreshed(), terminal.cursor()], [["......", expected], [1, 3]]);
  }
});

Deno.test("label() adds to the window's rendition, and leaves it as it was", () => {
  using terminal = openTerminal(1, 4);
  curses.start_color();
  curses.attr_set(curses.A_BOLD, curses.alloc_pair(1, 2));
  curses.link_set("http://a/");
  const options = { ansi: true, attrs: curses.A_ITALIC, pair: curses.alloc_pair(3, 4) };
  curses.label(curses.stdscr, "a\x1b[35mb\x1b[36mcdef", options);
  curses.link_set(null);
  curses.refresh();
  assertEquals(
    [terminal.link(0, 0), terminal.look(0, 0), terminal.look(0, 1), terminal.look(0, 3)],
    [
      "http://a/",
      "a fg=3 bg=4 underline bold italic",
      "b fg=5 bg=4 underline bold italic",
      "… fg=6 bg=4 underline bold italic",
    ],
  );
  curses.addstr("z");
  curses.refresh();
  assertEquals(terminal.look(0, 0), "z fg=1 bg=2 bold");
});

Deno.test("label() cuts with a tilde where it cannot send an ellipsis, and refuses bad options", () => {
  using terminal = openTerminal(1, 3, { utf8: false });
  curses.label(curses.stdscr, "abcd");
  for (
    const [win, options] of [[null], [curses.curscr], [curses.stdscr, { pair: -1 }], [
      curses.stdscr,
      { attrs: NaN },
    ]]
  ) {
    assertEquals(curses.label(win, "x", options), curses.ERR);
  }
  for (const [text, options] of [[1], ["x", null], ["x", { align: "middle" }]]) {
    assertThrows(() => curses.label(curses.stdscr, text, options), TypeError);
  }
  assertEquals(terminal.refreshed(), ["ab~"]);
  curses.newterm(null, terminal, null, { lines: 1, cols: 1, ambiguousWidth: 2 });
  curses.label(curses.stdscr, "ab");
  assertEquals(curses.snapshot(curses.stdscr), ["~"]);
});

Deno.test("a pane aligns its title and its footer", () => {
  using terminal = openTerminal(2, 12);
  const rowsWith = (align) => {
    curses.pane(curses.stdscr, { border: true, title: "ab", footer: "1/\n", align });
    return terminal.refreshed();
  };
  assertEquals([undefined, "center", "right"].map(rowsWith), [
    ["┌─ ab ─────┐", "└─ 1/^J ───┘"],
    ["┌─── ab ───┐", "└── 1/^J ──┘"],
    ["┌───── ab ─┐", "└─── 1/^J ─┘"],
  ]);
  assertThrows(() => rowsWith("top"), TypeError);
});

Deno.test("a footer on a shared edge stays in any order, until its own pane changes it", () => {
  for (const order of [[0, 1], [1, 0]]) {
    using terminal = openTerminal(5, 18);
    const draw = (footer) => {
      const parts = curses.split_lines(curses.stdscr, ["*", "*"], { gap: -1 });
      const texts = [{ footer, align: "right" }, { title: "two" }];
      for (const i of order) curses.pane(parts[i], { border: true, ...texts[i] });
      return terminal.refreshed()[2];
    };
    assertEquals(["one", "1", ""].map(draw), [
      "├─ two ──── one ─┤",
      "├─ two ────── 1 ─┤",
      "├─ two ──────────┤",
    ]);
  }
});

Deno.test("on a shared edge, a border with attrs or a pair wins over a plain one", () => {
  for (const [split, y, x] of [[curses.split_cols, 1, 4], [curses.split_lines, 2, 1]]) {
    using terminal = openTerminal(5, 9);
    curses.start_color();
    const styles = [{ attrs: curses.A_BOLD }, { pair: curses.alloc_pair(2, 0) }];
    // The frames are not erased, so the last one must also take the colour away.
    const edges = [0, 1, 0, -1].map((focus) => {
      split(curses.stdscr, ["*", "*"], { gap: -1 }).forEach((part, i) =>
        curses.pane(part, { border: true, ...i === focus && styles[i] })
      );
      curses.refresh();
      return [[y, x], [y === 1 ? 0 : y, x === 1 ? 0 : x], [4, 8]].map((cell) =>
        terminal.look(...cell).slice(2)
      ).join();
    });
    const [plain, bold, green] = ["fg=7 bg=0", "fg=7 bg=0 bold", "fg=2 bg=0"];
    assertEquals(
      edges,
      [[bold, bold, plain], [green, green, green], [bold, bold, plain], [plain, plain, plain]].map(
        String,
      ),
    );
  }
});
