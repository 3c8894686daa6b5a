// Files on a disk, under Deno. Nothing outside the model's folder is touched unless a reference leads there, so
// permission to read that folder is enough.
import { messageOf, OdoriError } from "../errors.ts";
import { checkLimit } from "../limits.ts";
import { defaultRoot, foldName, isWithin, resolvePath, sharedDepth } from "./source.ts";
import type { Access, Asset, AssetSource, OpenFile, Path } from "./source.ts";
import { readStream } from "./streams.ts";
import { unescapeUrl } from "./url.ts";
import { parseWindowsPath } from "./windows_path.ts";

/** Deno holds a second copy of whatever one call reads, so a large file is read in pieces. */
const READ_BYTES = 2 ** 22;
const START_BYTES = 2 ** 16;

/** Reads the file at a path or `file:` URL. */
export async function openOnDisk(location: string | URL, access: Access): Promise<OpenFile> {
  const name = nativePath(location);
  const bytes = await readFile(name, access).catch((error) => {
    throw explain(error, name, access);
  });
  const path = parseNative(name);
  const root = access.root === undefined ? defaultRoot(path) : speltAs(path, parseNative(nativePath(access.root)));
  return { name, path, bytes, root, source: new Disk(path.slice(0, -1), root, access) };
}

/** Where letter case does not count, a root and a file in it may spell the same folders differently. */
function speltAs(path: Path, root: Path): Path {
  const ignoresCase = onWindows() || Deno.build.os === "darwin";
  return ignoresCase && isWithin(root.map(foldName), path.map(foldName)) ? path.slice(0, root.length) : root;
}

class Disk implements AssetSource {
  readonly #files = new Map<string, Promise<Uint8Array>>();
  readonly #listings = new Map<string, Promise<Map<string, string[]>>>();

  constructor(readonly home: Path, readonly root: Path, readonly access: Access) {}

  async read(wanted: Path): Promise<Asset | undefined> {
    try {
      const path = await isFile(wanted) ? wanted : await this.#search(wanted, sharedDepth(this.home, wanted));
      if (!path) return undefined;
      if (!this.access.allowOutsideRoot && !await this.#reallyInRoot(path)) {
        throw new OdoriError("io", "is a link that leads out of the asset root", { file: wanted.at(-1) });
      }
      const file = formatNative(path);
      if (!this.#files.has(file)) this.#files.set(file, readFile(file, this.access));
      return { path, bytes: await this.#files.get(file)! };
    } catch (error) {
      throw explain(error, formatNative(wanted), this.access);
    }
  }

  /** Tries every stored spelling of the names from `depth` on: a disk may hold both `Tex` and `tex`. */
  async #search(path: Path, depth: number): Promise<Path | undefined> {
    if (depth === path.length) return await isFile(path) ? path : undefined;
    const folder = formatNative(path.slice(0, depth));
    if (!this.#listings.has(folder)) this.#listings.set(folder, listSpellings(folder));
    for (const name of (await this.#listings.get(folder)!).get(foldName(path[depth])) ?? []) {
      const found = await this.#search(path.with(depth, name), depth + 1);
      if (found) return found;
    }
  }

  async #reallyInRoot(path: Path): Promise<boolean> {
    const file = await realPath(path);
    if (isWithin(this.root, this.home) && isWithin(await realPath(this.home), file)) return true;
    return isWithin(await realPath(this.root), file);
  }
}

async function readFile(file: string, { limits, signal, checkStart }: Access): Promise<Uint8Array> {
  const { size, isFile, isDirectory } = await Deno.stat(file);
  if (isDirectory) throw new OdoriError("io", "is a folder, not a file", { file });
  const check = (total: number): void => checkLimit("bytes", total, { limits, file });
  check(size);
  // A pipe has no size until it has been read.
  if (!isFile) return readStream((await Deno.open(file)).readable, check);

  using handle = await Deno.open(file);
  const start = new Uint8Array(size > READ_BYTES ? START_BYTES : 0);
  let filled = start.length && (await handle.read(start) ?? 0);
  checkStart(start.subarray(0, filled), size, file);
  const bytes = new Uint8Array(size);
  bytes.set(start);
  while (filled < size) {
    signal?.throwIfAborted();
    const count = await handle.read(bytes.subarray(filled, filled + READ_BYTES));
    if (count === null) return bytes.subarray(0, filled);
    filled += count;
  }
  return bytes;
}

/** A folder's names, by their folded form. */
async function listSpellings(folder: string): Promise<Map<string, string[]>> {
  const entries = await Array.fromAsync(Deno.readDir(folder)).catch(unlessForbidden) ?? [];
  return Map.groupBy(entries.map(({ name }) => name).sort(), foldName);
}

async function isFile(path: Path): Promise<boolean> {
  return (await Deno.stat(formatNative(path)).catch(unlessForbidden))?.isFile ?? false;
}

/** A name that is too long, or that no disk could hold, is as missing as any other. */
function unlessForbidden(error: unknown): undefined {
  if (error instanceof Deno.errors.NotCapable) throw error;
}

function explain(error: unknown, file: string, { signal }: Access): unknown {
  if (signal?.aborted) return signal.reason;
  if (error instanceof OdoriError) return error;
  const problem = error instanceof Deno.errors.NotFound
    ? "no such file"
    : error instanceof Deno.errors.NotCapable
    ? "may not be read: run with --allow-read for its folder"
    : `cannot be read: ${messageOf(error)}`;
  return new OdoriError("io", problem, { file, cause: error });
}

const onWindows = (): boolean => Deno.build.os === "windows";

async function realPath(path: Path): Promise<Path> {
  return parseNative(await Deno.realPath(formatNative(path)));
}

export function nativePath(location: string | URL): string {
  if (typeof location === "string" && !location.startsWith("file://")) return location;
  const { host, pathname } = new URL(location);
  const path = unescapeUrl(pathname);
  return !onWindows() ? path : host ? `//${host}${path}` : path.slice(1);
}

/** On Windows the first name is a drive or a server. */
export function parseNative(text: string): Path {
  if (onWindows()) return parseWindowsPath(text, currentFolder);
  return resolvePath([], (text.startsWith("/") ? text : `${Deno.cwd()}/${text}`).split("/"));
}

/** Windows keeps a current folder for each drive. */
function currentFolder(drive?: string): string {
  const own = Deno.cwd();
  if (!drive || own.toUpperCase().startsWith(drive)) return own;
  try {
    return Deno.realPathSync(`${drive}.`);
  } catch {
    return `${drive}\\`;
  }
}

function formatNative(path: Path): string {
  if (!onWindows()) return `/${path.join("/")}`;
  return /^[a-z]:$/i.test(path[0]) ? `${path[0]}\\${path.slice(1).join("\\")}` : `\\\\${path.join("\\")}`;
}
