// No argument makes an exported function throw by accident, or touch a cell outside its window.
import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import { HEAD, SPACE, TAIL } from "../../internal/text/glyph.ts";
import { type Surface, surfaceOf } from "../../internal/window/surface.ts";
import * as curses from "../../mod.ts";
import { openTerminal } from "../support/emulator.ts";
import { LIBRARY_FILES, read } from "../support/sources.ts";
import { runs } from "../support/system.ts";

const [WINDOW, SCREEN, PANEL] = ["Window | null", "Screen | null", "Panel | null"];

/** The types of each function's parameters. These take objects, and have tests of their own. */
const SIGNATURES = new Map<string, string[]>();
const OPENS_SOMETHING = [
  "initscr",
  "wrapper",
  "newterm",
  "events",
  "suspend",
  "use_screen",
  "query_terminal",
  "Textbox",
  "Textview",
  "on_redraw",
  "modal",
  "MouseArea",
  "Picture",
  "tputs",
];
const source = LIBRARY_FILES.filter((path) => !/^_|\//.test(path)).map(read).join("\n");
for (const [name, fn] of Object.entries(curses)) {
  if (typeof fn !== "function" || OPENS_SOMETHING.includes(name)) continue;
  const [, parameters] = new RegExp(`export function ${fn.name}\\(([^]*?)\\):`).exec(source)!;
  SIGNATURES.set(name, Array.from(parameters.matchAll(/: ([^,=]+)/g), ([, type]) => type.trim()));
}

const number = fc.oneof(
  { weight: 3, arbitrary: fc.integer({ min: -1, max: 6 }) },
  fc.constantFrom(-0.5, 1.5, -9, 13, 14, 255, 256, 2 ** 31, -(2 ** 31), 2 ** 32 + 1, 1e300, -1e300),
  fc.constantFrom(NaN, Infinity, -Infinity),
);
const text = fc.constantFrom("", "x", "あ", "aあ\tb\n", "\u0301", "\ud800", "\x1b", "y".repeat(99));
const format = fc.constantFrom(
  "%",
  "a%",
  "%%",
  "%d",
  "%-*.*s|",
  "%5c",
  "%q",
  "%99999999999d",
  "%1$s",
  "%.3f",
);
const chtype = fc.oneof(number, text, fc.integer());
const wide = fc.oneof(text, fc.record({ chars: text, attrs: number, pair: number }));
const BY_TYPE: Record<string, fc.Arbitrary<unknown>> = {
  [WINDOW]: fc.nat(),
  [SCREEN]: fc.nat(),
  [PANEL]: fc.nat(),
  "MEvent": fc.record({ id: number, x: number, y: number, z: number, bstate: number }),
  "string | null": fc.option(text),
  "CursorShape | null": fc.constantFrom(null, "bar", "round"),
  "TextOptions": fc.record({ ansi: fc.boolean() }),
  "TextOptions | undefined": fc.record({ ansi: fc.boolean() }),
  "UnderlineStyle | null": fc.constantFrom(null, "curly", "wavy"),
  "Color | null": fc.oneof(number, fc.constantFrom(null, "#f80", "#")),
  "PaneOptions": fc.record(
    {
      y: number,
      x: number,
      lines: number,
      cols: number,
      border: fc.boolean(),
      title: text,
      footer: text,
      pair: number,
    },
    { requiredKeys: [] },
  ),
  "LabelOptions": fc.record({
    attrs: number,
    pair: number,
    ansi: fc.boolean(),
    align: fc.constantFrom("center", "right"),
  }, { requiredKeys: [] }),
  "SplitOptions": fc.record({ gap: number }),
  'readonly (PaneSize | "*")[]': fc.array(fc.oneof(number, fc.constantFrom("*", "30%"))),
  "unknown": fc.anything(),
  "number": number,
  "string": text,
  "boolean": fc.boolean(),
  "ChType": chtype,
  "WideChar": wide,
  "WideChar | null": fc.option(wide),
  "readonly ChType[]": fc.array(chtype),
  "readonly WideChar[]": fc.array(wide),
  "Printable[]": chtype,
  "(number | string)[]": chtype,
  "readonly Printable[]": fc.array(chtype),
  "Color": fc.oneof(number, fc.constantFrom("#ff8800", "#ff88", "#")),
  "boolean | number": number,
  "number | string": chtype,
  "string | number": chtype,
};

function callOf(name: string) {
  // It would sleep for as long as it is told.
  const args = /^(napms|delay_output)$/.test(name)
    ? [fc.constantFrom(-1, 0.5, NaN, Infinity)]
    : SIGNATURES.get(name)!.map((type) =>
      type === "string" && /printw/.test(name) ? fc.oneof(text, format) : BY_TYPE[type]
    );
  return fc.tuple(fc.constant(name), ...args);
}

function makeWindows(): (curses.Window | null)[] {
  const [parent, shrunk, pad] = [
    curses.newwin(6, 12, 1, 1),
    curses.newwin(6, 12, 0, 0),
    curses.newpad(9, 20),
  ];
  for (const win of [parent, shrunk, pad]) curses.waddstr(win, "#".repeat(200));
  const children = [parent, shrunk, pad].map((win) => curses.derwin(win, 3, 5, 2, 4));
  const deleted = curses.newwin(2, 2, 0, 0);
  curses.wresize(shrunk, 3, 3);
  curses.delwin(deleted);
  for (const win of children) curses.scrollok(win, true);
  return [
    ...children,
    ...children,
    parent,
    shrunk,
    pad,
    deleted,
    null,
    curses.stdscr,
    curses.curscr,
  ];
}

/** The cells of the windows that have none of their own to give, by their place. */
function cellsOutside(all: Surface[], used: Surface[]): Map<string, number[]> {
  const cells = new Map();
  all.forEach((surface, i) => {
    if (surface.parent || surface === curses.curscr) return;
    const sharers = used.filter(({ store }) => store === surface.store);
    for (let y = 0; y < Math.min(surface.lines, 12); y++) {
      for (let x = 0; x < Math.min(surface.cols, 24); x++) {
        const isUsed = sharers.some(({ top, left, lines, cols }) =>
          y >= top && y < top + lines && x >= left && x < left + cols
        );
        if (!isUsed) cells.set(`${i}: ${y},${x}`, [surface.glyphAt(y, x), surface.styleAt(y, x)]);
      }
    }
  });
  return cells;
}

/** What stands for each of the types that are objects. */
type Objects = Record<string, unknown[]>;

function makeObjects(): Objects {
  const open = () =>
    curses.newterm(null, { writeSync: (bytes) => bytes.length }, null, { lines: 7, cols: 14 });
  const screens = [null, open(), open(), open()];
  curses.delscreen(screens[1]);
  curses.start_color();
  const windows = makeWindows();
  const panels = windows.map((win) => curses.new_panel(win));
  curses.del_panel(panels[0]);
  curses.hide_panel(panels[1]);
  return { [WINDOW]: windows, [PANEL]: panels, [SCREEN]: screens };
}

function play(objects: Objects, [name, ...given]: [string, ...unknown[]]): void {
  const types = SIGNATURES.get(name)!;
  const windows = objects[WINDOW];
  const args = given.map((arg, i) => {
    const choices = objects[types[i]];
    return choices ? choices[Number(arg) % choices.length] : arg;
  });
  const surfaces = (some: unknown[]) =>
    some.map((win) => surfaceOf(win as curses.Window)!).filter(Boolean);
  const named = args.filter((_, i) => types[i] === WINDOW);
  const hasNoValue = args.some((arg, i) => types[i] === "number" && !Number.isFinite(arg));
  const used = surfaces(hasNoValue ? [] : named.length > 0 ? named : [curses.stdscr]);
  const all = surfaces(windows);
  const before = cellsOutside(all, used);

  let result;
  try {
    result = curses[name](...args);
  } catch (error) {
    // A format that does not match its arguments is the one thing that throws on purpose.
    const isFormat = /printw/.test(name) && error instanceof TypeError;
    if (!isFormat || !error.message.startsWith("Cannot ")) throw error;
  }
  // Another screen, or none, may have become the current one.
  if (
    types.includes(SCREEN) && curses.set_term(objects[SCREEN][3]) === null && curses.LINES === 0
  ) {
    Object.assign(objects, makeObjects());
  }
  if (name === "delscreen") return;

  if (/^((new|sub|der|dup)(win|pad)|pane)$/.test(name)) windows.push(result);
  assert(![result].flat().some(Number.isNaN) || name === "getcchar", `${name} gave NaN`);
  for (const [place, cell] of name === "delwin" ? [] : cellsOutside(all, used)) {
    const old = before.get(place) ?? cell;
    const wasCut = old[0] & (HEAD | TAIL) && cell[0] === SPACE;
    if (!wasCut) assertEquals(cell, old, `${name} changed window ${place}`);
  }
}

Deno.test("every function takes any number, text and window", async () => {
  const anyCall = fc.constantFrom(...SIGNATURES.keys()).chain(callOf);
  for (const [i, name] of [...SIGNATURES.keys()].entries()) {
    const program = fc.array(fc.oneof(callOf(name), anyCall), { minLength: 1, maxLength: 12 });
    const property = fc.property(program, (calls) => {
      const objects = makeObjects();
      for (const call of calls) play(objects, call);
      curses.nofilter();
      curses.refresh();
    });
    const { seed, numRuns } = runs(6);
    await fc.assert(property, { seed: 1000 * seed + i, numRuns });
  }
});

Deno.test("every function throws a TypeError for a value of the wrong type", () => {
  for (const [name, types] of SIGNATURES) {
    types.forEach((_, wrong) => {
      // The arguments after a format have a message of their own.
      if (types[wrong] === "Printable[]" || types[wrong] === "unknown") return;
      using _terminal = openTerminal(4, 4);
      curses.start_color();
      const win = /^(p|subpad)/.test(name) ? curses.newpad(4, 4) : curses.stdscr;
      const args = types.map((type, i) => {
        if (i === wrong) return Symbol();
        if (type === "Panel | null") return curses.new_panel(curses.stdscr);
        if (type.startsWith("UnderlineStyle")) return "curly";
        if (/Options/.test(type)) return {};
        if (type.includes("PaneSize")) return [1];
        if (type.endsWith(")[]")) return 1;
        if (type.endsWith("[]")) return ["x"];
        return type === WINDOW ? win : /^(string|WideChar)/.test(type) ? "x" : 1;
      });
      const error = assertThrows(() => curses[name](...args), TypeError);
      assert(error.message.startsWith("Cannot use the argument"), `${name}: ${error.message}`);
    });
  }
});
