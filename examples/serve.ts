// A live screen for each client: run this, and then `telnet 127.0.0.1 2323`.
import * as curses from "../mod.ts";
import { GREETING, telnetKeys } from "./telnet.ts";

let clients = 0;
/** It is aborted when the server is told to end. */
const stop = new AbortController();

/** Shows a clock and a text box on one client's screen, which must be the current one. */
async function showClock(screen: curses.Screen | null): Promise<void> {
  const box = new curses.Textbox();
  const redraw = curses.on_redraw((stdscr) => {
    const inside = curses.pane(stdscr, { border: curses.BORDER_ROUNDED });
    const time = new Date().toLocaleTimeString();
    curses.waddstr(inside, ` ${time} · ${clients} connected · ${curses.LINES} × ${curses.COLS}\n`);
    curses.waddstr(inside, " Type something. Esc leaves.");
    box.draw(curses.pane(inside, { y: 3, x: 1, lines: 1 }));
  });
  const clock = setInterval(redraw, 1000);
  try {
    for await (const event of curses.events({ screen, signal: stop.signal })) {
      if (event.type === "key" && (event.id === "escape" || event.id === "ctrl+c")) break;
      if (box.handle(event)) redraw();
    }
  } finally {
    clearInterval(clock);
  }
}

async function serve(connection: Deno.Conn): Promise<void> {
  using _ = connection;
  // The screen and telnet's replies both write through this.
  const writer = connection.writable.getWriter();
  await writer.write(GREETING);
  const keys = connection.readable.pipeThrough(telnetKeys({
    // A client chooses its size, and so must not choose a huge one.
    resize: (lines, cols) => curses.report_size(screen, Math.min(lines, 200), Math.min(cols, 500)),
    reply: (bytes) => writer.write(bytes).catch(() => {}),
  }));
  const frames = new WritableStream<Uint8Array>({ write: (bytes) => writer.write(bytes) });
  const screen = curses.newterm("xterm", frames, keys);
  clients++;
  try {
    await showClock(screen);
  } finally {
    clients--;
    await curses.end_screen(screen);
  }
}

if (import.meta.main) {
  const listener = Deno.listen({ hostname: "127.0.0.1", port: Number(Deno.args[0] ?? 2323) });
  console.log(`Run: telnet 127.0.0.1 ${listener.addr.port}`);
  // The process ends by itself, once each client's terminal has been restored.
  stop.signal.onabort = () => listener.close();
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    Deno.addSignalListener(signal, () => stop.abort());
  }
  // A client that hangs up is no error of the server's. One that does so at once fails `accept`.
  while (!stop.signal.aborted) {
    const client = await listener.accept().catch(() => null);
    if (client) serve(client).catch(() => {});
  }
}
