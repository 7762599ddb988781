// The system's ncurses, by FFI, with the library's calling conventions.
import type { CChar } from "../../mod.ts";
import { FUNCTIONS, MAKES_WINDOW } from "./programs.ts";
import { ncursesLibrary } from "./system.ts";

// deno-lint-ignore no-explicit-any
type Any = any;

const NO_RESULT =
  /^(wbkgdset|wbkgrndset|immedok|idcok|wsyncup|wsyncdown|wcursyncup|wattrset|wstand.*)$/;
const TAKES_OPTIONS = /^(wattr_.*|wcolor_set|wchgat)$/;
const GETTERS = ["cury", "curx", "maxy", "maxx", "begy", "begx"];
const LC_ALL = 6;
/** Where a WINDOW has its rows, the bytes of a row's record, and the words of a cell. */
const [LINES_FIELD, LINE_SIZE, CELL_WORDS] = [40, 16, 7];
/** More than any window of a test reaches past the screen. */
const SPARE_COLUMNS = 64;

const cString = (text: string) => new TextEncoder().encode(text + "\0");
const points = (text: string) => [...text].map((one) => one.codePointAt(0)!);
/** A cchar_t is its attributes, five code points and its pair. */
const cchar = ({ chars, attrs, pair }: CChar) => [
  attrs | Math.min(pair, 255) << 8,
  ...points(chars.padEnd(5, "\0")).slice(0, 5),
  pair,
];
const BUFFERS: Record<string, (value: Any) => unknown> = {
  s: cString,
  S: (text) => Int32Array.from(points(text + "\0")),
  K: (chs) => Int32Array.from([...chs, 0]),
  C: (wch) => Int32Array.from(cchar(wch)),
  L: (wchs) => Int32Array.from([...wchs.flatMap(cchar), ...new Array(7).fill(0)]),
};

export function openNcurses(): Any {
  const fn = (result: string, ...parameters: string[]) => ({ parameters, result });
  const libc: Any = Deno.dlopen("libc.so.6", {
    setlocale: fn("pointer", "i32", "buffer"),
    realloc: fn("pointer", "pointer", "usize"),
    memset: fn("pointer", "pointer", "i32", "usize"),
    fopen: fn("pointer", "buffer", "buffer"),
  } as Any).symbols;
  const declared = Object.entries(FUNCTIONS).map(([name, [kinds]]) => {
    const types = [...kinds].map((kind) =>
      kind === "w" ? "pointer" : BUFFERS[kind] ? "buffer" : "i32"
    );
    const result = MAKES_WINDOW.test(name) ? "pointer" : name.startsWith("is_") ? "bool" : "i32";
    return [name, fn(result, ...types, ...TAKES_OPTIONS.test(name) ? ["pointer"] : [])];
  });
  const c: Any = Deno.dlopen(ncursesLibrary("libncursesw.so.6"), {
    ...Object.fromEntries(declared),
    ...Object.fromEntries(GETTERS.map((name) => [`get${name}`, fn("i32", "pointer")])),
    newterm: fn("pointer", "buffer", "pointer", "pointer"),
    delscreen: fn("void", "pointer"),
    endwin: fn("i32"),
    start_color: fn("i32"),
    use_default_colors: fn("i32"),
    is_linetouched: fn("bool", "pointer", "i32"),
    stdscr: { type: "pointer" },
    newscr: { type: "pointer" },
  } as Any).symbols;
  libc.setlocale(LC_ALL, cString("C.UTF-8"));
  const nowhere = libc.fopen(cString("/dev/null"), cString("r+"));
  let screen: unknown = null;

  /**
   * For a change in the part of a window that is off the screen, wnoutrefresh reads past the
   * screen's row, and may take what the heap has there for half a character. So put zeros there.
   */
  function padRows(win: Deno.PointerObject, lines: number, cols: number): void {
    const records = new Deno.UnsafePointerView(win).getPointer(LINES_FIELD)!;
    const fields = new DataView(Deno.UnsafePointerView.getArrayBuffer(records, lines * LINE_SIZE));
    const [used, spare] = [cols, SPARE_COLUMNS].map((cells) => 4 * CELL_WORDS * cells);
    for (let at = 0; at < fields.byteLength; at += LINE_SIZE) {
      const before = Deno.UnsafePointer.create(fields.getBigUint64(at, true));
      const text = libc.realloc(before, used + spare);
      libc.memset(Deno.UnsafePointer.offset(text, used), 0, spare);
      fields.setBigUint64(at, Deno.UnsafePointer.value(text), true);
    }
  }

  const ncurses: Any = {
    ...c,
    /** Replaces the screen with a new one. */
    open(lines: number, cols: number) {
      if (screen) {
        c.endwin();
        c.delscreen(screen);
      }
      Deno.env.set("LINES", String(lines));
      Deno.env.set("COLUMNS", String(cols));
      screen = c.newterm(cString("xterm-256color"), nowhere, nowhere);
      for (const name of ["LINES", "COLUMNS"]) Deno.env.delete(name);
      for (const name of ["stdscr", "newscr"]) {
        ncurses[name] = new Deno.UnsafePointerView(c[name]).getPointer();
      }
      padRows(ncurses.newscr, lines, cols);
    },
    /** Read from memory, because moving the cursor to a cell would change the window. */
    rowOf(win: Deno.PointerObject, y: number, cols: number): (CChar & { isRightHalf: boolean })[] {
      const lines = new Deno.UnsafePointerView(win).getPointer(LINES_FIELD)!;
      const text = new Deno.UnsafePointerView(lines).getPointer(y * LINE_SIZE)!;
      const words = new Int32Array(CELL_WORDS * cols);
      Deno.UnsafePointerView.copyInto(text, words);
      return Array.from({ length: cols }, (_, x) => {
        const at = CELL_WORDS * x;
        let chars = "";
        for (let i = 1; i <= 5 && words[at + i]; i++) chars += String.fromCodePoint(words[at + i]);
        const pair = words[at + 6] || words[at] >> 8 & 255;
        return { chars, attrs: words[at] & ~0xffff, pair, isRightHalf: (words[at] & 255) > 1 };
      });
    },
  };
  for (const [name, [kinds]] of Object.entries(FUNCTIONS)) {
    ncurses[name] = (...args: Any[]) => {
      // C counts the bytes of a narrow string, and the library its code points.
      if (name === "waddnstr" && args[2] > 0) {
        args[2] = cString([...args[1]].slice(0, args[2]).join("")).length - 1;
      }
      const passed = args.map((value, i) =>
        BUFFERS[kinds[i]]?.(value) ?? (kinds[i] === "b" ? +value : value)
      );
      const result = c[name](...passed, null);
      return NO_RESULT.test(name) ? 0 : result;
    };
  }
  return ncurses;
}
