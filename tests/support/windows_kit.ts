// For test programs on Windows. Wine ignores escape sequences in both directions, so input is put
// into the console as records, and what is written to `Deno.stdout` goes to a file.

// deno-lint-ignore no-explicit-any
type Any = any;

const fn = (result: string, ...parameters: string[]) => ({ result, parameters });
const c: Any = Deno.dlopen("kernel32.dll", {
  CreateFileA: fn("pointer", "buffer", "u32", "u32", "pointer", "u32", "u32", "pointer"),
  GetConsoleMode: fn("i32", "pointer", "buffer"),
  SetConsoleMode: fn("i32", "pointer", "u32"),
  WriteConsoleInputW: fn("i32", "pointer", "buffer", "u32", "buffer"),
  GetNumberOfConsoleInputEvents: fn("i32", "pointer", "buffer"),
  ReadConsoleOutputCharacterW: fn("i32", "pointer", "buffer", "u32", "u32", "buffer"),
  SetConsoleScreenBufferSize: fn("i32", "pointer", "u32"),
  SetConsoleWindowInfo: fn("i32", "pointer", "i32", "buffer"),
  GenerateConsoleCtrlEvent: fn("i32", "u32", "u32"),
  CreateThread: fn("pointer", "pointer", "usize", "pointer", "usize", "u32", "pointer"),
  CtrlRoutine: { type: "pointer" },
} as Any).symbols;

const [input, output] = ["CONIN$\0", "CONOUT$\0"].map((name) =>
  c.CreateFileA(new TextEncoder().encode(name), 0xc0000000, 3, null, 3, 0, null)
);

Deno.stdout.writeSync = (bytes) => {
  Deno.writeFileSync(Deno.env.get("FRAMES")!, bytes, { append: true });
  return bytes.length;
};

export function report(...values: unknown[]): void {
  const text = values.map((value) => `${JSON.stringify(value)},`).join("");
  Deno.writeTextFileSync(Deno.env.get("REPORTS")!, text, { append: true });
}

const word = (get: (result: Uint32Array) => void) => {
  const result = new Uint32Array(new ArrayBuffer(4));
  get(result);
  return result[0];
};

export const modes = () =>
  [input, output].map((handle) => word((mode) => c.GetConsoleMode(handle, mode)));
export const setModes = (...given: number[]) =>
  [input, output].forEach((handle, i) => c.SetConsoleMode(handle, given[i]));
export const unread = () => word((count) => c.GetNumberOfConsoleInputEvents(input, count));

export function key(character: number, { down = 1, repeat = 1, code = 0, held = 0 } = {}): void {
  const record = new Uint16Array(new ArrayBuffer(20));
  record.set([1, 0, down, 0, repeat, code, 0, character, held, 0]);
  word((count) => c.WriteConsoleInputW(input, record, 1, count));
}

/** Presses and releases a key for each UTF-16 unit. */
export function type(text: string): void {
  for (const unit of text.split("")) for (const down of [1, 0]) key(unit.charCodeAt(0), { down });
}

export function resize(lines: number, cols: number): void {
  c.SetConsoleWindowInfo(output, 1, Int16Array.of(0, 0, cols - 1, lines - 1));
  c.SetConsoleScreenBufferSize(output, lines << 16 | cols);
}

/** All that the console itself holds. */
export function consoleText(): string {
  const units = new Uint16Array(24 * 80);
  word((count) => c.ReadConsoleOutputCharacterW(output, units, units.length, 0, count));
  return String.fromCharCode(...units);
}

/** Sends Ctrl-C to all processes on the console. */
export const interrupt = () => c.GenerateConsoleCtrlEvent(0, 0);

/** Has this process handle a control event, on a new thread, as the system would. */
export const control = (event: number) =>
  c.CreateThread(null, 0n, c.CtrlRoutine, BigInt(event), 0, null);

export function child(url: string, options: Deno.CommandOptions = {}): Promise<Deno.CommandStatus> {
  const args = ["run", "-A", "--no-config", url];
  return new Deno.Command(Deno.execPath(), { args, ...options }).spawn().status;
}
