// The viewport of a screen that has no terminal: nothing is shown, and its last frame is printed as text.
import { textOfRow } from "../cells/row.ts";
import type { Display } from "../render/display.ts";
import { FullViewport, type ViewportKind } from "./viewport.ts";

/** A screen of the size that another kind would give. */
export function plainKind(like: ViewportKind, print: (text: string) => void): ViewportKind {
  return { ...like, viewportOn: ({ display }) => new PlainViewport(display, print) };
}

class PlainViewport extends FullViewport {
  readonly #display: Display;
  readonly #print: (text: string) => void;
  #printed = "";

  constructor(display: Display, print: (text: string) => void) {
    super(display);
    this.#display = display;
    this.#print = print;
  }

  override close(): void {
    const { rows, cols } = this.#display.virtual;
    const text = rows.map((row) => textOfRow(row, 0, cols).trimEnd()).join("\n").trimEnd();
    if (text !== "" && text !== this.#printed) this.#print(`${text}\n`);
    this.#printed = text;
  }

  override pause(): void {}
}
