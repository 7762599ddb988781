// The choice between JSR's `@std` and the adapters.
import { assertEquals } from "@std/assert";
import { read } from "../support/sources.ts";
import { run, temporaryFolder } from "../support/system.ts";

Deno.test("std_flag.ts prints no flag if the project's own @std can be imported", () => {
  using folder = temporaryFolder();
  const cwd = folder.path;
  const imports = { "@std/assert": "./std.ts", "@std/cli": "./std.ts", "@std/io": "./std.ts" };
  Deno.mkdirSync(`${cwd}/tools`);
  Deno.writeTextFileSync(`${cwd}/tools/std_flag.ts`, read("tools/std_flag.ts"));
  Deno.writeTextFileSync(`${cwd}/deno.json`, JSON.stringify({ imports }));
  const flag = () =>
    run(Deno.execPath(), ["run", "-A", "tools/std_flag.ts"], { cwd, env: { CURSES_OFFLINE: "" } });
  assertEquals(flag().split("=")[0], "--import-map");
  Deno.writeTextFileSync(`${cwd}/std.ts`, "");
  assertEquals(flag(), "");
});
