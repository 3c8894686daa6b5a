import { OdoriError } from "../errors.ts";
import { checkLimit } from "../limits.ts";
import type { ReadContext } from "../load_context.ts";
import { crc32, inflateInto, MAX_DEFLATE_RATIO } from "./deflate.ts";
import { FileSet } from "./file_set.ts";
import { hasSignature } from "./signature.ts";
import { parsePath } from "./source.ts";
import { readZipDirectory } from "./zip_directory.ts";
import type { ZipEntry } from "./zip_directory.ts";

const STORED = 0, DEFLATED = 8;
const LOCAL_HEADER_BYTES = 30;

export function isZip(bytes: Uint8Array): boolean {
  return hasSignature(bytes, "PK\x03\x04") || hasSignature(bytes, "PK\x05\x06");
}

/** A zip's files, each unpacked only when it is read, and never past the size that the directory declares. */
export function openZip(zip: Uint8Array, { file, limits }: Pick<ReadContext, "file" | "limits">): FileSet {
  const entries = readZipDirectory(zip, file);
  const unpackedSize = entries.reduce((sum, { size }) => sum + size, 0);
  checkLimit("bytes", unpackedSize, { limits, file, section: "unpacked size" });
  const isContent = ({ name }: ZipEntry): boolean => !/[\\/]$|(^|[\\/])(__MACOSX[\\/]|\._)/.test(name);
  const files = new FileSet();
  for (const entry of entries.filter(isContent)) {
    files.add(entry.name, () => unpack(zip, entry, file), aliasesOf(entry));
  }
  return files;
}

/** A model finds a texture by its own folder, as we read that, and then by the last few names as their author did. */
function aliasesOf({ name, otherNames }: ZipEntry): string[] {
  const names = parsePath(name);
  return otherNames.map(parsePath).flatMap((others) => [
    others.join("/"),
    ...[1, 2, 3, 4].map((count) => [...names.slice(0, -count), ...others.slice(-count)].join("/")),
  ]);
}

async function unpack(zip: Uint8Array, entry: ZipEntry, file: string): Promise<Uint8Array> {
  const { name, offset, method, size, packedSize } = entry;
  const refuse = (problem: string): OdoriError => new OdoriError("format", problem, { file, section: name, offset });
  if (entry.encrypted) throw refuse("is protected by a password: unpack it first");
  if (method !== STORED && method !== DEFLATED) throw refuse(`uses compression method ${method}: unpack it first`);
  if (offset + LOCAL_HEADER_BYTES > zip.length || !hasSignature(zip, "PK\x03\x04", offset)) {
    throw refuse("is damaged: an entry is not where its directory says");
  }
  const header = new DataView(zip.buffer, zip.byteOffset + offset, LOCAL_HEADER_BYTES);
  const start = offset + LOCAL_HEADER_BYTES + header.getUint16(26, true) + header.getUint16(28, true);
  const packed = zip.subarray(start, start + packedSize);
  const bytes = method === STORED || size === 0 ? packed.subarray(0, size) : await inflate(packed, size);
  if (bytes?.length !== size || crc32(bytes) !== entry.crc) throw refuse("is damaged: an entry fails its checksum");
  return bytes;
}

/** A size that the stream could not hold is never allocated. */
async function inflate(packed: Uint8Array, size: number): Promise<Uint8Array | undefined> {
  if (size > packed.length * MAX_DEFLATE_RATIO) return undefined;
  const bytes = new Uint8Array(size);
  return await inflateInto(packed, [bytes].values()) ? bytes : undefined;
}
