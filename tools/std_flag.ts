// Prints the flag that tells Deno where `@std/*` comes from: JSR if that can be reached, and
// otherwise the adapters in tests/offline/. CURSES_OFFLINE=1 skips the attempt.
import { fileURLToPath } from "node:url";

function canGetPackages(): boolean {
  // `deno cache` would take these names for paths.
  const args = ["eval", "--quiet", 'import "@std/assert"; import "@std/cli"; import "@std/io";'];
  const cwd = fileURLToPath(new URL("..", import.meta.url));
  return new Deno.Command(Deno.execPath(), { args, cwd, stderr: "null" }).outputSync().success;
}

if (!Deno.env.get("CURSES_OFFLINE") && canGetPackages()) {
  console.error("@std comes from JSR.");
} else {
  console.error("@std comes from the adapters in tests/offline/, not from JSR.");
  console.log(`--import-map=${new URL("../tests/offline/import_map.json", import.meta.url)}`);
}
