import { assert, assertEquals } from "@std/assert";
import * as fc from "npm:fast-check@5.0.1";
import { LONGEST_SEQUENCE, Parser } from "../../internal/input/parser.ts";
import { keyToken } from "../../internal/input/key_sequences.ts";
import { KEY_UP } from "../../keys.ts";
import { runs } from "../support/system.ts";

const encode = (text: string) => new TextEncoder().encode(text);
const keys = (text: string) => [...text].map((character) => keyToken(character));

/** The tokens of the pieces, with silence after the last. */
function parse(...pieces: Uint8Array[]) {
  const parser = new Parser(true);
  const tokens = [];
  for (const piece of pieces) {
    parser.push(piece);
    for (let token; (token = parser.next(true));) tokens.push(token);
  }
  for (let token; (token = parser.next(true, true));) tokens.push(token);
  assertEquals(parser.unfinished, "nothing");
  return tokens;
}

const fragment = fc.oneof(
  fc.constantFrom(
    ..."\x1b \x1b \x1b[ \x1bO \x1b[[ \x1b[M \x1b[< \x1b] \x1bP \x1b\\ \x07 \x1b[200~ \x1b[201~"
      .split(" "),
    ..."1 15 ; 5 ~ $ ^ A M m a あ 👍 \x7f \r \x1b[A \x1b[<0;3;4M".split(" "),
    "1".repeat(LONGEST_SEQUENCE - 4),
  ).map(encode),
  fc.uint8Array({ maxLength: 2 }),
);
const noise = fc.array(fragment, { maxLength: 12 })
  .map((parts) => Uint8Array.from(parts.flatMap((part) => [...part])));

Deno.test("the parser gives the same tokens wherever the bytes are split", async () => {
  const property = fc.property(noise, fc.nat(), (bytes, at) => {
    const whole = parse(bytes);
    at %= bytes.length + 1;
    assertEquals(parse(bytes.subarray(0, at), bytes.subarray(at)), whole);
    assertEquals(parse(...Array.from(bytes, (byte) => Uint8Array.of(byte))), whole);
  });
  await fc.assert(property, runs(3000));
});

Deno.test("the parser reads a key after any noise and a silence", async () => {
  const property = fc.property(noise, (bytes) => {
    const parser = new Parser(true);
    parser.push(bytes);
    for (let count = 0; parser.next(true, true);) assert(++count <= bytes.length);
    parser.push(encode("\x1b[A"));
    assertEquals(parser.next(true), keyToken(KEY_UP));
  });
  await fc.assert(property, runs(1000));
});

Deno.test("the parser swallows sequences that it does not know", () => {
  for (
    const sequence of [
      "\x1b[?62;4c",
      "\x1b[99~",
      "\x1b[?2026;2$y",
      "\x1bOz",
      "\x1b]11;rgb:0/0/0\x07",
      "\x1bP>|xterm(379)\x1b\\",
      "\x1b[201~",
    ]
  ) assertEquals(parse(encode(`a${sequence}b`)), keys("ab"), JSON.stringify(sequence));
});

Deno.test("the parser drops an endless sequence, and keeps what follows its end", () => {
  const endless = Array(256).fill(encode("1;".repeat(2048)));
  assertEquals(parse(encode("\x1b["), ...endless, encode("Ax")), keys("x"));
  assertEquals(parse(encode("\x1b]"), ...endless, encode("\x07x")), keys("x"));
});

Deno.test("the parser lets a control key break a sequence off", () => {
  assertEquals(parse(encode("\x1b[1;\x03\x1b[1\x1b[A")), [...keys("\x03"), keyToken(KEY_UP)]);
});

Deno.test("the parser keeps sequences inside a paste as text", () => {
  const text = "\ufeffa\t日本\x1b[A\x1b[201\r";
  assertEquals(parse(encode(`\x1b[200~${text}\x1b[201~x`)), [
    { type: "paste", text },
    ...keys("x"),
  ]);
});

Deno.test("the parser gives U+FFFD for broken UTF-8, and loses no key after it", () => {
  assertEquals(parse(Uint8Array.of(0xe3, 0x81, 0x61, 0xff, 0x62)), keys("\ufffda\ufffdb"));
});
