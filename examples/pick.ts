// A fuzzy picker: choice=$(ls | pick). It searches while the lines are still arriving.
import * as curses from "../mod.ts";

const HELP = `Usage: COMMAND | pick [QUERY]

Prints the line that you choose. The status is 1 if there is none, and 130 after Esc.

Type letters that the line has, in their order; capitals make the case count.
Arrows, Ctrl-P and Ctrl-N choose, Enter takes, and readline's keys edit.`;

const HEIGHT = 10;
/** Only this many of the best matches are ranked, and can be scrolled to. */
const RANKED = 1000;
/** The search lets keys and new lines in after this many milliseconds. */
const SLICE = 10;

const lines: string[] = [];
let isReading = true;

/** The lines that match a query, as far as they have been looked at. */
class Search {
  readonly best: { line: string; cost: number }[] = [];
  count = 0;
  #done = 0;
  readonly #letters: string[];
  readonly #heedsCase: boolean;

  constructor(query: string) {
    this.#letters = [...query];
    this.#heedsCase = query !== query.toLowerCase();
  }

  get isDone(): boolean {
    return this.#done === lines.length;
  }

  /** Lower where the letters lie closer together, and then in a shorter line. Null for no match. */
  #costOf(line: string): number | null {
    const letters = this.#letters;
    if (letters.length === 0) return 0;
    const text = this.#heedsCase ? line : line.toLowerCase();
    let end = 0;
    for (const letter of letters) {
      const at = text.indexOf(letter, end);
      if (at < 0) return null;
      end = at + letter.length;
    }
    const start = letters.reduceRight((at, letter) => text.lastIndexOf(letter, at - 1), end);
    return end - start + 1 - 1 / line.length;
  }

  advance(milliseconds: number): void {
    const { best } = this;
    const deadline = performance.now() + milliseconds;
    while (!this.isDone && (this.#done % 256 > 0 || performance.now() < deadline)) {
      const line = lines[this.#done++];
      const cost = this.#costOf(line);
      if (cost === null) continue;
      this.count++;
      if (best.length === RANKED && cost >= best[RANKED - 1].cost) continue;
      best.splice(best.findLastIndex((other) => other.cost <= cost) + 1, 0, { line, cost });
      if (best.length > RANKED) best.pop();
    }
  }
}

const query = new curses.Textbox();
let search = new Search("");
let chosen = 0;
let top = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

function draw(): void {
  const rows = curses.LINES - 2;
  chosen = Math.max(Math.min(chosen, search.best.length - 1), 0);
  top = Math.max(Math.min(top, chosen), chosen - rows + 1);
  curses.erase();
  search.best.slice(top, top + rows).forEach(({ line }, i) => {
    curses.attrset(top + i === chosen ? curses.A_REVERSE : curses.A_NORMAL);
    // No screen needs more of a line than this. A width and a precision keep its controls tame.
    const start = line.slice(0, 32 * curses.COLS).replaceAll("\t", " ");
    curses.mvprintw(
      2 + i,
      0,
      "%c %-*.*s",
      top + i === chosen ? ">" : " ",
      1,
      curses.COLS - 3,
      start,
    );
  });
  curses.attrset(curses.A_DIM);
  curses.mvprintw(
    1,
    2,
    "%d/%d%s",
    search.count,
    lines.length,
    isReading || !search.isDone ? "…" : "",
  );
  curses.attrset(curses.A_NORMAL);
  curses.mvaddstr(0, 0, "> ");
  const field = curses.derwin(curses.stdscr, 1, 0, 0, 2);
  query.draw(field);
  curses.wcursyncup(field);
  curses.delwin(field);
  curses.refresh();
}

/** A process's first call of a timer function takes some milliseconds. A short list needs none. */
function cancelWork(): void {
  if (timer !== undefined) clearTimeout(timer);
}

/** Searches for a moment, shows that, and comes back for the rest. */
function work(): void {
  search.advance(SLICE);
  draw();
  cancelWork();
  timer = search.isDone ? undefined : setTimeout(work);
}

async function readLines(source: ReadableStream<BufferSource>): Promise<void> {
  let rest = "";
  for await (const text of source.pipeThrough(new TextDecoderStream())) {
    const isFirst = lines.length === 0;
    const parts = text.split("\n");
    parts[0] = rest + parts[0];
    rest = parts.pop()!;
    for (const part of parts) lines.push(part.endsWith("\r") ? part.slice(0, -1) : part);
    if (isFirst) work();
    else timer ??= setTimeout(work, SLICE);
  }
  if (rest !== "") lines.push(rest);
  isReading = false;
  work();
}

/** The line that was chosen, undefined if none matches, or null if the user gave up. */
export async function pick(
  source: ReadableStream<BufferSource>,
  start: string,
): Promise<string | null | undefined> {
  search = new Search(query.value = start);
  draw();
  readLines(source);
  try {
    for await (const event of curses.events()) {
      const id = event.type === "key" ? event.id : null;
      const before = query.value;
      if (id === "escape") break;
      if (id === "enter") {
        search.advance(Infinity);
        return search.best[chosen]?.line;
      }
      if (id === "up" || id === "ctrl+p") chosen--;
      if (id === "down" || id === "ctrl+n") chosen++;
      if (id === "pageup") chosen -= curses.LINES - 2;
      if (id === "pagedown") chosen += curses.LINES - 2;
      if (query.handle(event) && query.value !== before) {
        [search, chosen] = [new Search(query.value), 0];
      }
      work();
    }
    return null;
  } finally {
    cancelWork();
    curses.erase();
    curses.refresh();
  }
}

if (import.meta.main) {
  const start = Deno.args.join(" ");
  const wantsHelp = /^(-h|--help)$/.test(start);
  if (Deno.stdin.isTerminal() || wantsHelp) {
    console.error(HELP);
    Deno.exit(wantsHelp ? 0 : 2);
  }
  const choice = await curses.wrapper(() => pick(Deno.stdin.readable, start), {
    tty: true,
    inline: HEIGHT,
  });
  if (typeof choice === "string") console.log(choice);
  // The rest of the input may never end.
  Deno.exit(choice === null ? 130 : choice === undefined ? 1 : 0);
}
