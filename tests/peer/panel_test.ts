import { assert, assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import { surfaceOf } from "../../internal/window/surface.ts";
import * as curses from "../../mod.ts";
import { type Emulator, openTerminal } from "../support/emulator.ts";
import { openNcurses } from "../support/ncurses.ts";
import { ncursesLibrary, runs, testWith } from "../support/system.ts";

// deno-lint-ignore no-explicit-any
type Any = any;

const [LINES, COLS] = [6, 14];

function updated(terminal: Emulator): string[] {
  curses.update_panels();
  curses.doupdate();
  return terminal.rows();
}

const STACK_CALLS = ["top_panel", "bottom_panel", "show_panel", "hide_panel"];
const step = (letters: string, more: string[] = []) =>
  fc.tuple(
    fc.constantFrom(
      ...STACK_CALLS,
      ...more,
      "new",
      "del",
      "move",
      "replace",
      "write",
      "write",
      "update",
      "update",
    ),
    fc.nat(),
    fc.nat(LINES - 1),
    fc.nat(COLS - 1),
    fc.array(fc.constantFrom(...letters), { minLength: 1, maxLength: 20, size: "max" }).map((all) =>
      all.join("")
    ),
  );
const steps = (letters: string, more?: string[]) =>
  fc.array(fc.noBias(step(letters, more)), { maxLength: 80, size: "max" });

/** Makes a step on a library. The first of the panels is null, and stands for stdscr. */
function play(
  library: Any,
  panels: Any[],
  [name, n, y, x, text]: [string, number, number, number, string],
): unknown {
  const panel = panels[n % panels.length];
  const win = panel ? library.panel_window(panel) : library.stdscr;
  const newWindow = () => {
    const made = library.newwin(1 + n % 3, 2 + text.length % 7, y, x);
    library.waddnwstr(made, text.repeat(9), -1);
    return made;
  };
  if (name === "new") return panels.push(library.new_panel(newWindow()));
  if (name === "update") return void library.update_panels();
  if (name === "write") return [library.wmove(win, y % 3, x % 9), library.waddnwstr(win, text, -1)];
  if (name === "resize") return library.resizeterm(1 + y, 2 + x);
  if (!panel) return;
  if (name === "del") return library.del_panel(panels.splice(n % panels.length, 1)[0]);
  if (name === "move") return library.move_panel(panel, y, x);
  if (name === "replace") return library.replace_panel(panel, newWindow());
  if (name === "wresize") return library.wresize(win, 1 + y, 1 + x);
  return library[name](name === "delwin" ? win : panel);
}

testWith(["libncursesw6"], "random panels do the same as with libpanelw", async () => {
  const pointers = (count: number, result: string) => ({
    parameters: Array(count).fill("pointer"),
    result,
  });
  const ncurses = openNcurses();
  Object.assign(
    ncurses,
    Deno.dlopen(ncursesLibrary("libpanelw.so.6"), {
      ...Object.fromEntries(
        [...STACK_CALLS, "del_panel", "panel_hidden"].map((name) => [name, pointers(1, "i32")]),
      ),
      ...Object.fromEntries(
        ["new_panel", "panel_window", "panel_above"].map((name) => [name, pointers(1, "pointer")]),
      ),
      replace_panel: pointers(2, "i32"),
      update_panels: pointers(0, "void"),
      move_panel: { parameters: ["pointer", "i32", "i32"], result: "i32" },
    } as Any).symbols,
  );
  const stateOf = (library: Any, panels: Any[]) => {
    const same = (a: Any, b: Any) => library === curses ? a === b : Deno.UnsafePointer.equals(a, b);
    return panels.map((panel) => [
      Number(library.panel_hidden(panel)),
      panel && panels.findIndex((other) => same(other, library.panel_above(panel))),
    ]);
  };
  const property = fc.property(steps("abc "), (all) => {
    ncurses.open(LINES, COLS);
    using terminal = openTerminal(LINES, COLS);
    const [ours, theirs] = [[null], [null]];
    try {
      for (const one of all) {
        // libpanelw loses a panel that bottom_panel puts into an empty stack.
        const isAlone = curses.panel_above(null) === curses.panel_below(null);
        if (one[0] === "bottom_panel" && isAlone) continue;
        // ncurses reads out of bounds for a window that passes the edge.
        if (/new|replace/.test(one[0])) {
          [one[2], one[3]] = [one[2] % (LINES - 2), one[3] % (COLS - 7)];
        }
        assertEquals(play(curses, ours, one), play(ncurses, theirs, one), one[0]);
        assertEquals(stateOf(curses, ours), stateOf(ncurses, theirs));
        // Until there has been a panel, libpanelw leaves stdscr alone.
        if (one[0] !== "update" || !curses.panel_above(null)) continue;
        const expected = Array.from(
          { length: LINES },
          (_, y) => ncurses.rowOf(ncurses.newscr, y, COLS).map(({ chars }: Any) => chars).join(""),
        );
        assertEquals(updated(terminal), expected);
      }
    } finally {
      for (const panel of theirs.slice(1)) ncurses.del_panel(panel);
    }
  });
  await fc.assert(property, runs(300));
});

Deno.test("random panels over wide text look as if all were drawn afresh", async () => {
  const property = fc.property(steps("aあい ", ["resize", "wresize", "delwin"]), (all) => {
    using _ = openTerminal(LINES, COLS);
    const panels = [null];
    for (const one of all) {
      play(curses, panels, one);
      if (one[0] !== "update") continue;
      curses.doupdate();
      const shown = curses.snapshot();
      const windows: (curses.Window | null)[] = [curses.stdscr];
      for (let panel = null; (panel = curses.panel_above(panel));) {
        windows.push(curses.panel_window(panel));
      }
      for (const win of windows) [curses.touchwin(win), curses.wnoutrefresh(win)];
      curses.doupdate();
      assertEquals(shown, curses.snapshot());
    }
  });
  await fc.assert(property, runs(500));
});

Deno.test("update_panels() copies nothing when nothing has changed", () => {
  using terminal = openTerminal(2, 6);
  for (const x of [0, 1, 4]) curses.new_panel(curses.newwin(3, 4, 0, x));
  updated(terminal);
  const { virtual } = surfaceOf(curses.stdscr)!.terminal.display;
  virtual.copy = () => assert(false, "it copied");
  updated(terminal);
});

Deno.test("each screen has its own stack, and a panel keeps a value until it is deleted", () => {
  using _first = openTerminal(2, 6);
  const [panel, value] = [curses.new_panel(curses.newwin(1, 1, 0, 0)), {}];
  curses.set_panel_userptr(panel, value);
  assert(curses.panel_userptr(panel) === value && curses.panel_below(null) === panel);
  using _second = openTerminal(2, 6);
  assertEquals([curses.panel_below(null), curses.replace_panel(panel, curses.stdscr)], [
    null,
    curses.ERR,
  ]);
  assertEquals(curses.new_panel(curses.newpad(1, 1)), null);
  curses.del_panel(panel);
  assertEquals([curses.panel_userptr(panel), curses.top_panel(panel)], [null, curses.ERR]);
});
