// The terminal's settings: the ones that were found, and the ones that the program asks for.
import {
  ANSWER_TIME,
  type InputMode,
  type KeyOptions,
  type LineDiscipline,
} from "../../internal/io/device.ts";
import { COMMON, STRUCT_SIZE } from "./layouts.ts";
import { inForeground, type Libc } from "./libc.ts";

/** Linux numbers its speeds from 1 to 15, and on from 0x1001. Other systems give the speed itself. */
// deno-fmt-ignore
const SPEEDS = [
  0, 50, 75, 110, 134, 150, 200, 300, 600, 1200, 1800, 2400, 4800, 9600, 19200, 38400, 57600, 115200,
  230400, 460800, 500000, 576000, 921600, 1000000, 1152000, 1500000, 2000000, 2500000, 3000000,
  3500000, 4000000,
];

export class Termios implements LineDiscipline {
  flushes: boolean | null = null;
  /** Called when either of the settings has changed. */
  onChange: () => void = () => {};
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

  get facts(): LineDiscipline["facts"] {
    const { call, layout: { offsets, constants } } = this.#libc;
    // A key is turned off with 0 on Linux, and with 255 on macOS.
    const keyAt = (index: number): number | null =>
      this.original[offsets.c_cc + index] % 255 || null;
    const code = call.cfgetospeed(this.original);
    const speed = code < 16 ? SPEEDS[code] : code >> 4 === 0x100 ? SPEEDS[15 + (code & 15)] : code;
    return { erase: keyAt(constants.VERASE), kill: keyAt(constants.VKILL), speed };
  }

  save(): void {
    this.#libc.call.tcgetattr(this.fd, this.original);
    this.program.set(this.original);
    this.onChange();
  }

  /** The program's settings, but for a read that gives up when no answer comes. */
  get awaiting(): Uint8Array {
    const { offsets, constants: c } = this.#libc.layout;
    const settings = this.program.slice();
    const fields = new DataView(settings.buffer);
    const flags = fields.getUint32(offsets.c_lflag, true);
    fields.setUint32(offsets.c_lflag, flags & ~(c.ICANON | c.ECHO), true);
    settings[offsets.c_cc + c.VMIN] = 0;
    settings[offsets.c_cc + c.VTIME] = ANSWER_TIME / 100;
    return settings;
  }

  restore(): void {
    this.#set(this.original);
  }

  #set(settings: Uint8Array): void {
    inForeground(() => this.#libc.call.tcsetattr(this.fd, COMMON.TCSANOW, settings));
  }

  setMode(mode: InputMode, { echoes, takesFlowKeys, takesCtrlC }: KeyOptions): void {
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
      c.ICRNL | c.INLCR | c.IGNCR | c.ISTRIP | (isRaw ? c.BRKINT : 0) |
        (isRaw || takesFlowKeys ? c.IXON : 0),
      isLine ? c.ICRNL : 0,
    );
    // IEXTEN is what gives a meaning to Ctrl-V, and on macOS to Ctrl-O and Ctrl-Y.
    change(
      offsets.c_lflag,
      c.ECHO | c.ECHONL | c.ICANON | c.ISIG | (isLine ? 0 : c.IEXTEN),
      (isRaw ? 0 : c.ISIG) | (isLine ? c.ICANON : 0) | (echoes ? c.ECHO : 0),
    );
    if (this.flushes !== null) change(offsets.c_lflag, c.NOFLSH, this.flushes ? 0 : c.NOFLSH);
    if (takesCtrlC) settings[offsets.c_cc + c.VINTR] = c._POSIX_VDISABLE;
    if (!isLine) {
      settings[offsets.c_cc + c.VMIN] = 1;
      settings[offsets.c_cc + c.VTIME] = 0;
    }
    this.program.set(settings);
    this.onChange();
    this.#set(this.program);
  }
}
