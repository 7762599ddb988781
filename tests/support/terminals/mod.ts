// Real terminals with no screen to look at: each takes frames, and tells what it shows after each.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { Emulator } from "../emulator.ts";
import { delay, pathOf } from "../pty.ts";
import { type Package, run, temporaryFolder } from "../system.ts";

/** The text of each cell, by row. The right half of a wide character has none. */
export type Cells = string[][];

export interface RealTerminal {
  /** What it sets `TERM` to. */
  type: string;
  packages: Package[];
  show(lines: number, cols: number, frames: Uint8Array[]): Cells[] | Promise<Cells[]>;
}

const grid = (lines: number, cols: number, cell: (y: number, x: number) => string): Cells =>
  Array.from({ length: lines }, (_, y) => Array.from({ length: cols }, (_, x) => cell(y, x)));

function kitty(lines: number, cols: number, frames: Uint8Array[]): Cells[] {
  const input = JSON.stringify({ lines, cols, frames: frames.map((frame) => frame.toBase64()) });
  const script = pathOf("tests/support/terminals/kitty.py");
  // With -I, the script's own name does not hide kitty's package.
  const { stdout, stderr, status } = spawnSync("/usr/bin/python3", ["-I", script], {
    input,
    maxBuffer: 1 << 30,
  });
  if (status !== 0) throw new Error(`kitty failed:\n${stderr}`);
  return JSON.parse(String(stdout));
}

function libvterm(lines: number, cols: number, frames: Uint8Array[]): Cells[] {
  const library = Deno.dlopen("libvterm.so.0", {
    vterm_new: { parameters: ["i32", "i32"], result: "pointer" },
    vterm_free: { parameters: ["pointer"], result: "void" },
    vterm_set_utf8: { parameters: ["pointer", "i32"], result: "void" },
    vterm_obtain_screen: { parameters: ["pointer"], result: "pointer" },
    vterm_screen_enable_altscreen: { parameters: ["pointer", "i32"], result: "void" },
    vterm_screen_reset: { parameters: ["pointer", "i32"], result: "void" },
    vterm_input_write: { parameters: ["pointer", "buffer", "usize"], result: "usize" },
    // A VTermPos is two ints, which are passed as one word.
    vterm_screen_get_cell: { parameters: ["pointer", "u64", "buffer"], result: "i32" },
  });
  const c = library.symbols;
  const terminal = c.vterm_new(lines, cols);
  c.vterm_set_utf8(terminal, 1);
  const screen = c.vterm_obtain_screen(terminal);
  c.vterm_screen_enable_altscreen(screen, 1);
  c.vterm_screen_reset(screen, 1);
  const cell = new Int32Array(16);
  const textAt = (y: number, x: number) => {
    c.vterm_screen_get_cell(screen, BigInt(y) | BigInt(x) << 32n, cell);
    // A cell starts with up to six code points.
    const points = [...cell.subarray(0, 6), 0];
    return cell[0] < 0 ? "" : String.fromCodePoint(...points.slice(0, points.indexOf(0))) || " ";
  };
  const screens = frames.map((frame) => {
    c.vterm_input_write(terminal, frame as Uint8Array<ArrayBuffer>, BigInt(frame.length));
    return grid(lines, cols, textAt);
  });
  c.vterm_free(terminal);
  library.close();
  return screens;
}

/** xterm prints its screen after each frame, to a file, with U+FFFF for a right half. */
function xterm(lines: number, cols: number, frames: Uint8Array[]): Cells[] {
  using folder = temporaryFolder();
  const cwd = folder.path;
  const encode = (text: string) => new TextEncoder().encode(text);
  // Passing filler through to the printer keeps that open at the start, since closing it after
  // each page can hang, and flushes it at the end.
  const filler = encode(`\x1b[5i${"\x01".repeat(1 << 14)}\x1b[4i`);
  for (const part of [filler, ...frames.flatMap((frame) => [frame, encode("\x1b[i")]), filler]) {
    Deno.writeFileSync(`${cwd}/frames`, part, { append: true });
  }
  const resources = [
    "printerCommand: cat >>pages",
    "printerAutoClose: false",
    "printAttributes: 0",
    "printerNewLine: true",
    "precompose: false",
    "combiningChars: 5",
  ].flatMap((resource) => ["-xrm", `*${resource}`]);
  // The answer to the last question comes when all has been printed.
  const feed = String.raw`stty -icanon -echo; cat frames; printf '\033[5n'; head -c4 >/dev/null`;
  const command = ["xterm", "-u8", "-geometry", `${cols}x${lines}`, ...resources, "-e", "sh", "-c"];
  run("timeout", ["60", "xvfb-run", "-a", ...command, feed], { cwd, env: { LC_ALL: "C.UTF-8" } });
  run("timeout", [
    "30",
    "sh",
    "-c",
    `until [ $(wc -l <pages) = ${frames.length * lines} ]; do sleep 0.01; done`,
  ], { cwd });
  const rows = Deno.readTextFileSync(`${cwd}/pages`).replaceAll("\x01", "").split(/\r?\n/).map(
    (row) => {
      const cells: string[] = [];
      for (const character of row) {
        const isMark = cells.length > 0 && /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u.test(character);
        if (isMark) cells[cells.findLastIndex(Boolean)] += character;
        else cells.push(character === "\uffff" ? "" : character);
      }
      return cells;
    },
  );
  return frames.map((_, i) => grid(lines, cols, (y, x) => rows[i * lines + y][x] ?? " "));
}

