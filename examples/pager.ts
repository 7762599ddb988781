// A pager: a pad in a titled border, with panning, search and a status line.
import { parseArgs } from "@std/cli";
import { iterateReader, writeAll } from "@std/io";
import * as curses from "../mod.ts";

const HELP = `Usage: pager [--encoding NAME] [FILE]

Shows FILE, or the text that is piped in. Prints it if the output is not a terminal.

  -e, --encoding NAME  for text that is not UTF-8, such as windows-1252 or shift_jis
  -h, --help           shows this

Keys:
  arrows, h j k l, wheel  pan           /     search; capitals make the case count
  PgUp PgDn, b space      page          n N   next and previous match
  Home End, g G           first, last   q     quit`;

/** As wide as a pad can be. Only the cells that are written take memory. */
const PAD_COLS = 1 << 20;
const TAB_SIZE = 8;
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

// Showing

function expandTabs(line: string): string {
  let column = 0;
  return line.replace(/([^\t]*)\t/g, (_, before: string) => {
    column += curses.wcswidth(before);
    const spaces = TAB_SIZE - column % TAB_SIZE;
    column += spaces;
    return before + " ".repeat(spaces);
  });
}

class Pager {
  readonly #title: string;
  readonly #lines: string[];
  readonly #pad: curses.Window;
  #top = 0;
  #left = 0;
  #pattern: RegExp | null = null;
  /** The line of the last match. */
  #found = -1;
  #message = "";

  constructor(title: string, lines: string[], pad: curses.Window) {
    this.#title = title;
    this.#lines = lines;
    this.#pad = pad;
  }

