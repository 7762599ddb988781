// The `Deno.dlopen` shim to the C library.
import { canUseFfi, type Library, openLibrary } from "../ffi.ts";
import { mayRunOwnCode } from "./code_signing.ts";
import { type Layout, LAYOUTS } from "./layouts.ts";

/** Apple's arm64 passes variadic arguments on the stack, so six more must fill its registers. */
const FILLERS = Deno.build.os === "darwin" && Deno.build.arch === "aarch64" ? 6 : 0;

const FUNCTIONS = {
  open: "bi>i",
  close: "i>i",
  pipe: "b>i",
  read: "ibw>i",
  write: "ibw>i",
  ioctl: `iw${"i".repeat(FILLERS)}b>i`,
  // Not `poll`, which fails on /dev/tty on macOS.
  select: "ibbbb>i",
  tcgetattr: "ib>i",
  tcsetattr: "iib>i",
  ttyname_r: "ibw>i",
  tcdrain: "i>i",
  tcflush: "ii>i",
  cfgetospeed: "b>i",
  sigaction: "ibb>i",
  signal: "iw>w",
  kill: "ii>i",
  mmap: "wwiiiw>w",
  mprotect: "wwi>i",
  pthread_mutex_init: "bb>i",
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
  layout: Layout;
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
  const call = openLibrary(layout.library, { csops: "iibw>i" }, "csops", [])?.call;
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
