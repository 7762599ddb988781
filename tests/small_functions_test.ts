// Modes, questions, key definitions and the other small functions.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as curses from "../mod.ts";
import { Emulator, openTerminal } from "./support/emulator.ts";
import { delay, ptyTest } from "./support/pty.ts";
import { read } from "./support/sources.ts";
import { run } from "./support/system.ts";

const { OK, ERR } = curses;

function keysRead(): (string | number)[] {
  curses.noecho();
  curses.keypad(curses.stdscr, true);
  const keys = [];
  for (let key; (key = curses.get_wch()) !== ERR;) keys.push(key);
  return keys;
}

ptyTest("saving and resetting modes changes the tty's settings", async (pty) => {
  pty.run(
    `curses.initscr();
    const flags = () => new TextDecoder().decode(new Deno.Command("stty", { args: ["-a"], stdin: "inherit" })
      .outputSync().stdout).match(/-?\\b(isig|icanon|noflsh)\\b/g).join(" ");
    const seen = [
      "raw def_prog_mode cbreak savetty", "reset_prog_mode", "reset_shell_mode", "resetty",
      "noqiflush", "qiflush", "endwin", "reset_prog_mode", "cbreak def_shell_mode raw endwin",
    ].map((calls) => (calls.split(" ").forEach((name) => curses[name]()), flags()));
    console.log(seen.join("\\n"));`,
    { flags: ["-A"] },
  );
  assertEquals(await pty.ended(), 0);
  const [cbreak, raw, shell] = [
    "isig -icanon -noflsh",
    "-isig -icanon -noflsh",
    "isig icanon -noflsh",
  ];
  assertEquals(pty.screen.text().split("\n"), [
    cbreak,
    raw,
    shell,
    cbreak,
    "isig -icanon noflsh",
    cbreak,
    shell,
    raw,
    cbreak,
  ]);
});

ptyTest(
  "erasechar(), killchar() and baudrate() read the tty, and getstr() obeys them",
  async (pty) => {
    run("stty", ["-F", pty.path, "erase", "#", "kill", "@", "115200"]);
    await pty.run(`console.log(...curses.wrapper(() => {
    curses.addstr("ready");
    return [curses.erasewchar(), curses.killwchar(), curses.baudrate() + curses.getstr()];
  }));`).shows("ready");
    pty.type("no@yex#s\r");
    await pty.shows("# @ 115200yes");
  },
);

for (
  const [call, size] of [["", "30x100"], ["curses.use_env(true)", "10x100"], [
    "curses.use_env(false)",
    "24x80",
  ]]
) {
  ptyTest(`the size is ${size} after \`${call}\``, async (pty) => {
    pty.resize(30, 100);
    const code = `${call}; console.log(curses.wrapper(() => curses.LINES + "x" + curses.COLS));`;
    await pty.run(code, { env: { LINES: "10" } }).shows(size);
  });
}

ptyTest("notimeout() has an Esc wait for the rest of its sequence", async (pty) => {
  await pty.run(`console.log(curses.wrapper((win) => {
    curses.notimeout(win, curses.TRUE); curses.addstr("ready"); return curses.keyname(curses.getch());
  }));`).shows("ready");
  pty.type("\x1b");
  await delay(200);
  pty.type("[A");
  await pty.shows("KEY_UP");
});

Deno.test("meta(false) strips the eighth bit", () => {
  using _ = openTerminal(1, 4, { typed: "é" });
  curses.meta(null, curses.FALSE);
  assertEquals(keysRead(), ["C", ")"]);
});

Deno.test("filter() makes a screen of one line, and delscreen() ends one for good", () => {
  using terminal = new Emulator(3, 4);
  curses.filter();
  const screen = curses.newterm(null, terminal, null, { lines: 3, cols: 4 });
  curses.nofilter();
  const win = curses.newwin(0, 0, 0, 0);
  curses.box(win);
  assertEquals(terminal.refreshed(win), ["└──┘", "    ", "    "]);
  assertEquals([curses.delscreen(screen), terminal.cursor()], [OK, [1, 0]]);
  assertEquals([curses.wrefresh(win), curses.set_term(screen), curses.delscreen(screen)], [
    ERR,
    null,
    ERR,
  ]);
  assertThrows(() => curses.refresh(), Error, "initscr");
  curses.newterm(null, terminal, null);
  assertEquals(curses.LINES, 24);
});

