// Real processes on a pseudo-terminal of Linux or macOS, with an emulator at its other end.
import { assertEquals } from "@std/assert";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { Emulator } from "./emulator.ts";
import { isBusy, isWatching, processesInSession, ticksOf } from "./processes.ts";
import { ROOT, run, temporaryFolder, testWith } from "./system.ts";

const SYSTEM = Deno.build.os === "darwin"
  ? {
    library: "/usr/lib/libSystem.B.dylib",
    O_RDWR_NOCTTY_NONBLOCK_CLOEXEC: 0x2 | 0x20000 | 0x4 | 0x1000000,
    TIOCSCTTY: 0x20007461,
    TIOCSWINSZ: 0x80087467n,
    sttyDevice: "-f",
  }
  : {
    library: "libc.so.6",
    O_RDWR_NOCTTY_NONBLOCK_CLOEXEC: 0o2 | 0o400 | 0o4000 | 0o2000000,
    TIOCSCTTY: 0x540e,
    TIOCSWINSZ: 0x5414n,
    sttyDevice: "-F",
  };
/** Apple's arm64 passes variadic arguments on the stack, so six more must fill its registers. */
const FILLERS = new Array(Deno.build.target === "aarch64-apple-darwin" ? 6 : 0).fill(0);

/** Runs a command in a session of its own, on a terminal. macOS has no `setsid` program. */
const ON_TERMINAL = `use POSIX; my ($terminal, $input) = splice(@ARGV, 0, 2); setsid();
  open(STDOUT, "+<", $terminal) and ioctl(STDOUT, ${SYSTEM.TIOCSCTTY}, 0) and
  open(STDERR, ">&", STDOUT) and open(STDIN, "<", $input) and exec @ARGV or die $!`;
const PATIENCE = Number(Deno.env.get("CURSES_PATIENCE") ?? 30_000);
export const PERMISSIONS = ["--allow-ffi", "--allow-env"];

function openLibc() {
  return Deno.dlopen(SYSTEM.library, {
    open: { parameters: ["buffer", "i32"], result: "i32" },
    grantpt: { parameters: ["i32"], result: "i32" },
    posix_openpt: { parameters: ["i32"], result: "i32" },
    unlockpt: { parameters: ["i32"], result: "i32" },
    ptsname: { parameters: ["i32"], result: "pointer" },
    ioctl: {
      parameters: ["i32", "usize", ...FILLERS.map(() => "i32"), "buffer"] as Deno.NativeType[],
      result: "i32",
    },
    tcgetattr: { parameters: ["i32", "buffer"], result: "i32" },
    read: { parameters: ["i32", "buffer", "usize"], result: "i32" },
    write: { parameters: ["i32", "buffer", "usize"], result: "i32" },
    close: { parameters: ["i32"], result: "i32" },
  }).symbols;
}
let libc: ReturnType<typeof openLibc>;

