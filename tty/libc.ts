// The `Deno.dlopen` shim. It calls no function with variadic arguments, which Apple's arm64
// passes in its own way: the size comes from `Deno.consoleSize`, not from `ioctl`.
import { isGranted } from "./environment.ts";
import { type Layout, LAYOUTS } from "./layouts.ts";

const SELECT = {
  parameters: ["i32", "buffer", "pointer", "pointer", "buffer"],
  result: "i32",
} as const;

const SYMBOLS = {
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
  // The addresses of what a signal handler calls.
  exitAddress: { name: "_exit", type: "pointer" },
  memsetAddress: { name: "memset", type: "pointer" },
  raiseAddress: { name: "raise", type: "pointer" },
  sigholdAddress: { name: "sighold", type: "pointer" },
  signalAddress: { name: "signal", type: "pointer" },
  sigrelseAddress: { name: "sigrelse", type: "pointer" },
  tcsetattrAddress: { name: "tcsetattr", type: "pointer" },
  writeAddress: { name: "write", type: "pointer" },
} as const;

export interface Libc {
  call: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];
  layout: Layout;
}

/** Null without `--allow-ffi`, and on systems that have no layout. */
export function openLibc(): Libc | null {
  const layout = LAYOUTS[Deno.build.os];
  if (!layout || !isGranted({ name: "ffi" })) return null;
  try {
    return { call: Deno.dlopen(layout.library, SYMBOLS).symbols, layout };
  } catch {
    return null;
  }
}

/** A buffer that stays at one address, as a small typed array of its own would not. */
export function pinnedBytes(size: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(new ArrayBuffer(size));
}
