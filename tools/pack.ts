// `pack.ts [FILE]` builds the npm tarball. It is that of `deno pack`, with the same types and
// package.json, but with the code bundled, because Node takes about 2 ms to load each module.
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "npm:rolldown@1.5.1";
import * as tar from "npm:tar@8.1.10";
import config from "../deno.json" with { type: "json" };

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const DEFAULT_FILE = `${config.name.slice(1).replace("/", "-")}-${config.version}.tgz`;

/** Puts what `deno pack` makes, except for its code, into `package` in a folder. */
async function writeTypesAndManifest(folder: string): Promise<void> {
  const file = join(folder, "plain.tgz");
  const args = ["pack", "--allow-dirty", "--no-source-maps", "--output", file];
  const { success, stderr } = new Deno.Command(Deno.execPath(), { args, cwd: ROOT }).outputSync();
  if (!success) throw new Error(`Cannot pack: ${new TextDecoder().decode(stderr)}`);
  await tar.extract({ file, cwd: folder, filter: (path) => !path.endsWith(".js") });
}

/** Writes a file for each entry point. What several of them use is in shared files, once. */
async function writeCode(folder: string): Promise<void> {
  const entries = Object.values(config.exports).map((path) => [path.slice(2, -".ts".length), path]);
  await build({
    cwd: ROOT,
    input: Object.fromEntries(entries),
    platform: "neutral",
    output: {
      dir: folder,
      chunkFileNames: "shared-[hash].js",
      comments: { jsdoc: false },
      // Names and lines stay, so a stack trace needs no source map. Deno loads ASCII sooner.
      minify: {
        compress: false,
        mangle: false,
        codegen: { removeWhitespace: false, asciiOnly: true },
      },
    },
  });
}

// The synchronous forms of `tar` read and write empty archives on Deno.
const file = resolve(Deno.args[0] ?? DEFAULT_FILE);
const folder = Deno.makeTempDirSync();
try {
  await writeTypesAndManifest(folder);
  await writeCode(join(folder, "package"));
  await tar.create({ file, cwd: folder, gzip: true, portable: true }, ["package"]);
  console.log(file);
} finally {
  Deno.removeSync(folder, { recursive: true });
}
