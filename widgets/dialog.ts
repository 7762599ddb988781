// A box in the middle of the screen, with a text or fields above buttons.
import * as curses from "../mod.ts";
import { check, checkArray, checkObject, checkText } from "./checks.ts";
import { Choices, GAP, STYLES } from "./choices.ts";
import { checkFields, type Field, Form } from "./form.ts";
import { totalOf, wrapAround } from "./layout.ts";
import { keyOf } from "./view.ts";

const COLS = 44;
/** The height of a field whose `lines` is "*". */
const SHARED_LINES = 3;

/** What a dialog has above its buttons. */
interface Body {
  /** How many rows it needs in a window of so many columns. */
  linesIn(cols: number): number;
  draw(win: curses.Window | null): void;
  handle(event: curses.AnyEvent): boolean;
  /** Whether the keys go to it, and not to the buttons. */
  hasFocus(): boolean;
  validate(): boolean;
}

function textBody(text: string, buttons: Choices): Body {
  const view = new curses.Textview({ wrap: true, scrollbar: true });
  view.write(text);
  return {
    // The last column is the scrollbar's.
    linesIn: (cols) => curses.wcswrap(text, Math.max(cols - 1, 1)).length,
    draw: (win) => view.draw(win),
    handle(event: curses.AnyEvent): boolean {
      const key = keyOf(event);
      if (key !== "tab" && key !== "shift+tab") return view.handle(event);
      const by = key === "tab" ? 1 : -1;
      buttons.selected = wrapAround(buttons.selected + by, Math.max(buttons.items.length, 1));
      return true;
    },
    hasFocus: () => false,
    validate: () => true,
  };
}

function formBody(fields: readonly Field[], buttons: Choices): Body {
  // The buttons are a field with no rows, so the focus goes round them too, and they never scroll away.
  const form = new Form(
    buttons.items.length > 0 ? [...fields, { view: buttons, lines: 0 }] : fields,
  );
  const heights = fields.map(({ lines = 1 }) => lines === "*" ? SHARED_LINES : lines);
  return {
    linesIn: () => totalOf(heights, 0),
    draw: (win) => form.draw(curses.pane(win, { cols: curses.getmaxx(win) - 1 })),
    handle: (event) => form.handle(event),
    hasFocus: () => form.focus.current !== buttons,
    validate: () => form.validate(),
  };
}

function drawDialog(
  screen: curses.Window,
  body: Body,
  buttons: Choices,
  options: curses.PaneOptions,
): void {
  const widths = buttons.items.map((item) => curses.wcswidth(STYLES.buttons.textOf(item, false)));
  const buttonCols = totalOf(widths, GAP);
  // A screen reader speaks whole rows, so nothing is to stand beside the dialog.
  const cols = curses.is_accessible() ? "100%" : Math.max(COLS, buttonCols + 2);
  const place: curses.PaneOptions = { y: "center", x: "center", cols, border: true, ...options };
  const edges = place.border ? 2 : 0;
  const innerCols = curses.getmaxx(curses.pane(screen, { ...place, border: false })) - edges;
  const buttonLines = Math.min(buttons.items.length, 1);
  const lines = body.linesIn(innerCols - 1) + 2 * buttonLines + edges;
  const inside = curses.pane(screen, { lines, ...place });
  curses.werase(inside);

  // A low screen first loses the blank row. With one row left, it shows what has the focus.
  const innerLines = curses.getmaxy(inside);
  const rowLines = innerLines === 1 && body.hasFocus() ? 0 : buttonLines;
  const gap = innerLines > 2 ? buttonLines : 0;
  body.draw(curses.pane(inside, { x: 1, lines: innerLines - rowLines - gap }));
  const row = curses.pane(inside, { y: -1, x: "center", lines: rowLines, cols: buttonCols });
  buttons.draw(row, { cursor: !body.hasFocus() });
}

/** Selects the button that a key names, and returns whether the key also pushes it. */
function pushes(event: curses.KeyEvent, buttons: Choices): boolean {
  if (event.id === "space") return true;
  const initial = event.text?.toLowerCase();
  if (!initial) return false;
  const { items, selected } = buttons;
  const named = [...items.keys()].filter((index) => items[index].toLowerCase().startsWith(initial));
  buttons.selected = named.find((index) => index > selected) ?? named[0] ?? selected;
  return named.length === 1;
}

/**
 * Shows a text or some fields above a row of buttons, and gives the button that is pushed.
 *
 * Enter pushes the selected button, unless a field takes it. On the buttons, Left and Right select, and Space
 * or an initial pushes. An initial that several buttons have only selects the next of them. The first button needs the fields' checks to pass. A text that is too tall scrolls.
 *
 * @example Ask for a name that is not empty
 * ```ts
 * import * as curses from "@x/curses";
 * import { test_screen } from "@x/curses/testing";
 * import { dialog } from "@x/curses/widgets";
 * import { assertEquals } from "@std/assert";
 *
 * const name = new curses.Textbox();
 * const fields = [{ label: "Name", view: name, check: () => name.value !== "" || "is empty" }];
 * await using screen = await test_screen(() => dialog(fields, ["Add", "Cancel"], { title: "New" }));
 * await screen.press("enter");
 * await screen.sees("! is empty");
 * await screen.type("Zoë\n");
 * assertEquals([await screen.result, name.value], ["Add", "Zoë"]);
 * ```
 *
 * @param options Those of its pane, which is centred, and 44 columns wide unless the buttons need more; the button that is `selected`
 * at first; and a `signal` that closes it, as for "Please wait" with no buttons.
 * @returns The button's text. It is undefined after Esc, and when `signal` is aborted.
 * @category Widgets
 */
export function dialog<const Button extends string>(
  body: string | readonly Field[],
  buttons: readonly Button[],
  options: curses.PaneOptions & curses.ModalOptions & { selected?: number } = {},
): Promise<Button | undefined> {
  check(typeof body === "string" || Array.isArray(body), "body", "a string or fields", body);
  if (typeof body !== "string") checkFields(body, "body");
  checkArray(buttons, "buttons");
  for (const button of buttons) checkText(button, "one of the buttons");
  checkObject(options, "options");
  const { selected, signal, ...paneOptions } = options;
  const row = new Choices(buttons, { selected, style: "buttons" });
  const content = typeof body === "string" ? textBody(body, row) : formBody(body, row);

  function isPush(event: curses.AnyEvent): boolean {
    if (event.type === "mouse" && row.handle(event)) return true;
    if (content.handle(event) || event.type !== "key") return false;
    if (event.id === "enter") return true;
    return !content.hasFocus() && !row.handle(event) && pushes(event, row);
  }

  function handle(event: curses.AnyEvent): Button | undefined {
    if (!isPush(event)) return;
    if (row.selected > 0 || content.validate()) return buttons[row.selected];
  }

  return curses.modal((screen) => drawDialog(screen, content, row, paneOptions), handle, {
    signal,
  });
}
