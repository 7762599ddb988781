// A form: Tab and Shift-Tab or a click choose a field, Ctrl-S sends it, and Esc gives up.
import * as curses from "../mod.ts";

const PLANS = ["Free", "Team", "Enterprise"];
const LEFT = 12;

/** What was filled in, or null. */
export async function form(): Promise<Record<string, string> | null> {
  const boxes: Record<string, curses.Textbox | null> = {
    Name: new curses.Textbox({ maxLength: 60 }),
    Email: new curses.Textbox(),
    Password: new curses.Textbox({ mask: "*" }),
    Plan: null,
    Note: new curses.Textbox({ multiline: true }),
  };
  const labels = Object.keys(boxes);
  const shadeFor = (theme: string): number =>
    theme === "light" ? curses.alloc_pair("#000", "#ddd") : curses.alloc_pair("#eee", "#444");
  let shade = shadeFor("dark");
  let [focus, plan] = [0, 0];
  let windows: (curses.Window | null)[] = [];

  function draw(): void {
    windows.forEach(curses.delwin);
    curses.erase();
    curses.wborder_set(curses.stdscr, ...curses.BORDER_ROUNDED);
    curses.mvaddstr(
      0,
      2,
      curses.wcstruncate(" Sign up · Tab moves · Ctrl-S sends · Esc quits ", curses.COLS - 4),
    );
    windows = labels.map((label, i) => {
      const y = 2 + 2 * i;
      const lines = label === "Note" ? Math.max(curses.LINES - 2 - y, 1) : 1;
      const win = curses.derwin(curses.stdscr, lines, Math.max(curses.COLS - LEFT - 2, 1), y, LEFT);
      curses.mvaddstr(y, 2, label);
      if (i === focus) curses.mvchgat(y, 2, label.length, curses.A_BOLD, 0);
      const box = boxes[label];
      if (box) {
        curses.wcolor_set(win, shade);
        box.draw(win);
      } else {
        curses.waddstr(
          win,
          PLANS.map((name, j) => `(${j === plan ? "*" : " "}) ${name}`).join("  "),
        );
        curses.wmove(win, 0, PLANS.slice(0, plan).join("").length + 6 * plan + 1);
      }
      return win;
    });
    curses.wcursyncup(windows[focus]);
    curses.refresh();
  }

  curses.mousemask(curses.BUTTON1_PRESSED);
  draw();
  for await (const event of curses.events({ theme: true })) {
    if (event.type === "theme") shade = shadeFor(event.theme);
    const id = event.type === "key" ? event.id : null;
    if (id === "escape") break;
    if (id === "ctrl+s") {
      return Object.fromEntries(labels.map((label) => [label, boxes[label]?.value ?? PLANS[plan]]));
    }
    if (event.type === "mouse") {
      const clicked = windows.findIndex((win) => curses.wenclose(win, event.y, event.x));
      if (clicked >= 0) focus = clicked;
    }
    const step = (count: number, from: number, by: number): number => (from + by + count) % count;
    if (!boxes[labels[focus]]?.handle(event)) {
      if (id === "tab" || id === "enter" || id === "down") focus = step(labels.length, focus, 1);
      if (id === "shift+tab" || id === "up") focus = step(labels.length, focus, -1);
      if (id === "right" || id === "space") plan = step(PLANS.length, plan, 1);
      if (id === "left") plan = step(PLANS.length, plan, -1);
    }
    draw();
  }
  return null;
}

if (import.meta.main) {
  const filled = await curses.wrapper(form);
  console.log(filled ? { ...filled, Password: "(hidden)" } : "Nothing was sent.");
}
