// The picker and the viewer, on files as people save them.
import { assertEquals, assertStringIncludes } from "@std/assert";
import { Buffer } from "node:buffer";
import { crc32 } from "node:zlib";
import jpeg from "npm:jpeg-js@0.4.4";
import pngjs from "npm:pngjs@7.0.0";
import { pick } from "../../examples/pick.ts";
import { view } from "../../examples/view.ts";
import { readImage } from "../../examples/view_file.ts";
import { test_screen } from "../../testing.ts";
import { temporaryFolder } from "../support/system.ts";

const TEXT = "tea\ncafé\nmilk\n";
/** Each byte comes by itself, as it may from a pipe. */
const byteByByte = (bytes) => ReadableStream.from([...bytes].map((byte) => Uint8Array.of(byte)));

for (
  const [name, bytes, encoding] of [
    ["CR line ends", Buffer.from(TEXT.replaceAll("\n", "\r"))],
    ["CRLF and a byte-order mark", Buffer.from(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`)],
    ["no last line end", Buffer.from(TEXT.trim())],
    ["UTF-16LE", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
    ["a named encoding", Buffer.from(TEXT, "latin1"), "windows-1252"],
  ]
) {
  Deno.test(`the picker gives the right line of a text with ${name}`, async () => {
    await using screen = await test_screen(() => pick(byteByByte(bytes), "caf", encoding));
    await screen.sees(/1\/3(?!…)/);
    await screen.press("enter");
    assertEquals(await screen.result, "café");
  });
}

for (
  const [bytes, cause] of [
    [Buffer.from(TEXT, "latin1"), "line 2 is not valid UTF-8; name its encoding with --encoding"],
    [Buffer.from(TEXT, "utf16le"), "UTF-16 with no byte-order mark"],
    [Buffer.from("one\0two\0"), "line 1 has a NUL"],
    [Buffer.from(""), "the input is empty"],
  ]
) {
  Deno.test(`the picker ends by itself and says: ${cause}`, async () => {
    await using screen = await test_screen(() => pick(byteByByte(bytes), "").catch(String));
    assertStringIncludes(await screen.result, cause);
  });
}

/** Blocks of 8 × 8 pixels, which JPEG keeps apart, in the greys 1 2 3 above 4 5 6. */
const BLOCKS = { width: 24, height: 16, data: Buffer.alloc(4 * 24 * 16, 255) };
for (let i = 0; i < 24 * 16; i++) {
  BLOCKS.data.fill(40 * (1 + (i % 24 >> 3) + 3 * (i / 24 >> 3)), 4 * i, 4 * i + 3);
}

function greysOf({ width, height, data }) {
  const greyAt = (y, x) => Math.round(data[4 * 8 * (y * width + x)] / 40);
  const rowAt = (y) => Array.from({ length: width / 8 }, (_, x) => greyAt(y, x)).join("");
  return Array.from({ length: height / 8 }, (_, y) => rowAt(y)).join(" ");
}

/** EXIF data in either byte order, with another entry before the orientation. */
const EXIFS = [
  (n) => `4d4d002a00000008 0002 010f00020000000241000000 0112000300000001000${n}0000 00000000`,
  (n) => `49492a0008000000 0200 0f0102000200000041000000 12010300010000000${n}000000 00000000`,
].map((hexOf) => (orientation) => Buffer.from(hexOf(orientation).replaceAll(" ", ""), "hex"));

function jpegWith(exif) {
  const plain = jpeg.encode(BLOCKS, 100).data;
  const head = Buffer.from([0xff, 0xe1, 0, exif.length + 8, ...Buffer.from("Exif\0\0")]);
  return Buffer.concat([plain.subarray(0, 2), head, exif, plain.subarray(2)]);
}

function pngWith(exif) {
  const plain = pngjs.PNG.sync.write(BLOCKS);
  const chunk = Buffer.from([0, 0, 0, exif.length, ...Buffer.from("eXIf"), ...exif, 0, 0, 0, 0]);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return Buffer.concat([plain.subarray(0, 33), chunk, plain.subarray(33)]);
}

function greysIn(bytes) {
  using folder = temporaryFolder();
  Deno.writeFileSync(`${folder.path}/image`, bytes);
  return greysOf(readImage(`${folder.path}/image`));
}

for (const fileWith of [jpegWith, pngWith]) {
  Deno.test(`the viewer follows each EXIF orientation: ${fileWith.name}`, () => {
    for (const exifOf of EXIFS) {
      assertEquals(
        [1, 2, 3, 4, 5, 6, 7, 8].map((n) => greysIn(fileWith(exifOf(n)))),
        [
          "123 456",
          "321 654",
          "654 321",
          "456 123",
          "14 25 36",
          "41 52 63",
          "63 52 41",
          "36 25 14",
        ],
      );
    }
  });

  Deno.test(`the viewer ignores broken EXIF data, and bytes after the end: ${fileWith.name}`, () => {
    for (const exif of [EXIFS[0](9), EXIFS[0](6).subarray(0, 25), Buffer.alloc(0)]) {
      assertEquals(greysIn(Buffer.concat([fileWith(exif), Buffer.from("\nIEND")])), "123 456");
    }
  });
}

Deno.test("the viewer shows the file that the keys end on, at its upright size", async () => {
  using folder = temporaryFolder();
  Deno.writeFileSync(`${folder.path}/photo.jpg`, jpegWith(EXIFS[0](6)));
  await using screen = await test_screen(() => view(["a", "b", `${folder.path}/photo.jpg`]));
  await screen.press("down", "down");
  await screen.sees("16 × 24");
});
