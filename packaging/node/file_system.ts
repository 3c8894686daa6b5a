// As much of Deno's file system as the library uses, on Node's.
import { randomUUID } from "node:crypto";
import { realpathSync } from "node:fs";
import type { Dirent, Stats } from "node:fs";
import fs from "node:fs/promises";
import type { FileHandle } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { Readable } from "node:stream";

/** A class that Node's errors of these codes count as instances of. */
function errorsOf(...codes: string[]): object {
  return { [Symbol.hasInstance]: (error?: { code?: string }) => codes.includes(error?.code ?? "") };
}

function kindOf(entry: Stats | Dirent): Omit<Deno.DirEntry, "name"> {
  return { isFile: entry.isFile(), isDirectory: entry.isDirectory(), isSymlink: entry.isSymbolicLink() };
}

function infoOf(stats: Stats): Partial<Deno.FileInfo> {
  return { ...kindOf(stats), size: stats.size, mode: stats.mode, mtime: stats.mtime };
}

class OpenHandle implements Disposable {
  readonly #handle: FileHandle;

  constructor(handle: FileHandle) {
    this.#handle = handle;
  }

  get readable(): unknown {
    return Readable.toWeb(this.#handle.createReadStream());
  }

  async read(into: Uint8Array): Promise<number | null> {
    return (await this.#handle.read(into, 0, into.length)).bytesRead || null;
  }

  async write(bytes: Uint8Array): Promise<number> {
    return (await this.#handle.write(bytes)).bytesWritten;
  }

  syncData(): Promise<void> {
    return this.#handle.datasync();
  }

  close(): void {
    this.#handle.close().catch(() => {});
  }

  [Symbol.dispose](): void {
    this.close();
  }
}

export const FILE_SYSTEM = {
  build: { os: process.platform === "win32" ? "windows" : process.platform },
  errors: {
    NotFound: errorsOf("ENOENT"),
    AlreadyExists: errorsOf("EEXIST"),
    PermissionDenied: errorsOf("EACCES", "EPERM"),
    Busy: errorsOf("EBUSY"),
    NotCapable: errorsOf("ERR_ACCESS_DENIED"),
  },
  cwd: () => process.cwd(),
  stat: (path: string) => fs.stat(path).then(infoOf),
  lstat: (path: string) => fs.lstat(path).then(infoOf),
  realPath: (path: string) => fs.realpath(path),
  readFile: (path: string | URL) => fs.readFile(path).then((bytes) => new Uint8Array(bytes)),
  realPathSync: (path: string) => realpathSync(path),
  writeFile: fs.writeFile,
  async makeTempFile({ prefix = "", suffix = "" }: Deno.MakeTempOptions = {}): Promise<string> {
    const path = join(tmpdir(), prefix + randomUUID() + suffix);
    await fs.writeFile(path, "", { flag: "wx", mode: 0o600 });
    return path;
  },
  mkdir: fs.mkdir,
  rename: fs.rename,
  remove: fs.rm,
  open: async (path: string, { write, createNew }: Deno.OpenOptions = {}) =>
    new OpenHandle(await fs.open(path, createNew ? "wx" : write ? "w" : "r")),
  async *readDir(path: string | URL): AsyncGenerator<Deno.DirEntry> {
    for (const entry of await fs.readdir(path, { withFileTypes: true })) yield { name: entry.name, ...kindOf(entry) };
  },
};
