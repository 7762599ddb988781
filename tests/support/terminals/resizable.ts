// Every terminal that a test can resize. Each starts with 24 lines of 80 columns.
import type { Pty } from "../pty.ts";
import { type Package, run } from "../system.ts";
import { MULTIPLEXERS, zellijOn } from "./multiplexers.ts";
import { openWindow, WINDOWED } from "./windowed.ts";

interface Shown extends AsyncDisposable {
  resize(cols: number): void;
  /** The history, where there is one to read, and the screen. */
  rows(): string[];
}

interface Resizable {
  packages: Package[];
  open(pty: Pty, program: string[]): Shown | Promise<Shown>;
}

function onPty(pty: Pty, program: string[], env = {}): Shown {
  pty.start(program, { env });
  return {
    resize: (cols) => pty.resize(24, cols),
    rows: () => pty.screen.everything().map((row) => row.slice(0, pty.screen.xterm.cols).trimEnd()),
    async [Symbol.asyncDispose]() {},
  };
}

function tmux(pty: Pty, program: string[]): Shown {
  const socket = `-S${pty.file("socket", "")}.tmux`;
  const call = (...args: string[]) =>
    run("tmux", ["-u", "-f/dev/null", socket, ...args], { env: { LC_ALL: "C.UTF-8" } });
  call("new", "-d", "-x80", "-y24", ...program);
  return {
    resize: (cols) => call("resize-window", `-x${cols}`, "-y24"),
    rows: () => call("capture-pane", "-p", "-S-").trimEnd().split("\n"),
    [Symbol.asyncDispose]: () => Promise.resolve(void call("kill-server")),
  };
}

async function zellij(pty: Pty, program: string[]): Promise<Shown> {
  const shown = onPty(pty, MULTIPLEXERS.zellij!(pty, program));
  await pty.until("started", () => /\d/.test(pty.screen.text()));
  const rows = () => {
    const [[command, ...args], dump] = [zellijOn(pty), pty.file("dump", "")];
    run(command, [...args, "-s", "test", "action", "dump-screen", "--full", dump]);
    return Deno.readTextFileSync(dump).split("\n");
  };
  return { ...shown, rows };
}

export const RESIZABLE: Record<string, Resizable> = {
  "xterm.js": { packages: [], open: onPty },
  "xterm.js in VS Code": {
    packages: [],
    open: (pty, program) => onPty(pty, program, { TERM_PROGRAM: "vscode" }),
  },
  "xterm.js that does not rewrap": {
    packages: [],
    open(pty, program) {
      pty.screen.xterm.options.windowsPty = { backend: "winpty", buildNumber: 1 };
      return onPty(pty, program);
    },
  },
  tmux: { packages: ["tmux"], open: tmux },
  mosh: {
    packages: ["mosh"],
    open: (pty, program) => onPty(pty, MULTIPLEXERS.mosh!(pty, program)),
  },
  zellij: { packages: ["zellij"], open: zellij },
  ...Object.fromEntries(
    Object.entries(WINDOWED).map(([name, terminal]) => [name, {
      packages: ["xvfb", ...terminal.packages],
      open: (_: Pty, program: string[]) => openWindow(terminal, program),
    }]),
  ),
};
