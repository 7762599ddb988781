// The images that a terminal has been sent for its placeholders.
import type { Row } from "../cells/row.ts";
import { placeholderOf } from "../text/glyph.ts";
import { abortSequence, deleteCommand, type Image, uploadCommands } from "../text/placeholders.ts";
import type { OutputBuffer } from "./output.ts";

/** An id is sent as a 24-bit colour, and is never 0. */
const ID_COUNT = 0xffffff;
/** A signal handler has room for only so many deletions. */
const MOST_GUARDED = 64;

/** All programs on a terminal share the ids, so they start at a random one. */
let lastId: number | undefined;

export class Uploads {
  /** Whether the terminal has named itself as one that shows placeholders. */
  areTaken = false;
  /** Changes whenever the ids do. It is 0 until the first upload. */
  revision = 0;
  readonly #output: OutputBuffer;
  readonly #ids = new Map<Image, number>();
  /** The images that have an id, but that the terminal may have lost. */
  readonly #lost = new Set<Image>();

  constructor(output: OutputBuffer) {
    this.#output = output;
  }

  get isEmpty(): boolean {
    return this.#ids.size === 0;
  }

  /** The id of an image, which is uploaded first if need be. */
  idOf(image: Image): number {
    let id = this.#ids.get(image);
    if (id !== undefined && !this.#lost.delete(image)) return id;
    id ??= lastId = (lastId ?? Math.floor(Math.random() * ID_COUNT)) % ID_COUNT + 1;
    this.#ids.set(image, id);
    this.revision++;
    for (const command of uploadCommands(image, id)) this.#output.text(command);
    return id;
  }

  /** Deletes the images that no cell of these rows shows. */
  deleteUnused(rows: Row[], cols: number): void {
    const unused = new Set<Image | undefined>(this.#ids.keys());
    for (const row of rows) {
      for (let x = 0; x < cols && unused.size > 0; x++) {
        unused.delete(placeholderOf(row.glyphAt(x))?.image);
      }
    }
    for (const image of unused) {
      this.#output.text(deleteCommand(this.#ids.get(image!)!));
      this.#ids.delete(image!);
      this.#lost.delete(image!);
      this.revision++;
    }
  }

  /** Has each image uploaded again, when it is next shown. */
  distrust(): void {
    for (const image of this.#ids.keys()) this.#lost.add(image);
  }

  /** Leaves the images on the terminal for good. */
  abandon(): void {
    this.#ids.clear();
    this.#lost.clear();
  }

  /** What a signal handler sends first: it ends an upload that was cut short, and may delete the images. */
  restoreSequence(deletes: boolean): string {
    if (this.revision === 0) return "";
    return abortSequence() +
      (deletes ? [...this.#ids.values()].slice(-MOST_GUARDED).map(deleteCommand).join("") : "");
  }
}
