// Random programs: lists of calls that can be made on the library and on ncurses alike.
import * as fc from "npm:fast-check@5.0.1";
import * as curses from "../../mod.ts";

export const LINES = 7;
export const COLS = 14;
export const PAIRS = [0, 1, 2, 3, 300];

/**
 * Each function's arguments, and how often it is called.
 * w window, y row, x column, n count, b flag, a attributes, p pair, k colour,
 * c chtype, C cchar_t, s string, S wide string, K chtype array, L cchar_t array.
 */
// deno-fmt-ignore
export const FUNCTIONS: Record<string, [kinds: string, weight: number]> = {
  newwin: ["yxyx", 3], newpad: ["yx", 3], subwin: ["wyxyx", 2], derwin: ["wyxyx", 6],
  subpad: ["wyxyx", 4], dupwin: ["w", 1], delwin: ["w", 1], mvwin: ["wyx", 2], mvderwin: ["wyx", 2],
  wresize: ["wyx", 2], wmove: ["wyx", 16],
  waddch: ["wc", 6], wadd_wch: ["wC", 6], waddnstr: ["wsn", 8], waddnwstr: ["wSn", 8],
  waddchnstr: ["wKn", 2], wadd_wchnstr: ["wLn", 2],
  wechochar: ["wc", 3], wecho_wchar: ["wC", 3], pechochar: ["wc", 2], pecho_wchar: ["wC", 2],
  winsch: ["wc", 2], wins_wch: ["wC", 2], winsnstr: ["wsn", 2], wins_nwstr: ["wSn", 2],
  wdelch: ["w", 3], winsdelln: ["wn", 3], winsertln: ["w", 1], wdeleteln: ["w", 1],
  wborder: ["wcccccccc", 1], box: ["wcc", 2], whline: ["wcn", 2], wvline: ["wcn", 2],
  wborder_set: ["wCCCCCCCC", 1], box_set: ["wCC", 1], whline_set: ["wCn", 1], wvline_set: ["wCn", 1],
  werase: ["w", 1], wclear: ["w", 1], wclrtoeol: ["w", 2], wclrtobot: ["w", 1],
  wattrset: ["wa", 2], wattr_on: ["wa", 2], wattr_off: ["wa", 2], wattr_set: ["wap", 2],
  wcolor_set: ["wp", 2], wstandout: ["w", 1], wstandend: ["w", 1], wchgat: ["wnap", 3],
  wbkgd: ["wc", 2], wbkgdset: ["wc", 1], wbkgrnd: ["wC", 1], wbkgrndset: ["wC", 1],
  init_pair: ["pkk", 1], set_tabsize: ["n", 1],
  scrollok: ["wb", 6], wsetscrreg: ["wyy", 3], wscrl: ["wn", 4], scroll: ["w", 1],
  leaveok: ["wb", 1], clearok: ["wb", 1], immedok: ["wb", 1], syncok: ["wb", 1], idlok: ["wb", 1],
  idcok: ["wb", 1], touchwin: ["w", 2], untouchwin: ["w", 1], wtouchln: ["wynb", 1],
  wredrawln: ["wyn", 1], redrawwin: ["w", 1], wsyncup: ["w", 1], wsyncdown: ["w", 1],
  wcursyncup: ["w", 1], is_wintouched: ["w", 1], is_pad: ["w", 1],
  overlay: ["ww", 2], overwrite: ["ww", 2], copywin: ["wwyxyxyxb", 4],
  wrefresh: ["w", 12], wnoutrefresh: ["w", 4], doupdate: ["", 3],
  prefresh: ["wyxyxyx", 10], pnoutrefresh: ["wyxyxyx", 3],
};
export const MAKES_WINDOW = /^(new|sub|der|dup)(win|pad)$/;

/** A name and its arguments. A window is an index, which wraps, into those made so far. */
export type Call = [string, ...unknown[]];

