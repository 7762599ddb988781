// Holds the table of terminals against terminfo.
import { assertEquals } from "@std/assert";
import { capabilitiesOf } from "../../internal/render/capabilities.ts";
import * as curses from "../../mod.ts";
import { openTerminal } from "../support/emulator.ts";
import { testWith } from "../support/system.ts";
import { terminfo, TYPES } from "../support/terminfo.ts";

/** The edits that the library sends to a terminal, although its entry lacks them. */
function editsBeyondEntry(type: string): string[] {
  const [entry, ours] = [terminfo(type), capabilitiesOf(type)];
  const needs = {
    hidesCursor: ["civis"],
    editsLines: ["il", "dl"],
    editsCharacters: ["ich", "dch"],
    erasesCharacters: ["ech"],
    movesByAxis: ["hpa", "vpa"],
  };
  return Object.keys(needs).filter((edit) =>
    ours[edit] && !needs[edit].every((name) => name in entry)
  );
}

for (const type of TYPES) {
  testWith(["ncurses-term"], `${type} has the colours, screen and erasing of its entry`, () => {
    const entry = terminfo(type);
    using terminal = openTerminal(2, 20, { type });
    curses.start_color();
    assertEquals(curses.COLORS, Math.min(Number(entry.colors ?? 0), 256));
    assertEquals(curses.has_colors(), "colors" in entry);
    curses.init_pair(1, curses.COLOR_WHITE, curses.COLOR_BLUE);
    curses.bkgd(curses.COLOR_PAIR(1));
    curses.refresh();
    assertEquals(terminal.modes().screen === "alternate", "smcup" in entry, "alternate screen");
    if ("colors" in entry) assertEquals(!terminal.take().includes("    "), "bce" in entry, "bce");
  });

  testWith(["ncurses-term"], `${type} is sent no edit that its entry lacks`, () => {
    assertEquals(editsBeyondEntry(type), []);
  });
}

for (
  const type of "eterm-color dvtm dvtm-256color cygwin jfbterm terminator kterm teken".split(" ")
) {
  testWith(["ncurses-term"], `${type} is sent no move or edit that its entry lacks`, () => {
    assertEquals(editsBeyondEntry(type).filter((edit) => edit !== "hidesCursor"), []);
  });
}
