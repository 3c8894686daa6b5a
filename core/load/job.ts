import { findAsset } from "../assets/find_asset.ts";
import type { Access, Asset, OpenFile } from "../assets/source.ts";
import { isZip } from "../assets/zip.ts";
import type { FileKind } from "../file_kinds.ts";
import type { LoadContext } from "../load_context.ts";
import { openSource } from "./open.ts";
import { accessOf } from "./options.ts";
import type { LoadOptions, Source } from "./options.ts";
import { openEntry } from "./zip_entry.ts";

/** One load under way: its file, the context that readers get, and what they have reported and read. */
export interface Job {
  readonly file: OpenFile;
  readonly context: LoadContext;
  readonly warnings: Set<string>;
  /** By their paths in the source. */
  readonly assets: Map<string, Asset>;
}

/** Opens `source`, or if that is a zip, the file in it that is wanted. */
export async function startJob(source: Source, options: LoadOptions, wanted: FileKind[]): Promise<Job> {
  const access = accessOf(options);
  const outer = await openSource(source, options, access);
  const file = isZip(outer.bytes) ? await openEntry(outer, { wanted, entry: options.entry }, access) : outer;
  return createJob(file, access, options);
}

export function createJob(file: OpenFile, access: Access, { onProgress, decodeImage }: LoadOptions): Job {
  const { limits, signal } = access;
  const warnings = new Set<string>();
  const assets = new Map<string, Asset>();
  const reads = new Map<string, Promise<Uint8Array>>();
  let done = 0;
  const advance = (): void => {
    done++;
    onProgress?.({ done, total: 1 + reads.size });
  };

  const read = async (reference: string): Promise<Uint8Array> => {
    signal?.throwIfAborted();
    const asset = await findAsset(reference, file, access).finally(advance);
    const key = asset.path.join("/");
    if (!assets.has(key)) assets.set(key, asset);
    return assets.get(key)!.bytes;
  };
  const readAsset = (reference: string): Promise<Uint8Array> => {
    if (!reads.has(reference)) reads.set(reference, read(reference));
    return reads.get(reference)!;
  };

  advance();
  signal?.throwIfAborted();
  const warn = (message: string): void => void warnings.add(message);
  return { file, warnings, assets, context: { file: file.name, limits, signal, warn, readAsset, decodeImage } };
}
