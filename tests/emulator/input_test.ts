// Input on screens from newterm(). process/terminal_test.ts has what needs a real terminal.
import { assert, assertEquals } from "@std/assert";
import * as curses from "../../mod.ts";
import { openTerminal } from "../support/emulator.ts";
import { testWith } from "../support/system.ts";
import { terminfo } from "../support/terminfo.ts";

function readAll(read: () => string | number = curses.get_wch) {
  const keys = [];
  for (let key; (key = read()) !== curses.ERR;) keys.push(key);
  return keys;
}

function keysOf(typed: string, type?: string) {
  using _ = openTerminal(2, 10, { typed, type });
  curses.keypad(curses.stdscr, true);
  return readAll();
}

const NAMES: Record<string, string> = Object.fromEntries(
  `kcuu1=UP kcud1=DOWN kcub1=LEFT kcuf1=RIGHT khome=HOME kend=END kich1=IC kdch1=DC kpp=PPAGE
  knp=NPAGE kbs=BACKSPACE kcbt=BTAB kent=ENTER kDC=SDC kIC=SIC kEND=SEND kHOM=SHOME kLFT=SLEFT
  kRIT=SRIGHT kNXT=SNEXT kPRV=SPREVIOUS kUP=SR kDN=SF`.split(/\s+/)
    .map((pair) => pair.replace("=", "=KEY_").split("=")),
);

for (const type of ["xterm-256color", "tmux-256color", "rxvt-unicode", "linux"]) {
  testWith(["ncurses-term"], `get_wch() knows the keys in the terminfo entry of ${type}`, () => {
    let count = 0;
    for (const [capability, sequence] of Object.entries(terminfo(type))) {
      const isModified = /^k(DC|DN|END|HOM|IC|LFT|NXT|PRV|RIT|UP)\d$/.test(capability);
      const name = isModified ? capability : NAMES[capability] ??
        capability.match(/^kf\d+$/)?.[0].replace(/kf(.*)/, "KEY_F($1)");
      if (!name) continue;
      assertEquals(keysOf(String(sequence), type).map(curses.keyname), [name]);
      count++;
    }
    assert(count > 30);
  });
}

Deno.test("get_wch() gives Alt as an Esc before the key, and a last Esc alone", () => {
  assertEquals(keysOf("\x1bx\x1b\x1b[A\x1b"), ["\x1b", "x", "\x1b", curses.KEY_UP, "\x1b"]);
});

Deno.test("getch() gives bytes, and whole sequences only with keypad()", () => {
  using _ = openTerminal(2, 10, { typed: "é\x1b[A" });
  assertEquals(readAll(curses.getch), [0xc3, 0xa9, 0x1b, 0x5b, 0x41]);
});

Deno.test("nl() turns Return into a newline, and nonl() leaves it", () => {
  using _ = openTerminal(2, 10, { typed: "\r\r" });
  assertEquals([curses.get_wch(), curses.nonl(), curses.get_wch()], ["\n", curses.OK, "\r"]);
});

Deno.test("echo() shows what is read, and noecho() does not", () => {
  using terminal = openTerminal(1, 5, { typed: "aあb" });
  curses.get_wch();
  curses.get_wch();
  curses.noecho();
  curses.get_wch();
  assertEquals(terminal.rows(), ["aあ  "]);
});

Deno.test("ungetch() and unget_wch() come first, last in first out, until flushinp()", () => {
  using _ = openTerminal(1, 5, { typed: "x" });
  curses.ungetch(0x61);
  curses.flushinp();
  curses.ungetch(curses.KEY_UP);
  curses.unget_wch("あ");
  assertEquals(readAll(), ["あ", curses.KEY_UP, "x"]);
});

Deno.test("getch() refreshes stdscr only once that has been used", () => {
  using terminal = openTerminal(1, 5, { typed: "xy" });
  curses.noecho();
  const win = curses.newwin(1, 3, 0, 2);
  curses.waddstr(win, "ab");
  curses.wrefresh(win);
  curses.getch();
  assertEquals(terminal.rows(), ["  ab "]);
  curses.addstr("c");
  curses.getch();
  assertEquals(terminal.rows(), ["c    "]);
});

