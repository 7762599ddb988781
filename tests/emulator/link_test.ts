// Links, and the title: text that goes to the terminal inside a sequence.
import { assert, assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import { decorationOf } from "../../internal/text/decoration.ts";
import { surfaceOf } from "../../internal/window/surface.ts";
import * as curses from "../../mod.ts";
import { openTerminal } from "../support/emulator.ts";
import { megabytesHeldBy } from "../support/memory.ts";
import { COLS, LINES, Player, programs } from "../support/programs.ts";
import { runs } from "../support/system.ts";

Deno.test("a link is sent once for its text, and moves with it through a scroll, a copy and a pad", () => {
  using terminal = openTerminal(2, 8);
  const pad = curses.newpad(3, 8);
  curses.scrollok(pad, true);
  curses.mvwaddstr(pad, 1, 0, "a");
  curses.wlink_set(pad, "http://x/");
  for (const text of ["b 日e", "\u0301"]) curses.waddstr(pad, text);
  curses.wlink_set(pad, null);
  curses.waddstr(pad, "c");
  curses.scroll(pad);
  curses.copywin(pad, curses.stdscr, 0, 0, 1, 0, 1, 7, false);
  assertEquals(terminal.refreshed()[1], "ab 日e\u0301c ");
  assertEquals([0, 1, 2, 3, 5, 6].map((x) => terminal.link(1, x)), [
    null,
    ...Array(4).fill("http://x/"),
    null,
  ]);
  assertEquals(terminal.take().split("http://x/").length, 2);
});

Deno.test("random programs with links show each cell's own link", async () => {
  const property = fc.property(programs(["あ", "e\u0301", "\u0301", "─"]), (calls) => {
    using terminal = openTerminal(LINES, COLS);
    const player = new Player(curses);
    calls.forEach((call, i) => {
      for (const win of player.windows) {
        curses.wlink_set(win, [null, "http://a/", "http://b/"][i % 3]);
      }
      if (player.play(call) !== curses.OK || !/^(wrefresh|prefresh|doupdate)$/.test(call[0])) {
        return;
      }
      assertEquals(terminal.rows(), curses.snapshot());
      const screen = surfaceOf(curses.curscr)!;
      for (let y = 0; y < LINES; y++) {
        for (let x = 0; x < COLS; x++) {
          assertEquals(terminal.link(y, x), decorationOf(screen.styleAt(y, x)).link);
        }
      }
    });
  });
  await fc.assert(property, runs(60));
});

Deno.test("links that no cell holds are freed", () => {
  const show = (from: number, to: number) =>
    `for (let i = ${from}; i < ${to}; i++) {
      curses.link_set("https://example.com/" + "x".repeat(200) + i);
      curses.mvaddstr(0, 0, "ab");
      if (i % 50 === 0) curses.refresh();
    }`;
  const [few, many] = megabytesHeldBy(show(0, 10_000), show(10_000, 200_000));
  assert(many < few + 3, `${few} MB grew to ${many} MB`);
});

Deno.test("no control in a URL or a title reaches the terminal, and a long one is refused", () => {
  using terminal = openTerminal(1, 4);
  const titles: string[] = [];
  terminal.xterm.onTitleChange((title) => titles.push(title));
  curses.link_set("http://x/\x1b\\\x07\x9c é");
  curses.set_title("a\x07\x1b\\\x9c語");
  assertEquals([curses.link_set("é".repeat(400)), curses.set_title("語".repeat(200))], [
    curses.ERR,
    curses.ERR,
  ]);
  curses.addstr("a");
  assertEquals(terminal.refreshed(), ["a   "]);
  assertEquals([terminal.link(0, 0), titles], ["http://x/%1B\\%07%C2%9C%20%C3%A9", [
    "a^G^[\\~\\語",
  ]]);
});

Deno.test("a terminal that would not ignore them gets no link, title, shape or strikeout", () => {
  using terminal = openTerminal(1, 4, { type: "linux", utf8: false });
  curses.link_set("http://x/");
  curses.set_title("title");
  curses.curs_shape("bar");
  curses.attron(curses.A_STRIKEOUT);
  curses.addstr("a─");
  assertEquals([terminal.refreshed(), terminal.look(0, 0)], [["a-  "], "a fg=-1 bg=-1"]);
  assert(!/\]| q|title/.test(terminal.sent), terminal.sent);
});

