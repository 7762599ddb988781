// Which of several views has the keys.
import * as curses from "../mod.ts";
import { checkArray, checkEvent, checkFunction, checkNumber, checkObject } from "./checks.ts";
import { clamp, wrapAround } from "./layout.ts";
import { areas, checkView, drawView, keyOf, type View } from "./view.ts";

/** The focus among the parts of a view, such as the fields of a `Form`, if it has one. */
function innerFocusOf(view: View | undefined): Focus | null {
  return view && "focus" in view && view.focus instanceof Focus ? view.focus : null;
}

/**
 * Gives the keys to one of several views. Tab and Shift-Tab move on if that view leaves them, and a click
 * on a view or its border takes the focus. The wheel goes to the view under the mouse.
 *
 * Read or set `current` at any time. For views of several kinds, write `new Focus<View>(…)`.
 *
 * @example Two lists
 * ```ts
 * import * as curses from "@x/curses";
 * import { test_screen } from "@x/curses/testing";
 * import { Focus } from "@x/curses/widgets";
 * import { assertEquals } from "@std/assert";
 *
 * const folders = new curses.Textview({ lines: ["src", "docs"], selected: 0 });
 * const files = new curses.Textview({ lines: ["a.ts", "b.ts"], selected: 0 });
 * const focus = new Focus(() => [folders, files]);
 *
 * await using screen = await test_screen(async () => {
 *   const redraw = curses.on_redraw((stdscr) => {
 *     const [left, right] = curses.split_cols(stdscr, ["*", "*"]);
 *     focus.draw(folders, left, { title: "Folders" });
 *     focus.draw(files, right, { title: "Files" });
 *   });
 *   for await (const event of curses.events()) if (focus.handle(event)) redraw();
 * });
 * await screen.press("tab", "down");
 * assertEquals([folders.selected, files.selected], [0, 1]);
 * ```
 *
 * @category Widgets
 */
export class Focus<Item extends View = View> {
  readonly #viewsOf: () => readonly Item[];
  readonly #look: curses.Highlight;
  /** The view with the focus, and its last index, at which another takes over if it goes. */
  #current: Item | undefined;
  #index = 0;
  /** The view in which the left button is held. */
  #pressed: Item | undefined;
  /** Whether an outer `Focus` is passing an event on. Tab then does not go round the ends. */
  #isInner = false;

  /**
   * Makes a focus, which starts on the first view.
   *
   * @param views Gives the views that are shown, in Tab's order.
   * @param look The look of the focused view's border.
   */
  constructor(views: () => readonly Item[], look: curses.Highlight = { attrs: curses.A_BOLD }) {
    checkFunction(views, "views");
    checkObject(look, "look");
    this.#viewsOf = views;
    this.#look = look;
  }

  get #views(): readonly Item[] {
    const views = this.#viewsOf();
    checkArray(views, "the result of views");
    for (const view of views) checkView(view, "one of the views");
    return views;
  }

  /** The view that has the focus. It is undefined while there are none. */
  get current(): Item {
    const views = this.#views;
    const index = views.indexOf(this.#current!);
    this.#index = index >= 0 ? index : clamp(this.#index, 0, views.length - 1);
    this.#current = views[this.#index];
    return this.#current;
  }

  set current(view: Item) {
    checkView(view, "current");
    this.#current = view;
  }

  /** Moves the focus on by so many views, or back if that is negative, round the ends. */
  move(by: number): void {
    checkNumber(by, "by");
    const views = this.#views;
    if (views.length === 0) return;
    this.#current = views[wrapAround(views.indexOf(this.current) + Math.trunc(by), views.length)];
  }

  /** Passes an event to the view that it is for, and returns whether it was used. */
  handle(event: curses.AnyEvent): boolean {
    checkEvent(event);
    if (this.#views.length === 0) return false;
    if (event.type === "mouse") return this.#handleMouse(event);
    if (this.#passToCurrent(event)) return true;
    if (keyOf(event) === "tab") return this.#tab(1);
    if (keyOf(event) === "shift+tab") return this.#tab(-1);
    return false;
  }

  #passToCurrent(event: curses.AnyEvent): boolean {
    const inner = innerFocusOf(this.current);
    if (!inner) return this.current.handle(event);
    inner.#isInner = true;
    try {
      return this.current.handle(event);
    } finally {
      inner.#isInner = false;
    }
  }

  #tab(by: 1 | -1): boolean {
    const isAtEnd = this.current === this.#views.at(by > 0 ? -1 : 0);
    if (isAtEnd && this.#isInner) return false;
    this.move(by);
    // Tab enters a form at its first field, and Shift-Tab at its last.
    for (let inner = innerFocusOf(this.current); inner; inner = innerFocusOf(inner.current)) {
      inner.#current = inner.#views.at(by > 0 ? 0 : -1);
    }
    return true;
  }

  #handleMouse(event: curses.MouseEvent): boolean {
    const { action, button, y, x } = event;
    const views = this.#views;
    const clicked = views.filter((view) => areas.get(view)?.clicked(event));
    // The drags and the release of a press go to the view that was pressed.
    const pressed = action === "drag" || action === "release" ? this.#pressed : undefined;
    if (action === "press" || action === "release") this.#pressed = undefined;
    if (pressed) return pressed.handle(event);

    if (clicked.length > 0) this.#current = clicked.at(-1);
    const candidates = views.filter((view) => !areas.has(view) || areas.get(view)!.locate(y, x));
    const taker = candidates.find((view) => view.handle(event));
    if (button === "left" && (action === "press" || action === "release")) {
      // Two views lie under a shared border, and one that the program draws itself has no area.
      if (taker && clicked.length !== 1) this.#current = taker;
      if (action === "press") this.#pressed = taker ?? clicked.at(-1);
    }
    return taker !== undefined || clicked.length > 0;
  }

  /**
   * Draws a view in a pane, with the border, the highlight and the cursor that its focus calls for. The
   * pane has a border unless `border` is false.
   */
  draw(view: Item, win: curses.Window | null, options: curses.PaneOptions = {}): void {
    checkView(view, "view");
    checkObject(options, "options");
    const hasFocus = view === this.current;
    // A screen reader would speak the title that loses the look too.
    const look = hasFocus && !curses.is_accessible() ? this.#look : {};
    const inside = curses.pane(win, { border: true, ...options, ...look });
    const outer = curses.pane(win, { ...options, border: false });
    drawView(view, inside, outer, hasFocus);
  }
}
