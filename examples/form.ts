// A form: Tab and Shift-Tab or a click choose a field, Ctrl-S sends it, and Esc gives up.
import * as curses from "../mod.ts";

const PLANS = ["Free", "Team", "Enterprise"];
const LABEL_COLS = 11;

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
  let fields: (curses.Window | null)[] = [];

  function drawPlans(field: curses.Window | null): void {
    const choices = PLANS.map((name, i) => `(${i === plan ? "*" : " "}) ${name}  `);
    curses.waddstr(field, choices.join(""));
    const [y, x] = curses.getbegyx(field);
    if (labels[focus] === "Plan") curses.move(y, x + choices.slice(0, plan).join("").length + 1);
  }

  const redraw = curses.on_redraw((screen) => {
    const title = "Sign up · Tab moves · Ctrl-S sends · Esc quits";
    const inside = curses.pane(screen, { border: curses.BORDER_ROUNDED, title });
    const sizes = labels.map((label) => label === "Note" ? "*" : 1);
    fields = curses.split_lines(inside, [0, ...sizes, 0], { gap: 1 }).slice(1, -1).map((row, i) => {
      const [name, field] = curses.split_cols(row, [LABEL_COLS, "*", 1]);
      const box = boxes[labels[i]];
      if (i === focus) curses.wattron(name, curses.A_BOLD);
      curses.waddstr(name, ` ${labels[i]}`);
      // A small palette has no shade that differs from the terminal's background.
      const isShaded = curses.has_colors() && curses.COLORS >= 256;
      if (box) curses.wattr_set(field, isShaded ? 0 : curses.A_UNDERLINE, isShaded ? shade : 0);
      if (box) box.draw(field, { cursor: i === focus });
      else drawPlans(field);
      return field;
    });
  });

  curses.mousemask(curses.BUTTON1_PRESSED);
  for await (const event of curses.events({ theme: true })) {
    if (event.type === "theme") shade = shadeFor(event.theme);
    const id = event.type === "key" ? event.id : null;
    if (id === "escape") break;
    if (id === "ctrl+s") {
      return Object.fromEntries(labels.map((label) => [label, boxes[label]?.value ?? PLANS[plan]]));
    }
    if (event.type === "mouse") {
      const clicked = fields.findIndex((win) => curses.wenclose(win, event.y, event.x));
      if (clicked >= 0) focus = clicked;
    }
    const step = (count: number, from: number, by: number): number => (from + by + count) % count;
    if (!boxes[labels[focus]]?.handle(event)) {
      if (id === "tab" || id === "enter" || id === "down") focus = step(labels.length, focus, 1);
      if (id === "shift+tab" || id === "up") focus = step(labels.length, focus, -1);
      if (id === "right" || id === "space") plan = step(PLANS.length, plan, 1);
      if (id === "left") plan = step(PLANS.length, plan, -1);
    }
    redraw();
  }
  return null;
}

if (import.meta.main) {
  const filled = await curses.wrapper(form);
  console.log(filled ? { ...filled, Password: "(hidden)" } : "Nothing was sent.");
}
