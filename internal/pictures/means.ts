// The characters and colours with which a terminal can show a picture.
import type { Terminal } from "../terminal/terminal.ts";
import type { PaletteSize } from "./palette.ts";

export type Blocks = "half" | "quadrant" | "braille";

export interface Means {
  /** How a cell is divided into pixels. */
  blocks: Blocks;
  /** Whether a cell is one of those blocks, a coloured space, or a shade of ASCII. */
  characters: "blocks" | "spaces" | "shades";
  colors: PaletteSize | "all" | "none";
}

function colorsOf({ capabilities, pairs }: Terminal): Means["colors"] {
  if (!pairs.isWanted) return "none";
  if (capabilities.hasTrueColor) return "all";
  return ([256, 16, 8] as const).find((size) => pairs.colors >= size) ?? "none";
}

export function hasFewColors({ colors }: Means): boolean {
  return colors === 8 || colors === 16;
}

export function meansOf(terminal: Terminal, wanted: Blocks): Means {
  const { setup, metrics } = terminal;
  const colors = colorsOf(terminal);
  // The Linux console's fonts have half blocks, but neither quadrants nor braille.
  const isConsole = setup.type.startsWith("linux");
  const blocks = isConsole && wanted === "quadrant" ? "half" : wanted;
  const shades: Means = { blocks, characters: "shades", colors: "none" };
  if (isConsole && blocks === "braille") return shades;
  if (colors === "none" && blocks !== "braille") return shades;
  if (setup.utf8 && !metrics.widens) return { blocks, characters: "blocks", colors };
  return colors === "all" || colors === 256 ? { blocks, characters: "spaces", colors } : shades;
}
