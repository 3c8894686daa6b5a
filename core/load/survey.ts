// What a file holds or draws on, for programs that offer a choice or pass files along.
import { sharedDepth } from "../assets/source.ts";
import type { Asset } from "../assets/source.ts";
import { isZip, openZip } from "../assets/zip.ts";
import { createJob } from "./job.ts";
import { openSource } from "./open.ts";
import { accessOf } from "./options.ts";
import type { LoadOptions, Source } from "./options.ts";
import { readEither } from "./read.ts";
import { entriesOf } from "./zip_entry.ts";

/** The paths of a zip's models, then of its motions, each valid as `entry`. Any other file has none. */
export async function listEntries(source: Source, options: LoadOptions = {}): Promise<string[]> {
  const access = accessOf(options);
  const { name, bytes } = await openSource(source, options, access);
  return isZip(bytes) ? entriesOf(openZip(bytes, { file: name, limits: access.limits }), ["model", "motion"]) : [];
}

/**
 * Gathers a model or motion and exactly the files that it draws on, so that `loadFile(name, { files })` gives the same
 * anywhere. Paths start at the deepest folder that holds them all. A zip is gathered as it is.
 */
export async function collectFiles(
  source: Source,
  options: LoadOptions = {},
): Promise<{ name: string; files: Map<string, Uint8Array> }> {
  const access = accessOf(options);
  const file = await openSource(source, options, access);
  const job = createJob(file, access, options);
  if (isZip(file.bytes)) openZip(file.bytes, job.context);
  else await readEither(job);

  const all = [file, ...job.assets.values()];
  const folder = file.path.slice(0, -1);
  const depth = all.reduce((least, { path }) => Math.min(least, sharedDepth(folder, path)), folder.length);
  const nameOf = ({ path }: Asset): string => path.slice(depth).join("/");
  return { name: nameOf(file), files: new Map(all.map((asset) => [nameOf(asset), asset.bytes])) };
}
