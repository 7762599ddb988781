// The terminal's settings: the ones that were found, and the ones that the program asks for.
import type { InputMode } from "../../internal/device.ts";
import { COMMON, STRUCT_SIZE } from "./layouts.ts";
import type { Libc } from "./libc.ts";

export class Termios {
  /** Both are a whole `struct termios`. */
  readonly original: Uint8Array = new Uint8Array(STRUCT_SIZE);
  readonly program: Uint8Array = new Uint8Array(STRUCT_SIZE);
  readonly fd: number;
  readonly #libc: Libc;

  constructor(libc: Libc, fd: number) {
    this.#libc = libc;
    this.fd = fd;
  }

  /** False if the terminal is gone. */
  get isOpen(): boolean {
    return this.#libc.call.tcgetattr(this.fd, new Uint8Array(STRUCT_SIZE)) === 0;
  }

  save(): void {
    this.#libc.call.tcgetattr(this.fd, this.original);
    this.program.set(this.original);
  }

  restore(): void {
    this.#libc.call.tcsetattr(this.fd, COMMON.TCSANOW, this.original);
  }

  setMode(mode: InputMode, echoes: boolean): void {
    const { offsets, constants: c } = this.#libc.layout;
    const settings = this.original.slice();
    const fields = new DataView(settings.buffer);
    // Where a field is 8 bytes wide, all of these flags are in its low half.
    const change = (offset: number, off: number, on: number): void =>
      fields.setUint32(offset, (fields.getUint32(offset, true) & ~off) | on, true);
    const isRaw = mode === "raw";
    const isLine = mode === "line";
    change(
      offsets.c_iflag,
      c.ICRNL | c.INLCR | c.IGNCR | c.ISTRIP | (isRaw ? c.IXON | c.BRKINT : 0),
      isLine ? c.ICRNL : 0,
    );
    change(
      offsets.c_lflag,
      c.ECHO | c.ECHONL | c.ICANON | c.ISIG | (isLine ? 0 : c.IEXTEN),
      (isRaw ? 0 : c.ISIG) | (isLine ? c.ICANON : 0) | (echoes ? c.ECHO : 0),
    );
    if (!isLine) {
      settings[offsets.c_cc + c.VMIN] = 1;
      settings[offsets.c_cc + c.VTIME] = 0;
    }
    this.program.set(settings);
    this.#libc.call.tcsetattr(this.fd, COMMON.TCSANOW, this.program);
  }
}
