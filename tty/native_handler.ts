// A signal handler that makes a list of C calls.
//
// JavaScript cannot be the handler: a listener waits for the event loop, which a busy or blocked
// program never reaches, and a worker to run it delays the start by 30 to 60 ms and races with the
// drawing. So the handler is the few instructions below, and what it does is data. Deno's FFI maps
// code for its own calls in the same way.
//
// Whoever installs a handler after this one may go on calling it for the life of the process, even
// when the worker or the run of `--watch` that made it is gone. So all that it can reach lies in
// memory that is mapped once and never freed.

/** A C function's address and its arguments. A view of the handler's memory stands for its address. */
export type Call = (number | bigint | ArrayBufferView)[];

/** Each signal has 2,048 bytes of calls. A call is six 8-byte words, and one of zeros ends the list. */
const WORDS_FOR_A_SIGNAL = 256;
const WORDS_FOR_A_CALL = 6;
const SIGNALS = 32;
/** Where, after the start of the code, the address of the lists is kept. */
export const LISTS_OFFSET = 96;
/** Room for the lists, the sequences and the held console. Only what is used takes memory. */
export const MEMORY_SIZE: number = 5 << 20;

/** Each instruction's bytes, and its source, from which a test assembles it again. */
export const MACHINE_CODE: Record<string, [bytes: string, source: string][]> = {
  x86_64: [
    ["53", "push rbx"],
    ["89fb", "mov ebx, edi"],
    ["c1e30b", "shl ebx, 11"],
    ["48031d53000000", "add rbx, [rip + lists]"],
    ["488b03", "next: mov rax, [rbx]"],
    ["4885c0", "test rax, rax"],
    ["7414", "jz done"],
    ["488b7b08", "mov rdi, [rbx + 8]"],
    ["488b7310", "mov rsi, [rbx + 16]"],
    ["488b5318", "mov rdx, [rbx + 24]"],
    ["ffd0", "call rax"],
    ["4883c330", "add rbx, 48"],
    ["ebe4", "jmp next"],
    ["5b", "done: pop rbx"],
    ["c3", "ret"],
  ],
  x86_64_windows: [
    ["53", "push rbx"],
    ["4883ec30", "sub rsp, 48"],
    ["89cb", "mov ebx, ecx"],
    ["c1e30b", "shl ebx, 11"],
    ["48031d4f000000", "add rbx, [rip + lists]"],
    ["488b03", "next: mov rax, [rbx]"],
    ["4885c0", "test rax, rax"],
    ["7421", "jz done"],
    ["488b4b28", "mov rcx, [rbx + 40]"],
    ["48894c2420", "mov [rsp + 32], rcx"],
    ["488b4b08", "mov rcx, [rbx + 8]"],
    ["488b5310", "mov rdx, [rbx + 16]"],
    ["4c8b4318", "mov r8, [rbx + 24]"],
    ["4c8b4b20", "mov r9, [rbx + 32]"],
    ["ffd0", "call rax"],
    ["4883c330", "add rbx, 48"],
    ["ebd7", "jmp next"],
    ["4883c430", "done: add rsp, 48"],
    ["5b", "pop rbx"],
    ["c3", "ret"],
  ],
  aarch64: [
    ["f37bbfa9", "stp x19, x30, [sp, #-16]!"],
    ["f3020058", "ldr x19, lists"],
    ["00501553", "lsl w0, w0, #11"],
    ["7302008b", "add x19, x19, x0"],
    ["650240a9", "next: ldp x5, x0, [x19]"],
    ["c50000b4", "cbz x5, done"],
    ["610a41a9", "ldp x1, x2, [x19, #16]"],
    ["631242a9", "ldp x3, x4, [x19, #32]"],
    ["a0003fd6", "blr x5"],
    ["73c20091", "add x19, x19, #48"],
    ["faffff17", "b next"],
    ["f37bc1a8", "done: ldp x19, x30, [sp], #16"],
    ["c0035fd6", "ret"],
  ],
};

export class NativeHandler {
  readonly #start: bigint;
  readonly #memory: ArrayBuffer;
  readonly #lists: BigUint64Array;
  #used = 0;

  /** @param start The address of {@linkcode MEMORY_SIZE} bytes of zeros. */
  constructor(start: bigint) {
    this.#start = start;
    this.#memory = bytesAt(start, MEMORY_SIZE).buffer;
    this.#lists = new BigUint64Array(this.#memory, 0, SIGNALS * WORDS_FOR_A_SIGNAL);
    this.#used = this.#lists.byteLength;
  }

  /** Writes the code to a page that is still writable. */
  writeCode(convention: string, page: bigint): void {
    const hex = MACHINE_CODE[convention].map(([bytes]) => bytes).join("");
    const code = bytesAt(page, LISTS_OFFSET + 8);
    for (let i = 0; i < hex.length; i += 2) code[i / 2] = parseInt(hex.slice(i, i + 2), 16);
    new DataView(code.buffer).setBigUint64(LISTS_OFFSET, this.#start, true);
  }

  /** Sets zeroed memory aside that calls may name. */
  allocate(size: number): Uint8Array<ArrayBuffer> {
    const bytes = new Uint8Array(this.#memory, this.#used, size);
    this.#used += (size + 15) & ~15;
    return bytes;
  }

  addressOf(value: Call[number]): bigint {
    return typeof value === "object" ? this.#start + BigInt(value.byteOffset) : BigInt(value);
  }

  /** Sets what the handler does for a signal. */
  setCalls(signal: number, calls: Call[]): void {
    const list = new BigUint64Array((calls.length + 1) * WORDS_FOR_A_CALL);
    for (let i = 0; i < calls.length; i++) {
      for (let j = 0; j < calls[i].length; j++) {
        list[i * WORDS_FOR_A_CALL + j] = this.addressOf(calls[i][j]);
      }
    }
    this.#lists.set(list, signal * WORDS_FOR_A_SIGNAL);
  }
}

function bytesAt(address: bigint, size: number): Uint8Array<ArrayBuffer> {
  const pointer = Deno.UnsafePointer.create(address)!;
  return new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(pointer, size));
}
