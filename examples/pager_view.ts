// The pager's screen: coloured lines in a titled border, with panning, wrapping and search.
import * as curses from "../mod.ts";

/** As wide as a pad can be. Only the cells that are written take memory. */
const PAD_COLS = 1 << 20;
const PAN_COLS = 8;
const PROGRESS_INTERVAL = 250;
// deno-lint-ignore no-control-regex
const SEQUENCES = /\x1b(\[[ -?]*[@-~]|\].*?(\x07|\x1b\\))/g;
// deno-lint-ignore no-control-regex
const CONTROLS = /[\0-\x06\b\v\f\x0e-\x1a\x1c-\x1f\x7f]/g;

const plain = (text: string): string => text.includes("\x1b") ? text.replace(SEQUENCES, "") : text;

export class Pager {
  readonly #title: string;
  readonly #lines: string[];
  /** The first line in view, and how many of its rows are above the view. */
  #top = 0;
  #skipped = 0;
  #left = 0;
  #wraps = false;
  /** What is being typed after `/`. */
  #field: curses.Textbox | null = null;
  #pattern: RegExp | null = null;
  /** The line of the last match. */
  #found = -1;
  #message = "";

  constructor(title: string, lines: string[]) {
    this.#title = title;
    this.#lines = lines;
  }

