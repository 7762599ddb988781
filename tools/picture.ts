// Runs the README's second program on a pseudo-terminal, and draws what an emulator shows as
// docs/panes.svg.
import { pathOf, Pty } from "../tests/support/pty.ts";
import { samplesIn } from "../tests/support/samples.ts";

const [WIDTH, HEIGHT, MARGIN] = [9, 18, 10];
const [FOREGROUND, BACKGROUND] = ["#dcdfe4", "#21252b"];

await using pty = new Pty(7, 60, "15-graphemes");
await pty.start(pty.programCommand(samplesIn("README.md")[1])).shows("q quits");
pty.type("\x1b[B");
await pty.shows("Γεια σου");
const { rows, cols } = pty.screen.xterm;

// Each character is placed by itself, because viewers' fonts differ in width.
const lines = Array.from({ length: rows }, (_, y) => {
  const cells = Array.from({ length: cols }, (_, x) => {
    const cell = pty.screen.cell(y, x);
    const text = cell.getChars().replace(/[<&]/g, (character) => `&#${character.charCodeAt(0)};`);
    const look = cell.isInverse() ? ` fill="${BACKGROUND}"` : "";
    const size = `width="${cell.getWidth() * WIDTH}" height="${HEIGHT}"`;
    const behind = cell.isInverse() ? `<rect x="${x * WIDTH}" y="-14" ${size}/>` : "";
    return behind + (text.trim() && `<text x="${x * WIDTH}"${look}>${text}</text>`);
  });
  return `<g transform="translate(${MARGIN} ${MARGIN + 14 + y * HEIGHT})">${cells.join("")}</g>`;
});

const size = `width="${cols * WIDTH + 2 * MARGIN}" height="${rows * HEIGHT + 2 * MARGIN}"`;
await Deno.writeTextFile(
  pathOf("docs/panes.svg"),
  `<svg xmlns="http://www.w3.org/2000/svg" ${size} fill="${FOREGROUND}" font-size="15.5"
font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace">
<rect ${size} rx="8" fill="${BACKGROUND}"/>
${lines.join("\n")}
</svg>
`,
);
