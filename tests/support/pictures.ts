// Small images, and a model of what kitty does with its graphics commands.
// deno-lint-ignore-file no-control-regex
import { assert, assertEquals } from "@std/assert";
import type { Emulator } from "./emulator.ts";

const COLORS = { r: 0xff0000, g: 0x00ff00, b: 0x0000ff, w: 0xffffff, k: 0 };
const bytesOf = (color?: number) =>
  color === undefined ? [0, 0, 0, 0] : [color >> 16, color >> 8 & 255, color & 255, 255];

/** An image with a letter for each pixel's colour, and a space for a transparent one. */
export function imageOf(rows: string[]) {
  const data = Uint8ClampedArray.from(
    [...rows.join("")].flatMap((letter) => bytesOf(COLORS[letter])),
  );
  return { width: rows[0].length, height: rows.length, data };
}

export function solid(width: number, height: number, color: number) {
  const pixel = bytesOf(color);
  return { width, height, data: new Uint8Array(4 * width * height).map((_, i) => pixel[i & 3]) };
}

/** The first marks of kitty's list, which number the rows and the columns. */
const MARKS = "\u0305\u030d\u030e\u0310\u0312\u033d\u033e\u033f\u0346\u034a\u034b\u034c";

/** The commands among all that a terminal was sent, and the images that it has after them. */
export function graphicsIn(sent: string) {
  const images = new Map<number, { keys: Record<string, string>; data: Uint8Array }>();
  const commands: string[] = [];
  let upload = null;
  for (
    const [whole, control, payload = ""] of sent.matchAll(
      /\x1b_G([^;\x1b]*)(?:;([^\x1b]*))?\x1b\\|\x1b\[\?1049h/g,
    )
  ) {
    // kitty gives the alternate screen no images when it is entered.
    if (control === undefined) {
      images.clear();
      continue;
    }
    const keys = Object.fromEntries(control.split(",").map((one) => one.split("=")));
    assert(keys.q === "2" && payload.length <= 4096, whole);
    if (keys.m === "0" && payload === "") {
      upload = null;
      continue;
    }
    if (keys.a === "d") {
      assertEquals([keys.d, upload], ["I", null]);
      images.delete(Number(keys.i));
      commands.push("delete");
      continue;
    }
    upload ??= { keys, text: "" };
    upload.text += payload;
    if (keys.m === "1") continue;
    const { a, U, f, i, s, v } = upload.keys;
    const data = Uint8Array.fromBase64(upload.text);
    assertEquals([a, U, f, data.length], ["T", "1", "32", 4 * s * v]);
    images.set(Number(i), { keys: upload.keys, data });
    commands.push(`upload ${s}x${v} in ${upload.keys.c}x${upload.keys.r}`);
    upload = null;
  }
  return { images, commands };
}

/** The rows, with each placeholder as its row and column. Its image must be there, and must have that cell. */
export function placeholdersOn(terminal: Emulator): string[] {
  const { images } = graphicsIn(terminal.sent);
  return terminal.rows().map((_, y) =>
    Array.from({ length: terminal.xterm.cols }, (_, x) => {
      const cell = terminal.cell(y, x);
      const [first = " ", ...marks] = cell.getChars();
      if (first !== "\u{10eeee}") return first;
      const [row, col] = marks.map((mark) => MARKS.indexOf(mark));
      const { keys } = images.get(cell.getFgColor())!;
      assert(cell.isFgRGB() && row < Number(keys.r) && col < Number(keys.c));
      return `[${row}${col}]`;
    }).join("").trimEnd()
  );
}
