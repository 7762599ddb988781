// Shows PNG and JPEG files beside a list of them: view.ts FILE...
// view_file.ts decodes them.
import * as curses from "../mod.ts";
import { readImage } from "./view_file.ts";

interface Shown {
  path: string;
  /** The picture, or why it cannot be read. */
  content: curses.Picture | curses.Textview;
  footer: string;
}

function load(path: string): Shown {
  try {
    const image = readImage(path);
    const content = new curses.Picture(image, { alt: "A picture" });
    return { path, content, footer: `${image.width} × ${image.height}` };
  } catch (error) {
    const cause = error instanceof Deno.errors.NotFound ? "no such file" : (error as Error).message;
    const lines = [`Cannot read ${path}: ${cause}`];
    return { path, content: new curses.Textview({ lines, wrap: true }), footer: "" };
  }
}

export async function view(paths: string[]): Promise<void> {
  // The terminal's name decides whether it gets real pixels.
  await curses.query_terminal();
  const list = new curses.Textview({ lines: paths, selected: 0, scrollbar: true });
  let shown = load(paths[0]);
  let timer: ReturnType<typeof setTimeout> | undefined;

  function draw(screen: curses.Window): void {
    const [left, right] = curses.split_cols(screen, ["30%", "*"], { gap: -1 });
    list.draw(curses.pane(left, { border: true, title: "Files", footer: "q quits" }));
    const { path, content, footer } = shown;
    content.draw(curses.pane(right, { border: true, title: path, footer }));
  }

  function showSelected(): void {
    const path = paths[list.selected!];
    if (path !== shown.path) shown = load(path);
    redraw();
  }

  const redraw = curses.on_redraw(draw, { autoCursor: true });
  curses.mousemask(curses.ALL_MOUSE_EVENTS | curses.REPORT_MOUSE_POSITION);
  for await (const event of curses.events()) {
    if (event.type === "key" && event.id === "q") break;
    if (!list.handle(event)) continue;
    // The timer lets the keys that are waiting come first, so the files that they pass are not read.
    clearTimeout(timer);
    timer = setTimeout(showSelected);
  }
  clearTimeout(timer);
}

if (import.meta.main) {
  if (Deno.args.length === 0) {
    console.error("Usage: view FILE...\n\nShows PNG and JPEG files beside a list of them.");
    Deno.exit(2);
  }
  await curses.wrapper(() => view(Deno.args));
}
