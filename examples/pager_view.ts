// The pager's screen: a Textview in a titled border, a line for the status, and a prompt for the search.
import * as curses from "../mod.ts";
import { ask } from "../widgets/mod.ts";

const HELP = "/ searches · w wraps · y copies · q quits";

/** The keys of less and vi, by the key that a Textview knows them as. */
const ALIASES: Record<string, string | undefined> = {
  k: "up",
  j: "down",
  enter: "down",
  h: "left",
  l: "right",
  b: "pageup",
  space: "pagedown",
  g: "home",
  G: "end",
};

/** A pattern for a text, in which capitals make the case count. */
function patternFor(text: string): RegExp {
  return new RegExp(RegExp.escape(text), text === text.toLowerCase() ? "i" : "");
}

export async function page(title: string, lines: string[]): Promise<void> {
  const view = new curses.Textview({ ansi: true, scrollbar: true, selectable: true });
  // Colours carry over from line to line only in what is written.
  for (const line of lines) view.write(`${line}\n`);
  let pattern: RegExp | null = null;
  let found: number | null = null;
  let message = "";

  function position(): string {
    const first = Math.min(view.top + 1, view.length);
    const last = Math.min(view.bottom + 1, view.length);
    const column = view.left > 0 && !view.wrap ? `, column ${view.left + 1}` : "";
    return `Lines ${first}-${last} of ${view.length}${column}`;
  }

  function draw(screen: curses.Window): void {
    const [body, status] = curses.split_lines(screen, ["*", 1]);
    view.draw(curses.pane(body, { border: curses.BORDER_ROUNDED, title }), { cursor: true });
    const help = message || HELP;
    // A screen reader would speak the position after each line.
    curses.label(status, curses.is_accessible() ? help : ` ${position()} · ${help}`);
  }

  /** The line of the last match if that is in view, or else `other`. */
  function foundOr(other: number): number {
    return found !== null && found >= view.top && found <= view.bottom ? found : other;
  }

  function search(step: 1 | -1): void {
    found = view.find(pattern, step, foundOr(step > 0 ? view.top : view.bottom));
    if (pattern) message = found === null ? "Not found" : `Found in line ${found + 1}`;
  }

  /** Copies the selection, or else a line. */
  function copy(): void {
    const line = foundOr(view.top);
    const status = curses.set_clipboard(view.selection ?? view.at(line) ?? "");
    if (status === curses.ERR) message = "Cannot copy";
    else message = view.selection ? "Copied the selection" : `Copied line ${line + 1}`;
    view.selection = null;
  }

  const redraw = curses.on_redraw(draw, { autoCursor: true });
  curses.mousemask(curses.ALL_MOUSE_EVENTS | curses.REPORT_MOUSE_POSITION);
  for await (const event of curses.events()) {
    const id = event.type === "key" ? event.id : "";
    if (id) message = "";
    if (id === "q") break;
    else if (id === "/") {
      const text = await ask("/");
      if (text) pattern = patternFor(text);
      if (text !== undefined) search(1);
    } else if (id === "n") search(1);
    else if (id === "N") search(-1);
    else if (id === "w") view.wrap = !view.wrap;
    else if (id === "y") copy();
    else view.handle(event.type === "key" ? { ...event, id: ALIASES[id] ?? id } : event);
    redraw();
  }
}
