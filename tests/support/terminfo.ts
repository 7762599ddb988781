// Reads the system's terminfo entries.
import { run } from "./system.ts";

function unescape(value: string): string {
  const letters = { n: "\n", r: "\r", s: " ", t: "\t", "0": "\x80" };
  return value.replace(/%[%^]|\\E|\\([0-3][0-7]{2}|.)|\^(.)/g, (whole, literal, control) => {
    if (whole[0] === "%") return whole;
    if (literal?.length === 3) return String.fromCharCode(parseInt(literal, 8));
    return letters[literal] ?? literal ??
      (control ? String.fromCharCode(control.charCodeAt(0) ^ 0x40) : "\x1b");
  });
}

/** An entry's capabilities: `true`, a number or a string. */
export function terminfo(type: string): Record<string, boolean | number | string> {
  const lines = run("infocmp", ["-1x", type]).matchAll(/^\t(\w+)(?:([#=])(.*))?,$/gm);
  return Object.fromEntries([...lines].map(([, name, kind, value]) => {
    return [name, kind === "#" ? Number(value) : kind === "=" ? unescape(value) : true];
  }));
}

/** Entries of the terminals that the library names. */
export const TYPES =
  `xterm xterm-color xterm-16color xterm-88color xterm-256color xterm-direct xterm-mono
  tmux tmux-256color tmux-direct screen screen-bce screen-256color screen-256color-bce
  screen.xterm-256color linux linux-16color vt100 vt102 vt220 vt320 vt420
  rxvt rxvt-256color rxvt-unicode rxvt-unicode-256color alacritty alacritty-direct kitty
  mintty ms-terminal vscode iTerm2.app nsterm gnome-256color vte-256color konsole
  konsole-256color putty putty-256color st st-256color mlterm Eterm`.split(/\s+/);