/** A capture has no columns, so each row comes as one cell. */
async function tmux(lines: number, cols: number, frames: Uint8Array[]): Promise<Cells[]> {
  using folder = temporaryFolder();
  const call = (...args: string[]) =>
    run("tmux", ["-u", "-f/dev/null", `-S${folder.path}/socket`, ...args], {
      env: { LC_ALL: "C.UTF-8" },
      cwd: folder.path,
    });
  const screens = [];
  try {
    for (const [i, frame] of frames.entries()) {
      Deno.writeFileSync(`${folder.path}/frames`, frame, { append: true });
      const feed = String.raw`cat frames; printf '\033]2;drawn\a'; exec sleep 60`;
      call("new", "-d", `-s${i}`, `-x${cols}`, `-y${lines}`, feed);
      while (call("display", "-p", `-t${i}:`, "#T") !== "drawn\n") await delay(5);
      screens.push(call("capture-pane", "-p", `-t${i}:`).split("\n", lines).map((row) => [row]));
    }
  } finally {
    if (existsSync(`${folder.path}/socket`)) call("kill-server");
  }
  return screens;
}

function xtermJs(lines: number, cols: number, frames: Uint8Array[]): Cells[] {
  using emulator = new Emulator(lines, cols);
  return frames.map((frame) => {
    emulator.writeSync(frame);
    return grid(lines, cols, (y, x) => {
      const cell = emulator.cell(y, x);
      return cell.getWidth() === 0 ? "" : cell.getChars() || " ";
    });
  });
}

/** Ghostty's own engine, as WebAssembly. Like Ghostty itself, it joins grapheme clusters. */
async function ghostty(lines: number, cols: number, frames: Uint8Array[]): Promise<Cells[]> {
  const { Ghostty } = await import("npm:ghostty-web@0.4.0");
  const path = new URL("../ghostty-vt.wasm", import.meta.resolve("npm:ghostty-web@0.4.0"));
  const { instance } = await WebAssembly.instantiate(Deno.readFileSync(path), {
    env: { log() {} },
  });
  const terminal = new Ghostty(instance).createTerminal(cols, lines);
  terminal.write("\x1b[?2027h");
  return frames.map((frame) => {
    if (frame.length > 0) terminal.write(frame);
    terminal.update();
    const cells = terminal.getViewport();
    return grid(lines, cols, (y, x) => {
      const { codepoint, width, grapheme_len } = cells[y * cols + x];
      // After a delete, it may give a blank for a right half.
      if (width === 0 || (x > 0 && cells[y * cols + x - 1].width === 2)) return "";
      return grapheme_len > 0
        ? terminal.getGraphemeString(y, x)
        : String.fromCodePoint(codepoint || 32);
    });
  });
}

export const TERMINALS: Record<string, RealTerminal> = {
  "kitty": { type: "xterm-kitty", packages: ["kitty"], show: kitty },
  "Ghostty": { type: "xterm-ghostty", packages: [], show: ghostty },
  "libvterm": { type: "xterm-256color", packages: ["libvterm0"], show: libvterm },
  "xterm": { type: "xterm", packages: ["xterm", "xvfb"], show: xterm },
  "tmux": { type: "tmux-256color", packages: ["tmux"], show: tmux },
  "xterm.js": { type: "xterm-256color", packages: [], show: xtermJs },
};
