// kitty's graphics protocol, as far as Unicode placeholders need it. Unlike the library's other sequences,
// these are sent only to a terminal that has named itself as one that takes them.

/** RGBA bytes, row by row. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

/** A bitmap for a terminal to show in so many cells. */
export interface Image extends Bitmap {
  readonly lines: number;
  readonly cols: number;
}

/** One cell of an image. */
export interface Placeholder {
  readonly image: Image;
  readonly y: number;
  readonly x: number;
}

/** The marks that number a placeholder's row or column, as kitty's protocol (by Kovid Goyal) lists them. */
const MARK_RANGES =
  "305 30d-30e 310 312 33d-33f 346 34a-34c 350-352 357 35b 363-36f 483-487 592-595 597-599 " +
  "59c-5a1 5a8-5a9 5ab-5ac 5af 5c4 610-617 657-65b 65d-65e 6d6-6dc 6df-6e2 6e4 6e7-6e8 " +
  "6eb-6ec 730 732-733 735-736 73a 73d 73f-741 743 745 747 749-74a 7eb-7f1 7f3 816-819 " +
  "81b-823 825-827 829-82d 951 953-954 f82-f83 f86-f87 135d-135f 17dd 193a 1a17 1a75-1a7c " +
  "1b6b 1b6d-1b73 1cd0-1cd2 1cda-1cdb 1ce0 1dc0-1dc1 1dc3-1dc9 1dcb-1dcc 1dd1-1de6 1dfe " +
  "20d0-20d1 20d4-20d7 20db-20dc 20e1 20e7 20e9 20f0 2cef-2cf1 2de0-2dff a66f a67c-a67d " +
  "a6f0-a6f1 a8e0-a8f1 aab0 aab2-aab3 aab7-aab8 aabe-aabf aac1 fe20-fe26 10a0f 10a38 " +
  "1d185-1d189 1d1aa-1d1ad 1d242-1d244 ";
/** How many marks there are, and so rows or columns. */
export const MOST_PLACEHOLDERS = 297;
/** The bytes that make 4,096 of base64, which is the most for one command. */
const CHUNK = 3072;
/** It ends a command, also one that a signal has cut short. */
const TERMINATOR = "\x1b\\";
export const ASK_CELL_SIZE = "\x1b[16t";

let marks: string[] | undefined;

/** The text of a cell. Its image's id goes in its foreground colour. */
export function placeholderText({ y, x }: Placeholder): string {
  marks ??= MARK_RANGES.trim().split(" ").flatMap((range) => {
    const [first, last = first] = range.split("-").map((digits) => parseInt(digits, 16));
    return Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i));
  });
  return `\u{10eeee}${marks[y]}${marks[x]}`;
}

/** The key that silences answers comes first, so that it also holds for a command that is cut short. */
function command(keys: string, payload: string = ""): string {
  return `\x1b_Gq=2,${keys}${payload && `;${payload}`}${TERMINATOR}`;
}

export function* uploadCommands(
  { width, height, data, lines, cols }: Image,
  id: number,
): Generator<string> {
  for (let at = 0; at < data.length; at += CHUNK) {
    const keys = at === 0
      ? `a=T,U=1,f=32,i=${id},s=${width},v=${height},c=${cols},r=${lines},`
      : "";
    const bytes = Reflect.apply(String.fromCharCode, null, data.subarray(at, at + CHUNK));
    yield command(`${keys}m=${Number(at + CHUNK < data.length)}`, btoa(bytes));
  }
}

/** Ends a command that was cut short, and then its upload, which would swallow the next image. */
export function abortSequence(): string {
  return TERMINATOR + command("m=0;");
}

export function deleteCommand(id: number): string {
  return command(`a=d,d=I,i=${id}`);
}
