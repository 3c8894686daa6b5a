// Where an export goes until it is whole. Only then is it handed over as a download, so no part of a file is ever left.

/** A file in the making. */
export interface Spool {
  /** By default, at the end. */
  write(bytes: Uint8Array, position?: number): Promise<void>;
  finish(): Promise<Blob>;
  discard(): Promise<void>;
}

/** Sites that share an origin share its storage. */
const FOLDER = "odori-exports";
/** A page is not told when a download has ended, so a finished file stays this long. */
const KEPT_MS = 10 * 60_000;

/** In the browser's private storage on disk if it gives any, and otherwise in its store of blobs. */
export function openSpool(): Promise<Spool> {
  return spoolOnDisk().catch(spoolInBlobs);
}

/** Removes what earlier exports left. One that is still being written is locked, and stays. */
export async function sweepSpools(): Promise<void> {
  const folder = await spoolFolder().catch(() => undefined);
  for await (const [name, handle] of folder?.entries() ?? []) {
    const { lastModified = 0 } = await (handle as FileSystemFileHandle).getFile().catch(() => ({}) as File);
    if (Date.now() - lastModified >= KEPT_MS) await folder!.removeEntry(name).catch(() => {});
  }
}

async function spoolFolder(): Promise<FileSystemDirectoryHandle> {
  return await (await navigator.storage.getDirectory()).getDirectoryHandle(FOLDER, { create: true });
}

async function spoolOnDisk(): Promise<Spool> {
  const folder = await spoolFolder(), name = crypto.randomUUID();
  const handle = await folder.getFileHandle(name, { create: true }), stream = await handle.createWritable();
  const remove = (): Promise<void> => folder.removeEntry(name).catch(() => {});
  let size = 0;
  return {
    write(bytes, position = size): Promise<void> {
      size = Math.max(size, position + bytes.length);
      return stream.write({ type: "write", position, data: bytes as BufferSource });
    },
    async finish(): Promise<Blob> {
      await stream.close();
      setTimeout(remove, KEPT_MS);
      return handle.getFile();
    },
    discard: () => stream.abort().then(remove, remove),
  };
}

function spoolInBlobs(): Spool {
  let file = new Blob();
  return {
    write(bytes, position = file.size): Promise<void> {
      const gap = new Uint8Array(Math.max(position - file.size, 0));
      file = new Blob([file.slice(0, position), gap, bytes as BlobPart, file.slice(position + bytes.length)]);
      return Promise.resolve();
    },
    finish: () => Promise.resolve(file),
    discard: () => Promise.resolve(),
  };
}
