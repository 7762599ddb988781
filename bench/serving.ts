// One process serves many clients over loopback. Without arguments it is the server, and prints its
// figures as JSON; with a port it is the clients.
import process from "node:process";
import * as curses from "../mod.ts";
import { dashboardLines } from "./data.ts";
import { heldMegabytes } from "./timing.ts";

const CLIENTS = 200;
const SECONDS = 5;
const TEXT = dashboardLines();

const pause = (seconds: number): Promise<unknown> =>
  new Promise((resolve) => setTimeout(resolve, 1000 * seconds));

/** The share of a core that the process uses over some seconds. */
async function load(): Promise<number> {
  const [before, start] = [process.cpuUsage(), performance.now()];
  await pause(SECONDS);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / (performance.now() - start);
}

/** Two boxes are erased and written again, and a counter in each has changed. */
function dashboard(): (index: number) => void {
  const windows = [0, 40].map((x) => curses.newwin(24, 40, 0, x));
  return (index) => {
    windows.forEach((win, i) => {
      curses.werase(win);
      curses.box(win);
      TEXT.forEach((line, y) => curses.mvwaddnstr(win, 1 + y, 2, line, 36));
      curses.mvwaddstr(win, 15, 2, `count ${index * (i + 1)}`);
      curses.wnoutrefresh(win);
    });
    curses.doupdate();
  };
}

if (Deno.args.length > 0) {
  for (let i = 0; i <= CLIENTS; i++) {
    const connection = await Deno.connect({ hostname: "127.0.0.1", port: Number(Deno.args[0]) });
    // The last one never reads.
    if (i < CLIENTS) connection.readable.pipeTo(new WritableStream()).catch(() => {});
  }
} else {
  const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const args = ["run", "-A", "--no-config", import.meta.filename!, `${listener.addr.port}`];
  const clients = new Deno.Command(Deno.execPath(), { args }).spawn();
  const before = await heldMegabytes();
  const screens: [curses.Screen | null, (index: number) => void][] = [];
  while (screens.length <= CLIENTS) {
    const { readable, writable } = await listener.accept();
    // Its socket's buffers are filled first, which small frames would take minutes to do.
    if (screens.length === CLIENTS) {
      const writer = writable.getWriter();
      writer.write(new Uint8Array(16 << 20)).catch(() => {});
      writer.releaseLock();
    }
    const screen = curses.newterm(null, writable, readable);
    screens.push([screen, dashboard()]);
    Array.fromAsync(curses.events({ screen }));
  }
  let frames = 0;
  const timer = setInterval(() => {
    frames++;
    for (const [screen, draw] of screens) curses.use_screen(screen, () => draw(frames));
  }, 32);
  await pause(2);
  const first = frames;
  const [busy, rate] = [await load(), (frames - first) / SECONDS];
  clearInterval(timer);
  const kilobytes = (1e6 * (await heldMegabytes() - before) - (16 << 20)) / 1000 / screens.length;
  console.log(JSON.stringify([rate, 100 * busy, 100 * await load(), kilobytes]));
  clients.kill();
  Deno.exit();
}
