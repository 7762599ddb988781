// Runs a program on an emulator, and gives it keys one by one.
// deno-lint-ignore-file no-control-regex
import * as curses from "../../mod.ts";
import { Emulator } from "./emulator.ts";

const KEYS = {
  up: "\x1b[A",
  down: "\x1b[B",
  right: "\x1b[C",
  left: "\x1b[D",
  pagedown: "\x1b[6~",
  end: "\x1b[F",
};

/** The pieces of text in some output, as a reader of bytes gets them. A change of rendition parts none. */
export function spokenIn(sent: string): string[] {
  const pieces = sent.replace(/\x1b\[[\d;:]*m/g, "").split(
    /\x1b\[[\d;?]*[ -~]|\x1b.|[\r\n\b]|\s\s+/,
  );
  return pieces.map((piece) => piece.trim()).filter(Boolean);
}

/**
 * Draws frames with `draw`, and passes each event to `handle`. `press` resolves with what is spoken of the
 * frame that follows its last key.
 */
export async function drive(draw, handle, options = {}) {
  const { lines = 6, cols = 30, autoCursor = true, ...rest } = options;
  const terminal = new Emulator(lines, cols);
  let keys, onFrame;
  const input = new ReadableStream({ start: (own) => void (keys = own) });
  const screen = curses.newterm(null, terminal, input, { lines, cols, ...rest });
  const nextFrame = () => new Promise((resolve) => onFrame = resolve);
  const first = nextFrame();
  const redraw = curses.on_redraw((win) => {
    draw(win);
    onFrame();
  }, { autoCursor });
  const running = (async () => {
    for await (const event of curses.events({ screen })) {
      const handling = handle(event);
      redraw();
      await handling;
    }
  })();
  const after = async (action) => {
    const frame = nextFrame();
    terminal.take();
    action();
    await frame;
    return spokenIn(terminal.sent);
  };
  await first;
  return {
    terminal,
    screen,
    redraw: () => after(redraw),
    async press(...names: string[]) {
      let spoken;
      for (const name of names) spoken = await after(() => keys.enqueue(KEYS[name] ?? name));
      return spoken;
    },
    async [Symbol.asyncDispose]() {
      curses.delscreen(screen);
      await running;
      terminal[Symbol.dispose]();
    },
  };
}
