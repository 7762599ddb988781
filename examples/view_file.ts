// Decodes the viewer's PNG and JPEG files, and turns them upright. view.ts has its screen.
import { Buffer } from "node:buffer";
import jpeg from "npm:jpeg-js@0.4.4";
import pngjs from "npm:pngjs@7.0.0";
import type { PictureData } from "../mod.ts";

const PNG_START = "89504e47";
const JPEG_START = "ffd8ff";
const PNG_SIGNATURE_SIZE = 8;
const ORIENTATION_TAG = 0x0112;
const EXIF_ENTRY_SIZE = 12;

interface Turn {
  /** Whether rows become columns. That comes before the flips. */
  transposes?: boolean;
  flipsX?: boolean;
  flipsY?: boolean;
}

/** What makes an image upright, for each of EXIF's orientations. Number 1 is upright already. */
const TURNS: Record<number, Turn | undefined> = {
  2: { flipsX: true },
  3: { flipsX: true, flipsY: true },
  4: { flipsY: true },
  5: { transposes: true },
  6: { transposes: true, flipsX: true },
  7: { transposes: true, flipsX: true, flipsY: true },
  8: { transposes: true, flipsY: true },
};

/** The orientation in some EXIF data, which is laid out as a TIFF file is. */
function orientationOf(exif: Uint8Array): number {
  const view = new DataView(exif.buffer, exif.byteOffset, exif.length);
  const isLittleEndian = String.fromCharCode(exif[0]) === "I";
  try {
    const directory = view.getUint32(4, isLittleEndian);
    const count = view.getUint16(directory, isLittleEndian);
    for (let i = 0; i < count; i++) {
      const entry = directory + 2 + i * EXIF_ENTRY_SIZE;
      const tag = view.getUint16(entry, isLittleEndian);
      if (tag === ORIENTATION_TAG) return view.getUint16(entry + 8, isLittleEndian);
    }
  } catch {
    // An offset points past the end. The pixels are still worth showing.
  }
  return 1;
}

function upright(image: PictureData, exif: Uint8Array | undefined): PictureData {
  const turn = exif && TURNS[orientationOf(exif)];
  if (!turn) return image;
  const width = turn.transposes ? image.height : image.width;
  const height = turn.transposes ? image.width : image.height;
  const source = new DataView(image.data.buffer, image.data.byteOffset);
  const target = new DataView(new ArrayBuffer(4 * width * height));
  for (let y = 0; y < height; y++) {
    const fromY = turn.flipsY ? height - 1 - y : y;
    for (let x = 0; x < width; x++) {
      const fromX = turn.flipsX ? width - 1 - x : x;
      const from = turn.transposes ? fromX * image.width + fromY : fromY * image.width + fromX;
      target.setUint32(4 * (y * width + x), source.getUint32(4 * from));
    }
  }
  return { width, height, data: new Uint8Array(target.buffer) };
}

/** A PNG is a series of chunks: a length, a type, data and a checksum. Bytes may follow the last. */
function decodePng(bytes: Buffer): PictureData {
  let exif: Uint8Array | undefined;
  let end = PNG_SIGNATURE_SIZE;
  let type = "";
  while (type !== "IEND" && end + 8 <= bytes.length) {
    const length = bytes.readUInt32BE(end);
    const start = end + 8;
    type = bytes.toString("latin1", end + 4, start);
    if (type === "eXIf") exif = bytes.subarray(start, start + length);
    end = start + length + 4;
  }
  return upright(pngjs.PNG.sync.read(bytes.subarray(0, end)), exif);
}

function decodeJpeg(bytes: Buffer): PictureData {
  const limits = { maxResolutionInMP: 64, maxMemoryUsageInMB: 2048 };
  const image: PictureData & { exifBuffer?: Uint8Array } = jpeg.decode(bytes, limits);
  // The decoder leaves a byte of padding before the EXIF data.
  return upright(image, image.exifBuffer?.subarray(1));
}

/** The kind is told by the file's first bytes, since names are often wrong. */
export function readImage(path: string): PictureData {
  if (Deno.statSync(path).isDirectory) throw new Error("it is a folder");
  const bytes = Buffer.from(Deno.readFileSync(path));
  if (bytes.length === 0) throw new Error("it is empty");
  const start = bytes.toString("hex", 0, 4);
  const isPng = start === PNG_START;
  if (!isPng && !start.startsWith(JPEG_START)) throw new Error("it is no PNG or JPEG file");
  try {
    return isPng ? decodePng(bytes) : decodeJpeg(bytes);
  } catch (error) {
    const kind = isPng ? "PNG" : "JPEG";
    throw new Error(`it is a damaged or unusual ${kind} file: ${(error as Error).message}`);
  }
}
