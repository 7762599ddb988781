// A pager: its command. pager_view.ts has its screen, and read_lines.ts decodes its text.
import { parseArgs } from "@std/cli";
import { iterateReader, writeAll } from "@std/io";
import * as curses from "../mod.ts";
import { page } from "./pager_view.ts";
import { readLines } from "./read_lines.ts";

const HELP = `Usage: pager [--encoding NAME] [FILE]

Shows FILE, or the text that is piped in, with its colours. Prints it if the output is not a terminal.

  -e, --encoding NAME  for text that is not UTF-8, such as windows-1252 or shift_jis
  -h, --help           shows this

Keys:
  arrows, h j k l, wheel  pan           /     search; capitals make the case count
  PgUp PgDn, b space      page          n N   next and previous match
  Home End, g G           first, last   w     wrap long lines, or stop that
  drag, double click      select        y     copy the selection, or a line
  q                       quit`;

const PROGRESS_INTERVAL = 250;
const encoder = new TextEncoder();

function fail(message: string, status: number = 1): never {
  showProgress("");
  console.error(`pager: ${message.replace(/\p{Cc}/gu, "?")}`);
  Deno.exit(status);
}

let hasShownProgress = false;
let progressDue = performance.now() + PROGRESS_INTERVAL;

/** True a few times a second, once the work has lasted long enough to be noticed. */
function isProgressDue(): boolean {
  if (performance.now() < progressDue) return false;
  progressDue = performance.now() + PROGRESS_INTERVAL;
  return true;
}

function showProgress(text: string): void {
  if (text !== "") hasShownProgress = true;
  if (!hasShownProgress || !Deno.stderr.isTerminal()) return;
  Deno.stderr.writeSync(encoder.encode(`\r${text.padEnd(40)}\r`));
}

// Reading

async function readAll(source: Pick<Deno.FsFile, "read">, encoding?: string): Promise<string[]> {
  const lines: string[] = [];
  for await (const batch of readLines(iterateReader(source, { bufSize: 1 << 20 }), encoding)) {
    for (const line of batch) lines.push(line);
    if (isProgressDue()) showProgress(`Reading… ${lines.length} lines`);
  }
  showProgress("");
  return lines;
}

async function load(path: string | undefined, encoding?: string): Promise<string[]> {
  try {
    if (path === undefined) return await readAll(Deno.stdin, encoding);
    if ((await Deno.stat(path)).isDirectory) throw new Error("it is a folder");
    using file = await Deno.open(path);
    return await readAll(file, encoding);
  } catch (error) {
    const cause = error instanceof Deno.errors.NotFound ? "no such file" : (error as Error).message;
    fail(`cannot read ${path ?? "the input"}: ${cause}`);
  }
}

// The command

async function print(lines: string[]): Promise<void> {
  try {
    for (let y = 0; y < lines.length; y += 10_000) {
      await writeAll(Deno.stdout, encoder.encode(lines.slice(y, y + 10_000).join("\n") + "\n"));
    }
  } catch (error) {
    // A reader such as `head` has seen enough.
    if (!(error instanceof Deno.errors.BrokenPipe)) throw error;
  }
}

function parseCommandLine(): { path?: string; encoding?: string } {
  const { _: paths, help, encoding, h: _h, e: _e, ...unknown } = parseArgs(Deno.args, {
    string: ["encoding", "_"],
    boolean: ["help"],
    alias: { e: "encoding", h: "help" },
  });
  if (help) {
    console.log(HELP);
    Deno.exit();
  }
  for (const flag in unknown) fail(`there is no flag "${flag}"; see --help`, 2);
  if (paths.length > 1) fail("give one file at a time", 2);
  if (paths.length === 0 && Deno.stdin.isTerminal()) {
    fail("give a file, or pipe text in; see --help", 2);
  }
  try {
    new TextDecoder(encoding);
  } catch {
    fail(`--encoding does not know "${encoding}"; try windows-1252, shift_jis or utf-16le`, 2);
  }
  return {
    path: paths.length === 0 || paths[0] === "-" ? undefined : String(paths[0]),
    encoding,
  };
}

const { path, encoding } = parseCommandLine();
const lines = await load(path, encoding);
if (!Deno.stdout.isTerminal()) await print(lines);
else {
  try {
    await curses.wrapper(() => page(path ?? "standard input", lines));
  } catch (error) {
    fail((error as Error).message);
  }
}
