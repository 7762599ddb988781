// The `Deno.dlopen` shim to the C library.
import { canUseFfi, type Library, openLibrary, pinnedBytes } from "../ffi.ts";
import { mayRunOwnCode } from "./code_signing.ts";
import { LAYOUTS, type SystemLayout } from "./layouts.ts";

/** Apple's arm64 passes variadic arguments on the stack, so six more must fill its registers. */
const FILLERS = globalThis.Deno?.build.target === "aarch64-apple-darwin" ? 6 : 0;

const FUNCTIONS = {
  open: { parameters: ["buffer", "i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  pipe: { parameters: ["buffer"], result: "i32" },
  read: { parameters: ["i32", "buffer", "usize"], result: "i32" },
  write: { parameters: ["i32", "buffer", "usize"], result: "i32" },
  ioctl: {
    parameters: ["i32", "usize", ...new Array<"i32">(FILLERS).fill("i32"), "buffer"],
    result: "i32",
  },
  // Not `poll`, which fails on /dev/tty on macOS.
  select: { parameters: ["i32", "buffer", "buffer", "buffer", "buffer"], result: "i32" },
  tcgetattr: { parameters: ["i32", "buffer"], result: "i32" },
  tcsetattr: { parameters: ["i32", "i32", "buffer"], result: "i32" },
  ttyname_r: { parameters: ["i32", "buffer", "usize"], result: "i32" },
  tcdrain: { parameters: ["i32"], result: "i32" },
  tcflush: { parameters: ["i32", "i32"], result: "i32" },
  cfgetospeed: { parameters: ["buffer"], result: "i32" },
  sigaction: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  signal: { parameters: ["i32", "usize"], result: "isize" },
  kill: { parameters: ["i32", "i32"], result: "i32" },
  mmap: { parameters: ["usize", "usize", "i32", "i32", "i32", "usize"], result: "isize" },
  mprotect: { parameters: ["usize", "usize", "i32"], result: "i32" },
  pthread_mutex_init: { parameters: ["buffer", "buffer"], result: "i32" },
} as const;

/** What a signal handler calls. */
const HANDLERS_FUNCTIONS = [
  "_exit",
  "alarm",
  "memset",
  "pthread_mutex_lock",
  "raise",
  "read",
  "sigaction",
  "sighold",
  "sigrelse",
  "tcflush",
  "tcsetattr",
  "usleep",
  "writev",
] as const;

export interface Libc extends Library<typeof FUNCTIONS, typeof HANDLERS_FUNCTIONS[number]> {
  layout: SystemLayout;
}

/** Null without `--allow-ffi`, and on systems that have no layout. */
export function openLibc(): Libc | null {
  const layout = LAYOUTS[Deno.build.os];
  const library = layout && canUseFfi() &&
    openLibrary(layout.library, FUNCTIONS, "select", HANDLERS_FUNCTIONS, { select: layout.select });
  return library ? { ...library, layout } : null;
}

/** Whether the signal handler's page would run, as far as that can be told beforehand. */
export function canRunHandler({ layout }: Libc): boolean {
  if (Deno.build.os !== "darwin") return true;
  const call = openLibrary(
    layout.library,
    { csops: { parameters: ["i32", "i32", "buffer", "usize"], result: "i32" } },
    "csops",
    [],
  )?.call;
  return !call ||
    mayRunOwnCode((operation, into) => call.csops(Deno.pid, operation, into, BigInt(into.length)));
}

export function ioctl(
  { call }: Libc,
  fd: number,
  request: number,
  data: ArrayBufferView | null,
): number {
  return call.ioctl(fd, BigInt(request), ...new Array(FILLERS).fill(0), data);
}

/** A terminal that is gone fails every attempt, so they are counted. */
const MOST_ATTEMPTS = 16;

/**
 * Makes a call on the terminal that stops a background process until `fg`. Linux then restarts the
 * call, but macOS fails it with EINTR, so it is repeated.
 */
export function inForeground(call: () => number): void {
  for (let attempts = 1; call() < 0 && attempts < MOST_ATTEMPTS; attempts++);
}

type DescriptorSet = Uint8Array<ArrayBuffer> | null;

/** The arguments of a `select` that waits until any of the descriptors can be read, or written. */
export function selection(
  wanted: "read" | "write",
  fds: number[],
  milliseconds: number,
): [number, DescriptorSet, DescriptorSet, null, BigInt64Array<ArrayBuffer> | null] {
  const count = Math.max(0, ...fds) + 1;
  const set = pinnedBytes(128 + (count >> 3));
  for (const fd of fds) set[fd >> 3] |= 1 << (fd & 7);
  const [readable, writable] = wanted === "read" ? [set, null] : [null, set];
  if (milliseconds === Infinity) return [count, readable, writable, null, null];
  const microseconds = BigInt(Math.ceil(milliseconds * 1000));
  const time = new BigInt64Array(pinnedBytes(16).buffer);
  time.set([microseconds / 1_000_000n, microseconds % 1_000_000n]);
  return [count, readable, writable, null, time];
}
