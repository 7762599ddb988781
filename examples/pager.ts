// A pager: its command, and the reading of its text. pager_view.ts has its screen.
import { parseArgs } from "@std/cli";
import { iterateReader, writeAll } from "@std/io";
import * as curses from "../mod.ts";
import { page } from "./pager_view.ts";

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

const LINE_END = /\r\n|\r|\n/;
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
  if (!Deno.stderr.isTerminal() || !(hasShownProgress ||= text !== "")) return;
  Deno.stderr.writeSync(encoder.encode(`\r${text.padEnd(40)}\r`));
}

// Reading

/** The source's bytes, with enough in the first chunk to hold a byte-order mark. */
async function* chunksOf(source: Pick<Deno.FsFile, "read">): AsyncGenerator<Uint8Array> {
  let head: Uint8Array | null = new Uint8Array();
  for await (const chunk of iterateReader(source, { bufSize: 1 << 20 })) {
    if (head) head = head.length > 0 ? Uint8Array.from([...head, ...chunk]) : chunk;
    if (head && head.length < 4) continue;
    yield head ?? chunk;
    head = null;
  }
  if (head) yield head;
}

/** What the byte-order mark says, or else the flag, or else UTF-8. */
function encodingOf(head: Uint8Array, given: string | undefined): string {
  const start = String.fromCharCode(...head.subarray(0, 64));
  if (start.startsWith("\xff\xfe\0\0") || start.startsWith("\0\0\xfe\xff")) {
    throw new Error("it is UTF-32, which cannot be shown; save it as UTF-8");
  }
  if (start.startsWith("\xef\xbb\xbf")) return "utf-8";
  if (start.startsWith("\xff\xfe")) return "utf-16le";
  if (start.startsWith("\xfe\xff")) return "utf-16be";
  const order = /^([^\0]\0){4}/.test(start) ? "le" : /^(\0[^\0]){4}/.test(start) ? "be" : "";
  if (given || !order) return given ?? "utf-8";
  throw new Error(`it looks like UTF-16 with no byte-order mark; try --encoding utf-16${order}`);
}

async function readLines(source: Pick<Deno.FsFile, "read">, encoding?: string): Promise<string[]> {
  const lines = [""];
  // The strict decoder finds that the text is wrong, and the lenient one where.
  let strict: TextDecoder | undefined;
  let lenient: TextDecoder;
  let endsInReturn = false;
  const add = (chunk: Uint8Array, stream: boolean): void => {
    strict ??= new TextDecoder(encodingOf(chunk, encoding), { fatal: true });
    lenient ??= new TextDecoder(strict.encoding);
    const text = lenient.decode(chunk, { stream });
    const parts = text.slice(endsInReturn && text[0] === "\n" ? 1 : 0).split(LINE_END);
    try {
      strict.decode(chunk, { stream });
    } catch {
      const line = lines.length + parts.findIndex((part) => part.includes("\ufffd"));
      throw new Error(
        `line ${line} is not valid ${strict.encoding.toUpperCase()}; ` +
          "name its encoding with --encoding, such as --encoding windows-1252",
      );
    }
    if (text !== "") endsInReturn = text.endsWith("\r");
    parts[0] = lines.pop() + parts[0];
    for (const part of parts) lines.push(part);
  };
  for await (const chunk of chunksOf(source)) {
    add(chunk, true);
    if (isProgressDue()) showProgress(`Reading… ${lines.length - 1} lines`);
  }
  add(new Uint8Array(), false);
  showProgress("");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

async function load(path: string | undefined, encoding?: string): Promise<string[]> {
  try {
    if (path === undefined) return await readLines(Deno.stdin, encoding);
    if ((await Deno.stat(path)).isDirectory) throw new Error("it is a folder");
    using file = await Deno.open(path);
    return await readLines(file, encoding);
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
