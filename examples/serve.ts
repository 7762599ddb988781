// A live screen for each client: run this, and then `telnet 127.0.0.1 2323`.
import * as curses from "../mod.ts";

/** Telnet's commands (RFC 854), and its options for echo, single keys and the window's size. */
const [SE, SB, WILL, DO, IAC] = [240, 250, 251, 253, 255];
const [ECHO, NO_GO_AHEAD, SIZE] = [1, 3, 31];

/** Takes telnet's commands out of a client's bytes, and hands its sizes on. */
function telnetKeys(
  resize: (lines: number, cols: number) => void,
): TransformStream<Uint8Array, Uint8Array> {
  let command: number[] = [];
  let last = 0;
  const isKey = (byte: number): boolean => {
    // Return comes with a NUL or a line feed after it.
    if (command.length === 0 && byte !== IAC) return last !== 0x0d || (byte !== 0 && byte !== 0x0a);
    // Inside a command, a doubled IAC is one byte of data.
    if (command[1] === SB && last === IAC && byte === IAC) return (last = -1) > 0;
    if (command.length < 64) command.push(byte);
    const [, verb, option, ...data] = command;
    if (
      verb === SB
        ? last !== IAC || byte !== SE
        : command.length < (verb >= WILL && verb < IAC ? 3 : 2)
    ) return false;
    if (verb === SB && option === SIZE) resize(256 * data[2] + data[3], 256 * data[0] + data[1]);
    command = [];
    return false;
  };
  return new TransformStream({
    transform(bytes, keys): void {
      keys.enqueue(bytes.filter((byte) => {
        const result = isKey(byte);
        last = last === -1 ? 0 : byte;
        return result;
      }));
    },
  });
}

let clients = 0;

/** Runs on the current screen, whichever others there are. */
export async function visit(screen: curses.Screen | null): Promise<void> {
  const box = new curses.Textbox();
  const draw = (): void => {
    curses.erase();
    curses.wborder_set(curses.stdscr, ...curses.BORDER_ROUNDED);
    curses.mvaddstr(
      1,
      2,
      `${
        new Date().toLocaleTimeString()
      } · ${clients} connected · ${curses.LINES} × ${curses.COLS}`,
    );
    curses.mvaddstr(2, 2, "Type something. Esc leaves.");
    const field = curses.derwin(curses.stdscr, 1, curses.COLS - 4, 4, 2);
    box.draw(field);
    curses.wcursyncup(field);
    curses.delwin(field);
    curses.refresh();
  };
  const clock = setInterval(() => curses.use_screen(screen, draw), 1000);
  draw();
  for await (const event of curses.events({ screen })) {
    if (event.type === "key" && (event.id === "escape" || event.id === "ctrl+c")) break;
    box.handle(event);
    draw();
  }
  clearInterval(clock);
}

async function serve({ readable, writable }: Deno.Conn): Promise<void> {
  const greeter = writable.getWriter();
  await greeter.write(Uint8Array.of(IAC, WILL, ECHO, IAC, WILL, NO_GO_AHEAD, IAC, DO, SIZE));
  greeter.releaseLock();
  // A client chooses its size, and so must not choose a huge one.
  const keys = readable.pipeThrough(telnetKeys((lines, cols) => {
    curses.use_screen(screen, () => curses.resizeterm(Math.min(lines, 200), Math.min(cols, 500)));
  }));
  const screen = curses.newterm("xterm", writable, keys);
  clients++;
  await visit(screen);
  clients--;
  curses.delscreen(screen);
  await writable.close();
}

if (import.meta.main) {
  const listener = Deno.listen({ hostname: "127.0.0.1", port: Number(Deno.args[0] ?? 2323) });
  console.log(`Run: telnet 127.0.0.1 ${listener.addr.port}`);
  // A client that hangs up is no error of the server's.
  for await (const connection of listener) serve(connection).catch(() => {});
}