Deno.test("keyname() names characters, controls and keys", () => {
  assertEquals(
    [0x61, 3, 0x7f, 0xe1, curses.KEY_F(5), curses.KEY_RESIZE, "あ", -1].map(curses.keyname),
    ["a", "^C", "^?", "M-a", "KEY_F(5)", "KEY_RESIZE", "あ", null],
  );
});

for (
  const [name, typed, limit, line] of [
    ["erases a character with its marks", "aあe\u0301\x7f\x7fb\r", -1, "ab"],
    ["erases a word", "one two \x17x\r", -1, "one x"],
    ["erases the line", "one two\x15x\r", -1, "x"],
    ["stops at its limit", "日本語\r", 2, "日本"],
    ["passes over function keys", "a\x1b[15~b\r", -1, "ab"],
  ] as const
) {
  Deno.test(`getnstr() ${name}`, () => {
    using terminal = openTerminal(2, 12, { typed });
    curses.keypad(curses.stdscr, true);
    curses.addstr("> ");
    assertEquals(curses.getnstr(limit), line);
    assertEquals(terminal.text(), `> ${line}`);
  });
}

Deno.test("getmouse() reports presses, clicks, the wheel and modifiers, as the mask asks", () => {
  const typed = "\x1b[<0;301;2M\x1b[<0;301;2m\x1b[<2;1;1M\x1b[<81;5;1M\x1b[<35;5;1M";
  using terminal = openTerminal(2, 10, { typed });
  curses.keypad(curses.stdscr, true);
  curses.mousemask(curses.BUTTON1_PRESSED | curses.BUTTON1_CLICKED | curses.BUTTON5_PRESSED);
  curses.refresh();
  assertEquals(terminal.modes().mouse, "vt200");
  const seen = [];
  while (curses.getch() === curses.KEY_MOUSE) seen.push(curses.getmouse()!);
  assertEquals(seen.map(({ y, x, bstate }) => [y, x, bstate]), [
    [1, 300, curses.BUTTON1_PRESSED],
    [1, 300, curses.BUTTON1_CLICKED],
    [0, 4, curses.BUTTON5_PRESSED | curses.BUTTON_CTRL],
  ]);
  assertEquals(curses.getmouse(), null);
  curses.mousemask(0);
  assertEquals(terminal.modes().mouse, "none");
});

Deno.test("wenclose() takes positions on the screen", () => {
  using _ = openTerminal(5, 10);
  const win = curses.newwin(2, 3, 1, 4);
  const positions = [[1, 4], [2, 6], [0, 4], [3, 6], [1, 3], [2, 7]];
  assertEquals(positions.filter(([y, x]) => curses.wenclose(win, y, x)), [[1, 4], [2, 6]]);
});

Deno.test("events() gives keys with their modifiers", async () => {
  using _ = openTerminal(1, 5, { typed: "\x1b[1;6A\x1bx\x01\x1b[3$" });
  const seen = (await Array.fromAsync(curses.events()) as curses.KeyEvent[])
    .map((event) => [event.name, ...["shift", "alt", "ctrl"].filter((held) => event[held])]);
  assertEquals(seen, [["KEY_UP", "shift", "ctrl"], ["x", "alt"], ["^A", "ctrl"], [
    "KEY_DC",
    "shift",
  ]]);
});

Deno.test("is_cbreak() and its kin tell the modes as 1 or 0, or ERR with no screen", () => {
  const modes = () =>
    [curses.is_cbreak(), curses.is_raw(), curses.is_echo(), curses.is_nl()].join("");
  const screen = curses.newterm(null, { writeSync: (bytes) => bytes.length }, null);
  const calls = ["cbreak", "raw", "noraw", "halfdelay", "noecho", "nonl"];
  assertEquals(
    calls.map((name) => (curses[name](1), modes())),
    ["1011", "1111", "0011", "1011", "1001", "1000"],
  );
  curses.delscreen(screen);
  assertEquals(modes(), "-1-1-1-1");
});