Deno.test("the questions about the terminal follow its name", () => {
  const answers = (type: string) => {
    using _ = openTerminal(1, 1, { type });
    const extras = curses.termattrs() & (curses.A_ITALIC | curses.A_COLOR);
    return [
      curses.termname(),
      curses.longname(),
      extras !== 0,
      curses.has_ic(),
      curses.has_il(),
      curses.has_mouse(),
    ];
  };
  assertEquals(answers("xterm"), ["xterm", "xterm with 8 colours", true, true, true, true]);
  assertEquals(answers("vt100"), ["vt100", "vt100 with no colours", false, false, true, false]);
  assertEquals([curses.erasechar(), curses.killchar(), curses.baudrate()], [0x7f, 0x15, ERR]);
  assertEquals(curses.curses_version(), `@x/curses ${JSON.parse(read("deno.json")).version}`);
});

Deno.test("the questions about a window follow its options", () => {
  using _ = openTerminal(5, 5);
  const win = curses.derwin(curses.stdscr, 4, 4, 0, 0);
  for (
    const name of "idcok idlok keypad leaveok nodelay notimeout scrollok syncok clearok immedok"
      .split(" ")
  ) {
    for (const on of [true, false]) {
      curses[name](win, on);
      assertEquals(curses[name === "clearok" ? "is_cleared" : `is_${name}`](win), on, name);
    }
  }
  curses.wsetscrreg(win, 1, 2);
  curses.wtimeout(win, 30);
  curses.wattr_set(win, curses.A_BOLD, 3);
  assertEquals(
    [
      curses.wgetscrreg(win),
      curses.wgetdelay(win),
      curses.getattrs(win),
      curses.is_subwin(curses.stdscr),
    ],
    [[1, 2], 30, curses.A_BOLD | curses.COLOR_PAIR(3), false],
  );
  assert(curses.wgetparent(win) === curses.stdscr);
  curses.set_tabsize(4);
  curses.set_escdelay(25);
  assertEquals([curses.TABSIZE, curses.ESCDELAY, curses.get_escdelay()], [4, 25, 25]);
  curses.set_escdelay(50);
});

Deno.test("resize_term() resizes with no KEY_RESIZE", () => {
  using _ = openTerminal(2, 4);
  assertEquals([curses.is_term_resized(2, 4), curses.is_term_resized(3, 4)], [false, true]);
  curses.resize_term(3, 4);
  assertEquals([curses.LINES, keysRead()], [3, []]);
});

Deno.test("setsyx() places the cursor at the next update, and mvcur() at once", () => {
  using terminal = openTerminal(3, 5);
  curses.move(1, 2);
  curses.wnoutrefresh(curses.stdscr);
  assertEquals([curses.getsyx(), curses.setsyx(2, 3), curses.setsyx(3, 0)], [[1, 2], OK, ERR]);
  curses.doupdate();
  assertEquals(terminal.cursor(), [2, 3]);
  assertEquals([curses.mvcur(-1, -1, 0, 4), curses.mvcur(0, 0, 0, 5), terminal.cursor()], [
    OK,
    ERR,
    [0, 4],
  ]);
  curses.setsyx(-1, -1);
  assertEquals(curses.getsyx(), [-1, -1]);
});

Deno.test("delay_output() waits, and wunctrl() and key_name() spell controls out", () => {
  using _ = openTerminal(1, 1);
  const start = performance.now();
  curses.delay_output(20);
  assert(performance.now() - start >= 20);
  assertEquals([
    curses.wunctrl(curses.setcchar("\x01")),
    curses.key_name(0xe9),
    curses.key_name("\x1b"),
  ], ["^A", "é", "^["]);
});

