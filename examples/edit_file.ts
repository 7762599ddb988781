// Loads and saves the editor's file. edit.ts has its screen.
import { Buffer, isUtf8 } from "node:buffer";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";

const BOM = "\ufeff";
/** How much of a file's name the name of its copy has. A whole one may leave no room for more. */
const STEM_LENGTH = 40;

/** An error's message, without the system's number and the call that failed. */
export function causeOf(error: unknown): string {
  return (error as Error).message.replace(/ \(os error .*/s, "");
}

/** A file's bytes, or null if it is missing. */
async function read(path: string): Promise<Buffer | null> {
  try {
    const info = await Deno.stat(path);
    if (info.isDirectory) throw new Error("it is a folder");
    if (!info.isFile) throw new Error("it is not a regular file");
    return Buffer.from(await Deno.readFile(path));
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return null;
    throw error;
  }
}

/** Writes bytes at an offset, and waits until they are on the disk. */
async function writeAt(file: Deno.FsFile, offset: number, bytes: Uint8Array): Promise<void> {
  await file.seek(offset, Deno.SeekMode.Start);
  let written = 0;
  while (written < bytes.length) written += await file.write(bytes.subarray(written));
  await file.sync();
}

/** How the paths of a file's copies begin: beside it, and in the folder for temporary files. */
async function copyPrefixesOf(path: string): Promise<string[]> {
  const target = await Deno.realPath(path);
  const { ino } = await Deno.stat(target);
  const stem = [...basename(target)].slice(0, STEM_LENGTH).join("");
  return [dirname(target), tmpdir()].map((folder) => join(folder, `${stem}.saving-${ino}-`));
}

/** Writes a private copy of a file's new bytes in the first folder that takes it. Returns its path. */
async function writeCopy(path: string, bytes: Uint8Array): Promise<string> {
  let failure: unknown;
  for (const prefix of await copyPrefixesOf(path)) {
    const copy = prefix + crypto.randomUUID().slice(0, 8);
    try {
      using file = await Deno.open(copy, { write: true, createNew: true, mode: 0o600 });
      await writeAt(file, 0, bytes);
      return copy;
    } catch (error) {
      failure ??= error;
      await Deno.remove(copy).catch(() => {});
    }
  }
  throw failure;
}

/** The copy that a save of a file has left behind, if one was cut short. */
export async function findCopy(path: string): Promise<string | undefined> {
  // A new file has no copies, and a folder may be closed to listing.
  for (const prefix of await copyPrefixesOf(path).catch(() => [])) {
    const entries = await Array.fromAsync(Deno.readDir(dirname(prefix))).catch(() => []);
    const copy = entries.find(({ name }) => name.startsWith(basename(prefix)));
    if (copy) return join(dirname(prefix), copy.name);
  }
}

/**
 * Writes into the file itself, since a new one in its place would lack its hard links, owner and
 * access list. A whole copy of the new bytes is on the disk for as long as the file is not whole.
 */
async function overwrite(path: string, bytes: Uint8Array): Promise<void> {
  using file = await Deno.open(path, { write: true, create: true });
  const { size } = await file.stat();
  const copy = await writeCopy(path, bytes);
  try {
    // The file grows first, so that a full disk stops the save before any old byte has changed.
    await writeAt(file, size, bytes.subarray(size));
  } catch (error) {
    await file.truncate(size);
    await Deno.remove(copy);
    throw error;
  }
  try {
    await writeAt(file, 0, bytes.subarray(0, size));
    await file.truncate(bytes.length);
    await file.sync();
  } catch (error) {
    throw new Error(`${causeOf(error)}; your text is in ${copy}`);
  }
  await Deno.remove(copy);
}

/** A file in UTF-8, which is saved with the byte-order mark and the line ends that it had. */
export class TextFile {
  readonly path: string;
  /** The text as it was loaded or last saved, with "\n" for each line end. */
  text: string;
  readonly #bom: string;
  readonly #lineEnd: string;
  /** The bytes of that text. */
  #bytes: Buffer;

  /** A file that is missing is a new one. One that saving would change is refused. */
  static async load(path: string): Promise<TextFile> {
    return new TextFile(path, await read(path) ?? Buffer.alloc(0));
  }

  private constructor(path: string, bytes: Buffer) {
    if (!isUtf8(bytes)) throw new Error("it is not UTF-8");
    if (bytes.includes(0)) throw new Error("it has NUL bytes, so it is binary or UTF-16");
    const whole = bytes.toString();
    const lineEnds = [...new Set(whole.match(/\r\n?|\n/g))];
    if (lineEnds.length > 1) {
      throw new Error("it has more than one kind of line end, and saving would change them");
    }
    this.path = path;
    this.#bytes = bytes;
    this.#bom = whole.startsWith(BOM) ? BOM : "";
    this.#lineEnd = lineEnds[0] ?? "\n";
    this.text = whole.slice(this.#bom.length).replaceAll(this.#lineEnd, "\n");
  }

  /** Whether saving would overwrite what another program has written. */
  async hasChangedOnDisk(): Promise<boolean> {
    const bytes = await read(this.path);
    return bytes !== null && !bytes.equals(this.#bytes);
  }

  async save(text: string): Promise<void> {
    const bytes = Buffer.from(this.#bom + text.replaceAll("\n", this.#lineEnd));
    await overwrite(this.path, bytes);
    this.#bytes = bytes;
    this.text = text;
  }
}
