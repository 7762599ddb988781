// Reads the system's terminfo entries.
import { run } from "./system.ts";

function unescape(value: string): string {
  return value.replace(/\\E|\\(.)|\^(.)/g, (_, literal, control) => {
    return literal ?? (control ? String.fromCharCode(control.charCodeAt(0) ^ 0x40) : "\x1b");
  });
}

/** An entry's capabilities: `true`, a number or a string. */
export function terminfo(type: string): Record<string, boolean | number | string> {
  const lines = run("infocmp", ["-1x", type]).matchAll(/^\t(\w+)(?:([#=])(.*))?,$/gm);
  return Object.fromEntries([...lines].map(([, name, kind, value]) => {
    return [name, kind === "#" ? Number(value) : kind === "=" ? unescape(value) : true];
  }));
}
