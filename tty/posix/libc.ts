// The `Deno.dlopen` shim. It calls no function with variadic arguments, which Apple's arm64
// passes in its own way: the size comes from `Deno.consoleSize`, not from `ioctl`.
import { isGranted } from "../environment.ts";
import { type Layout, LAYOUTS } from "./layouts.ts";

const SELECT = {
  parameters: ["i32", "buffer", "pointer", "pointer", "buffer"],
  result: "i32",
} as const;

const FUNCTIONS = {
  open: { parameters: ["buffer", "i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  pipe: { parameters: ["buffer"], result: "i32" },
  read: { parameters: ["i32", "buffer", "usize"], result: "i32" },
  write: { parameters: ["i32", "buffer", "usize"], result: "i32" },
  // Not `poll`, which fails on /dev/tty on macOS.
  select: SELECT,
  selectAsync: { ...SELECT, name: "select", nonblocking: true },
  tcgetattr: { parameters: ["i32", "buffer"], result: "i32" },
  tcsetattr: { parameters: ["i32", "i32", "buffer"], result: "i32" },
  tcflush: { parameters: ["i32", "i32"], result: "i32" },
  sigaction: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  signal: { parameters: ["i32", "usize"], result: "usize" },
  mmap: { parameters: ["pointer", "usize", "i32", "i32", "i32", "i64"], result: "isize" },
  mprotect: { parameters: ["usize", "usize", "i32"], result: "i32" },
  memcpy: { parameters: ["usize", "buffer", "usize"], result: "void" },
} as const;

/** What a signal handler calls. */
const HANDLERS_FUNCTIONS = [
  "_exit",
  "memset",
  "raise",
  "sighold",
  "signal",
  "sigrelse",
  "tcsetattr",
  "writev",
] as const;

export interface Libc {
  call: Deno.DynamicLibrary<typeof FUNCTIONS>["symbols"];
  addresses: Record<typeof HANDLERS_FUNCTIONS[number], Deno.PointerValue>;
  layout: Layout;
}

/**
 * Looks up addresses only. For each function that `Deno.dlopen` binds itself it compiles code,
 * which would delay the first frame by several milliseconds.
 */
function bind(layout: Layout): Libc {
  const functions = Object.entries<Deno.ForeignFunction>(FUNCTIONS);
  const names = [...HANDLERS_FUNCTIONS, ...functions.map(([key, { name }]) => name ?? key)];
  const statics = Object.fromEntries(names.map((name) => [name, { type: "pointer" } as const]));
  const addresses = Deno.dlopen(layout.library, statics).symbols;
  const call = Object.fromEntries(functions.map(([key, { name, ...signature }]) => {
    const pointer = new Deno.UnsafeFnPointer(addresses[name ?? key] as never, signature);
    return [key, pointer.call.bind(pointer)];
  }));
  return { call, addresses, layout } as unknown as Libc;
}

/** Null without `--allow-ffi`, and on systems that have no layout. */
export function openLibc(): Libc | null {
  const layout = LAYOUTS[Deno.build.os];
  if (!layout || !isGranted({ name: "ffi" })) return null;
  try {
    return bind(layout);
  } catch {
    return null;
  }
}

/** A buffer that stays at one address, as a small typed array of its own would not. */
export function pinnedBytes(size: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(new ArrayBuffer(size));
}
