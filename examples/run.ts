// Runs several commands, each with a live log that can be searched: run.ts "make" "npm test"
import { spawn } from "node:child_process";
import process from "node:process";
import * as curses from "../mod.ts";
import { ask, dialog, Focus } from "../widgets/mod.ts";

const HELP = "Tab switches · / searches · n N next, previous · a drag copies · q quits";

interface Job {
  command: string;
  state: string;
  log: curses.Textview;
  kill(): void;
}

function start(command: string, onChange: () => void): Job {
  const log = new curses.Textview({
    ansi: true,
    rewrite: true,
    wrap: true,
    follow: true,
    maxLines: 100_000,
    scrollbar: true,
    selectable: true,
  });
  const env = { ...process.env, FORCE_COLOR: "1", CLICOLOR_FORCE: "1" };
  // One pipe for both streams keeps their lines in order. In a group of its own, it can be killed whole.
  const child = spawn("sh", ["-c", `exec 2>&1; ${command}`], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  function kill(): void {
    try {
      process.kill(-child.pid!);
    } catch {
      // The group has gone, although something that has left it still holds the pipe.
    }
  }
  const job = { command, state: "running", log, kill };
  child.stdout.on("data", (bytes) => {
    log.write(bytes);
    onChange();
  });
  child.on("close", (code, signal) => {
    job.state = code === 0 ? "done" : `failed: ${signal ?? code}`;
    onChange();
  });
  return job;
}

async function mayQuit(): Promise<boolean> {
  const options = { border: curses.BORDER_DOUBLE, title: "Quit" };
  return await dialog("End the commands and quit?", ["Yes", "No"], options) === "Yes";
}

/** @param signal Ends it, and the commands that still run. */
export async function run(commands: string[], signal?: AbortSignal): Promise<void> {
  const jobs = commands.map((command) => start(command, () => redraw()));
  const focus = new Focus(() => jobs.map((job) => job.log));
  let pattern = "";
  let message = HELP;
  let selectionAtPress: string | null = null;

  function draw(screen: curses.Window): void {
    const [body, status] = curses.split_lines(screen, ["*", 1]);
    const parts = curses.split_lines(body, jobs.map(() => "*"), { gap: -1 });
    for (const [index, { command, state, log }] of jobs.entries()) {
      const mark = log === focus.current && !curses.is_accessible() ? "▶ " : "";
      focus.draw(log, parts[index], { title: `${mark}${command} (${state})` });
    }
    curses.label(status, message);
  }

  function find(step: 1 | -1, from?: number): void {
    if (focus.current.find(pattern, step, from) === null && pattern !== "") message = "Not found";
  }

  function copyNewSelection({ action }: curses.MouseEvent): void {
    const { selection } = focus.current;
    if (action === "press") selectionAtPress = selection;
    if (action === "release" && selection && selection !== selectionAtPress) {
      curses.set_clipboard(selection);
    }
  }

  const redraw = curses.on_redraw(draw, { autoCursor: true });
  curses.mousemask(curses.ALL_MOUSE_EVENTS | curses.REPORT_MOUSE_POSITION);
  try {
    for await (const event of curses.events({ ctrlC: true, signal })) {
      const id = event.type === "key" ? event.id : null;
      if (id) message = HELP;
      focus.handle(event);
      if ((id === "q" || id === "ctrl+c") && await mayQuit()) break;
      if (id === "/") {
        pattern = await ask("/") ?? "";
        find(1, focus.current.top);
      }
      if (id === "n") find(1);
      if (id === "N") find(-1);
      if (event.type === "mouse") copyNewSelection(event);
      redraw();
    }
  } finally {
    for (const job of jobs) if (job.state === "running") job.kill();
  }
}

if (import.meta.main) {
  const commands = process.argv.slice(2);
  if (commands.length === 0) {
    console.error("Usage: run COMMAND...\n\nRuns each command in sh, with a log of its own.");
    process.exit(2);
  }
  // The commands are in groups of their own, so a signal for the runner does not reach them.
  const stop = new AbortController();
  for (const [signal, status] of [["SIGHUP", 129], ["SIGINT", 130], ["SIGTERM", 143]] as const) {
    process.on(signal, () => {
      process.exitCode = status;
      stop.abort();
    });
  }
  await curses.wrapper(() => run(commands, stop.signal), { handleSignals: false });
}
