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
  const job = { command, state: "running", log, kill: () => void process.kill(-child.pid!) };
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

export async function run(commands: string[]): Promise<void> {
  const jobs = commands.map((command) => start(command, () => redraw()));
  const focus = new Focus(() => jobs.map((job) => job.log));
  let pattern = "";

  function draw(screen: curses.Window): void {
    const [body, status] = curses.split_lines(screen, ["*", 1]);
    const parts = curses.split_lines(body, jobs.map(() => "*"), { gap: -1 });
    for (const [index, { command, state, log }] of jobs.entries()) {
      const mark = log === focus.current && !curses.is_accessible() ? "▶ " : "";
      focus.draw(log, parts[index], { title: `${mark}${command} (${state})` });
    }
    curses.label(status, HELP);
  }

  const redraw = curses.on_redraw(draw, { autoCursor: true });
  curses.mousemask(curses.ALL_MOUSE_EVENTS | curses.REPORT_MOUSE_POSITION);
  try {
    for await (const event of curses.events({ ctrlC: true })) {
      const id = event.type === "key" ? event.id : null;
      focus.handle(event);
      const log = focus.current;
      if ((id === "q" || id === "ctrl+c") && await mayQuit()) break;
      if (id === "/") {
        pattern = await ask("/") ?? "";
        log.find(pattern, 1, log.top);
      }
      if (id === "n") log.find(pattern, 1);
      if (id === "N") log.find(pattern, -1);
      if (event.type === "mouse" && event.action === "release" && log.selection) {
        curses.set_clipboard(log.selection);
      }
      redraw();
    }
  } finally {
    for (const job of jobs) if (job.state === "running") job.kill();
  }
}

if (import.meta.main) {
  const commands = process.argv.slice(2);
  if (commands.length > 0) await curses.wrapper(() => run(commands));
  else {
    console.error("Usage: run COMMAND...\n\nRuns each command in sh, with a log of its own.");
    process.exitCode = 2;
  }
}
