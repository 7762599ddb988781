// The function of @std/cli that is in use, for machines that cannot reach JSR.
import * as node from "node:util";

interface ParseOptions {
  string?: string[];
  boolean?: string[];
  alias?: Record<string, string>;
  default?: Record<string, unknown>;
}

// deno-lint-ignore no-explicit-any
type Args = Record<string, any> & { _: (string | number)[] };

export function parseArgs(args: readonly string[], options: ParseOptions = {}): Args {
  const { string = [], boolean = [], alias = {} } = options;
  const known = [...string, ...boolean].map((name) => {
    const short = Object.keys(alias).find((letter) => alias[letter] === name);
    return [name, { type: string.includes(name) ? "string" : "boolean", ...(short && { short }) }];
  });
  const parsed = node.parseArgs({
    args: [...args],
    options: Object.fromEntries(known),
    strict: false,
  });
  const unset = Object.fromEntries(boolean.map((name) => [name, false]));
  const result: Args = { ...unset, ...options.default, ...parsed.values, _: parsed.positionals };
  for (const name of string) if (result[name] === true) result[name] = "";
  for (const [letter, name] of Object.entries(alias)) result[letter] = result[name];
  return result;
}
