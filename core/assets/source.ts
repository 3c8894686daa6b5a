import type { Limits } from "../limits.ts";

/** The names that lead from the top of a source to a file or folder. */
export type Path = readonly string[];

/** A file's bytes, and its path as its source spells it. */
export interface Asset {
  readonly path: Path;
  readonly bytes: Uint8Array;
}

/** Somewhere that files are kept: a disk, a server, a zip, or files dropped on a page. */
export interface AssetSource {
  /** The file at `path`, in whatever letter case and Unicode form it is stored, or undefined if there is none. */
  read(path: Path): Promise<Asset | undefined>;
}

/** A file that was asked for, and where the files that it names are to be found. */
export interface OpenFile extends Asset {
  /** What messages call it. */
  readonly name: string;
  readonly source: AssetSource;
  /** The folder that the files it names must lie in. */
  readonly root: Path;
}

/** What every source obeys. */
export interface Access {
  readonly limits: Limits;
  readonly root?: string | URL;
  readonly allowOutsideRoot?: boolean;
  readonly signal?: AbortSignal;
  readonly idleTimeout?: number;
  /** Sees the start of a large file on a disk, before the rest of its `size` is read. It may throw to refuse it. */
  readonly checkStart: (start: Uint8Array, size: number, file: string) => void;
}

/** One spelling for all those that Windows or macOS would take for the same name. */
export function foldName(name: string): string {
  return name.normalize("NFC").toLowerCase();
}

/** Follows `steps` from `folder`. As on a disk, `..` at the top stays there. */
export function resolvePath(folder: Path, steps: Path): Path {
  const path = [...folder];
  for (const step of steps) {
    if (step === "..") path.pop();
    else if (step !== "." && step !== "") path.push(step);
  }
  return path;
}

/** The path that `text` spells with either slash. */
export function parsePath(text: string): Path {
  return resolvePath([], text.split(/[\\/]/));
}

/** How many names two paths start with in common. */
export function sharedDepth(first: Path, second: Path): number {
  const depth = first.findIndex((name, index) => name !== second[index]);
  return depth < 0 ? first.length : depth;
}

export function isWithin(folder: Path, path: Path): boolean {
  return sharedDepth(folder, path) === folder.length;
}

/** The parent of a model's folder, since `../tex/` is common. */
export function defaultRoot(file: Path): Path {
  return file.slice(0, -2);
}