/** For the pause between two looks, or a time that is itself tested. Other waits need a condition. */
export function delay(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

export function pathOf(file: string): string {
  return fileURLToPath(new URL(file, ROOT));
}

/** The command that runs one of the project's tasks. */
export function task(...args: string[]): string[] {
  return [Deno.execPath(), "task", ...args];
}

/** The permissions with FFI and without it. Both may run programs. */
export const BOTH_WAYS = [[...PERMISSIONS, "--allow-run"], ["--allow-run"]];

export interface StartOptions {
  env?: Record<string, string>;
  cwd?: string;
  /** A file to be standard input in place of the terminal. */
  stdin?: string;
}

export class Pty {
  readonly screen: Emulator;
  readonly path: string;
  /** While set, nothing is read, so the terminal fills up. */
  isStalled = false;
  /** How many milliseconds the answer to a question takes. */
  answerDelay = 0;
  #lateAnswers = 0;
  readonly #cleanUps: (() => Promise<void>)[] = [];
  readonly #buffer = new Uint8Array(1 << 16);
  #master: number;
  readonly #slave: number;
  #typed = new Uint8Array();
  #child!: Deno.ChildProcess;
  #status: Deno.CommandStatus | undefined;
  readonly #folder = temporaryFolder();
  readonly #timer = setInterval(() => this.#pump(), 2);
  readonly #found: unknown;

  constructor(lines = 24, cols = 80, table?: string) {
    libc ??= openLibc();
    this.screen = new Emulator(lines, cols, table);
    this.#master = libc.posix_openpt(SYSTEM.O_RDWR_NOCTTY_NONBLOCK_CLOEXEC);
    libc.grantpt(this.#master);
    libc.unlockpt(this.#master);
    this.path = Deno.UnsafePointerView.getCString(libc.ptsname(this.#master)!);
    // macOS forgets a terminal's settings whenever nobody has it open.
    const path = new TextEncoder().encode(`${this.path}\0`);
    this.#slave = libc.open(path, SYSTEM.O_RDWR_NOCTTY_NONBLOCK_CLOEXEC);
    this.resize(lines, cols);
    this.screen.xterm.onData((answer) => {
      if (this.answerDelay === 0) return queueMicrotask(() => this.type(answer));
      this.#lateAnswers++;
      setTimeout(() => {
        this.#lateAnswers--;
        this.type(answer);
      }, this.answerDelay);
    });
    // Unusual settings, which nothing would arrive at by setting defaults.
    run("stty", [SYSTEM.sttyDevice, this.path, "ixany", "-echok", "eol2", "^B", "time", "3"]);
    this.#found = this.state();
  }

  /** Writes a file that lasts as long as the terminal, and returns its path. */
  file(name: string, content: string | Uint8Array): string {
    const path = `${this.#folder.path}/${name}`;
    Deno.writeFileSync(
      path,
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
    return path;
  }

  /** The command that runs a whole program, which has its own imports. */
  programCommand(source: string, flags = PERMISSIONS): string[] {
    return [Deno.execPath(), "run", "--no-config", ...flags, this.file("program.ts", source)];
  }

  /** The command that runs some code, in which `curses` is the library. */
  command(code: string, flags = PERMISSIONS): string[] {
    const source = `import * as curses from "${new URL("mod.ts", ROOT)}";\n${code}`;
    return this.programCommand(source, flags);
  }

  start(command: string[], { env, cwd, stdin }: StartOptions = {}): this {
    const isOfTerminal =
      /^(NO_COLOR|COLORTERM|INIT_CWD|TMUX|STY|ZELLIJ|\w+_WINDOW_ID|TERM_PROGRAM|LC_TERMINAL|WT_SESSION|\w+_VERSION)$/;
    const inherited = Object.fromEntries(
      Object.entries(Deno.env.toObject()).filter(([name]) => !isOfTerminal.test(name)),
    );
    this.#status = undefined;
    this.#child = new Deno.Command("perl", {
      args: ["-e", ON_TERMINAL, this.path, stdin ?? this.path, ...command],
      clearEnv: true,
      env: {
        ...inherited,
        TERM: "xterm-256color",
        LC_ALL: Deno.build.os === "darwin" ? "en_US.UTF-8" : "C.UTF-8",
        DENO_NO_UPDATE_CHECK: "1",
        CURSES_OFFLINE: "1",
        ...env,
      },
      cwd: cwd ?? pathOf("."),
    }).spawn();
    this.#child.status.then((status) => this.#status = status);
    return this;
  }

  run(code: string, options: StartOptions & { flags?: string[] } = {}): this {
    return this.start(this.command(code, options.flags), options);
  }

  /** Runs a shell script with job control, in which `"$@"` runs the code. */
  shell(script: string, code: string, flags = PERMISSIONS, shell = "sh"): this {
    return this.start([shell, "-mc", script, "sh", ...this.command(code, flags)]);
  }

  #pump(): void {
    if (this.#master < 0 || this.isStalled) return;
    const buffer = this.#buffer;
    for (let count; (count = libc.read(this.#master, buffer, BigInt(buffer.length))) > 0;) {
      this.screen.writeSync(buffer.subarray(0, count));
    }
    for (let count = 1; count > 0 && this.#typed.length > 0;) {
      count = libc.write(this.#master, this.#typed, BigInt(this.#typed.length));
      this.#typed = this.#typed.subarray(Math.max(count, 0));
    }
  }

  type(text: string): void {
    this.#typed = Uint8Array.from([...this.#typed, ...new TextEncoder().encode(text)]);
    this.#pump();
  }

  resize(lines: number, cols: number, cellHeight = 0, cellWidth = 0): void {
    this.screen.xterm.resize(cols, lines);
    libc.ioctl(
      this.#master,
      SYSTEM.TIOCSWINSZ,
      ...FILLERS,
      Uint16Array.of(lines, cols, cols * cellWidth, lines * cellHeight),
    );
  }

  kill(signal: Deno.Signal): void {
    this.#child.kill(signal);
  }

  /** Closes the terminal's window. */
  hangUp(): void {
    if (this.#master >= 0) libc.close(this.#master);
    this.#master = -1;
  }

  /** The processor time that the command and its children have used, in hundredths of a second. */
  ticks(): number {
    return processesInSession(this.#child.pid).reduce((sum, pid) => sum + ticksOf(pid), 0);
  }

  /** Waits until the command and its children sleep, and have used no processor time for a while. */
  async idle(): Promise<void> {
    const deadline = performance.now() + PATIENCE;
    for (let before = -1;; await delay(50)) {
      const ticks = this.ticks();
      if (ticks === before && !processesInSession(this.#child.pid).some(isBusy)) break;
      if (performance.now() > deadline) throw new Error(`Never idle:\n${this.screen.text()}`);
      before = ticks;
    }
    this.#pump();
  }

  /** Waits until the command would notice a change to a file. */
  watches(path: string): Promise<void> {
    const notices = (pid: number) => isWatching(pid, path) || isWatching(pid, dirname(path));
    return this.until(`watched ${path}`, () => processesInSession(this.#child.pid).some(notices));
  }

  /** Waits until each answer that `answerDelay` holds back has been typed. */
  answered(): Promise<void> {
    return this.until("answered", () => this.#lateAnswers === 0);
  }

  async until(what: string, isDone: () => boolean, slowness = 1): Promise<void> {
    for (const deadline = performance.now() + slowness * PATIENCE; !isDone(); await delay(4)) {
      if (performance.now() > deadline) throw new Error(`Never ${what}:\n${this.screen.text()}`);
    }
  }

  shows(text: string): Promise<void> {
    return this.until(`showed "${text}"`, () => this.screen.text().includes(text));
  }

  /** Waits for the process to end, and returns its signal or its status. */
  async ended(slowness = 1): Promise<string | number> {
    await this.until("ended", () => this.#status !== undefined, slowness);
    this.#pump();
    return this.#status!.signal ?? this.#status!.code;
  }

  /** The whole termios, and the emulator's modes. */
  state(): Record<string, unknown> {
    const termios = new Uint8Array(72);
    assertEquals(libc.tcgetattr(this.#master, termios), 0);
    // macOS sets PENDIN by itself when a terminal goes back to line mode.
    if (Deno.build.os === "darwin") termios[27] &= ~0x20;
    return { termios: termios.join(" "), ...this.screen.modes() };
  }

  assertGivenBack(): void {
    assertEquals(this.state(), this.#found);
  }

  /** Has a function run when the terminal is disposed of, after the command has ended. */
  defer(cleanUp: () => Promise<void>): void {
    this.#cleanUps.push(cleanUp);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    clearInterval(this.#timer);
    this.hangUp();
    libc.close(this.#slave);
    try {
      this.#child?.kill("SIGKILL");
    } catch (error) {
      // It has ended. The status cannot tell beforehand, because it arrives a little later.
      if (!(error instanceof TypeError)) throw error;
    }
    await this.#child?.status;
    for (const cleanUp of this.#cleanUps) await cleanUp();
    this.#folder[Symbol.dispose]();
  }
}

export function ptyTest(
  name: string,
  fn: (pty: Pty) => void | Promise<void>,
  packages: Parameters<typeof testWith>[0] = [],
  systems?: string[],
): void {
  testWith(["perl", ...packages], name, async () => {
    await using pty = new Pty();
    await fn(pty);
  }, systems);
}
