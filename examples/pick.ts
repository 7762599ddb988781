// A fuzzy picker: choice=$(ls | pick). It searches while the lines are still arriving.
import { parseArgs } from "node:util";
import * as curses from "../mod.ts";
import { readLines } from "./read_lines.ts";

const HELP = `Usage: COMMAND | pick [--encoding NAME] [QUERY]

Prints the line that you choose. The status is 1 if there is none, 2 for an error, and 130 after Esc.

  -e, --encoding NAME  for text that is not UTF-8, such as windows-1252 or shift_jis
  -h, --help           shows this

Type letters that the line has, in their order; capitals make the case count.
Arrows, Ctrl-P and Ctrl-N choose, Enter takes, and readline's keys edit.`;

const ALIASES: Record<string, string | undefined> = { "ctrl+p": "up", "ctrl+n": "down" };
const HEIGHT = 10;
/** Only this many of the best matches are ranked, and can be scrolled to. */
const RANKED = 1000;
/** For how many milliseconds it searches, before keys and new lines get their turn. */
const SLICE = 25;
/** After how many lines a search looks at the clock. */
const STRIDE = 256;

/** The lines that match a query, as far as they have been looked at. More lines may be added. */
class Search {
  readonly best: { line: string; cost: number }[] = [];
  count = 0;
  #done = 0;
  readonly #lines: string[];
  readonly #letters: string[];
  readonly #heedsCase: boolean;

  constructor(lines: string[], query: string) {
    this.#lines = lines;
    this.#letters = [...query];
    this.#heedsCase = query !== query.toLowerCase();
  }

  get isDone(): boolean {
    return this.#done === this.#lines.length;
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

  #rank(line: string): void {
    const { best } = this;
    const cost = this.#costOf(line);
    if (cost === null) return;
    this.count++;
    if (best.length === RANKED && cost >= best[RANKED - 1].cost) return;
    const index = best.findLastIndex((other) => other.cost <= cost) + 1;
    best.splice(index, 0, { line, cost });
    if (best.length > RANKED) best.pop();
  }

  advance(milliseconds: number): void {
    const deadline = performance.now() + milliseconds;
    while (!this.isDone && performance.now() < deadline) {
      const batch = this.#lines.slice(this.#done, this.#done + STRIDE);
      for (const line of batch) this.#rank(line);
      this.#done += batch.length;
    }
  }
}

class EmptyInput extends Error {}

/**
 * The line that was chosen, undefined if none matches, or null if the user gave up.
 * It throws if the source is empty, or is no text in that encoding.
 */
export async function pick(
  source: AsyncIterable<Uint8Array>,
  start: string,
  encoding?: string,
): Promise<string | null | undefined> {
  const lines: string[] = [];
  const query = new curses.Textbox({ value: start });
  const list = new curses.Textview({ selected: 0 });
  const ending = new AbortController();
  let search = new Search(lines, query.value);
  let isReading = true;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function draw(screen: curses.Window): void {
    const [prompt, counts, rows] = curses.split_lines(screen, [1, 1, "*"]);
    list.draw(curses.pane(rows, { x: 2 }));
    // A screen reader goes by the cursor, and would speak both rows between which a mark moves.
    const hasMark = list.length > 0 && !curses.is_accessible();
    if (hasMark) curses.mvwaddstr(rows, list.selected! - list.top, 0, ">");
    const more = isReading || !search.isDone ? "…" : "";
    curses.wattron(counts, curses.A_DIM);
    curses.waddstr(counts, `  ${search.count}/${lines.length}${more}`);
    curses.waddstr(prompt, "> ");
    query.draw(curses.pane(prompt, { x: 2 }));
  }

  /** Searches for a while, shows what it has, and goes on later if there is more. */
  function searchFor(milliseconds: number): void {
    clearTimeout(timer);
    search.advance(milliseconds);
    list.replace(search.best.map(({ line }) => line));
    redraw();
    if (!search.isDone) timer = setTimeout(() => searchFor(SLICE));
  }

  async function read(): Promise<void> {
    for await (const batch of readLines(source, encoding)) {
      if (ending.signal.aborted) return;
      for (const line of batch) {
        lines.push(line);
        // A shell would drop a NUL from the choice.
        if (line.includes("\0")) {
          throw new Error(`line ${lines.length} has a NUL, so it is no text`);
        }
      }
      searchFor(SLICE);
    }
    if (lines.length === 0) throw new EmptyInput("the input is empty");
    isReading = false;
    redraw();
  }

  const redraw = curses.on_redraw(draw);
  read().catch((error) => ending.abort(error));
  try {
    for await (const event of curses.events(ending.signal)) {
      const id = event.type === "key" ? event.id : null;
      const before = query.value;
      if (id === "escape") break;
      if (id === "enter") {
        searchFor(Infinity);
        return list.at(list.selected!);
      }
      const alias = ALIASES[id ?? ""];
      if (alias) list.handle({ ...event, id: alias } as curses.KeyEvent);
      else if (!query.handle(event)) list.handle(event);
      if (query.value !== before) {
        search = new Search(lines, query.value);
        list.selected = 0;
        searchFor(SLICE);
      }
      redraw();
    }
    ending.signal.throwIfAborted();
    return null;
  } finally {
    ending.abort();
    clearTimeout(timer);
    redraw.stop();
    curses.erase();
    curses.refresh();
  }
}

/** Returns the exit status. */
async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    args: Deno.args,
    allowPositionals: true,
    options: { encoding: { type: "string", short: "e" }, help: { type: "boolean", short: "h" } },
  });
  if (values.help || Deno.stdin.isTerminal()) {
    console.error(HELP);
    return values.help ? 0 : 2;
  }
  const choice = await curses.wrapper(
    () => pick(Deno.stdin.readable, positionals.join(" "), values.encoding),
    { tty: true, inline: HEIGHT },
  );
  if (choice === null) return 130;
  if (choice === undefined) return 1;
  console.log(choice);
  return 0;
}

if (import.meta.main) {
  // It exits at once, since the rest of the input may never end.
  try {
    Deno.exit(await main());
  } catch (error) {
    console.error(`pick: ${(error as Error).message}`);
    Deno.exit(error instanceof EmptyInput ? 1 : 2);
  }
}
