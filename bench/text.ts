// Coloured text, wrapping and editing, beside the libraries that do the same. `text.ts NAME MB`
// prints the milliseconds of one.
import * as curses from "../mod.ts";
import { COLS, LINES, logLines } from "./data.ts";

function coloredLog(megabytes: number, lineEnd: string): string {
  const lines = logLines().map((line, i) =>
    `\x1b[2m${line.slice(0, 24)}\x1b[22m \x1b[1;${i % 7 ? 32 : 33}m${line.slice(25, 29)}\x1b[0m` +
    line.slice(29).replace(/\/\S+/, (path) => `\x1b[38;5;${20 + i % 200}m${path}\x1b[39m`) + lineEnd
  );
  let text = "";
  for (let i = 0; text.length < 1e6 * megabytes; i++) text += lines[i % lines.length];
  // As it would come from a file.
  return new TextDecoder().decode(new TextEncoder().encode(text));
}

async function time(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function drawing(text: string, lines: number): Promise<number> {
  return time(() => {
    const pad = curses.newpad(lines, COLS);
    curses.scrollok(pad, true);
    curses.waddansi(pad, text);
  });
}

/** It gets the bytes in chunks of 64 KB, as from a pipe, and draws the end. */
function viewing(text: string, maxLines: number): Promise<number> {
  const bytes = new TextEncoder().encode(text);
  return time(() => {
    const view = new curses.Textview({ ansi: true, follow: true, maxLines });
    for (let at = 0; at < bytes.length; at += 1 << 16) {
      view.write(bytes.subarray(at, at + (1 << 16)));
    }
    view.draw(curses.stdscr);
  });
}

async function emulating(text: string, lines: number): Promise<number> {
  const { default: xterm } = await import("npm:@xterm/headless@6.0.0");
  const bytes = new TextEncoder().encode(text);
  return time(() => {
    const terminal = new xterm.Terminal({ rows: LINES, cols: COLS, scrollback: lines - LINES });
    return new Promise<void>((resolve) => terminal.write(bytes, resolve));
  });
}

/** The slowest of some keys, each with its frame, in a box that has been drawn once. */
async function editing(
  value: string,
  multiline: boolean,
  more: curses.TextboxOptions = {},
): Promise<number> {
  const box = new curses.Textbox({ value, multiline, ...more });
  const frame = (): unknown => (box.draw(curses.stdscr), curses.refresh());
  const keys = "a b left backspace up ctrl+w ctrl+_ down home c end d ctrl+home e ctrl+end f".split(
    " ",
  );
  frame();
  let slowest = 0;
  for (const id of keys) {
    const event = { type: "key", id, text: id.length === 1 ? id : undefined };
    slowest = Math.max(slowest, await time(() => (box.handle(event), frame())));
  }
  return slowest;
}

/** An editor's options, with a colour for each number in the first 1,000 characters of a line. */
const EDITOR: curses.TextboxOptions = {
  wrap: false,
  spans: (line) =>
    Array.from(
      line.slice(0, 1000).matchAll(/\d+/g),
      ({ index, 0: { length } }) => ({ from: index, to: index + length, pair: 1 }),
    ),
};

const unbroken = (megabytes: number): string => coloredLog(megabytes, "").replaceAll(" ", "_");
const prose = (megabytes: number, lineEnd: string): string =>
  (logLines().join(lineEnd)).slice(0, 1e6 * megabytes);

export const TEXT_CASES: Record<string, (megabytes: number) => Promise<number>> = {
  "waddansi, all kept": (size) => drawing(coloredLog(size, "\r\n"), 10_000 * size),
  "Textview.write, all kept": (size) => viewing(coloredLog(size, "\r\n"), Infinity),
  "xterm.js, all kept": (size) => emulating(coloredLog(size, "\r\n"), 10_000 * size),
  "waddansi, last 1,000 lines": (size) => drawing(coloredLog(size, "\r\n"), 1000),
  "Textview.write, last 1,000": (size) => viewing(coloredLog(size, "\r\n"), 1000),
  "xterm.js, last 1,000 lines": (size) => emulating(coloredLog(size, "\r\n"), 1000),
  "waddansi, one line, no space": (size) => drawing(unbroken(size), 10_000 * size),
  "wcswrap": (size) => {
    const text = coloredLog(size, "\n");
    return time(() => curses.wcswrap(text, 80, { ansi: true }));
  },
  "wrap-ansi": async (size) => {
    const [{ default: wrapAnsi }, text] = [
      await import("npm:wrap-ansi@9.0.2"),
      coloredLog(size, "\n"),
    ];
    return time(() => wrapAnsi(text, 80, { hard: true }).split("\n"));
  },
  "wcswrap, one line, no space": (size) => {
    const text = unbroken(size);
    return time(() => curses.wcswrap(text, 80, { ansi: true }));
  },
  "slowest key, one line": (size) => editing(prose(size / 10, " "), false),
  "slowest key, many lines": (size) => editing(prose(size / 10, "\n"), true),
  "slowest key, one paragraph": (size) => editing(prose(size / 10, " "), true),
  "the many lines, unwrapped, coloured": (size) => editing(prose(size / 10, "\n"), true, EDITOR),
  "the paragraph, unwrapped, coloured": (size) => editing(prose(size / 10, " "), true, EDITOR),
};

if (import.meta.main) {
  curses.newterm(null, { writeSync: (bytes) => bytes.length }, null, { lines: LINES, cols: COLS });
  console.log(String(await TEXT_CASES[Deno.args[0]](Number(Deno.args[1]))));
}
