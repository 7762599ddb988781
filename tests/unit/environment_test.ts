// What the environment says about the terminal.
import { assertEquals } from "@std/assert";
import { capabilitiesOf } from "../../internal/render/capabilities.ts";

const of = (type: string, env = {}) => capabilitiesOf(type, (name) => env[name] ?? "");

Deno.test("terminals that have always had 24-bit colour get it by their name", () => {
  const names = ["xterm-kitty", "xterm-ghostty", "wezterm", "alacritty", "foot", "xterm-256color"];
  assertEquals(names.filter((name) => !of(name).hasTrueColor), ["xterm-256color"]);
});

Deno.test("only xterm itself is told to send Alt as an Esc", () => {
  const all = [
    of("xterm"),
    of("xterm-256color", { XTERM_VERSION: "XTerm(379)" }),
    of("xterm-256color"),
    of("xterm", { LC_TERMINAL: "iTerm2" }),
    of("xterm-256color", { TERM_PROGRAM: "iTerm.app" }),
  ];
  assertEquals(all.map((one) => one.altSetsHighBit), [true, true, false, false, false]);
});
