// Turns the console's input records into the bytes that a Unix terminal would have sent.

/** An `INPUT_RECORD`, and where its fields are. */
export const RECORD_SIZE = 20;
const FIELDS = {
  EventType: 0,
  bKeyDown: 4,
  wRepeatCount: 8,
  wVirtualKeyCode: 10,
  UnicodeChar: 14,
  dwControlKeyState: 16,
};
const KEY_EVENT = 0x1;
const VK_MENU = 0x12;
/** With Ctrl, the space bar and the 2 give a NUL, which for any other key means no character. */
const NUL_KEYS = [0x20, 0x32];
const ALT_PRESSED = 0x3;
const CTRL_PRESSED = 0xc;

/** The UTF-16 of a key's record. With virtual terminal input, sequences come as such keys too. */
function textOf(record: DataView): string {
  const word = (field: keyof typeof FIELDS): number => record.getUint16(FIELDS[field], true);
  if (word("EventType") !== KEY_EVENT) return "";
  const [key, character, held] = [
    word("wVirtualKeyCode"),
    word("UnicodeChar"),
    word("dwControlKeyState"),
  ];
  const isDown = record.getInt32(FIELDS.bKeyDown, true) !== 0;
  const isNul = isDown && NUL_KEYS.includes(key) && held & CTRL_PRESSED && !(held & ALT_PRESSED);
  // A code that is typed on the keypad comes when Alt is released.
  const counts = character === 0 ? isNul : isDown || key === VK_MENU;
  return counts ? String.fromCharCode(character).repeat(word("wRepeatCount") || 1) : "";
}

export class RecordReader {
  /** In line mode, what shows the typing. Records pass by the console's own line editing. */
  echo: ((text: string) => void) | null = null;
  /** Text that is ready, and text that waits for its second surrogate or for the end of its line. */
  #ready = "";
  #unfinished = "";

  get hasText(): boolean {
    return this.#ready !== "";
  }

  push(records: Uint8Array): void {
    for (let at = 0; at < records.length; at += RECORD_SIZE) {
      const record = new DataView(records.buffer, records.byteOffset + at, RECORD_SIZE);
      for (const unit of textOf(record)) this.#add(unit);
    }
  }

  #add(unit: string): void {
    const { echo } = this;
    if (echo && (unit === "\b" || unit === "\x7f")) {
      if (this.#unfinished !== "") echo("\b \b");
      this.#unfinished = this.#unfinished.replace(/.$/su, "");
      return;
    }
    this.#unfinished += echo && unit === "\r" ? "\n" : unit;
    if (unit >= "\ud800" && unit <= "\udbff") return;
    if (echo && unit >= " ") echo(/.$/su.exec(this.#unfinished)![0]);
    if (echo && unit !== "\r" && unit !== "\n") return;
    this.#ready += this.#unfinished;
    this.#unfinished = "";
  }

  /** Moves what is ready into the buffer as UTF-8, and returns how many bytes. */
  take(buffer: Uint8Array): number {
    const { read, written } = new TextEncoder().encodeInto(this.#ready, buffer);
    this.#ready = this.#ready.slice(read);
    return written;
  }

  clear(): void {
    this.#ready = this.#unfinished = "";
  }
}
