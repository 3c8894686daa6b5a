import { heldFiles } from "../assets/file_set.ts";
import { openOnDisk } from "../assets/folder.ts";
import { parsePath } from "../assets/source.ts";
import type { Access, OpenFile } from "../assets/source.ts";
import { openUrl } from "../assets/url.ts";
import { isZip } from "../assets/zip.ts";
import { OdoriError } from "../errors.ts";
import { checkLimit } from "../limits.ts";
import type { LoadOptions, Source } from "./options.ts";
import { openEntry } from "./zip_entry.ts";

/** The zip and the entry that a path such as `pack.zip/dance.vmd` names. */
export function splitZipPath(path: string): { zip: string; entry: string } | undefined {
  const [, zip, entry] = /^(.*\.zip)[\\/](.+)$/is.exec(path) ?? [];
  return zip === undefined ? undefined : { zip, entry };
}

/** Reads the file that a caller asked for, from wherever it is. A path may lead into a zip. */
export async function openSource(source: Source, options: LoadOptions, access: Access): Promise<OpenFile> {
  try {
    return await openPlain(source, options, access);
  } catch (error) {
    // A folder may be called `a.zip` too, so that reading comes first.
    const inZip = !(source instanceof Uint8Array) && splitZipPath(String(source));
    if (!inZip || !(error instanceof OdoriError) || error.code !== "io") throw error;
    const zip = await openSource(inZip.zip, options, access);
    if (!isZip(zip.bytes)) throw error;
    return openEntry(zip, { wanted: [], entry: inZip.entry }, access);
  }
}

async function openPlain(source: Source, options: LoadOptions, access: Access): Promise<OpenFile> {
  access.signal?.throwIfAborted();
  if (source instanceof Uint8Array) {
    const { name = "data", files = new Map() } = options;
    checkLimit("bytes", source.length, { limits: access.limits, file: name });
    return { name, bytes: source, path: parsePath(name), root: [], source: heldFiles(files, access) };
  }
  if (!(source instanceof URL) && (typeof source !== "string" || source === "")) {
    throw new OdoriError("usage", "a file must be given as a path, a URL or a Uint8Array");
  }
  const name = String(source);
  if (options.files) {
    const files = heldFiles(options.files, access);
    const asset = await files.read(parsePath(name));
    if (!asset) throw new OdoriError("io", "is not among the files given", { file: name });
    return { ...asset, name, root: [], source: files };
  }
  if (typeof Deno !== "undefined" && !/^(https?:\/\/|blob:|data:|file:\/\/)/i.test(name)) {
    return openOnDisk(name, access);
  }

  const url = URL.parse(name, globalThis.location?.href);
  if (!url) throw new OdoriError("usage", "is not a valid URL", { file: name });
  return url.protocol === "file:" && typeof Deno !== "undefined" ? openOnDisk(url, access) : openUrl(url, access);
}
