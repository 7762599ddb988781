// Runs the demo on a pseudo-terminal, and draws what an emulator shows as docs/demo.svg.
import { pathOf, Pty, task } from "../tests/support/pty.ts";

const [WIDTH, HEIGHT, MARGIN] = [9, 18, 10];
const COLORS: Record<number, string> = { 2: "#98c379", 3: "#e5c07b", 6: "#56b6c2" };

await using pty = new Pty(24, 80, "15-graphemes");
await pty.start(task("demo")).shows("q quits");
const { rows, cols } = pty.screen.xterm;

// Each character is placed by itself, because viewers' fonts differ in width.
const lines = Array.from({ length: rows }, (_, y) => {
  const cells = Array.from({ length: cols }, (_, x) => {
    const cell = pty.screen.cell(y, x);
    if (cell.getChars().trim() === "") return "";
    const color = COLORS[cell.getFgColor()];
    const look = `${color ? ` fill="${color}"` : ""}${cell.isBold() ? ' font-weight="bold"' : ""}`;
    const text = cell.getChars().replace(/[<&]/g, (character) => `&#${character.charCodeAt(0)};`);
    return `<text x="${x * WIDTH}"${look}>${text}</text>`;
  });
  return `<g transform="translate(${MARGIN} ${MARGIN + 14 + y * HEIGHT})">${cells.join("")}</g>`;
});

const size = `width="${cols * WIDTH + 2 * MARGIN}" height="${rows * HEIGHT + 2 * MARGIN}"`;
await Deno.writeTextFile(
  pathOf("docs/demo.svg"),
  `<svg xmlns="http://www.w3.org/2000/svg" ${size} fill="#dcdfe4" font-size="15.5"
font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace">
<rect ${size} rx="8" fill="#21252b"/>
${lines.join("\n")}
</svg>
`,
);
