// The pager's screen: a Textview in a titled border, a line for the status, and a dialog for the search.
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

/** Asks for a text on the last row. Esc gives undefined. */
function askForSearch(): Promise<string | undefined> {
  const field = new curses.Textbox();
  return curses.modal(
    (screen) => {
      const [prompt, rest] = curses.split_cols(curses.pane(screen, { y: -1 }), [1, "*"]);
      curses.label(prompt, "/");
      field.draw(rest);
    },
    (event) =>
      !field.handle(event) && event.type === "key" && event.id === "enter"
        ? field.value
        : undefined,
  );
}

export async function page(title: string, lines: string[]): Promise<void> {
  const view = new curses.Textview({ ansi: true, scrollbar: true, selectable: true });
  // Colours carry over from line to line only in what is written.
  for (const line of lines) view.write(`${line}\n`);
  let pattern: RegExp | null = null;
  let found = -1;
  let message = "";

  const redraw = curses.on_redraw((screen) => {
    const [body, status] = curses.split_lines(screen, ["*", 1]);
    view.draw(curses.pane(body, { border: curses.BORDER_ROUNDED, title }));
    const range = [view.top, view.bottom].map((index) => Math.min(index + 1, view.length)).join(
      "-",
    );
    const column = view.left > 0 && !view.wrap ? `, column ${view.left + 1}` : "";
    const help = message || "/ searches · w wraps · y copies · q quits";
    curses.label(status, ` Lines ${range} of ${view.length}${column} · ${help}`);
  }, { autoCursor: true });
  const isInView = (index: number): boolean => index >= view.top && index <= view.bottom;

  function search(step: 1 | -1): void {
    found = view.find(pattern, step, isInView(found) ? found : step > 0 ? view.top : view.bottom) ??
      -1;
    if (pattern) message = found < 0 ? "Not found" : `Found in line ${found + 1}`;
  }

  /** Copies the selection, or the line of the last match if that is in view, or else the first in view. */
  function copy(): void {
    const [{ selection }, line] = [view, isInView(found) ? found : view.top];
    const isSent = curses.set_clipboard(selection ?? view.at(line) ?? "") === curses.OK;
    message = !isSent
      ? "Cannot copy"
      : selection
      ? "Copied the selection"
      : `Copied line ${line + 1}`;
    view.selection = null;
  }

  curses.mousemask(curses.ALL_MOUSE_EVENTS | curses.REPORT_MOUSE_POSITION);
  for await (const event of curses.events()) {
    const id = event.type === "key" ? event.id : "";
    if (id) message = "";
    if (id === "q") break;
    else if (id === "/") {
      const text = await askForSearch();
      if (text) pattern = patternFor(text);
      if (text !== undefined) search(1);
    } else if (id === "n" || id === "N") search(id === "n" ? 1 : -1);
    else if (id === "w") view.wrap = !view.wrap;
    else if (id === "y") copy();
    else view.handle(event.type === "key" ? { ...event, id: ALIASES[id] ?? id } : event);
    redraw();
  }
}
