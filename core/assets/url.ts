import { messageOf, OdoriError } from "../errors.ts";
import { checkLimit } from "../limits.ts";
import { defaultRoot, resolvePath } from "./source.ts";
import type { Access, AssetSource, OpenFile, Path } from "./source.ts";
import { readStream } from "./streams.ts";

/** Downloads the file at `url`. The files that it names are looked for on the same server. */
export async function openUrl(url: URL, access: Access): Promise<OpenFile> {
  const served = /^https?:$/.test(url.protocol);
  // Credentials and signed queries stay out of messages.
  const name = served ? url.origin + url.pathname : `${url.protocol} URL`;
  const bytes = await download(url, name, access);
  if (!bytes) throw new OdoriError("io", "the server has no such file", { file: name });
  if (!served) return { name, bytes, path: [name], root: [], source: { read: () => Promise.resolve(undefined) } };

  const root = access.root === undefined ? undefined : new URL(access.root, url);
  if (root && root.origin !== url.origin) {
    throw new OdoriError("usage", `the asset root ${root.origin} is not on the model's server`, { file: name });
  }
  const path = pathOf(url);
  return { name, bytes, path, root: root ? pathOf(root) : defaultRoot(path), source: server(url, access) };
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
      for (const respell of respellings) {
        const path = wanted.map((name, depth) => name === folder[depth] ? name : respell(name));
        const url = new URL(`/${path.map((name) => encodeURIComponent(name.toWellFormed())).join("/")}`, home);
        if (asked.has(url.href)) continue;
        asked.add(url.href);
        const bytes = await download(url, url.origin + url.pathname, access);
        if (bytes) return { path, bytes };
      }
    },
  };
}

/** The body of a response, or undefined if the server has no such file. */
async function download(url: URL, file: string, { limits, signal }: Access): Promise<Uint8Array | undefined> {
  const check = (total: number): void => checkLimit("bytes", total, { limits, file });
  let response: Response | undefined;
  try {
    response = await fetch(url, { signal });
    if (response.status === 404) return undefined;
    if (!response.ok) {
      throw new OdoriError("io", `the server answered ${response.status} ${response.statusText}`.trim(), { file });
    }
    check(Number(response.headers.get("content-length")) || 0);
    return response.body ? await readStream(response.body, check) : new Uint8Array();
  } catch (cause) {
    signal?.throwIfAborted();
    if (cause instanceof OdoriError) throw cause;
    throw new OdoriError("io", `cannot be downloaded: ${messageOf(cause)}`, { file, cause });
  } finally {
    if (!response?.bodyUsed) await response?.body?.cancel();
  }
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