/** @param wide Characters beyond ASCII to draw with. */
export function programs(wide: string[]): fc.Arbitrary<Call[]> {
  const often = <T>(usual: fc.Arbitrary<T>, rare: fc.Arbitrary<T>) =>
    fc.oneof({ arbitrary: usual, weight: 3 }, { arbitrary: rare, weight: 1 });
  const { A_BOLD, A_DIM, A_UNDERLINE, A_REVERSE, A_ITALIC, A_STANDOUT, A_BLINK, A_INVIS } = curses;
  const bits = fc.subarray([
    A_BOLD,
    A_DIM,
    A_UNDERLINE,
    A_REVERSE,
    A_ITALIC,
    A_STANDOUT,
    A_BLINK,
    A_INVIS,
  ], { maxLength: 2 })
    .map((some) => some.reduce((all, bit) => all | bit, 0));
  const p = fc.constantFrom(...PAIRS);
  const a = fc.tuple(bits, fc.nat(3)).map(([attrs, pair]) => attrs | curses.COLOR_PAIR(pair));
  const ascii = often(fc.constantFrom(..."abqx-.  "), fc.constantFrom(..."\n\n\t\b\r\x01\x7f"));
  const character = often(ascii, fc.constantFrom(...wide));
  const text = (unit: fc.Arbitrary<string>) =>
    fc.array(unit, { maxLength: 24, size: "max" }).map((all) => all.join(""));
  const c = often(
    fc.tuple(ascii, often(fc.constant(0), a)).map(([one, attrs]) => one.charCodeAt(0) | attrs),
    fc.constantFrom(0, 0, curses.ACS_PLUS, curses.ACS_DEGREE | A_BOLD),
  );
  const C = fc.tuple(character, often(fc.constant(0), bits), often(fc.constant(0), p))
    .map((parts) => curses.setcchar(...parts));
  const upTo = (max: number) => often(fc.nat(max >> 1), fc.integer({ min: -1, max: max + 2 }));
  const kinds: Record<string, fc.Arbitrary<unknown>> = {
    w: fc.nat(11),
    y: upTo(LINES),
    x: upTo(COLS),
    n: often(fc.constantFrom(-1, -1, 1, 2, 3), fc.integer({ min: -3, max: COLS + 2 })),
    b: often(fc.constant(true), fc.constant(false)),
    k: fc.constantFrom(-1, 0, 1, 4, 9, 200, 256),
    s: text(character),
    S: text(character),
    K: fc.array(c),
    L: fc.array(C),
    a,
    p,
    c,
    C,
  };
  const calls = Object.entries(FUNCTIONS).map(([name, [signature, weight]]) => ({
    weight,
    arbitrary: fc.tuple(fc.constant(name), ...[...signature].map((kind) => kinds[kind])),
  }));
  const start: Call[] = [
    ["newwin", 4, 9, 1, 2],
    ["newpad", 9, 17],
    ["prefresh", 2, 1, 1, 2, 3, 5, 11],
  ];
  return fc.array(fc.noBias(fc.oneof(...calls)), { minLength: 1, maxLength: 120, size: "max" })
    .map((rest) => [...start, ...rest as Call[]]);
}

// deno-lint-ignore no-explicit-any
type Any = any;

/** Makes calls on a library, and keeps the windows that they make. */
export class Player {
  readonly windows: Any[];

  constructor(readonly library: Any) {
    this.windows = [library.stdscr];
    library.start_color();
    library.use_default_colors();
    for (const pair of PAIRS.slice(1)) {
      library.init_pair(pair, pair % 7, pair === 1 ? -1 : pair % 5);
    }
  }

  argumentsOf([name, ...values]: Call): Any[] {
    const [kinds] = FUNCTIONS[name];
    const { windows } = this;
    return values.map((value, i) =>
      kinds[i] === "w" ? windows[value as number % windows.length] : value
    );
  }

  play(call: Call): unknown {
    const [name] = call;
    const args = this.argumentsOf(call);
    if (name === "delwin" && args[0] === this.windows[0]) return "kept";
    const result = this.library[name](...args);
    if (name === "delwin" && result === 0) this.windows.splice(this.windows.indexOf(args[0]), 1);
    if (!MAKES_WINDOW.test(name)) return result;
    if (result) this.windows.push(result);
    return Boolean(result);
  }
}
