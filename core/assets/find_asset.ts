import { OdoriError } from "../errors.ts";
import { Withheld } from "./download.ts";
import { isWithin, parsePath, resolvePath } from "./source.ts";
import type { Access, Asset, OpenFile, Path } from "./source.ts";
import { openUrl, unescapeUrl } from "./url.ts";

/** The most folders of a stale path that are looked for beside the model. */
const LONGEST_TAIL = 6;

const REMOTE = /^https?:\/\//i;
const ABSOLUTE = /^([\\/]|[a-z]:|[a-z][a-z\d+.-]+:\/\/)/i;

/**
 * Reads the file that a model means by `reference`: where it points, if that is allowed, or else by its tail beside
 * the model, so that `C:\Users\x\tex\a.png` finds `tex/a.png` or `a.png`. Rejects with an `io` error that says why not.
 */
export async function findAsset(reference: string, model: OpenFile, access: Access): Promise<Asset> {
  const text = reference.trim();
  const folder = model.path.slice(0, -1);
  const absolute = isAbsolute(text);
  const names = parsePath(/^file:/i.test(text) ? unescapeUrl(text.slice("file:".length)) : text);
  const target = absolute ? names : resolvePath(folder, text.split(/[\\/]/));
  const allowed = access.allowOutsideRoot || (!absolute && isWithin(model.root, target));

  // A server may answer 403 for what it lacks, so that is reported only if the search finds nothing.
  let withheld: unknown;
  const read = (path: Path): Promise<Asset | undefined> =>
    model.source.read(path).catch((error) => {
      if (!(error instanceof Withheld)) throw error;
      withheld ??= error;
      return undefined;
    });

  if (allowed) {
    const asset = REMOTE.test(text) ? await download(text, access) : await read(target);
    // An absolute path is filed beside the model, where a copy of the model would look for it.
    if (asset) return absolute ? { bytes: asset.bytes, path: [...folder, ...names.slice(-LONGEST_TAIL)] } : asset;
  }
  for (const path of tailsBeside(folder, names)) {
    const tried = allowed && path.join("/") === target.join("/");
    const asset = !tried && (access.allowOutsideRoot || isWithin(model.root, path)) && await read(path);
    if (asset) return asset;
  }
  if (withheld) throw withheld;
  const refusal = REMOTE.test(text) ? "is remote" : absolute ? "is an absolute path" : "lies outside the asset root";
  const problem = allowed ? "no such file" : `${refusal}, which is not allowed, and there is no copy beside the model`;
  throw new OdoriError("io", problem, { file: reference });
}

export function isAbsolute(reference: string): boolean {
  return ABSOLUTE.test(reference.trim());
}

/** Longest first. */
function tailsBeside(folder: Path, names: Path): Path[] {
  return names.slice(-LONGEST_TAIL).map((_, start, tail) => [...folder, ...tail.slice(start)]);
}

async function download(url: string, access: Access): Promise<Asset | undefined> {
  return URL.canParse(url) ? await openUrl(new URL(url), { ...access, root: undefined }) : undefined;
}
