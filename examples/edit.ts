// A small editor, with line numbers, colours and search: edit.ts FILE
import { isUtf8 } from "node:buffer";
import * as curses from "../mod.ts";

const HELP = "Ctrl-S saves · Ctrl-F finds · Ctrl-_ undoes · Ctrl-R redoes · Ctrl-Q quits";
/** A comment, a string, a number or a keyword. Each has the colour pair of its group. */
const TOKEN =
  /(\/\/.*|^\s*#.*)|("[^"]*"|'[^']*')|\b(\d+)\b|\b(if|else|for|while|return|function|const|let|import)\b/g;
const COLORS = [curses.COLOR_CYAN, curses.COLOR_GREEN, curses.COLOR_MAGENTA, curses.COLOR_YELLOW];

/** A file's text, and what a `Textbox` does not keep of it. A file that is missing is a new one. */
async function load(path: string): Promise<{ text: string; bom: string; lineEnd: string }> {
  const bytes = await Deno.readFile(path).catch((error) =>
    error instanceof Deno.errors.NotFound ? new Uint8Array() : Promise.reject(error)
  );
  if (!isUtf8(bytes)) throw new Error("it is not UTF-8");
  const whole = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  const [lineEnd = "\n", other] = new Set(whole.match(/\r\n?|\n/g));
  if (other) throw new Error("it has more than one kind of line end, and saving would change them");
  const bom = whole.startsWith("\ufeff") ? "\ufeff" : "";
  return { text: whole.slice(bom.length), bom, lineEnd };
}

/** Writes a new file, which takes the old one's place only once it is whole on the disk. */
async function save(path: string, text: string): Promise<void> {
  const target = await Deno.realPath(path).catch(() => path);
  const [draft, old] = [
    `${target}.${crypto.randomUUID()}.tmp`,
    await Deno.stat(target).catch(() => null),
  ];
  try {
    await Deno.writeTextFile(draft, text, { createNew: true, mode: old?.mode ?? undefined });
    await Deno.open(draft, { write: true }).then((file) => file.sync().finally(() => file.close()));
    // The umask may have taken bits from the mode.
    if (old?.mode) await Deno.chmod(draft, old.mode);
    await Deno.rename(draft, target);
  } finally {
    await Deno.remove(draft).catch(() => {});
  }
}

function dialogOn(screen: curses.Window, title: string): curses.Window | null {
  return curses.pane(screen, { y: "center", x: "center", lines: 3, cols: 44, border: true, title });
}

export async function edit(
  path: string,
  { text, bom, lineEnd }: Awaited<ReturnType<typeof load>>,
): Promise<void> {
  COLORS.forEach((color, i) => curses.init_pair(i + 1, color, -1));
  const spans = (line: string): curses.TextSpan[] =>
    Array.from(line.slice(0, 10_000).matchAll(TOKEN), (match) => ({
      from: match.index,
      to: match.index + match[0].length,
      pair: match.findLastIndex((group) => group !== undefined),
    }));
  const box = new curses.Textbox({
    value: text,
    multiline: true,
    wrap: false,
    selectable: true,
    scrollbar: true,
    spans,
  });
  const search = new curses.Textbox({ selectable: true, placeholder: "Text to find" });
  let [saved, message] = [box.value, HELP];
  box.cursor = 0;

  const redraw = curses.on_redraw((screen) => {
    const [body, status] = curses.split_lines(screen, ["*", 1]);
    const [gutter, page] = curses.split_cols(body, [6, "*"], { gap: 1 });
    box.draw(page);
    box.shown.forEach((index, y) =>
      curses.label(curses.pane(gutter, { y }), `${index + 1}`, {
        align: "right",
        attrs: curses.A_DIM,
      })
    );
    curses.label(status, `${box.value === saved ? "" : "* "}${message}`, { attrs: curses.A_BOLD });
  }, { autoCursor: true });

  /** Returns whether it has worked. */
  async function store(): Promise<boolean> {
    const { value } = box;
    message = await save(path, bom + value.replaceAll("\n", lineEnd))
      .then(() => (saved = value, `Saved ${path}`), (error) => `Cannot save: ${error.message}`);
    return saved === value;
  }

  async function find(): Promise<void> {
    [search.anchor, search.cursor] = [0, Infinity];
    const wanted = await curses.modal(
      (screen) => search.draw(dialogOn(screen, "Find")),
      (event) =>
        !search.handle(event) && event.type === "key" && event.id === "enter"
          ? search.value
          : undefined,
    );
    if (!wanted) return;
    const index = [box.cursor, 0].map((from) => box.value.indexOf(wanted, from)).find((one) =>
      one >= 0
    );
    if (index === undefined) message = "Not found";
    else [box.anchor, box.cursor] = [index, index + wanted.length];
  }

  const mayQuit = (): Promise<boolean | undefined> =>
    curses.modal(
      (screen) => curses.label(dialogOn(screen, "Quit"), " Save the changes? y, n, or Esc to stay"),
      (event) =>
        event.type !== "key"
          ? undefined
          : event.id === "y"
          ? store()
          : event.id === "n" || undefined,
    );

  curses.mousemask(curses.ALL_MOUSE_EVENTS | curses.REPORT_MOUSE_POSITION);
  for await (const event of curses.events({ ctrlC: true })) {
    const id = event.type === "key" ? event.id : null;
    if (id) message = HELP;
    if (id === "ctrl+c" && box.selection) curses.set_clipboard(box.selection);
    else if (id === "ctrl+q" || id === "ctrl+c") {
      if (box.value === saved || await mayQuit()) break;
    } else if (id === "ctrl+s") await store();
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
    const file = await load(Deno.args[0]);
    await curses.wrapper(() => edit(Deno.args[0], file));
  } catch (error) {
    console.error(`Cannot edit: ${(error as Error).message}`);
    Deno.exitCode = 1;
  }
}
