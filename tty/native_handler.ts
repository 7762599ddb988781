// A signal handler that makes a list of C calls.
//
// JavaScript cannot be the handler: a listener waits for the event loop, which a busy or blocked
// program never reaches, and a worker to run it delays the start by 30 to 60 ms and races with the
// drawing. So the handler is the few instructions below, and what it does is data. Deno's FFI maps
// code for its own calls in the same way.
import { COMMON } from "./posix/layouts.ts";
import { type Libc, pinnedBytes } from "./posix/libc.ts";

/** A C function and up to three arguments. A buffer stands for its address. */
export type Call = [Deno.PointerValue, ...(number | bigint | Uint8Array<ArrayBuffer>)[]];

/** Each signal has 1,024 bytes of calls. A call is four 8-byte words, and a 0 ends the list. */
const WORDS_FOR_A_SIGNAL = 128;
const WORDS_FOR_A_CALL = 4;
const SIGNALS = 32;
/** Where, after the start of the code, the address of the lists is kept. */
export const LISTS_OFFSET = 64;

/** Each instruction's bytes, and its source, from which a test assembles it again. */
export const MACHINE_CODE: Record<string, [bytes: string, source: string][] | undefined> = {
  x86_64: [
    ["53", "push rbx"],
    ["89fb", "mov ebx, edi"],
    ["c1e30a", "shl ebx, 10"],
    ["48031d33000000", "add rbx, [rip + lists]"],
    ["488b03", "next: mov rax, [rbx]"],
    ["4885c0", "test rax, rax"],
    ["7414", "jz done"],
    ["488b7b08", "mov rdi, [rbx + 8]"],
    ["488b7310", "mov rsi, [rbx + 16]"],
    ["488b5318", "mov rdx, [rbx + 24]"],
    ["ffd0", "call rax"],
    ["4883c320", "add rbx, 32"],
    ["ebe4", "jmp next"],
    ["5b", "done: pop rbx"],
    ["c3", "ret"],
  ],
  aarch64: [
    ["f37bbfa9", "stp x19, x30, [sp, #-16]!"],
    ["f3010058", "ldr x19, lists"],
    ["00541653", "lsl w0, w0, #10"],
    ["7302008b", "add x19, x19, x0"],
    ["630240a9", "next: ldp x3, x0, [x19]"],
    ["a30000b4", "cbz x3, done"],
    ["610a41a9", "ldp x1, x2, [x19, #16]"],
    ["60003fd6", "blr x3"],
    ["73820091", "add x19, x19, #32"],
    ["fbffff17", "b next"],
    ["f37bc1a8", "done: ldp x19, x30, [sp], #16"],
    ["c0035fd6", "ret"],
  ],
};

export function addressOf(value: Call[number]): bigint {
  if (typeof value === "number" || typeof value === "bigint") return BigInt(value);
  const pointer = value instanceof Uint8Array ? Deno.UnsafePointer.of(value) : value;
  return BigInt(Deno.UnsafePointer.value(pointer));
}

export class NativeHandler {
  /** What to pass to `signal`; 0 if the system refuses to map the code. */
  readonly address: bigint = 0n;
  readonly #lists = new BigUint64Array(SIGNALS * WORDS_FOR_A_SIGNAL);

  constructor({ call, layout }: Libc) {
    const hex = MACHINE_CODE[Deno.build.arch]?.map(([bytes]) => bytes).join("");
    if (!hex) return;
    const code = pinnedBytes(LISTS_OFFSET + 8);
    code.set(hex.match(/../g)!.map((byte) => parseInt(byte, 16)));
    const lists = addressOf(new Uint8Array(this.#lists.buffer));
    new DataView(code.buffer).setBigUint64(LISTS_OFFSET, lists, true);

    const { PROT_READ, PROT_WRITE, PROT_EXEC, MAP_PRIVATE } = COMMON;
    const size = BigInt(code.length);
    const flags = MAP_PRIVATE | layout.constants.MAP_ANON;
    const page = BigInt(call.mmap(null, size, PROT_READ | PROT_WRITE, flags, -1, 0n));
    if (page === -1n) return;
    call.memcpy(page, code, size);
    if (call.mprotect(page, size, PROT_READ | PROT_EXEC) === 0) this.address = page;
  }

  /** Sets what the handler does for a signal. Buffers in the calls must outlive the list. */
  setCalls(signal: number, calls: Call[]): void {
    const list = new BigUint64Array(WORDS_FOR_A_SIGNAL);
    calls.forEach((call, i) => list.set(call.map(addressOf), i * WORDS_FOR_A_CALL));
    this.#lists.set(list, signal * WORDS_FOR_A_SIGNAL);
  }
}
