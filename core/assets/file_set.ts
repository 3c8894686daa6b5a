import { messageOf, OdoriError } from "../errors.ts";
import { checkLimit } from "../limits.ts";
import { foldName, parsePath } from "./source.ts";
import type { Access, Asset, AssetSource, Path } from "./source.ts";

/** Reads one file of a set. It is called once, when the file is first needed. */
type LazyBytes = () => Promise<Uint8Array>;

/** Files whose paths are all known: those in a zip, or those dropped on a page. */
export class FileSet implements AssetSource {
  readonly #files = new Map<string, LazyBytes>();
  readonly #spellings = new Map<string, string>();

  /** Adds a file, which `read` will also find by any of its `aliases`. */
  add(name: string, read: LazyBytes, aliases: string[] = []): void {
    const stored = parsePath(name).join("/");
    let bytes: Promise<Uint8Array> | undefined;
    this.#files.set(stored, () => bytes ??= read());
    for (const spelling of [stored, ...aliases].map(foldName)) {
      if (!this.#spellings.has(spelling)) this.#spellings.set(spelling, stored);
    }
  }

  /** Every file's path, with forward slashes. */
  get names(): string[] {
    return [...this.#files.keys()];
  }

  /** The paths of the files that have a spelling which is `tail`, or ends with it. */
  endingWith(tail: string): string[] {
    const ending = `/${foldName(tail)}`;
    return [
      ...new Set([...this.#spellings].flatMap(([spelling, name]) => `/${spelling}`.endsWith(ending) ? name : [])),
    ];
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
  const set = new FileSet();
  for (const [file, content] of files) set.add(file, () => read(file, content));
  return set;
}
