// Each peer behind one interface. All draw into their cell buffers, which is the fastest way that
// they offer: no widgets and no layout.
// deno-lint-ignore-file no-explicit-any
import { createRequire } from "node:module";
import { PassThrough, type Writable } from "node:stream";
import { COLS, LINES, PAIRS } from "../data.ts";

export interface Canvas {
  /** @param pair An index into `PAIRS`. */
  cell(y: number, x: number, letter: string, pair: number): void;
  text(y: number, x: number, text: string): void;
  erase(): void;
  /** Calls `draw`, and sends what has changed. */
  show(draw: () => void): void | Promise<void>;
}

const require = createRequire(import.meta.url);

function blessed(output: Writable): Canvas {
  const screen = require("blessed").screen({
    input: new PassThrough(),
    output,
    terminal: "xterm-256color",
    forceUnicode: true,
    smartCSR: true,
  });
  const put = (y: number, x: number, letter: string, attributes: number): void => {
    const line = screen.lines[y];
    line[x][0] = attributes;
    line[x][1] = letter;
    line.dirty = true;
  };
  const pairs = PAIRS.map(([foreground, background]) => (foreground & 511) << 9 | background & 511);
  return {
    cell: (y, x, letter, pair) => put(y, x, letter, pairs[pair]),
    text(y, x, text): void {
      for (let i = 0; i < text.length; i++) put(y, x + i, text[i], screen.dattr);
    },
    erase: () => screen.clearRegion(0, COLS, 0, LINES),
    show(draw): void {
      draw();
      screen.draw(0, LINES - 1);
      screen.program.flush();
    },
  };
}

function terminalKit(stdout: Writable): Canvas {
  const { createTerminal, ScreenBuffer } = require("terminal-kit");
  const stdin = new PassThrough();
  const dst = createTerminal({ stdin, stdout, generic: "xterm-256color", appId: "xterm-256color" });
  const buffer = new ScreenBuffer({ dst, width: COLS, height: LINES });
  const plain = ScreenBuffer.object2attr({ defaultColor: true, bgDefaultColor: true });
  const pairs = PAIRS.map(([color, bgColor]) =>
    ScreenBuffer.object2attr({
      ...color < 0 ? { defaultColor: true } : { color },
      ...bgColor < 0 ? { bgDefaultColor: true } : { bgColor },
    })
  );
  return {
    cell: (y, x, letter, pair) => buffer.put({ x, y, attr: pairs[pair] }, letter),
    text: (y, x, text) => buffer.put({ x, y, attr: plain }, text),
    erase: () => buffer.clear(),
    show(draw): void {
      draw();
      buffer.draw({ delta: true });
    },
  };
}

async function openTui(stdout: Writable, name: string): Promise<Canvas> {
  const { createCliRenderer, RGBA } = await import(name);
  const stdin = new PassThrough();
  const renderer = await createCliRenderer({ stdin, stdout, consoleMode: "disabled" });
  const plain = RGBA.defaultForeground();
  const pairs = PAIRS.map(([foreground, background]) => [
    foreground < 0 ? plain : RGBA.fromIndex(foreground),
    background < 0 ? RGBA.defaultBackground() : RGBA.fromIndex(background),
  ]);
  let buffer: any;
  let drawFrame = (): void => {};
  renderer.addPostProcessFn((next: unknown) => {
    buffer = next;
    drawFrame();
  });
  return {
    cell: (y, x, letter, pair) => buffer.setCell(x, y, letter, pairs[pair][0], pairs[pair][1]),
    text: (y, x, text) => buffer.drawText(text, x, y, plain),
    // Each frame starts from an empty buffer.
    erase(): void {},
    // The public way waits for a timer between frames.
    show(draw): Promise<void> {
      drawFrame = draw;
      return renderer.loop();
    },
  };
}

export const CANVASES: Record<string, (to: Writable, name: string) => Canvas | Promise<Canvas>> = {
  blessed,
  "terminal-kit": terminalKit,
  "@opentui/core": openTui,
};
