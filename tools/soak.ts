// Runs the files that have property tests in turn, each time with a fresh seed: soak.ts MINUTES
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
/** A file that takes more milliseconds than this is taken to hang. */
const PATIENCE = 300_000;

function filesWithProperties(): string[] {
  return ["unit", "emulator", "peer", "process"].flatMap((folder) =>
    Array.from(Deno.readDirSync(`${ROOT}tests/${folder}`), ({ name }) => `tests/${folder}/${name}`)
  ).filter((path) => /\bruns\(/.test(Deno.readTextFileSync(ROOT + path)));
}

/** How many tests passed, or null after printing a failure. */
async function runFile(path: string, seed: number, flags: string[]): Promise<number | null> {
  const { success, signal, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["test", "-A", "--no-check", ...flags, path],
    cwd: ROOT,
    env: { CURSES_SEED: String(seed), NO_COLOR: "1" },
    signal: AbortSignal.timeout(PATIENCE),
  }).output();
  const [output, errors] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (success) return Number(/(\d+) passed/.exec(output)?.[1]);
  console.log(output.slice(Math.max(output.indexOf(" ERRORS"), 0)) + errors);
  console.log(`${signal ? "Hung" : "Failed"}: CURSES_SEED=${seed} deno task test ${path}\n`);
  return null;
}

const [minutes, ...flags] = Deno.args.toReversed();
if (!(Number(minutes) > 0)) {
  console.error("Usage: deno task soak MINUTES");
  Deno.exit(2);
}
const deadline = Date.now() + 60_000 * Number(minutes);
const files = filesWithProperties();
/** The milliseconds that each file has had. The one with the fewest runs next. */
const spent = files.map(() => 0);
let [seeds, passed, failed] = [0, 0, 0];
for (let start; (start = Date.now()) < deadline; seeds++) {
  const i = spent.indexOf(Math.min(...spent));
  const count = await runFile(files[i], Math.floor(Math.random() * 2 ** 31), flags);
  spent[i] += Date.now() - start;
  if (count === null) failed++;
  else passed += count;
}
const reached = spent.filter((time) => time > 0).length;
console.log(
  `${seeds} seeds on ${reached} of ${files.length} files: ${passed} tests passed, ${failed} seeds failed`,
);
Deno.exit(failed > 0 ? 1 : 0);