Deno.test("define_key() and keyok() change what a read gives", () => {
  using _ = openTerminal(1, 9, { typed: "\x1b[99~jkjé\x1b[A\x1bOB\x1b[C" });
  curses.define_key("\x1b[99~", 1000);
  curses.define_key("jk", 1001);
  curses.define_key("é", curses.KEY_F(1));
  assertEquals([curses.keyok(curses.KEY_UP, false), curses.keyok(curses.KEY_UP, false)], [OK, ERR]);
  curses.define_key(null, curses.KEY_DOWN);
  assertEquals(["jk", "j", "x", "\x1b[C", "\x1b[", "\x1b[B"].map(curses.key_defined), [
    1001,
    ERR,
    0,
    curses.KEY_RIGHT,
    ERR,
    0,
  ]);
  assertEquals(
    [1000, curses.KEY_UP, curses.KEY_DOWN, curses.KEY_SLEFT, curses.KEY_UNDO, 97].map(
      curses.has_key,
    ),
    [true, false, false, true, false, false],
  );
  assertEquals([curses.keybound(1001, 0), curses.keybound(1001, 1)], ["jk", null]);
  assertEquals(keysRead(), [1000, 1001, "j", curses.KEY_F(1), ..."\x1b[A\x1bOB", curses.KEY_RIGHT]);
  assertEquals([curses.keyok(curses.KEY_UP, true), curses.has_key(curses.KEY_UP)], [OK, true]);
});

Deno.test("ungetmouse(), mouseinterval() and wmouse_trafo() do as their pages say", () => {
  using _ = openTerminal(9, 9, { typed: "\x1b[<0;1;1M\x1b[<0;1;1m" });
  curses.keypad(curses.stdscr, true);
  curses.mousemask(curses.ALL_MOUSE_EVENTS);
  assertEquals([curses.mouseinterval(0), curses.mouseinterval(-1)], [400, 0]);
  for (const bstate of [64, 128]) curses.ungetmouse({ id: 0, y: 1, x: 2, z: 0, bstate });
  const states = [];
  while (curses.getch() === curses.KEY_MOUSE) states.push(curses.getmouse()!.bstate);
  assertEquals(states, [128, 64, curses.BUTTON1_PRESSED, curses.BUTTON1_RELEASED]);
  const win = curses.newwin(2, 2, 3, 4);
  assertEquals(
    [
      curses.wmouse_trafo(win, 4, 4, false),
      curses.wmouse_trafo(win, 1, 1, true),
      curses.wmouse_trafo(win, 2, 0, true),
      curses.mouse_trafo(9, 0, false),
    ],
    [[1, 0], [4, 5], null, null],
  );
});

Deno.test("init_color() repaints its cells, and leaves the terminal's palette alone", () => {
  using terminal = openTerminal(1, 4, { type: "xterm-direct" });
  curses.start_color();
  curses.init_extended_pair(1, curses.COLOR_RED, 4);
  curses.addch(0x61 | curses.COLOR_PAIR(1));
  curses.refresh();
  assertEquals([curses.color_content(1), curses.color_content(196), curses.color_content(256)], [
    [680, 0, 0],
    [1000, 0, 0],
    null,
  ]);
  assertEquals([curses.init_color(1, 1000, 500, 0), curses.init_color(1, 1001, 0, 0)], [OK, ERR]);
  curses.refresh();
  assertEquals([terminal.look(0, 0), curses.extended_color_content(1)], [`a fg=${0xff8000} bg=4`, [
    1000,
    500,
    0,
  ]]);
  assert(curses.can_change_color() && !terminal.sent.includes("\x1b]"));
});

Deno.test("find_pair() finds a pair until free_pair() lets alloc_pair() have it", () => {
  using _ = openTerminal(1, 4);
  curses.start_color();
  const [first, second] = [curses.alloc_pair(1, 2), curses.alloc_pair(3, 4)];
  assertEquals([curses.find_pair(1, 2), curses.free_pair(first), curses.free_pair(first)], [
    first,
    OK,
    ERR,
  ]);
  assertEquals([curses.find_pair(1, 2), curses.alloc_pair(5, 6), curses.find_pair(3, 4)], [
    ERR,
    first,
    second,
  ]);
  curses.reset_color_pairs();
  assertEquals(curses.find_pair(3, 4), ERR);
});
