// Every sample that needs a terminal is run on a pseudo-terminal, with the keys that its text names.
import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { dirname } from "node:path";
import { PERMISSIONS, type Pty, ptyTest } from "../support/pty.ts";
import { PAGES, samplesIn } from "../support/samples.ts";
import { resetConnections } from "../support/sockets.ts";
import { LIBRARY_FILES } from "../support/sources.ts";

const [DOWN, HOME] = ["\x1b[B", "\x1b[H"];
const click = (y: number, x: number) => `\x1b[<0;${x + 1};${y + 1}M\x1b[<0;${x + 1};${y + 1}m`;
const narrow = (pty: Pty) => pty.resize(20, 60);

/** In turn a text to wait for, and keys to type or something else to do. */
type Script = (string | ((pty: Pty) => void))[];
const SERVER = null;

const SCRIPTS: Record<string, (Script | typeof SERVER)[]> = {
  "README.md": [
    ["日本語", "x"],
    ["Hello", DOWN, "Γεια σου", click(3, 2), "こんにちは", "q"],
  ],
  "docs/guide.md": [
    ["進捗     42.5%", "x"],
    ["┬─ Preview", "?", "Press ? to close this.", narrow, "20 × 60", "q"],
    ["│This text wraps in│", "xx"],
    [
      ...["Esc quits", "\x13", "key ctrl+s", click(4, 7), "release left at 4, 7"],
      ...["\x1b[200~pasted\x1b[201~", "pasted", narrow, "20 lines of 60 columns", "\x1b"],
    ],
    ["Ctrl-C quits", click(4, 7), "×", narrow, "60 columns", "\x03"],
    ["101 lines", "", "line 100", HOME, "log --color --reverse", "q"],
    ["the last line", "x"],
    ["│Zoë", "\x7fe!\x1f\x01> \r", "Hello, > Zo"],
    ["1507 mm", "/東", "Filter: 東", "\rq", "[ Yes ]", "y"],
    ["Ctrl-S", `${DOWN}\r`, "You chose Save"],
    ["▀▀▀▀", "", "Any key quits", "x"],
  ],
  "docs/screens.md": [
    ["Name?", "Zoë\r", "\nZoë"],
    ["editing notes.txt", "\r", "status 3", "x"],
    ["Press Ctrl-C.", "a", "key", "\x03", "Saving…"],
    ["The terminal is", "x"],
    SERVER,
  ],
  "mod.ts": [["Hello, 世界", "x"]],
  "query.ts": [["The theme is", "x"]],
  "screen.ts": [
    ["Press a key", "x"],
    ["Press a key", DOWN, "KEY_DOWN"],
    ["editing notes.txt", "\r", "status 3", "x"],
  ],
};

/** Starts a sample, with stand-ins for the programs that samples run. */
function start(pty: Pty, code: string): void {
  const vi = pty.file("vi", '#!/bin/sh\necho editing "$1"; read line; exit 3');
  const git = pty.file(
    "git",
    `#!/bin/sh\necho "$@"; printf '\\033[33mline %s\\033[m\\n' $(seq 100)`,
  );
  for (const path of [vi, git]) Deno.chmodSync(path, 0o755);
  const env = { EDITOR: vi, PATH: `${dirname(git)}:${Deno.env.get("PATH")}` };
  pty.start(pty.programCommand(code, [...PERMISSIONS, "--allow-run", "--allow-net"]), { env });
}

async function follow(pty: Pty, code: string, script: Script): Promise<void> {
  start(pty, code);
  for (const [i, step] of script.entries()) {
    if (typeof step === "function") step(pty);
    else if (i % 2 === 0) await pty.shows(step);
    else pty.type(step);
  }
  assertEquals(await pty.ended(), 0);
  pty.assertGivenBack();
}

async function useServer(pty: Pty, code: string): Promise<void> {
  const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const { port } = listener.addr;
  listener.close();
  start(pty, code.replace("2323", `${port}`).replace("while (true)", 'console.log("up"); $&'));
  await pty.shows("up");
  resetConnections(pty, port);
  await pty.idle();
  const client = await Deno.connect({ hostname: "127.0.0.1", port });
  let received = "";
  for await (const text of client.readable.pipeThrough(new TextDecoderStream())) {
    received += text;
    if (text.includes("leave")) await client.write(new TextEncoder().encode("q"));
  }
  assertStringIncludes(received, "Press q to leave.");
  assert(received.includes("\x1b[?1049l"), "the client is left on the alternate screen");
}

Deno.test("every sample that needs a terminal has a script", () => {
  const counts = [...PAGES, ...LIBRARY_FILES].map((path) => [path, samplesIn(path).length]);
  assertEquals(
    Object.fromEntries(counts.filter(([, count]) => count !== 0)),
    Object.fromEntries(Object.entries(SCRIPTS).map(([path, { length }]) => [path, length])),
  );
});

for (const [path, scripts] of Object.entries(SCRIPTS)) {
  scripts.forEach((script, i) => {
    const code = samplesIn(path)[i];
    ptyTest(
      `sample ${i + 1} of ${path} works`,
      (pty) => script ? follow(pty, code, script) : useServer(pty, code),
      script ? [] : ["python3"],
    );
  });
}
