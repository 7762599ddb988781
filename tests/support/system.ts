// Tests that need something from the system.

export const ROOT = new URL("../../", import.meta.url);
export const OFFLINE_STD = `--import-map=${new URL("tests/offline/import_map.json", ROOT)}`;

/** The path of a library of ncurses: the system's, or that of the release in `CURSES_NCURSES`. */
export function ncursesLibrary(name: string): string {
  const prefix = Deno.env.get("CURSES_NCURSES");
  return prefix ? `${prefix}/lib/${name}` : name;
}

export function run(command: string, args: string[], options: Deno.CommandOptions = {}): string {
  const { success, stdout, stderr } = new Deno.Command(command, { args, ...options }).outputSync();
  const decoder = new TextDecoder();
  if (!success) throw new Error(`${command} ${args.join(" ")} failed:\n${decoder.decode(stderr)}`);
  return decoder.decode(stdout);
}

export function works(check: () => unknown): boolean {
  try {
    check();
    return true;
  } catch {
    return false;
  }
}

/** For each package of Debian or conda-forge, how to tell that it is there. */
const PACKAGES = {
  "binutils-aarch64-linux-gnu": () => run("aarch64-linux-gnu-as", ["--version"]),
  "binutils-x86-64-linux-gnu": () => run("x86_64-linux-gnu-as", ["--version"]),
  "gcc": () => run("cc", ["--version"]),
  "gir1.2-vte-2.91": () => run("dpkg", ["-s", "gir1.2-vte-2.91"]),
  "python3-gi": () => run("/usr/bin/python3", ["-c", "import gi"]),
  "xdotool": () => Deno.statSync("/usr/bin/xdotool"),
  "git": () => run("git", ["--version"]),
  "libc6-dev-arm64-cross": () => Deno.statSync("/usr/aarch64-linux-gnu/include/termios.h"),
  "libncurses-dev": () => Deno.statSync("/usr/include/curses.h"),
  "libncursesw6": () => Deno.dlopen("libncursesw.so.6", {}).close(),
  "ncurses-term": () => run("infocmp", ["putty-256color"]),
  "kitty": () => Deno.statSync("/usr/lib/kitty/kitty/fast_data_types.so"),
  "libvterm0": () => Deno.dlopen("libvterm.so.0", {}).close(),
  "wine": () => run("wine", ["--version"]),
  "xterm": () => run("xterm", ["-version"]),
  "xvfb": () => run("xvfb-run", ["--help"]),
  "mosh": () => run("mosh-server", ["--version"]),
  "zellij": () => run("zellij", ["--version"]),
  "konsole": () => Deno.statSync("/usr/bin/konsole"),
  "xclip": () => Deno.statSync("/usr/bin/xclip"),
  "python3": () => run("python3", ["--version"]),
  "node": () => run("node", ["--version"]),
  "node20": () => run("node20", ["--version"]),
  "node22": () => run("node22", ["--version"]),
  "node26": () => run("node26", ["--version"]),
  "bun": () => run("bun", ["--version"]),
  "chromium": () => run("chromium", ["--version"]),
  "actionlint": () => run("actionlint", ["--version"]),
  "npm": () => run("npm", ["--version"]),
  "libgl1-mesa-dri": () => run("dpkg", ["-s", "libgl1-mesa-dri"]),
  "screen": () => Deno.statSync("/usr/bin/screen"),
  "telnet": () => Deno.statSync("/usr/bin/telnet"),
  "tmux": () => run("tmux", ["-V"]),
  "orca": () =>
    ["/usr/bin/orca", "/usr/bin/dbus-daemon", "/usr/libexec/at-spi-bus-launcher"].map((path) =>
      Deno.statSync(path)
    ),
  "yasr": () => Deno.statSync("/usr/bin/yasr"),
  "perl": () => run("perl", ["-MPOSIX", "-e1"]),
};
export type Package = keyof typeof PACKAGES;
const found = new Map<string, boolean>();

/** A test that is skipped, with the reason in its name, where a package or the system is missing. */
export function testWith(
  packages: Package[],
  name: string,
  fn: () => void | Promise<void>,
  systems = ["linux"],
): void {
  const isOnSystem = systems.includes(Deno.build.os);
  for (const one of isOnSystem ? packages : []) {
    if (!found.has(one)) found.set(one, works(PACKAGES[one]));
  }
  const missing = packages.filter((one) => !found.get(one)).join(", ");
  const reason = !isOnSystem ? `needs ${systems.join(" or ")}` : missing && `install ${missing}`;
  Deno.test({
    name: reason ? `${name} (skipped: ${reason})` : name,
    ignore: reason !== "",
    sanitizeOps: false,
    sanitizeResources: false,
    fn,
  });
}

export function temporaryFolder(): { path: string } & Disposable {
  const path = Deno.makeTempDirSync({ prefix: "curses-" });
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

/** The seed and the number of runs of a property test. The environment asks for a long run. */
export function runs(usual: number): { seed: number; numRuns: number } {
  return {
    seed: Number(Deno.env.get("CURSES_SEED") ?? 1),
    numRuns: Number(Deno.env.get("CURSES_RUNS") ?? usual),
  };
}
