// Every control and escape sequence that the library sends. Many terminals call themselves
// xterm-256color, so one that changes cells or the cursor must have "yes" in each column of this
// table. A test holds the output against it. A dash was not checked.
//
// | Sequence                   | Windows 10 | mosh | zellij | screen | tmux | Linux | Apple |
// | BS, CR, LF                 | yes        | yes  | yes    | yes    | yes  | yes   | yes   |
// | ESC M                      | yes        | yes  | yes    | yes    | yes  | yes   | yes   |
// | ESC 7, ESC 8               | yes        | yes  | yes    | yes    | yes  | yes   | yes   |
// | CSI A, CSI B, CSI C, CSI D | yes        | yes  | yes    | yes    | yes  | yes   | yes   |
// | CSI H, CSI G, CSI d        | yes        | yes  | yes    | yes    | yes  | yes   | yes   |
// | CSI J, CSI K, CSI X        | yes        | yes  | yes    | yes    | yes  | yes   | yes   |
// | CSI @, CSI P               | yes        | yes  | yes    | yes    | yes  | yes   | yes   |
// | CSI L, CSI M               | yes        | yes  | yes    | yes    | yes  | yes   | yes   |
// | CSI m                      | yes        | yes  | yes    | yes    | yes  | yes   | yes   |
// | CSI r                      | yes        | yes  | yes    | yes    | yes  | yes   | yes   |
// | ESC D, ESC E               | no         | yes  | yes    | –      | –    | –     | –     |
// | CSI E, CSI F               | yes        | no   | yes    | –      | –    | –     | –     |
// | CSI b                      | –          | no   | yes    | –      | –    | –     | –     |
//
// The column for Windows 10 is from Microsoft's list of console sequences. Those for the Linux console
// and Apple Terminal are from their terminfo entries. Apple Terminal's CSI X is only in
// xterm-256color, the entry that it names by default. Modes are sent to all of these terminals,
// because one that ignores a mode still shows the right cells.
import * as a from "../../attributes.ts";

export const BELL = "\x07";
export const BACKSPACE = 0x08;
/** Only sent in column 0, because a tty may add a carriage return to it. */
export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const ESCAPE = 0x1b;

// The byte after ESC.
export const REVERSE_INDEX = 0x4d; // M
export const CSI = 0x5b; // [

// The last byte of a CSI sequence.
export const INSERT_CHARACTERS = 0x40; // @
export const CURSOR_UP = 0x41; // A
export const CURSOR_DOWN = 0x42; // B
export const CURSOR_FORWARD = 0x43; // C
export const CURSOR_BACK = 0x44; // D
export const CURSOR_COLUMN = 0x47; // G
export const CURSOR_POSITION = 0x48; // H
export const INSERT_LINES = 0x4c; // L
export const DELETE_LINES = 0x4d; // M
export const DELETE_CHARACTERS = 0x50; // P
export const ERASE_CHARACTERS = 0x58; // X
export const CURSOR_ROW = 0x64; // d
export const RENDITION = 0x6d; // m

export const ERASE_LINE_END = "\x1b[K";
export const DELETE_LINE = "\x1b[M";
export const ERASE_BELOW = "\x1b[J";
/** Erases the cursor's row and all below. Erasing from its very corner, tmux would save it all in its history. */
export const ERASE_FROM_ROW = ` ${ERASE_BELOW}\r${ERASE_LINE_END}`;
export const CLEAR_SCREEN = "\x1b[H\x1b[J";
export const PLAIN_RENDITION = "\x1b[m";
export const LAST_LINE = "\x1b[9999H";
export const LAST_COLUMN = "\x1b[9999C";
export const ONE_UP = "\x1b[A";
export const ONE_DOWN = "\x1b[B";
export const SAVE_CURSOR = "\x1b7";
/** It also restores the rendition. */
export const RESTORE_CURSOR = "\x1b8";
export const ASK_POSITION = "\x1b[6n";
export const WHOLE_SCROLL_REGION = "\x1b[r";

/** Confines scrolling to rows `top` up to `bottom`, counted from 0. */
export function scrollRegion(top: number, bottom: number): string {
  return `\x1b[${top + 1};${bottom}r`;
}

/** Goes to the start of the line `count` lines up. */
export function linesUp(count: number): string {
  return count > 0 ? `\r\x1b[${count}A` : "\r";
}

/** Goes to the start of the line `count` lines down, and scrolls if it must. */
export function linesDown(count: number): string {
  return "\r" + "\n".repeat(count);
}

export function insertLines(count: number): string {
  return `\x1b[${count}L`;
}

/** The sequences that turn a mode on and off. */
export interface Mode {
  readonly on: string;
  readonly off: string;
}

