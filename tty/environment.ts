// What the environment says about the terminal.
import type { Size } from "../internal/io/device.ts";
import type { Environment } from "../internal/render/capabilities.ts";

/** False only for `C`, `POSIX` and a locale that names another character set. */
export function isUtf8Locale(variable: Environment): boolean {
  const locale = variable("LC_ALL") || variable("LC_CTYPE") || variable("LANG");
  const charset = locale.split("@")[0].split(".")[1]?.toLowerCase();
  return charset ? charset === "utf-8" || charset === "utf8" : locale !== "C" && locale !== "POSIX";
}

export const CLASSIC_SIZE: Size = { lines: 24, cols: 80 };

/** What `use_env`, if it was called, and `use_tioctl` have said. */
export const sizing: { usesEnv: boolean | null; usesIoctl: boolean } = {
  usesEnv: null,
  usesIoctl: false,
};

/** The size of a screen on a terminal that reports this one, or none. */
export function screenSize(reported: Size | null, variable: Environment): Size {
  const { usesEnv, usesIoctl } = sizing;
  if (reported && (usesIoctl || usesEnv === null)) return reported;
  if (usesEnv === false) return CLASSIC_SIZE;
  const { lines, cols } = reported ?? CLASSIC_SIZE;
  return {
    lines: parseInt(variable("LINES")) || lines,
    cols: parseInt(variable("COLUMNS")) || cols,
  };
}

/** Whether the user asks for the mode for screen readers. */
export function isAccessibleIn(variable: Environment): boolean {
  return !["", "0"].includes(variable("ACCESSIBLE"));
}
