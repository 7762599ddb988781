// The `Deno.dlopen` shim to the Windows console, by Microsoft's console documentation.
import { canUseFfi, type Library, openLibrary } from "../ffi.ts";

const FUNCTIONS = {
  CreateFileW: {
    parameters: ["buffer", "i32", "i32", "usize", "i32", "i32", "usize"],
    result: "isize",
  },
  CloseHandle: { parameters: ["usize"], result: "i32" },
  GetStdHandle: { parameters: ["i32"], result: "isize" },
  GetConsoleMode: { parameters: ["usize", "buffer"], result: "i32" },
  SetConsoleMode: { parameters: ["usize", "i32"], result: "i32" },
  GetConsoleScreenBufferInfo: { parameters: ["usize", "buffer"], result: "i32" },
  ReadConsoleInputW: { parameters: ["usize", "buffer", "i32", "buffer"], result: "i32" },
  WriteConsoleW: { parameters: ["usize", "buffer", "i32", "buffer", "usize"], result: "i32" },
  FlushConsoleInputBuffer: { parameters: ["usize"], result: "i32" },
  CreateEventW: { parameters: ["usize", "i32", "i32", "usize"], result: "isize" },
  SetEvent: { parameters: ["usize"], result: "i32" },
  WaitForMultipleObjects: { parameters: ["i32", "buffer", "i32", "i32"], result: "i32" },
  SetConsoleCtrlHandler: { parameters: ["usize", "i32"], result: "i32" },
  GenerateConsoleCtrlEvent: { parameters: ["i32", "i32"], result: "i32" },
  VirtualAlloc: { parameters: ["usize", "usize", "i32", "i32"], result: "isize" },
  VirtualProtect: { parameters: ["usize", "usize", "i32", "buffer"], result: "i32" },
  FlushInstructionCache: { parameters: ["usize", "usize", "usize"], result: "i32" },
} as const;

/** What a control handler calls, or is. */
const HANDLERS_FUNCTIONS = [
  "AcquireSRWLockExclusive",
  "ExitProcess",
  "FlushConsoleInputBuffer",
  "GetCurrentProcessId",
  "ReleaseSRWLockExclusive",
  "RtlFillMemory",
  "SetConsoleMode",
  "Sleep",
  "WaitForSingleObject",
  "WriteConsoleW",
] as const;

export type Kernel32 = Library<typeof FUNCTIONS, typeof HANDLERS_FUNCTIONS[number]>;

/** Null without `--allow-ffi`, and on other systems. */
export function openKernel32(): Kernel32 | null {
  if (Deno.build.os !== "windows" || !canUseFfi()) return null;
  return openLibrary("kernel32.dll", FUNCTIONS, "WaitForMultipleObjects", HANDLERS_FUNCTIONS);
}

/** The console's two handles, and the modes that they were found in. */
export interface Console {
  input: bigint;
  output: bigint;
  inputMode: number;
  outputMode: number;
}

export const ENABLE_PROCESSED_INPUT = 0x1;
export const ENABLE_LINE_INPUT = 0x2;
export const ENABLE_ECHO_INPUT = 0x4;
export const ENABLE_WINDOW_INPUT = 0x8;
export const ENABLE_MOUSE_INPUT = 0x10;
export const ENABLE_INSERT_MODE = 0x20;
export const ENABLE_QUICK_EDIT_MODE = 0x40;
export const ENABLE_EXTENDED_FLAGS = 0x80;
export const ENABLE_VIRTUAL_TERMINAL_INPUT = 0x200;

export const ENABLE_PROCESSED_OUTPUT = 0x1;
export const ENABLE_WRAP_AT_EOL_OUTPUT = 0x2;
export const ENABLE_VIRTUAL_TERMINAL_PROCESSING = 0x4;
export const DISABLE_NEWLINE_AUTO_RETURN = 0x8;

export const CTRL_C_EVENT = 0;
export const CTRL_BREAK_EVENT = 1;
export const CTRL_CLOSE_EVENT = 2;
export const STATUS_CONTROL_C_EXIT = 0xc000013a;

export const STD_OUTPUT_HANDLE = -11;
export const GENERIC_READ_WRITE: number = 0xc0000000 | 0;
export const FILE_SHARE_READ_WRITE = 0x3;
export const OPEN_EXISTING = 3;
export const INVALID_HANDLE_VALUE = -1n;
/** As a handle, it is also this process. */
export const CURRENT_PROCESS = -1n;
export const INFINITE = -1;
export const WAIT_OBJECT_0 = 0;
export const WAIT_TIMEOUT = 0x102;
export const MEM_COMMIT_RESERVE = 0x3000;
export const PAGE_READWRITE = 0x4;
export const PAGE_EXECUTE_READ = 0x20;

/**
 * The two input modes that, in turn, bring back the one that was found. A mode without
 * ENABLE_EXTENDED_FLAGS neither tells nor changes QuickEdit and inserting, which are on by default.
 */
export function restoringModes(found: number): [number, number] {
  const usual = ENABLE_EXTENDED_FLAGS | ENABLE_QUICK_EDIT_MODE | ENABLE_INSERT_MODE;
  return [found & ENABLE_EXTENDED_FLAGS ? found : found | usual, found];
}
