// xterm.js, which makes a screen of the library's bytes as a terminal would.
import { Buffer } from "@std/io";
import xterm from "npm:@xterm/headless@6.0.0";
import graphemes from "npm:@xterm/addon-unicode-graphemes@0.4.0";
import unicode11 from "npm:@xterm/addon-unicode11@0.9.0";
import * as curses from "../../mod.ts";

/** The emulator's tables of widths. */
export const TABLES = ["6", "11", "15-graphemes"];

// deno-lint-ignore no-explicit-any
type Any = any;

export class Emulator {
  readonly xterm: xterm.Terminal;
  /** All that was written since the last `take`. */
  sent = "";
  writes = 0;
  readonly #decoder = new TextDecoder();

  constructor(lines: number, cols: number, table = "11") {
    this.xterm = new xterm.Terminal({ rows: lines, cols, allowProposedApi: true, logLevel: "off" });
    if (table === "11") this.xterm.loadAddon(new unicode11.Unicode11Addon());
    if (table === "15-graphemes") this.xterm.loadAddon(new graphemes.UnicodeGraphemesAddon());
    this.xterm.unicode.activeVersion = table;
  }

  get core(): Any {
    return (this.xterm as Any)._core;
  }

  writeSync(bytes: Uint8Array): number {
    this.writes++;
    this.sent += this.#decoder.decode(bytes, { stream: true });
    this.core.writeSync(bytes.slice());
    return bytes.length;
  }

  take(): string {
    const { sent } = this;
    this.sent = "";
    return sent;
  }

  #line(y: number): xterm.IBufferLine {
    const buffer = this.xterm.buffer.active;
    return buffer.getLine(buffer.baseY + y)!;
  }

  rows(): string[] {
    const { rows, cols } = this.xterm;
    return Array.from({ length: rows }, (_, y) => this.#line(y).translateToString(false, 0, cols));
  }

  /** The history and the screen, without blanks at the ends. */
  everything(): string[] {
    const buffer = this.xterm.buffer.active;
    const row = (_: unknown, y: number) => buffer.getLine(y)!.translateToString().trimEnd();
    return Array.from({ length: buffer.length }, row).join("\n").trimEnd().split("\n");
  }

  /** The rows after a refresh of the window. */
  refreshed(win: curses.Window | null = curses.stdscr): string[] {
    curses.wrefresh(win);
    return this.rows();
  }

  text(): string {
    return this.rows().map((row) => row.trimEnd()).join("\n").trimEnd();
  }

  cell(y: number, x: number): xterm.IBufferCell {
    return this.#line(y).getCell(x)!;
  }

  /** What can be seen of a cell: its text, colours and attributes. */
  look(y: number, x: number): string {
    const cell = this.cell(y, x);
    if (cell.getWidth() === 0) return "(right half)";
    const shown = {
      underline: cell.isUnderline(),
      reverse: cell.isInverse(),
      bold: cell.isBold(),
      dim: cell.isDim(),
      italic: cell.isItalic(),
      blink: cell.isBlink(),
      invisible: cell.isInvisible(),
      struck: cell.isStrikethrough(),
    };
    const attributes = Object.entries(shown).filter(([, on]) => on).map(([name]) => name);
    return describe(cell.getChars() || " ", cell.getFgColor(), cell.getBgColor(), attributes);
  }

  /** The URL that a cell links to. */
  link(y: number, x: number): string | null {
    const cell: Any = this.cell(y, x);
    return cell.hasExtendedAttrs() &&
        this.core._oscLinkService.getLinkData(cell.extended.urlId)?.uri || null;
  }

  cursor(): [number, number] {
    const { cursorY, cursorX } = this.xterm.buffer.active;
    return [cursorY, Math.min(cursorX, this.xterm.cols - 1)];
  }

  /** What a program may leave changed. */
  modes(): Record<string, unknown> {
    const { modes, buffer } = this.xterm;
    const pen = this.core._inputHandler._curAttrData;
    return {
      screen: buffer.active.type,
      cursorHidden: this.core.coreService.isCursorHidden,
      plainPen: pen.fg === 0 && pen.bg === 0,
      autowrap: modes.wraparoundMode,
      mouse: modes.mouseTrackingMode,
      paste: modes.bracketedPasteMode,
      synchronized: modes.synchronizedOutputMode,
    };
  }

  [Symbol.dispose](): void {
    this.xterm.dispose();
  }
}

/** Leaves out what does not show on a blank. */
export function describe(chars: string, fg: number, bg: number, attributes: string[]): string {
  const shown = attributes.filter((name) => chars !== " " || /underline|reverse|struck/.test(name));
  const hasInk = chars !== " " || shown.length > 0;
  return [chars, ...(hasInk ? [`fg=${fg}`] : []), `bg=${bg}`, ...shown].join(" ");
}

interface Options {
  type?: string;
  table?: string;
  utf8?: boolean;
  /** All the input that there will be. */
  typed?: string;
}

/** Opens a screen on a new emulator. */
export function openTerminal(lines: number, cols: number, options: Options = {}): Emulator {
  const { type = "xterm-256color", table, utf8, typed = "" } = options;
  const input = new Buffer(new TextEncoder().encode(typed));
  const emulator = new Emulator(lines, cols, table);
  curses.newterm(type, emulator, input, { lines, cols, utf8 });
  return emulator;
}
