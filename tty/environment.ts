// What the environment says about the terminal. Nothing here ever prompts for a permission.
import type { Size } from "../internal/device.ts";

export function isGranted(permission: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(permission).state === "granted";
}

export function isDenoAtLeast(major: number, minor: number): boolean {
  const [ownMajor, ownMinor] = Deno.version.deno.split(".").map(Number);
  return ownMajor > major || (ownMajor === major && ownMinor >= minor);
}

/** Empty if it is not set, or may not be read. */
export function variable(name: string): string {
  return isGranted({ name: "env", variable: name }) ? Deno.env.get(name) ?? "" : "";
}

export function terminalType(): string {
  return variable("TERM");
}

/** False only for `C`, `POSIX` and a locale that names another character set. */
export function isUtf8Locale(): boolean {
  const locale = variable("LC_ALL") || variable("LC_CTYPE") || variable("LANG");
  const charset = locale.split("@")[0].split(".")[1]?.toLowerCase();
  return charset ? charset === "utf-8" || charset === "utf8" : locale !== "C" && locale !== "POSIX";
}

export function wantsColor(): boolean {
  // `Deno.noColor` needs no permission.
  return !Deno.noColor && variable("NO_COLOR") === "";
}

/** The size that `LINES` and `COLUMNS` give, as far as they are set. */
export function sizeOr({ lines, cols }: Size): Size {
  return {
    lines: parseInt(variable("LINES")) || lines,
    cols: parseInt(variable("COLUMNS")) || cols,
  };
}
