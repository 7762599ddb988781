// Shows PNG and JPEG files beside a list of them: view.ts FILE...
import { Buffer } from "node:buffer";
import jpeg from "npm:jpeg-js@0.4.4";
import pngjs from "npm:pngjs@7.0.0";
import * as curses from "../mod.ts";

const PNG_START = "89504e47";
const JPEG_START = "ffd8ff";

/** The kind is told by the file's first bytes, since names are often wrong. */
function decode(bytes: Buffer): curses.PictureData {
  const start = bytes.toString("hex", 0, 4);
  const isPng = start === PNG_START;
  if (bytes.length === 0) throw new Error("it is empty");
  if (!isPng && !start.startsWith(JPEG_START)) throw new Error("it is no PNG or JPEG file");
  try {
    return isPng
      ? pngjs.PNG.sync.read(bytes)
      : jpeg.decode(bytes, { maxResolutionInMP: 64, maxMemoryUsageInMB: 2048 });
  } catch (error) {
    throw new Error(
      `it is a damaged or unusual ${isPng ? "PNG" : "JPEG"} file: ${(error as Error).message}`,
    );
  }
}

interface Shown {
  picture?: curses.Picture;
  /** Its size, or why it cannot be read. */
  note: string;
}

function load(path: string): Shown {
  try {
    if (Deno.statSync(path).isDirectory) throw new Error("it is a folder");
    const image = decode(Buffer.from(Deno.readFileSync(path)));
    return { picture: new curses.Picture(image), note: `${image.width} × ${image.height}` };
  } catch (error) {
    const cause = error instanceof Deno.errors.NotFound ? "no such file" : (error as Error).message;
    return { note: `Cannot read ${path}: ${cause}` };
  }
}

export async function view(paths: string[]): Promise<void> {
  // The terminal's name decides whether it gets real pixels.
  await curses.query_terminal();
  const list = new curses.Textview({ lines: paths, selected: 0, scrollbar: true });
  let [loaded, shown] = [-1, { note: "" } as Shown];
  const redraw = curses.on_redraw((screen) => {
    // A file is read only for a frame, so keys that come faster than that pass it by.
    if (loaded !== list.selected) shown = load(paths[loaded = list.selected!]);
    const { picture, note } = shown;
    const [left, right] = curses.split_cols(screen, ["30%", "*"], { gap: -1 });
    list.draw(curses.pane(left, { border: true, title: "Files", footer: "q quits" }));
    const inside = curses.pane(right, {
      border: true,
      title: paths[loaded],
      footer: picture ? note : "",
    });
    (picture ?? new curses.Textview({ lines: [note], wrap: true })).draw(inside);
  }, { autoCursor: true });
  curses.mousemask(curses.ALL_MOUSE_EVENTS | curses.REPORT_MOUSE_POSITION);
  for await (const event of curses.events()) {
    if (event.type === "key" && event.id === "q") break;
    if (list.handle(event)) redraw();
  }
}

if (import.meta.main) {
  if (Deno.args.length > 0) await curses.wrapper(() => view(Deno.args));
  else {
    console.error("Usage: view FILE...\n\nShows PNG and JPEG files beside a list of them.");
    Deno.exitCode = 2;
  }
}
