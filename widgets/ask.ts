// A prompt on the last row.
import * as curses from "../mod.ts";
import { check, checkFunction, checkText } from "./checks.ts";
import { keyOf } from "./view.ts";

/** A long label is cut so that the box keeps this many columns, or half of a narrow screen. */
const LEAST_BOX_COLS = 20;

/**
 * Asks for a line of text on the screen's last row.
 *
 * @example Ask for a name
 * ```ts
 * import { test_screen } from "@x/curses/testing";
 * import { ask } from "@x/curses/widgets";
 * import { assertEquals } from "@std/assert";
 *
 * await using screen = await test_screen(() => ask("Name: ", "Zo"), { lines: 1, cols: 20 });
 * await screen.type("ë\n");
 * assertEquals(await screen.result, "Zoë");
 * ```
 *
 * @param box The text to start with, or a box of your own, as for a password.
 * @param other Gets the events that the box leaves, as for a list that is filtered live.
 * @returns The text after Enter. It is undefined after Esc, and when `signal` is aborted.
 * @category Widgets
 */
export function ask(
  label: string,
  box: string | curses.Textbox = "",
  other: (event: curses.AnyEvent) => unknown = () => {},
  options: curses.ModalOptions = {},
): Promise<string | undefined> {
  checkText(label, "label");
  check(
    typeof box === "string" || box instanceof curses.Textbox,
    "box",
    "a string or a Textbox",
    box,
  );
  checkFunction(other, "other");
  const field = typeof box === "string" ? new curses.Textbox({ value: box }) : box;

  function draw(screen: curses.Window): void {
    const row = curses.pane(screen, { y: -1 });
    const cols = curses.getmaxx(row);
    const labelCols = Math.min(curses.wcswidth(label), Math.max(cols - LEAST_BOX_COLS, cols / 2));
    const [left, right] = curses.split_cols(row, [labelCols, "*"]);
    curses.werase(row);
    curses.label(left, label);
    field.draw(right);
  }

  async function handle(event: curses.AnyEvent): Promise<string | undefined> {
    if (keyOf(event) === "enter") return field.value;
    if (keyOf(event) !== "escape" && !field.handle(event)) await other(event);
  }

  return curses.modal(draw, handle, options);
}
