// The pager's screen: a Textview in a titled border, and a line for the status or the search.
import * as curses from "../mod.ts";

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
  const view = new curses.Textview({ ansi: true });
  // Colours carry over from line to line only in what is written.
  for (const line of lines) view.write(`${line}\n`);
  let field: curses.Textbox | null = null;
  let pattern: RegExp | null = null;
  let found = -1;
  let message = "";

  const redraw = curses.on_redraw((screen) => {
    const [body, status] = curses.split_lines(screen, ["*", 1]);
    view.draw(curses.pane(body, { border: curses.BORDER_ROUNDED, title }));
    const range = `${Math.min(view.top + 1, view.length)}-${
      Math.min(view.bottom + 1, view.length)
    }`;
    const column = view.left > 0 && !view.wrap ? `, column ${view.left + 1}` : "";
    const help = message || "/ searches · w wraps · q quits";
    curses.waddstr(status, field ? "/" : ` Lines ${range} of ${view.length}${column} · ${help}`);
    field?.draw(curses.pane(status, { x: 1 }));
    curses.curs_set(field ? 1 : 0);
  });

  function search(step: 1 | -1): void {
    const isInView = found >= view.top && found <= view.bottom;
    found = view.find(pattern, step, isInView ? found : step > 0 ? view.top : view.bottom) ?? -1;
    if (pattern) message = found < 0 ? "Not found" : `Found in line ${found + 1}`;
  }

  /** Copies the line of the last match if that is in view, or else the first in view. */
  function copy(): void {
    const line = found >= view.top && found <= view.bottom ? found : view.top;
    const isSent = curses.set_clipboard(view.at(line) ?? "") === curses.OK;
    message = isSent ? `Copied line ${line + 1}` : "Cannot copy";
  }

  curses.mousemask(curses.BUTTON4_PRESSED | curses.BUTTON5_PRESSED);
  for await (const event of curses.events()) {
    const id = event.type === "key" ? event.id : "";
    message = "";
    redraw();
    if (field) {
      if (field.handle(event) || (id !== "enter" && id !== "escape")) continue;
      if (id === "enter" && field.value) pattern = patternFor(field.value);
      if (id === "enter") search(1);
      field = null;
    } else if (id === "q") break;
    else if (id === "/") field = new curses.Textbox();
    else if (id === "n" || id === "N") search(id === "n" ? 1 : -1);
    else if (id === "w") view.wrap = !view.wrap;
    else if (id === "y") copy();
    else view.handle(event.type === "key" ? { ...event, id: ALIASES[id] ?? id } : event);
  }
}