Deno.test("the pieces of a link that wraps are one link, and keep it under chgat() and bkgd()", () => {
  using terminal = openTerminal(3, 6);
  const win = curses.newwin(3, 3, 0, 0);
  curses.mvaddstr(0, 4, "x");
  curses.refresh();
  curses.wlink_set(win, "http://x/");
  curses.waddstr(win, "abcde");
  curses.mvwchgat(win, 1, 0, 1, curses.A_BOLD, 0);
  curses.wbkgd(win, curses.A_ITALIC | 0x20);
  curses.mvaddstr(0, 4, "y");
  curses.wnoutrefresh(curses.stdscr);
  curses.wrefresh(win);
  assertEquals(terminal.cell(0, 0).extended.urlId, terminal.cell(1, 0).extended.urlId);
  assertEquals([terminal.link(1, 0), terminal.link(0, 4), terminal.look(1, 0)], [
    "http://x/",
    null,
    "d fg=-1 bg=-1 underline bold italic",
  ]);
  assertEquals(curses.mvwin_wch(win, 1, 0)!.attrs, curses.A_BOLD | curses.A_ITALIC);
});

Deno.test("underlines have their style and colour where the terminal is known to take them", () => {
  for (const type of ["xterm-kitty", "xterm-256color"]) {
    using terminal = openTerminal(1, 6, { type });
    curses.underline_set("curly", "#f00");
    curses.addstr("a");
    curses.underline_set("single");
    curses.addch(0x62);
    curses.underline_set(null);
    curses.addansi("c\x1b[4:4;58:5:9md\x1b[1me\x1b[24mf");
    curses.refresh();
    const cells = [0, 1, 2, 3, 4, 5].map((x) => terminal.cell(0, x));
    const styles = cells.map((cell) => cell.isUnderline() && cell.getUnderlineStyle());
    assertEquals(styles, type === "xterm-kitty" ? [3, 1, 0, 4, 4, 0] : [1, 1, 0, 1, 1, 0]);
    if (type === "xterm-kitty") {
      assertEquals([cells[0], cells[4]].map((cell) => cell.getUnderlineColor()), [0xff0000, 9]);
    } else assert(!terminal.sent.includes(":"));
  }
});

Deno.test("set_clipboard() copies any text, up to its limit", () => {
  using terminal = openTerminal(1, 1);
  assertEquals(["語\x07\n", "語".repeat(25_000)].map(curses.set_clipboard), [
    curses.OK,
    curses.ERR,
  ]);
  assertEquals(terminal.sent, "\x1b]52;c;6KqeBwo=\x1b\\");
});

Deno.test("links stay their cells' own, and are not sent again, while others come and go", () => {
  using terminal = openTerminal(40, 2);
  const urls: string[] = [];
  const draw = (y: number) => (curses.link_set(urls[y]), curses.mvaddstr(y, 0, "x"));
  for (let i = 0; i < 30_000; i++) {
    // Some rows keep their link for long.
    const y = i % 997 === 0 || i < 40 ? i % 40 : i % 7;
    urls[y] = `https://example.com/${"x".repeat(i % 31)}${i}`;
    draw(y);
  }
  curses.refresh();
  assertEquals(urls.map((_, y) => terminal.link(y, 0)), urls);
  terminal.take();
  urls.forEach((_, y) => draw(y));
  curses.refresh();
  assert(!terminal.sent.includes("example"));
});
