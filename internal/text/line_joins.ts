// How box-drawing characters join.
//
// A character's arms are four base-4 digits: up, right, down and left. A digit is 0 for no arm,
// 1 for a light one, 2 for a heavy one and 3 for a double one.

export const UP = 0b11000000;
export const RIGHT = 0b00110000;
export const DOWN = 0b00001100;
export const LEFT = 0b00000011;
const ARMS = [UP, RIGHT, DOWN, LEFT];
/** Times a digit, it is four arms of that weight. */
const FOUR_ARMS = 0b01010101;

const FIRST_LINE = 0x2500;
const LINES = `
─0101 ━0202 │1010 ┃2020 ┄0101 ┅0202 ┆1010 ┇2020 ┈0101 ┉0202 ┊1010 ┋2020 ┌0110 ┍0210 ┎0120 ┏0220
┐0011 ┑0012 ┒0021 ┓0022 └1100 ┕1200 ┖2100 ┗2200 ┘1001 ┙1002 ┚2001 ┛2002 ├1110 ┝1210 ┞2110 ┟1120
┠2120 ┡2210 ┢1220 ┣2220 ┤1011 ┥1012 ┦2011 ┧1021 ┨2021 ┩2012 ┪1022 ┫2022 ┬0111 ┭0112 ┮0211 ┯0212
┰0121 ┱0122 ┲0221 ┳0222 ┴1101 ┵1102 ┶1201 ┷1202 ┸2101 ┹2102 ┺2201 ┻2202 ┼1111 ┽1112 ┾1211 ┿1212
╀2111 ╁1121 ╂2121 ╃2112 ╄2211 ╅1122 ╆1221 ╇2212 ╈1222 ╉2122 ╊2221 ╋2222 ╌0101 ╍0202 ╎1010 ╏2020
═0303 ║3030 ╒0310 ╓0130 ╔0330 ╕0013 ╖0031 ╗0033 ╘1300 ╙3100 ╚3300 ╛1003 ╜3001 ╝3003 ╞1310 ╟3130
╠3330 ╡1013 ╢3031 ╣3033 ╤0313 ╥0131 ╦0333 ╧1303 ╨3101 ╩3303 ╪1313 ╫3131 ╬3333 ╭0110 ╮0011 ╯1001
╰1100 ╱0000 ╲0000 ╳0000 ╴0001 ╵1000 ╶0100 ╷0010 ╸0002 ╹2000 ╺0200 ╻0020 ╼0201 ╽1020 ╾0102 ╿2010`;
const ENTRY = " ─0101".length;

const ASCII_LINES = "-|+";

function armsOf(glyph: number): number {
  const index = glyph - FIRST_LINE;
  if (index < 0 || index >= 128) return 0;
  return parseInt(LINES.slice(index * ENTRY + 2, (index + 1) * ENTRY), 4);
}

/** The first match is the solid and square one. 0 where Unicode has none. */
function glyphWith(arms: number): number {
  const index = LINES.indexOf(arms.toString(4).padStart(4, "0"));
  return index < 0 ? 0 : LINES.charCodeAt(index - 1);
}

/** All the bits of each arm that is there. */
function directionsOf(arms: number): number {
  return ARMS.reduce((directions, arm) => arms & arm ? directions | arm : directions, 0);
}

function isAsciiLine(glyph: number): boolean {
  return glyph < 128 && ASCII_LINES.includes(String.fromCharCode(glyph));
}

/**
 * The glyph that results from drawing `piece` over `under`.
 *
 * @param ending The arm at which the new line ends: it is left out where it meets another line.
 * @param walls Directions in which nothing can go on, so that old arms there are dropped.
 */
export function joinLines(under: number, piece: number, ending: number, walls: number): number {
  if (isAsciiLine(piece) && isAsciiLine(under)) return piece === under ? piece : 0x2b;
  const oldArms = armsOf(under) & ~walls;
  const newArms = armsOf(piece) & ~ending;
  if (oldArms === 0 || newArms === 0) return piece;
  const arms = newArms | (oldArms & ~directionsOf(newArms));
  // Keeping either glyph as it is keeps a rounded corner round and a dashed line dashed.
  if (arms === armsOf(piece)) return piece;
  if (arms === armsOf(under)) return under;
  const weight = Math.max(...[0, 2, 4, 6].map((shift) => (newArms >> shift) & 3));
  return glyphWith(arms) || glyphWith(directionsOf(arms) & (weight * FOUR_ARMS)) || piece;
}

/** `-`, `|` or `+` for a box-drawing character, and 0 for any other glyph. */
export function asciiLine(glyph: number): number {
  const arms = armsOf(glyph);
  if (arms === 0) return 0;
  return ASCII_LINES.charCodeAt(!(arms & (UP | DOWN)) ? 0 : !(arms & (LEFT | RIGHT)) ? 1 : 2);
}