  get #height(): number {
    return Math.max(curses.LINES - 3, 1);
  }

  get #width(): number {
    return curses.COLS - 2;
  }

  /** A line as the pad shows it. A backspace would move the cursor, so it is spelt out. */
  #shown(y: number): string {
    return curses.wcstruncate(expandTabs(this.#lines[y]).replaceAll("\b", "^H"), PAD_COLS - 1);
  }

  /** Writes only the lines in view, so that a file of any length opens at once. */
  #fillPad(bottom: number): void {
    let widest = 0;
    curses.werase(this.#pad);
    for (let y = this.#top; y < bottom; y++) {
      const line = this.#shown(y);
      curses.mvwaddstr(this.#pad, y, 0, line);
      widest = Math.max(widest, curses.getcurx(this.#pad));
      let [index, column] = [0, 0];
      for (const match of this.#pattern ? line.matchAll(this.#pattern) : []) {
        column += curses.wcswidth(line.slice(index, match.index));
        index = match.index;
        curses.mvwchgat(this.#pad, y, column, curses.wcswidth(match[0]), curses.A_REVERSE, 0);
      }
    }
    this.#left = Math.max(Math.min(this.#left, widest - this.#width), 0);
  }

  #drawStatus(text: string): void {
    curses.mvaddstr(curses.LINES - 1, 0, curses.wcstruncate(text, curses.COLS - 1));
    curses.clrtoeol();
  }

  #draw(): void {
    const { stdscr, LINES, COLS } = curses;
    const count = this.#lines.length;
    this.#top = Math.max(Math.min(this.#top, count - this.#height), 0);
    const bottom = Math.min(this.#top + this.#height, count);
    this.#fillPad(bottom);

    curses.erase();
    const frame = curses.derwin(stdscr, LINES - 1, COLS, 0, 0);
    curses.wborder_set(frame, ...curses.BORDER_ROUNDED);
    curses.mvwaddstr(frame, 0, 2, curses.wcstruncate(` ${this.#title} `, COLS - 4));
    curses.delwin(frame);
    const position = `Lines ${Math.min(this.#top + 1, count)}-${bottom} of ${count}`;
    const column = this.#left > 0 ? `, column ${this.#left + 1}` : "";
    this.#drawStatus(` ${position}${column} · ${this.#message || "/ searches · q quits"}`);
    curses.wnoutrefresh(stdscr);
    curses.pnoutrefresh(this.#pad, this.#top, this.#left, 1, 1, this.#height, this.#width);
    curses.doupdate();
  }

  #askForPattern(): void {
    this.#drawStatus("/");
    curses.curs_set(1);
    curses.echo();
    const text = curses.getstr();
    curses.noecho();
    curses.curs_set(0);
    if (text) {
      const flags = text === text.toLowerCase() ? "gi" : "g";
      this.#pattern = new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), flags);
      this.#found = -1;
    }
    this.#search(1);
  }

  /** Goes on from the last match if that is in view, and round the end of the text. */
  #search(step: 1 | -1): void {
    const count = this.#lines.length;
    const isInView = this.#found >= this.#top && this.#found < this.#top + this.#height;
    const start = isInView ? this.#found + step : this.#top;
    if (!this.#pattern) return;
    progressDue = performance.now() + PROGRESS_INTERVAL;
    for (let done = 0; done < count; done++) {
      const y = (start + step * done + count) % count;
      if (this.#lines[y].search(this.#pattern) >= 0) return this.#showMatch(y, this.#pattern);
      if (done % 1024 > 0 || !isProgressDue()) continue;
      this.#drawStatus(` Searching… ${Math.floor(100 * done / count)}%`);
      curses.refresh();
    }
    this.#message = "Not found";
  }

  #showMatch(y: number, pattern: RegExp): void {
    const line = this.#shown(y);
    const column = curses.wcswidth(line.slice(0, Math.max(line.search(pattern), 0)));
    const end = column + curses.wcswidth(line.match(pattern)?.[0] ?? "");
    this.#top = this.#found = y;
    this.#left = end <= this.#width ? 0 : column - (this.#width >> 2);
    this.#message = `Found in line ${y + 1}`;
  }

  #turnWheel(): void {
    const bstate = curses.getmouse()?.bstate ?? 0;
    const distance = bstate & curses.BUTTON4_PRESSED ? -3 : 3;
    if (bstate & curses.BUTTON_SHIFT) this.#left += distance;
    else this.#top += distance;
  }

  run(): void {
    curses.curs_set(0);
    curses.mousemask(curses.BUTTON4_PRESSED | curses.BUTTON5_PRESSED);
    for (;;) {
      this.#draw();
      const key = curses.get_wch();
      const is = (...keys: (string | number)[]): boolean => keys.includes(key);
      this.#message = "";
      if (is("q", curses.ERR)) return;
      else if (is("k", curses.KEY_UP)) this.#top--;
      else if (is("j", "\n", curses.KEY_DOWN)) this.#top++;
      else if (is("h", curses.KEY_LEFT)) this.#left -= TAB_SIZE;
      else if (is("l", curses.KEY_RIGHT)) this.#left += TAB_SIZE;
      else if (is("b", curses.KEY_PPAGE)) this.#top -= this.#height;
      else if (is(" ", curses.KEY_NPAGE)) this.#top += this.#height;
      else if (is("g", curses.KEY_HOME)) this.#top = this.#left = 0;
      else if (is("G", curses.KEY_END)) this.#top = Infinity;
      else if (is("/")) this.#askForPattern();
      else if (is("n", "N")) this.#search(key === "n" ? 1 : -1);
      else if (is(curses.KEY_MOUSE)) this.#turnWheel();
    }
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
  return { path: paths.length === 0 || paths[0] === "-" ? undefined : String(paths[0]), encoding };
}

const { path, encoding } = parseCommandLine();
const lines = await load(path, encoding);
if (!Deno.stdout.isTerminal()) await print(lines);
else {
  try {
    curses.wrapper(() => {
      const pad = curses.newpad(Math.max(lines.length, 1), PAD_COLS);
      if (!pad) throw new Error(`cannot show ${lines.length} lines: a pad has at most ${2 ** 24}`);
      new Pager((path ?? "standard input").replace(/\p{Cc}/gu, "?"), lines, pad).run();
    });
  } catch (error) {
    fail((error as Error).message);
  }
}
