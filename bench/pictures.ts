// A film of half blocks, beside other ways to show it. `pictures.ts NAME` prints the milliseconds of one frame.
import { spawnSync } from "node:child_process";
import * as curses from "../mod.ts";
import { COLS, LINES } from "./data.ts";

const [WIDTH, HEIGHT] = [COLS, 2 * LINES];
const FRAMES = 40;

/** Moving gradients with some grain, as in a photo. */
export function filmFrame(index: number): curses.PictureData {
  const data = new Uint8Array(4 * WIDTH * HEIGHT);
  for (let i = 0; i < WIDTH * HEIGHT; i++) {
    const [x, y, grain] = [
      i % WIDTH + 3 * index,
      Math.floor(i / WIDTH),
      Math.imul(i + index, 2654435761) >>> 29,
    ];
    data.set([
      120 + 110 * Math.sin(x / 23) + grain,
      120 + 110 * Math.cos((x + y) / 31),
      2 * y + grain,
      255,
    ], 4 * i);
  }
  return { width: WIDTH, height: HEIGHT, data };
}

/** The cells of a picture as text with sequences. */
function textOf({ data }: curses.PictureData): string {
  const color = (y: number, x: number): string =>
    data.subarray(4 * (y * WIDTH + x), 4 * (y * WIDTH + x) + 3).join(";");
  return Array.from(
    { length: LINES },
    (_, y) =>
      Array.from(
        { length: COLS },
        (_, x) => `\x1b[38;2;${color(2 * y, x)};48;2;${color(2 * y + 1, x)}m▀`,
      ).join(""),
  ).join("\n");
}

async function pngOf({ width, height, data }: curses.PictureData): Promise<Uint8Array> {
  const [{ default: pngjs }, { Buffer }] = [
    await import("npm:pngjs@7.0.0"),
    await import("node:buffer"),
  ];
  return pngjs.PNG.sync.write({ width, height, data: Buffer.from(data) }, {
    deflateLevel: 0,
    filterType: 0,
  });
}

/** The median milliseconds for one input, in the second half of them. */
async function time<Input>(inputs: Input[], show: (input: Input) => unknown): Promise<number> {
  const times = [];
  for (const input of inputs) {
    const start = performance.now();
    await show(input);
    times.push(performance.now() - start);
  }
  return times.slice(times.length >> 1).sort((a, b) => a - b)[times.length >> 2];
}

function chafa(png: Uint8Array): void {
  const args = [
    "-f",
    "symbols",
    "--symbols",
    "vhalf",
    "-c",
    "full",
    "-w",
    "1",
    "--stretch",
    "-s",
    `${COLS}x${LINES}`,
    "-",
  ];
  if (spawnSync("chafa", args, { input: png, stdio: ["pipe", "ignore", "ignore"] }).status !== 0) {
    throw new Error("chafa is missing");
  }
}

/** The peers take only encoded files, so the time of decoding or of starting is measured too, and taken off. */
export const PICTURE_CASES: Record<string, (film: curses.PictureData[]) => Promise<number>> = {
  "Picture": (film) =>
    time(film, (frame) => (new curses.Picture(frame).draw(curses.stdscr), curses.refresh())),
  "the same Picture again": (film) => {
    const picture = new curses.Picture(film[0]);
    return time(film, () => (curses.erase(), picture.draw(curses.stdscr), curses.refresh()));
  },
  "waddansi": (film) =>
    time(film.map(textOf), (text) => (curses.mvaddansi(0, 0, text), curses.refresh())),
  "terminal-image, less decoding": async (film) => {
    Deno.env.set("FORCE_COLOR", "3");
    // The type checker does not follow these imports. It would take jimp's types of Node 16 for all files.
    const [{ default: image }, { Jimp }] = await Promise.all(
      ["npm:terminal-image@5.0.1", "npm:jimp@1.6.1"].map((name) => import(name)),
    );
    const files = await Promise.all(film.map(pngOf));
    // It fits an image to the terminal.
    Object.defineProperties((await import("node:process")).stdout, {
      columns: { value: COLS },
      rows: { value: LINES + 2 },
    });
    const options = {
      width: COLS,
      height: LINES,
      preserveAspectRatio: false,
      preferNativeRender: false,
    };
    return await time(files, (file) => image.buffer(file, options)) -
      await time(files, (file) => Jimp.fromBuffer(file));
  },
  "chafa, less its start": async (film) => {
    const files = await Promise.all(film.map(pngOf));
    return await time(files, chafa) -
      await time(files, () => spawnSync("chafa", ["--version"], { stdio: "ignore" }));
  },
};

if (import.meta.main) {
  curses.newterm("xterm-direct", { writeSync: (bytes) => bytes.length }, null, {
    lines: LINES,
    cols: COLS,
  });
  console.log(
    String(
      await PICTURE_CASES[Deno.args[0]](Array.from({ length: FRAMES }, (_, i) => filmFrame(i)))
        .catch(() => NaN),
    ),
  );
}