export const REVERSE_SCREEN: Mode = { on: "\x1b[?5h", off: "\x1b[?5l" };
export const AUTOWRAP: Mode = { on: "\x1b[?7h", off: "\x1b[?7l" };
export const BLINKING_CURSOR: Mode = { on: "\x1b[?12h", off: "\x1b[?12l" };
export const VISIBLE_CURSOR: Mode = { on: "\x1b[?25h", off: "\x1b[?25l" };
export const MOUSE_BUTTONS: Mode = { on: "\x1b[?1000h\x1b[?1006h", off: "\x1b[?1000l\x1b[?1006l" };
export const MOUSE_MOTION: Mode = { on: "\x1b[?1003h\x1b[?1006h", off: "\x1b[?1003l\x1b[?1006l" };
export const ALTERNATE_SCREEN: Mode = { on: "\x1b[?1049h", off: "\x1b[?1049l" };
export const BRACKETED_PASTE: Mode = { on: "\x1b[?2004h", off: "\x1b[?2004l" };
/** Alt sends an Esc first. Users may have that on already, so it is saved and restored. */
export const ALT_SENDS_ESCAPE: Mode = {
  on: "\x1b[?1036s\x1b[?1036h",
  off: "\x1b[?1036l\x1b[?1036r",
};
/** xterm's `modifyOtherKeys`. It is sent before kitty's flags, because iTerm2 clears those for it. */
const MODIFY_OTHER_KEYS = "\x1b[>4;2m";
/** That, and kitty's protocol with distinct and alternate keys. */
export const EXTENDED_KEYS: Mode = { on: MODIFY_OTHER_KEYS + "\x1b[>5u", off: "\x1b[<u\x1b[>4m" };
/** kitty's protocol with every key as a sequence, its repeats, its release and its text. */
export const KEY_RELEASES: Mode = { on: "\x1b[>31u", off: "\x1b[<u" };
export const ALL_KEYS: Mode = { on: MODIFY_OTHER_KEYS + KEY_RELEASES.on, off: EXTENDED_KEYS.off };
export const FOCUS_REPORTS: Mode = { on: "\x1b[?1004h", off: "\x1b[?1004l" };
export const THEME_REPORTS: Mode = { on: "\x1b[?2031h", off: "\x1b[?2031l" };
export const SYNCHRONIZED_OUTPUT: Mode = { on: "\x1b[?2026h", off: "\x1b[?2026l" };

/** Saves the title. A terminal that cannot is at least left with none. */
export const OWN_TITLE: Mode = { on: "\x1b[22;2t", off: title("") + "\x1b[23;2t" };
/** The blinking block, the steady one, and the same for the underline and the bar. */
export const CURSOR_SHAPES: Mode[] = [1, 2, 3, 4, 5, 6].map((number) => ({
  on: `\x1b[${number} q`,
  off: "\x1b[0 q",
}));

/** The text must have no control. */
export function title(text: string): string {
  return `\x1b]2;${text}\x1b\\`;
}

/** Starts a link, or with no URL ends it. The URL must be printable ASCII. */
export function link(url: string): string {
  // Pieces with the same id and URL are one link, also on several rows.
  let hash = 0;
  for (let i = 0; i < url.length; i++) hash = (31 * hash + url.charCodeAt(i)) % 1679609;
  return `\x1b]8;${url && `id=${hash.toString(36)}`};${url}\x1b\\`;
}

// Parameters of RENDITION.
export const ATTRIBUTE_CODES: readonly { bit: number; on: number; off: number }[] = [
  { bit: a.A_BOLD, on: 1, off: 22 },
  { bit: a.A_DIM, on: 2, off: 22 },
  { bit: a.A_ITALIC, on: 3, off: 23 },
  { bit: a.A_UNDERLINE, on: 4, off: 24 },
  { bit: a.A_BLINK, on: 5, off: 25 },
  { bit: a.A_REVERSE, on: 7, off: 27 },
  { bit: a.A_INVIS, on: 8, off: 28 },
  { bit: a.A_STRIKEOUT, on: 9, off: 29 },
];
export const FOREGROUND = 30;
export const BACKGROUND = 40;
/** Added to FOREGROUND or BACKGROUND. */
export const EXTENDED_COLOR = 8;
export const DEFAULT_COLOR = 9;
export const BRIGHT_COLOR = 60;
/** What follows EXTENDED_COLOR. */
export const BY_RGB = 2;
export const BY_INDEX = 5;

/**
 * Undoes what a stranger's bytes may have left on that would spoil a frame: a rendition, another
 * character set, inserting, no wrapping, and a scrolling region. It overwrites the saved cursor.
 */
export const PLAIN_STATE: string = PLAIN_RENDITION + "\x1b(B\x0f\x1b[4l" + AUTOWRAP.on +
  SAVE_CURSOR + WHOLE_SCROLL_REGION + RESTORE_CURSOR;

/**
 * Whether some terminal ignores the private marker of one of these sequences, and so restores the
 * cursor, as Konsole before 25.08 does for the end of kitty's keys, or changes the rendition.
 */
export function mayBeMisread(sequences: string): boolean {
  return ["\x1b[<", "\x1b[>", ALT_SENDS_ESCAPE.off].some((start) => sequences.includes(start));
}

/** Sets the style of an underline that is on. With 0 it ends it. */
export function underline(style: number): string {
  return `\x1b[4:${style}m`;
}

/** @param color An index, 24 bits with bit 24 set, or -1 for the colour of the text. */
export function underlineColor(color: number): string {
  if (color < 0) return "\x1b[59m";
  return color < 256
    ? `\x1b[58:5:${color}m`
    : `\x1b[58:2::${(color >> 16) & 255}:${(color >> 8) & 255}:${color & 255}m`;
}

export function clipboard(base64: string): string {
  return `\x1b]52;c;${base64}\x1b\\`;
}

// Questions. Nearly every terminal answers the last, so its answer means that no other will come.
export const ASK_FOREGROUND = "\x1b]10;?\x1b\\";
export const ASK_BACKGROUND = "\x1b]11;?\x1b\\";
export const ASK_NAME = "\x1b[>0q";
export const ASK_ATTRIBUTES = "\x1b[c";
/** DA2, whose answer tells which terminal it is. */
export const ASK_MODEL = "\x1b[>c";