  get #height(): number {
    return Math.max(curses.LINES - 3, 1);
  }

  get #showsMatch(): boolean {
    return this.#found >= this.#top && this.#found < this.#view()[1];
  }

  get #width(): number {
    return Math.max(curses.COLS - 2, 1);
  }

  /** A line's rows. Its controls are spelt out, since they would be dropped. */
  #rowsOf(y: number): string[] {
    const line = (this.#lines[y] ?? "").replace(CONTROLS, (control) => curses.unctrl(control)!);
    const rows = curses.wcswrap(line, this.#wraps ? this.#width : PAD_COLS - 1, { ansi: true });
    return this.#wraps ? rows : rows.slice(0, 1);
  }

  /** The rows in view, and the number of the last line among them. */
  #view(): [rows: string[], bottom: number] {
    let [rows, y] = [[] as string[], this.#top];
    while (rows.length < this.#skipped + this.#height && y < this.#lines.length) {
      rows = rows.concat(this.#rowsOf(y++));
    }
    return [rows.slice(this.#skipped, this.#skipped + this.#height), y];
  }

  #scroll(count: number): void {
    this.#skipped += count;
    while (this.#skipped < 0 && this.#top > 0) this.#skipped += this.#rowsOf(--this.#top).length;
    for (
      let rows;
      this.#top < this.#lines.length && this.#skipped >= (rows = this.#rowsOf(this.#top).length);
      this.#top++
    ) {
      this.#skipped -= rows;
    }
    if (this.#skipped < 0 || this.#top === this.#lines.length) this.#skipped = 0;
  }

  /** Writes only the rows in view, so that a file of any length opens at once. */
  #fillPad(pad: curses.Window | null, rows: string[]): void {
    let widest = 0;
    rows.forEach((row, y) => {
      curses.mvwaddansi(pad, y, 0, row);
      widest = Math.max(widest, curses.getcurx(pad));
      const text = plain(row);
      let [index, column] = [0, 0];
      for (const match of this.#pattern ? text.matchAll(this.#pattern) : []) {
        column += curses.wcswidth(text.slice(index, match.index));
        index = match.index;
        curses.mvwchgat(pad, y, column, curses.wcswidth(match[0]), curses.A_REVERSE, 0);
      }
    });
    this.#left = Math.max(Math.min(this.#left, widest - this.#width), 0);
  }

  #drawStatus(text: string): void {
    curses.mvaddstr(curses.LINES - 1, 0, curses.wcstruncate(text, curses.COLS - 1));
    curses.clrtoeol();
  }

  #draw(): void {
    const count = this.#lines.length;
    this.#scroll(0);
    this.#scroll(this.#view()[0].length - this.#height);
    const [rows, bottom] = this.#view();
    const pad = curses.newpad(this.#height, PAD_COLS);
    this.#fillPad(pad, rows);

    curses.erase();
    const frame = curses.derwin(curses.stdscr, curses.LINES - 1, curses.COLS, 0, 0);
    curses.wborder_set(frame, ...curses.BORDER_ROUNDED);
    curses.mvwaddstr(frame, 0, 2, curses.wcstruncate(` ${this.#title} `, curses.COLS - 4));
    curses.copywin(pad, curses.stdscr, 0, this.#left, 1, 1, this.#height, this.#width, false);
    const position = `Lines ${Math.min(this.#top + 1, count)}-${bottom} of ${count}`;
    const column = this.#left > 0 ? `, column ${this.#left + 1}` : "";
    const help = this.#message || "/ searches · w wraps · q quits";
    this.#drawStatus(this.#field ? "/" : ` ${position}${column} · ${help}`);
    const field = curses.derwin(curses.stdscr, 1, 0, curses.LINES - 1, 1);
    if (this.#field?.draw(field) === curses.OK) curses.wcursyncup(field);
    [frame, pad, field].forEach(curses.delwin);
    curses.curs_set(this.#field ? 1 : 0);
    curses.refresh();
  }

  #editPattern(field: curses.Textbox, event: curses.InputEvent): void {
    if (field.handle(event) || event.type !== "key") return;
    if (event.id === "escape" || event.id === "enter") this.#field = null;
    if (event.id !== "enter") return;
    const text = field.value;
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
    const start = this.#showsMatch ? this.#found + step : this.#top;
    if (!this.#pattern) return;
    for (let done = 0, due = performance.now() + PROGRESS_INTERVAL; done < count; done++) {
      const y = (start + step * done + count) % count;
      if (plain(this.#lines[y]).search(this.#pattern) >= 0) {
        return this.#showMatch(y, this.#pattern);
      }
      if (done % 1024 > 0 || performance.now() < due) continue;
      due += PROGRESS_INTERVAL;
      this.#drawStatus(` Searching… ${Math.floor(100 * done / count)}%`);
      curses.refresh();
    }
    this.#message = "Not found";
  }

  #showMatch(y: number, pattern: RegExp): void {
    const rows = this.#rowsOf(y).map(plain);
    this.#top = this.#found = y;
    this.#skipped = Math.max(rows.findIndex((row) => row.search(pattern) >= 0), 0);
    const row = rows[this.#skipped];
    const column = curses.wcswidth(row.slice(0, Math.max(row.search(pattern), 0)));
    const end = column + curses.wcswidth(row.match(pattern)?.[0] ?? "");
    this.#left = end <= this.#width ? 0 : column - (this.#width >> 2);
    this.#message = `Found in line ${y + 1}`;
  }

  /** Copies the line of the last match if that is in view, or else the first in view. */
  #copy(): void {
    const y = this.#showsMatch ? this.#found : this.#top;
    const isSent = curses.set_clipboard(plain(this.#lines[y] ?? "")) === curses.OK;
    this.#message = isSent ? `Copied line ${y + 1}` : "Cannot copy";
  }

  #press(id: curses.KeyId): void {
    const is = (...ids: curses.KeyId[]): boolean => ids.includes(id);
    this.#message = "";
    if (is("k", "up")) this.#scroll(-1);
    else if (is("j", "enter", "down")) this.#scroll(1);
    else if (is("h", "left")) this.#left -= PAN_COLS;
    else if (is("l", "right")) this.#left += PAN_COLS;
    else if (is("b", "pageup")) this.#scroll(-this.#height);
    else if (is("space", "pagedown")) this.#scroll(this.#height);
    else if (is("g", "home")) this.#top = this.#skipped = this.#left = 0;
    else if (is("G", "end")) this.#top = this.#lines.length;
    else if (is("w")) [this.#wraps, this.#skipped] = [!this.#wraps, 0];
    else if (is("y")) this.#copy();
    else if (is("/")) this.#field = new curses.Textbox();
    else if (is("n", "N")) this.#search(id === "n" ? 1 : -1);
  }

  #turnWheel({ button, bstate }: curses.MouseEvent): void {
    const distance = button === "up" || button === "left" ? -3 : 3;
    if (bstate & curses.BUTTON_SHIFT || button === "left" || button === "right") {
      this.#left += distance;
    } else this.#scroll(distance);
  }

  async run(): Promise<void> {
    curses.mousemask(curses.BUTTON4_PRESSED | curses.BUTTON5_PRESSED);
    this.#draw();
    for await (const event of curses.events()) {
      if (this.#field) this.#editPattern(this.#field, event);
      else if (event.type === "key" && event.id === "q") break;
      else if (event.type === "key") this.#press(event.id);
      else if (event.type === "mouse") this.#turnWheel(event);
      this.#draw();
    }
  }
}
