// Builds the reference in reference/. `deno doc` groups names by their `@category` only if its entry
// point is a single declaration file, so this writes one that exports all of the package's.
const ROOT = new URL("../", import.meta.url);
const FOLDER = new URL("reference/", ROOT);

const [introduction] = /^\/\*\*[^]*?\*\//.exec(Deno.readTextFileSync(new URL("mod.ts", ROOT)))!;
const entry = await Deno.makeTempFile({ suffix: ".d.ts" });
const exports = ["mod.ts", "testing.ts", "widgets/mod.ts"].map((file) =>
  `export * from "${new URL(file, ROOT)}";`
);
Deno.writeTextFileSync(entry, [introduction, ...exports].join("\n\n"));

await Deno.remove(FOLDER, { recursive: true }).catch(() => {});
const args = ["doc", "--html", "--name=@x/curses", "--output=reference", entry];
const { code } = await new Deno.Command(Deno.execPath(), { args, cwd: ROOT }).spawn().status;
Deno.removeSync(entry);
Deno.exit(code);
