// A fuzzy picker: choice=$(ls | pick). It searches while the lines are still arriving.
import * as curses from "../mod.ts";

const HELP = `Usage: COMMAND | pick [QUERY]

Prints the line that you choose. The status is 1 if there is none, and 130 after Esc.

Type letters that the line has, in their order; capitals make the case count.
Arrows, Ctrl-P and Ctrl-N choose, Enter takes, and readline's keys edit.`;

const HEIGHT = 10;
/** Only this many of the best matches are ranked, and can be scrolled to. */
const RANKED = 1000;
/** For how many milliseconds each frame searches, before keys and new lines get their turn. */
const SLICE = 25;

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
const list = new curses.Textview({ selected: 0 });
let search = new Search("");
let redraw: curses.Redraw;

/** Searches for a moment, shows what it has, and asks for another frame if there is more. */
function draw(screen: curses.Window): void {
  advance(SLICE);
  if (!search.isDone) redraw();
  const [prompt, counts, rows] = curses.split_lines(screen, [1, 1, "*"]);
  list.draw(curses.pane(rows, { x: 2 }));
  if (list.length > 0) curses.mvwaddstr(rows, list.selected! - list.top, 0, ">");
  const more = isReading || !search.isDone ? "…" : "";
  curses.wattron(counts, curses.A_DIM);
  curses.waddstr(counts, `  ${search.count}/${lines.length}${more}`);
  curses.waddstr(prompt, "> ");
  query.draw(curses.pane(prompt, { x: 2 }));
}

function advance(milliseconds: number): void {
  search.advance(milliseconds);
  list.replace(search.best.map(({ line }) => line));
}

async function readLines(source: ReadableStream<BufferSource>): Promise<void> {
  let rest = "";
  for await (const text of source.pipeThrough(new TextDecoderStream())) {
    const parts = text.split("\n");
    parts[0] = rest + parts[0];
    rest = parts.pop()!;
    for (const part of parts) lines.push(part.endsWith("\r") ? part.slice(0, -1) : part);
    redraw();
  }
  if (rest !== "") lines.push(rest);
  isReading = false;
  redraw();
}

/** The line that was chosen, undefined if none matches, or null if the user gave up. */
export async function pick(
  source: ReadableStream<BufferSource>,
  start: string,
): Promise<string | null | undefined> {
  search = new Search(query.value = start);
  redraw = curses.on_redraw(draw);
  readLines(source);
  try {
    for await (const event of curses.events()) {
      const id = event.type === "key" ? event.id : null;
      const before = query.value;
      if (id === "escape") break;
      if (id === "enter") {
        advance(Infinity);
        return list.at(list.selected!);
      }
      if (id === "ctrl+p" || id === "ctrl+n") list.selected! += id === "ctrl+p" ? -1 : 1;
      if (!query.handle(event)) list.handle(event);
      if (query.value !== before) {
        search = new Search(query.value);
        list.selected = 0;
        advance(SLICE);
      }
      redraw();
    }
    return null;
  } finally {
    redraw.stop();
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
