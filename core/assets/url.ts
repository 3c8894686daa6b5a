import { OdoriError } from "../errors.ts";
import { download, Withheld } from "./download.ts";
import { isHtml } from "./signature.ts";
import { defaultRoot, isWithin, resolvePath, sharedDepth } from "./source.ts";
import type { Access, AssetSource, OpenFile, Path } from "./source.ts";

/** Downloads the file at `url`. The files that it names are looked for where it came from, after any redirects. */
export async function openUrl(url: URL, access: Access): Promise<OpenFile> {
  const served = /^https?:$/.test(url.protocol);
  // Credentials and signed queries stay out of messages.
  const name = served ? url.origin + url.pathname : `${url.protocol} URL`;
  const { bytes, url: final, refusal } = await download(url, name, access);
  if (!bytes) throw refusal ?? new OdoriError("io", "the server has no such file", { file: name });
  if (!served) return { name, bytes, path: [name], root: [], source: { read: () => Promise.resolve(undefined) } };

  const root = access.root === undefined ? undefined : new URL(access.root, url);
  if (root && root.origin !== url.origin) {
    throw new OdoriError("usage", `the asset root ${root.origin} is not on the model's server`, { file: name });
  }
  // A redirect does not lead the search out of a root that the caller gave.
  const home = !root || root.origin === final.origin && isWithin(pathOf(root), pathOf(final)) ? final : url;
  const path = pathOf(home), source = home === url || root ? server(home, access) : redirected(url, home, access);
  return { name, bytes, path, root: root ? pathOf(root) : defaultRoot(path), source };
}

/** A host may send each file to storage under a signed name, so what is not beside that is asked for beside `first`. */
function redirected(first: URL, final: URL, access: Access): AssetSource {
  const [firstFolder, finalFolder] = [first, final].map((url) => pathOf(url).slice(0, -1));
  return {
    async read(wanted): ReturnType<AssetSource["read"]> {
      const found = await server(final, access).read(wanted).catch(() => access.signal?.throwIfAborted());
      if (found) return found;
      const depth = sharedDepth(finalFolder, wanted);
      const steps = [...finalFolder.slice(depth).map(() => ".."), ...wanted.slice(depth)];
      const asset = await server(first, access).read(resolvePath(firstFolder, steps));
      return asset && { path: wanted, bytes: asset.bytes };
    },
  };
}

/** A server cannot be searched, so it is asked for the likeliest spellings in turn. */
function server(home: URL, access: Access): AssetSource {
  const folder = pathOf(home).slice(0, -1);
  const respellings: ((name: string) => string)[] = [
    (name) => name,
    (name) => name.normalize("NFC"),
    (name) => name.normalize("NFD"),
    (name) => name.toLowerCase(),
  ];
  return {
    async read(wanted): ReturnType<AssetSource["read"]> {
      const asked = new Set<string>();
      let refusal: OdoriError | undefined;
      for (const respell of respellings) {
        const path = wanted.map((name, depth) => name === folder[depth] ? name : respell(name));
        const url = new URL(`/${path.map((name) => encodeURIComponent(name.toWellFormed())).join("/")}`, home);
        if (asked.has(url.href)) continue;
        asked.add(url.href);
        const file = url.origin + url.pathname, { bytes, ...answer } = await download(url, file, access);
        if (bytes && !isHtml(bytes)) return { path, bytes };
        // Vite, and any host of a single-page app, answers with its page for whatever it lacks.
        refusal ??= bytes ? new Withheld("io", "the server gave an HTML page in its place", { file }) : answer.refusal;
      }
      if (refusal) throw refusal;
    },
  };
}

function pathOf({ pathname }: URL): Path {
  return resolvePath([], pathname.split("/").map(unescapeUrl));
}

/** Undoes a URL's percent escapes. Text that only looks escaped is left alone. */
export function unescapeUrl(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
