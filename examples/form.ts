// A form: Tab and Shift-Tab or a click choose a field, Ctrl-S sends it, and Esc gives up.
import * as curses from "../mod.ts";
import { Choices, Form } from "../widgets/mod.ts";

const TITLE = "Sign up · Tab moves · Ctrl-S sends · Esc quits";

function shadeFor(theme: string): curses.Highlight {
  // A small palette has no shade that differs from the terminal's background.
  if (!curses.has_colors() || curses.COLORS < 256) return { attrs: curses.A_UNDERLINE };
  if (theme === "light") return { pair: curses.alloc_pair("#000", "#ddd") };
  return { pair: curses.alloc_pair("#eee", "#444") };
}

/** What was filled in, or null. */
export async function form(): Promise<Record<string, string> | null> {
  const email = new curses.Textbox();
  const fields = [
    { label: "Name", view: new curses.Textbox({ maxLength: 60 }) },
    { label: "Email", view: email, check: () => email.value.includes("@") || "needs an @" },
    { label: "Password", view: new curses.Textbox({ mask: "*" }) },
    { label: "Plan", view: new Choices(["Free", "Team", "Enterprise"]) },
    { label: "Note", view: new curses.Textbox({ multiline: true }), lines: "*" as const },
  ];
  const signUp = new Form(fields, { gap: 1 });
  signUp.look = shadeFor("dark");

  const redraw = curses.on_redraw((screen) => {
    const inside = curses.pane(screen, { border: curses.BORDER_ROUNDED, title: TITLE });
    const [lines, cols] = curses.getmaxyx(inside);
    signUp.draw(curses.pane(inside, { y: 1, x: 1, lines: lines - 2, cols: cols - 2 }));
  });

  curses.mousemask(curses.BUTTON1_PRESSED);
  for await (const event of curses.events({ theme: true })) {
    const id = event.type === "key" ? event.id : null;
    if (id === "escape") break;
    if (id === "ctrl+s" && signUp.validate()) {
      return Object.fromEntries(fields.map(({ label, view }) => [label, view.value]));
    }
    if (event.type === "theme") signUp.look = shadeFor(event.theme);
    if (!signUp.handle(event) && id === "enter") signUp.focus.move(1);
    redraw();
  }
  return null;
}

if (import.meta.main) {
  const filled = await curses.wrapper(form);
  console.log(filled ? { ...filled, Password: "(hidden)" } : "Nothing was sent.");
}
