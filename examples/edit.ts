// A small editor, with line numbers, colours and search: edit.ts FILE
// edit_file.ts loads and saves the file.
import * as curses from "../mod.ts";
import { ask, dialog } from "../widgets/mod.ts";
import { causeOf, findCopy, TextFile } from "./edit_file.ts";

const HELP = "Ctrl-S saves · Ctrl-F finds · Ctrl-_ undoes · Ctrl-R redoes · Ctrl-Q quits";
/** A comment, a string, a number or a keyword. Each has the colour pair of its group. */
const TOKEN =
  /(\/\/.*|^\s*#.*)|("[^"]*"|'[^']*')|\b(\d+)\b|\b(if|else|for|while|return|function|const|let|import)\b/g;
const COLORS = [curses.COLOR_CYAN, curses.COLOR_GREEN, curses.COLOR_MAGENTA, curses.COLOR_YELLOW];
/** How much of a line gets colours. */
const COLORED_LENGTH = 10_000;

function spansOf(line: string): curses.TextSpan[] {
  const tokens = line.slice(0, COLORED_LENGTH).matchAll(TOKEN);
  return Array.from(tokens, (match) => ({
    from: match.index,
    to: match.index + match[0].length,
    pair: match.findLastIndex((group) => group !== undefined),
  }));
}

/** @param message What the status line says until the first key. */
export async function edit(file: TextFile, message: string = HELP): Promise<void> {
  COLORS.forEach((color, i) => curses.init_pair(i + 1, color, -1));
  const search = new curses.Textbox({ selectable: true, placeholder: "Text to find" });
  const box = new curses.Textbox({
    value: file.text,
    multiline: true,
    wrap: false,
    selectable: true,
    scrollbar: true,
    spans: spansOf,
  });
  box.cursor = 0;

  function isSaved(): boolean {
    return box.value === file.text;
  }

  function draw(screen: curses.Window): void {
    const [body, status] = curses.split_lines(screen, ["*", 1]);
    const [gutter, page] = curses.split_cols(body, [6, "*"], { gap: 1 });
    box.draw(page);
    for (const [y, index] of box.shown.entries()) {
      const row = curses.pane(gutter, { y });
      curses.label(row, `${index + 1}`, { align: "right", attrs: curses.A_DIM });
    }
    // A screen reader would speak the whole message again when the mark shifts it.
    const mark = isSaved() || curses.is_accessible() ? "" : "* ";
    curses.label(status, mark + message, { attrs: curses.A_BOLD });
  }

  async function mayOverwrite(): Promise<boolean> {
    if (!await file.hasChangedOnDisk()) return true;
    const question = "The file has changed on disk. Overwrite it?";
    return await dialog(question, ["Yes", "No"], { title: "Save", selected: 1 }) === "Yes";
  }

  async function save(): Promise<void> {
    try {
      if (await mayOverwrite()) {
        await file.save(box.value);
        message = `Saved ${file.path}`;
      } else {
        message = "Not saved";
      }
    } catch (error) {
      message = `Cannot save: ${causeOf(error)} (${file.path})`;
    }
  }

  async function mayQuit(): Promise<boolean> {
    if (isSaved()) return true;
    const answer = await dialog("Save the changes?", ["Yes", "No", "Cancel"], { title: "Quit" });
    if (answer === "Yes") await save();
    return answer === "No" || isSaved();
  }

  async function find(): Promise<void> {
    search.anchor = 0;
    search.cursor = Infinity;
    const wanted = await ask("Find: ", search);
    if (!wanted) return;
    let index = box.value.indexOf(wanted, box.cursor);
    if (index < 0) index = box.value.indexOf(wanted);
    if (index < 0) {
      message = "Not found";
      return;
    }
    box.anchor = index;
    box.cursor = index + wanted.length;
  }

  const redraw = curses.on_redraw(draw, { autoCursor: true });
  curses.mousemask(curses.ALL_MOUSE_EVENTS | curses.REPORT_MOUSE_POSITION);
  for await (const event of curses.events({ ctrlC: true })) {
    const id = event.type === "key" ? event.id : null;
    if (id) message = HELP;
    if (id === "ctrl+c" && box.selection) curses.set_clipboard(box.selection);
    else if (id === "ctrl+q" || id === "ctrl+c") {
      if (await mayQuit()) break;
    } else if (id === "ctrl+s") await save();
    else if (id === "ctrl+f") await find();
    else if (id === "ctrl+r") box.redo();
    else if (id === "tab") box.insert("\t");
    else box.handle(event);
    redraw();
  }
}

if (import.meta.main) {
  try {
    if (Deno.args.length !== 1) throw new Error("give one file");
    const file = await TextFile.load(Deno.args[0]);
    const copy = await findCopy(file.path);
    const message = copy ? `A save was cut short; see ${copy}` : HELP;
    await curses.wrapper(() => edit(file, message));
  } catch (error) {
    console.error(`Cannot edit: ${causeOf(error)}`);
    Deno.exitCode = 1;
  }
}
