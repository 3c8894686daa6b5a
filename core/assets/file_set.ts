import { messageOf, OdoriError } from "../errors.ts";
import { checkLimit } from "../limits.ts";
import { foldName, parsePath } from "./source.ts";
import type { Access, Asset, AssetSource, Path } from "./source.ts";

/** Reads one file of a set, when it is first needed. */
export type LazyBytes = () => Promise<Uint8Array>;

/** Files whose paths are all known: those in a zip, or those dropped on a page. */
export class FileSet implements AssetSource {
  readonly #files = new Map<string, LazyBytes>();
  readonly #spellings = new Map<string, string>();

  constructor(files: Iterable<readonly [string, LazyBytes]>) {
    for (const [name, read] of files) {
      const stored = parsePath(name).join("/");
      this.#files.set(stored, read);
      if (!this.#spellings.has(foldName(stored))) this.#spellings.set(foldName(stored), stored);
    }
  }

  /** Every file's path, with forward slashes. */
  get names(): string[] {
    return [...this.#files.keys()];
  }

  async read(path: Path): Promise<Asset | undefined> {
    const wanted = path.join("/");
    const stored = this.#files.has(wanted) ? wanted : this.#spellings.get(foldName(wanted));
    if (stored !== undefined) return { path: stored.split("/"), bytes: await this.#files.get(stored)!() };
  }
}

/** The files that a caller holds. A Blob is read only if it is needed. */
export function heldFiles(files: ReadonlyMap<string, Uint8Array | Blob>, { limits }: Access): FileSet {
  const read = async (file: string, content: Uint8Array | Blob): Promise<Uint8Array> => {
    checkLimit("bytes", content instanceof Blob ? content.size : content.length, { limits, file });
    if (!(content instanceof Blob)) return content;
    try {
      return new Uint8Array(await content.arrayBuffer());
    } catch (cause) {
      throw new OdoriError("io", `cannot be read: ${messageOf(cause)}`, { file, cause });
    }
  };
  return new FileSet([...files].map(([file, content]) => [file, () => read(file, content)]));
}
