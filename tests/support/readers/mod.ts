// Real screen readers, with their speech written to a file.
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { pathOf, Pty } from "../pty.ts";
import { type Package, run, temporaryFolder } from "../system.ts";
import { eventually } from "../until.ts";

export interface Reader extends AsyncDisposable {
  /** Presses a key, by its name in X. */
  press(key: string): void;
  /** All that it has spoken so far. */
  speech(): string;
}

const contents = (path: string) => existsSync(path) ? Deno.readTextFileSync(path) : "";

async function firstLineOf(child: Deno.ChildProcess): Promise<string> {
  const { value } = await child.stdout.getReader().read();
  return new TextDecoder().decode(value).trim();
}

/** Orca speaks the cursor's line. It gets a display and buses of its own. Only one can run at a time. */
async function openOrca(program: string[]): Promise<Reader> {
  await using stack = new AsyncDisposableStack();
  const { path: home } = stack.use(temporaryFolder());
  const env: Record<string, string> = {
    HOME: home,
    XDG_RUNTIME_DIR: home,
    DENO_DIR: JSON.parse(run(Deno.execPath(), ["info", "--json"])).denoDir,
    PATH: Deno.env.get("PATH")!,
    LC_ALL: "C.UTF-8",
    GSETTINGS_BACKEND: "memory",
    GIO_USE_VFS: "local",
    DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${home}/none`,
    ACCESSIBLE: "1",
  };
  /** In a group of its own, a program is ended with all that it has started. */
  const start = (...args: string[]) => {
    const options = { args, env, clearEnv: true, stdout: "piped", stderr: "null" } as const;
    const child = new Deno.Command("setsid", options).spawn();
    stack.defer(async () => {
      new Deno.Command("kill", { args: ["-KILL", "--", `-${child.pid}`] }).outputSync();
      await child.status;
    });
    return child;
  };
  const xdotool = (...args: string[]) => run("timeout", ["120", "xdotool", ...args], { env });

  env.DISPLAY = `:${await firstLineOf(
    start("Xvfb", "-displayfd", "1", "-noreset", "-nolisten", "tcp"),
  )}`;
  env.DBUS_SESSION_BUS_ADDRESS = await firstLineOf(
    start(
      "dbus-daemon",
      "--session",
      "--nofork",
      "--print-address",
      `--address=unix:path=${home}/bus`,
    ),
  );
  Deno.mkdirSync(`${home}/.local/share/orca`, { recursive: true });
  Deno.writeTextFileSync(
    `${home}/.local/share/orca/orca-customizations.py`,
    `from orca import debug, settings
settings.speechFactoryModules = []
settings.speechServerFactory = None
settings.enableKeyEcho = False
debug.debugLevel = debug.LEVEL_INFO
debug.debugFile = open("${home}/log", "w", buffering=1)`,
  );
  start("/usr/bin/python3", "-I", pathOf("tests/support/readers/window.py"), ...program);
  const focus = () =>
    xdotool(
      "search",
      "--sync",
      "--onlyvisible",
      "--name",
      "^readers$",
      "windowfocus",
      "mousemove",
      "100",
      "100",
    );
  focus();
  start("orca", "--disable", "braille");
  const log = () => contents(`${home}/log`);
  // A key that comes while Orca starts can hang it. It follows the terminal once it has seen one there.
  await eventually(() => /Starting (registry|ATSPI)/.test(log()));
  focus();
  xdotool("key", "--delay", "60", "Shift_L");
  await eventually(() =>
    /locusOfFocus .* to \[terminal/.test(log()) && log().includes("RELEASED_EVENT")
  );

  const kept = stack.move();
  return {
    press: (key) => xdotool("key", "--delay", "60", key),
    speech: () =>
      Array.from(
        log().matchAll(/SPEECH OUTPUT: '([^]*?)' ?(?:voice|\[|\{|None|\n\d)/g),
        ([, text]) => `${text}\n`,
      ).join(""),
    [Symbol.asyncDispose]: () => kept.disposeAsync(),
  };
}

const SEQUENCES = { Down: "\x1b[B", Up: "\x1b[A", Tab: "\t", Return: "\r" };

/** yasr speaks the bytes that are written. Its synthesizer is a script here. */
function openYasr(program: string[]): Promise<Reader> {
  const pty = new Pty();
  const script = (name: string, text: string) => {
    const path = pty.file(name, `#!/bin/sh\n${text}\n`);
    Deno.chmodSync(path, 0o755);
    return path;
  };
  const log = pty.file("log", "");
  const pid = pty.file("pid", "");
  script("shell", `echo $$ >${pid}; exec ${program.map((word) => `'${word}'`).join(" ")}`);
  const settings = {
    "synthesizer": "emacspeak server",
    "synthesizer port": `|${script("synthesizer", `exec cat >>${log}`)}`,
    // yasr has room only for a short path.
    "shell": "./shell",
  };
  const config = contents("/etc/yasr/yasr.conf")
    .replace(
      /^([a-z ]+)=.*/gm,
      (line, name) => name in settings ? `${name}=${settings[name]}` : line,
    );
  const env = { ACCESSIBLE: "1", TERM: "linux", SHELL: settings.shell };
  pty.start(["yasr", "-C", pty.file("config", config)], { env, cwd: dirname(log) });
  return Promise.resolve({
    press: (key) => pty.type(SEQUENCES[key] ?? key),
    speech: () =>
      Array.from(contents(log).matchAll(/^(?:q|l|tts_say) \{(.*)\}/gm), ([, text]) => `${text}\n`)
        .join(""),
    async [Symbol.asyncDispose]() {
      // yasr leaves its program running.
      if (contents(pid) !== "") Deno.kill(Number(contents(pid)), "SIGKILL");
      await pty[Symbol.asyncDispose]();
    },
  });
}

export const READERS: Record<
  string,
  { packages: Package[]; open(program: string[]): Promise<Reader> }
> = {
  Orca: { packages: ["orca", "gir1.2-vte-2.91", "python3-gi", "xvfb", "xdotool"], open: openOrca },
  yasr: { packages: ["yasr", "perl"], open: openYasr },
};
