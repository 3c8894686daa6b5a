import { basename, dirname, join, parse } from "node:path";
import { messageOf, OdoriError } from "../../core/errors.ts";

/**
 * A file in the making, under a hidden name beside its place. `commit` moves it there in one step; disposal removes it
 * if that has not happened. So the place only ever holds a whole file, the old or the new.
 */
export class Draft implements AsyncDisposable {
  readonly #name: string;
  readonly #place: string;
  readonly #file: Deno.FsFile;
  #committed = false;

  /** `path` is where the draft lies, for another program to write to. */
  private constructor(name: string, place: string, readonly path: string, file: Deno.FsFile) {
    this.#name = name;
    this.#place = place;
    this.#file = file;
  }

  /** Makes the folders too, so that a place that cannot be written fails before any work is done. */
  static open(name: string): Promise<Draft> {
    return writing(name, async () => {
      const place = await placeOf(name);
      await Deno.mkdir(dirname(place), { recursive: true });
      const path = join(dirname(place), `.odori-${crypto.randomUUID().slice(0, 13)}.part`);
      return new Draft(name, place, path, await Deno.open(path, { write: true, createNew: true }));
    });
  }

  append(bytes: Uint8Array): Promise<void> {
    return writing(this.#name, async () => {
      for (let done = 0; done < bytes.length;) done += await this.#file.write(bytes.subarray(done));
    });
  }

  /** Windows will not replace a file that a player has open. The work is then kept, and the error says where. */
  commit(): Promise<void> {
    return writing(this.#name, async () => {
      // Some file systems report a full disk only now.
      await this.#file.syncData();
      try {
        await Deno.rename(this.path, this.#place);
        this.#committed = true;
      } catch (error) {
        const spare = await freeNameBeside(this.#place);
        await Deno.rename(this.path, spare).catch(() => Promise.reject(error));
        this.#committed = true;
        throw new Error(`${causeOf(error)}. If a program has it open, close that. The new file is kept as ${spare}`);
      }
    });
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#file.close();
    if (!this.#committed) await Deno.remove(this.path).catch(() => {});
  }
}

/** Writes a file whole or not at all, and makes its folders. An earlier file is kept until the new one is complete. */
export async function saveFile(path: string, bytes: Uint8Array): Promise<void> {
  await using draft = await Draft.open(path);
  await draft.append(bytes);
  await draft.commit();
}

/** Whether an earlier run has written `path`. */
export async function isSaved(path: string): Promise<boolean> {
  try {
    const { isFile, size } = await Deno.stat(path);
    return isFile && size > 0;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return false;
    throw new OdoriError("io", `cannot tell whether it is there: ${causeOf(error)}`, { file: path, cause: error });
  }
}

/** A rename replaces whatever has the name, so a link is followed first, and a folder or a device is refused. */
async function placeOf(name: string): Promise<string> {
  if (/[\\/]$/.test(name) || !basename(name)) throw new Error("it is a folder");
  const existing = await Deno.stat(name).catch(() => undefined);
  if (!existing) return name;
  if (!existing.isFile) throw new Error(existing.isDirectory ? "it is a folder" : "it is not an ordinary file");
  return (await Deno.lstat(name)).isSymlink ? Deno.realPath(name) : name;
}

async function freeNameBeside(place: string): Promise<string> {
  const { dir, name, ext } = parse(place);
  for (let number = 2;; number++) {
    const path = join(dir, `${name} (${number})${ext}`);
    if (!await Deno.lstat(path).catch(() => undefined)) return path;
  }
}

async function writing<T>(file: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw new OdoriError("io", `cannot be written: ${causeOf(error)}`, { file, cause: error });
  }
}

/** The system's reason, without the number and the draft's name that Deno adds to it. */
export function causeOf(error: unknown): string {
  return messageOf(error).replace(/ \(os error \d+\).*/s, "");
}
