// Changing what a read gives.
import { assertEquals } from "@std/assert";
import * as curses from "../../mod.ts";
import { openTerminal } from "../support/emulator.ts";
import { keysRead } from "../support/keys.ts";

const { OK, ERR } = curses;

Deno.test("meta(false) strips the eighth bit", () => {
  using _ = openTerminal(1, 4, { typed: "é" });
  curses.meta(null, curses.FALSE);
  assertEquals(keysRead(), ["C", ")"]);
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
