import { gzipSync } from "node:zlib";
import { createTar } from "npm:nanotar@0.3.0";

/** A package's files as npm packs them. The times are fixed, so that one source gives one archive. */
export function tarball(files: ReadonlyMap<string, string | Uint8Array>): Uint8Array {
  const entries = [...files.keys()].sort().map((name) => ({
    name: `package/${name}`,
    data: files.get(name),
    attrs: { mode: name.startsWith("bin/") ? "755" : "644", mtime: Date.UTC(2000, 0) },
  }));
  return gzipSync(createTar(entries), { level: 9 });
}
