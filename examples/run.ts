// Runs several commands, each with a live log that can be searched: run.ts "make" "npm test"
import { spawn } from "node:child_process";
import process from "node:process";
import * as curses from "../mod.ts";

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

function dialogOn(screen: curses.Window, title: string): curses.Window | null {
  const place = { y: "center", x: "center", lines: 3, cols: 36 } as const;
  return curses.pane(screen, { ...place, border: curses.BORDER_DOUBLE, title });
}

function askToQuit(): Promise<boolean | undefined> {
  return curses.modal(
    (screen) =>
      curses.label(dialogOn(screen, "Quit"), "End the commands and quit? (y/n)", {
        align: "center",
      }),
    (event) => event.type === "key" ? event.id === "y" || event.id === "ctrl+c" : undefined,
  );
}

function askForSearch(): Promise<string | undefined> {
  const field = new curses.Textbox();
  return curses.modal(
    (screen) => field.draw(dialogOn(screen, "Search")),
    (event) =>
      field.handle(event) || event.type !== "key"
        ? undefined
        : event.id === "enter"
        ? field.value
        : "",
  );
}

export async function run(commands: string[]): Promise<void> {
  let focus = 0;
  let pattern = "";
  const jobs = commands.map((command) => start(command, () => redraw()));
  const redraw = curses.on_redraw((screen) => {
    const [body, status] = curses.split_lines(screen, ["*", 1]);
    curses.split_lines(body, jobs.map(() => "*"), { gap: -1 }).forEach((part, i) => {
      const { command, state, log } = jobs[i];
      const title = `${i === focus ? "▶ " : ""}${command} (${state})`;
      log.draw(curses.pane(part, { border: true, title, attrs: i === focus ? curses.A_BOLD : 0 }));
    });
    curses.label(status, HELP);
  }, { autoCursor: true });

  curses.mousemask(curses.ALL_MOUSE_EVENTS | curses.REPORT_MOUSE_POSITION);
  try {
    for await (const event of curses.events({ ctrlC: true })) {
      const id = event.type === "key" ? event.id : null;
      const { log } = jobs[focus];
      if ((id === "q" || id === "ctrl+c") && await askToQuit()) break;
      if (id === "/") log.find(pattern = await askForSearch() ?? "", 1, log.top);
      else if (id === "tab") focus = (focus + 1) % jobs.length;
      else if (id === "n" || id === "N") log.find(pattern, id === "n" ? 1 : -1);
      else if (id) log.handle(event);
      else jobs.forEach((job, i) => job.log.handle(event) && (focus = i));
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
