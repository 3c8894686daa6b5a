// A project names its files by where they were on another disk. They are found again by the ends of those paths.
import { OdoriError } from "../errors.ts";
import { FileSet } from "./file_set.ts";
import { findAsset } from "./find_asset.ts";
import { foldName, isWithin, parsePath, sharedDepth } from "./source.ts";
import type { Access, OpenFile, Path } from "./source.ts";

/** How deep a folder is searched, and how many of its entries are looked at, so that a home folder takes no time. */
const NEAR = { depth: 4, entries: 20_000 }, GIVEN = { depth: 16, entries: 1_000_000 };

/** A file by its path in the project's source, or, under a folder that was given to search, by its path on the disk. */
export type MovedFile = { path: Path } | { onDisk: string };

export class MovedFiles {
  readonly #project: OpenFile;
  readonly #access: Access;
  readonly #folders: readonly string[];
  #near?: Promise<Path[]>;
  #given?: Promise<string[]>;

  constructor(project: OpenFile, access: Access, folders: readonly string[] = []) {
    this.#project = project;
    this.#access = access;
    this.#folders = folders;
  }

  /** Of all files that have the name that `reference` ends in, the one whose path has most in common with it. */
  async find(reference: string): Promise<MovedFile | undefined> {
    const wanted = parsePath(foldName(reference.trim())).toReversed(), project = this.#project;
    const likeness = (path: Path): number => sharedDepth(wanted, path.map(foldName).toReversed());
    // MMD's own layout has projects in UserFile, and paths that start from the folder above it.
    const above = isWithin(project.root, project.path.slice(0, -2))
      ? [{ ...project, path: project.path.slice(0, -1) }]
      : [];
    const beside = await Array.fromAsync([project, ...above], (from) => this.#beside(reference, from));
    const candidates = [
      ...beside.flat().map((path) => ({ path, found: { path } })),
      ...(await (this.#near ??= this.#listNear())).map((path) => ({ path, found: { path } })),
      ...(await (this.#given ??= this.#listGiven())).map((onDisk) => ({ path: parsePath(onDisk), found: { onDisk } })),
    ];
    let best: MovedFile | undefined, most = 0;
    for (const { path, found } of candidates) {
      if (foldName(path.at(-1)!) === wanted[0] && likeness(path) > most) [best, most] = [found, likeness(path)];
    }
    return best;
  }

  async #beside(reference: string, from: OpenFile): Promise<Path[]> {
    try {
      return [(await findAsset(reference, from, { ...this.#access, allowOutsideRoot: false })).path];
    } catch (error) {
      if (error instanceof OdoriError && error.code === "io") return [];
      throw error;
    }
  }

  async #listNear(): Promise<Path[]> {
    const { source, path, root, name } = this.#project, folder = path.slice(0, -1);
    if (source instanceof FileSet) {
      // Of two that are equally like what is wanted, the first wins, which should be the nearer.
      return source.names.map(parsePath).sort((one, other) => sharedDepth(folder, other) - sharedDepth(folder, one));
    }
    if (typeof Deno === "undefined" || /^(https?|blob|data):/i.test(name) || !isWithin(root, folder)) return [];
    const names = await walk(name.replace(/[^\\/]*$/, "") || ".", NEAR).catch(() => []);
    return names.map((inner) => [...folder, ...inner]);
  }

  async #listGiven(): Promise<string[]> {
    const lists = await Array.fromAsync(this.#folders, async (folder) => {
      const names = await walk(folder, GIVEN).catch((cause) => {
        throw new OdoriError("io", "is not a folder that can be searched", { file: folder, cause });
      });
      return names.map((inner) => [folder.replace(/[\\/]$/, ""), ...inner].join("/"));
    });
    return lists.flat();
  }
}

/** The files under a folder, the shallowest first. Links are not followed, since they may lead anywhere. */
async function walk(top: string, { depth, entries }: typeof NEAR): Promise<Path[]> {
  const files: Path[] = [], folders: Path[] = [[]];
  for (const folder of folders) {
    const listing = await Array.fromAsync(Deno.readDir([top, ...folder].join("/"))).catch((error) => {
      if (folder.length === 0) throw error;
      return [];
    });
    for (const { name, isFile, isDirectory } of listing.sort((a, b) => a.name < b.name ? -1 : 1)) {
      if (isFile) files.push([...folder, name]);
      else if (isDirectory && folder.length < depth && !name.startsWith(".")) folders.push([...folder, name]);
    }
    if (files.length + folders.length > entries) break;
  }
  return files;
}
