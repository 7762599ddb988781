// Terminals that run a program in a window of 24 lines, on a display of their own, and can be resized.
import { existsSync } from "node:fs";
import { pathOf } from "../pty.ts";
import { type Package, run, temporaryFolder, works } from "../system.ts";
import { eventually } from "../until.ts";

/** What a terminal's functions get: a folder of its own, and a way to run programs on its display. */
interface Desk {
  folder: string;
  call(command: string, ...args: string[]): string;
}

export interface WindowedTerminal {
  packages: Package[];
  /** The command that starts it 80 columns wide, up to the program. */
  command(folder: string): string[];
  resize(desk: Desk, cols: number): void;
  /** Its history and its screen. */
  text(desk: Desk): string;
}

const contents = (path: string) => existsSync(path) ? Deno.readTextFileSync(path) : "";

/** With no window manager, a size is given in pixels. The first is that of 80 columns. */
function resizeWindow({ folder, call }: Desk, name: string, cols: number): void {
  const [id] = call("xdotool", "search", "--sync", "--onlyvisible", "--class", name).split("\n");
  const path = `${folder}/geometry`;
  if (!existsSync(path)) Deno.writeTextFileSync(path, call("xdotool", "getwindowgeometry", id));
  const [, width, height] = /Geometry: (\d+)x(\d+)/.exec(contents(path))!.map(Number);
  call("xdotool", "windowsize", id, `${width - (80 - cols) * Math.floor(width / 80)}`, `${height}`);
}

export const WINDOWED: Record<string, WindowedTerminal> = {
  kitty: {
    packages: ["kitty", "libgl1-mesa-dri", "xdotool"],
    command: (folder) => [
      "kitty",
      "--config=NONE",
      `--listen-on=unix:${folder}/socket`,
      ...[
        "allow_remote_control=socket-only",
        "remember_window_size=no",
        "initial_window_width=80c",
        "initial_window_height=24c",
      ].map((option) => `--override=${option}`),
    ],
    resize: (desk, cols) => resizeWindow(desk, "kitty", cols),
    text: ({ folder, call }) =>
      call("kitty", "@", `--to=unix:${folder}/socket`, "get-text", "--extent=all"),
  },
  VTE: {
    packages: ["gir1.2-vte-2.91", "python3-gi"],
    command: () => ["/usr/bin/python3", "-I", pathOf("tests/support/terminals/vte.py")],
    resize: ({ folder }, cols) => Deno.writeTextFileSync(`${folder}/cols`, `${cols}`),
    text: ({ folder }) => contents(`${folder}/rows`),
  },
  Konsole: {
    packages: ["konsole", "xdotool", "xclip"],
    command(folder) {
      const settings = `${folder}/.local/share/kxmlgui5/konsole`;
      Deno.mkdirSync(settings, { recursive: true });
      Deno.writeTextFileSync(
        `${settings}/sessionui.rc`,
        `<gui name="session" version="1"><ActionProperties scheme="Default">
          <Action name="select-all" shortcut="F9"/></ActionProperties></gui>`,
      );
      const size = ["-p", "TerminalColumns=80", "-p", "TerminalRows=24"];
      return ["konsole", "--hide-menubar", "--hide-tabbar", ...size, "-e"];
    },
    resize: (desk, cols) => resizeWindow(desk, "konsole", cols),
    // It can only be read by selecting all, which gives a wrapped line as one. The selection ends
    // with a line that lies below the screen, and may hold old text.
    text: ({ call }) =>
      call(
        "sh",
        "-c",
        "xdotool search --sync --onlyvisible --class konsole windowfocus key --window 0 F9; xclip -o; :",
      ).replace(/[^\n]*\n?$/, ""),
  },
  xterm: {
    packages: ["xterm", "xdotool"],
    command: () => [
      "xterm",
      "-u8",
      ...[
        "printerCommand: cat >>pages",
        "printerAutoClose: false",
        "printAttributes: 0",
        "printerNewLine: true",
      ].flatMap((resource) => ["-xrm", `*${resource}`]),
      ...["-e", "sh", "-c", 'tty >tty; exec "$@"', "sh"],
    ],
    resize: (desk, cols) => resizeWindow(desk, "xterm", cols),
    text({ folder }) {
      // It prints all its pages when it is told to. The marks that are passed through around them
      // also keep the printer open: closing that can leave xterm waiting for a child for ever.
      const mark = "\x1b[5i\x01\n\x1b[4i";
      const tty = contents(`${folder}/tty`).trim();
      if (tty) Deno.writeTextFileSync(tty, `${mark}\x1b[?11i${mark}`);
      const whole = contents(`${folder}/pages`).split("\x01").slice(0, -1);
      return whole.findLast((page) => page.trim() !== "")?.replace(/^\r?\n/, "") ?? "";
    },
  },
};

export async function openWindow(terminal: WindowedTerminal, program: string[]) {
  const temporary = temporaryFolder();
  const folder = temporary.path;
  Deno.writeTextFileSync(`${folder}/cols`, "80");
  const server = new Deno.Command("Xvfb", {
    args: ["-displayfd", "1", "-noreset", "-nolisten", "tcp"],
    stdout: "piped",
    stderr: "null",
  }).spawn();
  const { value } = await server.stdout.getReader().read();
  const env = {
    DISPLAY: `:${parseInt(new TextDecoder().decode(value))}`,
    HOME: folder,
    DENO_DIR: JSON.parse(run(Deno.execPath(), ["info", "--json"])).denoDir,
    PATH: Deno.env.get("PATH")!,
    LC_ALL: "C.UTF-8",
    LIBGL_ALWAYS_SOFTWARE: "1",
    NO_AT_BRIDGE: "1",
  };
  const options = { env, clearEnv: true, cwd: folder };
  const [command, ...args] = [...terminal.command(folder), ...program];
  const child = new Deno.Command(command, { ...options, args, stderr: "null" }).spawn();
  const desk: Desk = {
    folder,
    call: (command, ...args) => run("timeout", ["30", command, ...args], options),
  };
  return {
    resize: (cols: number) => terminal.resize(desk, cols),
    rows: () => terminal.text(desk).trimEnd().split("\n").map((row) => row.trimEnd()),
    async [Symbol.asyncDispose]() {
      for (const process of [child, server]) await process[Symbol.asyncDispose]();
      // xterm's printer may still be writing.
      await eventually(() => works(temporary[Symbol.dispose]));
    },
  };
}
