// Drives a Textview or a Textbox with the mouse and the keys, on a test screen.
import * as curses from "../../mod.ts";
import { test_screen } from "../../testing.ts";

/** Shows a view or a box, and gives it every event. `used` has what each call of `handle` has returned. */
export async function show(
  view,
  lines: number,
  cols: number,
  draw = (win) => view.draw(win),
  mask = ~0,
) {
  const used: boolean[] = [];
  const screen = await test_screen(async () => {
    curses.mousemask(mask & (curses.ALL_MOUSE_EVENTS | curses.REPORT_MOUSE_POSITION));
    const redraw = curses.on_redraw(draw, { autoCursor: true });
    for await (const event of curses.events()) {
      if (event.id !== "f5") used.push(view.handle(event));
      redraw();
    }
  }, { lines, cols });
  return Object.assign(screen, {
    used,
    redraw: () => screen.press("f5"),
    text: () => screen.snapshot().map((row) => row.trimEnd()).join("|"),
    /** The characters that have an attribute, by row. A wide one is there twice. */
    having: (attrs: number) =>
      screen.snapshot_cells().map((row) =>
        row.filter((cell) => cell.attrs & attrs).map(({ chars }) => chars).join("")
      ).join("|"),
    /** The rows in which a column has the thumb of a scrollbar. */
    thumb: (x: number) => screen.snapshot().flatMap((row, y) => row[x] === "█" ? [y] : []).join(""),
    doubleClick: (y: number, x: number) => screen.click(y, x).then(() => screen.click(y, x)),
  });
}

/** A report of the left button, which can be sent without its release. */
export function mouse(action: string, y: number, x: number) {
  return { type: "mouse", action, button: "left", y, x, bstate: 0 };
}
