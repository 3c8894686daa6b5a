import type { Access } from "../assets/source.ts";
import { OdoriError } from "../errors.ts";
import type { Image } from "../image.ts";
import { DEFAULT_LIMITS } from "../limits.ts";
import type { Limits } from "../limits.ts";
import { checkEarlyCounts } from "./early_counts.ts";

/**
 * A file: its path, its URL or its bytes. In a browser, a path is a URL relative to the page. A path may lead into a
 * zip, as in `pack.zip/dance.vmd`.
 */
export type Source = string | URL | Uint8Array;

/** How to load a file. */
export interface LoadOptions {
  /** What messages call a file that is given as bytes. With `files`, it is also its path among them. */
  name?: string;
  /** Files by path, such as those dropped on a page. Paths are then looked up here, and never on a disk or server. */
  files?: ReadonlyMap<string, Uint8Array | Blob>;
  /** Which file of a zip to load, by its path or the end of it. Needed only if the zip holds several. */
  entry?: string;
  /** The folder that a model's textures and buffers must lie in. Default: the parent of the model's folder. */
  root?: string | URL;
  /** Also reads what a model names by an absolute path or a URL, or outside `root`. Only for files that you trust. */
  allowOutsideRoot?: boolean;
  /** Further folders on the disk in which to look for the files that an MMD project names. */
  search?: readonly string[];
  /** Changes to the most that loading accepts. */
  limits?: Partial<Limits>;
  /** Seconds that a server may send nothing before its download fails. Default 30. */
  idleTimeout?: number;
  /** Stops the load, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Decodes a texture elsewhere, such as in a worker. Where it gives nothing, the loader decodes that one itself. */
  decodeImage?: (bytes: Uint8Array, limits: Limits) => Promise<Image | undefined>;
  /** Called as each file is read. `total` grows as a model names its textures. */
  onProgress?: (progress: { done: number; total: number }) => void;
}

/** The options that sources obey, checked and with every limit filled in. */
export function accessOf({ limits: changes = {}, root, allowOutsideRoot, signal, idleTimeout }: LoadOptions): Access {
  if (idleTimeout !== undefined && !(idleTimeout > 0)) {
    throw new OdoriError("usage", `idleTimeout must be a number of seconds above 0, not ${idleTimeout}`);
  }
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(changes)) {
    if (!Object.hasOwn(limits, name)) {
      throw new OdoriError("usage", `there is no limit "${name}"; the limits are ${Object.keys(limits).join(", ")}`);
    }
    if (value === undefined) continue;
    const most = name === "bones" ? DEFAULT_LIMITS.bones : Infinity;
    if (typeof value !== "number" || !(value >= 0 && value <= most)) {
      throw new OdoriError("usage", `the "${name}" limit must be a number from 0 to ${most}, not ${value}`);
    }
    limits[name as keyof Limits] = value;
  }
  return {
    limits,
    root,
    allowOutsideRoot,
    signal,
    idleTimeout,
    checkStart: (start, size, file) => checkEarlyCounts(start, { size, file, limits }),
  };
}
