// The codes of keys that are not characters, with ncurses' numbers.
import { toInt } from "./internal/args.ts";
import { ERR } from "./types.ts";

/**
 * The lowest code of a key that is not a character.
 *
 * @category Keyboard
 */
export const KEY_MIN = 0o401;
/**
 * Break.
 *
 * @category Keyboard
 */
export const KEY_BREAK = 0o401;
/**
 * The down arrow.
 *
 * @category Keyboard
 */
export const KEY_DOWN = 0o402;
/**
 * The up arrow.
 *
 * @category Keyboard
 */
export const KEY_UP = 0o403;
/**
 * The left arrow.
 *
 * @category Keyboard
 */
export const KEY_LEFT = 0o404;
/**
 * The right arrow.
 *
 * @category Keyboard
 */
export const KEY_RIGHT = 0o405;
/**
 * Home.
 *
 * @category Keyboard
 */
export const KEY_HOME = 0o406;
/**
 * Backspace.
 *
 * @category Keyboard
 */
export const KEY_BACKSPACE = 0o407;
/**
 * The code before F1: see {@linkcode KEY_F}.
 *
 * @category Keyboard
 */
export const KEY_F0 = 0o410;
/**
 * Delete line.
 *
 * @category Keyboard
 */
export const KEY_DL = 0o510;
/**
 * Insert line.
 *
 * @category Keyboard
 */
export const KEY_IL = 0o511;
/**
 * Delete.
 *
 * @category Keyboard
 */
export const KEY_DC = 0o512;
/**
 * Insert.
 *
 * @category Keyboard
 */
export const KEY_IC = 0o513;
/**
 * Leave insert mode.
 *
 * @category Keyboard
 */
export const KEY_EIC = 0o514;
/**
 * Clear screen.
 *
 * @category Keyboard
 */
export const KEY_CLEAR = 0o515;
/**
 * Clear to the end of the screen.
 *
 * @category Keyboard
 */
export const KEY_EOS = 0o516;
/**
 * Clear to the end of the line.
 *
 * @category Keyboard
 */
export const KEY_EOL = 0o517;
/**
 * Shift and the down arrow.
 *
 * @category Keyboard
 */
export const KEY_SF = 0o520;
/**
 * Shift and the up arrow.
 *
 * @category Keyboard
 */
export const KEY_SR = 0o521;
/**
 * Page Down.
 *
 * @category Keyboard
 */
export const KEY_NPAGE = 0o522;
/**
 * Page Up.
 *
 * @category Keyboard
 */
export const KEY_PPAGE = 0o523;
/**
 * The keypad's Enter.
 *
 * @category Keyboard
 */
export const KEY_ENTER = 0o527;
/**
 * Print.
 *
 * @category Keyboard
 */
export const KEY_PRINT = 0o532;
/**
 * Home down.
 *
 * @category Keyboard
 */
export const KEY_LL = 0o533;
/**
 * The upper left of the keypad.
 *
 * @category Keyboard
 */
export const KEY_A1 = 0o534;
/**
 * The upper right of the keypad.
 *
 * @category Keyboard
 */
export const KEY_A3 = 0o535;
/**
 * The centre of the keypad.
 *
 * @category Keyboard
 */
export const KEY_B2 = 0o536;
/**
 * The lower left of the keypad.
 *
 * @category Keyboard
 */
export const KEY_C1 = 0o537;
/**
 * The lower right of the keypad.
 *
 * @category Keyboard
 */
export const KEY_C3 = 0o540;
/**
 * Shift and Tab.
 *
 * @category Keyboard
 */
export const KEY_BTAB = 0o541;
/**
 * Begin, which is xterm's keypad 5.
 *
 * @category Keyboard
 */
export const KEY_BEG = 0o542;
/**
 * Cancel.
 *
 * @category Keyboard
 */
export const KEY_CANCEL = 0o543;
/**
 * End.
 *
 * @category Keyboard
 */
export const KEY_END = 0o550;
/**
 * Exit.
 *
 * @category Keyboard
 */
export const KEY_EXIT = 0o551;
/**
 * Find.
 *
 * @category Keyboard
 */
export const KEY_FIND = 0o552;
/**
 * Help.
 *
 * @category Keyboard
 */
export const KEY_HELP = 0o553;
/**
 * Next.
 *
 * @category Keyboard
 */
export const KEY_NEXT = 0o557;
/**
 * Previous.
 *
 * @category Keyboard
 */
export const KEY_PREVIOUS = 0o562;
/**
 * Refresh.
 *
 * @category Keyboard
 */
export const KEY_REFRESH = 0o565;
/**
 * Shift and Delete.
 *
 * @category Keyboard
 */
export const KEY_SDC = 0o577;
/**
 * Select.
 *
 * @category Keyboard
 */
export const KEY_SELECT = 0o601;
/**
 * Shift and End.
 *
 * @category Keyboard
 */
export const KEY_SEND = 0o602;
/**
 * Shift and Home.
 *
 * @category Keyboard
 */
export const KEY_SHOME = 0o607;
/**
 * Shift and Insert.
 *
 * @category Keyboard
 */
export const KEY_SIC = 0o610;
/**
 * Shift and the left arrow.
 *
 * @category Keyboard
 */
export const KEY_SLEFT = 0o611;
/**
 * Shift and Page Down.
 *
 * @category Keyboard
 */
export const KEY_SNEXT = 0o614;
/**
 * Shift and Page Up.
 *
 * @category Keyboard
 */
export const KEY_SPREVIOUS = 0o616;
/**
 * Shift and the right arrow.
 *
 * @category Keyboard
 */
export const KEY_SRIGHT = 0o622;
/**
 * Suspend.
 *
 * @category Keyboard
 */
export const KEY_SUSPEND = 0o627;
/**
 * Undo.
 *
 * @category Keyboard
 */
export const KEY_UNDO = 0o630;
/**
 * The mouse did something: call {@linkcode getmouse}.
 *
 * @category Keyboard
 */
export const KEY_MOUSE = 0o631;
/**
 * The screen has a new size.
 *
 * @category Keyboard
 */
export const KEY_RESIZE = 0o632;
/**
 * The highest code that has a `KEY_*` name.
 *
 * @category Keyboard
 */
export const KEY_MAX = 0o777;

/**
 * The code of function key `n`. Shift adds 12 to `n`, Ctrl 24 and Alt 48, as on xterm.
 *
 * @category Keyboard
 */
export function KEY_F(n: number): number {
  const code = KEY_F0 + toInt(n);
  return Number.isNaN(code) ? ERR : code;
}
