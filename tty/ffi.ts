// Opens a system library so that its functions are cheap to bind and outlast the permission.
import { isGranted } from "./permissions.ts";

// Each function gets one more argument, which C ignores. Unless one is a struct, Deno compiles code
// for the function, which delays the first frame by 5 ms. An UnsafeFnPointer would need the
// permission at each call.
const IGNORED_TYPE: Deno.NativeType = { struct: ["u64"] };
const IGNORED = new Uint8Array(8);

type Argument = number | bigint | ArrayBufferView | null;

export interface Library<Functions, Address extends string> {
  call: {
    [Name in keyof Functions]: (
      ...args: Argument[]
    ) => Functions[Name] extends { result: "isize" } ? bigint : number;
  };
  /** The function that `waiting` names, run on another thread. */
  wait(...args: Argument[]): Promise<number>;
  addresses: Record<Address, bigint>;
}

/** Whether the shims may be used. Their layouts and machine code are for these two processors. */
export function canUseFfi(): boolean {
  return ["x86_64", "aarch64"].includes(Deno.build.arch) && isGranted({ name: "ffi" });
}

/**
 * @param wanted The functions of which only the address is wanted.
 * @param symbols The true symbol of each name that has another.
 * @returns Null if the library or a function is missing.
 */
export function openLibrary<
  const Functions extends Record<string, Deno.ForeignFunction>,
  Address extends string,
>(
  path: string,
  functions: Functions,
  waiting: keyof Functions & string,
  wanted: readonly Address[],
  symbols: Record<string, string> = {},
): Library<Functions, Address> | null {
  const declarations: Deno.ForeignLibraryInterface = {};
  const call: Record<string, unknown> = {};
  let bound: Record<string, (...args: Argument[]) => number | bigint>;
  for (const key in functions) {
    const name = symbols[key] ?? key;
    const { parameters, result } = functions[key];
    declarations[key] = { name, parameters: parameters.concat(IGNORED_TYPE), result };
    if (key === waiting) declarations.wait = { name, parameters, result, nonblocking: true };
    call[key] = (...args: Argument[]): number | bigint => bound[key](...args, IGNORED);
  }
  wanted.forEach((name) => declarations[`&${name}`] = { name, type: "pointer" });
  try {
    bound = Deno.dlopen(path, declarations).symbols as never;
  } catch {
    return null;
  }
  const addresses: Record<string, bigint> = {};
  wanted.forEach((name) => addresses[name] = Deno.UnsafePointer.value(bound[`&${name}`] as never));
  return { call, wait: bound.wait, addresses } as unknown as Library<Functions, Address>;
}

/** A buffer that stays at one address, as a small typed array of its own would not. */
export function pinnedBytes(size: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(new ArrayBuffer(size));
}
